"""The benchmark of many limits: products that share the lanes from plants to shops, on one thread."""
import math
import random
from pathlib import Path

from ..command_line import ToolError
from ..tables import Table
from . import highs
from .bench import Bench, seconds

PRODUCTS = 4
PLANTS = 20


def _write_problem(folder: Path, shops: int, seed: int) -> tuple[list[int], list[highs.Column], list[highs.Range]]:
    """Also returns its linear programme: the costs, the columns, and the ranges of the rows."""
    chance = random.Random(seed)
    plants, places = ([(chance.uniform(0, 1000), chance.uniform(0, 1000)) for _ in range(count)]
                      for count in (PLANTS, shops))
    demands = {f"shop {shop} of {product}": chance.randint(100, 900) for product in range(PRODUCTS)
               for shop in range(shops)}
    supplies = {f"plant {plant} of {product}": 700 * shops // PLANTS for product in range(PRODUCTS)
                for plant in range(PLANTS)}
    room = {f"{plant} to {shop}": chance.randint(300, 1200) for plant in range(PLANTS) for shop in range(shops)}
    arcs = [(f"plant {plant} of {product}", f"shop {shop} of {product}", f"{plant} to {shop}",
             round((20 + math.dist(plants[plant], places[shop])) * chance.uniform(0.8, 1.2)))
            for product in range(PRODUCTS) for plant in range(PLANTS) for shop in range(shops)]
    tables: dict[str, list[tuple[object, ...]]] = {
        "lanes": [("from", "to", "lane", "cost"), *arcs], "limits": [("lane", "at_most"), *room.items()],
        "sites": [("node", "supply"), *supplies.items(), *((shop, -need) for shop, need in demands.items())]}
    for name, lines in tables.items():
        (folder / f"{name}.csv").write_text("".join(",".join(map(str, line)) + "\n" for line in lines))
    ranges = {**{name: (0, most) for name, most in {**supplies, **room}.items()},
              **{shop: (need, need) for shop, need in demands.items()}}
    row_of = {name: row for row, name in enumerate(ranges)}
    return [arc[3] for arc in arcs], [{row_of[name]: 1 for name in arc[:3]} for arc in arcs], list(ranges.values())


def shared_lanes(bench: Bench) -> Table:
    """--best --gap under a table of limits, against HiGHS's linear programme where highspy is installed"""
    percent = 0.01
    table = Table(f"The best plan to within {percent}%, where {PRODUCTS} products share each lane",
                  ["arcs", "limits", "cost", "flowfront, s", "least with fractions", "HiGHS, s", "speed-up"],
                  "HiGHS has one thread." if highs.is_installed()
                  else "HiGHS did not run, since `highspy` is not installed.")
    folder = bench.program.scratch
    for shops in 10, 250:
        costs, columns, ranges = _write_problem(folder, shops, bench.instances.seed)
        run = bench.run("solve", folder / "lanes.csv", "--supplies", folder / "sites.csv", "--allow-surplus",
                        "--limits", folder / "limits.csv", "--best", "cost", "--gap", percent)
        if run.capped or run.rows != 1:
            raise ToolError("--gap did not end with a plan")
        ours = bench.program.last_points()[0][0]
        if not highs.is_installed():
            table.add(len(costs), PLANTS * shops, ours, seconds(run))
            continue
        least, theirs = highs.linear_optimum(costs, columns, ranges)
        if not -1 < ours - least <= 2 * percent / 100 * ours:
            raise ToolError(f"the answers differ: {ours}, and {least} from HiGHS")
        table.add(len(costs), PLANTS * shops, ours, seconds(run), round(least), theirs, theirs / seconds(run))
    return table
