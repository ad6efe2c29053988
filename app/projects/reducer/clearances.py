"""The gaps between the parts of a reducer."""

import math
from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

from app.projects.reducer.bodies import TOLERANCE, WORM, Box, Gear, Shaft

LEAST_GAP = 2  # mm, between parts that move past each other.

Body = tuple[int, Box]  # With its shaft's index.


class Gap(NamedTuple):
    """In mm, and negative where the two overlap. A `close` pair may touch, or nearly: a wheel and its worm's neck."""

    size: float
    bodies: tuple[Body, Body]
    close: bool

    @property
    def too_small(self) -> bool:
        return self.size < (-TOLERANCE if self.close else LEAST_GAP)


def gaps(shafts: list[Shaft]) -> list[Gap]:
    """From every gear and bearing to whatever it could run into."""
    found = [gap for index, shaft in enumerate(shafts) for gap in _along(index, shaft)]
    for (i, one), (j, other) in combinations(enumerate(shafts), 2):
        found += _between(i, one, j, other)
    return found


def collisions(shafts: list[Shaft]) -> set[Body]:
    """The gears and bearings, by their shaft's index, that run into something."""
    bodies = (body for gap in gaps(shafts) if gap.too_small for body in gap.bodies)
    return {(index, box) for index, box in bodies if box in shafts[index].mounted}


def _along(index: int, shaft: Shaft) -> Iterator[Gap]:
    pairs = list(combinations(shaft.mounted, 2))
    for bearing, box, *_rest in shaft.supports:
        pairs += [(box, segment) for segment in shaft.segments if segment.d > bearing.d + TOLERANCE]
    for one, other in pairs:
        yield Gap(_apart(one, other), ((index, one), (index, other)), True)


def _solids(shaft: Shaft) -> Iterator[tuple[Box, Gear | None, bool]]:
    """Each with the gear whose teeth it is, and whether it is a step of the shaft itself."""
    for gear in shaft.gears:
        yield gear.rim, gear, False
        if not gear.cut_on_shaft:
            yield gear.hub, None, False
    yield from ((support.box, None, False) for support in shaft.supports)
    toothed = [gear.seat for gear in shaft.gears if gear.cut_on_shaft]
    yield from ((segment, None, True) for segment in shaft.segments if segment not in toothed)


def _between(i: int, one: Shaft, j: int, other: Shaft) -> Iterator[Gap]:
    shared = [gear.stage for gear in one.gears if any(gear.stage is mate.stage for mate in other.gears)]
    seats = [gear.hub for gear in one.gears if gear.stage in shared]
    theirs = list(_solids(other))
    for a, gear_a, step_a in _solids(one):
        for b, gear_b, step_b in theirs:
            meshes_a, meshes_b = (gear is not None and gear.stage in shared for gear in (gear_a, gear_b))
            if (meshes_a and meshes_b) or (step_a and step_b):
                continue
            close = meshes_b and (step_a or a in seats)
            # A worm wheel's rim is hollowed where the worm's own shaft passes.
            body = b._replace(d=gear_b.size("d_a")) if close and gear_b and gear_b.kind == WORM else b
            size = (_crossing if one.across else _parallel)(one, a, other, body)
            if size is not None:
                yield Gap(size, ((i, a), (j, b)), close)


def _apart(one: Box, other: Box) -> float:
    return abs(one.x - other.x) - (one.length + other.length) / 2


def _parallel(one: Shaft, a: Box, other: Shaft, b: Box) -> float | None:
    """Across the axes, for bodies that stand beside each other."""
    if not one.placed(a).beside(other.placed(b)):
        return None
    return math.hypot(one.y - other.y, one.z - other.z) - (a.d + b.d) / 2


def _crossing(one: Shaft, a: Box, other: Shaft, b: Box) -> float:
    """`a` lies along Y and `b` along X. Seen along X, `b` is a circle, and the nearest slice of `a` a rectangle."""
    a, b = one.placed(a), other.placed(b)
    aside = max(abs(one.x - b.x) - b.length / 2, 0)
    half = math.sqrt(max(a.d**2 / 4 - aside**2, 0))
    offsets = abs(other.y - a.x) - a.length / 2, abs(other.z - one.z) - half
    radial = math.hypot(*(max(each, 0) for each in offsets)) - b.d / 2
    axial = aside - a.d / 2
    return math.hypot(radial, axial) if min(radial, axial) > 0 else max(radial, axial)
