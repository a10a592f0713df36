"""Arrays and data frames as the tables that the library reads."""
import sys
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Optional, Union

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError
from ._keywords import plain, refuse

Array = NDArray[Any]
Column = Union[Array, list[Any]]


@dataclass(frozen=True)
class Table:
    """A column is a list, or a contiguous array of int64 or float64. None, and NaN in an array, is an empty cell."""

    name: str
    header: list[Any]
    columns: list[Column]
    row_word: str  # starts a message about a row, before its label or else its index
    row_labels: Optional[list[Any]] = None
    is_series: bool = False  # Its last column then holds amounts under whatever name.


def is_instance(value: object, package: str, name: str) -> bool:
    """Imports nothing: whoever has such an object has imported its package."""
    return isinstance(value, getattr(sys.modules.get(package), name, ()))


def is_frame(value: object) -> bool:
    return is_instance(value, "pandas", "DataFrame")


def is_series(value: object) -> bool:
    return is_instance(value, "pandas", "Series")


def is_sparse(value: object) -> bool:
    return is_instance(value, "scipy.sparse", "spmatrix") or is_instance(value, "scipy.sparse", "sparray")


def cell(value: Any) -> Any:
    """NaN and pandas' NA are an empty cell, since that is what a table makes of one."""
    value = plain(value)
    is_nan = isinstance(value, float) and value != value
    return None if is_nan or value is getattr(sys.modules.get("pandas"), "NA", None) else value


def column_of(values: Array) -> Column:
    """A copy, so that later changes to the values do not reach the problem."""
    if values.dtype.kind in "iu" and np.can_cast(values.dtype, np.int64):
        return np.array(values, dtype=np.int64, order="C")
    if values.dtype.kind == "f" and values.dtype.itemsize == 8:
        return np.array(values, dtype=np.float64, order="C")
    return [plain(value) for value in values]


def numbers_of(name: str, values: Any, *dimensions: int) -> Array:
    """An array with one of these numbers of dimensions, and without NaN."""
    if np.ma.is_masked(values):  # type: ignore[no-untyped-call]
        raise InputError(f"{name} has masked entries")
    if is_sparse(values):
        values = values.toarray()
    try:
        array = np.asarray(values)
        # In a list, one float or inf must not round the integers beside it.
        if array.dtype.kind == "f" and not isinstance(values, np.ndarray) and (np.abs(array) >= 2**53).any():
            array = np.array(values, dtype=object)
    except ValueError:
        raise InputError(f"the rows of {name} differ in length") from None
    if array.dtype.kind == "b":
        array = array.astype(np.int64)
    if array.dtype.kind not in "iufO":
        refuse(name, values, "an array of numbers")
    if array.ndim not in dimensions:
        raise InputError(f"{name} must have {' or '.join(map(str, dimensions))} dimension"
                         f"{'s' * (max(dimensions) > 1)}, but has the shape {array.shape}")
    if array.dtype.kind in "fO":
        try:
            gaps = np.argwhere(np.atleast_1d((array != array) | np.equal(array, None)))  # type: ignore[call-overload]
        except (TypeError, ValueError):
            refuse(name, values, "an array of numbers")
        if len(gaps):
            raise InputError(f"{name}{gaps[0].tolist() if array.ndim else ''} is NaN or None; "
                             "inf is an unlimited capacity, or the cost of a closed arc")
    return array


def vector_of(name: str, values: Any, length: int, per: str) -> Column:
    """One number stands for all."""
    array = numbers_of(name, values, 0, 1)
    if array.ndim == 1 and len(array) != length:
        raise InputError(f"{name} must have one entry for each of the {length} {per}, but has {len(array)}")
    return column_of(np.broadcast_to(array, (length,)))


def series_column(series: Any) -> Column:
    """A missing value is an empty cell, as in the CSV file that pandas would write."""
    if isinstance(series.dtype, np.dtype) and series.dtype in (np.int64, np.float64):
        return column_of(series.to_numpy())
    return [None if missing else plain(value) for value, missing in zip(series.array, series.isna())]


def frame_table(name: str, frame: Any, with_unnamed_index: bool) -> Table:
    index = frame.index
    levels = [level for level, label in enumerate(index.names)
              if (with_unnamed_index if label is None else label not in frame.columns)]
    columns = [index.get_level_values(level) for level in levels] + [column for _, column in frame.items()]
    return Table(name, [index.names[level] for level in levels] + list(frame.columns),
                 [series_column(column) for column in columns], f"{name}, row", list(index))


def supply_table(supplies: Any) -> Table:
    """Of a data frame, a series or a dictionary."""
    if is_frame(supplies):
        return frame_table("supplies", supplies, with_unnamed_index=supplies.index.nlevels == 1)
    if is_series(supplies):
        nodes = [plain(node) for node in supplies.index]
        return Table("supplies", ["node", "supply" if supplies.name is None else supplies.name],
                     [nodes, series_column(supplies)], "supplies, row", nodes, is_series=True)
    if not isinstance(supplies, Mapping):
        refuse("supplies", supplies, "a data frame, a series or a dictionary from node to supply, or a list of those")
    nodes = [plain(node) for node in supplies]
    return Table("supplies", ["node", "supply"], [nodes, [plain(value) for value in supplies.values()]],
                 "supplies, node", nodes)


def matrix_table(name: str, matrix: Any, supplies: Any, demands: Any) -> Table:
    """Adds the margins that are not None."""
    if is_frame(matrix):
        rows, labels = list(matrix.index), list(matrix.columns)
        columns = [series_column(column) for _, column in matrix.items()]
    else:
        array = numbers_of(f"the matrix {name}", matrix, 2)
        rows, labels = list(range(array.shape[0])), list(range(array.shape[1]))
        columns = [column_of(column) for column in array.T]
    if demands is not None:
        amounts = margin("demands", demands, labels, "columns")
        columns = [[*column, amount] for column, amount in zip(_cells(columns), amounts)]
    if supplies is not None:
        columns.append([*margin("supplies", supplies, rows, "rows"), *[None] * (demands is not None)])
        labels.append("supply")
    rows = [*map(plain, rows), *["demand"] * (demands is not None)]
    return Table(name, [None, *map(plain, labels)], [rows, *columns], f"the matrix {name}, row", rows)


def _cells(columns: list[Column]) -> list[list[Any]]:
    return [column if isinstance(column, list) else list(map(cell, column.tolist())) for column in columns]


def margin(name: str, amounts: Any, labels: list[Any], per: str) -> Column:
    if isinstance(amounts, Mapping) or is_series(amounts):
        if set(amounts.keys()) != set(labels):
            raise InputError(f"the keys of {name} must be the labels of the matrix's {per}, "
                             f"but they differ in {set(amounts.keys()) ^ set(labels)}")
        amounts = [amounts[label] for label in labels]
    return vector_of(name, amounts, len(labels), per)
