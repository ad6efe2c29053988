"""Series of speeds, structure formulas and tooth sums of a stepped gearbox."""

import itertools
import math
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

from app.engine import Condition, Expr
from app.engine.expression import Bare, Value
from app.engine.functions import choose, floor, rounded

# Each common ratio takes every so many members of the series R40.
STRIDES = {1.06: 1, 1.12: 2, 1.26: 4, 1.41: 6, 1.58: 8, 1.78: 10, 2.0: 12}
LEAST_RATIO, LARGEST_RATIO, FEWEST_TEETH = 0.25, 2, 17
MOST_SPEEDS, MOST_GROUPS = 72, 6

R40 = np.array([
    1, 1.06, 1.12, 1.18, 1.25, 1.32, 1.4, 1.5, 1.6, 1.7, 1.8, 1.9, 2, 2.12, 2.24, 2.36, 2.5, 2.65, 2.8, 3,
    3.15, 3.35, 3.55, 3.75, 4, 4.25, 4.5, 4.75, 5, 5.3, 5.6, 6, 6.3, 6.7, 7.1, 7.5, 8, 8.5, 9, 9.5,
])  # fmt: skip
_DOUBLING = 12  # Members of R40.
_TOOTH_SUMS = np.arange(2 * FEWEST_TEETH, 121)
_MOST_OFFERED = 6

Exponents = tuple[int, ...]


class Structure(NamedTuple):
    """For each group, its pairs and its characteristic: the step between its exponents."""

    pairs: tuple[int, ...]
    characteristics: tuple[int, ...]

    @property
    def speeds(self) -> int:
        return 1 + sum((p - 1) * x for p, x in zip(self.pairs, self.characteristics, strict=True))

    def __str__(self) -> str:
        groups = (f"{p}({x})" for p, x in zip(self.pairs, self.characteristics, strict=True))
        return f"{self.speeds} = {' × '.join(groups)}"


def standard_speed(n_min: Value, phi: float, place: Value) -> Value:
    """The member of R40 that stands `place` steps above the one nearest to `n_min`."""
    index = np.rint(np.nan_to_num(40 * np.log10(n_min) + STRIDES[phi] * place, posinf=0, neginf=0)).astype(int)
    return R40[index % 40] * 10.0 ** (index // 40)


def driver_teeth(tooth_sum: Expr, phi: Expr, exponent: Expr) -> Expr:
    """A half, which an odd sum gives at the exponent 0, goes to the even number."""
    exact = tooth_sum / (1 + phi**-exponent)
    return choose((Condition(np.mod(exact.value, 2) == 0.5), floor(exact)), otherwise=rounded(exact), explain=False)


@lru_cache(maxsize=1024)
def least_tooth_sum(exponents: Exponents, phi: float, groups: int) -> int:
    """The least sum up to 120 whose pairs keep within the limits and within their share of the speed's tolerance.

    Failing that, the most exact one.
    """
    sums, powers = _TOOTH_SUMS[:, None], np.array(exponents, dtype=float)
    drivers = driver_teeth(Bare(sums), Bare(np.float64(phi)), Bare(powers)).value
    ratios = drivers / np.maximum(sums - drivers, 1)
    allowed = (
        (np.minimum(drivers, sums - drivers) >= FEWEST_TEETH) & (ratios >= LEAST_RATIO) & (ratios <= LARGEST_RATIO)
    )
    error = np.abs(ratios / 10 ** (STRIDES[phi] * powers / 40) - 1).max(axis=1)
    # The standard speeds are rounded themselves, which takes about half of the tolerance.
    share = (phi - 1) / 10 / (2 * groups)
    return int(_TOOTH_SUMS[np.argmin(np.maximum(error, share) + (~allowed).sum(axis=1))])


@cache
def structures(speeds: int, phi: float) -> tuple[Structure, ...]:
    """Formulas of groups of 2 to 4 pairs that give at least so many speeds, the simplest box first.

    Where a group would span more than 8 times, its characteristic is cut and some speeds coincide.
    """
    widest = sum(_reach(phi))
    found = []
    for count in range(1, MOST_GROUPS + 1):
        for pairs in itertools.product((4, 3, 2), repeat=count):
            if not speeds <= math.prod(pairs) <= MOST_SPEEDS:
                continue
            steps: list[int] = []
            for index, p in enumerate(pairs):
                steps.append(min(Structure(pairs[:index], tuple(steps)).speeds, widest // (p - 1)))
            structure = Structure(pairs, tuple(steps))
            if structure.speeds >= speeds:
                found.append(structure)
    fewest = min((math.prod(each.pairs) for each in found), default=0)
    simplest = [each for each in found if math.prod(each.pairs) == fewest]
    # Blocks of four are long, and more pairs belong on the fast shafts, where gears are light.
    simplest.sort(key=lambda each: (each.speeds, 4 in each.pairs, [-p for p in each.pairs]))
    return tuple(simplest[:_MOST_OFFERED])


def exponents_of(structure: Structure, phi: float, lowest: int) -> list[Exponents]:
    """Each group's exponents, whose lowest ones add up to `lowest` as nearly as the limits of a ratio allow.

    Steep pairs are eased first. On a tie the later group slows down, which keeps the earlier shafts fast and thin.
    """
    down, up = _reach(phi)
    spans = [(p - 1) * x for p, x in zip(structure.pairs, structure.characteristics, strict=True)]
    starts = [max(-span, -down) for span in spans]
    while sum(starts) > lowest and (room := [g for g, start in enumerate(starts) if start > -down]):
        starts[max(room, key=lambda g: (starts[g], g))] -= 1
    while sum(starts) < lowest and (room := [g for g, start in enumerate(starts) if start + spans[g] < up]):
        starts[min(room, key=lambda g: (starts[g], g))] += 1
    return [
        tuple(range(start, start + span + 1, x))
        for start, span, x in zip(starts, spans, structure.characteristics, strict=True)
    ]


def places(groups: Sequence[Exponents]) -> list[int]:
    """For each speed, ascending, how many steps of the series it stands above the lowest."""
    sums = sorted(map(sum, itertools.product(*groups)))
    return [each - sums[0] for each in sums]


def _reach(phi: float) -> tuple[int, int]:
    """How many steps a pair may slow down (to 1/4) and speed up (to 2)."""
    return 2 * _DOUBLING // STRIDES[phi], _DOUBLING // STRIDES[phi]
