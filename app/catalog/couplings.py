"""Pin-and-bush couplings of GOST 21424-93, where a size has a row for each length of its halves; and gear couplings."""

import numpy as np

from app.catalog import column, rows
from app.engine import Condition, Expr, Source, _
from app.engine.expression import Value
from app.engine.tables import band_index, one_of, tabulated

COUPLINGS = Source(
    _("GOST 21424-93, pin-and-bush couplings"),
    reference=_("GOST 21424-93. Elastic pin-and-bush couplings. Parameters and dimensions"),
)
PINS = Source(_("the usual pins and bushes of this size"), verified=False)
GEAR_COUPLINGS = Source(_("the usual sizes of gear couplings"), verified=False)

_GEARED = "couplings_gear_unverified"
GEAR_SIZES = column(_GEARED, "T_nom_Nm")
_TABLE, _PINS = "couplings_pin_bush_gost21424", "coupling_pins"
_TORQUES = column(_TABLE, "T_nom_Nm")
SIZES = np.unique(_TORQUES)
_ROW_BORES = [
    [float(bore) for bore in f"{row['bores_first_mm']};{row['bores_second_mm']}".split(";") if bore]
    for row in rows(_TABLE)
]
_LARGEST = np.array([max(bores) for bores in _ROW_BORES])
# The bores that the standard lists, by the size.
BORES = {
    float(size): sorted(
        bore for torque, bores in zip(_TORQUES, _ROW_BORES, strict=True) if torque == size for bore in bores
    )
    for size in SIZES
}


def row_for(T_nom: Expr, d: Expr, ends: str) -> Value:
    """The size's first row that takes this shaft and has such ends, else its last row."""
    size = SIZES[_place(T_nom)]
    last = np.searchsorted(_TORQUES, size, side="right") - 1
    made = ~np.isnan(column(_TABLE, f"l_{ends}_mm"))
    before = np.maximum(last - 1, 0)  # No size has more than two rows.
    return np.where((_TORQUES[before] == size) & (_LARGEST[before] >= d.value) & made[before], before, last)[()]


def size(row: Value, name: str) -> Expr:
    """A column of the sizes' table, such as `D_mm`."""
    return tabulated(column(_TABLE, name)[row], COUPLINGS)


def largest_bore(T_nom: Expr) -> Expr:
    return tabulated(np.array([bores[-1] for bores in BORES.values()])[_place(T_nom)], COUPLINGS, T_nom)


def is_listed_bore(T_nom: Expr, d: Expr) -> Condition:
    place, listed = _place(T_nom), np.False_
    for each in np.unique(place):
        listed = listed | ((place == each) & one_of(d, BORES[SIZES[each]]))
    return Condition(listed)


def has_pins(T_nom: Expr) -> Condition:
    return Condition(one_of(T_nom, column(_PINS, "T_nom_Nm")))


def pins(T_nom: Expr, name: str) -> Expr:
    """A column of the pins' table, for a size that `has_pins`."""
    return tabulated(column(_PINS, name)[band_index(T_nom, column(_PINS, "T_nom_Nm") * 1.001)], PINS, T_nom)


def gear_size(T_nom: Expr, name: str) -> Expr:
    return tabulated(column(_GEARED, name)[band_index(T_nom, GEAR_SIZES * 1.001)], GEAR_COUPLINGS, T_nom)


def _place(T_nom: Expr) -> Value:
    return band_index(T_nom, SIZES * 1.001)
