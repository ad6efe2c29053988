"""Factors of the equivalent load and of the life of rolling bearings."""

from functools import cache
from typing import Literal

import numpy as np

from app.catalog import column, references, rows
from app.engine import Expr, Source, _
from app.engine.expression import Caveat
from app.engine.tables import interpolate, outside, tabulated

DYNAMIC = Source(
    _("GOST 18855-2013 (ISO 281), dynamic load ratings and life of bearings"), reference=references.GOST_18855
)
STATIC = Source(_("GOST 18854-94 (ISO 76), static load ratings of bearings"), reference=references.GOST_18854)
TEXTBOOK = Source(_("textbook table of bearing factors"), verified=False)

Factor = Literal["e", "X", "Y"]

TEXTBOOK_ANGLES = (0, 12, 26, 36)
# From this contact angle on, the factors no longer depend on the load.
STEEP_ANGLE = 20
LEAST_ANGLE, LARGEST_ANGLE = 10, 45
LEAST_STATIC_ANGLE = 15
# The speed times the mean diameter that ordinary bearings reach in oil, as textbooks give it; mm·rpm.
USUAL_SPEEDS = {"ball": 5.5e5, "angular": 5.5e5, "cylindrical": 4e5, "tapered": 3e5}
_MADE_ANGLES = (12, 20, 26, 30, 36, 40, 45)

_TABLES = {
    TEXTBOOK: ("bearing_xy_ball_textbook_unverified", "fa_over_c0", {"e": "e", "X": "x_above_e", "Y": "y_above_e"}),
    DYNAMIC: (
        "bearing_xy_ball_iso281",
        "f0_fa_over_c0",
        {"e": "e", "X": "x_single_row_above_e", "Y": "y_single_row_above_e"},
    ),
}


@cache
def _curves(source: Source, factor: Factor) -> dict[float, tuple[np.ndarray, np.ndarray]]:
    """For each contact angle, relative axial loads and the factor at them; one point where the load has no effect."""
    table, load, columns = _TABLES[source]
    angles, loads, values = (column(table, name) for name in ("contact_angle_deg", load, columns[factor]))
    return {angle: (np.nan_to_num(loads[angles == angle]), values[angles == angle]) for angle in np.unique(angles)}


def ball_factor(factor: Factor, source: Source, alpha: Expr, relative_load: Expr) -> Expr:
    """e, or X or Y above e, from the `TEXTBOOK` table or the standard's `DYNAMIC` one.

    Only Y warns at the table's ends: a small axial load that is ignored anyway needs no warning.
    """
    curves = _curves(source, factor)
    value, keys = 0.0, [alpha]
    caveats: list[Caveat] = []
    for row, (loads, values) in zip(np.eye(len(curves)), curves.values(), strict=True):
        weight = np.interp(alpha.value, list(curves), row)
        if not np.any(weight):
            continue
        value = value + weight * np.interp(relative_load.value, loads, values)
        if len(loads) > 1 and factor != "X":
            keys = [alpha, relative_load]
        if len(loads) > 1 and factor == "Y":
            ends = outside(relative_load, loads[0], loads[-1], source)
            caveats += [Caveat(where & (weight > 0), message) for where, message in ends]
    return tabulated(value, source, *keys, caveats=tuple(caveats))


def angle_for_limit(e: Expr) -> Expr:
    """The contact angle of the angular-contact bearing whose e is nearest: catalogues often list e and no angle."""
    curves = _curves(DYNAMIC, "e") | _curves(TEXTBOOK, "e")
    angles = np.array(_MADE_ANGLES, dtype=float)
    misses = [np.abs(e.value - np.clip(e.value, curves[angle][1][0], curves[angle][1][-1])) for angle in angles]
    return tabulated(angles[np.argmin(misses, axis=0)], TEXTBOOK, e)


def static_axial_factor(alpha: Expr) -> Expr:
    """Y0 of a single-row angular-contact bearing."""
    angles, values = (column("bearing_static_x0_y0_iso76", name)[1:] for name in ("contact_angle_deg", "y0_single_row"))
    return interpolate(alpha, angles, values, STATIC, open_ends="below")


def reliability_factor(reliability: Expr) -> Expr:
    table = "bearing_reliability_a1_iso281"
    return interpolate(reliability, column(table, "reliability_percent"), column(table, "a1"), DYNAMIC)


def contamination_factor(cleanliness: str, D_pw: Expr) -> Expr:
    """The safe end of the standard's range."""
    row = next(row for row in rows("bearing_contamination_ec_iso281") if row["cleanliness"].startswith(cleanliness))
    small, large = float(row["ec_min_dpw_below_100mm"]), float(row["ec_min_dpw_from_100mm"])
    return tabulated(np.where(D_pw.value < 100, small, large), DYNAMIC, D_pw)


@cache
def life_coefficients(roller: bool) -> tuple[dict[str, float], ...]:
    """The coefficients of a_ISO, a row for each range of κ."""
    kind = "radial_roller" if roller else "radial_ball"
    return tuple(
        {name: float(value) for name, value in row.items() if name != "bearing_type"}
        for row in rows("bearing_a_iso_coefficients")
        if row["bearing_type"] == kind
    )
