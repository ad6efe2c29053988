import math

import pytest

from app.engine.inputs import with_value
from tests.rework import assert_rows_rework
from tests.worked import CASES, refused_fields, run, warnings_of

BORE, RING = CASES["shaper-allowance"], CASES["pump-allowance"]
TURNING = CASES["pump-cutting"]["inputs"]
MILLING = {"operation": "milling", "D": 100, "depth": 3, "s_z": 0.1, "B": 70, "z": 8, "length": 300}
JOB = {"t_main": 1, "t_auxiliary": 0.5, "t_setup": 17}


@pytest.mark.parametrize(
    ("case", "size"), [(BORE, {"size": "Ø54 К7"}), (BORE, {"size_limit": "54K7"}), (RING, {"size": "272h14"})]
)
def test_allowance_from_a_toleranced_size(case, size):
    steps = case["inputs"]["steps"]
    sheet = run("allowance", size, steps=[*steps[:-1], {**steps[-1], "tolerance": None}])
    assert {name: sheet[name] for name in case["expect"]} == pytest.approx(case["expect"], rel=1e-5)
    assert not sheet.warnings


def test_allowance_totals_close_the_chain_of_sizes():
    sheet = run("allowance", RING["inputs"])
    assert sheet["allowance_total_min"] == pytest.approx(1000 * (275.912 - 270.7), abs=1)
    assert sheet["allowance_total_max"] == pytest.approx(1000 * (280.112 - 272), abs=1)


@pytest.mark.parametrize(
    ("path", "value", "field"),
    [
        ("size", "54k7", "size"),
        ("size", "54K9", "size"),
        ("size", "600H7", "size"),
        ("size", "54", "size"),
        ("size_limit", None, "size_limit"),
        ("size_limit", 5, "steps.1.tolerance"),
        ("steps.2.tolerance", None, "steps.2.tolerance"),
        ("steps.5.tolerance", 500, "steps.5.tolerance"),
        ("steps", [], "steps"),
    ],
)
def test_allowance_refusals(path, value, field):
    assert refused_fields("allowance", with_value(BORE["inputs"], path, value)) == [field]


def test_allowance_warns_of_a_last_tolerance_wider_than_the_class():
    assert "19 µm of K6" in warnings_of(run("allowance", BORE["inputs"], size="54K6", size_limit=None))


def test_cutting_drill_matches_the_handbook():
    sheet = run("cutting", operation="drilling", D=20, feed=0.4)
    assert sheet["torque"] == pytest.approx(66.3, rel=1e-3)
    assert sheet["v_design"] == pytest.approx(9.8 * 20**0.4 / (45**0.2 * 0.4**0.5))
    assert sheet["power"] == pytest.approx(66.3 * 400 / 9549, rel=1e-3)


def test_cutting_face_mill():
    sheet = run("cutting", MILLING, n=800)
    assert sheet["v_design"] == pytest.approx(332 * 100**0.2 / (180**0.2 * 3**0.1 * 0.1**0.4 * 70**0.2))
    force = 8250 * 3 * 0.1**0.75 * 70**1.1 * 8 / (100**1.3 * 800**0.2)
    assert sheet["power"] == pytest.approx(force * math.pi * 80 / 60000)
    assert sheet["t_main"] == pytest.approx(300 / (0.1 * 8 * 800))


@pytest.mark.parametrize("cutter", ["face", "slab", "end"])
def test_cutting_prints_what_it_computes_for_every_cutter(cutter):
    assert assert_rows_rework(run("cutting", MILLING, cutter=cutter), "uk")


@pytest.mark.parametrize(("feed", "C_v", "y"), [(0.3, 420, 0.2), (0.31, 350, 0.35), (0.8, 340, 0.45)])
def test_cutting_preset_follows_the_feed(feed, C_v, y):
    sheet = run("cutting", D=80, depth=2, feed=feed)
    assert (sheet["C_v"], sheet["y"]) == (C_v, y)


def test_cutting_takes_the_machines_nearest_speed():
    assert run("cutting", TURNING, n=None)["n"] == 100
    assert run("cutting", TURNING, n=None, speeds="125; 63; 90")["n"] == 90
    assert "lasts only" in warnings_of(run("cutting", TURNING, n=125))
    assert not run("cutting", TURNING).warnings


def test_cutting_checks_the_machines_power():
    assert run("cutting", TURNING).passed is None
    assert run("cutting", TURNING, machine_power=4, efficiency=0.8).passed
    assert not run("cutting", TURNING, machine_power=4, efficiency=0.75).passed


def test_cutting_warns_of_constants_from_two_sources():
    assert "m; x; y" in warnings_of(run("cutting", D=80, depth=2, feed=0.5, C_v=290))


@pytest.mark.parametrize(
    ("base", "inputs"), [(TURNING, {"depth": 141}), (TURNING, {"efficiency": 1.1}), (MILLING, {"B": 101})]
)
def test_cutting_refusals(base, inputs):
    assert refused_fields("cutting", base, **inputs) == list(inputs)


def test_piece_time_batch_from_the_yearly_output():
    assert run("piece-time", JOB, yearly_output=15000, launch_days=6)["batch"] == 354
    assert run("piece-time", JOB, yearly_output=10, launch_days=1)["batch"] == 1
    assert run("piece-time", JOB, t_setup=None)["t_costing"] == pytest.approx(1.5 * 1.08)


@pytest.mark.parametrize(
    ("inputs", "field"),
    [({}, "batch"), ({"yearly_output": 100}, "launch_days"), ({"batch": 5, "service_share": 9}, "service_share")],
)
def test_piece_time_refusals(inputs, field):
    assert refused_fields("piece-time", JOB, **inputs) == [field]


def test_microrelief_with_sticking_friction():
    relief = {"amplitude": 1, "blade": 2, "HV": 600, "flank_angle": 45}
    sheet = run("microrelief", relief, mu=0.5)
    assert (sheet["area"], sheet["p"]) == pytest.approx((50, 980.665 * (1 + math.pi)))
    assert refused_fields("microrelief", relief, mu=0.51) == ["mu"]
