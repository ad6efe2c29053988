"""How a project's parts fall into the sections of its note."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from math import ceil
from typing import NamedTuple

from app.projects.project import Part, Project

MOST_SIDE_BY_SIDE = 4  # Columns of values that a page has room for.


class Member(NamedTuple):
    """What the arrangement needs to know of a part. Parts of one `kind` can share tables; prose has none."""

    chapter: str
    title: str
    kind: str


class Group(NamedTuple):
    """Parts that share tables, by their places in the project. It has a heading of its own if it is `headed`."""

    number: str
    members: list[int]
    headed: bool


class Division(NamedTuple):
    """A numbered section: a chapter, or one part that is in none and then gives the `title`."""

    number: int
    title: str
    groups: list[Group]


def divisions(members: Sequence[Member], first: int = 1) -> list[Division]:
    runs = groupby(range(len(members)), lambda index: members[index].chapter or index)
    return [_division(number, list(run), members) for number, (_key, run) in enumerate(runs, first)]


def note_numbers(project: Project) -> dict[str, str]:
    """The section or subsection of the note that holds each part, such as `4.2`, by the part's name."""
    parts, first = project.parts, int(project.title_block.get("section", 1))
    groups = (group for each in divisions([member_of(part) for part in parts], first) for group in each.groups)
    numbers = {index: group.number for group in groups for index in group.members}
    return {part.name: numbers[index] for index, part in enumerate(parts)}


def member_of(part: Part) -> Member:
    return Member(part.chapter, part.title, part.calculator.slug + part.calculator.source)


def _division(number: int, run: list[int], members: Sequence[Member]) -> Division:
    first = members[run[0]]
    batches = list(_batches(run, members))
    if not first.chapter or (len(run) == 1 and first.title in ("", first.chapter)):
        return Division(number, first.chapter or first.title, [Group(str(number), run, False)])
    titled = [each for each in batches if members[each[0]].kind or members[each[0]].title not in ("", first.chapter)]
    if len(titled) == 1 and len(titled[0]) > 1:
        titled = []  # Like parts and untitled prose need no lone subsection.
    groups, count = [], 0
    for batch in batches:
        headed = batch in titled
        count += headed
        groups.append(Group(f"{number}.{count}" if count else str(number), batch, headed))
    return Division(number, first.chapter, groups)


def _batches(run: list[int], members: Sequence[Member]) -> Iterator[list[int]]:
    """Like parts stand where the first of them does; too many of them are dealt evenly."""
    alike: dict[object, list[int]] = {}
    for index in run:
        alike.setdefault(members[index].kind or index, []).append(index)
    for same in alike.values():
        size = ceil(len(same) / ceil(len(same) / MOST_SIDE_BY_SIDE))
        size += size % 2 * (len(same) % 2 == 0)  # Pairs, such as a shaft's two bearings, stay together.
        yield from (same[start : start + size] for start in range(0, len(same), size))
