"""Two cases side by side, and one case against what was stored with it."""

import shutil
from pathlib import Path

import pytest
from fastapi.testclient import TestClient

from app.settings import Settings
from app.storage.keys import new_key
from app.storage.store import Draft
from app.web.application import create_app
from tests.pages import parsed, text_of

BEARING = {"d": 40, "F_r": 3200, "n": 1000, "life": 10000}
KEY = {"T": 267.4, "d": 42, "l": 50}


def compared(client, kind, *contents):
    links = [client.post(f"/api/v1/{kind}", json=content).json()["id"] for content in contents]
    return parsed(client.get("/compare", params={"link": links}))


def lead(page):
    rows = page.xpath("//*[@id='lead']//tbody/tr[td]")
    return [[" ".join(cell.text_content().split()) for cell in row if cell.get("class") != "symbol"] for row in rows]


def cases(slug, *inputs):
    return [{"calculator": slug, "inputs": each} for each in inputs]


def test_it_leads_with_the_verdict_and_the_inputs_under_two_headings(client):
    page = compared(client, "cases", *cases("key", KEY, KEY | {"T": 534.8}))
    rows = lead(page)
    assert (rows[0][:3], rows[-1]) == (
        ["Verdict", "All checks pass", "A check fails"],
        ["Torque", "267.4", "534.8", "+100 %"],
    )
    assert page.xpath("//*[@class='badge bad']")[1].text.startswith("fails")
    assert len(set(page.xpath("//*[@id='lead']//thead//a/text()"))) == 2


def test_it_names_a_bearing_that_was_chosen_otherwise(client):
    rows = lead(compared(client, "cases", *cases("bearing", BEARING, BEARING | {"F_r": 4500})))
    assert ["Chosen", "208", "308", ""] in rows


@pytest.mark.parametrize(("force", "change"), [(-3500, "+59.1 %"), (-1100, "−50 %"), (2200, "other sign")])
def test_a_negative_load_changes_by_its_size(client, force, change):
    shafts = [{"supports": [0, 200], "loads": [{"x": 100, "F_y": each}]} for each in (-2200, force)]
    assert lead(compared(client, "cases", *cases("shaft", *shafts)))[-1][-1] == change


def test_projects_lead_with_what_was_typed_and_name_their_parts(client):
    def project(torque, *more):
        first = {"name": "a", "title": "Wheel key", "calculator": "key", "inputs": KEY | {"T": torque}}
        return {"parts": [first, {"name": "b", "calculator": "key", "inputs": KEY | {"T": {"from": "a.T"}}}, *more]}

    added = {"name": "c", "title": "Support", "calculator": "bearing", "inputs": BEARING}
    rows = lead(compared(client, "projects", project(100), project(110, added)))
    assert [row[:2] for row in rows[1:]] == [["3. SupportVerdict", "no such part"], ["1. Wheel keyTorque", "100"]]


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"T": 534.8}, "As saved: All checks pass Now: A check fails"),
        ({"l": 5}, "Now: The input is refused Key length:"),
        ({"T": -1}, "Now: The input is refused T:"),
    ],
)
def test_a_stored_case_says_that_it_no_longer_passes(client, application, inputs, words):
    draft = Draft("case", {"calculator": "key", "title": "", "inputs": KEY | inputs}, {"values": {}, "passed": True})
    assert words in text_of(client.get(f"/c/{application.state.store.create(draft, new_key())}"), "changes")


def test_a_corrected_case_of_the_first_release_lists_its_changes_by_name(tmp_path):
    database = shutil.copy(Path(__file__).parents[1] / "storage/released/0.1.0.db", tmp_path)
    with TestClient(create_app(Settings(f"sqlite:///{database}"))) as client:
        changed = client.get("/api/v1/cases/K9oAtUmJuDdz1TZGB6AtXA").json()["changed"]
        page = parsed(client.get("/c/K9oAtUmJuDdz1TZGB6AtXA"))
    rows = page.xpath("//*[@id='changes']//tbody/tr/th")
    assert [row.findtext("code") for row in rows] == [each["name"] for each in changed] != []
    assert all(row.text.strip() for row in rows)
