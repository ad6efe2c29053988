"""The layout of a reducer to scale, in the plane of its axes. The shafts stand upright, the input on the left."""

import math
from itertools import pairwise

from app.drawings.bearings.section import ROLLERS, Section
from app.drawings.canvas import (
    AXIS,
    BLUE,
    GREY,
    METAL,
    OUTLINE,
    PALE_BLUE,
    RED,
    THIN,
    WHITE,
    Canvas,
    Figure,
    Pen,
    Point,
    box,
)
from app.engine import _
from app.projects.evaluation import Evaluation
from app.projects.reducer.arrangement import Box, Gear, Shaft, arrangement, collisions

_WIDTH, _TALLEST = 640, 520
_LEFT, _RIGHT, _TOP, _BOTTOM = 46, 14, 40, 92
_LINE, _WALL, _CLASH = Pen(width=1), Pen(GREY, 0.8), Pen(RED, 1.6)
_WALL_THICKNESS, _WALL_CLEARANCE = 8, 10  # mm; the housing is only indicated.
_LABEL = 12


def overview(evaluation: Evaluation, lang: str) -> list[Figure]:
    """The layout, if the project is a reducer that can be drawn."""
    shafts = arrangement(evaluation)
    return [_Drawing(shafts, lang).figure()] if shafts else []


class _Drawing:
    def __init__(self, shafts: list[Shaft], lang: str) -> None:
        self.shafts = shafts
        self.lowest = min(shaft.x for shaft in shafts)
        self.highest = max(shaft.x + shaft.segments[-1].right for shaft in shafts)
        self.first = min(shaft.y - each.d / 2 for shaft in shafts for each in shaft.mounted) - _WALL_CLEARANCE
        self.last = max(shaft.y + each.d / 2 for shaft in shafts for each in shaft.mounted) + _WALL_CLEARANCE
        across, room = self.last - self.first + 2 * _WALL_THICKNESS, _WIDTH - _LEFT - _RIGHT
        self.scale = min(room / across, (_TALLEST - _TOP - _BOTTOM) / (self.highest - self.lowest))
        self.origin = _LEFT + (room - self.scale * across) / 2 + self.scale * (_WALL_THICKNESS - self.first)
        self.floor = _TOP + self.scale * (self.highest - self.lowest)
        self.canvas = Canvas(lang, _WIDTH, math.ceil(self.floor + _BOTTOM))

    def figure(self) -> Figure:
        self._housing()
        for shaft in self.shafts:
            self._bearings(shaft)
            for gear in shaft.gears:
                self._gear(shaft, gear)
            self._shaft(shaft)
        clashes = collisions(self.shafts)
        for index, each in sorted(clashes):
            self.canvas.rect(*self._corners(self.shafts[index], each), _CLASH, "none")
        self._dimensions()
        title = _("Layout of the reducer, to scale; the parts outlined in red collide")
        return self.canvas.figure(title if clashes else _("Layout of the reducer, to scale"))

    def _at(self, shaft: Shaft, x: float, radius: float = 0) -> Point:
        """Seen from +z, so that a helix shows its true hand: x runs down the page and y to the right."""
        return self._point(shaft.x + x, shaft.y + radius)

    def _point(self, x: float, y: float) -> Point:
        return self.origin + self.scale * y, _TOP + self.scale * (x - self.lowest)

    def _corners(self, shaft: Shaft, each: Box) -> tuple[Point, Point]:
        return self._at(shaft, each.left, -each.d / 2), self._at(shaft, each.right, each.d / 2)

    def _housing(self) -> None:
        """Its two long walls hold the bearings."""
        seats = [sorted(shaft.placed(each.box) for each in shaft.supports) for shaft in self.shafts]
        inner = max(near.right for near, _far in seats), min(far.left for _near, far in seats)
        outer = min(near.left for near, _far in seats), max(far.right for _near, far in seats)
        rings = [
            box(self._point(ends[0], self.first - wall), self._point(ends[1], self.last + wall))
            for ends, wall in ((outer, _WALL_THICKNESS), (inner, 0))
        ]
        self.canvas.hatch(*rings, spacing=9, colour="#b4bcc5")
        for ring in rings:
            self.canvas.polygon(ring, _WALL)
        for shaft, (near, far) in zip(self.shafts, seats, strict=True):
            for seat, ends in ((near, (outer[0], inner[0])), (far, (inner[1], outer[1]))):
                bore = self._point(ends[0], shaft.y - seat.d / 2), self._point(ends[1], shaft.y + seat.d / 2)
                self.canvas.rect(*bore, _WALL, WHITE)

    def _bearings(self, shaft: Shaft) -> None:
        for facing, (bearing, place) in zip((-1, 1), sorted(shaft.supports, key=lambda each: each.box), strict=True):
            bore, outside, width = (self.scale * size for size in (bearing.d, bearing.D, bearing.B))
            _Upright(bearing.type, self._at(shaft, place.x), bore, outside, width, facing).sketch(self.canvas)

    def _gear(self, shaft: Shaft, gear: Gear) -> None:
        canvas, rim = self.canvas, gear.rim
        if not gear.cut_on_shaft:
            hub = gear.seat._replace(d=min(1.6 * gear.seat.d, gear.size("d_f")))
            canvas.rect(*self._corners(shaft, hub), _LINE, PALE_BLUE)
        canvas.rect(*self._corners(shaft, rim), OUTLINE, PALE_BLUE)
        for side in (-0.5, 0.5):
            pitch = side * gear.size("d_w")
            canvas.line(self._at(shaft, rim.left - 2, pitch), self._at(shaft, rim.right + 2, pitch), AXIS)
        # The direction of the teeth, beside the shaft where a wheel leaves room.
        middle = 0 if gear.cut_on_shaft else (gear.size("d_f") + gear.seat.d) / 4
        lean = gear.hand * 0.4 * rim.length * math.tan(math.radians(gear.stage["beta"]))
        for step in (-1, 0, 1):
            radius = middle + step * 4 / self.scale
            start, end = (self._at(shaft, rim.x + way * 0.4 * rim.length, radius - way * lean) for way in (-1, 1))
            canvas.line(start, end, Pen(BLUE, 0.8))

    def _shaft(self, shaft: Shaft) -> None:
        canvas, cut = self.canvas, [gear for gear in shaft.gears if gear.cut_on_shaft]
        for segment in shaft.segments:
            if not any(gear.seat == segment and gear.rim.length >= segment.length for gear in cut):
                canvas.rect(*self._corners(shaft, segment), _LINE, METAL)
        for key in shaft.keys:
            radius, reach = self.scale * key.d / 2, (key.length - key.d) / 2
            (x, top), (_x, bottom) = self._at(shaft, key.x - reach), self._at(shaft, key.x + reach)
            turn = f"A{radius:.1f} {radius:.1f} 0 0 1 "
            outline = f"M{x - radius:.1f} {top:.1f}{turn}{x + radius:.1f} {top:.1f}V{bottom:.1f}"
            canvas.path(f"{outline}{turn}{x - radius:.1f} {bottom:.1f}Z", THIN, WHITE)
        margin = 5 / self.scale
        canvas.line(self._at(shaft, -margin), self._at(shaft, shaft.segments[-1].right + margin), AXIS)

    def _dimensions(self) -> None:
        canvas, level = self.canvas, self.floor + 26
        for shaft in self.shafts:
            x, end = self._at(shaft, shaft.segments[-1].right)
            canvas.line((x, end + 5), (x, level + 4), THIN)
            names = dict.fromkeys(support.bearing.designation for support in shaft.supports)
            canvas.text((x, level + 40), "/".join(names), size=_LABEL)
            canvas.text((x, level + 55), _("Ø{d}", d=shaft.supports[0].bearing.d), size=_LABEL, colour=GREY)
            self._end(shaft)
        for before, after in pairwise(self.shafts):
            stage = next(gear.stage for gear in before.gears if gear.side == 1)
            left, right = self._at(before, 0)[0], self._at(after, 0)[0]
            canvas.dimension((left, level), (right, level), 0, stage["a_w"])
            teeth = _("{z1}/{z2}, m {m}", z1=stage["z1"], z2=stage["z2"], m=stage["m_n"])
            canvas.text(((left + right) / 2, level + 19), teeth, size=_LABEL, colour=BLUE)
        first = self.shafts[0]
        near, far = (
            self._point(first.x + x, self.first - _WALL_THICKNESS)
            for x in sorted(each.box.x for each in first.supports)
        )
        canvas.dimension(far, near, 16, round((far[1] - near[1]) / self.scale, 1))

    def _end(self, shaft: Shaft) -> None:
        """The diameter and length of a keyed end."""
        for end in (shaft.segments[0], shaft.segments[-1]):
            if any(key.x == end.x for key in shaft.keys):
                x, y = self._at(shaft, end.x, end.d / 2)
                text = _("Ø{d}×{length}", d=float(end.d), length=float(end.length))
                self.canvas.text((x + 6, y + 4), text, anchor="start", size=_LABEL)


class _Upright(Section):
    """A bearing on an upright shaft, drawn lightly enough to be small."""

    def at(self, across: float, outwards: float, side: int) -> Point:
        (x, y), (along, radial) = self.centre, super().at(across, outwards, side)
        return x + radial - y, y + along - x

    def sketch(self, canvas: Canvas) -> None:
        for side in (1, -1):
            canvas.rect(self.at(-0.5, 0, side), self.at(0.5, 1, side), _LINE, WHITE)
            if self.kind in ("ball", "angular"):
                radius = min(0.15 * (self.outside - self.bore), 0.4 * self.width)
                canvas.circle(self.at(0, 0.5, side), radius, THIN, METAL)
            else:
                canvas.polygon([self.at(*point, side) for point in ROLLERS[self.kind]], THIN, METAL)
