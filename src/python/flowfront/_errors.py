"""The errors, and the library's messages in Python's spelling."""
import re


class Error(Exception):
    """Every failure that flowfront reports. Raised as such when the machine fails, as in a failed write."""


class InputError(Error, ValueError):
    """A bad argument, malformed data, or input past a limit."""


class Infeasible(Error):
    """No flow meets the supplies. The message names a cut."""


class Unbounded(Error):
    """The answer is infinite. The message names a cycle."""


class Stopped(Error):
    """The time ran out before an answer that cannot be marked as partial.

    `at_least` is the number of flows that were counted or listed by then.
    """

    def __init__(self, message: str, at_least: int = 0) -> None:
        super().__init__(message)
        self.at_least = at_least


# Users' own text is in quotes, and stays as it is.
_OPTION = re.compile(r'"[^"]*"|(?<!\S)--(?P<name>[a-z]+(?:-[a-z]+)*)'
                     r'(?: (?P<role>\w+)=NAME| (?P<value>[\d.]*\d|FILE|point|nondominated|extreme)\b)?')


def _keyword(match: "re.Match[str]") -> str:
    if not match["name"]:
        return match[0]
    keyword = match["name"].replace("-", "_")
    if match["role"]:
        return f'{keyword}={{"{match["role"]}": NAME}}'
    return f"{keyword}={match['value']}" if match["value"] else f"`{keyword}`"


def with_keywords(message: str) -> str:
    """Spells the command's options as keyword arguments."""
    return _OPTION.sub(_keyword, message)
