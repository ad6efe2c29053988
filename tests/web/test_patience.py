"""The time budget: work stops when it is late, or when its client has gone."""

import asyncio
import itertools
import json
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from app.calculators import find
from app.engine import Refusal
from app.engine.budget import OutOfTime, budget, checkpoint
from app.studies import sweeping
from app.studies.batch import run_batch
from app.studies.solve import solve_for
from app.studies.sweep import Sweep
from app.web.api import sweeps

KEY = {"T": 267.4, "d": 42, "l": 50}


@pytest.mark.parametrize(
    "work", [lambda key: solve_for(key, KEY, "T"), lambda key: run_batch(key, b"T,d\n100,42")], ids=["solve", "batch"]
)
def test_work_stops_at_the_deadline(work):
    with pytest.raises(OutOfTime), budget(-1), budget(100):
        work(find("key"))


def test_a_slow_sweep_is_refused_inside_its_first_chunk(monkeypatch):
    seconds, key = itertools.count(), find("key")
    monkeypatch.setattr(sweeping.time, "thread_time", lambda: next(seconds))
    with pytest.raises(Refusal, match="over 120 s"):
        sweeping.run_sweep(key, KEY, Sweep.parse(key, {"vary": {"T": {"from": 1, "to": 9, "count": 2000}}}))
    assert next(seconds) < 7


def test_a_late_request_is_a_refusal(client, monkeypatch):
    def late(*_arguments):
        with budget(-1):
            checkpoint()

    monkeypatch.setattr(sweeps, "solve_for", late)
    reply = client.post("/api/v1/calculators/key/solve", json={"inputs": KEY, "for": "T"})
    assert (reply.status_code, reply.json()["errors"][0]["field"]) == (422, "time")


def test_work_stops_when_its_client_has_gone(application, monkeypatch):
    started, sent = threading.Event(), []

    def endless(*_arguments):
        started.set()
        while True:
            checkpoint()

    async def receive():
        if not sent:
            sent.append(None)
            return {"type": "http.request", "body": json.dumps({"inputs": KEY, "for": "T"}).encode()}
        await asyncio.to_thread(started.wait)
        return {"type": "http.disconnect"}

    async def send(message):
        sent.append(message)

    monkeypatch.setattr(sweeps, "solve_for", endless)
    scope = {"type": "http", "method": "POST", "path": "/api/v1/calculators/key/solve", "query_string": b""}
    with ThreadPoolExecutor(1) as apart:  # Playwright may have a loop running in this thread.
        call = application(scope | {"headers": [(b"content-type", b"application/json")]}, receive, send)
        apart.submit(asyncio.run, call).result()
    assert sent[1]["status"] == 503


def test_a_saved_sweep_is_computed_once(client, monkeypatch):
    runs, run_sweep = [], sweeping.run_sweep
    monkeypatch.setattr(sweeping, "run_sweep", lambda *arguments: runs.append(1) or run_sweep(*arguments))
    case = {"calculator": "key", "inputs": KEY, "sweeps": [{"vary": {"T": {"from": 17, "to": 93}}}]}
    link = client.post("/api/v1/cases", json=case).json()["id"]
    assert [client.get(f"/c/{link}?lang={lang}").status_code for lang in ("en", "uk", "en")] == [200] * 3
    assert len(runs) == 1
