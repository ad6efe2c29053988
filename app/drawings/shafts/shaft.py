"""The shaft with its supports and loads, and under it the diagrams, all to one scale along x."""

import numpy as np

from app.calculators.shafts.arrays import stack
from app.calculators.shafts.shaft_analysis import Shaft, Solution
from app.calculators.shafts.shaft_planes import roman
from app.calculators.shafts.statics import Action, built_in
from app.drawings.canvas import AMBER, AXIS, GREEN, GREY, METAL, PALE_BLUE, RED, THIN, Figure, Pen, Point, polar
from app.drawings.shafts.diagrams import DIAGRAM_HEIGHT, LEFT, LIGHT_LOAD, MOST_DRAWN, RIGHT, Diagram, Scheme, stations
from app.engine import Sheet, _
from app.engine.units import MM, N_PER_MM, NM

_AXIS_Y = 104.0
_SCHEME_HEIGHT = 212.0
_THICKEST = 20.0
_ARROW = 58.0
# The z axis is drawn towards the viewer, down and to the left.
_Z_HEADING = 225.0
# The upper half of each kind of wheel, as offsets along the axis and above the shaft.
_OUTLINES = {
    "gear": [(-6, 20), (6, 20)],
    "bevel": [(-7, 22), (7, 11)],
    "worm": [(-12, 4), (-8, 13), (-4, 4), (0, 13), (4, 4), (8, 13), (12, 4)],
    "pulley": [(-9, 20), (-5, 20), (-2, 12), (2, 12), (5, 20), (9, 20)],
    "sprocket": [(-7, 6), (-3, 6), (-3, 17), (0, 23), (3, 17), (3, 6), (7, 6)],
    "coupling": [(-12, 5), (-5, 5), (-5, 16), (0, 16), (0, 0), (0, 16), (5, 16), (5, 5), (12, 5)],
}


def draw(sheet: Sheet, lang: str) -> list[Figure]:
    shaft: Shaft = sheet.data["shaft"]
    with np.errstate(all="ignore"):
        solution = Solution(shaft, stack)
        start, end = float(solution.start[0, 0]), float(solution.end[0, 0])
        corners = sorted(set(solution.corners[0].tolist()))
        x, right = stations(
            start, end, [*corners, *(sheet[name] for name in ("x_M_max", "x_w_max") if name in sheet.values)]
        )
        diagrams = _diagrams(solution, x[None], right)
    scheme = Scheme(lang, _SCHEME_HEIGHT + DIAGRAM_HEIGHT * len(diagrams), start, end)
    scheme.guides(corners, _AXIS_Y)
    _axes(scheme)
    _wheels(scheme, sheet, solution)
    _body(scheme, solution)
    undersides = [(float(x), _AXIS_Y + _radius_at(solution, float(x))) for x in shaft.supports]
    scheme.supports(undersides, built_in(shaft.supports, shaft.clamps), shaft.axial_support, _AXIS_Y)
    scheme.chain([start, *corners, end], _SCHEME_HEIGHT - 8)
    for number, section in enumerate(shaft.sections[:MOST_DRAWN], 1):
        across = scheme.x(float(section))
        scheme.canvas.line((across, _AXIS_Y - 26), (across, _AXIS_Y + 66), Pen(GREEN, 0.9, "6 2"))
        scheme.label([(across, _AXIS_Y + 78)], roman(number), colour=GREEN)
    _loads(scheme, shaft)
    _distributed(scheme, solution)
    scheme.diagrams(_SCHEME_HEIGHT, x, diagrams, corners)
    if shaft.loads.turning:
        return [scheme.canvas.figure(_("The shaft, and its diagrams with the force of unknown direction at its worst"))]
    if len(shaft.loads.cases) > 1:
        return [scheme.canvas.figure(_("The shaft, and its diagrams for all directions of the reversing loads"))]
    return [scheme.canvas.figure(_("The shaft and its diagrams"))]


def _diagrams(solution: Solution, x: np.ndarray, right: np.ndarray) -> list[Diagram]:
    """Those that are not zero throughout. Reversing loads give a plane two curves, between which its moment lies."""
    moments = np.where(right, solution.moments(x, right=True), solution.moments(x, right=False))
    steady, swing = moments[0, 0], np.abs(solution.directed(moments)[0, 1:]).sum(axis=0)
    diagrams = [
        Diagram(symbol, NM, np.array([mean + reach, mean - reach] if reach.any() else [mean]))
        for symbol, mean, reach in zip(("M_xy", "M_xz"), steady, swing, strict=True)
    ]
    diagrams.append(Diagram("M_c", NM, solution.turning(moments)))
    diagrams.append(Diagram("M", NM, solution.worst(moments)))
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


def _wheels(scheme: Scheme, sheet: Sheet, solution: Solution) -> None:
    """A sign for what sits on the shaft, not to scale."""
    canvas = scheme.canvas
    for row in sheet.inputs.read("loads")[:MOST_DRAWN]:
        if row.kind not in _OUTLINES:
            continue
        x, hub = scheme.x(float(row.x)), _radius_at(solution, float(row.x))
        # The axial force pushes a bevel gear away from its apex.
        flip = -1 if row.kind == "bevel" and row.F_a is not None and float(row.F_a) > 0 else 1
        for side in (-1, 1):
            outline = [(x + flip * along, _AXIS_Y + side * (hub + rise)) for along, rise in _OUTLINES[row.kind]]
            canvas.polygon([(outline[0][0], _AXIS_Y), *outline, (outline[-1][0], _AXIS_Y)], THIN, PALE_BLUE)


def _distributed(scheme: Scheme, solution: Solution) -> None:
    for axis, loads in solution.shaft.loads.distributed.items():
        for load in list(loads.values())[:MOST_DRAWN]:
            q, ends = float(load.q), [float(load.start), float(load.end)]
            middle, radius = scheme.x(sum(ends) / 2), _radius_at(solution, sum(ends) / 2)
            if axis == "y":
                scheme.comb(ends, _AXIS_Y - radius, [-16 * np.sign(q)] * 2)
            else:
                scheme.comb(ends, _AXIS_Y, [-26 * np.sign(q)] * 2, lean=0.7)
            level = _AXIS_Y - radius - 22 if axis == "y" else _AXIS_Y + 34
            places = [(middle + shift, level + rise) for rise in (0, -13) for shift in (0, -60, 60)]
            text = f"{scheme.number(abs(q))} {N_PER_MM.render(scheme.canvas.lang)}"
            scheme.label(places, text, colour=RED, symbol=f"q_{axis}")


def _loads(scheme: Scheme, shaft: Shaft) -> None:
    """The components on the axis. A reversing one is dashed, and its value has ±."""
    groups = [(name, actions, case.row > 0) for case in shaft.loads.cases for name, actions in case.actions.items()]
    groups += [("F_c", case.actions["F_y"], True) for case in shaft.loads.turning]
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
    value = ("±" if reversing and name != "F_c" else "") + scheme.number(abs(size))
    places: list[Point]
    if name == "F_c":
        canvas.arrow((x, y - _ARROW), at, pen)
        canvas.polyline(
            [(x + 9 * np.cos(turn), y - _ARROW + 14 + 3.5 * np.sin(turn)) for turn in np.linspace(0, 6.3)], LIGHT_LOAD
        )
        places = [(x, y - _ARROW - rise) for rise in (5, 18)]
    elif name.startswith("F"):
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
