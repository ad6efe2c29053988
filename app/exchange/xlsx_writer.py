"""Writing workbooks. Text is always stored as text, so it never becomes a formula."""

import io
import re
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from typing import Any
from xml.sax.saxutils import escape

import xlsxwriter

from app.exchange.results import Table, number_rows

XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"

_AS_TEXT = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
_FIRST_SHEET = "xl/worksheets/sheet1.xml"
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_COUNT = re.compile("[1-9][0-9]{0,8}")
_LONGEST_TEXT = 32_000
_LONGEST_MENU = 255
_MENU_ROWS = 5_000


def write_sheets(
    sheets: Mapping[str, Sequence[Sequence[object]]], menus: Mapping[int, Sequence[str]] | None = None
) -> bytes:
    """Small sheets by name, each with a header row. `menus` offers choices in the first sheet's columns."""
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, _AS_TEXT) as book:
        pages = [_add_sheet(book, name, rows) for name, rows in sheets.items()]
        for column, choices in (menus or {}).items():
            if len(",".join(choices)) <= _LONGEST_MENU:
                rule = {"validate": "list", "source": list(choices), "show_error": False}
                pages[0].data_validation(1, column, _MENU_ROWS, column, rule)
    return file.getvalue()


def _add_sheet(book: Any, name: str, rows: Sequence[Sequence[object]]) -> Any:
    page = book.add_worksheet(name)
    heading = book.add_format({"bold": True, "bottom": 1, "bg_color": "#EEF1F4"})
    for number, row in enumerate(rows):
        for column, cell in enumerate(row):
            if cell is not None and cell != "":
                write = page.write_string if isinstance(cell, str) else page.write_number
                write(number, column, cell, None if number else heading)
    for column in range(len(rows[0])):
        page.set_column(column, column, min(max(10, *(len(str(row[column])) for row in rows)) + 2, 60))
    page.freeze_panes(1, 0)
    return page


def write_xlsx(table: Table, name: str) -> bytes:
    """The library makes the workbook and its header. The rows are put in directly, which is ten times as fast."""
    frame = zipfile.ZipFile(io.BytesIO(write_sheets({name: [[*table.texts, *table.numbers, *table.remarks]]})))
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for path in frame.namelist():
            if path != _FIRST_SHEET:
                archive.writestr(path, frame.read(path))
        xml = re.sub(r'(<dimension ref="A1:[A-Z]+)1"', rf'\g<1>{table.length + 1}"', frame.read(_FIRST_SHEET).decode())
        before, end, after = xml.partition("</sheetData>")
        with archive.open(_FIRST_SHEET, "w") as sheet:
            sheet.write(before.encode())
            sheet.writelines(row.encode() for row in _rows(table))
            sheet.write((end + after).encode())
    return file.getvalue()


def _rows(table: Table) -> Iterator[str]:
    numbers, count = number_rows(table, "<c><v>%.10g</v></c>", "<c/>"), len(table.texts)
    for number, (row, *texts) in enumerate(
        zip(numbers, *table.texts.values(), *table.remarks.values(), strict=True), 2
    ):
        cells = list(map(_text_cell, texts))
        yield f'<row r="{number}">{"".join(cells[:count])}{row}{"".join(cells[count:])}</row>'


def _text_cell(text: str) -> str:
    if _COUNT.fullmatch(text):
        return f"<c><v>{text}</v></c>"
    return f'<c t="inlineStr"><is><t>{escape(_NOT_XML.sub("", text[:_LONGEST_TEXT]))}</t></is></c>' if text else "<c/>"
