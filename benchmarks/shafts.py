"""The shaft calculator beside anastruct, as the shaft grows, over a sweep, and with its picture."""

import random

import numpy as np

from app.calculators import find
from app.drawings import figures
from app.engine.variants import evaluate
from app.reports.printed import print_sheet
from benchmarks.timing import report, seconds
from tests.shaft_peer import random_shaft, solved_by_anastruct

SHAFT = find("shaft")


def beside_anastruct() -> None:
    rng = random.Random(1)
    shafts = [random_shaft(rng) for _turn in range(50)]
    ours = seconds(lambda: [SHAFT.run(shaft) for shaft in shafts], 3) / len(shafts)
    peer = seconds(lambda: [solved_by_anastruct(shaft) for shaft in shafts], 3) / len(shafts)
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


def main() -> None:
    beside_anastruct()
    growth("loads", 0)
    growth("loads, a tenth of them reversing", 0.1)
    sweep()
    live()


if __name__ == "__main__":
    main()
