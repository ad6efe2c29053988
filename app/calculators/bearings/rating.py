"""Steps that one bearing and a pair share: life, required rating and static safety."""

from app.calculators.bearings import inputs
from app.calculators.bearings.specimen import Place, Specimen
from app.catalog import bearing_factors as factors
from app.engine import Expr, Quantity, Sheet, _
from app.engine.fields import owned
from app.engine.functions import cbrt, floor, maximum
from app.engine.tables import tabulated
from app.engine.units import HOUR, ONE, N, Unit

MILLION_TURNS = Unit(_("million turns"), "turns", 1e6)

EQUIVALENT_LOAD = _("Equivalent dynamic load")
LARGER_BEARING = _("Take a bearing of a higher load rating, such as a heavier series or a larger bore.")
NO_LOAD = _("The bearing carries no load, so there is nothing to rate.")
UNCHECKED = (
    _("limiting speed and heating of the bearing"),
    _("least load against skidding"),
    _("misalignment, fits and clearance of the rings"),
)
AT_THE_LIMIT = "The standard switches X and Y where the axial load passes e·V·Fr."
ROUNDED_FACTORS = "The tables round e, X and Y, so the two formulas for P miss each other by up to 1 % at the limit e."
# Below this speed a bearing counts as standing; rpm.
STANDING = 1


def rotation_factor(sheet: Sheet) -> Quantity:
    V = 1.2 if sheet.inputs.read("rotating_ring") == "outer" else 1
    return sheet.step("V", _("Rotation factor"), ONE, tabulated(V, factors.TEXTBOOK))


def reliability_factor(sheet: Sheet) -> Quantity:
    read = sheet.inputs.read
    a1 = sheet.auto(read("a1"), lambda: factors.reliability_factor(read("reliability")))
    if a1.given and "reliability" in sheet.inputs.plain:
        due = factors.reliability_factor(read("reliability"))
        other = _("The given a₁ is used, but the required reliability calls for {due}.", due=due)
        sheet.warn((due < 1) & (a1 > 1.02 * due), other, field="a1")
    return a1


def warn_of_speed(sheet: Sheet, n: Expr) -> None:
    sheet.warn(n < STANDING, _("Below 1 rpm only the static check applies."), field="n")
    slow = _("The speed is below 10 rpm. Many textbooks then count 10 rpm, which gives a shorter life in hours.")
    sheet.warn((n >= STANDING) & (n < 10), slow, field="n")


def warn_of_high_speed(sheet: Sheet, bearing: Specimen, n: Expr) -> None:
    if bearing.pick:
        usual = factors.USUAL_SPEEDS[bearing.type] * 2 / (bearing.pick.read("d") + bearing.pick.read("D"))
        fast = _("A bearing of this type and size seldom runs above {n} rpm, even in oil.", n=100 * floor(usual / 100))
        sheet.warn(n > usual, fast, field="n")


def warn_of_heavy_load(sheet: Sheet, place: Place, bearing: Specimen, P: Quantity) -> None:
    heavy = _(
        "The equivalent load, {P} N, is above half of the dynamic rating, where the life formula is unreliable.", P=P
    )
    sheet.warn(bearing.C / 2 < P, heavy, field="F_r" + place.suffix)


def equivalent_load(sheet: Sheet, V: Expr, F_r: Expr, F_a: Expr, X: Expr, Y: Expr) -> Expr:
    return _in_service(sheet, X * V * F_r + Y * F_a)


def radial_equivalent_load(sheet: Sheet, V: Expr, F_r: Expr) -> Expr:
    """Where the axial load is within e·V·Fr."""
    return _in_service(sheet, V * F_r)


def _in_service(sheet: Sheet, load: Expr) -> Expr:
    K_b: Quantity = sheet.inputs.read("K_b")
    K_T: Quantity = sheet.inputs.read("K_T")
    return load * K_b * K_T


def rate_life(sheet: Sheet, place: Place, bearing: Specimen, P: Expr, n: Expr, a1: Expr) -> Quantity:
    """The life in hours, and the rating that would just do."""
    i, of, life = place.suffix, place.of, sheet.inputs.read("life")
    a23 = sheet.inputs.read("a23")
    turns = (bearing.C / P) ** bearing.exponent
    L10 = sheet.step(f"L10_{i}" if i else "L10", _("Basic rating life"), MILLION_TURNS, turns, of=of)
    with sheet.when(n > 0):
        L_h = sheet.step(f"L_h{i}", _("Life in hours"), HOUR, a1 * a23 * L10 * 1e6 / (60 * n), of=of)
    wanted = 60 * n * life / (1e6 * a1 * a23)
    C_req = P * (wanted**0.3 if bearing.roller else cbrt(wanted))
    symbol = _("C_req{number}", number=i)
    with sheet.when(n > 0):
        sheet.step(f"C_req{i}", _("Required dynamic load rating"), N, C_req, symbol=symbol, of=of)
    return L_h


def check_life(sheet: Sheet, place: Place, L_h: Quantity) -> None:
    label = _("Life of bearing {number}", number=place.suffix) if place.of else _("Bearing life")
    sheet.check(f"life{place.suffix}", label, L_h >= sheet.inputs.read("life"), LARGER_BEARING, strength=False)


def static_safety(sheet: Sheet, place: Place, bearing: Specimen, C0: Expr, loads: list[tuple[Expr, Expr]]) -> Quantity:
    """s0 under the worst of the radial and axial `loads`."""
    i, of = place.suffix, place.of
    largest = maximum(*(F_r for F_r, _F_a in loads))
    if bearing.type != "cylindrical":
        labels = {"X0": inputs.STATIC_RADIAL_FACTOR, "Y0": inputs.STATIC_AXIAL_FACTOR}
        X0, Y0 = (
            sheet.auto(place.field(sheet, name), found)
            if name + i in sheet.inputs.fields
            else sheet.step(name + i, label, ONE, found, of=of)
            for (name, label), found in zip(labels.items(), bearing.static_factors(), strict=True)
        )
        radial, largest = largest, maximum(*(load for F_r, F_a in loads for load in (X0 * F_r + Y0 * F_a, F_r)))
        if bearing.type == "angular" and not Y0.given:
            held = _("The table of Y₀ starts at a contact angle of 15°, so its end value is used.")
            sheet.warn((bearing.alpha < factors.LEAST_STATIC_ANGLE) & (largest > radial), held)
    P0 = sheet.step(f"P0{i}", _("Equivalent static load"), N, largest, of=of)
    return sheet.step(f"s0{i}", _("Static safety factor of the bearing"), ONE, C0 / P0, of=of)


def check_static(sheet: Sheet, place: Place, s0: Quantity) -> None:
    label = owned(_("Static load capacity"), place.of)
    sheet.check(f"static{place.suffix}", label, s0 >= sheet.inputs.read("s0_min"), LARGER_BEARING)
