"""The joint in section with its stresses, and the fit's interference against the band that is allowed."""

import numpy as np

from app.drawings.canvas import (
    AXIS,
    BLUE,
    GREEN,
    METAL,
    PALE_BLUE,
    PALE_GREEN,
    PALE_RED,
    RED,
    THIN,
    WHITE,
    Canvas,
    Figure,
    Pen,
    box,
)
from app.engine import Sheet, _

_AXIS = 160.0


def draw(sheet: Sheet, lang: str) -> list[Figure]:
    canvas = Canvas(lang, 640, 430)
    scale = min(240 / sheet["d_hub"], 150 / sheet["l"])
    _section(canvas, sheet, scale)
    _stresses(canvas, sheet, scale)
    _bands(canvas, sheet)
    return [canvas.figure(_("Press fit"))]


def _section(canvas: Canvas, sheet: Sheet, scale: float) -> None:
    bore, seat, hub = (scale * sheet[name] / 2 for name in ("d_bore", "d", "d_hub"))
    left, right = 165 - scale * sheet["l"] / 2, 165 + scale * sheet["l"] / 2
    canvas.rect((left - 22, _AXIS - seat), (right + 22, _AXIS + seat), fill=WHITE if bore else METAL)
    for side in (-1, 1):
        rings = [(box((left, _AXIS + side * seat), (right, _AXIS + side * hub)), 135, PALE_BLUE)]
        if bore:
            rings.append((box((left - 22, _AXIS + side * bore), (right + 22, _AXIS + side * seat)), 45, METAL))
        for ring, angle, fill in rings:
            canvas.polygon(ring, fill=fill)
            canvas.hatch(ring, angle=angle)
    size = sheet.quantities
    canvas.line((left - 30, _AXIS), (right + 30, _AXIS), AXIS)
    canvas.dimension((left - 22, _AXIS + seat), (left - 22, _AXIS - seat), 18, size["d"], symbol="d")
    canvas.dimension((left, _AXIS + hub), (left, _AXIS - hub), 68, size["d_hub"], symbol="d2")
    canvas.dimension((left, _AXIS + hub), (right, _AXIS + hub), -26, size["l"], symbol="l")


def _stresses(canvas: Canvas, sheet: Sheet, scale: float) -> None:
    """By Lamé, at the greatest pressure and level with the section's upper half; tension is to the right."""
    bore, seat, hub = (sheet[name] / 2 for name in ("d_bore", "d", "d_hub"))
    q1, q2, p = sheet["q1"], sheet["q2"], sheet["p_max"]
    inner, outer = np.linspace(bore, seat, 20), np.linspace(seat, hub, 20)
    hollow, open_side = (bore / inner) ** 2 if bore else 0 * inner, (hub / outer) ** 2
    radii = np.concatenate([inner, outer])
    radial = np.concatenate([-(1 - hollow) / (1 - q1), q2 * (1 - open_side) / (1 - q2)])
    hoop = np.concatenate([-(1 + hollow) / (1 - q1), q2 * (1 + open_side) / (1 - q2)])
    unit = 60 / abs(hoop).max() if p else 0
    for r in (seat, hub):
        canvas.line((290, _AXIS - scale * r), (610, _AXIS - scale * r), AXIS)
    for x, shares, symbol, colour, fill in (
        (370, radial, "sigma_r", BLUE, PALE_BLUE),
        (520, hoop, "sigma_t", RED, PALE_RED),
    ):
        curve = list(zip(x + unit * shares, _AXIS - scale * radii, strict=True))
        outline = [(x, curve[0][1]), *curve, (x, curve[-1][1])]
        canvas.polygon(outline, Pen(colour, 1.2), fill)
        canvas.line((x, _AXIS), (x, curve[-1][1] - 8), THIN)
        canvas.text((x, curve[-1][1] - 16), symbol=symbol, colour=colour)
    for x, y, symbol, value in (
        (370, 28, "sigma_r", -p),
        (520, 28, "sigma_t2", sheet["sigma_hoop"]),
        (520, 48, "sigma_t1", p * hoop[0]),
    ):
        canvas.text((x, _AXIS + y), _("{value} MPa", value=round(float(value), 1) + 0.0), symbol=symbol)


def _bands(canvas: Canvas, sheet: Sheet) -> None:
    ends = [sheet[name] for name in ("N_required", "N_allow", "N_min", "N_max")]
    low, high = min(0, *ends), max(ends)
    needed, allowed, least, most = (90 + 440 * (each - low) / (high - low) for each in ends)
    if needed < allowed:
        canvas.rect((needed, 356), (allowed, 392), Pen(GREEN, 0.8), PALE_GREEN)
    colour, fill = (BLUE, PALE_BLUE) if sheet.passed else (RED, PALE_RED)
    canvas.rect((least, 366), (most, 382), Pen(colour, 1.4), fill)
    canvas.arrow((70, 392), (570, 392), THIN)
    canvas.text((576, 396), _("N, µm"), anchor="start")
    for pair, y, ink in (
        ((("N_required", needed), ("N_allow", allowed)), 412, GREEN),
        ((("N_min", least), ("N_max", most)), 349, colour),
    ):
        (first, start), (second, end) = sorted(pair, key=lambda each: each[1])
        spread = max(0, 55 - (end - start) / 2)
        for name, x, shift in ((first, start, -spread), (second, end, spread)):
            canvas.line((x, 354), (x, 397 if y > 392 else 382), Pen(ink, 0.8))
            canvas.text((x + shift, y), round(sheet[name], 1), symbol=sheet.quantities[name].symbol, colour=ink)
