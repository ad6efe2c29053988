"""The bearing in section with its sizes, and from the side with its load and rotation."""

import math

from app.drawings.bearings.section import Section
from app.drawings.canvas import ACCENT, AXIS, BLUE, METAL, OUTLINE, PALE_BLUE, RED, WHITE, Canvas, Figure, polar
from app.engine import Sheet, _

_AXIS_Y = 185.0
_OUTSIDE = 240.0


def draw(sheet: Sheet, lang: str) -> list[Figure]:
    canvas = Canvas(lang, 640, 360)
    bore, width = _proportions(sheet)
    kind = "ribbed" if sheet.data.get("ribs") else sheet.data["type"]
    section = Section(kind, (190, _AXIS_Y), bore * _OUTSIDE, _OUTSIDE, width * _OUTSIDE)
    section.draw(canvas)
    _dimensions(canvas, sheet, section)
    _side_view(canvas, sheet, section)
    name = sheet.data["name"]
    return [canvas.figure(_("Bearing {number}", number=name) if name else _("Rolling bearing"))]


def _proportions(sheet: Sheet) -> tuple[float, float]:
    """Bore and width over the outer diameter; a usual shape where sizes are unknown or could not be drawn."""
    if not {"d", "D", "B"} <= sheet.values.keys():
        return 0.5, 0.23
    return min(max(sheet["d"] / sheet["D"], 0.2), 0.85), min(max(sheet["B"] / sheet["D"], 0.08), 0.45)


def _dimensions(canvas: Canvas, sheet: Sheet, section: Section) -> None:
    at, size = section.at, sheet.quantities
    left, right = at(-0.5, 0, 1)[0], at(0.5, 0, 1)[0]
    canvas.line((left - 12, _AXIS_Y), (right + 12, _AXIS_Y), AXIS)
    canvas.dimension(at(-0.5, 0, -1), at(-0.5, 0, 1), 30, size.get("d", ""), symbol="d")
    canvas.dimension(at(-0.5, 1, -1), at(-0.5, 1, 1), 62, size.get("D", ""), symbol="D")
    canvas.dimension(at(-0.5, 1, -1), at(0.5, 1, -1), -34, size.get("B", ""), symbol="B")
    if sheet["F_r"]:
        x, y = at(0, 1, 1)
        canvas.arrow((x, y - 48), (x, y))
        canvas.text((x + 8, y - 34), _("{force} N", force=size["F_r"]), symbol="F_r", anchor="start", colour=RED)
    if sheet["F_a"]:
        canvas.arrow((right + 4, _AXIS_Y), (right + 66, _AXIS_Y))
        label = _("{force} N", force=size["F_a"])
        canvas.text((right + 8, _AXIS_Y - 12), label, symbol="F_a", anchor="start", colour=RED)


def _side_view(canvas: Canvas, sheet: Sheet, section: Section) -> None:
    centre, inner, height = (490.0, _AXIS_Y), section.bore / 2, (section.outside - section.bore) / 2
    pitch, radius = inner + height / 2, 0.25 * height
    canvas.circle(centre, inner + height, OUTLINE, METAL)
    canvas.circle(centre, pitch + radius, OUTLINE, WHITE)
    canvas.circle(centre, pitch - radius, OUTLINE, METAL)
    canvas.circle(centre, inner, OUTLINE, WHITE)
    count = int(math.pi * pitch / (1.6 * radius))
    for index in range(count):
        canvas.circle(polar(centre, pitch, 90 + 360 * index / count), radius, ACCENT, PALE_BLUE)
    canvas.circle(centre, pitch, AXIS)
    for angle in (0, 90):
        canvas.line(polar(centre, -inner - height - 8, angle), polar(centre, inner + height + 8, angle), AXIS)
    if sheet["n"]:
        outer = sheet.inputs.read("rotating_ring") == "outer"
        canvas.turning_arrow(
            centre, inner + height + 12 if outer else inner - 10, *((70, 25) if outer else (160, 20)), ACCENT
        )
    speed = _("{n} rpm", n=sheet.quantities["n"])
    canvas.text((centre[0], _AXIS_Y + inner + height + 30), speed, symbol="n", colour=BLUE)
