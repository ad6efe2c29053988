"""The parts of one shaft: its diagrams, its dangerous sections, its bearings and its keys."""

import math
from dataclasses import replace
from typing import NamedTuple

from app.calculators.shafts.shaft_planes import roman
from app.engine import Message, Sheet, _
from app.engine.inputs import Plain
from app.projects.prose import live
from app.projects.reducer import names, supports
from app.projects.reducer.diameters import END_STRESS, HUB_STRESS, Diameters, TooThick
from app.projects.reducer.draft import Chapter, Draft, Work, link
from app.projects.reducer.duty import Duty
from app.projects.reducer.profiles import Profile, Segment
from app.projects.reducer.sections import Place, deflection_over, overloaded, places, weakest
from app.projects.reducer.train import Train

_SLOPES = {"ball": 0.005, "tapered": 0.0016}
_DEFLECTION_PER_LENGTH = 0.0003
_FATIGUE_SAFETY = 1.8
_BEARINGS = Chapter(Work.BEARINGS, 0, _("Life of the bearings"))
_KEYS = Chapter(Work.KEYS, 0, _("Keyed joints"))
_AS_SPLINES = _("Teeth or a thread cut on a shaft concentrate stress as involute splines do.")
_MOUNTINGS = {
    "backed": _("The pinion is overhung, and its shaft is laid out for bearings back to back, set by a nut."),
    "fixed": _("The shaft is laid out for a fixed support A and a floating support B, so that it can grow with heat."),
}


class Shortfall(NamedTuple):
    """What failed, and the sizes to try next."""

    what: Message
    bearing: bool
    enlarged: Diameters | None


class ShaftParts:
    def __init__(self, duty: Duty, count: int, profile: Profile, sizes: Diameters, train: Train | None = None) -> None:
        self.train = train = train or Train.of(duty, count)
        self.duty, self.count, self.profile, self.sizes = duty, count, profile, sizes
        self.index, self.connection = profile.index, train.connection(profile.index)
        self.name, self.title = names.shaft(self.index), names.shaft_title(self.index, count)
        self.overhung_field = "F_in" if self.index == 0 else "F_out" if self.index == count else ""
        self._chapter = Chapter(Work.SHAFT, self.index, self.title)
        self._trial: Draft

    def shortfall(self, draft: Draft) -> Shortfall | None:
        """Try the bearings, the stiffness, and every place where the shaft may break. The draft stays as it is."""
        self._trial, sizes = draft.fork(rough=True), self.sizes
        shaft = self._add_shaft(self._trial, [])
        service = {"n": self._flow(draft, "n"), "life": self.duty.life, "K_b": self.duty.service.K_b}

        def on_bearings(enlarged: Diameters, what: Message) -> Shortfall:
            found = supports.lasting(enlarged, shaft, service)
            by_bearings = found is None or found.seat > enlarged.seat
            return Shortfall(_("the life of its bearings") if by_bearings else what, by_bearings, found)

        if (bearings := on_bearings(sizes, _("the life of its bearings"))).enlarged != sizes:
            return bearings
        if weak := overloaded(shaft, places(self.profile, self.name), self._strength):
            return on_bearings(self._stronger(self.profile.segments[weak[0].segment], weak[1]), _("its strength"))
        if self._stiff(shaft):
            return None
        return on_bearings(self._stronger(self._slenderest(), 1), _("its stiffness"))

    def add_to(self, draft: Draft) -> bool:
        """Once `shortfall` has found none. It keeps the customary sections and the weakest of all."""
        if draft.rough:
            draft.take(self._trial)
            return all(sheet.passed for sheet in self._add_bearings(draft))
        every = places(self.profile, self.name)
        least = weakest(self._trial[self.name], every, self._strength)[0]
        sections = [place for place in every if place.customary or place is least]
        sheets = [self._add_shaft(draft, sections)]
        sheets += [self._add_section(draft, number, place) for number, place in enumerate(sections, 1)]
        return all(sheet.passed for sheet in (*sheets, *self._add_bearings(draft), *self._add_keys(draft)))

    def _stronger(self, weak: Segment, used: float) -> Diameters:
        """A shaft that falls far short goes up several sizes at once."""
        sizes, gain = self.sizes, 0.9 * math.cbrt(used)
        if weak.role == "end":
            if sizes.held.end:
                raise TooThick
            return replace(sizes, least_end=max(sizes.end + 1, gain * sizes.end), rank=0)
        if weak.role == "teeth" or (weak.role == "body" and weak.d < sizes.shoulder):
            return replace(sizes, root_over=next(each.d for each in self.profile.segments if each.role == "teeth"))
        return replace(sizes, least_seat=max(sizes.seat + 5, gain * sizes.seat), rank=0)

    def _slenderest(self) -> Segment:
        """What to thicken for stiffness: teeth that are thinner than the seats, or else the whole shaft."""
        between = (each for each in self.profile.segments if each.role in ("teeth", "seat"))
        return min(between, key=lambda each: each.d)

    def _stiff(self, shaft: Sheet) -> bool:
        """A worm's own check takes its whole span as thick as its thread, so its real steps are checked here."""
        allowed = self._trial[names.gears(0)].values.get("y_max") if self.index == 0 else None
        teeth = (self.profile.loaded_at(at) for at, each in enumerate(self.profile.segments) if each.role == "teeth")
        return bool(shaft.passed) and not (allowed and deflection_over(allowed, shaft, next(teeth)))

    def _flow(self, draft: Draft, letter: str) -> float:
        return draft[names.KINEMATICS][names.in_drive(letter, self.index)]

    def _add_shaft(self, draft: Draft, sections: list[Place]) -> Sheet:
        end = self.connection.mount(draft, self.sizes.end) if self.connection else 0
        profile, loads = self.profile, self._loads(draft)
        thrust = sum(draft.value(row["F_a"]) for row in loads if "F_a" in row)
        inputs = {
            "supports": list(profile.supports),
            "axial_support": supports.axial_support(self.sizes.mounting, thrust),
            "loads": loads,
            "sections": [place.x for place in sections],
            "segments": [
                {"length": each.length, "d": end if each.role == "end" else self._held(each)}
                for each in profile.segments
            ],
            "w_allow": math.floor(1000 * _DEFLECTION_PER_LENGTH * profile.edges[-1]) / 1000,
            "theta_allow": _SLOPES[self.sizes.bearing.type],
            "tau_allow": END_STRESS if self.connection else HUB_STRESS,
        }
        title = _("{shaft}: reactions, moments and stiffness", shaft=self.title)
        return draft.add(self.name, "shaft", inputs, title, *self._described(), chapter=self._chapter)

    def _held(self, segment: Segment) -> Plain | float:
        """A step's diameter, as a link where another part decides it."""
        if segment.role == "teeth":
            gearing = self.train.gearings[segment.stage]
            return link(gearing.rated, gearing.roots)
        return segment.d

    def _loads(self, draft: Draft) -> list[Plain]:
        meshes = {gearing.stage: gearing.load(side) for gearing, side in self.train.gears_on(self.index)}
        rows: list[Plain] = []
        for number, segment in enumerate(self.profile.segments):
            x = self.profile.loaded_at(number)
            if segment.role == "end" and self.connection:
                # A wheel wider than the end stands out beyond its tip.
                x += max(self.connection.width - segment.length, 0) / (2 if number else -2)
                rows.append({"x": round(x, 1), "balances": True} | self.connection.load(draft, *meshes.values()))
            elif segment.stage >= 0:
                rows.append({"x": x} | meshes[segment.stage])
                if not self.connection and segment.stage < self.index:
                    rows.append({"x": x, "balances": True})
        return rows

    def _described(self) -> list[Message]:
        sentences = [_("Torsion alone asks for a diameter of {d}.", d=live(self.name, "d_min"))]
        if self.sizes.mounting in _MOUNTINGS:
            sentences.append(_MOUNTINGS[self.sizes.mounting])
        stages = [*(gearing for gearing, _side in self.train.gears_on(self.index)), self.connection]
        sentences += dict.fromkeys(sentence for stage in stages if stage for sentence in stage.on_shaft)
        if self.index == 0:
            sentences.append(
                _(
                    "For all shafts, x runs along the axis from the left end, and the spans follow from the layout. "
                    "The input shaft turns from y towards z. A load on an end whose direction is not known is taken "
                    "in the worst one. The allowed deflection is three ten-thousandths of a shaft's length, and the "
                    "allowed slope is the usual one for its type of bearings."
                )
            )
        elif self.index == 1 and not self.connection:
            sentences.append(_("The balancing torque at the wheel stands for the losses to friction."))
        elif self.index == self.count and self.train.gearings[-1].lossless:
            sentences.append(
                _("The shaft takes the torque of the mesh before the losses, and its keys that after them.")
            )
        return sentences

    @property
    def _strength(self) -> Plain:
        cut = any(segment.role == "teeth" for segment in self.profile.segments)
        return {
            "steel": self.duty.steels.grade if cut else "45",
            "overload": self.duty.overload,
            "n_fatigue_min": round(_FATIGUE_SAFETY * self.duty.K_A, 2),
        }

    def _add_section(self, draft: Draft, number: int, place: Place) -> Sheet:
        inputs = {"d": self._diameter(place.segment, place.core)} | self._strength | place.notch
        inputs |= {name: link(self.name, f"{value}_{number}") for name, value in (("M", "M"), ("T", "T"), ("F_a", "N"))}
        title = _("{shaft}: section {number}, {place}", shaft=self.title, number=roman(number), place=place.label)
        said = [_AS_SPLINES] * (place.notch["notch"] == "spline")
        return draft.add(f"{self.name}-section-{number}", "shaft-section", inputs, title, *said, chapter=self._chapter)

    def _diameter(self, segment: int, share: float = 1) -> Plain:
        return link(self.name, f"segments.{segment + 1}.d", share)

    def _add_bearings(self, draft: Draft) -> list[Sheet]:
        seats = [number for number, segment in enumerate(self.profile.segments) if segment.role == "seat"]
        service = {
            "n": link(names.KINEMATICS, names.in_drive("n", self.index)),
            "life": link(names.DUTY, "life"),
            "K_b": self.duty.service.K_b,
        }
        bearing, thrust_at = self.sizes.bearing, int(draft[self.name]["axial_support"])
        return [
            draft.add(
                f"{self.name}-{rating.suffix}",
                rating.slug,
                rating.inputs(self.name, bearing) | {"d": self._diameter(seats[rating.support])} | service,
                rating.title(self.title),
                *rating.said,
                chapter=_BEARINGS,
            )
            for rating in supports.ratings(self.sizes.mounting, bearing.type, thrust_at)
        ]

    def _add_keys(self, draft: Draft) -> list[Sheet]:
        sheets = []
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
            sheets.append(draft.add(f"{self.name}-key-{name}", "key", inputs, title, chapter=_KEYS))
        return sheets
