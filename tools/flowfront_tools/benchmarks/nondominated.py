"""Benchmarks of the complete nondominated set, on one thread."""
from pathlib import Path

from ..program import Run, require_same_answer
from ..tables import Cell, Table, total
from .bench import Bench, peak_mebibytes, points, seconds

NONDOMINATED = "--set", "nondominated"


def _auto_and(method: str, bench: Bench, path: Path, factor: float) -> tuple[Run, Run]:
    auto = bench.run("solve", path, *NONDOMINATED)
    baseline = bench.baseline("solve", path, *NONDOMINATED, "--method", method, outlasts=factor * auto.seconds)
    require_same_answer([auto, baseline], path.name)
    return auto, baseline


def against_epsilon(bench: Bench) -> Table:
    """auto against epsilon on two instances of each of the classes 1 to 6"""
    table = Table("The nondominated set against the ε-constraint method",
                  ["class", "points", "auto, s", "epsilon, s", "speed-up", "peak MiB"],
                  "Each row sums over two instances per class. A capped run counts at its cap.")
    classes = {str(number): [_auto_and("epsilon", bench, path, 250)
                             for path in bench.instances.paper_class(number, min(2, bench.count))]
               for number in range(1, 7)}
    for name, pairs in {**classes, "1 to 6": [pair for pairs in classes.values() for pair in pairs]}.items():
        runs = [auto for auto, _ in pairs]
        ours, theirs = total([seconds(run) for run in runs]), total([seconds(run) for _, run in pairs])
        table.add(name, points(*runs), ours, theirs, theirs / ours, peak_mebibytes(*runs))
    return table


def large_instances(bench: Bench) -> Table:
    """the nondominated set of class 11 and of two large assignment problems"""
    table = Table("The nondominated set of large instances", ["instance", "points", "seconds", "peak MiB"])
    paths = {f"class 11: {path.stem}": path for path in bench.instances.paper_class(11, min(3, bench.count))}
    for instance in (bench.instances.assignment("assignment/tuyttens-n100", 100, 2, 20),
                     bench.instances.assignment("large-assignment/modolib-n200-01", 200, 2, 40)):
        paths[instance.name] = instance.path
    for name, path in paths.items():
        run = bench.run("solve", path, *NONDOMINATED)
        table.add(name, points(run), seconds(run), peak_mebibytes(run))
    return table


def growing_supply(bench: Bench) -> Table:
    """one network with supplies of 50, 500 and 5,000: auto against compact-epsilon"""
    table = Table("The nondominated set as the supply grows",
                  ["supply", "points", "auto, s", "compact-epsilon, s", "its points", "speed-up", "peak MiB"],
                  "One network of class 2, whose capacities grow with the supply.")
    network, = bench.instances.paper_class(2, 1)
    for factor in 1, 10, 100:
        auto, compact = _auto_and("compact-epsilon", bench, bench.instances.scaled(network, factor).path, 2)
        table.add(50 * factor, points(auto), seconds(auto), seconds(compact), points(compact),
                  seconds(compact) / seconds(auto), peak_mebibytes(auto))
    return table


def three_objectives(bench: Bench) -> Table:
    """assignment problems with three objectives"""
    table = Table("Three objectives", ["instance", "extreme points", "seconds", "supported points", "seconds",
                                       "nondominated points", "auto, s", "epsilon, s", "speed-up", "peak MiB"])
    for size in 5, 10, 15, 20:
        instance = bench.instances.assignment(f"many/kirlik-n{size:02}-1", size, 3, 20)
        extreme, supported = (bench.run("solve", instance.path, "--set", name)
                              for name in ("extreme", "supported"))
        if size < 20:
            auto, epsilon = _auto_and("epsilon", bench, instance.path, 25)
            baseline: list[Cell] = [seconds(epsilon), seconds(epsilon) / seconds(auto)]
        else:  # The baseline could only reach its cap.
            auto, baseline = bench.run("solve", instance.path, *NONDOMINATED), [None, None]
        table.add(instance.name, points(extreme), seconds(extreme), points(supported), seconds(supported),
                  points(auto), seconds(auto), *baseline, peak_mebibytes(auto))
    return table
