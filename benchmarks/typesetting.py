"""The gear stage's sheet to HTML, per formula, beside efficalc given the same formulas."""

import itertools
import math
import operator
from collections.abc import Callable
from functools import reduce
from typing import Any

import efficalc
from efficalc.report_builder import ReportBuilder
from latexexpr_efficalc import Variable

from app.calculators import find
from app.engine.expression import Branch, Expr, Operation, Quantity
from app.engine.records import Step
from app.reports.printed import print_sheet
from app.web.rendering import environment
from benchmarks.timing import report, seconds

GEAR = find("gear-stage")
_RADIAN = math.pi / 180
_OPERATIONS: dict[str, Callable[..., Any]] = {
    "+": lambda *terms: efficalc.brackets(reduce(operator.add, terms)),
    "-": lambda a, b: efficalc.brackets(a - b),
    "*": lambda *factors: reduce(operator.mul, factors),
    "/": operator.truediv,
    "^": operator.pow,
    "sqrt": efficalc.sqrt,
    "min": efficalc.minimum,
    "max": efficalc.maximum,
    "sin": lambda x: efficalc.sin(x * _RADIAN),
    "cos": lambda x: efficalc.cos(x * _RADIAN),
    "tan": lambda x: efficalc.tan(x * _RADIAN),
}


def main() -> None:
    steps = [step for step in GEAR.run(GEAR.example).steps.values() if isinstance(step.expression, Operation)]
    table = environment("en").get_template("partials/sheet.html").module.table

    changes = itertools.count(0, 37)

    def ours() -> str:
        # Other numbers every time, so that only the symbols can come from a cache.
        change = next(changes) / 100_000
        inputs = {"a_w": None, "m_n": 2 + change, "beta": 12 + 9 * change, "power": 28 + 99 * change, "b2": 50 + change}
        printed = print_sheet(GEAR.run({**GEAR.example, **inputs}), "en")
        return "".join(table(each.title, each.rows) for each in printed.tables)

    def theirs() -> str:
        return ReportBuilder(lambda: [_calculation(step) for step in steps]).get_html_as_str()

    # Our time covers the whole sheet, look-ups and checks too, yet is divided by these formulas alone.
    mine, peer = seconds(ours, 50) / len(steps), seconds(theirs, 5) / len(steps)
    report(
        f"computed and rendered, each of {len(steps)} formulas", mine, "efficalc", peer, "20× faster", peer >= 20 * mine
    )


def _calculation(step: Step) -> object:
    return efficalc.Calculation(step.name, _translated(step.expression), description=step.label.render("en"))


def _translated(expr: Expr) -> Any:
    """What efficalc lacks enters as a plain number, which only makes its task lighter."""
    if isinstance(expr, Branch):
        return _translated(expr.taken)
    if isinstance(expr, Operation) and expr.name in _OPERATIONS:
        return _OPERATIONS[expr.name](*map(_translated, expr.operands))
    return Variable(expr.name if isinstance(expr, Quantity) else f"{float(expr):g}", float(expr))


if __name__ == "__main__":
    main()
