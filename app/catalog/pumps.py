"""Gear pumps of the NSh series."""

import re
from dataclasses import dataclass

from app.catalog import rows
from app.catalog.designations import code
from app.engine import Message, Source, _

CATALOGUE = Source(_("makers' data for NSh gear pumps"), citable=False)
ESTIMATE = Source(_("estimate for a gear pump"), verified=False)

TYPICAL_VOLUMETRIC_EFFICIENCY = 0.92
TYPICAL_MECHANICAL_EFFICIENCY = 0.9
TYPICAL_TOP_SPEED = 3000  # rpm


@dataclass(frozen=True, slots=True)
class Pump:
    """In cm³, MPa, rpm and l/min. Unless it is `listed`, its speed, flow and efficiency are estimates."""

    key: str
    name: Message
    displacement: float
    pressure: float
    speed: float
    top_speed: float
    flow: float
    volumetric_efficiency: float
    listed: bool


def _name(key: str) -> Message:
    size, series, version = re.findall(r"NSh(\d+)([AD]?)-(\d)", key)[0]
    return {
        "": _("NSh{size}-{version}", size=size, version=version),
        "A": _("NSh{size}A-{version}", size=size, version=version),
        "D": _("NSh{size}D-{version}", size=size, version=version),
    }[series]


def _pump(row: dict[str, str]) -> Pump:
    displacement, speed = float(row["nominal_displacement_cm3"]), float(row["rated_speed_rpm"])
    efficiency = float(row["volumetric_efficiency_min"] or TYPICAL_VOLUMETRIC_EFFICIENCY)
    return Pump(
        key=row["designation"],
        name=_name(row["designation"]),
        displacement=displacement,
        pressure=float(row["rated_pressure_mpa"]),
        speed=speed,
        top_speed=float(row["max_speed_rpm"] or TYPICAL_TOP_SPEED),
        flow=float(row["rated_flow_min_l_per_min"] or round(displacement * speed * efficiency / 1000, 1)),
        volumetric_efficiency=efficiency,
        listed=bool(row["rated_flow_min_l_per_min"]),
    )


# From the smallest up, and of one size the lighter duty first.
PUMPS = tuple(_pump(row) for row in rows("gear_pumps_nsh"))
# Size, series, pressure class, and the left-hand version: НШ-32У-3Л.
_DESIGNATION = re.compile(r"(?:HШ|NSH)-?(\d+)-?([^\W\d_]{0,3})(?:-(\d))?-?[ЛLПR]?")


def named(designation: str) -> tuple[Pump, bool] | None:
    """The catalogue's pump of the same size and pressure class, and whether it is of the same series too."""
    match = _DESIGNATION.fullmatch(code(designation))
    if not match:
        return None
    size, series, version = match.groups()
    for pump in PUMPS:
        if pump.displacement == float(size) and pump.key.endswith(f"-{version or 3}"):
            return pump, pump.key == f"NSh{size}{series.replace('Д', 'D')}-{version}"
    return None
