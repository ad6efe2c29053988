"""Where everything sits along the parallel shafts, and the centre distances that keep the parts apart.

The axes lie in one plane. The gears run in two lanes between the housing's walls: odd stages on the right, the second
on the left. The input end points left, unless its shaft lies across the others, and the output end right.
"""

import math
from collections.abc import Sequence

from app.projects.reducer.bodies import Role, reaction_shift
from app.projects.reducer.casing import BEARING_SETBACK, Walls
from app.projects.reducer.diameters import Diameters, normal_length
from app.projects.reducer.options import Pair
from app.projects.reducer.profiles import Profile, Segment, from_teeth, length_of, to_the_end

__all__ = ["Layout", "Profile", "Role", "Segment", "least_root", "reaction_shift"]

# A pinion's roots over its shaft's seat, by how the shaft stands. Necks beside the teeth let them sink this far.
_SUNK_ROOTS = {"radial": 0.9, "backed": 0.8, "facing": 0.55, "fixed": 0.55}


def least_root(sizes: Diameters) -> float:
    """Of a pinion cut on this shaft. Beside a wheel it must stand above the collar between them."""
    return max(_SUNK_ROOTS[sizes.mounting] * sizes.seat if sizes.has_end else sizes.collar, sizes.root_over)


class Layout:
    """Positions count from the first stage's mesh."""

    def __init__(self, pairs: Sequence[Pair], shafts: Sequence[Diameters], walls: Walls | None = None) -> None:
        self._pairs, self._shafts, self._walls = pairs, shafts, walls or Walls()
        overall = sum(pair.size for pair in pairs) + (pairs[0].tips[0] + pairs[-1].tips[1]) / 2
        self.clearance = gap = max(math.ceil(math.cbrt(overall) + 3), self._walls.gap_side)
        self._seats = [[pair.seat(k, side, shafts[k + side]) for side in (0, 1)] for k, pair in enumerate(pairs)]
        self._meshes, self._collars = [0.0], [0.0]
        for stage in range(1, len(pairs)):
            self._place(stage)
        spans = [self._span(stage, math.inf) for stage in range(len(pairs))]
        self._faces = min(left for left, _right in spans) - gap, max(right for _left, right in spans) + gap
        first = pairs[0].across(shafts[0], gap, self._walls) or self._profile(0)
        self.profiles = [first, *(self._profile(index) for index in range(1, len(shafts)))]

    def cramped(self, stage: int) -> bool:
        return self._pairs[stage].parallel and self._pairs[stage].a_w < self.least_centre_distance(stage)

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

    def _place(self, stage: int) -> None:
        """A collar's length from the wheel on the same shaft, in the other lane."""
        side, wheel, pinion = 1 - stage % 2, self._seats[stage - 1][1], self._seats[stage][0]
        way, passing = 2 * side - 1, self._pairs[stage].tips[0] / 2 + self.clearance
        hub_face = self._meshes[-1] - wheel.offset + way * wheel.length / 2
        beyond_hub = way * (self._span(stage - 1, passing)[side] - hub_face)
        beyond_pinion = self._pairs[stage].reach(self._shafts[stage : stage + 2], 0)[1 - side] - pinion.length / 2
        self._collars.append(normal_length(beyond_hub + self.clearance + beyond_pinion))
        self._meshes.append(hub_face + way * (self._collars[-1] + pinion.length / 2))

    def _span(self, stage: int, radius: float) -> tuple[float, float]:
        left, right = self._pairs[stage].reach(self._shafts[stage : stage + 2], radius)
        return self._meshes[stage] - left, self._meshes[stage] + right

    def _reach(self, stage: int, side: int, other_shaft: int) -> float:
        """A gear's tip radius, and the radius of another shaft where it passes that gear."""
        return (self._pairs[stage].tips[side] + self.profiles[other_shaft].widest_between(*self._span(stage, 0))) / 2

    def _profile(self, index: int) -> Profile:
        sizes, last = self._shafts[index], len(self._pairs)
        gears = [self._seats[stage][index - stage] for stage in (index - 1, index) if 0 <= stage < last]
        gears.sort(key=lambda gear: self._meshes[gear.stage])
        middle = gears if len(gears) == 1 else [gears[0], Segment("body", self._collars[index], sizes.collar), gears[1]]
        face = self._meshes[gears[0].stage] - gears[0].offset - gears[0].length / 2
        runs = face - self._faces[0] + BEARING_SETBACK, self._faces[1] + BEARING_SETBACK - face - length_of(middle)
        # A lone keyed gear slides on from its nearer bearing, up to a collar on its other side.
        located = (runs[0] > runs[1] + 1e-6, runs[0] <= runs[1] + 1e-6) if len(gears) == 1 else (False, False)
        left, left_run = self._outwards(sizes, gears[0], runs[0], located[0], index == 0)
        right, right_run = self._outwards(sizes, gears[-1], runs[1], located[1], index == last)
        inset, before = sizes.bearing.B / 2 - reaction_shift(sizes.bearing), length_of(left)
        supports = round(before - left_run - inset, 2), round(before + length_of(middle) + right_run + inset, 2)
        return Profile(index, [*reversed(left), *middle, *right], face - before, supports)

    def _outwards(
        self, sizes: Diameters, gear: Segment, run: float, collar: bool, end: bool
    ) -> tuple[list[Segment], float]:
        """The steps from a gear's face to the shaft's tip, and the way to the bearing, which is `run` at the least."""
        sleeve = 0
        if gear.role == "teeth":
            steps = from_teeth(gear, sizes, run)
        elif not collar:
            steps, sleeve = [], math.ceil(run - 1e-6)
        elif run > 3 * self.clearance and sizes.collar > sizes.shoulder:
            steps = [Segment("body", normal_length(self.clearance), sizes.collar)]
            steps.append(Segment("body", normal_length(run - steps[0].length), sizes.shoulder))
        else:
            steps = [Segment("body", normal_length(run), sizes.collar)]
        if end:
            housed = max(self._walls.flange, self._walls.wall) - BEARING_SETBACK
            return [*steps, *to_the_end(sizes, sizes.bearing.B, housed, self._walls, run=sleeve)], sleeve + length_of(
                steps
            )
        seat = Segment("seat", normal_length(sleeve + sizes.bearing.B), sizes.seat)
        return [*steps, seat], length_of(steps) if steps else math.floor(seat.length - sizes.bearing.B)
