"""The full gear check on arrays against one at a time, its fixes, and a search of a million pairs."""

import itertools
import resource
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context

import numpy as np

from app.calculators.gears.stage import CALCULATOR as STAGE
from app.engine.variants import evaluate
from app.studies.gear_search import EXAMPLE, Search
from app.web.forms import to_typed
from benchmarks.timing import report, seconds
from tests.server import running_server

VARIANTS, SINGLES = 500_000, 100
OVERLOADS = (140, 170, 250, 400)  # In kW: from just failing to three times too much.
FINE_SEARCH = {**EXAMPLE, "m_min": 1, "beta_step": 0.05, "beta_max": 25}


def main() -> None:
    single = _arrays("1975")
    _arrays("1987")
    _fixes()
    # A process of its own, so that the peak memory is the search's and not an earlier benchmark's.
    with ProcessPoolExecutor(1, mp_context=get_context("spawn")) as pool:
        rated, taken, megabytes = pool.submit(_search).result()
    what = f"Search of {rated:,} gear pairs, in {megabytes:.0f} MB"
    met = rated >= 1_000_000 and taken < 3 and megabytes < 500
    report(what, taken, "one at a time", single * rated, "a million under 3 s and 500 MB", met)


def _arrays(edition: str) -> float:
    """Returns the seconds of one single check."""
    rng = np.random.default_rng(1)
    columns = {
        "z1": rng.integers(18, 40, VARIANTS).astype(float),
        "z2": rng.integers(60, 140, VARIANTS).astype(float),
        "m_n": rng.choice([1.5, 2, 2.5, 3, 4], VARIANTS),
        "beta": rng.choice([0, 8, 10, 12, 16, 20.0], VARIANTS),
        "x1": rng.uniform(0, 0.4, VARIANTS),
        "b2": rng.uniform(20, 50, VARIANTS),
    }
    base = {**STAGE.example, "a_w": None, "edition": edition}
    designs = [base | {name: float(column[index]) for name, column in columns.items()} for index in range(SINGLES)]
    single = seconds(lambda: [STAGE.run(design).passed for design in designs], 3) / SINGLES
    each = seconds(lambda: evaluate(STAGE, base, columns, ("sigma_H", "sigma_F1", "sigma_F2")), 3) / VARIANTS
    what = f"Gear check of {edition} on arrays, {1 / each:,.0f} a second, each"
    report(what, each, "one at a time", single, "500× faster and 500,000 a second", each <= min(single / 500, 2e-6))
    return single


def _fixes() -> None:
    """Both through a real server, with new numbers each time. The slowest of the overloads counts."""
    turns = itertools.count(1)
    with (
        tempfile.TemporaryDirectory() as folder,
        running_server(f"sqlite:///{folder}/bench.db") as server,
        server.client() as client,
    ):
        form = to_typed(STAGE.inputs, STAGE.example, "en")

        def keystroke() -> None:
            typed = form | {"power": str(OVERLOADS[0] + next(turns) / 1000)}
            client.post("/calc/gear-stage?lang=en", data=typed, headers={"HX-Request": "true"}).raise_for_status()

        def fixes(power: float) -> None:
            inputs = {**STAGE.example, "power": power + next(turns) / 1000}
            assert client.post("/api/v1/calculators/gear-stage/fixes", json={"inputs": inputs}).json()["fixes"]

        typing = seconds(keystroke, 30)
        slowest = max(seconds(partial(fixes, power), 7) for power in OVERLOADS)
    report("Fixes of a failing gear stage", slowest, "a keystroke", typing, "within ten", slowest <= 10 * typing)


def _search() -> tuple[int, float, float]:
    start = time.perf_counter()
    rated = Search(FINE_SEARCH).findings().rated
    return rated, time.perf_counter() - start, _peak_megabytes()


def _peak_megabytes() -> float:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / (1e6 if sys.platform == "darwin" else 1e3)


if __name__ == "__main__":
    main()
