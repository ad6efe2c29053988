"""The splined joint in section."""

import math

from app.drawings.canvas import AXIS, METAL, OUTLINE, WHITE, Canvas, Figure, Point, arc, polar
from app.engine import Sheet, _

_CENTRE = (320.0, 190.0)
_RADIUS = 100.0
_HUB = 135.0


def draw(sheet: Sheet, lang: str) -> list[Figure]:
    canvas, size, (x, y) = Canvas(lang, 640, 350), sheet.quantities, _CENTRE
    count, scale = int(sheet["z"]), 2 * _RADIUS / sheet["D"]
    root = sheet["d"] * scale / 2
    # A spline of the user's own size has no width among the inputs: it is drawn half a pitch wide.
    half = sheet["b"] * scale / 2 if "b" in size else root * math.sin(math.pi / (2 * count))
    shaft = _profile(count, root, _RADIUS, half, min(sheet["chamfer"] * scale, half / 2))
    bore = _profile(count, root, _RADIUS + 3, half, 0)
    canvas.hatch(arc(_CENTRE, _HUB), bore, angle=135, spacing=9)
    canvas.circle(_CENTRE, _HUB)
    canvas.polygon(bore, OUTLINE, WHITE)
    canvas.polygon(shaft, OUTLINE, METAL)
    canvas.hatch(shaft)
    canvas.circle(_CENTRE, (root + _RADIUS) / 2, AXIS)
    canvas.line((x - _HUB - 8, y), (x + _HUB + 8, y), AXIS)
    canvas.line((x, y - _HUB - 8), (x, y + _HUB + 8), AXIS)
    canvas.dimension((x, y + root), (x, y - root), _HUB + 28, size["d"], symbol="d")
    canvas.dimension((x, y + _RADIUS), (x, y - _RADIUS), -_HUB - 40, size["D"], symbol="D")
    if "b" in size:
        canvas.dimension((x - half, y - _RADIUS), (x + half, y - _RADIUS), _HUB - _RADIUS + 22, size["b"], symbol="b")
    for line, name in enumerate(("z", "h", "d_m", "l")):
        canvas.text((530, y - 30 + 22 * line), size[name], symbol=name, anchor="start")
    return [canvas.figure(_("Splined joint"))]


def _profile(count: int, root: float, tip: float, half: float, chamfer: float) -> list[Point]:
    """Teeth with parallel sides, `half` being half of their width."""

    def spread(radius: float, offset: float) -> float:
        return math.degrees(math.asin(offset / radius))

    foot, shoulder, top = spread(root, half), spread(tip - chamfer, half), spread(tip, half - chamfer)
    points: list[Point] = []
    for tooth in range(count):
        axis = 90 + 360 * tooth / count
        points.append(polar(_CENTRE, tip - chamfer, axis - shoulder))
        points += arc(_CENTRE, tip, axis - top, axis + top)
        points.append(polar(_CENTRE, tip - chamfer, axis + shoulder))
        points += arc(_CENTRE, root, axis + foot, axis + 360 / count - foot)
    return points
