import math

import numpy as np
import pytest

from app.calculators import find
from app.catalog import bearing_names
from app.catalog.bearing_names import designations
from app.catalog.bearings import catalogue, with_bore
from app.engine import Refusal
from app.engine.variants import evaluate
from app.web.sheet_view import headline
from tests.rework import assert_rows_rework
from tests.worked import refused_fields, run, warnings_of

LOAD = {"F_r": 3000, "n": 1000, "life": 10000}
BALL = {**LOAD, "designation": "308"}
PAIR = {"designation1": "7208A", "type": "tapered", "F_r1": 5200, "F_r2": 3800, "n": 720, "life": 20000}
DUTY = [{"F_r": 6000, "n": 500, "share": 20}, {"F_r": 9000, "n": 0, "share": 10}]


def test_every_catalogue_bearing_is_found_by_its_number():
    for bearing in catalogue():
        assert bearing.d < bearing.D
        assert 0.4 < bearing.C0 / bearing.C < 1.3
        sheet = run("bearing", LOAD, designation=bearing.designation, type=bearing.type)
        exponent = 3 if bearing.type in ("ball", "angular") else 10 / 3
        assert sheet["L10"] == pytest.approx((bearing.C / 3000) ** exponent)
    assert {"308", "46208", "7208A", "2208", "42208A"} <= set(designations())


@pytest.mark.parametrize(
    ("typed", "C"),
    [
        ("6208", 32000),
        ("6208-2RS1/C3", 32000),
        ("6208 ZZ", 32000),
        ("180208", 32000),
        ("6-208", 32000),
        (208, 32000),
        ("7208А", 58300),
        (" 7208 а", 58300),
        ("30208", 58300),
        ("7208AC", 36800),
        ("nu 208", 41800),
        ("2208А", 53900),
        ("208 ГОСТ 8338-75", 32000),
        ("Підшипник 76-180208С17 ГОСТ 8882-75", 32000),
        ("SKF 6208", 32000),
        ("6208-2RSH/C3 SKF", 32000),
        ("NU208ECP", 53900),
        ("FAG NJ208-E-TVP2", 53900),
        ("2208 ГОСТ 8328-75", 41800),
        ("2208 GOST", 41800),
        ("2208КМ", 41800),
        ("6-7208A", 58300),
        ("HR30208J", 58300),
        ("30208 J2/Q", 58300),
        ("NSK 7208A", 36800),
        ("7208 ACD", 36800),
        ("46208Л", 36800),
        ("208.0", 32000),
    ],
)
def test_designations_as_typed(typed, C):
    assert run("bearing", LOAD, designation=typed)["C"] == C


def test_what_the_form_suggests_gets_no_question():
    suggested = find("bearing").inputs.fields["designation"].suggestions()
    assert [bearing_names.find(each).bearing.designation for each in suggested] == designations()


def test_iso_number_says_whose_ratings_they_are():
    assert "GOST’s" in warnings_of(run("bearing", LOAD, designation="6208"))


@pytest.mark.parametrize(("typed", "options"), [("7208", ["7208A", "36208", "46208"]), ("32208", ["NU208", "7508A"])])
def test_number_with_two_meanings_gets_a_question(typed, options):
    with pytest.raises(Refusal) as caught:
        run("bearing", LOAD, designation=typed)
    ((field, message),) = caught.value.problems
    assert field == "designation"
    assert all(option in message.render("en") for option in options)
    assert run("bearing", LOAD, designation=typed, type="tapered").data["type"] == "tapered"


@pytest.mark.parametrize(
    ("inputs", "field"),
    [
        ({"designation": "999"}, "designation"),
        ({}, "designation"),
        ({"C": 30000}, "C0"),
        ({"d": 42}, "d"),
        ({"designation": "308", "d": 45}, "d"),
        ({"designation": "308", "F_r": 0}, "F_r"),
        ({"designation": "N208", "F_a": 1}, "F_a"),
        ({"designation": "N208", "duty": [{**DUTY[0], "F_a": 5}]}, "duty.1.F_a"),
        ({"designation": "308", "duty": [DUTY[0]] * 6}, "duty.6.share"),
        ({"designation": "308", "nu": 1}, "nu"),
        ({"C": 30000, "C0": 20000, "nu": 20}, "D_pw"),
    ],
)
def test_refusals(inputs, field):
    assert refused_fields("bearing", LOAD, **inputs) == [field]


@pytest.mark.parametrize(
    ("inputs", "P", "P0"),
    [
        ({"designation": "30208", "F_a": 1000}, 3000, 3000),
        ({"designation": "30208", "F_a": 2000}, 1200 + 3200, 1500 + 0.88 * 2000),
        ({"designation": "46208", "F_a": 5000}, 0.41 * 3000 + 0.87 * 5000, 1500 + 0.37 * 5000),
        ({"designation": "36208", "F_a": 0.11 * 23200}, 1350 + 1.22 * 2552, 3000),
        ({"designation": "308", "F_r": 0, "F_a": 0.11 * 22400}, 1.45 * 2464, 1232),
        ({"designation": "42208", "F_a": 500, "rotating_ring": "outer"}, 3600, 3000),
        ({"type": "angular", "C": 4e4, "C0": 3e4, "alpha": 40, "F_a": 8000}, 1050 + 0.57 * 8000, 1500 + 0.26 * 8000),
        ({"type": "tapered", "C": 4e4, "C0": 3e4, "e": 0.3, "Y": 2, "F_a": 500}, 3000, 3000),
        ({"type": "tapered", "C": 4e4, "C0": 3e4, "Y": 2, "F_a": 2000}, 5200, 1500 + 1.1 * 2000),
    ],
)
def test_equivalent_loads(inputs, P, P0):
    sheet = run("bearing", LOAD, **inputs)
    assert (sheet["P"], sheet["P0"]) == pytest.approx((P, P0))


@pytest.mark.parametrize("name", ["308", "30208"])
def test_required_rating_gives_the_required_life(name):
    duty = {**LOAD, "designation": name, "reliability": 99}
    sheet = run("bearing", duty)
    assert sheet["L_h"] == pytest.approx(0.25 * run("bearing", duty, reliability=90)["L_h"])
    assert run("bearing", duty, C=sheet["C_req"])["L_h"] == pytest.approx(10000)


def test_standing_bearing_has_only_the_static_check():
    sheet = run("bearing", BALL, n=0, F_r=23000)
    assert [check.name for check in sheet.checks] == ["static"]
    assert sheet.passed is False


def test_duty_cycle_follows_miner():
    sheet = run("bearing", BALL, duty=DUTY, nu=30)
    alone = [run("bearing", BALL, nu=30), run("bearing", BALL, F_r=6000, n=500, nu=30)]
    for life in ("L_h", "L_hm"):
        assert sheet[life] == pytest.approx(1 / (0.7 / alone[0][life] + 0.2 / alone[1][life]))
    assert sheet["P0"] == 9000
    assert assert_rows_rework(sheet, "uk")


def test_modified_life():
    sheet = run("bearing", BALL, nu=20, C_u=1000, cleanliness="typical")
    kappa = 20 / (4500 / math.sqrt(1000 * 65))
    expected = 0.1 * (1 - (2.5671 - 1.9987 / kappa**0.071739) ** 0.83 * (100 / 3000) ** (1 / 3)) ** -9.3
    assert sheet["a_ISO"] == pytest.approx(expected)
    assert sheet["L_hm"] == pytest.approx(expected * sheet["L_h"])
    assert run("bearing", BALL, nu=200, F_r=10)["a_ISO"] == 50


@pytest.mark.parametrize("name", ["308", "30208"])
def test_life_factor_is_a_tenth_without_a_film(name):
    # ISO 281's charts pass through a_ISO = 0.1 at κ = 0.1, whatever the load.
    sheet = run("bearing", LOAD, designation=name, D_pw=81, n=2500, nu=1.0000001)
    assert sheet["a_ISO"] == pytest.approx(0.1, rel=0.01)


def test_choice_takes_the_lightest_that_passes_and_offers_the_rest():
    assert [bearing.designation for bearing in with_bore("ball", 40)] == ["108", "208", "308", "408"]
    sheet = run("bearing", LOAD, d=40)
    assert sheet.data["name"] == "208"
    assert not run("bearing", LOAD, designation="108").passed
    assert [row[0] for row in sheet.listings[0].rows] == ["208", "308", "408"]
    assert all(find("bearing").run(offer.inputs).passed for listing in sheet.listings for offer in listing.offers)


def test_choice_shows_the_strongest_when_none_passes():
    sheet = run("bearing", LOAD, d=40, F_r=12000)
    assert (sheet.data["name"], sheet.passed) == ("408", False)
    assert sheet.listings[0].rows


@pytest.mark.parametrize(
    ("slug", "inputs", "load", "rating"),
    [
        ("bearing", {**LOAD, "type": "angular", "F_a": 1500, "nu": 30, "duty": DUTY}, "F_r", "C"),
        ("bearing-pair", {**PAIR, "designation1": "", "type": "angular"}, "F_r1", "C1"),
    ],
)
def test_choice_in_a_sweep_equals_the_single_runs(slug, inputs, load, rating):
    bores, loads = (grid.ravel() for grid in np.meshgrid([30.0, 40, 75], [500.0, 4000, 20000]))
    swept = evaluate(find(slug), inputs, {"d": bores, load: loads})
    singles = [run(slug, inputs, d=d, **{load: F}) for d, F in zip(bores, loads, strict=True)]
    for name in (rating, "L_h"):
        assert swept.values[name] == pytest.approx([sheet[name] for sheet in singles])


@pytest.mark.parametrize(("F_a", "F_a1", "F_a2"), [(1500, 1625, 3125), (-2000, 3187.5, 1187.5)])
def test_pair_shares_the_thrust(F_a, F_a1, F_a2):
    sheet = run("bearing-pair", PAIR, F_a=F_a)
    assert (sheet["F_a1"], sheet["F_a2"]) == pytest.approx((F_a1, F_a2))
    assert sheet["L_h"] == pytest.approx((sheet["L_h1"] ** -1.125 + sheet["L_h2"] ** -1.125) ** (-8 / 9))


@pytest.mark.parametrize("name", ["30208", "36208", "46208"])
def test_each_of_a_pair_rates_as_a_single_bearing(name):
    pair = run("bearing-pair", PAIR, designation1=name, F_a=1500)
    for i in "12":
        single = run("bearing", designation=name, F_r=pair[f"F_r{i}"], F_a=pair[f"F_a{i}"] - 1e-3, n=720, life=1)
        assert (pair[f"L_h{i}"], pair[f"s0{i}"]) == pytest.approx((single["L_h"], single["s0"]), rel=1e-5)


def test_pair_under_a_pure_axial_force_rates_the_loaded_bearing():
    sheet = run("bearing-pair", PAIR, F_r1=0, F_r2=0, F_a=3000)
    assert sheet["P2"] == pytest.approx(4800)
    assert sheet["L_h"] == sheet["L_h2"]


@pytest.mark.parametrize(("inputs", "field"), [({"designation1": "308"}, "1"), ({"designation2": "46208"}, "2")])
def test_pair_refuses_other_types(inputs, field):
    assert refused_fields("bearing-pair", PAIR, **inputs) == [f"designation{field}"]


def test_cylindrical_bearing_reports_its_load_factors():
    sheet = run("bearing", LOAD, designation="N208", K_b=1.3)
    assert (sheet["X"], sheet["Y"], sheet["P"]) == pytest.approx((1, 0, 1.3 * 3000))


def test_life_below_one_rpm_is_shown_but_not_checked():
    sheet = run("bearing", BALL, F_r=20500, n=0.5, life=1e7)
    assert (sheet["L10"], sheet["L_h"]) == pytest.approx((8, 8e6 / 30))
    assert sheet.passed
    standing = run("bearing", BALL, F_r=20500, n=0)
    assert standing["L10"] == pytest.approx(8)
    assert "L_h" not in standing.values


@pytest.mark.parametrize(("e", "X", "Y"), [(0.68, 0.41, 0.87), (0.95, 0.37, 0.66), (1.14, 0.35, 0.57)])
def test_own_angular_bearing_takes_the_factors_that_go_with_its_e(e, X, Y):
    sheet = run("bearing", LOAD, type="angular", C=50_000, C0=40_000, e=e, F_a=6000)
    assert sheet["P"] == pytest.approx(X * 3000 + Y * 6000)


def test_own_angular_pair_with_a_small_e_has_a_small_contact_angle():
    own = {f"{name}{i}": value for name, value in {"C": 40_000, "e": 0.4, "Y": 1.35}.items() for i in (1, 2)}
    sheet = run("bearing-pair", own, type="angular", F_r1=4000, F_r2=3000, n=500, life=1000)
    assert sheet["P2"] == pytest.approx(0.45 * 3000 + 1.35 * 0.4 * 4000)


@pytest.mark.parametrize(
    "name", ["2208-2RS", "2208", "2310", "2208 ETN9", "7208A", "7315A", "7221", "32204", "32232", "32208A", "32330"]
)
def test_a_number_of_two_systems_is_never_rated_unasked(name):
    with pytest.raises(Refusal, match="different bearings in GOST and ISO"):
        run("bearing", LOAD, designation=name, type="ball")


@pytest.mark.parametrize(
    "inputs",
    [
        {"designation": "SKF 2208"},
        {"designation": "2208-2RS", "type": "cylindrical"},
        {"designation": "7315", "type": "angular"},
        {"designation": "7208BEP"},
        {"designation": "22208"},
        {"designation": "6208" + "Z" * 150 + "!"},
    ],
)
def test_a_bearing_that_the_catalogue_lacks_is_not_taken_for_another(inputs):
    assert refused_fields("bearing", LOAD, **inputs) == ["designation"]


def test_a_design_mark_says_that_the_ratings_may_differ():
    assert "may differ" in warnings_of(run("bearing", LOAD, designation="208К"))
    assert not run("bearing", LOAD, designation="208 ГОСТ 8338-75").warnings


def test_a23_shortens_the_life_and_excludes_the_modified_one():
    sheet = run("bearing", BALL, a23=0.7)
    assert sheet["L_h"] == pytest.approx(0.7 * (41000 / 3000) ** 3 * 1e6 / 60_000)
    assert run("bearing", BALL, a23=0.7, C=sheet["C_req"])["L_h"] == pytest.approx(10000)
    assert run("bearing-pair", PAIR, a23=0.6)["L_h"] == pytest.approx(0.6 * run("bearing-pair", PAIR)["L_h"])
    for modified in ({"nu": 20}, {"a_ISO": 2}):
        assert refused_fields("bearing", BALL, a23=0.7, **modified) == ["a23"]


def test_a_pair_may_be_held_to_its_life_as_a_whole():
    each = (58300 / 5200) ** (10 / 3) * 1e6 / (60 * 720)
    alike = {**PAIR, "F_r2": 5200, "life": 0.9 * each}
    assert run("bearing-pair", alike).passed
    sheet = run("bearing-pair", alike, check_pair=True)
    assert sheet["L_h"] == pytest.approx(each / 2 ** (8 / 9))
    assert [check.name for check in sheet.checks if not check.passed] == ["life_pair"]
    chosen = run("bearing-pair", alike, designation1="", d=40, check_pair=True)
    assert chosen.passed and chosen.designations != ["7208A"]


def test_typed_values_that_describe_another_bearing_are_pointed_out():
    assert "give both" in warnings_of(run("bearing", BALL, C=20_000))
    assert "calls for 0.25" in warnings_of(run("bearing", BALL, a1=1, reliability=99))
    assert "bearing 1 only" in warnings_of(run("bearing-pair", PAIR, C1=46_500))


def test_the_summary_names_the_bearing_and_an_offer_takes_another():
    sheet = run("bearing", LOAD, d=40)
    assert headline(sheet)[0] == "208"
    offer = next(each for each in sheet.listings[0].offers if each.label.render("en") == "Take 308")
    assert run(offer.calculator, offer.inputs)["C"] == 41000


def test_a_speed_past_what_such_bearings_reach_is_pointed_out():
    assert "above 8400 rpm" in warnings_of(run("bearing", BALL, F_r=500, n=20_000)).replace(",", "")
    assert "seldom runs" in warnings_of(run("bearing-pair", PAIR, n=6000))
