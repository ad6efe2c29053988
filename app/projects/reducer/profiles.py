"""A shaft as a row of steps with whole, normal lengths."""

from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple

from app.projects.reducer.bodies import Role, reaction_shift
from app.projects.reducer.casing import Walls
from app.projects.reducer.diameters import Diameters, floating_beside, normal_below, normal_length

_SHOULDER, _NECK = 6, 8  # Least lengths, mm.
_SEAL_ROOM = 20  # The lip seal, with its cover's wall on either side.
_CLEAR_OF_COVER = 3


class Segment(NamedTuple):
    """A `hub` carries a keyed gear, and `teeth` are a pinion cut on the shaft; both know their `stage`.

    The gear's forces act at `offset` from the segment's middle.
    """

    role: Role
    length: float
    d: float
    stage: int = -1
    offset: float = 0


@dataclass(frozen=True, slots=True)
class Profile:
    """One shaft. Positions are from its own left end, which lies at `start` from the first mesh."""

    index: int
    segments: list[Segment]
    start: float
    supports: tuple[float, float]

    @property
    def edges(self) -> list[float]:
        return [0, *accumulate(segment.length for segment in self.segments)]

    @property
    def drawn(self) -> tuple[list[Segment], tuple[float, float]]:
        """The shaft itself, wherever it lies."""
        return self.segments, self.supports

    def middle(self, number: int) -> float:
        return self.edges[number] + self.segments[number].length / 2

    def loaded_at(self, number: int) -> float:
        return round(self.middle(number) + self.segments[number].offset, 2)

    def widest_between(self, left: float, right: float) -> float:
        spans = zip(self.edges, self.segments, strict=False)
        beside = (each.d for x, each in spans if x + self.start < right and x + self.start + each.length > left)
        return max(beside, default=0)


def length_of(segments: list[Segment]) -> float:
    return sum(each.length for each in segments)


def from_teeth(teeth: Segment, sizes: Diameters, run: float, neck: float = _NECK) -> list[Segment]:
    """From teeth cut on the shaft to a bearing `run` away. Beside roots below the shoulder, a neck frees the cutter."""
    if teeth.d > sizes.shoulder:
        return [Segment("body", normal_length(run), sizes.shoulder)]
    freed = Segment("body", normal_length(neck), normal_below(teeth.d))
    return [freed, Segment("body", normal_length(max(run - freed.length, _SHOULDER)), sizes.shoulder)]


def to_the_end(sizes: Diameters, seat: float, housed: float, walls: Walls, *, run: float = 0) -> list[Segment]:
    """Outwards from a shoulder: a `seat` that long for the bearings, then past `housed` mm of housing and its cover."""
    outside, end = housed + walls.wall + _CLEAR_OF_COVER, Segment("end", sizes.end_length, sizes.end)
    if not sizes.has_nut:
        return [
            Segment("seat", normal_length(run + max(seat + _SEAL_ROOM + sizes.seat / 10, outside)), sizes.seat),
            end,
        ]
    clamped = [
        Segment("seat", normal_length(seat), sizes.seat),
        Segment("thread", normal_length(10 + sizes.thread / 6), sizes.thread),
    ]
    sealed = max(_SEAL_ROOM + sizes.seal / 10, outside - length_of(clamped))
    return [*clamped, Segment("seal", normal_length(sealed), sizes.seal), end]


def overhung(gear: Segment, sizes: Diameters, gap: float, walls: Walls) -> Profile:
    """A bevel pinion at the tip of its shaft, on bearings back to back, twice as far apart as it is from them."""
    bearing = sizes.bearing
    collar = [Segment("body", normal_length(gap), sizes.collar)]
    behind = collar if gear.role == "hub" else from_teeth(gear, sizes, gap, _SHOULDER)
    inset = bearing.B / 2 - reaction_shift(bearing)
    overhang = inset + length_of(behind) + gear.length / 2 + gear.offset
    seat = max(2 * overhang + 2 * inset, 2.5 * sizes.seat, 2 * bearing.B + gap)
    outer = to_the_end(sizes, seat, 0, walls)
    supports = round(length_of(outer[1:]) + inset, 2), round(length_of(outer) - inset, 2)
    return Profile(0, [*reversed(outer), *reversed(behind), gear], 0, supports)


def straddled(gear: Segment, sizes: Diameters, half_span: float, half_cavity: float, walls: Walls) -> Profile:
    """A worm midway between two shoulders. The fixed support, if there is one, is that beside the end."""
    bearing, run = sizes.bearing, max(half_span - gear.length / 2, _NECK + _SHOULDER)
    steps = from_teeth(gear, sizes, run, max(0.9 * (run - _SHOULDER), _NECK))
    housed = half_cavity + walls.wall - gear.length / 2 - length_of(steps)
    if sizes.mounting == "fixed":
        far = floating_beside(bearing).B
        outer, insets = to_the_end(sizes, 2 * bearing.B, housed, walls), (bearing.B, far / 2)
    else:
        far, inset = bearing.B, bearing.B / 2 - reaction_shift(bearing)
        outer, insets = to_the_end(sizes, bearing.B, housed, walls), (inset, inset)
    inner = [*reversed(steps), gear, *steps]
    supports = round(length_of(outer) - insets[0], 2), round(length_of(outer + inner) + insets[1], 2)
    return Profile(0, [*reversed(outer), *inner, Segment("seat", normal_length(far), sizes.seat)], 0, supports)
