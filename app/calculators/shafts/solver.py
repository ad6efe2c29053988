"""The Euler-Bernoulli beam on rigid supports, hinged or built in, solved exactly, in N and mm.

Forces and deflections are positive up, couples counter-clockwise, and a sagging moment is positive. Positions have the
shape (variants, count), and loads and results (variants, load cases, count). The time is linear in every axis.
"""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from app.calculators.shafts.arrays import count_before, denoised, join, largest, pick, sum_before


class Loading(NamedTuple):
    """What happens at each `x`: a force, a couple, a jump of the distributed load, and one of its gradient."""

    x: np.ndarray
    force: np.ndarray
    couple: np.ndarray | None = None
    intensity: np.ndarray | None = None
    gradient: np.ndarray | None = None


class Stiffness(NamedTuple):
    """One more `EI` than there are `steps` between them."""

    steps: np.ndarray
    EI: np.ndarray


class Clamps(NamedTuple):
    """Whether the leftmost and the rightmost support are built in. A lone support is the `first`."""

    first: bool = False
    last: bool = False


UNIFORM = Stiffness(np.empty((1, 0)), np.ones((1, 1)))
HINGED = Clamps()


@dataclass(frozen=True, slots=True)
class Bending:
    """The state just right of each node, from which polynomials give it anywhere. `right` picks a side of a jump."""

    reactions: np.ndarray  # In the order that the supports were given.
    nodes: np.ndarray
    flexibility: np.ndarray
    q: np.ndarray | None
    Q: np.ndarray
    M: np.ndarray
    theta: np.ndarray
    w: np.ndarray
    gradient: np.ndarray | None = None  # Of the distributed load `q`.
    couples: np.ndarray = field(default_factory=lambda: np.zeros((1, 1, 2)))  # Of the leftmost and rightmost support.

    @property
    def spread(self) -> list[np.ndarray]:
        """The distributed load and its gradient, as far as there are any."""
        return [each for each in (self.q, self.gradient) if each is not None]

    def shear(self, x: np.ndarray, *, right: bool) -> np.ndarray:
        node, t = self._locate(x, right)
        return self._series(node, t, [self.Q], (1, 1, 2))

    def moment(self, x: np.ndarray, *, right: bool = True) -> np.ndarray:
        node, t = self._locate(x, right)
        return self._denoised(pick(self.M, node), self._series(node, t, [self.Q], (1, 2, 6)) * t)

    def slope(self, x: np.ndarray) -> np.ndarray:
        node, t = self._locate(x, True)
        bent = self._series(node, t, [self.M, self.Q], (1, 2, 6, 24)) * (pick(self.flexibility, node) * t)
        return self._denoised(pick(self.theta, node), bent)

    def deflection(self, x: np.ndarray) -> np.ndarray:
        node, t = self._locate(x, True)
        bent = self._series(node, t, [self.M, self.Q], (2, 6, 24, 120)) * (pick(self.flexibility, node) * t)
        return self._denoised(pick(self.w, node), (pick(self.theta, node) + bent) * t)

    def within(self, t: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The shear and the moment at `t` past every node. Between two nodes at one place there is no beam."""
        real = np.diff(self.nodes, append=self.nodes[:, -1:])[:, None] > 0
        Q, M = _taylor([self.Q, *self.spread], t, (1, 1, 2)), _taylor([self.M, self.Q, *self.spread], t, (1, 1, 2, 6))
        return Q * real, M * real

    def _locate(self, x: np.ndarray, right: bool) -> tuple[np.ndarray, np.ndarray]:
        node = np.maximum(count_before(self.nodes, x, inclusive=right) - 1, 0)
        return node, (x - pick(self.nodes, node))[:, None]

    def _series(
        self, node: np.ndarray, t: np.ndarray, terms: list[np.ndarray], divisors: tuple[int, ...]
    ) -> np.ndarray:
        return _taylor([pick(term, node) for term in (*terms, *self.spread)], t, divisors)

    @staticmethod
    def _denoised(start: np.ndarray, change: np.ndarray) -> np.ndarray:
        return np.asarray(denoised(start + change, np.abs(start)))


def solve(supports: np.ndarray, loading: Loading, stiffness: Stiffness = UNIFORM, clamps: Clamps = HINGED) -> Bending:
    """The moment is that of the loads to the left, plus the supports' own: a broken line with a corner at each."""
    count, loads = supports.shape[1], loading.x.shape[1]
    places = join(supports, loading.x, stiffness.steps)
    # An idle first node carries the state to the left of everything.
    places = join(places.min(axis=1, keepdims=True), places)
    order = np.argsort(places, axis=1, kind="stable")
    nodes = pick(places, order)
    x = nodes[:, None]
    h = np.diff(x, append=x[..., -1:])
    flexibility = 1 / pick(stiffness.EI, np.cumsum(order > count + loads, axis=1))[:, None]
    passed = np.cumsum((order > 0) & (order <= count), axis=1)
    load_at = np.where((order > count) & (order <= count + loads), order - count, 0)

    def accumulated(jumps: np.ndarray) -> np.ndarray:
        return np.cumsum(pick(join(np.zeros((1, 1, 1)), jumps), load_at), axis=-1)

    spread = [] if loading.intensity is None else [accumulated(loading.intensity)]
    gradient = None if loading.gradient is None else accumulated(loading.gradient)
    if gradient is not None:
        spread = [spread[0] + sum_before(gradient * h), gradient]
    Q = accumulated(loading.force)
    if spread:
        Q = Q + sum_before(_taylor(spread, h, (1, 2)) * h)
    M = sum_before(_taylor([Q, *spread], h, (1, 2, 6)) * h)
    if loading.couple is not None:
        M = M - accumulated(loading.couple)

    ranks = np.argsort(supports, axis=1)
    s = pick(supports, ranks)[:, None]
    spans, span = np.diff(s), np.clip(passed - 1, 0, max(count - 2, 0))
    into_span = x - pick(s, span)
    # Past the last support its line cancels the loads' own, which is the equilibrium of the whole.
    zero, beyond = np.zeros((1, 1, 1)), Q[..., -1:] * (x[..., -1:] - s[..., -1:]) - M[..., -1:]
    inner = []
    if count > 1 and count + sum(clamps) > 2:
        within = (passed[..., None] == np.arange(1, count)).astype(float)
        integrals = _integrals([M, Q, *spread], h, flexibility)
        inner = _inner_corners(integrals, h, flexibility, into_span, pick(spans, span), within, beyond, clamps)
    # The line jumps at a built-in support, by that support's couple.
    line = join(*([] if clamps.first else [zero]), *inner, *([] if clamps.last else [beyond]))
    couples = denoised(join(-line[..., :1], line[..., -1:] - beyond), largest(M))
    slopes = join(zero, np.diff(line) / spans, -Q[..., -1:])
    start, rise = pick(join(zero, line[..., :-1], beyond), passed), pick(slopes, passed)
    M = denoised(M + start + rise * (x - pick(s, np.maximum(passed - 1, 0))), largest(M))
    reactions = denoised(pick(np.diff(slopes), np.argsort(ranks, axis=1)), largest(slopes))
    Q = denoised(Q + rise, largest(Q))

    turn, turn_moment = _integrals([M, Q, *spread], h, flexibility)
    theta = sum_before(turn)
    w = sum_before((theta + turn) * h - turn_moment)
    # The line was integrated from a level start: turn each span so that it rests on its supports.
    held = count_before(nodes, s[:, 0], inclusive=True) - 1
    at_supports = pick(w, held)
    chord = pick(np.diff(at_supports) / spans, span) if count > 1 else pick(theta, held)
    w = denoised(w - pick(at_supports, span) - chord * into_span, largest(w))
    theta = denoised(theta - chord, largest(theta))
    return Bending(reactions, nodes, flexibility, spread[0] if spread else None, Q, M, theta, w, gradient, couples)


def _taylor(terms: list[np.ndarray], t: np.ndarray, divisors: tuple[int, ...]) -> np.ndarray:
    """Σ term·tⁱ/divisor."""
    scaled = [term if divisor == 1 else term / divisor for term, divisor in zip(terms, divisors, strict=False)]
    value = scaled.pop()
    for term in reversed(scaled):
        value = value * t + term
    return value


def _integrals(moment: list[np.ndarray], h: np.ndarray, flexibility: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """∫M/EI dt and ∫M·t/EI dt over each interval between nodes, from M and its derivatives."""
    weight = flexibility * h
    return _taylor(moment, h, (1, 2, 6, 24)) * weight, _taylor(moment, h, (2, 3, 8, 30)) * (weight * h)


def _inner_corners(
    integrals: tuple[np.ndarray, np.ndarray],
    h: np.ndarray,
    flexibility: np.ndarray,
    into_span: np.ndarray,
    span: np.ndarray,
    within: np.ndarray,
    last_corner: np.ndarray,
    clamps: Clamps,
) -> list[np.ndarray]:
    """The three-moment equations for a stepped stiffness: the axis has no kink over an inner support.

    `within` tells which span each interval lies in. A unit moment at a support rises over the span to its left and
    falls over the one to its right. A built-in support is an inner one with a span of no length beyond it.
    """
    u, du, weight = into_span / span, h / span, flexibility * h
    v = 1 - u
    rising = integrals[0] * u + integrals[1] / span
    load_rise, load_fall = rising @ within, (integrals[0] - rising) @ within
    rise_rise = (weight * (u * u + u * du + du * du / 3)) @ within
    fall_fall = (weight * (v * v - v * du + du * du / 3)) @ within
    rise_fall = (weight * (u * v + (v - u) * du / 2 - du * du / 3)) @ within
    before, after = (np.zeros((1, 1, int(clamped))) for clamped in clamps)
    load_rise, load_fall, rise_rise, fall_fall, rise_fall = (
        join(before, each, after) for each in (load_rise, load_fall, rise_rise, fall_fall, rise_fall)
    )
    diagonal, free = rise_rise[..., :-1] + fall_fall[..., 1:], -(load_rise[..., :-1] + load_fall[..., 1:])

    # Thomas's sweep. Unlike a library's solver, it lets an impossible variant give NaN without stopping the rest.
    factor, offset = np.zeros((2, 1, 1))
    sweep = []
    for j in range(diagonal.shape[-1]):
        pivot = diagonal[..., j] + rise_fall[..., j] * factor
        factor, offset = -rise_fall[..., j + 1] / pivot, (free[..., j] - rise_fall[..., j] * offset) / pivot
        sweep.append((factor, offset))
    corners = [last_corner]
    for factor, offset in reversed(sweep):
        corners.append(factor[..., None] * corners[-1] + offset[..., None])
    return corners[:0:-1]
