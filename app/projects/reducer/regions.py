"""The outline of a flat figure that is made by adding and removing upright rectangles."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from app.projects.reducer.bodies import Point

Ring = list[Point]


class Rectangle(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def of(cls, corner: Point, opposite: Point) -> "Rectangle":
        (left, right), (bottom, top) = (
            sorted(round(each, 3) for each in pair) for pair in zip(corner, opposite, strict=True)
        )
        return cls(left, bottom, right, top)

    def grown(self, by: float) -> "Rectangle":
        return Rectangle.of((self.left - by, self.bottom - by), (self.right + by, self.top + by))


def outline(layers: list[tuple[Rectangle, bool]]) -> list[Ring]:
    """Each rectangle in turn is filled, or cleared if its flag is false."""
    xs = sorted({x for each, _filled in layers for x in (each.left, each.right)})
    ys = sorted({y for each, _filled in layers for y in (each.bottom, each.top)})
    # Cell (i, j) lies left of xs[i] and below ys[j], so an empty border surrounds the figure.
    cells = np.zeros((len(xs) + 1, len(ys) + 1), dtype=int)
    for each, filled in layers:
        cells[
            xs.index(each.left) + 1 : xs.index(each.right) + 1, ys.index(each.bottom) + 1 : ys.index(each.top) + 1
        ] = filled
    onward: dict[tuple[int, int], list[tuple[int, int]]] = defaultdict(list)
    for axis in (0, 1):
        steps = np.diff(cells, axis=axis)
        for i, j in np.argwhere(steps).tolist():
            start, end = (i - axis, j - 1 + axis), (i, j)
            # Every edge runs with the figure on its left.
            start, end = (start, end) if (steps[i, j] > 0) == bool(axis) else (end, start)
            onward[start].append(end)
    rings = []
    for first in list(onward):
        path, here = [], first
        while onward[here]:
            path.append(here)
            here = onward[here].pop()
        turns = zip(path[-1:] + path[:-1], path, path[1:] + path[:1], strict=True)
        if path:
            rings.append(
                [(xs[i], ys[j]) for before, (i, j), after in turns if before[0] != after[0] and before[1] != after[1]]
            )
    return rings
