"""The errors."""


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

    `at_least` is the number of flows or points that were counted or listed by then.
    """

    def __init__(self, message: str, at_least: int = 0) -> None:
        super().__init__(message)
        self.at_least = at_least
