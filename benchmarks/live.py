"""One live recalculation of the gear stage through a real server: alone, and while PDFs render."""

import itertools
import tempfile
import threading

from app.calculators import find
from app.web.forms import to_typed
from benchmarks.timing import p95, report, timings
from tests.server import Server, running_server

GEAR = find("gear-stage")
TYPED = to_typed(GEAR.inputs, GEAR.example, "uk")
LIMIT = 0.030
REQUESTS = 400


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, running_server(f"sqlite:///{folder}/bench.db") as server:
        _measure(server, "live recalculation, 95th percentile")
        done, printed = threading.Event(), threading.Semaphore(0)
        printers = [threading.Thread(target=_print, args=(server, name, done, printed)) for name in "ab"]
        for printer in printers:
            printer.start()
        printed.acquire(timeout=120)
        _measure(server, "the same while PDFs render")
        done.set()
        for printer in printers:
            printer.join()


def _measure(server: Server, what: str) -> None:
    powers = itertools.count(10_000)
    with server.client(headers={"HX-Request": "true"}) as client:

        def recalculate() -> None:
            client.post("/calc/gear-stage?lang=uk", data=TYPED | {"power": str(next(powers) / 400)}).raise_for_status()

        baseline = p95(timings(lambda: client.get("/healthz"), REQUESTS))
        live = p95(timings(recalculate, REQUESTS))
    report(what, live, "/healthz", baseline, "under 30 ms", live < LIMIT)


def _print(server: Server, name: str, done: threading.Event, printed: threading.Semaphore) -> None:
    with server.client() as client:
        for number in range(200):
            client.post(
                "/calc/gear-stage/report.pdf?lang=uk", data=TYPED | {"_title": f"{name}{number}"}
            ).raise_for_status()
            printed.release()
            if done.is_set():
                return


if __name__ == "__main__":
    main()
