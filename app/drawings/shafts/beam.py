"""The beam with its supports and loads, and under it the diagrams or their envelopes."""

from collections.abc import Sequence

import numpy as np

from app.calculators.shafts.arrays import join, stack
from app.calculators.shafts.beam_analysis import Beam, Solution
from app.calculators.shafts.solver import Bending
from app.calculators.shafts.statics import Action, Distributed, acting, built_in
from app.drawings.canvas import AMBER, LOAD, METAL, OUTLINE, RED, Figure, Pen
from app.drawings.shafts.diagrams import DIAGRAM_HEIGHT, LEFT, MOST_DRAWN, RIGHT, Diagram, Scheme, stations
from app.engine import Sheet, _
from app.engine.units import MM, N_PER_MM, NM, N

_TOP, _BOTTOM = 86.0, 94.0
_AXIS_Y = (_TOP + _BOTTOM) / 2
_SCHEME_HEIGHT = 152.0


def draw(sheet: Sheet, lang: str) -> list[Figure]:
    beam: Beam = sheet.data["beam"]
    length, shift = float(beam.length), float(sheet.data["found"].get("shift", 0))
    forces, couples = (_on_beam(actions, shift, length) for actions in (beam.forces, beam.couples))
    edges = [float(x) for load in beam.distributed for x in (load.start, load.end)]
    corners = sorted({*map(float, beam.supports), *(x for x, _size in (*forces, *couples)), *edges})
    peaks = [sheet[name] for name in ("x_M_max", "x_w_max") if name in sheet.values]
    x, right = stations(0, length, [*corners, *peaks])
    with np.errstate(all="ignore"):
        diagrams = _diagrams(sheet, Solution(beam, stack), x[None], right)

    scheme = Scheme(lang, _SCHEME_HEIGHT + DIAGRAM_HEIGHT * len(diagrams), 0, length)
    scheme.guides(corners, _BOTTOM)
    scheme.canvas.rect((LEFT, _TOP), (RIGHT, _BOTTOM), OUTLINE, METAL)
    scheme.supports([(float(x), _BOTTOM) for x in beam.supports], built_in(beam.supports, beam.clamps), 0, _AXIS_Y)
    scheme.chain([0, *corners, length], _SCHEME_HEIGHT - 8)
    for place, size in forces[:MOST_DRAWN]:
        ends = (scheme.x(place), _TOP - 56), (scheme.x(place), _TOP)
        scheme.canvas.arrow(*(ends if size >= 0 else ends[::-1]), LOAD)
        scheme.reserve(ends[0][0], _TOP - 33)
        levels = [(ends[0][0], ends[0][1] - rise) for rise in (5, 18)]
        scheme.label(levels, f"{scheme.number(abs(size))} {N.render(lang)}", symbol="F", colour=RED)
    for place, size in couples[:MOST_DRAWN]:
        across = scheme.x(place)
        scheme.canvas.turning_arrow((across, _AXIS_Y), 24, *((-50, 150) if size > 0 else (230, 30)), Pen(AMBER, 1.5))
        levels = [(across + side, _TOP - rise) for rise in (30, 46, 62) for side in (0, 52, -52)]
        scheme.label(levels, f"{scheme.number(abs(size))} {NM.render(lang)}", symbol="M", colour=AMBER)
    for number, load in enumerate(beam.distributed[:MOST_DRAWN]):
        _distributed(scheme, load, 14 + 7 * (number % 3))
    scheme.diagrams(_SCHEME_HEIGHT, x, diagrams, beam.supports if beam.travelling else corners)
    if beam.travelling:
        return [scheme.canvas.figure(_("The beam with its loads at their worst, and the envelopes of its diagrams"))]
    return [scheme.canvas.figure(_("The beam and its diagrams"))]


def _on_beam(actions: Sequence[Action], shift: float, length: float) -> list[tuple[float, float]]:
    moved = [
        (round(float(each.x) + shift, 6) if shift else float(each.x), float(each.size)) for each in acting(actions)
    ]
    return [(x, size) for x, size in moved if 0 <= x <= length]


def _diagrams(sheet: Sheet, solution: Solution, x: np.ndarray, right: np.ndarray) -> list[Diagram]:
    def moment(bending: Bending) -> np.ndarray:
        return np.where(right, bending.moment(x, right=True), bending.moment(x, right=False))

    if solution.beam.travelling:
        found = sheet.data["found"]
        shifts = join(solution.travel()[0], np.array([[found["shift"], found["sagging_shift"]]]))
        effects = solution.along(shifts, lambda bending, _count: join(moment(bending), bending.deflection(x)))[0]
        moments, sags = np.split(np.array([effects.max(axis=1), effects.min(axis=1)]), 2, axis=1)
        diagrams = []
    else:
        bending = solution.bending()
        moments, sags = moment(bending)[0], bending.deflection(x)[0]
        diagrams = [Diagram("Q", N, np.where(right, bending.shear(x, right=True), bending.shear(x, right=False))[0])]
    diagrams.append(Diagram("M", NM, moments / 1000))
    if sheet.values.get("EIw"):
        diagrams.append(Diagram("w", MM, sags * sheet["w_max"] / sheet["EIw"]))
    return diagrams


def _distributed(scheme: Scheme, load: Distributed, height: float) -> None:
    sizes = [float(load.q), float(load.q if load.q_end is None else load.q_end)]
    scale = (height if load.q_end is None else 28) / (max(map(abs, sizes)) or 1)
    scheme.comb([float(load.start), float(load.end)], _TOP, [q * scale for q in sizes])
    left, right = scheme.x(float(load.start)), scheme.x(float(load.end))
    places = [(left + (right - left) * share, _TOP - 33) for share in (0.2, 0.5, 0.8, 0.35, 0.65, 0.05, 0.95)]
    numbers = "…".join(scheme.number(q) for q in sizes) if load.q_end is not None else scheme.number(abs(sizes[0]))
    scheme.label(places, f"{numbers} {N_PER_MM.render(scheme.canvas.lang)}", symbol="q", colour=RED)
