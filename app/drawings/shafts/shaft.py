"""The shaft with its supports and loads, and under it the diagrams, all to one scale along x."""

import numpy as np

from app.calculators.shafts.arrays import stack
from app.calculators.shafts.extremes import worst_resultant
from app.calculators.shafts.shaft_analysis import Shaft, Solution
from app.calculators.shafts.shaft_planes import roman
from app.calculators.shafts.statics import Action
from app.drawings.canvas import AMBER, AXIS, GREEN, GREY, METAL, RED, THIN, Figure, Pen, Point, polar
from app.drawings.shafts.diagrams import DIAGRAM_HEIGHT, LEFT, MOST_DRAWN, RIGHT, Diagram, Scheme, stations
from app.engine import Sheet, _
from app.engine.units import MM, NM

_AXIS_Y = 104.0
_SCHEME_HEIGHT = 212.0
_THICKEST = 20.0
_ARROW = 58.0
# The z axis is drawn towards the viewer, down and to the left.
_Z_HEADING = 225.0


def draw(sheet: Sheet, lang: str) -> list[Figure]:
    shaft: Shaft = sheet.data["shaft"]
    with np.errstate(all="ignore"):
        solution = Solution(shaft, stack)
        start, end = float(solution.start[0, 0]), float(solution.end[0, 0])
        corners = sorted({float(x) for x in (*shaft.supports, *shaft.places)})
        x, right = stations(start, end, [*corners, sheet["x_w_max"]] if shaft.lengths else corners)
        diagrams = _diagrams(solution, x[None], right)
    scheme = Scheme(lang, _SCHEME_HEIGHT + DIAGRAM_HEIGHT * len(diagrams), start, end)
    scheme.guides(corners, _AXIS_Y)
    _axes(scheme)
    _body(scheme, solution)
    for index, support in enumerate(shaft.supports):
        y = _AXIS_Y + _radius_at(solution, float(support))
        scheme.support(index, float(support), y, fixed=index == shaft.axial_support)
    scheme.chain([start, *corners, end], _SCHEME_HEIGHT - 8)
    for number, section in enumerate(shaft.sections[:MOST_DRAWN], 1):
        across = scheme.x(float(section))
        scheme.canvas.line((across, _AXIS_Y - 26), (across, _AXIS_Y + 66), Pen(GREEN, 0.9, "6 2"))
        scheme.label([(across, _AXIS_Y + 78)], roman(number), colour=GREEN)
    _loads(scheme, shaft)
    scheme.diagrams(_SCHEME_HEIGHT, x, diagrams, corners)
    if len(shaft.loads.cases) > 1:
        return [scheme.canvas.figure(_("The shaft, and its diagrams for all directions of the reversing loads"))]
    return [scheme.canvas.figure(_("The shaft and its diagrams"))]


def _diagrams(solution: Solution, x: np.ndarray, right: np.ndarray) -> list[Diagram]:
    """Those that are not zero throughout. Reversing loads give a plane two curves, between which its moment lies."""
    moments = np.where(right, solution.moments(x, right=True), solution.moments(x, right=False))
    steady, swing = moments[0, 0], np.abs(moments[0, 1:]).sum(axis=0)
    diagrams = [
        Diagram(symbol, NM, np.array([mean + reach, mean - reach] if reach.any() else [mean]))
        for symbol, mean, reach in zip(("M_xy", "M_xz"), steady, swing, strict=True)
    ]
    diagrams.append(Diagram("M", NM, worst_resultant(moments)))
    diagrams.append(Diagram("T", NM, np.where(right, solution.torque(x, right=True), solution.torque(x, right=False))))
    if solution.shaft.lengths:
        diagrams.append(Diagram("w", MM, solution.deflection(x)))
    return [diagram for diagram in diagrams if diagram.symbol == "M" or diagram.curves.any()]


def _axes(scheme: Scheme) -> None:
    origin = (24.0, 32.0)
    for name, heading in (("x", 0.0), ("y", 90.0), ("z", _Z_HEADING)):
        scheme.canvas.arrow(origin, polar(origin, 19, heading), Pen(GREY, 0.7))
        x, y = polar(origin, 25, heading)
        scheme.canvas.text((x, y + 3), symbol=name, size=12, colour=GREY)
        scheme.reserve(x, y + 3)


def _pixels_per_diameter(solution: Solution) -> float:
    return float(min((RIGHT - LEFT) / solution.end[0, 0] / 2, _THICKEST / solution.diameters.max()))


def _radius_at(solution: Solution, x: float) -> float:
    if not solution.shaft.lengths:
        return 2.0
    return float(np.minimum(*solution.diameters_beside(np.array([[x]])))[0, 0]) * _pixels_per_diameter(solution)


def _body(scheme: Scheme, solution: Solution) -> None:
    canvas = scheme.canvas
    if not solution.shaft.lengths:
        canvas.line((LEFT, _AXIS_Y), (RIGHT, _AXIS_Y), Pen(width=3))
        return
    edges = [scheme.x(x) for x in (0, *solution.steps[0].tolist())]
    radii = (solution.diameters[0] * _pixels_per_diameter(solution)).tolist()
    for left, right, radius in zip(edges, edges[1:], radii, strict=False):
        canvas.rect((left, _AXIS_Y - radius), (right, _AXIS_Y + radius), THIN, METAL)
    canvas.line((LEFT - 8, _AXIS_Y), (RIGHT + 8, _AXIS_Y), AXIS)


def _loads(scheme: Scheme, shaft: Shaft) -> None:
    """The components on the axis. A reversing one is dashed, and its value has ±."""
    groups = [(name, actions, case.row > 0) for case in shaft.loads.cases for name, actions in case.actions.items()]
    drawn = [
        (name, action, reversing)
        for name, actions, reversing in (*groups, ("T", shaft.loads.torques, False))
        for action in actions
        if float(action.size)
    ]
    for name, action, reversing in sorted(drawn, key=lambda each: -abs(float(each[1].size)))[:MOST_DRAWN]:
        _load(scheme, name, action, reversing)


def _load(scheme: Scheme, name: str, action: Action, reversing: bool) -> None:
    canvas, size = scheme.canvas, float(action.size)
    x, y = at = (scheme.x(float(action.x)), _AXIS_Y)
    colour = RED if name.startswith("F") else AMBER
    pen = Pen(colour, 1.5, "4 2" if reversing else "")
    value = ("±" if reversing else "") + scheme.number(abs(size))
    places: list[Point]
    if name.startswith("F"):
        heading, length = {"F_y": (90.0, _ARROW), "F_z": (_Z_HEADING, _ARROW + 8), "F_x": (0.0, 44.0)}[name]
        far = polar(at, length, heading)
        canvas.arrow(*((at, far) if size > 0 else (far, at)), pen)
        level = {"F_y": far[1] - 5, "F_z": far[1] + 13, "F_x": y + 46}[name]
        across = far[0] + 6 * (name == "F_x")
        places = [(across, level + shift) for shift in (0, -13 if name == "F_y" else 13)]
    else:
        if name == "M_xy":
            canvas.turning_arrow(at, 28, *((30, 150) if size > 0 else (150, 30)), pen)
        else:
            _turn_in_depth(scheme, at, 0.0 if name == "M_xz" else 90.0, size > 0, pen)
        places = [(x + side, y - rise) for rise in (38, 51, 77, 90, -58) for side in (-54, 54)]
    unit = action.size.unit.render(canvas.lang)  # type: ignore[attr-defined]
    scheme.label(places, f"{value} {unit}", colour=colour, symbol=name)


def _turn_in_depth(scheme: Scheme, at: Point, heading: float, positive: bool, pen: Pen) -> None:
    """An arc that turns from the axis at `heading` towards z, seen obliquely."""
    first, depth = np.array(polar((0, 0), 27, heading)), np.array(polar((0, 0), 14, _Z_HEADING))
    angles = np.radians(np.linspace(-70, 200, 28) if positive else np.linspace(200, -70, 28))[:, None]
    points = at + first * np.cos(angles) + depth * np.sin(angles)
    scheme.canvas.polyline(points[:-1], pen)
    scheme.canvas.arrowhead(tuple(points[-3]), tuple(points[-1]), pen)
