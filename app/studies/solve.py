"""“Solve for”: the values of one input at which a design just passes."""

import math
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from app.engine import Calculator, Message, Refusal, Sheet, _
from app.engine.fields import Numeric
from app.engine.inputs import Plain, with_value
from app.engine.variants import evaluate, numeric_field
from app.studies.variables import Variable, current_inputs, input_variable

DIGITS = 6
_TOLERANCE = 1e-9
# Points in each part of the first scan, and in each narrowing. A structural input costs a whole run for each.
_SCAN, _NARROWING = 300, 64
_LOOPED_SCAN, _LOOPED_NARROWING = 20, 3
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


def solve_for(calculator: Calculator, plain: Plain, path: str) -> Solution:
    """Scan the input's whole range, then narrow both edges. Raises Refusal if the question has no sense."""
    search = _Search(calculator, plain, path)
    present = search.present_value()
    points = _scan(search.field, present)
    variants = evaluate(calculator, plain, {path: points}, ())
    if variants.passed is None and variants.valid.any():
        raise Refusal.of(path, _("This calculation has no checks, so there is no limit to solve for."))
    variable = input_variable(calculator, path)
    if variants.passed is None or not variants.passed.any():
        worst = np.fmax.reduce(list(variants.utilisation.values()) or [np.zeros(len(points))])
        # Where the input changes nothing, speak of its present value and not of an end of its range.
        best = (
            np.flatnonzero(worst <= np.nanmin(worst) * (1 + 1e-6)) if variants.valid.any() else np.arange(len(points))
        )
        return Solution(variable, obstacle=search.obstacle(_nearest(points[best], present)))

    # Impossible values do not end a stretch: some inputs exist only at a catalogue's sizes.
    stretch = np.cumsum(variants.valid & ~variants.passed)
    anchor = int(np.searchsorted(points, _nearest(points[variants.passed], present)))
    members = np.flatnonzero(variants.passed & (stretch == stretch[anchor]))
    first, last = members[0], members[-1]
    return Solution(
        variable,
        least=search.edge(points[first], points[first - 1] if first else None, -1),
        most=search.edge(points[last], points[last + 1] if last + 1 < len(points) else None, 1),
        elsewhere=len(members) < int(variants.passed.sum()),
    )


def _nearest(points: np.ndarray, present: float | None) -> float:
    return float(points[len(points) // 2 if present is None else np.argmin(np.abs(points - present))])


def _scan(field: Numeric[Any], present: float | None) -> np.ndarray:
    """Ascending values over the whole range: even, over every order of size, and dense near the present one."""
    count = _LOOPED_SCAN if field.structural else _SCAN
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
        points = np.concatenate([points, points.round()])
    return np.unique(points[field.admits(points)])


class _Search:
    def __init__(self, calculator: Calculator, plain: Plain, path: str) -> None:
        self.calculator = calculator
        self.plain = plain
        self.path = path
        self.field = numeric_field(calculator, path)

    def present_value(self) -> float | None:
        try:
            return current_inputs(self.calculator.compute(self.plain)).get(self.path)
        except Refusal:
            return None

    def edge(self, good: float, bad: float | None, outwards: int) -> Edge:
        if bad is None:
            return Edge(self._tidy(good, outwards), "range", self.field.range_text)
        good, bad = self._narrow(good, bad)
        # A hair further out, so that a single run is sure to agree with the arrays.
        beyond = self._run(bad if self.field.whole else bad + (bad - good))
        if isinstance(beyond, Refusal):
            return Edge(self._tidy(good, outwards), "impossible", beyond.problems[0].message)
        return Edge(self._tidy(good, outwards), "check", _worst_check(beyond))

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

    def _narrow(self, good: float, bad: float) -> tuple[float, float]:
        count = _LOOPED_NARROWING if self.field.structural else _NARROWING
        for _turn in range(_MOST_NARROWINGS):
            if abs(bad - good) <= (1 if self.field.whole else max(_TOLERANCE * abs(good), 1e-15)):
                break
            points = np.linspace(good, bad, count)
            points = points.round() if self.field.whole else points
            passed = evaluate(self.calculator, self.plain, {self.path: points[1:-1]}, ()).passed
            inner = np.zeros(count - 2, dtype=bool) if passed is None else passed
            first_bad = 1 + int(np.argmin([*inner, False]))
            good, bad = points[first_bad - 1], points[first_bad]
        return float(good), float(bad)

    def _tidy(self, value: float, outwards: int) -> float:
        """The value in few digits, rounded whichever way a single run confirms to pass."""
        value = float(value)
        if self.field.whole or not value:
            return value
        for digits in range(DIGITS, 16):
            nearest = float(f"{value:.{digits}g}")
            last_digit = 10.0 ** (math.floor(math.log10(abs(value))) - digits + 1)
            for candidate in (nearest, float(f"{nearest - outwards * last_digit:.{digits}g}")):
                tried = self._run(candidate)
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
