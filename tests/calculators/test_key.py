import pytest

from app.reports.printed import print_sheet
from tests.worked import refused_fields, run, warnings_of

WHEEL = {"T": 267.4, "d": 42, "l": 50}


def designation(sheet):
    return next(row.text for row in print_sheet(sheet, "uk").tables[0].rows if row.text)


def test_standard_depths_and_designation():
    sheet = run("key", WHEEL)
    assert sheet["sigma"] == pytest.approx(2 * 267400 / (42 * 38 * 3))
    assert sheet["T_max"] == pytest.approx(140 * 42 * 38 * 3 / 2000)
    assert designation(sheet) == "Шпонка 12×8×50 ГОСТ 23360-78"
    assert not sheet.warnings


def test_shortest_length_passes_and_the_one_before_fails():
    assert run("key", WHEEL, l=None)["l"] == 45
    assert run("key", WHEEL, l=45).passed
    assert not run("key", WHEEL, l=40).passed


def test_second_key_adds_half():
    assert run("key", WHEEL, count=2)["T_max"] == pytest.approx(1.5 * run("key", WHEEL)["T_max"])


@pytest.mark.parametrize(("d", "b"), [(6, 2), (44, 12), (44.01, 14), (500, 100)])
def test_range_includes_its_upper_bound(d, b):
    assert run("key", T=1, d=d)["b"] == b


@pytest.mark.parametrize(
    ("inputs", "field"), [({"l": 12}, "l"), ({"l": 10, "ends": "square"}, "l"), ({"t1": 8}, "t1"), ({"b": 42}, "b")]
)
def test_refusals(inputs, field):
    assert refused_fields("key", WHEEL, **inputs) == [field]


def test_other_section_warns_and_claims_no_standard():
    sheet = run("key", WHEEL, b=11, l=70)
    assert "12×8" in warnings_of(sheet)
    assert "1.5 d" in warnings_of(sheet)
    assert "ГОСТ" not in designation(sheet)


def test_section_meant_for_another_shaft_sits_in_this_shafts_keyway():
    sheet = run("key", T=71.74, d=25.9, b=5, h=5, l=36)
    assert (sheet["t1"], sheet["k"]) == (4, 1)
    assert "taken as deep as" in warnings_of(sheet)
    assert run("key", T=71.74, d=25.9, b=5, h=5, l=36, contact="0.4h")["t1"] == 3
    assert designation(sheet) == "Шпонка 5×5×36 ГОСТ 23360-78"
    assert "8×7" in warnings_of(sheet)


def test_found_length_suits_the_given_section():
    assert run("key", T=1, d=42, b=30, ends="square")["l"] == 32
    assert run("key", T=1, d=42, b=5, h=5, t1=3)["l"] == 10
    assert refused_fields("key", T=1, d=42, b=5, h=5) == ["t1"]


def test_found_length_stops_at_the_longest_of_the_section():
    sheet = run("key", T=100, d=8)
    assert sheet["l"] == 20
    assert sheet["sigma"] == pytest.approx(2 * 100_000 / (8 * 18 * 0.8))
    assert sheet.passed is False


def test_length_not_listed_for_the_section_claims_no_standard():
    assert "ГОСТ" not in designation(run("key", WHEEL, l=160))


@pytest.mark.parametrize(("d", "b"), [(5, 2), (600, 100)])
def test_shaft_outside_the_table_holds_its_end_row(d, b):
    sheet = run("key", T=0.1, d=d)
    assert sheet["b"] == b
    assert "outside the table" in warnings_of(sheet)


@pytest.mark.parametrize(
    ("contact", "t1", "k"), [("standard", 1, 1), ("0.5h", 7.5, 0.5), ("0.4h", 1, 1), ("0.4h", 5, 3.2)]
)
def test_the_lower_flank_bears(contact, t1, k):
    assert run("key", WHEEL, contact=contact, t1=t1)["k"] == pytest.approx(k)


@pytest.mark.parametrize(
    ("inputs", "words"),
    [({"k": 6}, "at most 4 mm"), ({"b": 30}, "wall is too low"), ({"sigma_y": 200, "sigma_allow": 250}, "yield")],
)
def test_contradictions_are_named(inputs, words):
    assert words in warnings_of(run("key", WHEEL, **inputs))
