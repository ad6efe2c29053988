"""Shapes that a reader sees in an expression's tree: a sum of many terms, a value held within bounds."""

import math
from typing import NamedTuple

from app.engine.expression import Branch, Comparison, Constant, Expr, Operation

SUMS, EXTREMES = ("+", "-"), ("min", "max")


class Bounded(NamedTuple):
    inner: Expr
    low: Expr | None
    high: Expr | None

    @property
    def breach(self) -> Comparison | None:
        """How the inner value lies past a bound, which is then taken in its place."""
        if self.low is not None and self.inner.value < self.low.value:
            return Comparison("<", self.inner, self.low)
        if self.high is not None and self.inner.value > self.high.value:
            return Comparison(">", self.inner, self.high)
        return None


def taken(expr: Expr) -> Expr:
    """The branch that a piecewise formula takes."""
    while isinstance(expr, Branch):
        expr = expr.taken
    return expr


def terms(expr: Expr) -> list[tuple[str, Expr]]:
    """A sum's terms with their signs. One built term by term is as deep as it is long, so this does not recurse."""
    found: list[tuple[str, Expr]] = []
    while isinstance(expr, Operation) and expr.name in SUMS:
        for term in expr.operands[:0:-1]:
            found.append((expr.name, term))
        expr = expr.operands[0]
    found.append(("+", expr))
    return found[::-1]


def bounded(expr: Expr) -> Bounded | None:
    """`clamp(x, low, high)`, or the lesser or the greater of a formula and a bare number."""
    if not _is_extreme(expr):
        return None
    assert isinstance(expr, Operation)
    inner, bound = sorted(expr.operands, key=lambda each: isinstance(taken(each), Constant))
    bounds, core = {expr.name: bound}, taken(inner)
    if isinstance(core, Operation) and _is_extreme(core) and core.name != expr.name:
        inner, bounds[core.name] = sorted(core.operands, key=lambda each: isinstance(taken(each), Constant))
        if bounds["max"].value > bounds["min"].value:
            return None
    elif not isinstance(taken(bound), Constant):
        return None
    return Bounded(inner, bounds.get("max"), bounds.get("min")) if math.isfinite(inner.value) else None


def clamp_as_branch(expr: Operation) -> Branch | None:
    """Inside a formula, a value with two bounds reads as itself, or as the bound that it passed."""
    held = bounded(expr)
    if held is None or held.low is None or held.high is None:
        return None
    branch, breach = Branch(expr.value), held.breach
    branch.taken, branch.reasons = (held.inner, ()) if breach is None else (breach.right, (breach,))
    return branch


def _is_extreme(expr: Expr) -> bool:
    return isinstance(expr, Operation) and expr.name in EXTREMES and len(expr.operands) == 2
