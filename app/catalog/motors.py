"""Three-phase induction motors for 50 Hz, of the 4A and AIR series."""

import re
from functools import cache
from typing import NamedTuple

from app.catalog import rows
from app.catalog.designations import bare
from app.engine import Source, _
from app.engine.reader import fold, latin

# In the order in which designers prefer them: fast motors need large ratios, and slow ones are heavy.
SYNCHRONOUS_SPEEDS = (1500, 1000, 3000, 750)
SOURCES = {
    "4A": Source(_("catalogue of 4A motors"), verified=False),
    "AIR": Source(_("catalogue of AIR motors"), verified=False),
}


class Motor(NamedTuple):
    """Rated power in kW, speeds in rpm; `overload` is the largest torque over the rated one."""

    designation: str
    series: str
    power: float
    synchronous: int
    speed: float
    overload: float


@cache
def motors(series: str, synchronous: int) -> tuple[Motor, ...]:
    """By rising power."""
    return tuple(
        Motor(
            row["designation"],
            series,
            float(row["power_kw"]),
            synchronous,
            float(row["rated_speed_rpm"]),
            float(row["max_to_rated_torque"]),
        )
        for row in rows(f"motors_{series.lower()}")
        if int(row["synchronous_speed_rpm"]) == synchronous
    )


def least_motors(power: float, series: str = "4A") -> list[Motor]:
    """The least motor that gives `power`, for each synchronous speed that has one, the preferred speed first."""
    found = (
        next((each for each in motors(series, speed) if each.power >= power), None) for speed in SYNCHRONOUS_SPEEDS
    )
    return [motor for motor in found if motor]


def designations() -> list[str]:
    return [motor.designation for motor in _by_designation().values()]


# The series with its variant; frame, core and poles; the climate; then whatever else a plate says.
# Variants with other ratings for the frame (4АС, 4АН, 4АК, 4АР) and motors of two speeds (4А132М4/2) do not fit.
_DESIGNATION = re.compile(
    r"(?P<series>4 ?A|A[IИ][RP]) ?(?P<variant>[MAX]{0,2})[ -]*(?P<size>\d{2,3}[ -]*[A-Z]{1,2}[ -]*[2468])"
    r"[ -]*(?P<climate>(?:Y?XЛ|U?[HK]H?L|[YUTO]) ?[1-5З])?(?P<rest>(?:[ ,;(]|/ ?\d{3}|I[MP]).*)?"
)


def named(designation: str) -> Motor | None:
    """The catalogue's motor behind a designation, which may be a full one: 4А225М8У3, АИР 112 М4 У2 IM1081."""
    match = _matched(designation)
    if not match:
        return None
    series = "4A" if match["series"].startswith("4") else "AIR"
    return _by_designation().get(series + re.sub("[ -]", "", match["size"]))


def may_differ(designation: str) -> bool:
    """Whether it says more than the catalogue's motor in a temperate climate."""
    match = _matched(designation)
    return bool(match and (match["variant"] or match["rest"] or (match["climate"] or "Y")[0] in "TO"))


def _matched(designation: str) -> re.Match[str] | None:
    return _DESIGNATION.fullmatch(latin(" ".join(bare(designation).upper().split())))


@cache
def _by_designation() -> dict[str, Motor]:
    every = (motor for series in SOURCES for speed in SYNCHRONOUS_SPEEDS for motor in motors(series, speed))
    return {fold(motor.designation): motor for motor in every}
