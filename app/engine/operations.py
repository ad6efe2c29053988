"""What the operators and functions of users' formulas do. Nothing else can be called from a formula."""

import copy
import operator
from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np

from app.engine import functions as f
from app.engine.expression import Bare, Comparison, Constant, Expr, Value, apply
from app.engine.units import DEG

_NOISE = 1e-12


def _snapped(x: Value) -> Value:
    """A whole number where only the noise of floating point keeps it from being one."""
    nearest = np.rint(x)
    snapped: Value = np.where(np.abs(x - nearest) <= np.maximum(1e-9, 1e-14 * np.abs(x)), nearest, x)
    return snapped[()]


def _round(x: Value) -> Value:
    return np.sign(x) * np.floor(_snapped(np.abs(x) + 0.5)) + 0.0


def _sin(x: Value) -> Value:
    return np.where(x % 180 == 0, 0.0, np.sin(x * f.RADIAN))[()]


def _cos(x: Value) -> Value:
    return np.where(x % 180 == 90, 0.0, np.cos(x * f.RADIAN))[()]


def _root(x: Value, index: Value) -> Value:
    odd = (index % 2 == 1) & (x < 0)
    root = np.where(odd, -np.power(np.abs(x), 1 / index), np.power(x, 1 / index))
    return np.where(index == 0, np.nan, root)[()]


def _named(name: str, function: Callable[..., Value]) -> Callable[..., Expr]:
    return lambda *arguments: apply(name, function, *arguments)


def _rounded(x: Expr, decimals: Expr | None = None) -> Expr:
    if decimals is None:
        return apply("round", _round, x)
    return apply("round", lambda x, n: _round(x * np.power(10.0, n)) / np.power(10.0, n), x, decimals)


def _percent(x: Expr) -> Expr:
    return Constant(x.value / 100) if isinstance(x, Constant) else x / 100


def _degrees(x: Expr) -> Expr:
    return Constant(x.value, unit=DEG) if isinstance(x, Constant) and not x.glyph else x


OPERATORS: dict[str, Callable[..., Expr]] = {
    "+": lambda *terms: f.total(terms),
    "*": lambda *factors: f.product(factors),
    "-": operator.sub,
    "/": operator.truediv,
    "^": operator.pow,
    "neg": operator.neg,
    "%": _percent,
    "°": _degrees,
}
# These work item by item.
FUNCTIONS: dict[str, Callable[..., Expr]] = {
    "sqrt": f.sqrt,
    "cbrt": f.cbrt,
    "root": _named("nroot", _root),
    "abs": abs,
    "ln": f.ln,
    "lg": f.lg,
    "exp": f.exp,
    "sin": _named("sin", _sin),
    "cos": _named("cos", _cos),
    "tan": _named("tan", lambda x: _sin(x) / _cos(x)),
    **{name: _named(name, lambda x: _cos(x) / _sin(x)) for name in ("cot", "ctg")},
    "asin": f.asin,
    "acos": f.acos,
    "atan": f.atan,
    "ceil": _named("ceil", lambda x: np.ceil(_snapped(x)) + 0.0),
    "floor": _named("floor", lambda x: np.floor(_snapped(x))),
    "round": _rounded,
}
# These make one value of a list, or of several arguments.
SUMMARIES: dict[str, Callable[[Sequence[Expr]], Expr]] = {
    "sum": f.total,
    "mean": lambda items: f.total(items) / len(items),
    "count": lambda items: Constant(len(items)),
    "min": lambda items: f.minimum(*items),
    "max": lambda items: f.maximum(*items),
}
SYNONYMS = {
    "tg": "tan", "arcsin": "asin", "arccos": "acos", "arctan": "atan", "arctg": "atan", "atg": "atan",
    "log10": "lg",
}  # fmt: skip
# The fewest and the most arguments, where that is not just one.
ARGUMENTS = {"root": (2, 2), "round": (1, 2), "if": (3, 3), "interpolate": (3, 3)} | dict.fromkeys(SUMMARIES, (1, 200))
CALLABLE = (*FUNCTIONS, *SUMMARIES, "if", "interpolate", *SYNONYMS)
CONSTANTS = {"pi": f.PI, "π": f.PI}


def compared(relation: str, left: Expr, right: Expr) -> Comparison:
    """Sides that differ only by the noise of floating point are equal: 0.1·3 ≤ 0.3."""
    gap = abs(left.value - right.value)
    noise = (gap > 0) & (gap <= _NOISE * abs(right.value))
    if isinstance(noise, np.ndarray):
        left = Bare(np.where(noise, right.value, left.value))
    elif noise:
        left = copy.copy(left)
        left.value = right.value
    return Comparison(relation, left, right)


def interpolated(x: Expr, xs: Sequence[Expr], ys: Sequence[Expr]) -> Expr:
    """The straight line between the two points around x. The points rise or fall in x."""
    branches = []
    for (x1, x2), (y1, y2) in zip(pairwise(xs), pairwise(ys), strict=True):
        if np.any((x.value - x1.value) * (x.value - x2.value) <= 0):
            between = Comparison("≤", Bare((x.value - x1.value) * (x.value - x2.value)), Constant(0))
            branches.append((between, y1 + (y2 - y1) * (x - x1) / (x2 - x1)))
    nearest = Comparison("<", Bare(abs(x.value - xs[0].value)), Bare(abs(x.value - xs[-1].value)))
    return f.choose(*branches, (nearest, ys[0]), otherwise=ys[-1], explain=False)
