"""The library's scaled integers as the numbers that they stand for."""
from typing import Sequence, Union

import numpy as np

from ._tables import Array


def integers_in(data: bytes) -> Array:
    return np.frombuffer(data, dtype=np.int64)


def unscaled(units: Array, decimals: Union[int, Sequence[int]]) -> Array:
    """Integers if there are no decimals, and else floats. `decimals` may differ from column to column."""
    places = np.asarray(decimals, dtype=np.int64)
    if not places.any():
        return units
    values: Array = units / 10.0**places
    if places.ndim == 1 and (np.abs(units[..., places == 0]) > 2**53).any():
        # A float would round these integers.
        values = values.astype(object)
        values[..., places == 0] = units[..., places == 0].astype(object)
    return values
