"""Runout, thinning and thickness tolerances of cylindrical gears by GOST 1643-81, in µm. NaN outside its tables."""

from functools import cache

import numpy as np

from app.catalog import TYPICAL, column, references, rows
from app.catalog.columns import row_at
from app.engine import Expr, Source, _
from app.engine.expression import Value
from app.engine.tables import tabulated

GOST_1643 = Source(_("GOST 1643-81, tolerances of cylindrical gears"), reference=references.GOST_1643)

COARSEST_GRADES = {"A": 10, "B": 10, "C": 9, "D": 8}

_RUNOUT, _THINNING, _TOLERANCES = (f"gear_{name}_gost1643" for name in ("runout", "thinning", "thickness_tolerance"))
_GRADES = range(5, 11)
_SMALLEST_MODULE = 1
_BACKLASH_GRADES = {"A": 11, "B": 10, "C": 9, "D": 8}


def runout(grade: Expr, d: Expr, m_n: Expr) -> Expr:
    diameters, modules, grid = _runouts()
    value = grid[_grade_index(grade), _range(d, diameters), _range(m_n, modules)]
    return tabulated(np.where(m_n.value >= _SMALLEST_MODULE, value, np.nan), GOST_1643, grade, d, m_n)


def thinning(name: str, mating: str, grade: Expr, d: Expr) -> Expr:
    """`e_ws_1`, the first term of the span's least deviation, or `e_cs`, the chord's."""
    diameters, grid = _thinnings(name, mating)
    return tabulated(grid[_grade_index(grade), _range(d, diameters)], GOST_1643, grade, d)


def by_runout(name: str, F_r: Expr) -> Expr:
    """`e_ws_2`, the second term of the span's least deviation, or a tolerance such as `t_wm_b` or `t_c_b`."""
    return _in_ranges(F_r, column(_TOLERANCES, "f_r_up_to_um"), column(_TOLERANCES, f"{name}_um"), GOST_1643)


def least_backlash(mating: str, a_w: Expr) -> Expr:
    table = "iso286_it_grades"
    return _in_ranges(a_w, column(table, "up_to_mm"), column(table, f"it{_BACKLASH_GRADES[mating]}_um"), TYPICAL)


def _in_ranges(x: Expr, upper_bounds: np.ndarray, values: np.ndarray, source: Source) -> Expr:
    return tabulated(np.append(values, np.nan)[_range(x, upper_bounds)], source, x)


def _range(x: Expr, upper_bounds: np.ndarray) -> Value:
    """One past the last range for a value beyond the table."""
    return upper_bounds.searchsorted(x.value * (1 - 1e-9))


def _grade_index(grade: Expr) -> Value:
    return row_at(grade.value - _GRADES[0], len(_GRADES))


@cache
def _runouts() -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    d, m = column(_RUNOUT, "d_up_to_mm"), column(_RUNOUT, "m_up_to_mm")
    diameters, modules = np.unique(d), np.unique(m)
    grid = np.full((len(_GRADES), len(diameters) + 1, len(modules) + 1), np.nan)
    grid[:, diameters.searchsorted(d), modules.searchsorted(m)] = [
        column(_RUNOUT, f"grade_{grade}_um") for grade in _GRADES
    ]
    return diameters, modules, grid


@cache
def _thinnings(name: str, mating: str) -> tuple[np.ndarray, np.ndarray]:
    diameters = np.unique(column(_THINNING, "d_up_to_mm"))
    grid = np.full((len(_GRADES), len(diameters) + 1), np.nan)
    for row in rows(_THINNING):
        if row["mating"] == mating:
            place = _GRADES.index(int(row["grade"])), diameters.searchsorted(float(row["d_up_to_mm"]))
            grid[place] = float(row[f"{name}_um"])
    grid[0] = grid[1]  # Grade 5 shares the row of grade 6.
    return diameters, grid
