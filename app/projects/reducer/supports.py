"""The bearings of one shaft: the lightest that last as a whole, and their parts."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np

from app.calculators import find
from app.catalog.bearings import Bearing
from app.engine import Message, Sheet, _
from app.engine.inputs import Plain
from app.projects.reducer.diameters import SEATS, Diameters, Mounting, bearings_for, floating_beside
from app.projects.reducer.names import link

# The mean diameter in mm times the speed in rpm that a bearing in oil usually stands.
_FASTEST = {"ball": 500_000, "tapered": 330_000}
_WEIBULL = 10 / 9
_BACK_TO_BACK = _("They stand back to back, so the second, next to the pinion, takes its thrust.")


class Rating(NamedTuple):
    """One part: `loads` are values of the shaft with their factors. `support` is the index of the seat it sits on."""

    suffix: str
    slug: str
    loads: dict[str, tuple[str, float]]
    support: int
    title: Callable[[Message], Message]
    floats: bool = False
    said: tuple[Message, ...] = ()

    def bearing(self, main: Bearing) -> Bearing:
        return floating_beside(main) if self.floats else main

    def inputs(self, shaft: str, main: Bearing) -> Plain:
        bearing, loads = self.bearing(main), {name: link(shaft, *source) for name, source in self.loads.items()}
        named: Plain = {"designation": bearing.designation}
        if self.slug == "bearing-pair":
            named = {"designation1": bearing.designation, "check_pair": True}
        return named | {"type": bearing.type} | loads


def axial_support(mounting: Mounting, thrust: float) -> int:
    """The number of the support that takes a push of the gears, which is positive to the right."""
    return 1 if mounting == "fixed" or (thrust > 0) == (mounting == "backed") else 2


def ratings(mounting: Mounting, kind: str, thrust_at: int) -> list[Rating]:
    """For bearings of this `kind`. The second bearing of a pair face to face takes a push to the right."""
    if kind == "ball":
        return [_single(number, {"F_a": (f"R_{number + 1}a", 1)}) for number in (0, 1)]
    thrust = f"R_{thrust_at}x", 1 if mounting == "backed" else -1
    if mounting != "fixed":
        loads = {"F_r1": ("R_1", 1.0), "F_r2": ("R_2", 1.0), "F_a": thrust}
        pair = Rating("bearings", "bearing-pair", loads, 0, lambda shaft: _("{shaft}: bearings", shaft=shaft))
        said = _("The first bearing stands at support A, and the second at support B.")
        return [pair._replace(said=(said, _BACK_TO_BACK) if mounting == "backed" else (said,))]
    loads = {"F_r1": ("R_1", 0.5), "F_r2": ("R_1", 0.5), "F_a": thrust}
    fixed = Rating("bearings", "bearing-pair", loads, 0, lambda shaft: _("{shaft}: fixed support", shaft=shaft))
    return [
        fixed._replace(said=(_("Both bearings stand at support A, and share its radial reaction."),)),
        _single(1, {})._replace(floats=True),
    ]


def _single(support: int, thrust: dict[str, tuple[str, float]]) -> Rating:
    letter = "AB"[support]
    loads = {"F_r": (f"R_{support + 1}", 1.0)} | thrust
    return Rating(
        f"bearing-{letter.lower()}",
        "bearing",
        loads,
        support,
        lambda shaft: _("{shaft}: bearing {name}", shaft=shaft, name=letter),
    )


def together(lives: list[np.ndarray] | list[float]) -> np.ndarray:
    """Either support may fail first, so a shaft's bearings last less than each of them."""
    return np.asarray(sum(np.power(life, -_WEIBULL) for life in lives) ** (-1 / _WEIBULL))


def lasting(sizes: Diameters, shaft: Sheet, service: Plain) -> Diameters | None:
    """The first from `sizes` on whose bearings last under this shaft's reactions."""
    ladder = [(0, sizes.held.bearing)] if sizes.held.bearing else _ladder(sizes.mounting, sizes.seat)[sizes.rank :]
    ladder = [(rank, each) for rank, each in ladder if _stands(each, service["n"])]
    lasts: dict[str, set[str]] = {}
    for rank, bearing in ladder:
        if bearing.type not in lasts:
            alike = [each for _rank, each in ladder if each.type == bearing.type]
            lasts[bearing.type] = _those_that_last(sizes.mounting, alike, shaft, service)
        if bearing.designation in lasts[bearing.type]:
            return replace(sizes, least_seat=bearing.d if bearing.d > sizes.seat else sizes.least_seat, rank=rank)
    return None


def _stands(bearing: Bearing, speed: float) -> bool:
    return (bearing.d + bearing.D) / 2 * speed <= _FASTEST[bearing.type]


@cache
def _ladder(mounting: Mounting, least_seat: float) -> list[tuple[int, Bearing]]:
    return [each for seat in SEATS if seat >= least_seat for each in enumerate(bearings_for(seat, mounting))]


def _those_that_last(mounting: Mounting, alike: list[Bearing], shaft: Sheet, service: Plain) -> set[str]:
    """All are rated at once, by their catalogue figures."""
    passes, lives = np.ones(len(alike), dtype=bool), []
    for rating in ratings(mounting, alike[0].type, int(shaft["axial_support"])):
        rated = [rating.bearing(each) for each in alike]
        names, places = (("C", "C0"), ("",)) if rating.slug == "bearing" else (("C", "C0", "e", "Y"), "12")
        inputs = {name + place: np.array([getattr(each, name) for each in rated]) for name in names for place in places}
        loads = {name: factor * shaft[value] for name, (value, factor) in rating.loads.items()}
        sheet = find(rating.slug).compute(inputs | loads | service | {"type": rated[0].type}, single=False)
        passes &= sheet.passed
        lives.append(sheet.values["L_h"])
    passes &= together(lives) >= service["life"]
    return {each.designation for each, lasts in zip(alike, passes, strict=True) if lasts}
