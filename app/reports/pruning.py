"""A formula without the terms that are 0 and the factors that are 1, where a report leaves those out."""

from collections.abc import Container
from copy import copy

from app.engine.expression import Branch, Constant, Expr, Lookup, Operation, Quantity, apply
from app.engine.functions import product
from app.engine.shapes import SUMS, taken, terms

_ZERO = Constant(0)
_KEEP_ZERO = frozenset({"neg", "abs", "sqrt", "cbrt", "/", "^"})


def pruned(expr: Expr, neutral: Container[str]) -> Expr:
    """`neutral` names the values that may go. One that cannot, such as the β of cos β, stays."""
    if isinstance(expr, Quantity):
        return _ZERO if expr.name in neutral and expr.value == 0 else expr
    if isinstance(expr, Branch):
        branch = copy(expr)
        branch.taken = pruned(expr.taken, neutral)
        return _ZERO if branch.taken is _ZERO else expr if branch.taken is expr.taken else branch
    if not isinstance(expr, Operation):
        return expr
    return _sum(expr, neutral) if expr.name in SUMS else _operation(expr, neutral)


def _sum(expr: Operation, neutral: Container[str]) -> Expr:
    before = terms(expr)
    after = [(sign, pruned(term, neutral)) for sign, term in before]
    if all(old is new for (_sign, old), (_same, new) in zip(before, after, strict=True)):
        return expr
    result: Expr = _ZERO
    for sign, term in after:
        if term is not _ZERO:
            first = term if sign == "+" else -term
            result = first if result is _ZERO else result + term if sign == "+" else result - term
    return result


def _operation(expr: Operation, neutral: Container[str]) -> Expr:
    operands = [pruned(each, neutral) for each in expr.operands]
    pairs = list(zip(expr.operands, operands, strict=True))
    ones = [
        each.value == 1 and (each.name in neutral if isinstance(each, Quantity) else _is_bare(each))
        for each in operands
    ]
    if expr.name == "*":
        if any(each is _ZERO for each in operands):
            return _ZERO
        if any(ones):
            return product(each for each, one in zip(operands, ones, strict=True) if not one)
    elif expr.name in _KEEP_ZERO and operands[0] is _ZERO and expr.value == 0:
        return _ZERO
    elif expr.name == "/" and ones[1]:
        return operands[0]
    operands = [old if new is _ZERO else new for old, new in pairs]
    if all(old is new for old, new in zip(expr.operands, operands, strict=True)):
        return expr
    first = operands[0]
    if expr.name == "sqrt" and isinstance(first, Operation) and first.name == "^" and first.operands[1].value == 2:
        return abs(first.operands[0])
    return apply(expr.name, expr.function, *operands)


def _is_bare(expr: Expr) -> bool:
    return isinstance(taken(expr), Constant | Lookup)
