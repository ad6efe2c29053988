"""The kinematic scheme: the motor at the top, and each shaft below the one that drives it."""

from app.drawings.canvas import BLUE, GREY, HIDDEN, METAL, OUTLINE, PALE_BLUE, THIN, WHITE, Canvas, Figure, Pen
from app.engine import Sheet, _
from app.engine.units import KW, NM, RPM

_SHAFT = Pen(width=2.4)
_PITCH = 78  # Between shafts.
_TOP = 62
_LEFT, _RIGHT = 110, 290  # The bearings.
_PLANES = (150, 200, 250)  # Stages take these in turn, so that their wheels stand apart.
_TEXT = 385


def draw(sheet: Sheet, lang: str) -> list[Figure]:
    stages = sheet.inputs.read("stages")
    if not stages:
        return []
    canvas = Canvas(lang, 640, 2 * _TOP + _PITCH * len(stages) + 10)
    for k in range(1, len(stages) + 2):
        _shaft(canvas, sheet, k, last=k > len(stages))
    _motor(canvas, sheet)
    for k, stage in enumerate(stages, 1):
        y, u = _level(k), sheet.quantities[f"u_{k}"]
        _STAGES[stage.kind](canvas, _PLANES[(k - 1) % 3], y, _driver_radius(float(u)))
        name = stage.fields["kind"].choices[stage.kind]
        label = name if stage.kind == "coupling" else _("{kind}, u = {u}", kind=name, u=u)
        canvas.text((_TEXT + 20, y + _PITCH / 2 + 4), label, anchor="start", size=13, colour=GREY)
    return [canvas.figure(_("Kinematic scheme of the drive"))]


def _level(shaft: int) -> float:
    return _TOP + _PITCH * (shaft - 1)


def _driver_radius(u: float) -> float:
    return min(max(_PITCH / (1 + u), 0.25 * _PITCH), 0.75 * _PITCH)


def _shaft(canvas: Canvas, sheet: Sheet, k: int, last: bool) -> None:
    y = _level(k)
    canvas.line((_LEFT - (30 if k == 1 else 12), y), (_RIGHT + 12, y), _SHAFT)
    for x in (_LEFT, _RIGHT):
        for side in (-6, 6):
            canvas.line((x - 7, y + side), (x + 7, y + side))
    if last:
        canvas.arrow((_LEFT - 12, y), (_LEFT - 56, y))
    canvas.circle((_TEXT - 22, y), 11, Pen(BLUE, 1), WHITE)
    canvas.text((_TEXT - 22, y + 5), k, colour=BLUE)
    values = [
        _("{value} {unit}", value=sheet.quantities[f"{name}_{k}"], unit=unit)
        for name, unit in (("n", RPM), ("P", KW), ("T", NM))
    ]
    canvas.text((_TEXT, y + 5), values, anchor="start")


def _motor(canvas: Canvas, sheet: Sheet) -> None:
    canvas.rect((14, _TOP - 22), (80, _TOP + 22), OUTLINE, METAL)
    canvas.text((47, _TOP + 7), "M", size=20)
    canvas.text((47, _TOP + 40), sheet.data.get("motor", ""), size=13)


def _wheel(canvas: Canvas, x: float, y: float, radius: float) -> None:
    canvas.rect((x - 8, y - radius), (x + 8, y + radius), OUTLINE, PALE_BLUE)
    _fixed(canvas, x, y)


def _fixed(canvas: Canvas, x: float, y: float) -> None:
    for side in (-4, 4):
        canvas.line((x - 4, y - side), (x + 4, y + side), THIN)


def _gear(canvas: Canvas, x: float, y: float, radius: float) -> None:
    _wheel(canvas, x, y, radius)
    _wheel(canvas, x, y + _PITCH, _PITCH - radius)


def _bevel(canvas: Canvas, x: float, y: float, radius: float) -> None:
    """The axes meet at a right angle. A dashed link leads from the wheel's shaft to its row."""
    axis = x - 20
    canvas.polygon([(x, y - 16), (x, y + 16), (x - 9, y + 9), (x - 9, y - 9)], OUTLINE, PALE_BLUE)
    canvas.polygon([(x, y + 16), (axis - 20, y + 16), (axis - 11, y + 9), (x - 9, y + 9)], OUTLINE, PALE_BLUE)
    canvas.line((axis, y + 16), (axis, y + 44), _SHAFT)
    canvas.line((axis, y + 44), (axis, y + _PITCH), HIDDEN)


def _worm(canvas: Canvas, x: float, y: float, radius: float) -> None:
    """The wheel is seen along its axis, which crosses the worm's. A dashed link leads from it to its row."""
    canvas.rect((x - 24, y - 10), (x + 24, y + 10), OUTLINE, PALE_BLUE)
    for offset in range(-20, 20, 8):
        canvas.line((x + offset, y + 10), (x + offset + 6, y - 10), THIN)
    canvas.circle((x, y + 36), 26, OUTLINE, PALE_BLUE)
    canvas.line((x, y + 36), (x, y + _PITCH), HIDDEN)
    canvas.circle((x, y + 36), 3, OUTLINE, WHITE)


def _wrapped(canvas: Canvas, x: float, y: float, radius: float, strand: Pen) -> None:
    for side in (-4, 4):
        canvas.line((x + side, y), (x + side, y + _PITCH), strand)
    _wheel(canvas, x, y, 0.6 * radius)
    _wheel(canvas, x, y + _PITCH, 0.6 * (_PITCH - radius))


def _belt(canvas: Canvas, x: float, y: float, radius: float) -> None:
    _wrapped(canvas, x, y, radius, OUTLINE)


def _chain(canvas: Canvas, x: float, y: float, radius: float) -> None:
    _wrapped(canvas, x, y, radius, Pen(dash="5 2 1 2"))


def _coupling(canvas: Canvas, x: float, y: float, radius: float) -> None:
    """Its two shafts are in line, but each has its own row; a dashed link leads from one to the other."""
    x, middle = _RIGHT + 34, y + _PITCH / 2
    for level, side in ((y, -1), (y + _PITCH, 1)):
        canvas.polyline([(_RIGHT + 12, level), (x, level), (x, middle + 18 * side)], HIDDEN)
        canvas.line((x, middle + 3 * side), (x, middle + 18 * side), _SHAFT)
        canvas.line((x - 12, middle + 3 * side), (x + 12, middle + 3 * side), _SHAFT)


_STAGES = {"gear": _gear, "bevel": _bevel, "worm": _worm, "belt": _belt, "chain": _chain, "coupling": _coupling}
