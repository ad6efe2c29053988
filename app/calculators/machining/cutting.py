"""Cutting conditions of turning, drilling, milling and grinding by the handbook's power laws."""

import numpy as np

from app.calculators.machining.cutting_inputs import (
    ABRASIVE,
    BORING,
    DRILLING,
    DRILLS,
    INTERNAL,
    LATHE,
    MILLING,
    OPENING_OUT,
    PLUNGE,
    CuttingInputs,
)
from app.calculators.rotation import power_of, rim_speed
from app.catalog import TYPICAL, motors
from app.catalog.cutting import BORING_SPEED, GEARED_MACHINE, PRESETS, RANGES, SPINDLE_SPEEDS
from app.catalog.normal_sizes import RA40
from app.engine import Calculator, Condition, Expr, Physics, Quantity, Remedy, Sheet, Source, _
from app.engine.functions import PI, ceil
from app.engine.remedies import Change, larger, smaller
from app.engine.tables import nearest, tabulated
from app.engine.units import KW, M_PER_MIN, M_PER_S, MINUTE, MM, NM, ONE, RPM, N, Unit

MM_PER_MIN = Unit(_("mm/min"), M_PER_MIN.dimension, M_PER_MIN.factor / 1000)
OWN_MACHINE = Source(_("the machine tool's data sheet"), citable=False)
# Handbooks let the spindle run this much faster than designed.
_OVERSPEED = 1.05
_FEEDS = [round(speed / 1000, 4) for speed in SPINDLE_SPEEDS if speed >= 20]


def calculate(sheet: Sheet, cut: CuttingInputs) -> None:
    _refuse_impossible_cut(sheet, cut)
    _warn_outside_presets(sheet, cut)
    sheet.table(_("Cutting speed"))
    needed = _grind(sheet, cut) if cut.operation in ABRASIVE else _cut_with_edge(sheet, cut)
    power = sheet.step("power", _("Cutting power"), KW, needed, symbol="N")
    if cut.machine_power is None:
        sheet.leave_unchecked(_("the machine's power"))
        return
    at_spindle = cut.machine_power * cut.efficiency
    available = sheet.step("spindle_power", _("Power at the spindle"), KW, at_spindle, symbol=_("N_sp"))
    advice = _("The cut needs a lower speed or feed, or a stronger machine.")
    sheet.check("power", _("The machine's power suffices"), power <= available, advice, strength=False)


def _cut_with_edge(sheet: Sheet, cut: CuttingInputs) -> Expr:
    """Turning, drilling and milling. Returns the power."""
    if cut.operation in OPENING_OUT:
        sheet.step("depth", _("Depth of cut"), MM, (cut.D - cut.d_hole) / 2, symbol="t")
    T, m, design_speed = _design_speed(sheet, cut)
    v_design = sheet.step("v_design", _("Design cutting speed"), M_PER_MIN, design_speed, symbol=_("v_des"))
    n_design, n = _spindle_speed(sheet, cut, v_design)
    v = sheet.step("v", _("Actual cutting speed"), M_PER_MIN, PI * cut.D * n / 1000)
    life = sheet.step("life", _("Tool life at this speed"), MINUTE, T * (v_design / v) ** (1 / m), symbol=_("T_act"))
    message = _("The spindle is over 5% faster than designed, so the tool lasts only {life} min.", life=life)
    sheet.warn(n > _OVERSPEED * n_design, message, field="n")
    feed_rate = _feed_rate(sheet, cut.s_z * cut.z * n if cut.operation == MILLING else cut.feed * n)
    if cut.length is not None:
        _main_time(sheet, cut.length * cut.passes / feed_rate)

    sheet.table(_("Cutting force and power"))
    return _drilling_power(sheet, cut, n) if cut.operation in DRILLS else _tangential_power(sheet, cut, n, v)


def _grind(sheet: Sheet, cut: CuttingInputs) -> Expr:
    """Cylindrical grinding, where `n` and `v` are the work's. Returns the power."""
    rim = rim_speed(cut.wheel_D, cut.wheel_n)
    v_wheel = sheet.step("v_wheel", _("Rim speed of the grinding wheel"), M_PER_S, rim, symbol=_("v_grind"))
    advice = _("The wheel may burst: it must run slower.")
    sheet.check("wheel", _("Strength of the grinding wheel"), v_wheel <= cut.wheel_v_allow, advice)
    _n_design, n = _spindle_speed(sheet, cut, cut.v_work)
    v = sheet.step("v", _("Actual speed of the work"), M_PER_MIN, PI * cut.D * n / 1000)
    if cut.operation == PLUNGE:
        width, feed_rate = cut.wheel_width, _feed_rate(sheet, cut.depth * n)
        if cut.stock is not None:
            _main_time(sheet, cut.k_spark * cut.stock / feed_rate)
    else:
        width, feed_rate = cut.traverse, _feed_rate(sheet, cut.traverse * n)
        if cut.stock is not None or cut.length is not None:
            strokes = sheet.step("strokes", _("Number of passes"), ONE, ceil(cut.need("stock") / cut.depth), symbol="i")
            _main_time(sheet, cut.k_spark * cut.need("length") * strokes / feed_rate)

    sheet.table(_("Cutting force and power"))
    sheet.leave_unchecked(_("grinding burns"))
    C_N, r, x, y, q = _constants(sheet, cut, "C_N", "r_N", "x_N", "y_N", "q_N")
    return C_N * v**r * cut.depth**x * width**y * cut.D**q * cut.K_p


def _spindle_speed(sheet: Sheet, cut: CuttingInputs, v_design: Quantity) -> tuple[Quantity, Quantity]:
    """The design speed, and the one that is taken."""
    n_design = sheet.step("n_design", _("Design spindle speed"), RPM, 1000 * v_design / (PI * cut.D), symbol=_("n_des"))
    n = sheet.auto(cut.n, lambda: _machine_speed(n_design, cut.speeds))
    if cut.n.given is not None and cut.speeds:
        missing = Condition(~np.isclose(_machine_speed(n, cut.speeds).value, n.value))
        sheet.warn(missing, _("The machine has no speed of {n} rpm.", n=n), field="n")
    return n_design, n


def _feed_rate(sheet: Sheet, advance: Expr) -> Quantity:
    return sheet.step("feed_rate", _("Feed per minute"), MM_PER_MIN, advance, symbol=_("S_minute"))


def _main_time(sheet: Sheet, time: Expr) -> None:
    t_main = sheet.step("t_main", _("Main (cutting) time"), MINUTE, time, symbol=_("t_main"))
    sheet.offer(_("Find the time standard"), "piece-time", {"t_main": t_main})


def _refuse_impossible_cut(sheet: Sheet, cut: CuttingInputs) -> None:
    if cut.operation in OPENING_OUT:
        sheet.refuse("d_hole", cut.d_hole >= cut.D, _("The hole must be smaller than the tool that opens it out."))
    elif cut.operation == MILLING:
        across = "B" if cut.cutter == "face" else "depth"
        sheet.refuse(across, cut.read(across) > cut.D, _("The cut cannot span more than the cutter's diameter."))
    elif cut.operation != DRILLING:
        sheet.refuse("depth", cut.depth > cut.D / 2, _("The cut cannot be deeper than the work's radius."))
    if cut.operation == INTERNAL:
        sheet.refuse("wheel_D", cut.wheel_D >= cut.D, _("The wheel must be smaller than the hole."))
    if cut.operation in ABRASIVE and cut.operation != PLUNGE:
        sheet.refuse("traverse", cut.traverse > cut.wheel_width, _("The traverse cannot exceed the wheel's width."))


def _tool(cut: CuttingInputs) -> str:
    return cut.cutter if cut.operation == MILLING else cut.operation


def _warn_outside_presets(sheet: Sheet, cut: CuttingInputs) -> None:
    if not {"C_v", "C_p"} <= cut.plain.keys() and "C_N" not in cut.plain:
        for name, (low, high) in RANGES[_tool(cut)].items():
            value, label = cut.read(name), cut.fields[name].label
            message = _("“{label}” is outside the presets' range of {low} to {high}.", label=label, low=low, high=high)
            sheet.warn((value < low) | (value > high), message, field=name)
    if cut.operation == DRILLING:
        # An envelope of the handbooks' greatest feeds in steel.
        sheet.warn(cut.feed > 0.08 * cut.D**0.65, _("So coarse a feed may break a drill of this size."), field="feed")
        if cut.length is not None:
            deep = _("A hole this deep needs a correction of the speed, down to 0.6 at ten diameters.")
            sheet.warn((cut.length > 4 * cut.D) & (cut.K_v >= 1), deep, field="K_v")


def _constants(sheet: Sheet, cut: CuttingInputs, *names: str) -> list[Quantity]:
    """A formula's coefficient and exponents: the user's, or the preset's."""
    preset, feed = PRESETS[_tool(cut)], cut.s_z if cut.operation == MILLING else cut.feed
    left = [name for name in names if name not in cut.plain]
    message = _("The constants of a formula belong together, but {names} still come from the preset.", names=left)
    sheet.warn(0 < len(left) < len(names), message, field=names[0])
    return [sheet.auto(cut.read(name), preset.constant(name, feed)) for name in names]


def _design_speed(sheet: Sheet, cut: CuttingInputs) -> tuple[Quantity, Quantity, Expr]:
    """The tool life, its exponent, and the speed at which the tool lasts that long."""
    (T,) = _constants(sheet, cut, "tool_life")
    if cut.operation in LATHE:
        C_v, m, x, y = _constants(sheet, cut, "C_v", "m", "x", "y")
        outer = C_v * cut.K_v / (T**m * cut.depth**x * cut.feed**y)
        return T, m, tabulated(BORING_SPEED, TYPICAL) * outer if cut.operation == BORING else outer
    if cut.operation in OPENING_OUT:
        C_v, m, q, x, y = _constants(sheet, cut, "C_v", "m", "q", "x", "y")
        return T, m, C_v * cut.D**q * cut.K_v / (T**m * sheet.quantities["depth"] ** x * cut.feed**y)
    if cut.operation == DRILLING:
        C_v, m, q, y = _constants(sheet, cut, "C_v", "m", "q", "y")
        return T, m, C_v * cut.D**q * cut.K_v / (T**m * cut.feed**y)
    C_v, m, q, x, y, u, p = _constants(sheet, cut, "C_v", "m", "q", "x", "y", "u", "p")
    return T, m, C_v * cut.D**q * cut.K_v / (T**m * cut.depth**x * cut.s_z**y * cut.B**u * cut.z**p)


def _machine_speed(wanted: Quantity, speeds: list[Quantity]) -> Expr:
    if not speeds:
        return nearest(wanted, SPINDLE_SPEEDS, GEARED_MACHINE)
    best = speeds[0].value
    for speed in speeds[1:]:
        best = np.where(abs(speed.value - wanted.value) < abs(best - wanted.value), speed.value, best)
    return tabulated(best, OWN_MACHINE, wanted)


def _tangential_power(sheet: Sheet, cut: CuttingInputs, n: Quantity, v: Quantity) -> Expr:
    if cut.operation in LATHE:
        C_p, x, y, n_p = _constants(sheet, cut, "C_p", "x_p", "y_p", "n_p")
        force = 10 * C_p * cut.depth**x * cut.feed**y * v**n_p * cut.K_p
    else:
        C_p, x, y, u, q, w = _constants(sheet, cut, "C_p", "x_p", "y_p", "u_p", "q_p", "w_p")
        force = 10 * C_p * cut.depth**x * cut.s_z**y * cut.B**u * cut.z * cut.K_p / (cut.D**q * n**w)
    P_z = sheet.step("P_z", _("Tangential cutting force"), N, force)
    _write_torque(sheet, P_z * cut.D / 2000)
    return P_z * v / 60000


def _drilling_power(sheet: Sheet, cut: CuttingInputs, n: Quantity) -> Expr:
    def load(kind: str) -> Expr:
        if cut.operation == DRILLING:
            C, q, y = _constants(sheet, cut, f"C_{kind}", f"q_{kind}", f"y_{kind}")
            return 10 * C * cut.D**q * cut.feed**y * cut.K_p
        C, q, x, y = _constants(sheet, cut, f"C_{kind}", f"q_{kind}", f"x_{kind}", f"y_{kind}")
        return 10 * C * cut.D**q * sheet.quantities["depth"] ** x * cut.feed**y * cut.K_p

    torque = _write_torque(sheet, load("M"))
    sheet.step("P_o", _("Thrust of the drill"), N, load("p"))
    return power_of(torque, n)


def _write_torque(sheet: Sheet, torque: Expr) -> Quantity:
    return sheet.step("torque", _("Torque on the spindle"), NM, torque, symbol="M")


def _slower(sheet: Sheet) -> list[Change]:
    speeds = sheet.inputs.plain.get("speeds") or SPINDLE_SPEEDS
    return [{"n": float(n)} for n in sorted(speeds, reverse=True) if n < sheet["n"]]


CALCULATOR = Calculator(
    slug="cutting",
    title=_("Cutting conditions"),
    summary=_("Speed, force, power and cutting time of turning, drilling, milling and grinding."),
    keywords=_("lathe drill mill bore grind wheel feed speed tool life spindle machining"),
    inputs=CuttingInputs,
    method=calculate,
    example={"operation": "turning", "D": 80, "depth": 2.5, "feed": 0.5, "length": 180, "machine_power": 10},
    headline=("v", "n", "power", "t_main"),
    unchecked=(
        _("the spindle's torque and the feed force"),
        _("strength of the tool"),
        _("chatter and the roughness of the surface"),
    ),
    detail=("life", "torque"),
    physics=Physics(
        worsen=("depth", "feed", "n", "K_p"),
        improve=("machine_power", "efficiency"),
        held=("n",),
        steps=dict.fromkeys(("C_v", "y"), "The handbook changes its constants at certain feeds.")
        | {"n": "A geared machine has a series of speeds.", "strokes": "Passes are whole."},
    ),
    remedies=(
        Remedy("n", _slower),
        smaller("feed", _FEEDS),
        smaller("s_z", _FEEDS),
        smaller("traverse", RA40),
        smaller("wheel_n", [100 * size for size in RA40]),
        larger("machine_power", [motor.power for motor in motors.motors("4A", 1500)]),
    ),
)
