"""The tables of like parts as one, with a value for each part."""

import re
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

from app.locale import Message, _
from app.reports.outline.blocks import Line
from app.reports.printed import PrintedRow, PrintedTable
from app.reports.typeset.boxes import text_box

Item = TypeVar("Item")

_LONGEST_KEY = 16  # Characters.
_PREPOSITIONS = frozenset({"на", "під", "над", "біля", "для", "до", "за"})  # The next word cannot stand without them.
_WIDEST_KEY_WORD = {2: 4.0, 3: 3.7, 4: 3.4}  # Ems over a column of values, by the number of columns.
_ROMAN = ("I", "II", "III", "IV")
_ROMAN_IN_TITLE = re.compile(r"\b[IІV]{1,3}\b")


class Sharing(NamedTuple):
    """`keys` head the parts' columns. Numbers are put in for the part at `lead`, or in `full` for every part."""

    keys: Sequence[str] = ("",)
    lead: int = 0
    full: bool = True

    def quoted(self, column: int) -> Message | str:
        """Inside a sentence, where a word would have to agree with it."""
        key = self.keys[column]
        return _("“{words}”", words=key) if any(char.islower() for char in key) else key

    def named(self, columns: Iterable[int]) -> str:
        return f"{', '.join(self.keys[column] for column in columns)}:" if len(self.keys) > 1 else ""


@dataclass(slots=True)
class SharedRow(PrintedRow):
    """Each part's own row, if it has one. A `heading` stands above it, and `where` explains its symbols below."""

    parts: Sequence[PrintedRow | None] = ()
    heading: str = ""
    where: Sequence[Line] = ()


def aligned(lists: Sequence[Iterable[Item]], key: Callable[[Item], Hashable]) -> list[list[Item | None]]:
    """Like items side by side, in the order of each list. One that others lack follows its own neighbour."""
    if len(lists) == 1:
        return [[item] for item in lists[0]]
    order: list[Hashable] = []
    found: dict[Hashable, list[Item | None]] = {}
    for column, items in enumerate(lists):
        position = 0
        for item in items:
            name: Hashable = key(item)
            while name in found and found[name][column] is not None:
                name = (name,)  # A second one of this name meets the others' second.
            if name in found:
                position = max(position, order.index(name) + 1)
            else:
                found[name] = [None] * len(lists)
                order.insert(position, name)
                position += 1
            found[name][column] = item
    return [found[name] for name in order]


def first_of(items: Iterable[Item | None]) -> Item:
    return next(item for item in items if item is not None)


def merged_tables(parts: Sequence[Sequence[PrintedTable]]) -> list[PrintedTable]:
    """Of `SharedRow`s, not yet numbered. A table that has lost all its rows is still here."""
    merged = []
    for tables in aligned(parts, lambda table: table.title):
        rows: list[PrintedRow] = []
        for alike in aligned([table.rows if table else [] for table in tables], _row_key):
            rows.append(SharedRow(0, first_of(alike).label, parts=alike))
        merged.append(PrintedTable(first_of(tables).title, rows))
    return merged


def parts_of(row: PrintedRow) -> Sequence[PrintedRow | None]:
    return row.parts if isinstance(row, SharedRow) else [row]


def column_keys(titles: Sequence[str]) -> list[str]:
    """What tells the titles apart, or else numbers: Roman ones, which no value or “bearing 1” is taken for."""
    if len(titles) == 1:
        return [""]
    roman = len(titles) <= len(_ROMAN) and not any(_ROMAN_IN_TITLE.search(title) for title in titles)
    return telling_keys(titles) or [_ROMAN[index] if roman else str(index + 1) for index in range(len(titles))]


def telling_keys(titles: Sequence[str]) -> list[str]:
    """Such as the A of “Bearing A”. There are none if they would be long."""
    words = [title.split() for title in titles]
    for end in (0, -1):
        while all(len(each) > 1 for each in words) and len({each[end] for each in words}) == 1:
            if not end and words[0][0] in _PREPOSITIONS:
                break
            words = [each[:-1] if end else each[1:] for each in words]
    keys = [re.split("[,:;] ", " ".join(each))[0].strip("(),:;") for each in words]
    longest = max((text_box(word).width for key in keys for word in key.split()), default=0)
    if (
        all(keys)
        and len(set(keys)) == len(keys)
        and max(map(len, keys)) <= _LONGEST_KEY
        and longest <= _WIDEST_KEY_WORD[len(keys)]
    ):
        return keys
    return []


def owners_listed(owners: Sequence[str]) -> str:
    """Numbered ones are named once: “shaft 1, 2, 3”."""
    names, _spaces, marks = zip(*(owner.rpartition(" ") for owner in owners), strict=True)
    if names[0] and len(set(names)) == 1 and all(mark.isdigit() or mark.isupper() for mark in marks):
        return f"{names[0]} {', '.join(marks)}"
    return "; ".join(owners)


def _row_key(row: PrintedRow) -> Hashable:
    return row.label, bool(row.steps), bool(row.check)
