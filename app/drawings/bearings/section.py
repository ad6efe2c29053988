"""A bearing in section along its axis."""

from dataclasses import dataclass

from app.drawings.canvas import ACCENT, AXIS, METAL, OUTLINE, PALE_BLUE, THIN, Canvas, Point, polar

Shape = list[tuple[float, float]]

# Outlines within one half of the section: across the width from −0.5 to 0.5, and from the bore, 0, outwards to 1.
_INNER: Shape = [(-0.5, 0), (0.5, 0), (0.5, 0.33), (-0.5, 0.33)]
_OUTER: Shape = [(-0.5, 1), (0.5, 1), (0.5, 0.67), (-0.5, 0.67)]
_RINGS: dict[str, tuple[Shape, Shape]] = {
    "ball": (_INNER, _OUTER),
    "angular": (_INNER, [(-0.5, 1), (0.5, 1), (0.5, 0.62), (0, 0.62), (0, 0.77), (-0.5, 0.86)]),
    "tapered": (
        [(-0.5, 0), (0.4, 0), (0.4, 0.24), (0.27, 0.24), (-0.32, 0.48), (-0.5, 0.48)],
        [(-0.3, 1), (0.5, 1), (0.5, 0.6), (-0.3, 0.84)],
    ),
    "cylindrical": (_INNER, [(-0.5, 1), (0.5, 1), (0.5, 0.75), (-0.5, 0.75)]),
    "ribbed": (_INNER, _OUTER),
}
_ROLLER: Shape = [(-0.28, 0.25), (0.28, 0.25), (0.28, 0.75), (-0.28, 0.75)]
ROLLERS: dict[str, Shape] = {
    "tapered": [(-0.34, 0.33), (0.26, 0.19), (0.4, 0.63), (-0.18, 0.804)],
    "cylindrical": _ROLLER,
    "ribbed": _ROLLER,
}


@dataclass(frozen=True, slots=True)
class Section:
    """Sizes in pixels. The outer ring takes thrust to the right, or to the left if `facing` is −1."""

    kind: str
    centre: Point
    bore: float
    outside: float
    width: float
    facing: int = 1

    def at(self, across: float, outwards: float, side: int) -> Point:
        radius = (self.bore + outwards * (self.outside - self.bore)) / 2
        return self.centre[0] + self.facing * across * self.width, self.centre[1] - side * radius

    def draw(self, canvas: Canvas) -> None:
        canvas.rect(self.at(-0.5, 0, 1), self.at(0.4 if self.kind == "tapered" else 0.5, 0, -1))
        for side in (1, -1):
            for ring, angle in zip(_RINGS[self.kind], (45, 135), strict=True):
                outline = [self.at(*point, side) for point in ring]
                canvas.polygon(outline, OUTLINE, METAL)
                canvas.hatch(outline, angle=angle, spacing=5)
            self._element(canvas, side)
        for across in (0.5,) if self.kind == "tapered" else (-0.5, 0.5):
            canvas.line(self.at(across, 1, 1), self.at(across, 1, -1), THIN)

    def _element(self, canvas: Canvas, side: int) -> None:
        if self.kind in ROLLERS:
            canvas.polygon([self.at(*point, side) for point in ROLLERS[self.kind]], ACCENT, PALE_BLUE)
            return
        centre, height = self.at(0, 0.5, side), (self.outside - self.bore) / 2
        canvas.circle(centre, min(0.28 * height, 0.45 * self.width), ACCENT, PALE_BLUE)
        contact = side * (90 - 26 * self.facing * (self.kind == "angular"))
        canvas.line(polar(centre, -0.4 * height, contact), polar(centre, 0.4 * height, contact), AXIS)
