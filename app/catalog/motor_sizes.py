"""The shaft and the mass of a motor, by its frame. The 4A and AIR series share their mounting sizes."""

import re

from app.catalog.motors import Motor
from app.engine import Source, _

FRAMES = Source(_("mounting sizes of motors"), verified=False)

# By the height of the axis: the shaft of a two-pole motor, and of the slower ones; mm.
_SHAFTS = {
    71: (19, 19), 80: (22, 22), 90: (24, 24), 100: (28, 28), 112: (32, 32), 132: (38, 38),
    160: (42, 48), 180: (48, 55), 200: (55, 60), 225: (55, 65), 250: (65, 75),
}  # fmt: skip
# Typical of the frame, in kg. They only serve to compare schemes.
_MASSES = {
    "71A": 15, "71B": 15, "80A": 17, "80B": 20, "90L": 29, "100S": 36, "100L": 42, "112M": 56, "132S": 77, "132M": 93,
    "160S": 135, "160M": 160, "180S": 175, "180M": 195, "200M": 270, "200L": 310, "225M": 355, "250S": 490, "250M": 535,
}  # fmt: skip


def shaft_diameter(motor: Motor) -> float:
    return _SHAFTS[int(_frame(motor)[:-1])][motor.synchronous < 3000]


def mass(motor: Motor) -> float:
    return _MASSES[_frame(motor)]


def _frame(motor: Motor) -> str:
    """Such as 132M."""
    return str(re.findall(r"\d+[A-Z]", motor.designation.removeprefix(motor.series))[0])
