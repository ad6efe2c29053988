"""A quarter-turn valve actuator: a screw moves a nut, which swings a yoke on the valve's stem."""

import numpy as np

from app.catalog import TYPICAL, threads
from app.engine import (
    Auto,
    Calculator,
    Choice,
    Expr,
    Group,
    Inputs,
    Number,
    OptionalNumber,
    Quantity,
    Sheet,
    _,
)
from app.engine.functions import PI, atan, cos, degrees, sqrt, tan
from app.engine.tables import band, nearest, tabulated
from app.engine.units import DEG, MM, MPA, NM, ONE, RPM, SECOND, N

NUT = Group(_("Nut and friction"))
OPERATION = Group(_("Handwheel and power drive"))

_DIAMETERS, _PITCHES = np.array(threads.PREFERRED).T
_PITCH_DIAMETERS = _DIAMETERS - _PITCHES / 2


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
        {"auto": _("the least that resists wear")}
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


def calculate(sheet: Sheet, yoke: YokeInputs) -> None:
    sheet.table(_("Forces on the yoke and the screw"))
    alpha = yoke.angle
    normal = sheet.step("N", _("Force of the nut on the yoke"), N, 1000 * yoke.T * cos(alpha) / yoke.arm)
    F = sheet.step("F", _("Axial force on the screw"), N, normal * cos(alpha))
    F_max = sheet.step("F_max", _("Axial force at mid-travel"), N, 1000 * yoke.T / yoke.arm)

    sheet.table(_("Screw and nut"))
    p_allow = sheet.auto(yoke.p_allow, tabulated(10, TYPICAL))
    d2, pitch = _thread(sheet, yoke, F_max, p_allow)
    too_coarse = _("The pitch must be less than the pitch diameter ({d2} mm).", d2=d2)
    sheet.refuse("d2" if yoke.pitch.given is None else "pitch", pitch >= d2, too_coarse)
    # The flanks bear over half a pitch, on H/P turns.
    p = sheet.step("p", _("Pressure in the thread"), MPA, 2 * F_max / (PI * yoke.nut_ratio * d2**2))
    sheet.warn(
        p > p_allow,
        _("The thread's pressure is above {limit} MPa, so the nut wears fast.", limit=p_allow),
        field="thread",
    )

    psi = sheet.step("psi", _("Lead angle of the thread"), DEG, atan(yoke.starts * pitch / (PI * d2)))
    rho = sheet.step("rho", _("Reduced angle of friction"), DEG, atan(yoke.f / cos(degrees(15))))
    sheet.refuse("starts", psi + rho >= 90, _("The lead is so steep that no torque can move the nut."))
    label = _("Torque on the screw")
    sheet.step("T_screw", label, NM, F * d2 / 2000 * tan(psi + rho), symbol=_("T_screw"), of=_("end of the stroke"))
    T_max = sheet.step("T_screw_max", label, NM, F_max * d2 / 2000 * tan(psi + rho), symbol="T_max", of=_("mid-travel"))
    sheet.step("eta", _("Efficiency of the screw"), ONE, tan(psi) / tan(psi + rho))
    with sheet.when(psi <= rho):
        sheet.state(_("Self-locking"), _("The screw locks itself, since ψ ≤ ρ."))
    with sheet.when(psi > rho):
        sheet.state(_("Self-locking"), _("The screw does not lock itself, since ψ > ρ: the valve needs a brake."))
    _operation(sheet, yoke, pitch, T_max)


def _thread(sheet: Sheet, yoke: YokeInputs, F_max: Quantity, p_allow: Quantity) -> tuple[Quantity, Quantity]:
    """The pitch diameter and the pitch."""
    if (d2 := yoke.d2.given) is not None and yoke.thread == "auto":
        d2 = sheet.auto(yoke.d2, d2)
        closest = nearest(d2, _PITCH_DIAMETERS, threads.TRAPEZOIDAL)
        usual = np.interp(closest.value, _PITCH_DIAMETERS, _PITCHES)
        return d2, sheet.auto(yoke.pitch, tabulated(usual, threads.TRAPEZOIDAL, d2, caveats=closest.caveats))
    major: Expr
    if yoke.thread == "auto":
        needed = sqrt(2 * F_max / (PI * yoke.nut_ratio * p_allow))
        d2_min = sheet.step("d2_min", _("Least pitch diameter against wear"), MM, needed)
        major = band(d2_min, _PITCH_DIAMETERS, _DIAMETERS, threads.TRAPEZOIDAL)
        listed = tabulated(np.interp(major.value, _DIAMETERS, _PITCHES), threads.TRAPEZOIDAL)
    else:
        major, listed = (tabulated(size, threads.TRAPEZOIDAL) for size in threads.SIZES[yoke.thread])
    d = sheet.step("d", _("Major diameter of the thread"), MM, major)
    pitch = sheet.auto(yoke.pitch, listed)
    return sheet.auto(yoke.d2, d - 0.5 * pitch), pitch


def _operation(sheet: Sheet, yoke: YokeInputs, pitch: Quantity, T_max: Quantity) -> None:
    sheet.table(_("Stroke and operation"))
    travel = sheet.step("travel", _("Travel of the nut"), MM, 2 * yoke.arm * tan(yoke.angle), symbol="S")
    turns = sheet.step("turns", _("Turns of the screw"), ONE, travel / (yoke.starts * pitch), symbol="i")
    if yoke.n_screw is not None:
        sheet.step("stroke_time", _("Time of the stroke"), SECOND, 60 * turns / yoke.n_screw, symbol="t")
    if (wheel := yoke.handwheel) is not None:
        by_hand = yoke.hand_force * wheel / 2000
        T_hand = sheet.step("T_hand", _("Torque from the handwheel"), NM, by_hand, symbol=_("T_hand"))
        label = _("Force on the rim needed at mid-travel")
        needed = sheet.step("hand_force_needed", label, N, 2000 * T_max / wheel, symbol=_("F_req"))
        too_weak = _(
            "The handwheel cannot move the valve: it takes {force} N. Enlarge it or gear it down.", force=needed
        )
        sheet.warn(T_hand < T_max, too_weak, field="handwheel")
    if yoke.T_drive is not None:
        advice = _("Take a stronger drive, a longer arm or a finer lead.")
        sheet.check("drive", _("The drive turns the screw"), T_max <= yoke.T_drive, advice, strength=False)


CALCULATOR = Calculator(
    slug="screw-yoke",
    title=_("Screw and yoke actuator"),
    summary=_("Forces, screw torque, self-locking and stroke time of a quarter-turn valve actuator."),
    keywords=_("ball valve scotch yoke lead screw nut trapezoidal thread handwheel"),
    inputs=YokeInputs,
    method=calculate,
    example={"T": 2500, "arm": 200, "handwheel": 400, "n_screw": 135, "T_drive": 30},
    headline=("F", "T_screw", "T_screw_max", "eta"),
)
