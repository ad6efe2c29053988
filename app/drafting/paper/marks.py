"""What a sheet is made of. The DXF, the PDF and the preview are all written from these."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal, NamedTuple

from app.drafting.paper.lettering import clean, width

Point = tuple[float, float]
Line = tuple[Point, Point]
# A corner, and optionally the bulge of the arc that leaves it: the tangent of a quarter of its angle.
Vertex = tuple[float, float] | tuple[float, float, float]
Pen = Literal["thick", "thin", "axis"]

LINE_WIDTHS: dict[Pen, float] = {"thick": 0.5, "thin": 0.25, "axis": 0.25}
CHAIN = (12.0, 1.5, 1.0, 1.5)
TYPE, SMALL_TYPE, STACKED = 3.5, 2.5, 0.65
QUARTER = math.tan(math.pi / 8)
_HAIR = 0.1
_ARC_STEP = math.radians(6)


class Area(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: Iterable[Point]) -> "Area":
        xs, ys = zip(*points, strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def corners(self) -> list[Point]:
        return [(self.left, self.bottom), (self.right, self.bottom), (self.right, self.top), (self.left, self.top)]

    def grown(self, by: float) -> "Area":
        return Area(self.left - by, self.bottom - by, self.right + by, self.top + by)

    def meets(self, other: "Area") -> bool:
        return self[0] < other[2] and other[0] < self[2] and self[1] < other[3] and other[1] < self[3]

    def stretch_of(self, line: Line) -> tuple[float, float] | None:
        """From which share of its length to which a line runs inside."""
        start, end = 0.0, 1.0
        for axis in (0, 1):
            origin, run = line[0][axis], line[1][axis] - line[0][axis]
            if abs(run) > 1e-9:
                one, other = (self[axis] - origin) / run, (self[axis + 2] - origin) / run
                start, end = max(start, min(one, other)), min(end, max(one, other))
            elif not self[axis] < origin < self[axis + 2]:
                return None
        return (start, end) if start < end else None


@dataclass(frozen=True, slots=True)
class Path:
    """A `lone` one is a leader or a dimension line, which must not run along another line."""

    vertices: Sequence[Vertex]
    pen: Pen = "thick"
    closed: bool = False
    lone: bool = False

    @property
    def points(self) -> list[Point]:
        """With its arcs as short chords. A closed one ends where it began."""
        corners = [*self.vertices, *self.vertices[: self.closed]]
        points = [(corners[0][0], corners[0][1])]
        for start, end in pairwise(corners):
            if len(start) == 3 and start[2]:
                points += _arc((start[0], start[1]), (end[0], end[1]), start[2])
            points.append((end[0], end[1]))
        return points


@dataclass(frozen=True, slots=True)
class Circle:
    centre: Point
    radius: float
    pen: Pen = "thick"

    @property
    def path(self) -> Path:
        x, y = self.centre
        return Path([(x + self.radius, y, 1), (x - self.radius, y, 1)], self.pen, closed=True)


@dataclass(frozen=True, slots=True)
class Solid:
    """A filled triangle: an arrowhead, or the foot of a datum."""

    points: Sequence[Point]


@dataclass(frozen=True, slots=True)
class Hatch:
    """A ring inside another is a hole."""

    rings: Sequence[Sequence[Vertex]]
    angle: float = 45
    spacing: float = 2.5

    @property
    def lines(self) -> Iterator[Line]:
        cos, sin = math.cos(math.radians(self.angle)), math.sin(math.radians(self.angle))
        cuts: dict[int, list[float]] = {}
        for ring in self.rings:
            turned = [
                (x * cos + y * sin, (y * cos - x * sin) / self.spacing) for x, y in Path(ring, closed=True).points
            ]
            for (u0, v0), (u1, v1) in pairwise(turned):
                for row in range(math.ceil(min(v0, v1)), math.ceil(max(v0, v1))):
                    cuts.setdefault(row, []).append(u0 + (u1 - u0) * (row - v0) / (v1 - v0))
        for row, along in cuts.items():
            v = row * self.spacing
            ends = [(u * cos - v * sin, u * sin + v * cos) for u in sorted(along)]
            yield from zip(ends[::2], ends[1::2], strict=True)


class Run(NamedTuple):
    """A piece of a text, from the left end of its baseline."""

    at: Point
    text: str
    height: float


@dataclass(frozen=True, slots=True)
class Text:
    """`at` is level with the middle of the capitals, and `align` is the share of the width that lies left of it.

    `upper` and `lower` are deviations or indices in small type, and `after` follows them.
    """

    at: Point
    text: str
    height: float = TYPE
    align: float = 0.5
    turn: int = 0  # Degrees: 0, 90 or 180.
    upper: str = ""
    lower: str = ""
    after: str = ""

    def __post_init__(self) -> None:
        object.__setattr__(self, "text", clean(self.text))

    @property
    def stacked(self) -> bool:
        return bool(self.upper or self.lower)

    @property
    def width(self) -> float:
        small = max(width(each, STACKED * self.height) for each in (self.upper, self.lower))
        return width(self.text + self.after, self.height) + small

    @property
    def depth(self) -> float:
        """How far it reaches below its middle."""
        return self.height * (0.9 if self.stacked else 0.75)

    @property
    def area(self) -> Area:
        above = self.height * (0.9 if self.stacked else 0.6)
        return Area.around([self._point(0, -self.depth), self._point(self.width, above)])

    @property
    def pieces(self) -> list["Text"]:
        """As texts of one size each. They grow away from the small type, which a wider font then leaves legible."""
        if not self.stacked:
            return [self] if self.text else []
        tall, head = self.height, width(self.text, self.height)
        pieces = (
            (head - 3 * _HAIR, 0, self.text, 1, 1),
            (head, 0.43, self.upper, STACKED, 0),
            (head, -0.43, self.lower, STACKED, 0),
            (self.width - width(self.after, tall) + _HAIR, 0, self.after, 1, 0),
        )
        return [
            Text(self._point(along, up * tall), text, size * tall, align, self.turn)
            for along, up, text, size, align in pieces
            if text
        ]

    @property
    def runs(self) -> list[Run]:
        return [Run(piece._point(0, -piece.height / 2), piece.text, piece.height) for piece in self.pieces]

    def _point(self, along: float, up: float) -> Point:
        offset = complex(along - self.align * self.width, up) * 1j ** (self.turn // 90)
        return self.at[0] + offset.real, self.at[1] + offset.imag


@dataclass(frozen=True, slots=True)
class Dimension:
    """It measures between `ends`, on a line that passes `through`. `pattern` is its text with `<>` for the number."""

    ends: Line
    through: Point
    value: float
    pattern: str
    text: Text
    strokes: Sequence[Path | Solid]

    @property
    def shelf(self) -> Line | None:
        """The stretch of its line that runs out under a text beyond its ends."""
        axis = self.text.turn // 90
        low, high = sorted(end[axis] for end in self.ends)
        if low <= self.text.at[axis] <= high:
            return None
        edges = (high, self.text.area[axis + 2]) if self.text.at[axis] > high else (low, self.text.area[axis])
        start, end = ((self.through[0], at) if axis else (at, self.through[1]) for at in edges)
        return start, end


@dataclass(frozen=True, slots=True)
class Reserved:
    """Not drawn: room that a sign of several lines keeps for itself."""

    area: Area


Plain = Path | Circle | Solid | Hatch | Text | Reserved
Mark = Plain | Dimension


def plain(marks: Iterable[Mark]) -> Iterator[Plain]:
    for mark in marks:
        if isinstance(mark, Dimension):
            yield from (*mark.strokes, mark.text)
        else:
            yield mark


def bounds(marks: Iterable[Mark]) -> Area:
    points: list[Point] = []
    for mark in plain(marks):
        if isinstance(mark, Text | Reserved):
            points += mark.area.corners
        elif not isinstance(mark, Hatch):
            points += mark.path.points if isinstance(mark, Circle) else mark.points
    return Area.around(points)


def moved(marks: Iterable[Mark], dx: float, dy: float) -> list[Mark]:
    def point(at: Point) -> Point:
        return at[0] + dx, at[1] + dy

    def vertices(ring: Sequence[Vertex]) -> list[Vertex]:
        return [(each[0] + dx, each[1] + dy, each[2] if len(each) == 3 else 0) for each in ring]

    def stroke(mark: Path | Solid) -> Path | Solid:
        if isinstance(mark, Solid):
            return Solid([*map(point, mark.points)])
        return replace(mark, vertices=vertices(mark.vertices))

    def one(mark: Mark) -> Mark:
        match mark:
            case Path() | Solid():
                return stroke(mark)
            case Circle():
                return replace(mark, centre=point(mark.centre))
            case Hatch():
                return replace(mark, rings=[*map(vertices, mark.rings)])
            case Text():
                return replace(mark, at=point(mark.at))
            case Reserved():
                return Reserved(Area.around(map(point, mark.area.corners)))
        ends, text = (point(mark.ends[0]), point(mark.ends[1])), replace(mark.text, at=point(mark.text.at))
        return replace(mark, ends=ends, through=point(mark.through), text=text, strokes=[*map(stroke, mark.strokes)])

    return [one(mark) for mark in marks]


def mirrored(half: Sequence[Vertex]) -> list[Vertex]:
    """About the axis y = 0."""
    return [(each[0], -each[1], -each[2] if len(each) == 3 else 0) for each in half]


def along(line: Line, share: float) -> Point:
    (x0, y0), (x1, y1) = line
    return x0 + share * (x1 - x0), y0 + share * (y1 - y0)


def without(line: Line, stretches: Iterable[tuple[float, float]]) -> Iterator[Line]:
    """What is left of a line between these shares of its length."""
    reached, least = 0.0, 0.01 / max(math.dist(*line), 1e-9)
    for start, end in [*sorted(stretches), (1, 1)]:
        if start - reached > least:
            yield along(line, reached), along(line, start)
        reached = max(reached, end)


def _arc(start: Point, end: Point, bulge: float) -> Iterator[Point]:
    """The points between its ends."""
    first, last, turn = complex(*start), complex(*end), 4 * math.atan(bulge)
    centre = (first + last) / 2 + 1j * (last - first) * (1 - bulge**2) / (4 * bulge)
    steps = math.ceil(abs(turn) / _ARC_STEP) if abs(first - centre) > 2 else math.ceil(2.5 * abs(turn))
    for step in range(1, steps):
        point = centre + (first - centre) * complex(math.cos(turn * step / steps), math.sin(turn * step / steps))
        yield point.real, point.imag
