"""Three-phase induction motors for 50 Hz, of the 4A and AIR series."""

from functools import cache
from typing import NamedTuple

from app.catalog import rows
from app.engine import Source, _
from app.engine.reader import fold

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


def named(designation: str) -> Motor | None:
    """The series AIR is also written АИР and АІР."""
    text = designation.upper().replace(" ", "")
    return _by_designation().get(fold(text.replace("АИР", "AIR").replace("АІР", "AIR")))


@cache
def _by_designation() -> dict[str, Motor]:
    every = (motor for series in SOURCES for speed in SYNCHRONOUS_SPEEDS for motor in motors(series, speed))
    return {fold(motor.designation): motor for motor in every}
