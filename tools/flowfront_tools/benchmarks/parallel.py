"""The benchmark of ranks and threads. tools/scaling goes beyond two."""
from statistics import median

from ..program import Run, repeats_of_each, require_same_answer
from ..tables import Cell, Table
from .bench import Bench, peak_mebibytes, seconds


def gain(one: list[Run], two: list[Run]) -> list[Cell]:
    """Also by medians, since on a shared machine the fastest run of two needs both CPUs at their best at once."""
    typical = median(run.seconds for run in one) / median(run.seconds for run in two)
    return [seconds(two[0]), seconds(one[0]) / seconds(two[0]), typical]


def two_workers(bench: Bench) -> Table:
    """two ranks, and two threads, against one"""
    table = Table("Two ranks and two threads",
                  ["instance", "work", "runs", "one, s", "two ranks, s", "speed-up", "by medians",
                   "two threads, s", "speed-up", "by medians", "peak MiB of rank 0"])
    instances = bench.instances
    for instance, command in [
        (instances.family("example-1 9 11 7"), "flows --count --method all-flows"),
        (instances.family("sparse 10000 80000 100000 100"), "solve --set supported"),
        (instances.assignment("large-assignment/modolib-n200-01", 200, 2, 40), "solve --set nondominated"),
    ]:
        arguments = *command.split(), instance.path
        one, ranks, threads = repeats_of_each(
            [bench.flowfront(*arguments), bench.flowfront(*arguments, ranks=2), bench.flowfront(*arguments, threads=2)],
            bench.repeats)
        fastest = one[0], ranks[0], threads[0]
        require_same_answer(fastest, instance.name)
        table.add(instance.name, command, len(one), seconds(one[0]), *gain(one, ranks), *gain(one, threads),
                  peak_mebibytes(*fastest))
    return table
