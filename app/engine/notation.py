"""From an expression to how it is written, with symbols or with numbers. Brackets come from precedence."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from app.engine.expression import Branch, Comparison, Constant, Expr, Lookup, Operation, Quantity, Root, Value
from app.engine.markup import EQUALS, Call, Fenced, Fraction, Node, Radical, Run, Script, Token
from app.engine.shapes import EXTREMES, SUMS, clamp_as_branch, terms
from app.engine.symbols import symbol_node
from app.engine.units import DEG
from app.locale.numbers import spell, split_number

# How tightly a written piece holds together. SIGNED starts with a minus, so only the first place is safe for it.
SIGNED, SUM, PRODUCT, QUOTIENT, CALL, POWER, ATOM = range(7)

_CONSTANT_DIGITS = 10
_LOOKUP_DIGITS = 4
_MOST_EXTRA_DIGITS = 12
_UKRAINIAN_NAMES = {"tan": "tg", "arctan": "arctg", "round": "округл"}
_FENCES = {"abs": ("|", "|"), "floor": ("⌊", "⌋"), "ceil": ("⌈", "⌉")}
_TRIGONOMETRIC = frozenset({"sin", "cos", "tan", "inv", "lg", "ln"})
_PLUS, _MINUS, _TIMES, _SLASH, _SEMICOLON = (Token("operator", sign) for sign in "+−·/;")
_NEGATIVE = Token("sign", "−")


class Writer:
    """Writes expressions in one language: with symbols, or with `numbers` that carry `extra` digits."""

    def __init__(self, lang: str, *, numbers: bool = False, extra: int = 0) -> None:
        self.lang = lang
        self.numbers = numbers
        self.extra = extra

    def write(self, expr: Expr) -> Node:
        return self._piece(expr)[0]

    def compare(self, comparison: Comparison) -> Node:
        return Run((self.write(comparison.left), Token("operator", comparison.relation), self.write(comparison.right)))

    def _piece(self, expr: Expr) -> tuple[Node, int]:
        if isinstance(expr, Quantity):
            if not self.numbers:
                return symbol_node(expr.symbol, self.lang), ATOM
            return _number(float(expr.value), expr.digits + self.extra, expr.unit is DEG, self.lang)
        if isinstance(expr, Operation):
            if expr.name in SUMS:
                return self._sum(terms(expr))
            if expr.name in EXTREMES and (branch := clamp_as_branch(expr)) is not None:
                return self._piece(branch)
            return self._operation(expr.name, expr.operands)
        if isinstance(expr, Constant):
            if expr.glyph:
                return Token("name", expr.glyph), ATOM
            return _number(float(expr.value), _CONSTANT_DIGITS, expr.unit is DEG, self.lang)
        if isinstance(expr, Branch):
            return self._piece(expr.taken)
        if isinstance(expr, Root):
            return Run((self.write(expr.left), EQUALS, self.write(expr.right))), SIGNED
        return _number(float(expr.value), _LOOKUP_DIGITS + self.extra, False, self.lang)

    def _held(self, expr: Expr, least: int) -> Node:
        node, strength = self._piece(expr)
        return node if strength >= least else Fenced(node)

    def _sum(self, signed: list[tuple[str, Expr]]) -> tuple[Node, int]:
        head, strength = self._piece(signed[0][1])
        items = list(_items(head))
        for sign, term in signed[1:]:
            items += (_PLUS, *_items(self._held(term, SUM))) if sign == "+" else (_MINUS, self._held(term, PRODUCT))
        return Run(tuple(items)), min(strength, SUM)

    def _operation(self, name: str, operands: tuple[Expr, ...]) -> tuple[Node, int]:
        first = operands[0]
        if name == "*":
            items = _items(self._held(first, PRODUCT))
            for factor in operands[1:]:
                items += (_TIMES, *_items(self._held(factor, PRODUCT)))
            return Run(items), PRODUCT
        if name == "/":
            return Fraction(self.write(first), self.write(operands[1])), QUOTIENT
        if name == "neg":
            return Run((_NEGATIVE, self._held(first, PRODUCT))), SIGNED
        if name == "^":
            return self._power(first, operands[1]), POWER
        if name in ("sqrt", "cbrt", "nroot"):
            degree = {"sqrt": None, "cbrt": Token("number", "3")}[name] if name != "nroot" else self.write(operands[1])
            return Radical(self.write(first), degree), POWER
        if name in _FENCES:
            return Fenced(self.write(first), *_FENCES[name]), ATOM
        return self._call(name, operands), CALL

    def _power(self, base: Expr, exponent: Expr) -> Node:
        if isinstance(exponent, Operation) and exponent.name == "/":
            top, bottom = exponent.operands
            negative = isinstance(top, Constant) and top.value < 0  # −8/9, not (−8)/9.
            raised: Node = Run((self._held(top, SIGNED if negative else PRODUCT), _SLASH, self._held(bottom, POWER)))
        else:
            raised = self.write(exponent)
        node, strength = self._piece(base)
        whole_power = isinstance(exponent, Constant) and exponent.value in (2, 3, 4)
        if isinstance(node, Call) and node.power is None and whole_power and not isinstance(node.argument, Fenced):
            return node._replace(power=raised)
        if isinstance(node, Script) and node.sup is None:
            return node._replace(sup=raised)
        return Script(node if strength == ATOM else Fenced(node), sup=raised)

    def _call(self, name: str, operands: tuple[Expr, ...]) -> Node:
        shown = _UKRAINIAN_NAMES.get(name, name) if self.lang == "uk" else name
        first = operands[0]
        while isinstance(first, Branch):
            first = first.taken
        argument, strength = self._piece(first)
        if name in _TRIGONOMETRIC and strength >= POWER and isinstance(first, Quantity | Constant):
            return Call(shown, argument)
        items = _items(argument)
        for operand in operands[1:]:
            items += (_SEMICOLON, *_items(self.write(operand)))
        return Call(shown, Fenced(Run(items)))


@lru_cache(maxsize=4096)
def _number(value: float, digits: int, angle: bool, lang: str) -> tuple[Node, int]:
    mantissa, exponent = split_number(value, digits)
    if digits == _CONSTANT_DIGITS and not exponent and value and value % 1e6 == 0:
        mantissa, exponent = f"{value / 1e6:g}", 6  # Handbooks write 4·10⁶, not 4000000.
    negative = mantissa.startswith("-")
    if not exponent:
        node = Token("number", spell(mantissa, lang) + ("°" if angle else ""))
        return node, SIGNED if negative else POWER if angle else ATOM
    power = Script(Token("number", "10"), sup=Token("number", spell(str(exponent), lang)))
    if mantissa == "1":
        return power, POWER
    return Run((Token("number", spell(mantissa, lang)), _TIMES, power)), SIGNED if negative else PRODUCT


def _items(node: Node) -> tuple[Node, ...]:
    return node.items if isinstance(node, Run) else (node,)


def extra_digits(expr: Expr, result: Quantity) -> int:
    """How many more digits the numbers put in need, so that working them again gives the printed result."""
    value = float(result.value)
    if isinstance(expr, Root):
        return 1
    # One unit of the last printed digit; a zero is printed without decimals, so ask for six.
    last_digit = 10.0 ** (math.floor(math.log10(abs(value))) - result.digits + 1) if value else 1e-6
    printed = _as_printed(value, result.digits)
    with np.errstate(all="ignore"):
        for extra in range(_MOST_EXTRA_DIGITS):
            if abs(_reworked(expr, extra) - printed) <= last_digit:
                return extra
    return _MOST_EXTRA_DIGITS


def telling_digits(comparison: Comparison) -> int:
    """How many more digits two unequal sides need, so that they do not print as one number."""
    gap = comparison.left.value - comparison.right.value
    with np.errstate(all="ignore"):
        for extra in range(_MOST_EXTRA_DIGITS):
            if np.sign(_reworked(comparison.left, extra) - _reworked(comparison.right, extra)) == np.sign(gap):
                return extra
    return 0


@lru_cache(maxsize=4096)
def _as_printed(value: float, digits: int) -> Value:
    return np.float64(round(value) if 10**digits <= abs(value) < 1e7 else f"{value:.{digits}g}")


def _reworked(expr: Expr, extra: int) -> Value:
    if isinstance(expr, Quantity):
        return _as_printed(float(expr.value), expr.digits + extra)
    if isinstance(expr, Operation):
        if expr.name in SUMS:
            total = 0.0
            for sign, term in terms(expr):
                total += _reworked(term, extra) if sign == "+" else -_reworked(term, extra)
            return total
        return expr.function(*[_reworked(operand, extra) for operand in expr.operands])
    if isinstance(expr, Constant):
        return expr.value
    if isinstance(expr, Branch):
        return _reworked(expr.taken, extra)
    return _as_printed(float(expr.value), _LOOKUP_DIGITS + extra)


def asides(expr: Expr) -> Iterator[Branch | Lookup]:
    """The choices and look-ups inside a formula, which the sheet explains under it."""
    waiting = [expr]
    while waiting:
        expr = waiting.pop()
        if type(expr) is Operation:
            if expr.name in EXTREMES and (branch := clamp_as_branch(expr)) is not None:
                yield branch
            waiting += expr.operands[::-1]
        elif type(expr) is Branch:
            yield expr
            waiting.append(expr.taken)
        elif type(expr) is Lookup:
            yield expr
