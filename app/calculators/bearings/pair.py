"""Two tapered or angular-contact bearings that hold one shaft between them."""

from app.calculators.bearings import inputs, rating, remedies, selection
from app.calculators.bearings.specimen import Pick, Place, Specimen, describe, named, title
from app.catalog import bearing_factors as factors
from app.catalog.bearings import IN_PAIRS, TYPES
from app.engine import (
    Auto,
    Calculator,
    Choice,
    Expr,
    Flag,
    Inputs,
    Message,
    Number,
    Physics,
    Quantity,
    Refusal,
    Sheet,
    Trend,
    _,
)
from app.engine.expression import Bare
from app.engine.functions import choose, const
from app.engine.owners import Owner
from app.engine.units import HOUR, ONE, N

OWNERS = Owner.named(_("bearing 1"), _("of bearing 1")), Owner.named(_("bearing 2"), _("of bearing 2"))
PLACES = Place("1", OWNERS[0]), Place("2", OWNERS[1])
KINDS = IN_PAIRS
# Each turn gains a digit or more.
_THRUST_TURNS = 12


class PairInputs(Inputs):
    designation1, designation2 = inputs.designation(*KINDS).each(*OWNERS)
    designation2.help = _("Leave it empty if the two bearings are alike.")
    type = Choice(
        _("Bearing type"),
        {kind: TYPES[kind] for kind in KINDS},
        default="tapered",
        help=inputs.TYPE_HELP,
    )
    d = inputs.bore()
    F_r1, F_r2 = inputs.radial_load().each(*OWNERS)
    F_a = Number(
        _("External axial force"),
        N,
        default=0,
        min=-inputs.LARGEST_LOAD,
        max=inputs.LARGEST_LOAD,
        help=_("Positive if bearing 2 takes it, negative if bearing 1 does."),
    )
    n = inputs.speed()
    life = inputs.life()

    rotating_ring = inputs.rotating_ring()
    K_b = inputs.shock_factor()
    K_T = inputs.temperature_factor()
    reliability = inputs.reliability()
    a23 = inputs.conditions_factor()
    s0_min = inputs.least_static_safety()
    check_pair = Flag(
        _("The pair as a whole must reach the life"),
        group=inputs.SERVICE,
        help=_("Either bearing may fail first, so the pair lasts less than each of them."),
    )

    C1, C2 = inputs.dynamic_rating().each(*OWNERS)
    C01, C02 = inputs.static_rating().each(*OWNERS)
    alpha1, alpha2 = inputs.contact_angle().each(*OWNERS)
    f0 = inputs.geometry_factor()

    e1, e2 = inputs.axial_limit().each(*OWNERS)
    Y1, Y2 = Auto(_("Axial load factor above e"), min=0.1, max=10).each(*OWNERS)
    a1 = Auto(_("Life factor for reliability"), min=0.01, max=5)


def calculate(sheet: Sheet, pair: PairInputs) -> None:
    picks = [named(sheet, place) for place in PLACES]
    own = [place.gives(sheet, "C") for place in PLACES]
    if not any(picks) and not any(own) and pair.d.given is not None:
        kinds = sorted(KINDS, key=lambda kind: kind != pair.type)
        picks[0] = selection.lightest(sheet, pair.d.given, kinds, lambda trial, each: _rate(trial, pair, [each, each]))
    if picks[0] is None and not own[0]:
        raise Refusal.of("designation1", _("Give a designation, a bore to choose by, or the ratings C and C₀."))
    if picks[1] is None and not own[1]:
        picks[1] = picks[0]
        if picks[0] is not None:
            _warn_of_one_sided_values(sheet)
    _rate(sheet, pair, picks)


def _rate(sheet: Sheet, pair: PairInputs, picks: list[Pick | None]) -> None:
    kind = _common_type(pair, picks)
    sheet.cite(factors.DYNAMIC)
    sheet.table(_("Bearing data"))
    _designate(sheet, pair, kind, picks)
    bearings = [describe(sheet, place, kind, pick) for place, pick in zip(PLACES, picks, strict=True)]
    sheet.refuse("F_r1", pair.F_r1 + pair.F_r2 + abs(pair.F_a) <= 0, rating.NO_LOAD)

    sheet.table(_("Loads on the bearings"))
    V = rating.rotation_factor(sheet)
    places = list(zip(PLACES, bearings, strict=True))
    limits = [_axial_limit(sheet, place, bearing) for place, bearing in places]
    thrusts = [_thrust(sheet, *each, e) for each, e in zip(places, limits, strict=True)]
    axial = _axial_loads(sheet, pair.F_a, *thrusts)
    formulas = [
        _equivalent_load(sheet, place, bearing, V, e, S, F_a)
        for (place, bearing), e, S, F_a in zip(places, limits, thrusts, axial, strict=True)
    ]
    loads = _row(sheet, "P", rating.EQUIVALENT_LOAD, *formulas)

    sheet.table(_("Bearing life"))
    rating.warn_of_speed(sheet, pair.n)
    _lives(sheet, pair, places, loads)
    sheet.table(_("Static load capacity"))
    _static(sheet, pair, places, axial)


def _common_type(pair: PairInputs, picks: list[Pick | None]) -> str:
    kinds = {f"designation{place.suffix}": pick.first.type for place, pick in zip(PLACES, picks, strict=True) if pick}
    kind = next(iter(kinds.values())) if kinds else pair.type
    for field, each in kinds.items():
        if each not in KINDS or each != kind:
            raise Refusal.of(field, _("A pair is two tapered bearings or two angular-contact ones."))
    return kind


def _warn_of_one_sided_values(sheet: Sheet) -> None:
    first, second = PLACES
    apart = _("A value is given for bearing 1 only. Bearing 2 keeps the catalogue’s.")
    for name in ("C", "C0", "e", "Y"):
        sheet.warn(first.gives(sheet, name) and not second.gives(sheet, name), apart, field=f"{name}2")


def _designate(sheet: Sheet, pair: PairInputs, kind: str, picks: list[Pick | None]) -> None:
    """Name the bearings, and leave their type and common bore to the picture and the remedies."""
    sheet.data.update(type=kind, names=[pick.first.designation if pick else "" for pick in picks])
    if all(picks) and len(bores := {pick.first.d for pick in picks if pick}) == 1:
        sheet.data["bore"] = bores.pop()
    elif pair.d.given is not None:
        sheet.data["bore"] = pair.d.given.value
    for name in filter(None, sheet.data["names"]):
        sheet.designate(name)
    for place, pick in zip(PLACES, picks, strict=True):
        sheet.state(_("Bearing {number}", number=place.suffix), title(kind, pick), outcome=True)


def _axial_limit(sheet: Sheet, place: Place, bearing: Specimen) -> Quantity:
    """e under the bearing's own thrust. At a small contact angle each depends on the other, so they are iterated."""
    F_r = place.field(sheet, "F_r")
    thrust: Expr = const(0)
    if bearing.type == "angular":
        if bearing.C0 is None and not (place.gives(sheet, "e") and place.gives(sheet, "Y")):
            needed = _("At this contact angle the factors depend on the static rating, so give it.")
            sheet.refuse(f"C0{place.suffix}", bearing.alpha < factors.STEEP_ANGLE, needed)
        for _turn in range(_THRUST_TURNS if (bearing.alpha < factors.STEEP_ANGLE).value.any() else 0):
            thrust = Bare(bearing.factor("e", thrust).value * F_r.value)
        thrust = Quantity("S", f"S{place.suffix}", N, thrust.value)
    return sheet.auto(place.field(sheet, "e"), bearing.factor("e", thrust))


def _thrust(sheet: Sheet, place: Place, bearing: Specimen, e: Quantity) -> Quantity:
    F_r = place.field(sheet, "F_r")
    if bearing.type == "tapered":
        S = 0.5 * F_r / sheet.auto(place.field(sheet, "Y"), bearing.factor("Y", const(0)))
    else:
        S = e * F_r
    return sheet.step(f"S{place.suffix}", _("Thrust induced by the radial load"), N, S, of=place.of)


def _axial_loads(sheet: Sheet, F_a: Quantity, S1: Quantity, S2: Quantity) -> list[Quantity]:
    towards_second = S1 + F_a >= S2
    first, second = choose((towards_second, S1), otherwise=S2 - F_a), choose((towards_second, S1 + F_a), otherwise=S2)
    return _row(sheet, "F_a", _("Axial load"), first, second)


def _equivalent_load(
    sheet: Sheet, place: Place, bearing: Specimen, V: Expr, own_e: Quantity, S: Quantity, F_a: Quantity
) -> Expr:
    """`own_e` is the limit under the bearing's own thrust `S`, and `F_a` its whole axial load."""
    i, of, F_r = place.suffix, place.of, place.field(sheet, "F_r")
    e: Expr = own_e
    if bearing.type == "angular" and not own_e.given:
        rises = (bearing.alpha < factors.STEEP_ANGLE) & (F_a > S)
        with sheet.when(rises):
            label = _("The same limit under the whole axial load")
            raised = sheet.step(f"e_a{i}", label, ONE, bearing.factor("e", F_a), of=of)
        e = choose((rises, raised), otherwise=e, explain=False)
    X = sheet.step(f"X{i}", _("Radial load factor above e"), ONE, bearing.factor("X", F_a), of=of)
    if bearing.type == "tapered":
        Y = sheet.quantities[f"Y{i}"]  # It gave the thrust.
    else:
        Y = sheet.auto(place.field(sheet, "Y"), bearing.factor("Y", F_a))
    return choose(
        (F_a <= e * V * F_r, rating.radial_equivalent_load(sheet, V, F_r)),
        otherwise=rating.equivalent_load(sheet, V, F_r, F_a, X, Y),
    )


def _row(sheet: Sheet, name: str, label: Message, *forces: Expr) -> list[Quantity]:
    return [sheet.step(name + place.suffix, label, N, F, of=place.of) for place, F in zip(PLACES, forces, strict=True)]


def _lives(sheet: Sheet, pair: PairInputs, places: list[tuple[Place, Specimen]], loads: list[Quantity]) -> None:
    a1 = rating.reliability_factor(sheet)
    turning = pair.n >= rating.STANDING
    lives = []
    for (place, bearing), P in zip(places, loads, strict=True):
        with sheet.when(turning):
            rating.warn_of_heavy_load(sheet, place, bearing, P)
            rating.warn_of_high_speed(sheet, bearing, pair.n)
        idle = _("Bearing {number} carries no load, so it is not rated.", number=place.suffix)
        sheet.warn(P <= 0, idle, field=f"F_r{place.suffix}")
        with sheet.when(P > 0):
            lives.append(rating.rate_life(sheet, place, bearing, P, pair.n, a1))
    (L1, L2), (P1, P2) = lives, loads
    loaded = choose((P1 <= 0, L2), (P2 <= 0, L1), otherwise=_life_of_both(places[0][1], L1, L2), explain=False)
    with sheet.when(pair.n > 0):
        L_h = sheet.step("L_h", _("Life of the pair"), HOUR, loaded)
    for place, L, P in zip(PLACES, lives, loads, strict=True):
        with sheet.when(turning & (P > 0)):
            rating.check_life(sheet, place, L)
    if pair.check_pair:
        with sheet.when(turning):
            sheet.check("life_pair", _("Life of the pair"), L_h >= pair.life, rating.LARGER_BEARING, strength=False)
        return
    together = _("Each bearing lasts long enough, but the pair as a whole lasts {L_h} h at this reliability.", L_h=L_h)
    sheet.warn(turning & (L_h < pair.life) & (pair.life <= L1) & (pair.life <= L2), together, field="life")


def _life_of_both(bearing: Specimen, L1: Expr, L2: Expr) -> Expr:
    """Until either fails, by the Weibull slope of roller or of ball bearings."""
    top, bottom = (9, 8) if bearing.roller else (10, 9)
    slope = const(top) / bottom
    return (1 / L1**slope + 1 / L2**slope) ** (const(-bottom) / top)


def _static(sheet: Sheet, pair: PairInputs, places: list[tuple[Place, Specimen]], axial: list[Quantity]) -> None:
    rated = []
    for (place, bearing), F_a in zip(places, axial, strict=True):
        F_r, field = place.field(sheet, "F_r"), f"C0{place.suffix}"
        if bearing.C0 is None:
            sheet.refuse(field, pair.n < rating.STANDING, _("Below 1 rpm only the static check applies, so give this."))
            left_out = _("Without its static rating C₀, bearing {number} gets no static check.", number=place.suffix)
            sheet.warn(True, left_out, field=field)
            sheet.leave_unchecked(_("static load capacity of a bearing without C₀"))
            continue
        sheet.cite(factors.STATIC)
        loaded = F_r + F_a > 0
        with sheet.when(loaded):
            rated.append((place, loaded, rating.static_safety(sheet, place, bearing, bearing.C0, [(F_r, F_a)])))
    for place, loaded, s0 in rated:
        with sheet.when(loaded):
            rating.check_static(sheet, place, s0)


CALCULATOR = Calculator(
    slug="bearing-pair",
    title=_("Pair of bearings"),
    summary=_(
        "Two tapered or angular-contact bearings on one shaft: how they share the thrust, and how long they last."
    ),
    keywords=_("tapered angular contact induced thrust face-to-face back-to-back"),
    inputs=PairInputs,
    method=calculate,
    example={"designation1": "7208A", "type": "tapered", "F_r1": 5200, "F_r2": 3800, "F_a": 1500, "n": 720}
    | {"life": 10000, "K_b": 1.3},
    headline=("F_a1", "F_a2", "L_h1", "L_h2"),
    unchecked=(*rating.UNCHECKED, _("preload and thermal growth of the shaft")),
    detail=("a1", "V", "alpha[12]", "[XY]0[12]", "C_req[12]"),
    physics=Physics(
        worsen=(
            "F_r1",
            "F_r2",
            "n",
            "life",
            "K_b",
            "K_T",
            "reliability",
            Trend("rotating_ring", order=("inner", "outer")),
        ),
        improve=("a23",),
    ),
    remedies=remedies.of_places(*PLACES),
)
