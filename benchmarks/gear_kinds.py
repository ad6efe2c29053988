"""Sizing a bevel, a worm and a planetary stage, against sizing a cylindrical pair for the same torques."""

import random
import time

from app.calculators import find
from benchmarks.timing import report

DUTIES, ROUNDS = 30, 3
RATIOS = {"gear-sizing": (2, 6), "bevel-stage": (1.5, 5), "worm-stage": (8, 63), "planetary-stage": (3.2, 8)}
HARDNESS = {"hardness1": 280, "hardness2": 250, "hardness_sun": 280, "hardness_planet": 250, "hardness_ring": 250}


def main() -> None:
    rounds = [{slug: _sizing(slug) for slug in RATIOS} for _round in range(ROUNDS)]
    best = {slug: min(each[slug] for each in rounds) for slug in RATIOS}
    baseline = best.pop("gear-sizing")
    for slug, taken in best.items():
        report(f"Sizing by {slug}", taken, "gear-sizing", baseline, "no slower", taken <= baseline)


def _sizing(slug: str) -> float:
    """Seconds of CPU for one duty."""
    calculator, rng = find(slug), random.Random(1)
    steels = {name: value for name, value in HARDNESS.items() if name in calculator.inputs.fields}
    duties = [
        {"T2": 10 ** rng.uniform(1.7, 3.3), "u": rng.uniform(*RATIOS[slug]), "n1": rng.choice([720, 960, 1450])}
        for _duty in range(DUTIES)
    ]
    start = time.process_time()
    for duty in duties:
        calculator.run(duty | steels)
    return (time.process_time() - start) / DUTIES


if __name__ == "__main__":
    main()
