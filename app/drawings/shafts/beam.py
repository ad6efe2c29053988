"""The beam with its supports and loads, and under it the diagrams or their envelopes."""

import numpy as np

from app.calculators.shafts.arrays import join, stack
from app.calculators.shafts.beam_analysis import Beam, Distributed, Solution
from app.drawings.canvas import LOAD, METAL, OUTLINE, RED, Figure, Pen
from app.drawings.shafts.diagrams import DIAGRAM_HEIGHT, LEFT, MOST_DRAWN, RIGHT, Diagram, Scheme, stations
from app.engine import Sheet, _
from app.engine.units import MM, N_PER_MM, NM, N

_TOP, _BOTTOM = 86.0, 94.0
_SCHEME_HEIGHT = 152.0
_LIGHT_LOAD = Pen(RED, 0.7)


def draw(sheet: Sheet, lang: str) -> list[Figure]:
    beam: Beam = sheet.data["beam"]
    length, shift = float(beam.length), float(sheet.data["found"].get("shift", 0))
    forces = [
        (round(float(force.x) + shift, 6) if shift else float(force.x), float(force.size)) for force in beam.forces
    ]
    forces = [(x, size) for x, size in forces if 0 <= x <= length]
    edges = [float(x) for load in beam.distributed for x in (load.start, load.end)]
    corners = sorted({*map(float, beam.supports), *(x for x, _size in forces), *edges})
    peaks = [sheet[name] for name in ("x_M_max", "x_w_max") if name in sheet.values]
    x, right = stations(0, length, [*corners, *peaks])
    with np.errstate(all="ignore"):
        diagrams = _diagrams(sheet, Solution(beam, stack), x[None], right)

    scheme = Scheme(lang, _SCHEME_HEIGHT + DIAGRAM_HEIGHT * len(diagrams), 0, length)
    scheme.guides(corners, _BOTTOM)
    scheme.canvas.rect((LEFT, _TOP), (RIGHT, _BOTTOM), OUTLINE, METAL)
    for index, support in enumerate(beam.supports):
        scheme.support(index, float(support), _BOTTOM, fixed=index == 0)
    scheme.chain([0, *corners, length], _SCHEME_HEIGHT - 8)
    for place, size in forces[:MOST_DRAWN]:
        ends = (scheme.x(place), _TOP - 56), (scheme.x(place), _TOP)
        scheme.canvas.arrow(*(ends if size >= 0 else ends[::-1]), LOAD)
        scheme.reserve(ends[0][0], _TOP - 33)
        levels = [(ends[0][0], ends[0][1] - rise) for rise in (5, 18)]
        scheme.label(levels, f"{scheme.number(abs(size))} {N.render(lang)}", symbol="F", colour=RED)
    for number, load in enumerate(beam.distributed[:MOST_DRAWN]):
        _distributed(scheme, load, _TOP - 14 - 7 * (number % 3))
    scheme.diagrams(_SCHEME_HEIGHT, x, diagrams, beam.supports if beam.travelling else corners)
    if beam.travelling:
        return [scheme.canvas.figure(_("The beam with its loads at their worst, and the envelopes of its diagrams"))]
    return [scheme.canvas.figure(_("The beam and its diagrams"))]


def _diagrams(sheet: Sheet, solution: Solution, x: np.ndarray, right: np.ndarray) -> list[Diagram]:
    if solution.beam.travelling:
        found = sheet.data["found"]
        shifts = join(solution.travel()[0], np.array([[found["shift"], found["sagging_shift"]]]))
        effects = solution.along(shifts, lambda bending, _count: join(bending.moment(x), bending.deflection(x)))[0]
        moments, sags = np.split(np.array([effects.max(axis=1), effects.min(axis=1)]), 2, axis=1)
        diagrams = []
    else:
        bending = solution.bending()
        moments, sags = bending.moment(x)[0], bending.deflection(x)[0]
        diagrams = [Diagram("Q", N, np.where(right, bending.shear(x, right=True), bending.shear(x, right=False))[0])]
    diagrams.append(Diagram("M", NM, moments / 1000))
    if sheet.values.get("EIw"):
        diagrams.append(Diagram("w", MM, sags * sheet["w_max"] / sheet["EIw"]))
    return diagrams


def _distributed(scheme: Scheme, load: Distributed, level: float) -> None:
    canvas, q = scheme.canvas, float(load.q)
    left, right = scheme.x(float(load.start)), scheme.x(float(load.end))
    canvas.line((left, level), (right, level), _LIGHT_LOAD)
    tail, tip, barb = (level, _TOP, -6) if q >= 0 else (_TOP, level, 6)
    across = np.linspace(left, right, int((right - left) / 22) + 2)
    canvas.path("".join(f"M{x:.1f} {tail:g}V{tip:g}l-1.5 {barb}h3l-1.5 {-barb}" for x in across), _LIGHT_LOAD, RED)
    places = [(left + (right - left) * share, _TOP - 33) for share in (0.2, 0.5, 0.8, 0.35, 0.65, 0.05, 0.95)]
    scheme.label(places, f"{scheme.number(abs(q))} {N_PER_MM.render(canvas.lang)}", symbol="q", colour=RED)
