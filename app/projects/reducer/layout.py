"""Where everything sits along the shafts, and the centre distances that keep the parts apart.

The axes lie in one plane. The gears run in two lanes between the housing's walls: odd stages on the right, the second
on the left. The input end points left and the output end right.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Literal, NamedTuple

from app.catalog.bearings import Bearing
from app.projects.reducer.diameters import Diameters
from app.projects.reducer.pairs import Pair

Role = Literal["end", "seat", "body", "hub", "teeth"]

_BEARING_SETBACK = 4  # From the wall's inner face, for an oil baffle.
_LEAST_CLEARANCE = 8
# Tip diameter over bore. A smaller pinion is cut on its shaft, which a keyway would weaken where it bends most.
_KEYED_PINION = 2.5


class Segment(NamedTuple):
    """A `hub` carries a keyed gear, and `teeth` are a pinion cut on the shaft; both know their `stage`."""

    role: Role
    length: float
    d: float
    stage: int = -1


@dataclass(frozen=True, slots=True)
class Profile:
    """One shaft. Positions are from its own left end, which lies at `start` from the housing's left wall."""

    index: int
    segments: list[Segment]
    start: float
    supports: tuple[float, float]

    @property
    def edges(self) -> list[float]:
        return [0, *accumulate(segment.length for segment in self.segments)]

    def middle(self, number: int) -> float:
        return self.edges[number] + self.segments[number].length / 2

    def widest_between(self, left: float, right: float) -> float:
        spans = zip(self.edges, self.segments, strict=False)
        return max(each.d for x, each in spans if x + self.start < right and x + self.start + each.length > left)


def reaction_shift(bearing: Bearing) -> float:
    """How far inwards of its middle a tapered bearing, mounted face to face, supports the shaft."""
    return round((bearing.d + bearing.D) * bearing.e / 6, 1) if bearing.type == "tapered" else 0


def least_root(sizes: Diameters) -> float:
    """A pinion cut on its shaft must stand above the steps beside it."""
    return sizes.shoulder if sizes.has_end else sizes.collar


class Layout:
    def __init__(self, pairs: Sequence[Pair], shafts: Sequence[Diameters]) -> None:
        self._pairs, self._shafts = pairs, shafts
        overall = sum(pair.a_w for pair in pairs) + (pairs[0].tips[0] + pairs[-1].tips[1]) / 2
        self.clearance = gap = max(math.ceil(math.cbrt(overall) + 3), _LEAST_CLEARANCE)
        widths = [
            max(self._gear(stage, side).length for stage in range(lane, len(pairs), 2) for side in (0, 1))
            for lane in range(min(len(pairs), 2))
        ]
        self._width = sum(widths) + gap * (len(widths) + 1)
        self._lanes = self._width - gap - widths[0] / 2, gap + widths[-1] / 2
        self.profiles = [self._profile(index) for index in range(len(shafts))]

    def least_centre_distance(self, stage: int) -> float:
        """So that the two shafts' bearings fit side by side, and each one's other gear clears the other shaft."""
        gap, pairs = self.clearance, self._pairs
        needs = [(self._shafts[stage].bearing.D + self._shafts[stage + 1].bearing.D) / 2 + gap]
        if stage > 0:
            needs.append(self._reach(stage - 1, 1, stage + 1) + gap)
        if stage + 1 < len(pairs):
            needs.append(self._reach(stage + 1, 0, stage) + gap)
        if 0 < stage < len(pairs) - 1:
            needs.append((pairs[stage - 1].tips[1] + pairs[stage + 1].tips[0]) / 2 + gap)
        return max(needs)

    def _reach(self, stage: int, side: int, other_shaft: int) -> float:
        """A gear's tip radius, and the radius of another shaft where it passes that gear."""
        pair, centre = self._pairs[stage], self._lanes[stage % 2]
        half = pair.widths[side] / 2
        return (pair.tips[side] + self.profiles[other_shaft].widest_between(centre - half, centre + half)) / 2

    def _gear(self, stage: int, side: int) -> Segment:
        """The segment under the pinion (side 0) or the wheel."""
        pair, sizes = self._pairs[stage], self._shafts[stage + side]
        if side == 0 and pair.tips[0] < _KEYED_PINION * sizes.hub:
            return Segment("teeth", pair.widths[0], pair.root, stage)
        return Segment("hub", max(pair.widths[side], sizes.least_hub_length), sizes.hub, stage)

    def _profile(self, index: int) -> Profile:
        sizes, last = self._shafts[index], len(self._pairs)
        gears = [self._gear(stage, index - stage) for stage in (index - 1, index) if 0 <= stage < last]
        gears.sort(key=lambda gear: self._lanes[gear.stage % 2])
        faces = [self._lanes[gear.stage % 2] + side * gear.length / 2 for gear in gears for side in (-1, 1)]
        left, right = faces[0] + _BEARING_SETBACK, self._width + _BEARING_SETBACK - faces[-1]
        if len(gears) == 2:
            middle = [gears[0], Segment("body", faces[2] - faces[1], sizes.collar), gears[1]]
            located = False, False
        else:
            # A lone keyed gear slides on from its nearer bearing, up to a collar on its other side.
            middle, located = gears, (left > right, left <= right)
        segments = [
            *reversed(self._outwards(sizes, gears[0], left, located[0], index == 0)),
            *middle,
            *self._outwards(sizes, gears[-1], right, located[1], index == last),
        ]
        start = faces[0] - sum(each.length for each in segments[: segments.index(gears[0])])
        inset = reaction_shift(sizes.bearing) - sizes.bearing.B / 2 - _BEARING_SETBACK
        return Profile(index, segments, start, (round(inset - start, 2), round(self._width - inset - start, 2)))

    def _outwards(self, sizes: Diameters, gear: Segment, run: float, collar: bool, end: bool) -> list[Segment]:
        """From a gear's face to the shaft's tip. `run` is the way to the bearing."""
        # Where the shaft leaves the housing, its seat goes on through the wall, the cover and the seal.
        wall = max(each.bearing.B for each in self._shafts)
        seat = wall + math.ceil(15 + 0.3 * sizes.seat) if end else sizes.bearing.B
        if gear.role == "teeth":
            steps = [Segment("body", run, sizes.shoulder)]
        elif not collar:
            steps, seat = [], seat + run  # A spacer sleeve holds the hub.
        elif run > 3 * self.clearance and sizes.collar > sizes.shoulder:
            steps = [
                Segment("body", self.clearance, sizes.collar),
                Segment("body", run - self.clearance, sizes.shoulder),
            ]
        else:
            steps = [Segment("body", run, sizes.collar)]
        return [*steps, Segment("seat", seat, sizes.seat), *[Segment("end", sizes.end_length, sizes.end)] * end]
