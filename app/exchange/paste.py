"""Rows copied from a spreadsheet into a list input."""

from typing import Any

from app.engine import Choice, Flag, Problem, Refusal, Rows, _, in_row
from app.engine.errors import Unreadable
from app.engine.lists import numeric_of
from app.engine.reader import split_list
from app.exchange.cells import Grid, Line
from app.exchange.csv_file import text_grids
from app.exchange.decimals import Decimals
from app.exchange.layout import Column, Layout, at_cell, find_header, lay_out, stray_cell


def pasted_rows(field: Rows[Any], text: str, lang: str) -> list[dict[str, str]]:
    """Each row's cells as the form should show them. Without a header, the columns come in the form's order.

    Numbers stay as typed, for the form to read; a choice comes as its key, and a flag as `true` or nothing.
    Raises Refusal by the list's name.
    """
    try:
        layout, delimiter = _layout(field, text.replace("\0", ""))
        if len(layout.lines) > field.count[1]:
            message = _("The list needs from {least} to {most} entries.", least=field.count[0], most=field.count[1])
            raise Refusal.of(field.name, message)
        numbers = {column.index for column in layout.columns.values() if numeric_of(column.field)}
        cells = (cell for line in layout.lines for index, cell in enumerate(line.cells) if index in numbers)
        decimals = Decimals.of(cells, delimiter)
        return [_row(layout, line, decimals, lang) for line in layout.lines]
    except Refusal as refusal:
        raise Refusal(*(Problem(field.name, message) for _file, message in refusal.problems)) from None


def _layout(field: Rows[Any], text: str) -> tuple[Layout, str]:
    grids = text_grids(text)
    grid = max(grids, key=lambda each: find_header(field.row, each.head)[0])
    score, index = find_header(field.row, grid.head)
    if score and 2 * score >= sum(cell != "" for cell in grid.head[index].cells):
        return lay_out(field.row, grid.read(), index), grid.delimiter
    grid = next((each for each in grids if each.delimiter in text and each.delimiter != ","), grids[0])
    columns = {name: Column(index, each) for index, (name, each) in enumerate(field.row.fields.items())}
    lines = grid.read() if grid.delimiter in text else _loose_lines(grid)
    return Layout(Line(0, []), lines, columns, headed=set(range(len(columns)))), grid.delimiter


def _loose_lines(grid: Grid) -> list[Line]:
    """Lines with neither tabs nor semicolons are split as a list of numbers is."""
    lines = []
    for number, cells in grid.read():
        try:
            lines.append(Line(number, [*split_list(str(cells[0]))]))
        except Unreadable as error:
            raise Refusal.of("file", in_row(number, error.message)) from None
    return lines


def _row(layout: Layout, line: Line, decimals: Decimals, lang: str) -> dict[str, str]:
    for index in layout.strays(line):
        raise Refusal.of("file", at_cell(line.number, index, stray_cell()))
    row = {}
    for name, column in layout.columns.items():
        if column.index < len(line.cells) and (text := str(line.cells[column.index])):
            try:
                row[name] = _cell(column, text, decimals, lang)
            except Unreadable as error:
                raise Refusal.of("file", at_cell(line.number, column.index, error.message)) from None
    return {name: text for name, text in row.items() if text}


def _cell(column: Column, text: str, decimals: Decimals, lang: str) -> str:
    # A menu or a tick box cannot keep a wrong word for the user to mend, so these are read now.
    if isinstance(column.field, Choice):
        return column.field.parse(text, lang)
    if isinstance(column.field, Flag):
        return "true" if column.field.parse(text, lang) else ""
    if not numeric_of(column.field):
        return text
    settled = decimals.settle(text)
    # The Ukrainian form reads a decimal comma without help.
    return column.with_unit(text if lang == "uk" and settled == text.replace(",", ".") else settled)
