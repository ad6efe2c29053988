"""Databases made by releases must open whole. Add one for each release; never remake an old one."""

import json
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from fastapi.testclient import TestClient

from app.projects.files import open_content
from app.settings import Settings
from app.storage.backup import restore
from app.storage.keys import edit_secret
from app.web.application import create_app
from app.web.context import AUTHOR_COOKIE

AUTHOR = "fixture-author-key-000"
released = pytest.mark.parametrize(
    "path", sorted(Path(__file__).with_name("released").glob("*.db")), ids=lambda path: path.stem
)


def revisions(path):
    with closing(sqlite3.connect(f"file:{path}?immutable=1", uri=True)) as database:
        rows = database.execute("SELECT id, document_id, content, results FROM revisions").fetchall()
    assert len(rows) > 25
    return [(link, document, json.loads(content), json.loads(results)) for link, document, content, results in rows]


@released
def test_every_revision_opens_in_place_with_all_that_it_held(path, tmp_path):
    app = create_app(Settings(f"sqlite:///{shutil.copy(path, tmp_path)}"))
    with TestClient(app, cookies={AUTHOR_COOKIE: AUTHOR}) as client:
        listed = client.get("/cases").text
        for link, document, content, results in revisions(path):
            kind = "project" if "parts" in content else "case"
            read = client.get(f"/api/v1/{kind}s/{link}").json()
            assert "errors" not in read
            assert [change for change in read["changed"] if change["now"] is None] == []
            assert read["passed"] == results["passed"]
            assert open_content(content).to_json() == content
            assert document in listed
            assert edit_secret(AUTHOR, document) in client.get(f"/{kind[0]}/{link}").text


@released
def test_it_restores_into_either_database(path, store):
    restore(path, store.engine)
    for link, _document, content, results in revisions(path):
        revision = store.load(link).revision
        assert (revision.content, revision.results) == (content, results)
