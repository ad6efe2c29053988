"""The shaft calculator beside anastruct, as the shaft grows, over a sweep, and with its picture; a crane's beam."""

import itertools
import random
import tempfile
from functools import partial

import numpy as np

from app.calculators import find
from app.drawings import figures
from app.engine.variants import evaluate
from app.reports.printed import print_sheet
from app.studies.solve import solve_for
from app.web.forms import to_typed
from benchmarks.timing import report, seconds
from tests.server import running_server
from tests.shaft_peer import random_shaft, solved_by_anastruct

SHAFT, BEAM = find("shaft"), find("beam")
# Travelling loads on a section that is chosen under its own weight: the slowest kind of beam.
CRANE = {
    "length": 12000,
    "supports": [0, 6000, 12000],
    "loads": [{"x": 500, "F": 10000}, {"x": 3000, "F": 10000}],
    "travelling": True,
    "own_weight": True,
    "w_allow": 15,
}


def beside_anastruct() -> None:
    rng = random.Random(1)
    shafts = [random_shaft(rng) for _turn in range(50)]
    ours = seconds(lambda: [SHAFT.run(shaft) for shaft in shafts], 3) / len(shafts)
    peer = seconds(lambda: [solved_by_anastruct(shaft, diagrams=True) for shaft in shafts], 3) / len(shafts)
    report("A random stepped shaft", ours, "anastruct", peer, "at least as fast", ours <= peer)


def growth(what: str, reversing_share: float) -> None:
    def time_of(size: int) -> float:
        shaft = random_shaft(random.Random(size), loads=size, segments=size, supports=4)
        for load in shaft["loads"][: round(size * reversing_share)]:
            load["reversing"] = True
        return seconds(lambda: SHAFT.run(shaft), 15)

    small, large = time_of(20), time_of(200)
    report(f"200 segments and 200 {what}", large, "20 of each", small, "about 10× or less", large <= 11 * small)


def sweep() -> None:
    places = np.linspace(110, 250, 50_000)
    each = seconds(lambda: evaluate(SHAFT, SHAFT.example, {"loads.2.x": places}, ["w_max"]), 3) / len(places)
    alone = seconds(lambda: SHAFT.run(SHAFT.example), 25)
    report("A variant of the gear's position", each, "one at a time", alone, "50× faster", 50 * each <= alone)


def live() -> None:
    def recalculate() -> None:
        sheet = SHAFT.run(SHAFT.example)
        print_sheet(sheet, "uk")
        figures(sheet, "uk")

    whole, alone = seconds(recalculate, 50), seconds(lambda: SHAFT.run(SHAFT.example), 50)
    report("The example with its sheet and picture", whole, "its numbers alone", alone, "15 ms", whole <= 0.015)


def solving_a_crane() -> None:
    plain = BEAM.inputs.parse(CRANE)
    for path in ("loads.1.F", "loads.2.x", "supports.2", "length", "sigma_y", "w_allow"):
        alone = seconds(lambda: BEAM.run(CRANE), 15)
        solved = seconds(partial(solve_for, BEAM, plain, path), 3)
        report(f"Solving a crane's runway for {path}", solved, "one run", alone, "30× or less", solved <= 30 * alone)


def sweep_page_of_a_crane() -> None:
    loads = itertools.count(10_000)
    with tempfile.TemporaryDirectory() as folder, running_server(f"sqlite:///{folder}/bench.db") as server:

        def opening(page: str) -> float:
            def open_it() -> None:
                # Another load each time, so that nothing comes from a cache.
                typed = to_typed(BEAM.inputs, CRANE, "en") | {"loads.2.F": str(next(loads))}
                client.get(page, params=typed | {"_sweep.x": "loads.1.F", "lang": "en"}).raise_for_status()

            return seconds(open_it, 3)

        with server.client() as client:
            swept, sheet = opening("/calc/beam/sweep"), opening("/calc/beam")
    report("The sweep page of a crane's runway", swept, "its sheet's page", sheet, "about 2 s", swept <= 2)


def main() -> None:
    beside_anastruct()
    growth("loads", 0)
    growth("loads, a tenth of them reversing", 0.1)
    sweep()
    live()
    solving_a_crane()
    sweep_page_of_a_crane()


if __name__ == "__main__":
    main()
