import math
import random

import numpy as np
import pytest

from app.engine import Calculator, Inputs, Number, Quantity, Refusal, Source, verbatim
from app.engine import functions as f
from app.engine.markup import plain_text
from app.engine.notation import Writer
from app.engine.tables import interpolate, interpolate2, nearest
from app.engine.units import DEG, ONE
from app.engine.variants import evaluate
from app.locale import format_number
from tests import rework

TEXT = verbatim("text")
TABLE = Source(TEXT)
a, b, c = (Quantity(name, name, ONE, np.float64(value)) for name, value in (("a", 2), ("b", -3), ("c", 0.5)))


@pytest.mark.parametrize(
    ("expr", "symbols", "numbers"),
    [
        (a - (b - c), "a − (b − c)", "2 − (−3 − 0,5)"),
        (a * (b + c), "a·(b + c)", "2·(−3 + 0,5)"),
        (a / (b * c), "a/(b·c)", "2/((−3)·0,5)"),
        (b**2, "b^2", "(−3)^2"),
        ((a**2) ** c, "(a^2)^c", "(2^2)^0,5"),
        (-(a + c), "−(a + c)", "−(2 + 0,5)"),
        (f.tan(f.degrees(20)) ** 2, "tg(20°)^2", "tg(20°)^2"),
    ],
)
def test_brackets_come_from_precedence(expr, symbols, numbers):
    assert plain_text(Writer("uk").write(expr)) == symbols
    assert plain_text(Writer("uk", numbers=True).write(expr)) == numbers


def test_random_trees_print_what_they_compute():
    rng = random.Random(2)

    def tree(depth):
        if not depth:
            return rng.choice([a, b, c, f.const(3e9), f.const(-2e-7)])
        x, y = tree(depth - 1), tree(rng.randrange(depth))
        return rng.choice([x + y, x - y, x * y, x / (abs(y) + 1), -x, x**2, f.sqrt(abs(x)), f.maximum(x, y)])

    for _turn in range(500):
        expr = tree(3)
        text = plain_text(Writer("en", numbers=True).write(expr))
        assert rework.evaluate(text) == pytest.approx(float(expr), rel=1e-9, abs=1e-5), text


@pytest.mark.parametrize("angle", [0.5, 5, 20, 45, 70, 85])
def test_inverse_involute(angle):
    assert float(f.arcinv(math.tan(math.radians(angle)) - math.radians(angle))) == pytest.approx(angle, rel=1e-9)


def test_roots_of_many_equations_at_once():
    target = Quantity("y", "y", ONE, np.array([0, 0.1, 0.5, 0.999, 2]))
    with np.errstate(all="ignore"):
        angle = f.solve("x", DEG, lambda x: f.sin(x) == target, 0, 90).value
        expected = np.degrees(np.arcsin(target.value))
    assert angle == pytest.approx(expected, nan_ok=True, abs=1e-9)


def test_python_if_on_a_number_is_an_error():
    with pytest.raises(TypeError):
        bool(a > 1)


def test_lookups():
    assert float(interpolate2(a, [1, 3], c, [0, 1], [[0, 10], [20, 50]], TABLE)) == 20
    assert float(nearest(a, [1, 3], TABLE)) == 3


@pytest.mark.parametrize(
    ("value", "text"), [(406.492, "406,5"), (127352.3, "127352"), (-0.5, "−0,5"), (9e7, "9·10⁷"), (9.99996, "10")]
)
def test_number_format(value, text):
    assert format_number(value, "uk") == text


class Toy(Inputs):
    x = Number(TEXT, min=-10, max=10)


def toy_method(sheet, toy):
    held = interpolate(toy.x, [0, 1], [5, 7], TABLE)
    sheet.step("k", TEXT, ONE, f.choose((toy.x < 5, held), otherwise=1))
    with sheet.when(toy.x != 1):
        sheet.step("pole", TEXT, ONE, 1 / (toy.x - 1))
    sheet.check("small", TEXT, sheet.step("root", TEXT, ONE, f.sqrt(toy.x)) <= 2, TEXT)


TOY = Calculator("toy", TEXT, TEXT, TEXT, Toy, toy_method, {}, ())


def test_a_value_that_does_not_exist_is_refused_by_its_input():
    with pytest.raises(Refusal) as caught:
        TOY.run({"x": -1})
    assert caught.value.problems[0].field == "x"


def test_table_holds_its_end_and_warns_only_if_used():
    assert (TOY.run({"x": 2})["k"], len(TOY.run({"x": 2}).warnings)) == (7, 1)
    assert not TOY.run({"x": 6}).warnings


def test_impossible_variants_do_not_stop_the_rest():
    result = evaluate(TOY, {}, {"x": np.array([-1, 1, 2, 9, 11])}, explain=True)
    assert result.valid.tolist() == [False, True, True, True, False]
    assert result.passed.tolist() == [False, True, True, False, False]
    assert result.values["pole"] == pytest.approx([math.nan, math.nan, 1, 0.125, math.nan], nan_ok=True)
    assert (set(result.problems), set(result.warnings)) == ({0, 4}, {2})
