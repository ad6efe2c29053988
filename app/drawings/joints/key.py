"""The keyed joint in section, and the key from above."""

import math

from app.drawings.canvas import ACCENT, AXIS, METAL, PALE_BLUE, THIN, WHITE, Canvas, Figure, Point, arc, box
from app.engine import Sheet, _

_CENTRE = (190.0, 170.0)
_RADIUS = 80.0


def draw(sheet: Sheet, lang: str) -> list[Figure]:
    canvas = Canvas(lang, 640, 330)
    _section(canvas, sheet)
    _plan(canvas, sheet)
    return [canvas.figure(_("Keyed joint"))]


def _section(canvas: Canvas, sheet: Sheet) -> None:
    (x, y), size = _CENTRE, sheet.quantities
    scale = 2 * _RADIUS / sheet["d"]
    half, height, depth = sheet["b"] * scale / 2, sheet["h"] * scale, sheet["t1"] * scale
    floor = y - _RADIUS + depth
    hub = max(1.5 * _RADIUS, math.hypot(half, y - floor + height) + 8)
    canvas.hatch(arc(_CENTRE, hub), arc(_CENTRE, _RADIUS), angle=135, spacing=9)
    canvas.circle(_CENTRE, hub)
    canvas.circle(_CENTRE, _RADIUS, fill=METAL)
    canvas.hatch(arc(_CENTRE, _RADIUS))
    for side in (1, -1)[: int(sheet["count"])]:
        foot, head = y + side * (floor - y), y + side * (floor - height - y)
        canvas.rect((x - half, foot), (x + half, head - 3 * side), THIN, WHITE)
        canvas.rect((x - half, foot), (x + half, head), ACCENT, PALE_BLUE)
    canvas.line((x - hub - 8, y), (x + hub + 8, y), AXIS)
    canvas.line((x, y - hub - 8), (x, y + hub + 8), AXIS)
    canvas.dimension((x - half, floor - height), (x + half, floor - height), floor - height - 28, size["b"], symbol="b")
    canvas.dimension((x + half, floor - height), (x + half, floor), hub + 26 - half, size["h"], symbol="h")
    canvas.dimension((x - half, floor), (x - half, y - _RADIUS), hub + 22 - half, size["t1"], symbol="t1")
    canvas.dimension((x - _RADIUS, y), (x + _RADIUS, y), -(hub + 30), size["d"], symbol="d")


def _plan(canvas: Canvas, sheet: Sheet) -> None:
    scale = min(200 / sheet["l"], 60 / sheet["b"])
    half, y = sheet["b"] * scale / 2, _CENTRE[1]
    left, right = 510 - sheet["l"] * scale / 2, 510 + sheet["l"] * scale / 2
    ends = sheet.inputs.read("ends")
    start, end = left + half * (ends != "square"), right - half * (ends == "rounded")
    corners = box((left, y - half), (right, y + half))
    outline: list[Point] = arc((start, y), half, 90, 270) if start > left else [corners[0], corners[3]]
    outline += arc((end, y), half, -90, 90) if end < right else [corners[2], corners[1]]
    canvas.polygon(outline, ACCENT, PALE_BLUE)
    canvas.line((left - 8, y), (right + 8, y), AXIS)
    canvas.dimension((start, y - half), (end, y - half), 22, sheet.quantities["l_p"], symbol="l_p")
    canvas.dimension((left, y), (right, y), -half - 32, sheet.quantities["l"], symbol="l")
