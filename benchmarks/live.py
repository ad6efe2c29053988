"""One live recalculation of the gear stage through a real server: alone, and while PDFs render."""

import itertools
import tempfile
import threading

from app.calculators import find
from app.web.forms import to_typed
from benchmarks.timing import p95, report, timings
from tests.pages import form_of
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
    turns, fields = itertools.count(1), itertools.cycle([("power", 28), ("n1", 3727), ("b2", 50), ("beta", 12)])
    with server.client(headers={"HX-Request": "true"}) as client:
        form = form_of(client.get("/calc/gear-stage?lang=uk"))

        def recalculate() -> None:
            # New numbers each time, in a field that changes the stresses, the life or the whole geometry.
            name, start = next(fields)
            typed = form | {name: str(round(start * (1 - next(turns) / 20_000), 6))}
            client.post("/calc/gear-stage?lang=uk", data=typed).raise_for_status()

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
