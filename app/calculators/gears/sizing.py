"""A standard pair for a given torque, by Chernavsky's textbook method."""

from dataclasses import dataclass
from functools import cache, partial

from app.calculators.estimates import ROUGH_MM
from app.calculators.gears import declared, gost1975, rating, steels
from app.calculators.gears.forces import offer_to_shafts, side_forces, speeds, tangential_force
from app.calculators.gears.full_check import as_stage as as_stage
from app.calculators.gears.full_check import full_check, holding_in_full, offer_full_checks, warn_if_failed_in_full
from app.calculators.gears.geometry import STANDARD_PRESSURE_ANGLE, Mesh, Pair, geometry, mass, shift_sum, undercut
from app.calculators.gears.inputs import FEWEST_TEETH, MOST_TEETH, PINION
from app.calculators.gears.mesh_guards import check_mesh
from app.calculators.gears.practice import ratio_deviation, warn_of_unlisted_distance, warn_of_unlisted_module
from app.calculators.gears.rating import following
from app.calculators.gears.remedies import SIZING_REMEDIES
from app.calculators.gears.sizing_inputs import SizingInputs
from app.calculators.gears.standard_sizes import Outcome, first_that_passes
from app.catalog import TYPICAL, gears
from app.catalog.gears import TEXTBOOK
from app.engine import Calculator, Condition, Expr, Operand, Quantity, Sheet, _
from app.engine.functions import acos, cbrt, choose, const, cos, floor, maximum, minimum, rounded, sqrt
from app.engine.tables import tabulated
from app.engine.units import DEG, MPA, NM, ONE

LARGEST_RATIO_ERROR = 4
_LARGEST_HELIX = 45
_HELIX_LEEWAY = 6


@dataclass(frozen=True, slots=True, eq=False)
class _Basis:
    """What is known before any size is chosen."""

    inputs: SizingInputs
    steels: tuple[steels.Steel, steels.Steel]
    soft: Condition
    helical: Condition
    inclined: Condition  # Enough for the gains of a helix.
    sigma_HP: Quantity
    sigma_HP_spur: Expr


def calculate(sheet: Sheet, inputs: SizingInputs) -> None:
    sheet.cite(TEXTBOOK)
    sheet.table(_("Allowed contact stress and least centre distance"))
    basis = _basis(sheet, inputs)
    a_w_min = _least_centre_distance(sheet, basis)

    sheet.table(_("Main sizes of the pair") if inputs.sizes_only else _("Geometry and forces of the pair"))
    chosen = cache(lambda: first_that_passes(sheet, inputs, a_w_min, partial(_attempt, sheet, basis)))
    a_w = sheet.auto(inputs.a_w, lambda: tabulated(chosen()[0], gears.CENTRE_DISTANCE_SERIES, a_w_min))
    m_n = sheet.auto(inputs.m_n, lambda: tabulated(chosen()[1], gears.MODULE_SERIES, a_w))
    if inputs.a_w.given is None:
        rule = _("The first standard size that passes both these checks and the full check by GOST 21354-75.")
        sheet.state(_("Size sought"), rule)
    warn_of_unlisted_distance(sheet, a_w, gears.CENTRE_DISTANCES)
    warn_of_unlisted_module(sheet, m_n, gears.MODULES)
    if inputs.sizes_only:
        _pair(sheet, basis, a_w, m_n)
        sheet.leave_unchecked(_("the stresses in the teeth"))
        return
    mesh = _rate(sheet, basis, a_w, m_n)
    rating.warn_of_given_gains(sheet, basis.steels)
    declared.leave_case_unchecked(sheet, basis.steels)

    warn_if_failed_in_full(sheet)
    if sheet.single:
        offer_full_checks(sheet)
        offer_to_shafts(sheet, mesh, sheet.quantities["F_t"], at_reference=True)


def _basis(sheet: Sheet, inputs: SizingInputs) -> _Basis:
    pair = steels.steels(sheet, "1975")

    def allowed(steel: steels.Steel) -> Quantity:
        def life_factor() -> Operand:
            if inputs.life is None:
                return 1
            turns = 60 * inputs.n1 * inputs.life
            cycles = steel.side.step(
                sheet, "N_K{}", rating.CYCLES, ONE, turns if steel is pair[0] else turns / inputs.u
            )
            return steels.short_life_factor(steel, steels.base_cycles(sheet, steel), cycles)

        K_HL = sheet.auto(steel.side.read(sheet, "K_HL"), life_factor)
        return steel.side.step(sheet, "sigma_HP{}", rating.ALLOWED_CONTACT, MPA, steel.sigma_Hlimb * K_HL / steel.S_H)

    pinion, wheel = map(allowed, pair)
    helical, inclined = inputs.beta0 > 0, inputs.beta0 >= rating.LEAST_HELIX
    for_pair = gost1975.short_allowed_contact(inclined, pinion, wheel)
    sigma_HP = sheet.step("sigma_HP", rating.ALLOWED_FOR_PAIR, MPA, for_pair)
    return _Basis(inputs, pair, pair[0].soft | pair[1].soft, helical, inclined, sigma_HP, minimum(pinion, wheel))


def _least_centre_distance(sheet: Sheet, basis: _Basis) -> Quantity:
    inputs, u = basis.inputs, basis.inputs.u

    def first_guess() -> Expr:
        psi_bd = sheet.step("psi_bd0", rating.WIDTH_RATIO, ONE, 0.5 * inputs.psi_ba * (u + 1))
        return gears.face_load_factor("1975", "H", inputs.layout, basis.soft, psi_bd)

    K_Hbeta0 = sheet.auto(inputs.K_Hbeta0, first_guess)
    by_teeth = choose((basis.inclined, tabulated(43, TEXTBOOK)), otherwise=tabulated(49.5, TEXTBOOK))
    K_a = sheet.step("K_a", _("Factor of the centre distance"), ONE, by_teeth)
    least = K_a * (u + 1) * cbrt(1000 * inputs.T2 * K_Hbeta0 / (basis.sigma_HP**2 * u**2 * inputs.psi_ba))
    a_w_min = sheet.step("a_w_min", _("Least centre distance"), ROUGH_MM, least)
    if inputs.a_w.given is None:
        beyond = _(
            "This torque needs {a} mm, more than any standard centre distance. Harden or widen the teeth.", a=a_w_min
        )
        sheet.refuse("T2", a_w_min > float(gears.CENTRE_DISTANCES[-1]), beyond)
    return a_w_min


def _rate(sheet: Sheet, basis: _Basis, a_w: Quantity, m_n: Quantity) -> Mesh:
    """Everything that follows from a size, on the sheet itself or on a trial."""
    inputs = basis.inputs
    mesh = geometry(sheet, _pair(sheet, basis, a_w, m_n), ratio="u_actual")
    check_mesh(sheet, mesh)
    ratio_deviation(sheet, mesh.u, inputs.u, LARGEST_RATIO_ERROR)
    mass(sheet, mesh)
    sheet.step("T1", _("Torque"), NM, inputs.T2 / mesh.u, of=PINION)
    v = speeds(sheet, inputs.n1, mesh.u, mesh.pinion.d)[1]
    F_t = tangential_force(sheet, inputs.T2, mesh.wheel.d)
    side_forces(sheet, mesh, F_t, at_reference=True)
    rating.warn_of_practice(sheet, mesh.beta, basis.helical, v)
    sheet.table(_("Check of the stresses"))
    _check(sheet, basis, mesh, F_t, v)
    return mesh


def _pair(sheet: Sheet, basis: _Basis, a_w: Quantity, m_n: Quantity) -> Pair:
    """Teeth that do not fill the centre distance exactly are inclined or, in a spur pair, shifted."""
    inputs, helical = basis.inputs, basis.helical
    z1, z2 = _teeth(sheet, basis, a_w, m_n)
    cosine = (z1 + z2) * m_n / (2 * a_w)
    _refuse_misfit(sheet, inputs, a_w, helical & ((cosine > 1 + 1e-12) | (cosine < cos(_LARGEST_HELIX))))
    _refuse_misfit(sheet, inputs, a_w, cosine * cos(STANDARD_PRESSURE_ANGLE) >= 1)
    exact = abs(cosine - 1) < 1e-12
    helix = choose((helical & ~exact, acos(cosine)), otherwise=0, explain=False)
    beta = sheet.step("beta", _("Helix angle"), DEG, helix)

    shifted = ~helical & ~exact
    needed = shift_sum(z1 + z2, STANDARD_PRESSURE_ANGLE, acos(cosine * cos(STANDARD_PRESSURE_ANGLE)))
    with sheet.when(shifted):
        x_sum = sheet.step("x_sum", _("Sum of shifts that fits the centre distance"), ONE, needed, symbol="x_Sigma")
        _refuse_misfit(sheet, inputs, a_w, abs(x_sum) > 2)
    x1, x2 = _shifts(sheet, inputs, shifted, x_sum)
    b2 = sheet.auto(inputs.b2, lambda: inputs.psi_ba * a_w)
    b1 = sheet.auto(inputs.b1, b2 + 5)
    return Pair((z1, z2), m_n, beta, (x1, x2), (b1, b2), a_w)


def _teeth(sheet: Sheet, basis: _Basis, a_w: Quantity, m_n: Quantity) -> tuple[Quantity, Quantity]:
    inputs = basis.inputs

    @cache
    def z_sum() -> Quantity:
        nearest, most = rounded(2 * a_w * cos(inputs.beta0) / m_n), floor(2 * a_w / m_n)
        count = choose((basis.helical & (nearest > most), most), otherwise=nearest, explain=False)
        return sheet.step("z_sum", _("Total number of teeth"), ONE, count, symbol="z_Sigma")

    def share() -> Expr:
        # At a ratio near 1 an odd tooth goes to the wheel.
        nearest = rounded(z_sum() / (inputs.u + 1))
        return choose((2 * nearest > z_sum(), floor(z_sum() / 2)), otherwise=nearest, explain=False)

    other = inputs.z2.given
    z1 = sheet.auto(inputs.z1, lambda: share() if other is None else z_sum() - other)
    z2 = sheet.auto(inputs.z2, lambda: z_sum() - z1)
    culprit = "z1" if inputs.z1.given is not None else "m_n" if other is None else "z2"
    counts = _("At this centre distance and module the gears would have {z1} and {z2} teeth.", z1=z1, z2=z2)
    sheet.refuse(culprit, (minimum(z1, z2) < FEWEST_TEETH) | (maximum(z1, z2) > MOST_TEETH), counts)
    return z1, z2


def _shifts(sheet: Sheet, inputs: SizingInputs, shifted: Condition, x_sum: Quantity) -> tuple[Quantity, Quantity]:
    """A positive sum goes to the pinion and a negative one to the wheel. A given shift leaves the rest to the other."""
    other = inputs.x2.given
    own = maximum(x_sum, 0) if other is None else x_sum - other
    x1 = sheet.auto(inputs.x1, choose((shifted, own), otherwise=0 if other is None else 0 - other, explain=False))
    balanced = 0 if inputs.x1.given is None else 0 - x1
    return x1, sheet.auto(inputs.x2, choose((shifted, x_sum - x1), otherwise=balanced, explain=False))


def _refuse_misfit(sheet: Sheet, inputs: SizingInputs, a_w: Quantity, where: Condition) -> None:
    misfit = _("These teeth and this module do not fit a centre distance of {a} mm.", a=a_w)
    if inputs.z1.given is not None and inputs.z2.given is not None:
        misfit = _("{problem} Leave the numbers of teeth empty, and they will be chosen.", problem=misfit)
    sheet.refuse("m_n" if inputs.z2.given is None else "z2", where, misfit)


def _check(sheet: Sheet, basis: _Basis, mesh: Mesh, F_t: Quantity, v: Quantity) -> None:
    inputs, soft, u, b_w = basis.inputs, basis.soft, mesh.u, mesh.b_w
    # The teeth that fit may leave less of a helix than was guessed, or none.
    helical = mesh.beta >= rating.LEAST_HELIX
    psi_bd = cache(lambda: rating.width_ratio(sheet, b_w, mesh.pinion.d))
    K_Halpha = sheet.auto(inputs.K_Halpha, lambda: gears.transverse_load_factor(helical, inputs.grade, v))
    K_Hbeta = sheet.auto(inputs.K_Hbeta, lambda: gears.face_load_factor("1975", "H", inputs.layout, soft, psi_bd()))
    K_Hv = sheet.auto(inputs.K_Hv, lambda: gears.contact_dynamic_factor(helical, soft, v))
    K = choose((helical, tabulated(270, TEXTBOOK)), otherwise=tabulated(310, TYPICAL))
    load = 1000 * inputs.T2 * K_Halpha * K_Hbeta * K_Hv * (u + 1) ** 3 / (b_w * u**2)
    sigma_H = sheet.step("sigma_H", _("Contact stress"), MPA, K / mesh.a_w * sqrt(load))
    flattened = basis.inclined & ~helical
    with sheet.when(flattened):
        lower = sheet.step("sigma_HP_spur", rating.ALLOWED_FOR_PAIR, MPA, basis.sigma_HP_spur, symbol="sigma_HP")
    rating.check_contact(sheet, sigma_H, gears.either(flattened, lambda: lower, lambda: basis.sigma_HP))

    K_Falpha = sheet.auto(
        inputs.K_Falpha, choose((helical, gost1975.load_sharing(const(1.5), inputs.grade)), otherwise=1)
    )
    K_Fbeta = sheet.auto(
        inputs.K_Fbeta, lambda: following(K_Hbeta, gears.face_load_factor("1975", "F", inputs.layout, soft, psi_bd()))
    )
    K_Fv = sheet.auto(
        inputs.K_Fv, lambda: following(K_Hv, gears.bending_dynamic_factor(helical, soft, inputs.grade, v))
    )
    Y_beta = sheet.auto(inputs.Y_beta, gost1975.helix_factor(mesh.beta))

    def check_bending(steel: steels.Steel) -> None:
        side, gear = steel.side, mesh.gears[steel.side.number - 1]
        Y_F = sheet.auto(
            side.read(sheet, "Y_F"), lambda: gost1975.form_factor(gear, rating.virtual_teeth(sheet, mesh, gear))
        )
        nominal = F_t * K_Falpha * K_Fbeta * K_Fv / (b_w * mesh.m_n)
        sigma_F = side.step(sheet, "sigma_F{}", rating.BENDING_STRESS, MPA, Y_F * Y_beta * nominal)
        limit = steels.bending_limit(sheet, steel, mesh.m_n, "1975")
        K_Fc, S_F = steels.reversing_factor(sheet, steel, "1975"), steels.bending_safety(sheet, steel, "1975")
        sigma_FP = side.step(sheet, "sigma_FP{}", rating.ALLOWED_BENDING, MPA, limit * K_Fc / S_F)
        rating.check_bending(sheet, steel, sigma_F, sigma_FP)

    for steel in basis.steels:
        check_bending(steel)


def _attempt(sheet: Sheet, basis: _Basis, a_w: Expr, m_n: Expr) -> Outcome:
    """How these sizes would do."""
    trial, inputs = sheet.trial(), basis.inputs
    mesh = _rate(trial, basis, trial.auto(inputs.a_w, a_w), trial.auto(inputs.m_n, m_n))
    found = trial.quantities
    sound = (abs(found["Delta_u"]) <= LARGEST_RATIO_ERROR) & (abs(mesh.beta - inputs.beta0) <= _HELIX_LEEWAY)
    sound &= ~undercut(mesh.pinion.x, found["x_min1"]) & ~undercut(mesh.wheel.x, found["x_min2"])
    sound &= ~basis.inclined | (mesh.beta >= rating.LEAST_HELIX)
    plain = (mesh.pinion.x == 0) & (mesh.wheel.x == 0)
    return Outcome(trial.valid, trial.passed, trial.passed & full_check(trial).passed, sound.value, plain.value)


CALCULATOR = Calculator(
    slug="gear-sizing",
    title=_("Gear sizing"),
    summary=_("From a torque and a ratio to the smallest standard spur or helical pair that passes."),
    keywords=_("design centre distance module teeth spur helical gearbox reducer Chernavsky"),
    inputs=SizingInputs,
    method=calculate,
    example={"T2": 500, "u": 4, "n1": 960, "psi_ba": 0.4, "beta0": 10, "hardness1": 280, "hardness2": 250},
    headline=("a_w", "m_n", "z1", "z2", "beta", "b2"),
    unchecked=(declared.PEAK_LOAD, *declared.UNCHECKED),
    detail=declared.SIZING_DETAIL,
    physics=declared.SIZING_PHYSICS,
    remedies=tuple(map(holding_in_full, SIZING_REMEDIES)),
)
