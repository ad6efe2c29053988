"""What the pictures of gear stages share: their scale, and the forces at the mesh."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from app.drawings.canvas import LOAD, NO_LINE, RED, WHITE, Canvas, Point

# Teeth closer together than this many pixels would only blur.
FINEST_PITCH = 2.5
_ARROW = 46


@dataclass(frozen=True, slots=True)
class View:
    """From millimetres with y up to pixels."""

    origin: Point
    scale: float

    def __call__(self, points: Sequence[Point] | np.ndarray) -> np.ndarray:
        return np.asarray(self.origin + np.asarray(points) * (self.scale, -self.scale))

    def at(self, x: float, y: float = 0) -> Point:
        return self.origin[0] + x * self.scale, self.origin[1] - y * self.scale


def mesh_forces(
    canvas: Canvas, at: Point, along: tuple[str, float], across: tuple[str, float], normal: tuple[str, float]
) -> None:
    """Each is a symbol and a sense: to the right, upwards, and towards the viewer."""
    x, y = at
    for (symbol, sense), (dx, dy) in ((along, (1, 0)), (across, (0, -1))):
        reach = math.copysign(_ARROW, sense)
        tip = x + dx * reach, y + dy * reach
        canvas.arrow(at, tip)
        _label(canvas, (tip[0] + (math.copysign(13, sense) if dx else 15), tip[1]), symbol)
    canvas.circle(at, 6, LOAD, WHITE)
    if normal[1] > 0:
        canvas.circle(at, 2, NO_LINE, RED)
    else:
        canvas.line((x - 4, y - 4), (x + 4, y + 4), LOAD)
        canvas.line((x - 4, y + 4), (x + 4, y - 4), LOAD)
    _label(canvas, (x - math.copysign(20, along[1]), y - 14), normal[0])


def _label(canvas: Canvas, centre: Point, symbol: str) -> None:
    """On a white patch, since it may lie over hatching."""
    x, y = centre
    canvas.rect((x - 11, y - 8), (x + 11, y + 9), NO_LINE, WHITE)
    canvas.text((x, y + 4), symbol=symbol, colour=RED)
