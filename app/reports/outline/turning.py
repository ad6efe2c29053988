"""A list of inputs laid across, with a column for each of its items, where that is shorter or keeps it whole."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import zip_longest

from app.locale import _
from app.reports.outline.blocks import NONE, Cell, Line, Row, Table
from app.reports.outline.columns import fit_columns
from app.reports.outline.page import TABLE_SIZE

_MOST_ITEMS = 9


def shorter_way(parts: Sequence[Table], lang: str) -> list[Table]:
    """`parts` are those of one table, each with the first column."""
    first = parts[0]
    rows = [
        Row(
            [
                Cell.of(name, "left"),
                Cell([Line(formula=symbol) if symbol else Line(NONE)]),
                *(row.cells[column] for row in part.rows),
            ]
        )
        for part in parts
        for column, (name, symbol) in enumerate(zip_longest(part.headers, part.symbols))
        if column
    ]
    cramped = len(parts) > 1 or first.size < TABLE_SIZE
    if not rows or len(first.rows) > _MOST_ITEMS or not (cramped or len(rows) <= len(first.rows)):
        return list(parts)
    headers = [
        _("Parameter name").render(lang),
        _("Symb.").render(lang),
        *(row.cells[0].lines[0].text for row in first.rows),
    ]
    fitted, *more = fit_columns(headers, rows)
    if more:
        return list(parts)
    return [replace(first, headers=headers, widths=fitted.widths, rows=rows, size=fitted.size, symbols=())]
