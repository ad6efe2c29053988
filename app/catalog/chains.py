"""Roller chains of GOST 13568-97, known by their pitch."""

import numpy as np

from app.catalog import column, rows
from app.catalog.columns import along, curves
from app.engine import Expr, Source, _
from app.engine.expression import Value
from app.engine.tables import band_index, tabulated

CHAINS = Source(
    _("GOST 13568-97, roller chains"),
    reference=_("GOST 13568-97. Roller and bush driving chains. General specifications"),
)
SPROCKETS = Source(
    _("GOST 591-69, sprockets"),
    reference=_("GOST 591-69. Sprockets for roller and bush driving chains. Methods of calculating the tooth profile"),
)
BOOKS = Source(_("the course books' tables for roller chains"), verified=False)

_TABLE = "chains_roller_gost13568"
PITCHES = column(_TABLE, "pitch_mm")
_HEADINGS = tuple(row["pitch_mm"] for row in rows(_TABLE))


def size(pitch: Expr, name: str, source: Source = CHAINS) -> Expr:
    """A column of the chains' table, such as `roller_mm`."""
    return tabulated(column(_TABLE, name)[_place(pitch)], source, pitch)


def breaking_load(pitch: Expr, strands: Expr) -> Expr:
    return tabulated(1000 * _by_strands(pitch, strands, "Q_{}_kN"), CHAINS, pitch)


def mass(pitch: Expr, strands: Expr) -> Expr:
    return tabulated(_by_strands(pitch, strands, "q_{}_kg_m"), CHAINS, pitch)


def allowed_pressure(pitch: Expr, n1: Expr) -> Expr:
    """For a sprocket of 17 teeth."""
    return along(n1, curves("chain_allowed_pressure", "n1_rpm", _HEADINGS), _place(pitch), BOOKS, open_below=True)


def required_safety(pitch: Expr, n1: Expr) -> Expr:
    return along(n1, curves("chain_required_safety", "n1_rpm", _HEADINGS), _place(pitch), BOOKS, open_below=True)


def _place(pitch: Expr) -> Value:
    return band_index(pitch, PITCHES * 1.001)


def _by_strands(pitch: Expr, strands: Expr, heading: str) -> Value:
    table = np.array([column(_TABLE, heading.format(count)) for count in (1, 2, 3)])
    return table[band_index(strands, (1, 2, 3)), _place(pitch)]
