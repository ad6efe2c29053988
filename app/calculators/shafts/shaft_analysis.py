"""A shaft in the solver's terms: both planes of every load case, and the worst of them at each place."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from app.calculators.shafts.arrays import Found, Stack, count_before, denoised, in_blocks, join, largest, pick
from app.calculators.shafts.extremes import combined, peak, smooth_peak, worst_resultant, worst_signs
from app.calculators.shafts.shaft_loads import ShaftLoads
from app.calculators.shafts.solver import UNIFORM, Loading, Stiffness, solve
from app.calculators.shafts.statics import MOST_WRITTEN_LOADS, SAME_PLACE, Action
from app.engine import Quantity
from app.engine.expression import Value

_MOST_WRITTEN_CASES = 4
_MOST_WRITTEN_SECTIONS = 20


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

    @property
    def reactions_written(self) -> bool:
        """Whether the sheet has room to work each load case out as by hand."""
        return len(self.places) <= MOST_WRITTEN_LOADS and len(self.loads.cases) <= _MOST_WRITTEN_CASES

    @property
    def moments_written(self) -> bool:
        return self.reactions_written and len(self.sections) <= _MOST_WRITTEN_SECTIONS

    def values(self) -> Iterator[Value]:
        for each in (*self.supports, *self.places, *self.sections, *self.lengths, *self.diameters, self.E):
            if each is not None:
                yield each.value
        for actions in (self.loads.torques, *(each for case in self.loads.cases for each in case.actions.values())):
            yield from (action.size.value for action in actions)


class Solution:
    """One block of variants, solved. Effects have the shape (variants, cases, 2 planes, places)."""

    def __init__(self, shaft: Shaft, stack: Stack) -> None:
        self.shaft, self._stack = shaft, stack
        self._rows = {id(x): row for row, x in enumerate(shaft.places)}
        self.supports, self.places, self.sections = map(self._stacked, (shaft.supports, shaft.places, shaft.sections))
        self.corners = np.sort(join(self.supports, self.places), axis=1)
        self.diameters, self.steps = self._stacked(shaft.diameters), np.cumsum(self._stacked(shaft.lengths), axis=1)
        stiffness, reach = UNIFORM, join(self.supports, self.places, self.sections)
        if shaft.E is not None:
            stiffness = Stiffness(self.steps[:, :-1], self._stacked([shaft.E]) * np.pi / 64 * (self.diameters**2) ** 2)
            reach = join(np.zeros((1, 1)), self.steps[:, -1:])
        self.start, self.end = reach.min(axis=1, keepdims=True), reach.max(axis=1, keepdims=True)
        loading = Loading(self.places, self._components("F_y", "F_z"), 1000 * self._components("M_xy", "M_xz"))
        self.bending = solve(self.supports, loading, stiffness)

    @property
    def reactions(self) -> np.ndarray:
        return _by_plane(self.bending.reactions)

    def moments(self, x: np.ndarray, *, right: bool) -> np.ndarray:
        return _by_plane(self.bending.moment(x, right=right) / 1000)

    def deflection(self, x: np.ndarray) -> np.ndarray:
        return worst_resultant(_by_plane(self.bending.deflection(x)))

    def slope(self, x: np.ndarray) -> np.ndarray:
        return worst_resultant(_by_plane(self.bending.slope(x)))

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

    def _stacked(self, quantities: Sequence[Quantity]) -> np.ndarray:
        return self._stack([each.value for each in quantities])

    def _components(self, *names: str) -> np.ndarray:
        return self._spread([case.actions[name] for case in self.shaft.loads.cases for name in names])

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
    return in_blocks(
        lambda stack: _findings(Solution(shaft, stack)), shaft.values(), 2 * len(shaft.loads.cases) * places
    )


def _findings(solution: Solution) -> Found:
    reactions, sections = solution.reactions, solution.sections
    signs = worst_signs(reactions)
    # Results by case are kept only while the cases are few: over a long sweep they would fill the memory.
    if solution.shaft.reactions_written:
        found = {"R_cases": reactions, "R_signs": signs}
    else:
        found = {"R_as_entered": reactions.sum(axis=1), "R": combined(reactions, signs)}
    found["R_x"] = solution.axial_reaction()[:, 0]

    # Each plane's moment is straight between loads, so the resultant peaks at one of them or at a support.
    corners = solution.corners
    sides = [worst_resultant(solution.moments(corners, right=right)) for right in (False, True)]
    found["x_M_max"], found["M_max"] = peak(corners, np.maximum(*sides))
    if sections.size:
        found |= _at_sections(solution)
    if solution.shaft.E is not None:
        borders = join(solution.start, np.sort(solution.supports, axis=1), solution.end)
        found["x_w_max"], found["w_max"] = smooth_peak(solution.deflection, borders)
        found["theta"] = solution.slope(solution.supports)
        found["bore"] = np.minimum(*solution.diameters_beside(solution.supports))
        if sections.size:
            beside = solution.diameters_beside(sections)
            found["d"], found["D"] = np.minimum(*beside), np.maximum(*beside)
            found["w"], found["theta_section"] = solution.deflection(sections), solution.slope(sections)
    return found


def _at_sections(solution: Solution) -> Found:
    x = _snapped(solution.sections, solution.corners)
    left, right = solution.moments(x, right=False), solution.moments(x, right=True)
    past = worst_resultant(right) > worst_resultant(left) * (1 + 1e-9)
    moments = np.where(past[:, None, None], right, left)
    signs = worst_signs(moments)
    torque = _larger(solution.torque(x, right=False), solution.torque(x, right=True))
    axial = _larger(solution.axial_force(x, right=False), solution.axial_force(x, right=True))
    found = {"past": past, "M_signs": signs} if solution.shaft.moments_written else {"M": combined(moments, signs)}
    return found | {"T": np.abs(torque), "N": axial}


def _snapped(x: np.ndarray, corners: np.ndarray) -> np.ndarray:
    """A section that misses a load by round-off, as a linked position may, must still see both sides of its jump."""
    behind = pick(corners, np.maximum(count_before(corners, x + SAME_PLACE, inclusive=True) - 1, 0))
    return np.where(np.abs(behind - x) <= SAME_PLACE, behind, x)


def _by_plane(effects: np.ndarray) -> np.ndarray:
    return effects.reshape(len(effects), -1, 2, effects.shape[-1])


def _to_the_left(places: np.ndarray, sizes: np.ndarray, x: np.ndarray, inclusive: bool) -> np.ndarray:
    order = np.argsort(places, axis=1)
    sums = join(np.zeros((1, 1, 1)), np.cumsum(pick(sizes, order), axis=-1))
    return np.asarray(denoised(pick(sums, count_before(pick(places, order), x, inclusive=inclusive)), largest(sizes)))


def _worst_sum(cases: np.ndarray) -> np.ndarray:
    """The steady case, with every reversing one adding to it."""
    return np.asarray(cases[:, 0] + np.where(cases[:, 0] < 0, -1, 1) * np.abs(cases[:, 1:]).sum(axis=1))


def _larger(one: np.ndarray, other: np.ndarray) -> np.ndarray:
    return np.where(np.abs(other) > np.abs(one), other, one)
