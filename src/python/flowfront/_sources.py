"""The forms in which a problem comes. Each hands its data to the library, and shapes the flows that come back."""
import numbers
from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import Any, Optional, Sequence

import numpy as np

from . import _keywords, _native
from ._errors import InputError
from ._keywords import Options, plain, several
from ._tables import (Array, Column, Table, column_of, frame_table, is_frame, is_series, numbers_of, supply_table,
                      vector_of)

_MOST_NODES = 200_000_000


class Source(ABC):
    name: str
    unfit_keywords: Sequence[str] = "supplies", "matrix", "adjacency", "encoding"
    labels: Optional[Sequence[Any]] = None  # of the nodes, if they are not the library's names
    index: Any = None  # of the arcs, if they came as a data frame

    def checked(self, options: Options) -> Options:
        """The options as the library takes them."""
        limits = options.get("limits")
        if limits is not None and not is_frame(limits) and not _keywords.is_path(limits):
            _keywords.refuse("limits", limits, "a data frame or the path of a file")
        options = _keywords.checked({**options, "limits": None} if is_frame(limits) else options, _keywords.STATING)
        if is_frame(limits):
            options["limit_table"] = frame_table("limits", limits, with_unnamed_index=False)
        for keyword in self.unfit_keywords:
            if keyword in options:
                raise InputError(f"{keyword} does not apply to {self.name}")
        ends = {keyword: self.node(keyword, options[keyword]) for keyword in ("source", "target") if keyword in options}
        return {**options, **ends}

    def node(self, keyword: str, label: Any) -> Any:
        if self.labels is None:
            return plain(label)
        try:
            return self.labels.index(label)
        except ValueError:
            raise InputError(f"{keyword}: there is no node {label!r}") from None

    @abstractmethod
    def state(self, call: _native.Call, options: Options) -> _native.Problem: ...

    def state_for_readers(self, call: _native.Call, options: Options) -> _native.Problem:
        """With names as a table or a report should show them."""
        return self.state(call, options)

    def flow(self, amounts: Array) -> Any:
        return amounts


class Files(Source):
    name = "files"
    unfit_keywords = ()

    def __init__(self, paths: Sequence[Any]) -> None:
        self._paths = [_keywords.path("each file", path) for path in paths]

    def checked(self, options: Options) -> Options:
        options = super().checked(options)
        if "supplies" in options:
            options["supplies"] = [_keywords.path("supplies", path) for path in several(options["supplies"])]
        return options

    def state(self, call: _native.Call, options: Options) -> _native.Problem:
        return _native.from_files(call, self._paths, options)


class Arrays(Source):
    name = "arrays"
    unfit_keywords = *Source.unfit_keywords, "column"
    _node_names: Sequence[str] = ()  # for messages and files, in place of the indices

    def __init__(self, tails: Any, heads: Any, costs: Any, supplies: Any, capacity: Any, lower: Any) -> None:
        tails, heads = numbers_of("tails", tails, 1), numbers_of("heads", heads, 1)
        count = len(tails)
        self._costs = _cost_columns(costs, count)
        columns = {"from": column_of(tails), "to": vector_of("heads", heads, count, "tails")}
        for name, bound in ("capacity", capacity), ("lower", lower):
            if bound is not None:
                columns[name] = vector_of(name, bound, count, "arcs")
        if set(self._costs) & {"from", "to", "capacity", "lower"}:
            raise InputError("no key of costs may be from, to, capacity or lower")
        self._arcs = Table("arcs", [*columns, *self._costs], [*columns.values(), *self._costs.values()], "arc")
        ends = {"tails": tails, "heads": heads}
        self._nodes: list[Table] = []
        limit = _MOST_NODES
        if supplies is not None:
            amounts = numbers_of("supplies", list(supplies.values()) if isinstance(supplies, Mapping) else supplies, 1)
            places = _nodes_of_supplies(supplies)
            if places is None:
                places, limit = np.arange(len(amounts)), len(amounts)
            ends["the index of supplies"] = places
            rows = np.flatnonzero(amounts != 0)
            self._nodes = [Table("supplies", ["node", "supply"], [column_of(places[rows]), column_of(amounts[rows])],
                                 "node", places[rows].tolist())]
        self.labels: Sequence[Any] = range(max(_highest_node(name, nodes, limit) for name, nodes in ends.items()) + 1)

    def state(self, call: _native.Call, options: Options) -> _native.Problem:
        if not self._nodes and "source" not in options:
            raise InputError("give supplies, or source and target")
        # Asked for by name, a cost is never taken for an identifier.
        costs = [name for name in self._costs if name != options.get("baseline")]
        options = {**options, "objectives": options.get("objectives") or costs}
        return _native.from_arrays(call, self._arcs, self._nodes, len(self.labels), list(self._node_names), options)


def _nodes_of_supplies(supplies: Any) -> Optional[Array]:
    """The keys of a dictionary, or the index of a series if it holds numbers. None if supplies go by their places."""
    if isinstance(supplies, Mapping):
        return numbers_of("the keys of supplies", list(supplies), 1)
    if is_series(supplies) and all(isinstance(label, numbers.Real) for label in supplies.index):
        return np.array(list(supplies.index))
    return None


def _cost_columns(costs: Any, arcs: int) -> dict[str, Column]:
    if isinstance(costs, Mapping) or is_frame(costs):
        columns = {_keywords.objective("each key of costs", name): vector_of(f"costs[{name!r}]", column, arcs, "arcs")
                   for name, column in costs.items()}
    else:
        array = numbers_of("costs", costs, 1, 2)
        if len(array) != arcs:
            raise InputError(f"costs must have a row for each of the {arcs} arcs and a column for each objective, "
                             f"but has the shape {array.shape}")
        columns = {f"c{k}": column_of(column) for k, column in enumerate(np.atleast_2d(array.T), 1)}
    if not columns:
        raise InputError("costs must have at least one objective")
    return columns


def _highest_node(name: str, ends: Array, nodes: int) -> int:
    if ends.dtype.kind == "O":
        _keywords.refuse(name, ends, "an array of integers")
    wrong = np.flatnonzero((ends < 0) | (ends >= nodes) | (ends.dtype.kind == "f" and ends != np.floor(ends)))
    if len(wrong):
        raise InputError(f"{name}[{wrong[0]}] is {ends[wrong[0]]}, but the nodes are 0 to {nodes - 1}")
    return int(ends.max()) if len(ends) else -1


class Frame(Source):
    name = "a data frame"
    unfit_keywords = "matrix", "adjacency", "encoding"

    def __init__(self, frame: Any) -> None:
        self._arcs = frame_table("arcs", frame, with_unnamed_index=False)
        self.index = frame.index

    def state(self, call: _native.Call, options: Options) -> _native.Problem:
        options = dict(options)
        tables = [supply_table(supplies) for supplies in several(options.pop("supplies", []))]
        if not tables and "source" not in options:
            raise InputError("a data frame of arcs needs supplies, or source and target")
        return _native.from_tables(call, self._arcs, tables, None, options)
