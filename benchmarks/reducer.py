"""Designing a reducer, beside recalculating the finished project once."""

from functools import partial

from app.projects.evaluation import evaluate
from app.projects.reducer.design import design
from benchmarks.timing import report, seconds

DUTIES = {
    "single-stage": {"T_out": 200, "n_out": 300},
    "two-stage": {"T_out": 850, "n_out": 72, "load": "light"},
    "three-stage": {"power_out": 13, "n_out": 15.5, "life": 40_000},
}


def main() -> None:
    for kind, duty in DUTIES.items():
        whole, once = seconds(partial(design, duty)), seconds(partial(evaluate, design(duty)))
        report(f"Designing a {kind} reducer", whole, "recalculating it", once, "3 s", whole < 3)


if __name__ == "__main__":
    main()
