"""Fifty users behind one loopback address type, save and print for a minute."""

import random
import tempfile
import time
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from statistics import median

import httpx

from app.calculators import FEATURED, find
from app.web.forms import to_typed
from benchmarks.timing import report
from tests.server import Server, running_server

USERS = 50
SECONDS = 60
Samples = dict[str, list[float]]


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, running_server(f"sqlite:///{folder}/bench.db") as server:
        alone, crowd = _session(server, 1, 15), _session(server, USERS, SECONDS)
    errors = len(crowd["error"])
    for action in ("typing", "saving", "printing"):
        what = f"{action}, {USERS} users, median of {len(crowd[action])}"
        report(what, median(crowd[action]), "one user", median(alone[action]), f"no error (met {errors})", not errors)


def _session(server: Server, users: int, seconds: float) -> Samples:
    samples: Samples = defaultdict(list)
    end = time.monotonic() + seconds
    with ThreadPoolExecutor(users) as pool:
        list(pool.map(lambda number: _user(server, number, end, samples), range(users)))
    return samples


def _user(server: Server, number: int, end: float, samples: Samples) -> None:
    """Ten edits about a second apart, a save and its PDF, over and over."""
    rng, calculator = random.Random(number), find(FEATURED[number % len(FEATURED)])
    path, typed = f"/calc/{calculator.slug}", to_typed(calculator.inputs, calculator.example, "en")

    def timed(action: str, method: str, url: str, **options: object) -> str:
        start = time.perf_counter()
        try:
            reply = client.request(method, url, **options).raise_for_status()
        except httpx.HTTPError as error:
            print(f"{action}: {error!r}")
            samples["error"].append(0)
            return path
        samples[action].append(time.perf_counter() - start)
        return reply.url.path

    with server.client(follow_redirects=True) as client:
        while time.monotonic() < end:
            for _edit in range(10):
                time.sleep(rng.uniform(0.3, 1.7))
                typed["_title"] = f"User {number}, {rng.random()}"
                timed("typing", "POST", path, data=typed, headers={"HX-Request": "true"})
            saved = timed("saving", "POST", f"{path}/save", data=typed)
            timed("printing", "GET", f"{saved}/report.pdf")


if __name__ == "__main__":
    main()
