"""The housing's part: its walls, which the layout needs early, and its oil bath around the finished layout."""

import math
from functools import lru_cache

from app.calculators import find
from app.calculators.transmissions.housing_oil import SPLASH_SPEEDS
from app.engine import Sheet, _
from app.engine.inputs import Plain
from app.projects.reducer import names
from app.projects.reducer.bodies import Shaft
from app.projects.reducer.casing import Walls, housing_around
from app.projects.reducer.draft import Chapter, Draft, Work, link
from app.projects.reducer.train import Train

_FAST_DIP = 10  # mm.
_GREASED = _("Bearings that the oil does not reach are packed with grease.")


def walls_of(train: Train) -> Walls:
    slow = train.gearings[-1]
    return _walls(train.scheme.kind, train.count, slow.housed_by, slow.pair.found[slow.housed_by])


@lru_cache(maxsize=256)
def _walls(kind: str, count: int, name: str, size: float) -> Walls:
    return Walls.of(find("housing").compute(_kind(kind, count) | {name: size}))


def _kind(kind: str, count: int) -> Plain:
    return {"kind": kind} | ({"stages": count} if find("housing").inputs.applies("stages", {"kind": kind}) else {})


def add_housing(draft: Draft, train: Train, shafts: list[Shaft]) -> bool:
    """Its floor is lowered until the bath holds the oil, which is raised to the faster wheels if it may be.

    Tells whether it passes.
    """
    slow, walls = train.gearings[-1], walls_of(train)
    inputs = _kind(train.scheme.kind, train.count) | {slow.housed_by: link(slow.rated, slow.housed_by)} | slow.housing()
    if faster := [(each.pair.tips[1], each.stage) for each in train.gearings[:-1]]:
        smallest = train.gearings[min(faster)[1]]
        inputs["d_fast"] = link(smallest.rated, smallest.wheel)
    width, length, _height = housing_around(shafts, walls).inner
    inputs |= {"power": train.gearings[0].linked("P"), "length": math.ceil(length), "width": math.ceil(width)}
    title, unsplashed = _("Housing and lubrication"), bool(draft.value(inputs["v"]) < SPLASH_SPEEDS[0])

    def add(typed: Plain) -> Sheet:
        inputs.update(typed)
        chapter = Chapter(Work.HOUSING, 0, title)
        return draft.add(names.HOUSING, "housing", dict(inputs), title, *[_GREASED] * unsplashed, chapter=chapter)

    found = add({})
    if not found.passed:
        found = add({"gap_floor": math.ceil(found["gap_floor"] + found["level_volume"] - found["level_max"] + 1)})
    if faster and found["dip_fast"] < _FAST_DIP:
        level = min(math.ceil(found["level"] + _FAST_DIP - found["dip_fast"]), math.floor(found["level_max"]))
        if level > found["level"] + max(-found["dip_fast"], 0):
            found = add({"level": level})
    return bool(found.passed)
