"""The outline as HTML for WeasyPrint, with an empty slot wherever a formula is to be drawn."""

import math
import re
from collections.abc import Iterator
from functools import cache
from itertools import accumulate
from typing import NamedTuple

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup, escape

from app.locale import _
from app.paths import TEMPLATES
from app.reports.outline import page
from app.reports.outline.blocks import Cell, Heading, Line, Outline, Paragraph, Picture, Row, Table
from app.reports.pdf.cells import Slot, cell_slots, working_slots
from app.reports.typeset.fonts import powers, printable

_KINDS = {Heading: "heading", Paragraph: "paragraph", Picture: "picture", Table: "table"}
_TALLEST_ROW = 340  # Points.
_UNBROKEN = re.compile(r"(?<=\s)(\S{1,4}/(?:\S{1,4}$|\(\S{1,8}\))|[\d.]{1,5}–[\d.,]{1,6})")
_SHORT_UNIT = re.compile(r"(?<=,) (?=[^\s/]{1,3}$)")
_FAMILIES = "Drivesheet Serif,Drivesheet Math"


class Pages(NamedTuple):
    """`slots` are by the id of their element."""

    html: str
    slots: dict[str, Slot]


class _SetCell(NamedTuple):
    cell: Cell
    slots: list[tuple[str, float]]  # Ids and heights. Without them, the cell is plain text.


class _SetRow(NamedTuple):
    cells: list[_SetCell]
    keep_with_next: bool


def pages_of(outline: Outline) -> Pages:
    slots: dict[str, Slot] = {}

    def kept(found: list[Slot]) -> list[tuple[str, float]]:
        named = {f"slot-{index}": slot for index, slot in enumerate(found, len(slots))}
        slots.update(named)
        return [(name, round(slot.height, 2)) for name, slot in named.items()]

    def set_cells(table: Table, row: Row, size: float) -> list[_SetCell]:
        return [
            _SetCell(cell, kept(cell_slots(cell.lines, width, size, cell.align) if _has_formula(cell) else []))
            for cell, width in table.cells_of(row)
        ]

    def set_rows(table: Table) -> Iterator[_SetRow]:
        for row in table.rows:
            found = [slot for each in row.workings for slot in working_slots(each, table.widths[-3:], table.size)]
            portions = _portions(found)
            for portion in portions:
                cells = set_cells(table, row if portion is portions[0] else _continued(row, outline.lang), table.size)
                cells += [_SetCell(Cell([]), each) for each in ([], kept(portion), []) if portion]
                yield _SetRow(cells, row.keep_with_next and portion is portions[-1])

    html = (
        _templates()
        .get_template("report.html")
        .render(
            outline=outline,
            set_cells=set_cells,
            set_rows=set_rows,
            page=page,
            margins=page.margins(outline.framed),
            kinds=_KINDS,
        )
    )
    return Pages(printable(html), slots)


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


def _has_formula(cell: Cell) -> bool:
    return any(line.formula is not None for line in cell.lines)


def _typeset(text: str) -> Markup:
    """The text, escaped, with its powers raised, and units such as m/s and ranges such as 8–11 kept on one line."""
    parts, stretches = [], _UNBROKEN.split(text)
    for index, stretch in enumerate(stretches):
        inner = "".join(f"<sup>{part}</sup>" if raised else escape(part) for part, raised in powers(stretch))
        if index % 2:
            inner = f"<nobr>{inner}</nobr>"
        elif index < len(stretches) - 1 and inner.endswith(" "):
            inner = f"<span>{inner[:-1]}</span> "  # Or WeasyPrint breaks these words at their first space.
        parts.append(inner)
    return Markup("".join(parts))


def _with_its_unit(name: str) -> str:
    """A unit of a letter or two never stands on a line of its own."""
    return _SHORT_UNIT.sub("\u00a0", name)


def _drawing(picture: Picture) -> Markup:
    """The canvas has already escaped whatever text the picture holds."""
    return Markup(re.sub('font-family="[^"]*"', f'font-family="{_FAMILIES}"', picture.figure.svg, count=1))


@cache
def _templates() -> Environment:
    loader = FileSystemLoader(TEMPLATES / "report")
    templates = Environment(
        loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    templates.filters.update(typeset=_typeset, with_its_unit=_with_its_unit, drawing=_drawing)
    return templates
