import csv
import math
import re
from xml.etree import ElementTree

import numpy as np
import pytest

from app.calculators import calculators, find
from app.documents.case import Case
from app.drawings.canvas import PALE_RED, Figure
from app.drawings.sweep import sweep_figures
from app.drawings.sweep_scales import GAP_FILL, LEFT, RIGHT
from app.engine import Calculator, Inputs, Number, Numbers, Refusal, _
from app.engine.functions import total
from app.engine.inputs import with_value
from app.engine.units import ONE
from app.reports.compose import compose
from app.reports.sweeps import sweep_csv, sweep_table
from app.studies import sweeping
from app.studies.solve import solve_for
from app.studies.suggest import suggest_input, suggest_range, suggest_values
from app.studies.sweep import Sweep
from app.studies.sweeping import run_sweep
from app.studies.variables import current_inputs
from tests.worked import CASES

KEY = {"T": 200, "d": 42, "l": 50}
KEY_TORQUE = 140 * 42 * 38 * 3 / 2000  # Where crushing reaches the allowed stress.
PRESS = CASES["press-cylinder"]["inputs"]


class StackInputs(Inputs):
    plates = Number(_("Plates"), min=1, max=5000, whole=True, structural=True)
    loads = Numbers(_("Loads"), min=-1000, max=1000, count=(1, 5))


def stack(sheet, given):
    share = sheet.step("share", _("Share"), ONE, abs(total(given.loads)) / int(given.plates.value))
    sheet.check("share", _("Share"), share <= 10, _("Add plates."))


STACK = Calculator("stack", _("Stack"), _("Stack"), _("Stack"), StackInputs, stack, {}, ("share",))


def span(start, stop, count):
    return {"from": start, "to": stop, "count": count}


def swept(calculator, inputs, vary, values=None):
    calculator = find(calculator) if isinstance(calculator, str) else calculator
    return run_sweep(calculator, inputs, Sweep.parse(calculator, {"vary": vary, "values": values}))


def test_impeller_over_its_flow():
    outcome = swept("impeller", CASES["pump-impeller"]["inputs"], {"Q": span(600, 1200, 7)}, ["F_radial"])
    assert outcome.points[0].tolist() == [600, 700, 800, 900, 1000, 1100, 1200]
    assert outcome.series["F_radial"].values[[0, -1]] == pytest.approx([218.252, 204.971], rel=1e-5)
    assert not outcome.failed.any()


def test_two_inputs_have_the_first_outermost_and_carry_the_limit():
    outcome = swept("key", {"d": 42}, {"T": span("0,1 кН·м", 300, 3), "l": span(30, 50, 2)}, ["sigma"])
    stresses = [2000 * T / (42 * (l - 12) * 3) for T in (100, 200, 300) for l in (30, 50)]
    assert outcome.series["sigma"].values == pytest.approx(stresses)
    assert outcome.passed.tolist() == [stress <= 140 for stress in stresses]
    assert outcome.series["sigma"].limits["crushing"].values == pytest.approx([140] * 6)


def test_impossible_variants_are_gaps_with_a_reason():
    outcome = swept("key", KEY, {"l": span(-10, 30, 5)}, ["sigma", "utilisation"])
    assert outcome.valid.tolist() == [False, False, False, True, True]
    assert all(np.isnan(series.values[:3]).all() for series in outcome.series.values())
    assert "12 mm" in outcome.gaps[1].message.render("en")
    assert not swept("key", KEY, {"l": span(1, 5, 3)}, ["sigma"]).valid.any()


def test_cells_of_lists_and_overridable_values_can_be_varied():
    drive = CASES["conveyor-hydraulics"]["inputs"]
    outcome = swept("hydraulic-drive", drive, {"components.3.dp": span(0.013, 0.113, 2)}, ["dp_valves"])
    assert outcome.series["dp_valves"].values == pytest.approx([0.305, 0.505])
    assert swept("key", KEY, {"sigma_allow": span(50, 100, 2)}).passed.tolist() == [False, True]
    listed = swept(STACK, {"loads": "10; 20"}, {"loads.2": span(0, 50, 2), "plates": span(1, 2, 2)})
    assert listed.series["share"].values.tolist() == [10, 5, 60, 30]


def test_whole_inputs_get_whole_points():
    assert swept(STACK, {"loads": [1]}, {"plates": span(1, 11, 4)}).points[0].tolist() == [1, 4, 8, 11]


@pytest.mark.parametrize(
    ("inputs", "vary", "values", "field"),
    [
        (KEY, None, None, "vary"),
        (KEY, dict.fromkeys("Tdl", span(1, 2, 2)), None, "vary"),
        (KEY, {"ends": span(1, 2, 2)}, None, "vary.ends"),
        (KEY, {"T": [1, 2]}, None, "vary.T"),
        (KEY, {"T": {"from": 1, "to": 2, "step": 1}}, None, "vary.T"),
        (KEY, {"T": {"from": 1}}, None, "vary.T.to"),
        (KEY, {"T": span("5 mm", 2, 2)}, None, "vary.T.from"),
        (KEY, {"T": span(1, 1e300, 2)}, None, "vary.T.to"),
        *((KEY, {"T": span(1, 2, count)}, None, "vary.T.count") for count in (0, 1, 2.5, -3, True, 10**12)),
        (KEY, {"T": span(1, 2, 2000), "d": span(20, 30, 2000)}, ["sigma"], "vary"),
        (KEY, {"T": span(1, 2, 2_000_000)}, list("abcdef"), "values"),
        (KEY, {"T": span(1, 2, 2)}, ["sigmaa"], "values"),
        (KEY, {"T": span(1, 2, 2)}, "sigma", "values"),
        (KEY | {"hub": "cast-iron"}, {"sigma_y": span(200, 300, 2)}, None, "vary.sigma_y"),
        (KEY | {"b": 50}, {"T": span(1, 2, 2)}, None, "b"),
        ({"l": 50}, {"T": span(1, 2, 2)}, None, "d"),
    ],
)
def test_bad_requests_are_refused_by_field(inputs, vary, values, field):
    with pytest.raises(Refusal) as caught:
        swept("key", inputs, vary, values)
    assert [problem.field for problem in caught.value.problems] == [field]


def test_looped_and_slow_sweeps_are_refused(monkeypatch):
    with pytest.raises(Refusal, match=r"vary\.plates\.count"):
        swept(STACK, {"loads": [1]}, {"plates": span(1, 5000, 5000)})
    monkeypatch.setattr(sweeping.time, "thread_time", iter(range(0, 1000, 20)).__next__)
    with pytest.raises(Refusal, match="over 120 s"):
        swept("key", KEY, {"T": span(1, 2, 100_000)})


def test_plot_shades_from_where_the_curve_meets_its_limit():
    (figure,) = sweep_figures(swept("key", KEY, {"T": span(100, 400, 4)}, ["sigma"]), "en", KEY)
    start, stop = re.search(rf'd="M(\d+) \d+H(\d+)[^"]*" fill="{PALE_RED}"', figure.svg).groups()
    assert int(start) == pytest.approx(LEFT + (RIGHT - LEFT) * (KEY_TORQUE - 100) / 300, abs=1)
    assert int(stop) == RIGHT
    assert "limit: Crushing strength" in figure.svg


@pytest.mark.parametrize(
    "vary",
    [
        {"l": span(0, 100, 200_000)},
        {"l": span(100, 0, 50_000), "T": span(100, 600, 4)},
        {"l": span(0, 100, 500), "T": span(600, 100, 400)},
    ],
)
def test_plots_of_many_variants_stay_small(vary):
    (figure,) = sweep_figures(swept("key", KEY, vary, ["sigma"]), "uk", KEY)
    ElementTree.fromstring(figure.svg)
    assert len(figure.svg) < 100_000
    assert GAP_FILL in figure.svg


def test_table_keeps_round_points_and_csv_keeps_all():
    outcome = swept("key", KEY, {"l": span(0, 100, 101)}, ["sigma"])
    table = sweep_table(outcome, "en")
    assert [row[0] for row in table.rows] == [str(length) for length in range(0, 101, 4)]
    assert [table.rows[index][1:] for index in (0, 5, 13)] == [
        ["—", "impossible"],
        ["396.8", "fails"],
        ["79.37", "passes"],
    ]
    rows = list(csv.reader(sweep_csv(outcome, "uk"), delimiter=";"))
    assert len(rows) == 102
    assert rows[1][1:3] == ["0", ""]
    assert float(rows[51][2].replace(",", ".")) == pytest.approx(2000 * 200 / (42 * 38 * 3))


def test_saved_sweep_goes_into_the_report_even_when_spoilt():
    sweeps = [{"vary": {"sigma_y": span(200, 400, 3)}, "values": ["T_max"]}]
    content = Case.parse({"calculator": "key", "inputs": KEY, "sweeps": sweeps}).to_json()
    assert content["sweeps"] == sweeps
    plot, table = compose(content, "en").chapters[0].extras
    assert isinstance(plot, Figure)
    assert [row[1] for row in table.rows] == ["191.5", "287.3", "383"]
    (spoilt,) = compose(content | {"inputs": KEY | {"hub": "cast-iron"}}, "en").chapters[0].extras
    assert "plays no part" in spoilt.rows[0][0]


@pytest.mark.parametrize(
    "sweeps", [5, [5], [{}], [{"vary": {"T": span(1, 2, 10**6)}}], [{"vary": {"T": span(1, 2, 2)}}] * 11]
)
def test_bad_saved_sweeps_are_refused(sweeps):
    with pytest.raises(Refusal, match=r"^sweeps"):
        Case.parse({"calculator": "key", "inputs": KEY, "sweeps": sweeps})


@pytest.mark.parametrize("torque", [200, 5000])
def test_solve_finds_the_largest_torque_from_either_side(torque):
    solution = solve_for(find("key"), KEY | {"T": torque}, "T")
    assert solution.most.value == pytest.approx(KEY_TORQUE, rel=1e-5)
    assert solution.most.value <= KEY_TORQUE
    assert solution.most.reason.render("en") == "Crushing strength"
    assert (solution.least.beyond, solution.elsewhere) == ("range", False)


def test_solve_finds_the_least_length():
    least, exact = solve_for(find("key"), KEY, "l").least.value, 12 + 2000 * 200 / (42 * 3 * 140)
    assert exact <= least < exact + 1e-4


def test_solve_gives_whole_numbers_and_both_edges_around_zero():
    assert solve_for(STACK, {"plates": 3, "loads": [990, 245]}, "plates").least.value == math.ceil(1235 / 10)
    solution = solve_for(STACK, {"plates": 3, "loads": [0, 5]}, "loads.1")
    assert (solution.least.value, solution.most.value) == (-35, 25)


def test_solve_says_what_stands_in_the_way():
    solution = solve_for(find("cylinder"), PRESS, "time")
    assert solution.least is solution.most is None
    assert "with 20 s, “Stability of the rod” is used to 326.9 %" in solution.obstacle.render("en")
    with pytest.raises(Refusal, match="no checks"):
        solve_for(find("impeller"), find("impeller").example, "Q")


@pytest.mark.parametrize("slug", calculators())
def test_every_calculator_has_a_sweep_to_open_with_and_solves_on_the_passing_side(slug):
    calculator = find(slug)
    plain = calculator.inputs.parse(calculator.example)
    sheet = calculator.compute(plain)
    path, present = suggest_input(calculator, sheet), current_inputs(sheet)
    solution = solve_for(calculator, plain, path) if sheet.checks else None
    ends = suggest_range(calculator.inputs.field_at(path), present[path], solution)
    outcome = swept(calculator, plain, {path: span(*ends, 11)}, suggest_values(calculator, sheet, path, solution))
    assert outcome.valid.sum() >= 2
    assert sweep_figures(outcome, "uk", present)
    for edge, outwards in ((solution.least, -1), (solution.most, 1)) if solution else ():
        assert calculator.run(with_value(plain, path, edge.value)).passed
        if edge.beyond == "check":
            step = 1 if calculator.inputs.field_at(path).whole else 2e-5 * abs(edge.value)
            assert not calculator.run(with_value(plain, path, edge.value + outwards * step)).passed
