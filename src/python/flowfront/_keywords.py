"""Checks the types of keyword arguments. What their values mean is the library's business."""
import numbers
import os
from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any, Callable, NoReturn, Union

import numpy as np

from ._errors import InputError

Path = Union[str, bytes, "os.PathLike[str]"]
Number = Union[int, float, Decimal, Fraction, str]
Options = dict[str, Any]
Check = Callable[[str, Any], Any]


def refuse(keyword: str, value: object, wanted: str) -> NoReturn:
    shown = repr(value)
    raise InputError(f"{keyword} must be {wanted}, not {shown if len(shown) < 50 else 'a ' + type(value).__name__}")


def plain(value: Any) -> Any:
    """A value whose text is the number that was meant: 0.1 for a float32, and 0.25 for a fraction."""
    if isinstance(value, np.floating):
        return float(str(value))
    if isinstance(value, Fraction):
        return Decimal(value.numerator) / value.denominator
    return value


def is_path(value: object) -> bool:
    return isinstance(value, (str, bytes, os.PathLike))


def path(keyword: str, value: Any) -> bytes:
    encoded = os.fsencode(value) if is_path(value) else b""
    if not encoded or b"\0" in encoded:
        refuse(keyword, value, "the path of a file")
    return encoded


def flag(keyword: str, value: object) -> bool:
    if not isinstance(value, (bool, np.bool_)):
        refuse(keyword, value, "True or False")
    return bool(value)


def word(keyword: str, value: object) -> str:
    if not isinstance(value, str) or not value:
        refuse(keyword, value, "a string")
    return value


def objective(keyword: str, value: object) -> str:
    # The command counts objectives from 1 and an array from 0, so an integer could mean either.
    if not isinstance(value, str):
        refuse(keyword, value, 'the name of an objective, such as "c1"')
    return value


def objectives(keyword: str, value: Any) -> list[str]:
    is_several = isinstance(value, Iterable) and not isinstance(value, str)
    return [objective(keyword, name) for name in (value if is_several else [value])]


def number(keyword: str, value: Any) -> Any:
    if not isinstance(value, (numbers.Real, Decimal, str)) or isinstance(value, bool) or value == "":
        refuse(keyword, value, "a number")
    return plain(value)


def whole(least: int = -2**63 + 1, most: int = 2**63 - 1) -> Callable[[str, Any], int]:
    def check(keyword: str, value: Any) -> int:
        is_whole = isinstance(value, numbers.Integral) or (isinstance(value, float) and value.is_integer())
        if not is_whole or isinstance(value, bool) or not least <= int(value) <= most:
            refuse(keyword, value, f"a whole number from {least} to {most}")
        return int(value)
    return check


def seconds(keyword: str, value: Any) -> float:
    if not isinstance(value, (numbers.Real, Decimal)) or not 0 <= float(value) < float("inf"):
        refuse(keyword, value, "a number of seconds")
    return float(value)


def pairs(check_key: Check, check_value: Check, example: str) -> Check:
    def check(keyword: str, value: Any) -> list[tuple[Any, Any]]:
        if not isinstance(value, Mapping):
            refuse(keyword, value, f"a dictionary such as {example}")
        return [(check_key(f"each key of {keyword}", key), check_value(f"{keyword}[{key!r}]", item))
                for key, item in value.items()]
    return check


def decimal_mark(keyword: str, value: object) -> str:
    if word(keyword, value) not in ("point", "comma"):
        refuse(keyword, value, '"point" or "comma"')
    return str(value)


def anything(keyword: str, value: Any) -> Any:
    return value


STATING: dict[str, Check] = {
    "objectives": objectives, "maximize": objectives, "column": pairs(word, anything, '{"capacity": "seats"}'),
    "source": anything, "target": anything, "amount": number, "allow_surplus": flag, "allow_shortage": flag,
    "undirected": flag, "lot": number, "decimals": whole(0, 18), "decimal_mark": decimal_mark,
    "supplies": anything, "matrix": flag, "encoding": word,
}
ASKING: dict[str, Check] = {
    "set": word, "method": word, "no_presolve": flag, "with_flows": flag, "objective": objective, "exact": number,
    "budget": pairs(objective, number, '{"cost": 36}'), "best": objective, "within": number,
    "threads": whole(0, 4096), "time_limit": seconds, "checkpoint": path, "checkpoint_every": seconds,
}


def checked(options: Options, checks: Mapping[str, Check]) -> Options:
    """Leaves out those that are None."""
    for keyword in options:
        if keyword not in checks:
            raise InputError(f"{keyword} is no keyword argument here; a problem is stated with {', '.join(checks)}")
    return {keyword: checks[keyword](keyword, value) for keyword, value in options.items() if value is not None}
