"""Stiffness of the mesh, and the dynamic factor by method B of ISO 6336-1."""

from typing import NamedTuple

from app.calculators.gears.factors import STIFFNESS
from app.calculators.gears.iso.inputs import KG_PER_MM
from app.calculators.gears.iso.members import Member, Stage
from app.catalog.iso_materials import STEEL_MODULUS
from app.engine import Expr, Quantity, _
from app.engine.functions import PI, choose, clamp, cos, degrees, exp, ln, maximum, sin, sqrt
from app.engine.units import MM, ONE, RPM

# Below this load per unit width, in N/mm, the teeth are less stiff and resonance sets in earlier.
LIGHT_LOAD = 100
_RESONANCE_END, _SUPERCRITICAL = 1.15, 1.5


class Stiffness(NamedTuple):
    single: Quantity
    transverse: Quantity
    face: Quantity


def stiffness(stage: Stage, w: Quantity) -> Stiffness:
    sheet, inputs, mesh, (pinion, wheel) = stage.sheet, stage.inputs, stage.mesh, stage.members
    (x1, x2), z1, z2 = mesh.pair.x, pinion.z_n, wheel.z_n
    unshifted = 0.04723 + 0.15551 / z1 + 0.25791 / z2
    shifted = (
        unshifted
        - 0.00635 * x1
        - 0.11654 * x1 / z1
        - 0.00193 * x2
        - 0.24188 * x2 / z2
        + 0.00529 * x1**2
        + 0.00182 * x2**2
    )
    compliance = choose(((x1 == 0) & (x2 == 0), unshifted), otherwise=shifted, explain=False)
    sheet.refuse("x2", compliance <= 0, _("The stiffness formula does not cover so large a shift."))
    c_th = sheet.step(
        "c_th", _("Theoretical stiffness of one pair of teeth"), STIFFNESS, 1 / compliance, symbol="c′_th"
    )
    C_R = sheet.auto(inputs.C_R, lambda: _blank_factor(stage))
    C_B = sheet.auto(inputs.C_B, lambda: (1 + 0.5 * (1.2 - inputs.h_fP)) * (1 - 0.02 * (degrees(20) - inputs.alpha_n)))
    moduli = 2 * pinion.E * wheel.E / (STEEL_MODULUS * (pinion.E + wheel.E))
    k_E = sheet.step("k_E", _("Modulus of the pair over that of steel"), ONE, moduli)
    full = 0.8 * c_th * C_R * C_B * k_E * cos(mesh.beta)
    found = choose((w >= LIGHT_LOAD, full), otherwise=full * (w / LIGHT_LOAD) ** 0.25)
    single = sheet.step("c_single", _("Stiffness of one pair of teeth"), STIFFNESS, found, symbol="c′")
    label = _("Mean mesh stiffness")
    transverse = sheet.step("c_gamma_alpha", label, STIFFNESS, single * (0.75 * mesh.eps_alpha + 0.25), symbol="c_γα")
    return Stiffness(single, transverse, sheet.step("c_gamma_beta", label, STIFFNESS, 0.85 * transverse, symbol="c_γβ"))


def dynamic_factor(stage: Stage, w: Quantity, c: Stiffness, pitch_error: Expr, form_error: Expr) -> Expr:
    """The errors are those that are left after running-in."""
    sheet, inputs, mesh = stage.sheet, stage.inputs, stage.mesh
    m_red = sheet.auto(inputs.m_red, lambda: _reduced_mass(stage))
    n_E1 = sheet.step("n_E1", _("Resonance speed"), RPM, 30000 / (PI * mesh.pinion.z) * sqrt(c.transverse / m_red))
    N = sheet.step("N", _("Resonance ratio"), ONE, inputs.n1 / n_E1)
    onset = choose((w >= LIGHT_LOAD, 0.85), otherwise=0.5 + 0.35 * sqrt(w / LIGHT_LOAD))
    N_S = sheet.step("N_S", _("Ratio at which resonance sets in"), ONE, onset)
    resonance = _(
        "The mesh runs near its resonance at {n} rpm. Change the speed or the teeth, or analyse its dynamics.",
        n=n_E1,
    )
    sheet.warn((N > N_S) & (N < _SUPERCRITICAL), resonance, field="n1")

    B_p = sheet.step("B_p", _("Relative pitch error"), ONE, c.single * pitch_error / w)
    B_f = sheet.step("B_f", _("Relative profile error"), ONE, c.single * form_error / w)
    fine = inputs.grade <= 5
    with sheet.when(fine):
        pinion, wheel = ((member.sigma_Hlim / 97 - 18.45) ** 2 for member in stage.members)
        C_a = sheet.auto(inputs.C_a, 1.5 + (pinion + wheel) / 36)
    coarse = _("From class 6 on, the standard gives tip relief no credit in the dynamic factor.")
    if C_a.given:
        sheet.warn(~fine, coarse, field="C_a")
    relief = choose((fine, abs(1 - c.single * C_a / w)), otherwise=1)
    B_k = sheet.step("B_k", _("Relative mismatch of the tip relief"), ONE, relief)

    eps = mesh.eps_gamma

    def weight(number: int, found: Expr) -> Quantity:
        return sheet.step(f"C_v{number}", _("Weights in the dynamic factor"), ONE, found)

    def by_overlap(number: int, low: float, high: Expr) -> Quantity:
        return weight(number, choose((eps <= 2, low), otherwise=high))

    with sheet.when(N < _SUPERCRITICAL):
        errors = 0.32 * B_p + by_overlap(2, 0.34, 0.57 / (eps - 0.3)) * B_f
    with sheet.when(N <= N_S):
        below = 1 + N * (errors + by_overlap(3, 0.23, 0.096 / (eps - 1.56)) * B_k)
    with sheet.when((N > N_S) & (N < _SUPERCRITICAL)):
        resonant = 1 + errors + by_overlap(4, 0.9, (0.57 - 0.05 * eps) / (eps - 1.44)) * B_k
    with sheet.when(N > _RESONANCE_END):
        C_v6 = by_overlap(6, 0.47, 0.12 / (eps - 1.74))
        wave = 0.875 + 0.125 * sin(degrees(180) * (eps - 2))
        above = 0.47 * B_p + C_v6 * B_f + weight(7, choose((eps <= 1.5, 0.75), (eps <= 2.5, wave), otherwise=1))
    with sheet.when((N > _RESONANCE_END) & (N < _SUPERCRITICAL)):
        label = _("Dynamic factor at the ends of this range")
        K_in, K_out = (sheet.step(f"K_v{end}", label, ONE, K) for end, K in (("I", resonant), ("II", above)))
    between = K_out + (K_in - K_out) * (_SUPERCRITICAL - N) / 0.35
    return choose(
        (N <= N_S, below),
        (N <= _RESONANCE_END, maximum(resonant, 1)),
        (N < _SUPERCRITICAL, maximum(between, 1)),
        otherwise=maximum(above, 1),
    )


def _blank_factor(stage: Stage) -> Expr | float:
    web, m_n = stage.inputs.b_s, stage.mesh.m_n
    if web is None:
        return 1
    share, rim = web / stage.mesh.wheel.b, stage.inputs.need("s_R2")
    held = _("The gear blank factor covers webs of 0.2 to 1.2 face widths, so the nearest end is used.")
    stage.sheet.warn((share < 0.2) | (share > 1.2), held, field="b_s")
    return 1 + ln(clamp(share, 0.2, 1.2)) / (5 * exp(clamp(rim / m_n, 1, 100) / 5))


def _reduced_mass(stage: Stage) -> Expr:
    m1, m2 = (_mass(stage, member) for member in stage.members)
    return m1 * m2 / (m1 + m2)


def _mass(stage: Stage, member: Member) -> Quantity:
    sheet, gear, side = stage.sheet, member.gear, member.side
    d_m = side.step(sheet, "d_m{}", _("Diameter at mid-depth of the teeth"), MM, (gear.d_a + gear.d_f) / 2)
    rim = side.read(sheet, "s_R")
    ring = d_m**4 if rim is None else d_m**4 - maximum(gear.d_f - 2 * rim, 0) ** 4
    mass = PI * stage.inputs.density * ring / (8e9 * gear.d_b**2)
    return side.step(sheet, "m_star{}", _("Equivalent mass per unit width"), KG_PER_MM, mass, symbol="m_{}")
