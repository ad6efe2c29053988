"""Strength of the wheel's teeth, stiffness of the worm, and heating of the oil."""

from app.calculators.gears import rating
from app.calculators.gears.kinds.duty import peak_ratio, with_shocks
from app.calculators.gears.worm.geometry import WormPair
from app.calculators.gears.worm.inputs import WormInputs
from app.calculators.gears.worm.rim import Rim, peak_limits
from app.calculators.gears.worm.running import WormForces
from app.calculators.typed_values import auto_capacity
from app.catalog import TYPICAL, worms
from app.catalog.gear_kinds import UNCONFIRMED
from app.engine import Expr, Quantity, Sheet, _
from app.engine.functions import PI, choose, cos, sqrt
from app.engine.units import CELSIUS, KW, M2, MM, MM4, MPA, ONE, Unit

# A rise in temperature must not be converted as a point on the scale.
_DEGREES_WARMER = Unit(CELSIUS.label, "rise in temperature")
_MOST_WITHOUT_FAN = 18
_HOTTEST_OIL = 110


def load_factor(sheet: Sheet, inputs: WormInputs, pair: WormPair, v_s: Quantity) -> Quantity:
    def face_load() -> Expr:
        theta = sheet.auto(inputs.theta, lambda: worms.deformation_factor(pair.q, pair.z1))
        chi = sheet.auto(inputs.chi, worms.spectrum_factor(inputs.spectrum, "chi"))
        return 1 + (pair.z2 / theta) ** 3 * (1 - chi)

    K_beta = sheet.auto(inputs.K_beta, face_load)
    grade = sheet.auto(inputs.grade, choose((v_s <= 3, 8), otherwise=7))
    K_v = sheet.auto(inputs.K_v, lambda: worms.dynamic_factor(grade, v_s))
    return sheet.step("K", _("Load factor"), ONE, with_shocks(inputs, K_beta * K_v))


def strength(
    sheet: Sheet,
    inputs: WormInputs,
    pair: WormPair,
    rim: Rim,
    *,
    T2: Quantity,
    F_t2: Quantity,
    limits: tuple[Quantity, Quantity],
) -> None:
    K, load = load_factor(sheet, inputs, pair, rim.v_s), 1000 * T2
    if pair.usual_wrap is not None:
        # The constant 480 holds for the usual rim. A narrower one has shorter lines of contact.
        shorter = choose((pair.wrap < pair.usual_wrap, pair.usual_wrap / pair.wrap), otherwise=1, explain=False)
        load = load * sheet.step("K_b", _("Factor for a narrow rim"), ONE, shorter)
    sigma_H = sheet.step("sigma_H", _("Contact stress"), MPA, 480 / pair.d2 * sqrt(load * K / pair.d_w1))
    advice = _("A larger centre distance or a stronger rim is needed.")
    sheet.check("contact", _("Contact endurance"), sigma_H <= limits[0], advice)

    z_v = sheet.step("z_v", _("Virtual number of teeth"), ONE, pair.z2 / cos(pair.gamma_w) ** 3)
    Y_F = sheet.auto(inputs.Y_F, lambda: worms.form_factor(z_v))
    stress = 0.6 * F_t2 * K * Y_F / (pair.b2 * pair.m)
    sigma_F = sheet.step("sigma_F", rating.BENDING_STRESS, MPA, stress, source=UNCONFIRMED)
    advice = _("A larger module or a stronger rim is needed.")
    sheet.check("bending", _("Bending of the wheel's teeth"), sigma_F <= limits[1], advice)

    sheet.table(_("Strength at peak load"))
    contact = sheet.step("sigma_H_max", _("Peak contact stress"), MPA, sigma_H * sqrt(peak_ratio(inputs)))
    bending = sheet.step("sigma_F_max", _("Peak bending stress"), MPA, sigma_F * peak_ratio(inputs))
    allowed_contact, allowed_bending = peak_limits(sheet, inputs, rim)
    advice = _("The peak torque must be limited, or the pair made larger or with a stronger rim.")
    sheet.check("peak_contact", _("Peak contact"), contact <= allowed_contact, advice)
    sheet.check("peak_bending", _("Peak bending of the wheel's teeth"), bending <= allowed_bending, advice)


def stiffness(sheet: Sheet, inputs: WormInputs, pair: WormPair, forces: WormForces) -> None:
    threaded = PI * pair.d_f1**4 / 64 * (0.375 + 0.625 * pair.d_a1 / pair.d_f1)
    J = sheet.step("J", _("Reduced second moment of the worm's section"), MM4, threaded)
    span = sheet.auto(inputs.span, pair.d2, source=TYPICAL)
    if span.given:
        inside = _("The worm’s bearings cannot be closer than its thread is long, {b1} mm.", b1=sheet.quantities["b1"])
        sheet.warn(span < sheet.quantities["b1"], inside, field="span")
    sag = span**3 * sqrt(forces.F_t1**2 + forces.F_r**2) / (48 * 2.1e5 * J)
    y = sheet.step("y", _("Deflection of the worm"), MM, sag, source=UNCONFIRMED)
    y_max = auto_capacity(sheet, inputs.y_max, 0.01 * pair.m, 2)
    advice = _("The worm needs a larger diameter factor, or its bearings closer together.")
    sheet.check("deflection", _("Stiffness of the worm"), y <= y_max, advice, strength=False)


def heating(sheet: Sheet, inputs: WormInputs, pair: WormPair, P1: Quantity, eta: Quantity) -> None:
    """In continuous running."""
    t_0, t_max, K_T, psi = inputs.t_0, inputs.t_max, inputs.K_T, inputs.psi
    if sheet.single:
        sheet.state(
            _("Cooling of the housing"),
            _("forced, as by a fan") if float(K_T) > _MOST_WITHOUT_FAN else _("natural convection"),
        )
    P_loss = sheet.step("P_loss", _("Power lost as heat"), KW, P1 * (1 - eta), symbol="ΔP")
    sheet.step("P2", _("Power on the driven shaft"), KW, P1 - P_loss)

    def usual_area() -> Expr:
        return 20 * (pair.a_w / 1000) ** 1.7 if inputs.housing == "ribbed" else 12 * (pair.a_w / 1000) ** 1.71

    A = sheet.auto(inputs.A, usual_area, source=TYPICAL)
    rise = 1000 * P_loss / (K_T * A * (1 + psi))
    delta_t = sheet.step("delta_t", _("Rise of the oil's temperature"), _DEGREES_WARMER, rise, symbol="Δt")
    t_oil = sheet.step("t_oil", _("Oil temperature"), CELSIUS, t_0 + delta_t, symbol="t")
    A_min = sheet.step("A_min", _("Least cooling area"), M2, 1000 * P_loss / (K_T * (t_max - t_0) * (1 + psi)))
    advice = _("The housing needs ribs that bring its area to {A} m², or a fan.", A=A_min)
    hot = _("Ordinary gear oils and seals do not last above about {limit} °C.", limit=_HOTTEST_OIL)
    sheet.warn((t_oil > _HOTTEST_OIL) & (t_oil <= t_max), hot, field="t_max")
    sheet.check("heat", _("Heat balance"), t_oil <= t_max, advice, strength=False)
