"""A sheet as a report prints it: in its author's voice, citing by number, and without what its level leaves out."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from app.engine import Expr, Message, Quantity, Sheet, Source, _, verbatim
from app.engine.expression import Comparison, Constant, Operation
from app.engine.lists import numeric_of
from app.engine.markup import Fenced, Node, Run, Token
from app.engine.notation import Writer
from app.engine.records import Check, Statement, Step, StepRow
from app.engine.shapes import Bounded
from app.engine.symbols import symbol_node
from app.reports.detail import Omitted
from app.reports.extremes import decided, decided_step, long_lists
from app.reports.printed import (
    Note,
    PrintedCheck,
    PrintedRow,
    PrintedSheet,
    PrintedStep,
    PrintedTable,
    Printer,
    print_inputs,
    print_listing,
    unchecked,
    verdict,
    with_unit,
)
from app.reports.pruning import pruned
from app.reports.unconfirmed import sources_of
from app.reports.voice import impersonal

MARK = "*"  # Of a value that no source has confirmed.

_ROUNDINGS = {
    "ceil": (_("rounding up is written"), Fenced(Token("word", "…"), "⌈", "⌉")),
    "floor": (_("rounding down is written"), Fenced(Token("word", "…"), "⌊", "⌋")),
}


@dataclass(slots=True)
class Abridged:
    """`uses` holds the values that each step or check writes as symbols, and `shown` the symbols that have a row."""

    sheet: Sheet
    printed: PrintedSheet
    uses: dict[str, dict[Node, Quantity]]
    shown: set[Node]


def abridged(
    sheet: Sheet, omitted: Omitted | None, references: list[str], lang: str, *, as_written: bool = False
) -> Abridged:
    """With nothing `omitted` it is in full. Its sources are added to the report's `references`."""
    kept = (step for name, step in sheet.steps.items() if not (omitted and name in omitted.steps))
    every = [*sheet.sources, *(source for step in kept for source in sources_of(step))]
    works = list(dict.fromkeys(_entry(source, lang) for source in every if source.verified and source.citable))
    references += [work for work in works if work not in references]
    printer = _ReportPrinter(sheet, lang, omitted, references, as_written)
    with np.errstate(all="ignore"):
        tables = [
            PrintedTable(each.title.render(lang), list(printer.rows(each.rows))) for each in sheet.tables if each.rows
        ]
    inputs, lists = print_inputs(sheet, lang)
    listings = [each for each in sheet.listings if each.rows and not (omitted and each.detail)]
    printed = PrintedSheet(
        inputs=[each for each in inputs if not (omitted and each.path in omitted.inputs)],
        input_lists=lists,
        tables=tables,
        listings=[print_listing(each, lang) for each in listings],
        checks=[row.check for table in tables for row in table.rows if row.check],
        warnings=list(dict.fromkeys(impersonal(each.message.render(lang), lang) for each in sheet.warnings)),
        sources=works,
        passed=sheet.passed,
        verdict=verdict(sheet.passed, sheet.provisional).render(lang),
        unchecked=unchecked(sheet, lang),
    )
    paths = {each.path for each in printed.inputs} | (omitted.known if omitted else set())
    cells = {path for each in lists for row in each.paths for path in row}
    given = [
        each for _field, each in sheet.inputs.quantities() if each.name in cells or each.name.partition(".")[0] in paths
    ]
    listed = [
        cell for each in listings if each.symbols for row in each.rows for cell in row if isinstance(cell, Quantity)
    ]
    shown = {symbol_node(each.symbol, lang) for each in (*given, *listed)}
    shown |= {each.symbol for each in printed.inputs if each.symbol is not None}
    shown |= {step.symbol for table in tables for row in table.rows for step in row.steps}
    return Abridged(sheet, printed, printer.uses, shown)


def _entry(source: Source, lang: str) -> str:
    return (source.reference or source.title).render(lang)


class _Witness(Writer):
    """Remembers the values that it writes as symbols, and the signs of rounding."""

    def __init__(self, lang: str) -> None:
        super().__init__(lang)
        self.written: dict[Node, Quantity] = {}
        self.roundings: list[str] = []

    def _piece(self, expr: Expr) -> tuple[Node, int]:
        piece = super()._piece(expr)
        if isinstance(expr, Quantity):
            self.written.setdefault(piece[0], expr)
        elif isinstance(expr, Operation) and expr.name in _ROUNDINGS and expr.name not in self.roundings:
            self.roundings.append(expr.name)
        return piece


class _ReportPrinter(Printer):
    def __init__(
        self, sheet: Sheet, lang: str, omitted: Omitted | None, references: list[str], as_written: bool
    ) -> None:
        super().__init__(lang, [])
        self.symbols = self._witness = _Witness(lang)
        self._inputs = sheet.inputs
        self._omitted, self._references, self._as_written = omitted, references, as_written
        self.uses: dict[str, dict[Node, Quantity]] = {}

    def rows(self, rows: list[StepRow | Statement | Check]) -> Iterator[PrintedRow]:
        """They are numbered once those of like parts are merged."""
        for row in rows:
            if isinstance(row, StepRow):
                steps = []
                for step in (each for each in row.steps if not (self._omitted and each.name in self._omitted.steps)):
                    self.uses[step.name] = self._witness.written = {}
                    steps.append(self.step(step))
                if steps:
                    yield PrintedRow(0, with_unit(row.label, row.unit, self.lang), tuple(steps))
            else:
                self._witness.written = {}
                if isinstance(row, Check):
                    self.uses[check_key(row.name)] = self._witness.written
                yield self.row(0, row)

    def step(self, step: Step) -> PrintedStep:
        if step.expression is None:
            printed = super().step(step)
            return replace(printed, notes=[Note(_("adopted").render(self.lang))]) if self._is_size(step) else printed
        if self._as_written:
            return super().step(step)
        expression, explained = decided_step(step.expression, step.quantity), len(self._witness.roundings)
        printed = super().step(step if expression is step.expression else replace(step, expression=expression))
        printed.notes += map(self._rivals, long_lists(step.expression))
        for words, sign in (_ROUNDINGS[name] for name in self._witness.roundings[explained:]):
            printed.notes.append(Note(words.render(self.lang), sign))
        return printed

    def _is_size(self, step: Step) -> bool:
        """An author adopts a length or a number of teeth. A factor or a stress is given."""
        field = self._inputs.field_at(step.input_path)
        numeric = numeric_of(field) if field else None
        return step.quantity.unit.dimension == "length" or bool(numeric and numeric.whole)

    def _rivals(self, extreme: Operation) -> Note:
        words = _("the least of") if extreme.name == "min" else _("the greatest of")
        values = dict.fromkeys(self._valued(each, 0) for each in extreme.operands)
        listed = tuple(item for value in values for item in (Token("operator", ";"), value))
        return Note(words.render(self.lang), Run(listed[1:]))

    def check(self, check: Check) -> PrintedCheck:
        if self._as_written:
            return super().check(check)
        said = check.comparison
        return super().check(
            replace(check, comparison=Comparison(said.relation, decided(said.left), decided(said.right)))
        )

    def expression(self, expression: Expr) -> Expr:
        return pruned(expression, self._omitted.neutral) if self._omitted and self._omitted.neutral else expression

    def limits(self, held: Bounded) -> list[Note]:
        return [] if self._omitted else super().limits(held)

    def automatic(self, step: Step) -> list[Note]:
        return []

    def given(self) -> Message:
        return _("given")

    def source_name(self, source: Source) -> Message:
        if not source.verified:
            return verbatim(source.title.render(self.lang) + MARK)
        entry = _entry(source, self.lang)
        return (
            _("by [{number}]", number=self._references.index(entry) + 1)
            if entry in self._references and source.citable
            else source.title
        )

    def _valued(self, expr: Expr, extra: int) -> Node:
        if not isinstance(expr, Quantity):
            whole = expr if self._as_written else decided(expr)
            short = self.expression(whole)
            return super()._valued(whole if isinstance(short, Constant) else short, extra)
        # Its value stands right beside it.
        written, self._witness.written = self._witness.written, {}
        node = super()._valued(expr, extra)
        self._witness.written = written
        return node


def check_key(name: str) -> str:
    """A check may have the name of a step."""
    return f"check {name}"
