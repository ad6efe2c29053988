"""What every calculator inherits. `-k SLUG` picks one."""

import math
import os
import random
import re
from xml.etree import ElementTree

import numpy as np
import pytest

from app.calculators import calculators, find
from app.drawings import figures
from app.engine import Refusal
from app.engine.inputs import with_value
from app.engine.variants import evaluate
from app.locale import LANGUAGES
from app.reports.printed import print_sheet
from tests.rework import assert_rows_rework
from tests.worked import CASES, DESIGNS

# Random inputs are tried until this many of a calculator's have given a result, or for 300 turns.
RANDOM_DESIGNS = int(os.environ.get("DRIVESHEET_TEST_RANDOM_DESIGNS", "75"))

designs = pytest.mark.parametrize(
    ("slug", "inputs"), DESIGNS.values(), ids=[f"{slug}:{name}" for name, (slug, _) in DESIGNS.items()]
)


@pytest.mark.parametrize("case", CASES.values(), ids=[f"{case['calculator']}:{name}" for name, case in CASES.items()])
def test_worked_case(case):
    sheet = find(case["calculator"]).run(case["inputs"])
    got = {name: sheet.values.get(name) for name in case["expect"]}
    assert got == pytest.approx(case["expect"], rel=case.get("tolerance", 0.001), abs=1e-6)
    assert sheet.passed == case.get("passed", sheet.passed)


@designs
@pytest.mark.parametrize("lang", LANGUAGES)
def test_printed_numbers_give_the_printed_value(slug, inputs, lang):
    assert assert_rows_rework(find(slug).run(inputs), lang) > 0


@pytest.mark.parametrize("slug", calculators())
def test_example_passes_and_has_its_headline(slug):
    sheet = find(slug).run(find(slug).example)
    assert sheet.passed is not False
    assert set(find(slug).headline) <= set(sheet.values)
    assert len({check.name for check in sheet.checks}) == len(sheet.checks)


def close(value, expected):
    """As `pytest.approx`, which is too slow for a million numbers."""
    return abs(value - expected) <= 1e-7 * max(abs(expected), 1)


@designs
def test_sweep_equals_the_single_runs(slug, inputs):
    calculator = find(slug)
    plain = calculator.inputs.parse(inputs)
    sheet = calculator.compute(plain)
    paths = [path for path in sheet.values if calculator.inputs.field_at(path)]
    if inputs is not calculator.example:
        paths = random.Random(1).sample(paths, min(len(paths), 4))
    for path in paths:
        column = sheet[path] * np.array([-1, 0.3, 0.9, 1, 1.2, 4]) + np.array([0, 0, 0, 0, 1, 0])
        field = calculator.inputs.field_at(path)
        # A gear has scores of coefficients, and each only takes the place of an automatic value.
        column = column[[0, 1, 5]] if field.kind == "auto" and field.group.folded else column
        column = column.round() if field.whole else column
        variants = evaluate(calculator, plain, {path: column})
        for index, value in enumerate(column):
            try:
                changed = with_value(plain, path, float(value))
                single = sheet if changed == plain else calculator.run(changed)
            except Refusal:
                assert not variants.valid[index], f"{path} = {value} is refused alone"
                continue
            assert variants.valid[index], f"{path} = {value} is a gap in the sweep only"
            swept = {name: values[index] for name, values in variants.values.items() if not math.isnan(values[index])}
            assert swept.keys() == single.values.keys(), f"{path} = {value}"
            apart = {name: (swept[name], own) for name, own in single.values.items() if not close(swept[name], own)}
            assert not apart, f"{path} = {value}"
            assert (None if single.passed is None else variants.passed[index]) == single.passed


def random_number(field, near, rng):
    if near and rng.random() < 0.6:
        value = near * math.exp(rng.gauss(0, 0.7))
    else:
        span = field.high - field.low
        tiny = field.low + span * 10 ** rng.uniform(-12, 0)
        value = rng.choice([field.low, field.high, 0, tiny, tiny, rng.uniform(field.low, field.high)])
    return round(value) if field.whole else value


def mutated(declared, plain, share, rng):
    """The inputs with about `share` of them changed, left out or added, mostly within their declared ranges."""
    result = dict(plain)
    for name, field in declared.fields.items():
        if field.kind == "rows":
            result[name] = [mutated(field.row, row, share, rng) for row in plain.get(name, [])]
        if rng.random() > share:
            continue
        if not field.required and rng.random() < 0.25:
            result.pop(name, None)
        elif field.kind in ("number", "auto"):
            result[name] = random_number(field, plain.get(name), rng)
        elif field.kind == "numbers":
            near = list(plain.get(name, [])) or [0]
            count = rng.choice([len(near), rng.randint(field.count[0], min(field.count[1], 12))])
            result[name] = [random_number(field.item, near[index % len(near)], rng) for index in range(count)]
        elif field.kind == "rows":
            rows = result[name] or [mutated(field.row, {}, 1, rng)]
            result[name] = rng.choices(rows, k=rng.randint(field.count[0], min(field.count[1], 8)))
        elif field.kind == "choice":
            result[name] = rng.choice(list(field.choices))
        elif field.kind == "flag":
            result[name] = rng.random() < 0.5
        else:
            result[name] = rng.choice([*field.suggestions(), "<b>&{x}"])
    return result


def assert_presentable(sheet, lang):
    printed = print_sheet(sheet, lang)
    assert not re.search(r"\b(nan|inf)\b", repr(printed))
    for figure in figures(sheet, lang):
        ElementTree.fromstring(figure.svg)
        assert not re.search(r"(?<![a-z])(nan|inf)(?![a-z])", figure.svg)
        assert len(figure.svg) < 400_000


@pytest.mark.parametrize("slug", calculators())
def test_any_inputs_give_finite_values_or_a_refusal_by_field(slug):
    calculator, rng = find(slug), random.Random(slug)
    seeds = [calculator.inputs.parse(inputs) for each, inputs in DESIGNS.values() if each == slug]
    computed = 0
    for turn in range(300):
        share = rng.choice([1, 2, 4, 10]) / len(calculator.inputs.fields)
        inputs = mutated(calculator.inputs, rng.choice(seeds), share, rng)
        try:
            sheet = calculator.run(inputs)
        except Refusal as refusal:
            for field, text in refusal.problems:
                assert calculator.inputs.field_at(field) or (calculator.source and field == "method")
                assert text.render("uk")
            continue
        computed += 1
        assert all(math.isfinite(value) for value in sheet.values.values())
        if turn % 3 == 0:
            assert_presentable(sheet, LANGUAGES[turn % 2])
            assert_rows_rework(sheet, "en")
        if computed == RANDOM_DESIGNS:
            break
    assert computed >= 30
