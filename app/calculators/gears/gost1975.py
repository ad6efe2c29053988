"""Contact and bending endurance by GOST 21354-75, in the form that textbooks and theses tabulate."""

from collections.abc import Callable, Sequence

from app.calculators.gears import factors, steels
from app.calculators.gears.geometry import Gear
from app.calculators.gears.rating import (
    ALLOWED_BENDING,
    ALLOWED_FOR_PAIR,
    BENDING_STRESS,
    Rating,
    check_bending,
    check_contact,
    following,
)
from app.calculators.typed_values import auto_demand
from app.catalog import gears
from app.engine import Condition, Expr, Operand, Quantity, Sheet, _
from app.engine.functions import PI, choose, clamp, cos, maximum, minimum, nroot, sin, sqrt, tan
from app.engine.tables import tabulated
from app.engine.units import MM, MPA, N_PER_MM, ONE


def rate(rating: Rating) -> None:
    sigma_H, K_Hbeta, K_Hv = _contact(rating)
    rating.sheet.table(_("Bending endurance of the teeth"))
    stresses, Y_S = _bending(rating, K_Hbeta, K_Hv)
    rating.peak_load(sigma_H, [stress * rating.inputs.overload for stress in stresses], (Y_S, Y_S))


def form_factor(gear: Gear, z_v: Quantity) -> Expr:
    return shifted_form_factor(gear.x, z_v)


def shifted_form_factor(x: Expr, z_v: Expr) -> Expr:
    # Below the table's end a positive shift's term is held too: alone it would credit a small pinion with too much.
    least = gears.FEWEST_TABULATED_TEETH
    teeth = choose(((z_v >= least) | (x < 0), z_v), otherwise=least, explain=False)
    unshifted = gears.form_factor(z_v)
    held = gears.either(x == 0, lambda: unshifted, lambda: unshifted - 29.7 * x / teeth + 0.092 * x**2)
    # Fewer teeth are weaker still, which only the later edition's formula knows.
    weaker = factors.form_factor(x, z_v)
    return choose(((z_v < least) & (weaker > held), weaker), otherwise=held, explain=False)


def zone_factor(beta_b: Operand, alpha_tw: Expr) -> Expr:
    return sqrt(2 * cos(beta_b) / sin(2 * alpha_tw))


def elasticity_factor() -> Expr:
    return tabulated(275, gears.GOST_1975)


def dynamic_factor(w_v: Expr, b: Expr, load: Expr) -> Expr:
    """`load` is the tangential force with its other factors."""
    return 1 + w_v * b / load


def contact_life_factor(sheet: Sheet, steel: steels.Steel, cycles: Callable[[], Expr]) -> Quantity:
    def found() -> Expr:
        count = cycles()
        return steels.short_life_factor(steel, steels.base_cycles(sheet, steel), count)

    return sheet.auto(steel.side.read(sheet, "K_HL"), found)


def bending_life_factor(sheet: Sheet, steel: steels.Steel, cycles: Callable[[], Expr]) -> Quantity:
    exponent, most = (6, 2.08) if steel.treatment.uniform else (9, 1.63)
    return sheet.auto(steel.side.read(sheet, "K_FL"), lambda: clamp(nroot(4e6 / cycles(), exponent), 1, most))


def transverse_bending_factor(eps_alpha: Expr, eps_beta: Expr, grade: Expr) -> Expr:
    # With less than one pair in contact there is nothing to share, and the formula would favour a coarser grade.
    sharing = choose((eps_alpha >= 1, load_sharing(eps_alpha, grade)), otherwise=1, explain=False)
    return choose((eps_beta > 1, sharing), otherwise=1)


def short_allowed_contact(helical: Condition, pinion: Expr, wheel: Expr) -> Expr:
    """The pair's allowed stress by the textbook's short rule."""
    lower = minimum(pinion, wheel)
    return choose((helical, minimum(0.45 * (pinion + wheel), 1.23 * lower)), otherwise=lower)


def helix_factor(beta: Expr) -> Expr:
    return maximum(1 - beta / 140, 0.7)


def load_sharing(eps_alpha: Expr, grade: Expr) -> Expr:
    """K_Fα of helical teeth."""
    return (4 + (eps_alpha - 1) * (grade - 5)) / (4 * eps_alpha)


def _contact(rating: Rating) -> tuple[Quantity, Quantity, Quantity]:
    sheet, inputs, mesh, F_t = rating.sheet, rating.inputs, rating.mesh, rating.forces.F_t
    Z_H = auto_demand(sheet, inputs.Z_H, zone_factor(mesh.beta_b, mesh.alpha_tw))
    Z_M = auto_demand(sheet, inputs.Z_M, elasticity_factor())
    Z_eps = rating.contact_ratio_factor()
    K_Halpha = sheet.auto(
        inputs.K_Halpha, lambda: gears.transverse_load_factor(rating.helical, inputs.grade, rating.forces.v)
    )
    K_Hbeta = sheet.auto(inputs.K_Hbeta, lambda: rating.face_load_factor("H"))
    K_Hv = sheet.auto(inputs.K_Hv, lambda: dynamic_factor(rating.dynamic_load("H"), mesh.b_w, F_t * K_Halpha * K_Hbeta))
    w_Ht = sheet.step("w_Ht", _("Design load per unit width"), N_PER_MM, F_t * K_Halpha * K_Hbeta * K_Hv / mesh.b_w)
    stress = Z_H * Z_M * Z_eps * sqrt(w_Ht * (mesh.u + 1) / (mesh.pinion.d_w * mesh.u))
    sigma_H = sheet.step("sigma_H", _("Contact stress"), MPA, stress)

    def life_factor(steel: steels.Steel) -> Quantity:
        return contact_life_factor(sheet, steel, lambda: rating.cycles[steel.side.number - 1])

    limits = rating.allowed_contact([life_factor(steel) for steel in rating.steels])
    check_contact(sheet, sigma_H, sheet.step("sigma_HP", ALLOWED_FOR_PAIR, MPA, _allowed_for_pair(rating, limits)))
    return sigma_H, K_Hbeta, K_Hv


def _allowed_for_pair(rating: Rating, limits: Sequence[Quantity]) -> Expr:
    """An inclined contact line crosses both addenda, and an addendum bears more than a dedendum."""
    sheet, mesh, u = rating.sheet, rating.mesh, rating.mesh.u
    pinion, wheel = mesh.gears
    two_zones = (mesh.eps_beta >= 1) & (minimum(pinion.eps, wheel.eps) > 0)
    with sheet.when(two_zones):
        reach, weight = _("Relative length of the contact zone"), _("Curvature factor of the contact zone")
        k1, k2 = (
            gear.side.step(sheet, "k{}", reach, ONE, 2 * PI * gear.eps / (pinion.z * tan(mesh.alpha_tw)))
            for gear in mesh.gears
        )
        delta_I = sheet.step("delta_I", weight, ONE, 1 + k1 / 2 - k1 / (2 * u) - k1**2 / (3 * u))
        delta_II = sheet.step("delta_II", weight, ONE, 1 - k2 / 2 + k2 / (2 * u) - k2**2 / (3 * u))
        mu1, mu2 = (
            steel.side.step(sheet, "mu{}", _("Gain in strength of the addendum"), ONE, 1.6 * nroot(200 / steel.HB, 4))
            for steel in rating.steels
        )
        label = _("Allowed contact stress in the zone")
        sigma_I = sheet.step("sigma_I", label, MPA, minimum(mu1 * limits[0], limits[1]))
        sigma_II = sheet.step("sigma_II", label, MPA, minimum(mu2 * limits[1], limits[0]))
        mean = sqrt((pinion.eps * delta_I * sigma_I**2 + wheel.eps * delta_II * sigma_II**2) / mesh.eps_alpha)
        both = sheet.step("sigma_HP_zones", _("Allowed contact stress over both zones"), MPA, mean, symbol="sigma_I-II")
    return choose((two_zones, minimum(both, 1.23 * minimum(*limits))), otherwise=minimum(*limits))


def _bending(rating: Rating, K_Hbeta: Quantity, K_Hv: Quantity) -> tuple[list[Quantity], Quantity]:
    sheet, inputs, mesh, F_t = rating.sheet, rating.inputs, rating.mesh, rating.forces.F_t
    K_Falpha = sheet.auto(
        inputs.K_Falpha, lambda: transverse_bending_factor(mesh.eps_alpha, mesh.eps_beta, inputs.grade)
    )
    K_Fbeta = sheet.auto(inputs.K_Fbeta, lambda: following(K_Hbeta, rating.face_load_factor("F")))
    spread = F_t * K_Falpha * K_Fbeta
    K_Fv = sheet.auto(inputs.K_Fv, lambda: following(K_Hv, dynamic_factor(rating.dynamic_load("F"), mesh.b_w, spread)))
    Y_beta = sheet.auto(inputs.Y_beta, helix_factor(mesh.beta))

    def stress(gear: Gear) -> Quantity:
        side = gear.side
        Y_F = auto_demand(sheet, side.read(sheet, "Y_F"), form_factor(gear, rating.z_v[side.number - 1]))
        b_F = side.step(sheet, "b_F{}", _("Width that bears bending"), MM, minimum(gear.b, mesh.b_w + 2 * mesh.m_n))
        load = F_t * K_Falpha * K_Fbeta * K_Fv / (b_F * mesh.m_n)
        return side.step(sheet, "sigma_F{}", BENDING_STRESS, MPA, Y_F * Y_beta * load)

    stresses = [stress(gear) for gear in mesh.gears]
    Y_S, Y_R, sizes = rating.root_factors()

    def allowed(steel: steels.Steel) -> Quantity:
        side, index = steel.side, steel.side.number - 1
        limit = steels.bending_limit(sheet, steel, mesh.m_n, "1975")
        K_FL = bending_life_factor(sheet, steel, lambda: rating.cycles[index])
        K_Fc, S_F = steels.reversing_factor(sheet, steel, "1975"), steels.bending_safety(sheet, steel, "1975")
        return side.step(
            sheet, "sigma_FP{}", ALLOWED_BENDING, MPA, limit * K_FL * K_Fc / S_F * Y_S * Y_R * sizes[index]
        )

    for steel, sigma_F in zip(rating.steels, stresses, strict=True):
        check_bending(sheet, steel, sigma_F, allowed(steel))
    return stresses, Y_S
