"""A reducer's geometry, read back from any project through its links alone.

Nothing is stored for the drawing, so it follows edits and renamed parts, and cannot go stale.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate
from typing import TYPE_CHECKING

from app.catalog import bearing_names
from app.catalog.bearings import Bearing
from app.catalog.shaft_ends import seals
from app.engine import Message, Sheet, _
from app.projects.project import Part
from app.projects.reducer.bodies import (
    BEVEL,
    PITCHES,
    SPUR,
    TOLERANCE,
    WORM,
    Box,
    Gear,
    Role,
    Shaft,
    Support,
    meshed,
    reaction_shift,
)
from app.projects.reducer.clearances import collisions

if TYPE_CHECKING:
    from app.projects.evaluation import Evaluation

__all__ = ["Box", "Gear", "Misfit", "Shaft", "Support", "arrangement", "collisions", "read_shafts"]

_SEAL_SETBACK = 5  # mm, from the shoulder of the shaft's end.
_MESHES = ("gear", "bevel", "worm")
_NO_CHAIN = _("The gears of the shafts do not form one chain of meshes that face each other.")


class Misfit(Exception):
    """The project does not describe shafts that can be put together. `part` names the one to blame, if one is."""

    def __init__(self, part: str, reason: Message) -> None:
        super().__init__(part)
        self.part, self.reason = part, reason


def arrangement(evaluation: Evaluation) -> list[Shaft]:
    """From the input on. Empty unless the project is one chain of gears on stepped shafts."""
    try:
        return read_shafts(evaluation) if evaluation.complete else []
    except Misfit:
        return []


def read_shafts(evaluation: Evaluation) -> list[Shaft]:
    """Of a complete project. Shafts without a linked gear, such as a drum's, are not the reducer's. Raises Misfit."""
    reader = _Reader(evaluation)
    return meshed(_in_order([reader.shaft(part) for part in reader.parts("shaft") if reader.has_gears(part)]))


def _require(condition: object, part: str, reason: Message) -> None:
    if not condition:
        raise Misfit(part, reason)


class _Reader:
    def __init__(self, evaluation: Evaluation) -> None:
        self.project, self.sheets = evaluation.project, evaluation.sheets

    def parts(self, *slugs: str) -> Iterator[Part]:
        return (part for part in self.project.parts if part.calculator.slug in slugs)

    def has_gears(self, part: Part) -> bool:
        sources = (link.part for path, link in part.links.items() if path.endswith(".radius"))
        return any(self.sheets[name].calculator in PITCHES for name in sources)

    def shaft(self, part: Part) -> Shaft:
        given = self.sheets[part.name].inputs.plain
        rows = given.get("segments", [])
        _require(rows and len(given["supports"]) == 2, part.name, _("The shaft needs its segments and two supports."))
        ends = accumulate(row["length"] for row in rows)
        segments = [Box(end - row["length"] / 2, row["length"], row["d"]) for end, row in zip(ends, rows, strict=True)]
        bare, keys = Shaft(segments, [], [], [], part=part.name), sorted(self._keys(part, segments))
        shaft = replace(
            bare,
            gears=list(self._gears(part, bare)),
            supports=[support for number in (1, 2) for support in self._supports(part, number, bare)],
            keys=[box for box, _name in keys],
            key_parts=[name for _box, name in keys],
        )
        roles = _roles(shaft)
        return replace(shaft, roles=roles, seals=list(_seals(segments, roles)))

    def _gears(self, part: Part, shaft: Shaft) -> Iterator[Gear]:
        unlinked = _("A gear's radius must be linked to half of its pitch diameter.")
        for number, row in enumerate(self.sheets[part.name].inputs.plain["loads"], 1):
            if row.get("kind") not in _MESHES:
                continue
            source, seat = part.links.get(f"loads.{number}.radius"), shaft.segment_at(row["x"])
            if source is None or seat is None or source.factor != 0.5:
                raise Misfit(part.name, unlinked)
            stage = self.sheets[source.part]
            pitches = (*PITCHES[stage.calculator], "d1", "d2") if stage.calculator in PITCHES else ()
            _require(source.value in pitches, part.name, unlinked)
            # On a right-hand helix the thrust and the torque that the mesh gives point opposite ways.
            twist = row["F_t"] * row.get("F_a", 0) * (stage.calculator != BEVEL)
            hand, angle = (twist < 0) - (twist > 0), row.get("angle", 0)
            gear = Gear.of(stage, int(source.value[-1]), row["x"], seat, angle, hand, source.part)
            _require(seat.d <= gear.root + TOLERANCE, part.name, _("The shaft is thicker than its gear's roots."))
            yield gear

    def _supports(self, part: Part, number: int, shaft: Shaft) -> Iterator[Support]:
        places = self.sheets[part.name].inputs.plain["supports"]
        x, outwards = places[number - 1], 1 if places[number - 1] > places[2 - number] else -1
        under = list(self._bearings_under(f"{part.name}.R_{number}"))[:2]
        _require(under, part.name, _("Each support needs a catalogue bearing that is linked to its reaction."))
        for (bearing, holder), side in zip(under, (-1, 1), strict=False):
            if len(under) == 2:
                facing, middle = side, x + side * bearing.B / 2
            else:
                facing = -outwards if _back_to_back(holder) else outwards
                middle = x + facing * reaction_shift(bearing)
            seat = shaft.segment_at(middle)
            _require(seat and math.isclose(seat.d, bearing.d), part.name, _("A bearing does not stand on its seat."))
            yield Support(bearing, Box(middle, bearing.B, bearing.D), facing, holder.name)

    def _bearings_under(self, reaction: str) -> Iterator[tuple[Bearing, Part]]:
        """Those of the first part that rates this support."""
        for part in self.parts("bearing", "bearing-pair"):
            data = self.sheets[part.name].data
            named = (
                dict(zip(("F_r1", "F_r2"), data["names"], strict=True)) if "names" in data else {"F_r": data["name"]}
            )
            fed = [name for path, name in named.items() if path in part.links and part.links[path].source == reaction]
            if fed and all(fed):
                yield from ((bearing_names.find(name, data["type"])[0], part) for name in fed)
                return

    def _keys(self, shaft: Part, segments: list[Box]) -> Iterator[tuple[Box, str]]:
        seats = {f"{shaft.name}.segments.{number}.d": segment for number, segment in enumerate(segments, 1)}
        for part in self.parts("key"):
            if "d" in part.links and (seat := seats.get(part.links["d"].source)):
                key: Sheet = self.sheets[part.name]
                yield Box(seat.x, key["l"], key["b"]), part.name


def _back_to_back(part: Part) -> bool:
    """Then the second bearing takes a push towards the first, so the pair's thrust is the reaction itself."""
    thrust = part.links.get("F_a") if part.calculator.slug == "bearing-pair" else None
    return thrust is not None and thrust.value.endswith("x") and thrust.factor > 0


def _roles(shaft: Shaft) -> list[Role]:
    roles: list[Role] = ["body"] * len(shaft.segments)
    for number, segment in enumerate(shaft.segments):
        if gear := next((gear for gear in shaft.gears if gear.seat == segment), None):
            roles[number] = "teeth" if gear.cut_on_shaft else "hub"
        elif any(segment.left <= support.box.x <= segment.right for support in shaft.supports):
            roles[number] = "seat"
    for tip, inwards in ((0, 1), (len(roles) - 1, -1)):
        if roles[tip] == "body":
            roles[tip] = "end"
            # Between an end and its bearing come the seal's own step, and then the thread of a nut.
            extra: tuple[Role, Role] = ("seal", "thread")
            for step, role in enumerate(extra, 1):
                if roles[tip + step * inwards] != "body":
                    break
                roles[tip + step * inwards] = role
    return roles


def _seals(segments: list[Box], roles: list[Role]) -> Iterator[Box]:
    for tip, inwards in ((0, 1), (len(roles) - 1, -1)):
        if roles[tip] == "end" and (seal := seals().get(segments[tip + inwards].d)):
            shoulder = segments[tip].x + inwards * segments[tip].length / 2
            yield Box(shoulder + inwards * (_SEAL_SETBACK + seal.B / 2), seal.B, seal.D)


def _in_order(shafts: list[Shaft]) -> list[Shaft]:
    chain = [shaft for shaft in shafts if [gear.side for gear in shaft.gears] == [1]]
    _require(len(chain) == 1 and len(shafts) > 1, "", _NO_CHAIN)
    while pinions := [gear for gear in chain[-1].gears if gear.side == 1]:
        pinion = pinions[0]
        mates = [
            (each, gear) for each in shafts for gear in each.gears if gear.stage is pinion.stage and gear.side == 2
        ]
        _require(len(pinions) == len(mates) == 1 and len(chain) < len(shafts), chain[-1].part, _NO_CHAIN)
        shaft, wheel = mates[0]
        onward = [gear.angle - wheel.angle for gear in shaft.gears if gear.side == 1]
        in_line = all(angle % 360 == 180 for angle in onward) and (pinion.kind == SPUR or len(chain) == 1)
        _require(in_line and _face_each_other(pinion, wheel), shaft.part, _NO_CHAIN)
        chain.append(shaft)
    _require(
        len(chain) == len(shafts) and sum(len(shaft.gears) for shaft in chain) == 2 * len(chain) - 2, "", _NO_CHAIN
    )
    return chain


def _face_each_other(pinion: Gear, wheel: Gear) -> bool:
    if pinion.kind == BEVEL:
        return pinion.angle % 360 == wheel.angle % 360 == 180
    opposite = (wheel.angle - pinion.angle) % 360 == 180
    return opposite and (pinion.angle % 180 == 90 if pinion.kind == WORM else wheel.hand == -pinion.hand)
