import pytest

from app.calculators import find
from app.reports.printed import print_sheet
from app.studies.fixes import find_fixes
from tests.worked import CASES, refused_fields, run, warnings_of

BUSH = CASES["harvester-bush"]["inputs"]


def test_taper_as_on_a_drawing():
    assert run("taper-bush", BUSH, taper="1 : 12,5")["d_large"] == pytest.approx(28.2)
    assert not run("taper-bush", BUSH, taper="1:50").warnings
    assert "1:8" in warnings_of(run("taper-bush", BUSH, taper="1:5"))


@pytest.mark.parametrize(("f", "answer"), [(0.12, "yes"), (0.05, "only"), (0.03, "no")])
def test_self_locking(f, answer):
    (text,) = [row.text for row in print_sheet(run("taper-bush", BUSH, f=f), "en").tables[1].rows if row.text]
    assert text.startswith(answer)


@pytest.mark.parametrize(("name", "least"), [("F", "F_min"), ("d_small", "d_small_min")])
def test_least_values_are_the_edge_of_passing(name, least):
    edge = run("taper-bush", BUSH)[least]
    assert run("taper-bush", BUSH, **{name: edge * 1.001}).passed
    assert not run("taper-bush", BUSH, **{name: edge * 0.999}).passed


@pytest.mark.parametrize("inputs", [{"d_small": 20}, {"taper": "1:0"}, {"taper": "1:x"}, {"taper": 8}])
def test_refusals(inputs):
    assert refused_fields("taper-bush", BUSH, **inputs) == list(inputs)


def test_short_bush_is_crushed():
    sheet = run("taper-bush", CASES["harvester-bush"]["inputs"], l=2)
    assert sheet["p"] == pytest.approx(30_000 / (0.0625 + 0.24) / (3.14159 * 20 * 2), rel=1e-5)
    assert [check.name for check in sheet.checks if not check.passed] == ["pressure"]


def test_a_bush_that_slips_and_cannot_bear_more_tightening_gets_a_fix():
    slipping = run("taper-bush", BUSH, T=400, d=20, d_small=25, F=38_000)
    assert any({"F", "d_small"} <= set(fix.change) for fix in find_fixes(find("taper-bush"), slipping.inputs.plain))
