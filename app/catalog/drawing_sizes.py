"""What a working drawing adds to the checked sizes: chamfers, a keyway's depth, and the form of a bearing's seat."""

from typing import NamedTuple

import numpy as np

from app.catalog import column


class SeatForm(NamedTuple):
    """Tolerances in µm, by GOST 3325-85 for bearings of class 0."""

    roundness: float
    profile: float
    shoulder_runout: float


def bearing_seat(d: float) -> SeatForm:
    return SeatForm(*(_banded("bearing_seats_gost3325", "d_up_to_mm", f"{name}_um", d) for name in SeatForm._fields))


def hub_chamfer(d: float) -> float:
    return _banded("hub_chamfers_unverified", "d_up_to_mm", "chamfer_mm", d)


def end_chamfer(d: float) -> float:
    """That of the nearest standard shaft end."""
    table = "shaft_ends_gost12080_unverified"
    return float(column(table, "chamfer_mm")[np.abs(column(table, "d_mm") - d).argmin()])


def keyway_depth_deviation(h: float) -> float:
    """In mm, by the key's height."""
    return _banded("keyway_details_gost23360_unverified", "key_height_up_to_mm", "depth_upper_deviation_mm", h)


def _banded(table: str, bounds: str, name: str, value: float) -> float:
    """Past the table's end, its last row."""
    upper = column(table, bounds)
    return float(column(table, name)[min(int(upper.searchsorted(value - 1e-9)), len(upper) - 1)])
