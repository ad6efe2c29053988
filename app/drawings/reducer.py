"""The layout of a reducer to scale, with its main sizes. The outlines come from `app.projects.reducer.views`."""

import math
from itertools import pairwise

from app.drawings.canvas import (
    AXIS,
    BLUE,
    GREY,
    INK,
    METAL,
    PALE_BLUE,
    RED,
    THIN,
    WHITE,
    Canvas,
    Figure,
    Pen,
    Point,
    trace,
)
from app.engine import Message, _
from app.projects.evaluation import Evaluation
from app.projects.reducer.bodies import BEVEL, WORM, Gear, Shaft
from app.projects.reducer.clearances import collisions
from app.projects.reducer.views import Assembly, Disc, Shape, View, layout_of

_WIDTH, _TALLEST = 640, 600
_LEFT, _RIGHT, _TOP, _BOTTOM, _BETWEEN = 20, 46, 16, 92, 30
_LINE, _WALL, _CLASH = Pen(width=1), Pen(GREY, 0.8), Pen(RED, 1.6)
_LABEL = 12
_END_LABEL = 48  # The length of an end that its label fits along.
# By role: the pen, the fill, and the angle of the hatching where the part is cut.
_STYLES = {
    "housing": (_WALL, WHITE, 45),
    "cover": (_WALL, WHITE, 135),
    "shaft": (_LINE, METAL, 45),
    "gear": (_LINE, PALE_BLUE, 45),
    "teeth": (_LINE, PALE_BLUE, 45),
    "bearing": (_LINE, WHITE, 45),
    "rolling": (THIN, METAL, 45),
    "key": (THIN, WHITE, 45),
    "seal": (THIN, INK, 45),
    "sleeve": (THIN, WHITE, 135),
    "nut": (THIN, WHITE, 135),
}


def overview(evaluation: Evaluation, lang: str) -> list[Figure]:
    """The layout, if the project is a reducer that can be drawn."""
    layout = layout_of(evaluation)
    return [_Drawing(layout, lang).figure()] if layout else []


class _Drawing:
    """The views stand side by side, at one scale."""

    def __init__(self, layout: Assembly, lang: str) -> None:
        self.shafts, self.views = layout.shafts, layout.views
        bounds = [view.bounds for view in self.views]
        self.top, bottom = max(each.top for each in bounds), min(each.bottom for each in bounds)
        across = sum(each.right - each.left for each in bounds)
        room = _WIDTH - _LEFT - _RIGHT - _BETWEEN * (len(bounds) - 1)
        self.scale = min(room / across, (_TALLEST - _TOP - _BOTTOM) / (self.top - bottom))
        self.origins, left = {}, _LEFT + (room - self.scale * across) / 2
        for view, each in zip(self.views, bounds, strict=True):
            self.origins[view.axes] = left - self.scale * each.left
            left += self.scale * (each.right - each.left) + _BETWEEN
        self.right, self.floor = left - _BETWEEN, _TOP + self.scale * (self.top - bottom)
        self.canvas = Canvas(lang, _WIDTH, math.ceil(self.floor + _BOTTOM))

    def figure(self) -> Figure:
        clashes = collisions(self.shafts)
        for view in self.views:
            self._view(view)
            for index, shaft in enumerate(self.shafts):
                if view.shows(shaft):
                    self._label(view, shaft)
                    for box in sorted(box for owner, box in clashes if owner == index):
                        each = view.rectangle(shaft, box)
                        self.canvas.rect(self._pixel(view, each[:2]), self._pixel(view, each[2:]), _CLASH, "none")
        for before, after in pairwise(self.shafts):
            self._stage(next(gear for gear in before.gears if gear.side == 1), before, after)
        title = _("Layout of the reducer, to scale; the parts outlined in red collide")
        return self.canvas.figure(title if clashes else _("Layout of the reducer, to scale"))

    def _pixel(self, view: View, point: Point) -> Point:
        return self.origins[view.axes] + self.scale * point[0], _TOP + self.scale * (self.top - point[1])

    def _at(self, view: View, shaft: Shaft, x: float = 0, radius: float = 0) -> Point:
        return self._pixel(view, view.at(shaft, x, radius))

    def _view(self, view: View) -> None:
        for item in view.items:
            if isinstance(item, Disc):
                pen, fill, _angle = _STYLES[item.role] if item.solid else (AXIS, "none", 0)
                self.canvas.circle(self._pixel(view, item.centre), self.scale * item.d / 2, pen, fill)
            elif item.rings:
                self._shape(view, item)
        for lines, pen in ((view.helices, Pen(BLUE, 0.8)), (view.chains, AXIS)):
            if lines:
                self.canvas.path("".join(trace(self._pixel(view, end) for end in line) for line in lines), pen)

    def _shape(self, view: View, shape: Shape) -> None:
        pen, fill, angle = _STYLES[shape.role]
        rings = [[self._pixel(view, point) for point in ring] for ring in shape.rings]
        self.canvas.path("".join(trace(ring) + "Z" for ring in rings), pen, GREY if fill == INK else fill)
        if shape.cut and fill != INK:
            gear = shape.role == "gear"
            self.canvas.hatch(*rings, angle=angle + 90 * (gear and shape.shaft % 2), spacing=7 if gear else 5)

    def _label(self, view: View, shaft: Shaft) -> None:
        """Its bearings and their seat under it, and the sizes of its end beside that."""
        canvas, level = self.canvas, self.floor + 26
        upright = view.axes[1] == shaft.across
        middle = shaft.supports[0].box.x if len(self.views) == 1 else shaft.gears[0].x
        x, y = self._at(view, shaft, shaft.length if upright else middle)
        if upright:
            canvas.line((x, y + 5), (x, level + 4), THIN)
        names = dict.fromkeys(support.bearing.designation for support in shaft.supports)
        canvas.text((x, level + 40), "/".join(names), size=_LABEL)
        canvas.text((x, level + 55), _("Ø{d}", d=shaft.supports[0].bearing.d), size=_LABEL, colour=GREY)
        for end in (segment for segment, role in zip(shaft.segments, shaft.roles, strict=True) if role == "end"):
            x, y = self._at(view, shaft, end.x, end.d / 2 if upright or len(self.views) > 1 else -end.d / 2)
            text = _("Ø{d}×{length}", d=float(end.d), length=float(end.length))
            if upright:
                canvas.text((x + 6, y + 4), text, anchor="start", size=_LABEL)
            elif self.scale * end.length >= _END_LABEL:
                canvas.text((x, y - 6), text, size=_LABEL)
            else:
                canvas.line((x, self._at(view, shaft, end.x, -end.d / 2 * view.up)[1]), (x, level), THIN)
                canvas.text((x, level + 14), text, size=_LABEL)

    def _stage(self, pinion: Gear, before: Shaft, after: Shaft) -> None:
        canvas, stage, view, level = self.canvas, pinion.stage, self.views[0], self.floor + 26
        left, right = self._at(view, before, pinion.x * before.across), self._at(view, after)
        if pinion.kind == WORM:
            canvas.dimension((self.right + 32, left[1]), (self.right + 32, right[1]), 0, stage["a_w"])
            for y in (left[1], right[1]):
                canvas.line((self.right + 8, y), (self.right + 36, y), THIN)
        elif pinion.kind == BEVEL:
            left = right[0] - self.scale * stage["d_e2"] / 2, left[1]
            canvas.text(((left[0] + right[0]) / 2, level - 6), round(stage["d_e2"], 1), symbol="d_e2")
        else:
            canvas.dimension((left[0], level), (right[0], level), 0, stage["a_w"])
        canvas.text(((left[0] + right[0]) / 2, level + 19), _teeth(pinion), size=_LABEL, colour=BLUE)


def _teeth(pinion: Gear) -> Message:
    stage = pinion.stage
    return _("z {z1}/{z2}, m {m}", z1=stage["z1"], z2=stage["z2"], m=round(pinion.module, 3))
