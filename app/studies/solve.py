"""“Solve for”: the values of one input at which a design just passes."""

import math
import time
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

import numpy as np

from app.engine import Calculator, Message, Refusal, Sheet, _
from app.engine.fields import Numeric
from app.engine.inputs import Plain, with_value
from app.engine.variants import Variants, evaluate, numeric_field
from app.studies.fixes import changed
from app.studies.variables import Variable, current_inputs, input_variable

DIGITS = 6
# Points in each part of a scan. A structural input costs a whole run for each, and a travelling load nearly so.
_FINE_SCAN, _LOOPED_SCAN, _COARSE_SCAN = 300, 20, 10
_SECONDS_FOR_FINE_SCAN = 0.03  # If the coarse one takes longer, it has to do.
# Where a narrowing looks, as shares of its interval: evenly, or ever closer around where the edge should be.
_EVENLY, _AROUND = np.arange(1, 8) / 8, np.outer([-1, 1], [1e-1, 1e-2, 3e-4]).ravel()
_MOST_NARROWINGS = 40


@dataclass(frozen=True, slots=True)
class Edge:
    """The last value that passes. Beyond it a `check` fails, the design is `impossible`, or the `range` ends."""

    value: float
    beyond: Literal["check", "impossible", "range"]
    reason: Message


@dataclass(frozen=True, slots=True)
class Solution:
    """The stretch of passing values around the present one, or else the nearest; no edges if nothing passes."""

    variable: Variable
    least: Edge | None = None
    most: Edge | None = None
    elsewhere: bool = False  # Other stretches pass too.
    obstacle: Message | None = None  # Why nothing passes.
    released: tuple[str, ...] = ()  # Typed inputs that were emptied, since they must follow this one.


def solve_for(calculator: Calculator, plain: Plain, path: str) -> Solution:
    """Scan the input's whole range, then narrow both edges. Raises Refusal if the question has no sense."""
    search = _Search(calculator, plain, path)
    present = search.present
    points, variants = search.scan()
    if variants.passed is None and variants.valid.any():
        raise Refusal.of(path, _("This calculation has no checks, so there is no limit to solve for."))
    variable = input_variable(calculator, path)
    if variants.passed is None or not variants.passed.any():
        worst = variants.worst
        # Where the input changes nothing, speak of its present value and not of an end of its range.
        best = (
            np.flatnonzero(worst <= np.nanmin(worst) * (1 + 1e-6)) if variants.valid.any() else np.arange(len(points))
        )
        return Solution(variable, obstacle=search.obstacle(_nearest(points[best], present)), released=search.released)

    # Impossible values do not end a stretch: some inputs exist only at a catalogue's sizes.
    stretch = np.cumsum(variants.valid & ~variants.passed)
    anchor = int(np.searchsorted(points, _nearest(points[variants.passed], present)))
    members = np.flatnonzero(variants.passed & (stretch == stretch[anchor]))
    first, last = members[0], members[-1]
    tried = [_Point(*each) for each in zip(points.tolist(), variants.worst.tolist(), strict=True)]
    return Solution(
        variable,
        least=search.edge(tried[first], tried[first - 1] if first else None, -1),
        most=search.edge(tried[last], tried[last + 1] if last + 1 < len(points) else None, 1),
        elsewhere=len(members) < int(variants.passed.sum()),
        released=search.released,
    )


class _Point(NamedTuple):
    value: float
    utilisation: float


def _nearest(points: np.ndarray, present: float | None) -> float:
    return float(points[len(points) // 2 if present is None else np.argmin(np.abs(points - present))])


def _last_digit(value: float, digits: int) -> float:
    return 10.0 ** (math.floor(math.log10(abs(value))) - digits + 1)


def _scan(field: Numeric[Any], present: float | None, count: int) -> np.ndarray:
    """Ascending values over the whole range: even, over every order of size, and dense near the present one."""
    span = field.high - field.low
    if field.whole and span <= 10 * count:
        points = np.arange(math.floor(field.low), field.high + 1, dtype=float)
    else:
        sizes = span * np.geomspace(1e-12, 1, count)
        parts = [np.linspace(field.low, field.high, count), field.low + sizes, field.high - sizes[:: count // 10]]
        if field.low < 0:
            parts += [sizes, -sizes, np.zeros(1)]
        if present is not None:
            parts += [np.array([present]), present * np.geomspace(0.1, 10, count)]
        points = np.concatenate(parts)
        points = np.concatenate([points, points.round()]) if field.whole or count > _COARSE_SCAN else points
    return np.unique(points[field.admits(points)])


class _Search:
    def __init__(self, calculator: Calculator, plain: Plain, path: str) -> None:
        self.calculator = calculator
        self.path = path
        self.field = numeric_field(calculator, path)
        self.released = tuple(calculator.released_among(plain, [path]))
        self.plain = changed(plain, dict.fromkeys(self.released))
        try:
            self.present = current_inputs(calculator.compute(plain)).get(path)
        except Refusal:
            self.present = None

    def scan(self) -> tuple[np.ndarray, Variants]:
        started = time.thread_time()
        points = _scan(self.field, self.present, _LOOPED_SCAN if self.field.structural else _COARSE_SCAN)
        variants = self._evaluate(points)
        affordable = time.thread_time() - started < _SECONDS_FOR_FINE_SCAN
        fruitless = variants.passed is None or not variants.passed.any()
        if not self.field.structural and (affordable or fruitless):
            points = _scan(self.field, self.present, _FINE_SCAN if affordable else 3 * _COARSE_SCAN)
            variants = self._evaluate(points)
        return points, variants

    def edge(self, inside: _Point, outside: _Point | None, outwards: int) -> Edge:
        if outside is None:
            return Edge(self._tidy(inside.value, outwards, outwards * math.inf), "range", self.field.range_text)
        good, bad = self._narrow(inside, outside)
        # A hair further out, so that a single run is sure to agree with the arrays.
        beyond = self._run(bad if self.field.whole else bad + (bad - good))
        value = self._tidy(good, outwards, bad)
        if isinstance(beyond, Refusal):
            return Edge(value, "impossible", beyond.problems[0].message)
        return Edge(value, "check", _worst_check(beyond))

    def obstacle(self, value: float) -> Message:
        tried = self._run(value)
        if isinstance(tried, Refusal):
            return tried.problems[0].message
        return _(
            "At best, with {value} {unit}, “{check}” is used to {share} %.",
            value=value,
            unit=self.field.unit,
            check=_worst_check(tried),
            share=float(f"{100 * (tried.utilisation or 0):.4g}"),
        )

    def _narrow(self, good: _Point, bad: _Point) -> tuple[float, float]:
        for _turn in range(_MOST_NARROWINGS):
            if abs(bad.value - good.value) <= self._resolution(good.value):
                break
            points = good.value + (bad.value - good.value) * self._shares(good, bad)
            points = points.round() if self.field.whole else points
            variants = self._evaluate(points)
            tried = [good, *map(_Point, points.tolist(), variants.worst.tolist()), bad]
            first_bad = 1 + int(np.argmin([*(() if variants.passed is None else variants.passed), False]))
            good, bad = tried[first_bad - 1], tried[first_bad]
        return good.value, bad.value

    def _resolution(self, value: float) -> float:
        """Closer than half its last printed digit, an edge cannot print differently."""
        return 1 if self.field.whole else max(_last_digit(value, DIGITS) / 2 if value else 0, 1e-15)

    def _shares(self, good: _Point, bad: _Point) -> np.ndarray:
        if self.field.structural:
            return np.array([0.5])
        rise = bad.utilisation - good.utilisation
        # The quarters keep it narrowing where the utilisation steps, and the guess is wrong.
        shares = np.append(_EVENLY[1::2], (1 - good.utilisation) / rise + _AROUND) if rise > 0 else _EVENLY
        return np.unique(shares[(shares > 0) & (shares < 1)])

    def _evaluate(self, points: np.ndarray) -> Variants:
        return evaluate(self.calculator, self.plain, {self.path: points}, ())

    def _tidy(self, value: float, outwards: int, failing: float) -> float:
        """The value in few digits, rounded whichever way a single run confirms to pass."""
        value = float(value)
        if self.field.whole or not value:
            return value
        for digits in range(DIGITS, 16):
            nearest = float(f"{value:.{digits}g}")
            for candidate in (nearest, float(f"{nearest - outwards * _last_digit(value, digits):.{digits}g}")):
                tried = self._run(candidate) if outwards * candidate < outwards * failing else None
                if isinstance(tried, Sheet) and tried.passed:
                    return candidate
        return value

    def _run(self, value: float) -> Sheet | Refusal:
        try:
            return self.calculator.run(with_value(self.plain, self.path, value))
        except Refusal as refusal:
            return refusal


def _worst_check(sheet: Sheet) -> Message:
    worst = max(sheet.checks, key=lambda check: (not check.passed, float(check.utilisation)), default=None)
    return worst.label if worst else _("All checks")
