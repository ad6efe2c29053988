"""What can be simulated of a student's Windows."""

import asyncio
import mimetypes
import sys
import time

import pytest

from app.paths import STATIC
from app.web.pages import batch
from tests.server import running_server


@pytest.mark.parametrize(
    ("suffix", "kind"), [(".js", "text/javascript"), (".css", "text/css"), (".svg", "image/svg+xml")]
)
def test_files_get_their_type_whatever_the_registry_says(client, monkeypatch, suffix, kind):
    mimetypes.init()
    monkeypatch.setitem(mimetypes.types_map, suffix, "text/plain")
    path = next(STATIC.rglob(f"*{suffix}")).relative_to(STATIC).as_posix()
    assert mimetypes.guess_type(path)[0] == "text/plain"
    assert client.get(f"/static/{path}").headers["content-type"].split(";")[0] == kind


def test_a_large_batch_needs_no_subprocess_of_the_event_loop(client, monkeypatch):
    def unsupported(*arguments, **options):
        raise NotImplementedError

    for name in ("subprocess_exec", "subprocess_shell"):
        monkeypatch.setattr(asyncio.BaseEventLoop, name, unsupported)
    monkeypatch.setattr(batch, "_LARGEST_IN_THREAD", 0)
    shown = client.post("/calc/key/batch?lang=en", files={"file": ("keys.csv", b"name,T,d\nwheel-key,267.4,42\n")})
    assert shown.status_code == 200 and "wheel-key" in shown.text


def test_open_shows_the_home_page_once_it_is_served(tmp_path):
    opened, browser = tmp_path / "opened", tmp_path / "browser.py"
    browser.write_text(f"import pathlib, sys; pathlib.Path({str(opened)!r}).write_text(sys.argv[1])")
    with running_server(f"sqlite:///{tmp_path}/test.db", "--open", BROWSER=f"{sys.executable} {browser} %s") as server:
        deadline = time.monotonic() + 60
        while not (opened.exists() and opened.read_text()) and time.monotonic() < deadline:
            time.sleep(0.05)
    assert opened.read_text() == f"{server.url}/"
