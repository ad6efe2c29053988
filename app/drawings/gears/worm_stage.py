"""A worm pair in the wheel's mid-plane, with the forces on the worm, and across the worm."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from app.calculators.gears.kinds.duty import screwing, turning
from app.drawings.canvas import (
    AMBER,
    AXIS,
    BLUE,
    PALE_BLUE,
    RED,
    THIN,
    WHITE,
    Canvas,
    Figure,
    Pen,
    Point,
    arc,
    polar,
)
from app.drawings.gears import teeth
from app.drawings.gears.view import FINEST_PITCH, View, mesh_forces
from app.engine import Sheet, _

_WORM, _WHEEL = Pen(BLUE, 1.1), Pen(AMBER, 1.1)
_BRONZE = "#f6e9cf"
_FLANK = math.tan(math.radians(20))


@dataclass(frozen=True, slots=True)
class _FromWorm(View):
    """y runs from the worm's axis to the wheel's. With `up` −1 the pair is turned half a turn about the worm."""

    up: int

    def __call__(self, points: Sequence[Point] | np.ndarray) -> np.ndarray:
        return View.__call__(self, np.asarray(points) * (1, self.up))

    def at(self, x: float, y: float = 0) -> Point:
        return View.at(self, x, self.up * y)


def draw(sheet: Sheet, lang: str) -> list[Figure]:
    found = sheet.quantities
    top, bottom = sheet["a_w"] + sheet["d_aM2"] / 2, sheet["d_a1"] / 2
    width = max(sheet["d_aM2"], sheet["b1"] + 8 * sheet["m"])
    scale = min(320 / (top + bottom), 290 / width, 130 / sheet["d_a1"])
    canvas = Canvas(lang, 640, round((top + bottom) * scale) + 150)
    up = 1 if sheet.inputs.read("worm_position") == "below" else -1
    axis = 40 + top * scale if up > 0 else 56 + bottom * scale
    _mid_plane(canvas, sheet, _FromWorm((215, axis), scale, up), width / 2)
    _across(canvas, sheet, _FromWorm((515, axis), scale, up))
    canvas.values((30, canvas.height - 34), (found[name] for name in ("z1", "z2", "gamma_w", "wrap")), step=(155, 0))
    canvas.values((30, canvas.height - 12), (found[name] for name in ("F_t1", "F_r", "F_a1")), RED, step=(155, 0))
    return [canvas.figure(_("Worm pair, with the forces on the worm"))]


def _mid_plane(canvas: Canvas, sheet: Sheet, view: _FromWorm, reach: float) -> None:
    """The worm is driven from the left."""
    found, scale, up, a_w, z2 = sheet.quantities, view.scale, view.up, sheet["a_w"], sheet["z2"]
    centre, r1, r2, half = view.at(0, a_w), sheet["d1"] / 2, sheet["d2"] / 2, sheet["b1"] / 2
    if sheet["p"] * scale < FINEST_PITCH:
        canvas.circle(centre, sheet["d_a2"] / 2 * scale, _WHEEL, _BRONZE)
        outline = view([(x * half, y * sheet["d_a1"] / 2) for x, y in ((-1, 1), (1, 1), (1, -1), (-1, -1))])
    else:
        flank = teeth.plain_flank(z2, sheet["x"], sheet["m"], sheet["d_f2"], sheet["d_a2"])
        points = teeth.outline(flank, 2 * math.pi * np.arange(z2) / z2 - math.pi / 2, 5)
        canvas.polygon(view(points + np.array([0, a_w])), _WHEEL, _BRONZE)
        # Half a turn on, the thread has advanced by half its lead.
        outline = view(np.vstack([_thread(sheet, 0), _thread(sheet, sheet["p_z"] / 2)[::-1] * (1, -1)]))
    journal = 0.4 * sheet["d_f1"]
    canvas.rect(view.at(-reach, journal), view.at(reach, -journal), _WORM, PALE_BLUE)
    canvas.polygon(outline, _WORM, PALE_BLUE)
    canvas.hatch(outline)
    canvas.circle(centre, r2 * scale, AXIS)
    for y, length in ((0, reach + 8 / scale), (r1, half), (-r1, half), (a_w, sheet["d_a2"] / 2 + 8 / scale)):
        canvas.line(view.at(-length, y), view.at(length, y), AXIS)
    canvas.line(view.at(0, -sheet["d_a1"] / 2 - 6 / scale), view.at(0, a_w + sheet["d_a2"] / 2 + 6 / scale), AXIS)

    canvas.dimension(view.at(-reach, 0), view.at(-reach, a_w), 26 * up, found["a_w"], symbol="a_w")
    canvas.dimension(
        view.at(half, -up * r1), view.at(half, up * r1), -(reach - half) * scale - 26, found["d1"], symbol="d1"
    )
    slant = (polar(centre, r2 * scale, angle) for angle in (205, 25))
    canvas.dimension(next(slant), next(slant), 0, "")
    canvas.text(polar(polar(centre, r2 * scale / 2, 25), 6, 115), found["d2"], symbol="d2", angle=25)
    tips = -sheet["d_a1"] / 2
    canvas.dimension(view.at(-half, tips), view.at(half, tips), -28 * up, found["b1"], symbol="b1")
    turn, screw = turning(sheet.inputs), screwing(sheet.inputs)
    # The thread pushes the near side of the wheel against its own axial force.
    canvas.turning_arrow(centre, 0.7 * r2 * scale, up * (120 + 22 * screw), up * (120 - 22 * screw), _WHEEL)
    mesh_forces(canvas, view.at(0, sheet["d_w1"] / 2), ("F_a1", screw), ("F_r", -up), ("F_t1", -turn * up))


def _thread(sheet: Sheet, offset: float) -> np.ndarray:
    """The axial profile from left to right, with the middle of a space at `offset`."""
    p, half, r1, root, tip = sheet["p"], sheet["b1"] / 2, sheet["d1"] / 2, sheet["d_f1"] / 2, sheet["d_a1"] / 2
    low, high = p / 4 - (r1 - root) * _FLANK, p / 4 + (tip - r1) * _FLANK
    count = math.ceil(half / p) + 3
    x = (offset + p * np.arange(-count, count + 1)[:, None] + (-high, -low, low, high)).ravel()
    y = np.tile((tip, root, root, tip), 2 * count + 1)
    kept = np.concatenate([[-half], x[abs(x) < half], [half]])
    return np.column_stack([kept, np.interp(kept, x, y)])


def _across(canvas: Canvas, sheet: Sheet, view: _FromWorm) -> None:
    """Seen from the worm's driven end."""
    found, scale, a_w, half = sheet.quantities, view.scale, sheet["a_w"], sheet["b2"] / 2
    worm, edge = view.origin, a_w - sheet["d_aM2"] / 2
    x = np.linspace(-half, half, 41)

    def throat(diameter: str) -> np.ndarray:
        radius = a_w - sheet[diameter] / 2
        return np.column_stack([x, np.maximum(np.sqrt(np.maximum(radius**2 - x**2, 0)), edge)])

    def opposite(points: np.ndarray) -> np.ndarray:
        return np.asarray(points * (1, -1) + (0, 2 * a_w))

    tip, root = throat("d_a2"), throat("d_f2")
    body, tooth = view(np.vstack([root, opposite(root)[::-1]])), np.vstack([root, tip[::-1]])
    canvas.polygon(body, _WHEEL, _BRONZE)
    canvas.hatch(body, angle=-45)
    for each in (tooth, opposite(tooth)):
        canvas.polygon(view(each), _WHEEL, WHITE)
    canvas.circle(worm, sheet["d_a1"] / 2 * scale, _WORM)
    canvas.circle(worm, sheet["d_f1"] / 2 * scale, _WORM, PALE_BLUE)
    canvas.circle(worm, sheet["d1"] / 2 * scale, AXIS)
    reach = sheet["d_a1"] / 2 + 6 / scale
    for y in (0, a_w):
        canvas.line(view.at(-reach, y), view.at(reach, y), AXIS)
    canvas.line(view.at(0, -reach), view.at(0, 2 * a_w - edge + 6 / scale), AXIS)

    wrap, radius, mesh = sheet["wrap"] / 2, reach * scale + 14, 90 * view.up
    for side in (-1, 1):
        canvas.line(worm, polar(worm, radius + 4, mesh + side * wrap), THIN)
    canvas.polyline(arc(worm, radius, mesh - wrap, mesh + wrap), THIN)
    canvas.text(polar(worm, radius + 16, view.up * (90 + wrap + 8)), symbol=found["wrap"].symbol)
    turn = turning(sheet.inputs)
    canvas.turning_arrow(worm, radius - 4, -mesh + 35 * turn, -mesh - 35 * turn, _WORM)
    far = 2 * a_w - edge
    canvas.dimension(view.at(-half, far), view.at(half, far), 14 if view.up > 0 else -28, found["b2"], symbol="b2")
    low, high = (view.at(half, y) for y in (edge, far)[:: view.up])
    canvas.dimension(low, high, -(reach - half) * scale - 36, found["d_aM2"], symbol="d_aM2")
