"""Sizing a belt, a chain, a coupling, a housing, a press fit and a bolt, against sizing a gear pair."""

from functools import partial

from app.calculators import find
from benchmarks.timing import report, seconds

RUNS = 101
# The sizes are left empty. The belt takes its slowest way: no single belt passes, so every section is tried.
DUTIES = {
    "v-belt": {"power": 0.8, "n1": 790, "u": 3, "z": 1, "C_L": 0.3, "C_alpha": 0.3, "C_z": 0.5},
    **{slug: find(slug).example for slug in ("chain", "coupling", "housing", "press-fit", "bolt")},
}


def main() -> None:
    gears = find("gear-sizing")
    baseline = seconds(partial(gears.run, gears.example), RUNS)
    for slug, duty in DUTIES.items():
        taken = seconds(partial(find(slug).run, duty), RUNS)
        report(f"Sizing with {slug}", taken, "gear-sizing", baseline, "no slower", taken <= baseline)


if __name__ == "__main__":
    main()
