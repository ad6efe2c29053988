import math

import pytest

from tests.worked import refused_fields, run, warnings_of

SECTION = {"d": 40, "M": 200, "T": 300}


def section(**inputs):
    return run("shaft-section", SECTION, **inputs)


def test_factors_come_from_the_tables():
    sheet = section(notch="keyway", steel="45-270", finish="rough-turned", treatment="shot-peening")
    expected = {
        "key_b": 12, "key_h": 8, "sigma_u": 900, "sigma_y": 650, "tau_y": 390, "sigma_e": 410, "tau_e": 230,
        "psi_sigma": 0.1, "psi_tau": 0.1, "K_sigma": 2.2, "K_tau": 2.05, "eps_sigma": 0.85, "eps_tau": 0.78,
        "beta_surface": 1 / 1.3125, "beta_hardening": 1.7, "K_sigma_D": (2.2 / 0.85 + 0.3125) / 1.7,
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
    assert sheet["n_fatigue"] == pytest.approx(150 * 0.78 / (300e3 / (math.pi * 40**3 / 16)))
    assert "n_sigma" not in sheet.values


def test_fillet_is_interpolated_and_warns_past_the_table():
    inside = section(notch="fillet", D=44, r=0.8, sigma_u=700)
    assert inside["K_sigma"] == pytest.approx((1.9 + 2.1) / 2)
    assert not inside.warnings
    past = section(notch="fillet", D=56, r=1.6, sigma_u=700)
    assert past["K_sigma"] == pytest.approx(2.3)
    assert "outside the table" in warnings_of(past)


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
