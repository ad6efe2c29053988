"""The wheel's rim and the stresses that it allows."""

from collections.abc import Callable, Sequence
from functools import cache

import numpy as np

from app.calculators.gears import rating
from app.calculators.gears.worm.inputs import WormInputs
from app.calculators.typed_values import auto_capacity, warn_above
from app.catalog import TYPICAL, worms
from app.catalog.worms import Material
from app.engine import Condition, Expr, Operand, Quantity, Sheet, _
from app.engine.functions import choose, clamp, const, nroot
from app.engine.tables import tabulated
from app.engine.units import MPA, ONE

_SOFT_WORM_SCUFFING = 0.83
_FASTEST_TIN_FREE = 5
_OF_ONE_MATERIAL = ("sigma_HP", "sigma_FP", "sigma_B2", "sigma_y2", "v_s_max")


class Rim:
    """The chosen material or, for each variant, the usual one at the sliding speed `v_s`."""

    def __init__(self, inputs: WormInputs, v_s: Quantity) -> None:
        self.inputs, self.v_s = inputs, v_s
        listed: Sequence[tuple[float, str]] = (
            worms.USUAL_MATERIALS if inputs.material == "auto" else ((np.inf, inputs.material),)
        )
        self._options = [(v_s <= fastest, worms.MATERIALS[key]) for fastest, key in listed]
        if not np.ndim(v_s.value):
            self._options = [next((each for each in self._options if each[0].value), self._options[-1])]

    @property
    def material(self) -> Material:
        """Of one design."""
        return self._options[0][1]

    def each(self, formula: Callable[[Material], Operand]) -> Expr:
        """What the formula gives for each variant's material."""
        *slower, (_any_speed, last) = self._options
        return choose(*((where, formula(material)) for where, material in slower), otherwise=formula(last))

    def of_group(self, group: str) -> Condition:
        return Condition(self.each(lambda material: material.group == group).value > 0)

    def listed(self, material: Material, name: str) -> Expr:
        """A strength from the table, lowered in step with a typed tensile strength below the table's."""
        value, typed = material.listed(name), self.inputs.sigma_B2.given
        if typed is None:
            return value
        usual = material.listed("sigma_B")
        return choose((typed < usual, value * typed / usual), otherwise=value, explain=False)

    def fastest(self) -> Expr:
        return self.each(lambda material: material.listed("v_s_max_unverified", TYPICAL))

    def allowed_contact(self, K_HL: Callable[[], Expr], v_s_max: Expr) -> Expr:
        """Tin bronze pits. Harder rims seize first, so their limit falls with speed and not with life."""
        inputs = self.inputs

        def allowed(material: Material) -> Expr:
            if material.group == "tin":
                return self.listed(material, "sigma_H0_hard" if inputs.hard_worm else "sigma_H0_soft") * K_HL()
            speed = choose((self.v_s <= v_s_max, self.v_s), otherwise=v_s_max, explain=False)
            stress = worms.scuffing_stress(material, speed, inputs.treatment1 == "carburized")
            soft = material.group == "tin-free" and not inputs.hard_worm
            return tabulated(_SOFT_WORM_SCUFFING, TYPICAL) * stress if soft else stress

        return self.each(allowed)


def contact_life_factor(N_HE: Expr) -> Expr:
    return clamp(nroot(1e7 / N_HE, 8), 0.67, 1.15)


def describe(sheet: Sheet, inputs: WormInputs, rim: Rim) -> Quantity:
    """Name the rim and check its sliding speed. Returns the allowed speed."""
    sheet.state(_("Material of the rim"), rim.material.label, outcome=True)
    sheet.designate(rim.material.designation)
    if sheet.single:
        sheet.data["material"] = rim.material.key
    v_s_max = auto_capacity(sheet, inputs.v_s_max, rim.fastest(), 1.5)
    advice = _("A rim that allows more sliding is needed, or a slower worm.")
    sheet.check("sliding", _("Sliding speed"), rim.v_s <= v_s_max, advice, strength=False)
    for name in _OF_ONE_MATERIAL if inputs.material == "auto" else ():
        loose = _("This value belongs to one material, so the rim’s material should be chosen with it.")
        sheet.warn(name in inputs.plain, loose, field=name)
    tin_free = rim.of_group("tin-free")
    fast = _("Above {limit} m/s tin-free bronze is apt to seize. Tin bronze is usual.", limit=_FASTEST_TIN_FREE)
    sheet.warn(tin_free & (rim.v_s > _FASTEST_TIN_FREE), fast, field="material")
    if not inputs.hard_worm:
        sheet.warn(tin_free, _("Tin-free bronze needs a hardened and ground worm."), field="treatment1")
    return v_s_max


def endurance_limits(
    sheet: Sheet, inputs: WormInputs, rim: Rim, n2: Quantity, v_s_max: Quantity
) -> tuple[Quantity, Quantity]:
    """σ_HP and σ_FP."""
    N_K2 = sheet.step("N_K2", rating.CYCLES, ONE, 60 * n2 * inputs.life)

    @cache
    def K_HL() -> Quantity:
        def found() -> Expr:
            mu_H = sheet.auto(inputs.mu_H, worms.spectrum_factor(inputs.spectrum, "mu_H_unverified"))
            return contact_life_factor(sheet.step("N_HE", _("Equivalent cycles for contact"), ONE, mu_H * N_K2))

        with sheet.when(rim.of_group("tin")):
            return sheet.auto(inputs.K_HL, found)

    def bending_life() -> Expr:
        mu_F = sheet.auto(inputs.mu_F, worms.spectrum_factor(inputs.spectrum, "mu_F"))
        N_FE = sheet.step("N_FE", _("Equivalent cycles for bending"), ONE, mu_F * N_K2)
        return rim.each(lambda material: 1 if material.group == "iron" else clamp(nroot(1e6 / N_FE, 9), 0.543, 1))

    def allowed_bending() -> Expr:
        name = f"sigma_F0{'_reversing' * inputs.reversing}_{'hard' if inputs.hard_worm else 'soft'}"
        limit = sheet.step(
            "sigma_F0", _("Base allowed bending stress"), MPA, rim.each(lambda each: rim.listed(each, name))
        )
        return limit * sheet.auto(inputs.K_FL, bending_life)

    sigma_HP = sheet.auto(inputs.sigma_HP, lambda: rim.allowed_contact(K_HL, v_s_max))
    if sigma_HP.given:
        warn_above(sheet, inputs.sigma_HP, rim.allowed_contact(lambda: const(1), v_s_max), 1.6)
    return sigma_HP, sheet.auto(inputs.sigma_FP, allowed_bending)


def peak_limits(sheet: Sheet, inputs: WormInputs, rim: Rim) -> tuple[Quantity, Quantity]:
    """For contact and for bending. Iron has no yield point, and goes by its tensile strength."""
    sigma_B = sheet.auto(inputs.sigma_B2, lambda: rim.each(lambda material: material.listed("sigma_B")))
    if inputs.material != "auto" and rim.material.group == "iron":
        return sheet.auto(inputs.sigma_HP_max, 1.65 * sigma_B), sheet.auto(inputs.sigma_FP_max, 0.75 * sigma_B)
    sigma_y = sheet.auto(inputs.sigma_y2, lambda: rim.each(lambda material: rim.listed(material, "sigma_y")))
    above = _("The yield strength cannot be above the tensile strength, {limit} MPa.", limit=sigma_B)
    sheet.refuse("sigma_y2", sigma_y > sigma_B, above)
    contact = rim.each(lambda material: (4 if material.group == "tin" else 2) * sigma_y)
    return sheet.auto(inputs.sigma_HP_max, contact), sheet.auto(inputs.sigma_FP_max, 0.8 * sigma_y)
