"""The tables of a report. `cited` gives, by an input's path, the words that say where a linked value comes from."""

from collections.abc import Mapping, Sequence
from itertools import zip_longest
from typing import NamedTuple

from app.engine.budget import checkpoint
from app.engine.markup import Node
from app.locale import Message, _, format_number, localize
from app.reports.outline.blocks import NONE, Cell, Line, Row, Table
from app.reports.outline.columns import fit_columns
from app.reports.outline.merged import SharedRow, Sharing, aligned, first_of, parts_of
from app.reports.outline.page import CELL_PADDING, POINTS_PER_MM, TABLE_SIZE, TEXT_WIDTH, room_in_cell
from app.reports.outline.workings import owners_first, worked
from app.reports.printed import Note, PrintedCheck, PrintedInput, PrintedListing, PrintedRow, PrintedTable
from app.reports.typeset.boxes import text_box

Column = tuple[Message | str, float]  # A header and a width. The column without a width takes what the others leave.

NUMBER, _NAME, _SYMBOL = (_("Item No."), 9.4), (_("Parameter name"), 0), (_("Symbol"), 21.0)
_SHORT_SYMBOL = (_("Symb."), 15.5)
_FORMULA = _("Formula and notes")
# By the number of parts: the formula's width, and that of each value.
_CALCULATION_WIDTHS = {1: (78.0, 18.5), 2: (72.0, 17.0), 3: (61.0, 16.0), 4: (52.0, 15.0)}
_INPUT_WIDTHS = {1: 40.0, 2: 22.0, 3: 18.0, 4: 16.5}
_SUMMARY = (
    NUMBER,
    (_("Condition checked"), 0),
    (_("Values compared"), 44),
    (_("Used, %"), 26),
    (_("Conclusion"), 26),
    (_("Calculated in"), 24),
)
_DECISIVE = (
    (_("Calculation"), 0),
    (_("Condition checked"), 46),
    (_("Values compared"), 40),
    (_("Used, %"), 16),
    (_("Conclusion"), 25),
)
_VALUE_WIDTHS = {1: 52.0, 2: 32.0, 3: 27.0, 4: 23.0}
_SHORTEST_WORDS = 9  # Characters. A shorter value is taken for a number.
_LONGEST_CENTRED = 32  # Characters. A column with longer texts is set flush left.
_WIDEST_TERM = 0.95  # Of the formula's column. A wider fraction, root or bracket would have to be broken inside.
_MOST_OWNERS_BY_NAME = 4
_LONGEST_OWNER = 9  # Characters, under a symbol.


class InputRow(NamedTuple):
    """For each part, the inputs that stand in the row: one, or a pinion's and a wheel's."""

    label: str
    parts: Sequence[Sequence[PrintedInput]]
    owners: str = ""


def calculation_table(
    number: str, table: PrintedTable, cited_steps: Mapping[str, str], lang: str, sharing: Sharing | None = None
) -> Table:
    """`cited_steps` is by the step's name."""
    sharing = sharing or Sharing()
    cite(table, cited_steps)
    formula, value = _calculation_widths(table, sharing)
    values = [(key or _("Numerical value"), value) for key in sharing.keys]
    columns: list[Column] = [
        NUMBER,
        _NAME,
        _SYMBOL if sharing.full and not values[1:] else _SHORT_SYMBOL,
        (_FORMULA, formula),
        *values,
    ]
    rows: list[Row] = []
    named: set[str] = set()
    for row in table.rows:
        checkpoint()
        lead = first_of(parts_of(row))
        if isinstance(row, SharedRow) and row.heading:
            rows.append(heading_row(row.heading, len(columns)))
        elif rows and lead.check:
            rows[-1] = rows[-1]._replace(keep_with_next=True)  # Verdicts never stand alone on a page.
        if lead.steps:
            own = _step_rows(row, sharing, formula, set() if sharing.full else named, lang)
        else:
            said = (
                _check(parts_of(row), sharing)
                if lead.check
                else _by_part([each.text if each else None for each in parts_of(row)], sharing)
            )
            own = [Row([Cell.of(str(row.number)), Cell.of(row.label, "left"), Cell(said, span=len(columns) - 2)])]
        if isinstance(row, SharedRow) and row.where:
            own.append(Row([Cell(row.where, "left", len(columns))]))
        # A pair's formulas stay with their name. More of them would leave too much of a page empty.
        rows += [*(each._replace(keep_with_next=index < 3) for index, each in enumerate(own[:-1])), own[-1]]
    return fixed_table(number, table.title, columns, rows, lang, numbered=sharing.full)


def _calculation_widths(table: PrintedTable, sharing: Sharing) -> tuple[float, float]:
    """Of the formulas and of each value. What the values of like parts can spare goes to formulas and names."""
    count = len(sharing.keys)
    formula, most = _CALCULATION_WIDTHS[count]
    if count == 1:
        return formula, most
    texts = [step.value for row in table.rows for part in parts_of(row) if part for step in part.steps]
    widest = max(text_box(text).width for text in (*texts, *" ".join(sharing.keys).split()))
    value = min(widest * TABLE_SIZE / POINTS_PER_MM + 2 * CELL_PADDING + 0.5, most)
    return formula + 0.4 * count * (most - value), value


def cite(table: PrintedTable, cited_steps: Mapping[str, str]) -> None:
    """A linked value names its place, where a typed one says “given”."""
    for step in (step for row in table.rows for step in row.steps if step.name in cited_steps):
        step.notes = [Note(cited_steps[step.name])]


def input_table(number: str, inputs: Sequence[PrintedInput], cited: Mapping[str, str], lang: str) -> Table:
    return shared_input_table(number, [InputRow(each.label, [[each]]) for each in inputs], [cited], lang, Sharing())


def shared_input_table(
    number: str, inputs: Sequence[InputRow], cited: Sequence[Mapping[str, str]], lang: str, sharing: Sharing
) -> Table:
    origins = [_origins(row, cited, sharing) for row in inputs]
    if any(origins) and not sharing.full:
        usual = [
            Line(_("usual value").render(lang) if len(sharing.keys) == 1 else _("usual").render(lang), style="note")
        ]
        origins = [
            own or usual * all(each.default for part in row.parts for each in part)
            for row, own in zip(inputs, origins, strict=True)
        ]
    values = [(key or _("Value"), _INPUT_WIDTHS[len(sharing.keys)]) for key in sharing.keys]
    columns: list[Column] = [NUMBER, _NAME, _SHORT_SYMBOL if values[1:] else _SYMBOL, *values]
    columns += [(_("Taken from"), 32 if len(values) == 1 or sharing.full else 19)] * any(origins)
    rows = []
    for index, (row, origin) in enumerate(zip(inputs, origins, strict=True), 1):
        rows.append(
            Row([Cell.of(str(index)), *value_row(row, sharing).cells, *[Cell(origin or [Line(NONE)])] * any(origins)])
        )
    return fixed_table(number, _("Initial data").render(lang), columns, rows, lang, numbered=sharing.full)


def input_value(inputs: Sequence[PrintedInput]) -> str:
    values = [each.value for each in inputs]
    return "; ".join(values if all(each.symbol for each in inputs) else dict.fromkeys(values)) or NONE


def heading_row(text: str, span: int) -> Row:
    return Row([Cell([Line(text, style="strong")], "left", span)], keep_with_next=True)


def value_columns(sharing: Sharing) -> list[Column]:
    """Of a table without formulas."""
    width = _VALUE_WIDTHS[len(sharing.keys)]
    return [_NAME, (_SYMBOL[0], 27.0), *((key or _("Value"), width) for key in sharing.keys)]


def value_row(row: InputRow, sharing: Sharing) -> Row:
    name = [Line(row.label), *[Line(row.owners, style="note", joint=" ")] * bool(row.owners)]
    symbols = dict.fromkeys(each.symbol for part in row.parts for each in part if each.symbol is not None)
    symbol = [Line(formula=each, joint=";" * bool(place)) for place, each in enumerate(symbols)]
    cells = [Cell(name, "left"), Cell(symbol or [Line(NONE)])]
    texts = [input_value(part) for part in row.parts]
    if symbols and (len(set(texts)) > 1 or len(texts[0]) < _SHORTEST_WORDS):
        return Row([*cells, *map(Cell.of, texts)])
    if symbols:
        return Row([*cells, Cell.of(texts[0], span=len(texts))])
    if max(map(len, texts)) < _SHORTEST_WORDS:
        return Row([*cells, *map(Cell.of, texts)])
    # Words need the room of the symbol's column too, and of all the parts' together.
    return Row(
        [cells[0], Cell(_by_part([None if text == NONE else text for text in texts], sharing), span=len(texts) + 1)]
    )


def check_row(row: PrintedRow) -> Row:
    """For a table without formulas."""
    checks = [part.check if part else None for part in parts_of(row)]
    cells = [Cell.of(row.label, "left"), Cell([Line(formula=first_of(checks).condition)])]
    for check in checks:
        lines = [Line(formula=check.numbers) if check else Line(NONE)]
        cells.append(Cell(lines + ([Line(check.verdict, style="strong")] if check and not check.passed else [])))
    return Row(cells)


def listing_tables(
    number: str, listing: PrintedListing, cited: Mapping[str, str], lang: str, *, numbered: bool = True
) -> list[Table]:
    """One table, or its parts if it is too wide for the page."""
    return stacked_listings(number, [("", listing, cited)], lang, numbered=numbered)


def stacked_listings(
    number: str, listings: Sequence[tuple[str, PrintedListing, Mapping[str, str]]], lang: str, *, numbered: bool
) -> list[Table]:
    """The listings of like parts in one table, each under its part's name and with what it cites."""
    columns = aligned([enumerate(each.columns) for _name, each, _cited in listings], lambda column: column[1])
    headers = [first_of(column)[1] for column in columns]
    named = {
        text: symbol
        for _name, each, _cited in listings
        for text, symbol in zip(each.columns, each.symbols, strict=False)
    }
    groups = [
        (name, _listing_rows(listing, [found[0] if (found := column[index]) else None for column in columns], cited))
        for index, (name, listing, cited) in enumerate(listings)
    ]
    caption, continuation = _captions(number, listings[0][1].title, lang)
    tables = []
    for index, part in enumerate(fit_columns(headers, [row for _name, own in groups for row in own])):
        rows = []
        for name, own in groups:
            rows += [heading_row(name, len(part.indices))] * bool(name)
            rows += [Row([row.cells[column] for column in part.indices]) for row in own]
        tables.append(
            Table(
                continuation if index else caption,
                continuation,
                [headers[column] for column in part.indices],
                part.widths,
                rows,
                part.size,
                first_column=part.indices[-1] - len(part.indices) + 3,
                symbols=[named.get(headers[column]) for column in part.indices if named],
                numbered=numbered,
            )
        )
    return tables


def _listing_rows(listing: PrintedListing, columns: Sequence[int | None], cited: Mapping[str, str]) -> list[Row]:
    """`columns` says which of its own stands in each column of the table."""
    texts = [dict(enumerate(row)) for row in listing.rows]
    wordy = {column for row in texts for column, text in row.items() if len(text) > _LONGEST_CENTRED}
    rows = []
    for own, paths in zip_longest(texts, listing.paths):
        origins = {index: [Line(cited[path], style="note")] for index, path in enumerate(paths or ()) if path in cited}
        cells = [
            Cell([Line(own.get(column) or NONE), *origins.get(column, ())], "left" if column in wordy else "center")
            for column in (-1 if each is None else each for each in columns)
        ]
        rows.append(Row(cells))
    return rows


def summary_table(
    number: str, parts: Sequence[tuple[str, Sequence[tuple[PrintedCheck, str]]]], lang: str, *, compact: bool = False
) -> Table:
    """`parts` holds each part's heading, and its checks with the place of each. A `compact` one has no places."""
    rows, count = [], 0
    for heading, checks in parts:
        rows += [] if compact else [heading_row(heading, len(_SUMMARY))]
        for check, place in checks:
            count += 1
            outcome = (_("is met") if check.passed else _("is not met")).render(lang)
            cells = [
                Cell.of(heading, "left") if compact else Cell.of(str(count)),
                Cell.of(check.label, "left"),
                Cell([Line(formula=check.condition), Line(formula=check.numbers, joint=";" * compact)]),
                Cell.of(per_cent(check, lang) if check.measured else NONE),
                Cell([Line(outcome, style="plain" if check.passed else "strong")]),
            ]
            rows.append(Row(cells if compact else [*cells, Cell([Line(place, style="note")])]))
    title = _("Decisive checks") if compact else _("Results of all the checks")
    return fixed_table(number, title.render(lang), _DECISIVE if compact else _SUMMARY, rows, lang, numbered=not compact)


def per_cent(check: PrintedCheck, lang: str) -> str:
    """With as many digits as it takes for a narrow miss not to read as 100."""
    share = 100 * check.utilisation
    digits = next((each for each in range(2, 8) if check.passed or format_number(share, "en", each) != "100"), 3)
    return format_number(share, lang, digits)


def _captions(number: str, title: str, lang: str) -> tuple[str, str]:
    caption = _("Table {number} – {title}", number=number, title=title)
    return caption.render(lang), _("Table {number}, continued", number=number).render(lang)


def fixed_table(
    number: str, title: str, columns: Sequence[Column], rows: list[Row], lang: str, *, numbered: bool = True
) -> Table:
    headers = [localize(header, lang) for header, _width in columns]
    rest = TEXT_WIDTH - sum(width for _header, width in columns)
    widths = [width or rest for _header, width in columns]
    return Table(*_captions(number, title, lang), headers, widths, rows, numbered=numbered)


def _origins(row: InputRow, cited: Sequence[Mapping[str, str]], sharing: Sharing) -> list[Line]:
    """Of a list of numbers, each linked one is named by its value. Beside a typed value, a link names its column."""
    holders: dict[str, list[int]] = {}
    typed = set()
    for column, (inputs, words) in enumerate(zip(row.parts, cited, strict=True)):
        found = []
        for each in inputs:
            items = enumerate(each.value.split("; "), 1)
            found += [words[each.path]] if each.path in words else []
            found += [f"{value} – {words[path]}" for index, value in items if (path := f"{each.path}.{index}") in words]
        for text in dict.fromkeys(found):
            holders.setdefault(text, []).append(column)
        if inputs and not found:
            typed.add(input_value(inputs))
    named = typed - {input_value(row.parts[column]) for own in holders.values() for column in own}
    return [Line(f"{sharing.named(own)} {text}" if named else text, style="note") for text, own in holders.items()]


def _step_rows(row: PrintedRow, sharing: Sharing, width: float, named: set[str], lang: str) -> list[Row]:
    """The row, and under it a line across the whole table for each formula that its column would mangle.

    Whose the values are is said after the name, unless it is among those `named` already.
    """
    values = aligned([part.steps if part else () for part in parts_of(row)], lambda step: step.symbol)
    steps = [first_of(alike) for alike in values]
    owners = "; ".join(step.of for step in steps)
    distinct = len({step.symbol for step in steps}) == len(steps)
    by_name = distinct and all(step.of for step in steps) and len(steps) <= _MOST_OWNERS_BY_NAME
    name = [Line(row.label), *[Line(f"({owners})", style="note", joint=" ")] * (by_name and owners not in named)]
    named.update([owners] * (len(steps) > 1))
    room = _WIDEST_TERM * room_in_cell(width) / TABLE_SIZE
    workings, below = worked(values, sharing, room, lang, owners=not by_name)
    if any(len(result.of) > _LONGEST_OWNER for working in workings for result in working.results):
        workings = [each for working in workings for each in owners_first(working)]
    across = [Row([Cell(lines, span=4 + len(sharing.keys))]) for lines in below]
    return [Row([Cell.of(str(row.number)), Cell(name, "left")], workings), *across]


def _by_part(texts: Sequence[str | None], sharing: Sharing) -> list[Line]:
    """Each text once, after the parts that it holds for unless it holds for all."""
    holders: dict[str, list[int]] = {}
    for column, text in enumerate(texts):
        if text is not None:
            holders.setdefault(text, []).append(column)
    return [Line(text if len(own) == len(texts) else f"{sharing.named(own)} {text}") for text, own in holders.items()]


def _check(parts: Sequence[PrintedRow | None], sharing: Sharing) -> list[Line]:
    """The condition, then the numbers of the parts that meet it, and each part that does not on a line of its own."""
    checks = {column: part.check for column, part in enumerate(parts) if part and part.check}
    conditions: dict[Node, None] = dict.fromkeys(check.condition for check in checks.values())
    lines = [Line(formula=condition, joint=";" * bool(index)) for index, condition in enumerate(conditions)]
    if met := [column for column, check in checks.items() if check.passed]:
        lines += [Line(sharing.named([column]), checks[column].numbers, joint=";") for column in met]
        lines.append(Line(checks[met[0]].verdict.replace(" ", "\u00a0"), joint="."))
    return lines + [
        Line(sharing.named([column]), check.numbers, f". {check.verdict}", "strong")
        for column, check in checks.items()
        if not check.passed
    ]
