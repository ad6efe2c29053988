import math

import numpy as np
import pytest

from app.calculators import find
from app.catalog.iso_materials import KINDS
from app.engine.variants import evaluate
from tests.rework import assert_rows_rework
from tests.worked import CASES, refused_fields, run, warnings_of

HELICAL = CASES["iso-tr-6336-30-example-1"]["inputs"]
SPUR = CASES["fzg-type-c"]["inputs"]
PLAIN = {
    "z1": 25, "z2": 75, "m_n": 4, "b1": 60, "b2": 60, "T1": 400, "n1": 1000,
    "material1": "V", "material2": "V", "hardness1": 300, "hardness2": 280,
}  # fmt: skip


def iso(base, **inputs):
    return run("gear-iso", base, **inputs)


def without(inputs, *starts):
    return {name: value for name, value in inputs.items() if not name.startswith(starts)}


def test_class_5_gives_the_deviations_of_the_iso_example():
    sheet = iso(without(HELICAL, "f_pt", "f_falpha", "f_Hbeta"))
    deviations = {name: value for name, value in HELICAL.items() if name.startswith(("f_pt", "f_falpha", "f_Hbeta"))}
    assert {name: sheet[name] for name in deviations} == pytest.approx(deviations)


def test_tolerances_of_1995_go_by_intervals():
    # Twice the formulas of class 5 at the means d = √(50·125), m = √(3.5·6), b = √(40·80): 12.9, 14.7 and 14.0.
    sheet = iso(PLAIN, edition="2006", grade=7)
    assert [sheet[name] for name in ("f_pt1", "f_falpha1", "f_Hbeta1")] == [13, 15, 14]


def test_what_changes_between_the_editions():
    new, old = iso(HELICAL, f_ZCa=None), iso(HELICAL, f_ZCa=None, edition="2006")
    assert new["sigma_H1"] / old["sigma_H1"] == pytest.approx(math.sqrt(1.2))
    expected = 1 / (math.sqrt(new["eps_alpha_n"]) * math.cos(math.radians(15.8)) ** 3)
    assert new["sigma_F1"] / old["sigma_F1"] == pytest.approx(expected)
    assert iso(SPUR, edition="2006")["S_F1"] == pytest.approx(iso(SPUR)["S_F1"])


@pytest.mark.parametrize(
    ("inputs", "flank", "root"),
    [
        ({}, 1.313 * 300 + 373, 0.425 * 300 + 187),
        ({"quality1": "ME"}, 2.213 * 300 + 260, 0.358 * 300 + 231),
        ({"hardness1": 450}, 1.313 * 360 + 373, 0.425 * 360 + 187),
        ({"material1": "Eh", "hardness1": 60, "core1": "hard"}, 1500, 500),
        ({"material1": "IF", "hardness1": 55}, 0.541 * 595 + 882, 369),
        ({"material1": "NV-nitrocarburised", "hardness1": 500}, 950, 388),
    ],
)
def test_limits_from_hardness(inputs, flank, root):
    sheet = iso(PLAIN, **inputs)
    assert (sheet["sigma_Hlim1"], sheet["sigma_Flim1"]) == pytest.approx((flank, root), rel=1e-3)


def test_limited_life_runs_from_the_static_limit_to_the_long_life_one():
    def at(cycles):
        return iso(SPUR, life=cycles / (60 * 1500))

    assert at(1e3)["sigma_HG1"] == pytest.approx(1.6 * 1510)
    assert at(5e2)["sigma_FG1"] == pytest.approx(2.5 * 2 * 475 * (0.44 * 1.758 + 0.12), rel=2e-3)
    for limit, first, knee in (("sigma_HG1", 1e5, 5e7), ("sigma_FG1", 1e3, 3e6)):
        midway = math.sqrt(at(first)[limit] * at(knee)[limit])
        assert at(math.sqrt(first * knee))[limit] == pytest.approx(midway, rel=1e-3)


@pytest.mark.parametrize("code", KINDS)
@pytest.mark.parametrize("pitting", [False, True])
def test_limits_fall_smoothly_with_life(code, pitting):
    inputs = {**PLAIN, "material1": code, "sigma_Hlim1": 800, "sigma_Flim1": 300, "pitting": pitting}
    swept = evaluate(find("gear-iso"), inputs, {"life": np.geomspace(0.01, 1e6, 1500)})
    for name in ("sigma_HG1", "sigma_FG1"):
        # The standard's two exponents for permitted pitting meet only within half a per cent.
        assert np.abs(np.diff(np.log(swept.values[name]))).max() < 0.006
        assert swept.values[name][0] > swept.values[name][-1]
    assert assert_rows_rework(iso(inputs, life=10), "uk")


def test_resonance_warns_and_has_the_highest_dynamic_factor():
    speed = iso(PLAIN)["n_E1"]
    below, at, between, above = (iso(PLAIN, n1=ratio * speed) for ratio in (0.5, 1, 1.325, 2))
    assert ["resonance" in warnings_of(sheet) for sheet in (below, at, between, above)] == [False, True, True, False]
    assert at["K_v"] == pytest.approx(1 + 0.32 * at["B_p"] + 0.34 * at["B_f"] + 0.9)
    assert between["K_v"] == pytest.approx((at["K_v"] + above["K_v"]) / 2)
    assert assert_rows_rework(between, "en")


@pytest.mark.parametrize("overlap", [0, 1])
def test_no_jump_where_the_overlap_ratio_changes_the_formulas(overlap):
    beta = math.degrees(math.asin(overlap * math.pi * 4 / 60))
    before, after = iso(PLAIN, beta=max(beta - 1e-4, 0)), iso(PLAIN, beta=beta + 1e-4)
    assert [before[name] for name in ("S_H1", "S_F1")] == pytest.approx([after["S_H1"], after["S_F1"]], rel=1e-4)


def test_harder_pinion_hardens_the_wheel():
    assert iso(PLAIN)["Z_W"] == 1
    assert iso(PLAIN, hardness1=360, hardness2=200)["Z_W"] == pytest.approx(1 + 0.00698 * 2)
    assert iso(PLAIN, material1="Eh", hardness1=700, Rz_flank=1)["Z_W"] == pytest.approx(1.2 - 150 / 1700)


def test_thickness_allowance_gives_the_generating_shift_and_the_span():
    # The span over three of 25 unshifted teeth is 7.7305 modules.
    sheet = iso(PLAIN, A_sn1=-0.1)
    assert sheet["x_E1"] == pytest.approx(-0.1 / (8 * math.tan(math.radians(20))))
    assert sheet["W_k1"] == pytest.approx(4 * 7.7305 - 0.1 * math.cos(math.radians(20)), abs=1e-3)


def test_thin_rim_and_offset_pinion_cost_safety():
    assert iso(PLAIN, s_R2=9)["Y_B2"] == pytest.approx(1.6 * math.log(2.242))
    shaft = {"span": 250, "offset": 50, "d_shaft": 50}
    assert iso(PLAIN, **shaft)["f_sh"] == pytest.approx(iso(PLAIN)["f_sh"] * (1 + 0.48 * 1.25 * 16))


@pytest.mark.parametrize(
    ("inputs", "field"),
    [
        ({"s_R2": 4}, "s_R2"),
        ({"offset": 30}, "span"),
        ({"offset": 130, "span": 250, "d_shaft": 50}, "offset"),
        ({"material2": "GTS"}, "sigma_Hlim2"),
        ({"hardness1": 85}, "hardness1"),
        ({"grade": 12}, "grade"),
        ({"b_s": 20}, "s_R2"),
    ],
)
def test_refusals(inputs, field):
    assert refused_fields("gear-iso", PLAIN, **inputs) == [field]


def test_sized_pair_opens_by_iso():
    sized = run("gear-sizing", find("gear-sizing").example)
    sheet = iso(next(offer.inputs for offer in sized.offers if offer.calculator == "gear-iso"))
    assert [sheet[name] for name in ("a_w", "T1", "eps_alpha")] == pytest.approx(
        [sized[name] for name in ("a_w", "T1", "eps_alpha")]
    )


@pytest.mark.parametrize(("given", "wheel"), [({}, 118_000), ({"E": 206_000}, 206_000)])
def test_an_iron_takes_its_own_modulus_only_if_none_is_given(given, wheel):
    sheet = iso(PLAIN, material2="GG", hardness2=200, **given)
    assert sheet["Z_E"] == pytest.approx(1 / math.sqrt(math.pi * 0.91 * (1 / 206_000 + 1 / wheel)))
