"""The tolerance zones of a fit, and the bell curve of its clearance split at zero."""

from collections.abc import Callable, Sequence

import numpy as np

from app.catalog.tolerances import ToleranceClass
from app.drawings.canvas import (
    ACCENT,
    AXIS,
    BLUE,
    GREY,
    METAL,
    NO_LINE,
    OUTLINE,
    PALE_BLUE,
    PALE_RED,
    RED,
    THIN,
    Canvas,
    Figure,
    box,
)
from app.drawings.plot import ticks
from app.engine import Sheet, _
from app.locale import format_number

_HOLE, _SHAFT, _ALONE = (150.0, 240.0), (400.0, 490.0), (275.0, 365.0)
_TOP, _BOTTOM = 44.0, 230.0


def draw(sheet: Sheet, lang: str) -> list[Figure]:
    if "zone" in sheet.data:
        canvas = Canvas(lang, 640, 300)
        _zones(canvas, sheet, [sheet.data["zone"]])
        return [canvas.figure(_("Tolerance zones"))]
    return [_fit(sheet, lang), _bell(sheet, lang)]


def _zones(canvas: Canvas, sheet: Sheet, zones: Sequence[ToleranceClass]) -> Callable[[float], float]:
    """Returns the height at which a deviation is drawn."""
    value, keyed = sheet.quantities, sheet.data.get("mates") == "key"
    deviations = [0, *(sheet[name] for name in ("ES", "EI", "es", "ei") if name in value)]
    high, low = max(deviations), min(deviations)

    def y(deviation: float) -> float:
        return _TOP + (high - deviation) / (high - low) * (_BOTTOM - _TOP)

    for zone in zones:
        left, right = _ALONE if len(zones) == 1 else _HOLE if zone.hole else _SHAFT
        upper, lower, fill, angle = ("ES", "EI", PALE_BLUE, 45) if zone.hole else ("es", "ei", METAL, 135)
        title = _("Hole {name}", name=str(zone)) if zone.hole else _("Shaft {name}", name=str(zone))
        if keyed:
            title = _("Slot {name}", name=str(zone)) if zone.hole else _("Key {name}", name=str(zone))
        top, bottom = y(sheet[upper]), y(sheet[lower])
        canvas.rect((left, top), (right, bottom), OUTLINE, fill)
        canvas.hatch(box((left, top), (right, bottom)), angle=angle)
        middle = (left + right) / 2
        canvas.text((middle, 16), title, size=15)
        canvas.text((middle, _off_zero(top - 6, y(0), -1)), value[upper], symbol=upper)
        canvas.text((middle, _off_zero(bottom + 16, y(0), 1)), value[lower], symbol=lower)

    canvas.line((40, y(0)), (600, y(0)))
    for text, drop in (("+", -8), ("0", 5), ("−", 18)):
        canvas.text((28, y(0) + drop), text)
    canvas.arrow((60, 292), (60, y(0)), THIN)
    size = _("{size} mm", size=value["size"]) if keyed else _("Ø{size} mm", size=value["size"])
    canvas.text((68, 290), size, anchor="start")
    canvas.text((600, 290), _("Deviations in µm"), anchor="end", size=12, colour=GREY)
    return y


def _fit(sheet: Sheet, lang: str) -> Figure:
    canvas, value = Canvas(lang, 640, 300), sheet.quantities
    y = _zones(canvas, sheet, sheet.data["fit"])
    most = ("N_min", "interference_min") if "interference_min" in value else ("S_max", "clearance_max")
    least = ("N_max", "interference_max") if "interference_max" in value else ("S_min", "clearance_min")
    for x, of_hole, of_shaft, (symbol, name) in ((295, "ES", "ei", most), (360, "EI", "es", least)):
        a, b = y(sheet[of_hole]), y(sheet[of_shaft])
        canvas.line((_HOLE[1], a), (x + 5, a), THIN)
        canvas.line((x - 5, b), (_SHAFT[0], b), THIN)
        canvas.dimension((x, max(a, b) + 0.01), (x, min(a, b)), 0, "")
        canvas.line((x, max(a, b)), (x, 252), AXIS)
        canvas.text(
            (x + (12 if x < 320 else -12), 268), value[name], symbol=symbol, anchor="end" if x < 320 else "start"
        )
    return canvas.figure(_("Tolerance zones"))


def _off_zero(baseline: float, zero: float, way: int) -> float:
    """A label's baseline, moved up or down if the zero line would strike it through."""
    if not -3 < baseline - zero < 14:
        return baseline
    return zero - 5 if way < 0 else zero + 16


def _bell(sheet: Sheet, lang: str) -> Figure:
    canvas, mean, sigma = Canvas(lang, 640, 240), sheet["clearance_mean"], sheet["sigma_fit"]
    scale = ticks([mean - 3.6 * sigma, mean + 3.6 * sigma, 0], 8)
    base = 190.0

    def x(clearance: np.ndarray | float) -> np.ndarray:
        return np.asarray(40 + 560 * (clearance - scale[0]) / (scale[-1] - scale[0]))

    def curve(start: float, end: float) -> np.ndarray:
        clearances = np.linspace(start, end, 80)
        return np.column_stack([x(clearances), base - 140 * np.exp(-(((clearances - mean) / sigma) ** 2) / 2)])

    start, end = mean - 3.6 * sigma, mean + 3.6 * sigma
    split = min(max(0, start), end)
    for a, b, fill in ((start, split, PALE_RED), (split, end, PALE_BLUE)):
        canvas.polygon([(float(x(a)), base), *map(tuple, curve(a, b)), (float(x(b)), base)], NO_LINE, fill)
    canvas.polyline(curve(start, end), ACCENT)
    canvas.line((float(x(mean)), 44), (float(x(mean)), base), AXIS)
    canvas.line((float(x(0)), 32), (float(x(0)), base))
    canvas.line((30, base), (610, base), THIN)
    for tick in scale:
        canvas.line((float(x(tick)), base), (float(x(tick)), base + 4), THIN)
        canvas.text((float(x(tick)), base + 18), format_number(tick, lang, 7), size=12)
    canvas.text((320, base + 40), _("Clearance, µm"), size=13)
    tight, loose = (round(sheet[name], 2) for name in ("p_interference", "p_clearance"))
    canvas.text((40, 20), _("interference: {share} %", share=tight), anchor="start", colour=RED)
    canvas.text((600, 20), _("clearance: {share} %", share=loose), anchor="end", colour=BLUE)
    return canvas.figure(_("Scatter of the clearance"))
