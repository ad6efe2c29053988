"""The kinds of transmission, and how a total ratio is split among them. Plain numbers or arrays, no sheet."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from app.calculators.drives.structures import R40
from app.engine import Message, _
from app.engine.expression import Value


class Kind(NamedTuple):
    """Its usual ratios run from `low` to `high`. A worm's efficiency is that of a ratio near zero."""

    label: Message
    low: float
    favoured: float
    high: float
    efficiency: float


# In the order in which they are picked to take what the rounded ratios leave: a pulley can be turned to any size.
KINDS = {
    "belt": Kind(_("belt drive"), 1.5, 2.5, 4, 0.95),
    "chain": Kind(_("chain drive"), 1.5, 2.8, 5, 0.93),
    "gear": Kind(_("cylindrical gear pair"), 1.6, 4, 6.3, 0.97),
    "bevel": Kind(_("bevel gear pair"), 1, 2.8, 4, 0.96),
    "worm": Kind(_("worm gear pair"), 8, 20, 80, 0.95),
    "coupling": Kind(_("shaft coupling"), 1, 1, 1, 0.98),
}
_PREFERRED = np.round(np.outer([1, 10], R40[::2]).ravel(), 2)  # R20, from 1 to 90.
# The slow stage of a two-stage reducer takes 0.88·√u, so that both wheels dip equally into the oil.
_TAPER = 0.88**2
_SLACK = 1e-9


def usual_range(kinds: Sequence[str]) -> tuple[float, float]:
    """The least and the largest total ratio of these stages."""
    return math.prod(KINDS[kind].low for kind in kinds), math.prod(KINDS[kind].high for kind in kinds)


def is_usual(u: Value, kind: str) -> Value:
    return np.logical_and(u >= KINDS[kind].low * (1 - _SLACK), u <= KINDS[kind].high * (1 + _SLACK))


def closing_stage(kinds: Sequence[str]) -> int:
    """The index of the stage that takes whatever the others leave."""
    return min(reversed(range(len(kinds))), key=lambda index: list(KINDS).index(kinds[index]))


def split_ratio(total: Value, kinds: Sequence[str]) -> list[Value]:
    """Ratios, from the motor on, whose product is `total`: `split_ratio(20, ["gear", "gear"])` is 5 and 4.

    All lie within their usual ranges if the total allows it. All but the closing one are preferred numbers, unless
    rounding would push that one out of its range.
    """
    smooth = _smooth_split(total, kinds)
    closing = closing_stage(kinds)
    bounds = np.sqrt(_PREFERRED[1:] * _PREFERRED[:-1])
    rounded = [_PREFERRED[np.searchsorted(bounds, u)] for u in smooth]
    rounded[closing] = total / math.prod(u for index, u in enumerate(rounded) if index != closing)
    fits = np.logical_and.reduce([is_usual(u, kind) for u, kind in zip(rounded, kinds, strict=True)])
    return [np.where(fits, neat, exact)[()] for neat, exact in zip(rounded, smooth, strict=True)]


def _smooth_split(total: Value, kinds: Sequence[str]) -> list[Value]:
    """Scale the favoured ratios together, holding each at the end of its range; past all the ends, share the excess."""
    low, high = np.log([(KINDS[kind].low, KINDS[kind].high) for kind in kinds]).T
    earlier_gears = [kinds[:index].count("gear") if kind == "gear" else 0 for index, kind in enumerate(kinds)]
    favoured = np.log([KINDS[kind].favoured for kind in kinds]) + np.multiply(earlier_gears, math.log(_TAPER))
    # In logarithms every ratio is linear in the total between the points where some stage reaches an end.
    corners = np.clip(favoured + np.sort([*(low - favoured), *(high - favoured)])[:, None], low, high)
    wanted = np.log(total)
    excess = (wanted - np.clip(wanted, low.sum(), high.sum())) / max(np.count_nonzero(high > low), 1)
    return [
        np.exp(np.interp(wanted, corners.sum(axis=1), column) + excess * adjustable)
        for column, adjustable in zip(corners.T, high > low, strict=True)
    ]
