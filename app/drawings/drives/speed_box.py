"""The structure grid, and the ray diagram of the speeds."""

import math
from itertools import accumulate, pairwise

from app.calculators.drives.structures import places
from app.drawings.canvas import ACCENT, BLUE, GREY, OUTLINE, THIN, WHITE, Canvas, Figure, Pen, Point, text_width
from app.engine import Sheet, _
from app.engine.units import RPM
from app.locale import format_number

_GRID = Pen("#c5ccd4", 0.6)
_REPEAT = Pen(GREY, 0.9)
_TOP = 40
_NUMERALS = ("I", "II", "III", "IV", "V", "VI", "VII")
_LINE_HEIGHT = 12  # Closer than this, labels are thinned out.


class _Chart:
    """Shafts as upright lines across levels, which count steps of the series above the lowest speed."""

    def __init__(self, lang: str, columns: int, low: float, high: float) -> None:
        self.high = high
        self.step = min(30, 620 / max(high - low, 1))
        self.pitch = min(190, 480 / columns)
        self.left = 290 - self.pitch * columns / 2
        self.right = self.left + self.pitch * columns
        self.bottom = _TOP + (high - low) * self.step
        self.canvas = Canvas(lang, 640, round(self.bottom + 44))
        self._labelled: list[float] = []
        for level in range(math.ceil(low), math.floor(high) + 1)[:: math.ceil(4 / self.step)]:
            self.canvas.line(self.at(0, level), self.at(columns, level), _GRID)

    def at(self, column: float, level: float) -> Point:
        return self.left + column * self.pitch, _TOP + (self.high - level) * self.step

    def shaft(self, column: int, name: object) -> None:
        x = self.at(column, 0)[0]
        self.canvas.line((x, _TOP - 8), (x, self.bottom + 8), THIN)
        self.canvas.text((x, _TOP - 16), name)

    def rays(self, column: int, starts: list[float], rises: list[float]) -> list[float]:
        """Draws a group from every speed of its shaft; returns the speeds of the next shaft."""
        for start in starts:
            # The top fan carries the tooth numbers; the others repeat it.
            pen = ACCENT if start == starts[-1] else _REPEAT
            for rise in rises:
                self.canvas.line(self.at(column, start), self.at(column + 1, start + rise), pen)
        self.dots(column, starts)
        return sorted({start + rise for start in starts for rise in rises})

    def dots(self, column: int, levels: list[float]) -> None:
        for level in levels:
            self.canvas.circle(self.at(column, level), 3, OUTLINE, WHITE)

    def label(self, level: float, text: object = "", symbol: str = "") -> None:
        y = self.at(0, level)[1]
        if all(abs(y - other) >= _LINE_HEIGHT for other in self._labelled):
            self._labelled.append(y)
            self.canvas.text((self.right + 10, y + 4), text, symbol=symbol, anchor="start", size=13)

    def tag(self, at: Point, text: str) -> None:
        half = text_width(text, 12) / 2 + 2
        self.canvas.rect((at[0] - half, at[1] - 7), (at[0] + half, at[1] + 7), Pen(WHITE, 0), WHITE)
        self.canvas.text((at[0], at[1] + 4), text, size=12, colour=BLUE)


def draw(sheet: Sheet, lang: str) -> list[Figure]:
    groups = sheet.data.get("exponents")
    return [_structure_grid(groups, lang), _ray_diagram(sheet, groups, lang)] if groups else []


def _structure_grid(groups: list[tuple[int, ...]], lang: str) -> Figure:
    span = sum(max(group) - min(group) for group in groups)
    chart, levels = _Chart(lang, len(groups), 0, span), [span / 2]
    for column in range(len(groups) + 1):
        chart.shaft(column, _NUMERALS[column])
    for column, group in enumerate(groups):
        levels = chart.rays(column, levels, [e - (max(group) + min(group)) / 2 for e in group])
        gaps = {b - a for a, b in pairwise(sorted(group))}
        caption = f"p = {len(group)}" + (f", x = {gaps.pop()}" if len(gaps) == 1 else "")
        chart.canvas.text((chart.at(column + 0.5, 0)[0], chart.bottom + 28), caption, size=13, colour=GREY)
    chart.dots(len(groups), levels)
    for number, level in enumerate(levels, 1):
        chart.label(level, symbol=f"n_{number}")
    return chart.canvas.figure(_("Structure grid"))


def _ray_diagram(sheet: Sheet, groups: list[tuple[int, ...]], lang: str) -> Figure:
    first = -sum(min(group) for group in groups)
    motor = first - math.log(sheet["fixed_ratio"], float(sheet.inputs.read("phi")))
    lows = accumulate((min(group) for group in groups), initial=first)
    highs = accumulate((max(group) for group in groups), initial=first)
    chart = _Chart(lang, len(groups) + 1, min(motor, *lows), max(motor, *highs))
    for column, name in enumerate([_("input"), *_NUMERALS[: len(groups) + 1]]):
        chart.shaft(column, name)
    chart.rays(0, [motor], [first - motor])
    chart.canvas.text((chart.left - 8, chart.at(0, motor)[1] + 4), sheet.quantities["n_in"], anchor="end", size=13)
    chart.tag(chart.at(0.5, (motor + first) / 2), format_number(sheet["fixed_ratio"], lang))
    levels = [float(first)]
    for g, group in enumerate(groups, 1):
        start, levels = levels[-1], chart.rays(g, levels, list(group))
        for k, e in enumerate(group, 1):
            teeth = f"{sheet[f'z_driver_{g}_{k}']:.0f}/{sheet[f'z_driven_{g}_{k}']:.0f}"
            chart.tag(chart.at(g + 0.68, start + 0.68 * e), teeth)
    chart.dots(len(groups) + 1, levels)
    for j, place in enumerate(places(groups), 1):
        chart.label(
            place,
            _("{real} ({standard})", real=sheet.quantities[f"n_{j}"], standard=sheet.quantities[f"n_standard_{j}"]),
        )
    chart.canvas.text((chart.right + 10, chart.bottom + 28), RPM, anchor="start", size=13, colour=GREY)
    return chart.canvas.figure(_("Ray diagram, with the standard speeds in brackets"))
