"""The forms in which a problem comes. Each hands its data to the library, and shapes the flows that come back."""
from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import Any, Optional, Sequence

import numpy as np

from . import _keywords, _native
from ._errors import InputError
from ._keywords import Options, plain, several
from ._tables import (Array, Column, Table, column_of, frame_table, is_frame, matrix_table, numbers_of, supply_table,
                      vector_of)

_MOST_NODES = 200_000_000


class Source(ABC):
    name: str
    unfit_keywords: Sequence[str] = "supplies", "matrix", "encoding"
    labels: Optional[Sequence[Any]] = None  # of the nodes, if they are not the library's names

    def checked(self, options: Options) -> Options:
        """The options as the library takes them."""
        options = _keywords.checked(options, _keywords.STATING)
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
        self._nodes = None
        if supplies is not None:
            amounts = numbers_of("supplies", supplies, 1)
            # The first node stays, since the library warns of a table without rows.
            rows = np.flatnonzero((amounts != 0) | (np.arange(len(amounts)) == 0))
            self._nodes = Table("supplies", ["node", "supply"], [column_of(rows), column_of(amounts[rows])], "node",
                                rows.tolist())
        nodes = _MOST_NODES if supplies is None else len(amounts)
        named = max(_highest_node(name, ends, nodes) for name, ends in (("tails", tails), ("heads", heads))) + 1
        self.labels: Sequence[int] = range(named if supplies is None else nodes)

    def state(self, call: _native.Call, options: Options) -> _native.Problem:
        if self._nodes is None and "source" not in options:
            raise InputError("give supplies, or source and target")
        # Asked for by name, a cost is never taken for an identifier.
        options = {**options, "objectives": options.get("objectives") or list(self._costs)}
        return _native.from_arrays(call, self._arcs, self._nodes, len(self.labels), options)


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
    unfit_keywords = "matrix", "encoding"

    def __init__(self, frame: Any) -> None:
        self._arcs = frame_table("arcs", frame, with_unnamed_index=False)

    def state(self, call: _native.Call, options: Options) -> _native.Problem:
        options = dict(options)
        supplies = options.pop("supplies", None)
        if supplies is None and "source" not in options:
            raise InputError("a data frame of arcs needs supplies, or source and target")
        return _native.from_tables(call, self._arcs, None if supplies is None else supply_table(supplies), None,
                                   options)


class Matrices(Source):
    name = "matrices"
    unfit_keywords = "supplies", "encoding"

    def __init__(self, costs: Any, supplies: Any, demands: Any) -> None:
        if not isinstance(costs, Mapping):
            is_one = is_frame(costs) or not isinstance(costs, (list, tuple, np.ndarray)) or (
                not any(map(is_frame, costs)) and numbers_of("costs", costs, 2, 3).ndim == 2)
            costs = {f"c{k}": matrix for k, matrix in enumerate([costs] if is_one else costs, 1)}
        if not costs:
            raise InputError("costs must have at least one matrix")
        self._tables: list[Table] = []
        for name, matrix in costs.items():
            margins = (None, None) if self._tables else (supplies, demands)
            self._tables.append(matrix_table(_keywords.objective("each key of costs", name), matrix, *margins))

    def state(self, call: _native.Call, options: Options) -> _native.Problem:
        return _native.from_matrices(call, self._tables, options)


class Graph(Source):
    """Nodes go by their places in the graph, so that any labels will do."""

    name = "a graph"
    _ROLES = [("from", "tail of the edge"), ("to", "head of the edge"), ("node", "place of the node")]

    def __init__(self, graph: Any) -> None:
        self.labels: list[Any] = list(graph)
        self._is_directed = graph.is_directed()
        edges = list(graph.edges(keys=True, data=True) if graph.is_multigraph() else graph.edges(data=True))
        self._edges = [edge[:-1] for edge in edges]
        places = {label: place for place, label in enumerate(self.labels)}
        ends = {header: [places[edge[end]] for edge in edges] for end, (_, header) in enumerate(self._ROLES[:2])}
        self._arcs = _attribute_table("edge", ends, self._edges, [edge[-1] for edge in edges])
        self._nodes = _attribute_table("node", {self._ROLES[2][1]: list(places.values())}, self.labels,
                                       [graph.nodes[label] for label in self.labels])

    def state(self, call: _native.Call, options: Options) -> _native.Problem:
        options = {**options, "column": self._ROLES + options.get("column", [])}
        if not self._is_directed:
            options["undirected"] = True
        return _native.from_tables(call, self._arcs, self._nodes, [repr(label) for label in self.labels], options)

    def flow(self, amounts: Array) -> dict[Any, dict[Any, Any]]:
        flow: dict[Any, dict[Any, Any]] = {label: {} for label in self.labels}

        def enter(tail: Any, head: Any, keys: list[Any], amount: float) -> None:
            if keys:
                flow[tail].setdefault(head, {})[keys[0]] = amount
            else:
                flow[tail][head] = amount

        for (tail, head, *keys), amount in zip(self._edges, amounts.tolist()):
            if self._is_directed:
                enter(tail, head, keys, amount)
            else:
                enter(head, tail, keys, max(-amount, 0))
                enter(tail, head, keys, abs(amount) if tail == head else max(amount, 0))
        return flow


def _attribute_table(part: str, first: Mapping[str, Column], labels: list[Any], rows: list[Any]) -> Table:
    names = list(dict.fromkeys(name for row in rows for name in row))
    columns: list[Column] = [[plain(row.get(name)) for row in rows] for name in names]
    return Table(f"the {part}s' attributes", [*first, *names], [*first.values(), *columns], part,
                 [repr(label) for label in labels])
