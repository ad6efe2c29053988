"""A text read line by line, with everything that can be judged before there are numbers."""

import math
import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from app.calculators.own.dimensions import unit_warning
from app.engine import Message, Problem, Refusal, _
from app.engine.errors import Unreadable
from app.engine.fields import as_text
from app.engine.formulas import Measurer, unknown_name
from app.engine.grammar import NAME, Line, Term, parse_line
from app.engine.spelling import looks

METHOD = "method"  # The field that holds the text.

MOST_CHARACTERS = 60_000
MOST_LINES = 500
MOST_ITEMS = 200
MOST_VALUES = 5_000
MOST_OPERATIONS = 100_000
MOST_CHARTS = 20
LONGEST_LINE, LONGEST_LABEL, LONGEST_NAME = 10_000, 500, 40

_MOST_PROBLEMS = 10
# An address, a link, a sweep or a table of results gives these a meaning of its own.
_RESERVED = frozenset({METHOD, "lang", "from", "utilisation", "passed", "warnings"})
# No input may have these either: a query's own words, and properties of a form that its field would hide from scripts.
_NO_FIELD = re.compile(r"detail|fbclid|gclid|utm_\w*|id|elements|dataset|attributes|closest|matches")
_DEFINED = re.compile(rf"\s*({NAME})\s*:?=")
_ON_LINE = _("Line {line}: {message}")


def on_line(number: int, message: Message) -> Message:
    return Message(_ON_LINE.text, (("line", number), ("message", message)))


def line_of(message: Message) -> int | None:
    """The line that a refusal or a warning is about."""
    number = dict(message.params).get("line")
    return number if message.text == _ON_LINE.text and isinstance(number, int) else None


@dataclass(frozen=True, slots=True)
class Entry:
    """A line of the text. An input has its `defaults`."""

    number: int
    text: str
    line: Line
    defaults: tuple[float, ...] = ()

    @property
    def label(self) -> str:
        return self.line.texts[0] if self.line.texts else ""


@dataclass(slots=True)
class Program:
    """The lines that can be read. It runs only without `problems`."""

    entries: list[Entry] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    warnings: list[Message] = field(default_factory=list)
    shape: "Shape" = field(default_factory=lambda: Shape())


class Shape:
    """How long each list is and what its items are called, by name and by line; and the size of the whole."""

    def __init__(self) -> None:
        self.lengths: dict[str, int] = {}
        self.line_lengths: dict[int, int] = {}
        self.items: dict[int, tuple[str, ...]] = {}
        self._items_by_name: dict[str, tuple[str, ...]] = {}
        self._measurer = Measurer(self.lengths)
        self._rows: tuple[str, ...] = ()
        self._rows_used = True
        self._values = 0

    @classmethod
    def of(cls, entries: Sequence[Entry], given: Mapping[str, int]) -> "Shape":
        """With list inputs of other lengths than the text's. Raises Refusal."""
        shape = cls()
        for entry in entries:
            try:
                shape.add(entry, given.get(entry.line.name))
            except Unreadable as error:
                raise Refusal.of(METHOD, on_line(entry.number, error.message)) from None
        return shape

    @property
    def too_large(self) -> bool:
        return self._values > MOST_VALUES or self._measurer.work > MOST_OPERATIONS

    def add(self, entry: Entry, given: int | None = None) -> None:
        """Raises Unreadable."""
        line = entry.line
        if line.kind == "rows":
            self._rows, self._rows_used = line.texts, False
            return
        length = given if given and line.kind == "definition" else self._length(entry)
        self.line_lengths[entry.number] = length
        self.items[entry.number] = self._item_names(entry, length) if length else ()
        if line.kind == "definition":
            self.lengths[line.name], self._items_by_name[line.name] = length, self.items[entry.number]
        self._values += max(length, 1)
        if self.too_large:
            message = _(
                "The calculation is too large: at most {values} values and {operations} operations.",
                values=MOST_VALUES,
                operations=MOST_OPERATIONS,
            )
            raise Unreadable(message)

    def _length(self, entry: Entry) -> int:
        line = entry.line
        if line.kind == "chart":
            if line.name not in self.lengths:
                raise Unreadable(unknown_name(line.name, list(self.lengths)))
            if not self.lengths[line.name]:
                raise Unreadable(_("A chart needs a list, and “{name}” is one value.", name=line.name))
            return self.lengths[line.name]
        lengths = [self._measurer.length(term, condition=line.kind != "definition") for term in line.terms]
        if len(lengths) > 1 and any(lengths):
            raise Unreadable(_("An item of a list is one value. Take one from another list as t.1."))
        # Under a single row, a number is a list of one.
        alone = len(self._rows) == 1 and bool(entry.defaults) and not self._rows_used
        return len(lengths) if len(lengths) > 1 or alone else max(lengths, default=0)

    def _item_names(self, entry: Entry, length: int) -> tuple[str, ...]:
        line = entry.line
        if not entry.defaults and len(line.terms) < 2:
            used = [line.name] if line.kind == "chart" else [each.name for each in line.terms[0].walk()]
            for name in used:
                if len(names := self._items_by_name.get(name, ())) == length:
                    return names
        elif not self._rows_used and len(self._rows) != length:
            self._rows_used = True
            message = _("“rows” names {rows} items, and this list has {items}.", rows=len(self._rows), items=length)
            raise Unreadable(message)
        self._rows_used = self._rows_used or len(self._rows) == length
        return self._rows if len(self._rows) == length else ()


def tidy_text(raw: object) -> str:
    """The text as it is kept. Raises Refusal for one that cannot be kept at all."""
    if not isinstance(raw, str):
        raise Refusal.of(METHOD, _("Enter text."))
    text = raw.replace("\r\n", "\n").replace("\r", "\n")
    if len(text) > MOST_CHARACTERS:
        raise Refusal.of(METHOD, _("The text is too long: at most {limit} characters.", limit=MOST_CHARACTERS))
    try:
        as_text(f"({text})", MOST_CHARACTERS + 2)
    except Unreadable as error:
        bad = next(number for number, line in enumerate(text.split("\n"), 1) if not _printable(line))
        raise Refusal.of(METHOD, on_line(bad, error.message)) from None
    return text


def _printable(line: str) -> bool:
    try:
        return bool(as_text(f"({line})", MOST_CHARACTERS + 2))
    except Unreadable:
        return False


def read_program(text: str) -> Program:
    lines = [
        (number, line) for number, each in enumerate(text.split("\n"), 1) if (line := each.strip().strip("\ufeff"))
    ]
    if len(lines) > MOST_LINES:
        message = on_line(lines[MOST_LINES][0], _("A calculation has at most {most} lines.", most=MOST_LINES))
        return Program(problems=[Problem(METHOD, message)])
    reader = _Reader()
    for number, line in lines:
        reader.read(number, unicodedata.normalize("NFC", line))
        if reader.program.shape.too_large or len(reader.program.problems) == _MOST_PROBLEMS:
            break
    program = reader.program
    if not program.problems and not any(entry.line.kind not in ("title", "rows") for entry in program.entries):
        program.problems.append(Problem(METHOD, on_line(1, _("Write the first formula, such as a = 2*3."))))
    return program


class _Reader:
    def __init__(self) -> None:
        self.program = Program()
        self._defined: dict[str, int] = {}
        self._units: dict[str, str] = {}
        self._by_looks: dict[str, str] = {}
        self._spoilt: set[str] = set()  # Names of bad lines. The lines that use them are not at fault.
        self._charts = 0

    def read(self, number: int, text: str) -> None:
        entry = None
        try:
            entry = Entry(number, text, *_parsed(text))
            self._take(entry)
        except Unreadable as error:
            used = {each.name for term in entry.line.terms for each in term.walk()} if entry else set()
            if entry and entry.line.kind == "chart":
                used.add(entry.line.name)
            if not used & self._spoilt:
                self.program.problems.append(Problem(METHOD, on_line(number, error.message)))
            if defined := _DEFINED.match(text):
                self._spoilt.add(defined[1])

    def _take(self, entry: Entry) -> None:
        line = entry.line
        if line.kind == "definition" and line.name in self._defined:
            first = self._defined[line.name]
            raise Unreadable(_("“{name}” is already defined on line {first}. Rename one.", name=line.name, first=first))
        self._charts += line.kind == "chart"
        if line.kind == "chart" and self._charts > MOST_CHARTS:
            raise Unreadable(_("A calculation has at most {most} charts.", most=MOST_CHARTS))
        self.program.shape.add(entry)
        self.program.entries.append(entry)
        doubts = [] if entry.defaults else [unit_warning(term, line.unit, self._units) for term in line.terms]
        if line.kind == "definition":
            self._defined[line.name], self._units[line.name] = entry.number, line.unit
            if (twin := self._by_looks.setdefault(looks(line.name), line.name)) != line.name:
                doubts.append(_("“{name}” looks like “{twin}”, but is another name.", name=line.name, twin=twin))
        self.program.warnings += [on_line(entry.number, doubt) for doubt in dict.fromkeys(doubts) if doubt]


@lru_cache(maxsize=8192)
def _parsed(text: str) -> tuple[Line, tuple[float, ...]]:
    """A line, with its defaults if it is an input. A keystroke changes one line, so the rest are remembered."""
    if len(text) > LONGEST_LINE:
        raise Unreadable(_("The text is too long: at most {limit} characters.", limit=LONGEST_LINE))
    line = Line("title", texts=(text.lstrip("#").strip(),)) if text.startswith("#") else parse_line(text)
    if max(len(line.terms), len(line.texts)) > MOST_ITEMS:
        raise Unreadable(_("A list has at most {most} items.", most=MOST_ITEMS))
    if max(map(len, line.texts), default=0) > LONGEST_LABEL:
        raise Unreadable(_("A label has at most {most} characters.", most=LONGEST_LABEL))
    if max(len(line.name), len(line.unit)) > LONGEST_NAME:
        raise Unreadable(_("A name or a unit has at most {most} characters.", most=LONGEST_NAME))
    if line.kind != "definition":
        return line, ()
    numbers = [number for term in line.terms if (number := _literal(term, line.unit)) is not None]
    is_input = len(numbers) == len(line.terms)
    if line.name in _RESERVED or (is_input and _NO_FIELD.fullmatch(line.name)):
        raise Unreadable(_("The name “{name}” is taken by the program. Choose another.", name=line.name))
    if not is_input:
        return line, ()
    if any(not math.isfinite(number) or abs(number) > 1e100 for number in numbers):
        raise Unreadable(_("This number is too large."))
    if any(0 < abs(number) < 1e-30 for number in numbers):
        raise Unreadable(_("This number is too close to zero."))
    return line, tuple(numbers)


def _literal(term: Term, unit: str) -> float | None:
    """The value of what is just a number: −5, 12%, 20°, 2,1·10⁵."""
    if term.kind == "number":
        return term.number
    if term.kind in ("neg", "%", "°") and (number := _literal(term.parts[0], unit)) is not None:
        return -number if term.kind == "neg" else number / 100 if term.kind == "%" and unit != "%" else number
    if term.kind == "*" and len(term.parts) == 2 and term.parts[1].kind == "^":
        mantissa, base, power = (_literal(part, unit) for part in (term.parts[0], *term.parts[1].parts))
        if mantissa is not None and base == 10 and power is not None and abs(power) < 99:
            return float(f"{mantissa * 10**power:.15g}")
    return None
