"""Reading a workbook as a stream of XML.

The libraries hide what a calculation must know (that 0.9 is shown as 90%, that a formula was never computed),
or lay a sparse sheet out in full before its size can be checked.
"""

import io
import itertools
import posixpath
import zipfile
import zlib
from bisect import bisect_left
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from urllib.parse import unquote
from xml.parsers import expat

from app.engine import Refusal, _
from app.engine.budget import checkpoint
from app.exchange import cells as limits
from app.exchange.cells import Grid, Line, Looks, bounded, too_large
from app.exchange.number_formats import BUILT_IN, NumberFormat
from app.exchange.xlsx_cells import (
    LONGEST_TOKEN,
    NOT_COMPUTED,
    TRUE,
    Attributes,
    Shared,
    SheetReader,
    TextReader,
    local_name,
    not_a_workbook,
)

__all__ = ["Attributes", "not_a_workbook", "workbook_grids"]

_BLOCK = 1 << 16
_MOST_SHEETS = 20
_MOST_PARTS = 5_000
_LARGEST_INDEX = 10_000_000  # Bytes of a part that lists sheets or styles.


def workbook_grids(data: bytes) -> list[Grid]:
    """The visible sheets. Raises Refusal."""
    with _readable():
        book = _Workbook(data)
        grids = []
        for name, path in book.sheets[:_MOST_SHEETS]:
            head, looks = list(itertools.islice(book.lines(path, Looks()), limits.HEAD_ROWS)), Looks()
            grids.append(Grid(head, partial(book.read, path, looks), name, looks=looks))
        return grids


@contextmanager
def _readable() -> Iterator[None]:
    try:
        yield
    except (zipfile.BadZipFile, zlib.error, expat.ExpatError, LookupError, ValueError, EOFError, RuntimeError):
        raise not_a_workbook() from None


class _Workbook:
    def __init__(self, data: bytes) -> None:
        self.archive = zipfile.ZipFile(io.BytesIO(data))
        parts = self.archive.infolist()
        if any(part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for part in parts):
            raise not_a_workbook()
        # zipfile never unpacks more than a part declares, so the declared sizes can be trusted.
        if len(parts) > _MOST_PARTS or sum(part.file_size for part in parts) > limits.MAX_UNPACKED_BYTES:
            megabytes = limits.MAX_UNPACKED_BYTES // 10**6
            raise Refusal.of("file", _("The workbook unpacks to more than {limit} MB.", limit=megabytes))
        self.parts = {_part_key(part.filename): part for part in parts}
        main = next((path for kind, path in self._links("").values() if kind == "officeDocument"), "")
        links = self._links(main)
        by_kind = dict(links.values())
        elements = self._elements(main)
        # Libraries that cannot compute a formula store 0 for it, and ask the spreadsheet to do so on opening.
        uncomputed = any(tag == "calcPr" and each.get("fullCalcOnLoad") in TRUE for tag, each in elements)
        self.sheets = [
            (sheet["name"], links[next((sheet[key] for key in sheet if key.endswith(":id")), "")][1])
            for tag, sheet in elements
            if tag == "sheet" and sheet.get("state", "visible") == "visible"
        ]
        formats = self._formats(by_kind["styles"]) if "styles" in by_kind else {}
        strings = self._strings(by_kind["sharedStrings"]) if "sharedStrings" in by_kind else []
        self.shared = Shared(strings, formats, uncomputed)

    def read(self, path: str, looks: Looks) -> list[Line]:
        with _readable():
            lines = bounded(self.lines(path, looks))
            _fill_down(lines, looks.merged)
            _spoil_uncomputed(lines, looks.uncomputed)
        return lines

    def lines(self, path: str, looks: Looks) -> Iterator[Line]:
        sheet = SheetReader(self.shared, looks)
        for _block in self._parse(path, sheet.start, sheet.end, sheet.texts.append):
            yield from sheet.lines
            sheet.lines.clear()

    def _parse(
        self,
        path: str,
        start: Callable[[str, Attributes], object],
        end: Callable[[str], object] | None = None,
        text: Callable[[str], object] | None = None,
    ) -> Iterator[None]:
        """Feed a part to the handlers, pausing after each block."""
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = start, end, text
        parser.StartDoctypeDeclHandler = _no_entities
        with self.archive.open(self.parts[_part_key(path)]) as part:
            while block := part.read(_BLOCK):
                checkpoint()
                parser.Parse(block)
                if part.tell() - parser.CurrentByteIndex > LONGEST_TOKEN:
                    raise not_a_workbook()
                yield
        parser.Parse(b"", True)
        yield

    def _elements(self, path: str) -> list[tuple[str, Attributes]]:
        if self.parts[_part_key(path)].file_size > _LARGEST_INDEX:
            raise too_large()
        found: list[tuple[str, Attributes]] = []
        list(self._parse(path, lambda tag, attributes: found.append((local_name(tag), attributes))))
        return found

    def _links(self, path: str) -> dict[str, tuple[str, str]]:
        """The kind and the path of each part that this one refers to."""
        folder, name = posixpath.split(path)
        return {
            link["Id"]: (
                link["Type"].rpartition("/")[2],
                posixpath.normpath(posixpath.join(folder, link["Target"].replace("\\", "/"))).lstrip("/"),
            )
            for tag, link in self._elements(posixpath.join(folder, "_rels", f"{name}.rels"))
            if tag == "Relationship"
        }

    def _formats(self, path: str) -> dict[str, NumberFormat]:
        codes, styles, section = dict(BUILT_IN), [], ""
        for tag, attributes in self._elements(path):
            if tag in ("numFmts", "cellXfs", "cellStyleXfs", "dxfs"):
                section = tag
            elif tag == "numFmt" and section == "numFmts":
                codes[attributes["numFmtId"]] = attributes["formatCode"]
            elif tag == "xf" and section == "cellXfs":
                styles.append(attributes.get("numFmtId", "0"))
        formats = {style: NumberFormat(codes.get(style, "0")) for style in set(styles)}
        return {str(index): formats[style] for index, style in enumerate(styles) if not formats[style].plain}

    def _strings(self, path: str) -> list[str]:
        reader = TextReader()
        for _block in self._parse(path, reader.start, reader.end, reader.texts.append):
            pass
        return reader.strings


def _fill_down(lines: list[Line], merged: list[tuple[range, range]]) -> None:
    """Cells merged down a column show one value for several rows."""
    numbers, filled = [line.number for line in lines], 0
    for rows, columns in merged:
        column = columns.start
        first, last = bisect_left(numbers, rows.start), bisect_left(numbers, rows.stop)
        if first >= last or numbers[first] != rows.start or column >= len(lines[first].cells):
            continue
        for line in lines[first + 1 : last]:
            gap = max(column + 1 - len(line.cells), 0)
            filled += gap + 1
            if filled > limits.MAX_CELLS:
                raise too_large()
            line.cells.extend([""] * gap)
            line.cells[column] = lines[first].cells[column]


def _spoil_uncomputed(lines: list[Line], ranges: list[tuple[range, range]]) -> None:
    """Only the first cell of an array formula holds it. The others look empty, or like zeros."""
    numbers, spoilt = [line.number for line in lines], 0
    for rows, columns in ranges:
        for line in lines[bisect_left(numbers, rows.start) : bisect_left(numbers, rows.stop)]:
            spoilt += columns.stop
            if spoilt > limits.MAX_CELLS:
                raise too_large()
            line.cells.extend([""] * (columns.stop - len(line.cells)))
            line.cells[columns.start : columns.stop] = [NOT_COMPUTED] * len(columns)


def _part_key(name: str) -> str:
    """A part's name knows no letter case, and some programs write it with backslashes."""
    return unquote(name).replace("\\", "/").lstrip("/").casefold()


def _no_entities(*_declaration: object) -> None:
    raise not_a_workbook()
