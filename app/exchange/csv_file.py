"""Reading and writing delimited text."""

import csv
import io
import itertools
import re
from collections.abc import Iterator
from functools import partial

from app.engine import Refusal, _
from app.exchange.cells import HEAD_ROWS, MAX_COLUMNS, MAX_ROWS, Cell, Grid, Line, bounded, too_large
from app.exchange.results import Table, number_rows

# The comma comes last, since it also stands in numbers and before units.
_DELIMITERS = "\t;|,"
_HEAD_CHARACTERS = 200_000
# Excel pads a file with empty rows down to the last formatted one, and has no more rows than this.
_MOST_LINES = 2**20 + 1
_FILLED_LINE = re.compile(r'[^\s,;|"][^\r\n]*')
_NEGATIVE = re.compile(r"-[0-9]+(?:[.,][0-9]+)?")
_FORMULA_START = ("=", "+", "-", "@", "\t", "\r", "\n", "＝", "＋", "－", "＠")


def text_grids(text: str) -> list[Grid]:
    """The text split in each usual way; whoever knows the header picks one."""
    return [
        Grid(_head(text, delimiter), partial(_read, text, delimiter), delimiter=delimiter) for delimiter in _DELIMITERS
    ]


def _head(text: str, delimiter: str) -> list[Line]:
    return list(itertools.islice(_lines(text[:_HEAD_CHARACTERS], delimiter, whole=False), HEAD_ROWS))


def _read(text: str, delimiter: str) -> list[Line]:
    breaks = max(text.count("\n"), text.count("\r"))
    if breaks > _MOST_LINES or (breaks > 2 * MAX_ROWS and _FILLED_LINE.subn("", text)[1] > 2 * MAX_ROWS):
        raise too_large()
    if re.search(f"(?:\\A|[\r\n])(?:[^\r\n{delimiter}]*+[{delimiter}]){{{20 * MAX_COLUMNS}}}", text):
        raise too_large()
    return bounded(_lines(text, delimiter, whole=True))


def _lines(text: str, delimiter: str, *, whole: bool) -> Iterator[Line]:
    # An unclosed quote would swallow all the rows after it, so a last one is added that must come out by itself.
    rows = csv.reader(io.StringIO(text + "\n\x00", newline=""), delimiter=delimiter, skipinitialspace=True)
    number = 0
    try:
        for number, row in enumerate(rows, 1):
            if row and row[-1].endswith("\x00"):
                if row == ["\x00"]:
                    return
                number -= 1
                break
            cells: list[Cell] = list(map(str.strip, row))
            if any(cells):
                while not cells[-1]:
                    cells.pop()
                yield Line(number, cells)
    except csv.Error:
        pass
    if whole:
        raise Refusal.of("file", _("Row {number} has a quote that is never closed, or is too long.", number=number + 1))


def write_csv(table: Table, *, decimal_comma: bool = False) -> Iterator[str]:
    """The lines of the file. With a decimal comma, semicolons part the cells, as Excel then expects."""
    delimiter = ";" if decimal_comma else ","
    yield delimiter.join(map(_quoted, [*table.texts, *table.numbers, *table.remarks])) + "\r\n"
    numbers = number_rows(table, delimiter + "%.10g", delimiter)
    count = len(table.texts)
    for row, *texts in zip(numbers, *table.texts.values(), *table.remarks.values(), strict=True):
        before = delimiter.join(map(_quoted, texts[:count]))
        after = "".join(delimiter + _quoted(text) for text in texts[count:])
        yield f"{before}{row.replace('.', ',') if decimal_comma else row}{after}\r\n"


def _quoted(text: str) -> str:
    if not text or text.isalnum():
        return text
    if text.lstrip(" ").startswith(_FORMULA_START) and not _NEGATIVE.fullmatch(text):
        text = "'" + text
    return '"' + text.replace('"', '""') + '"' if re.search('[",;\t\r\n]', text) else text
