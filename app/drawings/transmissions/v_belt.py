"""The belt on its pulleys, and the small pulley's rim in section."""

import math

from app.catalog import belts
from app.drawings.canvas import ACCENT, AXIS, BLUE, METAL, PALE_BLUE, THIN, Canvas, Figure, Pen, Point, polar
from app.drawings.transmissions.loop import Loop, legend
from app.engine import Sheet, _


def draw(sheet: Sheet, lang: str) -> list[Figure]:
    canvas = Canvas(lang, 640, 430)
    section = belts.SECTIONS.index(sheet.data["section"])
    loop = Loop.fitted(sheet, (30, 14), (470, 224))
    for centre, radius in zip(loop.centres, loop.radii, strict=True):
        canvas.circle(centre, radius, THIN, METAL)
    canvas.polygon(loop.path, Pen(BLUE, max(2, round(loop.scale * belts.of_section(section, "height_mm"), 1))))
    small, radius = loop.centres[0], loop.radii[0] + 12
    canvas.turning_arrow(small, radius, 180 + loop.half_wrap, 180 - loop.half_wrap, THIN)
    canvas.text(polar(small, radius + 12, 140), symbol="alpha1")
    loop.annotate(canvas, sheet)
    legend(canvas, sheet, (505, 70), ("d1", "d2", "L", "alpha"))
    _rim(canvas, sheet, section)
    return [canvas.figure(_("V-belt drive"))]


def _rim(canvas: Canvas, sheet: Sheet, section: int) -> None:
    b, h, e, f = (belts.of_section(section, f"groove_{name}_mm") for name in "bhef")
    scale = min(400 / sheet["width"], 80 / (1.5 * (b + h)))
    left, top = 250 - scale * sheet["width"] / 2, 330
    flank, half = math.tan(math.radians(sheet["groove_angle1"] / 2)), sheet["W_p"] / 2

    def at(x: float, depth: float) -> Point:
        return left + scale * x, top + scale * depth

    def wedge(x: float, high: float, low: float) -> list[Point]:
        """Between two depths under the rim."""
        corners = ((-1, high), (-1, low), (1, low), (1, high))
        return [at(x + side * (half + (b - depth) * flank), depth) for side, depth in corners]

    grooves = [f + e * number for number in range(int(sheet["z"]))]
    bottom = 1.5 * (b + h)
    outline = [at(0, bottom), at(0, 0), *(point for x in grooves for point in wedge(x, 0, b + h))]
    outline += [at(sheet["width"], 0), at(sheet["width"], bottom)]
    canvas.polygon(outline, fill=METAL)
    canvas.hatch(outline)
    for x in grooves:
        canvas.polygon(wedge(x, 0, belts.of_section(section, "height_mm")), ACCENT, PALE_BLUE)
    canvas.line((left - 10, top + scale * b), (at(sheet["width"], b)[0] + 10, top + scale * b), AXIS)
    canvas.dimension(at(0, 0), at(sheet["width"], 0), 20, sheet.quantities["width"], symbol="B")
    canvas.text((505, 345), belts.NAMES[section], anchor="start", colour=BLUE)
    canvas.text((505, 365), sheet.quantities["z"], symbol="z", anchor="start")
    canvas.text((505, 385), f"{sheet['groove_angle1']:g}°", symbol="phi1", anchor="start")
