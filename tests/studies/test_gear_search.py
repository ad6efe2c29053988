"""The search for the best gear pair."""

import random
from xml.etree import ElementTree

import pytest

from app.catalog.gears import CENTRE_DISTANCES, MODULES
from app.drawings.gear_search import draw
from app.engine import Refusal
from app.engine.budget import OutOfTime, budget
from app.studies.gear_search import EXAMPLE, Search
from tests.worked import CASES, run, warnings_of

PUMP = CASES["pump-gear"]["inputs"]
SOFT = {"treatment1": "improved", "treatment2": "improved", "hardness1": 230, "hardness2": 200}
STEELS = [("improved", 280), ("surface-hardened", 50), ("carburized", 60), ("nitrided", 58)]


def test_it_finds_a_passing_pair_lighter_than_the_pump_gearbox():
    duty = ("power", "n1", "life", "grade", "overload", "treatment1", "treatment2", "hardness1", "hardness2")
    lightest = Search({name: PUMP[name] for name in duty} | {"n2": 1000}).findings().best[0]
    opened = run("gear-stage", lightest.inputs)
    assert opened.passed
    assert opened["a_w"] < 160
    assert opened["mass"] < run("gear-stage", PUMP)["mass"]


@pytest.mark.parametrize("seed", range(10))
def test_proposals_are_standard_pass_as_cases_and_none_beats_another(seed):
    rng = random.Random(seed)
    (treatment, hardness), n1, least = rng.choice(STEELS), rng.uniform(100, 3000), rng.choice([1, 1.2])
    duty = {"power": 0.5 * 200 ** rng.random(), "n1": n1, "n2": n1 / rng.uniform(1, 7), "least_reserve": least}
    duty |= {"treatment1": treatment, "treatment2": treatment, "hardness1": hardness, "hardness2": hardness}
    duty |= {"edition": rng.choice(["1975", "1987"]), "teeth": rng.choice(["any", "spur", "helical"]), "beta_step": 3}
    findings = Search(duty).findings()
    sheets = [run("gear-stage", pair.inputs) for pair in findings.best]
    assert sheets
    for sheet in sheets:
        assert sheet.passed
        assert sheet.utilisation <= 1 / least
        assert sheet["a_w"] in CENTRE_DISTANCES
        assert sheet["m_n"] in MODULES
        assert sheet["u"] == pytest.approx(n1 / duty["n2"], rel=0.025)
        assert duty["teeth"] in ("any", "helical" if sheet["beta"] else "spur")
        assert not any(word in warnings_of(sheet) for word in ("undercut", "backlash", "thick", "contact ratio"))
    marks = [(sheet["mass"], sheet["a_w"], sheet.utilisation) for sheet in sheets]
    assert marks == sorted(marks)
    assert not any(a != b and all(x <= y for x, y in zip(a, b, strict=True)) for a in marks for b in marks)
    assert ElementTree.fromstring(draw(findings, "uk").svg).tag.endswith("svg")


def test_progress_rises_to_its_total():
    search = Search(EXAMPLE)
    steps = list(search.steps())
    assert [step.rated for step in steps] == sorted({step.rated for step in steps})
    assert steps[-1].rated == steps[-1].total == search.findings().rated


@pytest.mark.parametrize(
    ("change", "check"), [({"a_w_max": 100, **SOFT}, "contact"), ({"a_w_max": 71, "power": 12, "overload": 20}, "peak")]
)
def test_when_nothing_passes_it_names_the_check_that_stops_the_nearest(change, check):
    findings = Search({**EXAMPLE, **change}).findings()
    assert (findings.best, findings.passing) == ([], 0)
    assert findings.nearest.tightest.name.startswith(check)
    assert findings.nearest.inputs["a_w"] == change["a_w_max"]
    assert run("gear-stage", findings.nearest.inputs).passed is False


def test_limits_may_leave_no_pair_at_all():
    findings = Search({**EXAMPLE, "a_w_max": 63, "m_min": 10}).findings()
    assert (findings.rated, findings.best, findings.nearest) == (0, [], None)


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"n2": 5000}, "n2"),
        ({"n2": 10}, "n2"),
        ({"hardness1": 300}, "hardness1"),
        ({"power": "much"}, "power"),
        ({"beta_step": 0.05, "beta_max": 40, "ratio_error": 10}, "beta_step"),
    ],
)
def test_refusals(change, field):
    with pytest.raises(Refusal) as caught:
        Search({**EXAMPLE, **change})
    assert [problem.field for problem in caught.value.problems] == [field]


def test_a_search_stops_with_the_time_budget():
    search = Search(EXAMPLE)
    with budget(0), pytest.raises(OutOfTime):
        search.findings()
