"""From a duty to a project that passes: choose, lay out, check, and enlarge whatever fails."""

import math
from collections.abc import Mapping
from dataclasses import replace

from app.calculators.drives.power_flow import SPEED_TOLERANCE
from app.engine import Message, Refusal, _
from app.projects.project import Project
from app.projects.reducer import names
from app.projects.reducer.diameters import Diameters, TooThick
from app.projects.reducer.draft import Draft
from app.projects.reducer.drive import add_duty, add_kinematics
from app.projects.reducer.duty import Duty
from app.projects.reducer.layout import Layout, least_root
from app.projects.reducer.pairs import TORQUE_MARGIN, Candidates, Pair, add_check, add_sizing
from app.projects.reducer.shaft_parts import ShaftParts, Shortfall

# A shaft that needs more than this many times its first seat, and a little, is no longer a sensible one.
_MOST_GROWTH, _GROWTH_ALLOWANCE = 1.6, 15


def design(raw: Mapping[str, object], lang: str = "en") -> Project:
    """`raw` holds `ReducerInputs` as typed in `lang`, the language of the titles too. Raises Refusal."""
    duty = Duty(raw, lang)
    try:
        return _Designer(duty, lang).run()
    except TooThick:
        message = _("This load needs a shaft thicker than the catalogue's bearings and keys allow.")
        raise Refusal.of(duty.field, message) from None


class _Designer:
    """Gears and shafts only ever grow, and every series ends, so the search does too."""

    def __init__(self, duty: Duty, lang: str) -> None:
        self.duty, self.start = duty, Draft(lang)
        self.count = count = add_duty(self.start, duty)
        self.split = split = self.start[names.DUTY]
        self.shafts = [
            Diameters(TORQUE_MARGIN * split[names.in_drive("T", index)], duty.service.key_load, index in (0, count))
            for index in range(count + 1)
        ]
        self.thickest = [_MOST_GROWTH * shaft.seat + _GROWTH_ALLOWANCE for shaft in self.shafts]
        self.candidates = [Candidates(duty, split, stage, count) for stage in range(count)]
        self.least_a_w = [0.0] * count

    def run(self) -> Project:
        geared, pairs, sound = self.start, list[Pair](), dict[int, ShaftParts]()
        while True:
            chosen, layout = self._arrange()
            if chosen != pairs:
                # Other gears give other forces, under which lighter bearings may do again.
                geared, pairs, sound = self._geared(chosen), chosen, {}
                self.shafts = [replace(shaft, rank=0) for shaft in self.shafts]
                continue
            if weak := [stage for stage in range(self.count) if not geared[names.gears(stage)].passed]:
                self.least_a_w[weak[0]] = pairs[weak[0]].a_w + 1
                continue
            sound = self._try_shafts(geared, layout, sound)
            if len(sound) == len(self.shafts):
                return self._project(geared, list(sound.values()))

    def _try_shafts(self, geared: Draft, layout: Layout, known: dict[int, ShaftParts]) -> dict[int, ShaftParts]:
        """Gives the shafts that pass, and enlarges the rest. Those `known` to pass are tried again only if moved."""
        sound = {}
        for index, profile in enumerate(layout.profiles):
            shaft = ShaftParts(self.duty, self.count, profile, self.shafts[index])
            if index in known and known[index].profile == profile:
                sound[index] = known[index]
            elif shortfall := shaft.shortfall(geared):
                self._enlarge(shaft, shortfall)
            else:
                sound[index] = shaft
        return sound

    def _arrange(self) -> tuple[list[Pair], Layout]:
        """The smallest pairs that leave room for the present shafts."""
        while True:
            pairs = self._pairs()
            layout = Layout(pairs, self.shafts)
            needs = [layout.least_centre_distance(stage) for stage in range(self.count)]
            cramped = next((stage for stage, pair in enumerate(pairs) if pair.a_w < needs[stage]), None)
            if cramped is None:
                return pairs, layout
            # One size at a time, since a larger stage changes what it needs.
            self.least_a_w[cramped] = pairs[cramped].a_w + 1

    def _pairs(self) -> list[Pair]:
        """Each stage makes up for the errors of ratio before it."""
        pairs: list[Pair] = []
        speed_error = SPEED_TOLERANCE / 100 - 1e-3
        for stage, candidates in enumerate(self.candidates):
            aim = math.prod(each.u for each in self.candidates[: stage + 1]) / math.prod(pair.u for pair in pairs)
            fastest = 1 + speed_error
            if stage == self.count - 1 and self.duty.field == "T_out":
                # The same torque at a higher speed takes more power, which the motor must have.
                fastest = min(fastest, self.split["P_motor"] / self.split["P_1"])
            ratios = aim / fastest, aim / (1 - speed_error)
            pair = candidates.best(self.least_a_w[stage], least_root(self.shafts[stage]), ratios, aim)
            if pair is None:
                raise self._no_pair(stage)
            pairs.append(pair)
        return pairs

    def _no_pair(self, stage: int) -> Refusal:
        message = _(
            "{stage}: no standard pair passes and fits its shafts. Try helical teeth, other steels or more stages.",
            stage=names.stage_title(stage, self.count),
        )
        chosen = (name for name in ("teeth", "steels", "stages") if self.duty.prefers(name))
        return Refusal.of(next(chosen, self.duty.field), message)

    def _geared(self, pairs: list[Pair]) -> Draft:
        draft = self.start.fork()
        for stage, pair in enumerate(pairs):
            add_sizing(draft, self.duty, stage, self.count, pair)
        add_kinematics(draft, self.duty, self.count)
        for stage in range(self.count):
            add_check(draft, self.duty, stage, self.count)
        return draft

    def _enlarge(self, shaft: ShaftParts, shortfall: Shortfall) -> None:
        if shortfall.enlarged.seat <= self.thickest[shaft.index]:
            self.shafts[shaft.index] = shortfall.enlarged
            return
        message = _(
            "{shaft}: even with bearing seats of {d} mm, far more than its torque needs, {what} falls short.",
            shaft=shaft.title,
            d=float(shaft.sizes.seat),
            what=shortfall.what,
        )
        if self.duty.plain.get(shaft.overhung_field):
            raise Refusal.of(shaft.overhung_field, message)
        raise Refusal.of("life" if shortfall.bearing else self.duty.field, message)

    def _project(self, draft: Draft, shafts: list[ShaftParts]) -> Project:
        for shaft in shafts:
            shaft.add_to(draft)
        introduction = _(
            "The reducer has cylindrical gears on parallel shafts whose axes lie in one plane. An induction motor "
            "drives it through a coupling, in one direction and under a constant nominal load. The note chooses the "
            "motor, sizes and checks the gears, and then checks each shaft with its bearings and keys. The housing, "
            "lubrication, heating and couplings are not calculated."
        )
        return Project(draft.parts, _title(self.count).render(draft.lang), introduction.render(draft.lang))


def _title(count: int) -> Message:
    return (
        _("Single-stage cylindrical reducer"),
        _("Two-stage cylindrical reducer"),
        _("Three-stage cylindrical reducer"),
    )[count - 1]
