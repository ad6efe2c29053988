"""Finding the header of a table, and what each of its columns holds."""

import itertools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from app.engine import Choice, Inputs, Message, Problem, Refusal, Rows, _
from app.engine.errors import Unreadable
from app.engine.fields import Field
from app.engine.inputs import printable
from app.engine.lists import numeric_of
from app.engine.reader import fold, has_unit, starts_as_number
from app.exchange.cells import Cell, Line, column_letter
from app.exchange.headings import checked_unit, closest, field_of, read_heading, unit_in, unknown
from app.locale import LANGUAGES

_TITLES = frozenset(map(fold, (
    "name", "title", "variant", "case", "design", "id", "no", "no.", "#", "№", "№п/п", "№з/п", "назва", "варіант",
    "название", "вариант", "наименование",
)))  # fmt: skip
_COMMENTS = frozenset(
    map(fold, ["note", "notes", "comment", "comments", "примітка", "коментар", "примечание", "комментарий"])
)
_TOTALS = frozenset(map(fold, ("total", "total:", "sum", "разом", "разом:", "усього", "всього", "итого", "итого:")))
_MOST_PROBLEMS = 20
_LONGEST_TAG = 200


@dataclass(frozen=True, slots=True)
class Column:
    """`unit` is that of its heading, where it differs from the field's."""

    index: int
    field: Field[Any]
    unit: str = ""

    def with_unit(self, text: str) -> str:
        """A cell's own unit goes before the heading's."""
        return text if not self.unit or has_unit(text) else f"{text} {self.unit}"


@dataclass(slots=True)
class Layout:
    """`titles` are the columns that name a row, `tags` the user's own, and `headed` all that may hold anything."""

    header: Line
    lines: list[Line]
    columns: dict[str, Column] = field(default_factory=dict)
    titles: list[int] = field(default_factory=list)
    headed: set[int] = field(default_factory=set)
    notices: list[Message] = field(default_factory=list)
    tags: dict[int, str] = field(default_factory=dict)

    def strays(self, line: Line) -> list[int]:
        """Filled cells under no heading. Most often a decimal comma has split a number and shifted the row."""
        return [index for index, cell in enumerate(line.cells) if cell != "" and index not in self.headed]


def header_score(inputs: type[Inputs], line: Line) -> int:
    """How many inputs the line names. A line with a number in it is no header."""
    headings = [read_heading(inputs, cell) for cell in line.cells[:200] if cell != "" and not _is_number(cell)]
    named = len({heading.names for heading in headings if heading})
    return named if named > sum(map(_is_number, line.cells)) else 0


def find_header(inputs: type[Inputs], head: Sequence[Line]) -> tuple[int, int]:
    """The best header's score, and its index among the lines."""
    return max(((header_score(inputs, line), i) for i, line in enumerate(head)), key=lambda x: x[0], default=(0, 0))


def lay_out(inputs: type[Inputs], lines: list[Line], start: int, meant: Mapping[int, str] | None = None) -> Layout:
    """The table whose header is at `start`. Raises Refusal, by `file`, if a column would be lost or misread.

    `meant` holds the user's word on a column, by its index: the heading to read instead.
    """
    header, below = lines[start], lines[start + 1 :]
    layout = Layout(header, [line for line in below if line.cells != header.cells and not _is_comment(line)])
    problems = []
    for index, cell in enumerate(header.cells):
        try:
            _add_column(inputs, layout, index, (meant or {}).get(index, cell))
        except Unreadable as error:
            problems.append(Problem("file", at_cell(header.number, index, error.message)))
    if problems:
        raise Refusal(*problems[:_MOST_PROBLEMS])
    _heed_above(inputs, layout, lines[:start])
    _take_units(inputs, layout)
    if layout.lines and any(isinstance(cell, str) and fold(cell) in _TOTALS for cell in layout.lines[-1].cells):
        layout.notices.append(_("Row {number} holds totals and was not used.", number=layout.lines.pop().number))
    return layout


def unread_headings(inputs: type[Inputs], lines: list[Line], start: int) -> dict[int, str]:
    """By their indices, the headings that refuse the table."""
    layout, unread = Layout(lines[start], lines[start + 1 :]), {}
    for index, cell in enumerate(layout.header.cells):
        try:
            _add_column(inputs, layout, index, cell)
        except Unreadable:
            unread[index] = cell
    return {index: cell for index, cell in unread.items() if isinstance(cell, str)}


def at_cell(row: int, index: int, message: Message) -> Message:
    return _("Row {row}, column {column}: {message}", row=row, column=column_letter(index), message=message)


def second_header(line: Line) -> Refusal:
    return Refusal.of("file", _("Row {number} is another header. Keep one table in a file.", number=line.number))


def stray_cell() -> Message:
    return _("This cell has no heading above it. Has a decimal comma split a number in two?")


def _add_column(inputs: type[Inputs], layout: Layout, index: int, cell: Cell) -> None:
    if cell == "":
        # A margin, or the row numbers that some programs write first.
        if not any(layout.header.cells[:index]):
            layout.headed.add(index)
        return
    layout.headed.add(index)
    text = cell if isinstance(cell, str) else f"{cell:g}" if isinstance(cell, float) else "?"
    heading = None if text.startswith("#") else read_heading(inputs, text)
    if heading is None:
        _add_other(inputs, layout, index, text)
        return
    name, *others = heading.names
    if others:
        names = ", ".join(heading.names)
        raise Unreadable(_("“{name}” may mean several inputs. Write one of: {names}.", name=text, names=names))
    if name in layout.columns:
        first = column_letter(layout.columns[name].index)
        raise Unreadable(_("The input “{name}” is in column {column} already.", name=name, column=first))
    declared = field_of(inputs, name)
    if isinstance(declared, Rows):
        example = f"{name}.1.{next(iter(declared.row.fields))}"
        message = _("“{name}” is a table. Give each cell a column, as in {example}.", name=name, example=example)
        raise Unreadable(message)
    layout.columns[name] = Column(index, declared, checked_unit(heading.unit, declared))


def _add_other(inputs: type[Inputs], layout: Layout, index: int, text: str) -> None:
    """A column that names no input is passed over only if it cannot be a misspelt one."""
    if fold(text) in _TITLES:
        layout.titles.append(index)
        return
    layout.tags[index] = " ".join(text.removeprefix("#").split())[:_LONGEST_TAG]
    if not text.startswith("#") and fold(text) not in _COMMENTS:
        cells = {line.cells[index] for line in layout.lines if index < len(line.cells)} - {""}
        if cells and (closest(inputs, text) or _could_be_input(inputs, cells)):
            advice = _(
                "{message} To keep the column as a note, put # before its heading.", message=unknown(inputs, text)
            )
            raise Unreadable(advice)
        layout.notices.append(_("The column “{name}” is not an input and was not used.", name=printable(text)))


def _could_be_input(inputs: type[Inputs], cells: set[Cell]) -> bool:
    words = {"yes", "no", "true", "false", "так", "ні"}
    for each in inputs.fields.values():
        if isinstance(each, Choice):
            words |= {*each.choices, *(label.render(lang) for label in each.choices.values() for lang in LANGUAGES)}
    folded = set(map(fold, words))
    return any(_is_number(cell) or (isinstance(cell, str) and fold(cell) in folded) for cell in cells)


def _heed_above(inputs: type[Inputs], layout: Layout, above: list[Line]) -> None:
    """What stands above the header is a title, unless it is another table or words the columns with their units."""
    for line, following in itertools.pairwise(above):
        if header_score(inputs, line) > 1 and any(map(_is_number, following.cells)):
            raise second_header(layout.header)
    for name, column in layout.columns.items():
        heading = read_heading(inputs, layout.header.cells[column.index])
        if above and column.index < len(above[-1].cells) and heading and not heading.unit:
            typed = unit_in(above[-1].cells[column.index], column.field) if numeric_of(column.field) else ""
            layout.columns[name] = replace(column, unit=checked_unit(typed, column.field))
    if any(sum(cell != "" for cell in line.cells) > 1 for line in above):
        layout.notices.append(_("The rows above row {number} were taken for a title.", number=layout.header.number))


def _take_units(inputs: type[Inputs], layout: Layout) -> None:
    """The line under the header may give the units, or repeat the header in other words."""
    if not layout.lines:
        return
    line = layout.lines[0]
    below = {name: line.cells[each.index] for name, each in layout.columns.items() if each.index < len(line.cells)}
    texts = {name: cell for name, cell in below.items() if cell != "" and numeric_of(layout.columns[name].field)}
    if not texts or any(not isinstance(cell, str) or _is_number(cell) for cell in texts.values()):
        return
    units, problems = {}, []
    for name, cell in texts.items():
        heading = read_heading(inputs, cell)
        typed = heading.unit if heading and name in heading.names else str(cell).removeprefix("[").removesuffix("]")
        try:
            units[name] = checked_unit(typed[1:-1] if typed.startswith("(") else typed, layout.columns[name].field)
        except Unreadable as error:
            problems.append(Problem("file", at_cell(line.number, layout.columns[name].index, error.message)))
    if not units:
        return  # An ordinary bad row.
    if problems:
        raise Refusal(*problems[:_MOST_PROBLEMS])
    for name, unit in units.items():
        layout.columns[name] = replace(layout.columns[name], unit=unit or layout.columns[name].unit)
    del layout.lines[0]


def _is_number(cell: Cell) -> bool:
    return isinstance(cell, float) or (isinstance(cell, str) and starts_as_number(cell))


def _is_comment(line: Line) -> bool:
    first = line.cells[0]
    return isinstance(first, str) and first.startswith("# ") and not any(map(_is_number, line.cells[1:]))
