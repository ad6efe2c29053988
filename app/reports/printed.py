"""A sheet in one language, ready to set. The page, the PDF and the Word file all start from this."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from app.engine import units
from app.engine.expression import Bare, Comparison, Constant, Expr, Lookup, Operation, Quantity, Root, Source
from app.engine.fields import Auto, Choice, Field, Flag, Override
from app.engine.inputs import Inputs
from app.engine.lists import Rows, numeric_of
from app.engine.markup import EQUALS, Node, Run, Token, plain_text
from app.engine.notation import Writer, asides, extra_digits, telling_digits
from app.engine.records import Check, Listing, Offer, Statement, Step, StepRow
from app.engine.shapes import Bounded, bounded, taken
from app.engine.sheet import Sheet
from app.engine.symbols import symbol_node
from app.locale import Message, _, localize


class Note(NamedTuple):
    """A remark under a formula: words, then perhaps some mathematics."""

    text: str
    formula: Node | None = None


@dataclass(slots=True)
class PrintedStep:
    """`origin` is `formula`, `table` or `given`. `numbers` is None where it would only repeat the value."""

    name: str
    of: str
    symbol: Node
    formula: Node | None
    numbers: Node | None
    value: str
    origin: str
    notes: list[Note]
    equation: bool = False  # The formula is an equation to solve, not the right side of `symbol =`.
    unbounded: Node | None = None  # For `numbers`, where the formula passes a bound: √(2/8) = 0.5 < 1.


@dataclass(slots=True)
class PrintedCheck:
    name: str
    label: str
    condition: Node
    numbers: Node
    passed: bool
    verdict: str
    advice: str
    utilisation: float
    measured: bool  # Whether the utilisation is a true ratio, fit to print as a percentage.


@dataclass(slots=True)
class PrintedRow:
    """It holds `steps`, or a `check`, or just `text`. The label carries the unit after a comma."""

    number: int
    label: str
    steps: tuple[PrintedStep, ...] = ()
    check: PrintedCheck | None = None
    text: str = ""


@dataclass(slots=True)
class PrintedTable:
    title: str
    rows: list[PrintedRow]


class PrintedInput(NamedTuple):
    path: str
    label: str
    symbol: Node | None
    value: str
    default: bool


@dataclass(slots=True)
class PrintedListing:
    """For a list of inputs, `paths` gives each cell's input, and `symbols` what the formulas call each column."""

    title: str
    columns: list[str]
    rows: list[list[str]]
    offers: tuple[Offer | None, ...] = ()
    paths: tuple[tuple[str, ...], ...] = ()
    symbols: tuple[Node | None, ...] = ()
    after: int | None = None  # How many of the tables it follows; all of them unless given.


@dataclass(slots=True)
class PrintedSheet:
    inputs: list[PrintedInput]
    input_lists: list[PrintedListing]
    tables: list[PrintedTable]
    listings: list[PrintedListing]
    checks: list[PrintedCheck]
    warnings: list[str]
    sources: list[str]
    passed: bool | None
    verdict: str
    unchecked: Sequence[str] = ()


def print_sheet(sheet: Sheet, lang: str) -> PrintedSheet:
    printer = Printer(lang, list(sheet.sources))
    tables = [
        PrintedTable(table.title.render(lang), [printer.row(number, row) for number, row in enumerate(table.rows, 1)])
        for table in sheet.tables
        if table.rows
    ]
    inputs, input_lists = print_inputs(sheet, lang)
    works = [source for source in printer.sources if source.verified and source.citable]
    return PrintedSheet(
        inputs=inputs,
        input_lists=input_lists,
        tables=tables,
        listings=[print_listing(listing, lang) for listing in sheet.listings],
        checks=[row.check for table in tables for row in table.rows if row.check],
        warnings=list(dict.fromkeys(warning.message.render(lang) for warning in sheet.warnings)),
        sources=list(dict.fromkeys((source.reference or source.title).render(lang) for source in works)),
        passed=sheet.passed,
        verdict=verdict(sheet.passed, sheet.provisional).render(lang),
        unchecked=unchecked(sheet, lang),
    )


def unchecked(sheet: Sheet, lang: str) -> list[str]:
    """The ways to fail that the sheet does not check."""
    return list(dict.fromkeys(each.render(lang) for each in sheet.unchecked))


def verdict(passed: bool | None, provisional: bool = False) -> Message:
    if provisional and passed is not False:
        return _("Example numbers: no verdict yet")
    if passed is None:
        return _("Calculated; this method has no checks")
    return _("All checks pass") if passed else _("A check fails")


def with_unit(label: Message, unit: units.Unit, lang: str) -> str:
    name = _("deg").render(lang) if unit is units.DEG else unit.render(lang)
    return f"{label.render(lang)}, {name}" if name else label.render(lang)


class Printer:
    """Rows as the page shows them. A report says some things in its own way."""

    def __init__(self, lang: str, sources: list[Source]) -> None:
        self.lang = lang
        self.sources = sources
        self.symbols = Writer(lang)

    def row(self, number: int, row: StepRow | Statement | Check) -> PrintedRow:
        if isinstance(row, StepRow):
            return PrintedRow(number, with_unit(row.label, row.unit, self.lang), tuple(map(self.step, row.steps)))
        if isinstance(row, Check):
            return PrintedRow(number, row.label.render(self.lang), check=self.check(row))
        return PrintedRow(number, row.label.render(self.lang), text=row.text.render(self.lang))

    def step(self, step: Step) -> PrintedStep:
        quantity, lang = step.quantity, self.lang
        symbol = symbol_node(quantity.symbol, lang)
        printed = PrintedStep(
            step.name, localize(step.of, lang), symbol, None, None, quantity.render(lang), "table", []
        )
        if step.expression is None:
            printed.origin, printed.notes = "given", [Note(self.given().render(lang))]
            return printed
        core = taken(self.expression(step.expression))
        held = bounded(core)
        limits = self._bound(printed, quantity, held) if held else []
        core = taken(held.inner) if held else core
        if isinstance(core, Operation | Quantity | Root):
            printed.origin, printed.equation = "formula", isinstance(core, Root)
            printed.formula = self.symbols.write(core)
            if not isinstance(core, Quantity) and printed.unbounded is None:
                numbers = Writer(lang, numbers=True, extra=extra_digits(core, quantity)).write(core)
                negated = isinstance(core, Operation) and core.name == "neg" and plain_text(numbers) == printed.value
                repeats = negated or numbers == printed.formula
                printed.numbers = None if repeats else numbers
        printed.notes = limits + self._notes(step, step.expression, held)
        return printed

    def expression(self, expression: Expr) -> Expr:
        """What is written of a step's formula."""
        return expression

    def _bound(self, printed: PrintedStep, quantity: Quantity, held: Bounded) -> list[Note]:
        """As a person writes it: the formula, what it gives, and then the bound that is taken instead."""
        breach, inner = held.breach, taken(held.inner)
        if breach is None:
            return self.limits(held)
        if isinstance(inner, Operation | Quantity):
            raw = inner if isinstance(inner, Quantity) else Quantity("", "", quantity.unit, inner.value)
            extra = telling_digits(Comparison(breach.relation, raw, breach.right))
            sides = [Writer(self.lang, numbers=True, extra=extra).write(raw)]
            if raw is not inner:
                sides[:0] = Writer(self.lang, numbers=True, extra=extra_digits(inner, raw)).write(inner), EQUALS
            printed.unbounded = Run((*sides, Token("operator", breach.relation), self._valued(breach.right, extra)))
        return [Note(_("{value} is taken", value=printed.value).render(self.lang))]

    def limits(self, held: Bounded) -> list[Note]:
        sides = ((_("not below"), held.low), (_("not above"), held.high))
        return [Note(words.render(self.lang), self._valued(bound, 0)) for words, bound in sides if bound is not None]

    def check(self, check: Check) -> PrintedCheck:
        passed = bool(check.passed)
        fact = check.comparison.facts()[0]
        if fact.left.value != fact.right.value:
            fact = Comparison("<" if fact.left.value < fact.right.value else ">", fact.left, fact.right)
        if check.strength:
            said = _("The strength condition is met") if passed else _("The strength condition is not met")
        else:
            said = _("The condition is met") if passed else _("The condition is not met")
        return PrintedCheck(
            name=check.name,
            label=check.label.render(self.lang),
            condition=self.symbols.compare(check.comparison),
            numbers=Writer(self.lang, numbers=True, extra=telling_digits(fact)).compare(fact),
            passed=passed,
            verdict=said.render(self.lang),
            advice="" if passed else check.advice.render(self.lang),
            utilisation=float(check.utilisation),
            measured=not math.isnan(check.ratio),
        )

    def _notes(self, step: Step, expression: Expr, held: Bounded | None) -> list[Note]:
        notes = [self._source(step.source)] if step.source else []
        reasons: list[Comparison] = []
        first = 0  # Where the reasons stand: they are given together.
        for aside in asides(expression):
            if isinstance(aside, Lookup):
                notes.append(self._source(aside.source, aside.keys))
            elif aside.reasons and not (held and aside.reasons[0].left is held.inner):
                first = first if reasons else len(notes)
                reasons += aside.reasons
        if reasons:
            facts = dict.fromkeys(self._fact(each) for each in reasons)
            notes.insert(first, Note(_("since").render(self.lang), _listed(list(facts))))
        return list(dict.fromkeys(notes + self.automatic(step)))

    def given(self) -> Message:
        return _("given by the user")

    def automatic(self, step: Step) -> list[Note]:
        return [Note(_("found automatically").render(self.lang))] if step.input_path else []

    def source_name(self, source: Source) -> Message:
        if source.verified:
            return source.title
        return _("{source} (typical, confirm against your handbook)", source=source.title)

    def _source(self, source: Source, keys: tuple[Expr, ...] = ()) -> Note:
        self.sources.append(source)
        title = self.source_name(source)
        valued = [self._valued(key, 0) for key in keys if not isinstance(key, Constant | Lookup)]
        if not valued:
            return Note(title.render(self.lang))
        return Note(_("{source}, at", source=title).render(self.lang), _listed(valued))

    def _fact(self, fact: Comparison) -> Node:
        extra, left, right = telling_digits(fact), fact.left, fact.right
        if isinstance(left, Quantity) and left.unit is units.DEG and isinstance(right, Constant) and right.value:
            right = Constant(right.value, unit=units.DEG)
        return Run((self._valued(left, extra), Token("operator", fact.relation), self._valued(right, extra)))

    def _valued(self, expr: Expr, extra: int) -> Node:
        """The expression and, unless it is a bare number, its value."""
        expr = taken(expr)
        if not isinstance(expr, Operation | Quantity):
            return self.symbols.write(expr)
        number = Writer(self.lang, numbers=True, extra=extra).write(
            expr if isinstance(expr, Quantity) else Bare(expr.value)
        )
        return Run((self.symbols.write(expr), EQUALS, number))


def _listed(nodes: list[Node]) -> Node:
    return Run(tuple(item for node in nodes for item in (Token("operator", ";"), node))[1:])


def print_listing(listing: Listing, lang: str) -> PrintedListing:
    rows = [[localize(cell, lang) for cell in row] for row in listing.rows]
    columns = [column.render(lang) for column in listing.columns]
    symbols = tuple(symbol_node(symbol, lang) if symbol else None for symbol in listing.symbols)
    title = listing.title.render(lang)
    return PrintedListing(title, columns, rows, tuple(listing.offers), symbols=symbols, after=listing.after)


def print_inputs(sheet: Sheet, lang: str) -> tuple[list[PrintedInput], list[PrintedListing]]:
    """The inputs that the method used. Overrides are left to their own rows, unless the form shows them up front."""
    inputs, singles, lists = sheet.inputs, [], []
    for name, field in inputs.fields.items():
        value = inputs.bound[name]
        if name not in inputs.used or not inputs.applies(name, inputs.plain):
            continue
        if isinstance(field, Rows):
            lists += [_print_rows(field, value, lang)] if value else []
        elif (text := input_text(field, value, lang)) and not (isinstance(field, Auto) and field.group.folded):
            # The method may have given it a more exact symbol than the form's.
            taken_over = name in sheet.steps and sheet.steps[name].input_path != name
            quantity = None if taken_over else sheet.quantities.get(name)
            symbol = symbol_node(quantity.symbol, lang) if quantity is not None else _input_symbol(field, lang)
            singles.append(PrintedInput(name, input_label(field, lang), symbol, text, name not in inputs.plain))
    return singles, lists


def _print_rows(field: Rows[Any], rows: list[Inputs], lang: str) -> PrintedListing:
    columns = {name: each for name, each in field.row.fields.items() if any(name in row.plain for row in rows)}
    cells = [
        [
            input_text(each, row.bound[name], lang) if row.applies(name, row.plain) else ""
            for name, each in columns.items()
        ]
        for row in rows
    ]
    return PrintedListing(
        field.title.render(lang),
        [_("No.").render(lang), *(input_label(each, lang) for each in columns.values())],
        [[str(number), *row] for number, row in enumerate(cells, 1)],
        paths=tuple(("", *(row.path(name) for name in columns)) for row in rows),
        symbols=(None, *(_input_symbol(each, lang) for each in columns.values())),
    )


def _input_symbol(field: Field[Any], lang: str) -> Node | None:
    numeric = numeric_of(field)
    return symbol_node(numeric.symbol, lang) if numeric else None


def input_label(field: Field[Any], lang: str) -> str:
    numeric = numeric_of(field)
    return with_unit(field.title, numeric.unit if numeric else units.ONE, lang)


def input_text(field: Field[Any], bound: Any, lang: str) -> str:
    if isinstance(field, Choice):
        return localize(field.choices.get(bound), lang)
    if isinstance(field, Flag):
        return (_("yes") if bound else _("no")).render(lang)
    return localize(bound.given if isinstance(bound, Override) else bound, lang)
