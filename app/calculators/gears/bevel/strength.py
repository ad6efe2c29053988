"""Chernavsky's rating of a bevel pair: GOST 21354-75 on the virtual cylindrical pair."""

from collections.abc import Sequence
from functools import cache

from app.calculators.gears import gost1975, rating
from app.calculators.gears.bevel.geometry import Cones, Teeth
from app.calculators.gears.bevel.inputs import BevelInputs
from app.calculators.gears.factors import line_length_factor
from app.calculators.gears.geometry import STANDARD_PRESSURE_ANGLE as ALPHA
from app.calculators.gears.kinds import strength
from app.calculators.gears.kinds.duty import peak_ratio, with_shocks
from app.calculators.gears.kinds.strength import EDITION
from app.calculators.gears.steels import Steel, short_life_factor
from app.calculators.typed_values import auto_capacity, auto_demand
from app.catalog import gears
from app.catalog.gear_kinds import COURSE_BOOK, UNCONFIRMED
from app.engine import Expr, Quantity, Sheet, _
from app.engine.functions import asin, choose, const, cos, maximum, minimum, sin, sqrt
from app.engine.tables import tabulated
from app.engine.units import DEG, MPA, ONE

# A bevel pair bears this share of what its virtual cylindrical pair would.
_BEVEL_FACTOR = 0.85
_ROUGHEST = 2.5


def rate(
    sheet: Sheet,
    inputs: BevelInputs,
    pair: Cones,
    teeth: Teeth,
    materials: Sequence[Steel],
    *,
    F_t: Quantity,
    v: Quantity,
    speeds: Sequence[Quantity],
) -> None:
    u, b, d_m1, grade = pair.u, pair.b, pair.d_m[0], inputs.grade
    loading = strength.Loading(
        soft=materials[0].soft | materials[1].soft,
        inclined=pair.beta >= rating.LEAST_HELIX,
        b=b,
        v=v,
        length=d_m1 * (u + 1) / u,
        psi_bd=cache(lambda: rating.width_ratio(sheet, b, d_m1)),
        errors=cache(lambda: strength.pitch_errors(sheet, grade, pair.m_n)),
    )

    sheet.table(_("Contact endurance of the teeth"))
    beta_b = sheet.step("beta_b", _("Base helix angle"), DEG, asin(sin(pair.beta) * cos(ALPHA)))
    Z_H = auto_demand(sheet, inputs.Z_H, gost1975.zone_factor(beta_b, teeth.alpha_t))
    Z_M = auto_demand(sheet, inputs.Z_M, gost1975.elasticity_factor())
    Z_eps = auto_demand(sheet, inputs.Z_eps, line_length_factor(teeth.eps_alpha, teeth.eps_beta))
    K_Halpha = sheet.auto(inputs.K_Halpha, lambda: gears.transverse_load_factor(pair.beta > 0, grade, v))
    K_Hbeta = loading.face_factor(sheet, "H")
    K_Hv = loading.dynamic_factor(sheet, "H", with_shocks(inputs, F_t) * K_Halpha * K_Hbeta)
    K_H = sheet.step("K_H", _("Load factor"), ONE, with_shocks(inputs, K_Halpha * K_Hbeta * K_Hv))
    theta_H = auto_capacity(sheet, inputs.theta_H, tabulated(_BEVEL_FACTOR, COURSE_BOOK), 1.2)
    stress = Z_H * Z_M * Z_eps * sqrt(F_t * K_H * sqrt(u**2 + 1) / (theta_H * b * d_m1 * u))
    sigma_H = sheet.step("sigma_H", _("Contact stress"), MPA, stress, source=UNCONFIRMED if inputs.circular else None)
    cycles = [
        steel.side.step(sheet, "N_K{}", rating.CYCLES, ONE, 60 * n * inputs.life)
        for steel, n in zip(materials, speeds, strict=True)
    ]
    sigma_HP = sheet.auto(inputs.sigma_HP, lambda: _allowed_contact(sheet, pair, teeth, materials, cycles))
    if sigma_HP.given:
        _warn_of_given_limit(sheet, sigma_HP, materials, cycles)
    sheet.check("contact", _("Contact endurance"), sigma_H <= sigma_HP, strength.LARGER)
    rough = _("The allowed stresses are for flanks no rougher than Ra {limit} µm.", limit=_ROUGHEST)
    sheet.warn(inputs.Ra > _ROUGHEST, rough, field="Ra")

    sheet.table(_("Bending endurance of the teeth"))
    K_Falpha = sheet.auto(inputs.K_Falpha, gost1975.transverse_bending_factor(teeth.eps_alpha, teeth.eps_beta, grade))
    K_Fbeta = loading.face_factor(sheet, "F")
    K_Fv = loading.dynamic_factor(sheet, "F", with_shocks(inputs, F_t) * K_Falpha * K_Fbeta)
    K_F = sheet.step("K_F", _("Load factor"), ONE, with_shocks(inputs, K_Falpha * K_Fbeta * K_Fv))
    Y_beta = sheet.auto(inputs.Y_beta, gost1975.helix_factor(pair.beta) if inputs.circular else 1)
    theta_F = auto_capacity(sheet, inputs.theta_F, tabulated(_BEVEL_FACTOR, COURSE_BOOK), 1.2)
    stresses = []
    for steel, x, z_v in zip(materials, teeth.x, teeth.z_v, strict=True):
        Y_F = auto_demand(sheet, steel.side.read(sheet, "Y_F"), gost1975.shifted_form_factor(x, z_v))
        stress = Y_F * Y_beta * F_t * K_F / (theta_F * b * pair.m_n)
        stresses.append(steel.side.step(sheet, "sigma_F{}", rating.BENDING_STRESS, MPA, stress, source=UNCONFIRMED))
    limits = [_allowed_bending(sheet, steel, pair.m_n, count) for steel, count in zip(materials, cycles, strict=True)]
    for steel, sigma_F, sigma_FP in zip(materials, stresses, limits, strict=True):
        rating.check_bending(sheet, steel, sigma_F, sigma_FP)

    sheet.table(_("Strength at peak load"))
    peak = peak_ratio(inputs)
    strength.peak_contact(sheet, sigma_H, peak, rating.peak_contact_limits(sheet, materials, EDITION))
    rating.check_peak_bending(sheet, materials, [each * peak for each in stresses], (const(1), const(1)))


def _allowed_contact(
    sheet: Sheet, pair: Cones, teeth: Teeth, materials: Sequence[Steel], cycles: Sequence[Quantity]
) -> Expr:
    def of_gear(steel: Steel, count: Quantity) -> Quantity:
        K_HL = sheet.auto(steel.side.read(sheet, "K_HL"), lambda: strength.contact_life(sheet, steel, count))
        return steel.side.step(sheet, "sigma_HP{}", rating.ALLOWED_CONTACT, MPA, steel.sigma_Hlimb * K_HL / steel.S_H)

    pinion, wheel = map(of_gear, materials, cycles)
    helical = pair.beta >= rating.LEAST_HELIX
    by_the_book = gost1975.short_allowed_contact(helical, pinion, wheel)
    # The softer gear gains from the harder only where a line of contact crosses both addenda.
    return choose(
        (helical & (teeth.eps_beta < 1), minimum(by_the_book, pinion, wheel)), otherwise=by_the_book, explain=False
    )


def _warn_of_given_limit(
    sheet: Sheet, sigma_HP: Quantity, materials: Sequence[Steel], cycles: Sequence[Quantity]
) -> None:
    """No pair bears more than its stronger steel would with no margin, and with the most gain from a short life."""
    limits = (
        steel.sigma_Hlimb * short_life_factor(steel, const(120e6), count)
        for steel, count in zip(materials, cycles, strict=True)
    )
    beyond = _("This is beyond what the method can give, so the teeth look stronger than they are.")
    sheet.warn(sigma_HP > maximum(*limits), beyond, field="sigma_HP")


def _allowed_bending(sheet: Sheet, steel: Steel, m_n: Quantity, cycles: Quantity) -> Quantity:
    limit = strength.bending_limit(sheet, steel, m_n, cycles)
    return steel.side.step(sheet, "sigma_FP{}", rating.ALLOWED_BENDING, MPA, limit)
