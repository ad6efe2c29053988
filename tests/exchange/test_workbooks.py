"""Workbooks are read as a person sees them."""

import io
import zipfile

import openpyxl
import pytest
import xlsxwriter
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.worksheet.formula import ArrayFormula

from app.calculators import find
from app.studies.batch import PASSED, REFUSED, run_batch
from app.studies.batch_files import results_file
from tests.studies.test_batch import with_sheet, workbook

HEADER = ["name", "T", "d", "l", "sigma_y"]


def keys(data):
    return run_batch(find("key"), data)


def notices(batch):
    return " ".join(each.render("en") for each in batch.designs.notices)


def with_torque(value, code="General"):
    def prepare(book):
        book.active["B2"].value, book.active["B2"].number_format = value, code

    return workbook([HEADER, ["a", 0, 42, 50]], prepare)


@pytest.mark.parametrize(
    ("value", "code", "torque"),
    [
        (9.5, '0.0" kN·m"', 9500),
        (1.125, r"0.000\ \k\N\m", 1125),
        (9.5, 'General" кН·м"', 9500),
        (9.5, "0.0 [$kNm-409]", 9500),
        (9500, '0.0," kN·m"', 9500),
        (9500, '[>=1000]0.0," kN·m";0" N·m"', 9500),
        (950, '[>=1000]0.0," kN·m";0" N·m"', 950),
        (950, '_(* #,##0.00_);[Red]\\(#,##0.00\\);"-"??', 950),
        (950, "0.00E+00", 950),
        ("9.5", '@" kN·m"', 9500),
        ("9.5", '0;-0;0;@" kN·m"', 9500),
        ("9.5", '0.0" kN·m"', 9.5),
    ],
)
def test_a_unit_in_the_number_format_counts(value, code, torque):
    assert keys(with_torque(value, code)).values["T"] == pytest.approx([torque])


@pytest.mark.parametrize("code", ['0" kg"', "0,", "0%"])
def test_a_format_that_shows_something_else_is_a_bad_row(code):
    assert keys(with_torque(9500, code)).verdicts.tolist() == [REFUSED]


@pytest.mark.parametrize(
    ("runs", "torque"),
    [
        (["10", TextBlock(InlineFont(vertAlign="superscript"), "4")], 10_000),
        ([TextBlock(InlineFont(strike=True), "40"), "45"], 45),
        (["2", TextBlock(InlineFont(b=True), "50")], 250),
    ],
)
def test_runs_of_text_are_read_as_they_look(runs, torque):
    assert keys(with_torque(CellRichText(runs))).values["T"] == pytest.approx([torque])


def test_no_cell_of_an_array_formula_that_was_never_computed_is_taken():
    header, rows = ["designation", "F_r", "F_a", "n", "life"], [["308", 3000, None, 1000, 9000]] * 3
    with_zeros = io.BytesIO()
    with xlsxwriter.Workbook(with_zeros) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate([header, *rows]):
            sheet.write_row(number, 0, row)
        sheet.write_array_formula("C2:C3", "{=B2:B3/2}")

    def with_gaps(book):
        book.active["C2"] = ArrayFormula("C2:C3", "=B2:B3/2")

    for data in (with_zeros.getvalue(), workbook([header, *rows], with_gaps)):
        assert run_batch(find("bearing"), data).verdicts.tolist() == [REFUSED, REFUSED, PASSED]


def test_a_formula_that_was_never_computed_is_a_bad_row():
    with xlsxwriter.Workbook(file := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(
            [["designation", "F_r", "F_a", "n", "life"], ["308", 4000, "=B2/2", 100, 900], ["308", 4000, 0, 100, 900]]
        ):
            sheet.write_row(number, 0, row)
    batch = run_batch(find("bearing"), file.getvalue())
    assert list(batch.problems) == [0]
    assert "no saved value" in batch.errors(0, "en")


@pytest.mark.parametrize(
    "cell",
    [
        b'<c r="B2" t="inlineStr"><v>25</v><is><t>25</t></is></c>',
        b'<c r="B2" t="inlineStr"><is><t>25</t></is><v>25</v></c>',
        b'<c r="B2"><v>25</v><is><t>25</t></is></c>',
        b'<c r="B2" t="inlineStr"><is><t>25</t><rPh sb="0" eb="1"><t>7</t></rPh></is></c>',
        b'<c r="B2" t="inlineStr"><is><t>25_x000A_</t></is></c>',
    ],
)
def test_a_value_is_read_once(cell):
    data = with_sheet(with_torque(7), lambda xml: xml.replace(b'<c r="B2" t="n"><v>7</v></c>', cell))
    assert keys(data).values["T"].tolist() == [25]


def test_merged_and_hidden_cells_are_not_passed_over_in_silence():
    def prepare(book):
        book.active.merge_cells("D2:E2")
        book.active.row_dimensions[3].hidden = book.active.column_dimensions["E"].hidden = True

    batch = keys(workbook([HEADER, ["a", 100, 42, 50], ["b", 100, 42, 50, 300]], prepare))
    assert list(batch.problems) == [0]
    assert "Row 2, column E" in batch.errors(0, "en")
    assert notices(batch) == "Hidden rows were calculated too: 3. Hidden columns were used too: E."


@pytest.mark.parametrize("respell", [str.upper, lambda name: name.replace("/", "\\")])
def test_parts_are_found_however_their_names_are_spelt(respell):
    source, file = zipfile.ZipFile(io.BytesIO(with_torque(25))), io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name in source.namelist():
            archive.writestr(respell(name), source.read(name))
    assert keys(file.getvalue()).values["T"].tolist() == [25]


def test_the_results_keep_the_users_columns_and_row_numbers():
    batch = keys(b"Keys\nT,d,order,# mass\n100,42,=A-17,7\n\n200,42,B-2,8")
    rows = list(openpyxl.load_workbook(io.BytesIO(results_file(batch, "xlsx", "en"))).active.values)
    assert [(row[0], *row[-2:]) for row in rows] == [("Row", "order", "mass"), (3, "=A-17", 7), (5, "B-2", 8)]
