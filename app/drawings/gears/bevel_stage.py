"""The axial section of a bevel pair, with the forces on the pinion. Its axes are those of the pinion's `shaft`."""

import math

import numpy as np

from app.calculators.gears.kinds.duty import turning
from app.drawings.canvas import AXIS, BLUE, INK, METAL, PALE_BLUE, RED, THIN, WHITE, Canvas, Figure, Pen, arc, polar
from app.drawings.gears.view import View, mesh_forces
from app.engine import Sheet, _

_CONE = Pen(THIN.colour, 0.4)
# From a gear's own axes, along its shaft from the apex and outwards, to the picture's.
_PLACED = {1: np.array([[-1, 0], [0, 1]]), 2: np.array([[0, 1], [-1, 0]])}


def draw(sheet: Sheet, lang: str) -> list[Figure]:
    found, R_e, delta1 = sheet.quantities, sheet["R_e"], sheet["delta1"]
    shapes = {number: _half_section(sheet, number) for number in _PLACED}
    corners = np.vstack(
        [np.vstack(shapes[number]) * (1, side) @ placed for number, placed in _PLACED.items() for side in (1, -1)]
    )
    (left, bottom), (right, top) = corners.min(axis=0), corners.max(axis=0)
    scale = min(490 / (right - left), 300 / (top - bottom))
    canvas = Canvas(lang, 640, round((top - bottom) * scale) + 170)
    view = View((325 - (left + right) / 2 * scale, 50 + top * scale), scale)
    apex = view.origin

    for number, colour, fill in ((2, INK, METAL), (1, BLUE, PALE_BLUE)):
        (body, tooth), placed, pen = shapes[number], _PLACED[number], Pen(colour, 1.2)
        outline = view(np.vstack([body, body[::-1] * (1, -1)]) @ placed)
        canvas.polygon(outline, pen, fill)
        canvas.hatch(outline, angle=45 if number == 1 else -45)
        for side in (1, -1):
            canvas.polygon(view(tooth * (1, side) @ placed), pen, WHITE)
    # The tip and root cones, carried on towards the apex from the pinion's free side.
    for outer, inner in shapes[1][1][[[1, 0], [2, 3]]]:
        towards = inner + (inner - outer) * (R_e / sheet["b"] - 1)
        canvas.polyline(view(np.array([inner, towards]) * (-1, -1)), _CONE)
    r1, r2 = sheet["d_e1"] / 2, sheet["d_e2"] / 2
    for end in ((-r2, r1), (-r2, -r1), (r2, r1)):
        canvas.line(apex, view.at(*end), AXIS)
    canvas.line(view.at(left - 10 / scale, 0), view.at(12 / scale, 0), AXIS)
    canvas.line(view.at(0, top + 10 / scale), view.at(0, -12 / scale), AXIS)

    canvas.dimension(view.at(-r2, -r1), view.at(-r2, r1), (-r2 - left) * scale + 30, found["d_e1"], symbol="d_e1")
    canvas.dimension(view.at(-r2, r1), view.at(r2, r1), (top - r1) * scale + 22, found["d_e2"], symbol="d_e2")
    clear = sheet["h_ae1"] * scale + 28
    canvas.dimension(view.at(-r2, -r1), apex, -clear, found["R_e"], symbol="R_e")
    inner = 1 - sheet["b"] / R_e
    canvas.dimension(view.at(r2 * inner, r1 * inner), view.at(r2, r1), -clear, found["b"], symbol="b")
    radius = 0.55 * inner * R_e * scale
    canvas.polyline(arc(apex, radius, 180, 180 + delta1), THIN)
    x, y = polar(apex, radius + 12, 180 + delta1 / 2)
    canvas.text((x, y + 4), symbol="delta1")

    mean = sheet["R_m"] / R_e
    senses = ("F_a1", -sheet["F_a1"]), ("F_r1", -sheet["F_r1"]), ("F_t", turning(sheet.inputs))
    mesh_forces(canvas, view.at(-r2 * mean, r1 * mean), *senses)
    canvas.values((60, canvas.height - 34), (found[name] for name in ("z1", "z2", "delta1")), step=(190, 0))
    canvas.values((60, canvas.height - 12), (found[name] for name in ("F_t", "F_r1", "F_a1")), RED, step=(190, 0))
    return [canvas.figure(_("Bevel pair, with the forces on the pinion"))]


def _half_section(sheet: Sheet, number: int) -> tuple[np.ndarray, np.ndarray]:
    """The rim of the body, and a tooth from its inner root by the outer end to its inner tip."""
    delta, tip, root = (math.radians(sheet[f"{name}{number}"]) for name in ("delta", "delta_a", "delta_f"))
    along, outwards = np.array([math.cos(delta), math.sin(delta)]), np.array([-math.sin(delta), math.cos(delta)])
    b, h_a, h_f = sheet["b"], sheet[f"h_ae{number}"], sheet[f"h_fe{number}"]
    outer, inner = sheet["R_e"] * along, (sheet["R_e"] - b) * along
    tooth = np.array([
        inner - (h_f - b * math.tan(delta - root)) * outwards, outer - h_f * outwards,
        outer + h_a * outwards, inner + (h_a - b * math.tan(tip - delta)) * outwards,
    ])  # fmt: skip
    back = tooth[1] - min(2 * sheet["m_te"], tooth[1, 1] / 2) * outwards
    return np.array([tooth[0], tooth[1], back]), tooth
