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
    assert "wears" in warnings_of(run("screw-yoke", DUTY, thread="Tr32x6"))


@pytest.mark.parametrize(
    ("inputs", "field"),
    [({"angle": 90}, "angle"), ({"pitch": 40}, "pitch"), ({"pitch": 39, "starts": 12, "f": 0.5}, "starts")],
)
def test_refusals(inputs, field):
    assert refused_fields("screw-yoke", VALVE, **inputs) == [field]
