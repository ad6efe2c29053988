"""A designed drive after edits: what fails, what designing again keeps, and its schemes side by side."""

import copy
import io
import json
import re
import zipfile

import pytest

from app.engine import Refusal
from app.projects import editing
from app.projects.evaluation import evaluate
from app.projects.fixes import fixes_of, with_change
from app.projects.memory import Memory
from app.projects.project import Project
from app.projects.prose import fill
from app.projects.reducer.again import design_again
from app.projects.reducer.arrangement import arrangement
from app.projects.reducer.comparison import compare
from app.projects.reducer.design import design
from app.projects.reducer.duty import CONVEYOR
from app.projects.reducer.locks import sizes_of
from app.reports.render import render
from app.web.project_form import project_typed
from tests.assignments import afresh, assert_sound
from tests.pages import parsed

HEAVIER = CONVEYOR | {"F": 7000}
WORM = CONVEYOR | {"kind": "worm", "before": "coupling"}
BEVEL = CONVEYOR | {"kind": "bevel", "after": "chain"}


@pytest.fixture(scope="module")
def contents():
    return {each.get("kind", "cylindrical"): design(each).to_json() for each in (CONVEYOR, WORM, BEVEL)}


@pytest.fixture
def content(contents):
    return copy.deepcopy(contents["cylindrical"])


def part_of(content, name):
    return next(part for part in content["parts"] if part["name"] == name)


def failed(evaluation):
    assert evaluation.complete, [each.errors for each in evaluation.outcomes.values()]
    return {
        f"{name}.{check.name}"
        for name, sheet in evaluation.sheets.items()
        for check in sheet.checks
        if not check.passed
    }


def step(number, **sizes):
    return lambda inputs: inputs["segments"][number].update(sizes)


@pytest.mark.parametrize(
    ("kind", "name", "change", "check"),
    [
        ("cylindrical", "duty", lambda inputs: inputs.update(v=1.4), "kinematics.speed"),
        ("cylindrical", "duty", lambda inputs: inputs.update(F=6000), "kinematics.motor"),
        ("cylindrical", "sizing-1", lambda inputs: inputs.update(b1=165, b2=160), "shaft-1.clearance"),
        ("cylindrical", "sizing-1", lambda inputs: inputs.update(z1=28, z2=129), "gears-1.kinematics"),
        ("cylindrical", "shaft-2", step(-1, length=200), "shaft-2.assembly"),
        ("cylindrical", "shaft-2", step(-1, d=60), "shaft-2.assembly"),
        ("cylindrical", "shaft-2", step(1, d=65), "shaft-2.assembly"),
        ("cylindrical", "shaft-2-key-end", lambda inputs: inputs.update(l=180), "shaft-2.assembly"),
        ("cylindrical", "housing", lambda inputs: inputs.update(width=70, gap_floor=150), "housing.assembly"),
        ("cylindrical", "shaft-1", step(4, d=17), "shaft-1.other_places"),
        ("cylindrical", "belt", lambda inputs: inputs.update(z=9), "shaft-1.assembly"),
        ("worm", "gears-1", lambda inputs: inputs.update(span=100), "gears-1.span"),
        ("worm", "gears-1", lambda inputs: inputs.update(f=0.06), "gears-1.losses"),
        ("worm", "shaft-1", step(4, d=18), "gears-1.stepped"),
        ("bevel", "shaft-1", step(1, d=60), "shaft-1.assembly"),
    ],
)
def test_an_edit_that_breaks_the_drive_fails_a_check(contents, kind, name, change, check):
    content = copy.deepcopy(contents[kind])
    change(part_of(content, name)["inputs"])
    evaluation = afresh(content)
    assert check in failed(evaluation)
    assert not evaluation.passed


@pytest.mark.parametrize("load", [{"T_out": 800}, {"power_out": 5}, {"T_out": 800, "n_out": 57, "v": None, "D": None}])
def test_the_load_may_be_given_another_way_without_breaking_a_link(content, load):
    part_of(content, "duty")["inputs"] |= {"F": None} | load
    evaluation = afresh(content)
    assert evaluation.passed
    assert design_again(evaluation).evaluation.passed


def test_spur_teeth_made_helical_must_push_on_their_shafts():
    content = design(CONVEYOR | {"teeth": "spur"}).to_json()
    sizing = part_of(content, "sizing-1")["inputs"]
    sizing |= {"beta0": 10, "a_w": sizing["a_w"] + 4}
    assert "shaft-2.assembly" in failed(afresh(content))


def test_the_life_is_a_row_with_its_formula(content):
    duty = afresh(content).sheets["duty"]
    assert duty["life"] == 5 * 365 * 2 * 8
    assert duty.steps["life"].expression is not None


def test_generated_words_hold_no_number_and_every_live_value_is_known(contents):
    for content in contents.values():
        sheets = afresh(content).sheets
        for text in [
            content["title"],
            content["text"],
            *(p.get(key, "") for p in content["parts"] for key in ("title", "text", "chapter")),
        ]:
            assert not re.search(r"\d", re.sub(r"\{\{.*?\}\}", "", text)), text
            assert "{{" not in fill(text, sheets, "en")


def test_a_changed_load_leaves_no_old_number_in_the_note(content):
    def note():
        with zipfile.ZipFile(io.BytesIO(render(content, "en", "docx"))) as file:
            return re.sub("<[^>]+>", "|", file.read("word/document.xml").decode())

    cited = {"duty": "T_out power_out", "kinematics": "P_1 T_2 T_3", "belt": "F_shaft", "sizing-1": "a_w_min"}
    cited |= {"shaft-1": "d_min R_1", "shaft-2": "d_min R_2", "gears-1": "F_t sigma_H"}
    sheets = afresh(content).sheets
    old = [sheets[part].quantities[name].render("en") for part, names in cited.items() for name in names.split()]
    patterns = [rf"(?<![\d.]){re.escape(number)}(?![\d.])" for number in old]
    before = note()
    part_of(content, "duty")["inputs"]["F"] = 6731
    after = note()
    assert all(re.search(pattern, before) for pattern in patterns)
    assert not [pattern for pattern in patterns if re.search(pattern, after)]
    assert "The design must be changed" in after


def test_chapters_follow_the_work(contents):
    assert list(dict.fromkeys(part["chapter"] for part in contents["bevel"]["parts"])) == [
        *("Assignment and motor", "Kinematics of the drive", "V-belt drive", "Bevel gear pair", "Chain drive"),
        *("Input shaft", "Output shaft", "Life of the bearings", "Keyed joints", "Housing and lubrication"),
    ]


def test_the_same_assignment_changes_nothing(content):
    evaluation, changes = design_again(afresh(content))
    assert (evaluation.project.to_json(), changes) == (content, [])


def test_defaults_that_the_form_writes_down_are_no_change(content):
    part_of(content, "duty")["inputs"] |= {"series": "4A", "synchronous": "auto"}
    assert design_again(afresh(content)).changes == []


def test_designing_again_keeps_what_is_the_users(content):
    content |= {"title": "Mine", "title_block": {"developed_by": "Koval"}}
    part_of(content, "duty")["inputs"]["F"] = 7000
    part_of(content, "belt")["text"] = "My belt pulls with {{belt.F_shaft}}."
    own = {"name": "drum-key", "calculator": "key", "inputs": {"T": {"from": "duty.T_out"}, "d": 90}}
    content["parts"].insert(3, own)
    project = Project.parse(content)
    project = editing.renamed(editing.renamed(project, 0, "task"), 2, "duty")
    assert not evaluate(project).passed

    evaluation, changes = design_again(evaluate(project))
    new = evaluation.project
    assert evaluation.passed
    assert (new.title, new.title_block, new.assignment["F"]) == ("Mine", project.title_block, 7000)
    assert [part.name for part in new.parts[:4]] == ["task", "kinematics", "duty", "drum-key"]
    assert new.parts[2].text == "My belt pulls with {{duty.F_shaft}}."
    assert "{{task.T_out}}" in new.parts[0].text
    assert evaluation.sheets["drum-key"]["T"] == pytest.approx(7000 * 0.2)
    motor = next(each for each in changes if each.part.name == "task")
    assert (motor.before, motor.after) == ("4A132M6", "4A160S6")
    assert design_again(evaluation).evaluation.project == new


def test_a_paragraph_outlives_its_part(content):
    part_of(content, "belt")["text"] = "Why a belt."
    evaluation, changes = design_again(afresh(content), WORM)
    assert_sound(evaluation, WORM)
    assert evaluation.outcomes["belt"].part.is_prose
    assert evaluation.project.title == "Conveyor drive: worm reducer"
    assert {"belt", "coupling-in"} <= {each.part.name for each in changes}
    chapters = [part.chapter for part in evaluation.project.parts]
    assert chapters == sorted(chapters, key=chapters.index)


@pytest.mark.parametrize("kind", ["cylindrical", "worm", "bevel"])
def test_a_lighter_load_keeps_every_locked_size(contents, kind):
    old = afresh(contents[kind])
    sizes = sizes_of(old)
    new = design_again(old, old.project.assignment | {"F": 3000}, list(sizes)).evaluation
    assert new.passed
    assert {key: size.value for key, size in sizes_of(new).items()} == {key: size.value for key, size in sizes.items()}
    assert set(Project.parse(json.loads(json.dumps(new.project.to_json()))).locked) == set(sizes)


def test_a_size_typed_by_hand_is_built_around(content):
    part_of(content, "sizing-1")["inputs"]["a_w"] = 236
    part_of(content, "shaft-1")["inputs"]["segments"][1]["d"] = 55
    part_of(content, "shaft-1")["inputs"]["segments"][-1]["d"] = 55
    old = afresh(content)
    assert not old.passed
    new = design_again(old, HEAVIER, ["sizing-1.a_w", "shaft-1.seat"]).evaluation
    assert_sound(new, HEAVIER)
    assert (new.sheets["gears-1"]["a_w"], new.sheets["shaft-1"]["d_seat1"]) == (236, 55)


@pytest.mark.parametrize("key", ["duty.motor", "shaft-2.end", "sizing-1.a_w"])
def test_a_lock_that_stands_in_the_way_is_named(content, key):
    old = afresh(content)
    with pytest.raises(Refusal) as refused:
        design_again(old, CONVEYOR | {"F": 12_000}, ["belt.section", key][::-1])
    ((field, message),) = refused.value.problems
    assert field == "locked"
    assert sizes_of(old)[key].label.render("en") in message.render("en")


def test_a_locked_end_that_is_too_weak_ends_the_search():
    duty = {"kind": "bevel-cylindrical", "before": "v-belt", "n_out": 15.11, "power_out": 0.04, "teeth": "spur"}
    with pytest.raises(Refusal, match="locked"):
        design_again(afresh(design(duty).to_json()), duty | {"power_out": 0.1}, ["shaft-3.end"])


def test_each_compared_scheme_is_what_its_inputs_design():
    found = compare({"T_out": 120, "n_out": 250, "kind": "worm", "F_in": 300})
    assert {each.scheme.kind for each in found} == {"cylindrical", "bevel", "bevel-cylindrical", "worm"}
    assert [each.mass for each in found] == sorted(each.mass for each in found)
    for each in {each.scheme.kind: each for each in found}.values():
        evaluation = afresh(design(each.inputs).to_json())
        assert_sound(evaluation, each.inputs)
        assert evaluation.sheets["duty"].data["motor"] == each.motor.designation
        assert evaluation.sheets["kinematics"]["eta_total"] == pytest.approx(each.efficiency)


def test_a_nut_must_pass_over_the_step_under_the_seal(contents):
    content = copy.deepcopy(contents["bevel"])
    seal, thread = part_of(content, "shaft-1")["inputs"]["segments"][1:3]
    thread["d"] = seal["d"] + 1
    (check,) = (each for each in afresh(content).sheets["shaft-1"].checks if each.name == "assembly")
    assert "nut cannot be put on" in check.advice.render("en")


@pytest.mark.parametrize(
    ("kind", "duty", "name"),
    [
        ("cylindrical", {"F": 6000}, "kinematics"),
        ("worm", {"F": 6500}, "kinematics"),
        ("cylindrical", {"years": 25}, "shaft-1-bearing"),
        ("worm", {"years": 12}, "shaft-1-bearing"),
        ("bevel", {"years": 20}, "shaft-1-bearing"),
    ],
)
def test_an_overloaded_motor_or_bearing_gets_a_fix_that_spoils_nothing(contents, kind, duty, name):
    before = evaluate(with_change(Project.parse(contents[kind]), "duty", duty))
    failing = next(each for each, sheet in before.sheets.items() if each.startswith(name) and not sheet.passed)
    found = fixes_of(before, failing, Memory(20_000))[0]
    after = afresh(with_change(before.project, found.part.name, json.loads(json.dumps(found.fix.change))).to_json())
    assert after.sheets[failing].passed
    assert failed(after) < failed(before)
    assert all(after.sheets["duty"][each] == value for each, value in duty.items())
    assert all(f"«{each.title}»" in found.label("uk", elsewhere=False) for each in found.along)
    if name != "kinematics":
        assert _inner_gap(arrangement(after)[0]) == pytest.approx(_inner_gap(arrangement(before)[0]), abs=0.1)


def _inner_gap(shaft):
    """From the first gear to the nearest face of a bearing."""
    return min(abs(each.box.x - shaft.gears[0].x) - each.box.length / 2 for each in shaft.supports)


def test_a_housing_made_to_its_proportions_is_not_the_weakest_part(client, content):
    evaluation = afresh(content)
    assert evaluation.sheets["housing"].utilisation > 0.99
    page = parsed(client.post("/project", data=project_typed(content, "en")))
    shown = {
        row.get("data-part"): row.xpath("string(.//*[contains(@class, 'share')])")
        for row in page.xpath("//tr[@data-part]")
    }
    shares = {name: int(found[0]) for name, text in shown.items() if (found := re.findall(r"\d+", text))}
    assert "housing" not in shares
    assert shares[evaluation.weakest.part.name] == max(shares.values())


@pytest.mark.parametrize(("load", "first"), [({}, "F"), ({"T_out": 900}, "T_out")])
def test_the_first_part_opens_on_the_load_as_it_was_assigned(client, content, load, first):
    content["assignment"] = load or content["assignment"]
    page = parsed(client.post("/project", data=project_typed(content, "en")))
    assert page.xpath("//input[@name='F' or @name='T_out' or @name='power_out']/@name")[0] == first
