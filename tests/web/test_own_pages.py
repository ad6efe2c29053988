"""The user's own formulas on every page and in the API, driven as a browser without JavaScript does."""

import csv
import io
import json

import docx
import pytest

from app.web.address import address
from app.web.project_form import project_typed
from tests.pages import form_of, parsed, text_of

ROD = """# Tie rod
F = 12 [kN] "Pull"
d = 10 [mm] "Diameter"
sigma = 4000*F/(pi*d^2) [MPa] "Stress"
check sigma <= 160 "Strength"
rows "Old"; "New"
t = 2; 3 [min] "Time"
cost = 1,5*t [UAH] "Cost"
chart cost"""
STRESS = 152.789  # 12 kN over 78.54 mm²
API = "/api/v1/calculators/own"


def opened(client, text=ROD, path="/calc/own", **typed):
    return client.get(address(path, {"method": text, **typed}, "en"))


def link(response, ending):
    return next(href for href in parsed(response).xpath("//a/@href") if href.partition("?")[0].endswith(ending))


def test_run_takes_the_text_and_inputs_override_its_defaults(client):
    assert client.post(f"{API}/run", json={"method": ROD}).json()["values"]["sigma"] == pytest.approx(STRESS, 1e-5)
    answer = client.post(f"{API}/run", json={"method": ROD, "inputs": {"F": "24000 N", "t": [4, 6]}}).json()
    assert answer["values"]["sigma"] == pytest.approx(2 * STRESS, 1e-5)
    assert (answer["values"]["cost.2"], answer["passed"]) == (9, False)


@pytest.mark.parametrize(
    ("tail", "more"), [("run", {}), ("fixes", {}), ("solve", {"for": "a"}), ("sweep", {"vary": {"a": [1, 2]}})]
)
def test_bad_text_is_refused_by_its_line(client, tail, more):
    answer = client.post(f"{API}/{tail}", json={"method": "a = 1\n\nb = a + c", "inputs": {}, **more})
    [error] = answer.json()["errors"]
    assert (answer.status_code, error["field"], error["message"][:7]) == (422, "method", "Line 3:")


def test_sweep_and_solve(client):
    body = {"method": ROD, "vary": {"t.2": {"from": 2, "to": 4, "count": 3}}, "values": ["cost.2"]}
    assert client.post(f"{API}/sweep", json=body).json()["values"]["cost.2"] == [3, 4.5, 6]
    solved = client.post(f"{API}/solve", json={"method": ROD, "for": "d"}).json()
    assert solved["least"]["value"] == pytest.approx(9.772, abs=0.002)  # √(4·12000/(160π))


def test_a_bad_line_is_marked_and_nothing_is_lost(client):
    form = form_of(opened(client, d="12")) | {"method": ROD.replace("(pi*d^2)", "(pi*d^2")}
    page = client.post("/calc/own", data=form)
    assert "Line 4: A bracket is not closed" in text_of(page, "n-method")
    assert [line.get("class") for line in parsed(page).xpath("//div[@class='code']//li")][2:5] == [None, "bad", None]
    assert (form_of(page)["method"].strip(), form_of(page)["d"]) == (form["method"], "12")
    assert "106.1" in text_of(client.post("/calc/own", data=form_of(page) | {"method": ROD}))


def test_a_default_edited_in_the_text_wins_over_an_older_field(client):
    form = form_of(opened(client, d="12")) | {"method": ROD.replace("d = 10", "d = 20")}
    assert "38.2" in text_of(client.post("/calc/own", data=form))


def test_the_sweep_page_keeps_the_text(client):
    page = client.get(link(opened(client), "/sweep"))
    page = client.post("/calc/own/sweep", data=form_of(page) | {"_sweep.x": "d", "_do": "keep"})
    assert "9.77" in text_of(page, "answer")
    exported = client.post("/calc/own/export.json", data=form_of(page)).json()
    assert (exported["method"].strip(), list(exported["sweeps"][0]["vary"])) == (ROD, ["d"])


@pytest.mark.parametrize("rows", [2, 2000])
def test_a_batch_runs_the_text_in_a_thread_or_a_worker(client, rows):
    page = client.get(link(opened(client), "/batch"))
    assert "d, mm" in client.get(link(page, "template.csv")).text
    form = dict(parsed(page).get_element_by_id("batch").form_values())
    file = {"file": ("rods.csv", "F;d\n" + "12;10\n24;10\n" * (rows // 2))}
    results = client.post("/calc/own/batch", data=form | {"_do": "csv"}, files=file).text
    table = list(csv.reader(io.StringIO(results)))
    assert any(cell.startswith("305.5") for cell in table[-1])
    shown = client.post("/calc/own/batch", data=form, files=file)
    assert "305.6" in text_of(client.get(parsed(shown).xpath("//td[@class='links']/a[1]/@href")[1]))


def test_a_saved_case_opens_compares_and_is_edited_with_its_text(client):
    first, second = (
        client.post("/calc/own/save", data=form_of(opened(client, text))).url.path
        for text in (ROD, ROD.replace("4000", "8000"))
    )
    assert "152.8" in text_of(client.get(first))
    assert form_of(client.get(f"{first}/edit"))["method"].strip() == ROD
    assert "305.6" in text_of(client.get("/compare", params={"link": [first[3:], second[3:]]}))


def test_labels_stay_text_on_the_page_and_in_word(client):
    label = "<b>x</b> & {y} {{z.a}} %s"
    text = f'# {label}\nrows "{label}"; "b"\na = 1; 2 [<i>] "{label}"\nb = 2*a "{label}"\nchart b\nsay "{label}"'
    page = opened(client, text + f'\ncheck b < 9 "{label}"')
    assert "<b>x</b>" not in page.text
    assert "<i>" not in page.text
    word = docx.Document(io.BytesIO(client.post("/calc/own/report.docx", data=form_of(page)).content))
    assert label in "".join(word.element.body.itertext())


PROJECT = {
    "title": "Rod",
    "assignment": {"F": 4.5, "kind": "worm"},
    "locked": ["rod.d"],
    "parts": [
        {"name": "intro", "chapter": "Rod", "title": "Aim", "text": "It bears {{rod.sigma}}."},
        {"name": "load", "calculator": "own", "method": "a = 7000 [N]\nb = 5000 [N]\nF = a + b [N]", "inputs": {}},
        {
            "name": "rod",
            "calculator": "own",
            "method": ROD,
            "chapter": "Rod",
            "origin": "tie",
            "inputs": {"F": {"from": "load.F"}},
        },
    ],
}


@pytest.mark.parametrize("index", range(3))
def test_the_project_form_round_trips_everything(client, index):
    page = client.get(address("/project", project_typed(PROJECT, "en") | {"_open": str(index)}, "en"))
    page = client.post("/project", data=form_of(page) | {"_do": f"open:{index}"})
    assert "It bears 152.8" in text_of(page)
    exported = json.loads(client.post("/project/export.json", data=form_of(page)).text)
    for part in exported["parts"][1:]:
        part["method"] = part["method"].strip()
    assert exported == PROJECT


def test_a_link_outlives_a_bad_line_in_its_part(client):
    page = client.get(address("/project", project_typed(PROJECT, "en"), "en"))
    page = client.post("/project", data=form_of(page) | {"_do": "open:2"})
    page = client.post("/project", data=form_of(page) | {"method": ROD.replace("F = 12", "F = = 12")})
    assert "Line 2" in text_of(page, "n-method")
    page = client.post("/project", data=form_of(page) | {"method": ROD})
    assert form_of(page)["F@from"] == "load.F"


def test_a_project_is_saved_with_a_bad_line_and_a_case_is_handed_back(client):
    text = "a = 1\nb = a +"
    project = {"parts": [{"name": "draft", "calculator": "own", "method": text}]}
    form = form_of(client.get(address("/project", project_typed(project, "en"), "en")))
    saved = client.post("/project/save", data=form).url.path
    assert form_of(client.get(f"{saved}/edit"))["method"].strip() == text
    for typed in (text, "a" * 70_000):
        refused = client.post("/calc/own/save", data={"method": typed})
        assert (refused.status_code, form_of(refused)["method"].strip()) == (422, typed)
