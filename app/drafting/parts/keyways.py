"""Keyways, and their views across the axis: in a shaft, and in a hub."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from app.catalog import keys
from app.catalog.drawing_sizes import keyway_depth_deviation
from app.drafting.paper.dimensions import Measure, Size
from app.drafting.paper.figure import Figure
from app.drafting.paper.marks import Hatch, Mark, Path, Text, Vertex
from app.drafting.paper.signs import Finish, Tolerance, datum, face_flags, flags
from app.drafting.parts.fits import grade, preferred, toleranced
from app.engine import Sheet
from app.engine.expression import Bare

SIDE_RA = 3.2


class Keyway(NamedTuple):
    """In mm; `x` is its middle. One that no key calculation stands behind is `typical`. `part` names one that does."""

    b: float
    h: float
    t1: float
    t2: float
    length: float = 0
    x: float = 0
    ends: str = "rounded"
    number: int = 1
    typical: bool = True
    part: str = ""

    @classmethod
    def standard(cls, d: float) -> "Keyway":
        b, h, t1, t2 = (_standard(d, size) for size in ("width_b", "height_h", "shaft_depth_t1", "hub_depth_t2"))
        return cls(b, h, t1, t2)

    @classmethod
    def checked(cls, key: Sheet, part: str, x: float = 0) -> "Keyway":
        b, h, t1 = key["b"], key["h"], key["t1"]
        like = cls.standard(key["d"])
        t2 = round(h - t1 + like.t1 + like.t2 - like.h, 3)  # With the standard's clearance over the key.
        return cls(b, h, t1, t2, key["l"], x, key.inputs.bound["ends"], int(key["count"]), False, part)

    def plan(self, scale: float) -> Path:
        """As the reader sees it on a shaft whose axis is y = 0."""
        r, left, right = self.b / 2 * scale, (self.x - self.length / 2) * scale, (self.x + self.length / 2) * scale
        round_left, round_right = self.ends != "square", self.ends == "rounded"
        left, right = left + r * round_left, right - r * round_right
        return Path([(left, -r), (right, -r, round_right), (right, r), (left, r, round_left)], closed=True)

    def finish(self, axis: str) -> Finish:
        """Of its sides; `axis` names the datum."""
        width = grade(self.b, 9)
        position = [
            Tolerance("symmetry", preferred(2 * width), axis),
            Tolerance("parallelism", preferred(width / 2), axis),
        ]
        return Finish(SIDE_RA, position if axis else ())

    def depth(self, value: float) -> Size:
        return Size(value, limits=(keyway_depth_deviation(self.h), 0), typical=self.typical)


def _standard(d: float, size: str) -> float:
    return float(keys.for_shaft(Bare(d), size).value)


def standard_length(d: float, most: float) -> float:
    """The longest standard key for this shaft within a length, or 0."""
    least, longest = _standard(d, "length_min"), _standard(d, "length_max")
    return float(max((each for each in keys.LENGTHS if least <= each <= min(most, longest)), default=0))


def _notched(r: float, half: float, floor: float, number: int) -> list[Vertex]:
    """A circle with a slot on its right whose floor is at x = `floor`; a second slot lies opposite."""
    edge, gap = math.sqrt(r**2 - half**2), math.asin(half / r)
    bulge = math.tan((2 * math.pi / number - 2 * gap) / 4)
    slot = [(edge, -half, 0), (floor, -half, 0), (floor, half, 0), (edge, half, bulge)]
    return [(way * x, way * y, bend) for way in (1, -1)[:number] for x, y, bend in slot]


def shaft_section(keyway: Keyway, d: float, letter: str, axis: str, scale: float, lang: str) -> Figure:
    r, half, floor = d / 2 * scale, keyway.b / 2 * scale, (d / 2 - keyway.t1) * scale
    outline, edge, figure = _notched(r, half, floor, keyway.number), math.sqrt(r**2 - half**2), Figure(keyway.x * scale)
    figure.axis((-r - 3, 0), (r + 3, 0))
    figure.axis((0, -r - 3), (0, r + 3))
    figure.add(Path(outline, closed=True), Hatch([outline]))
    width = Measure(toleranced(keyway.b, "N9", typical=keyway.typical), (edge, -half), (edge, half), lang, upright=True)
    figure.place(width.ways([r + 13]))
    depth = Measure(keyway.depth(keyway.t1), (floor, -half), (r, 0), lang)
    figure.place(depth.ways([-r - 11]))
    figure.add(Path([(r + 13, half), (r + 23, half)], "thin"))
    figure.place(flags(keyway.finish(axis), [(r + 20, half)], lang))
    figure.add(Text((-2, max(r + 12, 14)), f"{letter}–{letter}", 5))
    return figure


def bore_view(keyway: Keyway, bore: Size, finish: Finish, axis: str, scale: float, lang: str) -> Figure:
    """The bore alone, with its keyway up."""
    d = bore.value
    r, half, top = d / 2 * scale, keyway.b / 2 * scale, (d / 2 + keyway.t2) * scale
    figure, outline = Figure(), _notched(r, half, top, keyway.number)
    figure.add(Path([(-each[1], each[0], each[2] if len(each) == 3 else 0) for each in outline], closed=True))
    bottom = top if keyway.number > 1 else r
    figure.axis((-r - 3, 0), (r + 3, 0))
    figure.axis((0, -bottom - 3), (0, top + 3))
    width = Measure(toleranced(keyway.b, "JS9", typical=keyway.typical), (-half, top), (half, top), lang)
    figure.place(width.ways([top + 10]))
    over = keyway.depth(d + keyway.number * keyway.t2)._replace(typical=keyway.typical or bore.typical)
    height = Measure(over, (0, -bottom), (-half, top), lang, upright=True)
    figure.place(height.ways([-r - 9]))
    across = Measure(bore, (-r, 0), (r, 0), lang)

    def with_datum() -> Iterator[list[Mark]]:
        for level in (-bottom - gap for gap in (13, 20, 30)):
            for place in (*across.inside(), across.outside(-1)):
                yield [across.at(level, place), *datum(axis, (r, level), (1, 0), 7)]

    figure.place(with_datum())
    figure.place(face_flags(keyway.finish(axis), (-half, top + 10), -1, lang))
    figure.place(face_flags(finish, (r, 0), 1, lang, (-1,)))
    return figure
