"""The three levels of detail, merged parts and the author's voice."""

import re

import pytest

from app.calculators import calculators
from app.engine import Quantity, _
from app.engine.functions import ceil, maximum, minimum
from app.engine.markup import Fenced, Script, Token, plain_text
from app.engine.notation import Writer
from app.engine.units import ONE
from app.locale import LANGUAGES
from app.reports.compose import compose
from app.reports.extremes import decided
from app.reports.outline.blocks import Heading, Table
from app.reports.outline.merged import column_keys
from app.reports.outline.report import outline_of
from app.reports.voice import addresses_reader, as_requirement, impersonal
from tests.reports.samples import chapter, document, lines_of, part, text_of
from tests.rework import assert_bound_is_taken, assert_gives, read_value
from tests.worked import DESIGNS


def note(*parts, lang="en", revision=None, **block):
    return outline_of(compose({"parts": list(parts), "title_block": block, "revision": revision}, lang))


def tables(outline):
    return [block for block in outline.blocks if isinstance(block, Table)]


def values(outline, label):
    row = next(
        row for table in tables(outline) for row in table.rows if row.workings and label in row.cells[1].lines[0].text
    )
    return [[each.value, *each.others] for working in row.workings for each in working.results]


def two_keys(**block):
    first = part("pump-key-wheel", "a", "Keys", "Key A", "Both are standard.")
    return note(first, part("pump-key-wheel", "b", "Keys", "Key B", "Both are standard.", T=400), **block)


@pytest.mark.parametrize("detail", ["standard", "full"])
def test_like_parts_of_a_chapter_share_a_table_with_a_value_each(detail):
    outline = two_keys(detail=detail)
    inputs, calculation, *_summary = tables(outline)
    assert inputs.headers[-2:] == calculation.headers[-2:] == ["A", "B"]
    assert values(outline, "Crushing stress") == [["104.7", "156.6"]]  # 2000·T / (42·38·3.2).
    said = text_of(outline)
    assert said.count("Both are standard.") == 1
    assert "Key B. The condition “Crushing strength” is not met" in said and "Key A. The condition" not in said


def test_parts_of_other_chapters_or_of_none_stay_apart():
    outline = note(part("pump-key-wheel", "a", "One"), part("pump-key-wheel", "b", "Two"), part("pump-key-wheel", "c"))
    assert [table.headers[-1] for table in tables(outline)[:6]] == ["Value", "Numerical value"] * 3


def test_a_chapter_has_a_subsection_for_each_kind_and_may_hold_prose():
    outline = note(
        {"name": "why", "chapter": "Shaft", "text": "It carries {{a.T}}, and {{nobody.T}}."},
        part("pump-bearing-a", "A", "Shaft", "Bearing A"),
        part("pump-key-wheel", "a", "Shaft", "Wheel key"),
        part("pump-bearing-b", "B", "Shaft", "Bearing B"),
    )
    headings = [block for block in outline.blocks if isinstance(block, Heading)]
    assert [each.number for each in headings] == ["1", "1.1", "1.2", "2", ""]
    assert (headings[0].title, headings[2].title) == ("Shaft", "Wheel key")
    assert "It carries 267.4 N·m, and {{nobody.T}}." in text_of(outline)


@pytest.mark.parametrize(
    ("titles", "keys"),
    [
        (["Section I–I", "Section II–II"], ["I–I", "II–II"]),
        (["Bearing A of the shaft", "Bearing B of the shaft"], ["A", "B"]),
        (["Key", "Key"], ["I", "II"]),
        (["Intermediate shaft", "Input shaft"], ["I", "II"]),
        (["Intermediate shaft: section II", "Input shaft: section I"], ["1", "2"]),
    ],
)
def test_columns_are_headed_by_what_tells_the_titles_apart(titles, keys):
    assert column_keys(titles) == keys


def test_a_case_is_full_and_a_project_standard_unless_asked():
    case = {"calculator": "key", "inputs": {"T": 100, "d": 40}}
    project = {"parts": [case | {"name": "a"}]}
    asked = project | {"title_block": {"detail": "brief"}}
    assert [compose(each, "en").level for each in (case, project, asked)] == ["full", "standard", "brief"]


def symbols_in(node):
    """Those of values: a letter with its index, or either in square brackets."""
    if isinstance(node, Fenced) and node.left == "[":
        return {plain_text(node)}
    if isinstance(node, Script) and node.sub is not None:
        return {plain_text(node._replace(sup=None))} | symbols_in(node.sup)
    if isinstance(node, Token):
        return {node.text} - {"π", "e"} if node.kind == "name" else set()
    return set().union(*map(symbols_in, node)) if isinstance(node, tuple) else set()


@pytest.mark.parametrize("design", DESIGNS)
def test_a_standard_note_reworks_and_gives_every_symbols_value_and_every_check(design):
    calculation = chapter(design)
    outline = outline_of(document(calculation, detail="standard"))
    rows = [row for table in tables(outline) for row in table.rows]
    known = {plain_text(each.symbol) for row in rows for working in row.workings for each in working.results}
    known |= {plain_text(each) for table in tables(outline) for each in table.symbols if each}
    for line in (
        line for row in rows for cell in row.cells for line in cell.lines if line.formula and not line.numbers
    ):
        text = plain_text(line.formula)
        known |= set() if re.search("[<>≤≥]", text) else {text.partition(" = ")[0]}
    for line in (line for line in lines_of(outline) if line.symbol):
        # A list's column has one symbol, to which a formula adds the row's number.
        unknown = {each for each in symbols_in(line.formula) - known if re.sub(r"[_ ]?\d+$", "", each) not in known}
        assert not unknown, plain_text(line.formula)
    for working in (working for row in rows for working in row.workings if len(working.results) == 1):
        for line in (line for line in working.lines if line.symbol):
            numbers, value = plain_text(line.numbers or line.formula), read_value(working.results[0].value)
            if re.search(" [<>] ", numbers):
                assert_bound_is_taken(numbers, value)
            elif line.numbers or not re.search("[A-Za-zΑ-ω]", numbers):
                assert_gives(numbers, value)
    said = text_of(outline)
    assert all(check.label.render("en") in said for check in calculation.sheet.checks)


def test_full_keeps_the_zeros_and_idle_factors_that_standard_leaves_out():
    spur = chapter("pump-gear", inputs={"beta": 0, "x1": 0, "x2": 0, "a_w": 156})
    full, standard = (outline_of(document(spur, detail=each)) for each in ("full", "standard"))
    assert values(full, "Axial force") == [["0"]]
    assert sum(len(working.results) for table in tables(full) for row in table.rows for working in row.workings) == len(
        spur.sheet.steps
    )
    assert "Axial force" not in text_of(standard) and "Profile shift" not in text_of(standard)
    rows = [row for table in tables(standard) for row in table.rows if row.workings]
    assert not any({each.value for working in row.workings for each in working.results} == {"0"} for row in rows)


def test_a_formula_of_both_gears_is_written_once_and_a_bound_is_taken_in_words():
    said = text_of(outline_of(document(chapter("pump-gear"), lang="uk")))
    assert "N_K1 = 60·n_1·L_h = 60·3727,27·2240\nN_K2 = 60·1000·2240" in said
    assert re.search(r"K_HL1 = .* < 1\nприйнято 1\n", said) and "min(max" not in said


def test_brief_holds_inputs_results_and_checks_without_formulas():
    outline = two_keys(detail="brief")
    table, _unchecked = tables(outline)
    said = text_of(outline)
    assert "torque, N·m: 267.4 / 400" in said and "104.7 < 140" in said and "156.6 > 140" in said
    assert "is not met" in said and not any(row.workings for row in table.rows)


@pytest.mark.parametrize("detail", ["brief", "standard", "full"])
def test_a_report_says_what_was_not_checked(detail):
    ways = [each.render("en") for each in chapter("pump-key-wheel").sheet.unchecked]
    for outline in (two_keys(detail=detail), outline_of(document(chapter("pump-key-wheel"), detail=detail))):
        assert ways and all(text_of(outline).count(way) == 1 for way in ways)


def test_the_mark_of_an_unconfirmed_value_is_explained_once():
    said = text_of(note(part("shaft-section-example", "a"), part("shaft-section-example", "b")))
    assert said.count("The sign * marks") == 1 and said.count("*") > 4


@pytest.mark.parametrize("lang", LANGUAGES)
@pytest.mark.parametrize("slug", calculators())
def test_no_report_addresses_its_reader(slug, lang):
    said = text_of(outline_of(document(chapter(f"{slug}-example"), lang=lang)))
    assert not re.search(r"\buser|\byour?\b|користувач|замовчуванням|п/п", said)
    assert lang == "en" or not addresses_reader(said, lang)


@pytest.mark.parametrize(
    ("lang", "advice", "required"),
    [
        ("en", "Lengthen the key, or take two.", "It is necessary to lengthen the key, or take two."),
        ("en", "The rod buckles. Check your inputs.", "The rod buckles."),
        (
            "uk",
            "Зубці підрізано. Збільште модуль або візьміть сталь.",
            "Зубці підрізано. Потрібно збільшити модуль або взяти сталь.",
        ),
        ("uk", "Подивіться на рисунок.", ""),
    ],
)
def test_advice_becomes_a_requirement(lang, advice, required):
    assert as_requirement(advice, lang) == required


def test_a_warning_keeps_its_finding_and_loses_its_advice():
    assert impersonal("Паз нестандартний. Якщо ваш паз інший, задайте його глибину.", "uk") == "Паз нестандартний."
    assert impersonal("The face is too wide, so narrow it.", "en") == "The face is too wide."


def test_the_title_page_holds_the_title_block_and_the_revision():
    block = {
        "department": "Кафедра",
        "discipline": "Деталі машин",
        "group": "М-21",
        "variant": "7",
        "city": "Київ",
        "year": "2026",
    }
    front = note(
        part("key-example", "a"), lang="uk", revision={"number": 3, "saved": "2026-12-24T10:00"}, **block
    ).front
    assert (front.department, front.subject) == ("Кафедра", ["з дисципліни «Деталі машин»", "Варіант 7"])
    assert front.imprint == ["Редакція 3 від 24.12.2026", "Київ – 2026"] and "М-21" in front.signatures[0][0]


@pytest.mark.parametrize(
    ("revision", "named"), [({"number": 2, "saved": "2026-01-05"}, True), ({"number": "x"}, False), (7, False)]
)
def test_a_saved_case_names_its_revision(revision, named):
    said = text_of(
        outline_of(compose({"calculator": "key", "inputs": {"T": 100, "d": 40}, "revision": revision}, "en"))
    )
    assert ("Revision 2, saved on 2026-01-05." in said) == named and ("Revision" in said) == named


@pytest.mark.parametrize("detail", ["brief", "standard", "full"])
def test_example_numbers_give_no_verdict(detail):
    calculation = chapter("pump-key-wheel")
    calculation.sheet.provisional = True
    said = text_of(outline_of(document(calculation, note=True, detail=detail)))
    assert "no conclusion is drawn" in said and "are met" not in said


@pytest.mark.parametrize("detail", ["standard", "full"])
@pytest.mark.parametrize(
    "slug", ["gear-stage", "gear-sizing", "bevel-stage", "housing", "bearing-pair", "key", "speed-box"]
)
def test_the_least_or_the_greatest_is_written_as_the_one_that_decides(slug, detail):
    assert not re.search(r"(min|max)\(", text_of(outline_of(document(chapter(f"{slug}-example"), detail=detail))))


def test_a_value_that_decides_comes_with_its_comparison():
    a, b = Quantity("a", "a", ONE, 2.0), Quantity("b", "b", ONE, 3.0)
    for expression, written, reason in ((minimum(2 * a, b), "b", "2·a > b"), (maximum(2 * a, b), "2·a", "2·a ≥ b")):
        branch, writer = decided(expression), Writer("en")
        assert plain_text(writer.write(branch)) == written
        assert [plain_text(writer.compare(each)) for each in branch.reasons] == [reason]


def test_the_greatest_of_three_is_written_with_the_others_under_it():
    calculation = chapter("pump-key-wheel")  # A key 12×8×50 on a shaft of 42 mm.
    b, h, d = (calculation.sheet.quantities[name] for name in "bhd")
    calculation.sheet.step("s", _("Torque"), ONE, maximum(h, 4 * b, d))
    calculation.sheet.step("t", _("Designation"), ONE, ceil(minimum(d / 5, b)))
    calculation.sheet.step("v", _("Calculation"), ONE, minimum(h + 1, b))
    said = text_of(outline_of(document(calculation)))
    assert "s = 4·b = 4·12\nthe greatest of h = 8; 4·b = 48; d = 42\n" in said
    assert "v = h + 1 = 8 + 1\nsince v = 9 ≤ b = 12" in said
    assert said.count("rounding up is written") == 1


def test_a_typed_size_is_adopted_and_a_typed_stress_is_given():
    outline = outline_of(document(chapter("key-example", inputs={"b": 14, "h": 9, "sigma_allow": 111})))
    rows = [row for table in tables(outline) for row in table.rows if row.workings]
    remarks = {row.cells[1].lines[0].text: row.workings[0].lines[0].text for row in rows}
    assert (remarks["Key width, mm"], remarks["Allowed crushing stress, MPa"]) == ("adopted", "given")


def test_a_value_that_differs_between_the_columns_names_them():
    said = text_of(note(section("A", d=40), section("B", d=50), section("C", d=40, M=50)))
    assert "q = 777.6 (A, C); 1304 (B) mm³" in said  # b·h·(2d − h)² / 16d, for keys 12×8 and 14×9.


def section(name, **inputs):
    loads = {"d": 40, "M": 100, "T": 200, "steel": "45", "notch": "keyway"} | inputs
    return {
        "name": name,
        "title": f"Section {name}",
        "chapter": "Shaft",
        "calculator": "shaft-section",
        "inputs": loads,
    }


def test_an_axle_has_no_factors_of_torsion():
    assert "in torsion" in text_of(note(section("A")))
    assert "in torsion" not in text_of(note(section("A", T=0)))


def test_numbers_are_not_put_in_for_a_part_that_gives_zeros_unless_it_fails():
    assert "formulas for column A" in text_of(note(section("A"), section("B", M=0, T=350)))
    assert "formulas for column B" in text_of(note(section("A"), section("B", M=0, T=3500)))


def test_the_text_says_whose_numbers_stand_in_a_formula_that_only_other_columns_share():
    keyed = section("A"), section("B")
    assert "for column C." in text_of(note(*keyed, section("C", M=300)))
    assert "for column C, or else for the first" in text_of(note(*keyed, section("C", M=400, notch="press-fit")))


def test_a_factor_taken_from_the_next_column_is_not_called_given():
    said = text_of(note(section("A"), section("B", K_sigma={"from": "A.K_sigma"})))
    assert "from column A" in said and "B: given" not in said


def test_a_typed_list_of_own_formulas_stands_before_the_formulas_that_use_it():
    case = {"calculator": "own", "method": "m = 2; 3; 5\ntotal = sum(m)", "inputs": {}}
    listed, worked = tables(outline_of(compose(case, "en")))[:2]
    assert len(listed.rows) == 3 and worked.rows[0].workings[0].results[0].value == "10"
