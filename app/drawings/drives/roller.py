"""The roller with the forces at its contact."""

import math

from app.drawings.canvas import AXIS, METAL, OUTLINE, RED, THIN, WHITE, Canvas, Figure, arc, polar
from app.engine import Sheet, _

_X, _Y = 400.0, 175.0  # On the axis, under the contact.
_RADIUS, _ANGLE_RADIUS = 55.0, 34.0


def draw(sheet: Sheet, lang: str) -> list[Figure]:
    canvas, size = Canvas(lang, 640, 295), sheet.quantities
    slope = math.tan(math.radians(sheet["cone_angle"]))
    run = min(40, 20 / max(slope, 0.01))
    low, high = _RADIUS - run * slope, _RADIUS + run * slope
    profile = [(170, low), (_X - run, low), (_X + run, high), (470, high)]
    canvas.rect((120, _Y - 10), (520, _Y + 10), OUTLINE, WHITE)
    canvas.polygon([(x, _Y - r) for x, r in profile] + [(x, _Y + r) for x, r in reversed(profile)], OUTLINE, METAL)
    for x, radius in profile[1:3] if slope else ():
        canvas.line((x, _Y - radius), (x, _Y + radius), THIN)
    for x in (140, 500):
        canvas.polygon([(x, _Y + 10), (x - 10, _Y + 28), (x + 10, _Y + 28)])
    canvas.line((105, _Y), (535, _Y), AXIS)
    contact = (_X, _Y - _RADIUS)
    canvas.arrow((_X, contact[1] - 85), contact)
    canvas.text((_X + 8, contact[1] - 72), _("{force} N", force=size["F_r"]), symbol="F_r", anchor="start", colour=RED)
    if slope:
        canvas.arrow((_X - 95, contact[1]), contact)
        canvas.text(
            (_X - 20, contact[1] - 10), _("{force} N", force=size["F_a"]), symbol="F_a", anchor="end", colour=RED
        )
        # Between the cone's lower generator and a parallel to the axis, both carried on past the roller.
        corner, angle = (_X + run, _Y + high), sheet["cone_angle"]
        for heading in (0, -angle):
            canvas.line(corner, polar(corner, _ANGLE_RADIUS + 5, heading), THIN)
        canvas.polyline(arc(corner, _ANGLE_RADIUS, -angle, 0), THIN)
        x, y = polar(corner, _ANGLE_RADIUS + 7, -angle / 2)
        canvas.text((x, y + 12), _("{angle}°", angle=size["cone_angle"]), symbol="alpha", anchor="start")
    canvas.dimension(contact, (_X, _Y + _RADIUS), 165, size["D"], symbol="D")
    return [canvas.figure(_("Loads on the roller"))]
