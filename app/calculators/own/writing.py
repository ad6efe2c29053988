"""A program written onto a sheet, line by line."""

import re
from collections.abc import Sequence
from functools import reduce
from typing import NamedTuple

import numpy as np

from app.calculators.own.program import METHOD, Entry, Program, Shape, on_line
from app.calculators.own.stated_units import stated_unit
from app.engine import Condition, Inputs, Message, Quantity, Sheet, _, verbatim
from app.engine.expression import Bare, Comparison, Value
from app.engine.formulas import Worker
from app.engine.grammar import QUOTED, RELATIONS, Term
from app.engine.owners import owned
from app.engine.records import Check, Listing
from app.engine.units import Unit

_MOST_COLUMNS = 8  # What a page holds. Further lists go on in a second table.
_ADVICE = _("The inputs must be changed so that this condition holds.")
_CONDITION = re.compile(rf"check\s*(.*?)\s*{QUOTED}?$")


class Column(NamedTuple):
    """A list, for a table or a chart. `items` are empty where no `rows` names them."""

    name: str
    label: Message
    unit: Unit
    items: tuple[str, ...]
    values: Sequence[Quantity]

    @property
    def item_names(self) -> Sequence[str]:
        return self.items or [str(number) for number in range(1, len(self.values) + 1)]

    @property
    def heading(self) -> Message:
        return owned(self.label, self.unit.label if self.unit.render("en") else None)


def label_of(entry: Entry) -> Message:
    """The name makes it unlike any other, since steps with one label would share a row."""
    return Message("{text}", (("text", entry.label or entry.line.name), ("name", entry.line.name)))


def write(program: Program, sheet: Sheet, inputs: Inputs) -> None:
    lengths = {name: len(bound) for name, bound in inputs.bound.items() if isinstance(bound, list)}
    as_written = all(program.shape.lengths[name] == length for name, length in lengths.items())
    writer = _Writer(sheet, inputs, program.shape if as_written else Shape.of(program.entries, lengths))
    for warning in program.warnings:
        sheet.warn(True, warning, field=METHOD)
    for entry in program.entries:
        writer.write(entry)
    writer.close_table()


class _Writer:
    def __init__(self, sheet: Sheet, inputs: Inputs, shape: Shape) -> None:
        self.sheet = sheet
        self.inputs = inputs
        self.shape = shape
        self.named: dict[str, Quantity | list[Quantity]] = {}
        self.worker = Worker(self.named, shape.lengths, self._refuse)
        self._columns: dict[str, Column] = {}
        self._unlisted: list[Column] = []
        self._title = _("Values by item")
        self._line = self._item = self._checks = 0

    def write(self, entry: Entry) -> None:
        self._line, self._item = entry.number, 0
        match entry.line.kind:
            case "title":
                self.close_table()
                self._title = verbatim(entry.label) if entry.label else _("Calculation")
                self.sheet.table(self._title)
            case "definition":
                self._define(entry)
            case "check":
                self._check(entry)
            case "say":
                self._say(entry)
            case "chart":
                column = self._columns[entry.line.name]
                chart = column._replace(label=verbatim(entry.label)) if entry.label else column
                self.sheet.data.setdefault("charts", []).append(chart)

    def close_table(self) -> None:
        """The lists since the last title, side by side where they have the same items."""
        together: dict[Sequence[str], list[Column]] = {}
        for column in self._unlisted if self.sheet.single else ():
            together.setdefault(tuple(column.item_names), []).append(column)
        self._unlisted = []
        written = [bool(table.rows) for table in self.sheet.tables]
        for names, columns in together.items():
            tables = -(-len(columns) // _MOST_COLUMNS)
            width = -(-len(columns) // tables)
            for part in (columns[start : start + width] for start in range(0, len(columns), width)):
                headings = [_("Item") if part[0].items else _("No."), *(column.heading for column in part)]
                rows = list(zip(names, *(column.values for column in part), strict=True))
                symbols = ["", *(column.name for column in part)]
                # Data stand before the formulas that use them, and results after.
                after = sum(written[:-1] if any(column.name in self.inputs.bound for column in part) else written)
                self.sheet.listings.append(Listing(self._title, headings, rows, symbols=symbols, after=after))

    def _define(self, entry: Entry) -> None:
        name, label, unit = entry.line.name, label_of(entry), stated_unit(entry.line.unit)
        if not self.shape.line_lengths[entry.number]:
            self.named[name] = (
                self.inputs.read(name)
                if entry.defaults
                else self.sheet.step(name, label, unit, self.worker.value(entry.line.terms[0]))
            )
            return
        # A list input is not `read`: it stands in the table of items, and not among the input data too.
        values = self.inputs.bound[name] if entry.defaults else self._steps(entry, label, unit)
        self.named[name] = values
        self._columns[name] = Column(name, label, unit, self.shape.items[entry.number], values)
        self._unlisted.append(self._columns[name])

    def _steps(self, entry: Entry, label: Message, unit: Unit) -> list[Quantity]:
        """Each formula is worked in print once, for the first item that takes it."""
        name, terms, steps, shown = entry.line.name, entry.line.terms, [], set()
        for index, owner in enumerate(self._owners(entry)):
            self._item, self.worker.path = index + 1, []
            term = terms[index] if len(terms) > 1 else terms[0]
            value = self.worker.value(term, index)
            formula = (id(term), *self.worker.path)
            symbol, listed = f"{name}#{index + 1}", formula in shown
            steps.append(
                self.sheet.step(f"{name}.{index + 1}", label, unit, value, symbol=symbol, of=owner, listed=listed)
            )
            shown.add(formula)
        return steps

    def _check(self, entry: Entry) -> None:
        self._checks += 1
        term, written = entry.line.terms[0], _CONDITION.sub(r"\1", entry.text)
        label = verbatim(entry.label or written)
        if entry.label and term.kind not in RELATIONS:
            self.sheet.state(label, verbatim(written))
        for index, owner in enumerate(self._owners(entry)):
            self._item = index + 1 if owner else 0
            name = f"check_{self._checks}" + (f".{index + 1}" if owner else "")
            comparison = _deciding(term, self.worker.condition(term, index))
            self.sheet.check(name, owned(label, owner), comparison, _ADVICE, strength=False)
        self.sheet.leave_unchecked(_("any condition that the formulas do not state"))

    def _say(self, entry: Entry) -> None:
        for index, owner in enumerate(self._owners(entry)):
            holds = [self.worker.condition(term, index).value for term in entry.line.terms]
            if self.sheet.single and all(holds):
                self.sheet.state(owner or _("Conclusion"), verbatim(entry.label), outcome=True)

    def _owners(self, entry: Entry) -> list[Message | None]:
        """Whose each of a line's values is."""
        length, names = self.shape.line_lengths[entry.number], self.shape.items[entry.number]
        if not length:
            return [None]
        return [verbatim(names[index]) if names else _("item {number}", number=index + 1) for index in range(length)]

    def _refuse(self, where: Value, message: Message) -> None:
        if self._item:
            message = _("Item {number}: {message}", number=self._item, message=message)
        self.sheet.refuse(METHOD, Condition(where), on_line(self._line, message))


def _deciding(term: Term, condition: Condition) -> Comparison:
    """The comparison that settles a check: the worst of those joined by `and`, the best of those joined by `or`."""
    if isinstance(condition, Comparison):
        return condition
    comparisons = [_deciding(*pair) for pair in zip(term.parts, condition.parts, strict=False)]
    ranks = [_rank(each) for each in comparisons]
    deciding = reduce(np.fmax if term.kind == "and" else np.fmin, ranks)
    if not isinstance(deciding, np.ndarray):
        return comparisons[ranks.index(deciding)]
    varied = Comparison("≤", Bare(deciding), Bare(np.float64(1)))
    varied.value = condition.value
    return varied


def _rank(comparison: Comparison) -> Value:
    """Its utilisation, and never on the wrong side of 1."""
    utilisation = Check("", _ADVICE, comparison, _ADVICE, False, np.True_).utilisation
    rank: Value = np.where(comparison.value, np.minimum(utilisation, 1), np.maximum(utilisation, 1 + 1e-12))
    return rank[()]
