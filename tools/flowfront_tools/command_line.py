"""Arguments, messages and exit codes that are the same in every tool."""
import argparse
import signal
import sys
from pathlib import Path
from typing import Callable, NoReturn, Optional


class ToolError(Exception):
    """Ends a tool with a sentence for the user."""


def make_parser(description: Optional[str]) -> argparse.ArgumentParser:
    return argparse.ArgumentParser(description=description, allow_abbrev=False,
                                   formatter_class=argparse.RawDescriptionHelpFormatter)


def add_program_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--program", metavar="FILE",
                        help="the flowfront command (default: $FLOWFRONT, or the one beside this tool)")


def positive_int(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number from 1")
    return int(text)


def positive_float(text: str) -> float:
    if not 0 < float(text) < float("inf"):
        raise argparse.ArgumentTypeError(f"{text!r} is not a positive number")
    return float(text)


def counts(text: str) -> list[int]:
    """Reads a list such as 1,2,8 or 1-6."""
    values: set[int] = set()
    for part in text.split(","):
        first, _, last = part.partition("-")
        span = range(positive_int(first), positive_int(last or first) + 1)
        if not span:
            raise argparse.ArgumentTypeError(f"{part!r} is an empty range")
        values.update(span)
    return sorted(values)


def progress(line: str) -> None:
    print(line, file=sys.stderr, flush=True)


def run_tool(main: Callable[[], None]) -> NoReturn:
    # An orderly exit also ends the run under way and removes scratch files.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    try:
        main()
    except (ToolError, OSError) as error:
        sys.exit(f"{Path(sys.argv[0]).name}: {error}")
    except KeyboardInterrupt:
        sys.exit(130)
    sys.exit(0)
