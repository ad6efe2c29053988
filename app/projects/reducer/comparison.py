"""Every scheme and motor speed for one assignment, side by side."""

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import product
from typing import NamedTuple

from app.catalog import motor_sizes
from app.catalog.motors import SYNCHRONOUS_SPEEDS, Motor
from app.engine import Message, Refusal
from app.engine.inputs import Plain
from app.projects.reducer import names
from app.projects.reducer.bodies import Box, Shaft
from app.projects.reducer.casing import Housing, Walls, housing_around, overall
from app.projects.reducer.design import Design, design, design_one
from app.projects.reducer.draft import Draft
from app.projects.reducer.drive import reaching
from app.projects.reducer.duty import BEFORE, Duty
from app.projects.reducer.train import REDUCERS, Scheme

_STEEL, _IRON = 7.85e-6, 7.2e-6  # kg/mm³.
_WEBBED = 0.7  # Of a solid disc, what a wheel with a web weighs.
_FLANGED = 1.6  # Flanges, feet, ribs, bosses and covers, over the plain walls.


class Variant(NamedTuple):
    """`inputs` design it again. Masses are estimates in kg; `size` is the reducer's length, width and height in mm."""

    inputs: Plain
    scheme: Scheme
    motor: Motor
    ratios: list[float]
    main_sizes: list[Message]
    efficiency: float
    mass: float
    reducer_mass: float
    size: tuple[float, float, float]

    @property
    def bulk(self) -> float:
        return math.prod(self.size)


class Comparison:
    """It varies the kind of reducer, the belt, the chain and the motor's speed, whatever the assignment says of them.

    A belt and a chain stand together only if the assignment has both, or if one alone does not reach the ratio.
    """

    def __init__(self, raw: Mapping[str, object], lang: str = "en") -> None:
        self.duty, self.found = Duty(raw, lang), list[Variant]()
        self._ways = list(self._within_reach())

    def run(self) -> Iterator[float]:
        """Design them one by one, and give the share that is done. Raises Refusal if none works."""
        for done, (duty, scheme, synchronous) in enumerate(self._ways, 1):
            with suppress(Refusal):
                self.found.append(_variant(design_one(duty, scheme, synchronous, Draft("en", rough=True))))
            yield done / len(self._ways)
        if not self.found:
            design(self.duty.plain)
        self.found.sort(key=lambda variant: variant.mass)

    def _within_reach(self) -> Iterator[tuple[Duty, Scheme, int]]:
        direct = "coupling" if self.duty.after == "chain" else self.duty.after
        both = "v-belt", "chain"
        for kind, speed in product(REDUCERS, SYNCHRONOUS_SPEEDS):
            found: list[tuple[Duty, Scheme, int]] = []
            for before, after in product(BEFORE, (direct, "chain")):
                if (before, after) != both or not found or (self.duty.before, self.duty.after) == both:
                    duty = self.duty.with_scheme(
                        kind=kind, before=before, after=after, synchronous=str(speed), stages="auto"
                    )
                    found += [(duty, *way) for way in reaching(duty)[:1]]
            yield from found


def compare(raw: Mapping[str, object], lang: str = "en") -> list[Variant]:
    """The lightest first. Raises Refusal."""
    comparison = Comparison(raw, lang)
    for _share in comparison.run():
        pass
    return comparison.found


def _variant(found: Design) -> Variant:
    train, draft = found.train, found.draft
    housing = housing_around(found.shafts, Walls.of(draft[names.HOUSING]))
    reducer = sum(map(_shaft_mass, found.shafts)) + _housing_mass(housing)
    around = motor_sizes.mass(found.motor) + train.before.mass(draft) + train.after.mass(draft)
    width, length, height = (math.ceil(high - low) for low, high in overall(found.shafts, housing))
    inputs = train.duty.plain | {"stages": str(train.count)}
    return Variant(
        inputs,
        train.scheme,
        found.motor,
        [stage.u for stage in train.stages if stage.ratios.high > 1],
        [each.describe(draft[each.rated]) for each in train.gearings],
        draft[names.KINEMATICS]["eta_total"],
        reducer + around,
        reducer,
        (length, width, height),
    )


def _volume(box: Box, bore: float = 0) -> float:
    return math.pi / 4 * max(box.d**2 - bore**2, 0) * box.length


def _shaft_mass(shaft: Shaft) -> float:
    gears = sum(_WEBBED * _volume(gear.rim._replace(d=gear.pitch), gear.seat.d) for gear in shaft.gears)
    return _STEEL * (sum(map(_volume, shaft.segments)) + gears) + sum(each.bearing.mass for each in shaft.supports)


def _housing_mass(housing: Housing) -> float:
    walls = math.prod(each + 2 * housing.wall for each in housing.inner) - math.prod(housing.inner)
    return _IRON * _FLANGED * walls
