"""Tolerance classes with their deviations, and tolerances of form that follow from a grade."""

import math

from app.catalog import tolerances
from app.drafting.paper.dimensions import Size
from app.engine.expression import Bare

SHAFT_CLASSES = ("d11", "f7", "g6", "h6", "h7", "h9", "h11", "js6", "j6", "k6", "m6", "n6", "p6", "r6", "s6", "u7")
HOLE_CLASSES = ("H6", "H7", "H8", "H9", "JS7", "K7")
_PREFERRED = (1, 1.2, 1.6, 2, 2.5, 3, 4, 5, 6, 8)


def limits(size: float, name: str) -> tuple[float, float] | None:
    """The upper and lower deviation in mm; None beyond the tables."""
    letter = name.rstrip("0123456789")
    zone = tolerances.ToleranceClass(letter.lower(), name.removeprefix(letter), letter.isupper())
    upper, lower = (
        float(each[tolerances.range_index(Bare(size))]) / 1000 for each in tolerances.limit_deviations(zone)
    )
    return (upper, lower) if size <= tolerances.LARGEST_SIZE and math.isfinite(upper + lower) else None


def toleranced(size: float, name: str, prefix: str = "", *, typical: bool = False) -> Size:
    return Size(size, prefix, name, limits(size, name) if name else None, typical)


def grade(size: float, number: int) -> float:
    """The standard tolerance in µm. Past the tables it is that of their largest size, which is tighter."""
    found = limits(min(size, tolerances.LARGEST_SIZE), f"H{number}")
    assert found is not None
    return 1000 * found[0]


def preferred(um: float) -> float:
    """A tolerance of form or position, rounded down to the preferred series, in mm."""
    power = 10.0 ** math.floor(math.log10(um) + 1e-9)
    return round(max(each for each in _PREFERRED if each * power <= um * (1 + 1e-6)) * power / 1000, 7)
