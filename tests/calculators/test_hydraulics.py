import math

import pytest
from scipy.optimize import brentq

from app.calculators import find
from app.catalog.cylinders import RODS
from app.reports.printed import print_sheet
from tests.worked import CASES, refused_fields, run, warnings_of

PRESS = CASES["press-cylinder"]["inputs"]
CONVEYOR = CASES["conveyor-cylinder"]["inputs"]
IMPELLER = CASES["pump-impeller"]["inputs"]
DUTY = {"p": 10, "Q": 30}


def test_cylinder_names_the_smallest_rod_that_holds():
    sheet = run("cylinder", PRESS)
    least = sheet["d_buckling"]
    assert run("cylinder", PRESS, d=least).passed
    assert not run("cylinder", PRESS, d=RODS[least > RODS][-1]).passed
    assert f"{least:g} mm" in print_sheet(sheet, "en").checks[1].advice
    assert find("cylinder").run(sheet.offers[-1].inputs).passed


def test_cylinder_says_when_no_rod_holds():
    sheet = run("cylinder", PRESS, buckling_length=20_000)
    assert "d_buckling" not in sheet.values
    assert "No standard rod" in print_sheet(sheet, "en").checks[1].advice


def test_cylinder_johnson_meets_euler_at_half_the_yield_load():
    area, limit = math.pi * 25**2, math.pi * math.sqrt(2 * 210_000 / 360)
    for share in (1 - 1e-9, 1 + 1e-9):
        assert run("cylinder", PRESS, buckling_length=12.5 * limit * share)["F_critical"] == pytest.approx(180 * area)
    assert run("cylinder", PRESS, buckling_length=12.5 * limit / 2)["F_critical"] == pytest.approx(315 * area)


def test_cylinder_wall_brings_the_hoop_stress_to_the_allowed():
    inner, outer = 50, 50 + run("cylinder", PRESS, sigma_allow=120)["wall_min"]
    assert 16 * (outer**2 + inner**2) / (outer**2 - inner**2) == pytest.approx(120)
    assert not run("cylinder", CONVEYOR, wall=0.1).passed


@pytest.mark.parametrize(("mounting", "length"), [("pinned", 2000), ("front-guided", 500), ("rear-free", 4000)])
def test_cylinder_buckling_length_follows_the_mounting(mounting, length):
    assert run("cylinder", PRESS, buckling_length=None, mounting=mounting)["buckling_length"] == length


def test_cylinder_that_pulls_is_only_warned_of_buckling():
    sheet = run("cylinder", CONVEYOR, stroke=6000)
    assert sheet.passed
    assert "buckling" in warnings_of(sheet)


def test_cylinder_of_given_sizes_takes_their_ratio():
    assert run("cylinder", CONVEYOR, rod_ratio=None, D=100, d=70)["rod_ratio"] == pytest.approx(0.7)


def test_cylinder_past_the_series_fails_and_warns():
    sheet = run("cylinder", CONVEYOR, force=1e6)
    assert (sheet["D"], sheet.passed) == (800, False)
    assert "outside the table" in warnings_of(sheet)
    assert not any("ISO" in source for source in print_sheet(sheet, "en").sources)


@pytest.mark.parametrize(
    ("inputs", "field"),
    [
        ({"p_back": 0.375}, "p_back"),
        ({"action": "push", "p_back": 0.7}, "p_back"),
        ({"D": 100, "d": 90}, "p_back"),
        ({"d": 100}, "d"),
        ({"rod_ratio": 1}, "rod_ratio"),
        ({"p": 150}, "p"),
    ],
)
def test_cylinder_refusals(inputs, field):
    assert refused_fields("cylinder", CONVEYOR, **inputs) == [field]


def test_laminar_line_obeys_hagen_poiseuille():
    sheet = run("hydraulic-drive", DUTY, d_pressure=12, l_pressure=7, viscosity=46, rho=880)
    pascals = 128 * 46e-6 * 880 * 7 * (30 / 60_000) / (math.pi * 0.012**4)
    assert sheet["dp_pressure_line"] == pytest.approx(pascals / 1e6)


@pytest.mark.parametrize("viscosity", [10, 3, 0.5])
def test_turbulent_line_is_near_colebrook(viscosity):
    sheet = run("hydraulic-drive", DUTY, d_pressure=12, viscosity=viscosity, roughness=0.02)
    Re = 4 * (30 / 60_000) / (math.pi * 0.012 * viscosity * 1e-6)
    colebrook = brentq(lambda f: f**-0.5 + 2 * math.log10(0.02 / 12 / 3.7 + 2.51 / (Re * f**0.5)), 1e-3, 1)
    assert sheet["lambda_pressure"] == pytest.approx(colebrook, rel=0.03)


def test_fittings_add_their_velocity_heads_at_the_return_flow():
    sheet = run("hydraulic-drive", DUTY, l_return=0, zeta_return=3, d_return=20, Q_return=60, rho=900)
    assert sheet["dp_return_line"] == pytest.approx(3 * 900 * (1e-3 / (math.pi * 0.01**2)) ** 2 / 2e6)


@pytest.mark.parametrize(
    ("duty", "flow", "pressure"),
    [
        ({"Q": 50}, 55.6, 16),
        ({"Q": 54}, 86.2, 16),
        ({"Q": 5, "p": 17}, 55.6, 20),
        ({"Q": 50, "n_pump": 960}, 61.568, 16),
    ],
)
def test_smallest_sufficient_pump_is_chosen(duty, flow, pressure):
    sheet = run("hydraulic-drive", DUTY, **duty)
    assert (sheet["Q_rated"], sheet["p_rated"], sheet.passed) == (pytest.approx(flow), pressure, True)
    assert all(find("hydraulic-drive").run(offer.inputs).passed for offer in sheet.listings[0].offers)


def test_no_sufficient_pump_fails_and_says_so():
    sheet = run("hydraulic-drive", DUTY, Q=200)
    assert (sheet["Q_rated"], sheet.passed) == (139.3, False)
    assert "No pump" in warnings_of(sheet)


def test_named_pump_is_read_in_cyrillic_and_kept_even_if_too_small():
    sheet = run("hydraulic-drive", DUTY, pump="НШ10Д-3")
    assert sheet["Q_rated"] == pytest.approx(10 * 2400 * 0.92 / 1000, abs=0.05)
    assert not sheet.passed


def test_cylinder_carries_its_duty_into_the_drive():
    sheet = find("hydraulic-drive").run(run("cylinder", CONVEYOR).offers[0].inputs)
    assert (sheet["Q"], sheet["Q_return"]) == pytest.approx((12.0166, 16.0221), rel=1e-5)
    assert set(run("cylinder", CONVEYOR).offers[0].links) == {"p", "Q", "Q_return"}


def test_drive_refuses_an_efficiency_above_one():
    assert refused_fields("hydraulic-drive", DUTY, eta_pump=1.1) == ["eta_pump"]


@pytest.mark.parametrize(
    ("inputs", "field"),
    [({"eta_h": 1.2}, "eta_h"), ({"r_hub": 40}, "r_hub"), ({"r_seal": 90}, "r_seal"), ({"p_out": 0.01}, "p_out")],
)
def test_impeller_refusals(inputs, field):
    assert refused_fields("impeller", IMPELLER, **inputs) == [field]


def test_impeller_warns_of_a_head_beyond_eulers():
    assert not run("impeller", IMPELLER).warnings
    assert "at most 104.6 m" in warnings_of(run("impeller", IMPELLER, head=110))


def test_rod_halfway_between_two_sizes_is_the_thinner():
    assert run("cylinder", CONVEYOR, D=125, rod_ratio=0.6)["d"] == 70


def test_rod_that_pulls_is_checked_in_tension():
    sheet = run("cylinder", action="pull", force=100_000, p=16, D=100, d=20, stroke=100, time=5)
    assert sheet["sigma_rod"] == pytest.approx(16 * (100**2 - 20**2) / 20**2)
    assert [check.name for check in sheet.checks if not check.passed] == ["tension"]


@pytest.mark.parametrize("action", ["push", "pull"])
def test_least_bore_for_a_typed_rod_gives_just_the_force(action):
    duty = {"action": action, "force": 80_000, "p": 10, "p_back": 1, "d": 70, "stroke": 100, "time": 5}
    sheet = run("cylinder", duty)
    assert sheet.passed
    assert run("cylinder", duty, D=sheet["D_min"])[f"F_{action}"] == pytest.approx(88_000)


def test_bore_makes_up_for_a_rod_that_was_rounded_up():
    # A 63 mm bore at k = 0.5 pulls 23,379 N, but with the standard 32 mm rod only 23,130 N.
    sheet = run("cylinder", action="pull", force=23_300, friction=0, p=10, stroke=100, time=5)
    assert (sheet["D_min"] < 63, sheet["D"], sheet.passed) == (True, 80, True)


def test_taking_the_rod_keeps_every_other_input():
    sheet = run("cylinder", PRESS)
    assert sheet.offers[-1].inputs == sheet.inputs.plain | {"d": sheet["d_buckling"]}


def test_pump_beyond_its_top_speed_fails():
    assert [check.name for check in run("hydraulic-drive", DUTY, n_pump=8000).checks if not check.passed] == ["speed"]


def test_own_pump_borrows_no_pressure_from_the_catalogue():
    sheet = run("hydraulic-drive", DUTY, Q_rated=40)
    assert "p_rated" not in sheet.values and "pump" not in sheet.data
    assert "not checked" in warnings_of(sheet)
    assert "above the catalogue's 16" in warnings_of(run("hydraulic-drive", DUTY, pump="NSh32A-3", p_rated=30))


@pytest.mark.parametrize(
    ("name", "pressure", "differs"),
    [("НШ-32А-3Л", 16, False), ("Насос НШ 32У-3 Л", 16, True), ("НШ32М-4", 20, True), ("NSh 32", 16, True)],
)
@pytest.mark.parametrize("field", ["pump", "designation"])
def test_pump_by_its_full_designation(field, name, pressure, differs):
    sheet = run("hydraulic-drive", DUTY | {field: name})
    assert (sheet["Q_rated"], sheet["p_rated"], "may differ" in warnings_of(sheet)) == (55.6, pressure, differs)


def test_pump_of_a_lower_pressure_class_is_not_taken_for_the_catalogues():
    assert refused_fields("hydraulic-drive", DUTY, designation="НШ32-2") == ["designation"]


def test_impeller_forces_never_cancel():
    sheet = run("impeller", IMPELLER, Q=6000)
    assert sheet["F_radial"] < 0
    assert sheet["F_transverse"] == pytest.approx(2.8 * 9.80665 * 5 - sheet["F_radial"])


@pytest.mark.parametrize(("inputs", "words"), [({"k_dynamic": 0.25}, "own weight"), ({"p_out": 0.1}, "does not suit")])
def test_impeller_names_contradictions(inputs, words):
    assert words in warnings_of(run("impeller", IMPELLER, **inputs))
