"""One gear pair rated by GOST 21354 and by ISO 6336, side by side."""

import copy
import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from app.calculators import find
from app.calculators.gears.geometry import SIDES
from app.calculators.gears.inputs import DUTY, PairInputs
from app.calculators.gears.iso.from_gost import counterpart, iso_inputs
from app.calculators.gears.iso.inputs import EDITIONS as ISO_EDITIONS
from app.calculators.gears.iso.inputs import IsoInputs
from app.calculators.gears.stage_inputs import EDITIONS, StageInputs
from app.calculators.gears.steels import BuildInputs
from app.catalog.gear_steels import STEELS, TREATMENTS
from app.catalog.iso_materials import KINDS
from app.engine import Choice, Group, Message, Offer, Quantity, Sheet, _
from app.engine.inputs import Plain

ISO_ONLY = Group(_("For ISO 6336 only"))

EXAMPLE = {
    "z1": 26, "z2": 104, "m_n": 3, "beta": 12.8386, "a_w": 200, "b1": 84, "b2": 80,
    "power": 55, "n1": 1470, "life": 20000, "grade": 7, "layout": "central", "Ra": 0.8,
    "steel1": "40X", "treatment1": "surface-hardened", "hardness1": 52,
    "steel2": "40X", "treatment2": "surface-hardened", "hardness2": 50,
}  # fmt: skip

_OWN_TO_ISO = (
    "quality1", "quality2", "nu40", "Rz_root", "f_ZCa", "S_H_min", "S_F_min", "offset", "span", "d_shaft",
    "modification", "pattern_checked",
)  # fmt: skip
_SHOCKS = ("driver", "driven")
_NOTABLE = 0.05


def _of_iso(name: str, group: Group = ISO_ONLY) -> Any:
    field = copy.copy(IsoInputs.fields[name])
    field.group, field.when = group, {f"iso_{other}": among for other, among in field.when.items()}
    return field


class ComparedInputs(BuildInputs, PairInputs):
    edition = Choice(_("Edition of GOST"), EDITIONS, default="1987")
    iso_edition = Choice(_("Edition of ISO"), ISO_EDITIONS, default="2019")
    driver, driven = (_of_iso(name, DUTY) for name in _SHOCKS)
    quality1, quality2, nu40, Rz_root, f_ZCa, S_H_min, S_F_min = map(_of_iso, _OWN_TO_ISO[:7])
    offset, span, d_shaft, modification, pattern_checked = map(_of_iso, _OWN_TO_ISO[7:])


class Line(NamedTuple):
    """One quantity as each standard has it; None where a standard does without it."""

    label: Message
    gost: Quantity | None
    iso: Quantity | None

    @property
    def ratio(self) -> float | None:
        """ISO over GOST."""
        return None if self.gost is None or self.iso is None else round(float(self.iso) / float(self.gost), 2)


class _Cause(NamedTuple):
    """A quantity as each standard has it, and the power with which it enters the utilisation."""

    label: Message
    gost: float
    iso: float
    power: float

    @property
    def effect(self) -> float:
        return float((self.iso / self.gost) ** self.power)


def _utilisation(sheet: Sheet, name: str) -> float:
    return next(float(check.utilisation) for check in sheet.checks if check.name == name)


class Steel(NamedTuple):
    gear: Message
    gost: Message
    iso: Message
    reason: Message


@dataclass(frozen=True, slots=True)
class Comparison:
    inputs: Plain
    gost: Sheet
    iso: Sheet

    @classmethod
    def of(cls, raw: Mapping[str, object], lang: str = "en") -> "Comparison":
        """Raises Refusal if either standard refuses the pair."""
        plain = ComparedInputs.parse(raw, lang)
        gost = {"edition": ComparedInputs.fields["edition"].default} | plain
        gost = {name: gost[name] for name in gost if name in StageInputs.fields and StageInputs.applies(name, gost)}
        gost_sheet = find("gear-stage").compute(gost)
        iso = iso_inputs(plain) | {name: plain[name] for name in _OWN_TO_ISO if name in plain}
        iso["edition"] = plain.get("iso_edition", ComparedInputs.fields["iso_edition"].default)
        return cls(plain, gost_sheet, find("gear-iso").run(iso))

    @property
    def sides(self) -> list[tuple[Message, Sheet, Offer]]:
        """Each standard's name and sheet, and the way to it as an ordinary case."""
        return [
            (editions[sheet.inputs.read("edition")], sheet, Offer(label, sheet.calculator, sheet.inputs.plain))
            for editions, sheet, label in (
                (EDITIONS, self.gost, _("Open the full GOST sheet")),
                (ISO_EDITIONS, self.iso, _("Open the full ISO sheet")),
            )
        ]

    @property
    def sections(self) -> list[tuple[Message, list[Line]]]:
        load = [self._line("F_t"), self._line("K_A")]
        contact = [
            self._line("K_v", "K_Hv"),
            *map(self._line, ("K_Hbeta", "K_Halpha")),
            *(self._line(f"sigma_H{number}", "sigma_H") for number in (1, 2)),
            *(self._line(f"sigma_Hlim{number}", f"sigma_Hlimb{number}") for number in (1, 2)),
            *map(self._line, ("sigma_HP1", "sigma_HP2")),
            Line(self.gost.steps["sigma_HP"].label, self.gost.quantities["sigma_HP"], None),
        ]
        bending = [
            self._line("K_v", "K_Fv"),
            *map(self._line, ("K_Fbeta", "K_Falpha", "sigma_F1", "sigma_F2", "sigma_FP1", "sigma_FP2")),
        ]
        return [
            (_("Load on the teeth"), load),
            (_("Contact endurance of the teeth"), contact),
            (_("Bending endurance of the teeth"), bending),
        ]

    @property
    def steels(self) -> list[Steel]:
        steels = []
        for side in SIDES:
            treatment, (code, reason) = side.read(self.gost, "treatment"), counterpart(self.inputs, side.number)
            gost = _(
                "{steel}, {treatment}, {hardness} {scale}",
                steel=STEELS[side.read(self.gost, "steel")].label,
                treatment=TREATMENTS[treatment].label,
                hardness=side.read(self.gost, "hardness"),
                scale="HB" if treatment == "improved" else "HRC",
            )
            iso = _(
                "{material}, {hardness} {scale}, quality {quality}",
                material=KINDS[code].label,
                hardness=self.iso.quantities[f"{KINDS[code].scale}{side.number}"],
                scale=KINDS[code].scale,
                quality=side.read(self.iso, "quality"),
            )
            steels.append(Steel(side.of, gost, iso, reason))
        return steels

    @property
    def mismatches(self) -> list[Message]:
        """Where the input does not tell the two standards the same thing."""
        found = []
        if (self.gost.inputs.read("layout") == "central") != (self.iso["offset"] == 0):
            found.append(
                _(
                    "The two standards see the pinion in different places: GOST goes by “The pair sits”, "
                    "and ISO by the offset from mid-span. Make them agree."
                )
            )
        if "K_A" not in self.gost.values and self.iso["K_A"] > 1:
            found.append(_("The 1975 edition has no application factor, so only ISO counts the shocks."))
        return found

    @property
    def reasons(self) -> list[Message]:
        """For contact and for bending, where the standards disagree: the factor that makes most of it."""
        found = []
        for stress, check, subject in (("H", "contact", _("In contact")), ("F", "bending", _("In bending"))):
            gear = max("12", key=lambda gear: _utilisation(self.iso, check + gear))
            gost = _utilisation(self.gost, check if stress == "H" else check + gear)
            ratio = _utilisation(self.iso, check + gear) / gost
            if abs(ratio - 1) >= _NOTABLE:
                causes = self._causes(stress, gear)
                cause = (max if ratio > 1 else min)(causes, key=lambda each: each.effect)
                message = _(
                    "{subject}, the utilisation by ISO is {ratio} times that by GOST. The largest part of the "
                    "difference comes from “{factor}”: {iso} by ISO, and {gost} by GOST.",
                    subject=subject,
                    ratio=round(ratio, 2),
                    factor=cause.label,
                    iso=float(f"{cause.iso:.3g}"),
                    gost=float(f"{cause.gost:.3g}"),
                )
                found.append(message)
        return found

    def _causes(self, stress: str, gear: str) -> list[_Cause]:
        """Their effects multiply to the ratio of the utilisations. `stress` is H or F."""
        power, own = (0.5, "") if stress == "H" else (1, gear)
        names = {"K_A": "K_A", "K_v": f"K_{stress}v"} | {name: name for name in (f"K_{stress}beta", f"K_{stress}alpha")}
        loads = [
            _Cause(self.iso.steps[iso].label, float(self.gost.values.get(gost, 1)), self.iso[iso], power)
            for iso, gost in names.items()
        ]
        nominal = _Cause(
            _("Stress before the load factors"),
            self.gost[f"sigma_{stress}{own}"] / math.prod(each.gost for each in loads) ** power,
            self.iso[f"sigma_{stress}{gear}"] / math.prod(each.iso for each in loads) ** power,
            1,
        )
        allowed = f"sigma_{stress}P"
        limit = _Cause(self.iso.steps[allowed + gear].label, self.gost[allowed + own], self.iso[allowed + gear], -1)
        return [*loads, nominal, limit]

    def _line(self, iso_name: str, gost_name: str = "") -> Line:
        step = self.iso.steps[iso_name]
        return Line(step.title, self.gost.quantities.get(gost_name or iso_name), step.quantity)
