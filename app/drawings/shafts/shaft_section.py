"""The section with its stress raiser, and the working points on the diagram of mean stress and amplitude."""

import math

import numpy as np

from app.drawings.canvas import AMBER, AXIS, BLUE, METAL, PALE_BLUE, THIN, Canvas, Figure, Pen, Point, arc, box, polar
from app.drawings.plot import Plot
from app.engine import Sheet, _

_X, _Y = _CENTRE = (130.0, 150.0)
_RADIUS = 68.0
_SPLINES = 8


def draw(sheet: Sheet, lang: str) -> list[Figure]:
    canvas = Canvas(lang, 640, 310)
    notch = sheet.inputs.read("notch")
    if notch == "fillet":
        _shoulder(canvas, sheet)
    else:
        _cross_section(canvas, sheet, notch)
    _limit_diagram(canvas, sheet)
    return [canvas.figure(_("The section, and its working points within the limits of fatigue and yield"))]


def _cross_section(canvas: Canvas, sheet: Sheet, notch: str) -> None:
    reach, outline = _RADIUS + 12, arc(_CENTRE, _RADIUS)
    if "K_sigma_fit" in sheet.values:
        reach = _RADIUS + 26
        canvas.circle(_CENTRE, reach, fill=PALE_BLUE)
        canvas.hatch(arc(_CENTRE, reach), outline, angle=135, spacing=9)
    if notch == "keyway":
        half, depth = (sheet[name] * _RADIUS / sheet["d"] for name in ("key_b", "key_h"))
        opening = math.degrees(math.asin(half / _RADIUS))
        outline = arc(_CENTRE, _RADIUS, 90 + opening, 450 - opening)
        floor = max(_Y - _RADIUS + depth, outline[0][1])
        outline += [(_X + half, floor), (_X - half, floor)]
        canvas.dimension((_X - half, floor), (_X + half, floor), floor - _Y + reach + 16, sheet["key_b"], symbol="b")
    elif notch == "spline":
        outline = [point for tooth in range(_SPLINES) for point in _spline_tooth((tooth + 0.5) * 360 / _SPLINES)]
    elif notch == "thread":
        outline = arc(_CENTRE, _RADIUS + 8)
    canvas.polygon(outline, fill=METAL)
    canvas.hatch(outline)
    if notch == "thread":
        canvas.polyline(arc(_CENTRE, _RADIUS, 100, 370), THIN)
    canvas.line((_X - reach - 6, _Y), (_X + reach + 6, _Y), AXIS)
    canvas.line((_X, _Y - reach - 6), (_X, _Y + reach + 6), AXIS)
    canvas.dimension((_X - _RADIUS, _Y), (_X + _RADIUS, _Y), -reach - 32, sheet.quantities["d"], symbol="d")


def _spline_tooth(angle: float) -> list[Point]:
    gap = arc(_CENTRE, _RADIUS, angle + 11, angle + 360 / _SPLINES - 11)
    return [polar(_CENTRE, _RADIUS + 10, angle - 9.5), polar(_CENTRE, _RADIUS + 10, angle + 9.5), *gap]


def _shoulder(canvas: Canvas, sheet: Sheet) -> None:
    large, size = 1.2 * _RADIUS, sheet.quantities
    small = large * sheet["d"] / sheet["D"]
    radius = min(max(2 * large * sheet["r"] / sheet["D"], 3), large - small, 40)
    left, right = _X - 72, _X + 62
    fillet = arc((_X - radius, _Y - small - radius), radius, 270, 360)
    upper = [(left, _Y - small), *fillet, (_X, _Y - large), (right, _Y - large)]
    for side in (-1, 1) if "K_sigma_fit" in sheet.values else ():
        ring = box((left + 14, _Y + side * small), (_X - radius, _Y + side * (small + 20)))
        canvas.polygon(ring, fill=PALE_BLUE)
        canvas.hatch(ring, angle=135)
    canvas.polygon(upper + [(x, 2 * _Y - y) for x, y in reversed(upper)], fill=METAL)
    canvas.line((_X, _Y - large), (_X, _Y + large))
    canvas.line((left - 6, _Y), (right + 6, _Y), AXIS)
    canvas.dimension((left, _Y + small), (left, _Y - small), 22, size["d"], symbol="d")
    canvas.dimension((right, _Y + large), (right, _Y - large), -34, size["D"], symbol="D")
    canvas.arrow((_X - 30, _Y - large - 34), fillet[len(fillet) // 2], THIN)
    canvas.text((_X - 30, _Y - large - 39), size["r"], symbol="r")


def _limit_diagram(canvas: Canvas, sheet: Sheet) -> None:
    stresses = {"sigma": (BLUE, _("normal stress σ")), "tau": (AMBER, _("shear stress τ"))}
    points = {stress: (sheet[f"{stress}_m"], sheet[f"{stress}_a"]) for stress in stresses}
    limits = {stress: _limit_line(sheet, stress) for stress in stresses if any(points[stress])}
    everything = np.vstack([(0, 0), *points.values(), *limits.values()])
    plot = Plot(canvas, (325, 36), (622, 262), everything[:, 0], everything[:, 1] * 1.05)
    plot.axes(_("Mean stress, MPa"), _("Stress amplitude, MPa"))
    for place, (stress, limit) in enumerate(limits.items()):
        colour, name = stresses[stress]
        # The dashes tell the two apart on a black-and-white print.
        pen = Pen(colour, 1.6, "7 3" if stress == "tau" else "")
        plot.curve(limit[:, 0], limit[:, 1], pen)
        plot.point(*points[stress], colour)
        x, y = plot.at(*points[stress])
        canvas.text((x + 7, y - 3 if stress == "sigma" else y + 3), symbol=stress, anchor="start", colour=colour)
        left = 290 + 180 * place
        canvas.line((left, 18), (left + 18, 18), pen)
        canvas.text((left + 23, 22), name, anchor="start", size=12)


def _limit_line(sheet: Sheet, stress: str) -> np.ndarray:
    """The lower of the fatigue line and the yield line, as points of (mean, amplitude)."""
    yielding = sheet[f"{stress}_y"]
    means = np.linspace(0, yielding, 120)
    fatigue = (sheet[f"{stress}_e"] - sheet[f"psi_{stress}"] * means) / sheet[f"K_{stress}_D"]
    return np.column_stack([means, np.clip(fatigue, 0, yielding - means)])
