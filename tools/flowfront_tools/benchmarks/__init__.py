"""The sections of tools/benchmark. Each returns one table, and its docstring is its line in --help."""
from typing import Callable

from ..tables import Table
from . import enumeration, hard, limits, nondominated, parallel, selections, supported, toolkit
from .bench import Bench

SECTIONS: dict[str, Callable[[Bench], Table]] = {
    "paper": supported.paper_classes,
    "sweep": supported.sweep,
    "large-sweep": supported.large_sweep,
    "faces": supported.wide_faces,
    "structured": supported.structured_faces,
    "floyd-warshall": enumeration.floyd_warshall,
    "flows": enumeration.flows_per_second,
    "nondominated": nondominated.against_epsilon,
    "two-phase": nondominated.large_instances,
    "supply": nondominated.growing_supply,
    "objectives": nondominated.three_objectives,
    "dominance": hard.dominance,
    "fronts": hard.fronts,
    "pairs": hard.pairs,
    "real-costs": hard.real_costs,
    "routes": hard.routes,
    "hull": hard.hull,
    "budgets": selections.budgets,
    "gap": selections.gap,
    "limits": limits.shared_lanes,
    "within": selections.within,
    "warm": toolkit.warm_solves,
    "efficient-flows": toolkit.efficient_flows,
    "parallel": parallel.two_workers,
}
