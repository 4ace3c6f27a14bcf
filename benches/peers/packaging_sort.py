"""For each line of standard input, prints the nanoseconds that `packaging` takes to parse and sort a file's lines.

Usage: python3 packaging_sort.py FILE
"""

import sys
import time
from pathlib import Path

from packaging.version import InvalidVersion, Version


def one_pass(lines: list[str]) -> int:
    start = time.perf_counter_ns()
    versions = []
    for line in lines:
        try:
            versions.append(Version(line))
        except InvalidVersion:
            pass  # A few real strings are invalid.
    versions.sort()
    return time.perf_counter_ns() - start


listed = Path(sys.argv[1]).read_text().split("\n")
for _ in sys.stdin:
    print(one_pass(listed), flush=True)
