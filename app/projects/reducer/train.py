"""The stages of a drive in a row, from the motor to the load. Only this table knows which a scheme has."""

import math
from typing import NamedTuple

from app.engine import Message, Sheet, _
from app.engine.inputs import Plain
from app.projects.reducer.duty import Duty
from app.projects.reducer.stages.base import Connection, Gearing, Ratios, Stage
from app.projects.reducer.stages.bevel import Bevel
from app.projects.reducer.stages.couplings import Coupling, FreeEnd
from app.projects.reducer.stages.cylindrical import Cylindrical
from app.projects.reducer.stages.worm import Worm
from app.projects.reducer.stages.wrapped import Belt, Chain

DRUM_BEARINGS = 0.99


class Reducer(NamedTuple):
    """`easy` is the ratio up to which it is at ease."""

    title: Message
    gearings: tuple[type[Gearing], ...]
    easy: float


# By the kind, and then by the number of stages.
REDUCERS = {
    "cylindrical": {
        1: Reducer(_("Single-stage cylindrical reducer"), (Cylindrical,), 5.6),
        2: Reducer(_("Two-stage cylindrical reducer"), (Cylindrical,) * 2, 31.5),
        3: Reducer(_("Three-stage cylindrical reducer"), (Cylindrical,) * 3, 160),
    },
    "bevel": {1: Reducer(_("Bevel reducer"), (Bevel,), 4)},
    "bevel-cylindrical": {
        2: Reducer(_("Bevel-cylindrical reducer"), (Bevel, Cylindrical), 22.4),
        3: Reducer(_("Three-stage bevel-cylindrical reducer"), (Bevel, Cylindrical, Cylindrical), 112),
    },
    "worm": {1: Reducer(_("Worm reducer"), (Worm,), 40)},
}
CONNECTIONS: dict[str, type[FreeEnd | Belt | Chain]] = {
    "none": FreeEnd,
    "coupling": Coupling,
    "v-belt": Belt,
    "chain": Chain,
}


class Scheme(NamedTuple):
    before: str
    kind: str
    stages: int
    after: str

    @property
    def reducer(self) -> Reducer:
        return REDUCERS[self.kind][self.stages]

    @property
    def ratios(self) -> Ratios:
        outer = [CONNECTIONS[self.before].ratios, CONNECTIONS[self.after].ratios]
        every = Ratios(*map(math.prod, zip(*outer, *(each.ratios for each in self.reducer.gearings), strict=True)))
        return every._replace(easy_high=self.reducer.easy * math.prod(each.easy_high for each in outer))


class Train:
    """The reducer's shafts count from 0, and its input shaft turns from y towards z."""

    def __init__(self, duty: Duty, scheme: Scheme) -> None:
        self.duty, self.scheme, self.count = duty, scheme, scheme.stages
        self.before: Connection = CONNECTIONS[scheme.before](duty, 1)
        self.after: Connection = CONNECTIONS[scheme.after](duty, scheme.stages + 2)
        self.gearings: list[Gearing] = []
        for stage, kind in enumerate(scheme.reducer.gearings):
            self.gearings.append(kind(duty, stage, scheme.stages, self.gearings[-1].onward if stage else 1))
        self.stages: list[Stage] = [each for each in (self.before, *self.gearings, self.after) if each.kind]
        self.closing = next(each for each in reversed(self.stages) if each.ratios.high > 1)

    @classmethod
    def of(cls, duty: Duty, count: int) -> "Train":
        """The assignment's own scheme, with so many stages in its reducer."""
        return cls(duty, Scheme(duty.before, duty.kind, count, duty.after))

    def rows(self, sized: int) -> list[Plain]:
        """For the kinematics, when so many stages are sized. Each counts the bearings of the shaft that it drives."""
        rows = [each.row if index < sized else each.planned_row for index, each in enumerate(self.stages)]
        if "D" in self.duty.plain and not self.after.kind:
            rows[-1] |= {"eta_bearings": round(rows[-1].get("eta_bearings", DRUM_BEARINGS) * DRUM_BEARINGS, 2)}
        return rows

    def torque(self, shaft: int, flow: Sheet) -> float:
        return self.gearings[shaft - 1].delivered(flow) if shaft else flow[self.gearings[0].flow("T")]

    def connection(self, shaft: int) -> Connection | None:
        return self.before if shaft == 0 else self.after if shaft == self.count else None

    def gears_on(self, shaft: int) -> list[tuple[Gearing, int]]:
        """Each with its side: 0 for the pinion, 1 for the wheel."""
        return [(each, shaft - each.stage) for each in self.gearings if shaft - each.stage in (0, 1)]
