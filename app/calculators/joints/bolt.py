"""Metric bolts that share a load equally: preloaded, fitted or loose."""

from typing import NamedTuple

import numpy as np

from app.calculators.estimates import ROUGH_MM
from app.calculators.joints.bolt_inputs import BoltInputs
from app.calculators.typed_values import auto_capacity, auto_demand
from app.catalog import TYPICAL, bolts
from app.engine import Calculator, Condition, Expr, Physics, Quantity, Refusal, Remedy, Sheet, Source, Trend, _
from app.engine.functions import PI, atan, choose, cos, degrees, maximum, minimum, sqrt, tan
from app.engine.remedies import Change, better, larger
from app.engine.tables import one_of, tabulated
from app.engine.trials import best, candidates
from app.engine.units import DEG, MM, MM2, MPA, NM, N

LEAST_THREAD = Source(_("the least first-choice thread that passes"), citable=False)
USUAL_FRICTION = 0.15
# Diameter over pitch; about that of M64×1.5.
FINEST_THREAD = 45
THICKER = _("The joint needs thicker bolts, more of them or a higher class.")


class Forces(NamedTuple):
    """On one bolt: `design` for its strength, and `swing` from the least to the greatest for its fatigue."""

    design: Expr
    swing: Expr


def calculate(sheet: Sheet, bolt: BoltInputs) -> None:
    _guard_loads(sheet, bolt)
    sheet.table(_("Forces on a bolt"))
    forces = _forces(sheet, bolt)

    sheet.table(_("Thread and strength of the bolt"))
    d = sheet.auto(bolt.d, lambda: _least_thread(sheet, bolt, forces))
    _check(sheet, bolt, d, forces)
    _designate(sheet, bolt, d)
    if bolt.joint == "preloaded":
        _tightening_torque(sheet, bolt, d)
    _warn_of_practice(sheet, bolt, d)


def _guard_loads(sheet: Sheet, bolt: BoltInputs) -> None:
    if bolt.joint == "loose":
        sheet.refuse("F_s", bolt.F_s > 0, _("A bolt that is not tightened cannot hold a shear force."))
    if bolt.joint == "fitted":
        sheet.refuse(
            "F_a", bolt.F_a > 0, _("A fitted bolt is checked in shear only. With a pull, take tightened bolts.")
        )
    if bolt.F0.given is None:
        idle = (bolt.F_a == 0) & (bolt.F_s == 0)
        sheet.refuse("F_s" if bolt.joint == "fitted" else "F_a", idle, _("Give the load on the joint."))


def _forces(sheet: Sheet, bolt: BoltInputs) -> Forces:
    def pull() -> Quantity:
        return sheet.step("F", _("Pull on one bolt"), N, bolt.F_a / bolt.count)

    def shear() -> Quantity:
        return sheet.step("Q", _("Shear force on one bolt"), N, bolt.F_s / bolt.count)

    if bolt.joint == "fitted":
        Q = shear()
        return Forces(Q, Q)
    F = pull()
    if bolt.joint == "loose":
        return Forces(sheet.step("F_design", _("Design force of the bolt"), N, F, symbol=_("F_des")), F)

    Q, chi, steady = shear(), bolt.chi, bolt.load == "steady"
    K_tight = sheet.auto(bolt.K_tight, tabulated(1.5 if steady else 3, TYPICAL))
    n_slip_min = sheet.auto(bolt.n_slip_min, tabulated(1.5 if steady else 2, TYPICAL))
    needed = maximum(K_tight * (1 - chi) * F, (1 - chi) * F + n_slip_min * Q / (bolt.planes * bolt.f))
    F0_required = sheet.step("F0_required", _("Preload against opening and slipping"), N, needed, symbol="[F0]")
    F0 = sheet.auto(bolt.F0, F0_required)
    # Once the joint has opened, the bolt takes the whole pull.
    F_bolt = sheet.step("F_bolt", _("Greatest force in the bolt"), N, maximum(F0 + chi * F, F), symbol=_("F_bolt"))
    clamping = maximum(F0 - (1 - chi) * F, 0)
    sheet.step("F_residual", _("Clamping force that is left"), N, clamping, symbol=_("F_res"))
    twisted = maximum(auto_demand(sheet, bolt.k_torsion, _twist_factor(bolt), 0.75) * F0 + chi * F, F)
    F_design = sheet.step("F_design", _("Design force of the bolt"), N, twisted, symbol=_("F_des"))
    if bolt.F0.given is not None:
        advice = _("The joint needs a greater preload or more bolts.")
        sheet.check("preload", _("The joint stays closed and does not slip"), F0_required <= F0, advice, strength=False)
    return Forces(F_design, F_bolt - F0)


def _twist_factor(bolt: BoltInputs) -> Expr:
    """The books' 1.3 is √(1 + 3(τ/σ)²) at the usual friction, and τ grows at most in step with the friction."""
    rough = sqrt(1 + 0.69 * (bolt.f_thread / USUAL_FRICTION) ** 2)
    return choose((bolt.f_thread > USUAL_FRICTION, rough), otherwise=1.3, explain=False)


def _check(sheet: Sheet, bolt: BoltInputs, d: Expr, forces: Forces) -> None:
    if bolt.pitch.given is None:
        message = _("There is no coarse thread M{d}. Give a standard diameter, or for a fine thread its pitch.", d=d)
        if bolt.joint == "fitted":
            message = _("There is no thread M{d}. The shank's diameter has an input of its own.", d=d)
        sheet.refuse("d", Condition(~one_of(d, bolts.THREADS)), message)
    sigma_y = sheet.auto(bolt.sigma_y, bolts.strength(bolt.property_class, d, "sigma_y"))
    if bolt.joint == "fitted":
        _check_shank(sheet, bolt, d, sigma_y, forces.design)
    else:
        _check_thread(sheet, bolt, d, sigma_y, forces)


def _check_thread(sheet: Sheet, bolt: BoltInputs, d: Expr, sigma_y: Expr, forces: Forces) -> None:
    P = sheet.auto(bolt.pitch, bolts.coarse_pitch(d))
    sheet.refuse("pitch", d / 4 < P, _("The pitch cannot be over a quarter of the diameter."))
    sheet.warn(d > FINEST_THREAD * P, _("So fine a thread strips before the bolt breaks."), field="pitch")
    d2 = sheet.step("d2", _("Pitch diameter of the thread"), MM, d - 0.64952 * P)
    d1 = sheet.step("d1", _("Minor diameter of the thread"), MM, d - 1.08253 * P)
    d3 = sheet.step("d3", _("Diameter at the thread's root"), MM, d - 1.22687 * P)
    A_s = sheet.step("A_s", _("Stress area"), MM2, PI * (d2 + d3) ** 2 / 16)
    A = sheet.step("A", _("Design area of the bolt"), MM2, PI * d1**2 / 4 if bolt.area == "minor" else A_s)

    sigma_allow = sheet.auto(bolt.sigma_allow, lambda: sigma_y / sheet.auto(bolt.S_min, _safety(bolt, d)))
    sheet.step("A_required", _("Area needed"), MM2, forces.design / sigma_allow, symbol="[A]")
    sigma = sheet.step("sigma", _("Tensile stress"), MPA, forces.design / A)
    sheet.check("tension", _("Tensile strength of the bolt"), sigma <= sigma_allow, THICKER)
    sheet.warn(sigma_allow > sigma_y, _("The allowed stress is above the bolt's yield strength."), field="sigma_allow")
    if bolt.load != "steady":
        sigma_a = sheet.step("sigma_a", _("Stress amplitude in the thread"), MPA, forces.swing / (2 * A_s))
        # A rolled thread's endurance, over a safety of 2.
        sigma_a_allow = auto_capacity(sheet, bolt.sigma_a_allow, 0.85 * (150 / d + 45) / 2, 2, source=TYPICAL)
        advice = _("The joint needs thicker bolts or more of them; a higher class does not help.")
        sheet.check("fatigue", _("Fatigue strength of the bolt"), sigma_a <= sigma_a_allow, advice)


def _safety(bolt: BoltInputs, d: Expr) -> Expr:
    if bolt.joint == "preloaded" and bolt.tightening == "uncontrolled":
        return bolts.uncontrolled_safety(bolt.property_class, d)
    return tabulated(1.7 if bolt.joint == "loose" else 1.5, TYPICAL)


def _check_shank(sheet: Sheet, bolt: BoltInputs, d: Expr, sigma_y: Expr, Q: Expr) -> None:
    d_shank = sheet.auto(bolt.d_shank, d)
    sheet.warn(d_shank < d, _("A fitted shank is never thinner than its thread."), field="d_shank")
    tau_allow = auto_capacity(
        sheet, bolt.tau_allow, tabulated(0.4 if bolt.load == "steady" else 0.25, TYPICAL) * sigma_y, 1.5
    )
    sheet.step(
        "d_required", _("Shank needed in shear"), ROUGH_MM, sqrt(4 * Q / (PI * tau_allow * bolt.planes)), symbol="[d_0]"
    )
    tau = sheet.step("tau", _("Shear stress"), MPA, 4 * Q / (PI * d_shank**2 * bolt.planes), symbol=_("tau_sh"))
    sheet.check("shear", _("Shear strength"), tau <= tau_allow, THICKER)
    if bolt.thickness is None:
        sheet.leave_unchecked(_("crushing of the holes"))
        return
    crushing = Q / (d_shank * bolt.thickness)
    sigma = sheet.step("sigma_bearing", _("Crushing stress"), MPA, crushing, symbol=_("sigma_cr"))
    allowed = auto_capacity(
        sheet, bolt.sigma_bearing_allow, tabulated(0.8, TYPICAL) * minimum(sigma_y, bolt.sigma_y_parts), 2.5
    )
    advice = _("The joint needs thicker bolts, more of them or thicker parts.")
    sheet.check("bearing", _("Crushing strength"), sigma <= allowed, advice)


def _least_thread(sheet: Sheet, bolt: BoltInputs, forces: Forces) -> Expr:
    """The largest if none is strong enough. A given shank takes the largest thread that goes through its hole."""
    if bolt.pitch.given is not None:
        raise Refusal.of("d", _("With a pitch given, give the thread's diameter too."))
    trial, d = sheet.trial(), candidates(bolts.FIRST_CHOICE)
    if (shank := bolt.d_shank.given) is not None:
        rank = np.where(d.value <= shank.value, -d.value, d.value)
        return tabulated(bolts.FIRST_CHOICE[best(rank)], bolts.COARSE, shank)
    _check(trial, bolt, d, forces)
    return tabulated(bolts.FIRST_CHOICE[best(np.where(trial.passed, 0, 1 / d.value))], LEAST_THREAD)


def _tightening_torque(sheet: Sheet, bolt: BoltInputs, d: Expr) -> None:
    sheet.table(_("Tightening torque"))
    F0, P, d2 = (sheet.quantities[name] for name in ("F0", "pitch", "d2"))
    psi = sheet.step("psi", _("Lead angle of the thread"), DEG, atan(P / (PI * d2)))
    rho = sheet.step(
        "rho", _("Friction angle in the thread"), DEG, atan(bolt.f_thread / cos(degrees(30))), symbol="rho′"
    )
    D_head = sheet.auto(bolt.D_head, 1.25 * d)
    sheet.warn(D_head <= d, _("The nut's bearing face must lie outside the thread."), field="D_head")
    T_thread = sheet.step("T_thread", _("Torque in the thread"), NM, F0 * d2 * tan(psi + rho) / 2000, symbol="T1")
    T_head = sheet.step("T_head", _("Torque under the nut"), NM, F0 * bolt.f_head * D_head / 2000, symbol="T2")
    sheet.step("T_tighten", _("Tightening torque"), NM, T_thread + T_head, symbol=_("T_tight"))
    scatter = _("a torque sets it only within about ±25 %, which the margins against opening and slipping must cover")
    sheet.state(_("Accuracy of the preload"), scatter)


def _designate(sheet: Sheet, bolt: BoltInputs, d: Expr) -> None:
    if sheet.single:
        pitch = bolt.pitch.given
        coarse = pitch is None or (one_of(d, bolts.THREADS) and float(pitch) == float(bolts.coarse_pitch(d)))
        thread = _("M{d}", d=d) if coarse else _("M{d}×{pitch}", d=d, pitch=pitch)
        sheet.designate(thread)
        designation = _("Bolt {thread}, property class {name}", thread=thread, name=bolt.property_class)
        sheet.state(_("Designation"), designation, outcome=True)


def _warn_of_practice(sheet: Sheet, bolt: BoltInputs, d: Expr) -> None:
    if bolt.joint == "preloaded":
        if bolt.tightening == "uncontrolled":
            sheet.warn(d < 10, _("A spanner easily overloads a bolt under M10."), field="tightening")
        proof = sheet.quantities["A_s"] * bolts.strength(bolt.property_class, d, "sigma_proof")
        message = _("The preload is over the proof load of this class, {proof} N.", proof=proof)
        sheet.warn(sheet.quantities["F0"] > proof, message, field="F0")
    if bolt.joint != "fitted" and bolt.load != "steady" and not bolts.is_hardened(bolt.property_class):
        sheet.warn(True, _("The endurance is that of hardened bolts, from class 8.8 up."), field="property_class")
    if (typed := bolt.sigma_y.given) is not None:
        listed = bolts.strength(bolt.property_class, d, "sigma_y")
        message = _("A bolt of the named class has only {listed} MPa, so a higher class is needed.", listed=listed)
        sheet.warn(typed > 1.05 * listed, message, field="sigma_y")
    if bolt.load == "shock":
        sheet.leave_unchecked(_("a shock's peak above the given load"))
    sheet.warn(
        d > 39, _("ISO 898-1 ends at M39, so the strength of a larger bolt is agreed with its maker."), field="d"
    )
    if bolt.d.given is None and bolt.d_shank.given is None:
        weak = np.False_
        for check in sheet.checks:
            weak = weak | (~check.passed & (check.name != "preload"))
        sheet.warn(Condition(weak), _("No thread up to M64 passes; the largest is shown."), field="d")


def _preload_anew(sheet: Sheet) -> list[Change]:
    return [{"F0": None}] if "F0" in sheet.inputs.plain else []


CALCULATOR = Calculator(
    slug="bolt",
    title=_("Bolted joint"),
    summary=_("Thread, preload and tightening torque of bolts under a pull or a shear force."),
    keywords=_("screw stud nut fastener metric thread ISO 898"),
    inputs=BoltInputs,
    method=calculate,
    example={"F_a": 40_000, "F_s": 3000, "count": 4},
    headline=("d", "F0", "sigma", "T_tighten"),
    unchecked=(
        _("moments on the group and prying"),
        _("loss of preload by settling and heat"),
        _("stripping of the threads"),
    ),
    detail=("d2", "d3", "A_required", "d_required", "psi", "rho", "D_head"),
    physics=Physics(
        worsen=(
            "F_a",
            "F_s",
            "f_thread",
            Trend("load", order=("steady", "varying", "shock")),
            Trend("tightening", order=("controlled", "uncontrolled")),
        ),
        improve=(
            "count",
            "f",
            "planes",
            Trend("property_class", order=("4.6", "5.6", "4.8", "5.8", "6.8")),
            Trend("property_class", order=("8.8", "10.9", "12.9")),
        ),
        held=("d",),
        steps={"sigma_y": "ISO 898-1 raises the strength of class 8.8 above M16."},
    ),
    remedies=(
        larger("d", bolts.FIRST_CHOICE, releases=("pitch", "d_shank", "D_head")),
        larger("count", range(2, 42)),
        better("property_class", ("4.6", "5.6", "4.8", "5.8", "6.8", "8.8", "10.9", "12.9"), releases=("sigma_y",)),
        better("tightening", ("uncontrolled", "controlled")),
        Remedy("F0", _preload_anew),
    ),
)
