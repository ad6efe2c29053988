import math

import pytest

from app.drawings.machining.allowance import draw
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


def test_microrelief_reads_hardness_with_its_scale():
    relief = {"amplitude": 1, "blade": 0.8}
    assert run("microrelief", relief, HV="600 HV")["tau_s"] == pytest.approx(980.665)
    # ASTM E140 has 697 HV for 60 HRC, and 295 for 280 HB.
    assert run("microrelief", relief, HV="60 HRC")["HV"] == pytest.approx(697, rel=0.03)
    assert run("microrelief", relief, HV="280 HB")["HV"] == pytest.approx(295, rel=0.03)
    assert "60 HRC" in warnings_of(run("microrelief", relief, HV=60))


JOURNAL = CASES["actuator-allowance"]["inputs"]


def test_allowances_from_a_handbook_need_nothing_else():
    sheet = run("allowance", JOURNAL)
    assert [sheet[name] for name in ("d_4", "d_3", "d_2", "d_blank")] == pytest.approx([17, 17.2, 17.7, 18.3])
    assert not sheet.warnings
    assert assert_rows_rework(sheet, "uk") and draw(sheet, "uk")
    assert run("allowance", JOURNAL, surface="inner", size="17H7", size_limit=None)["d_blank"] == pytest.approx(15.7)
    assert "meant in mm" in warnings_of(run("allowance", with_value(JOURNAL, "steps.4.allowance", 0.2)))
    assert "not used" in warnings_of(run("allowance", with_value(JOURNAL, "steps.1.allowance", 600)))


def test_a_typed_allowance_replaces_the_computed_one():
    sheet = run("allowance", with_value(RING["inputs"], "steps.3.allowance", 1000))
    assert (sheet["d_min_2"], sheet["allowance_max_3"]) == pytest.approx((271.7, 1200))
    assert "1559 µm" in warnings_of(sheet)
    assert "form error" in warnings_of(run("allowance", with_value(RING["inputs"], "steps.1.rho", None)))


def test_the_blanks_nominal_size():
    sheet = run("allowance", BORE["inputs"], size="54K7", size_limit=None, blank_deviation=1400)
    # The least allowances add up to 4469 µm, and K7 reaches 9 µm above the nominal size.
    assert sheet["allowance_nominal"] == pytest.approx(4469.1 + 1400 - 9, abs=0.1)
    assert sheet["d_blank"] == pytest.approx(49.5399 - 1.4, abs=1e-4)
    assert run("allowance", RING["inputs"])["d_blank"] == pytest.approx(275.912 + 2.1, abs=1e-3)
    assert refused_fields("allowance", BORE["inputs"], blank_deviation=2000) == ["blank_deviation"]


GRINDING = {
    "operation": "internal-grinding", "D": 178, "depth": 0.005, "traverse": 20, "n": 46.5,
    "wheel_D": 150, "wheel_width": 40, "wheel_n": 3820, "stock": 0.2, "length": 50,
}  # fmt: skip


def test_grinding_the_pump_ring():
    sheet = run("cutting", GRINDING)
    assert (sheet["v_wheel"], sheet["v"]) == pytest.approx((30, 26), rel=1e-3)
    assert sheet["power"] == pytest.approx(0.27 * 26**0.5 * 0.005**0.4 * 20**0.4 * 178**0.3, rel=1e-3)
    assert sheet["t_main"] == pytest.approx(1.4 * 50 * 40 / (20 * 46.5))
    assert sheet.passed and not run("cutting", GRINDING, wheel_n=5000).passed
    assert refused_fields("cutting", GRINDING, wheel_D=180) == ["wheel_D"]
    assert refused_fields("cutting", GRINDING, traverse=41) == ["traverse"]


def test_plunge_grinding_takes_the_stock_turn_by_turn():
    sheet = run("cutting", GRINDING, operation="plunge-grinding", traverse=None, length=None)
    assert sheet["t_main"] == pytest.approx(1.4 * 40 / 46.5)


def test_opening_out_a_hole():
    sheet = run("cutting", operation="enlarging", D=30, d_hole=20, feed=0.5)
    assert sheet["v_design"] == pytest.approx(16.2 * 30**0.4 / (45**0.2 * 5**0.2 * 0.5**0.5))
    assert sheet["torque"] == pytest.approx(0.9 * 30 * 5**0.9 * 0.5**0.8)
    assert sheet["torque"] < run("cutting", operation="drilling", D=30, feed=0.5)["torque"]
    assert refused_fields("cutting", operation="enlarging", D=30, d_hole=30, feed=0.5) == ["d_hole"]


@pytest.mark.parametrize(
    "inputs",
    [
        *({**GRINDING, "operation": each} for each in ("grinding", "internal-grinding", "plunge-grinding")),
        *({"operation": each, "D": 30, "d_hole": 27, "feed": 0.8} for each in ("enlarging", "core-drilling")),
        {"operation": "boring", "D": 60, "depth": 2, "feed": 0.3},
    ],
)
def test_cutting_prints_what_it_computes_for_every_operation(inputs):
    assert assert_rows_rework(run("cutting", inputs), "uk")


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"operation": "drilling", "D": 5, "feed": 1}, "break a drill"),
        ({"operation": "drilling", "D": 10, "feed": 0.2, "length": 100}, "this deep"),
        ({"D": 200, "depth": 40, "feed": 0.5}, "presets' range"),
        ({"D": 80, "depth": 2, "feed": 0.5, "n": 450, "speeds": "400; 500"}, "no speed of 450"),
    ],
)
def test_cutting_warns_where_its_method_does_not_hold(inputs, words):
    assert words in warnings_of(run("cutting", inputs))


def test_piece_time_names_a_batch_that_contradicts_the_output():
    assert "larger than the yearly" in warnings_of(run("piece-time", JOB, batch=500, yearly_output=100))
