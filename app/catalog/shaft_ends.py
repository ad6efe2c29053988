"""Cylindrical shaft ends, and the lip seals that stand behind them."""

from functools import cache
from typing import NamedTuple

from app.catalog import rows


class End(NamedTuple):
    """Its two standard lengths, in mm."""

    short: float
    long: float


class Seal(NamedTuple):
    """Type 1 of GOST 8752-79: the shaft, the outer diameter and the width, in mm."""

    d: float
    D: float
    B: float


@cache
def ends() -> dict[float, End]:
    """By rising diameter."""
    table = rows("shaft_ends_gost12080_unverified")
    return {float(row["d_mm"]): End(float(row["short_mm"]), float(row["long_mm"])) for row in table}


@cache
def seals() -> dict[float, Seal]:
    """By the shaft's rising diameter."""
    found = (Seal(*map(float, row.values())) for row in rows("lip_seals_gost8752"))
    return {seal.d: seal for seal in found}
