"""Reading a workbook as a stream of XML.

The libraries hide what a calculation must know (that 0.9 is shown as 90%, that a formula was never computed),
or lay a sparse sheet out in full before its size can be checked.
"""

import io
import itertools
import posixpath
import re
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
from app.exchange.cells import Cell, Grid, Line, Looks, Spoilt, bounded, too_large
from app.exchange.number_formats import BUILT_IN, DATE, NumberFormat

Attributes = dict[str, str]

_BLOCK = 1 << 16
_MOST_SHEETS = 20
_MOST_PARTS = 5_000
_LARGEST_INDEX = 10_000_000  # Bytes of a part that lists sheets or styles.
_LONGEST_TOKEN = 1 << 20
_WIDEST = 16_384  # No spreadsheet has more columns, even empty ones.
_DEEPEST = 100
_RANGE = re.compile(r"([A-Z]+)(\d+):([A-Z]+)(\d+)")
_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
_RAISED = str.maketrans("0123456789+-−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻")
_TRUE = ("1", "true")
_COLUMNS = {limits.column_letter(index): index for index in range(limits.MAX_COLUMNS)}

_NOT_COMPUTED = Spoilt(_("This cell’s formula has no saved value. Open the workbook and save it again."))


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


def not_a_workbook() -> Refusal:
    message = _("The file is damaged, locked with a password or of another kind. Save it as XLSX or CSV.")
    return Refusal.of("file", message)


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
        self.uncomputed = any(tag == "calcPr" and each.get("fullCalcOnLoad") in _TRUE for tag, each in elements)
        self.sheets = [
            (sheet["name"], links[next((sheet[key] for key in sheet if key.endswith(":id")), "")][1])
            for tag, sheet in elements
            if tag == "sheet" and sheet.get("state", "visible") == "visible"
        ]
        self.formats = self._formats(by_kind["styles"]) if "styles" in by_kind else {}
        self.strings = self._strings(by_kind["sharedStrings"]) if "sharedStrings" in by_kind else []

    def read(self, path: str, looks: Looks) -> list[Line]:
        with _readable():
            lines = bounded(self.lines(path, looks))
            _fill_down(lines, looks.merged)
            _spoil_uncomputed(lines, looks.uncomputed)
        return lines

    def lines(self, path: str, looks: Looks) -> Iterator[Line]:
        sheet = _SheetReader(self, looks)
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
                if part.tell() - parser.CurrentByteIndex > _LONGEST_TOKEN:
                    raise not_a_workbook()
                yield
        parser.Parse(b"", True)
        yield

    def _elements(self, path: str) -> list[tuple[str, Attributes]]:
        if self.parts[_part_key(path)].file_size > _LARGEST_INDEX:
            raise too_large()
        found: list[tuple[str, Attributes]] = []
        list(self._parse(path, lambda tag, attributes: found.append((_local(tag), attributes))))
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
        """By a cell's style, where it shows more than the number."""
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
        reader = _TextReader()
        for _block in self._parse(path, reader.start, reader.end, reader.texts.append):
            pass
        return reader.strings


class _TextReader:
    """Gathers the text of strings, which may come in several runs, and counts elements against the limits."""

    def __init__(self) -> None:
        self.texts: list[str] = []
        self.text: str | None = None
        self.run: set[str] = set()  # The properties of the present run, or the mark of a phonetic one.
        self.struck = ""
        self.strings: list[str] = []
        self.depth = 0
        self.elements = 0

    def start(self, tag: str, attributes: Attributes) -> None:
        self.texts.clear()
        self.depth += 1
        self.elements += 1
        if self.depth > _DEEPEST or self.elements > limits.MAX_CELLS:
            raise too_large()
        tag = _local(tag)
        if tag in ("rPh", "strike", "vertAlign") and attributes.get("val") not in ("0", "false"):
            self.run.add(attributes.get("val", "") if tag == "vertAlign" else tag)

    def end(self, tag: str) -> None:
        self.depth -= 1
        tag = _local(tag)
        if tag == "t":
            self._add("".join(self.texts))
        elif tag in ("r", "rPh"):
            self.run.clear()
        elif tag == "si":
            self.strings.append(self.take_text())

    def take_text(self) -> str:
        """What is struck out beside other text has been corrected, and does not count."""
        text, self.text, self.struck = _unescaped(self.text or "") or _unescaped(self.struck), None, ""
        return text

    def _add(self, text: str) -> None:
        if "superscript" in self.run:
            text = text.translate(_RAISED) if re.fullmatch(r"[-−+\d\s]*", text) else f"^{text}"
        if "strike" in self.run:
            self.struck, text = self.struck + text, ""
        self.text = (self.text or "") + ("" if "rPh" in self.run else text)
        if len(self.text) + len(self.struck) > _LONGEST_TOKEN:
            raise too_large()


class _SheetReader(_TextReader):
    """The handlers run millions of times, so cells and their values take the shortest way through."""

    def __init__(self, book: _Workbook, looks: Looks) -> None:
        super().__init__()
        self.book, self.looks = book, looks
        self.value: str | None = None
        self.lines: list[Line] = []
        self.cells: list[Cell] = []
        self.cell: Attributes | None = None
        self.number, self.column = 0, -1
        self.formula = False
        self.spill = ""  # The range that the present cell's array formula fills.
        self.cell_count = 0

    def start(self, tag: str, attributes: Attributes) -> None:
        if ":" in tag:
            tag = _local(tag)
        if tag == "c" and self.cell is None:
            self.cell, self.value, self.formula = attributes, None, False
            self.cell_count += 1
            if self.cell_count > 2 * limits.MAX_CELLS:
                raise too_large()
        elif tag == "v" and self.cell is not None and self.value is None:
            self.value = ""
            self.texts.clear()
        elif tag in ("c", "v"):
            raise not_a_workbook()
        else:
            super().start(tag, attributes)
            if tag == "row":
                self.number, self.column, self.cells = int(attributes.get("r", self.number + 1)), -1, []
                if attributes.get("hidden") in _TRUE or attributes.get("ht") == "0":
                    self.looks.hidden_rows.add(self.number)
            elif tag == "col" and attributes.get("hidden") in _TRUE:
                last = min(int(attributes["max"]), limits.MAX_COLUMNS)
                self.looks.hidden_columns.update(range(max(int(attributes["min"]) - 1, 0), last))
            elif tag == "f":
                self.formula = True
                self.spill = attributes.get("ref", "") if attributes.get("t") == "array" else ""
            elif tag == "mergeCell":
                self.looks.merged += _ranges(attributes["ref"])

    def end(self, tag: str) -> None:
        if ":" in tag:
            tag = _local(tag)
        if tag == "v":
            self.value = "".join(self.texts)
        elif tag == "c" and self.cell is not None:
            self._place(self.cell)
            self.cell = None
        else:
            super().end(tag)
            if tag == "row" and self.cells:
                self.lines.append(Line(self.number, self.cells))

    def _place(self, cell: Attributes) -> None:
        place = cell.get("r")
        self.column = _COLUMNS.get(place.rstrip("0123456789"), limits.MAX_COLUMNS) if place else self.column + 1
        content = self._content(cell)
        if content is _NOT_COMPUTED:
            self.looks.uncomputed += _ranges(self.spill)
        elif isinstance(content, str) and cell.get("t", "n") != "n" and cell.get("s") in self.book.formats:
            content = self.book.formats[cell["s"]].shown_text(content)
        if content == "" and self.column < _WIDEST:
            return
        gap = self.column - len(self.cells)
        if self.column >= limits.MAX_COLUMNS:
            raise too_large()
        if gap < 0:
            raise not_a_workbook()
        if gap:
            self.cells += [""] * gap
        self.cells.append(content)

    def _content(self, cell: Attributes) -> Cell:
        kind, value = cell.get("t", "n"), self.value
        if self.text is not None:
            inline = self.take_text()
            if kind == "inlineStr" or not value:
                return inline
        if not value:
            # A formula that gave an empty text has a saved value too.
            return _NOT_COMPUTED if self.formula and (kind != "str" or value is None) else ""
        if kind == "n":
            number, format_ = float(value), self.book.formats.get(cell.get("s", "0"))
            if self.formula and not number and self.book.uncomputed:
                return _NOT_COMPUTED
            return format_.shown(number) if format_ else number
        if kind == "s":
            return self.book.strings[int(value)]
        if kind == "b":
            return "true" if value == "1" else "false"
        if kind == "e":
            return Spoilt(_("This cell holds the error {error}.", error=value[:20]))
        return DATE if kind == "d" else _unescaped(value)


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
            line.cells[columns.start : columns.stop] = [_NOT_COMPUTED] * len(columns)


def _ranges(reference: str) -> list[tuple[range, range]]:
    """The rows and the columns of B2:C5, or nothing for a single cell."""
    if not (match := _RANGE.fullmatch(reference)):
        return []
    first, last = (_COLUMNS.get(letters, limits.MAX_COLUMNS) for letters in (match[1], match[3]))
    return [(range(int(match[2]), int(match[4]) + 1), range(first, last + 1))]


def _local(tag: str) -> str:
    return tag.rpartition(":")[2]


def _unescaped(text: str) -> str:
    def character(match: re.Match[str]) -> str:
        decoded = chr(int(match[1], 16))
        return decoded if decoded.isprintable() or decoded in "\n\t\xa0" else ""

    return (_ESCAPE.sub(character, text) if "_x" in text else text).strip()


def _part_key(name: str) -> str:
    """A part's name knows no letter case, and some programs write it with backslashes."""
    return unquote(name).replace("\\", "/").lstrip("/").casefold()


def _no_entities(*_declaration: object) -> None:
    raise not_a_workbook()
