"""The diameters of one shaft and the lengths of its keys, from its torque."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cache, cached_property, lru_cache
from typing import Literal, NamedTuple

from app.calculators import find
from app.catalog import keys
from app.catalog.bearings import Bearing, bores, with_bore
from app.catalog.normal_sizes import RA40
from app.catalog.shaft_ends import ends, seals
from app.projects.reducer.bodies import nut_bore

# How a shaft stands: on ball bearings if they last, else on tapered ones; on tapered ones face to face; on tapered ones
# back to back; or on a fixed pair of tapered ones and a floating ball bearing.
Mounting = Literal["radial", "facing", "backed", "fixed"]

# Allowed stresses in torsion alone, MPa. They are low because bending is not yet known.
END_STRESS, LEAST_END_STRESS, HUB_STRESS = 25, 15, 20
_LARGE = (*range(75, 111, 5), 120, 125, *range(130, 401, 10))
_SMALL = (17, 18, 19, 20, 21, 22, 24, 25, 26, 28, 30, 32, 34, 36, 38, 40, 42, 45, 48, 50, 53, 56, 60, 63, 67, 71)
_NORMAL = (*_SMALL, *_LARGE)
SEATS = tuple(bore for bore in bores("ball") if bore >= 15 and bore % 5 == 0)
_LENGTHS = (5, 6, 8, *(size for size in RA40.tolist() if size % 1 == 0))
_THREADS = (16, 18, 20, 22, 24, 27, 30, 33, 36, 39, 42, 45, 48, 52, 56, 60, 64, 68, 72, 76, *range(80, 301, 5))
# A longer key bears unevenly, so it is taken only where the shaft would otherwise be needlessly thick.
_EVEN_KEY = 1.5
_KEY_MARGIN = 4
_SEAL_OVER_END = 1.5


class TooThick(Exception):
    """The series of sizes has ended."""


def at_least(size: float, series: Iterable[float]) -> float:
    found = next((each for each in series if each >= size - 1e-9), None)
    if found is None:
        raise TooThick
    return found


def by_torsion(torque: float, stress: float) -> float:
    return math.cbrt(16_000 * torque / (math.pi * stress))


def shoulder_for(d: float) -> float:
    """A step high enough to locate a ring or a hub."""
    return normal_diameter(1.1 * d + 3)


def thread_under(seat: float) -> float:
    """Of the nut that clamps a bearing on this seat."""
    return max(each for each in _THREADS if each < seat)


def normal_diameter(least: float) -> float:
    return at_least(least, _NORMAL)


def normal_length(least: float) -> float:
    return at_least(least, _LENGTHS)


def normal_below(size: float) -> float:
    return max(each for each in _LENGTHS if each < size)


def bearings_for(seat: float, mounting: Mounting = "radial") -> list[Bearing]:
    """In the order in which textbooks try them: ball bearings of the light and medium series, then tapered ones."""
    return list(_ladder(seat, mounting == "radial"))


@cache
def _ladder(seat: float, balls: bool) -> tuple[Bearing, ...]:
    light = (each for each in with_bore("ball", seat) if balls and each.designation[0] in "23")
    return (*light, *with_bore("tapered", seat))


@cache
def floating_beside(bearing: Bearing) -> Bearing:
    """The ball bearing of the other support, which fits the same bore of the housing if one does."""
    return min(with_bore("ball", bearing.d), key=lambda each: abs(each.D - bearing.D))


class Held(NamedTuple):
    """Locked sizes; zero or None where the designer is free."""

    end: float = 0
    seat: float = 0
    hub: float = 0
    bearing: Bearing | None = None


@dataclass(frozen=True)
class Diameters:
    """The sizes follow from the torque and from how far they were enlarged. `rank` counts along `bearings_for`.

    What the end carries asks for its `least_length`. A pinion cut on the shaft must have roots above `root_over`.
    """

    torque: float
    key_load: str
    has_end: bool
    least_end: float = 0
    least_seat: float = 0
    rank: int = 0
    mounting: Mounting = "radial"
    least_length: float = 0
    long_end: bool = False
    root_over: float = 0
    held: Held = field(default_factory=Held)

    @cached_property
    def end(self) -> float:
        if self.held.end:
            return self.held.end
        least, most = by_torsion(self.torque, END_STRESS), by_torsion(self.torque, LEAST_END_STRESS)
        d = self._keyed(max(least, self.least_end), most, tuple(ends()))
        while self._room_on_end(d) > ends()[d].long:
            d = at_least(d + 1, ends())
        return d

    @cached_property
    def end_length(self) -> float:
        standard = ends()[at_least(self.end, ends())]
        return at_least(self._room_on_end(self.end), standard[self.long_end :])

    def with_end(self, least: float = 0, length: float = 0, *, long: bool = False) -> "Diameters":
        least, length = max(least, self.least_end), max(length, self.least_length)
        return replace(self, least_end=least, least_length=length, long_end=long or self.long_end)

    @property
    def has_nut(self) -> bool:
        return self.mounting in ("backed", "fixed")

    @property
    def thread(self) -> float:
        return thread_under(self.seat)

    @property
    def seal(self) -> float:
        """The step under the seal, where the nut has to pass over it."""
        most = min(nut_bore(self.thread), max(_SEAL_OVER_END * self.end, self._behind_end))
        return max(each for each in seals() if each <= most and (each in _NORMAL or each in SEATS))

    @cached_property
    def seat(self) -> float:
        """Of both bearings."""
        least = self._least_seat
        if self.held.bearing or self.held.seat:
            return at_least(least, [self.held.bearing.d if self.held.bearing else self.held.seat])
        fitting = [] if self.has_end else [seat for seat in SEATS if _passing_over(seat) <= self._hub_by_torque]
        return at_least(max([least, *fitting]), SEATS)

    @cached_property
    def hub(self) -> float:
        """Under a keyed gear."""
        if self.held.hub:
            return at_least(self.seat + 1, [self.held.hub])
        d = normal_diameter(max(_passing_over(self.seat), 0 if self.has_end else self._hub_by_torque))
        while math.isinf(self._shortest_key(d)):
            d = normal_diameter(d + 1)
        return d

    @property
    def shoulder(self) -> float:
        return shoulder_for(self.seat)

    @property
    def collar(self) -> float:
        return shoulder_for(self.hub)

    @cached_property
    def bearing(self) -> Bearing:
        if self.held.bearing:
            return self.held.bearing
        ladder = bearings_for(self.seat, self.mounting)
        if self.rank >= len(ladder):
            raise TooThick
        return ladder[self.rank]

    @cached_property
    def least_hub_length(self) -> float:
        return max(self.hub, self._shortest_key(self.hub) + _KEY_MARGIN)

    def key_length(self, d: float, room: float) -> float:
        """The longest that fits in `room` and bears evenly, and never less than holds the torque."""
        fitting = keys.LENGTHS[min(room - _KEY_MARGIN, _EVEN_KEY * d) >= keys.LENGTHS]
        return float(max([self._shortest_key(d), *fitting]))

    @property
    def _least_seat(self) -> float:
        if not self.has_end:
            return self.least_seat
        behind = self._behind_end
        if self.has_nut:
            behind = at_least(behind, (each for each in _THREADS if nut_bore(each) >= self._behind_end)) + 1
        return max(behind, self.least_seat)

    @property
    def _behind_end(self) -> float:
        """The least step that a hub can abut and a seal can run on."""
        return at_least(
            self.end + max(3, 0.07 * self.end), (each for each in seals() if each in _NORMAL or each in SEATS)
        )

    def _room_on_end(self, d: float) -> float:
        return max(self._shortest_key(d) + _KEY_MARGIN, self.least_length)

    @cached_property
    def _hub_by_torque(self) -> float:
        return self._keyed(by_torsion(self.torque, HUB_STRESS), by_torsion(self.torque, LEAST_END_STRESS), _NORMAL)

    def _keyed(self, least: float, most: float, series: tuple[float, ...]) -> float:
        """From `least`, the first diameter at which a key bears evenly, but no further than `most`."""
        d = at_least(least, series)
        while self._shortest_key(d) > _EVEN_KEY * d and (thicker := at_least(d + 1, series)) <= most:
            d = thicker
        return d

    def _shortest_key(self, d: float) -> float:
        return _key_for(self.torque, d, self.key_load)


@lru_cache(maxsize=256)
def _key_for(torque: float, d: float, load: str) -> float:
    """The shortest standard length that holds; infinite if none does."""
    key = find("key").compute({"T": torque, "d": d, "load": load}, single=False)
    if not key.valid:
        raise TooThick
    return key["l"] if key.passed else math.inf


def _passing_over(seat: float) -> float:
    """The least bore of a hub that slides freely over a bearing's seat."""
    return seat + max(2, 0.04 * seat)
