"""Systems ranked by downtime, and the histogram of the times to failure with the fitted laws."""

import math
from dataclasses import replace

import numpy as np

from app.calculators.drives.reliability import title_of
from app.calculators.drives.reliability_inputs import LAWS
from app.drawings.canvas import AMBER, BLUE, GREEN, GREY, METAL, PALE_BLUE, THIN, Canvas, Figure, Pen, shortened
from app.drawings.plot import Plot, ticks
from app.engine import Sheet, _
from app.engine.expression import Bare

_COLOURS = {"normal": GREEN, "exponential": AMBER, "weibull": BLUE}
_ROW, _BARS, _LONGEST_BAR, _LONGEST_NAME = 26, 220, 290, 30


def draw(sheet: Sheet, lang: str) -> list[Figure]:
    drawers = {"downtime": _ranking, "mean": _histogram}
    drawn = (drawer(sheet, lang) for value, drawer in drawers.items() if value in sheet.values)
    return [replace(figure, of_results=True) for figure in drawn]


def _ranking(sheet: Sheet, lang: str) -> Figure:
    lost = {system: sheet.quantities[f"downtime_{system.row_number}"] for system in sheet.inputs.read("systems")}
    canvas, longest = Canvas(lang, 640, _ROW * len(lost) + 20), max(map(float, lost.values())) or 1
    for row, system in enumerate(sorted(lost, key=lambda system: -float(lost[system]))):
        y, hours, name = 10 + _ROW * row, float(lost[system]), title_of(system).render(lang)
        end = _BARS + _LONGEST_BAR * hours / longest
        canvas.text((_BARS - 8, y + 17), shortened(name, _LONGEST_NAME), anchor="end", size=13)
        canvas.rect((_BARS, y + 3), (end, y + _ROW - 3), Pen(BLUE, 0.8), PALE_BLUE)
        share = round(100 * hours / (sheet["downtime"] or 1))
        canvas.text(
            (end + 6, y + 17), _("{hours} h, {share}%", hours=lost[system], share=share), anchor="start", size=13
        )
    return canvas.figure(_("Systems ranked by downtime"))


def _histogram(sheet: Sheet, lang: str) -> Figure:
    times = [float(time) for time in sheet.inputs.read("times")]
    edges = np.array(ticks(times, 1.5 * (1 + math.log2(len(times)))))
    counts = np.histogram(np.clip(times, edges[0], edges[-1]), edges)[0]
    width = edges[1] - edges[0]
    stations = np.linspace(max(edges[0] - width, 0), edges[-1] + width, 161)
    # Each law's density, scaled to the failures that it expects in an interval of the histogram.
    with np.errstate(all="ignore"):
        curves = {
            name: -np.diff(law.survival(Bare(stations)).value) / np.diff(stations) * width * len(times)
            for name, law in sheet.data["laws"].items()
        }
    canvas = Canvas(lang, 640, 320)
    top = min(max(counts.max(), curves[sheet.data["law"]].max()), 2 * counts.max())
    plot = Plot(canvas, (64, 40), (620, 272), stations[[0, -1]], (0, 1.05 * top))
    plot.axes(_("Time to failure, h"), _("Failures in the interval"))
    for left, count in zip(edges, counts, strict=False):
        canvas.rect(plot.at(left, 0), plot.at(left + width, count), THIN, METAL)
    for index, (name, curve) in enumerate(curves.items()):
        taken = name == sheet.data["law"]
        pen, x = Pen(_COLOURS[name], 2.4) if taken else Pen(_COLOURS[name], 1.1, "5 3"), 70 + 185 * index
        plot.curve((stations[1:] + stations[:-1]) / 2, np.where(curve <= plot.y_ticks[-1], curve, np.nan), pen)
        canvas.line((x, 18), (x + 26, 18), pen)
        canvas.text((x + 32, 22), LAWS[name], anchor="start", size=13, colour=_COLOURS[name] if taken else GREY)
    return canvas.figure(_("Times to failure and the fitted laws"))
