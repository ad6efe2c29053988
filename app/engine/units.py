"""The units that values are stated in. Formulas work on bare numbers in these units."""

import math
from dataclasses import dataclass

from app.locale import Message, _, verbatim

GRAVITY = 9.80665


@dataclass(frozen=True, slots=True)
class Unit:
    """`factor` takes a value to SI. Units convert into each other only within one `dimension`."""

    label: Message
    dimension: str
    factor: float = 1.0
    digits: int = 4
    signed: bool = False  # Prints a plus before a positive value, as limit deviations do.
    precise: bool = False  # A small value keeps all the digits too, as a limit size must.

    def __hash__(self) -> int:
        return hash(self.dimension)  # Every row looks its unit up, and hashing the label too is slow.

    def render(self, lang: str) -> str:
        return self.label.render(lang)


ONE = Unit(verbatim(""), "number")
PERCENT = Unit(verbatim("%"), "number", 0.01)
HARDNESS = Unit(verbatim(""), "hardness")  # HB or HRC: their numbers do not overlap, and the label says which.
DEG = Unit(verbatim("°"), "angle", math.pi / 180, digits=6)
RAD = Unit(_("rad"), "angle")

UM = Unit(_("µm"), "length", 1e-6)
UM_DEVIATION = Unit(_("µm"), "length", 1e-6, signed=True)
MM = Unit(_("mm"), "length", 1e-3, digits=6)
METRE = Unit(_("m"), "length")
MM2 = Unit(_("mm²"), "area", 1e-6)
M2 = Unit(_("m²"), "area")
MM3 = Unit(_("mm³"), "volume", 1e-9)
CM3 = Unit(_("cm³"), "volume", 1e-6)
LITRE = Unit(_("l"), "volume", 1e-3)
MM4 = Unit(_("mm⁴"), "second moment", 1e-12)

N = Unit(_("N"), "force")
NM = Unit(_("N·m"), "torque")
N_PER_MM = Unit(_("N/mm"), "line load", 1e3)
MPA = Unit(_("MPa"), "pressure", 1e6)
KW = Unit(_("kW"), "power", 1e3)
J_PER_KG = Unit(_("J/kg"), "specific energy")

KG = Unit(_("kg"), "mass")
KG_PER_M = Unit(_("kg/m"), "line mass")
KG_PER_M3 = Unit(_("kg/m³"), "density")
KG_PER_S = Unit(_("kg/s"), "mass flow")
KELVIN = Unit(_("K"), "temperature")
CELSIUS = Unit(verbatim("°C"), "temperature °C")  # A link only multiplies, so it must not join this scale to kelvins.

SECOND = Unit(_("s"), "time")
MINUTE = Unit(_("min"), "time", 60)
HOUR = Unit(_("h"), "time", 3600)
YEAR = Unit(_("years"), "time", 365 * 24 * 3600)

RPM = Unit(_("rpm"), "rotation", math.pi / 30)
RAD_PER_S = Unit(_("rad/s"), "rotation")
M_PER_S = Unit(_("m/s"), "speed")
M_PER_MIN = Unit(_("m/min"), "speed", 1 / 60)
MM_PER_REV = Unit(_("mm/rev"), "feed", 1e-3)
L_PER_MIN = Unit(_("l/min"), "flow", 1e-3 / 60)
MM2_PER_S = Unit(_("mm²/s"), "viscosity", 1e-6)
