import math

import pytest

from app.reports.printed import print_sheet
from tests.worked import CASES, refused_fields, run, warnings_of

VALVE = CASES["actuator-yoke"]["inputs"]
DUTY = {"T": 11000, "arm": 380}


def locking(sheet):
    return next(row.text for table in print_sheet(sheet, "en").tables for row in table.rows if row.text)


def test_work_on_the_screw_is_the_work_on_the_stem_over_the_efficiency():
    sheet = run("screw-yoke", VALVE, angle=0.01)
    stem = 11000 * math.radians(0.02)
    assert sheet["T_screw"] * 2 * math.pi * sheet["turns"] == pytest.approx(stem / sheet["eta"])


def test_stroke_and_peak():
    sheet = run("screw-yoke", VALVE, n_screw=95)
    assert [sheet["travel"], sheet["turns"], sheet["stroke_time"]] == pytest.approx([760, 47.5, 30])
    assert sheet["T_screw_max"] == pytest.approx(2 * 79.6626, rel=1e-5)
    assert "handwheel cannot" in warnings_of(sheet)


def test_drive_is_checked_at_the_peak():
    assert not run("screw-yoke", VALVE, T_drive=100).passed
    assert run("screw-yoke", VALVE, T_drive=160).passed


def test_self_locking():
    assert "does not" not in locking(run("screw-yoke", VALVE))
    assert "does not" in locking(run("screw-yoke", VALVE, starts=3))


def test_thread_is_named_chosen_or_completed():
    named = run("screw-yoke", DUTY, thread="Tr44×7")
    assert (named["d2"], named["pitch"]) == (40.5, 7)
    chosen = run("screw-yoke", DUTY)  # Wear asks for a pitch diameter of 30.4 mm.
    assert (chosen["d"], chosen["pitch"], chosen.warnings) == (34, 6, [])
    assert run("screw-yoke", DUTY, d2=46)["pitch"] == 8
    assert "wear" in failed(run("screw-yoke", DUTY, thread="Tr32x6"))


def failed(sheet):
    return [check.name for check in sheet.checks if not check.passed]


def test_a_long_screw_is_checked_and_chosen_against_buckling():
    # 100 N on a screw 2 m long. Wear alone takes Tr8×1.5, whose core of 6.2 mm buckles at 38 N.
    assert failed(run("screw-yoke", T=100, arm=1000, thread="Tr8x1.5")) == ["buckling"]
    chosen = run("screw-yoke", T=100, arm=1000)
    assert math.pi**2 * 210_000 * (math.pi * chosen["d3_min"] ** 4 / 64) / 2000**2 == pytest.approx(3 * 100)
    assert chosen.passed


def test_a_short_screw_follows_johnsons_parabola():
    d = run("screw-yoke", VALVE, buckling_length=300)["d3_min"]
    critical = 355 * (1 - 355 * (4 * 300 / d) ** 2 / (4 * math.pi**2 * 210_000))
    assert critical * math.pi * d**2 / 4 == pytest.approx(3 * 11_000_000 / 380)


def test_the_screws_core_is_checked():
    # 28,947 N and 159.3 N·m on a core of 35 mm give 30.09 and 18.93 MPa.
    assert run("screw-yoke", VALVE)["sigma"] == pytest.approx(math.hypot(30.09, 3**0.5 * 18.93), rel=1e-3)
    assert "strength" in failed(run("screw-yoke", DUTY, thread="Tr20x4", p_allow=30, nut_ratio=3))


def test_a_given_pitch_and_the_thread_agree():
    assert run("screw-yoke", DUTY, pitch=12).passed
    assert "in place of" in warnings_of(run("screw-yoke", DUTY, thread="Tr44x7", d2=60))


@pytest.mark.parametrize(
    ("inputs", "field"),
    [({"angle": 90}, "angle"), ({"pitch": 40}, "pitch"), ({"pitch": 39, "starts": 12, "f": 0.5}, "starts")],
)
def test_refusals(inputs, field):
    assert refused_fields("screw-yoke", VALVE, **inputs) == [field]
