"""What the pictures of shafts and beams share: one scale along x, supports, and hatched diagrams."""

from collections.abc import Sequence
from itertools import pairwise
from string import ascii_uppercase
from typing import NamedTuple, SupportsFloat

import numpy as np

from app.calculators.shafts.statics import Clamp
from app.drawings.canvas import (
    BLUE,
    GREY,
    INK,
    NO_LINE,
    OUTLINE,
    RED,
    THIN,
    WHITE,
    Canvas,
    Pen,
    Point,
    text_width,
    trace,
)
from app.engine.units import Unit
from app.locale import format_number

LEFT, RIGHT = 96.0, 596.0
DIAGRAM_HEIGHT = 98.0
MOST_DRAWN = 60
GUIDE = Pen("#c5ccd4", 0.6, "3 3")
LIGHT_LOAD = Pen(RED, 0.7)

_ORDINATES = 56.0
_HATCH_SPACING = 5.0
_LABEL_SIZE = 12.0
_MOST_GUIDES = 16
_MOST_LABELS_TRIED = 24


class Diagram(NamedTuple):
    """`curves` holds one row of values, or the two that bound an envelope."""

    symbol: str
    unit: Unit
    curves: np.ndarray


class Scheme:
    """A canvas with a scale along x, whose labels give way to those already written."""

    def __init__(self, lang: str, height: float, start: float, end: float) -> None:
        self.canvas = Canvas(lang, 640, height)
        self.start, self.end = start, end if end > start else start + 1
        self._taken: list[tuple[float, float, float]] = []

    def x(self, position: float) -> float:
        return LEFT + (position - self.start) / (self.end - self.start) * (RIGHT - LEFT)

    def number(self, value: float, digits: int = 4) -> str:
        return format_number(value, self.canvas.lang, digits)

    def label(self, places: Sequence[Point], text: str, *, symbol: str = "", colour: str = INK) -> None:
        """At the first of the `places` that is free, or not at all."""
        width = text_width(f"{symbol} = {text}" if symbol else text, _LABEL_SIZE)
        for x, y in places:
            left = min(max(x - width / 2, 2), self.canvas.width - width - 2)
            if all(left > b + 3 or left + width < a - 3 or abs(y - level) >= 13 for a, b, level in self._taken):
                self._taken.append((left, left + width, y))
                if symbol:
                    self.canvas.rect((left, y - 9), (left + width, y + 3), NO_LINE, WHITE)
                self.canvas.text((left + width / 2, y), text, symbol=symbol, size=_LABEL_SIZE, colour=colour)
                return

    def reserve(self, x: float, y: float) -> None:
        """Keep labels off this point."""
        self._taken.append((x, x, y))

    def guides(self, positions: Sequence[float], top: float) -> None:
        """Lines down through all the diagrams."""
        if len(positions) <= _MOST_GUIDES:
            self.canvas.path(
                "".join(f"M{self.x(x):.1f} {top:.1f}V{self.canvas.height - 8:.1f}" for x in positions), GUIDE
            )

    def support(self, index: int, position: float, y: float, *, fixed: bool) -> None:
        canvas, x = self.canvas, self.x(position)
        ground = y + (14 if fixed else 18)
        canvas.polygon([(x, y), (x - 8, y + 14), (x + 8, y + 14)], OUTLINE, WHITE)
        canvas.line((x - 12, ground), (x + 12, ground))
        canvas.path("".join(f"M{x + shift:.1f} {ground:.1f}l-4 5" for shift in range(-8, 13, 5)), THIN)
        self.label([(x - 19, y + 14), (x + 19, y + 14)], ascii_uppercase[index])

    def supports(self, places: Sequence[tuple[float, float]], clamps: Sequence[Clamp], fixed: int, axis: float) -> None:
        """Each at its position and the height of the underside there. A built-in one is a wall across the `axis`."""
        walls = {clamp.index: clamp for clamp in clamps}
        for index, (position, y) in enumerate(places):
            if index not in walls:
                self.support(index, position, y, fixed=index == fixed)
                continue
            x, reach = self.x(position), y - axis + 16
            side = 1 if (position > (self.start + self.end) / 2 if len(places) == 1 else walls[index].side) else -1
            self.canvas.line((x, axis - reach), (x, axis + reach), Pen(width=2))
            levels = np.arange(axis - reach, axis + reach, 5)
            self.canvas.path("".join(f"M{x:.1f} {level:.1f}l{7 * side} 5" for level in levels), THIN)
            self.label([(x + 17 * side, axis + reach + 4), (x - 12 * side, axis + reach + 4)], ascii_uppercase[index])

    def comb(self, ends: Sequence[float], level: float, heights: Sequence[float], lean: float = 0) -> None:
        """A distributed load on the line at `level`, with `heights` at both ends. A positive one points at the line.

        Its arrows come from above, or obliquely from below and the left if they `lean`.
        """
        left, right = map(self.x, ends)
        across = np.linspace(left, right, int((right - left) / 22) + 2)
        sizes = np.linspace(heights[0], heights[1], len(across))
        along = np.array([-lean, lean] if lean else [0.0, -1.0])
        feet = np.column_stack([across, np.full(len(across), level)])
        tops = feet + np.abs(sizes)[:, None] * along
        self.canvas.polyline(tops, LIGHT_LOAD)
        barb = np.array([-along[1], along[0]]) * 1.5
        arrows = []
        for foot, top, size in zip(feet, tops, sizes, strict=True):
            tail, tip, back = (top, foot, 6 * along) if size > 0 else (foot, top, -6 * along)
            head = [tip + back + barb, tip + back - barb, tip] if abs(size) > 6 else []
            arrows.append(trace(np.array([tail, tip, *head])))
        self.canvas.path("".join(arrows), LIGHT_LOAD, RED)

    def chain(self, positions: Sequence[float], y: float) -> None:
        """The distances between neighbouring positions, in mm."""
        marks = sorted(set(positions))
        self.canvas.line((self.x(marks[0]), y), (self.x(marks[-1]), y), THIN)
        self.canvas.path("".join(f"M{self.x(x) - 3:.1f} {y + 3:.1f}l6 -6" for x in marks), Pen(width=1))
        for a, b in pairwise(marks):
            if self.x(b) - self.x(a) > 12:
                self.label([((self.x(a) + self.x(b)) / 2, y - 4)], self.number(b - a, 5))

    def diagrams(
        self, top: float, x: np.ndarray, diagrams: Sequence[Diagram], corners: Sequence[SupportsFloat]
    ) -> None:
        """Over ascending `x`, which repeats at a jump. The peaks and the values at `corners` are written on them."""
        marked = np.isin(x, [float(corner) for corner in corners])
        for place, diagram in enumerate(diagrams):
            self._diagram(top + DIAGRAM_HEIGHT * place, x, diagram, marked)

    def _diagram(self, top: float, x: np.ndarray, diagram: Diagram, marked: np.ndarray) -> None:
        canvas, (symbol, unit, values) = self.canvas, diagram
        low, high = min(values.min(), 0), max(values.max(), 0)
        scale = _ORDINATES / (high - low) if high > low else 0
        zero = top + 20 + (high * scale if scale else _ORDINATES / 2)
        across: np.ndarray = self.x(x)  # type: ignore[arg-type,assignment]
        heights = zero - values * scale
        strokes = np.arange(LEFT + _HATCH_SPACING / 2, RIGHT, _HATCH_SPACING)
        ends = np.array([np.interp(strokes, across, each) for each in heights])
        hatching = np.column_stack([strokes, np.minimum(ends.min(axis=0), zero), np.maximum(ends.max(axis=0), zero)])
        canvas.path(("M%.1f %.1fV%.1f" * len(strokes)) % tuple(hatching.ravel().tolist()), Pen(BLUE, 0.45))
        for each in heights:
            outline = np.vstack([(LEFT, zero), np.column_stack([across, each]), (RIGHT, zero)])
            canvas.path(trace(outline), Pen(BLUE, 1.4))
        canvas.line((LEFT, zero), (RIGHT, zero), Pen(width=1))
        canvas.text((8, top + 46), symbol=symbol, anchor="start", size=15)
        canvas.text((8, top + 64), unit, anchor="start", size=_LABEL_SIZE, colour=GREY)

        peaks = [(row, int(find(each))) for row, each in enumerate(values) for find in (np.argmax, np.argmin)]
        others = [(row, int(i)) for row in range(len(values)) for i in np.flatnonzero(marked)]
        written: set[str] = set()
        for group in (peaks, others):
            for row, i in sorted(group, key=lambda at: -abs(values[at]))[:_MOST_LABELS_TRIED]:
                value, text = values[row, i], self.number(values[row, i])
                if abs(value) > 0.01 * (high - low) and text not in written:
                    written.add(text)
                    # Beyond the other side of a jump too, so that the number stands clear of the hatching.
                    near = heights[:, np.abs(across - across[i]) < text_width(text, _LABEL_SIZE) / 2 + 2]
                    self.label([(across[i], near.min() - 4 if value > 0 else near.max() + 13)], text)


def stations(start: float, end: float, corners: Sequence[float]) -> tuple[np.ndarray, np.ndarray]:
    """Ascending places to draw a diagram at, with each corner twice, and which of them stand for the right side."""
    marks = np.unique(corners)
    x = np.concatenate([marks, np.linspace(start, end, 81), marks])
    order = np.argsort(x, kind="stable")
    return x[order], order >= len(marks)
