"""Standard tables, kept as CSV files in data/, and their look-ups."""

import csv
from functools import cache
from pathlib import Path

import numpy as np

from app.engine import Source, _

# For values that textbooks agree on, and that were checked against no standard.
TYPICAL = Source(_("textbook practice"), verified=False)


@cache
def rows(table: str) -> tuple[dict[str, str], ...]:
    with Path(__file__).with_name("data").joinpath(f"{table}.csv").open(encoding="utf-8", newline="") as file:
        return tuple(csv.DictReader(file))


@cache
def column(table: str, name: str) -> np.ndarray:
    """A numeric column; a blank cell is NaN."""
    numbers = np.array([float(row[name] or "nan") for row in rows(table)])
    numbers.flags.writeable = False
    return numbers
