"""Ranges as sets, and the functions that work with them."""

import contextlib
import dataclasses
import operator
import pickle
import random
import warnings
from pathlib import Path

import pytest

import pegver
from pegver import PegverError, PegverWarning, Range, Version

EXAMPLES = Path(__file__).parents[2] / "examples"
VERSIONS = [f"{major}.{minor}.0{label}" for major in range(4) for minor in range(5) for label in ["", "-rc.1"]]
RANGES = ["^1.2", "<1.4.0", "*", "~1.3", ">=1.3.0-rc.0 <3", "1.2.0 || ^3", ">=1.2.0 <2.0.0"]


@pytest.mark.parametrize("name", ["or_", "and_", "sub", "xor"])
def test_operators_agree_with_sets_of_members(name):
    apply = getattr(operator, name)
    for left in RANGES:
        for right in RANGES:
            a, b = Range(left, "npm"), Range(right, "npm")
            result = apply(a, b)
            assert set(result.filter(VERSIONS)) == apply(set(a.filter(VERSIONS)), set(b.filter(VERSIONS)))
            assert apply(a, right) == result == apply(left, b)


def test_the_methods_of_set():
    wide, narrow = Range("^1.2", "npm"), Range("~1.3", "npm")
    assert narrow < wide and wide > narrow and not wide <= narrow
    assert wide <= (same := Range("^1.2.0", "npm")) and not wide < same
    assert narrow.issubset(wide) and wide.issuperset("1.5.0") and wide.isdisjoint(~wide)
    assert narrow.union("~1.2", "^1.4") == wide == Range("*", "npm").intersection(">=1.2", "<2")
    assert wide.difference("~1.2", "^1.4") == narrow and wide.difference() == wide
    assert wide and not wide - wide and len({wide, Range(">=1.2.0 <2.0.0", "npm")}) == 1


def test_filter_gives_back_what_it_was_given():
    version = Version("1.3.0", "npm")
    assert Range("^1.2", "npm").filter(iter(["1.2.0", version, "2.0.0"])) == ["1.2.0", version]
    with pytest.raises(TypeError, match="not one str"):
        Range("[1,)", "maven").filter("12")
    with pytest.raises(pegver.InvalidVersion):
        Range("^1.2", "npm").filter(["1.2.0", "next"])


def test_intervals_and_texts():
    (only,) = Range("[1,2)", "maven").intervals()
    assert only == pegver.Interval("all", Version("1", "maven"), True, Version("2", "maven"), False)
    assert Range("[1,2)", "maven").vers() == "vers:maven/>=1|<2"
    assert (Range(">=4.0", "pep440") - "<4.17.21").to_text(releases_only=True) == ">=4.17.21"
    with pytest.raises(pegver.InexpressibleError):
        (Range("1", "cargo") | "3").to_text()


def test_warnings_use_the_warnings_module():
    with pytest.warns(PegverWarning, match="soft"):
        Range("1.5", "maven")
    with pytest.warns(PegverWarning, match="syntax of pep440"):
        (Range("<1", "pep440") | ">=3").to_text()
    with warnings.catch_warnings(), pytest.raises(PegverWarning):
        warnings.simplefilter("error")
        pegver.convert(Version("1.2.3-4", "debian"), "npm")


def test_select():
    ranges = [Range("^1.2", "npm"), Range("<1.4.0", "npm")]
    assert str(pegver.select(ranges, VERSIONS)) == "1.3.0"
    assert str(pegver.select(ranges, VERSIONS, pick="lowest")) == "1.2.0"
    assert pegver.select(ranges, ["3.0.0"]) is None
    with pytest.raises(pegver.ConflictError) as caught:
        pegver.select([Range("*", "npm"), ranges[0], Range("^3", "npm")], VERSIONS)
    assert caught.value.positions == [1, 2]


def test_updates_and_rewrites():
    assert str(pegver.newest(Version("1.2.0", "npm"), VERSIONS, "minor")) == "1.4.0"
    assert str(pegver.latest(["1.0", "2.0rc1"], "pep440")) == "1.0"
    assert str(pegver.latest(["1.0", "2.0rc1"], "pep440", include_prerelease=True)) == "2.0rc1"
    assert pegver.rewrite("^1.2.3", Version("2.4.1", "npm"), "widen") == "^1.2.3 || ^2.0.0"
    with pytest.raises(pegver.RewriteError) as caught:
        pegver.rewrite("^3", Version("2.4.1", "npm"))
    assert caught.value.reason == "below"


def test_convert():
    assert str(pegver.convert(Version("1.2.3-rc.1", "cargo"), "debian")) == "1.2.3~rc.1"
    converted = pegver.convert(Range("^1.2.3", "npm"), "pep440")
    assert (str(converted), converted.fidelity) == (">=1.2.3,<2.0.0", "releases")
    assert converted.alternatives == [[(">=", Version("1.2.3", "pep440")), ("<", Version("2", "pep440"))]]
    assert converted.witness.is_prerelease and "1.5" in converted.range
    with pytest.raises(pegver.InexpressibleError, match="epoch"):
        pegver.convert(Version("1!2", "pep440"), "npm")


def test_convert_to_a_dependency():
    converted = pegver.convert(Range("~=1.4.2", "pep440"), "debian", name="python3-frob")
    assert str(converted) == converted.dependency == "python3-frob (>= 1.4.2), python3-frob (<< 1.5~~)"
    assert (converted.text, converted.symbols) == ("(>= 1.4.2), (<< 1.5~~)", {">=": ">=", "<": "<<"})
    with pytest.raises(PegverError, match="not the name of a package"):
        pegver.convert(Range("^1", "npm"), "debian", name="a, b")
    with pytest.raises(pegver.InexpressibleError, match="one line"):
        pegver.convert(Range("^1", "npm"), "maven", name="frob")
    with pytest.raises(TypeError, match="needs a Range"):
        pegver.convert(Version("1.0.0", "npm"), "debian", name="frob")


def test_a_converted_range_of_pickle_format_1_opens():
    stored = (
        b"ccopy_reg\n_reconstructor\np0\n(cpegver._results\nConvertedRange\np1\nc__builtin__\nobject\np2\nNtp3\nRp4\n"
        b"(dp5\nVtext\np6\nV(<< 2~~)\np7\nsVrange\np8\nc__builtin__\ngetattr\np9\n(cpegver\nRange\np10\nV_restore\n"
        b"p11\ntp12\nRp13\n(V(<< 2~~)\np14\ncpegver\nScheme\np15\n(Vdebian\np16\ntp17\nRp18\ntp19\nRp20\n"
        b"sValternatives\np21\n(lp22\n(lp23\n(V<\np24\ng9\n(cpegver\nVersion\np25\nV_restore\np26\ntp27\nRp28\n"
        b"(V2~~\np29\ng18\ntp30\nRp31\ntp32\naasVfidelity\np33\nVexact\np34\nsVwitness\np35\nNsb."
    )
    converted = pegver.convert(Range("<2", "pep440"), "debian")
    assert pickle.loads(stored) == dataclasses.replace(converted, symbols={})
    assert pickle.loads(pickle.dumps(converted)) == converted


def test_scan(tmp_path):
    report = pegver.scan(EXAMPLES / "inventory.txt", EXAMPLES / "advisory.json")
    (affected,) = (package for package in report.packages if package.status == "affected")
    assert (report.status, affected.fixed, affected.findings[0].id) == ("affected", "1.10.0", "EXAMPLE-0001")
    ignoring = pegver.scan(EXAMPLES / "inventory.txt", EXAMPLES / "advisory.json", ignore=["EXAMPLE-0001"])
    assert ignoring.status == "not affected"

    (tmp_path / "broken.json").write_text('{"id": "A", "affected": [')
    (tmp_path / "inventory.txt").write_text("pkg:npm/example@9.0.0\n")
    report = pegver.scan(tmp_path / "inventory.txt", EXAMPLES / "advisory.json", tmp_path / "broken.json")
    assert report.status == "undecided" and "broken.json" in report.errors[0]
    with pytest.raises(pegver.ScanError, match="missing"):
        pegver.scan(tmp_path / "missing", tmp_path)


@pytest.mark.filterwarnings("ignore::pegver.PegverWarning")
@pytest.mark.parametrize("scheme", pegver.schemes(), ids=str)
def test_odd_input_raises_only_our_errors(scheme):
    """A panic would arrive as a `BaseException`, which nothing here catches."""
    pieces = [
        "1",
        "0",
        "1.2",
        "1.2.3",
        "v1",
        ".",
        "-",
        "rc",
        "*",
        ">=",
        "<",
        "==",
        "^",
        "~",
        "[",
        ")",
        ",",
        " ",
        "é",
        "9" * 25,
    ]
    generator, versions = random.Random(1), []
    for _ in range(1500):
        text = "".join(generator.choices(pieces, k=generator.randint(1, 4)))
        with contextlib.suppress(PegverError):
            versions.append(Version(text, scheme))
        with contextlib.suppress(PegverError):
            parsed = ~Range(text, scheme)
            versions += [bound for own in parsed.intervals() for bound in (own.lower, own.upper) if bound]
            assert pickle.loads(pickle.dumps(parsed)) == parsed
    assert versions
    for version in versions[:300]:
        assert version.parts is not None and version.epoch >= 0 and version.normalize()
        for use in [
            pickle.dumps,
            lambda own: own.bump("minor"),
            lambda own: own.diff(versions[0]),
            lambda own: pegver.convert(own, "debian"),
            lambda own: pegver.newest(own, versions[:5]),
            lambda own: pegver.rewrite(">=1.0.0", own, "bump"),
        ]:
            with contextlib.suppress(PegverError):
                use(version)


def test_a_warning_names_the_argument_that_answers_it():
    with pytest.warns(PegverWarning, match="follow_prereleases=True moves to 2.0.0-rc.2"):
        pegver.newest(Version("2.0.0-rc.1", "npm"), ["2.0.0-rc.2"])
    wanted, listed = [Range("6.0.1", "nuget")], ["6.0.1", "7.0"]
    with pytest.warns(PegverWarning, match='would install 6.0.1; use pick="native"'):
        assert str(pegver.select(wanted, listed)) == "7.0"
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert str(pegver.select(wanted, listed, pick="highest")) == "7.0"
    with pytest.raises(pegver.InvalidVersion, match=r"\(loose=True\)"):
        Version("01.2.3", "npm")


def test_relate_gives_witnesses():
    relation = Range("~1.2", "npm").relate("^1")
    assert relation == pegver.Relation("subset", Version("1.2.0", "npm"), None, Version("1.0.0", "npm"))


def test_a_range_in_vers_names_its_scheme_and_is_answered_in_vers():
    rest = Range("vers:npm/>=1.0.0|<3.0.0") - "vers:npm/>=2.0.0"
    assert (rest.scheme.name, rest.to_text()) == ("npm", "vers:npm/>=1.0.0|<2.0.0")
    with pytest.raises(TypeError, match="needs a scheme"):
        Range("^1")
    with pytest.raises(pegver.InvalidScheme, match="cpan"):
        Range("vers:cpan/1")
