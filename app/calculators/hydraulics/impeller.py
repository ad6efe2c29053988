"""Loads that a centrifugal pump's impeller puts on its shaft, after Lomakin."""

from app.engine import Calculator, Group, Inputs, Number, Physics, Quantity, Sheet, Trend, _
from app.engine.functions import PI, G, cbrt, choose, const
from app.engine.units import KG, KG_PER_M3, L_PER_MIN, M_PER_S, METRE, MM, MPA, NM, RAD_PER_S, RPM, N, Unit

M3_PER_S = Unit(_("m³/s"), "flow")
WHEEL = Group(_("Impeller"))
VEHICLE = Group(_("Motion of the vehicle"))
USUAL_INLET_FACTORS = (0.06, 0.08)


class ImpellerInputs(Inputs):
    Q = Number(_("Delivery of the pump"), L_PER_MIN, above=0, max=1e7)
    head = Number(_("Head of the pump"), METRE, above=0, max=5000, symbol="H")
    n = Number(_("Speed of the impeller"), RPM, above=0, max=200_000)
    p_in = Number(
        _("Pressure at the inlet"),
        MPA,
        default=0,
        min=-0.1,
        max=100,
        symbol="p_1",
        help=_("Gauge or absolute, as long as the outlet's is the same kind."),
    )
    p_out = Number(_("Pressure at the outlet"), MPA, min=-0.1, max=100, symbol="p_2")
    rho = Number(_("Density of the liquid"), KG_PER_M3, default=1000, min=50, max=14_000)
    eta_h = Number(_("Hydraulic efficiency"), default=0.85, above=0, max=1, symbol=_("eta_hydr"))

    D = Number(_("Impeller diameter"), MM, above=0, max=10_000, group=WHEEL)
    width = Number(_("Width of the impeller's outlet"), MM, above=0, max=3000, symbol="b", group=WHEEL)
    r_seal = Number(_("Radius of the front seal"), MM, above=0, max=5000, symbol=_("r_seal"), group=WHEEL)
    r_hub = Number(_("Radius of the impeller's hub"), MM, min=0, max=5000, symbol=_("r_hub"), group=WHEEL)
    mass = Number(_("Mass of the impeller"), KG, above=0, max=100_000, symbol="m", group=WHEEL)
    k_inlet = Number(
        _("Inlet speed factor"),
        default=0.07,
        above=0,
        max=1,
        symbol="k_0",
        group=WHEEL,
        help=_("Usually 0.06 to 0.08."),
    )

    k_dynamic = Number(
        _("Overload factor, in g"),
        default=1,
        min=0,
        max=100,
        symbol=_("k_dyn"),
        group=VEHICLE,
        help=_("1 for a pump that stands still: the impeller's weight alone."),
    )
    omega_pitch = Number(
        _("Angular speed of pitching"), RAD_PER_S, default=0, min=0, max=100, symbol="Ω", group=VEHICLE
    )


def calculate(sheet: Sheet, pump: ImpellerInputs) -> None:
    _guard(sheet, pump)
    sheet.table(_("Transverse load of the impeller"))
    R = sheet.step("R", _("Impeller radius"), METRE, pump.D / 2000)
    Q = sheet.step("Q_s", _("Delivery per second"), M3_PER_S, pump.Q / 60_000, symbol=_("Q_sec"))
    u = sheet.step("u", _("Speed of the impeller's rim"), M_PER_S, PI * pump.n * R / 30)
    _transverse(sheet, pump, R, Q, u)
    sheet.table(_("Axial load and gyroscopic moment"))
    _axial(sheet, pump, R, Q, u)
    gyroscopic = (2 * pump.mass * R**2 / 3) * (PI * pump.n / 30) * pump.omega_pitch
    sheet.step("M_gyro", _("Gyroscopic moment"), NM, gyroscopic, symbol=_("M_gyro"))


def _guard(sheet: Sheet, pump: ImpellerInputs) -> None:
    sheet.refuse("r_seal", pump.r_seal >= pump.D / 2, _("The seal's radius must be less than the impeller's."))
    sheet.refuse("r_hub", pump.r_hub >= pump.r_seal, _("The hub's radius must be less than the seal's."))
    sheet.refuse("width", pump.width >= pump.D, _("The outlet must be narrower than the impeller's diameter."))
    sheet.refuse("p_out", pump.p_out < pump.p_in, _("A pump's outlet pressure cannot be below its inlet pressure."))
    message = _("An overload factor below 1 leaves out part of the impeller's own weight.")
    sheet.warn(pump.k_dynamic < 1, message, field="k_dynamic")


def _transverse(sheet: Sheet, pump: ImpellerInputs, R: Quantity, Q: Quantity, u: Quantity) -> None:
    S = sheet.step("S", _("Width of the impeller's outlet"), METRE, pump.width / 1000)
    H_t = sheet.step("H_t", _("Theoretical head"), METRE, pump.head / pump.eta_h, symbol=_("H_theor"))
    sheet.warn(
        H_t > u**2 / G,
        _("With radial or backward blades this impeller gives at most {most} m of head.", most=pump.eta_h * u**2 / G),
        field="head",
    )
    H_d = sheet.step("H_d", _("Dynamic head"), METRE, G * H_t**2 / (2 * u**2), symbol=_("H_dyn"))
    F_outer = sheet.step("F_outer", _("Force of pressure on the rim"), N, S * R * pump.rho * G * H_d, symbol="F_1")
    v_k = sheet.step("v_k", _("Radial speed of the liquid at the outlet"), M_PER_S, Q / (2 * PI * R * S))
    F_inner = sheet.step("F_inner", _("Reaction of the outflow"), N, -(S * R * pump.rho * v_k**2), symbol="F_2")
    F_radial = sheet.step("F_radial", _("Hydraulic radial force"), N, F_outer + F_inner, symbol="F_r")
    beyond = _("The outflow's reaction outweighs the pressure, which is outside the method.")
    sheet.warn(F_radial < 0, beyond, field="Q")
    inertia = pump.mass * G * pump.k_dynamic
    F_inertia = sheet.step("F_inertia", _("Inertia force of the impeller"), N, inertia, symbol="F_j")
    in_line = choose((F_radial >= 0, F_radial + F_inertia), otherwise=F_inertia - F_radial, explain=False)
    sheet.step("F_transverse", _("Transverse force on the shaft"), N, in_line, symbol="F_Sigma")


def _axial(sheet: Sheet, pump: ImpellerInputs, R: Quantity, Q: Quantity, u: Quantity) -> None:
    R1 = sheet.step("R1", _("Radius of the front seal"), METRE, pump.r_seal / 1000)
    r = sheet.step("r", _("Radius of the impeller's hub"), METRE, pump.r_hub / 1000)
    H_p = sheet.step("H_p", _("Pressure head"), METRE, const(10) ** 6 * (pump.p_out - pump.p_in) / (pump.rho * G))
    other = _(
        "The two pressures make a head of {H_p} m, which does not suit the pump's {head} m.", H_p=H_p, head=pump.head
    )
    sheet.warn((H_p > 1.25 * pump.head) | (H_p < 0.5 * pump.head), other, field="p_out")
    swirl = u**2 / (8 * G) * (1 - (R1**2 + r**2) / (2 * R**2))
    H_swirl = sheet.step("H_swirl", _("Head lost to swirl behind the disc"), METRE, swirl, symbol="ΔH")
    unbalanced = pump.rho * G * PI * (R1**2 - r**2) * (H_p - H_swirl)
    F_pressure = sheet.step("F_pressure", _("Axial force of pressure"), N, unbalanced, symbol="F_p")
    low, high = USUAL_INLET_FACTORS
    unusual = _("The inlet speed factor is usually {low} to {high}.", low=low, high=high)
    sheet.warn((pump.k_inlet < low) | (pump.k_inlet > high), unusual, field="k_inlet")
    v_0 = sheet.step("v_0", _("Speed of the liquid at the inlet"), M_PER_S, pump.k_inlet * cbrt(Q * pump.n**2))
    axial = F_pressure - pump.rho * Q * v_0
    sheet.step("F_axial", _("Axial force towards the inlet"), N, axial, symbol="F_a")


CALCULATOR = Calculator(
    slug="impeller",
    title=_("Pump impeller"),
    summary=_("Radial and axial forces and the gyroscopic moment that a centrifugal pump puts on its shaft."),
    keywords=_("centrifugal pump wheel thrust shaft load Lomakin"),
    inputs=ImpellerInputs,
    method=calculate,
    example={
        "Q": 1002,
        "head": 60,
        "n": 3727,
        "p_in": 0.03923,
        "p_out": 0.68647,
        "rho": 1400,
        "D": 178,
        "width": 9,
        "r_seal": 32.5,
        "r_hub": 20,
        "mass": 2.8,
        "k_inlet": 0.08,
        "k_dynamic": 5,
        "omega_pitch": 0.91,
    },
    headline=("F_radial", "F_transverse", "F_axial", "M_gyro"),
    unchecked=(
        _("radial thrust of the volute away from the best flow"),
        _("unbalance and critical speeds"),
        _("cavitation"),
        _("strength of the impeller"),
    ),
    detail=("R", "Q_s", "S", "R1", "r"),
    physics=Physics(
        worsen=(
            Trend("mass", values=("F_transverse", "M_gyro")),
            Trend("k_dynamic", values=("F_transverse",)),
            Trend("head", values=("F_radial",)),
            Trend("rho", values=("F_transverse",)),
            Trend("p_out", values=("F_axial",)),
            Trend("omega_pitch", values=("M_gyro",)),
        ),
    ),
)
