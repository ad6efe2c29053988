"""A quarter-turn valve actuator: a screw moves a nut, which swings a yoke on the valve's stem."""

import numpy as np

from app.calculators.estimates import ROUGH_MM
from app.calculators.typed_values import auto_capacity
from app.catalog import TYPICAL, threads
from app.catalog.normal_sizes import RA40
from app.engine import (
    Auto,
    Calculator,
    Choice,
    Expr,
    Group,
    Inputs,
    Message,
    Number,
    OptionalNumber,
    Physics,
    Quantity,
    Remedy,
    Sheet,
    Trend,
    _,
)
from app.engine.expression import Bare
from app.engine.functions import PI, atan, choose, const, cos, degrees, maximum, sqrt, tan
from app.engine.remedies import Change, larger, smaller
from app.engine.tables import band, nearest, next_up, tabulated
from app.engine.units import DEG, MM, MPA, NM, ONE, RPM, SECOND, N

NUT = Group(_("Nut and friction"))
SCREW = Group(_("Strength of the screw"))
OPERATION = Group(_("Handwheel and power drive"))

_DIAMETERS, _PITCHES = np.array(threads.PREFERRED).T
_PITCH_DIAMETERS = _DIAMETERS - _PITCHES / 2
_ELASTIC_MODULUS = 210_000  # MPa


class YokeInputs(Inputs):
    T = Number(_("Torque at the valve stem"), NM, above=0, max=1e7)
    arm = Number(_("Distance from the screw's axis to the stem"), MM, min=1, max=10_000, symbol="a")
    angle = Number(
        _("Angle of the yoke from mid-travel"),
        DEG,
        default=45,
        min=0,
        max=80,
        symbol="alpha",
        help=_("At the end of the stroke. A quarter turn runs from −45° to +45°."),
    )
    thread = Choice(
        _("Trapezoidal thread"),
        {"auto": _("the least that holds")}
        | {name: _("Tr{d}×{pitch}", d=d, pitch=pitch) for name, (d, pitch) in threads.SIZES.items()},
        default="auto",
    )
    starts = Number(_("Starts of the thread"), default=1, min=1, max=12, whole=True, symbol="z")

    f = Number(
        _("Friction coefficient in the thread"),
        default=0.1,
        min=0,
        max=1,
        group=NUT,
        help=_("About 0.1 for greased steel on bronze, and 0.15 on cast iron."),
    )
    nut_ratio = Number(_("Nut height over pitch diameter"), default=2, min=0.5, max=5, symbol="psi_H", group=NUT)

    sigma_y = Number(
        _("Yield strength of the screw"), MPA, default=355, min=100, max=2000, symbol=_("sigma_y"), group=SCREW
    )
    safety = Number(_("Least safety of the screw"), default=3, min=1, max=10, symbol="[n]", group=SCREW)

    hand_force = Number(
        _("Force on the handwheel's rim"), N, default=150, above=0, max=5000, symbol=_("F_hand"), group=OPERATION
    )
    handwheel = OptionalNumber(_("Handwheel diameter"), MM, min=10, max=5000, symbol=_("D_hand"), group=OPERATION)
    n_screw = OptionalNumber(_("Speed of the screw"), RPM, min=0.01, max=10_000, symbol="n", group=OPERATION)
    T_drive = OptionalNumber(
        _("Torque that the drive gives to the screw"), NM, above=0, max=1e7, symbol=_("T_drive"), group=OPERATION
    )

    d2 = Auto(_("Pitch diameter of the thread"), MM, min=1, max=1000)
    pitch = Auto(_("Pitch of the thread"), MM, min=0.1, max=100, symbol="P")
    p_allow = Auto(_("Allowed pressure in the thread"), MPA, above=0, max=200)
    buckling_length = Auto(
        _("Buckling length"),
        MM,
        min=0,
        max=1e6,
        symbol=_("l_buck"),
        help=_("The nut's travel, as for a screw pinned at both ends. Twice that for a screw with a free end."),
    )


def calculate(sheet: Sheet, yoke: YokeInputs) -> None:
    sheet.table(_("Forces on the yoke and the screw"))
    alpha = yoke.angle
    normal = sheet.step("N", _("Force of the nut on the yoke"), N, 1000 * yoke.T * cos(alpha) / yoke.arm)
    F = sheet.step("F", _("Axial force on the screw"), N, normal * cos(alpha))
    F_max = sheet.step("F_max", _("Axial force at mid-travel"), N, 1000 * yoke.T / yoke.arm)
    travel = sheet.step("travel", _("Travel of the nut"), MM, 2 * yoke.arm * tan(alpha), symbol="S")

    sheet.table(_("Screw and nut"))
    p_allow = auto_capacity(sheet, yoke.p_allow, tabulated(10, TYPICAL), 2.5)
    d3_min = _least_core(sheet, yoke, F_max, sheet.auto(yoke.buckling_length, travel))
    d2, pitch = _thread(sheet, yoke, F_max, p_allow, d3_min)
    _guard_pitch(sheet, yoke, d2, pitch)
    # The flanks bear over half a pitch, on H/P turns.
    p = sheet.step("p", _("Pressure in the thread"), MPA, 2 * F_max / (PI * yoke.nut_ratio * d2**2))
    advice = _("The nut wears fast: it needs a larger thread or more height.")
    sheet.check("wear", _("Wear resistance of the thread"), p <= p_allow, advice, strength=False)

    psi = sheet.step("psi", _("Lead angle of the thread"), DEG, atan(yoke.starts * pitch / (PI * d2)))
    rho = sheet.step("rho", _("Reduced angle of friction"), DEG, atan(yoke.f / cos(degrees(15))))
    sheet.refuse("starts", psi + rho >= 90, _("The lead is so steep that no torque can move the nut."))

    def torque(name: str, force: Quantity, symbol: str | Message, of: Message) -> Quantity:
        return sheet.step(name, _("Torque on the screw"), NM, force * d2 / 2000 * tan(psi + rho), symbol=symbol, of=of)

    torque("T_screw", F, _("T_screw"), _("end of the stroke"))
    T_max = torque("T_screw_max", F_max, "T_max", _("mid-travel"))
    sheet.step("eta", _("Efficiency of the screw"), ONE, tan(psi) / tan(psi + rho))
    _state_locking(sheet, psi, rho)

    sheet.table(_("Strength of the screw"))
    d3 = sheet.step("d3", _("Core diameter of the screw"), MM, _core(d2, pitch))
    stress = sqrt((4 * F_max / (PI * d3**2)) ** 2 + 3 * (16000 * T_max / (PI * d3**3)) ** 2)
    sigma = sheet.step("sigma", _("Equivalent stress in the screw"), MPA, stress, symbol=_("sigma_eq"))
    allowed = sheet.step("sigma_allow", _("Allowed stress in the screw"), MPA, yoke.sigma_y / yoke.safety)
    advice = _("The screw needs a larger thread.")
    sheet.check("strength", _("Strength of the screw"), sigma <= allowed, advice)
    sheet.check("buckling", _("Stability of the screw"), d3 >= d3_min, advice, strength=False)
    _operation(sheet, yoke, travel, pitch, T_max)


def _least_core(sheet: Sheet, yoke: YokeInputs, F: Quantity, length: Quantity) -> Quantity:
    """Against buckling: by Euler up to half the yield stress, and by Johnson's parabola above it."""
    E = sheet.step("E", _("Modulus of elasticity"), MPA, tabulated(_ELASTIC_MODULUS, TYPICAL))
    load, sigma_y = yoke.safety * F, yoke.sigma_y
    euler = (64 * load * length**2 / (PI**3 * E)) ** const(0.25)
    johnson = sqrt(4 * load / (PI * sigma_y) + 4 * sigma_y * length**2 / (PI**2 * E))
    least = choose((8 * load <= PI * euler**2 * sigma_y, euler), otherwise=johnson, explain=False)
    return sheet.step("d3_min", _("Least core diameter against buckling"), ROUGH_MM, least)


def _core(d2: Expr, pitch: Expr) -> Expr:
    clearance = band(pitch, tuple(threads.CLEARANCES), tuple(threads.CLEARANCES.values()), threads.TRAPEZOIDAL)
    return d2 - 0.5 * pitch - 2 * clearance


def _guard_pitch(sheet: Sheet, yoke: YokeInputs, d2: Quantity, pitch: Quantity) -> None:
    too_coarse = _("The pitch must be less than the pitch diameter ({d2} mm).", d2=d2)
    sheet.refuse("d2" if yoke.pitch.given is None else "pitch", (pitch >= d2) | (_core(d2, pitch) <= 0), too_coarse)
    if yoke.thread != "auto":
        d, listed = threads.SIZES[yoke.thread]
        other = _("The given size is taken in place of that of the chosen thread.")
        sheet.warn(pitch != listed, other, field="pitch")
        sheet.warn(abs(d2 - (d - pitch / 2)) > 0.01, other, field="d2")


def _state_locking(sheet: Sheet, psi: Quantity, rho: Quantity) -> None:
    with sheet.when(psi <= rho):
        sheet.state(_("Self-locking"), _("The screw locks itself, since ψ ≤ ρ."))
    with sheet.when(psi > rho):
        sheet.state(_("Self-locking"), _("The screw does not lock itself, since ψ > ρ: the valve needs a brake."))


def _thread(
    sheet: Sheet, yoke: YokeInputs, F_max: Quantity, p_allow: Quantity, d3_min: Quantity
) -> tuple[Quantity, Quantity]:
    """The pitch diameter and the pitch."""
    if (d2 := yoke.d2.given) is not None and yoke.thread == "auto":
        d2 = sheet.auto(yoke.d2, d2)
        closest = nearest(d2, _PITCH_DIAMETERS, threads.TRAPEZOIDAL)
        usual = np.interp(closest.value, _PITCH_DIAMETERS, _PITCHES)
        return d2, sheet.auto(yoke.pitch, tabulated(usual, threads.TRAPEZOIDAL, d2, caveats=closest.caveats))
    major: Expr
    if yoke.thread == "auto":
        needed = sqrt(2 * F_max / (PI * yoke.nut_ratio * p_allow))
        d2_min = sheet.step("d2_min", _("Least pitch diameter against wear"), ROUGH_MM, needed)
        major = _least_thread(yoke, d2_min, d3_min)
        listed = tabulated(np.interp(major.value, _DIAMETERS, _PITCHES), threads.TRAPEZOIDAL)
    else:
        major, listed = (tabulated(size, threads.TRAPEZOIDAL) for size in threads.SIZES[yoke.thread])
    d = sheet.step("d", _("Major diameter of the thread"), MM, major)
    pitch = sheet.auto(yoke.pitch, listed)
    if sheet.single and yoke.d2.given is None:
        _designate(sheet, float(d), float(pitch), float(yoke.starts))
    return sheet.auto(yoke.d2, d - 0.5 * pitch), pitch


def _designate(sheet: Sheet, d: float, pitch: float, starts: float) -> None:
    several = _("Tr{d}×{lead}(P{pitch})", d=d, lead=starts * pitch, pitch=pitch)
    name = _("Tr{d}×{pitch}", d=d, pitch=pitch) if starts == 1 else several
    sheet.designate(name)
    sheet.state(_("Trapezoidal thread"), name, outcome=True)


def _least_thread(yoke: YokeInputs, d2_min: Quantity, d3_min: Quantity) -> Expr:
    """The major diameter that resists wear and buckling, with its preferred pitch or the given one."""
    if (pitch := yoke.pitch.given) is None:
        cores = _core(Bare(_PITCH_DIAMETERS), Bare(_PITCHES)).value
        needed = np.maximum(d2_min.value, np.interp(d3_min.value, cores, _PITCH_DIAMETERS, right=np.inf))
        found = band(Bare(needed), _PITCH_DIAMETERS, _DIAMETERS, threads.TRAPEZOIDAL)
    else:
        found = next_up(maximum(d2_min, d3_min - _core(const(0), pitch)) + pitch / 2, _DIAMETERS, threads.TRAPEZOIDAL)
    return tabulated(found.value, threads.TRAPEZOIDAL, d2_min, d3_min)


def _operation(sheet: Sheet, yoke: YokeInputs, travel: Quantity, pitch: Quantity, T_max: Quantity) -> None:
    sheet.table(_("Stroke and operation"))
    turns = sheet.step("turns", _("Turns of the screw"), ONE, travel / (yoke.starts * pitch), symbol="i")
    if yoke.n_screw is not None:
        sheet.step("stroke_time", _("Time of the stroke"), SECOND, 60 * turns / yoke.n_screw, symbol="t")
        v = PI * sheet.quantities["d2"] * yoke.n_screw / 60000
        fast = _(
            "The thread slides at {v} m/s. The allowed pressure is for slow screws, and the nut may overheat.", v=v
        )
        sheet.warn(v > 1, fast, field="n_screw")
    if (wheel := yoke.handwheel) is not None:
        by_hand = yoke.hand_force * wheel / 2000
        T_hand = sheet.step("T_hand", _("Torque from the handwheel"), NM, by_hand, symbol=_("T_hand"))
        label = _("Force on the rim needed at mid-travel")
        needed = sheet.step("hand_force_needed", label, N, 2000 * T_max / wheel, symbol=_("F_req"))
        too_weak = _(
            "The handwheel cannot move the valve: it takes {force} N, so a larger one or a gear is needed.",
            force=needed,
        )
        sheet.warn(T_hand < T_max, too_weak, field="handwheel")
    if yoke.T_drive is None:
        sheet.leave_unchecked(_("the drive's torque"))
    else:
        advice = _("The actuator needs a stronger drive, a longer arm or a finer lead.")
        sheet.check("drive", _("The drive turns the screw"), T_max <= yoke.T_drive, advice, strength=False)


def _larger_thread(sheet: Sheet) -> list[Change]:
    names = {size: name for name, size in threads.SIZES.items()}
    larger_ones = (size for size in threads.PREFERRED if size[0] - size[1] / 2 > sheet["d2"])
    return [{"thread": names[size], "d2": None, "pitch": None} for size in larger_ones]


def _longer_arm(sheet: Sheet) -> list[Change]:
    """With the present thread, then with one that is found anew for the longer screw."""
    anew = dict.fromkeys(("thread", "d2", "pitch", "buckling_length"))
    arms = [float(arm) for arm in RA40 if sheet["arm"] < arm <= 3 * sheet["arm"]]
    return [{"arm": arm} for arm in arms] + [{"arm": arm, **anew} for arm in arms]


CALCULATOR = Calculator(
    slug="screw-yoke",
    title=_("Screw and yoke actuator"),
    summary=_("Forces, screw torque, self-locking and stroke time of a quarter-turn valve actuator."),
    keywords=_("ball valve scotch yoke lead screw nut trapezoidal thread handwheel"),
    inputs=YokeInputs,
    method=calculate,
    example={"T": 2500, "arm": 200, "handwheel": 400, "n_screw": 135, "T_drive": 30},
    headline=("F", "T_screw", "T_screw_max", "eta"),
    unchecked=(
        _("strength of the yoke, the stem and the nut's body"),
        _("friction in the slot and the thrust bearing"),
        _("bending of the screw by the side force"),
    ),
    detail=("turns",),
    physics=Physics(
        worsen=("T", "f", "starts", "buckling_length"),
        improve=(
            "nut_ratio",
            "sigma_y",
            Trend("arm", checks=("wear", "strength", "drive")),
            Trend("d2", checks=("wear", "strength", "buckling")),
        ),
        held=("d2", "pitch", "buckling_length"),
        steps={"d3": "The clearance at the root goes in steps with the pitch."},
    ),
    remedies=(
        Remedy("thread", _larger_thread),
        Remedy("arm", _longer_arm),
        smaller("starts", range(1, 12)),
        larger("nut_ratio", (1.5, 2, 2.5)),
    ),
)
