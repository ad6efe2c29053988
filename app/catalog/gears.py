"""Standard series and load factors of cylindrical gears."""

import math
from collections.abc import Callable, Sequence
from functools import cache

import numpy as np

from app.catalog import TYPICAL, column, references, rows
from app.catalog.columns import row_at
from app.catalog.hardness import HARDEST_SOFT as HARDEST_SOFT
from app.engine import Condition, Expr, Source, _
from app.engine.expression import Bare, Caveat
from app.engine.functions import choose
from app.engine.tables import band, band_index, interpolate, outside, tabulated

GOST_1975 = Source(_("GOST 21354-75, gear strength"), reference=references.GOST_21354_75)
GOST_1987 = Source(_("GOST 21354-87, gear strength"), reference=references.GOST_21354_87)
TEXTBOOK = Source(_("Chernavsky, Machine parts, 1988"), reference=references.CHERNAVSKY)
CENTRE_DISTANCE_SERIES = Source(_("GOST 2185-66, main parameters of cylindrical gears"), reference=references.GOST_2185)
MODULE_SERIES = Source(_("GOST 9563-60, gear modules"), reference=references.GOST_9563)

CENTRE_DISTANCES = column("gear_centre_distances_gost2185", "a_w_mm")
MODULES = column("gear_modules_gost9563", "m_mm")
PREFERRED_MODULES = column("gear_modules_gost9563", "row") == 1
WIDTH_RATIOS = (0.1, 0.125, 0.16, 0.2, 0.25, 0.315, 0.4, 0.5, 0.63, 0.8, 1.0, 1.25)
FINEST_GRADE, COARSEST_GRADE = 5, 10

_GRADES = "gear_accuracy_grades"
_MODULE_RANGES = (3.55, 10, math.inf)
_FORM_FACTOR = (17, 20, 25, 30, 40, 50, 60, 70, 80, 100), (4.28, 4.09, 3.9, 3.8, 3.7, 3.66, 3.62, 3.61, 3.61, 3.6)
FEWEST_TABULATED_TEETH = _FORM_FACTOR[0][0]

# By grade from 6 up, then by speed; a short row ends at a lower speed.
_TRANSVERSE_SPEEDS = (1, 5, 10, 15, 20)
_TRANSVERSE = ((1, 1.02, 1.03, 1.04, 1.05), (1.02, 1.05, 1.07, 1.1, 1.12), (1.06, 1.09, 1.13), (1.1, 1.16))
_BENDING_SPEEDS = (3, 8, 12.5)
_BENDING_DYNAMIC = {
    ("spur", "soft"): ((1, 1.2, 1.3), (1.15, 1.35, 1.45), (1.25, 1.45)),
    ("spur", "hard"): ((1, 1.15, 1.25), (1.15, 1.25, 1.35), (1.2, 1.35)),
    ("helical", "soft"): ((1, 1, 1.1), (1, 1, 1.2), (1.1, 1.3, 1.4)),
    ("helical", "hard"): ((1, 1, 1), (1, 1, 1.1), (1.1, 1.2, 1.3)),
}
_CONTACT_SPEEDS = (5, 10, 15, 20)
_CONTACT_DYNAMIC = {
    ("spur", "soft"): (1.05,),
    ("spur", "hard"): (1.1,),
    ("helical", "soft"): (1, 1.01, 1.02, 1.05),
    ("helical", "hard"): (1, 1.05, 1.07, 1.1),
}


def either(condition: Condition, if_so: Callable[[], Expr], if_not: Callable[[], Expr]) -> Expr:
    """A choice between look-ups that reads only the one needed, unless the variants need both."""
    if np.ndim(condition.value):
        return choose((condition, if_so()), otherwise=if_not())
    return if_so() if condition.value else if_not()


def by_hardness(soft: Condition, look_up: Callable[[str], Expr]) -> Expr:
    return either(soft, lambda: look_up("soft"), lambda: look_up("hard"))


def by_teeth(helical: Condition, look_up: Callable[[str], Expr]) -> Expr:
    return either(helical, lambda: look_up("helical"), lambda: look_up("spur"))


def face_load_factor(edition: str, stress: str, layout: str, soft: Condition, psi_bd: Expr) -> Expr:
    """K_Hβ or K_Fβ, as `stress` is H or F. A face narrower than the table takes its first value, which is safe."""
    source = TEXTBOOK if edition == "1975" else TYPICAL

    def look_up(hardness: str) -> Expr:
        # The end value would credit a wider face with all of its width, and pass a pair that bears on one edge.
        widths, factors = _curve(edition, stress, hardness, layout)
        beyond = np.maximum(psi_bd.value - widths[-1], 0)
        slope = (factors[-1] - factors[-2]) / (widths[-1] - widths[-2])
        message = _(
            "The face is {psi} of the pinion’s diameter wide, and the table of face load factors ends at {end}. "
            "Its last slope is continued, which may still be too little.",
            psi=Bare(psi_bd.value),
            end=widths[-1],
        )
        factor = np.interp(psi_bd.value, widths, factors) + slope * beyond
        return tabulated(factor, source, psi_bd, caveats=(Caveat(beyond > 1e-9, message),))

    return by_hardness(soft, look_up)


def widest_face(layout: str, hardness: str) -> float:
    """The ψ_bd up to which the textbook gives both face load factors."""
    return min(_curve("1975", stress, hardness, layout)[0][-1] for stress in "HF")


def transverse_load_factor(helical: Condition, grade: Expr, v: Expr) -> Expr:
    return either(helical, lambda: _by_grade_and_speed(_TRANSVERSE, grade, _TRANSVERSE_SPEEDS, v, TYPICAL), _unity)


def contact_dynamic_factor(helical: Condition, soft: Condition, v: Expr) -> Expr:
    def look_up(teeth: str) -> Expr:
        return by_hardness(soft, lambda hardness: band(v, _CONTACT_SPEEDS, _CONTACT_DYNAMIC[teeth, hardness], TEXTBOOK))

    return by_teeth(helical, look_up)


def bending_dynamic_factor(helical: Condition, soft: Condition, grade: Expr, v: Expr) -> Expr:
    def look_up(teeth: str, hardness: str) -> Expr:
        return _by_grade_and_speed(_BENDING_DYNAMIC[teeth, hardness], grade, _BENDING_SPEEDS, v, TEXTBOOK)

    return by_teeth(helical, lambda teeth: by_hardness(soft, lambda hardness: look_up(teeth, hardness)))


def form_factor(z_v: Expr) -> Expr:
    """Y_F of an unshifted gear."""
    return interpolate(z_v, *_FORM_FACTOR, TEXTBOOK, open_ends="above")


def by_grade_and_module(name: str, grade: Expr, m_n: Expr, scale: float = 1) -> Expr:
    """`g0` or `w_max`."""
    grid = scale * np.column_stack([column(_GRADES, f"{name}_{size}") for size in ("fine", "medium", "coarse")])
    value = grid[row_at(grade.value - FINEST_GRADE, len(grid)), band_index(m_n, _MODULE_RANGES)]
    return tabulated(value, GOST_1987 if scale == 1 else TYPICAL, grade, m_n)


def by_grade(name: str, grade: Expr) -> Expr:
    """A typical limit of speed, or a term of a tolerance's formula."""
    values = column(_GRADES, name)
    return tabulated(values[row_at(grade.value - FINEST_GRADE, len(values))], TYPICAL, grade)


def from_rockwell(HRC: Expr, scale: str) -> Expr:
    """The same hardness in `HB` or `HV`."""
    table = "gear_hardness_unverified"
    return interpolate(HRC, column(table, "HRC"), column(table, scale), TYPICAL)


@cache
def _curve(*key: str) -> tuple[list[float], list[float]]:
    points = [
        row
        for row in rows("gear_face_load_factors")
        if (row["edition"], row["stress"], row["hardness"], row["layout"]) == key
    ]
    return [float(row["psi_bd"]) for row in points], [float(row["K"]) for row in points]


def _unity() -> Expr:
    return tabulated(1, TEXTBOOK)


def _by_grade_and_speed(
    table: Sequence[Sequence[float]], grade: Expr, speeds: Sequence[float], v: Expr, source: Source
) -> Expr:
    """Rows start at grade 6, which is on the safe side for finer grades."""
    row = row_at(grade.value - 6, len(table))
    grid = np.array([[*values, *[values[-1]] * (len(speeds) - len(values))] for values in table])
    fastest = np.array([speeds[len(values) - 1] for values in table], dtype=float)[row]
    message = _(
        "At this grade the table ends at {limit} m/s, so its end value is used ({source}).",
        limit=Bare(fastest),
        source=source.title,
    )
    caveats = (Caveat(v.value > fastest, message), *outside(grade, 6, 5 + len(table), source, "below"))
    return tabulated(grid[row, band_index(v, speeds)], source, grade, v, caveats=caveats)
