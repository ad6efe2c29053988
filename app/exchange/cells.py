"""What every kind of spreadsheet is read into, and how large one may be."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from app.engine import Message, Refusal, _
from app.engine.budget import checkpoint

MAX_FILE_BYTES = 50_000_000
MAX_UNPACKED_BYTES = 300_000_000
MAX_ROWS = 150_000
MAX_COLUMNS = 1_000
MAX_CELLS = 6_000_000
# The header is looked for among this many rows that are not empty.
HEAD_ROWS = 50


class Spoilt(NamedTuple):
    """A cell that holds no usable value, such as an error or a date."""

    message: Message


# Text comes stripped, so an empty cell is "". Only a workbook has cells that are numbers already.
Cell = str | float | Spoilt


class Line(NamedTuple):
    """A row that is not empty, with its number as the spreadsheet shows it."""

    number: int
    cells: list[Cell]


@dataclass(slots=True)
class Looks:
    """How a workbook's sheet is shown, known once it is read. Rows go by their numbers, columns by indices from 0."""

    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    merged: list[tuple[range, range]] = field(default_factory=list)  # The rows and the columns of each merged cell.
    uncomputed: list[tuple[range, range]] = field(default_factory=list)  # Likewise of array formulas without values.


class Grid(NamedTuple):
    """One way to find a table in a file: a workbook's sheet by its `name`, or text split at a `delimiter`."""

    head: list[Line]
    read: Callable[[], list[Line]]
    name: str = ""
    delimiter: str = ""
    looks: Looks | None = None


def bounded(lines: Iterable[Line]) -> list[Line]:
    """All the lines, or a refusal as soon as they pass a limit."""
    kept: list[Line] = []
    cells = 0
    for line in lines:
        checkpoint()
        kept.append(line)
        cells += len(line.cells)
        if len(kept) > MAX_ROWS + HEAD_ROWS or len(line.cells) > MAX_COLUMNS or cells > MAX_CELLS:
            raise too_large()
    return kept


def too_large() -> Refusal:
    message = _(
        "The table is too large: at most {rows} rows, {columns} columns and {cells} cells. Split the file.",
        rows=grouped(MAX_ROWS),
        columns=MAX_COLUMNS,
        cells=grouped(MAX_CELLS),
    )
    return Refusal.of("file", message)


def grouped(count: int) -> str:
    return f"{count:,}".replace(",", "\u00a0")


def column_letter(index: int) -> str:
    """A spreadsheet's name for the column at this index from 0."""
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)
