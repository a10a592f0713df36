"""The maximal nondominated faces, each with its reduced network."""
from decimal import Decimal
from functools import cached_property
from typing import Any, Optional

import numpy as np

from . import _calls, _keywords, _native
from ._errors import Stopped
from ._network import _UNLIMITED, Network, Objective, _shaped, network_of
from ._scales import integers_in, unscaled
from ._sources import Arrays
from ._tables import Array


class _PlainNetwork:
    """The network that the library solves: the problem's own nodes and arcs, and then any helpers."""

    def __init__(self, problem: Network) -> None:
        fields = problem._problem.plain_network()
        self.problem = problem
        self.objectives = [Objective(*each) for each in problem._facts["objectives"]]
        self.arrays = _shaped(fields, len(self.objectives))
        self.node_names: list[str] = fields["node_names"]
        self.has_helper_arcs = len(self.arrays["tails"]) > problem._facts["arcs"]
        self.rows = np.concatenate([np.arange(problem._facts["arcs"]), integers_in(fields["back_rows"])])
        """The problem's arc for each of its own and for each way back."""


def _exact(units: Array, factor: int, decimals: int) -> Array:
    """Each times the factor and 10 ** -decimals, without the rounding of floats."""
    if factor == 1 and decimals == 0 and not (units == _UNLIMITED).any():
        return units
    return np.array([np.inf if each == _UNLIMITED else Decimal(f"{each * factor}e{-decimals}")
                     for each in units.tolist()], dtype=object)


class _FaceArrays(Arrays):
    """A plain network within other bounds, in the units and with the labels of its problem."""

    def __init__(self, plain: _PlainNetwork, lower: Array, capacity: Array) -> None:
        problem, arrays = plain.problem, plain.arrays
        lot = problem._facts["lot_units"], problem._facts["lot_decimals"]
        costs = {objective.name: _exact(per_lot // lot[0], 1, objective.decimals - lot[1])
                 for objective, per_lot in zip(plain.objectives, arrays["costs"].T)}
        super().__init__(arrays["tails"], arrays["heads"], costs, _exact(arrays["supplies"], *lot),
                         _exact(capacity, *lot), _exact(lower, *lot))
        self.labels = [*problem.nodes, *plain.node_names[len(problem.nodes):]]
        self._node_names = plain.node_names
        self._shape_of = None if plain.has_helper_arcs else problem
        self.index = None if plain.has_helper_arcs else problem._source.index

    def flow(self, amounts: Array) -> Any:
        return amounts if self._shape_of is None else self._shape_of._shaped_flow(amounts)


class Face:
    """All flows that are optimal for some positive weights, where no other such weights have more."""

    weights: tuple[int, ...]
    """Their optima are exactly the face's flows. A maximised objective counts negatively."""
    points: Array
    """Its extreme points by objectives, like `Front.points`."""
    arcs: Array
    """The indices of the problem's arcs on which its flows differ."""

    def __init__(self, plain: _PlainNetwork, weights: list[str], points: bytes, pairs: bytes, arcs: bytes) -> None:
        self._plain, self._pairs, self._plain_arcs = plain, pairs, integers_in(arcs)
        self.weights = tuple(map(int, weights))
        self.points = unscaled(integers_in(points).reshape(-1, len(weights)),
                               [objective.decimals for objective in plain.objectives]).copy()
        self.arcs = np.unique(plain.rows[self._plain_arcs[self._plain_arcs < len(plain.rows)]])

    def __repr__(self) -> str:
        return f"<flowfront.Face: weights {self.weights}, {len(self.points)} points, {len(self.arcs)} arcs that change>"

    @cached_property
    def flow(self) -> Any:
        """One of its flows, like those of `Front.flow`."""
        problem = self._plain.problem
        return problem._flow(integers_in(problem._problem.stated_pairs(self._pairs)))

    @cached_property
    def network(self) -> Network:
        """The problem with every other arc fixed at its amount, so that its flows are exactly the face's.

        Where the problem needs helper nodes or arcs, they follow its own.
        """
        plain, pairs, free = self._plain, integers_in(self._pairs), self._plain_arcs
        lower = np.zeros(len(plain.arrays["tails"]), dtype=np.int64)
        lower[pairs[0::2]] = pairs[1::2]
        capacity = lower.copy()
        lower[free], capacity[free] = plain.arrays["lower"][free], plain.arrays["capacity"][free]
        facts = plain.problem._facts
        return Network._of(_FaceArrays(plain, lower, capacity), {
            "maximize": [objective.name for objective in plain.objectives if objective.maximize],
            "lot": Decimal(f"{facts['lot_units']}e{-facts['lot_decimals']}"), "decimal_mark": "point"})


def faces(problem: Any, *, threads: int = 0, time_limit: Optional[float] = None, **stating: Any) -> list[Face]:
    """The maximal nondominated faces, in rising order of their points. Raises `Stopped` on the time limit.

    Every supported efficient flow is on one of them. The problem is stated as for `solve`, but without limits.
    """
    options = _keywords.checked({"threads": threads, "time_limit": time_limit}, _keywords.asking("solve"))
    options["threads"] = _calls.usable_threads(options.get("threads", 0))
    network = network_of(problem, stating)
    found = _calls.run(lambda call: _native.faces(call, network._problem, options))
    if not found:
        raise Stopped("the time ran out before the faces were known", 0)
    plain = _PlainNetwork(network)
    return [Face(plain, *fields) for fields in found]
