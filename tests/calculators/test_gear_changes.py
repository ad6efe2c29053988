"""Changing a pair that fails, and carrying its results on."""

import random
import re

import pytest

from app.calculators import find
from app.engine import Refusal
from app.studies.fixes import find_fixes
from tests.worked import run, warnings_of

STAGE, ISO, SIZING = find("gear-stage"), find("gear-iso"), find("gear-sizing")
OVERLOADED = {**STAGE.example, "power": 160}
SPUR = {"z1": 25, "z2": 100, "m_n": 2, "b1": 55, "b2": 50, "T1": 80, "n1": 960, "hardness1": 280, "hardness2": 250}


def fixes(calculator, inputs, **changed):
    return find_fixes(calculator, calculator.inputs.parse({**inputs, **changed}))


def test_a_larger_module_takes_its_centre_distance_along():
    first = fixes(STAGE, OVERLOADED)[0]
    assert first.change == {"m_n": 2.5, "a_w": 200}
    assert "module 2.5\N{NO-BREAK SPACE}mm, centre distance 200\N{NO-BREAK SPACE}mm" in first.label("en")


@pytest.mark.parametrize(
    ("calculator", "inputs"),
    [
        (STAGE, OVERLOADED),
        (STAGE, {**OVERLOADED, "edition": "1987", "a_w": None}),
        (STAGE, {**SPUR, "a_w": 125, "z1": 27, "z2": 98, "T1": 95, "k_span1": 3}),
        (ISO, {**ISO.example, "power": 200, "d_a1": 92.4, "d_a2": 321.4}),
    ],
)
def test_a_fix_keeps_the_ratio_and_leaves_no_backlash(calculator, inputs):
    found = fixes(calculator, inputs)
    assert len(found) >= 2
    for fix in found:
        assert fix.sheet["u"] == pytest.approx(inputs["z2"] / inputs["z1"], rel=0.015)
        assert "backlash" not in warnings_of(fix.sheet)


def test_new_teeth_get_their_own_form_factors():
    [more_teeth] = [fix for fix in fixes(STAGE, SPUR, Y_F1=3.9) if "z1" in fix.change]
    assert more_teeth.change == {"a_w": 160, "z1": 32, "z2": 128, "Y_F1": None}


def test_no_fix_widens_the_face_past_the_table_of_its_load_factor():
    for fix in fixes(STAGE, SPUR, b1=40, b2=35, T1=55, layout="overhung-roller"):
        assert fix.sheet["psi_bd"] <= 0.8


def test_a_broken_mesh_is_mended_by_its_cause():
    assert fixes(STAGE, STAGE.example, power=15, a_w=163)[0].change == {"a_w": 160}
    shifted = fixes(STAGE, SPUR, z1=8, z2=20, m_n=3, T1=2, b1=20, b2=20)[0]
    assert shifted.sheet["x1"] >= (17 - 8) / 17


def test_a_sweep_of_the_module_finds_one_that_passes(client):
    body = {"inputs": OVERLOADED, "vary": {"m_n": {"from": 2, "to": 3, "count": 3}}}
    swept = client.post("/api/v1/calculators/gear-stage/sweep", json=body).json()
    assert swept["passed"] == [False, True, True]


@pytest.mark.parametrize("calculator", [STAGE, ISO])
def test_the_centre_distance_that_an_error_names_can_be_typed(calculator):
    rng = random.Random(1)
    for _turn in range(25):
        typed = rng.choice([{"m_n": rng.choice([0.3, 1, 2.5, 4, 16, 45])}, {"a_w": rng.choice([100, 155, 250, 900])}])
        inputs = {**calculator.example, "beta": rng.uniform(12, 20), "x1": rng.uniform(0, 0.5), **typed}
        with pytest.raises(Refusal) as refused:
            calculator.run(inputs)
        [problem] = refused.value.problems
        named = re.search(r"mesh at (.+) mm", problem.message.render("en"))[1]
        assert problem.field == "a_w"
        assert "backlash" not in warnings_of(calculator.run({**inputs, "a_w": named}))


@pytest.mark.parametrize(
    ("calculator", "changed"), [(STAGE, {}), (STAGE, {"edition": "1987"}), (ISO, {}), (SIZING, {})]
)
def test_each_shaft_gets_its_gears_torque_and_linked_forces(calculator, changed):
    sheet = calculator.run({**calculator.example, **changed})
    offers = [offer for offer in sheet.offers if offer.calculator == "shaft"]
    for offer, torque in zip(offers, (-sheet["T1"], sheet["T2"]), strict=True):
        [gear] = offer.inputs["loads"]
        loads = [{**gear, "x": 50}, {"x": 150, "balances": True}]
        shaft = run("shaft", offer.inputs, supports=[0, 100], loads=loads)
        assert shaft["T_load1"] == pytest.approx(torque)
        assert shaft["R_1a"] == pytest.approx(sheet["F_a"])
        assert offer.appends == "loads"
        assert set(offer.links) - {"life"} == {"n", *(f"loads.1.{name}" for name in ("F_t", "F_r", "F_a", "radius"))}
        assert ("life" in offer.links) == ("life" in sheet.values)


def test_the_full_checks_follow_the_sizing():
    by_gost, by_iso = SIZING.run(SIZING.example).offers[:2]
    sizes = {"z1", "z2", "m_n", "beta", "x1", "x2", "a_w", "b1", "b2", "T1", "n1", "grade", "hardness1", "hardness2"}
    assert sizes <= set(by_gost.links) & set(by_iso.links)
    assert STAGE.run(by_gost.inputs).passed
