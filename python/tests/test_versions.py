"""Versions, schemes and errors."""

import copy
import multiprocessing
import pickle
from pathlib import Path

import pytest

import pegver
from pegver import InvalidRange, InvalidScheme, InvalidVersion, Range, Scheme, Version

SCHEMES = Path(__file__).parents[2] / "examples" / "schemes"
TABLE, GRAMMAR = "format = 1\nrules.version = 'number'", "version = { ASCII_DIGIT+ }"


def test_versions_compare_and_hash_by_their_order():
    low, same, high = (Version(text, "PyPI") for text in ["1.0", "1.0.0", "1.10"])
    assert low == same and hash(low) == hash(same) and str(same) == "1.0.0"
    assert low < high and high >= low and low != high and low.key < high.key
    assert low == Version("1", Scheme("pep440")) and low != "1.0"
    assert repr(high) == "Version('1.10', 'pep440')"


def test_precedence_ignores_build_metadata():
    assert Version("1.0.0+a", "semver").compare("1.0.0+b") == 0
    assert Version("1.0.0", "semver").compare("1.0.1") == -1


def test_two_schemes_are_unequal_and_have_no_order():
    npm, cargo = Version("1.0.0", "npm"), Version("1.0.0", "cargo")
    assert npm != cargo and len({npm, cargo}) == 2
    for mix in [
        lambda: npm < cargo,
        lambda: npm < "2.0.0",
        lambda: cargo in Range("*", "npm"),
        lambda: Range("*", "cargo") | Range("*", "npm"),
        lambda: Range("*", "cargo") <= Range("*", "npm"),
        lambda: pegver.select([Range("*", "cargo"), Range("*", "npm")], []),
        lambda: npm < Version("1", Scheme.from_toml("npm", TABLE, GRAMMAR)),
    ]:
        with pytest.raises(TypeError):
            mix()


def test_parts_are_python_values():
    version = Version(f"1!2.{10**30}RC1", "pep440")
    assert (version.epoch, version.release, version.is_prerelease) == (1, (2, 10**30), True)
    assert version.normalize() == f"1!2.{10**30}rc1"
    assert Version("1.2.3-rc.1", "npm").parts["minor"] == 2
    assert Version("final", "maven").release == ()


def test_bump_and_diff():
    assert str(Version("1.2.3", "npm").bump("preminor", "rc")) == "1.3.0-rc.0"
    assert str(Version("1.2.3rc1", "pep440").bump("prerelease")) == "1.2.3rc2"
    assert str(Version("1.2.3", "pep440").bump("preminor", "rc", base=1)) == "1.3.0rc1"
    assert str(Version("1.2.3", "npm").bump("prepatch", "rc", base=None)) == "1.2.4-rc"
    with pytest.raises(pegver.PegverError, match="0, 1 or None"):
        Version("1.2.3", "npm").bump("prepatch", base=2)
    assert Version("1.2", "maven").diff("1.3.0") == "minor"
    with pytest.raises(pegver.PegverError, match="minor"):
        Version("1.2.3", "npm").bump("tiny")


def test_a_bad_text_has_a_message_and_a_span_in_characters():
    with pytest.raises(InvalidRange) as caught:
        Range("[é,1) !", "maven")
    error = pickle.loads(pickle.dumps(caught.value))
    assert isinstance(error, ValueError) and error.message in str(error)
    assert error.text[slice(*error.span)] == "!"
    with pytest.raises(InvalidVersion, match="patch"):
        Version("1.2", "semver")
    with pytest.raises(InvalidScheme, match="npm"):
        Version("1.2", "nmp")


def test_a_scheme_file_can_be_loaded():
    assert Version("9", scheme := Scheme.from_toml("build", TABLE, GRAMMAR)) < Version("10", scheme)
    with pytest.raises(InvalidScheme, match="missing.toml"):
        Scheme.load("missing.toml")


def values():
    loaded = Scheme.load(min(SCHEMES.glob("*.toml")))
    return [
        Version("1.2.3-rc.1+b", "npm"),
        Version("01.2.3", "npm", loose=True),
        Version("v1.2", "cran", tag=True),
        Version("7", Scheme.from_toml("build", TABLE, GRAMMAR)),
        Range("^1.2", "npm", include_prerelease=True),
        Range(">=1.2.0 <2.0.0", "npm", by_order=True),
        Range("1.2", "cargo") | Range("3", "cargo"),
        ~Range("~=1.4", "pep440"),
        loaded,
    ]


@pytest.mark.parametrize("value", values(), ids=repr)
def test_values_pickle(value):
    again = pickle.loads(pickle.dumps(value))
    assert again == value and hash(again) == hash(value) and str(again) == str(value)
    assert copy.deepcopy(value) == value


def test_values_cross_to_another_process():
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        assert pool.map(copy.copy, values()) == values()


def test_everything_public_has_a_docstring():
    for name in pegver.__all__:
        item = getattr(pegver, name)
        assert item.__doc__, name
    for kind in [Scheme, Version, Range]:
        assert all(getattr(kind, name).__doc__ for name in dir(kind) if not name.startswith("_"))
