"""One view with its annotations, each put where it is in nothing's way."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise, product

from app.drafting.paper.hiding import Cover, crossing
from app.drafting.paper.marks import (
    Area,
    Circle,
    Hatch,
    Line,
    Mark,
    Path,
    Pen,
    Point,
    Reserved,
    Solid,
    Text,
    along,
    bounds,
    plain,
    without,
)
from app.engine.budget import checkpoint

# What it costs when two texts overlap, when a line strikes a text or a leader, and when two lines run together.
OVERLAP, _STRUCK, _ALONGSIDE = 1000, 10, 10
_CLEAR_OF_TEXT, _CLEAR_OF_LINE = 0.4, 1.4
_SQUARE = 24  # Lines are filed by the squares of this size that they may pass.


class Figure:
    """`clutter` sums the costs of all that could not be placed clear.

    A further view belongs `under` this x of the main one, or with None, to its right and on its axis.
    """

    def __init__(self, under: float | None = None) -> None:
        self.clutter, self.under = 0, under
        self._marks: list[Mark] = []
        self._yielding: list[tuple[Line, Pen]] = []
        self._texts: list[Area] = []
        self._hatched: list[Cover] = []
        self._lines: dict[tuple[int, int], list[tuple[Area, Line]]] = defaultdict(list)

    def add(self, *marks: Mark) -> None:
        self._marks += marks
        self._texts += _areas(marks)
        hatches = (mark for mark in marks if isinstance(mark, Hatch))
        self._hatched += [Cover([Path(ring, closed=True).points for ring in each.rings]) for each in hatches]
        for line, _lone in _lines(marks):
            reach = Area.around(line).grown(0.01)
            for square in _squares(reach):
                self._lines[square].append((reach, line))

    def axis(self, *line: Point, pen: Pen = "axis") -> None:
        """A chain line, or another that will be broken where a text stands on it."""
        self._yielding.append(((line[0], line[1]), pen))

    def place(self, ways: Iterable[Sequence[Mark]]) -> None:
        """Add the first of these ways to draw something that is clear, or else the least bad."""
        checkpoint()
        best: tuple[int, Sequence[Mark]] | None = None
        for way in ways:
            cost = self._cost(way, best[0] if best else 1_000_000)
            if best is None or cost < best[0]:
                best = cost, way
            if not cost:
                break
        assert best is not None
        self.clutter += best[0]
        self.add(*best[1])

    @property
    def marks(self) -> list[Mark]:
        broken = [
            Path(piece, pen)
            for line, pen in self._yielding
            for piece in without(line, filter(None, (area.grown(0.3).stretch_of(line) for area in self._texts)))
        ]
        return [*self._marks, *broken]

    @property
    def area(self) -> Area:
        return bounds(self.marks)

    def _near(self, area: Area) -> set[tuple[Area, Line]]:
        return {each for square in _squares(area) for each in self._lines.get(square, ()) if area.meets(each[0])}

    def _cost(self, marks: Sequence[Mark], enough: int) -> int:
        cost = 0
        for area in _areas(marks):
            cost += OVERLAP * sum(map(area.grown(_CLEAR_OF_TEXT).meets, self._texts))
            if cost >= enough:
                return cost
            cost += _STRUCK * min(sum(bool(area.stretch_of(line)) for _box, line in self._near(area)), 4)
            spots = [along((area[:2], area[2:]), share) for share in (0.1, 0.5, 0.9)]
            under = (cover for cover in self._hatched if cover.area.meets(area))
            cost += 3 * _STRUCK * any(cover.holds(*spot) for cover in under for spot in spots)
        for line, lone in _lines(marks):
            if cost >= enough:
                return cost
            reach = Area.around(line).grown(0.01)
            cost += _STRUCK * sum(bool(area.stretch_of(line)) for area in filter(reach.meets, self._texts))
            if lone and min(reach.width, reach.height) > 0.1:
                slanting = (other for box, other in self._near(reach) if min(box.width, box.height) > 2)
                cost += 2 * _STRUCK * any(crossing(line, other) for other in slanting)
            elif lone:
                near = self._near(reach.grown(_CLEAR_OF_LINE))
                cost += _ALONGSIDE * any(_alongside(reach, box) for box, _line in near)
        return cost


def _squares(area: Area) -> Iterator[tuple[int, int]]:
    left, bottom, right, top = (int(edge // _SQUARE) for edge in area)
    return product(range(left, right + 1), range(bottom, top + 1))


def _areas(marks: Iterable[Mark]) -> Iterator[Area]:
    return (mark.area for mark in plain(marks) if isinstance(mark, Text | Reserved))


def _lines(marks: Iterable[Mark]) -> Iterator[tuple[Line, bool]]:
    for mark in plain(marks):
        if isinstance(mark, Path | Circle | Solid):
            points = mark.path.points if isinstance(mark, Circle) else mark.points
            yield from ((line, isinstance(mark, Path) and mark.lone) for line in pairwise(points))


def _alongside(one: Area, other: Area) -> bool:
    """Whether two level or two upright lines nearly cover each other."""
    for across, lengthwise in ((0, 1), (1, 0)):
        if abs(one[across] - other[across]) < _CLEAR_OF_LINE:
            thin = one[across + 2] - one[across] < 0.1 and other[across + 2] - other[across] < 0.1
            shared = min(one[lengthwise + 2], other[lengthwise + 2]) - max(one[lengthwise], other[lengthwise])
            if thin and shared > 1:
                return True
    return False
