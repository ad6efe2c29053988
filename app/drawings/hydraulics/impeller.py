"""The impeller in its meridional section, with the loads that it puts on the shaft."""

from app.drawings.canvas import ACCENT, AXIS, METAL, PALE_BLUE, RED, THIN, Anchor, Canvas, Figure, Point
from app.drawings.hydraulics.labels import label
from app.engine import Quantity, Sheet, _

_AXIS_Y, _RADIUS = 185.0, 135.0
_BACK = 300.0  # The inner face of the back disc.
_DISC = 7.0


def draw(sheet: Sheet, lang: str) -> list[Figure]:
    canvas = Canvas(lang, 640, 340)
    scale, size = 2 * _RADIUS / sheet["D"], sheet.quantities
    seal, hub = sheet["r_seal"] * scale, sheet["r_hub"] * scale
    width = min(max(sheet["width"] * scale, 5), 60)
    eye = _BACK - width - 62
    shaft = max(0.6 * hub, 3)
    for side in (1, -1):
        _half(canvas, side, eye, width, seal, hub)
    canvas.rect((_BACK - 30, _AXIS_Y - shaft), (470, _AXIS_Y + shaft), fill=METAL)
    canvas.line((eye - 20, _AXIS_Y), (485, _AXIS_Y), AXIS)

    top = _AXIS_Y - _RADIUS
    canvas.dimension((_BACK - width, top), (_BACK, top), 14, "")
    canvas.text((_BACK - width / 2, top - 24), size["width"], symbol="b")
    canvas.dimension((_BACK, _AXIS_Y + _RADIUS), (_BACK, top), -320, size["D"], symbol="D")
    _radius(canvas, eye - 14, eye, seal, size["r_seal"], "end")
    _radius(canvas, _BACK + 56, _BACK + 40, hub, size["r_hub"], "start")
    _loads(canvas, sheet, eye)
    return [canvas.figure(_("Impeller and its loads"))]


def _radius(canvas: Canvas, x: float, edge: float, radius: float, size: Quantity, anchor: Anchor) -> None:
    y = _AXIS_Y - radius
    canvas.line((x, y), (edge, y), THIN)
    canvas.dimension((x, _AXIS_Y), (x, y), 0, "")
    canvas.text((x, y - 18), size, symbol=size.symbol, anchor=anchor)


def _bend(start: Point, end: Point) -> list[Point]:
    """A parabola that leaves `start` along the axis and reaches `end` along the radius."""
    shares = [index / 16 for index in range(17)]
    return [(start[0] + (end[0] - start[0]) * t * (2 - t), start[1] + (end[1] - start[1]) * t * t) for t in shares]


def _half(canvas: Canvas, side: int, eye: float, width: float, seal: float, hub: float) -> None:
    def placed(points: list[Point]) -> list[Point]:
        return [(x, _AXIS_Y + side * radius) for x, radius in points]

    front = _bend((eye, max(seal - _DISC, (seal + hub) / 2)), (_BACK - width, _RADIUS))
    back = _bend((_BACK - 42, hub), (_BACK, _RADIUS))
    canvas.polygon(placed([(eye, 0), *front, *back[::-1], (back[0][0], 0)]), THIN, PALE_BLUE)
    shroud = [*front, *_bend((eye, seal), (_BACK - width - _DISC, _RADIUS))[::-1]]
    disc = [(back[0][0], 0), *back, (_BACK + _DISC, _RADIUS), (_BACK + _DISC, hub), (_BACK + 40, hub), (_BACK + 40, 0)]
    for part in (shroud, disc):
        canvas.polygon(placed(part), fill=METAL)
        canvas.hatch(placed(part), spacing=5)
    tail, tip = placed([(_BACK - width / 2, _RADIUS - 34), (_BACK - width / 2, _RADIUS - 4)])
    canvas.arrow(tail, tip, ACCENT)


def _loads(canvas: Canvas, sheet: Sheet, eye: float) -> None:
    # Arrows show the positive directions; a negative value acts the other way.
    canvas.arrow((eye - 30, _AXIS_Y), (eye - 130, _AXIS_Y))
    label(canvas, (eye - 88, _AXIS_Y + 24), sheet.quantities["F_axial"], RED)
    canvas.arrow((_BACK + 24, _AXIS_Y), (_BACK + 24, _AXIS_Y + 125))
    label(canvas, (_BACK + 88, _AXIS_Y + 120), sheet.quantities["F_transverse"], RED)
    if sheet["M_gyro"]:
        canvas.turning_arrow((470, _AXIS_Y), 38, -60, 60)
        label(canvas, (525, _AXIS_Y + 58), sheet.quantities["M_gyro"], RED)
