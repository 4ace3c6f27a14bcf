"""Prints pegver's time over that of `packaging` and univers, in one run.

Usage: python3 python/benchmark.py CORPUS_FOLDER

`docs/performance.md` says what the folder holds.
"""

import contextlib
import random
import statistics
import sys
import time
import warnings
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from packaging import specifiers, version
from univers.versions import DebianVersion

from pegver import Range, Version

ROUNDS = 15


def read(name: str, *parsers: Callable[[str], object]) -> list[str]:
    """The shuffled lines of a file that every parser accepts."""
    lines = []
    for line in (Path(sys.argv[1]) / name).read_text(encoding="utf-8").splitlines():
        with contextlib.suppress(ValueError):
            for parse in parsers:
                parse(line)
            lines.append(line)
    random.Random(1).shuffle(lines)
    return lines


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def race(work: str, peer: str, ours: Callable[[], object], theirs: Callable[[], object]) -> None:
    """The sides take turns, so that a change in the machine's speed falls on both alike."""
    ratio = statistics.median(seconds(ours) / seconds(theirs) for _ in range(ROUNDS))
    print(f"| {work} | {peer} | {ratio:.3f} |")


def race_sorting(work: str, peer: str, scheme: str, theirs: Callable[[str], Any]) -> None:
    lines = read(f"{scheme}-versions.txt", partial(Version, scheme=scheme), theirs)
    race(
        work,
        peer,
        lambda: sorted([Version(line, scheme) for line in lines]),
        lambda: sorted([theirs(line) for line in lines]),
    )


def race_membership() -> None:
    versions = read("pep440-versions.txt", partial(Version, scheme="pep440"), version.Version)[:300]
    ranges = read("pep440-ranges.txt", partial(Range, scheme="pep440"), specifiers.SpecifierSet)[:1000]

    def count(ranges: list[Any], versions: list[Any]) -> int:
        return len([None for wanted in ranges for candidate in versions if candidate in wanted])

    ours = [Range(text, "pep440") for text in ranges], [Version(text, "pep440") for text in versions]
    theirs = [specifiers.SpecifierSet(text) for text in ranges], [version.Version(text) for text in versions]
    race("test a parsed version against a parsed range", "`packaging`", partial(count, *ours), partial(count, *theirs))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    warnings.simplefilter("ignore")
    print("| Work | Against | Ratio |\n|---|---|---|")
    race_sorting("parse and sort Python versions", "`packaging`", "pep440", version.Version)
    race_membership()
    race_sorting("parse and sort Debian versions", "univers", "debian", DebianVersion)
