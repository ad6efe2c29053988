"""Hydraulic drive: pressure losses, the pump and the tank."""

from collections.abc import Mapping
from typing import NamedTuple

from app.calculators.hydraulics.oil import TYPICAL, bore_for
from app.calculators.hydraulics.pump_choice import OF_ONE_PUMP as OF_ONE_PUMP
from app.calculators.hydraulics.pump_choice import SLOWEST_PUMP as SLOWEST_PUMP
from app.calculators.hydraulics.pump_choice import Ratings as Ratings
from app.calculators.hydraulics.pump_choice import other_pumps, ratings
from app.catalog import pumps
from app.catalog.pumps import PUMPS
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
    Reversal,
    Rows,
    Sheet,
    Text,
    _,
)
from app.engine.fields import MAX_TEXT_LENGTH
from app.engine.functions import PI, choose, const, total
from app.engine.inputs import Plain, is_blank
from app.engine.remedies import Change, larger
from app.engine.tables import next_up
from app.engine.units import KG_PER_M3, KW, L_PER_MIN, LITRE, M_PER_S, METRE, MM, MM2_PER_S, MPA, ONE, RPM, SECOND

VALVES = Group(_("Valves and filters"))
LINES = Group(_("Lines and oil"))
PUMP = Group(_("Pump and tank"))
PRESSURE_LINE, RETURN_LINE = _("pressure line"), _("return line")

NOMINAL_BORES = (4, 5, 6, 8, 10, 12, 16, 20, 25, 32, 40, 50, 63, 80, 100, 125, 160, 200, 250)
LAMINAR_BELOW, TURBULENT_FROM = 2300, 4000
OVERSIZED = 1.5
MOTOR_SPEEDS = (730, 960, 1450, 1920, 2400, 2900)


class Line(NamedTuple):
    """`name` ends the names of the line's inputs and steps. Speeds are in m/s."""

    name: str
    of: Message
    number: int
    usual_speed: float
    top_speed: float


PRESSURE, RETURN = Line("pressure", PRESSURE_LINE, 1, 5, 7), Line("return", RETURN_LINE, 2, 2.5, 4.5)


class Component(Inputs):
    name = Text(_("Valve or filter"))
    dp = Number(_("Pressure drop"), MPA, min=0, max=100, symbol="Δp")
    count = Number(_("How many"), default=1, min=0, max=1000, whole=True, symbol="z")


def _length(line: Line) -> Number:
    symbol = f"l_{line.number}"
    return Number(_("Line length"), METRE, default=5, min=0, max=5000, symbol=symbol, of=line.of, group=LINES)


def _bore(line: Line) -> Auto:
    return Auto(_("Line bore"), MM, min=0.5, max=1000, symbol=f"d_{line.number}", of=line.of, group=LINES)


def _fittings(line: Line) -> Number:
    return Number(
        _("Sum of local loss factors"),
        default=0,
        min=0,
        max=1000,
        symbol=f"ζ_{line.number}",
        of=line.of,
        group=LINES,
        help=_("About 0.3 for a bend, 1 for an elbow and 1.5 for a tee."),
    )


def _loss(line: Line) -> Auto:
    return Auto(
        _("Pressure loss in the line"), MPA, min=0, max=100, symbol=_("Δp_l{number}", number=line.number), of=line.of
    )


class DriveInputs(Inputs):
    p = Number(_("Pressure at the actuator"), MPA, above=0, max=200)
    Q = Number(_("Flow at the actuator"), L_PER_MIN, above=0, max=100_000)
    leakage = Number(
        _("Leakage as a share of the flow"), default=0.05, min=0, max=1, symbol="k", help=_("0.05 means 5%.")
    )
    components = Rows(_("Valves and filters in the oil's path"), Component, count=(0, 50), group=VALVES)

    l_pressure, l_return = _length(PRESSURE), _length(RETURN)
    d_pressure, d_return = _bore(PRESSURE), _bore(RETURN)
    zeta_pressure, zeta_return = _fittings(PRESSURE), _fittings(RETURN)
    viscosity = Number(
        _("Kinematic viscosity of the oil"),
        MM2_PER_S,
        default=46,
        min=0.2,
        max=10_000,
        symbol="nu",
        group=LINES,
        help=_("At the working temperature. Cold oil is many times thicker."),
    )
    rho = Number(_("Density of the oil"), KG_PER_M3, default=880, min=500, max=2000, group=LINES)
    roughness = Number(_("Roughness of the pipes"), MM, default=0.02, min=0, max=2, symbol="Delta", group=LINES)

    pump = Choice(
        _("Gear pump"),
        {"auto": _("the smallest that suffices")} | {pump.key: pump.name for pump in PUMPS},
        default="auto",
        group=PUMP,
        help=_("For a pump of your own, type over its rated flow, pressure and efficiency."),
    )
    designation = Text(_("Or its designation"), group=PUMP, help=_("As on its plate, such as NSh32U-3L."))
    n_pump = OptionalNumber(
        _("Speed of the pump"),
        RPM,
        above=0,
        max=10_000,
        symbol="n",
        group=PUMP,
        help=_("Leave empty for the pump's rated speed. The flow is in proportion to it."),
    )
    tank_time = Number(
        _("Tank size, as time of the pump's flow"),
        SECOND,
        default=120,
        above=0,
        max=3600,
        symbol="t",
        group=PUMP,
        help=_("About 60 s on a vehicle, 120 to 300 s in a workshop."),
    )

    Q_return = Auto(_("Flow in the return line"), L_PER_MIN, above=0, max=100_000, symbol=_("Q_return"))
    dp_pressure_line, dp_return_line = _loss(PRESSURE), _loss(RETURN)
    Q_rated = Auto(_("Rated flow of the pump"), L_PER_MIN, above=0, max=200_000, symbol=_("Q_rated"))
    p_rated = Auto(_("Rated pressure of the pump"), MPA, above=0, max=300, symbol=_("p_rated"))
    eta_pump = Auto(_("Overall efficiency of the pump"), above=0, max=1, symbol=_("eta_pump"))

    @classmethod
    def parse(cls, raw: Mapping[str, object], lang: str = "en") -> Plain:
        """A full designation in place of the pump's key goes to its own field, unless it is that very pump."""
        text = raw.get("pump")
        found = pumps.named(text) if isinstance(text, str) and len(text) <= MAX_TEXT_LENGTH else None
        if found and found[1]:
            raw = {**raw, "pump": found[0].key}
        elif found and is_blank(raw.get("designation")):
            raw = {**raw, "pump": None, "designation": text}
        return super().parse(raw, lang)


def calculate(sheet: Sheet, drive: DriveInputs) -> None:
    sheet.table(_("Pressure losses"))
    drops = total(component.dp * component.count for component in drive.components)
    dp_valves = sheet.step("dp_valves", _("Pressure loss in valves and filters"), MPA, drops, symbol=_("Δp_valves"))
    lines = _line_losses(sheet, drive)
    dp_total = sheet.step("dp_total", _("Total pressure loss"), MPA, total([dp_valves, *lines]), symbol="Δp")

    sheet.table(_("Pump and tank"))
    p_pump = sheet.step("p_pump", _("Pressure needed of the pump"), MPA, drive.p + dp_total, symbol=_("p_pump"))
    needed = drive.Q * (1 + drive.leakage)
    Q_pump = sheet.step("Q_pump", _("Flow needed of the pump"), L_PER_MIN, needed, symbol=_("Q_pump"))
    Q_rated, p_rated, eta = ratings(sheet, drive, Q_pump, p_pump)
    power = sheet.step("power", _("Power to drive the pump"), KW, p_pump * Q_rated / (60 * eta), symbol="P")
    with sheet.when(Q_rated >= Q_pump):
        useful = drive.p * drive.Q / (60 * power)
        sheet.step("eta_drive", _("Efficiency up to the actuator"), ONE, useful, symbol="eta")
    sheet.step("V_tank", _("Tank volume"), LITRE, Q_rated * drive.tank_time / 60, symbol="V")
    surplus = _(
        "The pump gives {given} l/min where {needed} are needed; the rest only heats the oil.",
        given=Q_rated,
        needed=Q_pump,
    )
    sheet.warn(Q_rated > OVERSIZED * Q_pump, surplus, field="pump")
    more_flow = _("The drive needs a larger pump.")
    sheet.check("flow", _("Flow of the pump"), Q_pump <= Q_rated, more_flow, strength=False)
    if p_rated is not None:
        more_pressure = _("The drive needs a pump for a higher pressure, or smaller losses.")
        sheet.check("pressure", _("Pressure of the pump"), p_pump <= p_rated, more_pressure, strength=False)


def _line_losses(sheet: Sheet, drive: DriveInputs) -> list[Quantity]:
    """Both lines' steps come before either loss, so that the lines share their rows in order."""
    back, forth = drive.dp_return_line.given, drive.dp_pressure_line.given
    Q_return = sheet.auto(drive.Q_return, drive.Q) if back is None else drive.Q
    pressure = _darcy_weisbach(sheet, drive, PRESSURE, drive.Q) if forth is None else forth
    returning = _darcy_weisbach(sheet, drive, RETURN, Q_return) if back is None else back
    return [sheet.auto(drive.dp_pressure_line, pressure), sheet.auto(drive.dp_return_line, returning)]


def _darcy_weisbach(sheet: Sheet, drive: DriveInputs, line: Line, Q: Quantity) -> Expr:
    name, of, number = line.name, line.of, line.number
    d = sheet.auto(drive.read(f"d_{name}"), lambda: next_up(bore_for(Q, line.usual_speed), NOMINAL_BORES, TYPICAL))
    speed = 4000 * Q / (60 * PI * d**2)
    v = sheet.step(f"v_{name}", _("Oil speed in the line"), M_PER_S, speed, symbol=f"v_{number}", of=of)
    Re = sheet.step(
        f"Re_{name}", _("Reynolds number"), ONE, 1000 * v * d / drive.viscosity, symbol=f"Re_{number}", of=of
    )
    altshul = 0.11 * (drive.roughness / d + 68 / Re) ** 0.25
    law = choose((Re < LAMINAR_BELOW, 64 / Re), otherwise=altshul)
    factor = sheet.step(f"lambda_{name}", _("Darcy friction factor"), ONE, law, symbol=f"lambda_{number}", of=of)
    sheet.warn(
        v > line.top_speed,
        _("The {line} runs at {v} m/s, above the usual {limit}.", line=of, v=v, limit=float(line.top_speed)),
        field=f"d_{name}",
    )
    sheet.warn(
        (Re >= LAMINAR_BELOW) & (Re < TURBULENT_FROM),
        _("The {line} is between laminar and turbulent flow; the larger, turbulent loss is taken.", line=of),
        field=f"d_{name}",
    )
    resistance: Expr = factor * (1000 * drive.read(f"l_{name}") / d) + drive.read(f"zeta_{name}")
    return resistance * (drive.rho * v**2 / (2 * const(10) ** 6))


def _other_speeds(sheet: Sheet) -> list[Change]:
    present = sheet.inputs.plain.get("n_pump")
    return [{"n_pump": n} for n in sorted(MOTOR_SPEEDS, key=lambda n: abs(n - present))] if present else []


CALCULATOR = Calculator(
    slug="hydraulic-drive",
    title=_("Hydraulic drive"),
    summary=_("Losses in valves and lines, a gear pump from the catalogue, its power and the tank."),
    keywords=_("pump tank pipe hose pressure loss Darcy Weisbach NSh power unit"),
    inputs=DriveInputs,
    method=calculate,
    example={
        "p": 10,
        "Q": 29.5,
        "components": [
            {"name": "V1", "dp": 0.2, "count": 2},
            {"name": "V2", "dp": 0.15, "count": 1},
            {"name": "F1", "dp": 0.1, "count": 1},
        ],
        "l_pressure": 6,
        "l_return": 4,
        "zeta_pressure": 4,
        "zeta_return": 3,
        "n_pump": 1450,
    },
    headline=("p_pump", "Q_pump", "power", "V_tank"),
    unchecked=(_("cavitation in the suction line"), _("heating of the oil"), _("strength of the pipes and hoses")),
    detail=("lambda_*", "n_rated", "n_top", "Q_return", "eta_drive"),
    physics=Physics(
        worsen=("Q", "p", "leakage", "components.*.dp", "l_pressure", "zeta_return", "viscosity"),
        improve=("d_pressure", "d_return", "Q_rated", "p_rated"),
        held=("d_pressure", "d_return", "Q_rated", "p_rated"),
        steps={"lambda_*": "The flow turns turbulent at Re = 2300."},
        reversals=tuple(
            Reversal("viscosity", "Thicker oil turns the flow laminar.", across=f"lambda_{line.name}")
            for line in (PRESSURE, RETURN)
        ),
    ),
    remedies=(
        Remedy("pump", other_pumps),
        Remedy("n_pump", _other_speeds),
        larger("d_pressure", NOMINAL_BORES),
        larger("d_return", NOMINAL_BORES),
    ),
)
