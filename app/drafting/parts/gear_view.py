"""The views of a cylindrical gear: a section along its axis, and beside it the bore with its keyway."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from app.drafting.paper.dimensions import Measure, Size, across
from app.drafting.paper.figure import Figure
from app.drafting.paper.marks import QUARTER, Hatch, Mark, Path, Point, Text, Vertex, mirrored
from app.drafting.paper.signs import LETTERS, Finish, Tolerance, face_flags, flags, spots
from app.drafting.parts.fits import grade, preferred, toleranced
from app.drafting.parts.gear import GearPart
from app.drafting.parts.keyways import bore_view
from app.drafting.parts.teeth import TURNED_RA, tip_diameter, tip_finish
from app.engine import _
from app.projects.wheels import Body

_BORE_RA = 1.6


def gear_figures(part: GearPart, scale: float) -> list[Figure]:
    choices, section = part.choices, _Section(part, scale)
    if (body := part.body) is None:
        return [section.on_shaft()]
    bore = toleranced(body.d_bore, choices.words("fit", "H7"), "⌀", typical=not part.mounting.d_bore)
    finish = Finish(choices.size("Ra", _BORE_RA), [Tolerance("cylindricity", preferred(grade(body.d_bore, 7) / 2))])
    return [section.with_body(body), bore_view(part.keyway, bore, finish, section.datum, scale, choices.lang)]


def _both_sides(right: Sequence[Vertex]) -> list[Vertex]:
    """A closed outline, up this right side and down its mirror image."""
    bulges = [each[2] if len(each) == 3 else 0 for each in right]
    left = [(-each[0], each[1], bulge) for each, bulge in zip(right, [0, *bulges], strict=False)]
    return [*right, *reversed(left)]


class _Section:
    def __init__(self, part: GearPart, scale: float) -> None:
        self.part, self.s, self.lang, self.figure = part, scale, part.choices.lang, Figure()
        self.datum = part.choices.say(LETTERS)[0]
        self.side, self.tip = part.b / 2 * scale, part.d_a / 2 * scale

    def on_shaft(self) -> Figure:
        """Uncut, between two broken stubs."""
        figure, side, stub = self.figure, self.side, 0.42 * self.part.d_f * self.s
        self._teeth(0)
        for way in (1, -1):
            end, inset = way * (side + 10), way * (side - self.part.chamfer * self.s)
            figure.add(Path([(inset, -self.tip), (inset, self.tip)]))
            figure.add(*(Path([(way * side, y), (end, y)]) for y in (stub, -stub)))
            figure.add(Path([(end, -stub, 3 / max(stub, 15)), (end, 0, -3 / max(stub, 15)), (end, stub)], "thin"))
        figure.axis((-side - 15, 0), (side + 15, 0))
        self._annotate_teeth(side + 26, "")
        return figure

    def with_body(self, body: Body) -> Figure:
        figure, s = self.figure, self.s
        self._teeth(body.d_f / 2 * s)
        self._body(body)
        outer = max(body.b, body.l_hub) / 2 * s
        figure.axis((-outer - 4, 0), (outer + 4, 0))
        diameters = [(body.d_hub, body.l_hub)] * body.has_hub + [(body.d_holes, body.web)] * bool(body.holes)
        diameters += [(body.d_rim, body.b)] * bool(body.web)
        level = outer + 12
        for d, width in diameters:
            figure.place(across(Size(d, "⌀", typical=True), width / 2 * s, d / 2 * s, self.lang).ways([level]))
            level += 8
        if not math.isclose(body.l_hub, body.b):
            hub = Size(body.l_hub, typical=not self.part.mounting.l_hub)
            figure.place(self._width(hub, -body.d_hub / 2 * s).ways([-self.tip - (19 if body.l_hub > body.b else 11)]))
        self._annotate_teeth(level + 2, self.datum, 19 if body.l_hub < body.b else 11)
        self._annotate_body(body)
        return figure

    def _width(self, size: Size, y: float) -> Measure:
        return Measure(size, (-size.value / 2 * self.s, y), (size.value / 2 * self.s, y), self.lang)

    def _teeth(self, root: float) -> None:
        """They are never hatched."""
        side, chamfer, pitch = self.side, self.part.chamfer * self.s, self.part.d / 2 * self.s
        crown = _both_sides([(side, root), (side, self.tip - chamfer), (side - chamfer, self.tip)])
        self.figure.add(Path(crown), Path(mirrored(crown)))
        for y in (pitch, -pitch):
            self.figure.axis((-side - 3, y), (side + 3, y))

    def _body(self, body: Body) -> None:
        figure, s, keyway = self.figure, self.s, self.part.keyway
        face = [(x * s, r * s) for x, r in body.face]
        (end, bore), chamfer = face[0], self.part.bore_chamfer * s
        for way in (1, -1):
            keyed = way > 0 or keyway.number > 1
            foot: list[Vertex] = (
                [(end, bore + keyway.t2 * s)] if keyed else [(end - chamfer, bore), (end, bore + chamfer)]
            )
            rings = [_both_sides(piece) for piece in self._pieces(body, [*foot, *face[1:]])]
            rings = rings if way > 0 else [*map(mirrored, rings)]
            figure.add(*(Path(ring, closed=True) for ring in rings), Hatch(rings))
            edge = math.sqrt(bore**2 - (keyway.b / 2 * s) ** 2) if keyed else bore
            behind: list[list[Point]] = [[(end, 0), (end, foot[-1][1])], [(end - chamfer, 0), (end - chamfer, edge)]]
            if keyed:
                behind.append([(0, edge), (end - chamfer, edge), (end, min(edge + chamfer, foot[0][1]))])
            if body.web or body.l_hub < body.b:
                inner = body.d_hub / 2 * s if body.l_hub >= body.b else 0
                behind.append([(self.side, inner), (self.side, (body.d_rim or body.d_hub) / 2 * s)])
            if body.holes:
                middle, half, web = body.d_holes / 2 * s, body.d_hole / 2 * s, body.web / 2 * s
                behind.append([(web, middle - half), (web, middle + half)])
                figure.axis((-web - 3, way * middle), (web + 3, way * middle))
            figure.add(*(Path([(side * x, way * y) for x, y in line]) for line in behind for side in (1, -1)))

    def _pieces(self, body: Body, face: list[Vertex]) -> list[list[Vertex]]:
        """With the recess rounded; a hole parts the hub from the rim."""
        if not body.web:
            return [face]
        r, web, hub, rim = self.part.radius * self.s, face[-4][0], face[-4][1], face[-3][1]
        lower: list[Vertex] = [*face[:-4], (web + r, hub, -QUARTER), (web, hub + r)]
        upper: list[Vertex] = [(web, rim - r, -QUARTER), (web + r, rim), *face[-2:]]
        if not body.holes:
            return [lower + upper]
        middle, half = body.d_holes / 2 * self.s, body.d_hole / 2 * self.s
        return [[*lower, (web, middle - half)], [(web, middle + half), *upper]]

    def _annotate_teeth(self, level: float, datum: str, below: float = 11) -> None:
        part, figure, side, tip, lang = self.part, self.figure, self.side, self.tip, self.lang
        chamfer = part.chamfer * self.s
        figure.place(across(tip_diameter(part.stage, part.side), side - chamfer, tip, lang).ways([level]))
        figure.place(self._width(Size(part.b), chamfer - tip).ways([-tip - below]))
        if chamfer:
            levels = [tip + rise for rise in (12, 20, 30, 48)]
            figure.place(self._chamfer(part.chamfer, (side, tip - chamfer), (side - chamfer, tip), 1, levels))
        pitch = part.d / 2 * self.s
        figure.add(Path([(-side - 3, pitch), (-side - 26, pitch)], "thin"))
        figure.place(flags(Finish(part.stage["Ra"]), [(-side - 22, pitch)], lang))
        feet = [(x, tip) for x in spots(chamfer - side, side - chamfer)]
        figure.place(flags(tip_finish(part.stage, part.side, datum), feet, lang))

    def _chamfer(self, size: float, one: Point, other: Point, way: int, levels: list[float]) -> Iterator[list[Mark]]:
        measure = Measure(Size(size, suffix="×45°", typical=True), one, other, self.lang)
        for gap in (1, 5, 10):
            for level in levels:
                dimension = measure.at(level, measure.outside(way, gap))
                count = Text((dimension.text.at[0], level - 2.8), self.part.choices.say(_("2 chamfers")))
                yield [dimension, count]

    def _annotate_body(self, body: Body) -> None:
        figure, s, lang = self.figure, self.s, self.lang
        end, bore, chamfer = body.l_hub / 2 * s, body.d_bore / 2 * s, self.part.bore_chamfer * s
        if chamfer:
            ends = (-end, -bore - chamfer), (chamfer - end, -bore)
            way = 1 if 2 * end > 34 and bore > 14 else -1  # Inside the bore, where that has room.
            figure.place(self._chamfer(self.part.bore_chamfer, *ends, way, [-bore / 2, -bore + 2, -bore - 12]))
        if body.web:
            low, high = body.d_hub / 2 * s, body.d_rim / 2 * s
            levels = [-(low + share * (high - low)) for share in (0.5, 0.8, 0.2, 0.65, 0.35)]
            if body.holes:
                levels = [-body.d_holes / 2 * s + way * (body.d_hole / 2 * s + 1.5) for way in (-1, 1)]
            webs = [(self._width(Size(body.web, typical=True), level), level) for level in levels]
            clear = self.side - body.web / 2 * s
            figure.place([web.at(level, web.outside(-1, gap))] for gap in (0, clear - 3, end) for web, level in webs)
        if body.holes:
            middle, half, x = body.d_holes / 2 * s, body.d_hole / 2 * s, -body.web / 2 * s
            hole = Measure(
                Size(body.d_hole, "⌀", typical=True), (x, middle - half), (x, middle + half), lang, upright=True
            )
            count = self.part.choices.say(_("{count} holes", count=body.holes))

            def counted() -> Iterator[list[Mark]]:
                for level in (-self.side - 12, -max(self.side, end) - 22, -self.side - 36):
                    for place in (*hole.inside()[:1], hole.outside(-1, 2), hole.outside(-1, 8)):
                        dimension = hole.at(level, place)
                        yield [dimension, replace(Text((level + 2.8, place), count), turn=90)]

            figure.place(counted())
        face = body.d_hub if body.has_hub else (body.d_bore + body.d_f) / 2
        finish = Finish(TURNED_RA, [Tolerance("runout", preferred(grade(body.d_hub, 7)), self.datum)])
        figure.place(face_flags(finish, (-end, face / 2 * s - 8), -1, lang, (1, -1)))
