"""Hidden lines. A DXF has no paint to cover them with, so what lies behind a body is cut away."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from app.drafting.paper.marks import Area, Line, Point, along, without

_ON_THE_EDGE = 0.004


class Cover:
    """A flat body, by its closed outlines. Each ends where it began, and one inside another is a hole."""

    def __init__(self, rings: Sequence[Sequence[Point]]) -> None:
        self.edges = [edge for ring in rings for edge in pairwise(ring) if edge[0] != edge[1]]
        self.area = Area.around(point for ring in rings for point in ring)

    def hidden(self, line: Line) -> Iterator[tuple[float, float]]:
        """The stretches of a line that lie behind it, as shares of its length. Its own edges hide nothing."""
        shares = sorted({0.0, 1.0, *filter(None, (crossing(line, edge) for edge in self.edges))})
        for start, end in pairwise(shares):
            x, y = along(line, (start + end) / 2)
            if all(self.holds(x + dx, y + dy) for dx in (_ON_THE_EDGE, -_ON_THE_EDGE) for dy in (0.003, -0.003)):
                yield start, end

    def holds(self, x: float, y: float) -> bool:
        passed = (x0 + (x1 - x0) * (y - y0) / (y1 - y0) for (x0, y0), (x1, y1) in self.edges if (y0 > y) != (y1 > y))
        return sum(each > x for each in passed) % 2 == 1


def crossing(line: Line, other: Line) -> float | None:
    """At which share of its length a line meets another."""
    ((x0, y0), (x1, y1)), ((x2, y2), (x3, y3)) = line, other
    turn = (x1 - x0) * (y3 - y2) - (y1 - y0) * (x3 - x2)
    if abs(turn) < 1e-12:
        return None
    share = ((x2 - x0) * (y3 - y2) - (y2 - y0) * (x3 - x2)) / turn
    there = ((x2 - x0) * (y1 - y0) - (y2 - y0) * (x1 - x0)) / turn
    return share if 0 < share < 1 and -1e-9 <= there <= 1 + 1e-9 else None


def visible(points: Sequence[Point], covers: Sequence[Cover]) -> list[list[Point]]:
    """The pieces of a broken line that none of the covers hides."""
    whole = Area.around(points).grown(0.01)
    near = [cover for cover in covers if cover.area.meets(whole)]
    pieces: list[list[Point]] = []
    for line in (line for line in pairwise(points) if line[0] != line[1]):
        area = Area.around(line).grown(0.01)
        for start, end in without(
            line, (each for cover in near if cover.area.meets(area) for each in cover.hidden(line))
        ):
            if pieces and abs(complex(*pieces[-1][-1]) - complex(*start)) < 1e-6:
                pieces[-1].append(end)
            else:
                pieces.append([start, end])
    return pieces
