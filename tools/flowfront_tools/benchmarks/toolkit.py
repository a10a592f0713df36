"""Benchmarks of what researchers build on: warm solves, and the flows of a whole front."""
from ..command_line import ToolError
from ..program import execute
from ..tables import Figure, Table
from .bench import Bench, points


def warm_solves(bench: Bench) -> Table:
    """the example's dichotomic search on one weighted solver, against a new one for each sum"""
    table = Table("A dichotomic search on the weighted solver",
                  ["instance", "extreme points", "solves", "warm seconds", "cold seconds", "cold / warm"])
    for instance in bench.instances.chosen("sparse 2000 16000 2000"):
        search = [bench.built("dichotomic_search"), instance.path]
        warm, cold = execute(search), execute([*search, "cold"])
        found = len(warm.stdout.splitlines()) - 1
        if warm.stdout != cold.stdout or found != bench.run("solve", instance.path, "--set", "extreme").rows:
            raise ToolError(f"the answers differ on {instance.name}")
        warm_seconds, cold_seconds = (float(run.stderr.split()[-2]) for run in (warm, cold))
        table.add(instance.name, found, int(warm.stderr.split()[0]), warm_seconds, cold_seconds,
                  cold_seconds / warm_seconds)
    return table


def efficient_flows(bench: Bench) -> Table:
    """every flow of a complete front, against one flow for each point"""
    table = Table("The flows of the nondominated set, on one thread",
                  ["instance", "points", "flows", "--with-flows", "flows --set", "ratio"],
                  "Times are those of the whole command, which writes to a temporary file.")
    for instance in bench.instances.chosen("flow 200 1600 200 2 1000", "grid 20 20 100 1000", "route 150 2 1000",
                                           "choices 40 4 2 1000", "assign 15 3 1000", "assign 12 4 1000",
                                           "flow 16 64 16 6 1000", "route 12 5 1000"):
        runs = bench.compare(bench.flowfront("solve", instance.path, "--set", "nondominated", "--with-flows"),
                             bench.flowfront("flows", instance.path, "--set", "nondominated"))
        one, every = (Figure(run.stats["seconds"]["total"], at_least=run.capped) for run in runs)
        table.add(instance.name, *map(points, runs), one, every, every / one)
    return table
