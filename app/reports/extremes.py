"""The least or the greatest of several values as a person writes it: the one that decides, and why."""

from collections.abc import Iterator, Sequence
from copy import copy

from app.engine.expression import Branch, Comparison, Constant, Expr, Operation, Quantity
from app.engine.shapes import EXTREMES, SUMS, bounded, clamp_as_branch, taken, terms


def decided_step(expr: Expr, result: Quantity | None = None) -> Expr:
    """A whole formula that is held within bounds keeps them, as its row says which is taken.

    Where it is compared with another, it goes by the symbol of its `result`, and is not written twice.
    """
    if isinstance(expr, Branch):
        return _with_taken(expr, decided_step(expr.taken, result))
    if held := bounded(expr):
        return _within_bounds(expr, [held.inner, held.low, held.high])
    if isinstance(expr, Operation) and expr.name in EXTREMES and len(expr.operands) == 2:
        return decided(_choice(expr, result))
    return decided(expr)


def decided(expr: Expr) -> Expr:
    if isinstance(expr, Branch):
        return _with_taken(expr, decided(expr.taken))
    if not isinstance(expr, Operation):
        return expr
    if expr.name in SUMS:
        return _sum(expr)
    if expr.name in EXTREMES and len(expr.operands) > 2:
        return decided(_winner(expr))
    if expr.name in EXTREMES:
        clamped = clamp_as_branch(expr)
        return decided(_choice(expr) if clamped is None else clamped)
    operands = [decided(each) for each in expr.operands]
    if _is_rounded(expr) and isinstance(bare := taken(operands[0]), Constant) and bare.value == expr.value:
        return operands[0]
    return _with_operands(expr, operands)


def long_lists(expr: Expr) -> Iterator[Operation]:
    """Each minimum or maximum of three or more that `decided` writes as one value, with no reason."""
    waiting = [expr]
    while waiting:
        if isinstance(each := taken(waiting.pop()), Operation):
            extreme = each.name in EXTREMES
            if extreme and len(each.operands) > 2:
                yield each
            waiting += [_winner(each)] if extreme else each.operands


def _choice(expr: Operation, result: Quantity | None = None) -> Branch:
    """A formula that stays within a bare number needs no reason."""
    first, second = sorted(expr.operands, key=lambda each: isinstance(taken(each), Constant))
    holds, breaks = ("≤", ">") if expr.name == "min" else ("≥", "<")
    branch, within = Branch(expr.value), Comparison(holds, first, second).value
    branch.taken = first if within else second
    named = result if result is not None and isinstance(taken(branch.taken), Operation) else branch.taken
    if within:
        branch.reasons = () if isinstance(taken(second), Constant) else (Comparison(holds, named, second),)
    else:
        branch.reasons = (Comparison(breaks, first, named),)
    return branch


def _winner(expr: Operation) -> Expr:
    return (min if expr.name == "min" else max)(expr.operands, key=lambda each: each.value)


def _within_bounds(expr: Expr, pieces: Sequence[Expr | None]) -> Expr:
    if any(expr is each for each in pieces):
        return decided(expr)
    if isinstance(expr, Branch):
        return _with_taken(expr, _within_bounds(expr.taken, pieces))
    assert isinstance(expr, Operation)
    return _with_operands(expr, [_within_bounds(each, pieces) for each in expr.operands])


def _sum(expr: Operation) -> Expr:
    before = terms(expr)
    after = [(sign, decided(term)) for sign, term in before]
    if all(old is new for (_sign, old), (_same, new) in zip(before, after, strict=True)):
        return expr
    total = after[0][1]
    for sign, term in after[1:]:
        total = total + term if sign == "+" else total - term
    return total


def _is_rounded(expr: Expr) -> bool:
    return isinstance(expr, Operation) and expr.name in ("ceil", "floor")


def _with_taken(branch: Branch, expr: Expr) -> Branch:
    if expr is not branch.taken:
        branch = copy(branch)
        branch.taken = expr
    return branch


def _with_operands(expr: Operation, operands: Sequence[Expr]) -> Operation:
    if any(old is not new for old, new in zip(expr.operands, operands, strict=True)):
        expr = copy(expr)
        expr.operands = tuple(operands)
    return expr
