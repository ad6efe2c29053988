"""Roughness (GOST 2.309), tolerances of form and position (GOST 2.308), and leaders. CAD has no entity for them
that every program draws, so they are lines and text."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Literal, NamedTuple

from app.drafting.paper.dimensions import OVERSHOOT, arrow
from app.drafting.paper.lettering import number, width
from app.drafting.paper.marks import TYPE, Area, Circle, Mark, Path, Point, Reserved, Solid, Text, bounds, moved
from app.locale import _

Kind = Literal["roundness", "profile", "cylindricity", "coaxiality", "runout", "symmetry", "parallelism"]

LETTERS = _("ABCDEFGHKL")  # For sections and datums.
CELL = 7.0
RISES = (6, 10, 15, 21, 28, 36, 45, 55, 66)
# By the kind: its strokes and the radii of its circles, about the middle of its cell.
_SYMBOLS: dict[Kind, tuple[list[list[Point]], list[float]]] = {
    "roundness": ([], [2]),
    "profile": ([[(-2.2, 0.9), (2.2, 0.9)], [(-2.2, -0.9), (2.2, -0.9)]], []),
    "cylindricity": ([[(-2.7, -2), (-0.4, 2)], [(0.4, -2), (2.7, 2)]], [1.34]),
    "coaxiality": ([], [1.1, 2.2]),
    "runout": ([[(-1.6, -2.2), (1.6, 2.2)], [(-0.2, 1), (1.6, 2.2), (1, 0.1)]], []),
    "symmetry": ([[(-1.3, 1.3), (1.3, 1.3)], [(-2.4, 0), (2.4, 0)], [(-1.3, -1.3), (1.3, -1.3)]], []),
    "parallelism": ([[(-2, -2), (0.2, 2)], [(-0.2, -2), (2, 2)]], []),
}


class Tolerance(NamedTuple):
    kind: Kind
    mm: float
    datum: str = ""


class Finish(NamedTuple):
    """What a surface must meet: tolerances in a stack of frames, and the roughness sign that stands on them."""

    Ra: float | None = None
    tolerances: Sequence[Tolerance] = ()

    def stack(self, lang: str) -> list[Mark]:
        """From the origin upwards and to the right."""
        marks: list[Mark] = []
        for row, tolerance in enumerate(self.tolerances):
            marks += moved(_frame(tolerance, lang), 0, row * CELL)
        if self.Ra is not None:
            marks += moved(roughness(self.Ra, lang), 3, len(self.tolerances) * CELL)
        if not self.tolerances:
            marks.append(Path([(0, 0), (CELL, 0)], "thin"))
        return marks

    def base(self, lang: str) -> float:
        """How wide the stack is where a leader meets it."""
        return bounds(Finish(None, self.tolerances[:1]).stack(lang)).right


def roughness(Ra: float | None, lang: str, height: float = TYPE) -> list[Mark]:
    """With its tip at the origin."""
    run, tall = math.tan(math.radians(30)), 2.1 * height
    strokes: list[Point] = [(-run * height, height), (0, 0), (run * tall, tall)]
    if Ra is None:
        return [Path(strokes, "thin")]
    text = Text((run * tall + 0.6, tall - 0.85 * height), f"Ra {number(Ra, lang)}", height, align=0)
    room = Reserved(Area(-run * height, 0.6, run * tall, tall))
    return [Path([*strokes, (text.area.right + 0.5, tall)], "thin"), text, room]


def _frame(tolerance: Tolerance, lang: str) -> list[Mark]:
    strokes, radii = _SYMBOLS[tolerance.kind]
    symbol: list[Mark] = [*(Path(each, "thin") for each in strokes), *(Circle((0, 0), each, "thin") for each in radii)]
    marks, left = moved(symbol, CELL / 2, CELL / 2), CELL
    for words in filter(
        None, ["⌀" * (tolerance.kind == "coaxiality") + number(tolerance.mm, lang, 4), tolerance.datum]
    ):
        cell = max(width(words, TYPE) + 2.5, CELL)
        marks += [Path([(left, 0), (left, CELL)], "thin"), Text((left + cell / 2, CELL / 2), words)]
        left += cell
    area = Area(0, 0, left, CELL)
    return [*marks, Path(area.corners, "thin", closed=True), Reserved(area.grown(-0.1))]


def spots(left: float, right: float) -> list[float]:
    """Places along a stretch of paper, from its middle outwards."""
    middle, reach = (left + right) / 2, max((right - left) / 2 - 1.6, 0)
    count = min(math.ceil(reach / 3.5), 4)
    return [middle, *(middle + way * reach * step / count for step in range(1, count + 1) for way in (1, -1))]


def flags(finish: Finish, feet: Iterable[Point], lang: str, *, on_surface: bool = True) -> Iterator[list[Mark]]:
    """The ways to point down at a surface. A roughness alone may stand right `on_surface`."""
    feet, stack = list(feet), finish.stack(lang)
    if on_surface and not finish.tolerances and finish.Ra is not None:
        yield from (moved(roughness(finish.Ra, lang), *foot) for foot in feet)
    base = finish.base(lang)
    for rise in RISES:
        for x, y in feet:
            leader: list[Mark] = [Path([(x, y), (x, y + rise)], "thin", lone=True), arrow((x, y), (x, y + 1))]
            lefts = (x - base / 2, x - 1, x - base + 1) if finish.tolerances else (x, x - base)
            yield from ([*leader, *moved(stack, left, y + rise)] for left in lefts)


def face_flags(
    finish: Finish, corner: Point, facing: int, lang: str, ways: Sequence[int] = (1,)
) -> Iterator[list[Mark]]:
    """The ways to point at an upright face that looks right (1) or left (−1), on a line extended from its corner."""
    stack, (x, y) = finish.stack(lang), corner
    area, base = bounds(stack), finish.base(lang)
    for rise in RISES:
        for way in ways:
            level = y + rise if way > 0 else -y - rise - area.top + CELL
            for side in (facing, -facing):
                left = x + 6 if side > 0 else x - 6 - area.right
                yield [
                    Path([(x, way * y), (x, level + way * OVERSHOOT)], "thin"),
                    Path([(x, level), (left if side > 0 else left + base, level)], "thin"),
                    arrow((x, level), (x + side, level)),
                    *moved(stack, left, level - CELL / 2 * bool(finish.tolerances)),
                ]


def datum(letter: str, foot: Point, way: Point, stem: float = 5) -> list[Mark]:
    """`way` is the unit step away from the surface. In line with a dimension, it names that surface's axis."""
    (x, y), (dx, dy) = foot, way
    middle = x + dx * (stem + CELL / 2), y + dy * (stem + CELL / 2)
    area = Area(*middle, *middle).grown(CELL / 2)
    return [
        Solid([(x - 1.8 * dy, y - 1.8 * dx), (x + 1.8 * dy, y + 1.8 * dx), (x + 3 * dx, y + 3 * dy)]),
        Path([foot, (x + dx * stem, y + dy * stem)], "thin"),
        Path(area.corners, "thin", closed=True),
        Text(middle, letter),
        Reserved(area.grown(-0.1)),
    ]


def leaders(words: str, targets: Iterable[tuple[Point, Point]]) -> Iterator[list[Mark]]:
    """The ways to write on a shelf with an arrow. Each target is a point, and the signs of the way out from it."""
    targets, length = list(targets), width(Text((0, 0), words).text, TYPE) + 1.5
    for rise in (5, 8, *RISES[2:]):
        # Further down, it would run among the lengths.
        for (x, y), (right, up) in (each for each in targets if each[1][1] > 0 or rise <= RISES[2]):
            for run in (0.8 * min(rise, 10), 2.5, 1):
                knee = x + right * run, y + up * rise
                for side in (right, -right):
                    text = Text((knee[0] + side * length / 2, knee[1] + 3.2), words)
                    yield [
                        Path([(x, y), knee, (knee[0] + side * length, knee[1])], "thin", lone=True),
                        arrow((x, y), knee),
                        text,
                    ]


def cutting_plane(letter: str, x: float, radius: float, way: int) -> Iterator[list[Mark]]:
    """The ways to draw its stroke above (1) or below (−1) a shaft, looking to the right."""
    for gap in (2, *RISES):
        near, far = way * (radius + gap), way * (radius + gap + 8)
        level = far - way * 2
        yield [
            Path([(x, near), (x, far)], lone=True),
            Path([(x - 8, level), (x, level)], "thin"),
            arrow((x, level), (x - 1, level)),
            Text((x - 5, level + way * 4.8), letter, 5),
            Reserved(Area.around([(x - 7, near + way * 4), (x - 0.3, far)])),
        ]
