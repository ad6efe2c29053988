"""A shaft in the solver's terms: both planes of every load case, and the worst of them at each place."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from app.calculators.shafts.arrays import Found, Stack, count_before, denoised, in_blocks, join, largest, pick
from app.calculators.shafts.extremes import (
    combined,
    first_peak,
    peak,
    smooth_peak,
    span_peaks,
    worst_resultant,
    worst_signs,
)
from app.calculators.shafts.shaft_loads import ShaftLoads
from app.calculators.shafts.solver import HINGED, UNIFORM, Clamps, Loading, Stiffness, solve
from app.calculators.shafts.statics import MOST_WRITTEN_LOADS, SAME_PLACE, Action, Distributed
from app.engine import Expr, Quantity
from app.engine.budget import checkpoint
from app.engine.expression import Value

_MOST_WRITTEN_CASES = 4
_MOST_WRITTEN_SECTIONS = 20
_EFFECTS_AT_ONCE = 100_000
# A keyway takes about this much of the section modulus in bending, whatever the diameter.
_KEYWAY_GAIN = 1.15


@dataclass(frozen=True, slots=True)
class Shaft:
    supports: list[Quantity]
    axial_support: int
    places: list[Quantity]  # Of the rows of loads.
    loads: ShaftLoads
    sections: list[Quantity]
    lengths: list[Quantity]
    diameters: list[Quantity]
    E: Quantity | None
    clamps: Clamps = HINGED
    hubs: Sequence[int] = ()  # The numbers of the rows whose torque passes through a key.

    @property
    def distributed(self) -> list[Distributed]:
        return [load for plane in self.loads.distributed.values() for load in plane.values()]

    @property
    def reactions_written(self) -> bool:
        """Whether the sheet has room to work each load case out as by hand."""
        loads = len(self.places) + len(self.distributed)
        return loads <= MOST_WRITTEN_LOADS and len(self.loads.every_case) <= _MOST_WRITTEN_CASES

    @property
    def moments_written(self) -> bool:
        return self.reactions_written and len(self.sections) <= _MOST_WRITTEN_SECTIONS

    def values(self) -> Iterator[Value]:
        for each in (*self.supports, *self.places, *self.sections, *self.lengths, *self.diameters, self.E):
            if each is not None:
                yield each.value
        yield from (torque.size.value for torque in self.loads.torques)
        for case in self.loads.every_case:
            yield from (action.size.value for actions in case.actions.values() for action in actions)
        yield from (each.value for load in self.distributed for each in (load.q, load.start, load.end))


class Solution:
    """One block of variants, solved. Effects have the shape (variants, cases, 2 planes, places).

    The cases of unknown direction come last; `directed` and `turning` part them from the rest.
    """

    def __init__(self, shaft: Shaft, stack: Stack) -> None:
        self.shaft, self._stack = shaft, stack
        self._rows = {id(x): row for row, x in enumerate(shaft.places)}
        self.supports, self.places, self.sections = map(self._stacked, (shaft.supports, shaft.places, shaft.sections))
        self.hubs = self._stacked([shaft.places[row - 1] for row in shaft.hubs])
        edges = self._stacked([x for load in shaft.distributed for x in (load.start, load.end)])
        self.corners = np.sort(join(self.supports, self.places, edges), axis=1)
        self.diameters, self.steps = self._stacked(shaft.diameters), np.cumsum(self._stacked(shaft.lengths), axis=1)
        stiffness, reach = UNIFORM, join(self.corners, self.sections)
        if shaft.E is not None:
            stiffness = Stiffness(self.steps[:, :-1], self._stacked([shaft.E]) * np.pi / 64 * (self.diameters**2) ** 2)
            reach = join(np.zeros((1, 1)), self.steps[:, -1:])
        self.start, self.end = reach.min(axis=1, keepdims=True), reach.max(axis=1, keepdims=True)
        loading = Loading(self.places, self._components("F_y", "F_z"), 1000 * self._components("M_xy", "M_xz"))
        self.bending = solve(self.supports, self._with_distributed(loading, edges), stiffness, shaft.clamps)

    @property
    def reactions(self) -> np.ndarray:
        return _by_plane(self.bending.reactions)

    @property
    def couples(self) -> np.ndarray:
        return _by_plane(self.bending.couples / 1000)

    def directed(self, effects: np.ndarray) -> np.ndarray:
        return effects[:, : len(self.shaft.loads.cases)]

    def turning(self, effects: np.ndarray) -> np.ndarray:
        """What the forces of unknown direction add at worst: each can line up with the resultant of all the rest."""
        return np.asarray(np.abs(effects[:, len(self.shaft.loads.cases) :, 0]).sum(axis=1))

    def worst(self, effects: np.ndarray) -> np.ndarray:
        resultant = worst_resultant(self.directed(effects))
        return resultant + self.turning(effects) if self.shaft.loads.turning else resultant

    def moments(self, x: np.ndarray, *, right: bool) -> np.ndarray:
        return _by_plane(self.bending.moment(x, right=right) / 1000)

    def worst_moment(self, x: np.ndarray, *, right: bool = True) -> np.ndarray:
        """A few places at a time: hundreds of cases at thousands of places would fill the memory."""
        size, parts = max(_EFFECTS_AT_ONCE // len(self.shaft.loads.every_case), 1), []
        for start in range(0, x.shape[1], size):
            checkpoint()
            parts.append(self.worst(self.moments(x[:, start : start + size], right=right)))
        return join(*parts)

    def deflection(self, x: np.ndarray) -> np.ndarray:
        return self.worst(_by_plane(self.bending.deflection(x)))

    def slope(self, x: np.ndarray) -> np.ndarray:
        return self.worst(_by_plane(self.bending.slope(x)))

    def torque(self, x: np.ndarray, *, right: bool) -> np.ndarray:
        """The sum of the torques to the left. What rounding leaves over ends at the last of them."""
        torques = self._spread([self.shaft.loads.torques])
        beyond = _to_the_left(self.places, (torques != 0).astype(float), x, right)
        return np.where(
            beyond == (torques != 0).sum(-1, keepdims=True), 0, _to_the_left(self.places, torques, x, right)
        )[:, 0]

    def axial_reaction(self) -> np.ndarray:
        return _worst_sum(-self._components("F_x").sum(axis=-1, keepdims=True))

    def axial_force(self, x: np.ndarray, *, right: bool) -> np.ndarray:
        """Tension is positive."""
        forces = self._components("F_x")
        places = join(self.places, self.supports[:, self.shaft.axial_support, None])
        return _worst_sum(-_to_the_left(places, join(forces, -forces.sum(axis=-1, keepdims=True)), x, right))

    def diameters_beside(self, x: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        left, right = (
            pick(self.diameters, count_before(self.steps[:, :-1], x + shift, inclusive=True))
            for shift in (-SAME_PLACE, SAME_PLACE)
        )
        return left, right

    def _with_distributed(self, loading: Loading, edges: np.ndarray) -> Loading:
        """They are steady, so they load the two planes of the first case."""
        if not edges.size:
            return loading
        planes = [plane for plane, loads in enumerate(self.shaft.loads.distributed.values()) for _load in loads]
        sizes = self._stack([sign * load.q.value for load in self.shaft.distributed for sign in (1, -1)])
        jumps = np.zeros((len(sizes), loading.force.shape[1], edges.shape[1]))
        jumps[:, np.repeat(planes, 2), np.arange(edges.shape[1])] = sizes
        at_points, at_edges = np.zeros((1, 1, self.places.shape[1])), np.zeros((1, 1, edges.shape[1]))
        force, couple = (join(each, at_edges) for each in loading[1:3] if each is not None)
        return Loading(join(self.places, edges), force, couple, join(at_points, jumps))

    def _stacked(self, quantities: Sequence[Expr]) -> np.ndarray:
        return self._stack([each.value for each in quantities])

    def _components(self, *names: str) -> np.ndarray:
        return self._spread([case.actions[name] for case in self.shaft.loads.every_case for name in names])

    def _spread(self, groups: Sequence[Sequence[Action]]) -> np.ndarray:
        """As (variants, groups, rows of loads)."""
        sizes = self._stack([action.size.value for group in groups for action in group])
        spread = np.zeros((len(sizes), len(groups), len(self._rows)))
        numbers = [number for number, group in enumerate(groups) for _action in group]
        spread[:, numbers, [self._rows[id(action.x)] for group in groups for action in group]] = sizes
        return spread


def analyse(shaft: Shaft) -> Found:
    """Every number that the sheet takes from the solver. Variants, if any, are the last axis."""
    places = len(shaft.places) + len(shaft.lengths) + len(shaft.sections) + 25 * len(shaft.supports)
    if shaft.distributed:
        places += 25 * (len(shaft.places) + 2 * len(shaft.distributed))
    elements = 2 * len(shaft.loads.every_case) * places
    return in_blocks(lambda stack: _findings(Solution(shaft, stack)), shaft.values(), elements)


def _findings(solution: Solution) -> Found:
    shaft, reactions, sections = solution.shaft, solution.reactions, solution.sections
    directed = solution.directed(reactions)
    signs = worst_signs(directed)
    # Results by case are kept only while the cases are few: over a long sweep they would fill the memory.
    if shaft.reactions_written:
        found = {"R_cases": reactions, "R_signs": signs, "couples": solution.couples}
    else:
        found = {"R_as_entered": directed.sum(axis=1), "R": combined(directed, signs)}
        found["R_turning"] = solution.turning(reactions)
    found["R_x"] = solution.axial_reaction()[:, 0]
    if any(shaft.clamps):
        found["M_clamp"] = solution.worst(solution.couples)

    # Without distributed loads each plane's moment is straight between corners, so the resultant peaks at one.
    corners = solution.corners
    if shaft.distributed:
        crests = span_peaks(solution.worst_moment, corners)[0]
        corners = np.sort(join(corners, crests), axis=1)
    places = join(corners, _snapped(solution.steps[:, :-1], corners))
    moments = np.maximum(*(solution.worst_moment(places, right=right) for right in (False, True)))
    found["x_M_max"], found["M_max"] = peak(corners, moments[:, : corners.shape[1]])
    found |= _dangerous_section(solution, places, moments)
    if sections.size:
        found |= _at_sections(solution)
    if shaft.E is not None:
        borders = join(solution.start, np.sort(solution.supports, axis=1), solution.end)
        found["x_w_max"], found["w_max"] = smooth_peak(solution.deflection, borders)
        found["theta"] = solution.slope(solution.supports)
        found["bore"] = np.minimum(*solution.diameters_beside(solution.supports))
        found["hub"] = np.minimum(*solution.diameters_beside(solution.hubs))
        if sections.size:
            found["d"] = np.minimum(*solution.diameters_beside(sections))
            found["w"], found["theta_section"] = solution.deflection(sections), solution.slope(sections)
    return found


def _dangerous_section(solution: Solution, places: np.ndarray, moments: np.ndarray) -> Found:
    """Of the supports, loads and steps, the one with the largest equivalent stress."""
    torques = np.abs(_larger(solution.torque(places, right=False), solution.torque(places, right=True)))
    keyed = (np.abs(places[..., None] - solution.hubs[:, None]) <= SAME_PLACE).any(axis=-1)
    stress = np.sqrt(moments**2 + 0.75 * torques**2) * np.where(keyed, _KEYWAY_GAIN, 1)
    if solution.shaft.lengths:
        diameters = np.minimum(*solution.diameters_beside(places))
        stress = stress / (diameters * diameters * diameters)
    worst = first_peak(stress)
    x = pick(places, worst)
    axial = _larger(solution.axial_force(x, right=False), solution.axial_force(x, right=True))
    found = {"x_d": x, "M_d": pick(moments, worst), "T_d": pick(torques, worst), "N_d": axial}
    if solution.shaft.lengths:
        found["d_d"] = pick(diameters, worst)
    return {name: each[:, 0] for name, each in found.items()} | {"T_max": torques.max(axis=1)}


def _at_sections(solution: Solution) -> Found:
    x = _snapped(solution.sections, solution.corners)
    left, right = solution.moments(x, right=False), solution.moments(x, right=True)
    past = solution.worst(right) > solution.worst(left) * (1 + 1e-9)
    moments = np.where(past[:, None, None], right, left)
    signs = worst_signs(solution.directed(moments))
    torque = _larger(solution.torque(x, right=False), solution.torque(x, right=True))
    axial = _larger(solution.axial_force(x, right=False), solution.axial_force(x, right=True))
    if solution.shaft.moments_written:
        found = {"past": past, "M_signs": signs}
    else:
        found = {"M": combined(solution.directed(moments), signs), "M_turning": solution.turning(moments)}
    return found | {"T": np.abs(torque), "N": axial}


def _snapped(x: np.ndarray, corners: np.ndarray) -> np.ndarray:
    """A section that misses a load by round-off, as a linked position may, must still see both sides of its jump."""
    behind = pick(corners, np.maximum(count_before(corners, x + SAME_PLACE, inclusive=True) - 1, 0))
    return np.where(np.abs(behind - x) <= SAME_PLACE, behind, x)


def _by_plane(effects: np.ndarray) -> np.ndarray:
    return effects.reshape(len(effects), effects.shape[1] // 2, 2, effects.shape[-1])


def _to_the_left(places: np.ndarray, sizes: np.ndarray, x: np.ndarray, inclusive: bool) -> np.ndarray:
    order = np.argsort(places, axis=1)
    sums = join(np.zeros((1, 1, 1)), np.cumsum(pick(sizes, order), axis=-1))
    return np.asarray(denoised(pick(sums, count_before(pick(places, order), x, inclusive=inclusive)), largest(sizes)))


def _worst_sum(cases: np.ndarray) -> np.ndarray:
    """The steady case, with every reversing one adding to it."""
    return np.asarray(cases[:, 0] + np.where(cases[:, 0] < 0, -1, 1) * np.abs(cases[:, 1:]).sum(axis=1))


def _larger(one: np.ndarray, other: np.ndarray) -> np.ndarray:
    return np.where(np.abs(other) > np.abs(one), other, one)
