"""Saving twice, recovering “My cases”, and taking all of them along."""

import io
import json
import zipfile

import pytest

from app.web.context import AUTHOR_COOKIE
from tests.pages import form_of, parsed, text_of

KEY = {"T": "267.4", "d": "42", "l": "50"}


def titles(client):
    return parsed(client.get("/cases")).xpath("//ul[@class='library']/li/div[1]/a/text()")


def save(client, title):
    return client.post("/calc/key/save", data=KEY | {"_title": title}).url.path


def recovery_link(client):
    return parsed(client.get("/cases")).get_element_by_id("recovery-link").value


def zipped(files):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return data.getvalue()


@pytest.mark.parametrize(("opened", "action"), [("/calc/key", "/calc/key"), ("/calc/drive/to/project", "/project")])
def test_a_form_sent_again_makes_no_duplicate_no_revision_and_no_conflict(client, opened, action):
    form = form_of(client.get(opened))
    (path,) = {client.post(f"{action}/save", data=form).url.path for _again in range(2)}
    edited = form_of(client.get(f"{path}/edit")) | {"_title": "Second"}
    replies = [client.post(f"{action}/save", data=edited) for _again in range(2)]
    assert [(reply.status_code, reply.url.path) for reply in replies] == [(200, path)] * 2
    assert "revision 3" not in text_of(replies[1])
    client.post(f"{action}/save", data=edited | {"_do": "copy"})
    assert titles(client) == ["Second", "Second"]


def test_the_recovery_link_outlasts_cleared_cookies_and_covers_later_cases(client):
    first, link = save(client, "First"), recovery_link(client)
    for expected in (["First"], ["Later", "First"]):
        client.cookies.clear()
        assert titles(client) == []
        client.post("/cases/recover", data={"secret": link})
        assert titles(client) == expected
        save(client, "Later")
    assert client.post(f"{first}/rename", data={"title": "Mine again"}).status_code == 200


def test_recovering_keeps_this_browsers_cases_and_does_not_give_them_away(client, stranger):
    save(client, "Old"), save(stranger, "New")
    for _again in range(2):
        stranger.post("/cases/recover", data={"secret": recovery_link(client)})
    assert (titles(stranger), titles(client)) == (["New", "Old"], ["Old"])


def test_the_recovery_link_is_guarded(client, stranger, application):
    path = save(client, "Private")
    secret = recovery_link(client).partition("#")[2]
    assert "content-encoding" not in client.get("/cases", headers={"Accept-Encoding": "gzip"}).headers
    assert secret not in client.get(path).text
    with application.state.store.engine.connect() as database:
        assert secret not in repr(database.exec_driver_sql("SELECT * FROM grants").all())
    edit_link = parsed(client.get(path)).get_element_by_id("edit-link").value
    for wrong in ("", path[3:], edit_link, secret[:-1]):
        assert stranger.post("/cases/recover", data={"secret": wrong}).status_code == 403
    assert stranger.post("/cases/recover", data={"secret": secret}, headers={"Sec-Fetch-Site": "cross-site"}).is_error
    assert AUTHOR_COOKIE not in stranger.cookies


def test_an_export_of_all_imports_whole_and_once(client, stranger):
    save(client, "../Вал"), save(client, "../Вал (2)")
    client.post("/project/save", data=form_of(client.get("/calc/drive/to/project")) | {"_title": "Drive"})
    archive = client.get("/cases/export.zip").content
    assert zipfile.ZipFile(io.BytesIO(archive)).namelist() == ["001-Drive.json", "002-Вал-2.json", "003-Вал.json"]
    for _again in range(2):
        stranger.post("/cases/import", files={"file": archive})
    assert titles(stranger) == titles(client)


def test_a_bad_file_in_an_archive_is_named_and_the_rest_come_in(client):
    good = json.dumps({"calculator": "key", "title": "Good", "inputs": KEY})
    reply = client.post("/cases/import", files={"file": zipped({"bad.json": "[1]", "good.json": good})})
    assert ("bad.json" in text_of(reply), titles(client)) == (True, ["Good"])


@pytest.mark.parametrize("files", [None, {}, {"big.json": " " * 21_000_000}], ids=["damaged", "empty", "huge"])
def test_a_bad_archive_is_refused(client, files):
    reply = client.post("/cases/import", files={"file": b"PK\3\4" if files is None else zipped(files)})
    assert (reply.status_code, "archive" in text_of(reply), titles(client)) == (422, True, [])
