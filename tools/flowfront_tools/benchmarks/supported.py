"""Benchmarks of the extreme and the supported points of two objectives, on one thread."""
from ..command_line import ToolError
from ..program import require_same_answer
from ..tables import Figure, Table, mean
from .bench import Bench, faces_seconds, peak_mebibytes, points, seconds

UNIT = "A unit is one cold LEMON `NetworkSimplex` solve of c1 + c2."


def paper_classes(bench: Bench) -> Table:
    """all supported points of the paper's classes 7 to 11, against LEMON"""
    table = Table("All supported points of the paper's classes",
                  ["class", "instances", "flowfront, s", "LEMON, s", "dichotomic search, s", "flowfront, units",
                   "dichotomic search, units", "peak MiB"],
                  f"Times are means. {UNIT} Dichotomic search on LEMON finds the extreme points only.")
    classes = {str(number): bench.instances.paper_class(number, bench.count) for number in range(7, 12)}
    measured = {}
    for path in (path for paths in classes.values() for path in paths):
        search, = bench.compare(bench.lemon("dichotomic", path))
        extreme = bench.program.run(["solve", path, "--set", "extreme"])
        if extreme.rows != search.rows:
            raise ToolError(f"{path}: {extreme.rows} extreme points, but {search.rows} on LEMON")
        measured[path] = [*bench.compare(bench.flowfront("solve", path), bench.lemon("cold", path)), search]
    for name, paths in {**classes, "7 to 11": list(measured)}.items():
        runs = [measured[path][0] for path in paths]
        ours, cold, dichotomic = (mean([seconds(measured[path][k]) for path in paths]) for k in range(3))
        table.add(name, len(paths), ours, cold, dichotomic, ours / cold, dichotomic / cold, peak_mebibytes(*runs))
    return table


def _sweep(bench: Bench, title: str, description: str) -> Table:
    table = Table(title, ["instance", "set", "points", "seconds", "LEMON, s", "units", "times the extreme set",
                          "peak MiB"], UNIT)
    instance = bench.instances.family(description)
    sets = "extreme", "supported"
    unit, *runs = bench.compare(bench.lemon("cold", instance.path),
                                *(bench.flowfront("solve", instance.path, "--set", name) for name in sets))
    for name, run in zip(sets, runs):
        table.add(instance.name, name, points(run), seconds(run), seconds(unit), seconds(run) / seconds(unit),
                  seconds(run) / seconds(runs[0]), peak_mebibytes(run))
    return table


def sweep(bench: Bench) -> Table:
    """extreme and supported points of 80,000 arcs, against LEMON"""
    return _sweep(bench, "A sparse network", "sparse 10000 80000 100000 100")


def large_sweep(bench: Bench) -> Table:
    """the same for 800,000 arcs"""
    return _sweep(bench, "A large sparse network", "sparse 100000 800000 1000000 100")


def wide_faces(bench: Bench) -> Table:
    """faces with many cycles: auto against compact-epsilon"""
    table = Table("Faces with many cycles",
                  ["instance", "points", "auto, s", "its ILPs", "compact-epsilon, s", "its ILPs", "speed-up",
                   "peak MiB"], "Times leave out the extreme points.")
    for description in "grid 60 60 1200 3", "sparse 2000 16000 5000 5", "opposed 20 60 12 100":
        instance = bench.instances.family(description)
        auto = bench.run("solve", instance.path)
        compact = bench.baseline("solve", instance.path, "--method", "compact-epsilon",
                                 outlasts=auto.extreme_seconds + 25 * auto.faces_seconds)
        require_same_answer([auto, compact], instance.name)
        table.add(instance.name, points(auto), faces_seconds(auto), auto.stats["ilp_solves"],
                  faces_seconds(compact), compact.stats["ilp_solves"],
                  faces_seconds(compact) / faces_seconds(auto), peak_mebibytes(auto))
    return table


def structured_faces(bench: Bench) -> Table:
    """single faces with very many flows or points"""
    table = Table("Single faces", ["instance", "points", "seconds", "µs per point", "ILPs", "peak MiB"])
    for description in ("example-1 11 10 5", "example-2 200 50", "subset-sum 100 10000",
                        "subset-sum 18 1000000000000", "opposed 100 400 100 20"):
        instance = bench.instances.family(description)
        run = bench.run("solve", instance.path)
        table.add(instance.name, points(run), seconds(run), seconds(run) / Figure(run.rows / 1e6, run.capped),
                  run.stats["ilp_solves"], peak_mebibytes(run))
    return table
