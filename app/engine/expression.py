"""The expression tree. Operators compute at once, for one design or for arrays, and remember how."""

from __future__ import annotations

import operator
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple, NoReturn, TypeAlias

import numpy as np

from app.engine.units import ONE, Unit
from app.locale import Message, format_number

# A numpy scalar for one design, an array for many. Numpy's stubs cannot follow that union through arithmetic.
Value: TypeAlias = Any
Operand: TypeAlias = "Expr | float"


@dataclass(frozen=True, slots=True)
class Source:
    """Where a method or a table comes from. A value from an unverified one is printed as typical only."""

    title: Message
    verified: bool = True
    citable: bool = True  # False for a note on how a value was found, which has no place in a list of sources.
    reference: Message | None = None  # The work's full entry in that list, where `title` is a short name.


class Caveat(NamedTuple):
    """A warning that travels with a value, and reaches the sheet only if the value does."""

    where: Value
    message: Message


class Expr:
    """A value, with the input to `blame` if it turns out impossible."""

    __slots__ = ("blame", "caveats", "value")
    __array_ufunc__ = None  # Makes `numpy_number * expr` build a node too.

    def __init__(self, value: Value, blame: str = "", caveats: tuple[Caveat, ...] = ()) -> None:
        self.value = value
        self.blame = blame
        self.caveats = caveats

    def render(self, lang: str) -> str:
        return format_number(float(self.value), lang)

    def __float__(self) -> float:
        return float(self.value)

    def __bool__(self) -> NoReturn:
        raise TypeError("An expression may hold many variants: use choose() or sheet.when(), or test `is None`")

    def __add__(self, other: Operand) -> Expr:
        return apply("+", operator.add, self, other)

    def __radd__(self, other: float) -> Expr:
        return apply("+", operator.add, other, self)

    def __sub__(self, other: Operand) -> Expr:
        return apply("-", operator.sub, self, other)

    def __rsub__(self, other: float) -> Expr:
        return apply("-", operator.sub, other, self)

    def __mul__(self, other: Operand) -> Expr:
        return apply("*", operator.mul, self, other)

    def __rmul__(self, other: float) -> Expr:
        return apply("*", operator.mul, other, self)

    def __truediv__(self, other: Operand) -> Expr:
        return apply("/", operator.truediv, self, other)

    def __rtruediv__(self, other: float) -> Expr:
        return apply("/", operator.truediv, other, self)

    def __pow__(self, other: Operand) -> Expr:
        return apply("^", _power, self, other)

    def __rpow__(self, other: float) -> Expr:
        return apply("^", _power, other, self)

    def __neg__(self) -> Expr:
        return apply("neg", operator.neg, self)

    def __abs__(self) -> Expr:
        return apply("abs", abs, self)

    def __lt__(self, other: Operand) -> Comparison:
        return Comparison("<", self, wrap(other))

    def __le__(self, other: Operand) -> Comparison:
        return Comparison("≤", self, wrap(other))

    def __gt__(self, other: Operand) -> Comparison:
        return Comparison(">", self, wrap(other))

    def __ge__(self, other: Operand) -> Comparison:
        return Comparison("≥", self, wrap(other))

    def __eq__(self, other: Operand) -> Comparison:  # type: ignore[override]
        return Comparison("=", self, wrap(other))

    def __ne__(self, other: Operand) -> Comparison:  # type: ignore[override]
        return Comparison("≠", self, wrap(other))

    __hash__ = object.__hash__


class Bare(Expr):
    """A value with no history. It is a class of its own, since Python would swap the sides of `Expr <= Quantity`."""

    __slots__ = ()


class Constant(Expr):
    """A number written in the formula, or a `glyph` such as π that is never replaced by digits."""

    __slots__ = ("glyph", "unit")

    def __init__(self, value: float, glyph: str = "", unit: Unit = ONE) -> None:
        self.value, self.blame, self.caveats = np.float64(value), "", ()
        self.glyph = glyph
        self.unit = unit


class Quantity(Expr):
    """A named input or step. Later formulas print its symbol or its number, not its own formula."""

    __slots__ = ("_digits", "given", "name", "symbol", "unit")

    def __init__(
        self, name: str, symbol: str | Message, unit: Unit, value: Value, blame: str = "", given: bool = False
    ) -> None:
        self.value, self.blame, self.caveats = value, blame, ()
        self._digits = 0
        self.name = name
        self.symbol = symbol
        self.unit = unit
        self.given = given

    @property
    def digits(self) -> int:
        """Significant digits in print: a typed number in full, a computed one as its unit asks."""
        self._digits = self._digits or self._count_digits()
        return self._digits

    def _count_digits(self) -> int:
        value = float(self.value)
        if self.given and float(f"{value:.8g}") == value:
            return 8
        # Millimetres and degrees carry six digits for their whole part; a small value needs no more than four.
        whole_digits = 1 if abs(value) < 10 else 2 if abs(value) < 100 else 3
        return self.unit.digits if self.unit.precise else min(self.unit.digits, 3 + whole_digits)

    def render(self, lang: str) -> str:
        text = format_number(float(self.value), lang, self.digits)
        return f"+{text}" if self.unit.signed and self.value > 0 else text


class Operation(Expr):
    __slots__ = ("function", "name", "operands")
    name: str
    function: Callable[..., Value]
    operands: tuple[Expr, ...]


class Lookup(Expr):
    """A value with no formula to print: read from a table at `keys`, or found by a numerical method."""

    __slots__ = ("keys", "source")
    source: Source
    keys: tuple[Expr, ...]


class Branch(Expr):
    """The branch of a piecewise formula that one design takes, and the comparisons that led there."""

    __slots__ = ("reasons", "taken")
    taken: Expr
    reasons: tuple[Comparison, ...]


class Root(Expr):
    """The solution of `left = right`; both sides hold the unknown at its solved value."""

    __slots__ = ("left", "right")
    left: Expr
    right: Expr


class Condition:
    """True or false for each variant. Combine with `&`, `|` and `~`."""

    __slots__ = ("parts", "value")

    def __init__(self, value: Value, parts: tuple[Condition, ...] = ()) -> None:
        self.value = value
        self.parts = parts

    def __bool__(self) -> NoReturn:
        raise TypeError("A condition may hold many variants: use choose(), sheet.when(), sheet.warn() or & and |")

    def __and__(self, other: Condition) -> Condition:
        return Condition(self.value & other.value, (self, other))

    def __or__(self, other: Condition) -> Condition:
        return Condition(self.value | other.value, (self, other))

    def __invert__(self) -> Condition:
        return Condition(~self.value, (self,))

    def facts(self) -> tuple[Comparison, ...]:
        """For one design: the true comparisons that settle this condition, whichever way it went."""
        deciding = [part for part in self.parts if len(self.parts) == 1 or part.value == self.value]
        return tuple(fact for part in deciding for fact in part.facts())


_RELATIONS = {
    "<": operator.lt,
    "≤": operator.le,
    ">": operator.gt,
    "≥": operator.ge,
    "=": operator.eq,
    "≠": operator.ne,
}
_OPPOSITES = {"<": "≥", "≤": ">", ">": "≤", "≥": "<", "=": "≠", "≠": "="}


class Comparison(Condition):
    __slots__ = ("left", "relation", "right")

    def __init__(self, relation: str, left: Expr, right: Expr) -> None:
        self.value, self.parts = _RELATIONS[relation](left.value, right.value), ()
        self.relation = relation
        self.left = left
        self.right = right

    def facts(self) -> tuple[Comparison, ...]:
        return (self if self.value else Comparison(_OPPOSITES[self.relation], self.left, self.right),)


def wrap(operand: Operand) -> Expr:
    return operand if isinstance(operand, Expr) else Constant(operand)


def apply(name: str, function: Callable[..., Value], *arguments: Operand) -> Expr:
    operands, values = [], []
    blame = ""
    caveats: tuple[Caveat, ...] = ()
    for argument in arguments:
        operand = argument if isinstance(argument, Expr) else Constant(argument)
        operands.append(operand)
        values.append(operand.value)
        # The last operand is the likeliest culprit: the divisor, or what is subtracted.
        blame = operand.blame or blame
        caveats += operand.caveats
    value = function(*values)
    if type(value) is np.ndarray:
        # Arrays are never printed, and keeping their operands would keep every intermediate array alive.
        return Bare(value, blame, caveats)
    node = Operation(value, blame, caveats)
    node.name, node.function, node.operands = name, function, tuple(operands)
    return node


def _power(base: Value, exponent: Value) -> Value:
    if type(exponent) is not np.ndarray:
        if exponent == 2:
            return base * base
        if exponent == 3:
            return base * base * base
    return np.power(base, exponent)
