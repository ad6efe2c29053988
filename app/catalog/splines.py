"""Straight-sided splines, GOST 1139-80."""

import re

import numpy as np

from app.catalog import column, references, rows
from app.catalog.designations import code
from app.engine import Expr, Source, _
from app.engine.expression import Value

SPLINES = Source(_("GOST 1139-80, straight-sided splines"), reference=references.GOST_1139)

_TABLE = "splines_straight_gost1139"
_MAIN_SIZES = ("teeth", "minor_diameter_mm", "major_diameter_mm")
# Each size by its name, such as 8x36x40.
SIZES = {"x".join(row[name] for name in _MAIN_SIZES): row for row in rows(_TABLE)}
# Centring, then z, d, D and perhaps b, each size with its fit: D-8×36×40H7/h6×7F10/h9.
_SIZE = r"(\d+(?:\.\d+)?)(?:[A-WYZ]{1,2}\d{1,2}(?:/[A-WYZ]{1,2}\d{1,2})?)?"
_DESIGNATION = re.compile(rf"(?:[DB]-?)?(\d+)X{_SIZE}X{_SIZE}(?:X{_SIZE})?")


def named(designation: str) -> str | None:
    """The standard size that a full designation names."""
    match = _DESIGNATION.fullmatch(code(designation))
    name = "x".join(match.groups()[:3]) if match else ""
    if not match or name not in SIZES or (match[4] and float(match[4]) != float(SIZES[name]["tooth_width_mm"])):
        return None
    return name


def nearest_size(z: Expr, d: Expr, D: Expr) -> tuple[Value, Value]:
    """The row of the standard size nearest to a spline, and whether the spline is that very size."""
    distance = sum(
        np.abs(np.asarray(size.value)[..., None] / column(_TABLE, name) - 1) * weight
        for size, name, weight in zip((z, d, D), _MAIN_SIZES, (0.01, 1, 1), strict=True)
    )
    return np.argmin(distance, axis=-1), np.min(distance, axis=-1) < 1e-9


def size_at(row: Value, name: str) -> Value:
    """`chamfer`, `radius_max` or `tooth_width`, in mm."""
    return column(_TABLE, f"{name}_mm")[row]
