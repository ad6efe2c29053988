"""The planetary stage, beyond its worked cases."""

import math
from fractions import Fraction

import pytest

from tests.meshes import offered_to_shafts
from tests.worked import CASES, refused_fields, run, warnings_of

STEELS = {"hardness_sun": 285, "hardness_planet": 260, "hardness_ring": 250}
DUTY = {"T1": 100, "n1": 1000, **STEELS}
STAGE = {"z_sun": 24, "z_planet": 36, "z_ring": 96, "m_n": 3, "b": 30, **DUTY}
SHIFTED = {**STAGE, "z_sun": 19, "z_planet": 17, "z_ring": 56, "x_sun": 0.6, "x_planet": 0.8}
# The driving member and the driven one.
FLOW = {"ring": ("sun", "carrier"), "carrier": ("sun", "ring"), "sun": ("ring", "carrier")}


def failed(sheet):
    return [check.name for check in sheet.checks if not check.passed]


@pytest.mark.parametrize("fixed", FLOW)
@pytest.mark.parametrize("stage", [STAGE, SHIFTED])
def test_speeds_satisfy_willis_and_torques_balance(fixed, stage):
    sheet, (driving, driven) = run("planetary-stage", stage, fixed=fixed, f=0, eta_0=1), FLOW[fixed]
    n = {name: sheet[f"n_{name}"] for name in FLOW}
    assert (n["sun"] - n["carrier"]) / (n["ring"] - n["carrier"]) == pytest.approx(-stage["z_ring"] / stage["z_sun"])
    assert (n[fixed], n[driving], abs(n[driven])) == pytest.approx((0, 1000, 1000 / sheet["u"]))
    torque = {"sun": sheet["T_sun"], "ring": sheet["T_ring"], "carrier": -sheet["T_carrier"]}
    assert sum(torque.values()) == pytest.approx(0, abs=1e-9)
    assert sum(torque[name] * n[name] for name in FLOW) == pytest.approx(0, abs=1e-6)
    assert (abs(torque[driving]), abs(torque[driven])) == pytest.approx((100, sheet["T2"]))

    # A planet's two forces have no moment about its pin, and together they turn the carrier.
    assert sheet["F_t_ext"] * sheet["d_w_planet"] == pytest.approx(sheet["F_t_int"] * sheet["d_w1_int"])
    assert 3 * sheet["F_pin"] / sheet["K_c"] * sheet["a_w"] / 1000 == pytest.approx(sheet["T_carrier"])


@pytest.mark.parametrize("fixed", FLOW)
def test_only_the_power_that_rolls_through_the_teeth_is_lost(fixed):
    sheet = run("planetary-stage", STAGE, fixed=fixed)
    rolling = sheet["T_sun"] * sheet["n_sun_rel"]
    assert 1 - sheet["eta_mesh"] == pytest.approx(sheet["psi"] * rolling / (100 * 1000))


@pytest.mark.parametrize(
    "stage",
    [
        STAGE | {"life": 10, "K_A": 1.5, "n1": 3000, "reversing": True},
        STAGE | {"z_sun": 42, "z_planet": 21, "z_ring": 84, "fixed": "sun", "K_Hbeta_ext": 1.4, "steel_sun": "40X"},
        CASES["planetary-nrel-5mw-stage-1"]["inputs"],
    ],
)
def test_external_mesh_is_rated_as_the_gear_stage_that_it_offers(stage):
    sheet = run("planetary-stage", stage)
    pair = run("gear-stage", next(offer.inputs for offer in sheet.offers if offer.calculator == "gear-stage"))
    sun, planet = "12" if stage["z_sun"] < stage["z_planet"] else "21"
    same = {"sigma_H_ext": "sigma_H", "sigma_HP_ext": "sigma_HP", "sigma_H_max_ext": "sigma_H_max"}
    same |= {"sigma_F_sun": f"sigma_F{sun}", "sigma_FP_sun": f"sigma_FP{sun}", "sigma_FP_planet": f"sigma_FP{planet}"}
    assert {name: sheet[name] for name in same} == pytest.approx({name: pair[same[name]] for name in same})
    assert sheet["sigma_F_planet"] >= pair[f"sigma_F{planet}"] * (1 - 1e-6)


def test_central_shafts_get_a_torque_alone():
    for row, torque in zip(offered_to_shafts(run("planetary-stage", STAGE, eta=0.9)), (-100, 450), strict=True):
        shaft = run("shaft", supports=[0, 100], loads=[row, {"x": 100, "balances": True}])
        assert (shaft["T_load2"], shaft["R_1"]) == pytest.approx((-torque, 0))


def test_planet_bearing_is_offered_with_its_outer_ring_turning():
    offer = next(offer for offer in run("planetary-stage", STAGE).offers if offer.calculator == "bearing")
    bearing = run("bearing", offer.inputs, designation="206")
    assert (bearing["F_r"], bearing["n"]) == pytest.approx((1.15 * 2 * 200_000 / (3 * 72), 800 * 24 / 36))
    assert bearing["V"] == 1.2


@pytest.mark.parametrize(
    ("fixed", "u", "planets"),
    [("ring", 3.1, 5), ("ring", 5.6, 4), ("ring", 9, 3), ("carrier", 4.3, 3), ("sun", 1.22, 3)],
)
def test_teeth_are_the_best_of_an_exhaustive_list(fixed, u, planets):
    sets = []
    for sun in range(24, 151):
        for planet in range(17, 301):
            ring = sun + 2 * planet
            clear = (sun + planet) * math.sin(math.pi / planets) >= planet + 2.5
            if clear and (sun + ring) % planets == 0:
                p = Fraction(ring, sun)
                error = abs({"ring": 1 + p, "carrier": p, "sun": 1 + 1 / p}[fixed] / Fraction(str(u)) - 1)
                sets += [(error, sun, planet, ring)] if error <= Fraction(4, 100) else []
    best = min(each for each in sets if each[1] <= sets[0][1] + 3)
    sheet = run("planetary-stage", DUTY, fixed=fixed, u=u, planets=planets)
    assert (sheet["z_sun"], sheet["z_planet"], sheet["z_ring"]) == best[1:]


@pytest.mark.parametrize(
    "given", [{"z_sun": 18}, {"z_planet": 27}, {"z_ring": 72}, {"z_planet": 27, "z_ring": 72}, {"m_n": 4, "a_w": 90}]
)
def test_a_given_size_is_kept_and_the_rest_follow(given):
    sheet = run("planetary-stage", DUTY, u=5, **given)
    assert (sheet["z_sun"], sheet["z_planet"], sheet["z_ring"]) == (18, 27, 72)


def test_planets_must_assemble_and_clear_each_other():
    assert failed(run("planetary-stage", STAGE, z_planet=37, z_ring=98)) == ["assembly"]
    assert failed(run("planetary-stage", STAGE, planets=5)) == ["neighbour"]


def test_ring_tips_deep_in_the_planets_fillets_fail():
    assert not run("planetary-stage", STAGE).warnings
    sheet = run("planetary-stage", STAGE, k_ring=0)
    assert failed(sheet) == ["interference_int"]
    assert "fillets" in warnings_of(sheet)


@pytest.mark.parametrize(("floating", "K_c"), [(None, 1.15), (True, 1.15), (False, 1.23), ("ні", 1.23)])
def test_a_central_gear_floats_unless_told_otherwise(floating, K_c):
    assert run("planetary-stage", STAGE, floating=floating)["K_c"] == K_c


@pytest.mark.parametrize(
    ("inputs", "field"),
    [
        (STAGE | {"z_ring": 36}, "z_ring"),
        (STAGE | {"z_ring": 110}, "z_ring"),
        (STAGE | {"x_ring": -0.1}, "x_ring"),
        (STAGE | {"a_w": 80}, "a_w"),
        (STAGE | {"a_w": 90, "m_n": None}, "a_w"),
        (STAGE | {"z_planet": 17, "z_ring": 58, "k_ring": 0}, "k_ring"),
        (STAGE | {"hardness_ring": 50}, "hardness_ring"),
        (DUTY | {"u": 9, "planets": 6}, "u"),
        (DUTY | {"u": 5, "fixed": "sun"}, "u"),
        (DUTY | {"u": 5, "z_ring": 40}, "z_ring"),
    ],
)
def test_refuses_by_field(inputs, field):
    assert refused_fields("planetary-stage", inputs) == [field]
