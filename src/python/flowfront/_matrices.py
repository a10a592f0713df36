"""Matrices of costs as a problem, dense or sparse."""
from collections.abc import Mapping
from typing import Any

import numpy as np

from . import _keywords, _native
from ._errors import InputError
from ._keywords import Options
from ._sources import Arrays, Source
from ._tables import Array, Table, is_frame, is_sparse, margin, matrix_table, numbers_of


def matrix_source(costs: Any, supplies: Any, demands: Any) -> Source:
    if not isinstance(costs, Mapping):
        is_one = is_frame(costs) or not isinstance(costs, (list, tuple, np.ndarray)) or (
            not any(is_frame(part) or is_sparse(part) for part in costs) and numbers_of("costs", costs, 2, 3).ndim == 2)
        costs = {f"c{k}": matrix for k, matrix in enumerate([costs] if is_one else costs, 1)}
    if not costs:
        raise InputError("costs must have at least one matrix")
    matrices = {_keywords.objective("each key of costs", name): matrix for name, matrix in costs.items()}
    if any(map(is_sparse, matrices.values())):
        return SparseMatrices(matrices, supplies, demands)
    return Matrices(matrices, supplies, demands)


class Matrices(Source):
    name = "matrices"
    unfit_keywords = "supplies", "encoding"

    def __init__(self, matrices: dict[str, Any], supplies: Any, demands: Any) -> None:
        self._tables: list[Table] = []
        for name, matrix in matrices.items():
            margins = (None, None) if self._tables else (supplies, demands)
            self._tables.append(matrix_table(name, matrix, *margins))

    def state(self, call: _native.Call, options: Options) -> _native.Problem:
        return _native.from_matrices(call, self._tables, {**options, "matrix": True})


class SparseMatrices(Source):
    """The stored entries are the arcs, as in SciPy's graphs. They become arrays, so no dense matrix is ever made."""

    name = "sparse matrices"
    unfit_keywords = "supplies", "encoding", "column"

    def __init__(self, matrices: dict[str, Any], supplies: Any, demands: Any) -> None:
        sparse = {name: _canonical(name, matrix) for name, matrix in matrices.items() if is_sparse(matrix)}
        first, self._pattern = next(iter(sparse.items()))
        self._rows, self._columns = self._pattern.tocoo().row, self._pattern.indices
        self._costs = {}
        for name, matrix in matrices.items():
            matrix = sparse[name] if name in sparse else numbers_of(f"the matrix {name}", matrix, 2)
            if matrix.shape != self._pattern.shape:
                raise InputError(f"the matrix {name} has the shape {matrix.shape}, but {first} {self._pattern.shape}")
            if name in sparse and not (np.array_equal(matrix.indptr, self._pattern.indptr)
                                       and np.array_equal(matrix.indices, self._columns)):
                raise InputError(f"the matrices {first} and {name} store different entries, which leaves open whether "
                                 "a missing one is no arc or costs 0; store the zeros, or give one as a dense array")
            self._costs[name] = matrix.data if name in sparse else matrix[self._rows, self._columns]
        self._margins = [None if amounts is None else np.array(margin(name, amounts, list(range(count)), per))
                         for name, amounts, count, per in zip(("supplies", "demands"), (supplies, demands),
                                                              self._pattern.shape, ("rows", "columns"))]
        if any(amounts is not None and (amounts < 0).any() for amounts in self._margins):
            raise InputError("supplies and demands must not be negative")

    def state(self, call: _native.Call, options: Options) -> _native.Problem:
        options = {keyword: value for keyword, value in options.items() if keyword != "matrix"}
        is_adjacency, is_route = options.pop("adjacency", False), "source" in options
        rows, columns = self._pattern.shape
        if is_adjacency and rows != columns:
            raise InputError(f"adjacency needs a square matrix, but it has the shape {self._pattern.shape}")
        if is_route and rows == columns and not is_adjacency:
            raise InputError("rows and columns are different nodes, so a route could use only its direct entry; "
                             "give adjacency=True")
        if is_adjacency and not is_route and all(amounts is None for amounts in self._margins):
            raise InputError("adjacency needs supplies and demands, or source and target")
        first_column = 0 if is_adjacency else rows
        for keyword, first, count in [("source", 0, rows), ("target", first_column, columns)] * is_route:
            if options.get(keyword) not in range(count):
                raise InputError(f"{keyword}: there is no node {options.get(keyword)!r}")
            options[keyword] += first
        supplies, demands = (np.full(count, int(not is_adjacency and not is_route)) if amounts is None else amounts
                             for amounts, count in zip(self._margins, self._pattern.shape))
        heads = self._columns.astype(np.int64) + first_column
        # The diagonal keeps its place among the entries, and carries nothing.
        capacity = np.where(self._rows == heads, 0, np.inf)
        net = supplies - demands if is_adjacency else np.concatenate([supplies, -demands])
        return Arrays(self._rows, heads, self._costs, net, capacity, None).state(call, options)

    def flow(self, amounts: Array) -> Any:
        flow = type(self._pattern)((amounts, self._columns, self._pattern.indptr), self._pattern.shape, copy=True)
        flow.eliminate_zeros()
        return flow


def _canonical(name: str, matrix: Any) -> Any:
    """A copy by rows, with each entry once."""
    if matrix.ndim != 2:
        raise InputError(f"the matrix {name} must have 2 dimensions, but has the shape {matrix.shape}")
    matrix = matrix.tocsr(copy=True)
    matrix.sum_duplicates()
    return matrix
