"""Arithmetic in a field, and the spellings that catalogues print."""

import math

import pytest

from app.engine import units as u
from app.engine.errors import Unreadable
from app.engine.reader import is_plain, read_number, split_list
from tests.pages import text_of


@pytest.mark.parametrize("lang", ["en", "uk"])
@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("4,5*1,2", u.MM, 5.4),
        ("=5*365*16*0,67", u.HOUR, 19564),
        ("(120+35)/2 mm", u.MM, 77.5),
        ("(120 + 35)/2 см", u.MM, 775),
        ("2 × 1,5 кН", u.N, 3000),
        ("9550·7,5/1450", u.NM, 9550 * 7.5 / 1450),
        ("-2^2", u.ONE, -4),
        ("2^3^2", u.ONE, 512),
        ("5²", u.MM, 25),
        ("120-35", u.MM, 85),
        ("=5-7", u.MM, -2),
        ("pi*40", u.MM, 40 * math.pi),
        ("sqrt(3^2+4^2) kN", u.N, 5000),
        ("100*cos(60°)", u.N, 50),
        ("max(2; 3,5)*2", u.MM, 7),
        ("2900/2 об/хв", u.RPM, 1450),
        ("2900/2 1/min", u.RPM, 1450),
        ("200*15%", u.N, 30),
        ("Ø40+2", u.MM, 42),
        ("1 000*2", u.N, 2000),
        ("11 gpm", u.L_PER_MIN, 41.6395296),
        ("160 bars", u.MPA, 16),
        ("3000 psig", u.MPA, 20.6842719),
        ("4'2\"", u.MM, 1270),
        ("4 ft 2 1/2 in", u.MM, 1282.7),
        ('1¼"', u.MM, 31.75),
        ("¾ in", u.MM, 19.05),
        ("100 ftlb", u.NM, 135.581795),
        ("100 ft-lbs", u.NM, 135.581795),
        ("100 in-lb", u.NM, 11.2984829),
        ("1/2 hp", u.KW, 0.372849936),
        ("1 1/2 HP", u.KW, 1.11854981),
        ("10 DP", u.MM, 2.54),
    ],
)
def test_it_is_read(text, unit, value, lang):
    assert read_number(text, unit, lang) == pytest.approx(value, rel=1e-8)
    assert not is_plain(text)


@pytest.mark.parametrize(
    "text",
    [
        *("1/0", "sqrt(-1)", "9^9^9", "2*a", "2*", "=", "(1+2", "2 m + 3 mm", "2*3 kg", "=1<2", "=__import__('os')"),
        *("5-7", "10-20 mm", "2024-01-05", "5/6/2024", "1-1/2", "1,250*2", "4'14\"", "0 DP", "20x30"),
        "=" + "(" * 60 + "1" + ")" * 60,
    ],
)
def test_doubt_and_nonsense_are_refused(text):
    with pytest.raises(Unreadable):
        read_number(text, u.MM, "en")


def test_a_product_meets_a_tables_row_exactly():
    assert read_number("0,1*3*10", u.MM, "uk") == 3


def test_a_list_keeps_a_functions_semicolons():
    assert split_list("0; max(2; 3); 120 + 35") == ["0", "max(2; 3)", "120 + 35"]


@pytest.mark.parametrize(("typed", "echo"), [("120.000", "Read as 120 N"), ("4,5*1,2 kN", "Read as 5400 N")])
def test_the_form_says_what_it_understood(client, typed, echo):
    assert echo in text_of(client.get("/calc/bearing", params={"F_r": typed, "lang": "en"}), "n-F_r")
