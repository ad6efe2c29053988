"""Geometry of an external involute pair, the same for every gear calculator."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from app.calculators.gears.inputs import LARGEST_SHIFT, PINION, WHEEL, PairInputs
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
    degrees,
    inv,
    maximum,
    minimum,
    sin,
    sqrt,
    tan,
)
from app.engine.owners import owned
from app.engine.units import DEG, KG, MM, ONE, Unit

STANDARD_PRESSURE_ANGLE = degrees(20)
STEEL_DENSITY = 7850

# In shift coefficients. Teeth are always cut a little thin, which takes up the rounding of typed shifts and angles.
JAM_ALLOWANCE = 0.02
LARGE_BACKLASH = 0.2
# Lets the customary 17 teeth through, which are undercut by 0.006 modules.
_UNDERCUT_ALLOWANCE = 0.01
# In modules along the line of action. The fillet leaves the involute so gently that backlash covers this much.
FILLET_ALLOWANCE = 0.15
_USUAL_CONTACT_RATIO = 1.1
# Rounding leaves 10⁻¹⁵ where two equal terms cancel.
_NOISE = 1e-9
_UNKNOWN = Quantity("", "", ONE, np.float64("nan"))


class Side(NamedTuple):
    """The pinion or the wheel, or a gear whose names end in a `suffix` and whose symbols in a `mark`."""

    number: int
    of: Message
    suffix: str = ""
    mark: str = ""

    @property
    def key(self) -> str:
        """What the names of this gear's inputs and values end in."""
        return self.suffix or str(self.number)

    def step(
        self, sheet: Sheet, name: str, label: Message, unit: Unit, expression: Operand, **options: Any
    ) -> Quantity:
        """This gear's value in a row that both share; `name` holds `{}` for the gear's number."""
        options["symbol"] = options.get("symbol", name).format(self.mark or self.number)
        return sheet.step(name.format(self.key), label, unit, expression, of=self.of, **options)

    def read(self, sheet: Sheet, name: str) -> Any:
        """This gear's input: `read(sheet, "hardness")`."""
        return sheet.inputs.read(f"{name}{self.key}")


SIDES = (Side(1, PINION), Side(2, WHEEL))


@dataclass(frozen=True, slots=True, eq=False)
class Pair:
    """What the geometry starts from. Tuples hold the pinion's value, then the wheel's; the rack is in modules.

    Refusals point at the inputs `z1`, `z2`, `x1`, `x2`, `a_w` and, where they are passed, `d_a1` and `d_a2`.
    """

    z: tuple[Quantity, Quantity]
    m_n: Quantity
    beta: Quantity
    x: tuple[Quantity, Quantity]
    b: tuple[Quantity, Quantity]
    a_w: Override | Quantity  # A quantity if it is already on the sheet.
    alpha_n: Expr = field(default=STANDARD_PRESSURE_ANGLE)
    h_fP: Operand = 1.25
    rho_fP: Expr | None = None  # Without it the tool's straight flank reaches one module deep.
    x_E: tuple[Quantity, Quantity] | None = None  # Generating shifts, which thin the teeth and deepen the roots.
    d_a: tuple[Override, Override] | None = None
    sides: tuple[Side, Side] = SIDES
    tag: str = ""  # Ends the names that a sheet with several meshes has for each.

    @classmethod
    def of(cls, inputs: PairInputs, **rack_and_tips: Any) -> "Pair":
        z, x, b = (inputs.z1, inputs.z2), (inputs.x1, inputs.x2), (inputs.b1, inputs.b2)
        return cls(z, inputs.m_n, inputs.beta, x, b, inputs.a_w, **rack_and_tips)


@dataclass(frozen=True, slots=True, eq=False)
class Gear:
    """`eps` is the part of the transverse contact ratio that this gear's addendum gives.

    Its involute runs from the pressure angle `alpha_l` to `alpha_a`.
    """

    side: Side
    z: Quantity
    x: Quantity
    x_E: Quantity
    b: Quantity
    d: Quantity
    d_w: Quantity
    d_b: Quantity
    d_a: Quantity
    d_f: Quantity
    alpha_a: Quantity
    eps: Quantity
    x_min: Quantity = field(default=_UNKNOWN)
    alpha_l: Quantity = field(default=_UNKNOWN)


@dataclass(frozen=True, slots=True, eq=False)
class Mesh:
    pair: Pair
    gears: tuple[Gear, Gear]
    m_n: Quantity
    beta: Quantity
    beta_b: Quantity
    u: Quantity
    a_w: Quantity
    alpha_t: Quantity
    alpha_tw: Quantity
    b_w: Quantity
    eps_alpha: Quantity
    eps_beta: Quantity
    eps_gamma: Quantity

    @property
    def pinion(self) -> Gear:
        return self.gears[0]

    @property
    def wheel(self) -> Gear:
        return self.gears[1]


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


def check_mesh(sheet: Sheet, mesh: Mesh) -> None:
    """Whether the teeth can run at all. These checks appear only when in doubt, so as not to pose as the tightest."""
    with sheet.when(mesh.eps_alpha < _USUAL_CONTACT_RATIO):
        advice = _("The teeth need no undercut, smaller shifts, and a centre distance that suits those shifts.")
        label = _("Continuity of the mesh")
        sheet.check(f"contact_ratio{mesh.pair.tag}", label, mesh.eps_alpha >= 1, advice, strength=False)
    for gear, mate in (mesh.gears, mesh.gears[::-1]):
        side, lowest = gear.side, tan(mesh.alpha_tw) - 2 * PI * mate.eps / gear.z
        with sheet.when(gear.d_b / 2 * (tan(gear.alpha_l) - lowest) > FILLET_ALLOWANCE * mesh.m_n):
            alpha_p = side.step(sheet, "alpha_p{}", _("Pressure angle where contact starts"), DEG, atan(lowest))
            advice = _("The other gear’s tips cut into these fillets. Smaller shifts or shorter tips are needed.")
            label = owned(_("Clearance of the root fillets"), side.of)
            sheet.check(f"interference{side.key}", label, alpha_p >= gear.alpha_l, advice, strength=False)


def warn_of_short_contact(sheet: Sheet, eps_alpha: Quantity) -> Condition:
    short = eps_alpha < _USUAL_CONTACT_RATIO
    sheet.warn(short, _("The transverse contact ratio is only {eps}; keep it above 1.1.", eps=eps_alpha))
    return short


def guard_tip_thickness(sheet: Sheet, side: Side, s_a: Quantity, m: Quantity, field: str) -> None:
    sheet.refuse(field, s_a <= 0, _("The teeth of the {gear} come to a point. Reduce its shift.", gear=side.of))
    thin = _("The tips of the {gear} are only {s} mm thick, less than 0.25 of the module.", gear=side.of, s=s_a)
    sheet.warn(s_a < 0.25 * m, thin, field=field)


def warn_of_undercut(sheet: Sheet, side: Side, x: Expr, x_min: Expr) -> Condition:
    cut = undercut(x, x_min)
    advice = _("The teeth of the {gear} are undercut. Add teeth, or shift it by {x} or more.", gear=side.of, x=x_min)
    sheet.warn(cut, advice, field=f"z{side.key}")
    return cut


def warn_of_brittle_tips(sheet: Sheet, mesh: Mesh, gear: Gear) -> None:
    """For teeth with a hardened case."""
    s_a = sheet.quantities[f"s_a{gear.side.key}"]
    message = _(
        "The tips of the {gear} are under 0.4 of the module thick, and may harden through and chip.", gear=gear.side.of
    )
    sheet.warn((s_a >= 0.25 * mesh.m_n) & (s_a < 0.4 * mesh.m_n), message, field=_tip_input(mesh.pair, gear.side))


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


def undercut(x: Expr, x_min: Expr) -> Condition:
    return x < x_min - _UNDERCUT_ALLOWANCE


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
        _tip_input(pair, side),
        (d_a <= d_b) | (d_a <= d_f) | (d_f <= 0),
        _about_tips(pair, side, _("The {gear} is left with no involute flank.", gear=side.of)),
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
    side, tip_input = gear.side, _tip_input(pair, gear.side)
    strikes = _("The tips of the {gear} would strike the roots of the other gear.", gear=side.of)
    sheet.refuse(tip_input, gear.d_a + mate.d_f > 2 * centres.a_w, _about_tips(pair, side, strikes))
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
    sheet.refuse(_tip_input(pair, gears[0].side), broken, parting)


def _about_tips(pair: Pair, side: Side, problem: Message) -> Message:
    """A given tip diameter is most often left over from another module."""
    if not _tip_input(pair, side).startswith("d_a"):
        return problem
    return _("{problem} Leave both tip diameters empty, and they will suit the teeth.", problem=problem)


def _tip_input(pair: Pair, side: Side) -> str:
    given = pair.d_a is not None and pair.d_a[side.number - 1].given is not None
    return f"d_a{side.key}" if given else f"x{side.key}"
