"""Cutting conditions of turning, drilling and milling by the handbook's power laws."""

import numpy as np

from app.calculators.machining.cutting_inputs import DRILLING, MILLING, TURNING, CuttingInputs
from app.catalog.cutting import GEARED_MACHINE, PRESETS, SPINDLE_SPEEDS
from app.engine import Calculator, Expr, Quantity, Sheet, Source, _
from app.engine.functions import PI
from app.engine.tables import nearest, tabulated
from app.engine.units import KW, M_PER_MIN, MINUTE, NM, RPM, N, Unit

MM_PER_MIN = Unit(_("mm/min"), M_PER_MIN.dimension, M_PER_MIN.factor / 1000)
OWN_MACHINE = Source(_("the machine tool's data sheet"), citable=False)
# Handbooks let the spindle run this much faster than designed.
_OVERSPEED = 1.05


def calculate(sheet: Sheet, cut: CuttingInputs) -> None:
    _refuse_impossible_cut(sheet, cut)
    sheet.table(_("Cutting speed"))
    T, m, design_speed = _design_speed(sheet, cut)
    v_design = sheet.step("v_design", _("Design cutting speed"), M_PER_MIN, design_speed, symbol=_("v_des"))
    n_design = sheet.step("n_design", _("Design spindle speed"), RPM, 1000 * v_design / (PI * cut.D), symbol=_("n_des"))
    n = sheet.auto(cut.n, lambda: _machine_speed(n_design, cut.speeds))
    v = sheet.step("v", _("Actual cutting speed"), M_PER_MIN, PI * cut.D * n / 1000)
    life = sheet.step("life", _("Tool life at this speed"), MINUTE, T * (v_design / v) ** (1 / m), symbol=_("T_act"))
    message = _("The spindle is over 5% faster than designed, so the tool lasts only {life} min.", life=life)
    sheet.warn(n > _OVERSPEED * n_design, message, field="n")
    advance = cut.s_z * cut.z * n if cut.operation == MILLING else cut.feed * n
    feed_rate = sheet.step("feed_rate", _("Feed per minute"), MM_PER_MIN, advance, symbol=_("S_minute"))
    if cut.length is not None:
        time = cut.length * cut.passes / feed_rate
        t_main = sheet.step("t_main", _("Main (cutting) time"), MINUTE, time, symbol=_("t_main"))
        if sheet.single:
            sheet.offer(_("Find the time standard"), "piece-time", {"t_main": float(t_main)})

    sheet.table(_("Cutting force and power"))
    needed = _drilling_power(sheet, cut, n) if cut.operation == DRILLING else _tangential_power(sheet, cut, n, v)
    power = sheet.step("power", _("Cutting power"), KW, needed, symbol="N")
    if cut.machine_power is not None:
        at_spindle = cut.machine_power * cut.efficiency
        available = sheet.step("spindle_power", _("Power at the spindle"), KW, at_spindle, symbol=_("N_sp"))
        advice = _("Take a shallower cut, a finer feed or a lower speed, or a stronger machine.")
        sheet.check("power", _("The machine's power suffices"), power <= available, advice, strength=False)


def _refuse_impossible_cut(sheet: Sheet, cut: CuttingInputs) -> None:
    if cut.operation == TURNING:
        sheet.refuse("depth", cut.depth > cut.D / 2, _("The cut cannot be deeper than the work's radius."))
    elif cut.operation == MILLING:
        across = "B" if cut.cutter == "face" else "depth"
        sheet.refuse(across, cut.read(across) > cut.D, _("The cut cannot span more than the cutter's diameter."))


def _constants(sheet: Sheet, cut: CuttingInputs, *names: str) -> list[Quantity]:
    """A formula's coefficient and exponents: the user's, or the preset's."""
    milling = cut.operation == MILLING
    preset, feed = PRESETS[cut.cutter if milling else cut.operation], cut.s_z if milling else cut.feed
    left = [name for name in names if name not in cut.plain]
    message = _("The constants of a formula belong together, but {names} still come from the preset.", names=left)
    sheet.warn(0 < len(left) < len(names), message, field=names[0])
    return [sheet.auto(cut.read(name), preset.constant(name, feed)) for name in names]


def _design_speed(sheet: Sheet, cut: CuttingInputs) -> tuple[Quantity, Quantity, Expr]:
    """The tool life, its exponent, and the speed at which the tool lasts that long."""
    (T,) = _constants(sheet, cut, "tool_life")
    if cut.operation == TURNING:
        C_v, m, x, y = _constants(sheet, cut, "C_v", "m", "x", "y")
        return T, m, C_v * cut.K_v / (T**m * cut.depth**x * cut.feed**y)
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
    if cut.operation == TURNING:
        C_p, x, y, n_p = _constants(sheet, cut, "C_p", "x_p", "y_p", "n_p")
        force = 10 * C_p * cut.depth**x * cut.feed**y * v**n_p * cut.K_p
    else:
        C_p, x, y, u, q, w = _constants(sheet, cut, "C_p", "x_p", "y_p", "u_p", "q_p", "w_p")
        force = 10 * C_p * cut.depth**x * cut.s_z**y * cut.B**u * cut.z * cut.K_p / (cut.D**q * n**w)
    P_z = sheet.step("P_z", _("Tangential cutting force"), N, force)
    _write_torque(sheet, P_z * cut.D / 2000)
    return P_z * v / 60000


def _drilling_power(sheet: Sheet, cut: CuttingInputs, n: Quantity) -> Expr:
    C_M, q, y = _constants(sheet, cut, "C_M", "q_M", "y_M")
    torque = _write_torque(sheet, 10 * C_M * cut.D**q * cut.feed**y * cut.K_p)
    C_p, q, y = _constants(sheet, cut, "C_p", "q_p", "y_p")
    sheet.step("P_o", _("Thrust of the drill"), N, 10 * C_p * cut.D**q * cut.feed**y * cut.K_p)
    return PI * torque * n / 30000


def _write_torque(sheet: Sheet, torque: Expr) -> Quantity:
    return sheet.step("torque", _("Torque on the spindle"), NM, torque, symbol="M")


CALCULATOR = Calculator(
    slug="cutting",
    title=_("Cutting conditions"),
    summary=_("Speed, force, power and cutting time of turning, drilling and milling."),
    keywords=_("lathe drill mill feed speed tool life spindle machining"),
    inputs=CuttingInputs,
    method=calculate,
    example={"operation": "turning", "D": 80, "depth": 2.5, "feed": 0.5, "length": 180, "machine_power": 10},
    headline=("v", "n", "power", "t_main"),
)
