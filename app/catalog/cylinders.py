"""Standard bores and rods of hydraulic cylinders."""

from collections.abc import Callable

import numpy as np

from app.catalog import references, rows
from app.engine import Expr, Source, _
from app.engine.expression import Value
from app.engine.functions import choose
from app.engine.tables import nearest, next_up, tabulated

SIZES = Source(_("ISO 3320, cylinder bores and piston rod diameters"), reference=references.ISO_3320)
_LARGE_SIZES = Source(_("preferred sizes of large cylinders"), verified=False)

_MAIN_BORES = [row for row in rows("cylinder_bores") if row["gost6540_row_unverified"] == "main"]
MAIN_BORES = np.array([float(row["bore_mm"]) for row in _MAIN_BORES])
BORES = np.array([float(row["bore_mm"]) for row in rows("cylinder_bores")])
RODS = np.array([float(row["rod_mm"]) for row in rows("cylinder_rods")])
_LARGEST_ISO_BORE = max(float(row["bore_mm"]) for row in _MAIN_BORES if row["in_iso3320"] == "yes")
_LARGEST_ISO_ROD = max(float(row["rod_mm"]) for row in rows("cylinder_rods") if row["in_iso3320"] == "yes")


def next_bore(least: Expr) -> Expr:
    return _cited(lambda source: next_up(least, MAIN_BORES, source), _LARGEST_ISO_BORE)


def nearest_rod(wanted: Expr) -> Expr:
    """Of two equally near, the thinner: it keeps the pulling force for which the bore was found."""
    return _cited(lambda source: nearest(wanted, RODS, source, tie_down=True), _LARGEST_ISO_ROD)


def standard_rod(size: Value) -> Expr:
    """A member of `RODS`, with its source."""
    return _cited(lambda source: tabulated(size, source), _LARGEST_ISO_ROD)


def _cited(look_up: Callable[[Source], Expr], largest: float) -> Expr:
    """The standard is named only for the sizes that were checked against it."""
    size = look_up(SIZES)
    return choose((size <= largest, size), otherwise=look_up(_LARGE_SIZES), explain=False)
