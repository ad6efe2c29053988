"""Stronger bearings for a designed shaft, with all that has to move with them. The loads and the gears stay."""

import math
from collections.abc import Iterator
from itertools import islice

from app.catalog.bearings import Bearing, with_bore
from app.engine.inputs import Plain
from app.projects.evaluation import Evaluation
from app.projects.reducer.arrangement import arrangement
from app.projects.reducer.bodies import Box, Shaft, Support, reaction_shift
from app.projects.reducer.diameters import (
    SEATS,
    TooThick,
    floating_beside,
    normal_diameter,
    normal_length,
    thread_under,
)

_MOST_GROWTH = 15  # Of a seat, mm. Beyond it the drive is better designed again.
_MOST_TRIED = 14


def with_stronger_bearings(evaluation: Evaluation, name: str) -> Iterator[dict[str, Plain]]:
    """For the part that rates a bearing: ever larger changes, each by part and then by path."""
    for shaft in arrangement(evaluation):
        if present := next((each.bearing for each in shaft.supports if each.part == name), None):
            seats = (seat for seat in SEATS if present.d <= seat <= present.d + _MOST_GROWTH)
            stronger = (each for seat in seats for each in with_bore(present.type, seat) if each.C > present.C)
            for bearing in islice(stronger, _MOST_TRIED):
                try:
                    yield _Refit(evaluation, shaft, bearing).changes()
                except TooThick:
                    break


class _Refit:
    """Each bearing keeps its face towards the gears, and its seat grows away from them."""

    def __init__(self, evaluation: Evaluation, shaft: Shaft, bearing: Bearing) -> None:
        self.sheets, self.shaft = evaluation.sheets, shaft
        self.thicker = bearing.d - shaft.supports[0].bearing.d
        self.bearings = {each: self._in_place_of(each.bearing, bearing) for each in shaft.supports}
        self.longer: dict[Box, float] = {}
        for support, new in self.bearings.items():
            seat = shaft.segment_at(support.box.x) or support.box
            wider = (new.B - support.bearing.B) * len(self._group(support))
            grown = normal_length(seat.length + wider) - seat.length if wider > 0 else 0
            self.longer[seat] = max(self.longer.get(seat, 0), grown)

    def changes(self) -> dict[str, Plain]:
        """Raises TooThick if the shaft cannot take the bearing."""
        shaft, given = self.shaft, self.sheets[self.shaft.part].inputs.plain
        supports = [self._support(x) for x in given["supports"]]
        moved = dict(zip(given["supports"], supports, strict=True))
        sizes: Plain = {f"supports.{number}": x for number, x in enumerate(supports, 1)}
        for number, x in enumerate(given.get("sections", ()), 1):
            sizes[f"sections.{number}"] = moved.get(x, self._moved(x))
        for number, row in enumerate(given["loads"], 1):
            sizes[f"loads.{number}.x"] = self._moved(row["x"])
        for number, segment in enumerate(shaft.segments, 1):
            sizes[f"segments.{number}.length"] = segment.length + self.longer.get(segment, 0)
            sizes[f"segments.{number}.d"] = self._diameter(number - 1)
        found = {each.part: self._named(each.part, new) for each, new in self.bearings.items()}
        found[shaft.part] = {path: new for path, new in sizes.items() if new != self.sheets[shaft.part][path]}
        worm, span = shaft.gears[0], round(abs(supports[1] - supports[0]), 2)
        if worm.is_worm and span > worm.stage["span"]:
            found[worm.part] = {"span": span}
        return found

    @staticmethod
    def _in_place_of(old: Bearing, new: Bearing) -> Bearing:
        """The supports of a designed shaft are alike, but for a floating one beside a fixed pair."""
        if old.type == new.type:
            return new
        if old.type == "ball":
            return floating_beside(new)
        if old.d != new.d:
            raise TooThick
        return old

    def _named(self, part: str, bearing: Bearing) -> Plain:
        typed = self.sheets[part].inputs.plain
        return {name: bearing.designation for name in ("designation", "designation1", "designation2") if name in typed}

    def _group(self, support: Support) -> list[Support]:
        """It, and its twin if the two are one fixed support."""
        twins = (each for each in self.shaft.supports if each.part == support.part)
        return [each for each in twins if abs(each.box.x - support.box.x) <= support.box.length + 1e-6]

    def _outwards(self, x: float) -> float:
        return math.copysign(1, x - self.shaft.gears[0].x)

    def _moved(self, x: float) -> float:
        def passed(seat: Box) -> bool:
            return x >= seat.right if self._outwards(seat.x) > 0 else x > seat.left

        return round(x + sum(more for seat, more in self.longer.items() if passed(seat)), 2)

    def _support(self, x: float) -> float:
        support = min(self.shaft.supports, key=lambda each: abs(each.box.x - x))
        old, new, way = support.bearing, self.bearings[support], self._outwards(support.box.x)
        if len(self._group(support)) > 1:
            offset = way * (new.B - old.B)
        else:
            offset = way * (new.B - old.B) / 2 - support.facing * (reaction_shift(new) - reaction_shift(old))
        return round(x + self._moved(support.box.x) - support.box.x + offset, 2)

    def _diameter(self, index: int) -> float:
        """Shoulders and hubs grow with the seats. The end, its seal, and teeth with their necks stay."""
        d, role, seat = self.shaft.segments[index].d, self.shaft.roles[index], self.shaft.supports[0].bearing.d
        if not self.thicker or role in ("end", "seal", "teeth") or (role == "body" and d <= seat):
            return d
        if role in ("seat", "thread"):
            return d + self.thicker if role == "seat" else thread_under(seat + self.thicker)
        steps, grown = list(zip(self.shaft.segments, self.shaft.roles, strict=True)), normal_diameter(d + self.thicker)
        if any(each == "teeth" and box.d <= grown for box, each in steps[max(index - 1, 0) : index + 2]):
            raise TooThick  # The cutter would run into this step.
        return grown
