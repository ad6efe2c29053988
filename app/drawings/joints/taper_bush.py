"""The bush in section, and the axial stress along it."""

import numpy as np

from app.drawings.canvas import ACCENT, AXIS, BLUE, METAL, OUTLINE, PALE_BLUE, RED, Canvas, Figure
from app.drawings.plot import Plot
from app.engine import Sheet, _

_CENTRE = (325.0, 130.0)


def draw(sheet: Sheet, lang: str) -> list[Figure]:
    return [_section(sheet, lang), _stress(sheet, lang)]


def _section(sheet: Sheet, lang: str) -> Figure:
    canvas, size, (x, y) = Canvas(lang, 640, 285), sheet.quantities, _CENTRE
    scale = min(280 / sheet["l"], 170 / sheet["d_large"])
    left, right = x - sheet["l"] * scale / 2, x + sheet["l"] * scale / 2
    r0, r1, r2 = (sheet[name] * scale for name in ("r0", "r1", "r2"))
    canvas.rect((left - 30, y - r0), (right + 60, y + r0), OUTLINE, METAL)
    for side in (1, -1):
        cone = [(left, y + side * r1), (right, y + side * r2)]
        hub = [*cone, (right, y + side * (r2 + 28)), (left, y + side * (r2 + 28))]
        canvas.hatch(hub, angle=135, spacing=9)
        canvas.polygon(hub)
        wall = [*cone, (right, y + side * r0), (left, y + side * r0)]
        canvas.polygon(wall, ACCENT, PALE_BLUE)
        canvas.hatch(wall, spacing=5, colour=BLUE)
        canvas.arrow((right + 48, y + side * (r0 + r2) / 2), (right, y + side * (r0 + r2) / 2))
    canvas.text((right + 10, y - r2 - 8), _("{force} N", force=size["F"]), symbol="F", anchor="start", colour=RED)
    canvas.line((left - 38, y), (right + 68, y), AXIS)
    canvas.dimension((left - 30, y + r0), (left - 30, y - r0), 26, size["d"], symbol="d")
    canvas.dimension((left, y + r1), (left, y - r1), 92, size["d_small"], symbol="d_1")
    canvas.dimension((right, y + r2), (right, y - r2), -104, size["d_large"], symbol="d_2")
    canvas.dimension((left, y + r2 + 28), (right, y + r2 + 28), -30, size["l"], symbol="l")
    return canvas.figure(_("Split taper bush"))


def _stress(sheet: Sheet, lang: str) -> Figure:
    canvas, length, peak = Canvas(lang, 640, 230), sheet["l"], sheet["sigma_small"]
    plot = Plot(canvas, (70, 14), (620, 182), [0, length], [0, 1.2 * peak])
    plot.axes(_("Distance from the small end, mm"), _("Axial stress, MPa"))
    along = np.linspace(0, length, 60)
    radii = np.linspace(sheet["r1"], sheet["r2"], len(along))
    plot.curve(along, peak * (radii[0] ** 2 - sheet["r0"] ** 2) / (radii**2 - sheet["r0"] ** 2))
    plot.point(0, peak)
    plot.point(length, sheet["sigma_large"])
    canvas.text((plot.x(0) + 10, plot.y(peak) - 7), sheet.quantities["sigma_small"], symbol="sigma_1", anchor="start")
    end = (plot.x(length) - 8, plot.y(sheet["sigma_large"]) - 14)
    canvas.text(end, sheet.quantities["sigma_large"], symbol="sigma_2", anchor="end")
    return canvas.figure(_("Axial stress along the bush"))
