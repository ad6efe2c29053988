"""Contact and bending endurance by GOST 21354-87."""

from typing import NamedTuple

import numpy as np

from app.calculators.gears import factors, steels
from app.calculators.gears.factors import STIFFNESS
from app.calculators.gears.geometry import Gear
from app.calculators.gears.gost1975 import dynamic_factor
from app.calculators.gears.rating import (
    ALLOWED_BENDING,
    ALLOWED_FOR_PAIR,
    BENDING_STRESS,
    Rating,
    check_bending,
    check_contact,
    following,
)
from app.calculators.gears.steels import Steel
from app.calculators.typed_values import auto_demand
from app.catalog import gear_steels, gears
from app.catalog.gears import GOST_1987
from app.engine import Condition, Expr, Quantity, _
from app.engine.functions import choose, clamp, cos, maximum, minimum, nroot, sqrt
from app.engine.tables import tabulated
from app.engine.units import MPA, ONE, UM

# μ_H, then μ_F for fatigue exponents of 6 and of 9.
_SPECTRA = {
    "0": (1, 1, 1),
    "I": (0.5, 0.3, 0.2),
    "II": (0.25, 0.143, 0.1),
    "III": (0.18, 0.065, 0.036),
    "IV": (0.125, 0.038, 0.016),
    "V": (0.063, 0.013, 0.004),
}


class _Pitch(NamedTuple):
    """What decides how helical teeth share the load."""

    c_gamma: Quantity
    f_pb: list[Quantity]


class _Loading(NamedTuple):
    """What the contact table finds and the bending table needs too. Without `K_Hbeta0`, the chart serves."""

    K_A: Quantity
    K_Hv: Quantity
    K_Hbeta0: Quantity | None
    K_Hbeta: Quantity
    pitch: _Pitch


def rate(rating: Rating) -> None:
    sheet, overload = rating.sheet, rating.inputs.overload
    sigma_H, loading = _contact(rating)
    sheet.table(_("Bending endurance of the teeth"))
    stresses, sizes = _bending(rating, loading)
    K_A = loading.K_A
    mild = _("The peak torque is below what the application factor of {factor} already allows for.", factor=K_A)
    sheet.warn(overload < K_A, mild, field="overload")
    peaks = [choose((overload >= K_A, stress * overload / K_A), otherwise=stress, explain=False) for stress in stresses]
    rating.peak_load(sigma_H, peaks, sizes)


def _contact(rating: Rating) -> tuple[Quantity, _Loading]:
    sheet, inputs, mesh, F_t = rating.sheet, rating.inputs, rating.mesh, rating.forces.F_t
    K_A = factors.shocks(sheet, GOST_1987)
    Z_eps = rating.contact_ratio_factor()
    K_Hv = sheet.auto(inputs.K_Hv, lambda: dynamic_factor(rating.dynamic_load("H"), mesh.b_w, F_t * K_A))
    c_single = _stiffness(rating)
    K_Hbeta0 = _initial_face_factor(rating, c_single, F_t * K_A * K_Hv * Z_eps**2)
    K_Hbeta = sheet.auto(inputs.K_Hbeta, lambda: _face_factor_for_contact(rating, K_Hbeta0))
    pitch = _pitch(rating, c_single)
    K_Halpha = sheet.auto(
        inputs.K_Halpha, lambda: _transverse_factor_for_contact(rating, pitch, F_t * K_A * K_Hv * K_Hbeta, Z_eps)
    )
    K_H = sheet.step("K_H", _("Overall load factor"), ONE, K_A * K_Hv * K_Hbeta * K_Halpha)
    Z_E = auto_demand(sheet, inputs.Z_E, tabulated(190, GOST_1987))
    Z_H = auto_demand(sheet, inputs.Z_H, factors.zone_factor(mesh))
    pressure = F_t * K_H * (mesh.u + 1) / (mesh.b_w * mesh.pinion.d * mesh.u)
    sigma_H = sheet.step("sigma_H", _("Contact stress"), MPA, Z_E * Z_H * Z_eps * sqrt(pressure))

    mu_H = sheet.auto(inputs.mu_H, lambda: tabulated(_SPECTRA[inputs.spectrum][0], GOST_1987))
    limits = rating.allowed_contact([_contact_life_factor(rating, steel, mu_H) for steel in rating.steels])
    lower = minimum(*limits)
    for_pair = choose((rating.inclined, clamp(0.45 * (limits[0] + limits[1]), lower, 1.25 * lower)), otherwise=lower)
    check_contact(sheet, sigma_H, sheet.step("sigma_HP", ALLOWED_FOR_PAIR, MPA, for_pair))
    return sigma_H, _Loading(K_A, K_Hv, K_Hbeta0, K_Hbeta, pitch)


def _bending(rating: Rating, loading: _Loading) -> tuple[list[Quantity], list[Quantity]]:
    sheet, inputs, mesh, F_t = rating.sheet, rating.inputs, rating.mesh, rating.forces.F_t
    K_A, K_Hv, K_Hbeta0, K_Hbeta, pitch = loading
    K_Fv = sheet.auto(
        inputs.K_Fv, lambda: following(K_Hv, dynamic_factor(rating.dynamic_load("F"), mesh.b_w, F_t * K_A))
    )
    K_Fbeta = sheet.auto(inputs.K_Fbeta, lambda: following(K_Hbeta, _face_factor_for_bending(rating, K_Hbeta0)))
    K_Falpha = sheet.auto(
        inputs.K_Falpha, lambda: _transverse_factor_for_bending(rating, pitch, F_t * K_A * K_Fv * K_Fbeta)
    )
    K_F = sheet.step("K_F", _("Overall load factor"), ONE, K_A * K_Fv * K_Fbeta * K_Falpha)
    Y_beta = sheet.auto(inputs.Y_beta, maximum(1 - mesh.eps_beta * mesh.beta / 120, 0.7))
    overlap = choose(
        (mesh.eps_beta >= 1, 1 / mesh.eps_alpha), (rating.inclined, 0.2 + 0.8 / mesh.eps_alpha), otherwise=1
    )
    Y_eps = sheet.auto(inputs.Y_eps, overlap)

    def stress(gear: Gear, z_v: Quantity) -> Quantity:
        side = gear.side
        Y_FS = auto_demand(
            sheet, side.read(sheet, "Y_F"), factors.form_factor(gear.x, z_v), symbol=f"Y_FS{side.number}"
        )
        nominal = F_t / (mesh.b_w * mesh.m_n)
        return side.step(sheet, "sigma_F{}", BENDING_STRESS, MPA, nominal * K_F * Y_FS * Y_beta * Y_eps)

    stresses = [stress(gear, z_v) for gear, z_v in zip(mesh.gears, rating.z_v, strict=True)]
    Y_delta, Y_R, sizes = rating.root_factors()
    Y_Z = sheet.auto(inputs.Y_Z, lambda: tabulated(gear_steels.BLANKS[inputs.blank].Y_Z, GOST_1987))
    for steel, sigma_F, Y_X in zip(rating.steels, stresses, sizes, strict=True):
        limit, Y_N = steels.bending_limit(sheet, steel, mesh.m_n, "1987"), _bending_life_factor(rating, steel)
        Y_A, S_F = steels.reversing_factor(sheet, steel, "1987"), steels.bending_safety(sheet, steel, "1987")
        allowed = limit * Y_Z * Y_A * Y_N / S_F * Y_delta * Y_R * Y_X
        check_bending(sheet, steel, sigma_F, steel.side.step(sheet, "sigma_FP{}", ALLOWED_BENDING, MPA, allowed))
    return stresses, sizes


def _shared_by_pitch(rating: Rating) -> Condition:
    """Whether a transverse factor is to be found from the pitch errors."""
    automatic = rating.inputs.K_Halpha.given is None or rating.inputs.K_Falpha.given is None
    return rating.helical & Condition(np.bool_(automatic))


def _stiffness(rating: Rating) -> Quantity:
    sheet, (z1, z2), (x1, x2) = rating.sheet, rating.z_v, rating.mesh.pair.x
    unshifted = 0.05139 + 0.1425 / z1 + 0.186 / z2
    shifts = 0.00455 * x2 + 0.3762 * x2 / z2 - 0.01 * x1 - 0.1027 * x1 / z1 + 0.00734 * x1**2 - 0.00054 * x2**2
    compliance = choose(((x1 == 0) & (x2 == 0), unshifted), otherwise=unshifted + shifts, explain=False)
    with sheet.when(_shared_by_pitch(rating) | Condition(np.bool_(rating.inputs.f_kY.given is not None))):
        sheet.refuse("x2", compliance <= 0, _("The stiffness formula does not cover so large a negative shift."))
        return sheet.step("c_single", _("Stiffness of one pair of teeth"), STIFFNESS, 1 / compliance, symbol="c′")


def _initial_face_factor(rating: Rating, c_single: Quantity, load: Expr) -> Quantity | None:
    """Only from a misalignment that is given: one guessed from the tolerances would know nothing of the shafts."""
    sheet, inputs, mesh = rating.sheet, rating.inputs, rating.mesh
    if inputs.f_kY.given is None:
        return None
    sheet.warn(rating.psi_bd > 1.3, _("The formula for the face load factor holds up to a width of 1.3 diameters."))
    f_kY, K_k = sheet.auto(inputs.f_kY, inputs.f_kY.given), sheet.auto(inputs.K_k, tabulated(0.14, GOST_1987))
    skew = 0.4 * mesh.b_w * f_kY * c_single * cos(mesh.alpha_t) / load
    partial = _("At this load and misalignment only part of the face bears, which the formula does not cover.")
    sheet.warn(skew > 1, partial, field="f_kY")
    initial = maximum(1 + skew + K_k * (mesh.b_w / mesh.pinion.d) ** 2, 1)
    return sheet.step("K_Hbeta0", _("Face load factor before running-in"), ONE, initial, symbol="K_Hβ0")


def _face_factor_for_contact(rating: Rating, K_Hbeta0: Quantity | None) -> Expr:
    if K_Hbeta0 is None:
        return rating.face_load_factor("H")
    sheet, HV = rating.sheet, minimum(*(steel.vickers() for steel in rating.steels))
    softer = sheet.step("HV", _("Vickers hardness of the softer gear"), ONE, HV)
    wear = 1 - 20 / ((0.01 * softer + 2) ** 2 * (rating.forces.v + 4) ** 0.25)
    return 1 + (K_Hbeta0 - 1) * sheet.step("K_Hw", _("Running-in factor"), ONE, maximum(wear, 0))


def _face_factor_for_bending(rating: Rating, K_Hbeta0: Quantity | None) -> Expr:
    if K_Hbeta0 is None:
        return rating.face_load_factor("F")
    sheet, b_w, m_n = rating.sheet, rating.mesh.b_w, rating.mesh.m_n
    slender = choose((rating.inclined, b_w / (2 * m_n)), otherwise=b_w * rating.mesh.eps_alpha / (2 * m_n))
    r = sheet.step("r", _("Face width over tooth depth"), ONE, slender)
    return K_Hbeta0 ** sheet.step("N_F", _("Exponent of the face load factor"), ONE, r**2 / (r**2 + r + 1))


def _pitch(rating: Rating, c_single: Quantity) -> _Pitch:
    sheet, mesh = rating.sheet, rating.mesh
    slope, base = (gears.by_grade(f"f_pt_{term}", rating.inputs.grade) for term in ("slope", "base"))
    with sheet.when(_shared_by_pitch(rating)):
        c_gamma = sheet.step("c_gamma", _("Mean mesh stiffness"), STIFFNESS, c_single * (0.75 * mesh.eps_alpha + 0.25))
        tolerances = [(slope * (mesh.m_n + 0.25 * sqrt(gear.d)) + base) * cos(mesh.alpha_t) for gear in mesh.gears]
        f_pb = [sheet.auto(gear.side.read(sheet, "f_pb"), f) for gear, f in zip(mesh.gears, tolerances, strict=True)]
    return _Pitch(c_gamma, f_pb)


def _transverse_factor_for_contact(rating: Rating, pitch: _Pitch, load: Expr, Z_eps: Quantity) -> Expr:
    mesh, (f_pb1, f_pb2) = rating.mesh, pitch.f_pb
    pinion, wheel = (
        160 * f_pb / steel.sigma_Hlimb if steel.treatment.uniform else minimum(0.075 * f_pb, 3)
        for steel, f_pb in zip(rating.steels, pitch.f_pb, strict=True)
    )
    with rating.sheet.when(rating.helical):
        y_alpha = rating.sheet.step("y_alpha", _("Pitch error removed by running-in"), UM, (pinion + wheel) / 2)
    error = choose((rating.soft, 0.2), otherwise=0.3, explain=False) * sqrt(f_pb1**2 + f_pb2**2) - y_alpha
    return _transverse_factor(rating, "H", pitch, error, load, mesh.eps_gamma / (mesh.eps_alpha * Z_eps**2))


def _transverse_factor_for_bending(rating: Rating, pitch: _Pitch, load: Expr) -> Expr:
    f_pb1, f_pb2 = pitch.f_pb
    return _transverse_factor(rating, "F", pitch, 0.4 * sqrt(f_pb1**2 + f_pb2**2), load, rating.mesh.eps_gamma)


def _transverse_factor(rating: Rating, stress: str, pitch: _Pitch, error: Expr, load: Expr, most: Expr) -> Expr:
    sheet, mesh = rating.sheet, rating.mesh
    with sheet.when(rating.helical):
        f = sheet.step(f"f_{stress}", _("Effective pitch error"), UM, error)
        relative = 0.4 * pitch.c_gamma * mesh.b_w * f / load
        t = sheet.step(f"t_{stress}", _("Pitch error relative to the teeth's deflection"), ONE, relative)
    return choose((rating.helical, factors.bounded(factors.transverse_factor(mesh.eps_gamma, t), most)), otherwise=1)


def _contact_life_factor(rating: Rating, steel: Steel, mu_H: Quantity) -> Quantity:
    sheet, side = rating.sheet, steel.side

    def found() -> Expr:
        cycles, N_H0 = mu_H * rating.cycles[side.number - 1], steels.base_cycles(sheet, steel)
        long_life = maximum(nroot(N_H0 / cycles, 20), 0.75)
        return choose((cycles <= N_H0, steels.short_life_factor(steel, N_H0, cycles)), otherwise=long_life)

    return sheet.auto(side.read(sheet, "K_HL"), found, symbol=f"Z_N{side.number}")


def _bending_life_factor(rating: Rating, steel: Steel) -> Quantity:
    sheet, side = rating.sheet, steel.side

    def found() -> Expr:
        exponent, most, place = (6, 4, 1) if steel.treatment.uniform else (9, 2.5, 2)
        mu_F = sheet.auto(side.read(sheet, "mu_F"), tabulated(_SPECTRA[rating.inputs.spectrum][place], GOST_1987))
        return clamp(nroot(4e6 / (mu_F * rating.cycles[side.number - 1]), exponent), 1, most)

    return sheet.auto(side.read(sheet, "K_FL"), found, symbol=f"Y_N{side.number}")
