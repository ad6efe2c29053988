"""A calculator's text as it is being typed, and the fields that were drawn for its previous wording."""

import json
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from app.calculators.own.compiler import drafted, faults_of
from app.calculators.own.program import METHOD, MOST_CHARACTERS, line_of
from app.engine import Calculator, Message, Problem, Refusal, Sheet
from app.engine.lists import numeric_of
from app.web.address import Typed

# For each filled field: the default and the unit that the text gave it, and what the field held.
WAS = "_was"

_MOST_LINES_MARKED = 2_000


class EditorLine(NamedTuple):
    text: str
    mark: str  # `bad`, `warn` or nothing.


class Editor:
    """`cells` are the fields that count. Those `parked` wait, hidden, in case their line comes back.

    A field overrides the default in the text, until that default is edited: the later word wins.
    """

    def __init__(self, text: str, cells: Mapping[str, str], was: str = "") -> None:
        self.text = text.replace("\r\n", "\n")
        filled = {name: cell for name, cell in cells.items() if cell.strip()}
        given = {_input_of(name): filled.get(_input_of(name), "") for name in filled}
        self.refusal: Refusal | None = None  # Of a text that cannot be kept at all.
        try:
            self.calculator = drafted(self.text, given)
        except Refusal as refusal:
            self.calculator, self.refusal = drafted("", given), refusal
        self.cells: Typed = {}
        self.parked: Typed = {}
        before, self._was = _read(was), {}
        for name, cell in filled.items():
            now, then = _default(self.calculator, _input_of(name)), before.get(name)
            if then and now is None and not faults_of(self.calculator):
                self.parked[name] = cell
            elif not (then and now and then[0] not in (now, None) and then[1] == cell and name == _input_of(name)):
                self.cells[name] = cell
            else:
                continue
            if now or then:
                self._was[name] = [now or (then and then[0]), cell]

    @property
    def hidden(self) -> Typed:
        return self.parked | {WAS: json.dumps(self._was, ensure_ascii=False) if self._was else ""}

    def lines(self, problems: Iterable[Problem], sheet: Sheet | None) -> list[EditorLine]:
        marks = {line_of(message): "warn" for message in self.warnings(sheet)}
        marks |= {line_of(message): "bad" for message in self.errors(problems)}
        lines = self.text[:MOST_CHARACTERS].split("\n", _MOST_LINES_MARKED)
        return [EditorLine(line, marks.get(number, "")) for number, line in enumerate(lines, 1)]

    @staticmethod
    def errors(problems: Iterable[Problem]) -> list[Message]:
        return [problem.message for problem in problems if problem.field == METHOD]

    @staticmethod
    def warnings(sheet: Sheet | None) -> list[Message]:
        return [warning.message for warning in sheet.warnings if warning.field == METHOD] if sheet else []


def _input_of(name: str) -> str:
    """The fields of a link are `T@from` and `T@factor`."""
    return name.partition("@")[0]


def _default(calculator: Calculator, name: str) -> str | None:
    field = calculator.inputs.fields.get(name)
    if field is None or field.default in (None, ()):
        return None
    numeric = numeric_of(field)
    return f"{field.default} {numeric.unit.render('en') if numeric else ''}"


def _read(was: str) -> dict[str, list[Any]]:
    try:
        return {name: pair for name, pair in json.loads(was).items() if isinstance(pair, list) and len(pair) == 2}
    except (ValueError, AttributeError, RecursionError):
        return {}
