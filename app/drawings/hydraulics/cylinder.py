"""The cylinder in section, with its pressures and its load. Diameters are to scale, the stroke is not."""

from app.drawings.canvas import ACCENT, AXIS, BLUE, METAL, PALE_BLUE, RED, THIN, WHITE, Canvas, Figure, Point, box
from app.drawings.hydraulics.labels import label
from app.engine import Sheet, _

_AXIS_Y, _BORE = 150.0, 55.0
_CAP, _HEAD, _ROD_END = 100.0, 400.0, 530.0
_PISTON = (215.0, 255.0)
_COVER = 26.0


def draw(sheet: Sheet, lang: str) -> list[Figure]:
    canvas = Canvas(lang, 640, 275)
    wall = min(max(_BORE * (sheet["D_outer"] / sheet["D"] - 1), 6), 22)
    rod = max(_BORE * sheet["d"] / sheet["D"], 2)
    pushing = sheet.inputs.read("action") == "push"
    _body(canvas, wall, rod, pushing)
    _ports(canvas, sheet, wall, pushing)
    _dimensions(canvas, sheet, wall, rod)
    near, far = (_ROD_END + 4, _AXIS_Y), (_ROD_END + 84, _AXIS_Y)
    canvas.arrow(*((far, near) if pushing else (near, far)))
    label(canvas, (626, _AXIS_Y - max(rod + 8, 14)), sheet.quantities["force"], RED, "end")
    return [canvas.figure(_("Hydraulic cylinder"))]


def _cut(canvas: Canvas, corner: Point, opposite: Point, angle: float = 45) -> None:
    canvas.rect(corner, opposite, fill=WHITE)
    canvas.hatch(box(corner, opposite), angle=angle, spacing=6)


def _body(canvas: Canvas, wall: float, rod: float, pushing: bool) -> None:
    y, outer = _AXIS_Y, _BORE + wall
    fed = (_CAP, _PISTON[0]) if pushing else (_PISTON[1], _HEAD)
    canvas.rect((fed[0], y - _BORE), (fed[1], y + _BORE), THIN, PALE_BLUE)
    for side in (-1, 1):
        _cut(canvas, (_CAP, y + side * _BORE), (_HEAD, y + side * outer))
    _cut(canvas, (_CAP - _COVER, y - outer), (_CAP, y + outer), 135)
    _cut(canvas, (_HEAD, y - outer), (_HEAD + _COVER, y + outer), 135)
    _cut(canvas, (_PISTON[0], y - _BORE), (_PISTON[1], y + _BORE), 135)
    canvas.rect((_PISTON[1], y - rod), (_ROD_END, y + rod), fill=METAL)
    canvas.line((_CAP - _COVER - 14, y), (_ROD_END, y), AXIS)


def _ports(canvas: Canvas, sheet: Sheet, wall: float, pushing: bool) -> None:
    top = _AXIS_Y - _BORE - wall - 10
    for x, fed, flow in ((_CAP + 14, pushing, "Q_cap"), (_HEAD - 14, not pushing, "Q_rod")):
        canvas.rect((x - 6, top), (x + 6, _AXIS_Y - _BORE), THIN, PALE_BLUE if fed else WHITE)
        outside, inside = (x, top - 42), (x, top - 3)
        canvas.arrow(*((outside, inside) if fed else (inside, outside)), ACCENT)
        label(canvas, (x + 12, top - 28), sheet.quantities["p" if fed else "p_back"], BLUE, "start")
        label(canvas, (x + 12, top - 9), sheet.quantities[flow], BLUE, "start")


def _dimensions(canvas: Canvas, sheet: Sheet, wall: float, rod: float) -> None:
    y, size = _AXIS_Y, sheet.quantities
    canvas.dimension((190, y + _BORE), (190, y - _BORE), 0, "")
    canvas.text((184, y - 22), size["D"], symbol="D", anchor="end")
    place = _HEAD + _COVER + 52
    canvas.dimension((place, y + rod), (place, y - rod), 0, "")
    canvas.line((place, y + rod), (place, y + rod + 30), THIN)
    canvas.text((place, y + rod + 45), size["d"], symbol="d")
    travel = _HEAD - (_PISTON[1] - _PISTON[0])
    canvas.dimension((_CAP, y + _BORE + wall), (travel, y + _BORE + wall), -34, size["stroke"], symbol="s")
    thickness = size.get("wall", size["wall_min"])
    canvas.line((285, y - _BORE - wall / 2), (297, y - _BORE - wall - 14), THIN)
    canvas.text((297, y - _BORE - wall - 19), thickness, symbol=thickness.symbol, size=13)
