"""The diameters of one shaft and the lengths of its keys, from its torque."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache

from app.calculators import find
from app.catalog import keys
from app.catalog.bearings import Bearing, bores, with_bore
from app.engine import Refusal

# Allowed stresses in torsion alone, MPa. They are low because bending is not yet known.
END_STRESS, LEAST_END_STRESS, HUB_STRESS = 25, 15, 20
_LARGE = (*range(75, 111, 5), 120, 125, *range(130, 401, 10))
_ENDS = (12, 14, 16, 18, 20, 22, 25, 28, 30, 32, 36, 40, 42, 45, 50, 55, 60, 65, 70, *_LARGE)
_SMALL = (17, 18, 19, 20, 21, 22, 24, 25, 26, 28, 30, 32, 34, 36, 38, 40, 42, 45, 48, 50, 53, 56, 60, 63, 67, 71)
_NORMAL = (*_SMALL, *_LARGE)
_SEATS = tuple(bore for bore in bores("ball") if bore >= 15 and bore % 5 == 0)
# A longer key bears unevenly, so it is taken only where the shaft would otherwise be needlessly thick.
_EVEN_KEY = 1.5
_KEY_MARGIN = 4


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
    return at_least(1.1 * d + 3, _NORMAL)


def bearings_for(seat: float) -> list[Bearing]:
    """In the order in which textbooks try them: ball bearings of the light and medium series, then tapered ones."""
    return [each for each in with_bore("ball", seat) if each.designation[0] in "23"] + with_bore("tapered", seat)


@dataclass(frozen=True)
class Diameters:
    """The sizes follow from the torque and from how far they were enlarged. `rank` counts along `bearings_for`."""

    torque: float
    key_load: str
    has_end: bool
    least_end: float = 0
    least_seat: float = 0
    rank: int = 0

    @cached_property
    def end(self) -> float:
        least, most = by_torsion(self.torque, END_STRESS), by_torsion(self.torque, LEAST_END_STRESS)
        return self._keyed(max(least, self.least_end), most, _ENDS)

    @cached_property
    def seat(self) -> float:
        """Of both bearings."""
        if self.has_end:
            return at_least(max(self.end + max(3, 0.07 * self.end), self.least_seat), _SEATS)
        fitting = [seat for seat in _SEATS if _passing_over(seat) <= self._hub_by_torque]
        return at_least(max([self.least_seat, *fitting]), _SEATS)

    @cached_property
    def hub(self) -> float:
        """Under a keyed gear."""
        return at_least(max(_passing_over(self.seat), 0 if self.has_end else self._hub_by_torque), _NORMAL)

    @property
    def shoulder(self) -> float:
        return shoulder_for(self.seat)

    @property
    def collar(self) -> float:
        return shoulder_for(self.hub)

    @cached_property
    def bearing(self) -> Bearing:
        ladder = bearings_for(self.seat)
        if self.rank >= len(ladder):
            raise TooThick
        return ladder[self.rank]

    @cached_property
    def end_length(self) -> float:
        return max(math.ceil(1.6 * self.end), self._shortest_key(self.end) + _KEY_MARGIN)

    @cached_property
    def least_hub_length(self) -> float:
        return max(self.hub, self._shortest_key(self.hub) + _KEY_MARGIN)

    def key_length(self, d: float, room: float) -> float:
        """The longest that fits in `room` and bears evenly, and never less than holds the torque."""
        fitting = keys.LENGTHS[min(room - _KEY_MARGIN, _EVEN_KEY * d) >= keys.LENGTHS]
        return float(max([self._shortest_key(d), *fitting]))

    @cached_property
    def _hub_by_torque(self) -> float:
        return self._keyed(by_torsion(self.torque, HUB_STRESS), by_torsion(self.torque, LEAST_END_STRESS), _NORMAL)

    def _keyed(self, least: float, most: float, series: tuple[int, ...]) -> float:
        """From `least`, the first diameter at which a key bears evenly, but no further than `most`."""
        d = at_least(least, series)
        while self._shortest_key(d) > _EVEN_KEY * d and (thicker := at_least(d + 1, series)) <= most:
            d = thicker
        return d

    def _shortest_key(self, d: float) -> float:
        return _key_for(self.torque, d, self.key_load)


@lru_cache(maxsize=256)
def _key_for(torque: float, d: float, load: str) -> float:
    try:
        return find("key").compute({"T": torque, "d": d, "load": load})["l"]
    except Refusal:
        raise TooThick from None


def _passing_over(seat: float) -> float:
    """The least bore of a hub that slides freely over a bearing's seat."""
    return seat + max(2, 0.04 * seat)
