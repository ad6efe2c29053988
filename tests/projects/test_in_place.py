"""Offers, fixes, example numbers and large projects, as a browser without a script meets them."""

import io
import random
import re
from dataclasses import replace

import pytest
from docx import Document as Word

from app.calculators import calculators, find
from app.engine import Refusal
from app.projects import editing
from app.projects.evaluation import evaluate
from app.projects.examples import EXAMPLES
from app.projects.fixes import fixes_of, with_change
from app.projects.memory import Memory
from app.projects.offers import Offers
from app.projects.project import MAX_PARAGRAPH_LENGTH, MAX_PARTS, Part, Project
from app.projects.reducer.design import design
from app.reports.compose import compose
from app.reports.render import render
from app.web.address import LONGEST_ADDRESS
from app.web.project_form import project_typed
from tests.pages import form_of, parsed, text_of

LOADS = [{"x": 0, "F_y": -1000, "T": 200}, {"x": 150, "F_y": -6000, "T": -200}]
SHAFT = {
    "name": "s",
    "calculator": "shaft",
    "title": "Output shaft",
    "inputs": {"supports": [50, 250], "loads": LOADS, "segments": [{"length": 260, "d": 40}], "n": 500, "life": 5000},
}
GEAR = {"name": "g", "calculator": "gear-stage", "title": "Gears", "inputs": dict(find("gear-stage").example)}


def part(name, calculator, title="", **inputs):
    inputs = {key: {"from": value[1:]} if str(value).startswith("=") else value for key, value in inputs.items()}
    return {"name": name, "calculator": calculator, "title": title, "inputs": inputs}


class Page:
    def __init__(self, client, *parts, index=0):
        self.client = client
        self.reply = client.post("/project", data=project_typed({"parts": list(parts)}, "en", index))

    def send(self, action="", to="/project", **typed):
        self.reply = self.client.post(to, data=form_of(self.reply) | typed | {"_do": action})
        return self

    def press(self, words):
        return self.send(parsed(self.reply).xpath("//button[contains(., $words)]/@value", words=words)[0])

    def text(self, element=None):
        return text_of(self.reply, element)

    @property
    def parts(self):
        listed = self.client.post("/project/export.json", data=form_of(self.reply)).json()["parts"]
        return {each["name"]: each for each in listed}


def evaluated(*parts):
    return evaluate(Project.parse({"parts": list(parts)}))


@pytest.mark.parametrize("slug", [slug for slug, each in calculators().items() if not each.source])
def test_every_offer_gives_a_project_with_the_numbers_that_it_offered(slug):
    calculator = find(slug)
    first = evaluate(Project((Part("first", calculator, calculator.inputs.parse(calculator.example)),)))
    offers = Offers(first.project, first.outcomes["first"], "en")
    for offer in offers.every[:8]:
        project, index = offers.take(offer)
        assert len(project.parts) == (1 if offer.calculator == slug else 2)
        outcome = list(evaluate(Project.parse(project.to_json())).outcomes.values())[index]
        assert not outcome.bad_links
        try:
            alone = find(offer.calculator).run(offer.inputs)
        except Refusal as refusal:
            assert [each.field for each in outcome.problems] == [each.field for each in refusal.problems]
        else:
            assert outcome.sheet.values == pytest.approx(alone.values, rel=1e-6, abs=1e-6, nan_ok=True)


def test_a_shaft_adds_its_parts_once_and_they_outlive_its_segments(client):
    bare = SHAFT | {"inputs": SHAFT["inputs"] | {"segments": []}}
    page = Page(client, bare).press("Add at once")
    assert [each["calculator"] for each in page.parts.values()] == [
        *("shaft", "bearing", "bearing", "key", "key", "shaft-section")
    ]
    assert {each["chapter"] for each in page.parts.values()} == {"Output shaft"}
    assert page.parts["bearing-2"]["title"] == "Rolling bearing, support B"
    assert "Add at once" not in page.text()
    assert "✓ Choose a bearing for support A" in page.text()
    page.send(**{"segments.1.length": "260", "segments.1.d": "45"})
    assert "need their input" not in page.text("summary")
    assert form_of(page.press("✓ Choose a bearing for support B").reply)["F_r@from"] == "s.R_2"
    assert text_of(page.reply, "w-d").split("mm")[1].split()[0] == "45"


def test_taking_a_bearing_keeps_its_links_and_the_saved_project(client):
    saved = client.post("/project/save", data=form_of(Page(client, SHAFT).press("support A").reply))
    link = parsed(saved).xpath("//a[starts-with(., 'Take 308')]/@href")[0]
    page = Page(client)
    page.reply = client.get(link)
    inputs = page.parts["bearing"]["inputs"]
    assert (inputs["designation"], inputs["F_r"], inputs["d"]) == ("308", {"from": "s.R_1"}, {"from": "s.d_seat1"})
    assert "308" in page.text("summary")
    assert form_of(page.reply)["_id"] == saved.url.path[3:]


def test_a_section_is_told_when_the_most_dangerous_place_has_another_notch(client):
    page = Page(client, SHAFT).press("most dangerous")
    assert page.parts["shaft-section"]["inputs"]["notch"] == "keyway"
    assert "choices differ" not in page.text()
    # The overhung load now bends the shaft most at support A.
    assert "choices differ" in page.send("open:0").send(**{"loads.1.F_y": "-30000"}).text("overview")
    inputs = page.send("open:1").press("Take them").parts["shaft-section"]["inputs"]
    assert (inputs["notch"], inputs["M"]) == ("press-fit", {"from": "s.M_d"})
    assert "choices differ" not in page.text()


def test_an_offer_that_is_no_longer_made_changes_nothing(client):
    page = Page(client, SHAFT)
    press = parsed(page.reply).xpath("//button[contains(., 'key under load 1')]/@value")[0]
    page.send(press, **{"loads.1.T": "", "loads.2.T": ""})
    assert "no longer fits" in page.text("summary")
    assert list(page.parts) == ["s"]


def test_forces_join_an_existing_shaft_and_replace_only_example_rows(client):
    own = Page(client, GEAR, SHAFT).press("→ Output shaft").parts["s"]
    assert ([row["F_y"] for row in own["inputs"]["loads"][:2]], own["inputs"]["n"]) == ([-1000, -6000], 500)
    assert own["inputs"]["loads"][2]["F_t"] == {"from": "g.F_t", "factor": -1}
    assert own["example"] == {"loads.3.x": 0}
    page = Page(client, GEAR).send("append", _new="shaft").send("open:0").press("→ Shaft on its supports")
    (row,) = page.parts["shaft"]["inputs"]["loads"]
    assert (row["F_r"], page.parts["shaft"]["inputs"]["n"]) == ({"from": "g.F_r"}, {"from": "g.n1"})
    assert "→ Shaft on its supports" not in page.send("open:0").text()


def test_example_numbers_give_no_verdict_until_each_is_typed_or_kept(client):
    page = Page(client).send("append", _new="key").send(T="200", d="40")
    assert page.parts["key"]["example"] == {"l": 50}
    saved = client.post("/project/save", data=form_of(page.reply))
    for reply in (page.reply, saved, client.get("/cases"), client.get(f"{saved.url.path}/edit")):
        assert "All checks pass" not in text_of(reply)
    assert client.get(f"/api/v1/projects/{saved.url.path[3:]}").json()["passed"] is None
    assert "A check fails" in page.send(T="2000").text("summary")
    assert "All checks pass" in page.send("keep", T="200").text("summary")
    cleared = Page(client).send("append", _new="key").send("clear", T="200")
    assert {"T": 200}.items() <= cleared.parts["key"]["inputs"].items()
    assert not {"d", "l"} & cleared.parts["key"]["inputs"].keys()


@pytest.mark.parametrize("detail", ["brief", "standard", "full"])
def test_a_note_on_example_numbers_draws_no_conclusion(detail):
    content = editing.appended(Project((), title_block={"detail": detail}), find("key")).to_json()
    words = "".join(Word(io.BytesIO(render(content, "en", "docx"))).element.itertext())
    assert "example values" in words
    assert not re.search("(?i)all (are met|checks pass|the conditions)", words)


def test_the_numbers_in_a_new_part_of_own_formulas_are_examples_too(client):
    page = Page(client).send("append", _new="own")
    assert "Example numbers" in page.send().text("summary")
    assert "All checks pass" in page.send("keep").text("summary")


def test_example_numbers_are_followed_through_links_and_removed_rows(client):
    page = Page(client).send("append", _new="shaft").send("remove:loads.1")
    assert page.parts["shaft"]["example"]["loads.1.F_t"] == 2120
    evaluation = evaluated(SHAFT | {"example": {"n": 500}}, part("k", "key", T="=s.T_hub1", d=40), GEAR)
    assert [sheet.provisional for sheet in evaluation.sheets.values()] == [True, True, False]
    assert evaluated(SHAFT | {"example": {"n": 700}}, GEAR).passed is True


def test_the_picker_leads_with_the_likeliest_value_by_its_symbol_and_label(client):
    bearings = part("a", "bearing", F_r="=s.R_1", n=500, life=5000), part("b", "bearing", F_r=1, n=500, life=5000)
    first = parsed(Page(client, GEAR, SHAFT, *bearings, index=3).send("link:F_r").reply).xpath(
        "//*[@id='pick']/optgroup/*"
    )[0]
    # Moments about A: (6000·100 − 1000·50) / 200.
    assert " ".join(first.text.split()) == "R_B = 2750 N — Resultant radial reaction, support B (Output shaft)"


def test_a_fix_leaves_links_alone_and_names_what_still_fails(client):
    keys = [part(name, "key", title, T=700, d="=s.d_hub1", l=50) for name, title in (("a", "First"), ("b", "Second"))]
    evaluation = evaluated(SHAFT, *keys)
    found = fixes_of(evaluation, "a")
    assert found
    for each in found:
        after = evaluate(with_change(evaluation.project, "a", each.fix.change))
        assert (after.sheets["a"].passed, after.project.parts[1].inputs["d"]) == (True, {"from": "s.d_hub1"})
    page = Page(client, SHAFT, *keys, index=1)
    offered = client.post("/project/fixes", data=form_of(page.reply))
    assert "will still fail: Second" in text_of(offered, "found-fixes")
    (form,) = parsed(offered).forms
    page.reply = client.post(form.action, data=dict(form.form_values()) | {"_do": form.xpath(".//button/@value")[0]})
    assert "Weakest part: Second" in page.text("summary")


def test_a_fix_never_spoils_a_part_that_follows_it():
    key = part("a", "key", T=700, d=40, l=50)
    assert any("l" in each.fix.change for each in fixes_of(evaluated(key), "a"))
    text = 'l = 50 [mm]\ncheck l <= 50 "It fits the hub"'
    limit = {"name": "b", "calculator": "own", "method": text, "inputs": {"l": {"from": "a.l"}}}
    evaluation = evaluated(key, limit)
    assert evaluation.sheets["b"].passed
    found = fixes_of(evaluation, "a")
    assert found
    assert not any("l" in each.fix.change for each in found)


def test_a_section_that_nothing_of_its_own_can_save_gets_a_thicker_shaft():
    thin = SHAFT | {"inputs": SHAFT["inputs"] | {"segments": [{"length": 260, "d": 15}]}}
    evaluation = evaluated(thin, part("c", "shaft-section", d="=s.d_d", M="=s.M_d", T="=s.T_d", steel="45"))
    (found,) = fixes_of(evaluation, "c")
    assert found.label("en", elsewhere=True).startswith("in “Output shaft”: segment diameter")
    assert evaluate(with_change(evaluation.project, "s", found.fix.change)).passed


def test_errors_name_parts_by_their_titles(client):
    key = part("k", "key", "Wheel’s key", T="=s.T_hub1", d=40)
    assert "“Output shaft” feeds Wheel’s key" in Page(client, SHAFT, key).send("drop").text("summary")
    assert "Waits for “Output shaft”" in Page(client, SHAFT, key).send(n="fast").text("overview")
    circle = [part("a", "key", "One", T="=b.T", d=40), part("b", "key", "Two", T="=a.T", d=40)]
    for parts, words in (
        (circle, "One → Two → One"),
        ([SHAFT, part("k", "key", "Key", T="=s.no")], "of “Output shaft”"),
    ):
        assert words in client.post("/api/v1/projects", json={"parts": parts}).json()["errors"][0]["message"]


def test_a_part_has_the_same_number_on_the_page_and_in_the_note(client):
    content = EXAMPLES["pump"].project("en") | {"title_block": {"section": 3}}
    groups = [group for division in compose(content, "en").divisions for group in division.groups]
    in_note = {index: group.number for group in groups for index in group.members}
    rows = parsed(client.post("/project", data=project_typed(content, "en"))).xpath("//tr[@data-part]/th")
    assert {index: row.text_content().split(". ")[0] for index, row in enumerate(rows)} == in_note


def test_a_live_value_is_inserted_and_an_unknown_name_pointed_out(client):
    page = Page(client, SHAFT).send("quote:_part_text", _part_text="It bears")
    page.send("insert", _quoted="{{s.R_2}}")
    assert "It bears 2750 N" in page.text().replace("\xa0", " ")
    assert page.text("n-part-text") == ""
    page.send(_part_text="{{s.M_maks}} {{nothing}}")
    assert "Did you mean {{s.M_max}}?" in page.text("n-part-text")
    assert "{{nothing}} names no value" in page.text("n-part-text")


def test_values_to_confirm_are_listed_once_under_their_parts(client):
    one, two = (Page(client, *parts) for parts in ([GEAR], [GEAR, GEAR | {"name": "h", "title": "More gears"}]))
    assert two.text("to-confirm") == one.text("to-confirm").replace("Gears", "Gears; More gears")


def test_a_number_comes_back_as_it_was_typed(client):
    page = Page(client, part("k", "key", T=100, d=40), SHAFT).send("open:1", T="0.2 kN·m").send("open:0")
    saved = client.post("/project/save", data=form_of(page.reply))
    assert form_of(client.get(f"{saved.url.path}/edit"))["T"] == "0.2 kN·m"
    assert page.parts["k"]["inputs"]["T"] == 200


@pytest.mark.parametrize("count", [50, MAX_PARTS])
def test_whatever_can_be_saved_can_be_edited(client, count):
    letters = random.Random(count)
    lines = ["".join(letters.choices("абвгдежзиклмнопрст", k=99)) for _line in range(2000)]
    texts = ["\n".join(letters.sample(lines, 100)) + "." for _part in range(count)]
    assert len(texts[0]) == MAX_PARAGRAPH_LENGTH
    parts = [part("k", "key", T=100, d=40) | {"text": texts[0]}]
    parts += [{"name": f"p{number}", "text": text} for number, text in enumerate(texts[1:])]
    path = client.post("/project/save", data=project_typed({"parts": parts}, "en"), follow_redirects=False).headers[
        "location"
    ]
    opened = client.get(f"{path}/edit", follow_redirects=False)
    assert opened.status_code == 200
    assert max(map(len, parsed(opened).xpath("//@href | //@data-address"))) <= LONGEST_ADDRESS
    typed = form_of(opened) | {"T": "150", "_part_text": texts[0].replace("\n", "\r\n")}
    typed = form_of(client.post("/project", data=typed, headers={"HX-Request": "true"}))
    assert client.post("/project/save", data=typed, follow_redirects=False).status_code == 303
    stored = client.get(f"{path}/export.json").json()["parts"]
    assert (stored[0]["inputs"]["T"], [each["text"] for each in stored]) == (150, texts)


def test_a_link_carries_celsius_only_to_celsius():
    worm, fit, jet = (
        {"name": slug, "calculator": slug, "inputs": dict(find(slug).example)}
        for slug in ("worm-stage", "press-fit", "jet-turbine")
    )
    fit["inputs"]["t1"] = jet["inputs"]["T0"] = {"from": "worm-stage.t_0"}
    outcomes = evaluated(worm, fit, jet).outcomes
    assert outcomes["press-fit"].sheet["t1"] == 20
    assert "wrong dimension" in outcomes["jet-turbine"].bad_links[0].message.render("en")


def test_only_the_parts_whose_inputs_changed_are_computed_again():
    memory, project = Memory(10_000), Project.parse({"parts": [GEAR, SHAFT, part("k", "key", T="=s.T_hub1", d=40)]})
    before = evaluate(project, memory).sheets
    shaft = replace(project.parts[1], inputs=project.parts[1].inputs | {"n": 600.0})
    after = evaluate(editing.replaced(project, 1, shaft), memory).sheets
    assert [after[name] is before[name] for name in "gsk"] == [True, False, True]
    small = Memory(1)
    assert evaluate(project, small).sheets["g"] is not evaluate(project, small).sheets["g"]


def test_each_fix_of_an_overloaded_designed_drive_mends_its_part():
    project, memory = design({"T_out": 300, "n_out": 300, "stages": "1"}, "en"), Memory(20_000)
    duty = next(each.name for each in project.parts if "T_out" in each.inputs)
    evaluation = evaluate(with_change(project, duty, {"T_out": 420}), memory)
    failing = [name for name, sheet in evaluation.sheets.items() if sheet.passed is False]
    assert "gear-stage" in {evaluation.sheets[name].calculator for name in failing}
    found = [(name, each) for name in failing for each in fixes_of(evaluation, name, memory)]
    assert found
    for name, each in found:
        after = evaluate(with_change(evaluation.project, each.part.name, each.fix.change), memory)
        left = [other for other, sheet in after.sheets.items() if sheet.passed is False]
        assert (after.complete, left) == (True, [part.name for part in each.still_failing])
        assert set(left) <= set(failing) - {name}
