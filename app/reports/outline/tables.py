"""The tables of a report. `cited` gives, by an input's path, the words that say where a linked value comes from."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import zip_longest

from app.locale import Message, _, format_number
from app.reports.outline.blocks import Cell, Line, Result, Row, Table, Working
from app.reports.outline.columns import fit_columns
from app.reports.outline.page import TEXT_WIDTH
from app.reports.printed import Note, PrintedCheck, PrintedInput, PrintedListing, PrintedRow, PrintedStep, PrintedTable
from app.reports.typeset.breaking import widest_term

# Headers and widths. The second column takes what the others leave.
_NUMBER, _NAME, _SYMBOL = (_("Item No."), 9.4), (_("Parameter name"), 0), (_("Symbol"), 21.5)
_CALCULATION = (_NUMBER, _NAME, _SYMBOL, (_("Formula and notes"), 79.5), (_("Numerical value"), 21))
_INPUTS = (_NUMBER, _NAME, _SYMBOL, (_("Value"), 47))
_LINKED_INPUTS = (_NUMBER, _NAME, _SYMBOL, (_("Value"), 36), (_("Taken from"), 40))
_SUMMARY = (
    _NUMBER,
    (_("Condition checked"), 0),
    (_("Values compared"), 44),
    (_("Used, %"), 26),
    (_("Conclusion"), 26),
    (_("Calculated in"), 24),
)
_NONE = "–"  # By GOST 2.105, a cell is never left blank.
_LONGEST_CENTRED = 32  # Characters. A column with longer texts is set flush left.
_WIDEST_TERM = 17.8  # Ems: what the formula column holds without breaking inside a fraction, a root or brackets.
_MOST_SHARING_NOTES = 6  # Further from its value than this, a remark would be lost.


def calculation_table(number: str, table: PrintedTable, cited_steps: Mapping[str, str], lang: str) -> Table:
    """`cited_steps` is by the step's name."""
    rows: list[Row] = []
    for row in table.rows:
        if rows and row.check:
            rows[-1] = rows[-1]._replace(keep_with_next=True)  # Verdicts never stand alone on a page.
        rows += _calculation_rows(row, cited_steps, lang)
    return _fixed(number, table.title, _CALCULATION, rows, lang)


def input_table(number: str, inputs: Sequence[PrintedInput], cited: Mapping[str, str], lang: str) -> Table:
    origins = [list(_origins(each, cited)) for each in inputs]
    columns = _LINKED_INPUTS if any(origins) else _INPUTS
    rows = []
    for index, (each, origin) in enumerate(zip(inputs, origins, strict=True), 1):
        symbol = Cell([Line(formula=each.symbol)]) if each.symbol else Cell.of(_NONE)
        cells = [
            Cell.of(str(index)),
            Cell.of(each.label, "left"),
            symbol,
            Cell.of(each.value),
            Cell(origin or [Line(_NONE)]),
        ]
        rows.append(Row(cells[: len(columns)]))
    return _fixed(number, _("Initial data").render(lang), columns, rows, lang)


def listing_tables(number: str, listing: PrintedListing, cited: Mapping[str, str], lang: str) -> list[Table]:
    """One table, or its parts if it is too wide for the page."""
    padded = [[*texts, *[""] * (len(listing.columns) - len(texts))] for texts in listing.rows]
    wordy = [max(map(len, column)) > _LONGEST_CENTRED for column in zip(*padded, strict=True)]
    rows = []
    for texts, paths in zip_longest(padded, listing.paths, fillvalue=()):
        origins = {column: [Line(cited[path], style="note")] for column, path in enumerate(paths) if path in cited}
        cells = [
            Cell([Line(text or _NONE), *origins.get(column, ())], "left" if wordy[column] else "center")
            for column, text in enumerate(texts)
        ]
        rows.append(Row(cells))
    caption, continuation = _captions(number, listing.title, lang)
    return [
        Table(
            continuation if index else caption,
            continuation,
            [listing.columns[column] for column in part.indices],
            part.widths,
            [Row([row.cells[column] for column in part.indices]) for row in rows],
            part.size,
            first_column=part.indices[-1] - len(part.indices) + 3,
            symbols=[listing.symbols[column] for column in part.indices if listing.symbols],
        )
        for index, part in enumerate(fit_columns(listing.columns, rows))
    ]


def summary_table(number: str, parts: Sequence[tuple[str, Sequence[tuple[PrintedCheck, str]]]], lang: str) -> Table:
    """`parts` holds each part's heading, and its checks with the place of each."""
    rows, count = [], 0
    for heading, checks in parts:
        rows.append(Row([Cell([Line(heading, style="strong")], "left", len(_SUMMARY))], keep_with_next=True))
        for check, place in checks:
            count += 1
            outcome = (_("is met") if check.passed else _("is not met")).render(lang)
            cells = [
                Cell.of(str(count)),
                Cell.of(check.label, "left"),
                Cell([Line(formula=check.condition), Line(formula=check.numbers)]),
                Cell.of(per_cent(check, lang) if check.measured else _NONE),
                Cell([Line(outcome, style="plain" if check.passed else "strong")]),
                Cell([Line(place, style="note")]),
            ]
            rows.append(Row(cells))
    return _fixed(number, _("Results of all the checks").render(lang), _SUMMARY, rows, lang)


def per_cent(check: PrintedCheck, lang: str) -> str:
    """With as many digits as it takes for a narrow miss not to read as 100."""
    share = 100 * check.utilisation
    digits = next((each for each in range(2, 8) if check.passed or format_number(share, "en", each) != "100"), 3)
    return format_number(share, lang, digits)


def _captions(number: str, title: str, lang: str) -> tuple[str, str]:
    caption = _("Table {number} – {title}", number=number, title=title)
    return caption.render(lang), _("Table {number}, continued", number=number).render(lang)


def _fixed(number: str, title: str, columns: Sequence[tuple[Message, float]], rows: list[Row], lang: str) -> Table:
    headers = [header.render(lang) for header, _width in columns]
    rest = TEXT_WIDTH - sum(width for _header, width in columns)
    return Table(*_captions(number, title, lang), headers, [width or rest for _header, width in columns], rows)


def _origins(each: PrintedInput, cited: Mapping[str, str]) -> Iterator[Line]:
    """Of a list of numbers, each linked one is named by its value."""
    if each.path in cited:
        yield Line(cited[each.path], style="note")
    for number, value in enumerate(each.value.split("; "), 1):
        if words := cited.get(f"{each.path}.{number}"):
            yield Line(f"{value} – {words}", style="note")


def _calculation_rows(row: PrintedRow, cited: Mapping[str, str], lang: str) -> list[Row]:
    """The row, and under it a line across the whole table for each formula that its column would mangle."""
    cells = [Cell.of(str(row.number)), Cell.of(row.label, "left")]
    if check := row.check:
        verdict = Line("", check.numbers, f". {check.verdict}", "plain" if check.passed else "strong")
        return [Row([*cells, Cell([Line(formula=check.condition), verdict], span=3)])]
    if not row.steps:
        return [Row([*cells, Cell.of(row.text, span=3)])]
    steps, below = [], []
    wide = [_too_wide(step) for step in row.steps]
    for step, own in zip(row.steps, wide, strict=True):
        # A pair goes together, or the second formula would be read before the first.
        if own or (len(wide) == 2 and any(wide) and step.numbers is not None):
            below.append(Row([Cell(_formulas(step), span=len(_CALCULATION))]))
            pointer = Note(_("by the formula below").render(lang))
            step = replace(step, formula=None, numbers=None, notes=[pointer, *_explanations(step, lang)])
        steps.append(step)
    groups = (steps[start : start + _MOST_SHARING_NOTES] for start in range(0, len(steps), _MOST_SHARING_NOTES))
    workings = [working for group in groups for working in _workings(group, cited, lang)]
    *leading, last = Row(cells, workings), *below
    # A pair's formulas stay with their name. More of them would leave too much of a page empty.
    return [*(each._replace(keep_with_next=index < 2) for index, each in enumerate(leading)), last]


def _too_wide(step: PrintedStep) -> bool:
    return any(widest_term(side) > _WIDEST_TERM for side in (step.formula, step.numbers) if side is not None)


def _workings(steps: Sequence[PrintedStep], cited: Mapping[str, str], lang: str) -> list[Working]:
    """Remarks that hold for every value of a row are made once, after the last."""
    notes = [[Note(cited[step.name])] if step.name in cited else _explanations(step, lang) for step in steps]
    common = [note for note in notes[0] if len(steps) > 1 and all(note in others for others in notes)]
    workings, previous = [], list[Note]()
    for step, own in zip(steps, notes, strict=True):
        own = [note for note in own if note not in common]
        remarks = [_remark(_shortened(note, previous, lang)) for note in own]
        workings.append(Working([Result(step.symbol, step.of, step.value)], _formulas(step) + remarks))
        previous = own
    shared = [_remark(note) for note in common]
    if not any(working.lines for working in workings):
        return [Working([working.results[0] for working in workings], shared or [Line(_NONE)])]
    if shared:
        return [*workings, Working([], shared)]
    return [working if working.lines else working._replace(lines=[Line(_NONE)]) for working in workings]


def _explanations(step: PrintedStep, lang: str) -> list[Note]:
    """The text before the tables says that what is not marked as given was found automatically."""
    notes = [note for note in step.notes if note.text != _("found automatically").render(lang)]
    return notes if notes or step.formula else step.notes


def _shortened(note: Note, previous: Sequence[Note], lang: str) -> Note:
    """A table just named for the value above is not named again."""
    ditto = _("the same source, at").render(lang)
    tables = [each.text for each in previous if each.formula and len(each.text) > len(ditto)]
    return Note(ditto, note.formula) if tables == [note.text] else note


def _remark(note: Note) -> Line:
    return Line(note.text, note.formula, style="note")


def _formulas(step: PrintedStep) -> list[Line]:
    sides = [side for side in (step.formula, step.numbers) if side is not None]
    return [Line(formula=side, symbol=None if step.equation else step.symbol) for side in sides]
