import math
import random

import pytest

from app.engine import units as u
from app.engine.errors import Unreadable
from app.engine.reader import fold, is_plain, latin, read_number, split_list
from app.locale import format_number, verbatim

HB = u.HARDNESS
STIFFNESS = u.Unit(verbatim("N/(mm·µm)"), "mesh stiffness", 1e9)
UNITS = [each for each in vars(u).values() if isinstance(each, u.Unit)]


def refusal(text, unit=u.MM, lang="en"):
    with pytest.raises(Unreadable) as caught:
        read_number(text, unit, lang)
    return caught.value.message.render("en")


@pytest.mark.parametrize("lang", ["en", "uk"])
@pytest.mark.parametrize(
    ("text", "value"),
    [
        *[(text, 12.5) for text in ("12.5", "12,5", " +12,50 ", "\ufeff12,5\u200b", "1,25e1", "125E-1")],
        *[(text, 2500) for text in ("2,5e3", "2,5Е+03", "2,5·10^3", "2.5*10**3", "2,5 × 10³", "2,5х10^(3)", "2,500e3")],
        *[(text, 1250.5) for text in ("1 250,5", "1\u00a0250.5", "1\u202f250,5", "1,250.5", "1.250,5", "1'250.5")],
        *[(text, 1e6) for text in ("1 000 000", "1,000,000", "1.000.000", "10^6", "10⁶")],
        *[(text, -0.5) for text in ("−0,5", "–0.5", "- ,5", "−5·10⁻¹")],
        *[(text, 42) for text in ("Ø42", "４２", "⌀ 42", "ø42 мм", "Ф42", "42.", "42мм.")],
        ("0,257", 0.257),
        ("1234,567", 1234.567),
        ("1.085", 1.085),
    ],
)
def test_spellings_of_a_number(text, value, lang):
    assert read_number(text, u.MM, lang) == value


@pytest.mark.parametrize(
    ("unit", "value", "texts"),
    [
        (u.NM, 2500, ["2,5 кН·м", "2.5kNm", "2,5 кНм", "2.5 kN m", "2500000 N*mm", "2500 Н.м", "2500 H·м", "2500 nm"]),
        (u.NM, 98.0665, ["10 кгс·м", "10 кгм", "1000 кгс·см", "10 кг*м"]),
        (u.NM, 1.3558179, ["1 lbf·ft", "1 ft-lb", "12 lb in"]),
        (u.N, 980.665, ["100 кгс", "100 кг", "100 кГ", "0,1 т", "0.1 tf"]),
        (u.N, 5000, ["5 кН", "5 кн", "5 KN", "5 кH", "500 даН", "0,005 МН", "5000000 мН"]),
        (u.MPA, 16, ["160 бар", "16 Н/мм²", "16 N/mm^2", "16 н/мм2", "16e6 Pa", "16 mpa", "16 МПА", "16 MПa"]),
        (u.MPA, 0.980665, ["10 кгс/см²", "10 кг/см2", "10 ат", "0,1 кгс/мм²"]),
        (u.MPA, 6.894757, ["1000 psi", "1 ksi"]),
        (u.KW, 7.3549875, ["10 к.с.", "10 л. с.", "10 PS", "10кс"]),
        (u.KW, 0.7456999, ["1 hp"]),
        (u.RPM, 1500, ["1500 об/хв", "1 500 об./мин", "1500 хв⁻¹", "1500 1/min", "1500 min-1", "25 Hz", "25 об/с"]),
        (u.RPM, 300 / math.pi, ["10 рад/с", "10 rad/s", "10 рад/c"]),
        (u.RAD_PER_S, 10, ["10 с⁻¹", "10 1/s"]),
        (u.MM, 31.75, ["1.25 in", '1 1/4"', "1-1/4 in", "3.175 см", "31.75 MM"]),
        (u.DEG, 12.5, ["12°30′", "12° 30'", "12º30", "12,5°", "12.5 град", "750′", "12°30′0″"]),
        (u.DEG, -(8 + 6 / 60 + 34 / 3600), ["−8°06′34″", "-8°6'34''"]),
        (u.DEG, 90 / math.pi, ["0,5 рад"]),
        (u.ONE, 0.25, ["25%", "25 %"]),
        (u.PERCENT, 90, ["90 %"]),
        (u.KELVIN, 253.15, ["−20 °C", "-20°С", "-4 °F", "253.15 К"]),
        (u.HOUR, 1.5, ["90 хв", "1,5 ч", "1.5 H", "5400 s"]),
        (u.L_PER_MIN, 60, ["1 л/с", "3,6 м³/год", "3.6 m3/h"]),
        (u.MM2_PER_S, 46, ["46 сСт"]),
        (u.KG_PER_M3, 7850, ["7,85 г/см³"]),
        (HB, 240, ["240 HB", "240 НВ", "HB 240", "нв240"]),
        (HB, 50.5, ["50,5 HRC", "HRC 50.5", "50,5 HRCэ"]),
        (STIFFNESS, 14, ["14 N/(mm·µm)", "14 Н/(мм·мкм)", "14 GPa"]),
    ],
)
def test_units_are_converted(unit, value, texts):
    assert [read_number(text, unit, "en") for text in texts] == pytest.approx([value] * len(texts), rel=1e-7)


def test_a_converted_round_number_stays_round():
    assert [read_number(text, u.MM, "uk") for text in ("0,07 м", "1,1 см", "0,029 m")] == [70, 11, 29]


@pytest.mark.parametrize("lang", ["en", "uk"])
def test_what_is_printed_reads_back(lang):
    chance = random.Random(1)
    for unit in UNITS * 5:
        value = chance.uniform(-10, 10) * 10 ** chance.randint(-9, 9)
        text = f"{format_number(value, lang, 6)} {unit.render(lang)}"
        assert read_number(text, unit, lang) == pytest.approx(value, rel=1e-5), text


def test_every_unit_converts_to_its_kin_by_the_declared_factors():
    for unit in UNITS:
        for other in UNITS:
            if other.dimension == unit.dimension and other.render("uk"):
                assert read_number(f"1 {other.render('uk')}", unit, "uk") == pytest.approx(other.factor / unit.factor)


@pytest.mark.parametrize("text", ["1,250", "-1,250", "1,250 mm", "Ø1,250"])
def test_a_comma_before_three_digits_is_a_question_in_english(text):
    assert "1250 or 1.25?" in refusal(text)
    assert abs(read_number(text, u.MM, "uk")) == 1.25


@pytest.mark.parametrize(
    ("text", "unit"),
    [("5 мн", u.N), ("5 Mm", u.MM), ("5 мПа", u.MPA), ("5 mw", u.KW), ("5 кгсм", u.NM), ("50 с⁻¹", u.RPM)],
)
def test_an_ambiguous_unit_is_a_question(text, unit):
    assert refusal(text, unit).startswith("Which unit")


@pytest.mark.parametrize(
    ("text", "unit"),
    [
        ("5 кН", u.NM),
        ("5 Н", u.HOUR),
        ("5 кгс", u.KG),
        ("5°", u.MM),
        ("5 %", u.MM),
        ("5 mm", u.ONE),
    ],
)
def test_a_unit_of_another_dimension_is_refused(text, unit):
    assert text[1:].strip("5 ") in refusal(text, unit)


@pytest.mark.parametrize(
    "text",
    [
        *("", "abc", "nan", "inf", "1_000", "1,2,3", "1.2.3", "12 5", "1 2500", "0 250", "1,25,000", "2,5·103"),
        *("5-7", "--5", "5 м 20 см", "1e", "42H7", "١٢", "(5)", "5-"),
    ],
)
def test_nonsense_is_refused(text):
    assert refusal(text)


@pytest.mark.parametrize("text", ["45 HB", "HRC 240", "500 HV", "50 %", "240 мм"])
def test_a_hardness_must_be_on_its_scale(text):
    assert "H" in refusal(text, HB)


def test_an_angle_has_under_sixty_minutes():
    assert "below 60" in refusal("12°75′", u.DEG)


def test_any_text_gives_a_number_or_a_message():
    chance = random.Random(2)
    pieces = [*"0123456789,. -e^/·°′″(²⁻%", "10", "000", "мм", "кН", "kg", "in", "с", "Ø", "km9"]
    for _turn in range(5000):
        text = "".join(chance.choices(pieces, k=chance.randint(1, 7)))
        try:
            assert not math.isnan(read_number(text, chance.choice(UNITS), "en"))
        except Unreadable as error:
            assert error.message.render("uk")


def test_only_plain_numbers_need_no_echo():
    assert all(map(is_plain, ["12", " 12,5 ", "−0.5"]))
    assert not any(map(is_plain, ["1 250", "1,250", "2e3", "5 мм", "Ø42", ""]))


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("100; 255", [100, 255]),
        ("100, 255,", [100, 255]),
        ("1,5\n2,5\t3\r\n", [1.5, 2.5, 3]),
        ("10 20,5  30", [10, 20.5, 30]),
        ("1.5,2.5", [1.5, 2.5]),
        ("0; 1 250; 2 000", [0, 1250, 2000]),
        ("1\u00a0250\n100\u00a0255", [1250, 100255]),
        ("5 см; 1 м", [50, 1000]),
    ],
)
def test_lists(text, values):
    assert [read_number(item, u.MM, "en") for item in split_list(text)] == values


@pytest.mark.parametrize("text", ["100 255", "100 255 мм", "0 100 255", "100 255; 300", "100,255,300", "1,5,2,5"])
def test_a_list_that_splits_in_two_ways_is_a_question(text):
    with pytest.raises(Unreadable) as caught:
        split_list(text)
    assert "one number or several" in caught.value.message.text


def test_look_alike_designations_meet():
    assert latin("Н7/к6") == "H7/k6"
    assert fold("40Х") == fold("40x")
    assert fold(" 7208А\u200b") == fold("7208 a")
