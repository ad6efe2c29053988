"""Linear dimensions by GOST 2.307."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from app.drafting.paper.lettering import number
from app.drafting.paper.marks import Dimension, Mark, Path, Point, Solid, Text
from app.locale.numbers import spell

ARROW, OVERSHOOT = 3.5, 2.0
TYPICAL_SIGN = "*"
_TEXT_GAP = 0.5


class Size(NamedTuple):
    """A true size in mm, with what stands around it. `limits` are its upper and lower deviation, in mm."""

    value: float
    prefix: str = ""
    suffix: str = ""
    limits: tuple[float, float] | None = None
    typical: bool = False

    def text(self, lang: str, shown: str = "") -> Text:
        """Deviations follow a tolerance class in brackets. `shown` stands in place of the number."""
        head = f"{self.prefix}{shown or number(self.value, lang)}{self.suffix}"
        tail = TYPICAL_SIGN * self.typical
        if self.limits is None:
            return Text((0, 0), head + tail)
        opening, closing = ("(", ")") if self.suffix else ("", "")
        if self.limits[0] == -self.limits[1]:
            return Text((0, 0), f"{head}{opening}±{number(self.limits[0], lang, 4)}{closing}{tail}")
        decimals = max(len(number(each, "en", 4).partition(".")[2]) for each in self.limits)
        upper, lower = (spell(f"{each:+.{decimals}f}", lang) if each else "" for each in self.limits)
        return Text((0, 0), head + opening, upper=upper, lower=lower, after=closing + tail)


def arrow(tip: Point, towards: Point) -> Solid:
    """Its tail points `towards`."""
    way = complex(towards[0] - tip[0], towards[1] - tip[1])
    corners = (complex(*tip) + way / abs(way) * complex(ARROW, side) for side in (0.55, -0.55))
    return Solid([tip, *((each.real, each.imag) for each in corners)])


class Measure:
    """A size between two points on paper, level or `upright`, and the ways to dimension it."""

    def __init__(self, size: Size, one: Point, other: Point, lang: str, *, upright: bool = False) -> None:
        self.size, self.upright = size, upright
        self._ends = sorted(self._turned(end) for end in (one, other))
        self._text = replace(size.text(lang), turn=90 * upright)
        self._pattern = size.text(lang, "#").text.replace("#", "<>")
        self.start, self.end = self._ends[0][0], self._ends[1][0]

    @property
    def roomy(self) -> bool:
        """Whether the text fits between the extension lines."""
        return self._text.width + 2 <= self.end - self.start

    def inside(self) -> list[float]:
        """Places for the text's middle, from the centre outwards."""
        middle, slack = (self.start + self.end) / 2, (self.end - self.start - self._text.width) / 2 - ARROW
        shifts = [way * share * slack for share in (0.5, 1) for way in (1, -1)] if slack > 2 else []
        return [middle + shift for shift in (0, *shifts)] if self.roomy else []

    def outside(self, way: int, gap: float = 0) -> float:
        reach = ARROW + 1.5 + gap + self._text.width / 2
        return self.end + reach if way > 0 else self.start - reach

    def ways(
        self, levels: Iterable[float], gaps: Iterable[float] = (0, 6, 14), side: int = 1
    ) -> Iterator[Sequence[Mark]]:
        """On each of these lines with its text inside, and then outside, on this `side` before the other."""
        levels = list(levels)
        for places in (self.inside(), *([self.outside(way, gap) for way in (side, -side)] for gap in gaps)):
            yield from ([self.at(level, place)] for level in levels for place in places)

    def at(self, level: float, place: float) -> Dimension:
        """On the line at this level, with the middle of its text at `place` along it."""
        half, tight = self._text.width / 2, self.end - self.start < 2 * ARROW + 2
        tail = ARROW + 2 if tight else 0
        reach = min(self.start - tail, place - half), max(self.end + tail, place + half)
        strokes: list[Path | Solid] = [Path([self._turned((each, level)) for each in reach], "thin", lone=True)]
        for (along, foot), inwards in zip(self._ends, (1, -1), strict=True):
            strokes.append(
                arrow(self._turned((along, level)), self._turned((along + inwards * (1 - 2 * tight), level)))
            )
            if abs(level - foot) > 0.01:
                beyond = level + math.copysign(OVERSHOOT, level - foot)
                strokes.append(Path([self._turned((along, foot)), self._turned((along, beyond))], "thin"))
        lift = (self._text.depth + _TEXT_GAP) * (-1 if self.upright else 1)
        text = replace(self._text, at=self._turned((place, level + lift)))
        ends = self._turned(self._ends[0]), self._turned(self._ends[1])
        return Dimension(ends, self._turned((self.end, level)), self.size.value, self._pattern, text, strokes)

    def _turned(self, point: Point) -> Point:
        return (point[1], point[0]) if self.upright else point


def across(size: Size, x: float, radius: float, lang: str) -> Measure:
    """A diameter of a body whose axis is y = 0, measured at x."""
    return Measure(size, (x, -radius), (x, radius), lang, upright=True)
