"""The Euler-Bernoulli beam on rigid hinged supports, solved exactly, in N and mm.

Forces and deflections are positive up, couples counter-clockwise, and a sagging moment is positive. Positions have the
shape (variants, count), and loads and results (variants, load cases, count). The time is linear in every axis.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from app.calculators.shafts.arrays import count_before, denoised, join, largest, pick, sum_before


class Loading(NamedTuple):
    """What happens at each `x`: a force, a couple, and a jump of the distributed load."""

    x: np.ndarray
    force: np.ndarray
    couple: np.ndarray | None = None
    intensity: np.ndarray | None = None


class Stiffness(NamedTuple):
    """One more `EI` than there are `steps` between them."""

    steps: np.ndarray
    EI: np.ndarray


UNIFORM = Stiffness(np.empty((1, 0)), np.ones((1, 1)))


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

    def shear(self, x: np.ndarray, *, right: bool) -> np.ndarray:
        node, t = self._locate(x, right)
        return pick(self.Q, node) if self.q is None else pick(self.Q, node) + pick(self.q, node) * t

    def moment(self, x: np.ndarray, *, right: bool = True) -> np.ndarray:
        node, t = self._locate(x, right)
        return self._denoised(pick(self.M, node), self._series(node, t, [self.Q], (1, 2)) * t)

    def slope(self, x: np.ndarray) -> np.ndarray:
        node, t = self._locate(x, True)
        bent = self._series(node, t, [self.M, self.Q], (1, 2, 6)) * (pick(self.flexibility, node) * t)
        return self._denoised(pick(self.theta, node), bent)

    def deflection(self, x: np.ndarray) -> np.ndarray:
        node, t = self._locate(x, True)
        bent = self._series(node, t, [self.M, self.Q], (2, 6, 24)) * (pick(self.flexibility, node) * t)
        return self._denoised(pick(self.w, node), (pick(self.theta, node) + bent) * t)

    def _locate(self, x: np.ndarray, right: bool) -> tuple[np.ndarray, np.ndarray]:
        node = np.maximum(count_before(self.nodes, x, inclusive=right) - 1, 0)
        return node, (x - pick(self.nodes, node))[:, None]

    def _series(
        self, node: np.ndarray, t: np.ndarray, terms: list[np.ndarray], divisors: tuple[int, ...]
    ) -> np.ndarray:
        """Σ term·tⁱ/divisor, with the distributed load as the last term."""
        terms = terms if self.q is None else [*terms, self.q]
        value = pick(terms[-1], node) / divisors[len(terms) - 1]
        for power in reversed(range(len(terms) - 1)):
            value = value * t + pick(terms[power], node) / divisors[power]
        return np.asarray(value)

    @staticmethod
    def _denoised(start: np.ndarray, change: np.ndarray) -> np.ndarray:
        return np.asarray(denoised(start + change, np.abs(start)))


def solve(supports: np.ndarray, loading: Loading, stiffness: Stiffness = UNIFORM) -> Bending:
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

    q = None if loading.intensity is None else accumulated(loading.intensity)
    Q = accumulated(loading.force) if q is None else accumulated(loading.force) + sum_before(q * h)
    M = sum_before(Q * h if q is None else (Q + q * h / 2) * h)
    if loading.couple is not None:
        M = M - accumulated(loading.couple)

    ranks = np.argsort(supports, axis=1)
    s = pick(supports, ranks)[:, None]
    spans, span = np.diff(s), np.clip(passed - 1, 0, count - 2)
    into_span = x - pick(s, span)
    # Past the last support its line cancels the loads' own, which is the equilibrium of the whole.
    last_corner = Q[..., -1:] * (x[..., -1:] - s[..., -1:]) - M[..., -1:]
    corners = [np.zeros((1, 1, 1)), last_corner]
    if count > 2:
        within = (passed[..., None] == np.arange(1, count)).astype(float)
        corners[1:1] = _inner_corners(
            _integrals(M, Q, q, h, flexibility), h, flexibility, into_span, pick(spans, span), within, last_corner
        )
    line = join(*corners)
    slopes = join(corners[0], np.diff(line) / spans, -Q[..., -1:])
    behind, rise = np.maximum(passed - 1, 0), pick(slopes, passed)
    M = denoised(M + pick(line, behind) + rise * (x - pick(s, behind)), largest(M))
    reactions = denoised(pick(np.diff(slopes), np.argsort(ranks, axis=1)), largest(slopes))
    Q = denoised(Q + rise, largest(Q))

    turn, turn_moment = _integrals(M, Q, q, h, flexibility)
    theta = sum_before(turn)
    w = sum_before((theta + turn) * h - turn_moment)
    # The line was integrated from a level start: turn each span so that it rests on its supports.
    at_supports = pick(w, count_before(nodes, s[:, 0], inclusive=True) - 1)
    chord = pick(np.diff(at_supports) / spans, span)
    w = denoised(w - pick(at_supports, span) - chord * into_span, largest(w))
    return Bending(reactions, nodes, flexibility, q, Q, M, denoised(theta - chord, largest(theta)), w)


def _integrals(
    M: np.ndarray, Q: np.ndarray, q: np.ndarray | None, h: np.ndarray, flexibility: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """∫M/EI dt and ∫M·t/EI dt over each interval between nodes."""
    area, moment = M + Q * (h / 2), M / 2 + Q * (h / 3)
    if q is not None:
        area, moment = area + q * (h * h / 6), moment + q * (h * h / 8)
    return area * (flexibility * h), moment * (flexibility * h * h)


def _inner_corners(
    integrals: tuple[np.ndarray, np.ndarray],
    h: np.ndarray,
    flexibility: np.ndarray,
    into_span: np.ndarray,
    span: np.ndarray,
    within: np.ndarray,
    last_corner: np.ndarray,
) -> list[np.ndarray]:
    """The three-moment equations for a stepped stiffness: the axis has no kink over an inner support.

    `within` tells which span each interval lies in. A unit moment at a support rises over the span to its left and
    falls over the one to its right.
    """
    u, du, weight = into_span / span, h / span, flexibility * h
    v = 1 - u
    rising = integrals[0] * u + integrals[1] / span
    load_rise, load_fall = rising @ within, (integrals[0] - rising) @ within
    rise_rise = (weight * (u * u + u * du + du * du / 3)) @ within
    fall_fall = (weight * (v * v - v * du + du * du / 3)) @ within
    rise_fall = (weight * (u * v + (v - u) * du / 2 - du * du / 3)) @ within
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
