import json
import sqlite3

import pytest
from fastapi.testclient import TestClient
from sqlalchemy import event

from app.settings import Settings
from app.storage.keys import new_key
from app.storage.store import Draft
from app.web.application import create_app
from tests.pages import form_of, parsed, text_of
from tests.worked import CASES

KEY = {"T": "267.4", "d": "42", "l": "50", "_title": "Wheel key"}


def saved(client, **changes):
    return client.post("/calc/key/save", data=KEY | changes).url.path


def test_read_link_shows_the_case_and_never_edits_it(client, stranger):
    path = saved(client)
    page = stranger.get(path)
    assert "111.7" in text_of(page)
    assert "noindex" in page.headers["x-robots-tag"]
    assert not parsed(page).xpath("//*[@id='edit-link']")
    assert stranger.post(f"{path}/delete").status_code == 403
    assert stranger.post(f"{path}/rename", data={"title": "Mine"}).status_code == 403
    assert stranger.post(f"{path}/unlock", data={"secret": path[3:]}).status_code == 403
    forged = stranger.post("/calc/key/save", data=KEY | {"T": "1", "_id": path[3:], "_base": "1"})
    assert (forged.status_code, form_of(forged)["T"]) == (403, "1")
    copy = stranger.post("/calc/key/save", data=form_of(stranger.get(f"{path}/edit")) | {"T": "5"})
    assert copy.url.path != path
    assert client.get(f"{path}/export.json").json()["inputs"]["T"] == 267.4


def test_private_link_gives_editing_to_another_browser(client, stranger):
    path = saved(client)
    private = parsed(client.get(path)).get_element_by_id("edit-link").value
    stranger.post(f"{path}/unlock", data={"secret": private})
    assert "Wheel key" in text_of(stranger.get("/cases"))
    assert stranger.post("/calc/key/save", data=form_of(stranger.get(f"{path}/edit"))).url.path == path


def test_conflict_keeps_the_losers_input_and_lets_it_be_saved(client):
    path = saved(client)
    opened = form_of(client.get(f"{path}/edit"))
    client.post("/calc/key/save", data=opened | {"T": "100"})
    conflict = client.post("/calc/key/save", data=opened | {"T": "200"})
    assert (conflict.status_code, form_of(conflict)["T"]) == (409, "200")
    assert client.get(f"{path}/export.json").json()["inputs"]["T"] == 100
    assert "revision 3" in text_of(client.post("/calc/key/save", data=form_of(conflict)))


def test_revisions_compare_by_what_differs(client, stranger):
    path = saved(client)
    newest = client.post("/calc/key/save", data=form_of(client.get(f"{path}/edit")) | {"l": "56"})
    table = parsed(client.get(parsed(newest).xpath("//a[.='compare']/@href")[0])).xpath("//tbody/tr/th/text()")
    assert {"Key length", "Working length", "Crushing stress"} <= set(table)
    assert not {"Torque", "Key width"} & set(table)
    first = parsed(newest).xpath("//a[.='revision 1']/@href")[0]
    assert path[3:] not in stranger.get(first).text


def test_my_cases_lists_searches_renames_duplicates_and_deletes(client):
    def titles(search=""):
        return parsed(client.get("/cases", params={"q": search})).xpath("//ul[@class='library']/li/div[1]/a/text()")

    path = saved(client)
    client.post(f"{path}/rename", data={"title": "<b>Вал</b>"})
    client.post(f"{path}/duplicate")
    assert titles() == ["<b>Вал</b> (copy)", "<b>Вал</b>"]
    assert titles("COPY шпонка") == ["<b>Вал</b> (copy)"]
    client.post(f"{path}/delete")
    assert (titles(), client.get(path).status_code) == (["<b>Вал</b> (copy)"], 404)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251"])
def test_import_and_export(client, encoding):
    case = CASES["pump-shaft-input"] | {"title": "Вхідний вал насоса"}
    page = client.post("/cases/import", files={"file": json.dumps(case, ensure_ascii=False).encode(encoding)})
    assert client.get(f"{page.url.path}/export.json").json() == {
        key: case[key] for key in ("calculator", "title", "inputs")
    }


@pytest.mark.parametrize("data", [b"", b"[1]", b'{"calculator": "key", "inputs": {"T": 0}}', b'{"parts": [3]}'])
def test_bad_import_saves_nothing(client, data):
    reply = client.post("/cases/import", files={"file": data})
    assert reply.status_code == 422
    assert "Nothing is saved yet" in reply.text


def test_title_stays_text_in_the_file_name(client):
    path = saved(client, _title='a";\r\nX: Вал')
    header = client.get(f"{path}/export.json").headers["content-disposition"]
    assert header == "attachment; filename=\"drivesheet.json\"; filename*=UTF-8''a-X-%D0%92%D0%B0%D0%BB.json"


def test_page_says_what_a_later_release_computes_otherwise(client, application):
    content = {"calculator": "key", "title": "", "inputs": {"T": 267.4, "d": 42, "l": 50}}
    results = {"values": {"l_p": 38, "sigma": 99.5}, "passed": True}
    link = application.state.store.create(Draft("case", content, results), new_key())
    changes = text_of(client.get(f"/c/{link}"), "changes")
    assert "99.5" in changes
    assert "l_p" not in changes

    content["inputs"]["l"] = 5
    link = application.state.store.create(Draft("case", content, results), new_key())
    assert "99.5" in text_of(client.get(f"/c/{link}"), "changes")
    assert form_of(client.get(f"/c/{link}/copy"))["l"] == "5"


def test_locked_database_and_full_disk_keep_the_form(tmp_path):
    app = create_app(Settings(f"sqlite:///{tmp_path}/test.db?timeout=0.1"))
    with TestClient(app) as client:
        other = sqlite3.connect(tmp_path / "test.db")
        other.execute("BEGIN IMMEDIATE")
        locked = client.post("/calc/key/save", data=KEY)
        other.close()
        assert (locked.status_code, form_of(locked)["_title"]) == (503, "Wheel key")
        assert "The database is busy" in text_of(locked)

        # At its page limit SQLite fails exactly as on a full disk.
        event.listen(app.state.store.engine, "checkout", lambda db, *_: db.execute("PRAGMA max_page_count = 1"))
        full = next(reply for _ in range(99) if (reply := client.post("/calc/key/save", data=KEY)).status_code != 200)
        assert (full.status_code, form_of(full)["T"]) == (503, "267.4")
        assert "disk is full" in text_of(full)


def shown_level(page):
    return parsed(page).xpath("string(//select[@class='detail']/option[@selected])")


@pytest.mark.parametrize(
    ("start", "usual"), [("/calc/key", "Full report"), ("/calc/key/to/project", "Standard report")]
)
def test_the_list_of_reports_names_the_level_that_will_be_printed(client, start, usual):
    page = client.get(start)
    save = parsed(page).get_element_by_id("save").get("formaction")
    plain = client.post(save, data=form_of(page))
    assert shown_level(page) == shown_level(plain) == usual
    assert "detail" not in client.get(f"{plain.url.path}/export.json").json().get("title_block", {})
    brief = client.post(save, data=form_of(page) | {"title_block.detail": "brief"})
    assert shown_level(brief) == shown_level(client.get(f"{brief.url.path}/edit")) == "Brief report"
