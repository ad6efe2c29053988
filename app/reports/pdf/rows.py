"""A table's rows, set: each cell has its slots, and each row its height."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from app.engine.budget import checkpoint
from app.locale import _
from app.reports.outline.blocks import Cell, Line, Row, Table
from app.reports.outline.columns import fitting_size
from app.reports.outline.page import CELL_PADDING, NOTE_SCALE, POINTS_PER_MM, room_in_cell
from app.reports.pdf.cells import Slot, cell_slots, without_orphan, working_slots
from app.reports.typeset.boxes import Placed, Stroke
from app.reports.typeset.breaking import wrap_words
from app.reports.typeset.fonts import Face

LEADING, PADDING = 1.12, 1.5  # Of a cell, as in report.css. The padding is in points.
BASELINE_DROP = 0.7  # Points, to bring a slot's text level with the text that WeasyPrint centres beside it.
_RULE = 0.5
_TALLEST_ROW = 240  # Points.


class SetCell(NamedTuple):
    """Without `slots` it is plain text, whose lines are `wrapped` already, each with its style."""

    cell: Cell
    slots: Sequence[Slot] = ()
    wrapped: Sequence[tuple[str, str]] = ()
    height: float = 0.0


class SetRow(NamedTuple):
    cells: list[SetCell]
    keep_with_next: bool

    @property
    def height(self) -> float:
        return max(cell.height for cell in self.cells) + 2 * PADDING + _RULE


class SetTable(NamedTuple):
    heads: list[SetRow]
    rows: list[SetRow]


class Setter:
    """Sets each table once, for the plan of the pages and then for the pages."""

    def __init__(self, lang: str) -> None:
        self._lang = lang
        self._done: dict[int, tuple[Table, SetTable]] = {}

    def __call__(self, table: Table) -> SetTable:
        if id(table) not in self._done:
            checkpoint()
            heads = [SetRow(_cells(table, row, table.head_size), True) for row in table.heads]
            self._done[id(table)] = table, SetTable(heads, list(self._rows(table)))
        return self._done[id(table)][1]

    def _rows(self, table: Table) -> Iterator[SetRow]:
        for row in table.rows:
            slots = [slot for each in row.workings for slot in working_slots(each, table.widths[2:], table.size)]
            portions = _portions(slots)
            for portion in portions:
                own = row if portion is portions[0] else _continued(row, self._lang)
                cells = [_drawn_row(table, own, portion)] if portion else _cells(table, own, table.size)
                yield SetRow(cells, row.keep_with_next and portion is portions[-1])


def _cells(table: Table, row: Row, size: float) -> list[SetCell]:
    return [_cell(cell, width, size) for cell, width in table.cells_of(row)]


def _cell(cell: Cell, width: float, size: float) -> SetCell:
    if (
        any(line.formula is not None or line.joint for line in cell.lines)
        or fitting_size(cell.lines, width, size) < size
    ):
        return _slotted(cell, cell_slots(cell.lines, width, size, cell.align))
    wrapped, height = [], 0.0
    for line in cell.lines:
        points = size * (NOTE_SCALE if line.style == "note" else 1)
        lines = _wrapped(line.text, room_in_cell(width) / points, "bold" if line.style == "strong" else "regular")
        wrapped.append((line.style, "\n".join(lines)))
        height += len(lines) * points * LEADING
    return SetCell(cell, (), wrapped, height)


@lru_cache(maxsize=8192)
def _wrapped(text: str, room: float, face: Face) -> list[str]:
    return wrap_words(without_orphan(text, room), room, face)


def _drawn_row(table: Table, row: Row, workings: Sequence[Slot]) -> SetCell:
    """A row with formulas is drawn whole, rules and all. Its text then reads in order, and is quick to lay out."""
    columns = [cell_slots(cell.lines, width, table.size, cell.align) for cell, width in table.cells_of(row)]
    starts = [0.0, *accumulate(table.widths[:-1])]
    height, boxes = 0.0, []
    for slots, start in ((columns[0], starts[0]), (columns[1], starts[1]), (workings, starts[3])):
        top = sum(slot.height for slot in slots) / 2
        height = max(height, 2 * top)
        for slot in slots:
            middle = top - slot.height / 2
            boxes += [box._replace(x=box.x + start * POINTS_PER_MM, y=box.y + middle) for box in slot.boxes]
            top -= slot.height
    reach = height / 2 + PADDING + _RULE / 2
    rule = Stroke(((0, -reach), (0, reach)), _RULE)
    boxes += [Placed((start - CELL_PADDING) * POINTS_PER_MM, BASELINE_DROP, rule) for start in starts[1:]]
    return _slotted(Cell([], span=len(starts)), [Slot(height, boxes)])


def _slotted(cell: Cell, slots: Sequence[Slot]) -> SetCell:
    return SetCell(cell, slots, (), sum(slot.height for slot in slots))


def _portions(slots: list[Slot]) -> list[list[Slot]]:
    """A page never breaks inside a row, so a tall one is dealt into even portions, each under its number and name."""
    total = sum(slot.height for slot in slots)
    count = math.ceil(total / _TALLEST_ROW)
    portions: dict[int, list[Slot]] = {}
    for slot, end in zip(slots, accumulate(slot.height for slot in slots), strict=True):
        portions.setdefault(int((end - slot.height / 2) / total * count), []).append(slot)
    return list(portions.values()) or [[]]


def _continued(row: Row, lang: str) -> Row:
    number, name = row.cells
    return Row([number, name._replace(lines=[*name.lines, Line(_("(continued)").render(lang), style="note")])])
