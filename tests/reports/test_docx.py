import io
import shutil
import subprocess

import docx
import pytest
from lxml import etree
from pypdf import PdfReader

from app.calculators import calculators
from app.drawings import figures
from app.engine import _
from app.engine.markup import Call, Fenced, Fraction, Radical, Script, Token
from app.engine.units import ONE
from app.reports.compose import compose
from app.reports.docx.markup import elements
from app.reports.docx.omml import equation
from app.reports.errors import WordTooLong
from app.reports.printed import PrintedListing
from app.reports.render import render_document
from tests.reports.samples import MARKUP, chapter, document, example, linked_note, part, wordy_note


def opened(report):
    return docx.Document(io.BytesIO(render_document(report, "docx")))


def shape(element):
    """An equation's structure, without its formatting."""
    tag = etree.QName(element).localname
    inner = [shape(child) for child in element if not child.tag.endswith("Pr")]
    return element[-1].text if tag == "r" else f"{tag}({' '.join(inner)})"


def test_formulas_become_native_equations():
    a, two, three = Token("name", "a"), Token("number", "2"), Token("number", "3")
    formula = Fraction(Radical(Script(a, two, three)), Radical(Fenced(Call("cos", a, two), "|", "|"), three))
    (element,) = elements(equation(formula, 10))
    assert shape(element) == (
        "oMath(f(num(rad(deg() e(sSubSup(e(a) sub(2) sup(3))))) "
        "den(rad(deg(3) e(d(e(func(fName(sSup(e(cos) sup(2))) e(a)))))))))"
    )


@pytest.mark.parametrize("slug", calculators())
def test_every_calculator_has_whole_tables_repeating_headers_and_its_pictures(slug, monkeypatch):
    monkeypatch.setattr("app.reports.docx.pictures._DOTS_PER_MM", 0.5)  # Pixels take most of the time.
    report = example(slug, "uk")
    word = opened(report)
    assert len(word.inline_shapes) == len(figures(report.chapters[0].sheet, "uk"))
    assert word.element.xpath("//m:oMath")
    for table in word.tables:
        rows = table._tbl.tr_lst
        assert [bool(row.xpath("w:trPr/w:tblHeader")) for row in rows[:3]] == [True, True, False]
        assert {sum(cell.grid_span for cell in row.tc_lst) for row in rows} == {len(table.columns)}
        assert all(cell.p_lst for row in rows for cell in row.tc_lst)


def test_a_value_stands_in_the_row_of_its_name():
    table = opened(document(chapter("pump-key-wheel"))).tables[1]
    values = {row.cells[1].text: row.cells[4].text for row in table.rows}
    assert values["Working length, mm"] == "38" and values["Crushing stress, MPa"] == "104.7"


def test_a_number_wider_than_its_column_is_set_smaller_and_not_cut():
    calculation = chapter("pump-key-wheel")
    calculation.sheet.step("slope", _("Torque"), ONE, 0.0001218)  # 4.25 ems, in a column with room for 45 pt.
    (run,) = opened(document(calculation)).tables[1].rows[-1].cells[4].paragraphs[0].runs
    assert (run.text, run.font.size.pt) == ("0.0001218", 10.5)


def test_the_users_markup_stays_text():
    word = opened(wordy_note(MARKUP))
    assert sum(paragraph.text == MARKUP for paragraph in word.paragraphs) >= 5
    assert word.core_properties.title == MARKUP


def test_the_frame_can_be_switched_off():
    framed, plain = (opened(document(chapter("pump-key-wheel"), frame=each)).sections[0] for each in ("eskd", "none"))
    for footer, height in ((framed.first_page_footer, 40), (framed.footer, 15)):
        (block,) = footer.tables
        assert sum(column.width.mm for column in block.columns) == pytest.approx(185, abs=0.2)
        assert sum(row.height.mm for row in block.rows) == pytest.approx(height, abs=0.2)
    assert not plain.footer.tables and "pict" not in plain.header._element.xml


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_libreoffice_reads_every_equation_and_fills_the_contents_in(tmp_path):
    (tmp_path / "note.docx").write_bytes(render_document(linked_note("uk"), "docx"))
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "pdf", "note.docx"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, timeout=600)
    pages = [page.extract_text() for page in PdfReader(tmp_path / "note.pdf").pages]
    assert not any("¿" in page for page in pages)  # Its mark for what it cannot parse.
    (entry,) = [line for line in pages[1].splitlines() if "Gear pair" in line]
    assert "2 Gear pair" in pages[int(entry.rpartition(".")[2]) - 1]


def test_a_file_past_the_limit_is_refused():
    endless = PrintedListing("Sweep", ["l"], [["50"]] * 40_000)
    with pytest.raises(WordTooLong, match="at most 40"):
        opened(document(chapter("pump-key-wheel", extras=[endless])))


def test_like_parts_have_a_column_each_and_a_recurring_picture_is_stored_once():
    parts = [part("pump-key-wheel", "a", "Keys", "Key A"), part("pump-key-wheel", "b", "Keys", "Key B", T=400)]
    word = opened(compose({"parts": [*parts, part("pump-key-wheel", "c"), part("pump-key-wheel", "d")]}, "en"))
    row = next(row for row in word.tables[2].rows if row.cells[1].text == "Crushing stress, MPa")
    assert [cell.text for cell in row.cells[4:]] == ["104.7", "156.6"]
    links = word.element.xpath("//a:blip/@r:embed")
    assert len(links) == 3 and links[1] == links[2]
    assert word.part.related_parts[links[0]].blob.startswith(b"\x89PNG")
