"""The end view of a planetary stage, with every tooth in its place and the fixed member hatched."""

import math

import numpy as np

from app.calculators.gears.geometry import Mesh
from app.calculators.gears.planetary.inputs import CARRIER, PLANET, RING, SUN
from app.drawings.canvas import (
    AXIS,
    BLUE,
    GREEN,
    INK,
    METAL,
    PALE_BLUE,
    PALE_GREEN,
    RED,
    WHITE,
    Canvas,
    Figure,
    Pen,
    arc,
    polar,
    trace,
)
from app.drawings.gears import teeth
from app.drawings.gears.view import FINEST_PITCH, View
from app.engine import Sheet, _

_CENTRE, _RADIUS = (205.0, 205.0), 180
_LOOKS = {SUN: (BLUE, PALE_BLUE), PLANET: (INK, WHITE), RING: (INK, METAL), CARRIER: (GREEN, PALE_GREEN)}
_TURN = Pen(RED, 1.4)
_UP = math.pi / 2


def draw(sheet: Sheet, lang: str) -> list[Figure]:
    canvas, mesh, fixed = Canvas(lang, 640, 410), sheet.data["mesh"], sheet.inputs.read("fixed")
    rim = sheet["d_f_ring"] / 2 + max(3 * sheet["m_n"], 0.03 * sheet["d_f_ring"])
    view = View(_CENTRE, _RADIUS / rim)
    sun, planets, ring = _outlines(sheet, mesh, view)
    outside = np.array(arc(_CENTRE, _RADIUS))
    canvas.path(f"{trace(outside)}Z{trace(ring)}Z", Pen(INK, 0.8), METAL)
    canvas.polygon(sun, Pen(BLUE, 0.8), PALE_BLUE)
    for planet in planets:
        canvas.polygon(planet, Pen(INK, 0.8), WHITE)

    orbit, r_sun, r_planet = (
        view.scale * size for size in (sheet["a_w"], sheet["d_f_sun"] / 2, sheet["d_f_planet"] / 2)
    )
    angles = [90 + 360 * index / len(planets) for index in range(len(planets))]
    pins = [polar(_CENTRE, orbit, angle) for angle in angles]
    for centre, name in ((_CENTRE, "d_w_sun"), (_CENTRE, "d_w2_int"), *((pin, "d_w_planet") for pin in pins)):
        canvas.circle(centre, sheet[name] / 2 * view.scale, AXIS)
    width = min(0.22 * r_sun, 0.3 * r_planet)
    arms = _carrier(angles, orbit, width)
    if fixed != "carrier":
        canvas.hatch(*((outside, ring) if fixed == "ring" else (sun,)), spacing=5)
    canvas.polygon(arms, Pen(GREEN, 1), PALE_GREEN)
    if fixed == "carrier":
        canvas.hatch(arms, spacing=4, angle=20)
    for pin in (_CENTRE, *pins):
        canvas.circle(pin, 0.55 * width, Pen(GREEN, 1), WHITE)

    # The driving member turns clockwise. The planets' arrow shows their turning on their pins.
    between = 90 + 180 / len(planets)
    spin = sheet["n_carrier"] - sheet["n_sun"]
    for centre, radius, middle, span, speed in (
        (_CENTRE, 0.72 * r_sun, between, min(40, 110 / len(planets)), sheet["n_sun"]),
        (_CENTRE, _RADIUS + 10, 45, 12, sheet["n_ring"]),
        (pins[0], 0.7 * r_planet, 90, 55, spin),
    ):
        if speed:
            sense = math.copysign(span, speed)
            canvas.turning_arrow(centre, radius, middle + sense, middle - sense, _TURN)
    if fixed != "carrier":
        start = angles[1] - math.degrees(width / orbit)
        canvas.turning_arrow(
            _CENTRE, orbit, start, start - math.degrees(max(0.75 * r_planet, 20) / orbit), Pen(GREEN, 1.8)
        )
    _legend(canvas, sheet)
    return [canvas.figure(_("Planetary stage, with the fixed member hatched"))]


def _outlines(sheet: Sheet, mesh: Mesh, view: View) -> tuple[np.ndarray, list[np.ndarray], np.ndarray]:
    """A tooth of the sun points at the upper planet. Each other planet is that one, rolled round the sun."""
    z_sun, z_planet, z_ring, m = (sheet[name] for name in ("z_sun", "z_planet", "z_ring", "m_n"))
    pitch = math.pi * m * view.scale

    def gear(flank: teeth.Flank, z: float, first: float) -> np.ndarray:
        if pitch < FINEST_PITCH:
            return np.array(arc((0, 0), float(flank.radii.mean())))
        return teeth.outline(flank, first + 2 * math.pi * np.arange(z) / z, min(3 + int(pitch / 4), 10))

    of_sun, of_planet = (teeth.flank(mesh, each) for each in mesh.gears)
    planets = []
    for index in range(int(sheet["planets"])):
        turn = 2 * math.pi * index / sheet["planets"]
        points = gear(of_planet, z_planet, _UP + math.pi + math.pi / z_planet + turn * (1 + z_sun / z_planet))
        planets.append(view(points + sheet["a_w"] * np.array([math.cos(_UP + turn), math.sin(_UP + turn)])))
    space = teeth.plain_flank(z_ring, sheet["x_ring"], m, sheet["d_a_ring"], sheet["d_f_ring"])
    ring = gear(space, z_ring, _UP if z_planet % 2 else _UP + math.pi / z_ring)
    return view(gear(of_sun, z_sun, _UP)), planets, view(ring)


def _carrier(angles: list[float], orbit: float, width: float) -> list[tuple[float, float]]:
    half = 180 / len(angles)
    crotch = width / math.sin(math.radians(half))
    return [
        point
        for angle in angles
        for point in (
            *arc(polar(_CENTRE, orbit, angle), width, angle - 90, angle + 90),
            polar(_CENTRE, crotch, angle + half),
        )
    ]


def _legend(canvas: Canvas, sheet: Sheet) -> None:
    shown = {
        SUN: ("z_sun", "n_sun"), PLANET: ("z_planet", "n_planet_rel"), RING: ("z_ring", "n_ring"),
        CARRIER: ("a_w", "n_carrier"),
    }  # fmt: skip
    for index, (side, names) in enumerate(shown.items()):
        y, (colour, fill) = 62 + 82 * index, _LOOKS[side]
        canvas.rect((428, y - 12), (442, y + 2), Pen(colour, 1), fill)
        if side.key == f"_{sheet.inputs.read('fixed')}":
            canvas.hatch([(428, y - 12), (442, y - 12), (442, y + 2), (428, y + 2)], spacing=4)
        canvas.text((450, y), side.of, anchor="start", colour=colour)
        canvas.values((450, y + 21), (sheet.quantities[name] for name in names))
