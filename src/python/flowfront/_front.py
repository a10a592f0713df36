"""The points of an answer."""
import html
import json
import operator
from decimal import Decimal
from functools import cached_property
from typing import Any, Mapping, NamedTuple, Optional

import numpy as np

from . import _calls, _keywords, _native, _plot
from ._errors import InputError
from ._keywords import Path
from ._network import Network, Objective, network_of
from ._scales import integers_in, unscaled
from ._tables import Array

_ROWS_AT_EACH_END = 10


class Facet(NamedTuple):
    """No flow has a weighted sum below `least`, and the extreme points with the indices `points` have that sum."""

    weights: tuple[int, ...]
    least: Decimal
    points: tuple[int, ...]


class Front:
    """What `solve`, `distinct_costs` and `read_front` return: points in rising lexicographic order."""

    network: Optional[Network]
    """The problem that was solved. None if `read_front` was not given it."""
    objectives: tuple[Objective, ...]
    """One for each column of `points`."""
    units: Array
    """The exact points: column k counts steps of 10 ** -objectives[k].decimals."""
    set: str
    """"extreme", "supported", "weakly-supported", "nondominated" or "costs"."""
    complete: bool
    """False after a time limit: every point is then right, but some may be missing."""
    selection: tuple[str, ...]
    """The budgets, the limits and the question, in words. Empty if the whole set was asked for."""
    proven_within: Optional[float]
    """With `plans`, and after a time limit: a percentage for `within` that the points are proven to meet, if any is."""
    bound: Optional[Decimal]
    """With `gap` and `best` or `weights`: no flow within the budgets and limits is better than this."""
    proven_gap: Optional[float]
    """With `gap`: the percentage that was proven. After a time limit it may be more than was asked for."""

    def __init__(self, network: Optional[Network], native: _native.Front, report: Optional[str] = None) -> None:
        self._native, self._facts, self._report = native, native.describe(), report
        self.network = network
        self.objectives = tuple(Objective(*fields) for fields in self._facts["objectives"])
        self.units = integers_in(self._facts["costs"]).reshape(len(self._facts["kinds"]), len(self.objectives))
        self.set = self._facts["set"]
        self.complete = self._facts["complete"]
        self.selection = tuple(self._facts["selection"])
        self.proven_within = self._facts["proven_within"]
        self.bound = Decimal(self._facts["bound"]) if self._facts["bound"] else None
        self.proven_gap = self._facts["proven_gap"]

    def __getstate__(self) -> tuple[Optional[Network], bytes, Optional[str]]:
        return self.network, self._native.to_bytes(), self._report

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        Front.__init__(self, state[0], _native.front_of(state[1]), *state[2:])

    def __len__(self) -> int:
        return len(self.units)

    @cached_property
    def points(self) -> Array:
        """Points by objectives: int64 if no cost has decimals, and else floats, which `units` has exactly."""
        return unscaled(self.units, [objective.decimals for objective in self.objectives]).copy()

    @cached_property
    def kinds(self) -> Array:
        """For each point "extreme", "supported", "weakly-supported" or "unsupported".

        With `no_kinds` or limits it is "nondominated", and with `gap` it is "near". Distinct costs have None.
        """
        names = np.array([None if self.set == "costs" else kind for kind in _native.kinds], dtype=object)
        kinds: Array = names[np.frombuffer(self._facts["kinds"], dtype=np.uint8)]
        return kinds

    @cached_property
    def statistics(self) -> Optional[dict[str, Any]]:
        """The times and counts that the command's --stats writes. None for a front that was read from a file."""
        if self._report is None or self.network is None:
            return None
        return {**json.loads(self._report), "network_checksum": self.network._problem.checksum()}

    def flow(self, point: int) -> Any:
        """A flow with the cost of this point. It needs `with_flows=True`.

        It has the shape of the problem: nested dictionaries for a graph, a matrix for matrices, and else an array
        with an amount for each arc. Without a problem it is a dictionary from the index of an arc to its amount.
        """
        if not self._facts["has_flows"]:
            raise InputError("the front has no flows; ask for them with with_flows=True")
        if not hasattr(point, "__index__") or not -len(self) <= point < len(self):
            _keywords.refuse("point", point, f"the index of one of the {len(self)} points")
        pairs = integers_in(self._native.flow(operator.index(point) % len(self)))
        if self.network is None:
            return dict(zip(pairs[0::2].tolist(), unscaled(pairs[1::2], self._facts["amount_decimals"]).tolist()))
        return self.network._flow(pairs)

    @cached_property
    def weights(self) -> list[Optional[tuple[int, ...]]]:
        """For each supported point, positive weights for which it is optimal, and for an extreme one the only optimum.

        Other points have None. A maximised objective counts negatively. It needs `with_weights=True`.
        """
        if not self._facts["has_weights"]:
            raise InputError("the front has no weights; ask for them with with_weights=True")
        return [tuple(map(int, weights)) or None for weights in self._native.weights()]

    def facets(self) -> list[Facet]:
        """Those of the hull, for a complete front that is no selection. A facet without end has a weight of 0."""
        return [Facet(tuple(map(int, weights)), Decimal(least), tuple(points))
                for weights, least, points in _calls.run(self._native.facets)]

    def to_pandas(self) -> Any:
        """A data frame with the columns of the command's CSV, but no flows. Its `attrs` say if it is a whole set."""
        import pandas

        frame = pandas.DataFrame({objective.name: unscaled(units, objective.decimals)
                                  for objective, units in zip(self.objectives, self.units.T)}, copy=True)
        if self.set != "costs":
            frame.insert(len(frame.columns), "kind", self.kinds, allow_duplicates=True)
        for k, objective in enumerate(self.objectives[1:] if self._facts["has_weights"] else (), 1):
            prices = [weights[k] / weights[0] if weights else np.nan for weights in self.weights]
            frame.insert(len(frame.columns), f"{objective.name} price", prices, allow_duplicates=True)
        frame.attrs.update(set=self.set, complete=self.complete, selection=self.selection)
        return frame

    def plot(self, ax: Any = None, *, x: Optional[str] = None, y: Optional[str] = None,
             others: Optional[Mapping[str, Any]] = None) -> Any:
        """Draws the objectives `x` and `y` on these Matplotlib axes or new ones, and returns them.

        Without any of the three, a new figure has a panel for each pair of objectives, and the first is returned.
        `others` are drawn on top under their names: fronts, data frames, or arrays of points by objectives.
        """
        return _plot.draw(self, self._facts["heading"], ax, x, y, others or {})

    def write(self, path: Path) -> None:
        """Writes the file that the command would: JSON if its name ends in .json, and else CSV."""
        name = _keywords.path("path", path)
        if name.lower().endswith(b".gz"):
            raise InputError("write does not compress, so the name must not end in .gz")
        self._native.write(self.network._problem if self.network else None, name, name.lower().endswith(b".json"))

    def _shown_rows(self) -> list[list[str]]:
        """A header, and the points at both ends."""
        def row(point: int) -> list[str]:
            costs = [_decimal_text(units, objective.decimals)
                     for units, objective in zip(self.units[point].tolist(), self.objectives)]
            return [str(point), *costs, *[_native.kinds[self._facts["kinds"][point]]] * (self.set != "costs")]

        header = ["", *(objective.name for objective in self.objectives), *["kind"] * (self.set != "costs")]
        points = range(len(self))
        if len(points) <= 2 * _ROWS_AT_EACH_END:
            return [header, *map(row, points)]
        return [header, *map(row, points[:_ROWS_AT_EACH_END]), ["..."] * len(header),
                *map(row, points[-_ROWS_AT_EACH_END:])]

    def __repr__(self) -> str:
        rows = self._shown_rows()
        widths = [max(map(len, column)) for column in zip(*rows)]
        return "\n".join([self._facts["heading"], *("  ".join(map(str.rjust, row, widths)) for row in rows)])

    def _repr_html_(self) -> str:
        rows = "".join("<tr>" + "".join(f"<{tag}>{html.escape(cell)}</{tag}>" for cell in row) + "</tr>"
                       for number, row in enumerate(self._shown_rows()) for tag in ["td" if number else "th"])
        # The classes keep a notebook from reading a name with dollar signs as a formula.
        return (f'<div class="tex2jax_ignore mathjax_ignore"><p>{html.escape(self._facts["heading"])}</p>'
                f"<table>{rows}</table></div>")


def read_front(path: Path, problem: Any = None, **stating: Any) -> Front:
    """Reads a result that the command or `Front.write` wrote, as JSON or CSV.

    With the problem, stated as it was solved, the flows have its shape. It also tells which objectives are maximised,
    which CSV does not record.
    """
    if problem is None and stating:
        raise InputError(f"{next(iter(stating))} states a problem, so it needs one")
    network = None if problem is None else network_of(problem, stating)
    native = _native.read_front(_keywords.path("path", path))
    return Front(network, native if network is None else native.fitted_to(network._problem))


def _decimal_text(units: int, decimals: int) -> str:
    whole, fraction = divmod(abs(units), 10**decimals)
    return f"{'-' * (units < 0)}{whole}" + (f".{fraction:0{decimals}}" if decimals else "")
