"""Metric coarse threads, and the property classes of bolts."""

import numpy as np

from app.catalog import column, rows
from app.engine import Expr, Source, _, verbatim
from app.engine.tables import band, band_index, interpolate, tabulated

ISO_898 = Source(
    _("ISO 898-1, property classes"),
    reference=verbatim(
        "ISO 898-1. Mechanical properties of fasteners made of carbon steel and alloy steel — Part 1: Bolts, screws "
        "and studs with specified property classes"
    ),
)
COARSE = Source(_("table of coarse metric threads"), citable=False)
_USUAL_CLASS = Source(_("the usual strengths of this class"), verified=False)
_BY_HAND = Source(_("the course books' table for uncontrolled tightening"), verified=False)

_THREADS, _CLASSES, _SAFETY = "threads_metric_coarse", "bolt_classes_iso898", "bolt_safety_uncontrolled_unverified"
THREADS = column(_THREADS, "d_mm")
# Thinner bolts are too easily twisted off to be chosen.
FIRST_CHOICE = THREADS[np.array([row["first_choice"] == "yes" for row in rows(_THREADS)]) & (THREADS >= 6)]
CLASSES = tuple(dict.fromkeys(row["class"] for row in rows(_CLASSES)))


def is_hardened(property_class: str) -> bool:
    return CLASSES.index(property_class) >= CLASSES.index("8.8")


def coarse_pitch(d: Expr) -> Expr:
    return tabulated(column(_THREADS, "pitch_mm")[band_index(d, THREADS * 1.001)], COARSE, d)


def strength(property_class: str, d: Expr, name: str) -> Expr:
    """The least `sigma_y` or `sigma_proof`."""
    own = [row for row in rows(_CLASSES) if row["class"] == property_class]
    ends, values = ([float(row[heading]) for row in own] for heading in ("d_up_to_mm", f"{name}_MPa"))
    return band(d, ends, values, _USUAL_CLASS if own[0]["unverified"] == "yes" else ISO_898)


def uncontrolled_safety(property_class: str, d: Expr) -> Expr:
    heading = "from_class_8.8" if is_hardened(property_class) else "up_to_class_6.8"
    return interpolate(d, column(_SAFETY, "d_mm"), column(_SAFETY, heading), _BY_HAND)
