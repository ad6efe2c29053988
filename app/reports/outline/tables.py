"""The table of a calculation. The other kinds of table were first released here, so their names stay."""

from collections.abc import Mapping, Sequence

from app.engine.budget import checkpoint
from app.engine.markup import Node
from app.locale import _
from app.reports.outline.blocks import Cell, Line, Row, Table
from app.reports.outline.checks import per_cent as per_cent
from app.reports.outline.checks import summary_table as summary_table
from app.reports.outline.grid import NAME, NUMBER, SHORT_SYMBOL, SYMBOL, Column, by_part, fixed_table, heading_row
from app.reports.outline.inputs import input_table as input_table
from app.reports.outline.listings import listing_tables as listing_tables
from app.reports.outline.merged import SharedRow, Sharing, first_of, owners_listed, parts_of
from app.reports.outline.page import CELL_PADDING, POINTS_PER_MM, TABLE_SIZE, room_in_cell
from app.reports.outline.workings import owners_first, values_of, with_dittos, worked
from app.reports.printed import Note, PrintedRow, PrintedTable
from app.reports.typeset.boxes import text_box

_FORMULA = _("Formula and notes")
# By the number of parts: the formula's width, and that of each value.
_CALCULATION_WIDTHS = {1: (78.0, 18.5), 2: (72.0, 17.0), 3: (61.0, 16.0), 4: (52.0, 15.0)}
_WIDEST_TERM = 0.95  # Of the formula's column. A wider fraction, root or bracket would have to be broken inside.
_MOST_OWNERS_BY_NAME, _MOST_OWNERS_BY_NUMBER = 4, 6
_LONGEST_OWNER = 9  # Characters, under a symbol.


def calculation_table(
    number: str, table: PrintedTable, cited_steps: Mapping[str, str], lang: str, sharing: Sharing | None = None
) -> Table:
    """`cited_steps` is by the step's name."""
    sharing = sharing or Sharing()
    cite(table, cited_steps)
    formula, value = _calculation_widths(table, sharing)
    values = [(key or _("Numerical value"), value) for key in sharing.keys]
    columns: list[Column] = [
        NUMBER,
        NAME,
        SYMBOL if sharing.full and not values[1:] else SHORT_SYMBOL,
        (_FORMULA, formula),
        *values,
    ]
    rows: list[Row] = []
    named: set[str] = set()
    for row in table.rows:
        checkpoint()
        lead = first_of(parts_of(row))
        if isinstance(row, SharedRow) and row.heading:
            rows.append(heading_row(row.heading, len(columns)))
        elif rows and lead.check:
            rows[-1] = rows[-1]._replace(keep_with_next=True)  # Verdicts never stand alone on a page.
        if lead.steps:
            own = _step_rows(row, sharing, formula, set() if sharing.full else named, lang)
        else:
            said = (
                _check(parts_of(row), sharing)
                if lead.check
                else by_part([each.text if each else None for each in parts_of(row)], sharing)
            )
            own = [Row([Cell.of(str(row.number)), Cell.of(row.label, "left"), Cell(said, span=len(columns) - 2)])]
        if isinstance(row, SharedRow) and row.where:
            own.append(Row([Cell(row.where, "left", len(columns))]))
        # A pair's formulas stay with their name. More of them would leave too much of a page empty.
        rows += [*(each._replace(keep_with_next=index < 3) for index, each in enumerate(own[:-1])), own[-1]]
    return fixed_table(
        number, table.title, columns, rows if sharing.full else with_dittos(rows, lang), lang, numbered=sharing.full
    )


def _calculation_widths(table: PrintedTable, sharing: Sharing) -> tuple[float, float]:
    """Of the formulas and of each value. What the values of like parts can spare goes to formulas and names."""
    count = len(sharing.keys)
    formula, most = _CALCULATION_WIDTHS[count]
    if count == 1:
        return formula, most
    texts = [step.value for row in table.rows for part in parts_of(row) if part for step in part.steps]
    widest = max(text_box(text).width for text in (*texts, *" ".join(sharing.keys).split()))
    value = min(widest * TABLE_SIZE / POINTS_PER_MM + 2 * CELL_PADDING + 0.5, most)
    return formula + 0.4 * count * (most - value), value


def cite(table: PrintedTable, cited_steps: Mapping[str, str]) -> None:
    """A linked value names its place, where a typed one says “given”."""
    for step in (step for row in table.rows for step in row.steps if step.name in cited_steps):
        step.notes = [Note(cited_steps[step.name])]


def _step_rows(row: PrintedRow, sharing: Sharing, width: float, named: set[str], lang: str) -> list[Row]:
    """The row, and under it a line across the whole table for each formula that its column would mangle.

    Whose the values are is said after the name, unless it is among those `named` already.
    """
    values = values_of(row)
    steps = [first_of(alike) for alike in values]
    owners = owners_listed([step.of for step in steps])
    distinct = len({step.symbol for step in steps}) == len(steps)
    most = _MOST_OWNERS_BY_NAME if ";" in owners else _MOST_OWNERS_BY_NUMBER
    by_name = distinct and all(step.of for step in steps) and len(steps) <= most
    name = [Line(row.label), *[Line(f"({owners})", style="note", joint=" ")] * (by_name and owners not in named)]
    named.update([owners] * (len(steps) > 1))
    room = _WIDEST_TERM * room_in_cell(width) / TABLE_SIZE
    workings, below = worked(values, sharing, room, lang, owners=not by_name)
    if any(len(result.of) > _LONGEST_OWNER for working in workings for result in working.results):
        workings = [each for working in workings for each in owners_first(working)]
    across = [Row([Cell(lines, span=4 + len(sharing.keys))]) for lines in below]
    return [Row([Cell.of(str(row.number)), Cell(name, "left")], workings), *across]


def _check(parts: Sequence[PrintedRow | None], sharing: Sharing) -> list[Line]:
    """The condition, then the numbers of the parts that meet it, and each part that does not on a line of its own."""
    checks = {column: part.check for column, part in enumerate(parts) if part and part.check}
    conditions: dict[Node, None] = dict.fromkeys(check.condition for check in checks.values())
    lines = [Line(formula=condition, joint=";" * bool(index)) for index, condition in enumerate(conditions)]
    if met := [column for column, check in checks.items() if check.passed]:
        lines += [Line(sharing.named([column]), checks[column].numbers, joint=";") for column in met]
        lines.append(Line(checks[met[0]].verdict.replace(" ", "\u00a0"), joint="."))
    return lines + [
        Line(sharing.named([column]), check.numbers, f". {check.verdict}", "strong")
        for column, check in checks.items()
        if not check.passed
    ]
