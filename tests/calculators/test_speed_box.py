import pytest

from app.calculators.drives.structures import structures
from app.reports.data import values_of
from tests.rework import assert_rows_rework
from tests.worked import CASES, refused_fields, run, warnings_of

SHAPER = CASES["shaper-speed-box"]["inputs"]


def failed(sheet):
    return {check.name for check in sheet.checks if not check.passed}


def test_speeds_are_compared_with_the_standard_series():
    sheet = run("speed-box", SHAPER)
    standard = [sheet[f"n_standard_{j}"] for j in range(1, 10)]
    assert standard == pytest.approx([200, 250, 315, 400, 500, 630, 800, 1000, 1250])
    assert sheet["delta_max"] == pytest.approx(100 * (1 - 389.918 / 400), rel=1e-3)
    assert sheet.passed
    assert not sheet.warnings


@pytest.mark.parametrize(
    ("inputs", "checks"),
    [
        ({"fixed_ratio": 0.78}, {"speeds"}),
        ({"groups": [{"exponents": [-7, -6], "tooth_sum": 120}]}, {"slowing"}),
        ({"groups": [{"exponents": [3, 4], "tooth_sum": 120}]}, {"speeding", "speeds"}),
        ({"groups": [{"exponents": [-2, -1], "tooth_sum": 40}]}, {"teeth", "speeds"}),
    ],
)
def test_each_limit_fails_its_own_check(inputs, checks):
    assert failed(run("speed-box", SHAPER, **inputs)) == checks


@pytest.mark.parametrize(
    ("phi", "n_min", "n_max", "steps"), [(1.26, 200, 1250, 9), (1.26, 200, 1300, 10), (1.41, 25, 1120, 12)]
)
def test_number_of_speeds(phi, n_min, n_max, steps):
    assert run("speed-box", n_in=1440, phi=phi, n_min=n_min, n_max=n_max)["steps"] == steps


def test_textbook_structure_formulas_come_first():
    assert str(structures(9, 1.26)[0]) == "9 = 3(1) × 3(3)"
    assert str(structures(12, 1.41)[0]) == "12 = 3(1) × 2(3) × 2(6)"
    assert str(structures(18, 1.26)[0]) == "18 = 3(1) × 3(3) × 2(9)"


@pytest.mark.parametrize(
    ("phi", "n_min", "n_max"),
    [
        (1.12, 250, 900),
        (1.26, 200, 1250),
        (1.26, 31.5, 1600),
        (1.41, 25, 1120),
        (1.41, 45, 2800),
        (1.58, 63, 1600),
        (2, 125, 1000),
    ],
)
def test_offered_structures_pass_and_cover_the_range(phi, n_min, n_max):
    listing = run("speed-box", n_in=1440, phi=phi, n_min=n_min, n_max=n_max).listings[0]
    for row, offer in zip(listing.rows, listing.offers, strict=True):
        sheet = run("speed-box", offer.inputs)
        assert sheet.passed, offer.inputs
        assert sheet["delta_max"] == pytest.approx(row[-1], abs=0.0051)
        assert "do not reach" not in warnings_of(sheet)


def test_shaper_is_offered_the_exponents_of_its_thesis():
    offer = run("speed-box", SHAPER, groups=None, n_max=1250).listings[0].offers[0]
    assert offer.inputs["groups"] == [{"exponents": group["exponents"]} for group in SHAPER["groups"]]


def test_warnings():
    assert "coincide" in warnings_of(run("speed-box", SHAPER, groups=[{"exponents": [-1, 0]}] * 2))
    assert "gaps" in warnings_of(run("speed-box", SHAPER, groups=[{"exponents": [-2, 0]}]))
    assert "not a standard" in warnings_of(run("speed-box", SHAPER, n_min=197))
    assert "No simple structure" in warnings_of(run("speed-box", SHAPER, phi=1.06, n_max=1e6))


@pytest.mark.parametrize(
    ("inputs", "field"),
    [
        ({"groups": []}, "groups"),
        ({"phi": 1.3}, "phi"),
        ({"n_max": 100}, "n_max"),
        ({"groups": [{"exponents": [0, 0]}]}, "groups.1.exponents"),
        ({"groups": [{"exponents": [-30], "tooth_sum": 50}]}, "groups.1.exponents"),
        ({"groups": [{"exponents": [0, 1, 2]}] * 4}, "groups"),
    ],
)
def test_refusals(inputs, field):
    assert refused_fields("speed-box", SHAPER, **inputs) == [field]


@pytest.mark.parametrize(("tooth_sum", "driver"), [(53, 26), (55, 28)])
def test_half_a_tooth_goes_to_the_even_number(tooth_sum, driver):
    sheet = run("speed-box", SHAPER, groups=[{"exponents": [-1, 0], "tooth_sum": tooth_sum}])
    assert (sheet["z_driver_1_2"], sheet["z_driven_1_2"]) == (driver, tooth_sum - driver)
    assert_rows_rework(sheet, "en")


def test_common_ratio_is_among_the_values():
    assert values_of(run("speed-box", SHAPER))["phi"] == 1.26


def test_a_box_that_stops_short_of_the_highest_speed_fails():
    assert not run("speed-box", CASES["shaper-speed-box"]["inputs"], n_max=2000).passed
