"""The exceptions and the warning that pegver raises."""

from typing import Literal


class PegverWarning(UserWarning):
    """A result is given, but something about it may surprise you."""


class PegverError(ValueError):
    """The base class of pegver's errors."""


class ParseError(PegverError):
    """A text could not be read. The fault is in `text[span[0]:span[1]]`."""

    text: str
    message: str
    span: tuple[int, int]
    hint: str | None


class InvalidVersion(ParseError):
    """The text is not a version of the scheme."""


class InvalidRange(ParseError):
    """The text is not a range of the scheme."""


class InvalidScheme(PegverError):
    """No scheme has this name, or a scheme's files have a fault."""


class InexpressibleError(PegverError):
    """The scheme has no way to write the result."""


class ConflictError(PegverError):
    """No version at all can meet the requirements at `positions`, which count from zero."""

    positions: list[int]


class RewriteError(PegverError):
    """A range was not rewritten, for the given `reason`."""

    reason: Literal["below", "excluded", "placeholder", "inexpressible", "unsupported"]


class ScanError(PegverError):
    """An inventory or a source of records could not be opened or read."""
