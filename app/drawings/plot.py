"""Axes and curves on a canvas."""

import math
from collections.abc import Iterable

import numpy as np

from app.drawings.canvas import ACCENT, BLUE, THIN, WHITE, Canvas, Pen, Point, trace
from app.engine.tables import Numbers
from app.locale import format_number

GRID = Pen("#dde2e7", 0.6)
_TICK_SIZE = 12


class Plot:
    """A chart between two corners of a canvas. Leave 60 pixels to its left and 44 below it for the scales."""

    def __init__(
        self, canvas: Canvas, corner: Point, opposite: Point, xs: Iterable[float], ys: Iterable[float]
    ) -> None:
        """`xs` and `ys` are values that must fit; the ranges grow to round numbers."""
        self.canvas = canvas
        (self.left, self.top), (self.right, self.bottom) = corner, opposite
        self.x_ticks, self.y_ticks = ticks(xs, (self.right - self.left) / 80), ticks(ys, (self.bottom - self.top) / 45)

    def x(self, value: float) -> float:
        return self.left + _share(value, self.x_ticks) * (self.right - self.left)

    def y(self, value: float) -> float:
        return self.bottom - _share(value, self.y_ticks) * (self.bottom - self.top)

    def at(self, x: float, y: float) -> Point:
        return self.x(x), self.y(y)

    def y_text(self, tick: float) -> str:
        return format_number(tick, self.canvas.lang, 7)

    def axes(self, x_label: object, y_label: object) -> None:
        canvas = self.canvas
        for tick in self.x_ticks:
            canvas.line((self.x(tick), self.top), (self.x(tick), self.bottom), GRID)
            canvas.text((self.x(tick), self.bottom + 16), format_number(tick, canvas.lang, 7), size=_TICK_SIZE)
        for tick in self.y_ticks:
            canvas.line((self.left, self.y(tick)), (self.right, self.y(tick)), GRID)
            canvas.text((self.left - 5, self.y(tick) + 4), self.y_text(tick), anchor="end", size=_TICK_SIZE)
        canvas.rect((self.left, self.top), (self.right, self.bottom), THIN)
        canvas.text(((self.left + self.right) / 2, self.bottom + 36), x_label, size=13)
        canvas.text((self.left - 48, (self.top + self.bottom) / 2), y_label, size=13, angle=90)

    def curve(self, xs: Numbers, ys: Numbers, pen: Pen = ACCENT) -> None:
        """NaN leaves a gap."""
        points: np.ndarray = np.column_stack(self.at(np.asarray(xs, dtype=float), np.asarray(ys, dtype=float)))  # type: ignore[arg-type]
        known = np.flatnonzero(np.isfinite(points).all(axis=1))
        runs = np.split(known, np.flatnonzero(np.diff(known) > 1) + 1)
        self.canvas.path("".join(trace(points[run]) for run in runs), pen)
        for run in runs:
            if len(run) == 1:
                self.canvas.circle((points[run[0], 0], points[run[0], 1]), 1.5, pen, pen.colour)

    def point(self, x: float, y: float, colour: str = BLUE) -> None:
        self.canvas.circle(self.at(x, y), 4, Pen(WHITE, 1), colour)


def ticks(values: Iterable[float], about: float) -> list[float]:
    """Round numbers, `about` so many steps apart, that span the values."""
    finite = [float(value) for value in values if math.isfinite(value)] or [0.0]
    low, high = min(finite), max(finite)
    if high - low <= max(1e-6 * abs(high), 1e-200):
        margin = abs(high) / 10 if abs(high) > 1e-100 else 1.0
        low, high = low - margin, high + margin
    rough = (high - low) / max(about, 2)
    power = 10 ** math.floor(math.log10(rough))
    step = next(factor * power for factor in (1, 2, 5, 10) if factor * power >= 0.85 * rough)
    return [float(index * step) for index in range(math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9) + 1)]


def _share(value: float, scale: list[float]) -> float:
    return (value - scale[0]) / (scale[-1] - scale[0])
