"""A beam in the solver's terms, with its loads at rest or travelling. Its stiffness EI is 1: the sheet divides."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from app.calculators.shafts.arrays import Found, Stack, in_blocks, join, largest, pick, stack
from app.calculators.shafts.extremes import crest, first_peak, peak, smooth_peak, span_grid
from app.calculators.shafts.solver import HINGED, Bending, Clamps, Loading, solve
from app.calculators.shafts.statics import SAME_PLACE, Action
from app.calculators.shafts.statics import Distributed as Distributed
from app.engine import Expr
from app.engine.budget import checkpoint
from app.engine.expression import Bare, Value

# A load this far from a support or an end is just beside it, mm.
_JUST_OFF = 1e-3
_POSITIONS_AT_ONCE = 200
# Elements in the table of influence lines that variants of one geometry share.
_LARGEST_TABLE = 2_000_000


@dataclass(frozen=True, slots=True)
class Beam:
    """Forces are positive downwards. `couples`, in N·m, are none at all, or one at the place of each force."""

    length: Expr
    supports: Sequence[Expr]
    forces: list[Action]
    distributed: list[Distributed]
    travelling: bool
    stays_on: bool
    clamps: Clamps = HINGED
    couples: Sequence[Action] = ()

    def values(self) -> Iterator[Value]:
        yield from (*self.geometry, *self.sizes)

    @property
    def geometry(self) -> list[Value]:
        edges = [x for load in self.distributed for x in (load.start, load.end)]
        return [x.value for x in (self.length, *self.supports, *(force.x for force in self.forces), *edges)]

    @property
    def sizes(self) -> list[Value]:
        """Every effect is linear in these."""
        spread = [q for load in self.distributed for q in (load.q, load.q_end) if q is not None]
        return [size.value for size in (*(each.size for each in (*self.forces, *self.couples)), *spread)]

    def among(self, variants: np.ndarray) -> "Beam":
        """Only the variants at these indices."""

        def some(each: Expr) -> Expr:
            return Bare(each.value[variants]) if np.ndim(each.value) else each

        placed = replace(
            self,
            length=some(self.length),
            supports=list(map(some, self.supports)),
            forces=[replace(each, x=some(each.x)) for each in self.forces],
            distributed=[load._replace(start=some(load.start), end=some(load.end)) for load in self.distributed],
        )
        return placed.with_sizes([some(Bare(size)).value for size in self.sizes])

    def with_sizes(self, sizes: Sequence[Value]) -> "Beam":
        new = map(Bare, sizes)
        return replace(
            self,
            forces=[replace(each, size=next(new)) for each in self.forces],
            couples=[replace(each, size=next(new)) for each in self.couples],
            distributed=[
                load._replace(q=next(new), q_end=None if load.q_end is None else next(new)) for load in self.distributed
            ],
        )


class Solution:
    """One block of variants. A `shift` moves all point loads; each variant's shifts are solved as further variants."""

    def __init__(self, beam: Beam, stack: Stack) -> None:
        self.beam = beam
        self.length, self.supports = stack([beam.length.value]), stack([x.value for x in beam.supports])
        self.places = stack([force.x.value for force in beam.forces])
        self.sizes = stack(beam.sizes)
        self.forces, self.couples = np.split(self.sizes, np.cumsum([len(beam.forces), len(beam.couples)]), axis=1)[:2]
        self.edges = stack([x.value for load in beam.distributed for x in (load.start, load.end)])
        ends = [(load.q.value, (load.q if load.q_end is None else load.q_end).value) for load in beam.distributed]
        self.jumps = stack([jump for q, q_end in ends for jump in (-q, q_end)])
        self.borders = join(np.zeros((1, 1)), np.sort(self.supports, axis=1), self.length)
        self.variants = max(map(len, (self.borders, self.places, self.sizes, self.edges)))

    def bending(self, shifts: np.ndarray | None = None) -> Bending:
        count, places, on_beam = 1, self.places, np.True_
        if shifts is not None:
            count = shifts.shape[1]
            places, length = _repeated(places, count) + shifts.reshape(-1, 1), _repeated(self.length, count)
            on_beam = (places >= -SAME_PLACE) & (places <= length + SAME_PLACE)
            places = np.clip(places, 0, length)
        edges, jumps = _repeated(self.edges, count), _repeated(self.jumps, count)

        def at_points(sizes: np.ndarray) -> np.ndarray:
            return join(_repeated(sizes, count) * on_beam, np.zeros((1, edges.shape[1])))[:, None]

        def at_edges(sizes: np.ndarray) -> np.ndarray:
            return join(np.zeros((1, places.shape[1])), sizes)[:, None]

        gradient = None
        if any(load.q_end is not None for load in self.beam.distributed):
            rise = (jumps[:, 1::2] + jumps[:, ::2]) / (edges[:, 1::2] - edges[:, ::2])
            gradient = at_edges(np.stack([-rise, rise], axis=-1).reshape(len(rise), -1))
        couple = at_points(1000 * self.couples) if self.couples.size else None
        loading = Loading(
            join(places, edges), at_points(-self.forces), couple, at_edges(jumps) if jumps.size else None, gradient
        )
        return solve(_repeated(self.supports, count), loading, clamps=self.beam.clamps)

    def largest_deflection(self, bending: Bending, count: int = 1, *, rough: bool = False) -> tuple[np.ndarray, ...]:
        return smooth_peak(lambda x: np.abs(bending.deflection(x)[:, 0]), _repeated(self.borders, count), rough=rough)

    def travel(self) -> tuple[np.ndarray, ...]:
        """For each variant the `shifts`, the longest step between them, and the ends of the way."""
        shifts = self.shifts()
        shifts = np.broadcast_to(shifts, (self.variants, shifts.shape[1]))
        return shifts, np.diff(shifts).max(axis=1, keepdims=True, initial=0), shifts[:, :1], shifts[:, -1:]

    def shifts(self) -> np.ndarray:
        """Ascending shifts that bring each load in turn over a grid of every span, and just beside every support.

        Between two neighbours no load crosses a support or an end, so every effect is smooth there.
        """
        first, last = self.places.min(axis=1, keepdims=True), self.places.max(axis=1, keepdims=True)
        low, high = (-first, self.length - last) if self.beam.stays_on else (-last, self.length - first)
        parts = 2 * min(max(48 // self.places.shape[1], 1), 12)
        spans = np.diff(self.borders)
        grid = (self.borders[:, :-1, None] + spans[..., None] * np.arange(parts) / parts)[:, spans.any(axis=0)]
        ends = join(np.full((1, 1), -_JUST_OFF), self.length, self.length + _JUST_OFF)
        grid = join(grid.reshape(len(grid), -1), ends, self.supports - _JUST_OFF, self.supports + _JUST_OFF)
        shifts = grid[:, :, None] - self.places[:, None]
        shifts = np.sort(np.clip(shifts.reshape(len(shifts), -1), low, high), axis=1)
        return shifts[:, np.diff(shifts, prepend=-np.inf).any(axis=0)]

    def along(self, shifts: np.ndarray, effect: Callable[[Bending, int], np.ndarray]) -> np.ndarray:
        """An effect at each shift, as (variants, its components, shifts). It is told how many shifts it is given."""
        shifts, parts = np.broadcast_to(shifts, (self.variants, shifts.shape[1])), []
        for start in range(0, shifts.shape[1], _POSITIONS_AT_ONCE):
            checkpoint()
            some = shifts[:, start : start + _POSITIONS_AT_ONCE]
            parts.append(effect(self.bending(some), some.shape[1]).reshape(*some.shape, -1))
        return np.concatenate(parts, axis=1).swapaxes(1, 2)

    def samples(self, bending: Bending, count: int) -> list[np.ndarray]:
        """Effects that are linear in the loads: deflections, moments and shears at many places, and the reactions."""
        grid = span_grid(self.borders)
        grid = _repeated(grid.reshape(len(grid), -1), count)
        h = _intervals(bending)
        (Q_start, M_start), (Q_end, M_end) = bending.within(0 * h), bending.within(h)
        moments = join(M_start, M_end, *([bending.moment(grid)] if bending.spread else []))
        return [each[:, 0] for each in (bending.deflection(grid), moments, join(Q_start, Q_end), bending.reactions)]


def analyse(beam: Beam) -> Found:
    """Moments are in N·mm, and `EIw` is the largest deflection times EI. Variants, if any, are the last axis."""
    values = list(beam.values())
    nodes = len(beam.forces) + 2 * len(beam.distributed) + 25 * len(beam.supports)
    if not beam.travelling:
        return in_blocks(lambda stack: _at_rest(Solution(beam, stack)), values, nodes)
    influence = _influence_lines(beam)
    return in_blocks(
        lambda stack: _travelling(Solution(beam, stack), influence), values, nodes * (8 if influence else 40)
    )


def _at_rest(solution: Solution) -> Found:
    bending = solution.bending()
    found = {"R": bending.reactions[:, 0], "couples": bending.couples[:, 0], "Q_max": _largest_shear(bending)}
    found["x_M_max"], found["M_max"] = _largest_moment(bending)
    found["x_w_max"], found["EIw"] = solution.largest_deflection(bending)
    if solution.beam.couples or any(solution.beam.clamps):
        left, right = (np.abs(bending.moment(found["x_M_max"][:, None], right=side)) for side in (False, True))
        found["past"] = (right >= left)[:, 0, 0]
    return found


def _influence_lines(beam: Beam) -> list[np.ndarray]:
    """The samples under each unit load, as (loads, places, shifts), where many variants differ in their loads alone."""
    count = len(beam.sizes)
    if any(map(np.ndim, beam.geometry)) or max(map(np.size, beam.sizes)) <= count:
        return []
    units = Solution(beam.with_sizes(list(np.eye(count))), stack)
    shifts = units.shifts()
    widths = [each.shape[1] for each in units.samples(units.bending(), 1)]
    if count * shifts.size * sum(widths) > _LARGEST_TABLE:
        return []
    table = units.along(shifts, lambda bending, count: join(*units.samples(bending, count)))
    return [np.ascontiguousarray(part) for part in np.split(table, np.cumsum(widths[:-1]), axis=1)]


def _survey(solution: Solution, shifts: np.ndarray, influence: list[np.ndarray]) -> np.ndarray:
    """The largest deflection, moment and shear, the reactions and their opposites, as (variants, effects, shifts)."""
    if influence:
        *curves, reactions = (np.tensordot(solution.sizes, lines, 1) for lines in influence)
        peaks = [np.maximum(curve.max(axis=1), -curve.min(axis=1))[:, None] for curve in curves]
        return np.concatenate([*peaks, reactions, -reactions], axis=1)

    def effects(bending: Bending, count: int) -> np.ndarray:
        *curves, reactions = solution.samples(bending, count)
        return join(*map(largest, curves), reactions, -reactions)

    return solution.along(shifts, effects)


def _travelling(solution: Solution, influence: list[np.ndarray]) -> Found:
    def statics(bending: Bending, _count: int) -> np.ndarray:
        reactions = bending.reactions[:, 0]
        return join(_largest_moment(bending)[1][:, None], _largest_shear(bending)[:, None], reactions, -reactions)

    def own_statics(trials: np.ndarray) -> np.ndarray:
        """Each effect at the shifts tried for it. Variants and effects that try the same shift are solved alike."""
        flat = trials.reshape(len(trials), -1)
        columns: dict[bytes, int] = {}
        same = [columns.setdefault(column.tobytes(), number) for number, column in enumerate(flat.T)]
        distinct, back = np.unique(same, return_inverse=True)
        every = solution.along(flat[:, distinct], statics)[..., back].reshape(len(trials), -1, *trials.shape[1:])
        return np.asarray(np.einsum("veet->vet", every))

    def deflections(trials: np.ndarray) -> np.ndarray:
        return solution.along(trials[:, 0], lambda bending, count: solution.largest_deflection(bending, count)[1])

    shifts = solution.shifts()
    near = pick(shifts, first_peak(_survey(solution, shifts, influence))[..., 0])
    gaps = shifts[:, None] - near[..., None]
    low = np.where(gaps < -SAME_PLACE, shifts[:, None], shifts[:, None, :1]).max(axis=-1)
    high = np.where(gaps > SAME_PLACE, shifts[:, None], shifts[:, None, -1:]).min(axis=-1)
    sagging, EIw = crest(deflections, near[:, :1], low[:, :1], high[:, :1])
    worst, sizes = crest(own_statics, near[:, 1:], low[:, 1:], high[:, 1:])
    most, least = np.split(sizes[:, 2:], 2, axis=1)
    return {
        "R": most,
        "R_min": -least,
        "shift": worst[:, 0],
        "M_max": sizes[:, 0],
        "Q_max": sizes[:, 1],
        "x_M_max": _largest_moment(solution.bending(worst[:, :1]))[0],
        "sagging_shift": sagging[:, 0],
        "EIw": EIw[:, 0],
        "x_w_max": solution.largest_deflection(solution.bending(sagging))[0],
    }


def _intervals(bending: Bending) -> np.ndarray:
    return np.diff(bending.nodes, append=bending.nodes[:, -1:])[:, None]


def _largest_moment(bending: Bending) -> tuple[np.ndarray, np.ndarray]:
    """Beside a node or, under a distributed load, where the shear passes through zero."""
    h, Q, zeros = _intervals(bending), bending.Q, []
    if len(bending.spread) == 1:
        zeros = [-Q / bending.spread[0]]
    elif bending.spread:
        q, gradient = bending.spread
        half_sum = -(q + np.copysign(np.sqrt(q * q - 2 * gradient * Q), q)) / 2
        zeros = [Q / half_sum, 2 * half_sum / gradient]
    t = np.stack(np.broadcast_arrays(0 * Q, *(np.fmin(np.fmax(zero, 0), h) for zero in zeros), h))
    x, M = (np.moveaxis(each, 0, -1).reshape(len(Q), -1) for each in (bending.nodes[:, None] + t, bending.within(t)[1]))
    return peak(x, np.abs(M))


def _largest_shear(bending: Bending) -> np.ndarray:
    """Beside a node, or where a varying load passes through zero."""
    h = _intervals(bending)
    places = [h] if bending.spread else []
    if len(bending.spread) == 2:
        places.append(np.fmin(np.fmax(-bending.spread[0] / bending.spread[1], 0), h))
    return largest(join(bending.Q * (h > 0), *(bending.within(t)[0] for t in places)))[:, 0, 0]


def _repeated(array: np.ndarray, count: int) -> np.ndarray:
    return array if len(array) == 1 else np.repeat(array, count, axis=0)
