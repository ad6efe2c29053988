"""What a workbook shows differently from what it holds: merged cells, hidden rows and hidden columns."""

from bisect import bisect_left

from app.engine import _
from app.engine.budget import checkpoint
from app.exchange.cells import Looks, Spoilt, column_letter
from app.exchange.layout import Layout

_MERGED = Spoilt(_("This cell is merged with the one to its left. Give it a value of its own."))
_MOST_NAMED = 10


def heed_looks(layout: Layout, looks: Looks) -> None:
    _spoil_merged(layout, looks)
    if rows := [str(line.number) for line in layout.lines if line.number in looks.hidden_rows]:
        layout.notices.append(_("Hidden rows were calculated too: {rows}.", rows=_listed(rows)))
    if columns := sorted(each.index for each in layout.columns.values() if each.index in looks.hidden_columns):
        letters = _listed(list(map(column_letter, columns)))
        layout.notices.append(_("Hidden columns were used too: {columns}.", columns=letters))


def _spoil_merged(layout: Layout, looks: Looks) -> None:
    """An input under a cell merged across columns looks filled, and would take its default."""
    numbers, inputs = [line.number for line in layout.lines], {each.index for each in layout.columns.values()}
    for rows, columns in looks.merged:
        covered = inputs.intersection(columns[1:])
        for line in layout.lines[bisect_left(numbers, rows.start) : bisect_left(numbers, rows.stop)] if covered else ():
            checkpoint()
            if columns.start < len(line.cells) and line.cells[columns.start] != "":
                line.cells.extend([""] * (max(covered) + 1 - len(line.cells)))
                for index in covered:
                    line.cells[index] = _MERGED


def _listed(names: list[str]) -> str:
    return ", ".join(names[:_MOST_NAMED]) + (", …" if len(names) > _MOST_NAMED else "")
