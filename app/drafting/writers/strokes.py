"""A sheet as the plain lines that a printer or a browser draws."""

from collections.abc import Sequence

from app.drafting.paper.marks import LINE_WIDTHS, Circle, Hatch, Path, Pen, Point, plain
from app.drafting.paper.sheets import Page


def strokes(page: Page) -> dict[Pen, list[Sequence[Point]]]:
    found: dict[Pen, list[Sequence[Point]]] = {pen: [] for pen in LINE_WIDTHS}
    for mark in plain(page.marks):
        if isinstance(mark, Hatch):
            found["thin"] += mark.lines
        elif isinstance(mark, Path | Circle):
            found[mark.pen].append(mark.path.points if isinstance(mark, Circle) else mark.points)
    return found
