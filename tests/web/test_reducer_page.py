"""The reducer's page and route without JavaScript, and its layout wherever the project goes."""

import copy

import pytest

from app.drawings.reducer import overview
from app.projects import editing
from app.projects.evaluation import evaluate
from app.projects.project import Project
from app.projects.reducer.design import design
from app.projects.reducer.duty import CONVEYOR, EXAMPLE
from app.reports.compose import compose
from app.web.project_form import project_typed
from tests.pages import form_of, parsed, text_of

LAYOUT = "Layout of the reducer, to scale"


@pytest.fixture(scope="module")
def project():
    return design(EXAMPLE)


def edited(project, name, change):
    content = copy.deepcopy(project.to_json())
    change(next(part["inputs"] for part in content["parts"] if part["name"] == name))
    return overview(evaluate(Project.parse(content)), "en")


def test_a_duty_becomes_a_project_that_is_saved_with_its_layout(client):
    reply = client.post("/reducer?lang=en", data={"power_out": "4,5", "n_out": "5 rad/s"})
    assert "Two-stage" in text_of(reply, "sheet")
    opened = client.get(parsed(reply).get_element_by_id("open").get("href"))
    saved = client.post("/project/save?lang=en", data=form_of(opened))
    assert saved.url.path.startswith("/p/")
    for each in (reply, opened, saved):
        assert "All checks pass" in each.text
        assert LAYOUT in text_of(each, "layout")


def test_typing_checks_the_input_without_designing(client):
    reply = client.post("/reducer?lang=en", data=EXAMPLE, headers={"HX-Request": "true"})
    assert "out of date" in text_of(reply, "summary")
    assert not text_of(reply, "sheet")


def test_an_obstacle_is_shown_by_its_field(client):
    reply = client.get("/reducer", params={"lang": "en", "T_out": 100, "n_out": 20, "stages": 1})
    assert "needs a ratio" in text_of(reply, "n-stages")


def test_the_route_gives_a_project_in_the_language_asked_for(client):
    reply = client.post("/api/v1/reducers?lang=uk", json={"inputs": {"T_out": 200, "n_out": 300}})
    assert reply.json()["title"] == "Одноступінчастий циліндричний редуктор"
    assert evaluate(Project.parse(reply.json())).passed
    refused = client.post("/api/v1/reducers", json={"inputs": {"T_out": 200}})
    assert (refused.status_code, refused.json()["errors"][0]["field"]) == (422, "n_out")


def test_the_search_finds_the_page_by_the_usual_assignment(client):
    reply = client.get("/", params={"lang": "uk", "q": "привод стрічкового конвеєра"})
    assert "/reducer" in parsed(reply).xpath("//a[contains(@class, 'tile')]/@href")


def test_the_title_block_goes_with_the_design(client):
    reply = client.get("/reducer", params={"lang": "en", **EXAMPLE, "title_block.developed_by": "Koval"})
    opened = client.get(parsed(reply).get_element_by_id("open").get("href"))
    assert form_of(opened)["title_block.developed_by"] == "Koval"


def test_schemes_are_listed_and_each_opens_as_a_project(client):
    duty = {"T_out": 60, "n_out": 700}
    schemes = client.post("/api/v1/reducers/schemes", json={"inputs": duty}).json()["schemes"]
    assert {each["inputs"]["kind"] for each in schemes} >= {"cylindrical", "bevel"}
    assert all(0.7 < each["efficiency"] < 1 and each["mass"] > each["reducer_mass"] > 5 for each in schemes)
    assert client.post("/api/v1/reducers", json={"inputs": schemes[-1]["inputs"]}).status_code == 200
    page = parsed(client.post("/reducer/schemes?lang=en", data=duty))
    links = page.xpath("//table[@id='schemes']//a[@class='button']/@href")
    assert len(links) == len(schemes) < len(page.xpath("//main//progress"))
    assert "All checks pass" in client.get(links[0]).text


def test_an_assignment_that_no_scheme_meets_is_refused_by_its_input(client):
    duty = {"power_out": 400, "n_out": 100}
    refused = client.post("/api/v1/reducers/schemes", json={"inputs": duty})
    assert (refused.status_code, refused.json()["errors"][0]["field"]) == (422, "power_out")
    assert "Output power: With its losses" in client.get("/reducer/schemes", params={"lang": "en", **duty}).text


def test_designing_again_shows_the_changes_and_stays_in_the_saved_project(client):
    opened = project_typed(design(CONVEYOR).to_json(), "en") | {"_id": "abc", "_base": "3"}
    first = client.post("/reducer/again?lang=en", data=opened)
    assert "the same design" in text_of(first, "sheet")
    typed = dict(parsed(first).get_element_by_id("assignment").form_values())
    heavier = client.post("/reducer/again?lang=en", data=typed | {"F": "7 kN"})
    assert "4A160S6" in text_of(heavier, "what-changes")
    taken = dict(parsed(heavier).get_element_by_id("take").getparent().form_values())
    assert (taken["_id"], taken["_base"]) == ("abc", "3")
    locked = client.post("/reducer/again?lang=en", data=typed | {"F": "7 kN", "_lock.duty.motor": "yes"})
    assert "4A132M6" in text_of(locked, "summary")
    assert "number" in text_of(client.post("/reducer/again?lang=en", data=typed | {"F": "much"}), "n-F")


def test_the_route_designs_again(client):
    body = {"project": design(CONVEYOR).to_json(), "inputs": CONVEYOR | {"F": 3000}, "locked": ["sizing-1.a_w"]}
    reply = client.post("/api/v1/reducers/again?lang=en", json=body).json()
    assert reply["passed"]
    assert {"part": "duty", "label": "Pull on the drum, N", "before": 4500, "after": 3000} in reply["changes"]
    assert evaluate(Project.parse(reply["project"])).sheets["gears-1"]["a_w"] == 200
    for field, wrong in (("locked", {"locked": ["nothing"]}), ("assignment", {"project": {"parts": []}})):
        refused = client.post("/api/v1/reducers/again", json=body | wrong)
        assert (refused.status_code, refused.json()["errors"][0]["field"]) == (422, field)


def test_the_note_opens_with_the_layout(project):
    assert [figure.title for figure in compose(project.to_json(), "en").overview] == [LAYOUT]


def test_the_layout_survives_renaming_and_moving(project):
    changed = editing.moved(project, len(project.parts) - 1, 0)
    for index in range(len(project.parts)):
        changed = editing.renamed(changed, index, f"part {index}")
    assert overview(evaluate(changed), "en") == overview(evaluate(project), "en") != []


def test_the_layout_follows_edits_and_marks_collisions(project):
    (longer,) = edited(project, "shaft-3", lambda inputs: inputs["segments"][-1].update(length=123))
    assert "×123" in longer.svg
    assert longer.title == LAYOUT
    (wider,) = edited(project, "sizing-2", lambda inputs: inputs.update(b2=150))
    assert "collide" in wider.title


@pytest.mark.parametrize(
    ("name", "change"),
    [
        ("shaft-2", lambda inputs: inputs.pop("segments")),
        ("shaft-3", lambda inputs: inputs["loads"][0].update(angle=90)),
        ("shaft-3", lambda inputs: inputs["loads"][0].update(radius=150)),
        ("shaft-3", lambda inputs: inputs["loads"][0]["F_a"].update(factor=-1)),
        ("shaft-3", lambda inputs: inputs.update(supports=[inputs["loads"][0]["x"], inputs["supports"][1]])),
        ("duty", lambda inputs: inputs.update(T_out="much")),
    ],
)
def test_a_project_that_no_longer_fits_is_not_drawn(project, name, change):
    assert edited(project, name, change) == []


def test_the_focus_goes_to_the_answer_only_after_the_button(client):
    def focused(reply):
        return parsed(reply).xpath("//*[@autofocus]/@id")

    duty = {"T_out": "60", "n_out": "700"}
    assert focused(client.post("/reducer", data=duty)) == ["summary"]
    assert focused(client.post("/reducer", data=duty, headers={"HX-Request": "true"})) == []
    assert focused(client.get("/reducer")) == []
