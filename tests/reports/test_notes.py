"""Whole notes: their length, and that their words follow their numbers."""

import copy
import re
from functools import cache

import pytest

from app.locale import LANGUAGES
from app.projects.examples import EXAMPLES
from app.projects.reducer.design import design
from app.projects.reducer.duty import CONVEYOR
from app.reports.compose import compose
from app.reports.outline.blocks import Heading, Paragraph
from app.reports.outline.report import outline_of
from app.reports.pdf.markup import pages_of
from app.reports.pdf.pictures import with_pictures_fitted
from app.reports.pdf.rows import Setter
from app.reports.voice import addresses_reader
from tests.needs import need_pango
from tests.reports.samples import assert_cells_hold_their_words, text_of

DUTIES = {
    "one": {"T_out": 200, "n_out": 300},
    "two": {"T_out": 850, "n_out": 72},
    "belt": CONVEYOR,
    "worm": CONVEYOR | {"kind": "worm", "before": "coupling"},
}


@cache
def project(name, lang):
    if name in DUTIES:
        return design(DUTIES[name], lang).to_json()
    pump = EXAMPLES["pump"].project(lang)
    kinds = ("gear", "impeller", "shaft", "bearing", "key")
    return pump | {"parts": [part for part in pump["parts"] if part.get("calculator", "").startswith(kinds)]}


@cache
def planned(name, detail="standard"):
    """In Ukrainian, the longer of the two."""
    setter = Setter("uk")
    outline = outline_of(compose(project(name, "uk") | {"title_block": {"detail": detail}}, "uk"))
    return with_pictures_fitted(outline, setter=setter), setter


@pytest.mark.parametrize(
    ("name", "detail", "most"),
    [
        ("one", "standard", 40),
        ("two", "standard", 60),
        ("two", "brief", 12),
        ("belt", "standard", 50),
        ("worm", "standard", 40),
        ("pump", "standard", 40),
    ],
)
def test_a_note_has_the_length_of_a_thesis(name, detail, most):
    """The next test holds the plan to the real pages."""
    outline, setter = planned(name, detail)
    assert outline.page_count <= most
    assert_cells_hold_their_words(outline, setter)
    assert not addresses_reader(text_of(outline), "uk")


def share_filled(page):
    """Down to its last line or row. A block that goes on to the next page is stretched to this one's foot."""
    ends = (box for box in page.descendants() if type(box).__name__ in ("LineBox", "TableRowBox"))
    return max((box.position_y + box.height - page.content_box_y() for box in ends), default=0) / page.height


def test_the_pages_are_as_planned_and_none_is_nearly_empty():
    need_pango()
    from app.reports.pdf.writer import lay_out

    outline, setter = planned("one")
    pages = [page._page_box for page in lay_out(pages_of(outline, setter)).pages]
    filled = [share_filled(page) for page in pages]
    assert len(pages) == outline.page_count
    assert min(filled[2:-2]) > 0.6 and min(filled[-2:]) > 0.25


@pytest.mark.parametrize("lang", LANGUAGES)
def test_after_the_load_changes_the_words_hold_no_old_number(lang):
    before = project("one", lang)
    after = copy.deepcopy(before)
    (duty,) = [part for part in after["parts"] if part.get("inputs", {}).get("T_out") == 200]
    duty["inputs"]["T_out"] = 437
    old, new = compose(before, lang), compose(after, lang)
    stale = set()
    for was, now in zip(old.chapters, new.chapters, strict=True):
        stale |= {each.render(lang) for name, each in was.sheet.quantities.items() if name in now.sheet.quantities}
    stale -= {each.render(lang) for chapter in new.chapters for each in chapter.sheet.quantities.values()}

    def numbers(document):
        said = " ".join(each.text for each in outline_of(document).blocks if isinstance(each, Paragraph | Heading))
        return set(re.findall(r"(\d+(?:[.,]\d+)?)\s(?:mm|мм|N|Н|kW|кВт|MPa|МПа)", said))

    assert len(numbers(old) & stale) >= 3
    assert not numbers(new) & stale
    assert ("не виконується" if lang == "uk" else "is not met") in text_of(outline_of(new))


def test_a_linked_value_cites_the_row_that_prints_it():
    said = text_of(planned("belt")[0])
    assert not re.search(r"розділ\s\d|min\(|max\(", said)


def test_a_stage_does_not_work_out_again_what_the_kinematics_gave():
    said = text_of(planned("worm")[0])
    assert "u_2 = " in said and "n_3 = " in said
    assert not re.search(r"^(?:u = z_2/z_1|n_2 = n_1/u) ", said, re.MULTILINE)


def test_no_formula_is_worked_with_zeros_that_stand_in_an_earlier_row():
    assert "0^2 + 0^2" not in text_of(planned("worm")[0])
