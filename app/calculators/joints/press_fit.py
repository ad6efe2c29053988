"""Cylindrical interference fit, by Lamé's thick-walled cylinders."""

import math

from app.calculators.joints.press_fit_choice import interference, is_chosen
from app.calculators.joints.press_fit_inputs import HUB, SHAFT, PressFitInputs
from app.calculators.torsion import warn_of_twist
from app.calculators.typed_values import auto_capacity
from app.catalog import TYPICAL, press_fits
from app.catalog.normal_sizes import RA40
from app.catalog.press_fits import of_material
from app.engine import Calculator, Expr, Physics, Quantity, Remedy, Sheet, Trend, _
from app.engine.functions import PI, choose, maximum, minimum, sqrt
from app.engine.remedies import Change, better
from app.engine.tables import band, tabulated
from app.engine.trials import warn_if_failed
from app.engine.units import CELSIUS, MPA, NM, ONE, UM, N, Unit

UM_PER_MPA = Unit(_("µm/MPa"), "compliance")
# The moduli of one kind of metal differ by up to about this share.
_SAME_MATERIAL = 0.35


def calculate(sheet: Sheet, joint: PressFitInputs) -> None:
    sheet.table(_("Interference needed"))
    d, l = joint.d, joint.l
    d_hub = sheet.auto(joint.d_hub, 1.6 * d)
    _guard_joint(sheet, joint, d_hub)
    F = sheet.step("F", _("Force that shifts the hub"), N, sqrt((2000 * joint.T / d) ** 2 + joint.F_a**2))
    f = auto_capacity(sheet, joint.f, of_material(f"f_{joint.assembly}", joint.shaft_material, joint.hub), 2.5)
    pressure = joint.n_slip_min * F / (PI * d * l * f)
    p_required = sheet.step("p_required", _("Contact pressure needed"), MPA, pressure, symbol="p′")

    E1, E2 = _of_both(sheet, joint, "E", "E_MPa")
    nu1, nu2 = _of_both(sheet, joint, "nu", "nu")
    q1 = sheet.step("q1", _("Squared ratio of the diameters"), ONE, (joint.d_bore / d) ** 2, of=SHAFT)
    q2 = sheet.step("q2", _("Squared ratio of the diameters"), ONE, (d / d_hub) ** 2, of=HUB)
    C1 = sheet.step("C1", _("Lamé's coefficient"), ONE, (1 + q1) / (1 - q1) - nu1, of=SHAFT)
    C2 = sheet.step("C2", _("Lamé's coefficient"), ONE, (1 + q2) / (1 - q2) + nu2, of=HUB)
    give = 1000 * d * (C1 / E1 + C2 / E2)
    compliance = sheet.step("compliance", _("Compliance of the joint"), UM_PER_MPA, give, symbol="lambda")
    delta = sheet.step("delta", _("Elastic interference needed"), UM, p_required * compliance)
    u_R = sheet.auto(joint.u_R, tabulated(5.5, TYPICAL) * (joint.Ra1 + joint.Ra2))
    alpha2, loss, gain = _warmth(sheet, joint)
    N_required = sheet.step("N_required", _("Least interference needed"), UM, delta + u_R + loss, symbol="[N_min]")

    sheet.table(_("Interference that the parts bear"))
    sigma_y1, sigma_y2 = _of_both(sheet, joint, "sigma_y", "sigma_y_MPa")
    hollow = joint.d_bore > 0
    of_shaft = choose((hollow, 0.5 * sigma_y1 * (1 - q1)), otherwise=sigma_y1, explain=False)
    p_allow = sheet.auto(joint.p_allow, minimum(0.5 * sigma_y2 * (1 - q2), of_shaft))
    most = p_allow * compliance + u_R - gain
    N_allow = sheet.step("N_allow", _("Greatest interference allowed"), UM, most, symbol="[N_max]")

    sheet.table(_("Fit and its checks"))
    N_min, N_max = interference(sheet, joint, N_required, N_allow)
    advice = _("The joint needs a tighter fit, a longer hub, assembly by heating, or a key.")
    sheet.check("grip", _("Grip of the joint"), N_min >= N_required, advice)
    advice = _("The joint needs a stronger hub, or a lighter fit with a longer hub or assembly by heating.")
    sheet.check("strength", _("Strength of the hub and the shaft"), N_max <= N_allow, advice)

    sheet.table(_("Capacity, stresses and assembly"))
    p_min = sheet.step("p_min", _("Least contact pressure"), MPA, maximum((N_min - u_R - loss) / compliance, 0))
    p_max = sheet.step("p_max", _("Greatest contact pressure"), MPA, maximum((N_max - u_R + gain) / compliance, 0))
    F_capacity = sheet.step("F_capacity", _("Force at which the hub slips"), N, PI * d * l * f * p_min, symbol="F_max")
    sheet.step("T_capacity", _("Torque at which the hub slips"), NM, F_capacity * d / 2000, symbol="T_max")
    sheet.step("n_slip", _("Safety against slipping"), ONE, F_capacity / F, symbol="K")
    sheet.step("sigma_hoop", _("Hoop stress at the hub's bore"), MPA, p_max * (1 + q2) / (1 - q2), symbol="sigma_t2")
    in_shaft = choose((hollow, 2 * p_max / (1 - q1)), otherwise=p_max, explain=False)
    sheet.step("sigma_shaft", _("Equivalent stress"), MPA, in_shaft, symbol="sigma1", of=SHAFT)
    sheet.step("sigma_hub", _("Equivalent stress"), MPA, 2 * p_max / (1 - q2), symbol="sigma2", of=HUB)
    if joint.assembly == "pressed":
        f_press = sheet.auto(joint.f_press, of_material("f_press", joint.shaft_material, joint.hub))
        force = PI * d * l * f_press * maximum(N_max - u_R, 0) / compliance
        sheet.step("F_press", _("Pressing force"), N, force, symbol=_("F_press"))
    else:
        clearance = sheet.auto(joint.clearance, band(d, (80, 180, math.inf), (10, 15, 20), TYPICAL))
        heat = 20 + (N_max + clearance) / (1000 * d * alpha2)
        _warn_of_heat(sheet, joint, sheet.step("t_heat", _("Temperature of the heated hub"), CELSIUS, heat, symbol="t"))
    _warn_of_joint(sheet, joint, sigma_y1, sigma_y2)
    _offer_next(sheet, joint)


def _guard_joint(sheet: Sheet, joint: PressFitInputs, d_hub: Expr) -> None:
    sheet.refuse("T", (joint.T == 0) & (joint.F_a == 0), _("Give a torque, an axial force or both."))
    sheet.refuse("d_hub", d_hub <= joint.d, _("The hub must be larger than its seat."))
    sheet.refuse("d_bore", joint.d_bore >= joint.d, _("The shaft's bore must be smaller than the seat."))


def _of_both(sheet: Sheet, joint: PressFitInputs, name: str, heading: str) -> tuple[Quantity, Quantity]:
    of_shaft = sheet.auto(joint.read(f"{name}1"), of_material(heading, joint.shaft_material))
    return of_shaft, sheet.auto(joint.read(f"{name}2"), of_material(heading, joint.hub))


def _warmth(sheet: Sheet, joint: PressFitInputs) -> tuple[Quantity, Quantity, Quantity]:
    """The hub's expansion, and what warming takes from the interference or adds: the joint must hold cold too."""
    alpha1, alpha2 = _of_both(sheet, joint, "alpha", "alpha_per_K")
    growth = 1000 * joint.d * (alpha2 * (joint.t2 - 20) - alpha1 * (joint.t1 - 20))
    delta_t = sheet.step("delta_t", _("Growth of the bore over the seat at work"), UM, growth)
    loss = sheet.step("loss", _("Interference lost at work"), UM, maximum(delta_t, 0), symbol="Delta1")
    return alpha2, loss, sheet.step("gain", _("Interference gained at work"), UM, maximum(-delta_t, 0), symbol="Delta2")


def _warn_of_heat(sheet: Sheet, joint: PressFitInputs, t_heat: Expr) -> None:
    t_max = of_material("t_max_C", joint.hub)
    message = _("Heating over {most} °C may spoil the hub's properties, so the shaft should be cooled too.", most=t_max)
    sheet.warn(t_heat > t_max, message, field="assembly")


def _warn_of_joint(sheet: Sheet, joint: PressFitInputs, sigma_y1: Expr, sigma_y2: Expr) -> None:
    sheet.warn(joint.l > 1.5 * joint.d, _("A seat longer than 1.5 d grips unevenly."), field="l")
    warn_of_twist(sheet, joint.T, joint.d, "d", joint.d_bore)
    brittle = _("Cast iron is brittle: its yield strength here stands for a safe tensile stress.")
    sheet.warn(joint.hub == "cast-iron", brittle, field="sigma_y2")
    for number, material in ((1, joint.shaft_material), (2, joint.hub)):
        t_max = of_material("t_max_C", material)
        creeps = _("Working above {most} °C, this material weakens and the fit slackens with time.", most=t_max)
        sheet.warn(joint.read(f"t{number}") > t_max, creeps, field=f"t{number}")
        E, strength = joint.read(f"E{number}").given, joint.read(f"sigma_y{number}")
        if E is not None and strength.given is None:
            mixed = _("This modulus is another material’s, but the yield strength is still that of the chosen one.")
            sheet.warn(abs(E / of_material("E_MPa", material) - 1) > _SAME_MATERIAL, mixed, field=f"E{number}")
    if joint.p_allow.given is not None:
        yields = (sheet.quantities["sigma_shaft"] > sigma_y1) | (sheet.quantities["sigma_hub"] > sigma_y2)
        sheet.warn(
            yields, _("A part yields at this pressure, and the joint grips less than is computed."), field="p_allow"
        )
    if is_chosen(joint):
        warn_if_failed(
            sheet, _("None of the usual fits both grips and leaves the parts elastic; the nearest is shown."), "shaft"
        )


def _offer_next(sheet: Sheet, joint: PressFitInputs) -> None:
    if "hole" in sheet.data:
        classes = {name: sheet.data[name] for name in ("hole", "shaft")}
        sheet.offer(_("See the limits of this fit"), "fit", {"size": joint.d, **classes})
    with sheet.when((joint.d_bore == 0) & (joint.T > 0)):
        seat = {"d": joint.d, "T": joint.T, "F_a": joint.F_a, "notch": "press-fit"}
        sheet.offer(_("Check the shaft at this seat"), "shaft-section", seat)


def _other_fits(sheet: Sheet) -> list[Change]:
    """A measured interference is a fact, and stays."""
    if "hole" not in sheet.inputs.plain:
        return []
    return [{"hole": str(fit.hole), "shaft": str(fit.shaft)} for fit in press_fits.USUAL]


def _longer(sheet: Sheet) -> list[Change]:
    return [{"l": float(l)} for l in RA40 if sheet["l"] < l <= max(1.5 * sheet["d"], 1.6 * sheet["l"])]


def _thicker_hub(sheet: Sheet) -> list[Change]:
    return [{"d_hub": float(d)} for d in RA40 if sheet["d_hub"] < d <= 2.5 * sheet["d"]]


def _thicker_seat(sheet: Sheet) -> list[Change]:
    """The hub grows with it."""
    share, given = sheet["d_hub"] / sheet["d"], "d_hub" in sheet.inputs.plain
    seats = [float(d) for d in RA40 if sheet["d"] < d <= 2 * sheet["d"] and "hole" in sheet.data]
    return [{"d": d} | ({"d_hub": float(math.ceil(share * d))} if given else {}) for d in seats]


CALCULATOR = Calculator(
    slug="press-fit",
    title=_("Press fit"),
    summary=_("The fit that holds a torque without yielding, its stresses, and the force or heat to assemble it."),
    keywords=_("interference shrink fit hub Lame pressure DIN 7190"),
    inputs=PressFitInputs,
    method=calculate,
    example={"T": 350, "d": 50, "l": 60, "assembly": "heated"},
    headline=("N_min", "N_max", "n_slip", "sigma_hub"),
    unchecked=(
        _("loosening by centrifugal force and by bending"),
        _("pressure peaks at the hub's ends"),
        _("fatigue of the shaft at the seat"),
    ),
    detail=("q?", "nu?", "alpha?", "delta_t", "loss", "gain", "tolerance_*", "N_mean", "T_capacity", "sigma_hoop"),
    physics=Physics(
        worsen=("T", "n_slip_min", Trend("Ra2", checks=("grip",)), Trend("basis", order=("probable", "limits"))),
        improve=("l", Trend("d_hub", checks=("grip",)), "f", "sigma_y2"),
        held=("hole", "shaft", "d_hub"),
        steps={
            **dict.fromkeys(("E[SI]", "e[si]"), "ISO 286 gives one value to each range of sizes."),
            "clearance": "The books give it by ranges of the diameter.",
        },
    ),
    remedies=(
        Remedy("shaft", _other_fits),
        better("assembly", ("pressed", "heated"), releases=("f",)),
        Remedy("l", _longer),
        Remedy("d_hub", _thicker_hub),
        Remedy("d", _thicker_seat),
    ),
)
