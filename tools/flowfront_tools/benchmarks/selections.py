"""Benchmarks of the questions that ask for less than a whole set, on one thread."""
from statistics import geometric_mean

from ..command_line import ToolError
from ..program import execute
from ..tables import Figure, Table
from . import highs
from .bench import Bench, peak_mebibytes, points, seconds


def budgets(bench: Bench) -> Table:
    """--best within one budget, against HiGHS where highspy is installed"""
    table = Table("The best point within a budget",
                  ["instance", "budget", "best c1", "flowfront, s", "HiGHS, s", "speed-up"],
                  "The budgets on c2 lie at a quarter, a half and three quarters of its range. "
                  + ("HiGHS has one thread and no gap, and settles no tie." if highs.is_installed()
                     else "HiGHS did not run, since `highspy` is not installed."))
    ratios = []
    dimacs = bench.program.scratch / "budgeted.min"
    for instance in bench.instances.chosen("grid 20 20 200 100", "sparse 1000 8000 1000 100",
                                           "transport 30 100 50 2 100"):
        execute([bench.program.path, "convert", instance.path, "--objectives", "1,2", "-o", dimacs])
        bench.program.run(["solve", dimacs, "--set", "extreme"])
        values = [second for _, second in bench.program.last_points()]
        for quarters in 1, 2, 3:
            budget = min(values) + (max(values) - min(values)) * quarters // 4
            run = bench.run("solve", dimacs, "--best", 1, "--budget", f"2={budget}")
            if run.capped or run.rows != 1 or (best := bench.program.last_points()[0])[1] > budget:
                raise ToolError(f"{instance.name}: --best did not end with one point within the budget {budget}")
            if not highs.is_installed():
                table.add(instance.name, budget, best[0], seconds(run))
                continue
            least, theirs = highs.least_first_cost(dimacs, [budget], bench.cap)
            if least not in (None, best[0]):
                raise ToolError(f"the answers differ on {instance.name} with the budget {budget}: "
                                f"{best[0]}, and {least} from HiGHS")
            ratios.append(theirs / seconds(run))
            table.add(instance.name, budget, best[0], seconds(run), theirs, ratios[-1])
    if ratios:
        table.add("geometric mean", None, None, None, None,
                  Figure(geometric_mean(ratio.value for ratio in ratios), any(ratio.at_least for ratio in ratios)))
    return table


def gap(bench: Bench) -> Table:
    """--best --gap at real volumes, against HiGHS's MIP at the same gap where highspy is installed"""
    percent = 0.001
    table = Table(f"The best plan to within {percent}%",
                  ["instance", "budgets", "c1", "flowfront, s", "c1 by HiGHS", "HiGHS, s", "speed-up"],
                  "Each objective but c1 has a budget: its mean over the lexicographic optima. "
                  + ("HiGHS has one thread." if highs.is_installed()
                     else "HiGHS did not run, since `highspy` is not installed."))
    dimacs = bench.program.scratch / "budgeted.min"
    for instance in bench.instances.chosen("transport 10 400 500 3 1000", "transport 50 800 500 3 1000"):
        execute([bench.program.path, "convert", instance.path, "-o", dimacs])
        optima: list[list[int]] = []
        while not optima or len(optima) < len(optima[0]):
            bench.program.run(["solve", dimacs, "--best", len(optima) + 1, "--gap", 0])
            optima += bench.program.last_points()
        allowed = [-(-sum(costs) // len(optima)) for costs in zip(*optima)][1:]
        run = bench.run("solve", dimacs, "--best", 1, "--gap", percent,
                        *(f"--budget={k}={budget}" for k, budget in enumerate(allowed, 2)))
        if run.capped or run.rows != 1:
            raise ToolError(f"{instance.name}: --gap did not end with a plan")
        ours = bench.program.last_points()[0][0]
        if not highs.is_installed():
            table.add(instance.name, len(allowed), ours, seconds(run))
            continue
        least, theirs = highs.least_first_cost(dimacs, allowed, bench.cap, percent)
        if least is not None and abs(ours - least) > percent / 100 * max(abs(ours), abs(least)):
            raise ToolError(f"the answers differ on {instance.name}: {ours}, and {least} from HiGHS")
        table.add(instance.name, len(allowed), ours, seconds(run), least, theirs, theirs / seconds(run))
    return table


def within(bench: Bench) -> Table:
    """--within on the nondominated set, against the extreme points alone"""
    table = Table("A few points with a guarantee",
                  ["instance", "within, %", "points", "seconds", "extreme points", "their seconds",
                   "times the extreme set", "peak MiB"])
    for percent, descriptions in [(1, ["sparse 10000 80000 100000 100"]),
                                  (5, ["flow 1000 8000 1000 3 100", "flow 1000 8000 1000 4 100"])]:
        for instance in bench.instances.chosen(*descriptions):
            run = bench.run("solve", instance.path, "--set", "nondominated", "--within", percent)
            extreme = bench.baseline("solve", instance.path, "--set", "extreme", outlasts=run.seconds)
            table.add(instance.name, percent, points(run), seconds(run), points(extreme), seconds(extreme),
                      seconds(run) / seconds(extreme), peak_mebibytes(run))
    return table
