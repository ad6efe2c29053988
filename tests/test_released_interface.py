"""A program written against any release keeps working: what the release offered is still there, and is called alike."""

import importlib
from pathlib import Path

import pytest

from tests.interface import other_names, parameters

RELEASES = sorted((Path(__file__).parent / "released").glob("*.txt"))
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.stem)


def recorded(release):
    lines = (line.split(": ", 1) for line in release.read_text(encoding="utf-8").splitlines())
    return {heading: words.split() for heading, words in lines}


def accepts(new, old):
    """Whether every call that suited the old parameters suits the new ones."""
    by_place = [[word.rstrip("=") for word in words[: [*words, "*"].index("*")]] for words in (new, old)]
    kept = all(word in new or f"{word}=" in new for word in old if word != "*")
    nothing_more_needed = all(word in old or word.endswith(("=", "*")) for word in new)
    return kept and nothing_more_needed and by_place[0][: len(by_place[1])] == by_place[1]


def still_offered(owner, word):
    path, called, old = word.removesuffix(")").partition("(")
    for name in path.split("."):
        if not hasattr(owner, name):
            return not called and name in getattr(owner, "__annotations__", ())
        owner = getattr(owner, name)
    return not called or accepts(parameters(owner) or [], old.split(",") if old else [])


@each_release
def test_functions_and_classes_are_called_as_they_were(release):
    broken = [
        f"{heading}: {word}"
        for heading, words in recorded(release).items()
        if heading.startswith("module ")
        for word in words
        if not still_offered(importlib.import_module(heading.removeprefix("module ")), word)
    ]
    assert not broken, "\n".join(broken)


@each_release
def test_routes_flags_inputs_and_values_keep_their_names(release):
    today = dict(other_names())
    gone = [
        f"{heading}: {word}"
        for heading, words in recorded(release).items()
        if not heading.startswith("module ")
        for word in words
        if word not in today.get(heading, ())
    ]
    assert not gone, "\n".join(gone)


@pytest.mark.parametrize(
    ("new", "fits"),
    [("a,b=,c=,*,k=", True), ("a=,b=,k=", True), ("a,c=,b=,*,k=", False), ("a,b,*,k=", False), ("a,b=", False),
     ("a,b=,*,k=,m", False), ("a,*,b=,k=", False)],
)  # fmt: skip
def test_a_signature_may_only_grow_by_defaults_at_its_end(new, fits):
    assert accepts(new.split(","), ["a", "b=", "*", "k="]) == fits
