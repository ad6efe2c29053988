"""The usual slips of a hand calculation, found by making each one in the formula's own tree."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from app.engine import Message, _
from app.engine.expression import Branch, Constant, Expr, Operation, Quantity, Value
from app.engine.markup import Node, plain_text
from app.engine.notation import Writer
from app.engine.units import DEG, GRAVITY, Unit

ValueOf = Callable[[Quantity], Value]

_FORWARD = {"sin": np.sin, "cos": np.cos, "tan": np.tan}
_INVERSE = frozenset({"arcsin", "arccos", "arctan"})
_CONFUSED: dict[str, tuple[str, Callable[[Value], Value]]] = {
    "sin": ("cos", lambda x: np.cos(x * DEG.factor)),
    "cos": ("sin", lambda x: np.sin(x * DEG.factor)),
    "lg": ("ln", np.log),
    "ln": ("lg", np.log10),
}
_SCRIPT = re.compile(r"([_^])(\d+)(?![\w.,])")
_SMALL = {"_": str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉"), "^": str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")}
# A sum over a long list has too many terms to blame one of them.
_MOST_OPERANDS = 12

# Slips that fit a number equally well are named in this order.
TELLTALE, SCALE, COMMON = range(3)


class Slip(NamedTuple):
    """The value that a mistake leads to."""

    value: Value
    rank: int
    message: Message


@dataclass(frozen=True, slots=True, eq=False)
class Written:
    """Part of a formula, inside a message."""

    expr: Expr

    def node(self, lang: str) -> Node:
        return Writer(lang).write(self.expr)

    def render(self, lang: str) -> str:
        return _SCRIPT.sub(lambda match: match[2].translate(_SMALL[match[1]]), plain_text(self.node(lang)))


def rework(expr: Expr, value_of: ValueOf) -> Value:
    """The formula's value from other numbers. Tables and the branches taken stay as they are."""
    if isinstance(expr, Operation):
        return expr.function(*[rework(operand, value_of) for operand in expr.operands])
    if isinstance(expr, Branch):
        return rework(expr.taken, value_of)
    return value_of(expr) if isinstance(expr, Quantity) else expr.value


def of_result(right: float, unit: Unit) -> Iterator[Slip]:
    """Mistakes that need no formula: the sign, the decimal point and the unit."""
    yield Slip(-right, SCALE, _("The sign is the opposite one."))
    for power in range(1, 10):
        larger = _("It is {factor} times too large: check the units and the decimal point.", factor=10**power)
        smaller = _("It is {factor} times too small: check the units and the decimal point.", factor=10**power)
        yield from (Slip(right * 10**power, SCALE, larger), Slip(right / 10**power, SCALE, smaller))
    if unit is DEG:
        yield Slip(right * DEG.factor, TELLTALE, _("This is the angle in radians, not in degrees."))
    if unit.dimension in ("force", "torque", "pressure"):
        yield Slip(right / GRAVITY, COMMON, _("It is 9.81 times too small: kilograms-force for newtons?"))
    if unit.dimension in ("time", "rotation", "speed", "flow"):
        sixty = _("It is off by a factor of 60: seconds, minutes or hours?")
        yield from (Slip(right * 60, COMMON, sixty), Slip(right / 60, COMMON, sixty))


def of_formula(expr: Expr, value_of: ValueOf, inside: Callable[[Quantity], Iterator[Slip]]) -> Iterator[Slip]:
    """The formula's value after each single mistake in it, or after one `inside` a value that it uses."""
    if isinstance(expr, Branch):
        yield from of_formula(expr.taken, value_of, inside)
    elif isinstance(expr, Quantity):
        yield from inside(expr)
    elif isinstance(expr, Operation) and len(expr.operands) <= _MOST_OPERANDS:
        values = [rework(operand, value_of) for operand in expr.operands]
        yield from _of_operation(expr, values)
        for index, operand in enumerate(expr.operands):
            for slip in of_formula(operand, value_of, inside):
                yield slip._replace(value=expr.function(*values[:index], slip.value, *values[index + 1 :]))


def in_radians(expr: Expr, value_of: ValueOf) -> Slip:
    """A calculator left in radian mode spoils every angle of the formula at once."""

    def worked(node: Expr) -> Value:
        if isinstance(node, Branch):
            return worked(node.taken)
        if not isinstance(node, Operation):
            return rework(node, value_of)
        values = [worked(operand) for operand in node.operands]
        if node.name in _FORWARD:
            return _FORWARD[node.name](values[0])
        return node.function(*values) * (DEG.factor if node.name in _INVERSE else 1)

    return Slip(worked(expr), TELLTALE, _("Degrees were taken for radians: check your calculator’s angle mode."))


def _of_operation(node: Operation, values: list[Value]) -> Iterator[Slip]:
    name, first, whole = node.name, values[0], Written(node)
    if name == "^":
        yield Slip(first, TELLTALE, _("The power was forgotten in {part}.", part=whole))
        for other in (2.0, 3.0, 10 / 3) if values[1] >= 2 else ():
            message = _("The power {wrong} was used in {part}.", wrong=other if other < 3.1 else "10/3", part=whole)
            yield Slip(first**other, COMMON, message)
        yield Slip(first * values[1], COMMON, _("The power in {part} was taken for a factor.", part=whole))
    elif name in ("sqrt", "cbrt", "nroot"):
        yield Slip(first, TELLTALE, _("The root was not taken."))
        if name != "sqrt":
            yield Slip(np.sqrt(first), COMMON, _("A square root was taken in place of a higher one."))
    elif name in _CONFUSED:
        wrong, function = _CONFUSED[name]
        yield Slip(function(first), COMMON, _("{wrong} was used in place of {part}.", wrong=wrong, part=whole))
    elif name == "/":
        divisor = Written(node.operands[1])
        yield Slip(first, COMMON, _("The division by {part} was left out.", part=divisor))
        yield Slip(first * values[1], COMMON, _("It was multiplied by {part}, not divided.", part=divisor))
        yield Slip(values[1] / first, COMMON, _("The fraction {part} is upside down.", part=whole))
    elif name in ("*", "+", "-"):
        yield from _of_terms(node, values)


def _of_terms(node: Operation, values: list[Value]) -> Iterator[Slip]:
    for index, operand in enumerate(node.operands):
        before, after, part = values[:index], values[index + 1 :], Written(operand)
        if node.name == "*":
            if not (isinstance(operand, Operation) and operand.name in "*/"):
                yield Slip(node.function(*before, 1.0, *after), COMMON, _("The factor {part} was left out.", part=part))
        elif index or isinstance(operand, Constant):
            yield Slip(node.function(*before, 0.0, *after), COMMON, _("The term {part} was left out.", part=part))
            flipped = node.function(*before, -values[index], *after)
            yield Slip(flipped, COMMON, _("The term {part} has the wrong sign.", part=part))
