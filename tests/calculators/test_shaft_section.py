import math

import numpy as np
import pytest

from app.calculators import find
from app.catalog.shafts import STEELS, fillet_factor
from app.engine.expression import Bare
from app.engine.variants import evaluate
from app.exchange.headings import read_heading
from tests.rework import assert_rows_rework
from tests.worked import refused_fields, run, warnings_of

SECTION = {"d": 40, "M": 200, "T": 300}


def section(**inputs):
    return run("shaft-section", SECTION, **inputs)


def test_factors_come_from_the_tables():
    sheet = section(notch="keyway", steel="45-270", finish="rough-turned", treatment="shot-peening")
    expected = {
        "key_b": 12, "key_h": 8, "sigma_u": 900, "sigma_y": 650, "tau_y": 390, "sigma_e": 410, "tau_e": 230,
        "psi_sigma": 0.1, "psi_tau": 0.1, "K_sigma": 2.2, "K_tau": 2.05, "eps_sigma": 0.85, "eps_tau": 0.73,
        "beta_surface": 1 / 1.3125, "K_sigma_D": (1.5 / 0.85 + 0.3125) / 1.1,  # No less than at the mildest notch.
    }  # fmt: skip
    assert {name: sheet[name] for name in expected} == pytest.approx(expected)
    assert not sheet.warnings


def test_alloy_steel_is_found_by_its_cyrillic_name_and_has_its_own_size_factor():
    assert section(steel="40Х")["eps_sigma"] == 0.73


def test_an_axle_has_no_shear_factors():
    sheet = section(T=0, overload=1)
    assert sheet["n_yield"] == pytest.approx(280 / (200e3 / (math.pi * 40**3 / 32)))
    assert sheet["n_fatigue"] == sheet["n_sigma"]
    assert "n_tau" not in sheet.values


def test_reversed_torsion_alone():
    sheet = section(M=0, torque_cycle="reversing", finish="ground")
    assert sheet["n_fatigue"] == pytest.approx(150 * 0.73 / (300e3 / (math.pi * 40**3 / 16)))
    assert "n_sigma" not in sheet.values


def test_fillet_is_interpolated_and_warns_past_the_table():
    inside = section(notch="fillet", D=44, r=0.8, sigma_u=700)
    assert inside["K_sigma"] == pytest.approx((1.9 + 2.1) / 2)
    assert not inside.warnings
    past = section(notch="fillet", D=56, r=1.6, sigma_u=700)
    assert past["K_sigma"] == pytest.approx(2.3)
    assert "outside the table" in warnings_of(past)
    sharp = {"notch": "fillet", "D": 41, "r": 0.2, "sigma_u": 700}
    assert len(section(**sharp).warnings) == len(section(**sharp, K_sigma=2).warnings) == 1


def test_a_pressed_part_decides_where_it_is_worse_than_the_notch():
    assert "K_sigma_fit" not in section(notch="keyway").values
    for raiser in ({"notch": "press-fit"}, {"notch": "keyway", "pressed": True}):
        assert section(**raiser, sigma_u=700, finish="ground")["K_sigma_D"] == pytest.approx(3.5)


def test_warnings():
    assert "blanks up to 80" in warnings_of(section(d=90, steel="45-270"))
    assert "above the ultimate" in warnings_of(section(sigma_y=650))


@pytest.mark.parametrize(
    ("inputs", "field"),
    [
        ({"M": 0, "T": 0}, "M"),
        ({"notch": "fillet", "D": 40, "r": 1}, "D"),
        ({"notch": "fillet", "D": 50}, "r"),
        ({"notch": "keyway", "key_b": 40}, "key_b"),
    ],
)
def test_refusals(inputs, field):
    assert refused_fields("shaft-section", SECTION, **inputs) == [field]


def safety(inputs, path, values):
    return evaluate(find("shaft-section"), {**SECTION, **inputs}, {path: values}).values["n_fatigue"]


def test_a_keyway_does_not_strengthen_a_hardened_seat():
    hardened = {"d": 50, "M": 900, "T": 500, "steel": "45-240", "treatment": "induction"}
    seat, keyed = section(**hardened, notch="press-fit"), section(**hardened, notch="keyway", pressed=True)
    assert seat["K_sigma_D"] == keyed["K_sigma_D"] == pytest.approx((4.02 + 0.096) / 1.5)
    assert keyed["n_fatigue"] < seat["n_fatigue"] < 1.8
    assert assert_rows_rework(keyed, "en")


@pytest.mark.parametrize("treatment", ["induction", "nitriding", "carburizing", "shot-peening", "rolling"])
@pytest.mark.parametrize("factor", ["K_sigma", "K_tau"])
def test_safety_falls_without_a_jump_as_the_notch_sharpens(treatment, factor):
    for steel in STEELS:
        for pressed in (False, True):
            n = safety({"treatment": treatment, "steel": steel, "pressed": pressed}, factor, np.linspace(1, 4, 301))
            assert (np.diff(n) <= 1e-12).all() and (n[1:] > 0.98 * n[:-1]).all()


@pytest.mark.parametrize("D", [41, 42.4, 44, 48, 60])
@pytest.mark.parametrize("steel", ["20", "45-240", "18XGT"])
def test_a_sharper_fillet_is_never_safer(D, steel):
    n = safety({"notch": "fillet", "D": D, "steel": steel}, "r", np.geomspace(0.05, 8, 400))
    assert (np.diff(n) >= -1e-9).all()


def test_strengths_follow_those_that_are_typed():
    sheet = section(M=0, T=450, sigma_u=500, sigma_y=220, sigma_e=200)
    assert (sheet["tau_y"], sheet["tau_e"]) == pytest.approx((220 * 150 / 280, 200 * 150 / 250))
    assert sheet["n_yield"] < 1.61 and not sheet.passed
    assert section(steel="12XH3A", sigma_y=600)["tau_y"] == pytest.approx(600 / math.sqrt(3))
    weaker = section(steel="45-270", sigma_u=450)
    assert [weaker[name] for name in ("sigma_y", "sigma_e", "tau_e")] == pytest.approx([325, 205, 115])
    assert assert_rows_rework(weaker, "uk")


def test_a_high_endurance_limit_sharpens_the_notch_and_a_high_yield_strength_earns_no_endurance():
    sheet = section(notch="keyway", sigma_e=1200 * 250 / 560)
    assert [sheet[name] for name in ("sigma_u", "K_sigma", "sigma_y")] == pytest.approx([1200, 2.65, 280])
    assert "Choose an alloy steel" in warnings_of(sheet)
    assert section(sigma_y=1000)["sigma_e"] == 250


@pytest.mark.parametrize("typed", [{"sigma_y": 220, "tau_y": 150}, {"sigma_u": 500, "sigma_e": 400}, {"tau_e": 240}])
def test_contradicting_strengths_are_named(typed):
    assert "No steel has both" in warnings_of(section(**typed))


def test_size_goes_on_weakening_a_thick_shaft():
    assert [section(d=d)["eps_tau"] for d in (100, 200)] == [0.59, 0.52]
    seat = section(d=200, notch="press-fit", sigma_u=700, finish="ground")
    assert (seat["K_sigma_D"], seat["K_tau_D"]) == pytest.approx((4.3 * 0.7 / 0.61, 2.55 * 0.59 / 0.52))


@pytest.mark.parametrize("no", [False, "false", "ні", 0])
def test_the_bending_of_a_fixed_axle_pulsates(no):
    axle = {"d": 30, "M": 268.355, "T": 0, "overload": 1, "finish": "ground"}
    sheet, stress = section(**axle, rotating=no), 268_355 / (math.pi * 30**3 / 32)
    assert (sheet["sigma_a"], sheet["sigma_m"], sheet["sigma_peak"]) == pytest.approx((stress / 2, stress / 2, stress))
    assert sheet["n_fatigue"] == pytest.approx(250 / (stress / 2 * (1 / 0.88 + 0.05)))
    assert section(**axle, rotating=True)["sigma_a"] == pytest.approx(stress)


@pytest.mark.parametrize("heading", ["Torque, N·m", "Обертальний момент", "Крутний момент"])
def test_a_spreadsheet_may_name_the_torque_by_either_label(heading):
    assert read_heading(find("shaft-section").inputs, heading).names == ("T",)


def test_a_fillet_past_two_ends_of_its_table_names_each_once():
    factor = fillet_factor("sigma", Bare(np.float64(2.5)), Bare(np.float64(0.04)), Bare(np.float64(1290)))
    said = sorted(message.render("en").split()[0] for where, message in factor.caveats if where)
    assert said == ["0.04", "1290"]
