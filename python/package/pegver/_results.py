"""The plain records that pegver's functions return."""

from dataclasses import dataclass, field
from typing import Literal

from pegver._native import Range, Version


@dataclass(frozen=True)
class Interval:
    """The versions between two bounds. A bound of `None` leaves that side open.

    `of` says which of the versions between the bounds belong to the range. It is "all" unless the scheme treats
    pre-releases apart, as npm does.
    """

    of: Literal["all", "releases", "prereleases"]
    lower: Version | None
    includes_lower: bool
    upper: Version | None
    includes_upper: bool


@dataclass(frozen=True)
class Relation:
    """How one range lies to another, and versions that show it.

    `kind` is exact. A version may be `None` although there is one, where the order has no lowest such version.
    """

    kind: Literal["equal", "subset", "superset", "disjoint", "overlap"]
    in_both: Version | None
    only_in_first: Version | None
    only_in_second: Version | None


@dataclass(frozen=True)
class ConvertedRange:
    """A range in another scheme. `str()` gives its text, or the whole `dependency` if a name was given.

    `alternatives` holds the bounds: a version is a member if it meets every comparison of one alternative.
    `symbols` gives each of their operators as the target writes it, such as Debian's "<<" for "<".
    `witness` is a version of the source on which the two ranges differ, if one was found.
    """

    text: str
    range: Range
    alternatives: list[list[tuple[str, Version]]]
    fidelity: Literal["exact", "releases", "inexact"]
    witness: Version | None
    symbols: dict[str, str] = field(default_factory=dict)
    dependency: str | None = None

    def __str__(self) -> str:
        return self.dependency or self.text

    def __setstate__(self, state: dict[str, object]) -> None:
        """A pickle may have no `symbols`, and then opens with none."""
        self.__dict__.update({"symbols": {}, **state})


@dataclass(frozen=True)
class Finding:
    """A record that affects a package. `severity` holds pairs of a scoring system and a score."""

    id: str
    fixed: str | None
    aliases: list[str]
    summary: str | None
    severity: list[tuple[str, str]]


@dataclass(frozen=True)
class Package:
    """One package of an inventory. `fixed` mends all its findings, and `causes` says what could not be decided."""

    url: str
    status: Literal["affected", "not affected", "undecided", "ignored"]
    findings: list[Finding]
    fixed: str | None
    causes: list[str]
    warnings: list[str]


@dataclass(frozen=True)
class Report:
    """The result of a scan. Only the status "not affected" is an all-clear.

    `errors` names the records that could not be read, and `doubts` the files that may have held some.
    """

    status: Literal["affected", "not affected", "undecided", "ignored"]
    packages: list[Package]
    errors: list[str]
    doubts: list[str]
    notes: list[str]
