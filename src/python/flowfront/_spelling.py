"""Messages name options as the command does. The table of options gives each its spelling in a call."""
import re
from functools import cache

from . import _native

_SIDE = r"'[^']*'|\w+(?:\.\d+)?"
# Messages put the users' own text in quotes or braces, and it stays as it is.
_OWN_TEXT_OR_OPTION = re.compile(
    rf"""(?<![^ (])(?:"(?:[^"]|"")*"|{{[^}}]*}}|(--[a-z-]+)(?: ({_SIDE})(?:=({_SIDE}))?)?)""")
_keywords = cache(_native.all_keywords)


def _literal(word: str, may_be_number: bool = False) -> str:
    is_bare = word in ("NAME", "ROLE", "VALUE") or (may_be_number and word[0].isdigit())
    return word if is_bare else '"' + word.strip("'") + '"'


def _as_keyword(match: "re.Match[str]") -> str:
    name, first, second = match.groups()
    options = [(keyword, form, placeholder, words) for keyword, form, *_, option, placeholder, words in _keywords()
               if option == name]
    for keyword, form, placeholder, words in options:
        if second and "=" in placeholder:
            return f"{keyword}={{{_literal(first)}: {_literal(second, form == 'numbers_by_name')}}}"
        if first and not second and form != "flag" and (first in (placeholder, *words) or first[0].isdigit()):
            return f"{keyword}={_literal(first) if first in words else first}"
    return f"`{options[0][0]}`{match[0][len(name):]}" if options else match[0]


def with_keywords(message: str) -> str:
    """`--lot 0.25` becomes `lot=0.25`. The options of other programs stay as they are."""
    return _OWN_TEXT_OR_OPTION.sub(_as_keyword, message)
