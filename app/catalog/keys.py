"""Parallel keys, GOST 23360-78."""

import numpy as np

from app.catalog import column, references
from app.engine import Condition, Expr, Source, _
from app.engine.expression import Value
from app.engine.tables import band, tabulated

KEYS = Source(_("GOST 23360-78, parallel keys"), reference=references.GOST_23360)
LENGTHS = column("key_length_series", "length_mm")

_TABLE = "keys_parallel_gost23360"
_SMALLEST_SHAFT = float(column(_TABLE, "shaft_over_mm")[0])
LENGTHS_VERIFIED_UP_TO = 130


def for_shaft(d: Expr, size: str) -> Expr:
    """A size of the standard key for a shaft: `width_b`, `height_h`, `shaft_depth_t1`, `hub_depth_t2`, `length_min`…"""
    return band(d, column(_TABLE, "shaft_up_to_mm"), column(_TABLE, f"{size}_mm"), KEYS, start=_SMALLEST_SHAFT)


def is_section(b: Expr, h: Expr) -> Condition:
    """Whether the standard has this section, for whatever shaft."""
    return Condition(_section_rows(b, h).any(axis=-1))


def for_section(b: Expr, h: Expr, size: str) -> Expr:
    """The same sizes as `for_shaft`, by a section for which `is_section` holds."""
    return tabulated(column(_TABLE, f"{size}_mm")[_section_rows(b, h).argmax(axis=-1)], KEYS, b, h)


def _section_rows(b: Expr, h: Expr) -> Value:
    width, height = (np.asarray(size.value)[..., None] for size in (b, h))
    return (width == column(_TABLE, "width_b_mm")) & (height == column(_TABLE, "height_h_mm"))
