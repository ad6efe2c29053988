"""Standard sizes, rim materials and factors of worm pairs. Stresses are in MPa."""

from typing import NamedTuple

import numpy as np

from app.catalog import TYPICAL, column, rows
from app.catalog.columns import row_at
from app.catalog.gear_kinds import COURSE_BOOK
from app.engine import Expr, Message, Source, _
from app.engine.expression import Caveat, Value
from app.engine.tables import band_index, interpolate, interpolate2, tabulated

GEOMETRY = Source(
    _("GOST 19650-97, geometry of worm pairs"),
    reference=_("GOST 19650-97. Cylindrical worm gear pairs. Calculation of geometry"),
)
SERIES = Source(_("standard sizes of worm pairs"), verified=False)

CENTRE_DISTANCES = column("worm_centre_distances_gost2144", "a_w")
# The standard pairs of a module and a diameter factor, as two columns.
PAIRED_MODULES, PAIRED_FACTORS = column("worm_module_q_gost2144", "m"), column("worm_module_q_gost2144", "q")
MODULES, DIAMETER_FACTORS = np.unique(PAIRED_MODULES), np.unique(PAIRED_FACTORS)
FINEST_GRADE, COARSEST_GRADE = 6, 9

_NAMES = {
    "BrO10N1F1": _("tin bronze BrO10N1F1, centrifugal casting"),
    "BrO10F1-chill": _("tin bronze BrO10F1, chill casting"),
    "BrO10F1-sand": _("tin bronze BrO10F1, sand casting"),
    "BrO5C5S5-chill": _("tin bronze BrO5Ts5S5, chill casting"),
    "BrO5C5S5-sand": _("tin bronze BrO5Ts5S5, sand casting"),
    "BrA10Zh4N4L": _("tin-free bronze BrA10Zh4N4L"),
    "BrA9Zh3L-chill": _("tin-free bronze BrA9Zh3L, chill casting"),
    "BrA9Zh3L-sand": _("tin-free bronze BrA9Zh3L, sand casting"),
    "SCh20": _("grey iron SCh20"),
    "SCh18": _("grey iron SCh18"),
    "SCh15": _("grey iron SCh15"),
}
_GRADES = {
    "BrO10N1F1": _("BrO10N1F1"), "BrO10F1": _("BrO10F1"), "BrO5C5S5": _("BrO5Ts5S5"), "BrA10Zh4N4L": _("BrA10Zh4N4L"),
    "BrA9Zh3L": _("BrA9Zh3L"), "SCh20": _("SCh20"), "SCh18": _("SCh18"), "SCh15": _("SCh15"),
}  # fmt: skip


class Material(NamedTuple):
    """Of a wheel's rim. `group` is tin, tin-free or iron."""

    key: str
    label: Message
    group: str
    row: dict[str, str]

    @property
    def designation(self) -> Message:
        return _GRADES[self.key.partition("-")[0]]

    def listed(self, name: str, source: Source = COURSE_BOOK) -> Expr:
        return tabulated(float(self.row[name]), source)


MATERIALS = {
    row["material"]: Material(row["material"], _NAMES[row["material"]], row["group"], row)
    for row in rows("worm_materials")
}
# The usual rim, by the sliding speed up to which it is taken.
USUAL_MATERIALS = ((5, "BrA9Zh3L-chill"), (12, "BrO10F1-chill"), (np.inf, "BrO10N1F1"))


def spectrum_factor(spectrum: str, name: str) -> Expr:
    row = next(row for row in rows("worm_load_spectra") if row["spectrum"] == spectrum)
    return tabulated(float(row[name]), TYPICAL)


def friction(v_s: Expr, hard_worm: bool) -> Expr:
    """Reduced, for a rim of tin bronze. It falls with speed, so the last value is safe beyond the table."""
    values = column("worm_friction", "f_low" if hard_worm else "f_high")
    return interpolate(v_s, column("worm_friction", "v_s"), values, COURSE_BOOK, open_ends="above")


def scuffing_stress(material: Material, v_s: Expr, carburized_worm: bool) -> Expr:
    """It falls with speed, so the first value is safe below the table."""
    iron = "iron_carburized_worm" if carburized_worm else "iron_other_worm"
    stresses = column("worm_scuffing_stress", iron if material.group == "iron" else material.key.partition("-")[0])
    filled = ~np.isnan(stresses)
    speeds = column("worm_scuffing_stress", "v_s")
    return interpolate(v_s, speeds[filled], stresses[filled], COURSE_BOOK, open_ends="below")


def form_factor(z_v: Expr) -> Expr:
    table = "worm_form_factor_chernavsky"
    return interpolate(z_v, column(table, "z_v"), column(table, "Y_F"), COURSE_BOOK, open_ends="above")


def deformation_factor(q: Expr, z1: Expr) -> Expr:
    table, starts = "worm_deformation_theta", (1, 2, 3, 4)
    grid = np.column_stack([column(table, f"z1_{count}") for count in starts])
    return interpolate2(q, column(table, "q"), z1, starts, grid, COURSE_BOOK)


def dynamic_factor(grade: Expr, v_s: Expr) -> Expr:
    """Past the speeds listed for a grade it takes the most that it, or any finer grade, has up to that speed."""
    table = "worm_dynamic_factor"
    speeds = column(table, "v_s_up_to")
    listed = np.array([column(table, f"grade_{each}") for each in range(FINEST_GRADE, COARSEST_GRADE + 1)])
    filled = np.fmax.accumulate(np.fmax.accumulate(np.fmax(listed, 1), axis=1), axis=0)
    fastest = np.where(np.isnan(listed), 0, speeds).max(axis=1)
    row = row_at(grade.value - FINEST_GRADE, len(listed))
    beyond = _("The table has no value for grade {grade} at {v} m/s, so the nearest is used.", grade=grade, v=v_s)
    caveats = (Caveat(v_s.value > fastest[row], beyond),)
    return tabulated(filled[row, band_index(v_s, speeds)], COURSE_BOOK, grade, v_s, caveats=caveats)


def thread_length_terms(x: Expr, z1: Expr, z2: Expr) -> tuple[Expr, Expr]:
    """c1 and c2 of the row for this shift; between two rows, those of the longer thread."""
    table = "worm_thread_length"
    shifts = column(table, "x")
    place = np.interp(x.value, shifts, np.arange(len(shifts)))

    def terms(row: Value) -> list[Value]:
        index = row_at(row, len(shifts))
        return [
            np.where(z1.value >= 4, column(table, f"{term}_z1_4")[index], column(table, f"{term}_z1_1_to_3")[index])
            for term in ("c1", "c2")
        ]

    below, above = terms(np.floor(place + 1e-9)), terms(np.ceil(place - 1e-9))
    longer = above[0] + above[1] * z2.value > below[0] + below[1] * z2.value
    c1, c2 = (tabulated(np.where(longer, high, low), TYPICAL, x) for low, high in zip(below, above, strict=True))
    return c1, c2
