import math
import random

import numpy as np
import pytest

from app.calculators import find
from app.engine.inputs import with_value
from app.engine.variants import evaluate
from tests.rework import assert_rows_rework
from tests.shaft_peer import E, solved_by_anastruct
from tests.worked import CASES, refused_fields, run, warnings_of

SPAN = {"length": 4000, "supports": [0, 4000], "size": 16}
EI = 210_000 * 747e4


def test_a_uniform_load_on_one_span():
    sheet = run("beam", SPAN, distributed=[{"q": 3}])
    expected = {"R_1": 6000, "Q_max": 6000, "M_max": 6000, "x_M_max": 2000, "w_max": 5 * 3 * 4000**4 / (384 * EI)}
    assert {name: sheet[name] for name in expected} == pytest.approx(expected)


def test_a_uniform_load_on_three_spans():
    sheet = run("beam", length=3000, supports=[0, 1000, 2000, 3000], distributed=[{"q": 10}])
    assert [sheet[name] for name in ("R_1", "R_2", "M_max")] == pytest.approx([4000, 11000, 1000])


def test_a_load_on_half_the_span_peaks_where_the_shear_is_zero():
    sheet = run("beam", SPAN, distributed=[{"q": 2, "start": 2000}])
    assert (sheet["M_max"], sheet["x_M_max"]) == pytest.approx((9 * 2 * 4000**2 / 128e3, 2500))


@pytest.mark.parametrize(
    ("inputs", "expected"),
    [
        (
            {"supports": [0], "clamped": "first", "loads": [{"x": 4000, "F": 1000}]},
            {"R_1": 1000, "M_first": 4000, "M_max": 4000, "w_max": 1000 * 4000**3 / (3 * EI)},
        ),
        (
            {"supports": [4000], "clamped": "last", "distributed": [{"q": 0, "q_end": 3}]},
            {"R_1": 6000, "M_max": 3 * 4000**2 / 6e3, "w_max": 3 * 4000**4 / (30 * EI)},
        ),
        (
            {"clamped": "both", "distributed": [{"q": 3}]},
            {"M_first": 4000, "M_last": -4000, "M_max": 4000, "w_max": 3 * 4000**4 / (384 * EI)},
        ),
        ({"clamped": "last", "distributed": [{"q": 3}]}, {"R_1": 4500, "M_max": 6000, "Q_max": 7500}),
        (
            {"distributed": [{"q": 0, "q_end": 3}]},
            {"R_1": 2000, "x_M_max": 4000 / math.sqrt(3), "M_max": 3 * 4000**2 / (9e3 * math.sqrt(3))},
        ),
        ({"loads": [{"x": 3000, "M": 800}]}, {"R_1": 200, "R_2": -200, "M_max": 600}),
        ({"loads": [{"x": 1000, "M": 800}]}, {"M_max": 600}),
        (
            {"supports": [0], "clamped": "first", "loads": [{"x": 0, "F": 1000}], "travelling": True},
            {"M_max": 4000, "Q_max": 1000, "w_max": 1000 * 4000**3 / (3 * EI)},
        ),
        ({"clamped": "both", "loads": [{"x": 0, "F": 2700}], "travelling": True}, {"M_max": 4 * 2700 * 4 / 27}),
    ],
)
def test_closed_forms(inputs, expected):
    sheet = run("beam", SPAN, **inputs)
    assert {name: sheet[name] for name in expected} == pytest.approx(expected, rel=1e-5)


def test_clamps_couples_and_varying_loads_agree_with_anastruct():
    rng, places = random.Random(2), range(0, 3001, 100)
    for _turn in range(40):
        supports = rng.sample(places, rng.randint(1, 4))
        held = {"supports": supports, "clamped": rng.choice(["first", "last", "both"] + ["none"] * (len(supports) > 1))}
        loads = [(rng.choice(places), rng.uniform(-5e3, 9e3), rng.uniform(-2e3, 2e3)) for _ in range(rng.randint(1, 4))]
        spread = [(*sorted(rng.sample(places, 2)), rng.uniform(-9, 20), rng.uniform(-9, 20)) for _ in range(2)]
        beam = held | {"loads": [{"x": x, "F": F, "M": M} for x, F, M in loads], "length": 3000}
        beam["distributed"] = [{"start": a, "end": b, "q": q, "q_end": q_end} for a, b, q, q_end in spread]
        sheet = run("beam", beam, W_x=1e5, I_x=math.pi * 100**4 / 64, E=E)
        shaft = held | {"segments": [{"length": 3000, "d": 100}], "sections": [*places[1::3]]}
        shaft["sections"] += [round(sheet["x_M_max"]), round(sheet["x_w_max"])]
        shaft["loads"] = [{"x": x, "F_y": -F, "F_z": 1e-9, "M_xy": M} for x, F, M in loads]
        shaft["distributed"] = [{"start": a, "end": b, "q_y": -q, "rise_y": q - q_end} for a, b, q, q_end in spread]
        peer = solved_by_anastruct(shaft)
        expected = {f"R_{number}": peer[f"R_{number}y"] for number in range(1, len(supports) + 1)}
        expected |= {"M_max": peer["M_max"], "w_max": max(value for name, value in peer.items() if name[0] == "w")}
        assert {name: sheet[name] for name in expected} == pytest.approx(expected, rel=1e-3, abs=1e-4), beam
        assert_rows_rework(sheet, "en")


def test_a_load_beside_a_support_shears_the_web():
    beam = {"length": 1000, "supports": [0, 1000], "loads": [{"x": 50, "F": 60_000}]}
    sheet = run("beam", beam, size=8)
    assert sheet["tau"] == pytest.approx(57_000 * 13.3e3 / (89.4e4 * 4.5))
    assert [check.name for check in sheet.checks if not check.passed] == ["shear"]
    assert run("beam", beam, size=8, I_x=5e6)["tau"] == pytest.approx(sheet["tau"])
    assert run("beam", beam)["size"] == 16


def test_a_travelling_load_shears_most_as_it_reaches_a_support():
    wheels = {"loads": [{"x": 0, "F": 5000}, {"x": 1000, "F": 5000}], "travelling": True}
    assert run("beam", SPAN, **wheels, stays_on=True)["Q_max"] == pytest.approx(5000 * 1.75)


def test_a_section_given_by_its_modulus_says_that_its_web_is_not_checked():
    beam = {"length": 900, "supports": [0, 900], "distributed": [{"q": 1}], "W_x": 5000}
    assert "not checked for shear" in warnings_of(run("beam", beam))
    assert run("beam", beam, I_x=1e5, S_x=3000, t_w=3)["tau"] == pytest.approx(4.5)


def test_a_modulus_that_is_not_the_named_sections_is_pointed_out():
    assert "not those of that section" in warnings_of(run("beam", SPAN, distributed=[{"q": 1}], W_x=2e5))


@pytest.mark.parametrize("mark", ["10П", "№10", "10 У", "No. 10", "Швелер 10П ГОСТ 8240-97", "[10", "10 ДСТУ 3436-96"])
def test_a_section_is_found_by_its_mark(mark):
    sheet = run("beam", SPAN, distributed=[{"q": 1}], size=mark)
    assert sheet["W_x"] == pytest.approx(34_800)
    assert ("plain No. 10" in warnings_of(sheet)) == ("П" in mark)


def test_a_support_that_lifts_off_is_named():
    assert "lifts off support A" in warnings_of(run("beam", CASES["conveyor-beam"]["inputs"]))


def test_two_equal_wheels_are_worst_a_quarter_of_their_base_off_centre():
    sheet = run("beam", SPAN, loads=[{"x": 0, "F": 5000}, {"x": 1000, "F": 5000}], travelling=True)
    assert sheet["M_max"] == pytest.approx(2 * 5000 * (2000 - 250) ** 2 / 4000e3)
    assert abs(sheet["x_M_max"] - 2000) == pytest.approx(250, abs=0.5)
    assert sheet["R_1"] == pytest.approx(5000 * 1.75)
    assert not sheet.warnings


def test_wheels_that_stay_on_the_beam_never_reach_midspan_alone():
    wheels = {"loads": [{"x": 0, "F": 1000}, {"x": 3000, "F": 1000}], "travelling": True}
    assert run("beam", SPAN, **wheels)["M_max"] == pytest.approx(1000)
    assert run("beam", SPAN, **wheels, stays_on=True)["M_max"] == pytest.approx(750)


def test_the_envelope_holds_every_position_at_rest():
    rng, calculator = random.Random(1), find("beam")
    for _turn in range(12):
        places = rng.sample(range(0, 2000, 50), rng.choice([1, 2, 3, 6, 14]))
        beam = {"length": 6000, "supports": rng.sample(range(0, 6001, 500), rng.randint(2, 5)), "size": 20}
        beam |= {"loads": [{"x": x, "F": rng.uniform(1000, 9000)} for x in places], "own_weight": rng.random() < 0.5}
        shifts = np.arange(-min(places), 6000 - max(places) + 1, 5.0)
        at_rest = evaluate(calculator, beam, {f"loads.{row}.x": x + shifts for row, x in enumerate(places, 1)}).values
        sheet = run("beam", beam, travelling=True, stays_on=True)
        for name in ("M_max", "w_max", "R_1", "R_2"):
            assert sheet[name] == pytest.approx(at_rest[name].max(), rel=1e-3, abs=1e-3), (name, beam)
        assert sheet["R_1_min"] == pytest.approx(at_rest["R_1"].min(), rel=1e-3, abs=1e-3)


@pytest.mark.parametrize("path", ["length", "supports.2", "loads.2.x", "loads.1.F", "count"])
def test_a_sweep_of_travelling_loads_equals_the_single_runs(path):
    beam = {"length": 5000, "supports": [0, 2200, 4600], "travelling": True, "own_weight": True, "count": 1}
    beam["loads"] = [{"x": 0, "F": 9000}, {"x": 700, "F": 4000}]
    column = run("beam", beam)[path] * np.array([1.0, 1.25, 1.5, 2.0] if path == "loads.1.F" else [1.0, 2.0])
    variants = evaluate(find("beam"), beam, {path: column})
    for index, value in enumerate(column):
        single = run("beam", with_value(beam, path, float(value))).values
        assert {name: variants.values[name][index] for name in single} == pytest.approx(single, rel=1e-6, abs=1e-6)


@pytest.mark.parametrize("further", [{}, {"w_allow": 8}, {"own_weight": True}, {"shape": "i-beam", "count": 2}])
def test_the_chosen_section_passes_and_the_next_lighter_one_fails(further):
    beam = {"length": 4000, "supports": [0, 4000], "loads": [{"x": 2000, "F": 15_100}], **further}
    sheet = run("beam", beam)
    assert sheet.passed
    assert not run("beam", beam, size=sheet["size"] - 2).passed
    assert all(run("beam", offer.inputs).passed for offer in sheet.listings[0].offers)


def test_a_load_that_no_section_carries_fails_and_says_so():
    sheet = run("beam", length=9000, supports=[0, 9000], loads=[{"x": 4500, "F": 1e6}])
    assert sheet.passed is False
    assert "No section in the catalogue passes" in warnings_of(sheet)


def test_a_section_given_by_its_modulus_borrows_no_stiffness():
    assert "w_max" not in run("beam", length=900, supports=[0, 900], distributed=[{"q": 1}], W_x=5000).values


@pytest.mark.parametrize(
    ("inputs", "field"),
    [
        ({"loads": []}, "loads"),
        ({"loads": [{"x": 4001, "F": 1}]}, "loads.1.x"),
        ({"supports": [100, 100]}, "supports.2"),
        ({"distributed": [{"q": 1, "start": 300, "end": 200}]}, "distributed.1.end"),
        ({"distributed": [{"q": 1, "end": 5000}]}, "distributed.1.end"),
        ({"size": 17}, "size"),
        ({"size": "20Б1"}, "size"),
        ({"size": "12Л"}, "size"),
        ({"size": "10П", "shape": "i-beam"}, "shape"),
        ({"supports": [0]}, "supports"),
        ({"loads": [{"x": 1}]}, "loads.1.F"),
        ({"size": None, "W_x": 5000, "w_allow": 3}, "I_x"),
    ],
)
def test_refusals(inputs, field):
    assert refused_fields("beam", SPAN | {"loads": [{"x": 100, "F": 1}]}, **inputs) == [field]


@pytest.mark.parametrize(
    ("path", "values"),
    [("sigma_y", [60, 245, 90, 245, 1000]), ("length", [3000, 4600, 7000, 4000, 9000]), ("length", [100, 200])],
)
def test_variants_that_repeat_or_are_impossible_leave_the_others_right(path, values):
    beam = {"length": 4600, "supports": [0, 2200, 4600], "loads": [{"x": 0, "F": 20_000}]}
    beam |= {"travelling": True, "own_weight": True}
    swept = evaluate(find("beam"), beam, {path: np.array(values, dtype=float)})
    assert swept.valid.tolist() == [path != "length" or value >= 4600 for value in values]
    for index in np.flatnonzero(swept.valid):
        alone = run("beam", beam, **{path: values[index]})
        for name in ("size", "R_2", "M_max", "w_max"):
            assert swept.values[name][index] == pytest.approx(alone[name])
