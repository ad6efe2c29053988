"""A small SVG pen for technical sketches, in pixels with y down.

It writes only presentation attributes, and no ids, styles, patterns or markers. So a picture passes the content
security policy, may stand twice on a page, and looks the same in browsers, in the PDF and in Word.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from html import escape
from itertools import pairwise
from typing import Literal

import numpy as np

from app.engine.expression import Quantity
from app.engine.symbols import symbol_parts
from app.engine.units import DEG
from app.locale import Message, localize

Point = tuple[float, float]
Points = Iterable[Point] | np.ndarray
Anchor = Literal["start", "middle", "end"]

INK, GREY, BLUE, RED, GREEN, AMBER = "#1c2530", "#6b7683", "#1b5fa8", "#b3261e", "#1d7a46", "#a86400"
METAL, PALE_BLUE, PALE_RED, PALE_GREEN, WHITE = "#e9edf1", "#dbe8f6", "#fadfdc", "#dff1e5", "#ffffff"
FONT_SIZE = 14

_LONGEST_ABSOLUTE = 40  # A path of more coordinates is written in steps.


@dataclass(frozen=True, slots=True)
class Pen:
    colour: str = INK
    width: float = 1.4
    dash: str = ""

    def attributes(self) -> str:
        dash = f' stroke-dasharray="{self.dash}"' if self.dash else ""
        return f'stroke="{self.colour}" stroke-width="{self.width}"{dash}'


OUTLINE = Pen()
THIN = Pen(width=0.7)
AXIS = Pen(GREY, 0.7, "12 3 2 3")
HIDDEN = Pen(GREY, 0.9, "5 3")
ACCENT = Pen(BLUE, 1.6)
LOAD = Pen(RED, 1.6)
NO_LINE = Pen("none", 0)


@dataclass(frozen=True, slots=True)
class Figure:
    """`width` and `height` are in pixels; 640 fills a page's width."""

    title: str
    svg: str
    width: float
    height: float
    of_results: bool = False  # A report shows it after the calculation, where a scheme stands before.


class Canvas:
    def __init__(self, lang: str, width: float = 640, height: float = 320) -> None:
        self.lang = lang
        self.width = width
        self.height = height
        self._parts: list[str] = []

    def figure(self, title: Message) -> Figure:
        name = title.render(self.lang)
        svg = (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {self.width:g} {self.height:g}" role="img" '
            f'aria-label="{escape(name)}" font-family="Drivesheet Serif, Liberation Serif, serif" '
            f'stroke-linejoin="round">{"".join(self._parts)}</svg>'
        )
        return Figure(name, svg, self.width, self.height)

    def path(self, data: str, pen: Pen = OUTLINE, fill: str = "none") -> None:
        self._parts.append(f'<path d="{data}" fill="{fill}" fill-rule="evenodd" {pen.attributes()}/>')

    def line(self, start: Point, end: Point, pen: Pen = OUTLINE) -> None:
        self.path(trace((start, end)), pen)

    def polyline(self, points: Points, pen: Pen = OUTLINE) -> None:
        self.path(trace(points), pen)

    def polygon(self, points: Points, pen: Pen = OUTLINE, fill: str = "none") -> None:
        self.path(trace(points) + "Z", pen, fill)

    def rect(self, corner: Point, opposite: Point, pen: Pen = OUTLINE, fill: str = "none") -> None:
        self.polygon(box(corner, opposite), pen, fill)

    def circle(self, centre: Point, radius: float, pen: Pen = OUTLINE, fill: str = "none") -> None:
        place = f'cx="{centre[0]:.1f}" cy="{centre[1]:.1f}" r="{abs(radius):.1f}"'
        self._parts.append(f'<circle {place} fill="{fill}" {pen.attributes()}/>')

    def hatch(self, *rings: Points, angle: float = 45, spacing: float = 7, colour: str = GREY) -> None:
        """Section lines inside an outline; further rings are holes in it. An `angle` of 90 hatches a diagram."""
        turn = math.radians(angle)
        basis = np.array([[math.cos(turn), -math.sin(turn)], [math.sin(turn), math.cos(turn)]])
        turned = [np.asarray(list(ring), dtype=float) @ basis.T for ring in rings]
        starts, ends = np.vstack(turned), np.vstack([np.roll(ring, -1, axis=0) for ring in turned])
        reach = self.width + self.height
        low, high = max(starts[:, 1].min(), -reach), min(starts[:, 1].max(), reach)
        levels = (np.arange(math.floor(low / spacing), math.ceil(high / spacing)) + 0.5) * spacing
        level, edge = np.nonzero((starts[:, 1] <= levels[:, None]) != (ends[:, 1] <= levels[:, None]))
        y, run = levels[level], ends[edge] - starts[edge]
        x = starts[edge, 0] + (y - starts[edge, 1]) * run[:, 0] / run[:, 1]
        strokes = (np.column_stack([x, y])[np.lexsort((x, level))] @ basis).reshape(-1, 4)
        if len(strokes):
            self.path(("M%.1f %.1fL%.1f %.1f" * len(strokes)) % tuple(strokes.ravel().tolist()), Pen(colour, 0.6))

    def arrow(self, tail: Point, tip: Point, pen: Pen = LOAD) -> None:
        self.line(tail, _towards(tip, tail, 3 * pen.width), pen)
        self.arrowhead(tail, tip, pen)

    def arrowhead(self, tail: Point, tip: Point, pen: Pen = THIN) -> None:
        heading = math.degrees(math.atan2(tip[1] - tail[1], tail[0] - tip[0]))
        barbs = [polar(tip, 7 + 2.5 * pen.width, heading + side) for side in (-15, 15)]
        self.polygon([tip, *barbs], NO_LINE, pen.colour)

    def turning_arrow(self, centre: Point, radius: float, start: float, end: float, pen: Pen = LOAD) -> None:
        points = arc(centre, radius, start, end)
        self.polyline(points[:-1], pen)
        self.arrowhead(points[max(len(points) - 3, 0)], points[-1], pen)

    def text(
        self,
        at: Point,
        text: object = "",
        *,
        symbol: str | Message = "",
        anchor: Anchor = "middle",
        size: float = FONT_SIZE,
        colour: str = INK,
        angle: float = 0,
    ) -> None:
        """Words or a value at a baseline; with a `symbol` such as `d_w1` it reads `d_w1 = text`."""
        words = localize(text, self.lang)
        spans: list[tuple[str, float, float, bool]] = []  # Text, size, drop, italic.
        if symbol:
            base, subscript, allowed = symbol_parts(localize(symbol, self.lang))
            spans = [
                ("[" * allowed, size, 0, False),
                (base, size, 0, True),
                (subscript, 0.72 * size, 0.25 * size, False),
            ]
            words = "]" * allowed + (f"\u00a0=\u00a0{words}" if words else "")
        spans = [span for span in (*spans, (words, size, 0, False)) if span[0]]
        x, y = at
        turn = f' transform="rotate({-angle:.1f} {x:.1f} {y:.1f})"' if angle else ""
        if len(spans) > 1:
            # Renderers disagree on anchoring several spans, so start them from an estimate of the width.
            x -= {"start": 0, "middle": 0.5, "end": 1}[anchor] * sum(text_width(span[0], span[1]) for span in spans)
            anchor = "start"
        drops = pairwise([0.0, *(span[2] for span in spans)])
        content = "".join(
            f'<tspan font-size="{span_size:.1f}" dy="{drop - before:.1f}" '
            f'font-style="{"italic" if italic else "normal"}">{escape(words)}</tspan>'
            for (words, span_size, _drop, italic), (before, drop) in zip(spans, drops, strict=True)
        )
        if len(spans) == 1 and not symbol:
            content = escape(words)
        place = f'x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" font-size="{size:g}"'
        self._parts.append(f'<text {place} fill="{colour}"{turn}>{content}</text>')

    def values(self, at: Point, quantities: Iterable[Quantity], colour: str = INK, step: Point = (0, 20)) -> None:
        """With their symbols and units, each a `step` from the last."""
        for index, quantity in enumerate(quantities):
            gap = "" if quantity.unit is DEG else " "
            text = f"{quantity.render(self.lang)}{gap}{quantity.unit.render(self.lang)}".strip()
            place = at[0] + index * step[0], at[1] + index * step[1]
            self.text(place, text, symbol=quantity.symbol, anchor="start", colour=colour)

    def dimension(self, start: Point, end: Point, offset: float, text: object, *, symbol: str | Message = "") -> None:
        """A dimension line `offset` pixels to the left of the way from start to end, with its extension lines."""
        heading = math.degrees(math.atan2(start[1] - end[1], end[0] - start[0]))
        a, b = polar(start, offset, heading + 90), polar(end, offset, heading + 90)
        for point in (start, end) if offset else ():
            self.line(point, polar(point, offset + math.copysign(4, offset), heading + 90), THIN)
        if math.dist(a, b) >= 24:
            self.line(a, b, THIN)
            self.arrowhead(b, a)
            self.arrowhead(a, b)
        else:
            before, after = polar(a, -14, heading), polar(b, 14, heading)
            self.line(before, after, THIN)
            self.arrowhead(before, a)
            self.arrowhead(after, b)
        upright = heading if -90 < round(heading) <= 90 else heading + 180
        middle = ((a[0] + b[0]) / 2, (a[1] + b[1]) / 2)
        rise = 6.0
        if offset and self._label_width(text, symbol) > math.dist(a, b) - 4:
            # Too long to stand between the extension lines, so it goes past their ends.
            rise = 10.0 if (offset > 0) == (upright == heading) else -5 - 0.8 * FONT_SIZE
        self.text(polar(middle, rise, upright + 90), text, symbol=symbol, angle=upright % 360)

    def _label_width(self, text: object, symbol: str | Message) -> float:
        base, subscript, _allowed = symbol_parts(localize(symbol, self.lang))
        parts = (base + subscript, localize(text, self.lang))
        return text_width(" = ".join(part for part in parts if part))


def text_width(text: str, size: float = FONT_SIZE) -> float:
    """An estimate, good to a few per cent."""
    return size * sum(0.27 if c in " \u00a0.,;:ilftjr()[]·і" else 0.68 if c.isupper() else 0.5 for c in text)


def shortened(text: str, most: int) -> str:
    """To at most so many characters."""
    return text if len(text) <= most else text[: most - 1] + "…"


def trace(points: Points) -> str:
    flat: Sequence[float] = (
        points.ravel().tolist() if isinstance(points, np.ndarray) else [c for p in points for c in p]
    )
    if len(flat) > _LONGEST_ABSOLUTE:
        # The steps along a curve repeat themselves, and so compress to half of what its points do.
        steps = np.diff(np.round(np.reshape(flat, (-1, 2)), 1), axis=0, prepend=0).ravel().tolist()
        return ("M%.1f %.1fl" + "%.1f %.1f " * (len(flat) // 2 - 1)) % tuple(steps)
    return "M" + ("%.1f %.1f " * (len(flat) // 2)) % tuple(flat) if flat else ""


def polar(centre: Point, radius: float, angle: float) -> Point:
    """Angles are in degrees, counter-clockwise as seen, from the right."""
    return centre[0] + radius * math.cos(math.radians(angle)), centre[1] - radius * math.sin(math.radians(angle))


def arc(centre: Point, radius: float, start: float = 0, end: float = 360) -> list[Point]:
    count = max(math.ceil(abs(end - start) / 4), 2)
    return [polar(centre, radius, start + (end - start) * index / count) for index in range(count + 1)]


def box(corner: Point, opposite: Point) -> list[Point]:
    return [corner, (opposite[0], corner[1]), opposite, (corner[0], opposite[1])]


def _towards(point: Point, target: Point, distance: float) -> Point:
    share = distance / max(math.dist(point, target), distance)
    return point[0] + share * (target[0] - point[0]), point[1] + share * (target[1] - point[1])
