"""The housing around a reducer's shafts: a box with a boss and a cover at each bearing. Its shapes are typical."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from app.engine import Sheet
from app.projects.reducer.bodies import BEVEL, Box, Shaft

BEARING_SETBACK = 4  # From the wall's inner face, for an oil baffle.
_SPIGOT = 4  # How far a cover enters its boss, at the least.
_CUP_WALL, _PAST_THE_CUP = 6, 2  # The least wall of a bearing cup, and by how much its bore clears the worm's tips.

Span = tuple[float, float]


class Walls(NamedTuple):
    """In mm. `flange` is the width of the joint beside the bearings, from the inner face; gaps are from the gears."""

    wall: float = 8
    flange: float = 0
    gap_side: float = 10
    gap_floor: float = 28

    @classmethod
    def of(cls, housing: Sheet) -> "Walls":
        return cls(*(housing[name] for name in ("wall", "width_bearing", "gap_side", "gap_floor")))


class Boss(NamedTuple):
    """On the shaft of this index, in its own x: the metal around the bearings, their bore, and the cover's flange.

    The cover's `spigot` reaches from the flange to the bearing. An `opening` wider than the bore holds a cup.
    """

    shaft: int
    body: Box
    bore: float
    cover: Box
    spigot: Box
    opening: float


@dataclass(frozen=True, slots=True)
class Housing:
    """`cavity` spans X, Y and Z of the layout. `part` names it in the project, if that has one."""

    cavity: tuple[Span, Span, Span]
    wall: float
    bosses: list[Boss]
    part: str = ""

    @property
    def inner(self) -> list[float]:
        return [high - low for low, high in self.cavity]


def housing_around(shafts: list[Shaft], walls: Walls, part: str = "") -> Housing:
    reach = [extent(shaft, box) for shaft in shafts for gear in shaft.gears for box in (gear.rim, gear.hub)]
    low = [min(spans[axis][0] for spans in reach) - walls.gap_side for axis in range(3)]
    high = [max(spans[axis][1] for spans in reach) + walls.gap_side for axis in range(3)]
    low[2] -= walls.gap_floor - walls.gap_side
    for shaft in shafts:
        for support in shaft.supports:
            for axis, (least, most) in enumerate(extent(shaft, support.box)):
                if axis != shaft.across:
                    low[axis], high[axis] = min(low[axis], least), max(high[axis], most)
    faces = [sorted(shaft.placed(each.box) for each in shaft.supports) for shaft in shafts if not shaft.across]
    low[0] = min(low[0], max(boxes[0].right for boxes in faces) + BEARING_SETBACK)
    high[0] = max(high[0], min(boxes[-1].left for boxes in faces) - BEARING_SETBACK)
    cavity = (low[0], high[0]), (low[1], high[1]), (low[2], high[2])
    bosses = [boss for index, shaft in enumerate(shafts) for boss in _bosses(index, shaft, cavity, walls)]
    return Housing(cavity, walls.wall, bosses, part)


def boss_over(bore: float) -> float:
    """The outer diameter of a boss, and of its cover."""
    return bore + 2 * math.ceil(0.1 * bore + 6)


def opening_for(bore: float, worm: float) -> float:
    """A worm goes in from its input end. If its tips do not pass the bore of the bearings, those stand in a cup."""
    return bore if bore > worm else 5.0 * math.ceil(max(worm + _PAST_THE_CUP, bore + 2 * _CUP_WALL) / 5)


def extent(shaft: Shaft, box: Box) -> list[Span]:
    """What a cylinder of this shaft spans along X, Y and Z."""
    spans = [(centre - box.d / 2, centre + box.d / 2) for centre in (shaft.x, shaft.y, shaft.z)]
    spans[shaft.across] = shaft.placed(box).left, shaft.placed(box).right
    return spans


def overall(shafts: list[Shaft], housing: Housing) -> list[Span]:
    """Along X, Y and Z, over the shafts' ends and without the flanges of the joint."""
    boxes = [extent(shaft, box) for shaft in shafts for box in shaft.segments]
    boxes += [extent(shafts[boss.shaft], box) for boss in housing.bosses for box in (boss.body, boss.cover)]
    boxes.append([(low - housing.wall, high + housing.wall) for low, high in housing.cavity])
    return [(min(each[axis][0] for each in boxes), max(each[axis][1] for each in boxes)) for axis in range(3)]


def _bosses(index: int, shaft: Shaft, cavity: tuple[Span, Span, Span], walls: Walls) -> Iterator[Boss]:
    """Both bearings of a bevel pinion stand in one boss, on the input's side."""
    origin, mesh = (shaft.y if shaft.across else shaft.x), shaft.gears[0].x
    for outwards, wall in zip((-1, 1), cavity[shaft.across], strict=True):
        boxes = [each.box for each in shaft.supports if (each.box.x - mesh) * outwards > 0]
        if not boxes:
            continue
        # From here on, distances count outwards.
        face, bore = outwards * (wall - origin), max(box.d for box in boxes)
        near = min(outwards * box.x - box.length / 2 for box in boxes)
        far = max(outwards * box.x + box.length / 2 for box in boxes)
        inner = near if shaft.gears[0].kind == BEVEL and shaft.across else near - BEARING_SETBACK
        outer = max(far + _SPIGOT, face + (walls.wall if shaft.across else max(walls.flange, walls.wall)))
        top = outer + walls.wall
        for seal in (seal for seal in shaft.seals if (seal.x - mesh) * outwards > 0):
            top = outwards * seal.x + seal.length / 2 + 2
            outer = max(top - walls.wall, far + 1)
        entry = outwards < 0 and shaft.gears[0].is_worm
        opening = opening_for(bore, shaft.gears[0].rim.d) if entry else bore
        across = boss_over(opening)
        body, cover, spigot = (
            Box.between(outwards * start, outwards * end, d)
            for start, end, d in ((min(inner, face), outer, across), (outer, top, across), (far, outer, bore))
        )
        yield Boss(index, body, bore, cover, spigot, opening)
