"""The layout's sheet: the same outlines as on the page and in the note, with sizes, fits and item numbers."""

from collections.abc import Callable, Iterator, Sequence
from itertools import combinations, pairwise

from app.drafting.paper.dimensions import Measure, Size
from app.drafting.paper.figure import Figure
from app.drafting.paper.hiding import Cover, crossing, visible
from app.drafting.paper.lettering import angle
from app.drafting.paper.marks import Area, Circle, Hatch, Mark, Path, Point, Text, along
from app.drafting.parts.items import Item
from app.engine import Message, _
from app.projects.reducer.bodies import BEVEL, SPUR, WORM, Box, Gear, Shaft
from app.projects.reducer.views import Assembly, Disc, Shape, View

# The tolerance class of a shaft's segment, and of a gear's bore, as their own sheets have them.
ShaftClass = Callable[[Shaft, Box], str]
BoreClass = Callable[[Gear], str]

_BETWEEN_VIEWS, _SHELF, _SHELF_PITCH, _NUMBER_TYPE = 45, 11, 14, 7
# By role: the angle and the spacing of the hatching, so that neighbours differ.
_HATCHING = {
    "housing": (45, 4),
    "cover": (135, 2),
    "gear": (45, 2.5),
    "sleeve": (135, 1.2),
    "nut": (45, 1.2),
    "seal": (45, 1.2),
}


def extent(assembly: Assembly) -> Point:
    areas = [Area(*view.bounds) for view in assembly.views]
    return sum(each.width for each in areas), max(each.height for each in areas)


def characteristics(shafts: list[Shaft]) -> list[Message]:
    pinions = [gear for shaft in shafts for gear in shaft.gears if gear.side == 1]
    first, last = pinions[0].stage, pinions[-1].stage
    return [
        _("Output torque {T} N·m.", T=float(f"{last['T2']:.4g}")),
        _("Speed: input {n1} rpm, output {n2} rpm.", n1=float(f"{first['n1']:.4g}"), n2=float(f"{last['n2']:.4g}")),
        _("Ratio of the reducer {u}.", u=round(first["n1"] / last["n2"], 2)),
        *(_stage(number, pinion) for number, pinion in enumerate(pinions, 1)),
    ]


def _stage(number: int, pinion: Gear) -> Message:
    stage = pinion.stage
    module = round(stage[{SPUR: "m_n", BEVEL: "m_te", WORM: "m"}[pinion.kind]], 3)
    slope = (
        f"γ = {angle(stage['gamma'])}" if pinion.kind == WORM else f"β = {angle(stage['beta']) if stage['beta'] else 0}"
    )
    teeth = f"z₁ = {stage['z1']:.0f}, z₂ = {stage['z2']:.0f}"
    return _("Stage {number}: m = {m} mm, {teeth}, {slope}.", number=number, m=module, teeth=teeth, slope=slope)


class LayoutView:
    """The views stand side by side in one figure."""

    def __init__(self, assembly: Assembly, scale: float, lang: str) -> None:
        self.assembly, self.shafts, self.s, self.lang, self.figure = assembly, assembly.shafts, scale, lang, Figure()
        self.shifts, left = {}, 0.0
        for view in assembly.views:
            self.shifts[view.axes] = left - view.bounds.left * scale
            left += (view.bounds.right - view.bounds.left) * scale + _BETWEEN_VIEWS
        self.area = Area.around(corner for view in assembly.views for corner in self._area(view).corners)

    def drawn(self, items: Sequence[Item], shaft_class: ShaftClass, bore_class: BoreClass) -> Figure:
        for view in self.assembly.views:
            self._bodies(view)
        self._main_sizes()
        self._numbers(items)
        for shaft in self.shafts:
            self._fits(shaft, shaft_class, bore_class)
        return self.figure

    def _paper(self, view: View, point: Point) -> Point:
        return self.shifts[view.axes] + point[0] * self.s, point[1] * self.s

    def _at(self, view: View, shaft: Shaft, x: float = 0, radius: float = 0) -> Point:
        return self._paper(view, view.at(shaft, x, radius))

    def _area(self, view: View) -> Area:
        return Area.around(self._paper(view, corner) for corner in Area(*view.bounds).corners)

    def _view_of(self, shaft: Shaft) -> View:
        return next(view for view in self.assembly.views if view.shows(shaft))

    def _rings(self, view: View, item: Shape | Disc) -> list[list[Point]]:
        if isinstance(item, Disc):
            return [Circle(self._paper(view, item.centre), item.d / 2 * self.s).path.points]
        return [[self._paper(view, point) for point in (*ring, ring[0])] for ring in item.rings]

    def _bodies(self, view: View) -> None:
        """Later ones hide earlier ones."""
        items = [item for item in view.items if isinstance(item, Disc) or item.rings]
        outlines = [self._rings(view, item) for item in items]
        covers = [
            None if isinstance(item, Disc) and not item.solid else Cover(rings)
            for item, rings in zip(items, outlines, strict=True)
        ]
        for index, (item, rings) in enumerate(zip(items, outlines, strict=True)):
            nearer = [cover for cover in covers[index + 1 :] if cover]
            if isinstance(item, Disc):
                circle = Circle(self._paper(view, item.centre), item.d / 2 * self.s, "thick" if item.solid else "axis")
                pieces = visible(rings[0], nearer) if item.solid else rings
                self.figure.add(*([circle] if [*map(len, pieces)] == [len(rings[0])] else map(Path, pieces)))
                continue
            typical = item.role in ("housing", "cover")
            pieces = [piece for ring in rings for piece in visible(ring, nearer)]
            self.figure.add(*(Path(piece, "thin" if typical else "thick") for piece in pieces))
            if item.cut:
                slope, spacing = _HATCHING.get(item.role, (45, 2.5))
                turned = item.role == "gear" and item.shaft % 2
                self.figure.add(Hatch([ring[:-1] for ring in rings], slope + 90 * turned, spacing))
        self.figure.add(*(Path([self._paper(view, end) for end in line], "thin") for line in view.helices))
        for line in view.chains:
            self.figure.axis(*(self._paper(view, end) for end in line))

    def _main_sizes(self) -> None:
        """Centre distances, the ends, and the size over all."""
        figure, lang, view = self.figure, self.lang, self.assembly.views[0]
        below, beside = self.area.bottom - 12, self.area.left - (24 if self.shafts[0].across else 10)
        for before, after in pairwise(self.shafts):
            pinion = next(gear for gear in before.gears if gear.side == 1)
            if pinion.kind == BEVEL:
                continue
            backlash = pinion.stage.values.get("j_n_min")
            size = Size(
                pinion.stage["a_w"], limits=(backlash // 2 / 1000, -(backlash // 2) / 1000) if backlash else None
            )
            if pinion.kind == WORM:
                ends = self._at(view, before), self._at(view, after)
                figure.place(Measure(size, *ends, lang, upright=True).ways([beside]))
                beside -= 10
            else:
                one, other = (self._at(view, each, each.length) for each in (before, after))
                figure.place(Measure(size, one, other, lang).ways([below]))
        for view in self.assembly.views:
            points = [
                point
                for item in view.items
                if isinstance(item, Shape)
                for ring in self._rings(view, item)
                for point in ring
            ]
            for axis in (0, 1) if view is self.assembly.views[0] else (0,):
                one = min(points, key=lambda point: (round(point[axis], 6), point[1 - axis]))
                other = min(points, key=lambda point: (-round(point[axis], 6), point[1 - axis]))
                size = Size(round((other[axis] - one[axis]) / self.s), typical=True)
                start = (one[axis] + other[axis] - size.value * self.s) / 2
                one, other = (
                    (end[0], at) if axis else (at, end[1])
                    for end, at in ((one, start), (other, start + size.value * self.s))
                )
                figure.place(Measure(size, one, other, lang, upright=bool(axis)).ways([beside if axis else below - 10]))

    def _numbers(self, items: Sequence[Item]) -> None:
        """On shelves in one row above the views. Two leaders that cross swap shelves, which shortens them."""
        dots = [max(self._spots(item), key=lambda point: point[1]) for item in items]
        order, level = sorted(range(len(dots)), key=lambda index: dots[index]), self.area.top + 24
        xs = _spread([dots[index][0] for index in order])
        shelves = {index: (x, level) for index, x in zip(order, xs, strict=True)}
        while crossed := next(
            (pair for pair in combinations(order, 2) if crossing(*((dots[each], shelves[each]) for each in pair))), None
        ):
            shelves[crossed[0]], shelves[crossed[1]] = shelves[crossed[1]], shelves[crossed[0]]
        for index, (x, y) in shelves.items():
            # Inside the views a leader gives way to a text; above them the text must.
            edge = along((dots[index], (x, y)), (self.area.top - dots[index][1]) / (y - dots[index][1]))
            self.figure.axis(dots[index], edge, pen="thin")
            self.figure.add(
                Path([edge, (x, y), (x + _SHELF, y)], "thin"),
                Circle(dots[index], 0.3),
                Text((x + _SHELF / 2, y + 5.4), str(index + 1), _NUMBER_TYPE),
            )

    def _spots(self, item: Item) -> Iterator[Point]:
        for index, x, radius in item.spots:
            shaft = self.shafts[index]
            view = self._view_of(shaft)
            outwards = 1 if index else -1
            yield from (self._at(view, shaft, x, way * radius) for way in (outwards, -outwards))

    def _fits(self, shaft: Shaft, shaft_class: ShaftClass, bore_class: BoreClass) -> None:
        for gear in (gear for gear in shaft.gears if not gear.cut_on_shaft):
            self._diameter(shaft, [gear.seat], f"{bore_class(gear)}/{shaft_class(shaft, gear.seat)}")
        rings: dict[tuple[float, str], list[Box]] = {}  # Equal fits of a shaft's bearings are dimensioned once.
        for bearing, box, *_rest in reversed(shaft.supports):
            seat = shaft.segment_at(box.x)
            assert seat is not None
            for d, fit in ((box.d, "H7/l0"), (bearing.d, f"L0/{shaft_class(shaft, seat)}")):
                rings.setdefault((d, fit), []).append(box._replace(d=d))
        for (_d, fit), boxes in rings.items():
            self._diameter(shaft, boxes, fit)
        view = self._view_of(shaft)
        upright = view.axes[1] == shaft.across
        for end in (box for box, role in zip(shaft.segments, shaft.roles, strict=True) if role == "end"):
            tip, outwards = (end.left, -1) if end is shaft.segments[0] else (end.right, 1)
            one, other = (self._at(view, shaft, tip, way * end.d / 2) for way in (1, -1))
            measure = Measure(Size(end.d, "⌀", shaft_class(shaft, end)), one, other, self.lang, upright=not upright)
            levels = [self._at(view, shaft, tip + outwards * gap / self.s)[upright] for gap in (8, 12, -3)]
            self.figure.place(measure.ways(levels))
            ways: list[Sequence[Mark]] = []
            for way in (1, -1):
                one, other = (self._at(view, shaft, x, way * end.d / 2) for x in (end.left, end.right))
                level = self._at(view, shaft, 0, way * (end.d / 2 + 11 / self.s))[not upright]
                ways += Measure(Size(end.length), one, other, self.lang, upright=upright).ways([level], ())
            self.figure.place(ways or Measure(Size(end.length), one, other, self.lang, upright=upright).ways([level]))

    def _diameter(self, shaft: Shaft, boxes: list[Box], fit: str) -> None:
        """Across one of these equal boxes, with its text on the bare shaft or else clear of the housing."""
        view = self._view_of(shaft)
        upright, size = view.axes[1] != shaft.across, Size(boxes[0].d, "⌀", fit)
        measures = []
        for box in boxes:
            for share in (0.25, -0.25, 0.4, -0.4, 0.1, -0.1, 0.46, -0.46):
                one, other = (self._at(view, shaft, box.x + share * box.length, way * box.d / 2) for way in (1, -1))
                measures.append((Measure(size, one, other, self.lang, upright=upright), one[not upright]))

        def ways() -> Iterator[Sequence[Mark]]:
            for measure, level in measures:
                yield from ([measure.at(level, place)] for place in measure.inside())
            for gap in (0, 8, 16, 28, 42, 60):
                for measure, level in measures:
                    yield from ([measure.at(level, measure.outside(way, gap))] for way in (1, -1))

        self.figure.place(ways())


def _spread(wanted: list[float]) -> list[float]:
    """Places in this rising order, a shelf apart, each as near as can be to the wanted one."""
    groups: list[list[float]] = []
    for index, x in enumerate(wanted):
        groups.append([x - index * _SHELF_PITCH])
        while len(groups) > 1 and sum(groups[-2]) / len(groups[-2]) > sum(groups[-1]) / len(groups[-1]):
            groups[-2:] = [groups[-2] + groups[-1]]
    starts = [sum(group) / len(group) for group in groups for _member in group]
    return [start + index * _SHELF_PITCH for index, start in enumerate(starts)]
