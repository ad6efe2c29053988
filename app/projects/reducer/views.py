"""The layout of a reducer in section, as plain outlines in mm. The page, the note and the drawings all show these.

`layout_of(evaluation)` gives the solids and their views. In a view the first coordinate runs right and the second up.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial
from typing import Literal, NamedTuple

from app.engine import Refusal
from app.engine.inputs import Plain
from app.projects.evaluation import Evaluation
from app.projects.reducer.arrangement import arrangement
from app.projects.reducer.bodies import BEVEL, SPUR, WORM, Box, Gear, Point, Shaft, Support
from app.projects.reducer.casing import Housing, Walls, housing_around
from app.projects.reducer.regions import Rectangle, Ring, outline
from app.projects.wheels import BODY_SIZES, GEARS, body_of

Role = Literal["housing", "cover", "shaft", "gear", "teeth", "bearing", "rolling", "key", "seal", "sleeve", "nut"]
_TAPERED_ROLLER = (-0.34, 0.33), (0.26, 0.19), (0.4, 0.63), (-0.18, 0.804)  # Along the width, and out from the bore.


class Shape(NamedTuple):
    """Closed outlines, of which an inner one is a hole. A `cut` shape is hatched. `shaft` is an index, or −1."""

    role: Role
    rings: list[Ring]
    cut: bool
    part: str
    shaft: int = -1


class Disc(NamedTuple):
    """A ball, or a part seen along its axis. One that is not `solid` is a pitch circle."""

    role: Role
    centre: Point
    d: float
    part: str
    shaft: int
    solid: bool = True


@dataclass(frozen=True, slots=True)
class View:
    """`axes` are those of the layout, 0 to 2 for X to Z, that run right and up; `up` is −1 if that one runs down.

    Later items hide earlier ones. `chains` are the axes and pitch lines, and `helices` show the direction of teeth.
    """

    axes: tuple[int, int]
    up: int
    items: list[Shape | Disc] = field(default_factory=list)
    chains: list[tuple[Point, Point]] = field(default_factory=list)
    helices: list[tuple[Point, Point]] = field(default_factory=list)

    def shows(self, shaft: Shaft) -> bool:
        """Whether the shaft lies in this plane, and is not seen from its end."""
        return int(shaft.across) in self.axes

    def at(self, shaft: Shaft, x: float = 0, radius: float = 0) -> Point:
        place = [shaft.x, shaft.y, shaft.z]
        for axis in self.axes:
            place[axis] += x if axis == shaft.across else radius
        return place[self.axes[0]], self.up * place[self.axes[1]]

    def rectangle(self, shaft: Shaft, box: Box) -> Rectangle:
        return Rectangle.of(self.at(shaft, box.left, -box.d / 2), self.at(shaft, box.right, box.d / 2))

    @property
    def bounds(self) -> Rectangle:
        points = [point for item in self.items if isinstance(item, Shape) for ring in item.rings for point in ring]
        across, upwards = zip(*points, strict=True)
        return Rectangle(min(across), min(upwards), max(across), max(upwards))


@dataclass(frozen=True, slots=True)
class Assembly:
    """One view through all the axes, or for a worm one through each of its two."""

    shafts: list[Shaft]
    housing: Housing
    views: list[View]


def layout_of(evaluation: Evaluation) -> Assembly | None:
    """None unless the project is a reducer that can be read: see `arrangement`."""
    shafts = arrangement(evaluation)
    if not shafts:
        return None
    name = next((name for name, sheet in evaluation.sheets.items() if sheet.calculator == "housing"), "")
    housing = housing_around(shafts, Walls.of(evaluation.sheets[name]) if name else Walls(), name)
    views = [View((1, 2), 1), View((0, 2), 1)] if shafts[0].gears[0].kind == WORM else [View((1, 0), -1)]
    for view in views:
        view.items.extend(_housing(view, shafts, housing))
        # A pinion's teeth stand in front of its wheel's.
        for index in reversed(range(len(shafts))):
            _Section(view, shafts[index], index, evaluation.project.drawings).draw()
    return Assembly(shafts, housing, views)


def _housing(view: View, shafts: list[Shaft], housing: Housing) -> Iterator[Shape]:
    (left, right), (low, high) = (housing.cavity[axis] for axis in view.axes)
    cavity = Rectangle.of((left, view.up * low), (right, view.up * high))
    bosses = [(shafts[boss.shaft], boss) for boss in housing.bosses if view.shows(shafts[boss.shaft])]
    layers = [(cavity.grown(housing.wall), True), (cavity, False)]
    layers += [(view.rectangle(shaft, boss.body), True) for shaft, boss in bosses]
    layers += [(view.rectangle(shaft, boss.body._replace(d=boss.opening)), False) for shaft, boss in bosses]
    yield Shape("housing", outline(layers), True, housing.part)
    for shaft, boss in bosses:
        if boss.opening > boss.bore:
            cup = [(view.rectangle(shaft, boss.body._replace(d=d)), d > boss.bore) for d in (boss.opening, boss.bore)]
            yield Shape("cover", outline(cup), True, housing.part, boss.shaft)
        seals = [seal for seal in shaft.seals if seal.beside(boss.cover)]
        solids = [(boss.cover, True), (boss.spigot, True), (boss.spigot._replace(d=0.84 * boss.bore), False)]
        solids += [(seal._replace(d=min(seal.d + 8, boss.bore)), True) for seal in seals]
        solids += [(seal, False) for seal in seals]
        solids += [(step._replace(d=step.d + 2), False) for step in shaft.segments if step.beside(boss.cover)]
        layers = [(view.rectangle(shaft, box), filled) for box, filled in solids]
        yield Shape("cover", outline(layers), True, housing.part, boss.shaft)


class _Section:
    """One shaft with all that it carries."""

    def __init__(self, view: View, shaft: Shaft, index: int, typed: Plain) -> None:
        self.view, self.shaft, self.index, self.typed = view, shaft, index, typed

    def draw(self) -> None:
        shaft = self.shaft
        if not self.view.shows(shaft):
            self._from_the_end(shaft.gears[0])
            return
        for support in shaft.supports:
            self._bearing(support)
        for seal in shaft.seals:
            self._ring("seal", seal, shaft.part)
        for box in sleeves(shaft):
            self._ring("sleeve", box, shaft.part)
        for segment, role in zip(shaft.segments, shaft.roles, strict=True):
            if role == "thread":
                self._ring("nut", Box(segment.right - 0.35 * segment.length, 0.7 * segment.length, 1.4 * segment.d), "")
            if role != "teeth":
                self._whole("shaft", [(segment.left, segment.d / 2), (segment.right, segment.d / 2)], shaft.part)
        for gear in shaft.gears:
            (self._bevel if gear.kind == BEVEL else self._cylindrical)(gear)
        for key, part in zip(shaft.keys, shaft.key_parts, strict=True):
            self._key(key, part)
        self.view.chains.append((self.view.at(shaft, -5), self.view.at(shaft, shaft.length + 5)))

    def _points(self, half: list[Point], side: int) -> Ring:
        return [self.view.at(self.shaft, x, side * radius) for x, radius in half]

    def _whole(self, role: Role, half: list[Point], part: str) -> None:
        """An uncut body, from its outline on one side of the axis."""
        ring = self._points(half, 1) + self._points(half[::-1], -1)
        self.view.items.append(Shape(role, [ring], False, part, self.index))

    def _halves(self, role: Role, half: list[Point], part: str, *, cut: bool = True) -> None:
        self.view.items.append(Shape(role, [self._points(half, side) for side in (1, -1)], cut, part, self.index))

    def _ring(self, role: Role, box: Box, part: str, *, cut: bool = True) -> None:
        seat = self.shaft.segment_at(box.x)
        bore, outside = (seat.d if seat else 0) / 2, box.d / 2
        corners = [(box.left, bore), (box.right, bore), (box.right, outside), (box.left, outside)]
        self._halves(role, corners, part, cut=cut)

    def _bearing(self, support: Support) -> None:
        bearing, box, facing, part = support
        self._ring("bearing", box, part, cut=False)
        height = (bearing.D - bearing.d) / 2
        if bearing.type in ("ball", "angular"):
            for centre in (self.view.at(self.shaft, box.x, side * (bearing.d + height) / 2) for side in (1, -1)):
                self.view.items.append(Disc("rolling", centre, min(0.6 * height, 0.8 * bearing.B), part, self.index))
            return
        corners = _TAPERED_ROLLER if bearing.type == "tapered" else ((-0.3, 0.3), (0.3, 0.3), (0.3, 0.7), (-0.3, 0.7))
        roller = [(box.x + facing * along * bearing.B, bearing.d / 2 + out * height) for along, out in corners]
        self._halves("rolling", roller, part, cut=False)

    def _key(self, key: Box, part: str) -> None:
        reach, turns = (key.length - key.d) / 2, [math.radians(15 * step) for step in range(7)]
        nose = [(reach + key.d / 2 * math.cos(turn), key.d / 2 * math.sin(turn)) for turn in turns]
        self._whole("key", [(key.x - x, r) for x, r in nose] + [(key.x + x, r) for x, r in reversed(nose)], part)

    def _cylindrical(self, gear: Gear) -> None:
        rim, root, tip = gear.rim, gear.root / 2, gear.rim.d / 2
        if gear.cut_on_shaft:
            if gear.seat.length > rim.length:
                self._whole("shaft", [(gear.seat.left, root), (gear.seat.right, root)], self.shaft.part)
            self._whole("teeth", [(rim.left, tip), (rim.right, tip)], gear.part)
            self._helix(gear)
        else:
            if gear.kind == WORM:
                teeth = [*_throat(gear, gear.root)[::-1], *_throat(gear, gear.size("d_a"))]
            else:
                teeth = [(rim.left, root), (rim.right, root), (rim.right, tip), (rim.left, tip)]
            self._halves("teeth", teeth, gear.part, cut=False)
            self._halves("gear", _drawn_body(gear, self.typed) if gear.kind == SPUR else _wheel_body(gear), gear.part)
        for side in (-0.5, 0.5):
            ends = (self.view.at(self.shaft, x, side * gear.pitch) for x in (rim.left - 2, rim.right + 2))
            self.view.chains.append((next(ends), next(ends)))

    def _helix(self, gear: Gear) -> None:
        """Three lines on the side that faces the reader, where a right-hand helix sinks as x grows."""
        lead = 90 - gear.stage["gamma"] if gear.kind == WORM else gear.stage["beta"]
        reach = min(0.4 * gear.rim.length, 0.35 * gear.rim.d / max(math.tan(math.radians(lead)), 1e-9))
        lean, gap = gear.hand * reach * math.tan(math.radians(lead)), 0.08 * gear.rim.d
        for step in (-gap, 0, gap):
            along, out = (step, 0.0) if gear.kind == WORM else (0.0, step)
            start, end = (self.view.at(self.shaft, gear.x + along + way * reach, out - way * lean) for way in (-1, 1))
            self.view.helices.append((start, end))

    def _bevel(self, gear: Gear) -> None:
        teeth, seat = gear.cone_teeth, gear.seat
        if gear.cut_on_shaft:
            self._whole("teeth", [*teeth, (seat.left, teeth[-1][1])], gear.part)
        else:
            self._halves("teeth", teeth, gear.part, cut=False)
            self._halves("gear", _bevel_body(gear), gear.part)
        apex, outer = gear.on_cone(0, 0), gear.on_cone(gear.stage["R_e"] + 3, 0)
        for side in (1, -1):
            self.view.chains.append((self._points([apex], side)[0], self._points([outer], side)[0]))

    def _from_the_end(self, gear: Gear) -> None:
        centre, items = self.view.at(self.shaft), self.view.items
        sizes: list[tuple[Role, float]] = [("teeth", gear.size("d_a")), ("gear", gear.root)]
        if not gear.cut_on_shaft:
            sizes += [("gear", gear.hub.d), ("shaft", gear.seat.d)]
        items += [Disc(role, centre, d, gear.part, self.index) for role, d in sizes]
        items.append(Disc("teeth", centre, gear.pitch, gear.part, self.index, solid=False))
        reach = gear.rim.d / 2 + 4
        for right, up in ((reach, 0.0), (0.0, reach)):
            self.view.chains.append(((centre[0] - right, centre[1] - up), (centre[0] + right, centre[1] + up)))


def sleeves(shaft: Shaft) -> Iterator[Box]:
    """The spacers between a hub and the bearing on the seat beside it."""
    for gear in (gear for gear in shaft.gears if not gear.cut_on_shaft):
        for support in shaft.supports:
            seat, way = shaft.segment_at(support.box.x), math.copysign(0.5, support.box.x - gear.x)
            start, end = gear.seat.x + way * gear.seat.length, support.box.x - way * support.box.length
            if seat and math.isclose(seat.x - way * seat.length, start) and (end - start) * way > 0:
                yield Box.between(start, end, math.ceil(max(1.1 * seat.d + 3, gear.seat.d + 4)))


def _drawn_body(gear: Gear, typed: Plain) -> list[Point]:
    """As its working drawing has it. While a size typed for that does not fit, the typical body stands in."""
    sizes = {name: typed.get(f"{gear.part}.{GEARS[gear.side]}.{name}") for name in BODY_SIZES}
    given = {name: size for name, size in sizes.items() if isinstance(size, int | float) and 0 < size < 1e4}
    body_with = partial(body_of, gear.stage, gear.side, gear.seat.d, gear.seat.length)
    try:
        face = body_with(given).face
    except Refusal:
        face = body_with({}).face
    return [(gear.x + x, r) for x, r in face] + [(gear.x - x, r) for x, r in reversed(face)]


def _wheel_body(gear: Gear) -> list[Point]:
    """Of a worm wheel: a rim on a web on a hub; a small wheel is a plain disc."""
    rim, hub, bore, root = gear.rim, gear.hub, gear.seat.d / 2, gear.root / 2
    under = root - max(4 * gear.module, 8)
    half = [(hub.length / 2, bore), (hub.length / 2, hub.d / 2)]
    if under - hub.d / 2 >= 20:
        web = math.ceil(0.3 * rim.length) / 2
        half += [(web, hub.d / 2), (web, under), (rim.length / 2, under)]
    else:
        half.append((rim.length / 2, hub.d / 2))
    middles = [hub.x] * 2 + [rim.x] * (len(half) - 2)
    right, left = ([(x + way * off, r) for x, (off, r) in zip(middles, half, strict=True)] for way in (1, -1))
    return [*right, *_throat(gear, gear.root), *left[::-1]]


def _throat(gear: Gear, d: float) -> list[Point]:
    """The tips or roots of a worm wheel, from right to left: hollowed around the worm, and turned down at the edges."""
    a_w, rim = gear.stage["a_w"], gear.rim
    hollow = a_w - d / 2
    offsets = [rim.length * (0.5 - step / 16) for step in range(17)]
    return [(rim.x + x, min(a_w - math.sqrt(max(hollow**2 - x**2, 0)), rim.d / 2)) for x in offsets]


def _bevel_body(gear: Gear) -> list[Point]:
    """Of a keyed bevel gear: a conical rim on a flat web."""
    hub, teeth, depth = gear.hub, gear.cone_teeth, gear.size("h_fe") + max(2.5 * gear.module, 8)
    outer = gear.stage["R_e"]
    (x_back, r_back), (x_front, r_front) = (gear.on_cone(each, -depth) for each in (outer, outer - gear.stage["b"]))
    front, back = (hub.x + way * gear.facing * hub.length / 2 for way in (1, -1))
    web = x_back + gear.facing * max(0.3 * gear.stage["b"], 8)
    r_hub, bore = hub.d / 2, gear.seat.d / 2
    r_front, r_back = max(r_front, r_hub), max(r_back, r_hub)
    x_web = min(x_front, web, key=lambda x: -gear.facing * x)
    return [
        teeth[0], teeth[3], (x_back, r_back), (x_back, r_hub), (back, r_hub), (back, bore), (front, bore),
        (front, r_hub), (x_web, r_hub), (x_web, r_front),
    ]  # fmt: skip
