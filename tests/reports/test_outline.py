import re

from app.drawings import figures
from app.engine import _
from app.engine.markup import plain_text
from app.engine.units import ONE
from app.reports.document import Citation
from app.reports.outline.blocks import Paragraph, Picture, Table
from app.reports.outline.report import outline_of
from app.reports.printed import PrintedListing
from tests.reports.samples import chapter, document, example, linked_note, wordy_note


def blocks(report, kind):
    return [block for block in outline_of(report).blocks if isinstance(block, kind)]


def words(row):
    lines = [line for holder in (*row.cells, *row.workings) for line in holder.lines]
    return " | ".join(line.text.replace("\u00a0", " ") for line in lines if line.text)


def row_named(tables, label):
    return next(row for table in tables for row in table.rows if label in words(row))


def cited_row(tables, row):
    number, index = re.search(r"table (\d+\.\d+), row (\d+)", words(row)).groups()
    table = next(table for table in tables if table.caption.startswith(f"Table {number} "))
    return next(row for row in table.rows if words(row).startswith(f"{index} |"))


def test_a_note_numbers_its_sections_tables_and_figures():
    key = chapter("pump-key-wheel", "Key")
    (figure,) = figures(key.sheet, "en")
    extras = [figure, PrintedListing("Sweep", ["l", "σ"], [["50", "105"]])]
    report = document(
        key, chapter("pump-key-pinion", "Other", extras=extras), note=True, overview=[figure], section=3, detail="full"
    )
    assert [heading.text for _index, heading in outline_of(report).headings if heading.level == 1] == [
        "3 Key",
        "4 Other",
        "5 General arrangement",
        "6 General conclusions",
        "References",
    ]
    assert [each.caption.split()[1] for each in blocks(report, Table)] == ["3.1", "3.2", "4.1", "4.2", "4.3", "6.1"]
    assert [each.caption.split()[1] for each in blocks(report, Picture)] == ["3.1", "4.1", "4.2", "5.1"]


def test_a_linked_input_cites_the_row_that_holds_its_source():
    tables = blocks(linked_note(), Table)
    assert words(row_named(tables, "Torque")).endswith(", wheel")
    source = cited_row(tables, row_named(tables, "Torque"))
    assert "T_2" in [plain_text(result.symbol) for working in source.workings for result in working.results]
    diameter = row_named(tables, "Shaft diameter")
    assert words(diameter).endswith("with the opposite sign")
    assert plain_text(cited_row(tables, diameter).cells[2].lines[0].formula) == "b_1"


def test_a_linked_override_cites_its_source_in_place_of_the_user():
    tables = blocks(linked_note(), Table)
    allowed = row_named(tables, "Allowed crushing stress")
    assert words(allowed).endswith("multiplied by 0.5") and "given" not in words(allowed)
    assert "123" in words(cited_row(tables, allowed))


def test_a_linked_cell_of_a_list_cites_its_source():
    shaft = chapter("pump-shaft-output", citations={"supports.2": Citation(0, "d"), "loads.2.x": Citation(0, "l")})
    tables = blocks(document(chapter("pump-key-wheel"), shaft, note=True, detail="full"), Table)
    support, load = [row for table in tables[2:-1] for row in table.rows if "table 1." in words(row)]
    assert "| 159 – table 1.1" in words(support) and words(load).startswith("2 | 276 | table")
    assert "Shaft diameter" in words(cited_row(tables, support))
    assert "Key length" in words(cited_row(tables, load))


def test_a_remark_for_both_gears_is_made_once():
    row = row_named(blocks(document(chapter("pump-gear")), Table), "Brinell")
    assert words(row).count("given") == 1
    assert [result.value for working in row.workings for result in working.results] == ["505", "450"]


def test_a_formula_too_wide_for_its_column_gets_the_whole_width():
    part = chapter("pump-key-wheel")
    d, h = (part.sheet.quantities[name] for name in "dh")
    part.sheet.step("w", _("Torque"), ONE, sum([d / (h + n) for n in range(1, 9)], d) / h)
    row, below = blocks(document(part), Table)[1].rows[-2:]
    assert words(row).endswith("by the formula below") and row.keep_with_next
    (cell,) = below.cells
    (line,) = cell.lines
    assert cell.span == 5 and [plain_text(each)[:4] for each in (line.formula, line.numbers)] == ["(d +", "(42 "]


def test_a_failed_check_is_named_in_the_conclusion_and_the_summary():
    report = document(chapter("pump-key-wheel"), chapter("pump-key-wheel", inputs={"T": 400}), note=True, detail="full")
    said = " ".join(paragraph.text for paragraph in blocks(report, Paragraph))
    assert "“Crushing strength” is not met" in said and "needs a longer key" in said
    assert "1 of 4" in said and "see section 2" in said
    tables = blocks(report, Table)
    (failed,) = [row for row in tables[-1].rows if "is not met" in words(row)]
    assert "| 112 |" in words(failed)  # 2000·400 / (42·38·3.2) = 156.6 MPa against 140.
    assert "Crushing strength" in words(cited_row(tables, failed))


def test_a_narrow_miss_does_not_read_as_a_hundred_per_cent():
    report = document(chapter("pump-key-wheel", inputs={"T": 357.6}), note=True, detail="full")  # The limit is 357.504.
    assert "| 100.03 | is not met" in words(blocks(report, Table)[-1].rows[1])


def test_a_listing_too_wide_for_the_page_comes_in_parts_with_every_column():
    parts = [table for table in blocks(wordy_note("Wide"), Table) if "Temperature 0" in table.headers]
    assert len(parts) > 1 and parts[1].caption == "Продовження таблиці 1.3"
    assert [header for part in parts for header in part.headers[1:]] == [f"Temperature {n}" for n in range(1, 18)]
    assert [number for part in parts for number in part.column_numbers[1:]] == [str(n) for n in range(2, 19)]


def said(report):
    return " ".join(paragraph.text.replace("\u00a0", " ") for paragraph in blocks(report, Paragraph))


def test_a_check_without_a_ratio_has_no_percentage():
    fit = chapter("fit-example", inputs={"wanted_min": 5, "wanted_max": 46})  # Ø50 H7/k6 gives −18 to 23 µm.
    least, most = blocks(document(fit, note=True, detail="full"), Table)[-1].rows[1:]
    assert "| – | is not met" in words(least) and "| 50 | is met" in words(most)


def test_the_text_names_the_inputs_that_were_left_at_their_defaults():
    assert "In rows 4–10 of table 1.1 usual values are taken" in said(document(chapter("key-example")))


def test_the_references_are_works_with_their_full_titles():
    references = said(example("shaft-section", "en")).partition("1. GOST")[2]
    assert references.startswith(" 23360-78. Basic norms") and references.endswith("Tolerances and fits.")
    assert "References" not in [heading.text for _index, heading in outline_of(example("speed-box", "en")).headings]


def test_the_conclusion_names_what_was_chosen():
    assert "– designation: Key 12×8×50 GOST 23360-78;" in said(example("key", "en"))


def test_a_list_of_inputs_names_the_symbols_of_its_columns():
    route = blocks(example("allowance", "en"), Table)[1]
    assert [plain_text(cell.lines[1].formula) for cell in route.head.cells[1:]] == ["Rz", "h", "ρ", "ε", "T"]


def test_a_fillet_radius_is_listed_even_if_only_the_picture_uses_it():
    section = chapter("shaft-section-example", inputs={"notch": "fillet", "D": 50, "r": 2, "K_sigma": 2, "K_tau": 1.5})
    assert words(row_named(blocks(document(section), Table), "Fillet radius")).endswith("| 2")
