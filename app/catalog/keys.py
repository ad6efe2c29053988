"""Parallel keys, GOST 23360-78."""

from app.catalog import column
from app.engine import Expr, Source, _
from app.engine.tables import band

KEYS = Source(_("GOST 23360-78, parallel keys"))
LENGTHS = column("key_length_series", "length_mm")

_TABLE = "keys_parallel_gost23360"
SMALLEST_SHAFT = float(column(_TABLE, "shaft_over_mm")[0])
LARGEST_SHAFT = float(column(_TABLE, "shaft_up_to_mm")[-1])
LENGTHS_VERIFIED_UP_TO = 130


def for_shaft(d: Expr, size: str) -> Expr:
    """A size of the standard key for a shaft: `width_b`, `height_h`, `shaft_depth_t1`, `hub_depth_t2`, `length_min`…"""
    return band(d, column(_TABLE, "shaft_up_to_mm"), column(_TABLE, f"{size}_mm"), KEYS, start=SMALLEST_SHAFT)
