"""Starting `drivesheet serve` on a free loopback port."""

import os
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import httpx

ROOT = Path(__file__).resolve().parent.parent


class Server(NamedTuple):
    url: str
    process: subprocess.Popen
    log: Path

    def client(self, **options):
        return httpx.Client(base_url=self.url, trust_env=False, timeout=120, **options)


@contextmanager
def running_server(database_url, *arguments, **settings):
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    command = [sys.executable, "-m", "app.cli", "serve", "--port", str(port), *arguments]
    environment = os.environ | {"DRIVESHEET_DATABASE_URL": database_url} | settings
    with tempfile.NamedTemporaryFile() as log:
        process = subprocess.Popen(command, cwd=ROOT, env=environment, stdout=log, stderr=log)
        server = Server(f"http://127.0.0.1:{port}", process, Path(log.name))
        try:
            _wait_until_healthy(server)
            yield server
        finally:
            process.terminate()
            process.wait(60)


def _wait_until_healthy(server):
    deadline = time.monotonic() + 120
    with server.client() as client:
        while server.process.poll() is None and time.monotonic() < deadline:
            try:
                if client.get("/healthz").status_code == 200:
                    return
            except httpx.TransportError:
                time.sleep(0.1)
    raise RuntimeError(f"The server did not start:\n{server.log.read_text()}")
