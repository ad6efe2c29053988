"""A batch of gear stages, from the bytes of a file to the text of the results."""

import resource
import time

import numpy as np

from app.calculators import find
from app.exchange.csv_file import write_csv
from app.exchange.results import Table
from app.exchange.xlsx_writer import write_xlsx
from app.studies.batch import REFUSED, run_batch
from app.studies.batch_files import results_file, results_for_programs
from benchmarks.timing import report, seconds

GEARS = find("gear-stage")
SINGLES = 200


def stages(count: int) -> Table:
    """Different designs of three kinds of steel; nearly every number is new to the reader."""
    chance = np.random.default_rng(1)
    z1, m_n = chance.integers(18, 40, count), chance.choice([2, 2.5, 3, 4, 5], count)
    b2 = np.round(z1 * m_n * chance.uniform(0.5, 0.9, count), 1)
    steels = [("improved", 280), ("surface-hardened", 48), ("carburized", 60)]
    steel = chance.integers(0, len(steels), count)
    treatment, hardness = [steels[each][0] for each in steel], np.array([steels[each][1] for each in steel])
    numbers = {
        "z1": z1,
        "z2": np.round(z1 * chance.uniform(2, 5, count)),
        "m_n": m_n,
        "beta": np.round(chance.uniform(8, 18, count), 4),
        "x1": np.round(chance.uniform(0, 0.4, count), 3),
        "b1": b2 + 5,
        "b2": b2,
        "power": np.round(chance.uniform(2, 40, count), 2),
        "n1": np.round(chance.uniform(700, 1500, count), 1),
        "life": np.round(chance.uniform(2000, 30000, count)),
        "grade": chance.integers(7, 9, count),
        "hardness1": hardness,
        "hardness2": hardness,
    }
    return Table({"treatment1": treatment, "treatment2": treatment}, numbers, {})


def csv_of(count: int) -> bytes:
    return "".join(write_csv(stages(count))).encode()


def csv_to_csv(data: bytes) -> int:
    batch = run_batch(GEARS, data)
    assert not batch.count(REFUSED), batch.errors(min(batch.problems), "en")
    return sum(map(len, write_csv(results_for_programs(batch, "en"))))


def processor_seconds(data: bytes, turns: int) -> float:
    start = time.process_time()
    for _turn in range(turns):
        csv_to_csv(data)
    return time.process_time() - start


def main() -> None:
    small, large = csv_of(10_000), csv_of(100_000)
    designs = run_batch(GEARS, csv_of(SINGLES)).designs
    one_by_one = seconds(lambda: [GEARS.run(designs.raw(index)) for index in range(SINGLES)], 1) * 10_000 / SINGLES
    ten = seconds(lambda: csv_to_csv(small), 3)
    report("10,000 gear stages, CSV to CSV", ten, "computed one at a time", one_by_one, "under 3 s", ten < 3)

    workbook = write_xlsx(stages(10_000), "Designs")
    excel = seconds(lambda: results_file(run_batch(GEARS, workbook), "xlsx", "en"), 1)
    report("10,000 gear stages, XLSX to XLSX", excel, "CSV to CSV", ten, "under 3 s", excel < 3)

    # Equally long runs, by the processor's time: a short one escapes the machine's other work, and a long one cannot.
    each = processor_seconds(small, 10) / 10
    hundred = processor_seconds(large, 1)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1000
    target = f"about ten times, within 1 GB (peak {peak:.0f} MB)"
    report("100,000 gear stages, CPU time", hundred, "10,000", each, target, hundred < 12 * each and peak < 1000)


if __name__ == "__main__":
    main()
