"""The seats of a reducer housing's bolts, and the oils for its bath."""

import math

import numpy as np

from app.catalog import column, rows
from app.engine import Expr, Source, _
from app.engine.tables import band, band_index, outside, tabulated

SEATS = Source(_("the usual room for a bolt and its spanner"), verified=False)
OILS = Source(_("the course books' tables of oils"), verified=False)
THREADS = Source(_("the first-choice thread for the middle of this range"), citable=False)

BOLTS = (8, 10, 12, 16, 20, 24, 30, 36, 42, 48)
_SEATS, _VISCOSITY, _OILS = "housing_bolt_seats", "oil_viscosity_gears", "oils_industrial"
_SPEEDS = (2, 5, math.inf)
# ISO viscosity classes for a bronze worm wheel: a row for each contact stress, a column for each sliding speed.
_WORM_STRESSES = (200, 250, math.inf)
_WORM_CLASSES = np.array([[220, 100, 68], [460, 220, 100], [680, 460, 220]])


def seat(d: Expr, name: str) -> Expr:
    """`axis_from_wall`, `edge_from_wall`, `hole` or `spot_face` of a bolt. Above the table its last row is scaled."""
    bolts = column(_SEATS, "d_mm")
    value = np.interp(d.value, bolts, column(_SEATS, f"{name}_mm")) * np.maximum(d.value / bolts[-1], 1)
    return tabulated(value, SEATS, d)


def gear_viscosity(sigma_H: Expr, v: Expr) -> Expr:
    stresses = column(_VISCOSITY, "sigma_H_up_to_MPa")
    table = np.array([column(_VISCOSITY, f"nu50_v_{speed}") for speed in ("up_to_2", "up_to_5", "over_5")])
    value = table[band_index(v, _SPEEDS), band_index(sigma_H, stresses)]
    return tabulated(value, OILS, sigma_H, v, caveats=outside(sigma_H, 0, stresses[-1], OILS))


def iso_class(nu50: Expr) -> Expr:
    """Of the thinnest industrial oil that can be this viscous."""
    return band(nu50, column(_OILS, "nu50_max"), column(_OILS, "iso_vg_unverified"), OILS)


def grade(iso_vg: float) -> str:
    return next(row["grade"] for row in rows(_OILS) if float(row["iso_vg_unverified"]) == iso_vg)


def worm_class(sigma_H: Expr, v: Expr) -> Expr:
    return tabulated(_WORM_CLASSES[band_index(sigma_H, _WORM_STRESSES), band_index(v, _SPEEDS)], OILS, sigma_H, v)
