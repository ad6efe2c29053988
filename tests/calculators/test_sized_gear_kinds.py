"""What bevel, worm and planetary stages size passes when typed in. DRIVESHEET_TEST_DUTIES=200 runs the large sample."""

import os
import random

import pytest

from app.calculators import find
from app.engine import Refusal
from tests.worked import run, warnings_of

DUTIES = int(os.environ.get("DRIVESHEET_TEST_DUTIES", "30"))
HARDNESS = {"improved": (200, 320), "surface-hardened": (45, 55), "carburized": (56, 62)}


def steels(rng, *gears):
    treatment = rng.choice(list(HARDNESS))
    hardness = {f"hardness{gear}": rng.randint(*HARDNESS[treatment]) for gear in gears}
    return hardness | {f"treatment{gear}": treatment for gear in gears} | {"grade": rng.choice([7, 8])}


def bevel(rng):
    return {"u": round(rng.uniform(1, 6), 2), "teeth": rng.choice(["straight", "circular"]), **steels(rng, 1, 2)}


def worm(rng):
    u = round(rng.uniform(8, 80), 1)
    material = rng.choice(["auto", *find("worm-stage").inputs.fields["material"].choices][:7])
    return {
        "u": u,
        "material": material,
        "self_locking": u > 40 and rng.random() < 0.3,
        "K_T": rng.choice([12, 15, 25]),
    }


def planetary(rng):
    fixed = rng.choice(["ring", "carrier", "sun"])
    p = rng.uniform(1.8, 7)
    u = round({"ring": 1 + p, "carrier": p, "sun": 1 + 1 / p}[fixed], 2)
    planets = rng.choice([3, 4] if p < 4.5 else [2, 3])
    return {"u": u, "fixed": fixed, "planets": planets, **steels(rng, "_sun", "_planet", "_ring")}


KINDS = {
    "bevel-stage": (bevel, ("z1", "z2", "d_e2", "b")),
    "worm-stage": (worm, ("z1", "z2", "m", "q", "a_w", "b1", "b2")),
    "planetary-stage": (planetary, ("z_sun", "z_planet", "z_ring", "m_n", "b")),
}


@pytest.mark.parametrize("slug", KINDS)
def test_sized_design_passes_when_typed_in_or_says_that_no_size_does(slug):
    (own, sizes), rng, passed = KINDS[slug], random.Random(slug), 0
    for _duty in range(DUTIES):
        duty = own(rng) | {
            "T2": round(10 ** rng.uniform(1.3, 3.7)), "n1": rng.choice([100, 720, 960, 1450, 2900]),
            "life": rng.choice([500, 5000, 30_000]), "overload": rng.choice([1.5, 2.2]),
            "reversing": rng.random() < 0.3,
        }  # fmt: skip
        try:
            sized = run(slug, duty)
        except Refusal as refusal:
            assert "No standard size" in refusal.problems[0].message.render("en"), duty
            continue
        typed = run(slug, duty, **{name: sized[name] for name in sizes})
        assert typed.passed == sized.passed != ("No standard size passes" in warnings_of(sized)), duty
        assert typed.utilisation == pytest.approx(sized.utilisation), duty
        passed += sized.passed
    assert passed >= 0.75 * DUTIES
    print(f"{slug}: {passed} of {DUTIES} sized")


@pytest.mark.parametrize(
    ("slug", "gear"), [("gear-stage", "1"), ("gear-sizing", "1"), ("bevel-stage", "1"), ("planetary-stage", "_sun")]
)
def test_every_kind_minds_a_hardened_case_and_a_life_factor_beyond_the_method(slug, gear):
    hardened = {**find(slug).example, f"treatment{gear}": "carburized", f"hardness{gear}": 60}
    sheet = run(slug, hardened, **{f"K_HL{gear}": 2.5})
    assert "fatigue under the hardened layer" in [each.render("en") for each in sheet.unchecked]
    assert "look stronger than they are" in warnings_of(sheet)
    assert "look stronger than they are" not in warnings_of(run(slug, hardened, **{f"K_HL{gear}": 1.5}))
