"""Every calculator with checks offers fixes for its overloaded designs. `-k SLUG` picks one."""

import random
from fnmatch import fnmatchcase
from itertools import product

import numpy as np
import pytest

from app.calculators import calculators, find
from app.engine.calculator import named_by
from app.studies.fixes import MOST_FIXES, find_fixes
from tests.trends import Line, attempt, seeded_designs, trends_of

DESIGNS_EACH = 20
LOADS = ("power", "torque", "force")
REQUIREMENTS = ("*allow*", "*required*", "*_req", "life", "sigma_[HF]P*", "S_*min*", "n_min")

CHECKED = [slug for slug, each in calculators().items() if not each.source and each.run(each.example).checks]


def duty_of(calculator):
    """The paths of its loads, or of whatever else makes it worse if it has none."""
    worse = [trend.path for trend, sense in trends_of(calculator) if sense > 0 and not trend.order]
    fields = {path: calculator.inputs.field_at(path.replace("*", "1")) for path in worse}
    return [path for path, field in fields.items() if field and field.unit.dimension in LOADS] or worse[:1]


def slightly_over(line, factors):
    variants = line.at(factors)
    if variants.passed is None:
        return []
    return list(factors[(np.cumsum(variants.passed) > 0) & (variants.worst > 1.01) & (variants.worst < 1.6)])


def overloaded(calculator):
    """Designs that pass under a smaller load, and fail by up to 60% under this one."""
    rng, duty = random.Random(1), duty_of(calculator)
    for sheet in seeded_designs(calculator.slug, DESIGNS_EACH):
        lines = [Line(calculator, sheet, path) for path in rng.sample(duty, len(duty))]
        # A speed box passes only within a few per cent of its speed, which the wide scan steps over.
        for (count, reach), line in product(((81, 20), (801, 3)), (line for line in lines if line.present)):
            over = slightly_over(line, line.factors(count, reach))
            if over and (failing := attempt(calculator, line.inputs_at(rng.choice(over)))):
                yield failing.inputs.plain
                break


@pytest.mark.parametrize("slug", CHECKED)
def test_nine_in_ten_overloaded_designs_get_fixes_that_pass(slug):
    calculator = find(slug)
    designs, duty, unfixed = list(overloaded(calculator)), duty_of(calculator), []
    assert len(designs) >= 5, "too few seeded designs can be overloaded along the declared trends"
    for plain in designs:
        fixes = find_fixes(calculator, plain)
        unfixed += [] if fixes else [plain]
        assert len(fixes) <= MOST_FIXES
        for fix in fixes:
            assert calculator.run(fix.inputs).passed, fix.label("en")
            assert fix.label("uk") != fix.label("en")
            for path in fix.change:
                assert not any(fnmatchcase(path, load) for load in duty), path
                assert not named_by(REQUIREMENTS, path), path
    assert len(unfixed) <= len(designs) / 10, f"{len(unfixed)} of {len(designs)} got none, such as {unfixed[0]}"


@pytest.mark.parametrize("slug", CHECKED)
def test_a_design_that_passes_gets_none(slug):
    assert find_fixes(find(slug), find(slug).inputs.parse(find(slug).example)) == []
