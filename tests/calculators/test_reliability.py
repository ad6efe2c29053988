import math

import numpy as np
import pytest
from scipy import stats

from app.calculators import find
from app.engine.variants import evaluate
from app.studies.fixes import find_fixes
from tests.worked import refused_fields, run, warnings_of

FLEET = {
    "machines": 10,
    "hours": 500,
    "systems": [{"failures": 8, "repair_time": 2}, {"failures": 0, "repair_time": 5}],
}
LAWS = {
    "normal": stats.norm(1000, 100),
    "exponential": stats.expon(scale=300),
    "weibull": stats.weibull_min(1.7, scale=300),
}


def test_no_failures_give_the_chi_square_bound_and_add_nothing_to_the_series():
    sheet = run("reliability", FLEET, confidence=0.95)
    assert sheet["mtbf_2"] == pytest.approx(2 * 5000 / stats.chi2.ppf(0.95, 2))
    assert [sheet["mtbf"], sheet["availability"]] == pytest.approx([625, 625 / 627])
    assert "lower bound" in warnings_of(sheet)


def test_fleet_with_no_failure_at_all():
    sheet = run("reliability", FLEET, systems=FLEET["systems"][1:])
    assert sheet["mtbf"] == pytest.approx(5000 / math.log(10))
    assert sheet["availability"] == sheet["availability_1"] < 1


@pytest.mark.parametrize("shape", [0.5, 1, 3.5, 40])
def test_fits_and_statistics_agree_with_scipy(shape):
    times = stats.weibull_min.rvs(shape, scale=800, size=40, random_state=3) + 0.01
    sheet = run("reliability", times=times.tolist(), time=700)
    b, _location, a = stats.weibull_min.fit(times, floc=0)
    assert [sheet["weibull_shape"], sheet["weibull_scale"]] == pytest.approx([b, a], rel=1e-4)
    fitted = {
        "normal": (stats.norm, {"loc": times.mean(), "scale": times.std(ddof=1)}),
        "exponential": (stats.expon, {"loc": 0, "scale": times.mean()}),
        "weibull": (stats.weibull_min, {"c": b, "loc": 0, "scale": a}),
    }
    for name, (law, known) in fitted.items():
        reference = stats.goodness_of_fit(law, times, known_params=known, statistic="ad", n_mc_samples=1, rng=1)
        assert sheet[f"A2_{name}"] == pytest.approx(reference.statistic, rel=1e-3)
        assert sheet[f"survival_{name}"] == pytest.approx(law.sf(700, **known), rel=1e-3)
    assert sheet["weibull_mean"] == pytest.approx(stats.weibull_min.mean(b, scale=a), rel=1e-4)


@pytest.mark.parametrize("level", [0.1, 0.05, 0.01])
@pytest.mark.parametrize("law", LAWS)
def test_true_law_is_rejected_as_often_as_the_level_says(law, level):
    samples = LAWS[law].rvs(size=(20, 15_000), random_state=7) + 0.001
    columns = {f"times.{number}": column for number, column in enumerate(samples, 1)}
    inputs = {"times": [1] * 20, "law": law, "significance": level}
    rejected = 1 - evaluate(find("reliability"), inputs, columns, names=()).passed.mean()
    # A tenth of the level for the correction of small samples, and three standard errors of the simulation.
    assert rejected == pytest.approx(level, abs=level / 10 + 3 * math.sqrt(level / 15_000))


def test_best_law_is_taken_and_a_wrong_one_fails():
    times = LAWS["weibull"].ppf(np.arange(0.5, 100) / 100).tolist()
    sheet = run("reliability", times=times, time=100, survival_required=0.9)
    assert sheet["survival"] == pytest.approx(LAWS["weibull"].sf(100), rel=0.005)
    assert [bool(check.passed) for check in sheet.checks] == [True, False]
    assert not run("reliability", times=times, law="exponential").passed
    assert "before time zero" in warnings_of(run("reliability", times=times, law="normal"))


@pytest.mark.parametrize(
    ("inputs", "field"),
    [
        ({"systems": []}, "systems"),
        ({"hours": None}, "hours"),
        ({"systems": [{"failures": 1.5, "repair_time": 1}]}, "systems.1.failures"),
        ({"times": [5, 6]}, "times"),
        ({"times": [5, 5, 5]}, "times"),
        ({"times": [5, 0, 7]}, "times.2"),
        ({"time": 10}, "times"),
    ],
)
def test_refusals(inputs, field):
    assert refused_fields("reliability", FLEET, **inputs) == [field]


def test_a_forecast_beyond_the_records_is_named():
    sheet = run("reliability", times=[50, 60, 75, 80, 95, 100, 110, 130], time=10, survival_required=0.99)
    assert "outside the records" in warnings_of(sheet) and "8 records are too few" in warnings_of(sheet)


def test_too_low_a_chance_is_fixed_by_a_part_in_parallel_and_not_by_a_shorter_time():
    times = [50, 60, 75, 80, 95, 100, 110, 130]
    sheet = run("reliability", times=times, law="normal", time=70, survival_required=0.9)
    [fix] = find_fixes(find("reliability"), sheet.inputs.plain)
    assert fix.change == {"units": 2}
    failing = stats.norm(np.mean(times), np.std(times, ddof=1)).cdf(70)
    assert fix.sheet["survival_parallel"] == pytest.approx(1 - failing**2)
