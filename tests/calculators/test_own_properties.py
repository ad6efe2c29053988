"""Seeded random formulas, against an evaluation that shares no code with the product."""

import math
import os
import random
from typing import NamedTuple

import numpy as np
import pytest

from app.calculators import find
from app.engine import Refusal
from app.engine.markup import plain_text
from app.engine.notation import Writer
from app.engine.variants import evaluate
from tests.fuzz_own import exercise, seeds

COUNT = int(os.environ.get("DRIVESHEET_TEST_FORMULAS", "400"))
NAMES = {"a": 2.5, "b": -0.75, "σ": 13.0, "Ж": 0.2}
INPUTS = "".join(f"{name} = {value}\n" for name, value in NAMES.items())
SUM, PRODUCT, SIGN, POWER, ATOM = range(5)
OPERATORS = [
    (["+"], SUM, lambda x, y: x + y),
    (["-", "−"], SUM, lambda x, y: x - y),
    (["*", "·", "×"], PRODUCT, lambda x, y: x * y),
    (["/"], PRODUCT, lambda x, y: x / y),
    (["^"], POWER, math.pow),
]
FUNCTIONS = {
    "sqrt": math.sqrt,
    "abs": abs,
    "ln": math.log,
    "lg": math.log10,
    "exp": math.exp,
    "sin": lambda x: math.sin(math.radians(x)),
    "cos": lambda x: math.cos(math.radians(x)),
    "tg": lambda x: math.tan(math.radians(x)),
    "atan": lambda x: math.degrees(math.atan(x)),
    "acos": lambda x: math.degrees(math.acos(x)),
    "ceil": lambda x: math.ceil(round(x, 9)),
    "floor": lambda x: math.floor(round(x, 9)),
}
PAIRS = {"min": min, "max": max, "sum": lambda x, y: x + y, "mean": lambda x, y: (x + y) / 2}


class Formula(NamedTuple):
    """Its text has only the brackets that precedence needs. The value is NaN where there is none."""

    text: str
    value: float
    strength: int = ATOM

    def held(self, least):
        return self.text if self.strength >= least else f"({self.text})"


class IllConditioned(Exception):
    """Two right evaluations may differ here."""


def worked(function, *parts):
    values = [part.value for part in parts]
    try:
        value = math.nan if any(map(math.isnan, values)) else function(*values)
    except OverflowError:
        raise IllConditioned from None
    except (ValueError, ZeroDivisionError):
        return math.nan
    if abs(value) > 1e5 or 0 < abs(value) < 1e-5:
        raise IllConditioned
    return value


def grown(chance, depth):
    kind = chance.random()
    if not depth:
        number, name = chance.choice([1, 2, 3, round(chance.uniform(0.1, 20), 2)]), chance.choice(list(NAMES))
        typed = Formula(str(number).replace(".", chance.choice(".,")), number)
        return chance.choice([typed, Formula(name, NAMES[name]), typed, Formula("pi", math.pi)])
    x, y = (grown(chance, chance.randrange(depth)) for _side in "xy")
    if kind < 0.62:
        signs, strength, function = chance.choice(OPERATORS)
        left, right = (ATOM, SIGN) if strength == POWER else (strength, strength + 1)
        text = chance.choice(["", " "]).join([x.held(left), chance.choice(signs), y.held(right)])
        return Formula(text, worked(function, x, y), strength)
    if kind < 0.72:
        return Formula(f"-{x.held(SIGN)}", -x.value, SIGN)
    if kind < 0.9:
        name = chance.choice(list(FUNCTIONS))
        return Formula(f"{name}({x.text})", worked(FUNCTIONS[name], x))
    if kind < 0.96:
        name = chance.choice(list(PAIRS))
        return Formula(f"{name}({x.text}; {y.text})", worked(PAIRS[name], x, y))
    limit = chance.uniform(-1, 3)
    return Formula(f"if(a < {limit:.17f}; {x.text}; {y.text})", (x if NAMES["a"] < limit else y).value)


def formulas(seed):
    chance, found = random.Random(seed), []
    while len(found) < COUNT:
        try:
            found.append(grown(chance, 6))
        except IllConditioned:
            continue
    return found


def calculator_of(text):
    return find("own", f"{INPUTS}y = 1*({text})")


def test_a_formula_agrees_with_an_independent_evaluation_alone_and_in_a_sweep():
    for text, value, _strength in formulas(1):
        swept = evaluate(calculator_of(text), {}, {"a": np.array([NAMES["a"], -1.0])})
        assert swept.valid[0] != math.isnan(value), text
        if math.isnan(value):
            with pytest.raises(Refusal):
                calculator_of(text).run({})
        else:
            found = calculator_of(text).run({})["y"], swept.values["y"][0]
            assert found == pytest.approx((value, value), rel=1e-7, abs=1e-9), text


def test_the_sheets_own_print_of_a_formula_parses_to_the_same_value():
    for text, value, _strength in formulas(2):
        if not math.isnan(value):
            printed = plain_text(Writer("uk").write(calculator_of(text).run({}).steps["y"].expression))
            assert calculator_of(printed).run({})["y"] == pytest.approx(value, rel=1e-7, abs=1e-9), (text, printed)


def test_spoilt_texts_give_only_results_and_refusals():
    chance, texts, outcomes = random.Random(3), seeds(), set()
    for _turn in range(COUNT // 2):
        text, other = chance.choice(texts), chance.choice(texts)
        cut, start = chance.randrange(len(text)), chance.randrange(len(other))
        outcomes.add(exercise(text[:cut] + other[start : start + chance.randrange(6)] + text[cut + 1 :]))
    assert outcomes == {"result", "refusal"}
