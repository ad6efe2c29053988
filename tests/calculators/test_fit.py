import random
import statistics

import numpy as np
import pytest
from scipy.stats import norm

from app.calculators import find
from app.catalog import rows
from app.catalog.fits import COMMON, matching
from app.catalog.tolerances import GRADES, LETTERS, ToleranceClass, limit_deviations
from app.drawings import figures
from app.engine import Refusal
from app.engine.expression import Bare
from app.engine.inputs import with_value
from app.engine.variants import evaluate
from app.reports.printed import print_sheet
from app.studies.fixes import find_fixes
from tests.rework import assert_rows_rework
from tests.worked import refused_fields, run, warnings_of

# Limit deviations as the tables of ISO 286-2 print them: size, class, upper, lower.
PUBLISHED = [
    (50, "H7", 25, 0), (50.001, "H7", 30, 0), (25, "F8", 53, 20), (100, "D10", 260, 120), (40, "C11", 280, 120),
    (10, "E9", 61, 25), (25, "JS7", 10.5, -10.5), (25, "J7", 12, -9), (54, "K7", 9, -21), (25, "K6", 2, -11),
    (25, "K8", 10, -23), (2, "K7", 0, -10), (25, "M7", 0, -21), (25, "M8", 4, -29), (300, "M6", -9, -41),
    (25, "N7", -7, -28), (25, "N8", -3, -36), (12, "N9", 0, -43), (2, "N9", -4, -29), (25, "P7", -14, -35),
    (12, "P9", -18, -61), (25, "P8", -22, -55), (60, "R7", -30, -60), (100, "S7", -58, -93), (25, "U7", -40, -61),
    (25, "g6", -7, -20), (25, "f7", -20, -41), (50, "e8", -50, -89), (100, "d9", -120, -207), (272, "h14", 0, -1300),
    (45, "a11", -320, -480), (25, "js6", 6.5, -6.5), (25, "j6", 9, -4), (25, "k6", 15, 2), (25, "k8", 33, 0),
    (80, "m6", 30, 11), (25, "n6", 28, 15), (25, "p6", 35, 22), (70, "r6", 62, 43), (500, "s6", 292, 252),
    (25, "u6", 61, 48), (20, "u6", 54, 41), (500, "h01", 0, -4),
]  # fmt: skip
HOLES = [50.012, 50.015, 50.009, 50.027, 50.018, 50.025, 50.011]


def limits(size, name):
    if name.isupper():
        sheet = run("fit", size=size, hole=name, shaft="h6")
        return sheet["ES"], sheet["EI"]
    sheet = run("fit", size=size, hole="H7", shaft=name)
    return sheet["es"], sheet["ei"]


@pytest.mark.parametrize(("size", "name", "upper", "lower"), PUBLISHED)
def test_published_limit_deviations(size, name, upper, lower):
    assert limits(size, name) == (upper, lower)


def test_every_zone_is_exactly_one_it_wide():
    grades = rows("iso286_it_grades")
    ends = [1, *(float(row["up_to_mm"]) for row in rows("iso286_shaft_deviations"))]
    rng, defined = random.Random(286), 0
    for grade in GRADES:
        widths = np.array(
            [next(float(row[f"it{grade}_um"]) for row in grades if end <= float(row["up_to_mm"])) for end in ends]
        )
        for zone in (ToleranceClass(letter, grade, hole) for letter in LETTERS for hole in (True, False)):
            upper, lower = limit_deviations(zone)
            known = np.flatnonzero(np.isfinite(upper))
            assert (upper - lower)[known] == pytest.approx(widths[known]), zone
            defined += len(known)
            if len(known) > 2 and rng.random() < 0.3:
                row = rng.choice(known[2:])
                size = rng.uniform(ends[row - 1] + 0.001, ends[row])
                assert limits(size, str(zone)) == (upper[row], lower[row]), (size, zone)
    assert defined > 20_000


@pytest.mark.parametrize("letter", ["f", "g", "k", "m", "n", "p", "r", "s", "u", "zc"])
def test_shaft_basis_fit_equals_its_hole_basis_twin(letter):
    for size in (5, 25, 130, 500):
        hole_basis = run("fit", size=size, hole="H7", shaft=f"{letter}6")
        shaft_basis = run("fit", size=size, hole=f"{letter.upper()}7", shaft="h6")
        assert shaft_basis["clearance_max"] == hole_basis["clearance_max"]


@pytest.mark.parametrize(
    ("size", "name"),
    [(20, "t6"), (60, "cd8"), (10, "K9"), (1, "a11"), (1, "h14"), (1, "N9"), (10, "j8"), (10, "J9"), (10, "P2"),
     (10, "i6"), (10, "H19"), (10, "H"), (0.05, "c11")],
)  # fmt: skip
def test_undefined_class_is_refused_by_its_field(size, name):
    with pytest.raises(Refusal) as caught:
        limits(size, name)
    assert caught.value.problems[0].field == ("hole" if name.isupper() else "shaft")


@pytest.mark.parametrize("field", ["designation", "size"])
@pytest.mark.parametrize("text", ["Ø50 H7/k6", "⌀ 50,0 Н7 / к6", "50H7k6", "ф50 мм H7-k6"])
def test_typed_whole(field, text):
    sheet = run("fit", {field: text})
    assert [sheet[name] for name in ("size", "ES", "EI", "es", "ei")] == [50, 25, 0, 18, 2]
    assert not sheet.warnings


def test_spellings_of_a_class():
    assert run("fit", size=25, hole="Js7", shaft="h6")["ES"] == 10.5
    assert run("fit", size=25, hole="H7/g6")["es"] == -7
    assert "read as H7" in warnings_of(run("fit", size=25, hole="h7", shaft="g6"))
    assert "in place of" in warnings_of(run("fit", designation="50 H7/k6", shaft="g6"))


@pytest.mark.parametrize(
    ("inputs", "field"),
    [
        ({"designation": "600 H7/k6"}, "designation"),
        ({"designation": "20 H7/t6"}, "designation"),
        ({"designation": "50"}, "designation"),
        ({"designation": "50 H7", "shaft_sizes": [50.01, 50.02]}, "shaft"),
        ({"designation": "H7/k6"}, "size"),
        ({"size": 50, "hole": "k6", "shaft": "H7"}, "hole"),
        ({"size": 50, "hole": "H7", "wanted_min": 5, "wanted_max": 60}, "shaft"),
        ({"size": 50, "wanted_min": 5}, "wanted_max"),
        ({"size": 50, "wanted_min": 5, "wanted_max": 6}, "wanted_max"),
        ({"designation": "50 H7/k6", "hole_sizes": [50.01, 0.012]}, "hole_sizes.2"),
        ({"designation": "50 H7/k6", "shaft_sizes": [50.01, 50.01]}, "shaft_sizes"),
    ],
)
def test_refusals(inputs, field):
    assert refused_fields("fit", inputs) == [field]


@pytest.mark.parametrize(
    ("fit", "kind"), [("H7/h6", "clearance fit"), ("H7/n6", "transition fit"), ("H7/p6", "interference fit")]
)
def test_kind_of_fit(fit, kind):
    assert kind in [row.text for row in print_sheet(run("fit", designation=f"5 {fit}"), "en").tables[0].rows]


def test_signs_and_half_micrometres_in_print():
    value = run("fit", designation="25 H7/js7").quantities
    assert [value[name].render("uk") for name in ("ES", "EI", "ei", "d_max")] == ["+21", "0", "−10,5", "25,0105"]


def test_measured_batch_replaces_the_assumed_scatter():
    sheet = run("fit", designation="50 H7/k6", hole_sizes=HOLES)
    mean, sigma = 1000 * (statistics.mean(HOLES) - 50), 1000 * statistics.stdev(HOLES)
    assert sheet["p_clearance"] == pytest.approx(100 * norm.cdf((mean - 10) / np.hypot(sigma, 16 / 6)))
    assert sheet["outside_hole"] == pytest.approx(100 * (norm.cdf(0, mean, sigma) + norm.sf(25, mean, sigma)))
    assert sheet["rejected_hole"] == pytest.approx(100 / 7)
    assert assert_rows_rework(sheet, "uk")


def test_search_lists_fits_that_pass_when_opened():
    sheet = run("fit", size=50, wanted_min=20, wanted_max=80)
    (listing,) = sheet.listings
    assert listing.rows[0][:3] == ["H7/f7", 25, 75]
    assert (sheet["clearance_min"], sheet["clearance_max"]) == (25, 75)
    assert all(run("fit", offer.inputs).passed for offer in listing.offers)
    unsuited = run("fit", designation="50 H7/k6", wanted_min=20, wanted_max=80)
    assert not unsuited.passed
    assert unsuited.offers[0].inputs["designation"] == "Ø50 H7/f7"


def test_search_by_system_and_for_interference():
    sheet = run("fit", size=50, wanted_min=-60, wanted_max=-15, system="shaft")
    assert sheet.listings[0].rows[0][:3] == ["S7/h6", -59, -18]
    assert all("/h" in row[0] for row in sheet.listings[0].rows)


def test_search_knows_every_common_fit():
    assert set(COMMON) <= {str(fit) for fit, _where in matching(Bare(50.0), Bare(-1e4), Bare(1e4), "any")}


@pytest.mark.parametrize(
    ("inputs", "path", "column"),
    [
        ({"wanted_min": 20, "wanted_max": 45}, "size", [2, 20, 50, 500]),
        ({"designation": "50 H7/k6", "hole_sizes": HOLES}, "hole_sizes.2", [50, 50.03, 5]),
    ],
)
def test_sweep_of_a_search_or_a_batch_equals_the_single_runs(inputs, path, column):
    variants = evaluate(find("fit"), inputs, {path: np.array(column)})
    assert list(variants.valid) == [True] * (len(column) - 1) + [False]
    for index, value in enumerate(column[:-1]):
        single = find("fit").run(with_value(inputs, path, value))
        assert {name: variants.values[name][index] for name in single.values} == pytest.approx(single.values)


@pytest.mark.parametrize(
    "inputs",
    [
        {"designation": "25 h6"},
        {"designation": "Ø25h6(−0,013) ГОСТ 25347-82"},
        {"size": "25 h6"},
        {"shaft": "25h6"},
        {"size": 25, "shaft": "h6"},
    ],
)
def test_one_class_gives_its_limits(inputs):
    sheet = run("fit", inputs)
    assert (sheet["es"], sheet["ei"], sheet["d_max"], sheet["d_min"]) == pytest.approx((0, -13, 25, 24.987))
    assert "ES" not in sheet.values
    assert len(figures(sheet, "uk")) == 1


def test_one_class_in_capitals_is_a_hole_and_may_be_completed():
    assert run("fit", designation="25 H7")["ES"] == 21
    assert run("fit", designation="25 h6", hole="H7")["clearance_max"] == 34
    assert run("fit", designation="25 H7", hole_sizes=[25.01, 25.012, 25.03, 25.0])["rejected_hole"] == 25


def test_taking_a_fit_keeps_a_size_that_has_its_own_field():
    sheet = run("fit", size=50, hole="H7", shaft="k6", wanted_min=20, wanted_max=80)
    assert sheet.offers[0].inputs == {"size": 50, "hole": "H7", "shaft": "f7", "wanted_min": 20, "wanted_max": 80}
    assert find_fixes(find("fit"), sheet.inputs.plain)[0].change == {"shaft": "f7"}
