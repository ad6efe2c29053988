import math

import pytest

from app.calculators import find
from app.documents.case import Case
from app.engine import Refusal
from app.locale import localize
from app.reports.compose import compose
from app.studies.own_values import parse_own_values, review
from tests.worked import CASES, DESIGNS

BEARING, GEARS = "conveyor-bearing-flat", "pump-gear"


def reviewed(case, lang="en", **own):
    return review(find(CASES[case]["calculator"]).run(CASES[case]["inputs"]), parse_own_values(own, lang))


def states(found):
    return {name: mark.state for name, mark in found.marks.items()}


def hint(found, name):
    return localize(found.marks[name].hint, "en")


def test_the_printed_bearing_life_forgot_the_cube():
    found = reviewed(BEARING, **CASES[BEARING]["printed"])
    assert states(found) == {"P": "agrees", "L10": "differs", "L_h": "carried"}
    assert found.first.step.name == "L10"
    assert "power was forgotten" in hint(found, "L10")
    assert "your own L₁₀" in hint(found, "L_h")


def test_the_printed_bore_parts_first_and_no_slip_is_invented():
    found = reviewed("conveyor-cylinder", **CASES["conveyor-cylinder"]["printed"])
    assert states(found) == {"D_min": "differs", "D": "carried"}
    assert found.first.step.name == "D_min"
    assert not hint(found, "D_min")


def test_rounding_along_the_way_is_not_where_calculations_part():
    found = reviewed(GEARS, **CASES[GEARS]["printed"])
    assert found.marks["d_w1"].state == "close"
    assert found.first.step.name == "eps_alpha"


# P = 1.2 · 2801 = 3361.2 N.
@pytest.mark.parametrize(
    ("typed", "state"),
    [
        *[(text, "agrees") for text in ("3361,2", "3361", "3360", "3 360", "3,36 кН", "3.4e3", "3,4·10^3", "343 кгс")],
        *[(text, "close") for text in ("3360.0", "3362", "3370")],
        *[(text, "differs") for text in ("3400", "3000", "3,5 кН", "0")],
        *[(text, "unreadable") for text in ("much", "3361 мм", "3,361")],
    ],
)
def test_a_value_agrees_within_its_own_rounding(typed, state):
    assert states(reviewed(BEARING, P=typed)) == {"P": state}


@pytest.mark.parametrize(("typed", "state"), [("20°25′", "agrees"), ("20°24′37″", "agrees"), ("20°24′", "close")])
def test_an_angle_is_rounded_to_its_last_part(typed, state):
    assert states(reviewed(GEARS, alpha_t=typed)) == {"alpha_t": state}


@pytest.mark.parametrize(
    ("case", "name", "value", "said"),
    [
        (BEARING, "P", 33612, "10 times too large"),
        (BEARING, "P", 3.3612, "1000 times too small"),
        (BEARING, "P", -3361.2, "sign"),
        (BEARING, "L10", (28100 / 3361.2) ** (10 / 3), "power 10/3"),
        (BEARING, "L_h", 28100 / 3361.2 * 1e6 / (60 * 7.2), "power was forgotten"),
        (BEARING, "L_h", 584.3e6 / 7.2, "60"),
        ("conveyor-cylinder", "D_min", 94.2939**2, "root was not taken"),
        (GEARS, "d1", 2 * 33 / math.cos(12), "Degrees were taken for radians"),
        (GEARS, "alpha_t", math.radians(20.4103), "in radians"),
        (GEARS, "d1", 2 * 33 * math.cos(math.radians(12)), "multiplied by cos"),
    ],
)
def test_the_likely_slip_is_named(case, name, value, said):
    found = reviewed(case, **{name: f"{value:.5g}"})
    assert found.first.step.name == name
    assert said in hint(found, name)


def test_a_slip_is_followed_through_rows_left_empty():
    found = reviewed(BEARING, P="2801", L_h=f"{(28100 / 2801) ** 3 * 1e6 / (60 * 7.2):.0f}")
    assert states(found) == {"P": "differs", "L_h": "carried"}


@pytest.mark.parametrize("design", DESIGNS)
def test_any_sheet_agrees_with_its_own_print_and_not_with_other_numbers(design):
    slug, inputs = DESIGNS[design]
    sheet = find(slug).run(inputs)
    printed = {name: step.quantity.render("uk") for name, step in sheet.steps.items()}
    assert set(states(review(sheet, parse_own_values(printed, "uk"))).values()) == {"agrees"}
    wrong = review(sheet, {name: f"{1.37 * sheet[name] + 0.113 * (sheet[name] == 0):.6e}" for name in sheet.steps})
    assert "agrees" not in states(wrong).values()
    assert wrong.first.step.name == next(iter(sheet.steps))
    assert not any("{" in localize(mark.hint, "uk") for mark in wrong.marks.values())


def test_own_values_are_saved_with_the_case_and_printed():
    content = Case.parse({**CASES[BEARING], "own_values": {"P": "3,361 кН", "L10": 8.4, "gone": "1"}}, "uk").to_json()
    assert content["own_values"] == {"P": "3.361 кН", "L10": "8.4", "gone": "1"}
    load, life, gone = compose(content, "en").chapters[0].extras[0].rows
    assert load[-1] == "agrees"
    assert life[1:4] == ["8.4", "584.3", "−99\u00a0%"]
    assert life[-1].startswith("the two calculations first part here")
    assert gone[-1] == "not on this sheet"


def test_what_is_no_text_is_refused_by_its_name():
    with pytest.raises(Refusal, match=r"^own_values\.P: "):
        Case.parse({**CASES[BEARING], "own_values": {"P": [1]}})
