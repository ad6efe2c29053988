"""The trade-offs that a search for a gear pair found: reserve against mass, with a line for each centre distance."""

import math

from app.drawings.canvas import AMBER, BLUE, GREEN, GREY, INK, RED, Canvas, Figure, Pen, Point, polar
from app.drawings.plot import Plot
from app.engine import _
from app.studies.gear_search import Findings

_COLOURS = (BLUE, GREEN, AMBER, INK, GREY)
_LIMIT = Pen(RED, 1, "6 4")


def draw(findings: Findings, lang: str) -> Figure:
    """Points carry their numbers in the table of results."""
    canvas = Canvas(lang, 640, 340)
    points = [(pair.sheet["a_w"], pair.sheet["mass"], pair.reserve) for pair in findings.best]
    sizes, masses, reserves = zip(*points, strict=True)
    plot = Plot(canvas, (64, 34), (624, 292), masses, (*reserves, 0.97 * findings.least_reserve))
    plot.axes(_("Mass of the pair, kg"), _("Reserve in the tightest check"))
    limit = plot.y(findings.least_reserve)
    canvas.line((plot.left, limit), (plot.right, limit), _LIMIT)
    colours = dict(zip(sorted(set(sizes)), _COLOURS, strict=False))
    for place, (a_w, colour) in enumerate(colours.items()):
        canvas.polyline([plot.at(mass, reserve) for size, mass, reserve in points if size == a_w], Pen(colour, 1.2))
        canvas.circle((70 + 112 * place, 12), 5, Pen(colour), colour)
        canvas.text((80 + 112 * place, 16), _("{length} mm", length=a_w), symbol="a_w", anchor="start", size=13)
    taken = [plot.at(mass, reserve) for _a_w, mass, reserve in points]
    for number, (a_w, mass, reserve) in enumerate(points, 1):
        plot.point(mass, reserve, colours[a_w])
        x, y = _free_place(plot.at(mass, reserve), taken)
        canvas.text((x, y + 4), number, size=12, colour=colours[a_w])
        taken.append((x, y))
    return canvas.figure(_("Mass, size and reserve of the best pairs"))


def _free_place(point: Point, taken: list[Point]) -> Point:
    """Beside a point and off its rising line, on the side farther from other points and numbers."""
    places = [polar(point, 12, angle) for angle in (120, 300)]
    return max(places, key=lambda place: min([14, *(math.dist(place, other) for other in taken if other != point)]))
