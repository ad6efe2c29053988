"""A sized design passes when its sizes are typed in, or its sheet says that no size does.

DRIVESHEET_TEST_DUTIES sets how many seeded duties each calculator gets.
"""

import math
import os
import random

import pytest

from app.calculators import find
from tests.worked import run, warnings_of

DUTIES = int(os.environ.get("DRIVESHEET_TEST_DUTIES", "40"))


def between(rng, low, high):
    return float(f"{math.exp(rng.uniform(math.log(low), math.log(high))):.3g}")


def belt(rng):
    return {
        "power": between(rng, 0.1, 150),
        "n1": between(rng, 200, 4000),
        "u": between(rng, 1, 8),
        "shifts": rng.randint(1, 3),
    }


def chain(rng):
    duty = {"power": between(rng, 0.1, 60), "n1": between(rng, 10, 1400), "u": between(rng, 1, 8)}
    return duty | {"rows": rng.randint(1, 3), "angle": rng.uniform(0, 90), "shifts": rng.randint(1, 3)}


def coupling(rng):
    T = between(rng, 1, 9000)
    d1, d2 = (round(rng.uniform(5.5, 8) * T ** (1 / 3)) + 3 for _shaft in "12")
    return {"T": T, "n": between(rng, 20, 4000), "d1": d1, "d2": d2}


def housing(rng):
    size = between(rng, 80, 500)
    bath = {"power": between(rng, 0.5, 40), "d2": 1.6 * size, "length": 2.3 * size, "width": 0.7 * size}
    oil = {"sigma_H": between(rng, 150, 1200), "v": between(rng, 0.3, 12)}
    return bath | oil | {"a_w": size, "R_e": 0.85 * size, "b": 0.24 * size, "m_n": 0.02 * size, "d1": 0.4 * size}


def press_fit(rng):
    d = between(rng, 10, 400)
    return {"T": between(rng, 0.3, 5) * d**3 / 1000, "d": d, "l": d * rng.uniform(0.7, 1.5)}


def bolt(rng):
    joint = rng.choice(["preloaded", "fitted", "loose"])
    pull, shear = between(rng, 500, 2e6) * (joint != "fitted"), between(rng, 100, 2e5) * (joint != "loose")
    return {"joint": joint, "F_a": pull, "F_s": shear, "count": rng.randint(1, 12), "thickness": between(rng, 5, 40)}


SIZED = {
    "v-belt": (belt, ("section", "d1", "d2", "L", "z"), "No standard belt drive"),
    "chain": (chain, ("pitch", "z1", "z2", "links"), "No standard chain"),
    "coupling": (coupling, ("T_nom",), "No standard size"),
    "housing": (housing, ("wall", "wall_cover", "d_foot", "d_bearing", "d_flange", "gap_floor", "level"), "too small"),
    "press-fit": (press_fit, ("hole", "shaft", "d_hub"), "None of the usual fits"),
    "bolt": (bolt, ("d", "pitch", "F0"), "No thread"),
}


@pytest.mark.parametrize("slug", SIZED)
def test_sizes_typed_in_give_the_same_design(slug):
    (duty_of, sizes, none_does), rng, declared, passed = SIZED[slug], random.Random(slug), find(slug).inputs, 0
    choices = {name: list(field.choices) for name, field in declared.fields.items() if field.kind == "choice"}
    for _turn in range(DUTIES):
        duty = {name: rng.choice(keys) for name, keys in choices.items() if name not in sizes} | duty_of(rng)
        duty = {name: value for name, value in duty.items() if declared.applies(name, duty)}
        sized = run(slug, duty)
        found = {**sized.data, **sized.values}
        typed = run(slug, duty, **{name: found[name] for name in sizes if name in found})
        assert typed.passed == sized.passed, duty
        assert typed.values == pytest.approx({name: sized[name] for name in typed.values}), duty
        said = warnings_of(sized) + " ".join(check.advice.render("en") for check in sized.checks if not check.passed)
        assert (none_does in said) != sized.passed, duty
        passed += sized.passed
    assert passed > DUTIES / 5
