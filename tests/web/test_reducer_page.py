"""The reducer's page and route without JavaScript, and its layout wherever the project goes."""

import copy

import pytest

from app.drawings.reducer import overview
from app.projects import editing
from app.projects.evaluation import evaluate
from app.projects.project import Project
from app.projects.reducer.design import design
from app.projects.reducer.duty import EXAMPLE
from app.reports.compose import compose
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
