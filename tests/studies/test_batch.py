import csv
import datetime
import io
import zipfile

import numpy as np
import openpyxl
import pytest

from app.calculators import calculators, find
from app.engine import Refusal
from app.exchange import cells
from app.exchange.csv_file import write_csv
from app.studies.batch import FAILED, PASSED, REFUSED, run_batch
from app.studies.batch_files import results_file, results_for_programs, template_file
from app.web.forms import to_typed
from tests.worked import DESIGNS

KEY = find("key")
CLEAN = "T,d,l,k,hub\n267.4,42,50,3.125,steel\n1250,60,70,4,cast-iron\n"
ROWS = [["T", "d", "l", "k", "hub"], [267.4, 42, 50, 3.125, "steel"], [1250, 60, 70, 4, "cast-iron"]]
# σ = 2000·T / (d·(l − b)·k), with the standard widths of 12 and 18 mm.
SIGMA = [2000 * 267.4 / (42 * 38 * 3.125), 2000 * 1250 / (60 * 52 * 4)]


def run(data, lang="en", calculator=KEY):
    return run_batch(calculator, data.encode() if isinstance(data, str) else data, lang)


def printed(data, lang="en"):
    return "".join(write_csv(results_for_programs(run(data, lang), "en")))


def workbook(rows, prepare=lambda book: None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    prepare(book)
    book.save(file := io.BytesIO())
    return file.getvalue()


def with_sheet(data, change):
    source, file = zipfile.ZipFile(io.BytesIO(data)), io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name in source.namelist():
            archive.writestr(name, change(source.read(name)) if name.endswith("sheet1.xml") else source.read(name))
    return file.getvalue()


def test_a_clean_file():
    batch = run(CLEAN)
    assert batch.values["sigma"] == pytest.approx(SIGMA)
    assert batch.verdicts.tolist() == [PASSED, FAILED]


@pytest.mark.parametrize("lang", ["en", "uk"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251"])
@pytest.mark.parametrize(
    "text",
    [
        "T;d;l;k;hub\r\n267,4;42;50;3,125;сталь\r\n1\u00a0250;60;70;4;чавун\r\n;;;;\r\n",
        'T,d,l,k,hub\r"267,4",42,50,"3,125",steel\r1250,60,70,4,cast-iron',
        'T,d,l,k,hub\n267.4,42,50,3.125,steel\n"1,250",60,70,4,cast iron',
        "sep=;\nШпонки, 2024\n\n t ; D ;L;K;HUB\n\n 267.4 ;42;50;3.125; Steel\n\n1250;60;70;4;CAST-IRON",
        "Т, кН·м\tДіаметр вала, мм\tl (см)\tk\tМатеріал маточини\n"
        "0,2674\t42\t5\t3,125\tсталь\n1,250\t60\t70 мм\t4\tчавун",
        ",hub,k,l,Shaft diameter d [MM],Torque,Note\n,,mm,m,,N·m\n"
        "0,steel,3.125,0.05,42,267.4,x\n1,cast-iron,4,0.07,60,1250",
        "Момент, кН·м;Вал (см)\nT;d;l;k;hub\n0,2674;4,2;50;3,125;steel\n1,25;6;70;4;cast-iron",
        "T,d,l,k,hub,# mass\n267.4,42,50,3.125,steel,7\nT,d,l,k,hub,# mass\n1250,60,70,4,cast-iron,8\n",
    ],
)
def test_the_usual_ways_of_saving_give_the_clean_result(text, encoding, lang):
    assert printed(text.encode(encoding), lang) == printed(CLEAN)


def test_totals_and_notes_are_passed_over_with_a_notice():
    batch = run("name,T,d,supplier\nwheel,100,42,Acme\nРазом,100,42")
    assert batch.designs.titles == ["wheel"]
    assert [notice.render("en")[:14] for notice in batch.designs.notices] == ["The column “su", "Row 3 holds to"]


def test_a_workbook_gives_the_clean_result():
    def prepare(book):
        book.create_sheet("Cover", 0).append(["Keys of the gearbox"])

    assert printed(workbook([["Keys"], [], *([None, *row] for row in ROWS)], prepare)) == printed(CLEAN)


def test_merged_cells_hold_for_every_row():
    rows = [["T", "d", "hub"], [100, 42, "cast-iron"], [200, 42]]
    batch = run(workbook(rows, lambda book: book.active.merge_cells("C2:C3")))
    assert batch.values["sigma_allow"].tolist() == [70, 70]


def test_a_bad_row_is_reported_and_the_others_run():
    batch = run("Keys\nT,d,l\n267.4,42,50\n\nmany,4200,50\n100,42,5\n267,4,42,50\n,42,50\n100,42,\n")
    assert batch.verdicts.tolist() == [PASSED, REFUSED, REFUSED, REFUSED, REFUSED, PASSED]
    assert "Row 5, column A: T: Enter a number" in batch.errors(1, "en")
    assert "Row 5, column B: d: Enter a number" in batch.errors(1, "en")
    assert batch.errors(2, "en").startswith("Row 6, column C: l: The rounded ends take 12 mm")
    assert batch.errors(3, "en").startswith("Row 7, column D: This cell has no heading")
    assert batch.errors(4, "uk") == "Рядок 8, стовпець A: T: Це значення обов’язкове."
    assert np.isnan(batch.values["sigma"][1:5]).all()


@pytest.mark.parametrize(
    "text", ['T,d\n"1,250",42', "T;d\n1.250;42,5", "T;d\n1.250;42", "T;d\n1,250;42.5", "T\td\n1,250\t42"]
)
def test_a_number_that_the_file_does_not_settle_is_a_question(text):
    assert "1250 or 1.25?" in run(text).errors(0, "en")


def test_spoilt_cells_are_reported_and_not_taken_for_empty():
    def prepare(book):
        book.active["C5"].number_format = "0%"

    spoilt = [datetime.date(2024, 5, 12), "=B3+8", "#DIV/0!", 50]
    batch = run(workbook([["T", "d", "l"], *([100, 42, cell] for cell in spoilt)], prepare))
    for index, said in enumerate(["into a date", "no saved value", "#DIV/0!", "“%” measures"]):
        assert batch.errors(index, "en").startswith(f"Row {index + 2}, column C")
        assert said in batch.errors(index, "en")


@pytest.mark.parametrize(
    ("data", "said"),
    [
        ("", "No header"),
        ("1,2\n3,4", "No header"),
        ("T,d\n", "no rows"),
        ("T,d,sigma_alow\n1,42,100", "Did you mean “sigma_allow”"),
        ("T,d,Werkstoff\n1,42,cast iron", "no input “Werkstoff”"),
        ("T,d,Torque\n1,42,2", "in column A already"),
        ("T (kN),d\n1,42", "cannot be converted"),
        ("T,d\nkN,mm\n1,42", "cannot be converted"),
        ("T,d\n100,42\nd,T\n42,100", "Row 3 is another header"),
        ("T,d\n100,42\nT,d,l\n100,42,50", "Row 3 is another header"),
        ('T,d\n"100,42\n100,42', "Row 2 has a quote"),
        (b"PK\x03\x04broken", "damaged"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "Save it as XLSX"),
    ],
)
def test_what_would_spoil_every_row_refuses_the_file(data, said):
    with pytest.raises(Refusal, match=f"^file: .*{said}"):
        run(data)


def test_limits():
    with pytest.raises(Refusal, match="too large"):
        run("T,d\n" + "1,42\n" * (cells.MAX_ROWS + 1))
    with pytest.raises(Refusal, match="too large"):
        run("T,d\n1" + "," * 100_000)
    with pytest.raises(Refusal, match="too large"):
        run(workbook(ROWS, lambda book: book.active.cell(1_000_000, 16_000, 1)))
    with pytest.raises(Refusal, match="different sets"):
        run_batch(KEY, CLEAN.encode(), most_kinds=1)


def test_a_workbook_that_unpacks_to_a_huge_size_is_refused(monkeypatch):
    monkeypatch.setattr(cells, "MAX_UNPACKED_BYTES", 2_000_000)
    with pytest.raises(Refusal, match="unpacks to more than 2 MB"):
        run(with_sheet(workbook(ROWS), lambda xml: xml + b" " * 2_000_000))


def test_a_workbook_may_declare_any_range_but_no_entities():
    assert printed(with_sheet(workbook(ROWS), lambda xml: xml.replace(b"A1:E3", b"A1:XFD1048576"))) == printed(CLEAN)
    with pytest.raises(Refusal, match="damaged"):
        run(with_sheet(workbook(ROWS), lambda xml: b'<!DOCTYPE x [<!ENTITY a "1">]>' + xml[xml.index(b"<worksheet") :]))


@pytest.mark.parametrize("title", ["=1+1", "+A1", "-2+3", "@SUM(A1)", "{=A1}", "<b>&"])
def test_text_never_becomes_a_formula(title):
    batch = run(f"name,T,d\n{title},100,42")
    cell = openpyxl.load_workbook(io.BytesIO(results_file(batch, "xlsx", "en"))).active["B2"]
    assert (cell.value, cell.data_type) == (title, "s")
    written = list(csv.reader(io.StringIO(results_file(batch, "csv", "en").decode())))[1][1]
    assert written.lstrip("'") == title
    assert written[0] not in "=+-@"


def test_result_files_hold_the_numbers_in_the_readers_convention():
    batch = run(CLEAN + "bad,42\n")
    header, *rows = openpyxl.load_workbook(io.BytesIO(results_file(batch, "xlsx", "en"))).active.values
    assert [row[header.index("sigma, MPa")] for row in rows] == [*map(pytest.approx, SIGMA), None]
    assert [row[header.index("Verdict")] for row in rows] == ["Passes", "Fails", "Not calculated"]
    first = next(csv.DictReader(io.StringIO(results_file(batch, "csv", "uk").decode("utf-8-sig")), delimiter=";"))
    assert first["sigma, МПа"].startswith("107,228")


@pytest.mark.parametrize("slug", calculators())
@pytest.mark.parametrize(("kind", "lang", "read_in"), [("csv", "en", "uk"), ("csv", "uk", "en"), ("xlsx", "uk", "en")])
def test_a_template_runs_as_it_comes(slug, kind, lang, read_in):
    calculator = find(slug)
    batch = run(template_file(calculator, kind, lang), read_in, calculator)
    assert not batch.problems, batch.errors(0, "en")
    assert not batch.designs.notices
    assert calculator.inputs.parse(batch.designs.raw(0)) == calculator.inputs.parse(calculator.example)


@pytest.mark.parametrize("slug", calculators())
def test_a_batch_equals_the_single_runs(slug):
    calculator = find(slug)
    designs = [inputs for each, inputs in DESIGNS.values() if each == slug] * 2
    rows = [to_typed(calculator.inputs, inputs, "en") for inputs in designs]
    writer = csv.DictWriter(file := io.StringIO(), dict.fromkeys(path for row in rows for path in row))
    writer.writeheader()
    writer.writerows(rows)
    batch = run(file.getvalue(), calculator=calculator)
    for index, inputs in enumerate(designs):
        sheet = calculator.run(inputs)
        wanted = {name: float(value) for name, value in sheet.values.items() if "." not in name}
        assert {name: batch.values[name][index] for name in wanted} == pytest.approx(wanted, rel=1e-9, abs=1e-9)
        assert (batch.verdicts[index] == FAILED) == (sheet.passed is False)
    assert results_file(batch, "csv", "uk").count(b"\r\n") == len(designs) + 1


def test_the_cells_of_a_table_have_columns_of_their_own():
    header = "length;supports;loads.1.x, m;loads.1.F, кН;loads.2.x;loads.2.F\n"
    batch = run(header + "2000;0 2000;0,5;8\n2000;0 2000;0,5;8;1000;4000\n2000;0 2000;9;8", calculator=find("beam"))
    assert np.abs(batch.values["R_1"][:2]) == pytest.approx([6000, 8000])
    assert batch.errors(2, "en").startswith("Row 4, column C: loads.1.x")


def test_a_value_named_as_a_column_of_the_results_keeps_both():
    own = find("own", "a = 2 [mm]\nerror = 3 * a [mm]\nno = a + 1")
    batch = run("name,a\nfirst,4\nsecond,x\n", calculator=own)
    first, second = csv.DictReader(write_csv(results_for_programs(batch, "en")))
    assert (first["no"], first["value:no"], first["value:error"], first["error"]) == ("1", "5", "12", "")
    assert "Enter a number" in second["error"]
    first, second = csv.DictReader(io.StringIO(results_file(batch, "csv", "en").decode("utf-8-sig")))
    assert (first["Row"], first["no"], first["error, mm"], first["Errors"]) == ("2", "5", "12", "")
