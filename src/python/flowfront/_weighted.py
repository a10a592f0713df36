"""One weighted sum after another, each from the basis of the call before."""
import math
import numbers
from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import Any, Union

import numpy as np

from . import _calls, _keywords, _native
from ._errors import InputError
from ._network import Network, Objective, network_of
from ._scales import integers_in, unscaled
from ._tables import Array, is_series

Weight = Union[int, float, Decimal, Fraction]


class WeightedOptimum:
    """An optimal flow with its proof.

    An arc's reduced cost is its weighted cost, plus the potential of its tail, less that of its head. Where that is
    positive the flow is at the lower bound, and where it is negative, at the capacity. Both arrays hold integers if
    the weights, the costs and the lot are whole, and else the floats nearest to the exact values.
    """

    point: Array
    """Ties are settled by the objectives in order, so it is an extreme point."""

    def __init__(self, network: Network, native: _native.Optimum, denominator: int) -> None:
        self._network, self._native, self._denominator = network, native, denominator
        self._decimals = [Objective(*fields).decimals for fields in network._facts["objectives"]]
        self.point = unscaled(integers_in(native.point()), self._decimals).copy()

    def __repr__(self) -> str:
        return f"<flowfront.WeightedOptimum: {self.point.tolist()}>"

    @cached_property
    def flow(self) -> Any:
        """Like those of `Front.flow`."""
        return self._network._flow(integers_in(self._network._problem.stated_pairs(self._native.flow())))

    @cached_property
    def potentials(self) -> Array:
        """One for each of the network's `nodes`."""
        return self._per_unit(self._native.potentials()[:self._network._facts["nodes"]])

    @cached_property
    def reduced_costs(self) -> Array:
        """One for each arc."""
        return self._per_unit(self._native.reduced_costs()[:self._network._facts["arcs"]])

    def _per_unit(self, per_lot: list[str]) -> Array:
        facts, decimals = self._network._facts, max(self._decimals)
        units = [int(text.replace(".", "")) for text in per_lot]
        divisor = self._denominator * facts["lot_units"] * 10**(decimals - facts["lot_decimals"])
        if self._denominator > 1 or decimals > 0:
            return np.array([each / divisor for each in units], dtype=np.float64)
        units = [each // divisor for each in units]
        return np.array(units, dtype=np.int64 if all(abs(each) < 2**63 for each in units) else object)


def _fraction(weight: Any) -> Fraction:
    if isinstance(weight, numbers.Rational) and not isinstance(weight, bool) and weight.numerator >= 0:
        return Fraction(int(weight.numerator), int(weight.denominator))
    if not isinstance(weight, (float, np.floating, Decimal)) or not 0 <= float(weight) < math.inf:
        _keywords.refuse("each weight", weight, "a number that is not negative")
    return Fraction(str(_keywords.plain(weight)))


class WeightedSolver:
    """The network simplex on weighted sums. The problem is stated as for `solve`, but without limits."""

    network: Network
    """The problem, whose `nodes`, `tails` and `heads` give the order of the potentials and the reduced costs."""

    def __init__(self, problem: Any, **stating: Any) -> None:
        self.network = network_of(problem, stating)
        self._native = _calls.run(lambda call: _native.Solver(call, self.network._problem))

    def solve(self, weights: Union[Iterable[Weight], Mapping[str, Weight]]) -> WeightedOptimum:
        """One weight for each objective, in order or by name. None is negative, and one is positive.

        A float is read as its shortest decimal, and a maximised objective counts negatively.
        """
        by_name: Any = weights
        if isinstance(weights, Mapping) or (is_series(weights) and all(isinstance(key, str) for key in by_name.index)):
            names = [objective.name for objective in self.network.objectives]
            for name in by_name.keys():
                if name not in names:
                    raise InputError(f"weights: there is no objective {name!r}, but {', '.join(names)}")
            weights = [by_name.get(name, 0) for name in names]
        if not isinstance(weights, Iterable):
            _keywords.refuse("weights", weights, "a number for each objective")
        exact = [_fraction(weight) for weight in weights]
        denominator = math.lcm(*(weight.denominator for weight in exact))
        digits = [str(int(weight * denominator)) for weight in exact]
        native = _calls.run(lambda call: self._native.solve(call, self.network._problem, digits))
        return WeightedOptimum(self.network, native, denominator)
