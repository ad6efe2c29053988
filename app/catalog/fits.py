"""The hole-basis and shaft-basis fits that a search goes through."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import numpy as np

from app.catalog.tolerances import LETTERS, ToleranceClass, limit_deviations, range_index
from app.engine import Expr
from app.engine.expression import Value

COMMON = (
    "H7/e8", "H7/f7", "H7/g6", "H7/h6", "H7/js6", "H7/k6", "H7/n6", "H7/p6", "H7/r6", "H7/s6", "H7/u6",
    "H8/d9", "H8/e8", "H8/f7", "H8/h7", "H8/h8", "H9/d9", "H11/c11", "H11/d11", "H11/h11",
    "F8/h6", "F8/h7", "G7/h6", "JS7/h6", "K7/h6", "N7/h6", "P7/h6", "S7/h6", "E9/h8", "D10/h9",
)  # fmt: skip
_HOLE_GRADES = range(5, 13)


class Fit(NamedTuple):
    hole: ToleranceClass
    shaft: ToleranceClass

    def __str__(self) -> str:
        return f"{self.hole}/{self.shaft}"

    @property
    def common(self) -> bool:
        return str(self) in COMMON


def matching(size: Expr, least: Expr, most: Expr, system: str) -> Iterator[tuple[Fit, Value]]:
    """The fits whose clearance stays within a range, best first, each with the variants for which it does."""
    row = range_index(size)
    for fit, lows, highs in _candidates():
        if {"hole": fit.hole.letter, "shaft": fit.shaft.letter}.get(system, "h") == "h":
            where = (lows[row] >= least.value) & (highs[row] <= most.value)
            if where.any():
                yield fit, where


def clearances(fit: Fit) -> tuple[np.ndarray, np.ndarray]:
    """The least and the greatest clearance in every size range."""
    (ES, EI), (es, ei) = limit_deviations(fit.hole), limit_deviations(fit.shaft)
    return EI - es, ES - ei


@cache
def _candidates() -> list[tuple[Fit, np.ndarray, np.ndarray]]:
    """A hole is harder to make than a shaft, so it is up to two grades coarser, save in a few common fits."""
    fits = dict.fromkeys(
        Fit(ToleranceClass(hole, str(grade), True), ToleranceClass(shaft, str(grade - finer), False))
        for grade in _HOLE_GRADES
        for finer in (1, 0, 2, -1)
        for letter in LETTERS
        for hole, shaft in (("h", letter), (letter, "h"))
    )
    usable = [fit for fit in fits if fit.common or 4 <= fit.shaft.rank <= fit.hole.rank]
    # Coarser grades are cheaper to make, and an H hole needs no special tools.
    usable.sort(key=lambda fit: (not fit.common, -fit.hole.rank - fit.shaft.rank, fit.hole.letter != "h"))
    return [(fit, *clearances(fit)) for fit in usable]
