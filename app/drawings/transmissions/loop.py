"""Two wheels with a belt or a chain round them, fitted into a frame."""

import math
from dataclasses import dataclass

from app.drawings.canvas import AXIS, RED, Canvas, Point, arc, polar
from app.engine import Sheet


@dataclass(frozen=True, slots=True)
class Loop:
    """In pixels. `slope` is that of the line of centres, in degrees."""

    centres: tuple[Point, Point]
    radii: tuple[float, float]
    slope: float
    scale: float

    @classmethod
    def fitted(cls, sheet: Sheet, corner: Point, opposite: Point, slope: float = 0) -> "Loop":
        """The frame holds the wheels by their outside diameters."""
        places = (0.0, 0.0), polar((0, 0), sheet["a"], slope)
        reach = [(place, sheet[f"d_e{k}"] / 2) for k, place in enumerate(places, 1)]
        # The dimension of the centre distance runs under both wheels, and turns with the slope.
        reach += [(polar(place, sheet["d_e2"] / 2, slope - 90), 0.0) for place in places]
        low = [min(place[axis] - r for place, r in reach) for axis in (0, 1)]
        high = [max(place[axis] + r for place, r in reach) for axis in (0, 1)]
        scale = min((opposite[axis] - corner[axis]) / (high[axis] - low[axis]) for axis in (0, 1))
        x, y = ((corner[axis] + opposite[axis] - scale * (low[axis] + high[axis])) / 2 for axis in (0, 1))
        centres = (x, y), polar((x, y), scale * sheet["a"], slope)
        return cls(centres, (scale * sheet["d1"] / 2, scale * sheet["d2"] / 2), slope, scale)

    @property
    def half_wrap(self) -> float:
        """On the small wheel."""
        return math.degrees(math.acos((self.radii[1] - self.radii[0]) / math.dist(*self.centres)))

    @property
    def path(self) -> list[Point]:
        small = arc(
            self.centres[0], self.radii[0], self.slope + 180 - self.half_wrap, self.slope + 180 + self.half_wrap
        )
        large = arc(
            self.centres[1], self.radii[1], self.slope - 180 + self.half_wrap, self.slope + 180 - self.half_wrap
        )
        return small + large

    def annotate(self, canvas: Canvas, sheet: Sheet) -> None:
        """The axes, the centre distance and the pull on the shafts."""
        (small, large), slope = self.centres, self.slope
        canvas.line(polar(small, -self.radii[0] - 10, slope), polar(large, self.radii[1] + 10, slope), AXIS)
        for centre, radius, towards in zip(self.centres, self.radii, (slope, slope + 180), strict=True):
            canvas.line(polar(centre, radius + 10, slope + 90), polar(centre, radius + 10, slope - 90), AXIS)
            canvas.arrow(centre, polar(centre, min(48, 0.3 * math.dist(small, large)), towards))
            canvas.circle(centre, 2.5)
        outside = self.scale * sheet["d_e2"] / 2
        canvas.dimension(small, large, -outside - 28, sheet.quantities["a"], symbol="a")


def legend(canvas: Canvas, sheet: Sheet, at: Point, names: tuple[str, ...]) -> None:
    """A column of values that ends with the pull on the shafts."""
    canvas.values(at, (sheet.quantities[name] for name in names))
    canvas.values((at[0], at[1] + 20 * len(names)), [sheet.quantities["F_shaft"]], RED)
