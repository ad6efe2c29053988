"""A reducer as plain solids, in mm: stepped shafts, and the gears, bearings, keys and seals on them.

The parallel shafts run along X and follow each other along Y, and Z is up. The shaft of a worm or of a bevel pinion
lies `across` them, along Y. Every shaft has its own x along its axis and its own z up.
"""

import math
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from app.catalog.bearings import Bearing
from app.engine import Sheet

Role = Literal["end", "seal", "thread", "seat", "body", "hub", "teeth"]
Point = tuple[float, float]

TOLERANCE = 0.05
HUB_OVER_BORE = 1.6
_FILLETS = (
    (2, 0.05),
    (3, 0.03),
    (5, 0.02),
)  # Up to such a height over the radius, up to such a radius over the diameter.
SPUR, BEVEL, WORM = "gear-stage", "bevel-stage", "worm-stage"
# By the calculator: the values that hold the pitch diameters on which the forces act.
PITCHES = {SPUR: ("d_w1", "d_w2"), BEVEL: ("d_m1", "d_m2"), WORM: ("d_w1", "d2")}
MODULES = {SPUR: "m_n", BEVEL: "m_te", WORM: "m"}


class Box(NamedTuple):
    """A cylinder on a shaft's axis: the place of its middle, its length and its diameter."""

    x: float
    length: float
    d: float

    @classmethod
    def between(cls, one: float, other: float, d: float) -> "Box":
        return cls((one + other) / 2, abs(other - one), d)

    @property
    def left(self) -> float:
        return self.x - self.length / 2

    @property
    def right(self) -> float:
        return self.x + self.length / 2

    def beside(self, other: "Box") -> bool:
        """Whether the two share a stretch of x."""
        return min(self.right, other.right) - max(self.left, other.left) > TOLERANCE


class Gear(NamedTuple):
    """`side` is 1 for a pinion or worm, 2 for a wheel. `hand` is 1 for a right-hand helix, −1 for a left one, else 0.

    `rim` encloses the teeth, and `seat` is the shaft's step under them. The forces act at `x`, and `angle` says where
    around the shaft. A bevel gear's apex lies in the direction `facing`. `part` names the stage in the project.
    """

    stage: Sheet
    side: int
    rim: Box
    seat: Box
    hand: int
    angle: float
    x: float = 0
    facing: int = 0
    part: str = ""

    @classmethod
    def of(cls, stage: Sheet, side: int, x: float, seat: Box, angle: float, hand: int = 0, part: str = "") -> "Gear":
        if stage.calculator != BEVEL:
            tip = "d_aM2" if (stage.calculator, side) == (WORM, 2) else f"d_a{side}"
            return cls(stage, side, Box(x, stage[f"b{side}"], stage[tip]), seat, hand, angle, x, 0, part)
        # A pinion points away from its shaft's input end, and the wheel that meshes on its own −y lies to its right.
        gear = cls(stage, side, seat, seat, hand, angle, x, 1 if side == 1 else -1, part)
        along = [x for x, _radius in gear.cone_teeth]
        return gear._replace(rim=Box.between(min(along), max(along), gear.size("d_ae")))

    def size(self, name: str) -> float:
        return self.stage[f"{name}{self.side}"]

    @property
    def kind(self) -> str:
        return self.stage.calculator

    @property
    def is_worm(self) -> bool:
        return (self.kind, self.side) == (WORM, 1)

    @property
    def module(self) -> float:
        return self.stage[MODULES[self.kind]]

    @property
    def pitch(self) -> float:
        return self.stage[PITCHES[self.kind][self.side - 1]]

    @property
    def root(self) -> float:
        return self.size("d_fe" if self.kind == BEVEL else "d_f")

    @property
    def cut_on_shaft(self) -> bool:
        return self.seat.d >= self.root - TOLERANCE

    @property
    def hub(self) -> Box:
        return self.seat._replace(d=min(HUB_OVER_BORE * self.seat.d, self.root))

    def on_cone(self, distance: float, height: float) -> Point:
        """A bevel gear's point as (x, radius), by its distance from the apex and its height over the pitch cone."""
        delta = math.radians(self.size("delta"))
        behind = (distance - self.stage["R_m"]) * math.cos(delta) - height * math.sin(delta)
        return self.x - self.facing * behind, distance * math.sin(delta) + height * math.cos(delta)

    @property
    def cone_teeth(self) -> list[Point]:
        """A bevel gear's tooth: the inner root and tip, then the outer tip and root."""
        outer, tip, root = self.stage["R_e"], self.size("h_ae"), -self.size("h_fe")
        share = 1 - self.stage["b"] / outer
        corners = (share, root), (share, tip), (1, tip), (1, root)
        return [self.on_cone(scale * outer, scale * height) for scale, height in corners]


class Support(NamedTuple):
    """One bearing. The outer ring of a tapered or angular one takes thrust in the direction `facing`."""

    bearing: Bearing
    box: Box
    facing: int = 0
    part: str = ""


@dataclass(frozen=True, slots=True)
class Shaft:
    """Its own x = 0 lies at (`x`, `y`, `z`) of the layout, and `part` names it in the project.

    `roles` go with `segments`, and `key_parts` with `keys`, which are boxes as wide as their keys. A fixed support of
    two bearings stands twice among `supports`. `seals` have the outer sizes of standard lip seals.
    """

    segments: list[Box]
    gears: list[Gear]
    supports: list[Support]
    keys: list[Box]
    x: float = 0
    y: float = 0
    z: float = 0
    across: bool = False
    part: str = ""
    roles: list[Role] = field(default_factory=list)
    key_parts: list[str] = field(default_factory=list)
    seals: list[Box] = field(default_factory=list)

    @property
    def mounted(self) -> list[Box]:
        return [gear.rim for gear in self.gears] + [support.box for support in self.supports]

    @property
    def length(self) -> float:
        return self.segments[-1].right

    def placed(self, box: Box) -> Box:
        """With its x as the layout's X, or as its Y for a shaft that lies across."""
        return Box(box.x + (self.y if self.across else self.x), box.length, box.d)

    def segment_at(self, x: float) -> Box | None:
        return next((segment for segment in self.segments if segment.left <= x <= segment.right), None)


def meshed(shafts: list[Shaft]) -> list[Shaft]:
    """Shafts from the input on, each placed so that its wheel meets the pinion of the one before."""
    first = shafts[0]
    chain = [replace(first, across=first.gears[0].kind != SPUR)]
    for shaft in shafts[1:]:
        before = chain[-1]
        pinion, wheel = (
            next(gear for gear in each.gears if gear.side == side) for each, side in ((before, 1), (shaft, 2))
        )
        if pinion.kind == BEVEL:
            place = pinion.pitch / 2 - wheel.x, pinion.x + wheel.pitch / 2, 0.0
        elif pinion.kind == WORM:
            place = -wheel.x, pinion.x, math.copysign(pinion.stage["a_w"], math.sin(math.radians(pinion.angle)))
        else:
            place = before.x + pinion.x - wheel.x, before.y + pinion.stage["a_w"], before.z
        chain.append(replace(shaft, x=place[0], y=place[1], z=place[2]))
    return chain


def reaction_shift(bearing: Bearing) -> float:
    """How far from its middle a tapered or angular bearing supports the shaft, against the way that it faces."""
    if bearing.type == "angular":
        return round((bearing.d + bearing.D) / 4 * math.tan(math.radians(bearing.alpha)), 1)
    return round((bearing.d + bearing.D) * bearing.e / 6, 1) if bearing.type == "tapered" else 0


def thread_pitch(d: float) -> float:
    """Of the fine thread for a slotted nut."""
    return 1.5 if d <= 52 else 2.0


def nut_bore(d: float) -> float:
    """The least diameter of that nut's thread, which has to pass over the steps before it."""
    return d - 1.083 * thread_pitch(d)


def fillet(d: float, D: float, pressed: bool) -> float:
    """From a step `d` to a shoulder `D`: at most half its height, and under the chamfer of a ring or hub pressed on.

    It is the largest radius, in tenths of a millimetre, that the table of stress concentration covers, if one is.
    """
    height = (D - d) / 2
    largest = max(int(10 * min((0.03 if pressed else 0.05) * d, height / 2) + 1e-9), 2)
    radii = [tenths / 10 for tenths in range(largest, 1, -1)]
    return next((r for r in radii for steep, share in _FILLETS if height <= steep * r and r <= share * d), radii[0])
