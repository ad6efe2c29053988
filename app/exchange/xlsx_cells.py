"""The handlers that turn a workbook's XML into strings and lines of cells, as the parser streams it past them."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from app.engine import Refusal, _
from app.exchange import cells as limits
from app.exchange.cells import Cell, Line, Looks, Spoilt, too_large
from app.exchange.number_formats import DATE, NumberFormat

Attributes = dict[str, str]

LONGEST_TOKEN = 1 << 20
_WIDEST = 16_384  # No spreadsheet has more columns, even empty ones.
_DEEPEST = 100
_RANGE = re.compile(r"([A-Z]+)(\d+):([A-Z]+)(\d+)")
_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
_RAISED = str.maketrans("0123456789+-−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻")
TRUE = ("1", "true")
_COLUMNS = {limits.column_letter(index): index for index in range(limits.MAX_COLUMNS)}

NOT_COMPUTED = Spoilt(_("This cell’s formula has no saved value. Open the workbook and save it again."))


class Shared(NamedTuple):
    """What the cells of every sheet refer to. In an `uncomputed` workbook a formula's 0 is no value."""

    strings: Sequence[str]
    formats: Mapping[str, NumberFormat]  # By a cell's style, where it shows more than the number.
    uncomputed: bool


def not_a_workbook() -> Refusal:
    message = _("The file is damaged, locked with a password or of another kind. Save it as XLSX or CSV.")
    return Refusal.of("file", message)


class TextReader:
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
        tag = local_name(tag)
        if tag in ("rPh", "strike", "vertAlign") and attributes.get("val") not in ("0", "false"):
            self.run.add(attributes.get("val", "") if tag == "vertAlign" else tag)

    def end(self, tag: str) -> None:
        self.depth -= 1
        tag = local_name(tag)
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
        if len(self.text) + len(self.struck) > LONGEST_TOKEN:
            raise too_large()


class SheetReader(TextReader):
    """The handlers run millions of times, so cells and their values take the shortest way through."""

    def __init__(self, book: Shared, looks: Looks) -> None:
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
            tag = local_name(tag)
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
                if attributes.get("hidden") in TRUE or attributes.get("ht") == "0":
                    self.looks.hidden_rows.add(self.number)
            elif tag == "col" and attributes.get("hidden") in TRUE:
                last = min(int(attributes["max"]), limits.MAX_COLUMNS)
                self.looks.hidden_columns.update(range(max(int(attributes["min"]) - 1, 0), last))
            elif tag == "f":
                self.formula = True
                self.spill = attributes.get("ref", "") if attributes.get("t") == "array" else ""
            elif tag == "mergeCell":
                self.looks.merged += _ranges(attributes["ref"])

    def end(self, tag: str) -> None:
        if ":" in tag:
            tag = local_name(tag)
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
        if content is NOT_COMPUTED:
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
            return NOT_COMPUTED if self.formula and (kind != "str" or value is None) else ""
        if kind == "n":
            number, format_ = float(value), self.book.formats.get(cell.get("s", "0"))
            if self.formula and not number and self.book.uncomputed:
                return NOT_COMPUTED
            return format_.shown(number) if format_ else number
        if kind == "s":
            return self.book.strings[int(value)]
        if kind == "b":
            return "true" if value == "1" else "false"
        if kind == "e":
            return Spoilt(_("This cell holds the error {error}.", error=value[:20]))
        return DATE if kind == "d" else _unescaped(value)


def _ranges(reference: str) -> list[tuple[range, range]]:
    """The rows and the columns of B2:C5, or nothing for a single cell."""
    if not (match := _RANGE.fullmatch(reference)):
        return []
    first, last = (_COLUMNS.get(letters, limits.MAX_COLUMNS) for letters in (match[1], match[3]))
    return [(range(int(match[2]), int(match[4]) + 1), range(first, last + 1))]


def local_name(tag: str) -> str:
    return tag.rpartition(":")[2]


def _unescaped(text: str) -> str:
    def character(match: re.Match[str]) -> str:
        decoded = chr(int(match[1], 16))
        return decoded if decoded.isprintable() or decoded in "\n\t\xa0" else ""

    return (_ESCAPE.sub(character, text) if "_x" in text else text).strip()
