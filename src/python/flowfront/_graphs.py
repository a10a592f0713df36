"""A networkx graph as a problem."""
import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from . import _calls, _native
from ._keywords import Options, plain
from ._sources import Source
from ._tables import Array, Column, Table, cell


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
        self._without_weight = [index for index, edge in enumerate(edges) if "weight" not in edge[-1]]
        self._nodes = _attribute_table("node", {self._ROLES[2][1]: list(places.values())}, self.labels,
                                       [graph.nodes[label] for label in self.labels])

    def state(self, call: _native.Call, options: Options) -> _native.Problem:
        return self._state_with(call, options, [repr(plain(label)) for label in self.labels])

    def state_for_readers(self, call: _native.Call, options: Options) -> _native.Problem:
        names = [str(plain(label)) for label in self.labels]
        return self._state_with(call, options, names) if len(set(names)) == len(names) else self.state(call, options)

    def _state_with(self, call: _native.Call, options: Options, names: list[str]) -> _native.Problem:
        options = {**options, "column": self._ROLES + options.get("column", [])}
        if not self._is_directed:
            options["undirected"] = True
        arcs = _with_weights(self._arcs, self._without_weight, options.get("objectives", []))
        return _native.from_tables(call, arcs, [self._nodes], names, options)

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


def _with_weights(arcs: Table, lacking: list[int], objectives: list[str]) -> Table:
    """networkx counts a missing weight as 0. If no edge has one, it is the objective only for want of another."""
    columns = dict(zip(arcs.header, arcs.columns))
    if "weight" not in columns and "weight" not in objectives:
        others = (value for name in arcs.header[2:] if name not in ("capacity", "lower") for value in columns[name])
        if objectives or any(re.search(r"\d", str(value)) for value in others):
            return arcs
    if not lacking:
        return arcs
    _calls.logger.info('%d of the edges have no "weight", which counts as 0', len(lacking))
    weights = list(columns.get("weight", [None] * len(lacking)))
    for edge in lacking:
        weights[edge] = 0
    columns["weight"] = weights
    return replace(arcs, header=list(columns), columns=list(columns.values()))


def _attribute_table(part: str, first: Mapping[str, Column], labels: list[Any], rows: list[Any]) -> Table:
    names = list(dict.fromkeys(name for row in rows for name in row))
    columns: list[Column] = [[cell(row.get(name)) for row in rows] for name in names]
    return Table(f"the {part}s' attributes", [*first, *names], [*first.values(), *columns], part,
                 [repr(plain(label)) for label in labels])
