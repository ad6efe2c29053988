"""Short jobs while the largest legal batch and report are running."""

import itertools
import tempfile
import threading
import time
from collections.abc import Callable

import httpx

from app.calculators import find
from app.exchange.cells import MAX_ROWS
from app.projects.project import MAX_PARTS
from benchmarks.batch import csv_of
from benchmarks.timing import report, seconds
from tests.server import Server, running_server

_SETTLE_SECONDS = 4


def main() -> None:
    small, large, titles = csv_of(20), csv_of(MAX_ROWS - 1), itertools.count()
    with (
        tempfile.TemporaryDirectory() as folder,
        running_server(f"sqlite:///{folder}/bench.db", DRIVESHEET_COSTLY_PER_MINUTE="100000") as server,
        server.client() as client,
    ):

        def long_report(other: httpx.Client) -> httpx.Response:
            gears = {"calculator": "gear-stage", "inputs": dict(find("gear-stage").example)}
            parts = [gears | {"name": f"stage{number}"} for number in range(MAX_PARTS)]
            saved = other.post("/api/v1/projects", json={"title": str(next(titles)), "parts": parts}).raise_for_status()
            return other.get(f"/p/{saved.json()['id']}/report.docx?detail=full")

        short = {
            "a batch of 20": lambda: _batch(client, small).raise_for_status(),
            "a key's PDF": lambda: client.post(
                "/calc/key/report.pdf?detail=brief", data={"T": "267", "d": "42", "_title": str(next(titles))}
            ).raise_for_status(),
        }
        idle = {what: seconds(job, 9) for what, job in short.items()}
        done = threading.Event()
        for job in (lambda other: _batch(other, large), long_report):
            threading.Thread(target=_repeat, args=(server, job, done), daemon=True).start()
        time.sleep(_SETTLE_SECONDS)
        for what, job in short.items():
            busy = seconds(job, 9)
            report(f"{what}, beside both", busy, "idle", idle[what], "within twice", busy <= 2 * idle[what])
        done.set()


def _batch(client: httpx.Client, data: bytes) -> httpx.Response:
    return client.post("/calc/gear-stage/batch", files={"file": ("stages.csv", data)})


def _repeat(server: Server, job: Callable[[httpx.Client], httpx.Response], done: threading.Event) -> None:
    with server.client() as client:
        while not done.is_set():
            try:
                job(client).raise_for_status()
            except httpx.HTTPError:
                if not done.is_set():
                    raise


if __name__ == "__main__":
    main()
