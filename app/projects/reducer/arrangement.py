"""A reducer's geometry, read back from any project through its links alone.

Nothing is stored for the drawing, so it follows edits and renamed parts, and cannot go stale.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import accumulate, combinations, pairwise
from typing import NamedTuple

from app.catalog import bearing_names
from app.catalog.bearings import Bearing
from app.engine import Sheet
from app.projects.evaluation import Evaluation
from app.projects.project import Part
from app.projects.reducer.layout import reaction_shift

_TOLERANCE = 0.05  # mm


class Box(NamedTuple):
    """A cylinder on a shaft's axis: the place of its middle, its length and its diameter."""

    x: float
    length: float
    d: float

    @property
    def left(self) -> float:
        return self.x - self.length / 2

    @property
    def right(self) -> float:
        return self.x + self.length / 2

    def beside(self, other: "Box") -> bool:
        """Whether the two share a stretch of x."""
        return min(self.right, other.right) - max(self.left, other.left) > _TOLERANCE


class Gear(NamedTuple):
    """`side` is 1 for a pinion and 2 for a wheel. `hand` is 1 for a right-hand helix, −1 for a left one, else 0."""

    stage: Sheet
    side: int
    rim: Box
    seat: Box
    hand: int
    angle: float

    def size(self, name: str) -> float:
        return self.stage[f"{name}{self.side}"]

    @property
    def cut_on_shaft(self) -> bool:
        return self.seat.d >= self.size("d_f") - _TOLERANCE


class Support(NamedTuple):
    bearing: Bearing
    box: Box


@dataclass(frozen=True, slots=True)
class Shaft:
    """Its own x = 0 lies at (`x`, `y`) of the layout. `keys` are boxes as wide as their keys."""

    segments: list[Box]
    gears: list[Gear]
    supports: list[Support]
    keys: list[Box]
    x: float = 0
    y: float = 0

    @property
    def mounted(self) -> list[Box]:
        return [gear.rim for gear in self.gears] + [support.box for support in self.supports]

    def placed(self, box: Box) -> Box:
        return box._replace(x=box.x + self.x)


class _Misfit(Exception):
    """The project does not describe shafts that can be drawn."""


def arrangement(evaluation: Evaluation) -> list[Shaft]:
    """From the input on. Empty unless the project is one chain of gears on stepped shafts, with axes in one plane."""
    if not evaluation.complete:
        return []
    try:
        return _chain([_shaft(evaluation, part) for part in _parts(evaluation, "shaft")])
    except _Misfit:
        return []


def collisions(shafts: list[Shaft]) -> set[tuple[int, Box]]:
    """The gears and bearings, by their shaft's index, that run into something."""
    found = set()
    for index, shaft in enumerate(shafts):
        found |= {(index, box) for pair in combinations(shaft.mounted, 2) if pair[0].beside(pair[1]) for box in pair}
        for other in (each for each in shafts if each is not shaft):
            stages = {gear.rim: gear.stage for gear in shaft.gears}
            for box in shaft.mounted:
                mates = [gear.rim for gear in other.gears if gear.stage is stages.get(box)]
                obstacles = (other.placed(each) for each in other.segments + other.mounted if each not in mates)
                reach = 2 * abs(other.y - shaft.y) - box.d
                if any(shaft.placed(box).beside(each) and each.d > reach for each in obstacles):
                    found.add((index, box))
    return found


def _require(condition: object) -> None:
    if not condition:
        raise _Misfit


def _parts(evaluation: Evaluation, *slugs: str) -> Iterator[Part]:
    return (part for part in evaluation.project.parts if part.calculator.slug in slugs)


def _sheet(evaluation: Evaluation, name: str) -> Sheet:
    sheet = evaluation.outcomes[name].sheet
    assert sheet is not None
    return sheet


def _shaft(evaluation: Evaluation, part: Part) -> Shaft:
    sheet = _sheet(evaluation, part.name)
    rows = sheet.inputs.plain.get("segments", [])
    ends = accumulate(row["length"] for row in rows)
    segments = [Box(end - row["length"] / 2, row["length"], row["d"]) for end, row in zip(ends, rows, strict=True)]
    _require(len(sheet.inputs.plain["supports"]) == 2)
    supports = [_support(evaluation, part, number, segments) for number in (1, 2)]
    return Shaft(
        segments, list(_gears(evaluation, part, segments)), supports, sorted(_keys(evaluation, part, segments))
    )


def _segment_at(segments: list[Box], x: float) -> Box:
    found = next((segment for segment in segments if segment.left <= x <= segment.right), None)
    if found is None:
        raise _Misfit
    return found


def _gears(evaluation: Evaluation, part: Part, segments: list[Box]) -> Iterator[Gear]:
    for number, row in enumerate(_sheet(evaluation, part.name).inputs.plain["loads"], 1):
        if row.get("kind") != "gear":
            continue
        source = part.links.get(f"loads.{number}.radius")
        if source is None or source.value not in ("d1", "d2", "d_w1", "d_w2") or source.factor != 0.5:
            raise _Misfit
        stage, side = _sheet(evaluation, source.part), int(source.value[-1])
        _require(stage.calculator == "gear-stage")
        rim = Box(row["x"], stage[f"b{side}"], stage[f"d_a{side}"])
        # On a right-hand helix the thrust and the torque that the mesh gives point opposite ways.
        twist = row["F_t"] * row.get("F_a", 0)
        gear = Gear(stage, side, rim, _segment_at(segments, rim.x), (twist < 0) - (twist > 0), row.get("angle", 0))
        _require(gear.seat.d <= gear.size("d_f") + _TOLERANCE)
        yield gear


def _support(evaluation: Evaluation, shaft: Part, number: int, segments: list[Box]) -> Support:
    places = _sheet(evaluation, shaft.name).inputs.plain["supports"]
    bearing = _bearing_under(evaluation, f"{shaft.name}.R_{number}")
    x = places[number - 1] + math.copysign(reaction_shift(bearing), places[number - 1] - places[2 - number])
    box, seat = Box(x, bearing.B, bearing.D), _segment_at(segments, x)
    _require(math.isclose(seat.d, bearing.d))
    _require(not any(segment.beside(box) and segment.d > seat.d for segment in segments))
    return Support(bearing, box)


def _bearing_under(evaluation: Evaluation, reaction: str) -> Bearing:
    for part in _parts(evaluation, "bearing", "bearing-pair"):
        data = _sheet(evaluation, part.name).data
        named = dict(zip(("F_r1", "F_r2"), data["names"], strict=True)) if "names" in data else {"F_r": data["name"]}
        for path, name in named.items():
            if name and path in part.links and part.links[path].source == reaction:
                return bearing_names.find(name, data["type"])[0]
    raise _Misfit


def _keys(evaluation: Evaluation, shaft: Part, segments: list[Box]) -> Iterator[Box]:
    seats = {f"{shaft.name}.segments.{number}.d": segment for number, segment in enumerate(segments, 1)}
    for part in _parts(evaluation, "key"):
        if "d" in part.links and (seat := seats.get(part.links["d"].source)):
            key = _sheet(evaluation, part.name)
            yield Box(seat.x, key["l"], key["b"])


def _chain(shafts: list[Shaft]) -> list[Shaft]:
    """Place each shaft so that its wheel meets the pinion of the one before."""
    chain = [shaft for shaft in shafts if [gear.side for gear in shaft.gears] == [1]]
    _require(len(chain) == 1 and len(shafts) > 1)
    while pinions := [gear for gear in chain[-1].gears if gear.side == 1]:
        before, pinion = chain[-1], pinions[0]
        mates = [
            (each, gear) for each in shafts for gear in each.gears if gear.stage is pinion.stage and gear.side == 2
        ]
        _require(len(pinions) == len(mates) == 1 and len(chain) < len(shafts))
        shaft, wheel = mates[0]
        _require((wheel.angle - pinion.angle) % 360 == 180 and wheel.hand == -pinion.hand)
        chain.append(replace(shaft, x=before.x + pinion.rim.x - wheel.rim.x, y=before.y + pinion.stage["a_w"]))
    _require(len(chain) == len(shafts) and sum(len(shaft.gears) for shaft in chain) == 2 * len(chain) - 2)
    towards_next = [gear.angle % 360 for shaft in chain for gear in shaft.gears if gear.side == 1]
    _require(all(one == other for one, other in pairwise(towards_next)))
    return chain
