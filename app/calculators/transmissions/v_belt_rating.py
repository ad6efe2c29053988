"""The geometry and the capacity of a belt drive whose section and small pulley are known."""

from typing import NamedTuple

import numpy as np

from app.calculators.estimates import ROUGH_MM
from app.calculators.rotation import rim_speed
from app.calculators.transmissions.duty import real_ratio
from app.calculators.transmissions.v_belt_inputs import LARGE, SMALL, BeltInputs
from app.calculators.typed_values import auto_capacity, warn_above
from app.catalog import belts
from app.engine import Condition, Expr, Quantity, Sheet, Source, _
from app.engine.expression import Value
from app.engine.functions import PI, acos, choose, degrees, minimum, sqrt
from app.engine.tables import band_index, interpolate, nearest, tabulated
from app.engine.units import DEG, KW, M_PER_S, MM, ONE

MOST_BELTS = 20
SLOWEST_RATED = 0.5  # m/s, about the least in the standard's tables.
COUNTS = np.arange(1, MOST_BELTS + 1)
# By the number of belts. The standard of 1996 gives ranges, and these are their safe ends.
SHARING = {
    "1996": np.array([1, 0.80, 0.77, 0.76, *[0.75] * 16]),
    "1980": np.array([1, 0.95, 0.95, 0.90, 0.90, 0.90, *[0.85] * 14]),
}
_SOURCES = {"1996": belts.RATING, "1980": belts.RATING_1980}
_LEAST_COUNT = Source(_("the least number that carries the load"), citable=False)


class Layout(NamedTuple):
    """`section` is a place in the catalogue."""

    section: Value
    d1: Expr
    d2: Quantity
    v: Quantity
    L: Quantity
    a: Quantity
    alpha: Quantity


def lay_out(sheet: Sheet, belt: BeltInputs, section: Value, d1: Expr) -> Layout:
    d2 = sheet.auto(belt.d2, lambda: _large_pulley(sheet, belt, d1))
    sheet.refuse("d2", d2 < d1, _("The large pulley cannot be smaller than the small one."))
    real_ratio(sheet, belt, d2 / (d1 * (1 - belt.slip)), "d2")
    v = sheet.step("v", _("Speed of the belt"), M_PER_S, rim_speed(d1, belt.n1))
    b = belts.size(section, "groove_b_mm", belts.PULLEYS)
    d_e1 = sheet.step("d_e1", _("Outside diameter"), MM, d1 + 2 * b, of=SMALL)
    d_e2 = sheet.step("d_e2", _("Outside diameter"), MM, d2 + 2 * b, of=LARGE)
    touching = (d_e1 + d_e2) / 2

    w = sheet.step("w", _("Half the sum of the pulleys' circumferences"), ROUGH_MM, PI * (d1 + d2) / 2)
    L = sheet.auto(belt.L, lambda: _standard_length(sheet, belt, section, d1, d2, w))
    _guard_length(sheet, belt, L, w + 2 * touching + (d2 - d1) ** 2 / (4 * touching))
    a = sheet.step("a", _("Centre distance"), ROUGH_MM, (L - w + sqrt((L - w) ** 2 - 2 * (d2 - d1) ** 2)) / 4)
    roughly = degrees(180) - degrees(57) * (d2 - d1) / a
    wrap = choose((roughly > 110, roughly), otherwise=2 * acos((d2 - d1) / (2 * a)), explain=False)
    alpha = sheet.step("alpha", _("Wrap angle on the small pulley"), DEG, wrap, symbol="alpha1")
    return Layout(section, d1, d2, v, L, a, alpha)


def rate(sheet: Sheet, belt: BeltInputs, layout: Layout, power: Expr, P_design: Expr) -> None:
    P0 = sheet.auto(belt.P0, lambda: _rated_power(sheet, layout))
    if P0.given:
        warn_above(sheet, belt.P0, _fitted_power(layout, _ratio_gain(layout)), 1.5)
    _guard_power(sheet, layout, P0)
    C_alpha = auto_capacity(sheet, belt.C_alpha, belts.wrap_factor(layout.alpha), 1.1)
    C_L = auto_capacity(sheet, belt.C_L, belts.length_factor(layout.section, layout.L, belt.edition), 1.25)
    count: Expr | None = belt.z.given
    if count is None:
        count = fewest_belts(P_design / (P0 * C_alpha * C_L), belt.edition, belt.C_z.given)
    sharing = SHARING[belt.edition][band_index(count, COUNTS)]
    C_z = sheet.auto(belt.C_z, tabulated(sharing, _SOURCES[belt.edition]))
    label = _("Number of belts needed")
    z_required = sheet.step("z_required", label, ONE, P_design / (P0 * C_alpha * C_L * C_z), symbol="z′")
    z = sheet.auto(belt.z, count)
    sheet.step("P_capacity", _("Power that the drive can carry"), KW, power * z / z_required, symbol="[P]")

    d_min = belts.size(layout.section, "d_min_mm", belts.RATING)
    d_min = sheet.step("d_min", _("Least pulley for this section"), MM, d_min)
    advice = _("The drive needs more belts, larger pulleys or a larger section.")
    sheet.check("capacity", _("Pulling capacity of the belts"), z >= z_required, advice)
    advice = _("The small pulley must be smaller, or its shaft slower.")
    sheet.check("speed", _("Speed of the belt"), layout.v <= 30, advice, strength=False)
    advice = _("The drive needs a longer belt or a smaller ratio.")
    sheet.check(
        "wrap", _("Wrap angle on the small pulley"), layout.alpha >= degrees(90), advice, strength=False, fitted=True
    )
    advice = _("The belt is bent too sharply: it needs a larger pulley or a smaller section.")
    sheet.check(
        "pulley", _("Bending of the belt on the small pulley"), layout.d1 >= d_min, advice, strength=False, fitted=True
    )


def fewest_belts(alone: Expr, edition: str, C_z: Expr | None = None) -> Expr:
    """`alone` is how many would do if they shared the load evenly."""
    carried = COUNTS * SHARING[edition] if C_z is None else COUNTS
    needed = alone.value if C_z is None else alone.value / C_z.value
    return tabulated(np.minimum(np.searchsorted(carried, needed) + 1, MOST_BELTS), _LEAST_COUNT)


def _large_pulley(sheet: Sheet, belt: BeltInputs, d1: Expr) -> Expr:
    formula = d1 * belt.need("u") * (1 - belt.slip)
    wanted = sheet.step("d2_calc", _("Large pulley for the wanted ratio"), ROUGH_MM, formula, symbol="d′_2")
    preferred = nearest(wanted, belts.PREFERRED_DIAMETERS, belts.PULLEYS)
    close = abs(preferred - wanted) <= 0.03 * wanted
    standard = choose((close, preferred), otherwise=nearest(wanted, belts.DIAMETERS, belts.PULLEYS), explain=False)
    return choose((standard >= d1, standard), otherwise=d1, explain=False)


def _standard_length(sheet: Sheet, belt: BeltInputs, section: Value, d1: Expr, d2: Expr, w: Expr) -> Expr:
    a_wanted = sheet.auto(belt.a_wanted, d1 + d2)
    overlap = _("At this distance the pulleys overlap: it must be over {least} mm.", least=(d1 + d2) / 2)
    sheet.refuse("a_wanted", a_wanted <= (d1 + d2) / 2, overlap)
    formula = 2 * a_wanted + w + (d2 - d1) ** 2 / (4 * a_wanted)
    L_calc = sheet.step("L_calc", _("Length for the wanted centre distance"), ROUGH_MM, formula, symbol="L′")
    return belts.preferred_length(section, L_calc)


def _guard_length(sheet: Sheet, belt: BeltInputs, L: Expr, shortest: Expr) -> None:
    message = _("With a belt of {L} mm the pulleys touch: they need one over {least} mm.", L=L, least=shortest)
    field = "a_wanted" if belt.L.given is None and belt.a_wanted.given is not None else "L"
    sheet.refuse(field, shortest >= L, message)


def _rated_power(sheet: Sheet, layout: Layout) -> Expr:
    slow = _("The ratings begin at {v} m/s, so the belt’s pull is held at that of this speed.", v=SLOWEST_RATED)
    sheet.warn(layout.v < SLOWEST_RATED, slow, field="n1")
    return _fitted_power(layout, sheet.step("C_u", _("Factor for the ratio"), ONE, _ratio_gain(layout)))


def _ratio_gain(layout: Layout) -> Expr:
    ratios, gains = (1, 1.05, 1.2, 1.5, 3), (1, 1.035, 1.07, 1.105, 1.14)
    return interpolate(layout.d2 / layout.d1, ratios, gains, belts.RATING_FIT, open_ends="both")


def _fitted_power(layout: Layout, C_u: Expr) -> Expr:
    k1, k2, k3 = (belts.size(layout.section, name, belts.RATING_FIT) for name in ("k1", "k2", "k3"))

    def on_pulley(d: Expr, v: Expr) -> Expr:
        # Left alone, the first term would let a crawling belt pull without limit.
        rated = choose((v >= SLOWEST_RATED, v), otherwise=SLOWEST_RATED, explain=False)
        return C_u * v * (k1 * rated**-0.09 - k2 / d - k3 * v**2)

    # The tables end at d_last, and promise no more for a larger pulley.
    d_last = belts.size(layout.section, "d_last_mm", belts.RATING)
    own, last = on_pulley(layout.d1, layout.v), on_pulley(d_last, layout.v * d_last / layout.d1)
    return choose((layout.d1 > d_last, minimum(own, last)), otherwise=own, explain=False)


def _guard_power(sheet: Sheet, layout: Layout, P0: Expr) -> None:
    sharp = Condition(layout.d1.value < belts.of_section(layout.section, "d_min_mm")) & (layout.v <= 30)
    sheet.refuse("d1", (P0 <= 0) & sharp, _("On so small a pulley this belt carries no power."))
    message = _("At {v} m/s this belt carries no power: the centrifugal force takes all its strength.", v=layout.v)
    sheet.refuse("n1", P0 <= 0, message)
