import math

import pytest

from app.engine import Refusal
from app.projects.evaluation import evaluate
from app.projects.memory import Memory
from app.projects.project import Project
from tests.pages import form_of, parsed, text_of

DRIVE = {"name": "drive", "calculator": "drive", "inputs": {"power_in": 10, "n_in": 1000, "stages": [{"u": 2}]}}
TORQUE = 30000 * 10 / (math.pi * 1000)


def key(name="key", **inputs):
    return {"name": name, "calculator": "key", "inputs": {"T": {"from": "drive.T_1"}, "d": 40, "l": 50} | inputs}


def shaft():
    loads = [{"x": 50, "F_y": {"from": "cylinder.force", "factor": -1}}]
    inputs = {"supports": [0, {"from": "key.l", "factor": 4}], "loads": loads}
    return {"name": "shaft", "calculator": "shaft", "inputs": inputs}


CYLINDER = {
    "name": "cylinder",
    "calculator": "cylinder",
    "inputs": {"action": "push", "force": 800, "p": 5, "stroke": 100, "time": 1800},
}


def evaluated(*parts):
    return evaluate(Project.parse({"parts": list(parts)}))


def test_values_follow_links_whatever_the_order_also_in_lists_and_with_factors():
    sheets = evaluated(shaft(), key(), DRIVE, CYLINDER).sheets
    assert sheets["key"]["T"] == pytest.approx(TORQUE)
    assert (sheets["shaft"]["loads.1.F_y"], sheets["shaft"]["R_2"]) == pytest.approx((-800, 800 * 50 / 200))


def test_link_converts_within_a_dimension():
    bearing = {"designation": "208", "F_r": 1000, "n": 100, "life": {"from": "cylinder.time"}}
    assert evaluated(CYLINDER, {"name": "b", "calculator": "bearing", "inputs": bearing}).sheets["b"]["life"] == 0.5


@pytest.mark.parametrize(
    ("parts", "field", "words"),
    [
        ([key()], "key.T", "drive.T_1"),
        ([DRIVE, key(T={"from": "drive.nothing"})], "key.T", "drive.nothing"),
        ([DRIVE, key(T={"from": "drive.n_1"})], "key.T", "wrong dimension"),
        ([key(T={"from": "key.T_max"})], "key.T", "key → key"),
        ([key("a", T={"from": "b.T"}), key("b", T={"from": "a.T"})], "b.T", "a → b → a"),
        ([DRIVE, key(ends={"from": "drive.T_1"})], "key.ends", "numeric"),
        ([DRIVE, key(T={"from": "drive"})], "key.T", "part.value"),
        ([DRIVE, key(T={"from": "drive.T_1", "factor": "x"})], "key.T", "factor"),
        ([DRIVE, DRIVE], "parts.2.name", "drive"),
        ([DRIVE | {"calculator": "warp"}], "drive.calculator", "warp"),
        ([], "parts", "part"),
    ],
)
def test_refused_by_name(client, parts, field, words):
    reply = client.post("/api/v1/projects", json={"title": "T", "parts": parts})
    (error,) = reply.json()["errors"]
    assert (reply.status_code, error["field"]) == (422, field)
    assert words in error["message"]


def test_bad_input_blocks_only_what_depends_on_it(client):
    parts = [DRIVE | {"inputs": DRIVE["inputs"] | {"n_in": "fast"}}, key(), shaft(), CYLINDER]
    made = client.post("/api/v1/projects", json={"parts": parts}).json()
    read = client.get(f"/api/v1/projects/{made['id']}").json()
    assert [bool(part["values"]) for part in read["parts"]] == [False, False, False, True]
    assert [part["blocked_by"] for part in read["parts"]] == [[], ["drive"], ["key"], []]
    assert (read["parts"][0]["errors"][0]["field"], read["passed"]) == ("n_in", False)
    assert "Waits for “drive”" in text_of(client.get(made["url"]))
    assert form_of(client.get(f"{made['url']}/copy"))["n_in"] == "fast"
    assert client.get(f"{made['url']}/report.pdf").status_code == 422
    with pytest.raises(Refusal):
        evaluated(*parts).require_complete()


def test_project_is_built_linked_renamed_and_saved_in_the_form(client):
    page = client.get("/project")

    def press(action="", **typed):
        nonlocal page
        page = client.post("/project", data=form_of(page) | typed | {"_do": action})
        return page

    press("append", _new="drive")
    press("append", _new="key")
    offered = parsed(press("link:T")).xpath("//select[@id='pick']//option/@value")
    assert "drive.T_1" in offered
    assert "drive.n_1" not in offered
    press("done", **{"T@from": "drive.T_1"})
    press("open:0", **{"T@factor": "0,5"})
    assert "Unlink those first" in text_of(press("drop"), "summary")
    assert not parsed(press("link:power_in")).xpath("//select[@id='pick']//optgroup")
    press("down", _part_name="motor", _part_text="Мій абзац")
    saved = client.post("/project/save", data=form_of(page) | {"_title": "Mine"})
    linked, motor = client.get(f"/api/v1/projects/{saved.url.path[3:]}").json()["parts"]
    assert linked["inputs"]["T"] == {"from": "motor.T_1", "factor": 0.5}
    assert (linked["values"]["T"], motor["text"]) == (motor["values"]["T_1"] / 2, "Мій абзац")
    assert "revision 2" in text_of(client.post("/project/save", data=form_of(client.get(f"{saved.url.path}/edit"))))


def test_links_in_lists_pass_through_the_form(client):
    made = client.post("/api/v1/projects", json={"parts": [shaft(), key(), DRIVE, CYLINDER]}).json()
    typed = form_of(client.get(f"{made['url']}/copy?lang=uk"))
    assert typed["supports"] == "0; =key.l*4"
    inputs = client.post("/project/export.json", data=typed | {"sections@from": "key.d"}).json()["parts"][0]["inputs"]
    assert inputs["supports"] == shaft()["inputs"]["supports"]
    assert inputs["loads"][0]["F_y"] == shaft()["inputs"]["loads"][0]["F_y"]
    assert inputs["sections"] == [{"from": "key.d"}]


def test_a_linked_value_prints_as_its_source_does():
    drive = DRIVE | {"inputs": {"power_in": 10, "n_in": 1091.25, "stages": [{"u": 4}]}}
    inputs = {"designation": "208", "F_r": 1000, "life": 5000}
    linked = [
        {"name": name, "calculator": "bearing", "inputs": inputs | {"n": n}}
        for name, n in (("computed", {"from": "drive.n_2"}), ("given", {"from": "drive.n_in"}), ("typed", 272.8125))
    ]
    sheets = evaluate(Project.parse({"parts": [drive, *linked]}), Memory(1000)).sheets
    assert [sheets[part["name"]].quantities["n"].render("en") for part in linked] == ["272.8", "1091.25", "272.8125"]
