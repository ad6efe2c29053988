"""The outline as HTML for WeasyPrint, with an empty slot wherever a formula is to be drawn."""

import re
from functools import cache
from typing import NamedTuple

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup, escape

from app.paths import TEMPLATES
from app.reports.outline import page
from app.reports.outline.blocks import Heading, Outline, Paragraph, Picture, Table
from app.reports.pdf import rows
from app.reports.pdf.cells import Slot
from app.reports.pdf.pagination import contents_leading
from app.reports.typeset.fonts import powers, printable

_KINDS = {Heading: "heading", Paragraph: "paragraph", Picture: "picture", Table: "table"}
_UNIT_OR_RANGE = r"(?<=\s)(?:\S{1,4}/(?:\S{1,4}$|\(\S{1,8}\))|[\d.]{1,5}–[\d.,]{1,6})"
_KEY_AND_WORD = r"(?<=\s)\w{1,3}\u00a0–\u00a0\S{1,16}"  # WeasyPrint breaks after a dash, whatever follows it.
_UNBROKEN = re.compile(f"({page.NUMBER_AND_UNIT.pattern}|{_UNIT_OR_RANGE}|{_KEY_AND_WORD})")
_FAMILIES = "Drivesheet Serif,Drivesheet Math"


class Pages(NamedTuple):
    """`slots` are by the id of their element."""

    html: str
    slots: dict[str, Slot]


def pages_of(outline: Outline, setter: rows.Setter | None = None) -> Pages:
    slots: dict[str, Slot] = {}

    def named(slot: Slot, *, whole_cell: bool = False) -> str:
        inset = page.CELL_PADDING * page.POINTS_PER_MM * whole_cell
        slots[name := f"slot-{len(slots)}"] = slot._replace(boxes=[box._replace(x=box.x + inset) for box in slot.boxes])
        return name

    html = (
        _templates()
        .get_template("report.html")
        .render(
            outline=outline,
            set_table=setter or rows.Setter(outline.lang),
            named=named,
            page=page,
            rows=rows,
            contents_leading=contents_leading(outline),
            margins=page.margins(outline.framed),
            kinds=_KINDS,
        )
    )
    return Pages(printable(html), slots)


def _raised(text: str) -> Markup:
    """The text, escaped, with its powers raised."""
    return Markup("".join(f"<sup>{part}</sup>" if raised else escape(part) for part, raised in powers(text)))


def _typeset(text: str) -> Markup:
    """For text that WeasyPrint wraps. Units such as m/s and ranges such as 8–11 are kept on one line."""
    parts, stretches = [], _UNBROKEN.split(text)
    for index, stretch in enumerate(stretches):
        inner = str(_raised(stretch))
        if index % 2:
            inner = f"<nobr>{inner}</nobr>"
        elif index < len(stretches) - 1 and inner.endswith(" "):
            inner = f"<span>{inner[:-1]}</span> "  # Or WeasyPrint breaks these words at their first space.
        parts.append(inner)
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
    templates.filters.update(typeset=_typeset, raised=_raised, drawing=_drawing)
    return templates
