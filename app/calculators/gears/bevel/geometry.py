"""Geometry of a bevel pair with shafts at 90°."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from app.calculators.gears.bevel.inputs import BevelInputs
from app.calculators.gears.geometry import SIDES, Pair, Side, geometry, mass_of_discs, transverse_angle
from app.calculators.gears.geometry import STANDARD_PRESSURE_ANGLE as ALPHA
from app.calculators.gears.inputs import FEWEST_TEETH, MOST_TEETH, PINION, WHEEL, PairInputs
from app.calculators.gears.kinds.duty import actual_ratio, derived, wanted_ratio
from app.calculators.gears.mesh_guards import guard_tip_thickness, warn_of_undercut
from app.catalog import TYPICAL
from app.catalog.gear_kinds import UNCONFIRMED
from app.engine import Condition, Expr, Message, Override, Quantity, Sheet, Source, _
from app.engine.functions import PI, acos, atan, choose, cos, degrees, inv, rounded, sin, sqrt, tan
from app.engine.owners import owned
from app.engine.tables import tabulated
from app.engine.units import DEG, MM, ONE, Unit

LARGEST_RATIO_ERROR = 3
FINEST_MODULE, MOST_MODULES_WIDE = 1.5, 10
_LARGEST_RATIO = 6.3
_USUAL_THICKNESS_CHANGE = 0.1
_OUTER_DISTANCE, _MEAN_DISTANCE = _("Outer cone distance"), _("Mean cone distance")
_DEDENDUM_ANGLE = _("Dedendum angle")
_TO_HUNDREDTHS = Source(_("the usual shift, rounded to hundredths"), citable=False)
_UNDERCUT = Source(_("what undercut leaves on the virtual pair"), citable=False)

Both = tuple[Quantity, Quantity]


@dataclass(frozen=True, slots=True, eq=False)
class Cones:
    """Pairs hold the pinion's value, then the wheel's."""

    z: Both
    u: Quantity
    beta: Quantity
    delta: Both
    z_c: Quantity
    m_te: Quantity
    m_n: Quantity
    R_e: Quantity
    R_m: Quantity
    b: Quantity
    d_e: Both
    d_m: Both


@dataclass(frozen=True, slots=True, eq=False)
class Teeth:
    x: Both
    z_v: Both
    alpha_t: Quantity
    eps_alpha: Quantity
    eps_beta: Quantity


class _Lengths(NamedTuple):
    m_te: Quantity
    R_e: Quantity
    b: Quantity
    R_m: Quantity


def both(sheet: Sheet, name: str, label: Message, unit: Unit, pinion: Expr, wheel: Expr) -> Both:
    """A row for the two gears; `name` holds `{}` for the gear's number."""
    return SIDES[0].step(sheet, name, label, unit, pinion), SIDES[1].step(sheet, name, label, unit, wheel)


def cones(sheet: Sheet, inputs: BevelInputs, sized: Mapping[str, Expr]) -> Cones:
    """`sized` holds the numbers of teeth and the wheel's diameter, as far as they were searched for."""
    beta = inputs.beta if inputs.circular else sheet.step("beta", _("Mean spiral angle"), DEG, 0)
    z1, z2 = _numbers_of_teeth(sheet, inputs, sized)
    u = actual_ratio(sheet, inputs, z2 / z1, LARGEST_RATIO_ERROR)
    z_c = sheet.step("z_c", _("Number of teeth of the crown gear"), ONE, sqrt(z1**2 + z2**2))
    delta1 = sheet.step("delta1", _("Pitch cone angle"), DEG, atan(z1 / z2), of=PINION)
    delta2 = sheet.step("delta2", _("Pitch cone angle"), DEG, degrees(90) - delta1, of=WHEEL)

    if inputs.m_te.given is None and inputs.m_n.given is not None:
        m_te, R_e, b, R_m = _from_the_middle(sheet, inputs, z_c, beta)
    else:
        m_te, R_e, b, R_m = _from_the_outer_end(sheet, inputs, sized, z_c, z2)
    _guard_face(sheet, b, R_e)
    m_tm = sheet.step("m_tm", _("Mean transverse module"), MM, m_te * R_m / R_e)
    m_n = _unless_started_from(sheet, inputs.m_n, m_tm * cos(beta) if inputs.circular else m_tm)
    d_e1 = _pinion_diameter(sheet, m_te * z1)
    d_e2 = _unless_started_from(sheet, inputs.d_e2, m_te * z2)
    d_m = both(sheet, "d_m{}", _("Mean reference diameter"), MM, m_tm * z1, m_tm * z2)
    mass_of_discs(sheet, (d_m[0] ** 2 + d_m[1] ** 2) * b)

    pair = Cones((z1, z2), u, beta, (delta1, delta2), z_c, m_te, m_n, R_e, R_m, b, (d_e1, d_e2), d_m)
    _warn_of_proportions(sheet, inputs, pair)
    return pair


def teeth(sheet: Sheet, inputs: BevelInputs, pair: Cones) -> Teeth:
    (z1, z2), (delta1, delta2), u, beta, circular = pair.z, pair.delta, pair.u, pair.beta, inputs.circular
    x1 = sheet.auto(inputs.x1, lambda: _usual_shift(sheet, pair, circular))
    x2 = sheet.step("x2", _("Profile shift coefficient"), ONE, -x1, of=WHEEL)
    x_t1 = sheet.auto(inputs.x_t1, 0 if circular else choose((u > 2.5, 0.03 + 0.008 * (u - 2.5)), otherwise=0))
    _warn_of_thickness_change(sheet, x_t1)

    # Straight teeth are proportioned at their outer end, and circular ones in the middle.
    m = pair.m_n if circular else pair.m_te
    thickness = _("Tooth thickness in the design section")
    s1 = sheet.step("s1", thickness, MM, (PI / 2 + 2 * x1 * tan(ALPHA) + x_t1) * m, of=PINION)
    s2 = sheet.step("s2", thickness, MM, PI * m - s1, of=WHEEL)
    virtual = [
        z / (cos(delta) * cos(beta) ** 3 if circular else cos(delta))
        for z, delta in zip(pair.z, pair.delta, strict=True)
    ]
    z_v = both(sheet, "z_v{}", _("Virtual number of teeth"), ONE, *virtual)
    cut = [_inspect_teeth(sheet, *each, m) for each in zip(SIDES, z_v, (x1, x2), (s1, s2), strict=True)]
    _blanks(sheet, inputs, pair, (x1, x2), s2, m)

    alpha_t = sheet.step("alpha_t", _("Transverse pressure angle"), DEG, transverse_angle(beta) if circular else ALPHA)
    straight = 1.88 - 3.2 * (cos(delta1) / z1 + cos(delta2) / z2)
    overlap = _less_undercut(sheet, pair, (x1, x2), cut[0] | cut[1], straight * cos(beta) if circular else straight)
    _refuse_no_flank(sheet, overlap <= 0, PINION)
    eps_alpha = sheet.step("eps_alpha", _("Transverse contact ratio"), ONE, overlap)
    eps_beta = sheet.step("eps_beta", _("Overlap ratio"), ONE, pair.b * sin(beta) / (PI * pair.m_n) if circular else 0)
    if circular:
        _warn_of_short_overlap(sheet, eps_beta)
    return Teeth((x1, x2), z_v, alpha_t, eps_alpha, eps_beta)


def _numbers_of_teeth(sheet: Sheet, inputs: BevelInputs, sized: Mapping[str, Expr]) -> Both:
    pinion, wheel = inputs.z1.given, inputs.z2.given
    z1 = sheet.auto(inputs.z1, lambda: sized["z1"] if wheel is None else rounded(wheel / wanted_ratio(inputs)))
    z2 = sheet.auto(inputs.z2, lambda: rounded(wanted_ratio(inputs) * z1))
    counts = _("At this ratio the gears would have {z1} and {z2} teeth.", z1=z1, z2=z2)
    sheet.refuse("z2" if pinion is None else "z1", (z1 < FEWEST_TEETH) | (z2 > MOST_TEETH), counts)
    sheet.refuse("z2", z2 < z1, _("The method takes the pinion to be the smaller gear. Swap the two."))
    return z1, z2


def _from_the_middle(sheet: Sheet, inputs: BevelInputs, z_c: Quantity, beta: Quantity) -> _Lengths:
    """With the mean normal module given."""
    m_n = sheet.auto(inputs.m_n, 0)
    R_m = sheet.step("R_m", _MEAN_DISTANCE, MM, m_n * z_c / (2 * cos(beta) if inputs.circular else 2))
    b = sheet.auto(inputs.b, lambda: rounded(inputs.psi_bR * R_m / (1 - inputs.psi_bR / 2)))
    R_e = sheet.step("R_e", _OUTER_DISTANCE, MM, R_m + b / 2)
    return _Lengths(sheet.auto(inputs.m_te, 2 * R_e / z_c), R_e, b, R_m)


def _from_the_outer_end(
    sheet: Sheet, inputs: BevelInputs, sized: Mapping[str, Expr], z_c: Quantity, z2: Quantity
) -> _Lengths:
    """With the outer module given, or else from the wheel's outer diameter."""
    m_te = sheet.auto(inputs.m_te, lambda: sheet.auto(inputs.d_e2, lambda: sized["d_e2"]) / z2)
    R_e = sheet.step("R_e", _OUTER_DISTANCE, MM, m_te * z_c / 2)
    b = sheet.auto(inputs.b, lambda: rounded(inputs.psi_bR * R_e))
    return _Lengths(m_te, R_e, b, sheet.step("R_m", _MEAN_DISTANCE, MM, R_e - b / 2))


def _unless_started_from(sheet: Sheet, size: Override, formula: Expr) -> Quantity:
    return sheet.quantities[size.path] if size.path in sheet.steps else derived(sheet, size, formula)


def _pinion_diameter(sheet: Sheet, formula: Expr) -> Quantity:
    """It shares the wheel's row, unless that one stands above the module which it is found from."""
    label = _("Outer reference diameter")
    if "d_e2" in sheet.steps:
        return sheet.step("d_e1", owned(label, PINION), MM, formula)
    return sheet.step("d_e1", label, MM, formula, of=PINION)


def _usual_shift(sheet: Sheet, pair: Cones, circular: bool) -> Expr:
    formula = 2 * (1 - 1 / pair.u**2) * sqrt((cos(pair.beta) ** 3 if circular else 1) / pair.z[0])
    label, source = _("Usual shift of the pinion"), TYPICAL if circular else None
    usual = sheet.step("x1_0", label, ONE, formula, symbol="x′_1", source=source)
    return tabulated((rounded(100 * usual) / 100).value, _TO_HUNDREDTHS)


def _blanks(sheet: Sheet, inputs: BevelInputs, pair: Cones, shifts: Both, s2: Quantity, m: Quantity) -> None:
    """The cones and diameters that the gears are turned to. Each tip cone runs along the other gear's root cone."""
    R, h_f = (pair.R_m, 1.25) if inputs.circular else (pair.R_e, 1.2)
    if inputs.circular and inputs.d_0 is not None:
        angles = _dedendum_angles_by_cutter(sheet, pair, inputs.d_0, s2, m, h_f)
    else:
        angles = both(sheet, "theta_f{}", _DEDENDUM_ANGLE, DEG, *(atan((h_f - x) * m / R) for x in shifts))

    def at_outer_end(height: Expr, angle: Quantity) -> Expr:
        return height + (pair.R_e - R) * tan(angle) if inputs.circular else height

    gears = zip(SIDES, shifts, pair.delta, pair.d_e, angles, reversed(angles), strict=True)
    for side, x, delta, d_e, theta_f, theta_a in gears:
        h_ae = side.step(sheet, "h_ae{}", _("Outer addendum"), MM, at_outer_end((1 + x) * m, theta_a))
        h_fe = side.step(sheet, "h_fe{}", _("Outer dedendum"), MM, at_outer_end((h_f - x) * m, theta_f))
        side.step(sheet, "delta_a{}", _("Tip cone angle"), DEG, delta + theta_a)
        side.step(sheet, "delta_f{}", _("Root cone angle"), DEG, delta - theta_f)
        side.step(sheet, "d_ae{}", _("Outer tip diameter"), MM, d_e + 2 * h_ae * cos(delta))
        side.step(sheet, "d_fe{}", _("Outer root diameter"), MM, d_e - 2 * h_fe * cos(delta))
        side.step(sheet, "B{}", _("Distance from the apex to the crown"), MM, pair.R_e * cos(delta) - h_ae * sin(delta))
    _refuse_no_flank(sheet, sheet.quantities["d_fe1"] <= 0, PINION)


def _dedendum_angles_by_cutter(sheet: Sheet, pair: Cones, d_0: Quantity, s2: Quantity, m: Quantity, h_f: float) -> Both:
    """Of circular teeth of axial form II."""
    least_cutter = 2 * pair.R_m * sin(pair.beta)
    narrowing = degrees(180) * (1 - least_cutter / d_0) / (pair.z_c * tan(ALPHA) * cos(pair.beta))
    total = sheet.step("theta_Sigma", _("Sum of the dedendum angles"), DEG, narrowing, source=UNCONFIRMED)
    sheet.refuse("d_0", total <= 0, _("The cutter must be larger than {d} mm.", d=least_cutter))
    theta_f1 = sheet.step("theta_f1", _DEDENDUM_ANGLE, DEG, total * s2 / (PI * m), of=PINION)
    theta_f2 = sheet.step("theta_f2", _DEDENDUM_ANGLE, DEG, total - theta_f1, of=WHEEL)
    inner_depth = (1 + h_f) * m - pair.b / 2 * (tan(theta_f1) + tan(theta_f2))
    vanishing = _("With this cutter the teeth have no depth at their inner end. Take a smaller one.")
    sheet.refuse("d_0", (inner_depth <= 0) | (total >= 45), vanishing)
    return theta_f1, theta_f2


def _inspect_teeth(sheet: Sheet, side: Side, z_v: Quantity, x: Quantity, s: Quantity, m: Quantity) -> Condition:
    """On the virtual spur gear. Returns whether they are undercut."""
    tip, base = z_v + 2 * (1 + x), z_v * cos(ALPHA)
    _refuse_no_flank(sheet, tip <= base, side.of)
    alpha_a = side.step(sheet, "alpha_a{}", _("Pressure angle at the tip"), DEG, acos(base / tip))
    thickness = tip * (s / z_v + m * (inv(ALPHA) - inv(alpha_a)))
    s_a = side.step(sheet, "s_a{}", _("Normal tooth thickness at the tip"), MM, thickness)
    guard_tip_thickness(sheet, side, s_a, m, "x1")
    return warn_of_undercut(sheet, side, x, x_min=1 - z_v / 17)


def _less_undercut(sheet: Sheet, pair: Cones, x: Both, cut: Condition, whole: Expr) -> Expr:
    """The textbook's contact ratio is for whole flanks. Undercut ones have their virtual pair's, if it is less."""
    if not cut.value.any():
        return whole
    trial, label = sheet.trial(), _("Virtual number of teeth")
    z = both(trial, "z_t{}", label, ONE, pair.z[0] / cos(pair.delta[0]), pair.z[1] / cos(pair.delta[1]))
    free = Override(PairInputs.fields["a_w"], "a_w", None)  # type: ignore[arg-type]
    virtual = geometry(trial, Pair(z, pair.m_n, pair.beta, x, (pair.b, pair.b), free), ratio="u_v")
    left = tabulated(virtual.eps_alpha.value, _UNDERCUT)
    return choose((cut & (left < whole), left), otherwise=whole, explain=False)


def _guard_face(sheet: Sheet, b: Quantity, R_e: Quantity) -> None:
    sheet.refuse("b", b <= 0, _("The gears are too small for a face of whole millimetres. Give its width."))
    sheet.refuse("b", b > R_e / 2, _("The face may be half the outer cone distance at most: {b} mm.", b=R_e / 2))


def _refuse_no_flank(sheet: Sheet, gone: Condition, gear: Message) -> None:
    sheet.refuse("x1", gone, _("The {gear} is left with no involute flank.", gear=gear))


def _warn_of_thickness_change(sheet: Sheet, x_t1: Quantity) -> None:
    ignored = _("The form factors take no account of this change, so the thinner teeth are weaker than shown.")
    sheet.warn(abs(x_t1) > _USUAL_THICKNESS_CHANGE, ignored, field="x_t1")


def _warn_of_short_overlap(sheet: Sheet, eps_beta: Quantity) -> None:
    short = _("The overlap ratio is only {eps}; circular teeth run smoothly from 1.25.", eps=eps_beta)
    sheet.warn(eps_beta < 1.25, short, field="beta")


def _warn_of_proportions(sheet: Sheet, inputs: BevelInputs, pair: Cones) -> None:
    steep = _("A bevel pair is seldom made with a ratio over {limit}.", limit=_LARGEST_RATIO)
    sheet.warn(pair.u > _LARGEST_RATIO, steep, field="u")
    share = 0.35 if inputs.circular else 0.3
    wide = _("The face is wider than {share} of the cone distance, so its inner end bears little.", share=share)
    sheet.warn(pair.b > share * pair.R_e, wide, field="b")
    slender = _("The face is more than {limit} outer modules wide.", limit=MOST_MODULES_WIDE)
    sheet.warn(pair.b > MOST_MODULES_WIDE * pair.m_te, slender, field="b")
    fine = _("A module under {limit} mm is not usual in a power drive.", limit=FINEST_MODULE)
    sheet.warn(pair.m_te < FINEST_MODULE, fine, field="m_te")
