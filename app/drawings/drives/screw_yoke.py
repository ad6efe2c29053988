"""The yoke at the ends of its stroke, and the screw's torque along the way."""

import math

import numpy as np

from app.drawings.canvas import (
    AXIS,
    BLUE,
    HIDDEN,
    METAL,
    OUTLINE,
    PALE_BLUE,
    RED,
    THIN,
    WHITE,
    Canvas,
    Figure,
    Pen,
    arc,
)
from app.drawings.plot import Plot
from app.engine import Sheet, _

_STEM = (125.0, 215.0)


def draw(sheet: Sheet, lang: str) -> list[Figure]:
    canvas = Canvas(lang, 640, 280)
    _mechanism(canvas, sheet)
    _torque(canvas, sheet)
    return [canvas.figure(_("The yoke, and the screw's torque over the stroke"))]


def _mechanism(canvas: Canvas, sheet: Sheet) -> None:
    (x, y), size, slope = _STEM, sheet.quantities, math.tan(math.radians(sheet["angle"]))
    arm = min(120, 90 / max(slope, 0.1))
    half, level = arm * slope, y - arm
    canvas.rect((x - 112, level - 4), (x + 112, level + 4), THIN, METAL)
    canvas.line((x, y + 24), (x, level - 14), AXIS)
    canvas.line(_STEM, (x - half, level), HIDDEN)
    canvas.rect((x - half - 13, level - 10), (x - half + 13, level + 10), HIDDEN)
    canvas.rect((x + half - 13, level - 10), (x + half + 13, level + 10), OUTLINE, PALE_BLUE)
    canvas.line(_STEM, (x + half, level), Pen(BLUE, 4))
    canvas.circle((x + half, level), 4, OUTLINE, WHITE)
    canvas.circle(_STEM, 12, OUTLINE, METAL)
    canvas.polyline(arc(_STEM, 0.45 * arm, 90 - sheet["angle"], 90), THIN)
    canvas.text((x + 40, y - 8), _("{angle}°", angle=size["angle"]), symbol="alpha", anchor="start")
    canvas.dimension((x - half, level - 10), (x + half, level - 10), 26, size["travel"], symbol="S")
    canvas.line((x - 104, y), (x - 14, y), THIN)
    canvas.dimension((x - 100, y), (x - 100, level), 0, size["arm"], symbol="a")
    canvas.turning_arrow(_STEM, 22, 200, 340)
    canvas.text((x, y + 44), size["T"], symbol="T", colour=RED)


def _torque(canvas: Canvas, sheet: Sheet) -> None:
    end, peak = sheet["angle"], sheet["T_screw_max"]
    limits = {name: sheet[name] for name in ("T_hand", "T_drive") if name in sheet.values}
    plot = Plot(canvas, (320, 16), (626, 230), (-end, end), (0, 1.15 * peak, *(1.1 * each for each in limits.values())))
    plot.axes(_("Angle of the yoke, deg"), _("Torque on the screw, N·m"))
    angles = np.linspace(-end, end, 61)
    plot.curve(angles, peak * np.cos(np.radians(angles)) ** 2)
    plot.point(0, peak)
    plot.point(end, sheet["T_screw"])
    canvas.text((plot.x(0), plot.y(peak) + 22), sheet.quantities["T_screw_max"], symbol="T_max", colour=BLUE, size=13)
    for name, limit in limits.items():
        y, quantity = plot.y(limit), sheet.quantities[name]
        canvas.line((plot.left, y), (plot.right, y), Pen(RED, 1, "6 3"))
        if name == "T_hand":
            canvas.text((plot.left + 6, y - 6), quantity, symbol=quantity.symbol, anchor="start", colour=RED, size=13)
        else:
            canvas.text((plot.right - 8, y - 6), quantity, symbol=quantity.symbol, anchor="end", colour=RED, size=13)
