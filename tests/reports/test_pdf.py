# ruff: noqa: E402
import io
import re
import subprocess
import sys
from collections import Counter
from dataclasses import replace
from pathlib import Path

import pytest
from pypdf import PdfReader

from tests.needs import need_pango

need_pango()

from weasyprint.formatting_structure import boxes

from app.calculators import calculators
from app.engine import _
from app.engine.units import ONE
from app.reports.errors import ReportTooLong
from app.reports.outline.report import outline_of
from app.reports.pdf.markup import pages_of
from app.reports.pdf.pictures import with_pictures_fitted
from app.reports.pdf.writer import OwnFonts, finish, lay_out, overlays
from app.reports.printed import PrintedListing
from app.reports.render import render, render_document
from app.reports.typeset.boxes import Box, Letters
from app.reports.typeset.fonts import MISSING, text_width
from tests.reports.samples import MARKUP, chapter, document, example, linked_note, wordy_note
from tests.worked import CASES

MM = 72 / 25.4
HEIGHT = 297 * MM
OWN_FONT = re.compile(r"/[A-Z]{6}\+(Drivesheet-(Serif|Math)|LiberationSerif|STIXTwoMath)(-Bold|-Italic|-Regular)?")


def read(report):
    return PdfReader(io.BytesIO(render_document(report, "pdf")))


def texts(reader):
    return [" ".join(page.extract_text().split()) for page in reader.pages]


def edges(box):
    """Left, bottom, right and top, in points from the page's bottom left corner."""
    x, y = box.border_box_x() * 0.75, HEIGHT - box.border_box_y() * 0.75
    return x, y - box.border_height() * 0.75, x + box.border_width() * 0.75, y


def inside(inner, outer, slack=0.5):
    (left, bottom, right, top), (x0, y0, x1, y1) = inner, outer
    return bottom >= y0 - slack and top <= y1 + slack and left >= x0 - slack and right <= x1 + slack


def assert_well_set(report, planned=True):
    """No word leaves its cell, no cell leaves the text area, and every font is the package's."""
    outline = with_pictures_fitted(outline_of(report))
    pages = pages_of(outline)
    laid_out = lay_out(pages)
    assert len(laid_out.pages) <= outline.page_count or not planned
    drawn = overlays(outline, pages, laid_out)
    placed = [name for page in laid_out.pages for name in page.anchors if name in pages.slots]
    in_headers = set(re.findall(r"slot-\d+", "".join(re.findall(r"<thead.*?</thead>", pages.html, re.DOTALL))))
    assert set(placed) == set(pages.slots)
    assert {name for name, times in Counter(placed).items() if times > 1} <= in_headers
    for page, items in zip(laid_out.pages, drawn, strict=True):
        sheet = page._page_box
        area = (25 * MM, sheet.margin_bottom * 0.75, 200 * MM, HEIGHT - sheet.margin_top * 0.75)
        cells = [box for box in sheet.descendants() if isinstance(box, boxes.TableCellBox)]
        for holder, bounds in [(sheet, area), *((cell, edges(cell)) for cell in cells)]:
            assert inside(bounds, area, 1.5)
            for box in holder.descendants():
                if isinstance(box, boxes.TextBox):
                    assert inside(edges(box), bounds, 3), box.text
        rooms = [edges(cell) for cell in cells]
        for x, y, item, size in Box(0, content=tuple(items)).marks(0, 0):
            if isinstance(item, Letters):
                width, tall = text_width(item.text, item.face) * size * item.widen, size * item.heighten
                ink = (x, y - 0.2 * tall, x + width, y + 0.7 * tall)
                assert inside(ink, (20 * MM, 5 * MM, 205 * MM, 292 * MM)), item.text
                if area[1] < y < area[3]:
                    assert any(inside(ink, room) for room in rooms), item.text
    reader = PdfReader(io.BytesIO(finish(laid_out, drawn, lambda share: None)))
    for font in reader.pages[0]["/Resources"]["/Font"].values():
        assert OWN_FONT.fullmatch(font["/BaseFont"])
        assert "/FontFile2" in font["/DescendantFonts"][0]["/FontDescriptor"]
    return reader, pages


@pytest.mark.parametrize(("slug", "lang"), [*((slug, "uk") for slug in calculators()), ("shaft", "en"), ("fit", "en")])
def test_every_calculator_prints_inside_its_cells_in_our_fonts(slug, lang, caplog):
    """In Ukrainian, whose words are longer. test_typeset.py measures the cells of each in English too."""
    _reader, pages = assert_well_set(example(slug, lang))
    assert MISSING not in pages.html
    assert not [record.getMessage() for record in caplog.records if record.name == "weasyprint"]


@pytest.mark.parametrize("text", ["Ш" * 200, ("Дуже довга назва " * 12)[:200], "漢字 🙂 ⌀40 ∠ 2·10⁻⁵ e\u0301 \u05d0"])
def test_long_and_foreign_text_is_fitted(text):
    assert_well_set(wordy_note(text))


def test_formulas_far_wider_than_a_cell_and_taller_than_a_page_are_broken():
    part = chapter("pump-key-wheel")
    sheet, (d, h) = part.sheet, (part.sheet.quantities[name] for name in "dh")
    terms = [d**2 / (h + n) for n in range(1, 160)]
    total = sum(terms[1:], terms[0])
    sheet.step("wide", _("Calculation"), ONE, total)
    sheet.step("nested", _("Designation"), ONE, (sum(terms[1:30], d) / total) ** 3)
    for n in range(40):
        sheet.step(f"many{n}", _("Torque"), ONE, terms[n], of=_("standards control by the faculty"))
    assert_well_set(document(part), planned=False)  # A row taller than a page breaks where it must.


def test_the_gear_stage_reads_as_a_thesis_does():
    content = CASES["pump-gear"] | {"title_block": {"section": 2, "code": "ДП 01.02 ПЗ", "developed_by": "Автор"}}
    shares = []
    pages = texts(PdfReader(io.BytesIO(render(content, "uk", "pdf", shares.append))))
    whole = " ".join(pages)
    assert "№ з/п Назва параметра Позначення Розрахункова формула і вказівки Числове значення 1 2 3 4 5" in whole
    assert "406,5<846,8.Умоваміцностівиконується" in whole.replace(" ", "")
    assert all(word in pages[0] for word in ("Розроб.", "Автор", "Н. контр.", "Аркушів", "Таблиця 2.1 – Вихідні дані"))
    assert all("ДП 01.02 ПЗ" in page and "Розроб." not in page for page in pages[1:])
    begun = None
    for page in pages:
        continued = re.findall(r"Продовження таблиці (\d\.\d)", page)
        assert continued == ([begun] if page.startswith("№ з/п") else [])
        begun = [begun, *re.findall(r"Таблиця (\d\.\d) –", page)][-1]
    assert whole.count("Продовження таблиці") > 3
    assert shares == sorted(shares) and len(set(shares)) > 5


@pytest.mark.parametrize("slug", ["bearing-pair", "shaft"])
def test_a_picture_leaves_no_gap_and_the_references_do_not_stand_alone(slug):
    first, *_rest, last = texts(read(example(slug, "uk")))
    assert "Рисунок 1.1 –" in first and "1.3 Висновок" in last


def test_without_the_frame_pages_are_only_numbered():
    pages = texts(read(document(chapter("pump-key-wheel"), frame="none", first_page=41, code="AB.123")))
    assert not any("AB.123" in page or "Doc. No." in page for page in pages)
    assert all(str(number) in page.split() for number, page in enumerate(pages, 41))


def test_the_contents_give_the_page_of_each_heading():
    reader = read(linked_note(first_page=3))
    title, contents, *_rest = pages = texts(reader)
    assert "EXPLANATORY NOTE" in title and "Doc. No." not in title
    assert "Std. ctrl." in contents
    entries = re.findall(r"(\S.*?) ?\.{3,} ?(\d+)", contents.removeprefix("CONTENTS"))
    assert [name for name, _page in entries][:3] == ["Introduction", "1 Wheel key", "1.1 Initial data"]
    assert len(entries) == 11
    for name, number in entries:
        assert name.lower() in pages[int(number) - 3].lower()
    assert len(reader.outline) > 4


def test_the_users_markup_stays_text():
    report = replace(wordy_note(MARKUP), lang="en")
    assert MARKUP in " ".join(texts(read(report)))
    assert "<img" not in pages_of(outline_of(report)).html


def test_a_report_past_the_limit_is_refused_before_it_is_laid_out():
    endless = PrintedListing("Sweep", ["l"], [["50"]] * 5000)
    with pytest.raises(ReportTooLong, match="at most 5000 table rows"):
        read(document(chapter("pump-key-wheel", extras=[endless])))


def test_only_the_packages_fonts_are_fetched(tmp_path):
    assert OwnFonts().fetch("font:regular").read()[:4] == b"\0\1\0\0"
    (tmp_path / "other.ttf").touch()
    for url in ((tmp_path / "other.ttf").as_uri(), "font:other", "data:,text"):
        with pytest.raises(ValueError, match="only its own fonts"):
            OwnFonts().fetch(url)


def test_without_pango_the_message_gives_the_command_and_word_still_works():
    script = """
import cffi
def absent(*arguments):
    raise OSError("cannot load library")
cffi.FFI.dlopen = absent
from app.reports.errors import ReportError
from app.reports.render import render
case = {"calculator": "key", "inputs": {"T": 100, "d": 40}}
assert render(case, "en", "docx").startswith(b"PK")
try:
    render(case, "en", "pdf")
except ReportError as error:
    print(error)
"""
    done = subprocess.run([sys.executable, "-c", script], cwd=Path(__file__).parents[2], capture_output=True, text=True)
    assert re.fullmatch(r"PDF needs the Pango library.*run: .*pango.*\n", done.stdout), done.stderr
