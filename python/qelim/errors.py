"""What can go wrong."""
from __future__ import annotations


class Error(Exception):
    """The base of qelim's errors. `exit_code` is what the program would end with."""

    exit_code = 1


class BadInput(Error, ValueError):
    """A bad formula, option or argument. For a mistake in text, `line` and `column` count from 1."""

    exit_code = 2
    line: int | None = None
    column: int | None = None


class LimitReached(Error):
    """Time, memory or a size ran out."""

    exit_code = 3


class Timeout(LimitReached, TimeoutError):
    """The time limit was reached."""


class Declined(Error):
    """The method that was forced cannot do this problem, or a true claim got no proof."""

    exit_code = 4


class Cancelled(Error):
    """The `progress` function returned False."""


class InternalError(Error):
    """A fault in qelim, such as an answer that failed verification."""


class InputWarning(UserWarning):
    """The input is valid, but may not mean what was intended."""
