"""Works a printed formula again from its text, sharing no code with the engine."""

import math
import re
from decimal import Decimal

from scipy.optimize import brentq

from app.engine.markup import plain_text
from app.reports.printed import print_sheet


def _involute(angle):
    return math.tan(math.radians(angle)) - math.radians(angle)


FUNCTIONS = {
    "π": math.pi,
    "sqrt": math.sqrt,
    "root": lambda x, n: math.copysign(abs(x) ** (1 / n), x),
    "sin": lambda x: math.sin(math.radians(x)),
    "cos": lambda x: math.cos(math.radians(x)),
    "tan": lambda x: math.tan(math.radians(x)),
    "arcsin": lambda x: math.degrees(math.asin(x)),
    "arccos": lambda x: math.degrees(math.acos(x)),
    "arctan": lambda x: math.degrees(math.atan(x)),
    "inv": _involute,
    "arcinv": lambda x: brentq(lambda angle: _involute(angle) - x, 0, 89.999, xtol=1e-13),
    "Φ": lambda z: math.erfc(-z / math.sqrt(2)) / 2,
    "Γ": math.gamma,
    "exp": math.exp,
    "ln": math.log,
    "lg": math.log10,
    "floor": lambda x: math.floor(round(x, 9)),
    "ceil": lambda x: math.ceil(round(x, 9)),
    "round": lambda x: math.floor(round(x, 9) + 0.5),
    "abs": abs,
    "min": min,
    "max": max,
}
_TO_PYTHON = {
    ",": ".",
    ";": ",",
    "·": "*",
    "−": "-",
    "^": "**",
    "√": "sqrt",
    "°": "",
    "tg": "tan",
    "округл": "round",
    "≤": "<=",
    "≥": ">=",
}


def evaluate(text):
    for printed, python in _TO_PYTHON.items():
        text = text.replace(printed, python)
    return eval(text, {"__builtins__": {}}, FUNCTIONS)


def read_value(text):
    text = text.replace("·10", "e").translate(str.maketrans(",−⁻⁰¹²³⁴⁵⁶⁷⁸⁹", ".--0123456789"))
    return float(Decimal(text))


def assert_gives(text, value):
    fourth_digit = 10 ** (math.floor(math.log10(abs(value))) - 3) if value else 1e-6
    assert abs(evaluate(text) - value) <= 1.001 * fourth_digit + 1e-11, f"{text} = {value}"


def assert_bound_is_taken(text, value):
    """`√(2/8) = 0.5 < 1`: the numbers give what is said, that lies past the bound, and the bound is the value."""
    working, relation, bound = re.split(" ([<>]) ", text)
    *numbers, raw = working.split(" = ")
    bound = bound.split(" = ")[-1]
    assert evaluate(f"{raw} {relation} {bound}"), text
    assert math.isclose(evaluate(bound), value, rel_tol=1e-3), text
    for each in numbers:
        assert math.isclose(evaluate(each), evaluate(raw), rel_tol=2e-3, abs_tol=2e-6), text


def assert_rows_rework(sheet, lang):
    """Every row's numbers give its printed value to one unit of the last digit; returns how many were worked."""
    worked = 0
    for row in (row for table in print_sheet(sheet, lang).tables for row in table.rows):
        if row.check:
            text = plain_text(row.check.numbers)
            assert evaluate(text), f"{row.check.name}: {text}"
        for step in row.steps:
            value = read_value(step.value)
            assert math.isclose(value, sheet[step.name], rel_tol=6e-4), step.name
            if step.unbounded is not None:
                assert_bound_is_taken(plain_text(step.unbounded), value)
                worked += 1
            if step.numbers is None:
                continue
            text = plain_text(step.numbers)
            if step.equation:
                left, right = map(evaluate, re.split(" = ", text))
                assert math.isclose(left, right, rel_tol=2e-3, abs_tol=2e-3), f"{step.name}: {text}"
            else:
                assert_gives(text, value)
            worked += 1
    return worked
