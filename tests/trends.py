"""Seeded designs with automatic coefficients, and sweeps of them along a declared trend."""

import math
import random
from fnmatch import fnmatchcase
from functools import cache

import numpy as np

from app.calculators import find
from app.engine import Refusal, Trend
from app.engine.inputs import with_value
from app.engine.variants import evaluate
from app.studies.variables import current_inputs
from tests.worked import DESIGNS


def trends_of(calculator):
    """Each trend, with 1 if more of its input is worse and −1 if it is better."""
    both = [(each, 1) for each in calculator.physics.worsen] + [(each, -1) for each in calculator.physics.improve]
    return [(Trend(each) if isinstance(each, str) else each, sense) for each, sense in both]


def attempt(calculator, inputs):
    try:
        return calculator.run(inputs)
    except Refusal:
        return None


@cache
def seeded_designs(slug, count):
    """Sheets near the worked cases, with every coefficient left automatic and the `held` sizes typed in."""
    calculator, rng = find(slug), random.Random(slug)
    seeds = [_automatic(calculator, inputs) for each, inputs in reversed(DESIGNS.values()) if each == slug]
    found = []
    for turn in range(20 * count):
        inputs = seeds[len(found) % len(seeds)]
        sheet = attempt(calculator, _shaken(calculator, inputs, rng) if turn else inputs)
        if sheet := sheet and attempt(calculator, _held(calculator, sheet)):
            found.append(sheet)
        if len(found) == count:
            break
    return found


def _automatic(calculator, inputs):
    plain = calculator.inputs.parse(inputs)
    fields = calculator.inputs.fields
    typed = [name for name, field in fields.items() if name in plain and field.kind == "auto" and field.group.folded]
    # Most designs need none of them, which one run shows.
    for names in (typed, *([name] for name in typed)):
        without = {key: value for key, value in plain.items() if key not in names}
        plain = without if len(without) < len(plain) and attempt(calculator, without) else plain
    return plain


def _shaken(calculator, plain, rng):
    plain = dict(plain)
    moved = {trend.path for trend, _sense in trends_of(calculator)} - set(calculator.physics.held)
    for name, field in calculator.inputs.fields.items():
        if field.kind == "choice" and rng.random() < 0.3:
            plain[name] = rng.choice(list(field.choices))
        elif field.kind == "flag" and rng.random() < 0.3:
            plain[name] = not plain.get(name)
        elif field.kind == "number" and name in plain and name in moved and not field.whole and rng.random() < 0.6:
            plain[name] *= math.exp(rng.gauss(0, 0.25))
    return {name: value for name, value in plain.items() if calculator.inputs.applies(name, plain)}


def _held(calculator, sheet):
    """A chosen designation is taken from `sheet.data`, under its input's name."""
    plain, present = sheet.inputs.plain, current_inputs(sheet)
    for pattern in calculator.physics.held:
        for path, value in present.items():
            value = sheet.values.get(path) if value is None else value
            if fnmatchcase(path, pattern) and value is not None:
                plain = with_value(plain, path, float(value))
        if isinstance(sheet.data.get(pattern), str):
            plain = {**plain, pattern: sheet.data[pattern]}
    return plain


class Line:
    """One design with the inputs at a path, which may hold a `*`, scaled together."""

    def __init__(self, calculator, sheet, path):
        self.calculator, self.plain = calculator, sheet.inputs.plain
        self.present = {
            name: value for name, value in current_inputs(sheet).items() if fnmatchcase(name, path) and value
        }
        self.fields = [calculator.inputs.field_at(name) for name in self.present]
        self.whole = any(field.whole for field in self.fields)
        self.looped = any(field.structural for field in self.fields)

    def factors(self, count, reach=4):
        factors = np.geomspace(1 / reach, reach, 9 if self.looped else count)
        first = abs(next(iter(self.present.values())))
        return np.unique((factors * first).round()) / first if self.whole else factors

    def columns(self, factors):
        return {path: (value * factors).round(6 if self.whole else 12) for path, value in self.present.items()}

    def at(self, factors):
        return evaluate(self.calculator, self.plain, self.columns(factors))

    def inputs_at(self, factor):
        plain = self.plain
        for path, column in self.columns(np.array([factor])).items():
            plain = with_value(plain, path, float(column[0]))
        return plain
