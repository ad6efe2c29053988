"""Tolerance classes of ISO 286 up to 500 mm. Deviations are in micrometres, and NaN where a class is not defined."""

from functools import cache
from typing import NamedTuple

import numpy as np

from app.catalog import column, references, rows
from app.engine import Expr, Quantity, Source, _
from app.engine.expression import Bare, Value
from app.engine.functions import choose
from app.engine.tables import band_index, tabulated
from app.engine.units import UM

ISO_286 = Source(_("ISO 286-1:2010, limits and fits"), reference=references.ISO_286_1)
LARGEST_SIZE = 500

_BELOW_ZERO = ("a", "b", "c", "cd", "d", "e", "ef", "f", "fg", "g", "h")
LETTERS = (*_BELOW_ZERO, "js", "j", "k", "m", "n", "p", "r", "s", "t", "u", "v", "x", "y", "z", "za", "zb", "zc")
GRADES = ("01", *(str(grade) for grade in range(19)))

_SHAFTS = "iso286_shaft_deviations"
# The finest division into size ranges; some classes start only above 1 mm.
_RANGE_ENDS = np.concatenate([[1.0], column(_SHAFTS, "up_to_mm")])


class ToleranceClass(NamedTuple):
    """`letter` is in lower case for a hole too."""

    letter: str
    grade: str
    hole: bool

    def __str__(self) -> str:
        return (self.letter.upper() if self.hole else self.letter) + self.grade

    @property
    def rank(self) -> int:
        """The grade as a number; IT01 is −1."""
        return GRADES.index(self.grade) - 1

    @property
    def upper_is_fundamental(self) -> bool:
        """Whether the standard fixes the upper deviation, so that the lower one follows from the tolerance."""
        return self.letter == "js" or (self.letter in _BELOW_ZERO) != self.hole


def tolerance(size: Expr, zone: ToleranceClass) -> Expr:
    width = _cell("iso286_it_grades", f"it{zone.grade}_um", size)
    coarse = zone.rank >= 14 or zone.letter in ("a", "b") or (zone.hole and zone.letter == "n" and zone.rank > 8)
    return tabulated(np.where(coarse & (size.value <= 1), np.nan, width), ISO_286, size)


def fundamental_deviation(size: Expr, zone: ToleranceClass, width: Expr) -> Expr:
    """The deviation that the letter fixes; `width` is the class's tolerance."""
    if zone.letter == "js":
        return width / 2
    if zone.letter == "j":
        name = f"hole_j{zone.grade}_upper_um" if zone.hole else f"shaft_j{zone.grade}_ei_um"
        return tabulated(_cell("iso286_j_deviations", name, size), ISO_286, size)
    if zone.hole and zone.letter != "h":
        return _hole_deviation(size, zone)
    if zone.letter == "k" and not 4 <= zone.rank <= 7:
        return tabulated(0, ISO_286)
    return tabulated(_shaft_deviation(size, zone.letter).value, ISO_286, size)


def other_deviation(zone: ToleranceClass, fundamental: Expr, width: Expr) -> Expr:
    return fundamental - width if zone.upper_is_fundamental else fundamental + width


def range_index(size: Expr) -> Value:
    """The place of a size in the arrays of `limit_deviations`."""
    return band_index(size, _RANGE_ENDS)


@cache
def limit_deviations(zone: ToleranceClass) -> tuple[np.ndarray, np.ndarray]:
    """The upper and the lower deviation in every size range."""
    size = Bare(_RANGE_ENDS)
    width = tolerance(size, zone)
    fundamental = fundamental_deviation(size, zone, width)
    limits = fundamental.value, other_deviation(zone, fundamental, width).value
    return np.maximum(*limits), np.minimum(*limits)


def defined_sizes(zone: ToleranceClass) -> tuple[float, float] | None:
    """Over which size, and up to which, a class exists; None if it never does."""
    defined = np.flatnonzero(np.isfinite(limit_deviations(zone)[0]))
    if not len(defined):
        return None
    return float(_RANGE_ENDS[defined[0] - 1]) if defined[0] else 0.0, float(_RANGE_ENDS[defined[-1]])


def _hole_deviation(size: Expr, zone: ToleranceClass) -> Expr:
    """A hole mirrors the shaft of its letter. In fine grades Δ makes P7/h6 the same fit as H7/p6."""
    mirrored = -_shaft_deviation(size, zone.letter)
    if zone.letter in _BELOW_ZERO:
        return mirrored
    if zone.rank > (8 if zone.letter in ("k", "m", "n") else 7):
        beyond = {"k": np.nan, "n": 0.0}.get(zone.letter)
        if beyond is None:
            return mirrored
        return choose((size <= 3, mirrored), otherwise=tabulated(beyond, ISO_286, size), explain=False)
    delta = np.where(size.value <= 3, 0.0, _cell("iso286_delta", f"delta_it{zone.grade}_um", size))[()]
    corrected = mirrored + Quantity("Delta", "Delta", UM, delta)
    if str(zone) == "M6":
        return choose(((size > 250) & (size <= 315), tabulated(-9, ISO_286, size)), otherwise=corrected, explain=False)
    return corrected


def _shaft_deviation(size: Expr, letter: str) -> Quantity:
    side = "es" if letter in _BELOW_ZERO else "ei"
    name = "k_it4_to_it7_ei_um" if letter == "k" else f"{letter}_{side}_um"
    return Quantity(name, f"{side}_{letter}", UM, _cell(_SHAFTS, name, size))


def _cell(table: str, name: str, size: Expr) -> Value:
    if name not in rows(table)[0]:
        return size.value * np.nan
    return column(table, name)[band_index(size, column(table, "up_to_mm"))]
