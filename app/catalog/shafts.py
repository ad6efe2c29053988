"""Shaft steels, and the factors that lower a shaft's endurance limit. `stress` is `sigma` or `tau`."""

import math
from dataclasses import dataclass
from functools import cache

import numpy as np

from app.catalog import column, rows
from app.engine import Expr, Message, Source, _, verbatim
from app.engine.expression import Bare, Caveat
from app.engine.tables import band, band_index, interpolate, interpolate2, outside, tabulated

STEEL_TABLE = Source(_("table of shaft steels"), verified=False)
NOTCH_TABLE = Source(_("table of stress concentration factors"), verified=False)
FIT_TABLE = Source(_("table of factors for pressed-on parts"), verified=False)
SIZE_TABLE = Source(_("textbook table of size factors"), citable=False)
SURFACE_TABLE = Source(_("textbook table of roughness factors"), citable=False)
HARDENING_TABLE = Source(_("textbook table of hardening factors"), citable=False)
MEAN_STRESS_TABLE = Source(_("textbook table of sensitivity to mean stress"), citable=False)

_GRADES = {
    "St5": _("St5"),
    "40X": _("40Kh"),
    "40XH": _("40KhN"),
    "20X": _("20Kh"),
    "12XH3A": _("12KhN3A"),
    "18XGT": _("18KhGT"),
}
# The concentration factors from which a notch counts as mild, and as sharp, in the table of hardening.
NOTCH_CLASSES = (1.5, 1.8)
LARGEST_FIT = 100  # The diameter at which the table of pressed-on parts ends, mm.
_FILLETS = "shaft_notch_fillet_unverified"


@dataclass(frozen=True, slots=True)
class Steel:
    name: Message
    alloy: bool
    largest_blank: float
    row: dict[str, str]

    def strength(self, name: str) -> Expr:
        """A column of the table of steels, such as `yield_mpa`."""
        return tabulated(float(self.row[name]), STEEL_TABLE)


def _steels() -> dict[str, Steel]:
    """A grade's softest state goes by the grade alone, and its harder ones as `45-240`."""
    steels: dict[str, Steel] = {}
    for row in rows("shaft_steels_unverified"):
        grade, hardness = row["grade"], row["hardness_min_hb"]
        name = _("{grade}, {hardness} HB or more", grade=_GRADES.get(grade, verbatim(grade)), hardness=hardness)
        blank = float(row["blank_diameter_max_mm"] or math.inf)
        steels[f"{grade}-{hardness}" if grade in steels else grade] = Steel(name, "X" in grade, blank, row)
    return steels


STEELS = _steels()


def _numbers(table: str, name: str, **where: str) -> np.ndarray:
    return column(table, name)[[all(row[key] == value for key, value in where.items()) for row in rows(table)]]


def mean_stress_factor(stress: str, sigma_u: Expr) -> Expr:
    table = "shaft_mean_stress_psi"
    bounds, start = column(table, "ultimate_to_mpa"), column(table, "ultimate_from_mpa")[0]
    return band(sigma_u, bounds, column(table, f"psi_{stress}"), MEAN_STRESS_TABLE, start=start)


def size_factor(stress: str, d: Expr, alloy: bool) -> Expr:
    name = "torsion_all_steels" if stress == "tau" else "bending_alloy_steel" if alloy else "bending_carbon_steel"
    return interpolate(d, column("shaft_size_factor", "diameter_mm"), column("shaft_size_factor", name), SIZE_TABLE)


def roughness_factor(finish: str, sigma_u: Expr) -> Expr:
    row = next(row for row in rows("shaft_surface_factor_kx") if row["finish"].startswith(finish.replace("-", "_")))
    strengths = (400, 600, 800, 1200)
    return 1 / interpolate(sigma_u, strengths, [float(row[f"kx_at_{each}_mpa"]) for each in strengths], SURFACE_TABLE)


def hardening_factor(treatment: str, sigma_u: Expr, K_sigma: Expr) -> Expr:
    """The low end of the table's range. A blank cell takes the value of the next milder notch."""

    def numbers(name: str) -> np.ndarray:
        return _numbers("shaft_hardening_factor_ky", name, treatment=treatment.replace("-", "_"))

    cells = np.fmax.accumulate([numbers(f"{notch}_min") for notch in ("smooth", "mild_notch", "sharp_notch")])
    starts = np.nan_to_num(numbers("core_ultimate_from_mpa"))
    ends = np.nan_to_num(numbers("core_ultimate_to_mpa"), nan=math.inf)
    value = cells[np.searchsorted(NOTCH_CLASSES, K_sigma.value, side="right"), band_index(sigma_u, ends)]
    caveats = outside(sigma_u, starts[0], ends[-1], HARDENING_TABLE)
    return tabulated(value, HARDENING_TABLE, sigma_u, caveats=caveats)


def notch_factor(stress: str, feature: str, sigma_u: Expr) -> Expr:
    """`feature` is `keyway_end_mill`, `keyway_disc_cutter`, `spline_straight`, `spline_involute` or `thread`."""
    table = "shaft_notch_keyway_spline_thread_unverified"
    strengths, factors = (_numbers(table, name, feature=feature) for name in ("ultimate_mpa", f"k_{stress}"))
    return interpolate(sigma_u, strengths, factors, NOTCH_TABLE)


def fillet_factor(stress: str, height_ratio: Expr, radius_ratio: Expr, sigma_u: Expr) -> Expr:
    """By the shoulder's height over the radius, and the radius over the diameter.

    Held at its ends, the table would favour a sharper fillet, so no larger radius at this shoulder has a larger factor.
    """
    height, radius, strength = np.broadcast_arrays(height_ratio.value, radius_ratio.value, sigma_u.value)
    shoulder = height * radius
    # Between the table's rows the factor is convex in the radius, so it peaks on one of them.
    on_rows = [shoulder / each for each in np.unique(column(_FILLETS, "step_height_over_radius"))]
    radii = np.array(
        [np.maximum(radius, each) for each in (*np.unique(column(_FILLETS, "radius_over_diameter")), *on_rows)]
    )
    blunter = _fillet_table(stress, Bare(shoulder / radii), Bare(radii), Bare(strength))
    own = _fillet_table(stress, height_ratio, radius_ratio, sigma_u)
    value = np.maximum(own.value, blunter.value.max(axis=0))
    return tabulated(value, NOTCH_TABLE, height_ratio, radius_ratio, sigma_u, caveats=own.caveats)


def _fillet_table(stress: str, height_ratio: Expr, radius_ratio: Expr, sigma_u: Expr) -> Expr:
    blocks = _fillet_blocks(stress)
    heights = list(blocks)
    value, caveats = 0.0, outside(height_ratio, heights[0], heights[-1], NOTCH_TABLE)
    told = [np.False_, np.False_]
    for height, (radii, strengths, factors) in blocks.items():
        weight = np.interp(height_ratio.value, heights, np.equal(heights, height))
        if not np.any(weight):
            continue
        value = value + weight * interpolate2(radius_ratio, radii, sigma_u, strengths, factors, NOTCH_TABLE).value
        for axis, (key, keys) in enumerate(((radius_ratio, radii), (sigma_u, strengths))):
            for where, message in outside(key, keys[0], keys[-1], NOTCH_TABLE):
                # Of the two rows that a shoulder lies between, the first to run out speaks for both.
                caveats += (Caveat(where & (weight > 0) & ~told[axis], message),)
                told[axis] = told[axis] | caveats[-1].where
    return tabulated(value, NOTCH_TABLE, caveats=caveats)


@cache
def _fillet_blocks(stress: str) -> dict[float, tuple[np.ndarray, np.ndarray, np.ndarray]]:
    """The radii, strengths and factors for each height of the shoulder. High shoulders have fewer rows."""
    blocks, heights = {}, column(_FILLETS, "step_height_over_radius")
    for height in np.unique(heights).tolist():
        radii, strengths, factors = (
            column(_FILLETS, name)[heights == height]
            for name in ("radius_over_diameter", "ultimate_mpa", f"k_{stress}")
        )
        blocks[height] = np.unique(radii), np.unique(strengths), factors.reshape(len(np.unique(radii)), -1)
    return blocks


def press_fit_ratio(stress: str, d: Expr, sigma_u: Expr) -> Expr:
    """Stress concentration over the size factor, under a pressed-on part."""
    table = "shaft_press_fit_ratio_unverified"
    diameters, strengths = np.unique(column(table, "diameter_mm")), np.unique(column(table, "ultimate_mpa"))
    grid = column(table, f"k_{stress}_over_size_factor").reshape(len(diameters), -1)
    return interpolate2(d, diameters, sigma_u, strengths, grid, FIT_TABLE)
