"""Two gears in mesh, and a close view of the teeth in contact. It serves every cylindrical pair.

Millimetres count from the pitch point, with the pinion on the left.
"""

import math

import numpy as np

from app.calculators.gears.geometry import Gear, Mesh
from app.drawings.canvas import (
    AXIS,
    BLUE,
    HIDDEN,
    INK,
    METAL,
    PALE_BLUE,
    RED,
    THIN,
    Canvas,
    Figure,
    Pen,
    trace,
)
from app.drawings.gears import teeth
from app.drawings.gears.view import FINEST_PITCH, View
from app.engine import Sheet, _

_FILLS = (PALE_BLUE, METAL)
_COLOURS = (BLUE, INK)
_PITCH = Pen(INK, 0.7, "12 3 2 3")
_ACTION, _CONTACT = Pen(RED, 0.7), Pen(RED, 2.2)
_WINDOW = np.array([[408.0, 10.0], [634.0, 264.0]])


def draw(sheet: Sheet, lang: str) -> list[Figure]:
    if "mesh" not in sheet.data:
        return []
    mesh: Mesh = sheet.data["mesh"]
    canvas = Canvas(lang, 640, 340)
    flanks = [teeth.flank(mesh, gear) for gear in mesh.gears]
    _whole_pair(canvas, mesh, flanks)
    _close_view(canvas, mesh, flanks)
    return [canvas.figure(_("Gears in mesh"))]


def _whole_pair(canvas: Canvas, mesh: Mesh, flanks: list[teeth.Flank]) -> None:
    pinion, wheel = mesh.gears
    left, right = (float(gear.d_w + gear.d_a) / 2 for gear in mesh.gears)
    height = max(float(pinion.d_a), float(wheel.d_a))
    scale = min(370 / (left + right), 250 / height)
    view = View((200 + (left - right) * scale / 2, 137), scale)
    for gear, flank, fill, colour in zip(mesh.gears, flanks, _FILLS, _COLOURS, strict=True):
        centre, pen = view.at(_centre(gear)), Pen(colour, 0.8)
        pitch = math.pi * float(gear.d / gear.z) * scale
        if pitch < FINEST_PITCH:
            canvas.circle(centre, float(gear.d_a) / 2 * scale, pen, fill)
        else:
            points = _teeth(flank, gear, np.arange(float(gear.z)), min(3 + int(pitch / 4), 12))
            canvas.polygon(view(points), pen, fill)
    for gear in mesh.gears:
        (x, y), reach = view.at(_centre(gear)), float(gear.d_a) / 2 * scale + 6
        canvas.circle((x, y), float(gear.d_w) / 2 * scale, AXIS)
        canvas.line((x, y - reach), (x, y + reach), AXIS)
    canvas.line(view.at(-left - 6 / scale), view.at(right + 6 / scale), AXIS)
    ends = _along_action(mesh, np.array([-_to_base_tangent(mesh, pinion), _to_base_tangent(mesh, wheel)]))
    canvas.polyline(view(ends), _ACTION)
    below = height / 2 * scale + 26
    canvas.dimension(view.at(_centre(pinion)), view.at(_centre(wheel)), -below, mesh.a_w, symbol="a_w")
    for gear, x, colour in zip(mesh.gears, (30, 220), _COLOURS, strict=True):
        number = gear.side.number
        canvas.text((x, 312), gear.z, symbol=f"z{number}", anchor="start", colour=colour)
        canvas.text((x, 331), gear.d_w, symbol=f"d_w{number}", anchor="start", colour=colour)


def _close_view(canvas: Canvas, mesh: Mesh, flanks: list[teeth.Flank]) -> None:
    pinion, wheel = mesh.gears
    corner, opposite = (float(_WINDOW[0, 0]), float(_WINDOW[0, 1])), (float(_WINDOW[1, 0]), float(_WINDOW[1, 1]))
    pitch = math.pi * float(pinion.d / pinion.z)
    view = View(((corner[0] + opposite[0]) / 2, (corner[1] + opposite[1]) / 2), (opposite[1] - corner[1]) / 3.2 / pitch)
    for gear, flank, fill, colour in zip(mesh.gears, flanks, _FILLS, _COLOURS, strict=True):
        count = min(int(float(gear.z)), 11 if float(gear.z) < 20 else 5)
        points = _teeth(flank, gear, np.arange(count) - count // 2, 18)
        if count < float(gear.z):
            points = np.vstack([points, [_centre(gear), points[-1, 1]], [_centre(gear), points[0, 1]]])
        # Points outside the window are pressed onto its frame, which clips without a clip path.
        canvas.polygon(np.clip(view(points), *_WINDOW), Pen(colour, 1.2), fill)
    for gear in mesh.gears:
        turn = min(3 * pitch / float(gear.d_b / 2), math.pi)
        angles = np.linspace(-turn, turn, 121) + (gear.side.number - 1) * math.pi
        for diameter, pen in ((gear.d_w, _PITCH), (gear.d_b, HIDDEN)):
            circle = float(diameter) / 2 * np.column_stack([np.cos(angles), np.sin(angles)]) + (_centre(gear), 0)
            _inside_window(canvas, view(circle), pen)
    start, end = max(-_to_base_tangent(mesh, pinion), -3 * pitch), min(_to_base_tangent(mesh, wheel), 3 * pitch)
    _inside_window(canvas, view(_along_action(mesh, np.linspace(start, end, 200))), _ACTION, straight=True)
    base_pitch = math.pi * float(pinion.d_b / pinion.z)
    contact = np.linspace(-float(wheel.eps) * base_pitch, float(pinion.eps) * base_pitch, 60)
    _inside_window(canvas, view(_along_action(mesh, contact)), _CONTACT, straight=True)
    canvas.circle(view.origin, 2.6, _ACTION, RED)
    canvas.rect(corner, opposite, Pen(THIN.colour, 1.3))

    legend = ((_CONTACT, _("line of action")), (_PITCH, _("pitch circles")), (HIDDEN, _("base circles")))
    for y, (pen, name) in zip((284, 302, 320), legend, strict=True):
        canvas.line((corner[0], y - 4), (corner[0] + 30, y - 4), pen)
        canvas.text((corner[0] + 36, y), name, anchor="start", size=13)


def _teeth(flank: teeth.Flank, gear: Gear, numbers: np.ndarray, count: int) -> np.ndarray:
    """Turned so that tooth 0 of each gear touches the other's at the pitch point."""
    facing = (gear.side.number - 1) * math.pi - float(np.interp(float(gear.d_w) / 2, *flank))
    points = teeth.outline(flank, facing + numbers * 2 * math.pi / float(gear.z), count)
    return np.asarray(points + np.array([_centre(gear), 0]))


def _centre(gear: Gear) -> float:
    return float(gear.d_w) / 2 * (-1 if gear.side.number == 1 else 1)


def _to_base_tangent(mesh: Mesh, gear: Gear) -> float:
    return float(gear.d_w) / 2 * math.sin(math.radians(float(mesh.alpha_tw)))


def _along_action(mesh: Mesh, distances: np.ndarray) -> np.ndarray:
    angle = math.radians(float(mesh.alpha_tw))
    return np.outer(distances, (math.sin(angle), math.cos(angle)))


def _inside_window(canvas: Canvas, points: np.ndarray, pen: Pen, *, straight: bool = False) -> None:
    inside = np.flatnonzero(((points >= _WINDOW[0]) & (points <= _WINDOW[1])).all(axis=1))
    if len(inside):
        runs = [inside[[0, -1]]] if straight else np.split(inside, np.flatnonzero(np.diff(inside) > 1) + 1)
        canvas.path("".join(trace(points[run]) for run in runs), pen)
