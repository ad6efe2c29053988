"""What the sheets show, read back from their DXF. DRIVESHEET_TEST_DRAWINGS=40 draws that many seeded drives."""

import copy
import json
import math
import os
from pathlib import Path

import pytest

from app.calculators import find
from app.drafting.album import Album
from app.drafting.files import render
from app.drafting.paper.hiding import Cover, crossing, visible
from app.drafting.paper.marks import Circle, Dimension, Hatch
from app.drafting.paper.marks import Path as Stroke
from app.drafting.parts.fits import limits, preferred
from app.projects.files import open_content
from app.projects.reducer.design import design
from app.projects.reducer.views import layout_of
from tests.assignments import afresh, assignments
from tests.drafting.drives import assert_drawn
from tests.drafting.read_back import sheets_in

DRIVES = int(os.environ.get("DRIVESHEET_TEST_DRAWINGS", 0))
# A handbook's wheel: 8-B, spanned over 13 teeth.
STAGE = {"z1": 26, "z2": 105, "m_n": 3, "beta": 10.7348, "b1": 68, "b2": 63, "T1": 200, "n1": 300}
STAGE |= {"hardness1": 285, "hardness2": 250}
SHAFT = dict(find("shaft").example)


def stage(typed=None, **changes):
    return {"calculator": "gear-stage", "inputs": STAGE | changes, "drawings": typed or {}}


def drawn(content, lang="en"):
    return {name[3:]: sheet for name, sheet in sheets_in(render(content, lang, "drawings.zip")).items()}


def outcomes(content):
    return {each.plan.key: each for each in Album(open_content(content), "en").drawings()}


def refused(content):
    return {key: each.problems[0].field for key, each in outcomes(content).items() if each.problems}


def changed(content, name, **inputs):
    content = copy.deepcopy(content)
    next(part for part in content["parts"] if part["name"] == name)["inputs"].update(inputs)
    return content


@pytest.fixture(scope="module")
def reducer():
    return design({"T_out": 200, "n_out": 300}).to_json()


@pytest.mark.parametrize("turn", range(DRIVES) or (2, 3))
def test_the_sheets_of_a_seeded_drive_are_sound_and_show_its_sizes(turn):
    lang = ("en", "uk")[(turn + turn // 4) % 2]
    assignment = list(assignments(turn + 1))[turn]
    sheets = assert_drawn(design(assignment, lang).to_json(), lang)
    said = {"en": "no working drawing", "uk": "не мають робочих"}[lang]
    assert (said in sheets["layout"].words) == (assignment["kind"] != "cylindrical")
    assert not any(word in sheet.words for sheet in sheets.values() for word in ("NOT FOR MAKING", "НЕ ДЛЯ"))


def test_a_reducer_of_the_first_release_has_its_drawings():
    content = json.loads(Path(__file__).with_name("released_reducer.json").read_text("utf-8"))
    assert {"layout", "parts-list", "shaft-1-shaft", "gears-1-wheel"} <= set(assert_drawn(content, "en"))


def test_a_wheel_follows_the_handbook():
    wheel = drawn(stage({"wheel.d_bore": 65}), "uk")["wheel"]
    wheel.assert_sound()
    for words in ("10°44′05″", "8-B", "115,345 −0,218 −0,318", "0,063", "235…262 HB", "Ø65H7( +0,03 )*"):
        assert words in wheel.words
    # The hub is 1.6 bores, up to Ra40; the rim is 4 modules under roots of 313.11; GOST 23360 has 18×11 and t₂ = 4.4.
    assert sorted(wheel.sizes("%%c")) == pytest.approx([46, 65, 105, 197, 289, 326.611], abs=1e-3)
    assert (wheel.sizes("JS9"), wheel.sizes("<>{")) == ([18], [69.4])
    rings = 78 * (105**2 - 65**2) + 19 * (289**2 - 105**2 - 6 * 46**2) + 63 * (320.611**2 - 289**2)
    assert f"{7.85e-6 * (math.pi / 4 * rings - 18 * 4.4 * 78):.1f}".replace(".", ",") in wheel.words.split()


def test_a_narrow_helical_gear_is_measured_by_its_chord():
    wheel = drawn(stage(beta=30, b1=20, b2=20, T1=20))["wheel"]
    assert f"{3 * math.pi / 2 * math.cos(math.radians(20)) ** 2:.3f}" in wheel.words
    assert "Constant chord" in wheel.words and wheel.sizes("h8")


def test_a_pinion_too_small_for_a_bore_is_drawn_on_its_shaft():
    pinion = drawn(stage(z1=17))["pinion"]
    pinion.assert_sound()
    assert "cut on the shaft" in pinion.words and not pinion.sizes("H7")


@pytest.mark.parametrize(
    ("name", "value"),
    [("d_bore", 300), ("d_hub", 60), ("d_hub", 400), ("web", 70), ("d_hole", 95), ("rim", 110), ("radius", 40)],
)
def test_a_size_that_does_not_fit_refuses_only_its_sheet(name, value):
    assert refused(stage({"wheel.d_bore": 65, f"wheel.{name}": value})) == {"wheel": f"wheel.{name}"}


def test_a_lone_shaft_gets_seats_and_starred_keyways_from_its_loads():
    shaft = drawn({"calculator": "shaft", "inputs": SHAFT, "drawings": {"shaft.keyway1": 0, "shaft.fit3": "r6"}})[
        "shaft"
    ]
    shaft.assert_sound()
    assert (sorted(shaft.sizes("k6")), shaft.sizes("r6")) == ([35, 40, 40], [42])
    assert [text.endswith("*") for text, size in shaft.dimensions if "N9" in text and size == 12] == [True]
    assert len(shaft.sizes("N9")) == 1


def test_the_sheets_follow_an_edit_and_say_that_a_check_fails(reducer):
    sheets = drawn(changed(reducer, "shaft-2-key-wheel", l=18))
    assert 18 in sheets["shaft-2-shaft"].sizes("H15")
    assert all("NOT FOR MAKING" in sheet.words for name, sheet in sheets.items() if name != "parts-list-2")


def test_the_sheets_say_that_they_rest_on_example_values():
    inputs = {"calculator": "gear-stage", "inputs": STAGE, "example": {"T1": STAGE["T1"]}}
    sheets = drawn({"parts": [{"name": "gears"} | inputs]})
    assert "NOT FOR MAKING. Some inputs are still example values." in sheets["gears-wheel"].words


def test_a_keyways_length_that_stands_outside_it_shares_no_line_with_another_size():
    typed = {"shaft.scale": "1:2", "shaft.keyway1": 28, "shaft.keyway2": 0}
    (page,) = outcomes({"calculator": "shaft", "inputs": SHAFT, "drawings": typed})["shaft"].pages
    lengths = [mark for mark in page.marks if isinstance(mark, Dimension) and not mark.text.turn]
    (slot,) = (each for each in lengths if "H15" in each.pattern)
    assert slot.shelf and [each for each in lengths if each.through[1] == slot.through[1]] == [slot]


def test_a_fault_in_a_project_is_named_by_its_field(reducer):
    assert refused(changed(reducer, "shaft-2-key-wheel", l=200)) == {"shaft-2.shaft": "shaft-2-key-wheel.l"}
    assert refused(changed(reducer, "shaft-2-key-wheel", l=-1)) == {"layout": "shaft-2-key-wheel.l"}
    assert "layout" in refused(changed(reducer, "gears-1", b2=150))


def test_the_layout_has_the_body_typed_for_the_wheel(reducer):
    content = reducer | {"drawings": {"gears-1.wheel.d_hub": 81, "gears-1.wheel.fit": "H8"}}
    assembly = layout_of(afresh(content))
    body = next(item for item in assembly.views[0].items if item.role == "gear")
    assert 40.5 in {round(abs(y - assembly.shafts[1].y), 6) for y, _x in body.rings[0]}
    sheets = drawn(content)
    assert 81 in sheets["gears-1-wheel"].sizes("%%c") and sheets["layout"].sizes("H8/p6")


def test_the_users_words_stay_words():
    words = "50%%d ^J a\\Pb {\\H9;x} \\U+0041 Ёжʼик 漢\n0\nEOF"
    content = stage({"wheel.note_own": words}) | {
        "title": words,
        "title_block": {"code": words, "checked_by": "Ш" * 200},
    }
    wheel = drawn(content)["wheel"]
    wheel.assert_sound()
    assert "50% %d ˆJ a∖Pb {∖H9;x} ∖U+0041 Ёж’ик ? 0 EOF" in wheel.words


def test_deviations_and_rounded_tolerances_are_those_of_the_tables():
    assert (limits(65, "k6"), limits(18, "N9"), limits(600, "h11")) == ((0.021, 0.002), (0, -0.043), None)
    assert [preferred(um) for um in (37.8, 9.5, 100, 1.7)] == [0.03, 0.008, 0.1, 0.0016]


def test_hatching_covers_a_ring_evenly():
    rings = [Circle((0, 0), radius).path.vertices for radius in (50, 20)]
    hatched = 2.5 * sum(math.dist(*line) for line in Hatch(rings).lines)
    assert hatched == pytest.approx(math.pi * (50**2 - 20**2), rel=0.01)


def test_a_body_hides_what_is_behind_it_but_not_what_touches_it():
    square = Cover([Stroke([(0, 0), (2, 0), (2, 2), (0, 2)], closed=True).points])
    assert visible([(-1, 1), (3, 1)], [square]) == [[(-1, 1), (0, 1)], [(2, 1), (3, 1)]]
    assert visible([(-1, 0), (3, 0)], [square]) == [[(-1, 0), (3, 0)]]
    assert crossing(((0, 0), (4, 4)), ((0, 2), (2, 0))) == 0.25
