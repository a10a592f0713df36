"""Exact fronts of multi-objective minimum cost integer flow problems.

>>> import flowfront
>>> network = flowfront.Network([0, 0], [1, 1], [[1, 3], [2, 1]], supplies=[2, -2])
>>> flowfront.solve(network).points.tolist()
[[2, 6], [3, 4], [4, 2]]

Keyword arguments are the options of the flowfront command, with underscores. Progress goes to the logger
"flowfront", and every error is a `flowfront.Error`.
"""
from ._errors import Error, Infeasible, InputError, Stopped, Unbounded
from ._front import Facet, Front, read_front
from ._native import version as __version__
from ._network import Network, Objective, generate, read
from ._questions import Verdict, count_flows, distinct_costs, flows, solve, verify
from ._showing import report, table

__all__ = ["Error", "Facet", "Front", "Infeasible", "InputError", "Network", "Objective", "Stopped", "Unbounded",
           "Verdict", "__version__", "count_flows", "distinct_costs", "flows", "generate", "read", "read_front",
           "report", "solve", "table", "verify"]
