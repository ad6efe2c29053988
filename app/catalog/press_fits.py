"""The materials of a press fit, and the usual interference fits."""

import numpy as np

from app.catalog import rows
from app.catalog.fits import Fit
from app.catalog.tolerances import ToleranceClass, limit_deviations
from app.engine import Expr, Source, _
from app.engine.tables import tabulated

MATERIALS = Source(_("the usual values for these materials"), verified=False)

_USUAL = ("7p6", "7r6", "7s6", "7s7", "7t6", "8s7", "7u7", "8u8", "8x8", "8z8")
USUAL = tuple(
    Fit(ToleranceClass("h", hole, True), ToleranceClass(letter, shaft, False))
    for hole, letter, shaft in map(list, _USUAL)
)


def of_material(name: str, *materials: str) -> Expr:
    """A column of the table, such as `E_MPa`. Of several materials, the least."""
    table = rows("press_fit_materials_unverified")
    return tabulated(min(float(row[name]) for row in table if row["material"] in materials), MATERIALS)


def deviations(fits: tuple[Fit, ...]) -> np.ndarray:
    """ES, EI, es and ei, each with a row for every fit and a column for every size range."""
    return np.stack([np.array([*limit_deviations(fit.hole), *limit_deviations(fit.shaft)]) for fit in fits], axis=1)
