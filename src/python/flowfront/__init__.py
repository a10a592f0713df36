"""Exact fronts of multi-objective minimum cost integer flow problems.

>>> import flowfront
>>> network = flowfront.Network([0, 0], [1, 1], [[1, 3], [2, 1]], supplies=[2, -2])
>>> flowfront.solve(network).points.tolist()
[[2, 6], [3, 4], [4, 2]]

Keyword arguments are the options of the flowfront command, with underscores. Progress goes to the logger
"flowfront", and every error is a `flowfront.Error`.
"""
from ._errors import Error, Infeasible, InputError, Stopped, Unbounded
from ._faces import Face, faces
from ._front import Facet, Front, read_front
from ._native import version as __version__
from ._network import Network, Objective, generate, read
from ._questions import Verdict, count_flows, distinct_costs, flows, points, solve, verify
from ._showing import report, table
from ._weighted import WeightedOptimum, WeightedSolver

__all__ = ["Error", "Face", "Facet", "Front", "Infeasible", "InputError", "Network", "Objective", "Stopped",
           "Unbounded", "Verdict", "WeightedOptimum", "WeightedSolver", "__version__", "count_flows", "distinct_costs",
           "faces", "flows", "generate", "points", "read", "read_front", "report", "solve", "table", "verify"]
