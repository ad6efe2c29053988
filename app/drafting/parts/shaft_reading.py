"""A shaft as its drawing needs it. A designed reducer says what each step is for; of any other, the loads do."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple

from app.drafting.parts.keyways import Keyway
from app.drafting.source import Source
from app.engine import Sheet
from app.projects.project import Part
from app.projects.reducer.bodies import BEVEL, SPUR, TOLERANCE, WORM, Box, Gear, Role, Shaft


class Step(NamedTuple):
    """A stretch of one diameter as it is seen, so teeth at their tips. `segment` counts the calculation's from 1."""

    box: Box
    role: Role
    segment: int
    gear: Gear | None = None


@dataclass(frozen=True, slots=True)
class ShaftReading:
    """`drives` are where a torque enters or leaves without a checked key. `sections` are those checked."""

    shaft: Shaft
    designed: bool
    steps: list[Step]
    keyways: list[Keyway]
    drives: list[float]
    sections: list[Sheet]


def read_shaft(source: Source, part: Part) -> ShaftReading:
    sheet = source.sheets[part.name]
    found = next((each for each in source.reducer_shafts if each.part == part.name), None)
    twisted = [
        row["x"]
        for number, row in enumerate(sheet.inputs.plain.get("loads", []), 1)
        if any(abs(sheet.values.get(name, 0)) > 1e-9 for name in (f"T_load{number}", f"loads.{number}.T"))
    ]
    shaft = found or _from_loads(source, part, twisted)
    keyways = list(_keyways(source, part, shaft, twisted))
    served = [
        *(shaft.segment_at(each.x) for each in keyways),
        *(gear.seat for gear in shaft.gears if gear.cut_on_shaft),
    ]
    drives = sorted({x for x in twisted if shaft.segment_at(x) not in (None, *served)})
    sections = [section for each, section in source.computed("shaft-section") if part.name in each.sources]
    return ShaftReading(shaft, found is not None, _steps(shaft), keyways, drives, sections)


def _from_loads(source: Source, part: Part, twisted: list[float]) -> Shaft:
    given = source.sheets[part.name].inputs.plain
    rows, loads = given.get("segments", []), given.get("loads", [])
    ends = accumulate(row["length"] for row in rows)
    segments = [Box(end - row["length"] / 2, row["length"], row["d"]) for end, row in zip(ends, rows, strict=True)]
    bare, gears = Shaft(segments, [], [], []), []
    for number, row in enumerate(loads, 1):
        link, seat = part.links.get(f"loads.{number}.radius"), bare.segment_at(row["x"])
        if link and seat and source.sheets[link.part].calculator == SPUR and link.value in ("d1", "d2", "d_w1", "d_w2"):
            gears.append(Gear.of(source.sheets[link.part], int(link.value[-1]), row["x"], seat, 0, 0, link.part))
    meshes = [row["x"] for row in loads if "radius" in row]

    def role(segment: Box) -> Role:
        def holds(places: list[float]) -> bool:
            return segment in map(bare.segment_at, places)

        if any(gear.seat == segment and gear.cut_on_shaft for gear in gears):
            return "teeth"
        if holds(given["supports"]):
            return "seat"
        if holds(twisted) and not holds(meshes) and segment in (segments[0], segments[-1]):
            return "end"
        return "hub" if holds(twisted + meshes) else "body"

    return Shaft(segments, gears, [], [], part=part.name, roles=[*map(role, segments)])


def _keyways(source: Source, part: Part, shaft: Shaft, twisted: list[float]) -> Iterator[Keyway]:
    """Of the keys whose diameter is linked to a segment, or to the shaft at a load or section."""
    sheet = source.sheets[part.name]
    places = {f"segments.{number}.d": segment.x for number, segment in enumerate(shaft.segments, 1)}
    places |= {f"d_{number}": x for number, x in enumerate(sheet.inputs.plain.get("sections", []), 1)}
    places |= {f"d_hub{number}": row["x"] for number, row in enumerate(sheet.inputs.plain.get("loads", []), 1)}
    taken: list[float] = []
    for key, checked in source.computed("key"):
        link = key.links.get("d")
        seat = (
            shaft.segment_at(places[link.value]) if link and link.part == part.name and link.value in places else None
        )
        if seat and math.isclose(seat.d, checked["d"]):
            spots = [x for x in keyed_places(shaft, seat, twisted) if x not in taken]
            if spots:
                taken.append(spots[0])
                yield Keyway.checked(checked, key.name, spots[0])


def keyed_places(shaft: Shaft, seat: Box, twisted: list[float]) -> list[float]:
    """A keyway lies in the middle of its segment, unless a bearing or another hub shares that."""
    loads = sorted({x for x in twisted if shaft.segment_at(x) == seat})
    shared = len(loads) > 1 or shaft.roles[shaft.segments.index(seat)] == "seat"
    return loads if shared and loads else [seat.x]


def _steps(shaft: Shaft) -> list[Step]:
    steps = [
        Step(box, "body" if role == "teeth" else role, number)
        for number, (box, role) in enumerate(zip(shaft.segments, shaft.roles, strict=True), 1)
    ]
    for gear in (gear for gear in shaft.gears if gear.cut_on_shaft):
        flush = max(abs(gear.rim.left - gear.seat.left), abs(gear.rim.right - gear.seat.right)) <= TOLERANCE
        # A worm's thread runs out through the whole of its segment.
        fills = gear.kind == BEVEL or (gear.kind == WORM and gear.rim.length < gear.seat.length)
        rim = gear.seat._replace(d=gear.rim.d) if flush or fills else gear.rim
        rest = [
            step._replace(box=Box.between(left, right, step.box.d))
            for step in steps
            for left, right in (
                (step.box.left, min(step.box.right, rim.left)),
                (max(step.box.left, rim.right), step.box.right),
            )
            if right - left > 1e-6
        ]
        steps = sorted(
            [*rest, Step(rim, "teeth", shaft.segments.index(gear.seat) + 1, gear)], key=lambda each: each.box.x
        )
    return steps
