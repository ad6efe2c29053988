"""The unrolled flank with its grooves, and the grooved area against the blade's width."""

import numpy as np

from app.calculators.machining.microrelief import grooved_area
from app.drawings.canvas import ACCENT, BLUE, GREY, METAL, NO_LINE, Canvas, Figure, Pen
from app.drawings.plot import Plot
from app.engine import Sheet, _
from app.engine.expression import Bare

_WIDTH, _TOP, _HEIGHT = 180, 20, 150
_ROWS = 3
_GROOVE = "#7fabd9"


def draw(sheet: Sheet, lang: str) -> list[Figure]:
    return [_patterns(sheet, lang), _areas(sheet, lang)]


def _patterns(sheet: Sheet, lang: str) -> Figure:
    canvas, size = Canvas(lang, 640, 221), sheet.quantities
    band = _HEIGHT / _ROWS
    width = band * sheet["area"] / 100
    swing = band - width
    patterns = (
        (_("parallel grooves"), [(row, 0) for row in range(_ROWS)]),
        (_("touching grooves"), [(row, row) for row in range(_ROWS)]),
        (_("crossing grooves"), [(row, phase) for row in range(_ROWS) for phase in (0, 1)]),
    )
    for place, (name, grooves) in enumerate(patterns):
        left = 62 + 197 * place
        corners = (left, _TOP), (left + _WIDTH, _TOP + _HEIGHT)
        canvas.rect(*corners, NO_LINE, METAL)
        for row, phase in grooves:
            edge = [(left + _WIDTH * turn / 6, _TOP + row * band + swing * ((turn + phase) % 2)) for turn in range(7)]
            canvas.polygon([*edge, *((x, y + width) for x, y in reversed(edge))], NO_LINE, _GROOVE)
        canvas.rect(*corners)
        canvas.text((left + _WIDTH / 2, _TOP + _HEIGHT + 18), name)
    canvas.dimension((62, _TOP + width + 0.01), (62, _TOP), 12, "", symbol="b")
    middle = _TOP + band + width / 2
    canvas.dimension((62, middle + swing + 0.01), (62, middle), 34, "", symbol="2A")
    canvas.line((62, middle + swing), (62 + _WIDTH / 6, middle + swing), Pen(width=0.7))
    note = _("Parallel and touching grooves take {area} % of the flank; crossing ones take more.", area=size["area"])
    canvas.text((349, 212), note, size=12, colour=GREY)
    return canvas.figure(_("Unrolled flank with its grooves"))


def _areas(sheet: Sheet, lang: str) -> Figure:
    canvas, widest = Canvas(lang, 640, 260), 2.5 * sheet["blade"]
    plot = Plot(canvas, (70, 14), (530, 212), [0, widest], [0, 100])
    plot.axes(_("Width of the blade, mm"), _("Grooved area, %"))
    blades = np.linspace(0, plot.x_ticks[-1], 80)
    label_y = -np.inf
    for amplitude in sheet["amplitude"] * np.array([0.25, 0.5, 1, 2, 4]):
        areas = grooved_area(Bare(amplitude), Bare(blades)).value
        own = amplitude == sheet["amplitude"]
        plot.curve(blades, areas, ACCENT if own else Pen(GREY, 1))
        label_y = max(plot.y(areas[-1]) + 4, label_y + 14)
        text = _("{size} mm", size=float(amplitude))
        canvas.text((536, label_y), text, symbol="A", anchor="start", size=12, colour=BLUE if own else GREY)
    plot.point(sheet["blade"], sheet["area"])
    return canvas.figure(_("Grooved area against the blade's width"))
