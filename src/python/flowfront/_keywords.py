"""Checks the types of keyword arguments, by the library's table of options. What the values mean is its business."""
import numbers
import os
from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from functools import cache
from typing import Any, Callable, NoReturn, Union

import numpy as np

from . import _native
from ._errors import InputError

Path = Union[str, bytes, "os.PathLike[str]"]
Number = Union[int, float, Decimal, Fraction, str]
Options = dict[str, Any]
Check = Callable[[str, Any], Any]


def refuse(keyword: str, value: object, wanted: str) -> NoReturn:
    shown = repr(value)
    raise InputError(f"{keyword} must be {wanted}, not {shown if len(shown) < 50 else 'a ' + type(value).__name__}")


def plain(value: Any) -> Any:
    """A value whose text is what was meant: 0.1 for a float32, 0.25 for a fraction, and one text for equal tuples."""
    if isinstance(value, np.floating):
        # The shortest text of a large float32 is another whole number.
        return float(value) if float(value).is_integer() else float(str(value))
    if isinstance(value, Fraction):
        return Decimal(value.numerator) / value.denominator
    if isinstance(value, tuple):
        return getattr(value, "_make", tuple)(map(_plain_part, value))
    return frozenset(map(_plain_part, value)) if isinstance(value, frozenset) else value


def _plain_part(value: Any) -> Any:
    """A tuple shows its items by `repr`, which under NumPy 2 names their types."""
    value = plain(value)
    if isinstance(value, (np.number, np.bool_, np.character)):
        value = value.item()
    return int(value) if isinstance(value, float) and value.is_integer() else value


def several(value: Any) -> list[Any]:
    """The items of a list or a tuple, and else the one value."""
    return list(value) if isinstance(value, (list, tuple)) else [value]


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


def columns(keyword: str, value: Any) -> list[str]:
    """A string may list several, as it does for the command."""
    names = [word(keyword, name) for name in several(value)]
    return value.split(",") if isinstance(value, str) else names


def number(keyword: str, value: Any) -> Any:
    if not isinstance(value, (numbers.Real, Decimal, str)) or isinstance(value, bool) or value == "":
        refuse(keyword, value, "a number")
    value = plain(value)
    # With an exponent, no decimal mark can make thousands of 1.250.
    return f"{value:e}" if isinstance(value, Decimal) else value


def whole(least: int, most: int) -> Check:
    def check(keyword: str, value: Any) -> int:
        is_whole = isinstance(value, numbers.Integral) or (isinstance(value, float) and value.is_integer())
        if not is_whole or isinstance(value, bool) or not least <= int(value) <= most:
            refuse(keyword, value, f"a whole number from {least} to {most}")
        return int(value)
    return check


def wholes(least: int, most: int) -> Check:
    def check(keyword: str, value: Any) -> list[int]:
        items = list(value) if isinstance(value, Iterable) and not isinstance(value, str) else [value]
        if not items:
            refuse(keyword, value, "at least one number")
        return [whole(least, most)(f"each of {keyword}", item) for item in items]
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


def anything(keyword: str, value: Any) -> Any:
    return value


# A node may have any label, and supplies may be a table, so each kind of problem checks those two itself.
_FORMS: dict[str, Check] = {
    "flag": flag, "text": word, "node": anything, "number": number, "seconds": seconds, "path": path,
    "paths": anything, "choice": word, "objective": objective, "objectives": objectives,
    "columns": columns, "numbers_by_name": pairs(objective, number, '{"cost": 36}'),
    "names_by_role": pairs(word, anything, '{"capacity": "seats"}'),
}


def _checks(keywords: list[tuple[Any, ...]], of_problem: bool = False) -> dict[str, Check]:
    bounded = {"whole": whole, "wholes": wholes}
    return {keyword: bounded[form](least, most) if form in bounded else _FORMS[form]
            for keyword, form, least, most, states_problem, *_ in keywords if states_problem == of_problem}


STATING = _checks(_native.keywords_of_command("solve"), of_problem=True)


@cache
def asking(command: str) -> Mapping[str, Check]:
    return _checks(_native.keywords_of_command(command))


def parameters(family: str) -> Mapping[str, Check]:
    return _checks(_native.keywords_of_family(word("family", family)))


def joined(earlier: Options, later: Options) -> Options:
    """A later option replaces an earlier one, but dictionaries of limits and of columns add up, key by key."""
    options = {**earlier, **later}
    for keyword in options.keys() & {"at_most", "at_least", "column"}:
        parts = [part for part in (earlier.get(keyword), later.get(keyword)) if part is not None]
        if all(isinstance(part, Mapping) for part in parts):
            options[keyword] = {key: value for part in parts for key, value in part.items()} if parts else None
    return options


def checked(options: Options, checks: Mapping[str, Check]) -> Options:
    """Leaves out those that are None, and flags that are False."""
    for keyword in options:
        if keyword not in checks:
            raise InputError(f"{keyword} is no keyword argument here; a problem is stated with {', '.join(checks)}")
    values = {keyword: checks[keyword](keyword, value) for keyword, value in options.items() if value is not None}
    return {keyword: value for keyword, value in values.items() if checks[keyword] is not flag or value}
