"""A sheet for the page's preview. The page supplies the font."""

from collections.abc import Iterable, Sequence
from html import escape

from app.drafting.paper.forms import FORMATS
from app.drafting.paper.lettering import CAPITAL, EM
from app.drafting.paper.marks import CHAIN, LINE_WIDTHS, Point, Solid, Text, plain
from app.drafting.paper.sheets import Page
from app.drafting.writers.strokes import strokes


def write_svg(page: Page) -> str:
    across, tall = FORMATS[page.paper]

    def trace(lines: Iterable[Sequence[Point]]) -> str:
        return "".join("M" + " ".join(f"{x:.2f} {tall - y:.2f}" for x, y in line) for line in lines)

    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {across} {tall}" role="img" '
        f'aria-label="{escape(page.title)}" font-family="OpenGost" stroke-linecap="round" stroke-linejoin="round">'
    ]
    for pen, lines in strokes(page).items():
        dashes = f' stroke-dasharray="{" ".join(map(str, CHAIN))}"' if pen == "axis" else ""
        parts.append(f'<path d="{trace(lines)}" fill="none" stroke="#000" stroke-width="{LINE_WIDTHS[pen]}"{dashes}/>')
    marks = list(plain(page.marks))
    parts.append(f'<path d="{trace(mark.points for mark in marks if isinstance(mark, Solid))}"/>')
    for mark in (mark for mark in marks if isinstance(mark, Text)):
        for (x, y), text, height in mark.runs:
            turn = f' transform="rotate({-mark.turn} {x:.2f} {tall - y:.2f})"' if mark.turn else ""
            size = height * EM / CAPITAL
            parts.append(f'<text x="{x:.2f}" y="{tall - y:.2f}" font-size="{size:.2f}"{turn}>{escape(text)}</text>')
    return "".join(parts) + "</svg>"
