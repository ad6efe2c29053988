"""Sizing a pair, beyond its worked cases."""

import math
import random

import numpy as np
import pytest

from app.calculators import find
from app.catalog.gears import CENTRE_DISTANCES, MODULES
from app.engine.variants import evaluate
from app.studies.fixes import find_fixes
from tests.worked import refused_fields, run, warnings_of

SIZING = find("gear-sizing")
SIZES = ("a_w", "m_n", "z1", "z2", "b1", "b2")
STEELS = [
    ("improved", 230, "improved", 200),
    ("improved", 300, "improved", 270),
    ("surface-hardened", 48, "improved", 285),
    ("through-hardened", 48, "through-hardened", 45),
    ("surface-hardened", 52, "surface-hardened", 48),
    ("carburized", 60, "carburized", 58),
    ("nitrided", 58, "nitrided", 56),
]


def random_task(seed):
    rng = random.Random(seed)
    T2 = 5 * 10 ** rng.uniform(0, 4)
    return dict(zip(("treatment1", "hardness1", "treatment2", "hardness2"), rng.choice(STEELS), strict=True)) | {
        "T2": T2,
        "u": rng.uniform(1, 8),
        "n1": rng.uniform(20, 3000 if T2 < 2000 else 700),
        "psi_ba": rng.choice([0.2, 0.25, 0.315, 0.4]),
        "beta0": rng.choice([0, 0, 10, 16]),
        "grade": rng.choice([6, 7, 8]),
        "life": rng.choice([None, 300, 30_000]),
        "reversing": rng.random() < 0.2,
    }


@pytest.mark.parametrize("seed", range(60))
def test_a_proposal_is_standard_and_passes_when_opened_as_a_case(seed):
    task = random_task(seed)
    sheet = run("gear-sizing", task)
    assert sheet.passed
    assert sheet["a_w"] in CENTRE_DISTANCES
    assert sheet["a_w"] >= sheet["a_w_min"]
    assert sheet["m_n"] in MODULES
    assert 0.01 <= round(sheet["m_n"] / sheet["a_w"], 9) <= 0.02
    assert sheet["z2"] / sheet["z1"] == pytest.approx(task["u"], rel=0.04)
    assert sheet["z1"] >= 17 * math.cos(math.radians(sheet["beta"])) ** 3

    again = run("gear-sizing", task, **{name: sheet[name] for name in SIZES})
    assert again.passed
    assert again["sigma_H"] == pytest.approx(sheet["sigma_H"])
    stage = run("gear-stage", sheet.offers[0].inputs)
    assert stage.passed
    assert stage["T2"] == pytest.approx(task["T2"])
    assert "backlash" not in warnings_of(stage)


@pytest.mark.parametrize("seed", range(12))
def test_no_smaller_standard_size_would_do(seed):
    task = random_task(seed)
    sheet = run("gear-sizing", task)
    for a_w in CENTRE_DISTANCES[(max(sheet["a_w_min"], 50) <= CENTRE_DISTANCES) & (sheet["a_w"] > CENTRE_DISTANCES)]:
        smaller = run("gear-sizing", task, a_w=float(a_w))
        assert not smaller.passed or any(word in warnings_of(smaller) for word in ("full one", "undercut", "4% off"))


def test_arrays_step_up_as_single_runs_do():
    task = {**SIZING.example, "treatment1": "carburized", "hardness1": 60, "treatment2": "carburized", "hardness2": 60}
    columns = {"T2": np.geomspace(5, 50_000, 16), "beta0": np.tile([0.0, 12.0], 8), "u": np.linspace(12, 1, 16)}
    variants = evaluate(SIZING, task, columns, SIZES)
    assert variants.passed.all()
    for index in range(16):
        single = run("gear-sizing", task, **{name: float(column[index]) for name, column in columns.items()})
        assert [variants.values[name][index] for name in SIZES] == [single[name] for name in SIZES]


def test_a_spur_pair_is_shifted_to_fit_its_centre_distance():
    # The FZG type C pair: 40 teeth of module 4.5 at 91.5 mm take shifts of 0.3532 in all.
    sheet = run("gear-sizing", SIZING.example, beta0=0, u=1.5, a_w=91.5, m_n=4.5, z1=16, z2=24)
    assert (sheet["beta"], sheet["x1"] + sheet["x2"]) == pytest.approx((0, 0.3532), abs=2e-4)


def test_given_teeth_or_a_given_module_are_kept():
    for given in ({"z1": 25}, {"m_n": 5}, {"z1": 20, "z2": 79}):
        sheet = run("gear-sizing", SIZING.example, **given)
        assert sheet.passed
        assert {name: sheet[name] for name in given} == given
        assert not sheet.warnings


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"a_w": 175}, "not a standard centre distance"),
        ({"a_w": 180, "m_n": 2, "z1": 40}, "more than 4% off"),
        ({"a_w": 180, "m_n": 5}, "undercut"),
        ({"a_w": 180, "m_n": 2, "overload": 15}, "not the full one"),
    ],
)
def test_warnings(change, words):
    assert words in warnings_of(run("gear-sizing", SIZING.example, **change))


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"T2": 1e7}, "T2"),
        ({"a_w": 50, "m_n": 10}, "m_n"),
        ({"a_w": 100, "m_n": 2, "z1": 30, "z2": 120}, "z2"),
        ({"a_w": 100, "m_n": 2, "z1": 150}, "z1"),
        ({"u": 0.5}, "u"),
    ],
)
def test_refusals(change, field):
    assert refused_fields("gear-sizing", SIZING.example, **change) == [field]


def test_sizing_passes_its_own_checks_even_if_no_size_passes_the_full_one():
    # Grade 9 is far too coarse for this speed, so the full check's dynamic load defeats every size.
    steels = {"treatment1": "through-hardened", "hardness1": 41.8, "treatment2": "through-hardened", "hardness2": 44.1}
    sheet = run("gear-sizing", steels, T2=1830, u=1, n1=2005, psi_ba=0.5, beta0=0, grade=9, life=1325)
    assert sheet.passed
    assert any("not the full one" in warning.message.text for warning in sheet.warnings)
    assert "None of the standard sizes" in warnings_of(run("gear-sizing", sheet.inputs.plain, sizes_only=True))


def test_a_pair_that_fails_only_in_full_says_first_which_check_and_by_how_much():
    sheet = run("gear-sizing", SIZING.example, a_w=185, m_n=2, overload=15)
    full = run("gear-stage", sheet.offers[0].inputs)
    worst = max(full.checks, key=lambda check: check.utilisation)
    assert sheet.passed and not full.passed and len(sheet.warnings) > 1
    share = math.ceil(1000 * worst.utilisation) / 10
    assert f"“{worst.label.render('en')}” is at {share:g} %" in sheet.warnings[0].message.render("en")


def test_a_sweep_warns_of_the_full_check_exactly_where_it_fails():
    task, overloads = {**SIZING.example, "a_w": 180, "m_n": 2}, np.array([1.0, 4, 8, 12, 20])
    variants = evaluate(SIZING, task, {"overload": overloads}, explain=True)
    warned = []
    for index, overload in enumerate(overloads):
        single = run("gear-sizing", task, overload=float(overload))
        assert " ".join(each.render("en") for each in variants.warnings.get(index, ())) == warnings_of(single)
        warned.append("not the full one" in warnings_of(single))
        assert warned[-1] != run("gear-stage", single.offers[0].inputs).passed
    assert set(warned) == {True, False}


def test_a_pair_that_the_full_check_refuses_is_not_said_to_fail_it():
    sheet = run("gear-sizing", SIZING.example, a_w=25_000, n1=96)
    assert refused_fields("gear-stage", sheet.offers[0].inputs) == ["b1", "b2"]
    assert "cannot rate" in warnings_of(sheet) and "not the full one" not in warnings_of(sheet)


def test_no_fix_leads_to_a_pair_that_fails_the_full_check():
    steels = {"treatment1": "nitrided", "hardness1": 58, "treatment2": "nitrided", "hardness2": 56, "grade": 6}
    task = {"T2": 13_560, "u": 1.56, "n1": 538, "psi_ba": 0.2, "beta0": 0, "life": 30_000, "a_w": 355, **steels}
    wider = run("gear-sizing", task, psi_ba=0.315)
    assert wider.passed and not run("gear-stage", wider.offers[0].inputs).passed
    fixes = find_fixes(SIZING, SIZING.inputs.parse(task))
    assert fixes and all(run("gear-stage", fix.sheet.offers[0].inputs).passed for fix in fixes)
