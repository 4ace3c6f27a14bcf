"""`packaging` as an oracle, on seeded inputs."""

import random

import pytest
from packaging import specifiers, version

from pegver import InvalidRange, Range, Version


def some_version(generator):
    def maybe(*texts):
        return generator.choice(texts) if generator.random() < 0.25 else ""

    release = ".".join(generator.choices(["0", "1", "2", "01"], k=generator.randint(1, 3)))
    labels = maybe("a1", "b0", "-RC.2", "rc") + maybe(".post1", "-2", "r0") + maybe(".dev0", "dev1")
    return maybe("v") + maybe("1!", "0!") + release + labels + maybe("+a", "+1", "+A-1")


@pytest.fixture
def generator():
    return random.Random(1)


def test_order_and_normal_form(generator):
    texts = [some_version(generator) for _ in range(3000)]
    assert sorted(texts, key=lambda text: Version(text, "pep440")) == sorted(texts, key=version.Version)
    for text in texts:
        ours, theirs = Version(text, "pep440"), version.Version(text)
        assert (ours.normalize(), ours.epoch, ours.release) == (str(theirs), theirs.epoch, theirs.release)
        assert ours.is_prerelease == theirs.is_prerelease


def test_membership(generator):
    def clause():
        symbol = generator.choice(["==", "!=", "<", "<=", ">", ">=", "~="])
        return symbol + some_version(generator) + generator.choice(["", "", "", ".*"])

    texts, compared = [some_version(generator) for _ in range(150)], 0
    for _ in range(1000):
        text = ",".join(clause() for _ in range(generator.randint(1, 2)))
        try:
            theirs = specifiers.SpecifierSet(text)
        except specifiers.InvalidSpecifier:
            continue
        assert Range(text, "pep440").filter(texts) == list(theirs.filter(texts, prereleases=True)), text
        compared += 1
    assert compared > 400


@pytest.mark.parametrize("text", ["~=1", ">=1.0.*", "==1.0a1.*", "=>1"])
def test_both_refuse(text):
    with pytest.raises(specifiers.InvalidSpecifier):
        specifiers.SpecifierSet(text)
    with pytest.raises(InvalidRange):
        Range(text, "pep440")
