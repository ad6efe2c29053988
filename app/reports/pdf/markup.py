"""The outline as HTML for WeasyPrint, with an empty slot wherever a formula is to be drawn."""

import re
from functools import cache
from typing import NamedTuple

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup, escape

from app.paths import TEMPLATES
from app.reports.outline import page
from app.reports.outline.blocks import Cell, Heading, Outline, Paragraph, Picture, Row, Table
from app.reports.pdf.cells import Slot, cell_slots, working_slots
from app.reports.typeset.fonts import powers, printable

_KINDS = {Heading: "heading", Paragraph: "paragraph", Picture: "picture", Table: "table"}
_TALLEST_WHOLE_ROW = 260  # Points. A taller row may run on to the next page.
_QUOTIENT = re.compile(r"(?<=, )(\S{1,4}/\S{1,4})$")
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
    classes: str


def pages_of(outline: Outline) -> Pages:
    slots: dict[str, Slot] = {}

    def kept(found: list[Slot]) -> list[tuple[str, float]]:
        named = {f"slot-{index}": slot for index, slot in enumerate(found, len(slots))}
        slots.update(named)
        return [(name, round(slot.height, 2)) for name, slot in named.items()]

    def set_row(table: Table, row: Row) -> _SetRow:
        cells = [
            _SetCell(cell, kept(cell_slots(cell.lines, width, table.size, cell.align)) if _has_formula(cell) else [])
            for cell, width in table.cells_of(row)
        ]
        if row.workings:
            found = [slot for each in row.workings for slot in working_slots(each, table.widths[-3:], table.size)]
            cells += [_SetCell(Cell([]), each) for each in ([], kept(found), [])]
        tall = any(sum(height for _name, height in cell.slots) > _TALLEST_WHOLE_ROW for cell in cells)
        return _SetRow(cells, "tall" * tall + " kept" * row.keep_with_next)

    html = (
        _templates()
        .get_template("report.html")
        .render(outline=outline, set_row=set_row, page=page, margins=page.margins(outline.framed), kinds=_KINDS)
    )
    return Pages(printable(html), slots)


def _has_formula(cell: Cell) -> bool:
    return any(line.formula is not None for line in cell.lines)


def _typeset(text: str) -> Markup:
    """The text, escaped, with its powers raised and units such as m/s kept on one line."""
    parts = []
    for index, stretch in enumerate(_QUOTIENT.split(text)):
        inner = "".join(f"<sup>{part}</sup>" if raised else escape(part) for part, raised in powers(stretch))
        parts.append(f"<nobr>{inner}</nobr>" if index % 2 else inner)
    return Markup("".join(parts))


def _drawing(picture: Picture) -> Markup:
    """The canvas has already escaped whatever text the picture holds."""
    return Markup(re.sub('font-family="[^"]*"', f'font-family="{_FAMILIES}"', picture.figure.svg, count=1))


@cache
def _templates() -> Environment:
    loader = FileSystemLoader(TEMPLATES / "report")
    templates = Environment(
        loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    templates.filters.update(typeset=_typeset, drawing=_drawing)
    return templates
