"""Designing a drive beside recalculating its project, comparing all its schemes, and 200 seeded assignments."""

import statistics
import time
from functools import partial

from app.engine import Refusal
from app.projects.evaluation import evaluate
from app.projects.project import Project
from app.projects.reducer.comparison import compare
from app.projects.reducer.design import design
from app.projects.reducer.duty import CONVEYOR
from benchmarks.timing import report, seconds
from tests.assignments import afresh, assert_sound, assignments

DUTIES = {
    "single-stage": {"T_out": 200, "n_out": 300},
    "two-stage": {"T_out": 850, "n_out": 72, "load": "light"},
    "three-stage": {"power_out": 13, "n_out": 15.5, "life": 40_000},
    "belt-driven single-stage": CONVEYOR,
    "belt-driven bevel": CONVEYOR | {"kind": "bevel", "after": "chain"},
    "bevel-cylindrical": CONVEYOR | {"kind": "bevel-cylindrical", "before": "coupling"},
    "worm": CONVEYOR | {"kind": "worm", "before": "coupling"},
}
SAMPLE = 200


def main() -> None:
    for kind, duty in DUTIES.items():
        whole, once = seconds(partial(design, duty)), seconds(partial(_recalculate, design(duty).to_json()))
        report(f"Designing a {kind} reducer", whole, "recalculating it", once, "10×", whole < 10 * once)
    every, one = seconds(partial(compare, CONVEYOR), repeat=3), seconds(partial(design, CONVEYOR))
    report(f"Comparing the conveyor's {len(compare(CONVEYOR))} schemes", every, "one design", one, "3 s", every < 3)
    _seeded()


def _recalculate(content: dict[str, object]) -> None:
    evaluate(Project.parse(content))


def _seeded() -> None:
    """A design that is not sound raises."""
    ratios = []
    for assignment in assignments(SAMPLE):
        start = time.process_time()
        try:
            content = design(assignment).to_json()
        except Refusal:
            continue
        designed = time.process_time()
        evaluation = afresh(content)
        ratios.append((designed - start) / (time.process_time() - designed))
        assert_sound(evaluation, assignment)
    outcome = "met" if len(ratios) >= 0.95 * SAMPLE else "MISSED"
    print(
        f"Seeded assignments with a sound design: {len(ratios)} of {SAMPLE} | a design over its recalculation: "
        f"median {statistics.median(ratios):.1f}×, worst {max(ratios):.1f}× | 95%: {outcome}",
        flush=True,
    )


if __name__ == "__main__":
    main()
