"""A jet reaction turbine on pipeline gas: a feed nozzle blows into a hollow rotor, which its thrust nozzles turn."""

from app.catalog import TYPICAL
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
    Sheet,
    Trend,
    _,
)
from app.engine.functions import PI, choose, sqrt
from app.engine.remedies import larger
from app.engine.tables import tabulated
from app.engine.units import J_PER_KG, KELVIN, KG_PER_S, KW, M_PER_S, MM, MM2, MPA, NM, ONE, N, Unit

GAS_CONSTANT = Unit(_("J/(kg·K)"), "gas constant")
PROPORTIONS = Group(_("Losses and proportions"))
SLEEVE = Group(_("Diffuser sleeve"), folded=True)

# The adiabatic exponent and the gas constant.
GASES = {"natural-gas": (1.312, 507), "air": (1.4, 287)}
USUAL = {"throat_ratio": (1.2, 2.0), "duct_ratio": (12.0, 14.0), "leakage": (0.1, 0.25)}
NEARLY_IDEAL = 10  # MPa


class TurbineInputs(Inputs):
    gas = Choice(_("Working gas"), {"natural-gas": _("natural gas"), "air": _("air")}, default="natural-gas")
    p0 = Number(_("Supply pressure, absolute"), MPA, min=0.001, max=100)
    T0 = Number(_("Supply temperature"), KELVIN, default=288, min=100, max=2000)
    G = Number(_("Mass flow of the gas"), KG_PER_S, min=1e-6, max=1000)
    D = Number(_("Rotor diameter at the nozzles"), MM, min=1, max=10_000)
    T_load = OptionalNumber(_("Torque of the load at the start"), NM, above=0, max=1e7, symbol=_("T_load"))
    p0_second = OptionalNumber(
        _("Second supply pressure, absolute"),
        MPA,
        min=0.001,
        max=100,
        symbol="p′_0",
        help=_("Gives the flow and power of the same nozzle at another pressure in the pipeline."),
    )

    p_ambient = Number(
        _("Ambient pressure, absolute"), MPA, default=0.101325, min=1e-4, max=100, symbol=_("p_amb"), group=PROPORTIONS
    )
    eta = Number(_("Efficiency of the turbine"), default=0.2, above=0, max=1, group=PROPORTIONS)
    throat_ratio = Number(
        _("Area of the thrust throat over the feed throat"),
        default=1.5,
        min=1,
        max=100,
        symbol=_("f_throat"),
        group=PROPORTIONS,
        help=_("Usually {low} to {high}.", low=1.2, high=2),
    )
    duct_ratio = Number(
        _("Area of the duct over the feed throat"),
        default=13,
        min=1,
        max=1000,
        symbol=_("f_duct"),
        group=PROPORTIONS,
        help=_("Usually {low} to {high}.", low=12, high=14),
    )
    leakage = Number(
        _("Share of the gas that leaks"),
        default=0.2,
        min=0,
        max=0.9,
        symbol=_("alpha_leak"),
        group=PROPORTIONS,
        help=_("Usually {low} to {high}.", low=0.1, high=0.25),
    )

    sleeve_gap = Number(_("Bore less the feed throat"), MM, default=1.5, min=1, max=2, symbol="Delta_1", group=SLEEVE)
    sleeve_bores = Number(_("Length in bores"), default=6, min=4, max=8, symbol="k_l", group=SLEEVE)
    sleeve_step = Number(_("Duct less the outlet"), MM, default=0.75, min=0.5, max=1, symbol="Delta_2", group=SLEEVE)

    k = Auto(_("Adiabatic exponent"), min=1.01, max=1.7)
    R = Auto(_("Gas constant"), GAS_CONSTANT, min=10, max=5000)


def calculate(sheet: Sheet, turbine: TurbineInputs) -> None:
    sheet.table(_("Work and power of the gas"))
    preset_k, preset_R = GASES[turbine.gas]
    k, R = sheet.auto(turbine.k, tabulated(preset_k, TYPICAL)), sheet.auto(turbine.R, tabulated(preset_R, TYPICAL))
    p0, T0, G, kept = turbine.p0, turbine.T0, turbine.G, 1 - turbine.leakage
    _warn_of_gas(sheet, turbine)
    _warn_of_proportions(sheet, turbine)
    # λ = 1 at this pressure; the feed nozzle chokes sooner.
    choking = turbine.p_ambient * turbine.throat_ratio / kept * ((k + 1) / 2) ** (k / (k - 1))
    p_min = sheet.step("p0_min", _("Least supply pressure that chokes the nozzles"), MPA, choking)
    not_choked = _("The nozzle is not choked: the supply pressure must be above {least} MPa.", least=p_min)
    sheet.refuse("p0", p0 <= p_min, not_choked)

    def isentropic_work(ratio: Expr) -> Expr:
        return k / (k - 1) * R * T0 * (1 - ratio ** ((1 - k) / k))

    def exit_speed(ratio: Expr) -> Expr:
        return sqrt((k + 1) / (k - 1) * (1 - (turbine.throat_ratio / (ratio * kept)) ** ((k - 1) / k)))

    Pi = sheet.step("Pi", _("Pressure ratio"), ONE, p0 / turbine.p_ambient, symbol="Π")
    h_s = sheet.step("h_s", _("Isentropic work"), J_PER_KG, isentropic_work(Pi))
    sheet.step("c_s", _("Isentropic speed of the gas"), M_PER_S, sqrt(2 * h_s))
    sheet.step("power", _("Power of the turbine"), KW, G * h_s * turbine.eta / 1000, symbol="P")

    sheet.table(_("Flow path of the turbine"))
    m = sheet.step("m", _("Flow constant of the gas"), ONE, sqrt(k * (2 / (k + 1)) ** ((k + 1) / (k - 1))))
    A_feed = sheet.step("A_feed", _("Area of the feed throat"), MM2, G * sqrt(R * T0) / (p0 * m), symbol=_("A_feed"))
    d_feed = sheet.step("d_feed", _("Diameter of the feed throat"), MM, sqrt(4 * A_feed / PI), symbol=_("d_feed"))
    throat, duct = d_feed * sqrt(turbine.throat_ratio), d_feed * sqrt(turbine.duct_ratio)
    d_throat = sheet.step("d_throat", _("Diameter of the thrust throat"), MM, throat, symbol=_("d_throat"))
    d_duct = sheet.step("d_duct", _("Diameter of the duct"), MM, duct, symbol=_("d_duct"))
    speed = sheet.step("lambda_exit", _("Reduced speed at the exit"), ONE, exit_speed(Pi), symbol="lambda")
    tau = sheet.step("tau", _("Temperature function at the exit"), ONE, 1 - (k - 1) / (k + 1) * speed**2)
    q = sheet.step("q", _("Flow function at the exit"), ONE, speed * ((k + 1) / 2 * tau) ** (1 / (k - 1)))
    sheet.step("d_exit", _("Diameter of the nozzle's exit"), MM, d_throat / sqrt(q), symbol=_("d_exit"))
    _sleeve(sheet, turbine, d_feed, d_duct)

    sheet.table(_("Start of the turbine"))
    critical = sqrt(2 * k / (k + 1) * R * T0)
    a = sheet.step("a_critical", _("Critical speed of sound"), M_PER_S, critical, symbol=_("a_crit"))
    F = sheet.step("F_start", _("Thrust at the start"), N, speed * a * G * kept, symbol=_("F_start"))
    T = sheet.step("T_start", _("Starting torque"), NM, F * turbine.D / 2000, symbol=_("T_start"))
    _check_start(sheet, turbine, "start", _("The turbine starts"), T)

    if (second := turbine.p0_second) is not None:
        sheet.table(_("The same nozzle at the second pressure"))
        sheet.refuse("p0_second", second <= p_min, not_choked)
        flow = sheet.step("G_second", _("Mass flow of the gas"), KG_PER_S, G * second / p0, symbol="G′")
        work = isentropic_work(second / turbine.p_ambient)
        work = sheet.step("h_s_second", _("Isentropic work"), J_PER_KG, work, symbol="h′_s")
        sheet.step("power_second", _("Power of the turbine"), KW, flow * work * turbine.eta / 1000, symbol="P′")
        # Above the design pressure the exit keeps its λ. Leaving out the thrust of the excess pressure is safe.
        speed_second = choose((second < p0, exit_speed(second / turbine.p_ambient)), otherwise=speed, explain=False)
        torque = speed_second * a * flow * kept * turbine.D / 2000
        torque = sheet.step("T_start_second", _("Starting torque"), NM, torque, symbol=_("T′_start"))
        _check_start(sheet, turbine, "start_second", _("The turbine starts at the second pressure"), torque)


def _check_start(sheet: Sheet, turbine: TurbineInputs, name: str, label: Message, torque: Quantity) -> None:
    if turbine.T_load is None:
        sheet.leave_unchecked(_("starting under load"))
    else:
        advice = _("The turbine needs more gas or a larger rotor, or the load must be geared down further.")
        sheet.check(name, label, turbine.T_load < torque, advice, strength=False)


def _warn_of_gas(sheet: Sheet, turbine: TurbineInputs) -> None:
    for typed, other in (("k", "R"), ("R", "k")):
        if (value := turbine.read(typed).given) is not None and other not in turbine.plain:
            preset = GASES[turbine.gas][typed == "R"]
            message = _("This describes another gas, but {name} is still that of the chosen one.", name=other)
            sheet.warn(abs(value / preset - 1) > 0.05, message, field=typed)
    for name in ("p0", "p0_second"):
        if (pressure := turbine.read(name)) is not None:
            message = _("Above {limit} MPa the gas is far from ideal, so the results are rough.", limit=NEARLY_IDEAL)
            sheet.warn(pressure > NEARLY_IDEAL, message, field=name)


def _warn_of_proportions(sheet: Sheet, turbine: TurbineInputs) -> None:
    narrow = turbine.duct_ratio <= turbine.throat_ratio
    sheet.refuse("duct_ratio", narrow, _("The duct must be wider than the thrust throat."))
    for name, (low, high) in USUAL.items():
        value, label = turbine.read(name), turbine.fields[name].label
        message = _("“{label}” is outside the usual {low} to {high}.", label=label, low=low, high=high)
        sheet.warn((value < low) | (value > high), message, field=name)


def _sleeve(sheet: Sheet, turbine: TurbineInputs, d_feed: Quantity, d_duct: Quantity) -> None:
    bore, outlet = d_feed + turbine.sleeve_gap, d_duct - turbine.sleeve_step
    sheet.warn(outlet <= bore, _("The duct is too narrow for a diffuser sleeve, so none is sized."), field="G")
    with sheet.when(outlet > bore):
        bore = sheet.step("d_sleeve", _("Bore of the diffuser sleeve"), MM, bore, symbol=_("d_sleeve"))
        sheet.step(
            "l_sleeve", _("Length of the diffuser sleeve"), MM, turbine.sleeve_bores * bore, symbol=_("l_sleeve")
        )
        sheet.step("D_sleeve", _("Outlet of the diffuser sleeve"), MM, outlet, symbol=_("D_sleeve"))


CALCULATOR = Calculator(
    slug="jet-turbine",
    title=_("Jet reaction turbine"),
    summary=_("Nozzles, power and starting torque of a turbine that drives an actuator from pipeline gas."),
    keywords=_("pneumatic gas Laval nozzle thrust valve actuator Segner wheel"),
    inputs=TurbineInputs,
    method=calculate,
    example={"p0": 2, "G": 0.04, "D": 200, "T_load": 1.4, "p0_second": 5.5},
    headline=("power", "T_start", "d_feed", "d_exit"),
    unchecked=(_("strength of the rotor at its runaway speed"), _("icing of the nozzles")),
    detail=("c_s", "p0_min"),
    physics=Physics(
        worsen=("T_load", "leakage", "throat_ratio", "p_ambient"),
        improve=("G", "D", "T0", "p0_second", Trend("p0", checks=("start",))),
    ),
    remedies=(larger("D", RA40), larger("G", [size / 10_000 for size in RA40])),
)
