"""A beam in the solver's terms, with its loads at rest or travelling. Its stiffness EI is 1: the sheet divides."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from app.calculators.shafts.arrays import Found, Stack, in_blocks, join, pick
from app.calculators.shafts.extremes import closer, peak, smooth_peak
from app.calculators.shafts.solver import Bending, Loading, solve
from app.calculators.shafts.statics import SAME_PLACE, Action
from app.engine import Expr
from app.engine.expression import Value

# A load this far past an end has just rolled off, mm.
_JUST_OFF = 1e-3
_POSITIONS_AT_ONCE = 200


class Distributed(NamedTuple):
    q: Expr
    start: Expr
    end: Expr


@dataclass(frozen=True, slots=True)
class Beam:
    """Loads are positive downwards."""

    length: Expr
    supports: Sequence[Expr]
    forces: list[Action]
    distributed: list[Distributed]
    travelling: bool
    stays_on: bool

    def values(self) -> Iterator[Value]:
        yield from (each.value for each in (self.length, *self.supports))
        yield from (each.value for force in self.forces for each in (force.x, force.size))
        yield from (each.value for load in self.distributed for each in load)


class Solution:
    """One block of variants. A `shift` moves all point loads; each variant's shifts are solved as further variants."""

    def __init__(self, beam: Beam, stack: Stack) -> None:
        self.beam = beam
        self.length, self.supports = stack([beam.length.value]), stack([x.value for x in beam.supports])
        self.places = stack([force.x.value for force in beam.forces])
        self.forces = stack([force.size.value for force in beam.forces])
        self.edges = stack([x.value for load in beam.distributed for x in (load.start, load.end)])
        self.jumps = stack([sign * load.q.value for load in beam.distributed for sign in (-1, 1)])
        self.borders = join(np.zeros((1, 1)), np.sort(self.supports, axis=1), self.length)
        self.variants = max(map(len, (self.borders, self.places, self.forces, self.edges, self.jumps)))

    def bending(self, shifts: np.ndarray | None = None) -> Bending:
        count, places, forces = 1, self.places, self.forces
        if shifts is not None:
            count = shifts.shape[1]
            places, length = _repeated(places, count) + shifts.reshape(-1, 1), _repeated(self.length, count)
            on_beam = (places >= -SAME_PLACE) & (places <= length + SAME_PLACE)
            places, forces = np.clip(places, 0, length), _repeated(forces, count) * on_beam
        edges, jumps = _repeated(self.edges, count), _repeated(self.jumps, count)
        loading = Loading(
            join(places, edges),
            join(-forces, np.zeros((1, edges.shape[1])))[:, None],
            intensity=join(np.zeros((1, places.shape[1])), jumps)[:, None] if jumps.size else None,
        )
        return solve(_repeated(self.supports, count), loading)

    def largest_deflection(self, bending: Bending, count: int = 1, *, rough: bool = False) -> tuple[np.ndarray, ...]:
        return smooth_peak(lambda x: np.abs(bending.deflection(x)[:, 0]), _repeated(self.borders, count), rough=rough)

    def travel(self) -> tuple[np.ndarray, ...]:
        """Shifts that bring each load in turn over a grid of every span; the grid's step; and the ends of the way."""
        first, last = self.places.min(axis=1, keepdims=True), self.places.max(axis=1, keepdims=True)
        low, high = (-first, self.length - last) if self.beam.stays_on else (-last, self.length - first)
        parts = 2 * min(max(48 // self.places.shape[1], 1), 16)
        spans = np.diff(self.borders)
        grid = (self.borders[:, :-1, None] + spans[..., None] * np.arange(parts) / parts)[:, spans.any(axis=0)]
        grid = join(grid.reshape(len(grid), -1), self.length, self.length + _JUST_OFF, np.full((1, 1), -_JUST_OFF))
        shifts = grid[:, :, None] - self.places[:, None]
        shifts = np.sort(np.clip(shifts.reshape(len(shifts), -1), low, high), axis=1)
        step = spans.max(axis=1, keepdims=True) / parts
        return tuple(np.broadcast_to(each, (self.variants, each.shape[1])) for each in (shifts, step, low, high))

    def along(self, shifts: np.ndarray, effect: Callable[[Bending, int], np.ndarray]) -> np.ndarray:
        """An effect at each shift, as (variants, its components, shifts). It is told how many shifts it is given."""
        parts = []
        for start in range(0, shifts.shape[1], _POSITIONS_AT_ONCE):
            some = shifts[:, start : start + _POSITIONS_AT_ONCE]
            parts.append(effect(self.bending(some), some.shape[1]).reshape(*some.shape, -1))
        return np.concatenate(parts, axis=1).swapaxes(1, 2)


def analyse(beam: Beam) -> Found:
    """Moments are in N·mm, and `EIw` is the largest deflection times EI. Variants, if any, are the last axis."""
    nodes = len(beam.forces) + 2 * len(beam.distributed) + 25 * len(beam.supports)
    find, positions = (_travelling, 40) if beam.travelling else (_at_rest, 1)
    return in_blocks(lambda stack: find(Solution(beam, stack)), beam.values(), nodes * positions)


def _at_rest(solution: Solution) -> Found:
    bending = solution.bending()
    found = {"R": bending.reactions[:, 0]}
    found["x_M_max"], found["M_max"] = _largest_moment(bending)
    found["x_w_max"], found["EIw"] = solution.largest_deflection(bending)
    shears = join(*(bending.shear(bending.nodes, right=right)[:, 0] for right in (False, True)))
    found["Q_max"] = np.abs(shears).max(axis=1)
    return found


def _travelling(solution: Solution) -> Found:
    def statics(bending: Bending, _count: int = 0) -> np.ndarray:
        return join(_largest_moment(bending)[1][:, None], bending.reactions[:, 0], -bending.reactions[:, 0])

    def rough_effects(bending: Bending, count: int) -> np.ndarray:
        return join(statics(bending), solution.largest_deflection(bending, count, rough=True)[1][:, None])

    def own_statics(trials: np.ndarray) -> np.ndarray:
        """Each effect at the shifts tried for it."""
        every = solution.along(trials.reshape(len(trials), -1), statics).reshape(len(trials), -1, *trials.shape[1:])
        return np.asarray(np.einsum("veet->vet", every))

    def deflections(trials: np.ndarray) -> np.ndarray:
        return solution.along(trials[:, 0], lambda bending, count: solution.largest_deflection(bending, count)[1])

    shifts, *way = solution.travel()
    nearly_worst = peak(shifts[:, None], solution.along(shifts, rough_effects))[0]
    worst, sizes = closer(own_statics, nearly_worst[:, :-1], *way)
    sagging, EIw = closer(deflections, nearly_worst[:, -1:], *way)
    most, least = np.split(sizes[:, 1:], 2, axis=1)
    return {
        "R": most,
        "R_min": -least,
        "shift": worst[:, 0],
        "M_max": sizes[:, 0],
        "x_M_max": _largest_moment(solution.bending(worst[:, :1]))[0],
        "sagging_shift": sagging[:, 0],
        "EIw": EIw[:, 0],
        "x_w_max": solution.largest_deflection(solution.bending(sagging))[0],
    }


def _largest_moment(bending: Bending) -> tuple[np.ndarray, np.ndarray]:
    """At a node or, under a distributed load, where the shear passes through zero."""
    x, M = bending.nodes, bending.M[:, 0]
    if bending.q is not None:
        Q, q = bending.Q[:, 0], bending.q[:, 0]
        t = np.clip(-Q / np.where(q == 0, np.inf, q), 0, np.diff(x, append=x[:, -1:]))
        interleaved = np.arange(2 * x.shape[1]).reshape(2, -1).T.reshape(1, -1)
        x, M = pick(join(x, x + t), interleaved), pick(join(M, M + (Q + q * t / 2) * t), interleaved)
    return peak(x, np.abs(M))


def _repeated(array: np.ndarray, count: int) -> np.ndarray:
    return array if len(array) == 1 else np.repeat(array, count, axis=0)
