"""Sources and tables of bevel and planetary stages."""

import numpy as np

from app.catalog import TYPICAL, column, references
from app.engine import Expr, Source, _
from app.engine.tables import band, interpolate

# The tables of these stages were read from transcriptions, most from one only, and never from the printed book.
COURSE_BOOK = Source(_("Chernavsky, Machine parts, 1988"), verified=False, reference=references.CHERNAVSKY)
UNCONFIRMED = Source(_("a textbook formula"), verified=False, citable=False)
STRAIGHT_BEVELS = Source(
    _("GOST 19624-74, geometry of straight bevel gears"),
    reference=_("GOST 19624-74. Straight bevel gear pairs. Calculation of geometry"),
)
CIRCULAR_BEVELS = Source(
    _("GOST 19326-73, geometry of spiral bevel gears"),
    reference=_("GOST 19326-73. Bevel gear pairs with circular teeth. Calculation of geometry"),
)

BEVEL_DIAMETERS = column("bevel_wheel_diameters_gost12289_unverified", "d_e2")


def load_sharing(planets: Expr, floating: bool) -> Expr:
    """The most loaded planet over the mean."""
    table = "planetary_load_sharing"
    shares: np.ndarray = column(table, "floating" if floating else "rigid")
    return band(planets, column(table, "planets"), shares, TYPICAL)


def ring_form_factor(z: Expr) -> Expr:
    table = "internal_form_factor_unverified"
    return interpolate(z, column(table, "z"), column(table, "Y_F"), TYPICAL, open_ends="above")
