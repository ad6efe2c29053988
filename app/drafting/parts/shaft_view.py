"""The views of a shaft: one uncut, with its keyways to the reader, and a section through each of them."""

import math
from collections.abc import Iterator, Sequence

from app.drafting.paper.dimensions import Measure, Size, across
from app.drafting.paper.figure import Figure
from app.drafting.paper.lettering import number
from app.drafting.paper.marks import QUARTER, Mark, Path, Pen, Vertex, bounds, mirrored, moved
from app.drafting.paper.signs import RISES, cutting_plane, datum, face_flags, flags, leaders, spots
from app.drafting.parts.fits import toleranced
from app.drafting.parts.keyways import shaft_section
from app.drafting.parts.shaft import ShaftPart, Surface
from app.engine import _
from app.projects.reducer.bodies import Box, Gear

_TIER, _STACKED_TIER = 8, 10


def shaft_figures(part: ShaftPart, scale: float) -> list[Figure]:
    sections = (
        shaft_section(keyway, part.seat_of(keyway).d, letter, part.axis, scale, part.choices.lang)
        for keyway, letter in zip(part.keyways, part.cuts, strict=True)
    )
    return [_View(part, scale).drawn(), *sections]


class _View:
    def __init__(self, part: ShaftPart, scale: float) -> None:
        self.part, self.s, self.lang, self.figure = part, scale, part.choices.lang, Figure()
        self.start, self.end = part.steps[0].box.left, part.steps[-1].box.right
        self._bevels = [step.gear for step in part.steps if step.gear and step.gear.facing > 0]

    def drawn(self) -> Figure:
        """What has the least freedom is placed first."""
        part, figure = self.part, self.figure
        self._outline()
        self._lengths()
        for keyway, letter in zip(part.keyways, part.cuts, strict=True):
            for way in (1, -1):
                figure.place(cutting_plane(letter, keyway.x * self.s, self._radius(keyway.x), way))
        self._chamfers()
        for shoulder in part.shoulders:
            if shoulder.finish:
                corner = shoulder.x * self.s, shoulder.D / 2 * self.s
                figure.place(face_flags(shoulder.finish, corner, -shoulder.facing, self.lang))
        for surface in sorted(part.surfaces, key=lambda each: each.step.box.length):
            if surface.step.role != "seat":
                figure.place([dimension] for _x, dimension in self._diameters(surface))
        for surface in part.surfaces:
            if surface.step.role == "seat":
                figure.place(self._seat(surface))
        self._fillets()
        self._finishes()
        return figure

    def _radius(self, x: float) -> float:
        """On paper, of the larger step where two meet."""
        touching = (step for step in self.part.steps if step.box.left - 1e-6 <= x <= step.box.right + 1e-6)
        return self.s / 2 * max(step.gear.root if step.gear and step.gear.facing else step.box.d for step in touching)

    def _upright(self, x: float, r: float, pen: Pen = "thick") -> None:
        self.figure.add(Path([(x * self.s, -r), (x * self.s, r)], pen))

    def _outline(self) -> None:
        part, s, figure = self.part, self.s, self.figure
        radii = {(each.x, each.facing): min(each.r, (each.D - each.d) / 2) * s for each in part.shoulders}
        edges = [self.start, *(step.box.right for step in part.steps)]
        for index, step in enumerate(part.steps):
            left, right, r = edges[index] * s, edges[index + 1] * s, step.box.d / 2 * s
            half: list[Vertex] = [(left, r), (right, r)]
            if step.gear:
                half = self._teeth(step.gear, step.box) or half
            else:
                if round_ := radii.get((edges[index], 1)):
                    half[:1] = [(left, r + round_, QUARTER), (left + round_, r)]
                elif index == 0:
                    half[:1] = [(left, r - part.chamfers[0] * s), (left + part.chamfers[0] * s, r)]
                if round_ := radii.get((edges[index + 1], -1)):
                    half[-1:] = [(right - round_, r, QUARTER), (right, r + round_)]
                elif step is part.steps[-1]:
                    half[-1:] = [(right - part.chamfers[1] * s, r), (right, r - part.chamfers[1] * s)]
            figure.add(Path(half), Path(mirrored(half)))
            if step.role == "thread":
                figure.add(*(Path([(left, way * (r - 0.9)), (right, way * (r - 0.9))], "thin") for way in (1, -1)))
        stepped = {each.x for each in part.shoulders}
        for x in edges[1:-1]:
            self._upright(x, self._radius(x), "thick" if x in stepped else "thin")
        for x, step, chamfer in zip(
            (self.start, self.end), (part.steps[0], part.steps[-1]), part.chamfers, strict=True
        ):
            if not (step.gear and step.gear.facing):
                self._upright(x, self._radius(x) - chamfer * s)
            if chamfer:
                self._upright(x + math.copysign(chamfer, self.end + self.start - 2 * x), self._radius(x))
        for zone, _finish in part.sealed:
            for x in (zone.left, zone.right):
                if min(abs(x - edge) for edge in edges) > 1e-6:
                    self._upright(x, zone.d / 2 * s, "thin")
        figure.add(*(keyway.plan(s) for keyway in part.keyways))
        reach = max([self.end, *(gear.on_cone(0, 0)[0] for gear in self._bevels)])
        figure.axis((self.start * s - 3, 0), (reach * s + 3, 0))

    def _teeth(self, gear: Gear, box: Box) -> list[Vertex]:
        """Draws the pitch lines. For a bevel pinion it also gives the outline."""
        s = self.s
        if not gear.facing:
            y = gear.size("d") / 2 * s
            for way in (1, -1):
                self.figure.axis((box.left * s - 2, way * y), (box.right * s + 2, way * y))
            return []
        inner_root, inner_tip, outer_tip, outer_root = gear.cone_teeth
        for x, r in (inner_tip, outer_tip, outer_root):
            self._upright(x, r * s)
        cone = [gear.on_cone(distance, 0) for distance in (0, gear.stage["R_e"] + 3 / s)]
        for way in (1, -1):
            self.figure.axis(*((x * s, way * r * s) for x, r in cone))
        corners = [(box.left, outer_root[1]), outer_root, outer_tip, inner_tip]
        if box.right > inner_tip[0] + 0.01:
            corners += [(inner_tip[0], inner_root[1]), (box.right, inner_root[1])]
            self._upright(box.right, inner_root[1] * s)
        return [(x * s, r * s) for x, r in corners]

    def _length(
        self, size: Size, left: float, right: float, levels: Sequence[float], feet: Sequence[float] = ()
    ) -> None:
        one, other = feet or (-self._radius(left), -self._radius(right))
        measure = Measure(size._replace(value=right - left), (left * self.s, one), (right * self.s, other), self.lang)
        # A keyway's distance from its shoulder keeps its text off the keyway's own length.
        self.figure.place(measure.ways(levels, side=-1 if other == 0 else 1))

    def _lengths(self) -> None:
        """Each step from its nearer end. One that matters little is left out, so that the chain stays open."""
        part, steps, middle = self.part, self.part.steps, (self.start + self.end) / 2
        rooms = [step.box.d / 2 * self.s + (22 if step.role == "seat" else 11) for step in steps]
        level = -max([*rooms, *(self._radius(each.x) + 25 for each in part.keyways)])
        open_ = min(steps, key=lambda step: (step.role != "body", abs(step.box.x - middle)))
        at = steps.index(open_)
        runs = (
            [(self.start, step.box.right) for step in steps[:at]],
            [(step.box.left, self.end) for step in steps[:at:-1]],
        )
        slots = [toleranced(each.length, "H15", typical=each.typical) for each in part.keyways]
        # A length that is written outside its keyway would seem to belong to the size beside it, so it gets a tier.
        cramped = not all(Measure(size, (0, 0), (size.value * self.s, 0), self.lang).roomy for size in slots)
        slot_level = level - _STACKED_TIER * cramped
        first = slot_level - _STACKED_TIER * bool(part.keyways or part.sealed)
        for side in runs:
            for tier, (left, right) in enumerate(side):
                self._length(Size(0), left, right, [first - tier * _TIER])
        overall = first - max(map(len, runs)) * _TIER
        self._length(Size(0), self.start, self.end, [overall])
        for gear in self._bevels:
            self._cone_distances(gear, [first - len(runs[1]) * _TIER, overall - _TIER])
        for keyway, size in zip(part.keyways, slots, strict=True):
            seat, left, right = part.seat_of(keyway), keyway.x - keyway.length / 2, keyway.x + keyway.length / 2
            self._length(size, left, right, [slot_level], (0, 0))
            from_left = seat.right < self.end - 1e-6 and (seat.x < middle or seat.left <= self.start + 1e-6)
            if from_left and left - seat.left > 0.01:
                self._length(Size(0, typical=True), seat.left, left, [level], (-self._radius(seat.left), 0))
            elif not from_left and seat.right - right > 0.01:
                self._length(Size(0, typical=True), right, seat.right, [level], (0, -self._radius(seat.right)))
        for zone, _finish in part.sealed:
            if not any(math.isclose(step.box.length, zone.length) and step.box.beside(zone) for step in steps):
                self._length(Size(0, typical=True), zone.left, zone.right, [level])

    def _cone_distances(self, gear: Gear, levels: Sequence[float]) -> None:
        """From the shoulder that sets a bevel pinion in its mesh: to its outer tips, and for reference to its apex."""
        (tips, r), apex = gear.cone_teeth[2], gear.on_cone(0, 0)[0]
        base = max((each.x for each in self.part.shoulders if each.finish and each.x < tips), default=self.start)
        foot = -self._radius(base)
        self._length(toleranced(tips - base, "h11"), base, tips, [*levels, levels[-1] - _TIER], (foot, -r * self.s))
        self._length(Size(0, "(", ")"), base, apex, [levels[-1], levels[-1] - _TIER], (foot, 0))

    def _chamfers(self) -> None:
        for x, chamfer, way in zip((self.start, self.end), self.part.chamfers, (-1, 1), strict=True):
            if chamfer:
                r, size = self._radius(x), Size(chamfer, suffix="×45°", typical=True)
                measure = Measure(
                    size, (x * self.s, r - chamfer * self.s), ((x - way * chamfer) * self.s, r), self.lang
                )
                self.figure.place([measure.at(r + rise, measure.outside(way))] for rise in RISES[1:])

    def _diameters(self, surface: Surface) -> Iterator[tuple[float, Mark]]:
        """With its text inside the part, beyond its tip, or else above or below it."""
        step, size, s = surface.step, surface.diameter, self.s
        r, left, right = step.box.d / 2 * s, step.box.left * s, step.box.right * s
        for zone, _finish in self.part.sealed:
            if step.role == "seat" and zone.beside(step.box) and zone.length < step.box.length:
                left, right = (zone.right * s, right) if zone.x < step.box.x else (left, zone.left * s)
        if step.gear and step.gear.facing:
            measure = across(size, step.gear.cone_teeth[2][0] * s, r, self.lang)
            for place in (*measure.inside(), measure.outside(1)):
                yield right, measure.at(right + 14, place)
            return
        slots = [(each.x * s, each.length / 2 * s + 0.8) for each in self.part.keyways]
        places = sorted(
            spots(left + 2 * (right - left > 9), right), key=lambda x: any(abs(x - at) < half for at, half in slots)
        )
        measures = [(x, across(size, x, r, self.lang)) for x in places]
        for x, measure in measures:
            if not any(abs(x - at) < half for at, half in slots):
                yield from ((x, measure.at(x, place)) for place in measure.inside()[:1])
        for tip, way, chamfer in ((self.start, -1, self.part.chamfers[0]), (self.end, 1, self.part.chamfers[1])):
            if step.role != "seat" and step.box.left - 1e-6 <= tip <= step.box.right + 1e-6:
                measure = across(size, (tip - way * chamfer) * s, r, self.lang)
                for place in (*measure.inside()[:1], measure.outside(-1)):
                    yield tip * s, measure.at(tip * s + (14 if way > 0 else -9), place)
        for gap in (0, *RISES):
            for way in (1,) if step.role == "seat" else (1, -1):
                yield from ((x, measure.at(x, measure.outside(way, gap))) for x, measure in measures)

    def _seat(self, surface: Surface) -> Iterator[list[Mark]]:
        """Its tolerances and its datum stand in line with its diameter, since they speak of its axis."""
        stack, r = surface.finish.stack(self.lang), surface.step.box.d / 2 * self.s
        base = surface.finish.base(self.lang)
        ways = list(self._diameters(surface))[:30]
        for rise in RISES[:6]:
            for x, dimension in ways:
                top = max(bounds([dimension]).top - 4, r) + rise
                marks = [dimension, Path([(x, r), (x, top)], "thin")]
                marks += datum(surface.datum, (x, -r), (0, -1)) if surface.datum else []
                yield from ([*marks, *moved(stack, left, top)] for left in (x - base / 2, x - 1, x - base + 1))

    def _fillets(self) -> None:
        for each in self.part.shoulders:
            if not (each.typical and each.r == self.part.unmarked_radius):
                inset = min(each.r, (each.D - each.d) / 2) * self.s * (1 - math.sqrt(0.5))
                x, y = each.x * self.s + each.facing * inset, each.d / 2 * self.s + inset
                words = f"R{number(each.r, self.lang)}{'*' * each.typical}"
                self.figure.place(leaders(words, [((x, way * y), (each.facing, way)) for way in (-1, 1)]))

    def _finishes(self) -> None:
        part, s, lang = self.part, self.s, self.lang
        wanted = [(each.step.box, each.finish) for each in part.surfaces if each.step.role != "seat"]
        for box, finish in (*part.sealed, *wanted):
            feet = [(x, box.d / 2 * s) for x in spots(box.left * s, box.right * s)]
            gear = next((step.gear for step in part.steps if step.box == box), None)
            if gear and gear.facing:
                (x0, r0), (x1, r1) = gear.cone_teeth[1:3]
                feet = [((x0 + x1) / 2 * s, (r0 + r1) / 2 * s)]
            if finish.Ra is not None or finish.tolerances:
                self.figure.place(flags(finish, feet, lang, on_surface=not (gear and gear.facing)))
        for keyway in (each for each in part.keyways if each.number > 1):
            words = _("{count} keyways", count=keyway.number).render(lang)
            self.figure.place(leaders(words, [((keyway.x * s + 3, keyway.b / 2 * s), (1, 1))]))
