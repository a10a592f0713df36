"""The benchmark of ranks and threads. tools/scaling goes beyond two."""
from ..program import require_same_answer
from ..tables import Table
from .bench import Bench, peak_mebibytes, seconds


def two_workers(bench: Bench) -> Table:
    """two ranks, and two threads, against one"""
    table = Table("Two ranks and two threads", ["instance", "work", "one, s", "two ranks, s", "speed-up",
                                                "two threads, s", "speed-up", "peak MiB of rank 0"])
    instances = bench.instances
    for instance, command in [
        (instances.family("example-1 9 11 7"), "flows --count --method all-flows"),
        (instances.family("sparse 10000 80000 100000 100"), "solve --set supported"),
        (instances.assignment("large-assignment/modolib-n200-01", 200, 2, 40), "solve --set nondominated"),
    ]:
        arguments = *command.split(), instance.path
        one, ranks, threads = runs = bench.compare(
            bench.flowfront(*arguments), bench.flowfront(*arguments, ranks=2), bench.flowfront(*arguments, threads=2))
        require_same_answer(runs, instance.name)
        table.add(instance.name, command, seconds(one), seconds(ranks), seconds(one) / seconds(ranks),
                  seconds(threads), seconds(one) / seconds(threads), peak_mebibytes(*runs))
    return table
