"""From a duty to a project that passes: choose, lay out, check, and enlarge whatever fails."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from app.calculators.drives.power_flow import SPEED_TOLERANCE
from app.catalog.motors import Motor
from app.engine import Message, Refusal, _
from app.projects.evaluation import Evaluation
from app.projects.project import Project
from app.projects.reducer import names
from app.projects.reducer.arrangement import Misfit, read_shafts
from app.projects.reducer.bodies import Shaft
from app.projects.reducer.clearances import gaps
from app.projects.reducer.diameters import Diameters, Held, TooThick
from app.projects.reducer.draft import Draft
from app.projects.reducer.drive import add_duty, add_kinematics, motors_for, split, ways
from app.projects.reducer.duty import Duty
from app.projects.reducer.housing import add_housing, walls_of
from app.projects.reducer.layout import Layout
from app.projects.reducer.origins import stamped
from app.projects.reducer.shaft_parts import ShaftParts, Shortfall
from app.projects.reducer.stages.base import Aim, Stage
from app.projects.reducer.train import Scheme, Train

# A shaft that needs more than this many times its first seat, and a little, is no longer a sensible one.
_MOST_GROWTH, _GROWTH_ALLOWANCE = 1.6, 15
_END_OF_SEAT = 0.6  # An input end keeps up with seats that grow, as far as the motor's own shaft.
_SPEED_ERROR = SPEED_TOLERANCE / 100 - 1e-3
_MOST_WAYS = 4
_MOST_ROUNDS = 80  # A design takes about ten. Locked sizes can keep a shaft from growing.

INTRODUCTION = _(
    "This note calculates a drive from its assignment. It chooses the motor, sizes and checks each transmission, and "
    "then checks the shafts, bearings and keys and proportions the housing. The drive turns in one direction under a "
    "constant nominal load."
)


class Design(NamedTuple):
    train: Train
    motor: Motor
    draft: Draft
    shafts: list[Shaft]

    @property
    def project(self) -> Project:
        duty, lang = self.train.duty, self.draft.lang
        title = title_of(self.train.scheme.reducer.title, lang, conveyor=duty.field == "F")
        parts = tuple(map(stamped, self.draft.parts))
        return Project(parts, title, INTRODUCTION.render(lang), assignment=duty.plain, locked=tuple(duty.locks))


def title_of(reducer: Message, lang: str, *, conveyor: bool) -> str:
    words = reducer.render(lang)
    return _("Conveyor drive: {reducer}", reducer=words[0].lower() + words[1:]).render(lang) if conveyor else words


def design(raw: Mapping[str, object], lang: str = "en", locks: Mapping[str, Any] | None = None) -> Project:
    """`raw` holds `ReducerInputs` as typed in `lang`, the language of the titles too. Raises Refusal."""
    duty, refusals = Duty(raw, lang, locks), []
    for scheme, synchronous in ways(duty)[:_MOST_WAYS]:
        try:
            return design_one(duty, scheme, synchronous, Draft(lang)).project
        except Refusal as refusal:
            refusals.append(refusal)
    raise refusals[0]


def design_one(duty: Duty, scheme: Scheme, synchronous: int, blank: Draft) -> Design:
    """With the least motor of this speed that does. Raises Refusal."""
    motors = motors_for(Train(duty, scheme), synchronous)
    try:
        while not (found := _Designer(Train(duty, scheme), next(motors), blank.fork()).run()):
            continue
    except TooThick:
        message = _("This load needs a shaft thicker than the catalogue's bearings and keys allow.")
        raise Refusal.of(duty.field, message) from None
    except Refusal as refusal:
        raise duty.blamed(refusal) from None
    return found


class _Designer:
    """Stages and shafts only ever grow, and every series ends, so the search does too."""

    def __init__(self, train: Train, motor: Motor, start: Draft) -> None:
        self.train, self.duty, self.motor, self.start = train, train.duty, motor, start
        add_duty(self.start, self.duty, motor)
        # A belt comes first, and the gears share what its standard pulleys leave.
        self.plan = self.first_plan = split(train, motor)
        train.before.size(self.plan, self._aim(train.before))
        if train.before.u != 1:
            self.plan = split(train, motor, 1)
        self.shafts = [self._first_sizes(index) for index in range(train.count + 1)]
        self.first_seats: list[float] = []

    def run(self) -> Design | None:
        """None if the motor proves too weak."""
        geared, sizes, sound = self.start, list[object](), dict[int, ShaftParts]()
        for _round in range(_MOST_ROUNDS):
            layout = self._arrange()
            if sizes != (chosen := [(each.row, each.sizes) for each in self.train.stages]):
                geared, sizes, sound = self.start.fork(), list(chosen), {}
                if not add_kinematics(geared, self.duty, self.train.count, self.train).passed:
                    return None
                if weak := [stage for stage in self.train.stages if not stage.add_to(geared)]:
                    weak[0].enlarge()
                    sizes = []
                self._take_loads(geared)
                continue
            sound = self._try_shafts(geared, layout, sound)
            if len(sound) == len(self.shafts) and (found := self._finish(geared.fork(), list(sound.values()))):
                return found
        raise TooThick

    def _first_sizes(self, index: int) -> Diameters:
        locks = self.duty.locked(names.shaft(index))
        torque, has_end = self.train.torque(index, self.plan), self.train.connection(index) is not None
        sizes = Diameters(torque, self.duty.service.key_load, has_end, held=Held(**locks))
        connection = self.train.connection(index)
        return connection.suited(sizes, self.start[names.DUTY], self.plan) if connection else sizes

    def _take_loads(self, geared: Draft) -> None:
        """Other gears give other forces, under which lighter bearings may do again."""
        for index, shaft in enumerate(self.shafts):
            real, connection = geared[names.KINEMATICS], self.train.connection(index)
            shaft = replace(shaft, torque=max(shaft.torque, self.train.torque(index, real)), rank=0)
            self.shafts[index] = connection.suited(shaft, geared[names.DUTY], real) if connection else shaft

    def _aim(self, stage: Stage) -> Aim:
        """Each stage makes up for the errors of ratio before it."""
        earlier = self.train.stages[: stage.number - 1]
        u = self.plan[stage.flow("u")] * math.prod(self.plan[each.flow("u")] / each.u for each in earlier)
        fastest = 1 + _SPEED_ERROR
        if stage is self.train.closing and self.duty.field != "power_out":
            # The same torque at a higher speed takes more power, which the motor must have.
            fastest = min(fastest, max(self.motor.power / self.plan["P_1"], 1))
        # Locked teeth may leave the plan itself off the wanted speed.
        exact = u * (1 + self.plan["delta_n"] / 100)
        least, most = exact / fastest, exact / (1 - _SPEED_ERROR)
        # A stage at its limit leaves the error to the output speed, as far as that may be off.
        if stage is self.train.closing and stage.ratios.nearest(u) != u:
            u = min(max(stage.ratios.nearest(u), least), most)
        return Aim(u, (least, most))

    def _arrange(self) -> Layout:
        """The smallest stages that leave room for the present shafts."""
        train = self.train
        train.before.size(self.first_plan, Aim(self.first_plan["u_1"], (0, math.inf)))
        while True:
            for gearing in train.gearings:
                gearing.size(self.plan, self._aim(gearing), self.shafts[gearing.stage : gearing.stage + 2])
            mounted = [self._mounted(index) for index in range(len(self.shafts))]
            if mounted != self.shafts:
                self.shafts = mounted
                continue
            layout = Layout([each.pair for each in train.gearings], self.shafts, walls_of(train))
            cramped = next((each for each in train.gearings if layout.cramped(each.stage)), None)
            if cramped is None:
                break
            # One size at a time, since a larger stage changes what it needs.
            cramped.enlarge()
        if train.after.kind:
            train.after.size(self.plan, self._aim(train.after))
        self.first_seats = self.first_seats or [shaft.seat for shaft in self.shafts]
        return layout

    def _mounted(self, index: int) -> Diameters:
        """The shaft on the bearings that its gears call for. It does not go back to plainer ones."""
        shaft = self.shafts[index]
        called = (gearing.mounting(side) for gearing, side in self.train.gears_on(index))
        mounting = max([shaft.mounting, *called], key=("radial", "facing", "backed", "fixed").index)
        return shaft if mounting == shaft.mounting else replace(shaft, mounting=mounting, rank=0)

    def _try_shafts(self, geared: Draft, layout: Layout, known: dict[int, ShaftParts]) -> dict[int, ShaftParts]:
        """Gives the shafts that pass, and enlarges the rest. Those `known` to pass are tried again only if moved."""
        sound = {}
        for index, profile in enumerate(layout.profiles):
            shaft = ShaftParts(self.duty, self.train.count, profile, self.shafts[index], self.train)
            if index in known and (known[index].profile.drawn, known[index].sizes) == (profile.drawn, shaft.sizes):
                sound[index] = known[index]
            elif shortfall := shaft.shortfall(geared):
                self._enlarge(shaft, shortfall)
            else:
                sound[index] = shaft
        return sound

    def _enlarge(self, shaft: ShaftParts, shortfall: Shortfall) -> None:
        gearing, side = self.train.gears_on(shaft.index)[-1]
        # The thrust on a shaft across the others calls for bearings far beyond its torque.
        across = not gearing.pair.parallel and not side
        thickest = _MOST_GROWTH * max(self.first_seats[shaft.index], across * gearing.pair.tips[0]) + _GROWTH_ALLOWANCE
        if shortfall.enlarged and shortfall.enlarged.seat <= thickest:
            in_proportion = min(_END_OF_SEAT * shortfall.enlarged.seat, self.start[names.DUTY]["d_motor"])
            self.shafts[shaft.index] = shortfall.enlarged.with_end(across * in_proportion)
        elif across and not self.duty.plain.get(shaft.overhung_field):
            gearing.enlarge()
        else:
            message = _(
                "{shaft}: even with bearing seats of {d} mm, far more than its torque needs, {what} falls short.",
                shaft=shaft.title,
                d=5.0 * (thickest // 5),
                what=shortfall.what,
            )
            if self.duty.plain.get(shaft.overhung_field):
                raise Refusal.of(shaft.overhung_field, message)
            raise Refusal.of(self.duty.life_field if shortfall.bearing else self.duty.field, message)

    def _finish(self, draft: Draft, shafts: list[ShaftParts]) -> Design | None:
        """None after enlarging whatever the whole shows to be too small."""
        for shaft in shafts:
            if not shaft.add_to(draft):
                self.shafts[shaft.index] = replace(shaft.sizes, least_seat=shaft.sizes.seat + 5, rank=0)
                return None
        for gearing in self.train.gearings:
            if not gearing.settle(draft, shafts[gearing.stage].profile):
                gearing.enlarge()
                return None
        try:
            solids = read_shafts(Evaluation(Project(draft.parts), draft.outcomes))
        except Misfit as misfit:
            raise Refusal.of(self.duty.field, misfit.reason) from None
        if clash := next((gap for gap in gaps(solids) if gap.too_small), None):
            self.train.gearings[max(clash.bodies[1][0] - 1, 0)].enlarge()
            return None
        if abs(draft[names.KINEMATICS]["delta_n"]) > SPEED_TOLERANCE or not add_housing(draft, self.train, solids):
            raise self.train.gearings[-1].impossible()
        return Design(self.train, self.motor, draft, solids)
