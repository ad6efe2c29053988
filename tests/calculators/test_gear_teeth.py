"""The form of the teeth: their measuring sizes, undercut, and meshes that cannot run."""

import json
import math
import re
from pathlib import Path

import numpy as np
import pytest

from app.calculators import find
from app.drawings.gears import teeth
from app.engine import Refusal
from app.engine.variants import evaluate
from tests.rework import assert_rows_rework
from tests.worked import refused_fields, run

SPANS = json.loads(Path(__file__).with_name("span-examples.json").read_text("utf-8"))["examples"]
SPUR = {"z1": 24, "z2": 60, "m_n": 3, "b1": 45, "b2": 40, "T1": 2, "n1": 500, "hardness1": 280, "hardness2": 250}
PAIRS = {"gear-stage": SPUR, "gear-iso": SPUR | {"material1": "V", "material2": "V"}}
EXAMPLE = find("gear-stage").example

both = pytest.mark.parametrize("slug", PAIRS)


def failed(sheet):
    return [check.name for check in sheet.checks if not check.passed]


@both
@pytest.mark.parametrize("example", SPANS, ids=[each["source"][:30] for each in SPANS])
def test_published_spans(slug, example):
    gear, published = example["inputs"], example["published"]
    pair = {"z1": gear["z"], "z2": 120, "m_n": gear["m_n"], "beta": gear["beta"], "x1": gear["x"], "x2": -gear["x"]}
    pair = PAIRS[slug] | pair | {"b1": 200, "b2": 200}
    assert run(slug, pair)["k_span1"] == example["recomputed"]["k_rule"]
    sheet = run(slug, pair, k_span1=published["k"])
    assert (sheet["W_k1"], sheet["d_W1"]) == pytest.approx((published["W"], example["recomputed"]["d_W"]), abs=0.002)


def test_published_constant_chords():
    sheet = run("gear-stage", SPUR, z1=42, z2=54, m_n=6, beta=30, x1=0.5, x2=0.0907, b1=100, b2=100)
    found = [sheet[name] for name in ("s_c1", "h_c1", "s_c2", "h_c2")]
    assert found == pytest.approx([10.251, 7.036, 8.672, 4.868], abs=0.002)


def test_deviations_of_grade_8_and_mating_b():
    sheet = run("gear-stage", SPUR, z1=26, z2=105, beta=10.7348, b1=68, b2=63)
    names = ("k_span2", "W_k2", "F_r2", "E_Wms2", "E_Wmi2", "E_cs2", "E_ci2", "j_n_min")
    assert [sheet[name] for name in names] == pytest.approx([13, 115.345, 63, -218, -318, -200, -340, 185], abs=0.002)


@both
@pytest.mark.parametrize("k", [1, 6, 100])
def test_a_given_span_that_misses_the_involute_is_refused(slug, k):
    assert refused_fields(slug, PAIRS[slug], z1=30, k_span1=k) == ["k_span1"]


@both
def test_a_narrow_helical_gear_spans_fewer_teeth_and_then_only_has_its_chord(slug):
    wide, narrow, narrowest = (run(slug, PAIRS[slug], beta=20, b2=b) for b in (60, 27, 12))
    assert narrow["k_span2"] < wide["k_span2"]
    assert narrow["W_k2"] * math.sin(math.radians(narrow["beta_b"])) + 2 * 1.5 + 2 <= 27
    assert "W_k2" not in narrowest.values
    assert narrowest["s_c2"] == pytest.approx(1.387 * 3, abs=1e-3)
    assert assert_rows_rework(narrow, "uk")


def test_a_gear_outside_the_tables_has_no_deviations_unless_they_are_given():
    assert not {"F_r1", "E_Wms1", "E_cs1"} & set(run("gear-stage", SPUR, m_n=0.8).values)
    assert run("gear-stage", SPUR, m_n=0.8, E_Wms1=-30, T_Wm1=25)["E_Wmi1"] == -55
    assert refused_fields("gear-stage", SPUR, mating="D", grade=9) == ["mating"]


@both
@pytest.mark.parametrize(("z1", "z2", "ratio"), [(8, 20, 0.91), (10, 40, 1.09), (12, 32, 1.27)])
def test_undercut_shortens_the_contact_ratio(slug, z1, z2, ratio):
    sheet = run(slug, PAIRS[slug], z1=z1, z2=z2)
    assert sheet["eps_alpha"] == pytest.approx(ratio, abs=0.006)
    assert ("contact_ratio" in failed(sheet)) == (ratio < 1)
    assert assert_rows_rework(sheet, "en")


def test_the_involute_of_an_undercut_helical_tooth_starts_where_the_drawn_one_does():
    sheet = run("gear-stage", SPUR, z1=9, beta=20, x1=-0.1)
    mesh = sheet.data["mesh"]
    radii, half = teeth.flank(mesh, mesh.pinion, 4000)
    assert 2 * radii[np.where(2 * radii > sheet["d_b1"], half, 0).argmax()] == pytest.approx(sheet["d_l1"], abs=0.01)


def test_undercut_variants_share_an_array_with_sound_ones():
    counts = np.array([8.0, 30, 12, 17])
    variants = evaluate(find("gear-stage"), SPUR, {"z1": counts})
    assert variants.values["eps_alpha"] == pytest.approx([run("gear-stage", SPUR, z1=z)["eps_alpha"] for z in counts])


def test_a_helix_does_not_excuse_a_transverse_contact_ratio_under_one():
    sheet = run("gear-stage", EXAMPLE, power=15, a_w=163)
    assert sheet["eps_alpha"] == pytest.approx(0.33, abs=0.005)
    assert "contact_ratio" in failed(sheet)


def test_tips_that_reach_the_other_gears_fillets_fail():
    # The pinion's involute starts at 76.17 mm; a wheel with tips 0.2 modules too long touches it at 75.81 mm.
    assert failed(run("gear-iso", PAIRS["gear-iso"], z1=40, z2=300, m_n=2, d_a2=604.8)) == ["interference1"]


@pytest.mark.parametrize("change", [{"m_n": 2.5}, {"m_n": 1.5}, {"z2": 126}, {"x2": 0.5}, {"a_w": 166}, {"beta": 0}])
def test_the_centre_distance_that_a_refusal_names_is_accepted(change):
    with pytest.raises(Refusal) as caught:
        run("gear-stage", EXAMPLE, **change)
    named = re.search(r"mesh at ([\d.]+) mm", caught.value.problems[0].message.render("en"))[1]
    assert run("gear-stage", EXAMPLE | change, a_w=named)["eps_alpha"] > 1.5
