"""A CSV or XLSX file with one design in each row, read column by column."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from app.engine import Inputs, Message, Problem, Refusal, _
from app.engine.budget import checkpoint
from app.engine.errors import Unreadable
from app.engine.fields import Numeric, as_number
from app.engine.inputs import printable
from app.engine.lists import numeric_of
from app.engine.reader import split_list
from app.exchange import cells as limits
from app.exchange.cells import Cell, Grid, Line, Spoilt
from app.exchange.csv_file import text_grids
from app.exchange.decimals import Decimals
from app.exchange.headings import closest, in_form_order, unit_beside
from app.exchange.layout import (
    Column,
    Layout,
    at_cell,
    find_header,
    header_score,
    lay_out,
    second_header,
    stray_cell,
    unread_headings,
)
from app.exchange.looks import heed_looks
from app.exchange.text import decode_text
from app.exchange.xlsx_reader import not_a_workbook, workbook_grids

_ZIP, _OLD_EXCEL = b"PK", b"\xd0\xcf\x11\xe0"
_LONGEST_TITLE = 200


@dataclass(slots=True)
class Designs:
    """Rows count from 0. Numbers are in their fields' units, and NaN where a cell is empty or is no fit number.

    `irregular` holds by row what the columns cannot: text that is not an admitted number, or a cell's own fault.
    """

    rows: list[int]  # As the spreadsheet numbers them.
    positions: dict[str, int]
    titles: list[str]
    numbers: dict[str, np.ndarray]
    others: dict[str, list[Any]]
    irregular: dict[int, dict[str, Cell]]
    notices: list[Message]
    tags: list[tuple[str, list[str]]] = field(default_factory=list)  # The user's own columns, with their headings.

    def raw(self, index: int) -> dict[str, object]:
        """One row's inputs. Raises Refusal if a cell of it is spoilt."""
        irregular = self.irregular.get(index, {})
        if spoilt := [Problem(name, cell.message) for name, cell in irregular.items() if isinstance(cell, Spoilt)]:
            raise Refusal(*spoilt)
        numbers = {name: float(column[index]) for name, column in self.numbers.items() if not np.isnan(column[index])}
        others = {name: column[index] for name, column in self.others.items() if column[index] is not None}
        return _nested(numbers | others | irregular)

    def locate(self, index: int, problem: Problem) -> Message:
        """A problem with its place in the file."""
        row, name = self.rows[index], problem.field
        if name.rpartition(".")[0] in self.positions:
            name = name.rpartition(".")[0]  # An item of a list of numbers.
        if name not in self.positions:
            return _("Row {row} ({name}): {message}", row=row, name=name, message=problem.message)
        named = problem.message if name[0] == "#" else _("{label}: {message}", label=name, message=problem.message)
        return at_cell(row, self.positions[name], named)


class Doubt(NamedTuple):
    """A heading that names no one input, and the input that it most resembles, if any."""

    column: int
    heading: str
    guess: str


def doubts_in(inputs: type[Inputs], data: bytes) -> list[Doubt]:
    grid, start, _among_others = _best_grid(inputs, data)
    return [
        Doubt(index, text, closest(inputs, text)) for index, text in unread_headings(inputs, grid.head, start).items()
    ]


def read_designs(inputs: type[Inputs], data: bytes, lang: str, meant: Mapping[int, str] | None = None) -> Designs:
    """Raises Refusal, by the field `file`, for what spoils the whole file.

    `meant` settles doubts, by the column's index: an input's name, or `#` for a note.
    """
    layout, delimiter = _find_table(inputs, data, meant or {})
    lines = layout.lines
    designs = Designs([line.number for line in lines], {}, _titles(layout), {}, {}, {}, layout.notices)
    designs.tags = [(name, list(map(_as_title, _column(lines, index)))) for index, name in layout.tags.items()]
    columns = dict(sorted(layout.columns.items(), key=lambda item: in_form_order(inputs, item[0])))
    cells = {name: _column(lines, column.index) for name, column in columns.items()}
    decimals = Decimals.of(
        (cell for name in cells if numeric_of(columns[name].field) for cell in cells[name]), delimiter
    )
    for name, column in columns.items():
        designs.positions[name] = column.index
        _read_column(designs, name, column, cells.pop(name), decimals, lang)
    width = len(layout.header.cells)
    for index, line in enumerate(lines):
        if (len(line.cells) > width or len(layout.headed) < width) and (strays := layout.strays(line)):
            designs.positions[f"#{strays[0]}"] = strays[0]
            designs.irregular.setdefault(index, {})[f"#{strays[0]}"] = Spoilt(stray_cell())
    _refuse_second_header(inputs, designs, lines)
    return designs


def _nested(by_path: dict[str, Any]) -> dict[str, object]:
    """Gather the cells of tables into their rows."""
    nested: dict[str, Any] = {}
    for path, value in by_path.items():
        *outer, name = path.split(".")
        holder = nested
        for table, number in zip(outer[::2], map(int, outer[1::2]), strict=True):
            rows = holder.setdefault(table, [])
            rows += [{} for _missing in range(len(rows), number)]
            holder = rows[number - 1]
        holder[name] = value
    return nested


def _best_grid(inputs: type[Inputs], data: bytes) -> tuple[Grid, int, bool]:
    """With the index of its header among its lines, and whether other sheets look like tables too."""
    grids = _grids(data)
    found = [find_header(inputs, grid.head) for grid in grids]
    best = max(range(len(grids)), key=lambda index: found[index][0], default=None)
    if best is None or not found[best][0]:
        example = "; ".join(list(inputs.fields)[:4])
        raise Refusal.of("file", _("No header was found. A row must name the inputs, as in: {names}.", names=example))
    return grids[best], found[best][1], sum(score > 2 or score == found[best][0] for score, _index in found) > 1


def _find_table(inputs: type[Inputs], data: bytes, meant: Mapping[int, str]) -> tuple[Layout, str]:
    grid, start, among_others = _best_grid(inputs, data)
    lines = grid.read()
    confirmed = {
        index: _as_meant(inputs, cell, meant[index])
        for index, cell in enumerate(lines[start].cells)
        if index in meant and isinstance(cell, str)
    }
    layout = lay_out(inputs, lines, start, confirmed)
    if not layout.lines:
        raise Refusal.of("file", _("There are no rows under the header."))
    if len(layout.lines) > limits.MAX_ROWS:
        raise limits.too_large()
    if grid.name and among_others:
        layout.notices.append(_("Only the sheet “{name}” was read.", name=grid.name))
    for index, heading in confirmed.items():
        if not heading.startswith("#"):
            was = printable(lines[start].cells[index])
            layout.notices.append(_("The column “{name}” was read as “{heading}”.", name=was, heading=heading))
    if grid.looks:
        heed_looks(layout, grid.looks)
    return layout, grid.delimiter


def _as_meant(inputs: type[Inputs], heading: str, name: str) -> str:
    declared = inputs.field_at(name)
    if declared is None:
        return f"#{heading}"
    unit = unit_beside(heading, declared)
    return f"{name}, {unit}" if unit else name


def _grids(data: bytes) -> list[Grid]:
    if len(data) > limits.MAX_FILE_BYTES:
        raise Refusal.of("file", _("The file is larger than {limit} MB.", limit=limits.MAX_FILE_BYTES // 10**6))
    if data.startswith(_OLD_EXCEL):
        raise not_a_workbook()
    return workbook_grids(data) if data.startswith(_ZIP) and data[2:3] < b" " else text_grids(decode_text(data))


def _column(lines: list[Line], index: int) -> list[Cell]:
    return [cells[index] if index < len(cells) else "" for _number, cells in lines]


def _titles(layout: Layout) -> list[str]:
    columns = [_column(layout.lines, index) for index in layout.titles]
    return [" ".join(filter(None, map(_as_title, cells)))[:_LONGEST_TITLE] for cells in zip(*columns, strict=True)]


def _as_title(cell: Cell) -> str:
    return " ".join(cell.split()) if isinstance(cell, str) else f"{cell:.15g}" if isinstance(cell, float) else ""


def _read_column(designs: Designs, name: str, column: Column, cells: list[Cell], decimals: Decimals, lang: str) -> None:
    """Each different cell is read once."""
    field = column.field
    texts: dict[Cell, Cell] = {}
    values: dict[Cell, Any] = {"": None}
    for cell in set(cells) - {""}:
        checkpoint()
        try:
            texts[cell] = text = _typed(column, cell, decimals)
            values[cell] = _value(column, text, lang)
        except Unreadable as error:
            values[cell] = None
            texts.setdefault(cell, Spoilt(error.message))
        except Refusal:
            values[cell] = None
    listed = [values[cell] for cell in cells]
    if isinstance(field, Numeric):
        designs.numbers[name] = numbers = np.array(listed, dtype=float)
        numbers[~field.admits(numbers)] = math.nan
        unread = np.flatnonzero(np.isnan(numbers)).tolist()
    else:
        designs.others[name] = listed
        unread = [index for index, value in enumerate(listed) if value is None]
    for index in unread:
        if cells[index] != "":
            designs.irregular.setdefault(index, {})[name] = texts[cells[index]]


def _typed(column: Column, cell: Cell, decimals: Decimals) -> str | float:
    """The cell as if it were typed into the form."""
    if isinstance(cell, Spoilt):
        raise Unreadable(cell.message)
    if isinstance(cell, float):
        return column.with_unit(f"{cell:.15e}") if column.unit else cell
    cell = cell.removeprefix("'") or cell  # Spreadsheets mark text with it.
    if isinstance(column.field, Numeric):
        return column.with_unit(decimals.settle(cell))
    if numeric_of(column.field):
        return "; ".join(column.with_unit(decimals.settle(item)) for item in split_list(cell))
    return cell


def _value(column: Column, text: str | float, lang: str) -> object:
    field = column.field
    if type(field).parse is Numeric.parse and isinstance(field, Numeric):
        return as_number(text, field.unit, lang)  # The range is checked for the whole column at once.
    value = field.parse(text, lang)
    return tuple(value) if isinstance(value, list) else value


def _refuse_second_header(inputs: type[Inputs], designs: Designs, lines: list[Line]) -> None:
    """The rows under it would be read by the first header's columns and units."""
    for index, cells in designs.irregular.items():
        if len(cells) > 1 and 2 * len(cells) >= len(designs.numbers) and header_score(inputs, lines[index]) > 1:
            raise second_header(lines[index])
