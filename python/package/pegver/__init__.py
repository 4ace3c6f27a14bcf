"""Parse, order and match software versions in many schemes, with exact set algebra on ranges.

>>> Version("1.10.0", "npm") in Range("^1.2", "npm")
True
"""

from pegver._errors import (
    ConflictError,
    InexpressibleError,
    InvalidRange,
    InvalidScheme,
    InvalidVersion,
    ParseError,
    PegverError,
    PegverWarning,
    RewriteError,
    ScanError,
)
from pegver._native import Range, Scheme, Version, convert, latest, newest, rewrite, scan, schemes, select
from pegver._results import ConvertedRange, Finding, Interval, Package, Relation, Report

__all__ = [
    "ConflictError",
    "ConvertedRange",
    "Finding",
    "InexpressibleError",
    "Interval",
    "InvalidRange",
    "InvalidScheme",
    "InvalidVersion",
    "Package",
    "ParseError",
    "PegverError",
    "PegverWarning",
    "Range",
    "Relation",
    "Report",
    "RewriteError",
    "ScanError",
    "Scheme",
    "Version",
    "convert",
    "latest",
    "newest",
    "rewrite",
    "scan",
    "schemes",
    "select",
]
