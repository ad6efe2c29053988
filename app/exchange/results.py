"""A table on its way out to a file."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from app.engine.budget import checkpoint

_BLOCK = 2_000


class Table(NamedTuple):
    """Columns by their headings, from left to right. There is at least one of `texts`; NaN is an empty cell."""

    texts: Mapping[str, Sequence[str]]
    numbers: Mapping[str, np.ndarray]
    remarks: Mapping[str, Sequence[str]]

    @property
    def length(self) -> int:
        return len(next(iter(self.texts.values())))


def number_rows(table: Table, cell: str, empty: str) -> Iterator[str]:
    """Each row's numbers in the `cell` format. One format call a row is what makes millions of cells quick."""
    pattern, missing = cell * len(table.numbers), cell % np.nan
    for start in range(0, table.length, _BLOCK):
        checkpoint()
        stop = min(start + _BLOCK, table.length)
        # Adding zero turns −0 into 0.
        block = np.array([column[start:stop] for column in table.numbers.values()]).reshape(-1, stop - start) + 0.0
        block[np.isinf(block)] = np.nan
        for row in block.T.tolist():
            yield (pattern % tuple(row)).replace(missing, empty)
