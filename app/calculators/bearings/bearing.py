"""One rolling bearing: life and static safety."""

from app.calculators.bearings import duty, inputs, modified_life, rating, remedies, selection
from app.calculators.bearings.duty import DutyRow, Mode
from app.calculators.bearings.specimen import Pick, Place, Specimen, describe, named, title
from app.calculators.typed_values import warn_below
from app.catalog import bearing_factors as factors
from app.catalog.bearings import IN_PAIRS, TYPES
from app.engine import (
    Auto,
    Calculator,
    Choice,
    Expr,
    Flag,
    Group,
    Inputs,
    OptionalNumber,
    Override,
    Physics,
    Quantity,
    Refusal,
    Reversal,
    Rows,
    Sheet,
    Trend,
    _,
)
from app.engine.functions import choose, const, maximum, total
from app.engine.units import MM, MM2_PER_S, ONE, N

DUTY = Group(_("Duty cycle"), folded=True)
LUBRICATION = Group(_("Modified life"), folded=True)
HERE = Place()


class BearingInputs(Inputs):
    designation = inputs.designation()
    type = Choice(_("Bearing type"), TYPES, default="ball", help=inputs.TYPE_HELP)
    ribs = Flag(_("Ribs on both rings take the axial load"), when={"type": ["cylindrical"]})
    d = inputs.bore()
    F_r = inputs.radial_load()
    F_a = inputs.axial_load()
    n = inputs.speed()
    life = inputs.life()

    rotating_ring = inputs.rotating_ring()
    K_b = inputs.shock_factor()
    K_T = inputs.temperature_factor()
    reliability = inputs.reliability()
    a23 = inputs.conditions_factor()
    s0_min = inputs.least_static_safety()

    duty = Rows(
        _("Other modes of work"),
        DutyRow,
        count=(0, 20),
        group=DUTY,
        help=_("The main load acts for the time that these modes leave."),
    )

    nu = OptionalNumber(
        _("Viscosity at the working temperature"),
        MM2_PER_S,
        min=0.5,
        max=1e5,
        group=LUBRICATION,
        help=_("Give it to have the modified life checked as well."),
    )
    cleanliness = Choice(_("Cleanliness"), modified_life.CLEANLINESS, default="normal", group=LUBRICATION)
    C_u = Auto(_("Fatigue load limit"), N, above=0, max=1e8, group=LUBRICATION)
    e_C = Auto(_("Contamination factor"), min=0, max=1, group=LUBRICATION)
    D_pw = Auto(_("Pitch diameter of the rolling elements"), MM, min=1, max=6000, group=LUBRICATION)
    a_ISO = Auto(_("Life modification factor"), min=0.05, max=50, group=LUBRICATION)

    C = inputs.dynamic_rating()
    C0 = inputs.static_rating()
    D = Auto(_("Outer diameter of the bearing"), MM, above=0, max=6000, group=inputs.OWN_DATA)
    B = Auto(_("Bearing width"), MM, above=0, max=2000, group=inputs.OWN_DATA)
    alpha = inputs.contact_angle()
    f0 = inputs.geometry_factor()

    e = inputs.axial_limit()
    X = Auto(inputs.RADIAL_FACTOR, min=0.1, max=1.5)
    Y = Auto(inputs.AXIAL_FACTOR, min=0, max=10)
    X0 = Auto(inputs.STATIC_RADIAL_FACTOR, min=0.1, max=1.5)
    Y0 = Auto(inputs.STATIC_AXIAL_FACTOR, min=0.05, max=10)
    a1 = Auto(_("Life factor for reliability"), min=0.01, max=5)


def calculate(sheet: Sheet, given: BearingInputs) -> None:
    pick = named(sheet, HERE)
    if pick is None and not HERE.gives(sheet, "C", "C0"):
        if given.d.given is None:
            raise Refusal.of("designation", _("Give a designation, a bore to choose by, or the ratings C and C₀."))
        kinds = [given.type, *(kind for kind in TYPES if kind != given.type)]
        ribs = given.type == "cylindrical" and given.ribs
        pick = selection.lightest(sheet, given.d.given, kinds, lambda trial, each: _rate(trial, given, each), ribs)
    _rate(sheet, given, pick)


def _rate(sheet: Sheet, given: BearingInputs, pick: Pick | None) -> None:
    kind = pick.first.type if pick else given.type
    sheet.cite(factors.DYNAMIC, factors.STATIC)
    sheet.data.update(type=kind, name=pick.first.designation if pick else "")
    if pick:
        sheet.data["designation"] = pick.first.designation
        sheet.designate(pick.first.designation)
    sheet.table(_("Bearing data"))
    sheet.state(_("Bearing"), title(kind, pick), outcome=True)
    _sizes(sheet, given, pick)
    bearing = describe(sheet, HERE, kind, pick)
    C0 = given.need("C0") if bearing.C0 is None else bearing.C0

    sheet.table(_("Bearing life"))
    cycle = duty.modes(sheet, given.F_r, given.F_a, given.n, given.duty)
    if kind == "cylindrical":
        ribs = pick.first.ribs if pick else given.ribs
        sheet.data["ribs"] = ribs
        _limit_axial_load(sheet, cycle, ribs)
    if kind in IN_PAIRS:
        sheet.leave_unchecked(_("thrust of the opposite bearing, unless it is in the axial load"))
    sheet.refuse("F_r", total(mode.F_r + mode.F_a for mode in cycle) <= 0, rating.NO_LOAD)
    V = rating.rotation_factor(sheet)
    loads = [_equivalent_load(sheet, given, bearing, mode, V) for mode in cycle]
    _life(sheet, given, bearing, C0, cycle, loads)

    sheet.table(_("Static load capacity"))
    s0 = rating.static_safety(sheet, HERE, bearing, C0, [(mode.F_r, mode.F_a) for mode in cycle])
    rating.check_static(sheet, HERE, s0)


def _sizes(sheet: Sheet, given: BearingInputs, pick: Pick | None) -> None:
    sizes = {
        override.path: sheet.auto(override, pick.read(override.path) if pick else 0)
        for override in (given.d, given.D, given.B)
        if pick or override.given is not None
    }
    if "d" in sizes and "D" in sizes:
        sheet.refuse("D", sizes["D"] <= sizes["d"], _("The outer diameter must be larger than the bore."))


def _limit_axial_load(sheet: Sheet, cycle: list[Mode], ribs: bool) -> None:
    for mode in cycle:
        if not ribs:
            no_ribs = _(
                "A cylindrical bearing without ribs takes no axial load. "
                "Take one with ribs (such as 42208 or NJ208), or another type."
            )
            sheet.refuse(mode.F_a.name, mode.F_a > 0, no_ribs)
            continue
        too_much = _("Ribs take an axial load of at most half of the radial one. Take another type.")
        sheet.refuse(mode.F_a.name, mode.F_a > 0.5 * mode.F_r, too_much)
        with sheet.when(mode.F_a > 0):
            sheet.leave_unchecked(_("axial load on the ribs"))
        unrated = _("The ribs take the axial load by sliding. This is not rated here: check it by the maker’s data.")
        sheet.warn(mode.F_a > 0, unrated, field=mode.F_a.name)


def _equivalent_load(sheet: Sheet, given: BearingInputs, bearing: Specimen, mode: Mode, V: Expr) -> Quantity:
    F_r, F_a = mode.F_r, mode.F_a

    def factor(override: Override, found: Expr) -> Quantity:
        if not mode.suffix:
            return sheet.auto(override, found, of=mode.of)
        value = found if override.given is None else override.given
        return sheet.step(override.path + mode.suffix, override.field.label, ONE, value, of=mode.of)

    if bearing.type == "cylindrical":
        X, Y = factor(given.X, const(1)), factor(given.Y, const(0))
        P = rating.equivalent_load(sheet, V, F_r, F_a, X, Y)
    else:
        e = factor(given.e, bearing.factor("e", F_a))
        radial_only = F_a <= e * V * F_r
        X = factor(given.X, choose((radial_only, 1), otherwise=bearing.factor("X", F_a)))
        usual_Y = choose((radial_only, 0), otherwise=bearing.factor("Y", F_a))
        Y = factor(given.Y, usual_Y)
        warn_below(sheet, given.Y, usual_Y, 0.5)
        P = rating.equivalent_load(sheet, V, F_r, F_a, X, Y)
        own_X, own_Y = HERE.gives(sheet, "X"), HERE.gives(sheet, "Y")
        if bearing.type == "tapered" and own_Y and not own_X:
            # A maker lists one Y for a tapered bearing, and it counts only above e.
            P = choose((radial_only, rating.radial_equivalent_load(sheet, V, F_r)), otherwise=P)
        else:
            needless = _("The axial load is within e·V·Fr, where X = 1 and Y = 0, but the given factors are used.")
            sheet.warn(radial_only & ((X != 1) | (Y * F_a > 0)), needless, field="X" if own_X else "Y")
    load = sheet.step(f"P{mode.suffix}", rating.EQUIVALENT_LOAD, N, P, of=mode.of)
    with sheet.when(mode.n >= rating.STANDING):
        rating.warn_of_heavy_load(sheet, HERE, bearing, load)
    return load


def _life(
    sheet: Sheet, given: BearingInputs, bearing: Specimen, C0: Expr, cycle: list[Mode], loads: list[Quantity]
) -> None:
    n, P = given.n, loads[0]
    fastest = maximum(*(choose((mode.share > 0, mode.n), otherwise=0) for mode in cycle))
    rating.warn_of_speed(sheet, fastest)
    rating.warn_of_high_speed(sheet, bearing, fastest)
    if len(cycle) > 1:
        with sheet.when(fastest > 0):
            n = duty.mean_speed(sheet, cycle)
            P = duty.mean_load(sheet, bearing, cycle, loads, n)
    with sheet.when(P > 0):
        L_h = rating.rate_life(sheet, HERE, bearing, P, n, rating.reliability_factor(sheet))
    with sheet.when(fastest >= rating.STANDING):
        sheet.refuse("F_r", P <= 0, _("The bearing carries no load while it turns, so it has no finite life."))
        rating.check_life(sheet, HERE, L_h)
        if HERE.gives(sheet, "nu", "a_ISO"):
            modified_life.rate(sheet, bearing, C0, cycle, loads, L_h)


CALCULATOR = Calculator(
    slug="bearing",
    title=_("Rolling bearing"),
    summary=_("Life and static safety of a ball or roller bearing, and the lightest one in the catalogue that passes."),
    keywords=_("ball roller tapered angular contact life L10 ISO 281 GOST 18855"),
    inputs=BearingInputs,
    method=calculate,
    example={"designation": "308", "F_r": 3200, "F_a": 900, "n": 1000, "life": 10000, "K_b": 1.3},
    headline=("P", "L_h", "C_req", "s0"),
    unchecked=rating.UNCHECKED,
    detail=("a1", "V", "[XY]0", "k_kappa*", "k_u*", "[eXY]_[0-9]*"),
    physics=Physics(
        worsen=(
            *("F_r", "F_a", "n", "life", "K_b", "K_T", "reliability"),
            Trend("rotating_ring", order=("inner", "outer")),
        ),
        improve=("a23",),
        held=("designation",),
        steps={"[XY]": rating.AT_THE_LIMIT, "[XY]_[0-9]*": rating.AT_THE_LIMIT},
        reversals=(Reversal("*", rating.ROUNDED_FACTORS, ("*life",), across="X"),),
    ),
    remedies=remedies.of_places(HERE),
)
