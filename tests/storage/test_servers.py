"""Real server processes on both databases."""

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

from tests.server import ROOT, running_server

KEY = {"calculator": "key", "title": "Key", "inputs": {"T": 100, "d": 42}}


def test_acknowledged_saves_survive_kill_9(new_database):
    url = new_database()
    with running_server(url) as server, server.client() as client:
        saved = [client.post("/api/v1/cases", json=KEY | {"title": str(turn)}).json()["id"] for turn in range(10)]
        server.process.kill()
    with running_server(url) as server, server.client() as client:
        assert [client.get(f"/api/v1/cases/{each}").json()["title"] for each in saved] == list("0123456789")


def test_servers_that_start_together_share_one_database(new_database):
    url = new_database()
    with ExitStack() as stack, ThreadPoolExecutor(3) as pool:
        servers = list(pool.map(lambda _: stack.enter_context(running_server(url)), range(3)))
        first, second, third = (stack.enter_context(server.client()) for server in servers)
        made = first.post("/api/v1/cases", json=KEY).json()
        path, token = f"/api/v1/cases/{made['id']}", {"Authorization": f"Bearer {made['edit_token']}"}
        assert second.put(path, json=KEY | {"base": 1, "title": "Second"}, headers=token).status_code == 200
        assert third.put(path, json=KEY | {"base": 1}, headers=token).status_code == 409
        assert first.get(path).json()["title"] == "Second"
        logs = "".join(server.log.read_text() for server in servers)
        assert made["id"] not in logs
        assert made["edit_token"] not in logs


def test_backup_command_works_while_serving(new_database, tmp_path):
    def command(url, *arguments):
        environment = os.environ | {"DRIVESHEET_DATABASE_URL": url}
        subprocess.run([sys.executable, "-m", "app.cli", *arguments], cwd=ROOT, env=environment, check=True)

    old, new = new_database(), new_database()
    with running_server(old, "--workers", "2") as server, server.client() as client:
        made = client.post("/api/v1/cases", json=KEY).json()
        command(old, "backup", tmp_path / "backup.db")
    command(new, "restore", tmp_path / "backup.db")
    with running_server(new) as server, server.client() as client:
        assert client.get(f"/api/v1/cases/{made['id']}").json()["inputs"] == KEY["inputs"]
