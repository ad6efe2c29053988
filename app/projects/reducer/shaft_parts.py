"""The parts of one shaft: its diagrams, its dangerous sections, its bearings and its keys."""

import math
from dataclasses import replace
from typing import NamedTuple

from app.calculators.shafts.shaft_planes import roman
from app.engine import Message, Sheet, _
from app.engine.inputs import Plain
from app.projects.reducer import names
from app.projects.reducer.diameters import END_STRESS, HUB_STRESS, Diameters, bearings_for, by_torsion
from app.projects.reducer.draft import Draft, link
from app.projects.reducer.duty import Duty
from app.projects.reducer.layout import Profile
from app.projects.reducer.sections import Place, places

_SLOPES = {"ball": 0.005, "tapered": 0.0016}
_DEFLECTION_PER_LENGTH = 0.0003
_FATIGUE_SAFETY = 1.8


class Shortfall(NamedTuple):
    """What failed, and the sizes to try next."""

    what: Message
    bearing: bool
    enlarged: Diameters


class ShaftParts:
    def __init__(self, duty: Duty, count: int, profile: Profile, sizes: Diameters) -> None:
        self.duty, self.count, self.profile, self.sizes = duty, count, profile, sizes
        self.index = profile.index
        self._sections: list[Place] = []
        self.name, self.title = names.shaft(self.index), names.shaft_title(self.index, count)
        self.overhung_field = "F_in" if self.index == 0 else "F_out" if self.index == count else ""

    def shortfall(self, draft: Draft) -> Shortfall | None:
        """Try the bearings, the stiffness, and every place where the shaft may break. The draft stays as it is."""
        trial, sizes = draft.fork(), self.sizes
        every = places(self.profile, self.name)
        stiff = self._add_shaft(trial, every).passed
        thicker = replace(sizes, least_seat=sizes.seat + 5, rank=0)
        heavier = (replace(sizes, rank=rank) for rank in range(sizes.rank, len(bearings_for(sizes.seat))))
        lasting = next((each for each in heavier if all(one.passed for one in self._add_bearings(trial, each))), None)
        if lasting != sizes:
            return Shortfall(_("the life of its bearings"), True, lasting or thicker)
        if not stiff:
            return Shortfall(_("its stiffness"), False, thicker)
        rated = [(self._add_section(trial, number, place), place) for number, place in enumerate(every, 1)]
        sheet, weakest = max(rated, key=lambda pair: pair[0].utilisation or 0)
        self._sections = [place for place in every if place.customary or place is weakest]
        if sheet.passed:
            return None
        if self.profile.segments[weakest.segment].role == "end":
            return Shortfall(_("the strength of its end"), False, replace(sizes, least_end=sizes.end + 1, rank=0))
        return Shortfall(_("its strength"), False, thicker)

    def add_to(self, draft: Draft) -> None:
        """Once `shortfall` has found none. It keeps the customary sections and the weakest of all."""
        self._add_shaft(draft, self._sections)
        for number, place in enumerate(self._sections, 1):
            self._add_section(draft, number, place)
        self._add_bearings(draft, self.sizes)
        self._add_keys(draft)

    def _add_shaft(self, draft: Draft, sections: list[Place]) -> Sheet:
        profile = self.profile
        inputs = {
            "supports": list(profile.supports),
            "axial_support": 2 if self._thrust(draft) > 0 else 1,
            "loads": self._loads(draft),
            "sections": [place.x for place in sections],
            "segments": [
                {"length": each.length, "d": link(names.gears(each.stage), "d_f1") if each.role == "teeth" else each.d}
                for each in profile.segments
            ],
            "w_allow": math.floor(1000 * _DEFLECTION_PER_LENGTH * profile.edges[-1]) / 1000,
            "theta_allow": _SLOPES[self.sizes.bearing.type],
        }
        title = _("{shaft}: reactions, moments and stiffness", shaft=self.title)
        return draft.add(self.name, "shaft", inputs, title, *self._described(draft))

    def _thrust(self, draft: Draft) -> float:
        return sum(_thrust_sign(self.index, stage) * draft[names.gears(stage)]["F_a"] for stage in self._stages)

    @property
    def _stages(self) -> list[int]:
        return [stage for stage in (self.index - 1, self.index) if 0 <= stage < self.count]

    def _loads(self, draft: Draft) -> list[Plain]:
        rows: list[Plain] = []
        for number, segment in enumerate(self.profile.segments):
            x = self.profile.middle(number)
            if segment.role == "end":
                rows.append({"x": x, "balances": True} | self._overhung(draft))
            elif segment.stage >= 0:
                rows.append({"x": x} | self._mesh(segment.stage))
                if not self.overhung_field and segment.stage < self.index:
                    rows.append({"x": x, "balances": True})
        return rows

    def _mesh(self, stage: int) -> Plain:
        """y points to the next shaft. The input shaft turns from y towards z, and each next one the other way."""
        part, pinion, turning = names.gears(stage), stage == self.index, (-1) ** self.index
        nominal = round(1 / self.duty.K_A, 6)
        row = {
            "kind": "gear",
            "F_t": link(part, "F_t", nominal * (-turning if pinion else turning)),
            "F_r": link(part, "F_r", nominal),
            "radius": link(part, "d1" if pinion else "d2", 0.5),
            "angle": 0 if pinion else 180,
        }
        thrust = {"F_a": link(part, "F_a", nominal * _thrust_sign(self.index, stage))}
        return row | thrust if self.duty.helical else row

    def _overhung(self, draft: Draft) -> Plain:
        """A share of the mesh's force, so that it follows the torque."""
        part = names.gears(self._stages[0])
        share = self.duty.overhung_load(self.overhung_field, self._torque(draft)) / draft[part]["F_t"]
        digits = 6 if self.overhung_field in self.duty.plain else 3
        return {"F_z": link(part, "F_t", float(f"{share:.{digits}g}")), "reversing": True} if share else {}

    def _torque(self, draft: Draft) -> float:
        return draft[names.KINEMATICS][names.in_drive("T", self.index)]

    def _described(self, draft: Draft) -> list[Message]:
        stress = END_STRESS if self.overhung_field else HUB_STRESS
        d = round(by_torsion(self._torque(draft), stress), 1)
        if self.overhung_field:
            sentences = [
                _("At the design torque, torsion at {stress} MPa needs an end of {d} mm or more.", stress=stress, d=d),
                _(
                    "The overhung load acts in the middle of the end, in the plane of the tangential force and in the "
                    "worse of its two directions. It is taken in proportion to that force."
                ),
            ]
        else:
            sentences = [
                _("At the design torque, torsion at {stress} MPa needs {d} mm under the wheel.", stress=stress, d=d),
                _("The small balancing torque at the wheel stands for the losses to friction."),
            ]
            if self.duty.helical:
                sentences.append(_("The wheel and the pinion have helices of one hand, so their thrusts oppose."))
        if any(segment.role == "teeth" for segment in self.profile.segments):
            sentences.append(_("The pinion is too small to be keyed, so it is cut on the shaft."))
        if self.duty.K_A > 1:
            sentences.append(_("The forces are nominal: shocks count in the safety factors and in the bearings' load."))
        spans = _("The spans follow from the widths of the gears, hubs and bearings, and the clearances between them.")
        turning = _("The y axis points towards the slower shafts, and the input shaft turns from y towards z.")
        return [*sentences, spans, turning]

    def _add_section(self, draft: Draft, number: int, place: Place) -> Sheet:
        cut = any(segment.role == "teeth" for segment in self.profile.segments)
        inputs = {
            "d": self._diameter(place.segment),
            "M": link(self.name, f"M_{number}"),
            "T": link(self.name, f"T_{number}"),
            "F_a": link(self.name, f"N_{number}"),
            "steel": self.duty.steels.grade if cut else "45",
            "overload": self.duty.overload,
            "n_fatigue_min": round(_FATIGUE_SAFETY * self.duty.K_A, 2),
        }
        return draft.add(
            f"{self.name}-section-{number}",
            "shaft-section",
            inputs | place.notch,
            _("{shaft}: section {number}, {place}", shaft=self.title, number=roman(number), place=place.label),
            _(
                "All keyways, steps and loaded seats of the shaft were compared. The sections checked here are the "
                "weakest of them, and those under the gears and under a bearing beside an overhung end."
            )
            if number == 1
            else _("The loads are those of the shaft's diagrams in this section."),
        )

    def _diameter(self, segment: int) -> Plain:
        return link(self.name, f"segments.{segment + 1}.d")

    def _add_bearings(self, draft: Draft, sizes: Diameters) -> list[Sheet]:
        seats = [number for number, segment in enumerate(self.profile.segments) if segment.role == "seat"]
        bearing = sizes.bearing
        service = {
            "type": bearing.type,
            "n": link(names.KINEMATICS, names.in_drive("n", self.index)),
            "life": link(names.DUTY, "life"),
            "K_b": self.duty.service.K_b,
        }
        if bearing.type == "tapered":
            loads = {f"F_r{number}": link(self.name, f"R_{number}") for number in (1, 2)}
            loads["F_a"] = link(self.name, f"R_{draft[self.name]['axial_support']:.0f}x", -1)
            inputs = {"designation1": bearing.designation, "d": self._diameter(seats[0])} | loads | service
            text = _(
                "Ball bearings of this bore would not last, so two tapered roller bearings are mounted face to face. "
                "Bearing 1 is at support A. The supports lie where the rollers' normals meet the axis."
            )
            title = _("{shaft}: bearings", shaft=self.title)
            return [draft.add(f"{self.name}-bearings", "bearing-pair", inputs, title, text)]
        return [
            draft.add(
                f"{self.name}-bearing-{letter.lower()}",
                "bearing",
                {"designation": bearing.designation, "d": self._diameter(seat)}
                | {"F_r": link(self.name, f"R_{number}"), "F_a": link(self.name, f"R_{number}a")}
                | service,
                _("{shaft}: bearing {name}", shaft=self.title, name=letter),
                _("Both supports have the same ball bearing, and each holds the shaft in one direction."),
            )
            for number, letter, seat in zip((1, 2), "AB", seats, strict=True)
        ]

    def _add_keys(self, draft: Draft) -> None:
        for number, segment in enumerate(self.profile.segments):
            if segment.role == "end":
                name, title = "end", _("{shaft}: key of the end", shaft=self.title)
            elif segment.role != "hub":
                continue
            elif segment.stage == self.index:
                name, title = "pinion", _("{shaft}: key of the pinion", shaft=self.title)
            else:
                name, title = "wheel", _("{shaft}: key of the wheel", shaft=self.title)
            inputs = {
                "T": link(names.KINEMATICS, names.in_drive("T", self.index)),
                "d": self._diameter(number),
                "l": self.sizes.key_length(segment.d, segment.length),
                "load": self.duty.service.key_load,
            }
            text = _("The key has the standard section for this diameter, and a standard length that fits in the hub.")
            draft.add(f"{self.name}-key-{name}", "key", inputs, title, text)


def _thrust_sign(shaft: int, stage: int) -> int:
    """Helices change hand from stage to stage as the rotation does, so pinions are pushed left, and wheels right."""
    return -1 if stage == shaft else 1
