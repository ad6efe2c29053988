"""What formulas are written with. Angles are in degrees, going in and coming out."""

import math
from collections.abc import Callable, Iterable
from functools import reduce

import numpy as np

from app.engine.expression import (
    Bare,
    Branch,
    Caveat,
    Comparison,
    Condition,
    Constant,
    Expr,
    Operand,
    Quantity,
    Root,
    Value,
    apply,
    wrap,
)
from app.engine.units import DEG, GRAVITY, ONE, Unit

PI = Constant(math.pi, "π")
G = Quantity("g", "g", ONE, np.float64(GRAVITY), given=True)

RADIAN = DEG.factor
# Rounding must not turn on the last bit: 2·160/2.5 may come out as 127.99999999999999.
_SLACK = 1e-9


def const(value: float) -> Expr:
    """A bare number as an expression, so that `const(10) / 3` prints as a fraction."""
    return Constant(value)


def degrees(value: float) -> Expr:
    return Constant(value, unit=DEG)


def _unary(name: str, function: Callable[[Value], Value]) -> Callable[[Operand], Expr]:
    return lambda x: apply(name, function, x)


def _inverse_involute(involute: Value) -> Value:
    # Newton's method on t = tan α, where t − atan t is convex and needs one cheap call a turn.
    start = np.cbrt(3 * involute)
    t = start + 0.6 * involute
    for _turn in range(5):
        t = t - (t - np.arctan(t) - involute) * (1 + 1 / (t * t))
    return np.where(involute > 0, np.arctan(t) / RADIAN, np.nan)[()]


def _normal_cdf(z: Value) -> Value:
    erfc = np.frompyfunc(math.erfc, 1, 1)
    return 0.5 * np.asarray(erfc(-z / math.sqrt(2)), dtype=float)[()]


sqrt = _unary("sqrt", np.sqrt)
cbrt = _unary("cbrt", np.cbrt)
exp = _unary("exp", np.exp)
ln = _unary("ln", np.log)
lg = _unary("lg", np.log10)
sin = _unary("sin", lambda x: np.sin(x * RADIAN))
cos = _unary("cos", lambda x: np.cos(x * RADIAN))
tan = _unary("tan", lambda x: np.tan(x * RADIAN))
asin = _unary("arcsin", lambda x: np.arcsin(x) / RADIAN)
acos = _unary("arccos", lambda x: np.arccos(x) / RADIAN)
atan = _unary("arctan", lambda x: np.arctan(x) / RADIAN)
inv = _unary("inv", lambda x: np.tan(x * RADIAN) - x * RADIAN)
arcinv = _unary("arcinv", _inverse_involute)
normal_cdf = _unary("Φ", _normal_cdf)
floor = _unary("floor", lambda x: np.floor(x + _SLACK))
ceil = _unary("ceil", lambda x: np.ceil(x - _SLACK) + 0.0)
rounded = _unary("round", lambda x: np.floor(x + 0.5 + _SLACK))


def nroot(x: Operand, index: Operand) -> Expr:
    return apply("nroot", lambda base, n: np.power(base, 1 / n), x, index)


def minimum(*values: Operand) -> Expr:
    return wrap(values[0]) if len(values) == 1 else apply("min", lambda *each: reduce(np.minimum, each), *values)


def maximum(*values: Operand) -> Expr:
    return wrap(values[0]) if len(values) == 1 else apply("max", lambda *each: reduce(np.maximum, each), *values)


def clamp(x: Operand, low: Operand, high: Operand) -> Expr:
    return minimum(maximum(x, low), high)


def total(terms: Iterable[Operand]) -> Expr:
    """A sum of any length, as one flat node."""
    listed = list(terms)
    if len(listed) < 2:
        return wrap(listed[0] if listed else 0)
    return apply("+", lambda *each: sum(each[1:], each[0]), *listed)


def product(factors: Iterable[Operand]) -> Expr:
    listed = list(factors)
    if len(listed) < 2:
        return wrap(listed[0] if listed else 1)
    return apply("*", lambda *each: math.prod(each[1:], start=each[0]), *listed)


def choose(*branches: tuple[Condition, Operand], otherwise: Operand, explain: bool = True) -> Expr:
    """The first branch whose condition holds. The sheet prints that branch and, if it is to `explain`, why."""
    if any(isinstance(condition.value, np.ndarray) for condition, _result in branches):
        return _choose_per_variant(branches, wrap(otherwise))
    taken = wrap(otherwise)
    reasons: tuple[Comparison, ...] = ()
    for condition, result in branches:
        if condition.value:
            taken, reasons = wrap(result), condition.facts()
            break
        reasons += condition.facts()
    node = Branch(taken.value, taken.blame, taken.caveats)
    node.taken, node.reasons = taken, reasons if explain else ()
    return node


def _choose_per_variant(branches: tuple[tuple[Condition, Operand], ...], otherwise: Expr) -> Expr:
    value, blame, caveats = otherwise.value, otherwise.blame, list(otherwise.caveats)
    for condition, operand in reversed(branches):
        result = wrap(operand)
        value = np.where(condition.value, result.value, value)
        blame = result.blame or blame
        caveats = [Caveat(where & ~condition.value, message) for where, message in caveats]
        caveats += [Caveat(where & condition.value, message) for where, message in result.caveats]
    return Bare(value, blame, tuple(caveats))


def solve(symbol: str, unit: Unit, equation: Callable[[Expr], Comparison], low: Operand, high: Operand) -> Expr:
    """The root of `equation(x)`, written `left == right`, between two bounds. Without a root there, no value."""

    def at(x: Value) -> Comparison:
        return equation(Quantity(symbol, symbol, unit, x))

    def residual(x: Value) -> Value:
        sides = at(x)
        return sides.left.value - sides.right.value

    value = _find_root(residual, wrap(low).value, wrap(high).value)
    solved = at(value)
    node = Root(value, solved.right.blame or solved.left.blame)
    node.left, node.right = solved.left, solved.right
    return node


def _find_root(residual: Callable[[Value], Value], a: Value, b: Value) -> Value:
    """Ridders' method: it keeps the bracket, as bisection does, and converges quadratically."""
    f_a, f_b = residual(a), residual(b)
    bracketed = np.sign(f_a) * np.sign(f_b) <= 0
    x: Value = a
    for _turn in range(60):
        middle = (a + b) / 2
        f_middle = residual(middle)
        spread = np.sqrt(f_middle * f_middle - f_a * f_b)
        leap = (middle - a) * np.sign(f_a - f_b) * f_middle / spread
        previous, x = x, np.where(spread > 0, middle + leap, middle)[()]
        f_x = residual(x)
        if not np.any(bracketed & (f_x != 0) & (np.abs(x - previous) > 1e-13 * np.abs(x))):
            break
        by_middle, by_a = f_middle * f_x < 0, f_a * f_x <= 0
        a = np.where(by_middle, middle, np.where(by_a, a, b))
        f_a = np.where(by_middle, f_middle, np.where(by_a, f_a, f_b))
        b, f_b = x, f_x
    return np.where(bracketed, x, np.nan)[()]
