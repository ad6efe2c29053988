"""Geometry of an external involute pair, the same for every gear calculator."""

from typing import NamedTuple

import numpy as np

from app.calculators.gears.inputs import LARGEST_SHIFT
from app.calculators.gears.mesh import SIDES as SIDES
from app.calculators.gears.mesh import STANDARD_PRESSURE_ANGLE as STANDARD_PRESSURE_ANGLE
from app.calculators.gears.mesh import Gear as Gear
from app.calculators.gears.mesh import Mesh as Mesh
from app.calculators.gears.mesh import Pair as Pair
from app.calculators.gears.mesh import Side as Side
from app.calculators.gears.mesh_guards import (
    about_tips,
    guard_tip_thickness,
    tip_field,
    warn_of_short_contact,
    warn_of_undercut,
)
from app.calculators.gears.mesh_guards import undercut as undercut
from app.calculators.gears.undercut import STANDARD_TOOL_RADIUS, start_of_involute
from app.engine import Condition, Expr, Message, Operand, Override, Quantity, Sheet, _
from app.engine.functions import (
    PI,
    acos,
    arcinv,
    asin,
    atan,
    choose,
    cos,
    inv,
    maximum,
    minimum,
    sin,
    sqrt,
    tan,
)
from app.engine.units import DEG, KG, MM, ONE

STEEL_DENSITY = 7850

# In shift coefficients. Teeth are always cut a little thin, which takes up the rounding of typed shifts and angles.
JAM_ALLOWANCE = 0.02
LARGE_BACKLASH = 0.2
# Rounding leaves 10⁻¹⁵ where two equal terms cancel.
_NOISE = 1e-9


class _Centres(NamedTuple):
    a_w: Quantity
    alpha_t: Quantity
    alpha_tw: Quantity
    Delta_y: Quantity
    loose: Condition  # The centre distance is much wider than the shifts need.
    instead: Message  # Names the centre distance that suits them.


class _Root(NamedTuple):
    """How far down the tool leaves an involute."""

    z: Quantity
    x_min: Quantity
    alpha_l: Quantity
    undercut: Condition


def geometry(sheet: Sheet, pair: Pair, *, ratio: str = "u") -> Mesh:
    """Write the geometry's rows, refusals and warnings. `ratio` names the step z2/z1. The picture reads the result."""
    (z1, z2), m_n, beta = pair.z, pair.m_n, pair.beta
    u = sheet.step(ratio, _("Gear ratio"), ONE, z2 / z1, symbol=ratio if ratio == "u" or pair.tag else _("u_act"))
    if pair.sides is SIDES:
        sheet.warn(z2 < z1, _("The method takes the pinion to be the smaller gear. Swap the two."), field="z1")
    centres = _centres(sheet, pair)
    roots = [_root(sheet, pair, centres, side) for side in pair.sides]
    pinion, wheel = (_gear(sheet, pair, centres, u, side, roots) for side in pair.sides)
    for gear, mate in ((pinion, wheel), (wheel, pinion)):
        _inspect_teeth(sheet, pair, centres, gear, mate)

    beta_b = sheet.step("beta_b", _("Base helix angle"), DEG, asin(sin(beta) * cos(pair.alpha_n)))
    b_w = sheet.step("b_w", _("Working face width"), MM, minimum(*pair.b))
    eps_alpha = sheet.step(f"eps_alpha{pair.tag}", _("Transverse contact ratio"), ONE, pinion.eps + wheel.eps)
    eps_beta = sheet.step("eps_beta", _("Overlap ratio"), ONE, b_w * sin(beta) / (PI * m_n))
    eps_gamma = sheet.step("eps_gamma", _("Total contact ratio"), ONE, eps_alpha + eps_beta)

    _refuse_broken_contact(sheet, pair, centres, (pinion, wheel), eps_alpha, eps_beta)
    warn_of_short_contact(sheet, eps_alpha)
    mesh = Mesh(
        pair, (pinion, wheel), m_n, beta, beta_b, u, centres.a_w, centres.alpha_t, centres.alpha_tw, b_w,
        eps_alpha, eps_beta, eps_gamma,
    )  # fmt: skip
    sheet.data["mesh"] = mesh
    return mesh


def mass(sheet: Sheet, mesh: Mesh, density: Operand = STEEL_DENSITY) -> Quantity:
    pinion, wheel = mesh.gears
    return mass_of_discs(sheet, pinion.d_w**2 * pinion.b + wheel.d_w**2 * wheel.b, density)


def mass_of_discs(sheet: Sheet, d2_b: Expr, density: Operand = STEEL_DENSITY) -> Quantity:
    """`d2_b` is the sum of the two gears' d²·b."""
    return sheet.step("mass", _("Mass of the pair as solid discs"), KG, PI * density * d2_b / 4e9, symbol="M")


def reference_distance(z_sum: Expr, m_n: Expr, beta: Expr) -> Expr:
    return z_sum * m_n / (2 * cos(beta))


def transverse_angle(beta: Expr, alpha_n: Expr = STANDARD_PRESSURE_ANGLE) -> Expr:
    return atan(tan(alpha_n) / cos(beta))


def shift_sum(z_sum: Expr, alpha_t: Expr, alpha_tw: Expr, alpha_n: Expr = STANDARD_PRESSURE_ANGLE) -> Expr:
    """The sum of the shifts at which a pair meshes without backlash."""
    return z_sum * (inv(alpha_tw) - inv(alpha_t)) / (2 * tan(alpha_n))


def fitting_distance(z_sum: Expr, m_n: Expr, beta: Expr, x_sum: Expr, alpha_n: Expr = STANDARD_PRESSURE_ANGLE) -> Expr:
    """The centre distance at which a pair meshes without backlash."""
    alpha_t = transverse_angle(beta, alpha_n)
    alpha_tw = arcinv(_working_involute(z_sum, x_sum, alpha_t, alpha_n))
    return reference_distance(z_sum, m_n, beta) * cos(alpha_t) / cos(alpha_tw)


def _working_involute(z_sum: Expr, x_sum: Expr, alpha_t: Expr, alpha_n: Expr) -> Expr:
    return inv(alpha_t) + 2 * x_sum * tan(alpha_n) / z_sum


def _centres(sheet: Sheet, pair: Pair) -> _Centres:
    (z1, z2), (x1, x2), m_n, beta = pair.z, pair.x, pair.m_n, pair.beta
    a = sheet.step("a", _("Reference centre distance"), MM, reference_distance(z1 + z2, m_n, beta))
    alpha_t = sheet.step("alpha_t", _("Transverse pressure angle"), DEG, transverse_angle(beta, pair.alpha_n))
    working_angle = _("Working pressure angle")
    involute = _working_involute(z1 + z2, x1 + x2, alpha_t, pair.alpha_n)
    too_low = _("The shifts are too far below zero for these numbers of teeth.")
    sheet.refuse(f"x{pair.sides[0].key}", involute <= 0, too_low)
    tight = arcinv(involute)
    fitting = Quantity("a_w", "a_w", MM, (a * cos(alpha_t) / cos(tight)).value)
    instead = _(
        "These teeth, module and shifts mesh at {a} mm: type that, or leave the centre distance empty.", a=fitting
    )
    if isinstance(pair.a_w, Override) and pair.a_w.given is None:
        alpha_tw = sheet.step(f"alpha_tw{pair.tag}", working_angle, DEG, tight)
        a_w = sheet.auto(pair.a_w, a * cos(alpha_t) / cos(alpha_tw))
        loose = Condition(np.False_)
    else:
        a_w = sheet.auto(pair.a_w, 0) if isinstance(pair.a_w, Override) else pair.a_w
        unreachable = _("No shift reaches this centre distance. {instead}", instead=instead)
        cosine = a / a_w * cos(alpha_t)
        sheet.refuse("a_w", cosine >= 1, unreachable)
        alpha_tw = sheet.step(f"alpha_tw{pair.tag}", working_angle, DEG, acos(cosine))
        exact = shift_sum(z1 + z2, alpha_t, alpha_tw, pair.alpha_n)
        needed = choose((abs(exact) < _NOISE, 0), otherwise=exact, explain=False)
        x_w = sheet.step("x_w", _("Sum of shifts without backlash"), ONE, needed, symbol="x_Sigma")
        sheet.refuse("a_w", abs(x_w) > 2 * LARGEST_SHIFT, unreachable)
        loose = _fit_of_shifts(sheet, pair, x_w, instead)
    excess = x1 + x2 - (a_w - a) / m_n
    shortening = choose((abs(excess) < _NOISE, 0), otherwise=maximum(excess, 0), explain=False)
    Delta_y = sheet.step("Delta_y", _("Tip shortening coefficient"), ONE, shortening, symbol="Δy")
    return _Centres(a_w, alpha_t, alpha_tw, Delta_y, loose, instead)


def _fit_of_shifts(sheet: Sheet, pair: Pair, x_w: Quantity, instead: Message) -> Condition:
    x1, x2 = pair.x
    cut1, cut2 = pair.x_E or pair.x
    first, second = (f"x{side.key}" for side in pair.sides)
    jammed = cut1 + cut2 > x_w + JAM_ALLOWANCE
    message = _(
        "The teeth would jam: at this centre distance the shifts may add up to {x} at most. {instead}",
        x=x_w,
        instead=instead,
    )
    sheet.refuse("a_w", jammed & (x_w < -JAM_ALLOWANCE), message)
    sheet.refuse(first, jammed & (x1 >= x2), message)
    sheet.refuse(second, jammed, message)
    loose = x1 + x2 < x_w - LARGE_BACKLASH
    backlash = _(
        "These shifts leave a large backlash: at this centre distance they should add up to {x}. Moving the same "
        "gears apart only weakens the mesh.",
        x=x_w,
    )
    sheet.warn(loose, backlash, field=first)
    return loose


def _root(sheet: Sheet, pair: Pair, centres: _Centres, side: Side) -> _Root:
    index, alpha_t, beta = side.number - 1, centres.alpha_t, pair.beta
    z, x = pair.z[index], (pair.x_E or pair.x)[index]
    reach = 1 if pair.rho_fP is None else pair.h_fP - pair.rho_fP * (1 - sin(pair.alpha_n))
    least = reach - z * sin(alpha_t) ** 2 / (2 * cos(beta))
    x_min = side.step(sheet, "x_min{}", _("Least shift without undercut"), ONE, least)
    cut, rounding = x < x_min, STANDARD_TOOL_RADIUS if pair.rho_fP is None else pair.rho_fP
    rolled = start_of_involute(cut.value, z, x, beta, pair.alpha_n, pair.h_fP, rounding)
    angle = choose((cut, rolled), otherwise=atan(4 * (x - x_min) * cos(beta) / (z * sin(2 * alpha_t))))
    alpha_l = side.step(sheet, "alpha_l{}", _("Pressure angle where the involute starts"), DEG, angle)
    return _Root(z, x_min, alpha_l, cut)


def _tip_share(z: Expr, alpha_a: Expr, alpha_tw: Expr) -> Expr:
    return z / (2 * PI) * (tan(alpha_a) - tan(alpha_tw))


def _gear(sheet: Sheet, pair: Pair, centres: _Centres, u: Quantity, side: Side, roots: list[_Root]) -> Gear:
    index, m_n = side.number - 1, pair.m_n
    z, x, x_E = pair.z[index], pair.x[index], (pair.x_E or pair.x)[index]
    d = side.step(sheet, "d{}", _("Reference diameter"), MM, z * m_n / cos(pair.beta))
    across = 2 * centres.a_w * u if index else 2 * centres.a_w
    d_w = side.step(sheet, "d_w{}", _("Working pitch diameter"), MM, across / (u + 1))
    d_b = side.step(sheet, "d_b{}", _("Base diameter"), MM, d * cos(centres.alpha_t))
    tip = d + 2 * (1 + x - centres.Delta_y) * m_n
    d_a = sheet.auto(pair.d_a[index], tip) if pair.d_a else side.step(sheet, "d_a{}", _("Tip diameter"), MM, tip)
    d_f = side.step(sheet, "d_f{}", _("Root diameter"), MM, d - 2 * (pair.h_fP - x_E) * m_n)
    sheet.refuse(
        tip_field(pair, side),
        (d_a <= d_b) | (d_a <= d_f) | (d_f <= 0),
        about_tips(pair, side, _("The {gear} is left with no involute flank.", gear=side.of)),
    )
    alpha_a = side.step(sheet, "alpha_a{}", _("Pressure angle at the tip"), DEG, acos(d_b / d_a))
    own, mate = roots[index], roots[1 - index]
    whole = _tip_share(z, alpha_a, centres.alpha_tw)
    # Contact ends where undercut has taken the other gear's involute away.
    left = mate.z / (2 * PI) * (tan(centres.alpha_tw) - tan(mate.alpha_l))
    share = choose((mate.undercut & (left < whole), left), otherwise=whole, explain=False)
    eps = side.step(sheet, "eps{}", _("Addendum contact ratio"), ONE, share)
    return Gear(side, z, x, x_E, pair.b[index], d, d_w, d_b, d_a, d_f, alpha_a, eps, own.x_min, own.alpha_l)


def _inspect_teeth(sheet: Sheet, pair: Pair, centres: _Centres, gear: Gear, mate: Gear) -> None:
    side, tip_input = gear.side, tip_field(pair, gear.side)
    strikes = _("The tips of the {gear} would strike the roots of the other gear.", gear=side.of)
    sheet.refuse(tip_input, gear.d_a + mate.d_f > 2 * centres.a_w, about_tips(pair, side, strikes))
    half_angle = (PI / 2 + 2 * gear.x_E * tan(pair.alpha_n)) / gear.z + inv(centres.alpha_t) - inv(gear.alpha_a)
    thickness = gear.d_a * half_angle / sqrt(1 + (gear.d_a / gear.d * tan(pair.beta)) ** 2)
    s_a = side.step(sheet, "s_a{}", _("Normal tooth thickness at the tip"), MM, thickness)
    guard_tip_thickness(sheet, side, s_a, pair.m_n, tip_input)
    warn_of_undercut(sheet, side, gear.x, gear.x_min)


def _refuse_broken_contact(
    sheet: Sheet, pair: Pair, centres: _Centres, gears: tuple[Gear, Gear], eps_alpha: Quantity, eps_beta: Quantity
) -> None:
    """What undercut alone takes off is left to `check_mesh`, so that the sheet can show it."""
    of_pinion, of_wheel = (_tip_share(gear.z, gear.alpha_a, centres.alpha_tw) for gear in gears)
    broken = (eps_alpha <= 0) | (of_pinion + of_wheel + eps_beta < 1)
    too_far = _("At this centre distance the teeth lose contact. {instead}", instead=centres.instead)
    sheet.refuse("a_w", broken & centres.loose, too_far)
    parting = _(
        "The contact ratio is too small: one pair of teeth parts before the next meets. Add teeth or reduce shifts."
    )
    sheet.refuse(tip_field(pair, gears[0].side), broken, parting)
