"""The load factors of ISO 6336-1: dynamic and transverse by method B, along the face by method C."""

from typing import NamedTuple

from app.calculators.gears import factors
from app.calculators.gears.iso import dynamics
from app.calculators.gears.iso.dynamics import Stiffness
from app.calculators.gears.iso.inputs import MODIFICATIONS
from app.calculators.gears.iso.members import Member, Stage
from app.calculators.gears.iso.tolerances import Tolerances
from app.catalog.iso_materials import LOADS
from app.engine import Expr, Message, Quantity, _
from app.engine.functions import choose, cos, maximum, minimum, sqrt
from app.engine.tables import tabulated
from app.engine.units import MM, N_PER_MM, ONE, UM

# How much of the deflection, and of the errors of making, a modification leaves.
_ERRORS_LEFT = {
    "none": (1, 1),
    "crowning": (1, 0.5),
    "full-crowning": (0.5, 0.5),
    "correction": (0.1, 1),
    "correction-crowning": (0.1, 0.5),
    "end-relief": (0.7, 0.7),
}
# K′ of a pinion that stiffens its shaft, and of one that does not.
_ARRANGEMENTS = {"a": (0.48, 0.8), "b": (-0.48, -0.8), "c": (1.33, 1.33), "d": (-0.36, -0.6), "e": (-0.6, -1.0)}


class LoadFactors(NamedTuple):
    K_A: Quantity
    K_v: Quantity
    K_Hbeta: Quantity
    K_Fbeta: Quantity
    K_Halpha: Quantity
    K_Falpha: Quantity
    Z_eps: Quantity


class _ProfileErrors(NamedTuple):
    f_pb: Quantity
    f_falpha: Quantity
    y_alpha: Quantity


def load_factors(stage: Stage) -> LoadFactors:
    sheet, inputs, mesh = stage.sheet, stage.inputs, stage.mesh
    sheet.table(_("Load factors"))
    K_A = factors.shocks(sheet, LOADS)
    w = sheet.step("w", _("Load per unit width"), N_PER_MM, stage.forces.F_t * K_A / mesh.b_w)

    # A factor that is given needs neither the teeth's errors nor their stiffness.
    by_profile = inputs.K_v.given is None or inputs.K_Halpha.given is None
    tolerances = Tolerances(stage)
    errors = _profile_errors(stage, tolerances) if by_profile else None
    c = dynamics.stiffness(stage, w) if by_profile or inputs.K_Hbeta.given is None else None

    K_v = sheet.auto(inputs.K_v, lambda: _dynamic_factor(stage, w, c, errors))
    w_m = sheet.step("w_m", _("Mean load per unit width"), N_PER_MM, w * K_v)
    K_Hbeta = sheet.auto(inputs.K_Hbeta, lambda: _face_factor(stage, w_m, c, tolerances))
    _warn_of_scope(stage, w, K_v, K_Hbeta)
    K_Fbeta = sheet.auto(inputs.K_Fbeta, lambda: K_Hbeta ** _root_exponent(stage))

    Z_eps = sheet.step("Z_eps", _("Contact ratio factor for contact"), ONE, factors.contact_ratio_factor(mesh))
    unbounded = inputs.K_Halpha.given
    if unbounded is None:
        unbounded = _transverse_factor(stage, w_m * K_Hbeta, c, errors)
    K_Halpha = sheet.auto(inputs.K_Halpha, factors.bounded(unbounded, mesh.eps_gamma / (mesh.eps_alpha * Z_eps**2)))
    K_Falpha = sheet.auto(inputs.K_Falpha, factors.bounded(unbounded, mesh.eps_gamma / (0.25 * mesh.eps_alpha + 0.75)))
    return LoadFactors(K_A, K_v, K_Hbeta, K_Fbeta, K_Halpha, K_Falpha, Z_eps)


def _warn_of_scope(stage: Stage, w: Quantity, K_v: Quantity, K_Hbeta: Quantity) -> None:
    sheet, inputs = stage.sheet, stage.inputs
    if not (K_v.given and K_Hbeta.given and inputs.K_Halpha.given is not None):
        light = _(
            "The load is {w} N/mm of face width. Under 100 N/mm the standard’s formulas for the load factors do not "
            "hold, and may give far too much.",
            w=w,
        )
        sheet.warn(w < dynamics.LIGHT_LOAD, light)
    if not K_Hbeta.given:
        uneven = _(
            "The face load factor is {K}. It takes the errors of making and the pinion’s deflection to add up, with "
            "“{modification}” along the face; errors that are not given are the full tolerances of class {grade}. "
            "A finer class, a narrower face, crowning or a verified contact pattern lowers it; or give f_ma or K_Hβ.",
            K=K_Hbeta,
            modification=MODIFICATIONS[inputs.modification],
            grade=inputs.grade,
        )
        if inputs.pattern_checked:
            uneven = _(
                "The face load factor is {K}, though the contact pattern is verified. A finer class, a narrower face, "
                "a stiffer shaft or a helix correction lowers it; or give f_sh or K_Hβ.",
                K=K_Hbeta,
            )
        sheet.warn(K_Hbeta > 2, uneven, field="K_Hbeta")


def _profile_errors(stage: Stage, tolerances: Tolerances) -> _ProfileErrors:
    sheet = stage.sheet
    f_pb = sheet.auto(stage.inputs.f_pb, lambda: maximum(*tolerances.of_both("f_pt")) * cos(stage.mesh.alpha_t))
    worse = maximum(*tolerances.of_both("f_falpha"))
    f_falpha = sheet.step("f_falpha", _("Profile form deviation of the worse gear"), UM, worse)
    return _ProfileErrors(f_pb, f_falpha, _running_in(stage, "y_alpha", _("Pitch error removed by running-in"), f_pb))


def _dynamic_factor(stage: Stage, w: Quantity, c: Stiffness | None, errors: _ProfileErrors | None) -> Expr:
    assert c is not None and errors is not None
    f_pb, f_falpha, y_alpha = errors
    y_f = _running_in(stage, "y_f", _("Profile error removed by running-in"), f_falpha)
    return dynamics.dynamic_factor(stage, w, c, f_pb - y_alpha, f_falpha - y_f)


def _face_factor(stage: Stage, w_m: Quantity, c: Stiffness | None, tolerances: Tolerances) -> Expr:
    assert c is not None
    sheet, inputs = stage.sheet, stage.inputs
    f_Hbeta1, f_Hbeta2 = tolerances.of_both("f_Hbeta")
    f_sh = sheet.auto(inputs.f_sh, lambda: _deflection(stage, w_m))
    B1, B2 = _ERRORS_LEFT[inputs.modification]
    bent = 1.33 * f_sh if B1 == 1 else 1.33 * tabulated(B1, LOADS) * f_sh
    if inputs.pattern_checked:
        initial = abs(bent - tolerances.helix_slope_of_class_5())
    else:
        f_ma = sheet.auto(inputs.f_ma, sqrt(f_Hbeta1**2 + f_Hbeta2**2))
        initial = bent + (f_ma if B2 == 1 else tabulated(B2, LOADS) * f_ma)
    least = maximum(initial, 0.005 * w_m, 0.5 * f_Hbeta1, 0.5 * f_Hbeta2)
    F_betax = sheet.step("F_betax", _("Misalignment before running-in"), UM, least, symbol="F_βx")
    y_beta = _running_in(stage, "y_beta", _("Misalignment removed by running-in"), F_betax, along_face=True)
    F_betay = sheet.step("F_betay", _("Misalignment after running-in"), UM, F_betax - y_beta, symbol="F_βy")
    label = _("Misalignment relative to the teeth’s deflection")
    q = sheet.step("q_beta", label, ONE, F_betay * c.face / (2 * w_m))
    return choose((q < 1, 1 + q), otherwise=2 * sqrt(q))


def _transverse_factor(stage: Stage, load: Expr, c: Stiffness | None, errors: _ProfileErrors | None) -> Quantity:
    assert c is not None and errors is not None
    relative = 0.4 * c.transverse * (maximum(errors.f_pb, errors.f_falpha) - errors.y_alpha) / load
    t = stage.sheet.step("t_alpha", _("Pitch error relative to the teeth's deflection"), ONE, relative)
    found = factors.transverse_factor(stage.mesh.eps_gamma, t)
    return stage.sheet.step("K_alpha", _("Transverse load factor before its limits"), ONE, found)


def _deflection(stage: Stage, w_m: Quantity) -> Expr:
    sheet, inputs, d1 = stage.sheet, stage.inputs, stage.mesh.pinion.d
    offset, span, d_shaft = inputs.offset, inputs.span, inputs.d_shaft
    centred = 0.023 * w_m * (stage.mesh.b_w / d1) ** 2
    if span is None or d_shaft is None:
        needed = _("A pinion that is off mid-span needs the span and the diameter of its shaft.")
        sheet.refuse("span" if span is None else "d_shaft", offset != 0, needed)
        overhung = _("An overhung pinion needs its offset, span and shaft diameter. It is rated as if at mid-span.")
        sheet.warn(inputs.arrangement == "c", overhung, field="offset")
        sheet.leave_unchecked(_("misalignment from the bending of the shafts, for a pinion off mid-span"))
        return centred
    if inputs.arrangement != "c":
        outside = _("This offset puts the pinion outside its bearings. Reduce it, or choose the overhung arrangement.")
        sheet.refuse("offset", abs(offset) >= span / 2, outside)
    else:
        between = _("An overhung pinion lies beyond a bearing, so its offset is more than half of the span.")
        sheet.warn(offset <= span / 2, between, field="offset")
    stiffened, plain = (tabulated(value, LOADS) for value in _ARRANGEMENTS[inputs.arrangement])
    found = choose((d1 / d_shaft >= 1.15, stiffened), otherwise=plain)
    K = sheet.step("K_shaft", _("Constant of the pinion’s arrangement"), ONE, found, symbol="K′")
    bending = abs(1 + K * span * offset / d1**2 * (d1 / d_shaft) ** 4 - 0.3) + 0.3
    return 0.023 * w_m * bending * (stage.mesh.b_w / d1) ** 2


def _running_in(stage: Stage, name: str, label: Message, error: Quantity, *, along_face: bool = False) -> Quantity:
    pinion, wheel = (_worn(member, error, stage.forces.v, along_face) for member in stage.members)
    alike = all(member.family.surface == "hard" for member in stage.members)
    return stage.sheet.step(name, label, UM, pinion if alike else (pinion + wheel) / 2)


def _worn(member: Member, error: Expr, v: Expr, along_face: bool) -> Expr:
    """What running-in takes off one gear's error."""
    if member.family.surface == "hard":
        return minimum(0.15 * error, 6) if along_face else minimum(0.075 * error, 3)
    if member.family.surface == "iron":
        share, medium, fast = (0.55, 45, 22) if along_face else (0.275, 22, 11)
        slow = share * error
        return choose((v <= 5, slow), (v <= 10, minimum(slow, medium)), otherwise=minimum(slow, fast))
    counted = choose((v <= 5, error), (v <= 10, minimum(error, 80)), otherwise=minimum(error, 40))
    if along_face:
        return minimum(320 / member.sigma_Hlim, 1) * counted
    return 160 * counted / member.sigma_Hlim


def _root_exponent(stage: Stage) -> Quantity:
    sheet = stage.sheet
    slenderness = [
        gear.b / gear.side.step(sheet, "h{}", _("Tooth depth"), MM, (gear.d_a - gear.d_f) / 2)
        for gear in stage.mesh.gears
    ]
    r = sheet.step("r", _("Face width over tooth depth"), ONE, maximum(minimum(*slenderness), 3))
    return sheet.step("N_F", _("Exponent of the face load factor"), ONE, r**2 / (1 + r + r**2))
