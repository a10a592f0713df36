"""Benchmarks of the questions that take longest, on one thread."""
from ..command_line import ToolError
from ..program import Run, execute, require_same_answer
from ..tables import Cell, Figure, Table
from . import highs
from .bench import Bench, peak_mebibytes, points, seconds


def _per_point(bench: Bench, title: str, rows: list[tuple[str, list[str]]]) -> Table:
    """`rows` has the families of each set."""
    table = Table(title, ["instance", "set", "points", "seconds", "LEMON, s", "points per unit", "peak MiB",
                          *(["other build, s", "speed-up"] if bench.against else [])],
                  "A unit is one cold LEMON `NetworkSimplex` solve of the sum of all objectives. A method that "
                  "solves one problem for each point stays below one point per unit.")
    for point_set, descriptions in rows:
        for instance in bench.instances.chosen(*descriptions):
            arguments = "solve", instance.path, "--set", point_set
            unit, run = bench.compare(bench.lemon("cold", instance.path), bench.flowfront(*arguments))
            other: list[Cell] = []
            if bench.against:
                theirs = bench.baseline(*arguments, outlasts=5 * run.seconds, program=bench.against)
                require_same_answer([run, theirs], instance.name)
                other = [seconds(theirs), seconds(theirs) / seconds(run)]
            table.add(instance.name, point_set, points(run), seconds(run), seconds(unit),
                      Figure(run.rows * unit.seconds, run.capped) / seconds(run), peak_mebibytes(run), *other)
    return table


def dominance(bench: Bench) -> Table:
    """the packed test of dominance against a k-d tree"""
    table = Table("One test of dominance against a whole front, in nanoseconds",
                  ["instance", "points", "instructions", "% dominated", "packed", "k-d tree", "speed-up"],
                  "The queries come in bursts near one point, as the flows of a listing do.")
    families = "assign 50 3 100", "assign 30 3 1000000", "assign 20 4 20", "assign 12 5 20"
    for instance in bench.instances.chosen(*families):
        result = bench.helper("benchmark_dominance", [instance.path])
        table.add(instance.name, result["points"], result["instructions"], 100 * result["covered"], result["packed"],
                  result["tree"], result["tree"] / result["packed"])
    return table


def fronts(bench: Bench) -> Table:
    """complete fronts of three to five objectives, of many ties, and of conflicting costs"""
    return _per_point(bench, "Complete fronts", [("nondominated", [
        "assign 30 3 20", "transport 10 10 10 3 20", "flow 50 200 50 3 10", "assign 12 4 20", "assign 10 5 20",
        "assign 40 3 3", "conflict 25 1000 100"])])


def pairs(bench: Bench) -> Table:
    """complete fronts of two objectives on chains, transport networks and grids"""
    return _per_point(bench, "Complete fronts of two objectives", [("nondominated", [
        "choices 200 2 2 1000 20", "transport 30 100 50 2 100", "transport 20 50 50 2 100000",
        "sparse 1000 8000 1000 100", "grid 50 50 500 100"])])


def real_costs(bench: Bench) -> Table:
    """complete fronts of maps, penalties, flags and price lists, against HiGHS where highspy is installed"""
    samples = 5
    table = Table("Costs as real data has them",
                  ["instance", "points", "seconds", "µs per point", "HiGHS, µs per point", "speed-up", "peak MiB"],
                  f"HiGHS gets {samples} points' further costs as budgets, and must find their first cost."
                  if highs.is_installed() else "HiGHS did not run, since `highspy` is not installed.")
    dimacs = bench.program.scratch / "budgeted.min"
    for instance in bench.instances.chosen(
            "modes 10 50 50 2 1000", "modes 6 24 10 3 100", "shortfall 10 30 30 2 100", "shortfall 4 6 5 3 100",
            "flagged 30 100 1000 2 1000", "prices 15 50 40 2 2000", "prices 5 10 8 3 2000", "hops 14 14 42 3 100",
            "skewed 100 800 100 2 10000", "skewed 200 1600 200 2 100000"):
        run = bench.run("solve", instance.path, "--set", "nondominated")
        ours = Figure(1e6 * run.seconds / max(run.rows, 1))
        theirs: list[Cell] = [None, None]
        if highs.is_installed() and (front := bench.program.last_points()):
            execute([bench.program.path, "convert", instance.path, "-o", dimacs])
            taken = []
            for first, *others in (front[len(front) * (2 * place + 1) // (2 * samples)] for place in range(samples)):
                least, time = highs.least_first_cost(dimacs, others, bench.cap)
                if least not in (None, first):
                    raise ToolError(f"the answers differ on {instance.name} under {others}: {first}, and {least}")
                taken.append(time)
            each = Figure(1e6 * sum(time.value for time in taken) / samples, any(time.at_least for time in taken))
            theirs = [each, each / ours]
        table.add(instance.name, points(run), seconds(run), ours, *theirs, peak_mebibytes(run))
    return table


def hull(bench: Bench) -> Table:
    """extreme points of three to eight objectives, and supported points of wide faces"""
    return _per_point(bench, "The hull", [
        ("extreme", ["flow 1000 8000 1000 3 100", "flow 200 1600 100 4 100", "flow 50 200 50 6 100",
                     "flow 20 70 20 8 100"]),
        ("supported", ["choices 24 2 3 40 0", "opposed 20 60 12 5000", "sparse 30000 240000 300000 100"])])


def routes(bench: Bench) -> Table:
    """one unit across a grid, against label setting"""
    table = Table("Routes", ["instance", "points", "flowfront, s", "label setting, s", "speed-up", "peak MiB"],
                  "Label setting bounds each objective by its own distance to the target, and finds no kinds.")
    for instance in bench.instances.chosen("route 100 2 100", "route 200 2 10", "route 30 3 10", "route 20 4 10",
                                           "route 9 8 10"):
        expected: list[list[int]] = []

        def set_labels() -> Run:
            result = bench.helper("benchmark_labels", [instance.path])
            expected[:] = result["points"]
            return Run({"seconds": {"solve": result["seconds"]}}, False, len(expected), "", "")

        labels, run = bench.compare(set_labels, bench.flowfront("solve", instance.path, "--set", "nondominated"))
        if not run.capped and bench.program.last_points() != expected:
            raise ToolError(f"the answers differ on {instance.name}")
        table.add(instance.name, points(run), seconds(run), seconds(labels), seconds(labels) / seconds(run),
                  peak_mebibytes(run))
    return table
