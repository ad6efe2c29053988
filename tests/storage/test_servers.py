"""Real server processes on both databases. Each takes seconds to start, so the rest is done in this process."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing

from app.cli import main
from app.storage.store import Store
from tests.server import running_server

KEY = {"calculator": "key", "title": "Key", "inputs": {"T": 100, "d": 42}}


def titles_in(url, ids):
    """As a server that starts on this database finds them."""
    with closing(Store(url)) as store:
        return [store.load(each).revision.content["title"] for each in ids]


def test_acknowledged_saves_survive_kill_9_and_reach_a_backup_taken_while_serving(new_database, tmp_path, monkeypatch):
    def command(url, name):
        monkeypatch.setenv("DRIVESHEET_DATABASE_URL", url)
        assert main([name, str(tmp_path / "backup.db")]) == 0

    old, new, titles = new_database(), new_database(), list("0123456789")
    with running_server(old) as server, server.client() as client:
        saved = [client.post("/api/v1/cases", json=KEY | {"title": title}).json()["id"] for title in titles[:5]]
        command(old, "backup")
        saved += [client.post("/api/v1/cases", json=KEY | {"title": title}).json()["id"] for title in titles[5:]]
        server.process.kill()
    assert titles_in(old, saved) == titles
    command(new, "restore")
    assert titles_in(new, saved[:5]) == titles[:5]


def test_servers_that_start_together_share_one_database(new_database):
    url = new_database()
    with ExitStack() as stack, ThreadPoolExecutor(2) as pool:
        servers = list(pool.map(lambda count: stack.enter_context(running_server(url, "--workers", count)), "12"))
        first, second = (stack.enter_context(server.client()) for server in servers)
        made = first.post("/api/v1/cases", json=KEY).json()
        path, token = f"/api/v1/cases/{made['id']}", {"Authorization": f"Bearer {made['edit_token']}"}
        assert second.put(path, json=KEY | {"base": 1, "title": "Second"}, headers=token).status_code == 200
        assert first.put(path, json=KEY | {"base": 1}, headers=token).status_code == 409
        assert first.get(path).json()["title"] == "Second"
        logs = "".join(server.log.read_text() for server in servers)
        assert made["id"] not in logs
        assert made["edit_token"] not in logs
