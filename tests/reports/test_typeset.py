import re
from functools import cache

import pytest

from app.calculators import calculators
from app.engine.markup import Fraction, Radical, Run, Token, plain_text
from app.reports.outline.blocks import Cell, Row, Table
from app.reports.outline.report import outline_of
from app.reports.outline.stamp import StampCell
from app.reports.pdf.rows import Setter
from app.reports.typeset.boxes import Box, text_box
from app.reports.typeset.breaking import fit_formula, fit_working, wrap_words
from app.reports.typeset.fonts import MISSING, printable, text_width
from app.reports.typeset.formulas import formula_box
from tests.reports.samples import assert_cells_hold_their_words, chapter, document, lines_of, pictures_of, text_of
from tests.worked import DESIGNS


def joined(sign, *numbers):
    return Run(tuple(item for each in numbers for item in (Token("operator", sign), Token("number", str(each))))[1:])


def test_widths_are_those_of_times():
    assert text_width("0123456789") == 5
    assert text_width("M") == pytest.approx(0.889, abs=1e-3)


def test_a_character_without_a_glyph_becomes_a_box():
    assert printable("и\u0306 漢\u200d ⌀") == f"й {MISSING} ⌀"


def test_a_formula_is_shrunk_a_little_before_it_is_broken():
    formula = joined("+", 1000, 2000, 3000)
    assert fit_formula(formula, 0.9 * formula_box(formula).width) == ([formula], pytest.approx(0.9))


@pytest.mark.parametrize(("sign", "shown"), [("+", "+"), ("−", "−"), ("·", "×")])
def test_the_sign_at_a_break_stands_on_both_lines(sign, shown):
    first, second = fit_formula(joined(sign, 11111, 22222, 33333, 44444), 8).lines
    assert plain_text(first).strip().endswith(f"22222 {shown}")
    assert plain_text(second).strip().startswith(f"{shown} 33333")


def test_a_wide_fraction_under_a_root_is_broken_inside():
    (line,), scale = fit_formula(Radical(Fraction(joined("+", *range(1000, 1020)), Token("number", "7"))), 20)
    assert scale > 0.8 and formula_box(line).width * scale <= 20


def test_words_wrap_and_an_endless_one_is_cut():
    assert wrap_words("11 22 33 444444444", 2.3) == ["11 22", "33", "4444", "4444", "4"]


@pytest.mark.parametrize("text", ["Short", "Константинопольський", "word " * 40, "Ш" * 200])
@pytest.mark.parametrize(("width", "height"), [(5, 5), (23, 5), (70, 25)])
def test_text_stays_inside_a_cell_of_the_title_block(text, width, height):
    lines, size = StampCell(0, 0, width, height, text, 13).fitted()
    assert size >= 5 and len(lines) * size <= height * 72 / 25.4
    assert max(text_box(line).width for line in lines) * size <= width * 72 / 25.4
    assert "".join(lines).replace(" ", "") == text.replace(" ", "") or lines[-1].endswith("…")


def without_signs(nodes):
    return re.sub(r"[\s()+−·×=<>≤≥]", "", "".join(map(plain_text, nodes)))


@cache
def assert_breaks_whole(formula):
    """Most formulas recur in many designs."""
    assert without_signs(fit_formula(formula, 12).lines) == without_signs([formula])


@pytest.mark.parametrize(
    ("design", "lang"), [*((each, "uk") for each in DESIGNS), *((f"{slug}-example", "en") for slug in calculators())]
)
def test_fitting_loses_nothing_and_leaves_the_type_readable(design, lang):
    outline = outline_of(document(chapter(design), lang=lang))
    for line in (line for line in lines_of(outline) if line.formula):
        assert_breaks_whole(line.formula)
    assert_cells_hold_their_words(outline)
    assert MISSING not in printable(text_of(outline) + "".join(each.figure.svg for each in pictures_of(outline)))


def test_a_word_a_little_wider_than_its_cell_is_set_smaller_and_not_cut():
    table = Table("", "", [""], [16.5], [Row([Cell.of("спокійне")])])
    ((cell,),) = (row.cells for row in Setter("uk")(table).rows)
    ((_x, _y, word, size),) = Box(0, content=tuple(cell.slots[0].boxes)).marks(0, 0)
    assert word.text == "спокійне" and 9 < size < 11


def test_a_double_surname_breaks_at_its_hyphen():
    assert wrap_words("Квітка-Основ’яненко Г.", 7.5) == ["Квітка-", "Основ’яненко Г."]
    lines, _size = StampCell(0, 0, 23, 5, "Константинопольська-Преображенська").fitted()
    assert lines == ["Константинопольська-", "Преображенська"]


def test_symbols_and_numbers_share_a_line_where_they_fit():
    symbol, formula, numbers = Token("name", "a"), joined("+", 11, 22), joined("+", 33, 44)
    wide, narrow = (
        [plain_text(line) for each in fit_working(formula, numbers, room, symbol) for line in each.lines]
        for room in (20, 6)
    )
    assert wide == ["a = 11 + 22 = 33 + 44"] and narrow == ["a = 11 + 22 = ", " = 33 + 44"]
