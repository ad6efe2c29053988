"""Boxes of set text and lines. A box's origin is the left end of its baseline, and y points up."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, NamedTuple

from app.reports.typeset.fonts import Face, by_face, powers, text_width

Align = Literal["left", "center", "right"]

ASCENT, DESCENT = 0.72, 0.22  # Of a line of text, in ems.
SCRIPT = 0.7
_POWER_RISE = 0.38
_SHARE_OF_SLACK = {"left": 0.0, "center": 0.5, "right": 1.0}


class Letters(NamedTuple):
    """One em high, unless stretched as a tall bracket is."""

    face: Face
    text: str
    widen: float = 1.0
    heighten: float = 1.0


class Stroke(NamedTuple):
    points: tuple[tuple[float, float], ...]
    thickness: float


class Placed(NamedTuple):
    x: float
    y: float
    item: Box | Letters | Stroke
    scale: float = 1.0


@dataclass(frozen=True, slots=True)
class Box:
    width: float
    up: float = 0.0
    down: float = 0.0
    content: tuple[Placed, ...] = ()

    @property
    def height(self) -> float:
        return self.up + self.down

    def scaled(self, scale: float) -> Box:
        return Box(self.width * scale, self.up * scale, self.down * scale, (Placed(0, 0, self, scale),))

    def within(self, width: float, height: float = float("inf")) -> Box:
        """Shrunk if it must be."""
        if self.width <= width and self.height <= height:
            return self
        return self.scaled(min(width / self.width, height / self.height))

    def indent(self, width: float, align: Align) -> float:
        return (width - self.width) * _SHARE_OF_SLACK[align]

    def marks(self, x: float, y: float, scale: float = 1.0) -> Iterator[Placed]:
        """The letters and strokes at every depth, with the box's origin at (x, y)."""
        for dx, dy, item, inner in self.content:
            if isinstance(item, Box):
                yield from item.marks(x + dx * scale, y + dy * scale, scale * inner)
            else:
                yield Placed(x + dx * scale, y + dy * scale, item, scale * inner)


@lru_cache(maxsize=8192)
def text_box(text: str, face: Face = "regular") -> Box:
    x, content = 0.0, []
    for stretch, raised in powers(text):
        rise, scale = (_POWER_RISE, SCRIPT) if raised else (0.0, 1.0)
        for used, chars in by_face(stretch, face):
            content.append(Placed(x, rise, Letters(used, chars), scale))
            x += text_width(chars, used) * scale
    return Box(x, ASCENT, DESCENT, tuple(content))


def beside(boxes: Iterable[Box]) -> Box:
    x, up, down, content = 0.0, 0.0, 0.0, []
    for box in boxes:
        content.append(Placed(x, 0, box))
        x, up, down = x + box.width, max(up, box.up), max(down, box.down)
    return Box(x, up, down, tuple(content))


def stacked(boxes: Sequence[Box], gap: float, align: Align = "left", middle: float = 0.0) -> Box:
    """One under another, centred on the level `middle`."""
    width = max((box.width for box in boxes), default=0.0)
    height = sum(box.height for box in boxes) + gap * max(len(boxes) - 1, 0)
    y, content = middle + height / 2, []
    for box in boxes:
        content.append(Placed(box.indent(width, align), y - box.up, box))
        y -= box.height + gap
    return Box(width, height / 2 + middle, height / 2 - middle, tuple(content))
