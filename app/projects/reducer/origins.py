"""A designed part's `origin`: the name that it was given, and a digest of each of the words that it was given."""

import zlib
from dataclasses import replace

from app.projects.project import Part, Project
from app.projects.reducer.names import DUTY, LOAD_INPUTS

WORDS = ("title", "text", "chapter")


def stamped(part: Part) -> Part:
    return replace(part, origin=" ".join([part.name, *(_digest(getattr(part, name)) for name in WORDS)]))


def role_of(part: Part) -> str:
    """Empty for a part of the user's own."""
    return part.origin.partition(" ")[0]


def own_words(part: Part) -> dict[str, str]:
    """Those that the user has changed."""
    given = dict(zip(WORDS, part.origin.split()[1:], strict=False))
    return {name: getattr(part, name) for name in WORDS if given.get(name) != _digest(getattr(part, name))}


def _digest(text: str) -> str:
    """A live value counts without its part's name, which a renaming changes."""
    unnamed = "".join(piece.partition(".")[2] if index else piece for index, piece in enumerate(text.split("{{")))
    return f"{zlib.crc32(' '.join(unnamed.split()).encode(errors='replace')):08x}"[:6]


def load_input(project: Project, part: Part) -> str:
    """The input in which this part was given the load of its assignment, if it was."""
    assigned = project.assignment if role_of(part) == DUTY else {}
    return next((name for name in LOAD_INPUTS if name in assigned), "")


def designed_parts(project: Project) -> dict[str, Part]:
    """By their roles. A copy of a designed part is the user's own."""
    found: dict[str, Part] = {}
    for part in project.parts:
        if part.origin:
            found.setdefault(role_of(part), part)
    return found
