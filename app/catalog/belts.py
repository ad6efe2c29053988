"""Classical V-belts and their pulleys. A section is known by its place in `SECTIONS`, which may be an array."""

import numpy as np

from app.catalog import column, rows
from app.catalog.columns import along, curves
from app.engine import Expr, Source, _
from app.engine.expression import Value
from app.engine.functions import choose
from app.engine.tables import interpolate, tabulated

BELTS = Source(
    _("GOST 1284.1-89, V-belts"),
    reference=_("GOST 1284.1-89. V-belts of standard cross-sections. Basic dimensions and methods of control"),
)
RATING = Source(
    _("GOST 1284.3-96, power of V-belts"),
    reference=_("GOST 1284.3-96. V-belts of standard cross-sections. Transmitted powers"),
)
PULLEYS = Source(
    _("GOST 20889-88, V-belt pulleys"),
    reference=_("GOST 20889-88. Pulleys for V-belts of standard cross-sections. General specifications"),
)
RATING_FIT = Source(_("a fit to the power tables of GOST 1284.3-96"), citable=False)
RATING_1980 = Source(_("GOST 1284.3-80, as the course books give it"), verified=False)
_ILLEGIBLE = Source(_("the usual service factors of V-belts"), verified=False)

_TABLE, _LENGTHS, _DIAMETERS = (
    "vbelt_sections_gost1284",
    "vbelt_length_factor_gost1284",
    "vbelt_pulley_diameters_gost20889",
)
SECTIONS = tuple(row["section"] for row in rows(_TABLE))
# Latin B and Cyrillic В are different belts, so a name always has both letters.
NAMES = tuple(f"{row['section']}({row['cyrillic']})" for row in rows(_TABLE))
BY_CYRILLIC = {row["cyrillic"]: row["section"] for row in rows(_TABLE)}


def _preferred(table: str, name: str) -> np.ndarray:
    return column(table, name)[[row["preferred"] == "yes" for row in rows(table)]]


LENGTHS, PREFERRED_LENGTHS = column(_LENGTHS, "L_mm"), _preferred(_LENGTHS, "L_mm")
DIAMETERS, PREFERRED_DIAMETERS = column(_DIAMETERS, "d_mm"), _preferred(_DIAMETERS, "d_mm")


def of_section(section: Value, name: str) -> Value:
    """A column of the sections' table, such as `d_min_mm`, as bare numbers."""
    return column(_TABLE, name)[section]


def size(section: Value, name: str, source: Source = BELTS) -> Expr:
    return tabulated(of_section(section, name), source)


def makes_length(section: Value, L: Expr) -> Value:
    """Whether a length lies within the section's range."""
    return (of_section(section, "L_min_mm") <= L.value) & (of_section(section, "L_max_mm") >= L.value)


def preferred_length(section: Value, wanted: Expr) -> Expr:
    """The nearest one within the section's range."""
    place = np.searchsorted((PREFERRED_LENGTHS[1:] + PREFERRED_LENGTHS[:-1]) / 2, wanted.value, side="right")
    first = np.searchsorted(PREFERRED_LENGTHS, of_section(section, "L_min_mm"))
    last = np.searchsorted(PREFERRED_LENGTHS, of_section(section, "L_max_mm"), side="right") - 1
    return tabulated(PREFERRED_LENGTHS[np.clip(place, first, last)], BELTS, wanted)


def service_factor(load: str, driver: str, shifts: Expr) -> Expr:
    row = next(row for row in rows("vbelt_service_factor_gost1284") if (row["load"], row["driver"]) == (load, driver))

    def cell(count: int) -> Expr:
        unverified = str(count) in row["unverified_shifts"]
        return tabulated(float(row[f"shifts_{count}"]), _ILLEGIBLE if unverified else RATING)

    return choose((shifts == 1, cell(1)), (shifts == 2, cell(2)), otherwise=cell(3), explain=False)


def wrap_factor(alpha: Expr) -> Expr:
    table = "vbelt_wrap_factor_gost1284"
    return interpolate(alpha, column(table, "alpha_deg"), column(table, "C_alpha"), RATING)


def length_factor(section: Value, L: Expr, edition: str) -> Expr:
    """Section Z has only the factors of 1996."""
    table = curves(_LENGTHS, "L_mm", SECTIONS)
    if edition == "1980":
        return along(L, (table[0], *curves("vbelt_length_factor_1980", "L_mm", SECTIONS[1:])), section, RATING_1980)
    return along(L, table, section, RATING)


def groove_angle(section: Value, d: Expr) -> Expr:
    steps = sum(2 * (d.value >= of_section(section, f"d_from_{angle}deg_mm")) for angle in (36, 38, 40))
    return tabulated(34 + steps, PULLEYS, d)
