"""The parts list: form 1 of GOST 2.106."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from app.drafting.paper import forms
from app.drafting.paper.lettering import wrap
from app.drafting.paper.marks import SMALL_TYPE, TYPE, Area, Mark, Path, Text, moved
from app.drafting.paper.sheets import Page
from app.engine import Message, _

_COLUMNS = (
    (_("Format"), 6), (_("Zone"), 6), (_("Pos."), 8), (_("Designation"), 70), (_("Description"), 63), (_("Qty"), 10),
    (_("Remark"), 22),
)  # fmt: skip
_HEAD, _FIRST_ROWS, _LATER_ROWS = 15, 29, 32
_NAME_ROOM, _MOST_LINES = 59, 8


class Entry(NamedTuple):
    name: str = ""
    paper: str = ""
    position: str = ""
    code: str = ""
    quantity: str = ""
    remark: str = ""
    heading: bool = False


def list_pages(
    stamp: forms.Stamp, sections: Sequence[tuple[Message, Sequence[Entry]]], notes: Sequence[str]
) -> list[Page]:
    rows: list[Entry] = []
    for title, entries in sections:
        block = [Entry(), Entry(title.render(stamp.lang), heading=True), Entry()]
        block += [row for entry in entries for row in _rows(entry)]
        left = (_FIRST_ROWS - len(rows)) % _LATER_ROWS
        rows += [Entry()] * (left if left < 4 else 0) + block
    rows += [Entry(), *(row for note in notes for row in _rows(Entry(note)))]
    if _FIRST_ROWS < len(rows) <= _FIRST_ROWS + 3:
        # Blank rows give way, rather than leave a second sheet with a line or two.
        for index in [index for index, row in enumerate(rows) if row == Entry()][::-1][: len(rows) - _FIRST_ROWS]:
            del rows[index]
    cuts = [0, *range(_FIRST_ROWS, len(rows), _LATER_ROWS), len(rows)]
    return [
        _page(stamp._replace(sheet=number, sheets=len(cuts) - 1), rows[start:end])
        for number, (start, end) in enumerate(pairwise(cuts), 1)
    ]


def _rows(entry: Entry) -> list[Entry]:
    """A long name runs on, and its quantity stands in the last of its rows."""
    lines = wrap(entry.name, _NAME_ROOM, SMALL_TYPE)[:_MOST_LINES] or [""]
    rows = [entry._replace(name=lines[0], quantity="", remark=""), *map(Entry, lines[1:])]
    return [*rows[:-1], rows[-1]._replace(quantity=entry.quantity, remark=entry.remark)]


def _page(stamp: forms.Stamp, rows: list[Entry]) -> Page:
    frame = forms.frame_of("A4")
    block = moved(forms.list_block(stamp), frame.left, frame.bottom)
    marks = [Path(frame.corners, closed=True), *block, *_table(frame, stamp, rows)]
    return Page("A4", 1, marks, stamp.lang, stamp.name)


def _table(frame: Area, stamp: forms.Stamp, rows: list[Entry]) -> Iterator[Mark]:
    edges = list(accumulate((width for _title, width in _COLUMNS), initial=frame.left))
    top, count, floor = frame.top - _HEAD, *((_FIRST_ROWS, 40) if stamp.sheet == 1 else (_LATER_ROWS, 15))
    yield from (Path([(x, frame.top), (x, frame.bottom + floor)]) for x in edges[1:-1])
    yield Path([(frame.left, top), (frame.right, top)])
    for (title, width), (left, right) in zip(_COLUMNS, pairwise(edges), strict=True):
        if width <= 10:
            yield Text(((left + right) / 2, top + _HEAD / 2), title.render(stamp.lang), SMALL_TYPE, turn=90)
        else:
            yield from forms.cell(title.render(stamp.lang), Area(left, top, right, frame.top))
    for index, row in enumerate([*rows, *[Entry()] * (count - len(rows))], 1):
        y = top - forms.ROW * index
        if index < count:
            yield Path([(frame.left, y), (frame.right, y)], "thin")
        cells = (row.paper, "", row.position, row.code, row.name, row.quantity, row.remark)
        for column, (text, (left, right)) in enumerate(zip(cells, pairwise(edges), strict=True)):
            flush = column in (3, 4, 6) and not row.heading
            height = TYPE if row.heading or column in (2, 5) else SMALL_TYPE
            for line in forms.cell(text, Area(left, y, right, y + forms.ROW), height, 0 if flush else 0.5):
                yield line
                if row.heading:
                    yield Path([(line.area.left, y + 1), (line.area.right, y + 1)], "thin")
