"""The bolt in its joint, and for a preloaded one the diagram of force against stretch."""

from app.drawings.canvas import (
    ACCENT,
    AXIS,
    BLUE,
    GREEN,
    HIDDEN,
    METAL,
    PALE_BLUE,
    RED,
    THIN,
    WHITE,
    Canvas,
    Figure,
    Pen,
    Point,
    box,
)
from app.engine import Quantity, Sheet, _

_DIAMETER = 40.0  # Pixels. The parts' thickness is not an input, so they are drawn in proportion to the bolt.


def draw(sheet: Sheet, lang: str) -> list[Figure]:
    canvas = Canvas(lang, 640, 330)
    preloaded = sheet.inputs.read("joint") == "preloaded"
    _joint(canvas, sheet, 150 if preloaded else 320)
    if preloaded:
        _diagram(canvas, sheet)
    return [canvas.figure(_("Bolted joint"))]


def _joint(canvas: Canvas, sheet: Sheet, x: float) -> None:
    kind, d, top, bottom = sheet.inputs.read("joint"), _DIAMETER, 100.0, 210.0
    shank = d / 2 * min(sheet["d_shank"] / sheet["d"], 1.5) if kind == "fitted" else d / 2
    hole = shank if kind == "fitted" else 0.57 * d
    layers = 1 if kind == "loose" else min(int(sheet["planes"]) + 1, 5)
    thick = (bottom - top) / layers
    for layer in range(layers):
        y, way = top + layer * thick, (-1, 1)[layer % 2]
        for side in (-1, 1):
            plate = box((x + side * hole, y), (x + side * (85 if side == way or layers == 1 else 70), y + thick))
            canvas.polygon(plate, fill=METAL)
            canvas.hatch(plate, angle=90 + 45 * way)
        if sheet["F_s"]:
            canvas.arrow((x + way * 87, y + thick / 2), (x + way * 120, y + thick / 2))
    canvas.rect((x - hole, top), (x + hole, bottom), THIN, WHITE)
    canvas.rect((x - d / 2, top - 1.1 * d), (x + d / 2, bottom + (d if kind == "loose" else 0)), ACCENT, PALE_BLUE)
    if kind == "fitted":
        canvas.rect((x - shank, top + 6), (x + shank, bottom), ACCENT, PALE_BLUE)
    for side in (-1, 1):
        canvas.line(
            (x + side * 0.42 * d, top - 1.1 * d), (x + side * 0.42 * d, top + (0 if kind == "fitted" else 30)), THIN
        )
    for y, height in ((top, -0.8 * d), (bottom, 0.65 * d))[: 1 if kind == "loose" else 2]:
        canvas.rect((x - 0.9 * d, y), (x + 0.9 * d, y + height), ACCENT, PALE_BLUE)
        canvas.rect((x - 0.45 * d, y), (x + 0.45 * d, y + height), ACCENT)
    canvas.line((x, top - 1.3 * d), (x, bottom + d), AXIS)
    canvas.dimension((x - d / 2, top - 1.1 * d), (x + d / 2, top - 1.1 * d), 16, sheet.designations[0])
    if kind == "loose":
        canvas.arrow((x, bottom + d), (x, bottom + d + 36))
    elif sheet["F_a"]:
        for side in (-1, 1):
            canvas.arrow((x + side * 56, top), (x + side * 56, top - 36))
            canvas.arrow((x + side * 56, bottom), (x + side * 56, bottom + 36))
    for line, name in enumerate(name for name in ("F", "Q") if sheet.values.get(name)):
        canvas.text((x, 302 + 18 * line), _newtons(sheet.quantities[name]), symbol=name, colour=RED)


def _diagram(canvas: Canvas, sheet: Sheet) -> None:
    """The bolt's stretch under the preload is 1 − χ, and the parts' squeeze is χ."""
    F0, F_bolt, F_residual, chi = (sheet[name] for name in ("F0", "F_bolt", "F_residual", "chi"))
    stretch = (1 - chi) * F_bolt / F0
    wide, high = 170 / max(1, stretch), 220 / F_bolt

    def at(x: float, force: float) -> Point:
        return 320 + wide * x, 280 - high * force

    canvas.arrow(at(0, 0), (520, 280), THIN)
    canvas.arrow(at(0, 0), (320, 35), THIN)
    canvas.text((310, 44), symbol="F")
    canvas.text((520, 298), symbol="Δl")
    canvas.line(at(0, 0), at(stretch, F_bolt), ACCENT)
    canvas.line(at(1 - chi, F0), at(1, 0), Pen(GREEN, 1.6))
    canvas.line(at(stretch, F_residual), at(stretch, F_bolt), Pen(RED, 2.2))
    y = 0.0
    for name, x, colour in (("F_bolt", stretch, RED), ("F0", 1 - chi, BLUE), ("F_residual", stretch, GREEN)):
        point, value = at(x, sheet[name]), sheet.quantities[name]
        y = max(min(point[1], 268), y + 20)
        canvas.polyline([point, (500, point[1]), (512, y)], HIDDEN)
        canvas.circle(point, 2.5, Pen(colour), colour)
        canvas.text((516, y + 4), _newtons(value), symbol=value.symbol, anchor="start", colour=colour)


def _newtons(force: Quantity) -> object:
    return _("{value} N", value=force)
