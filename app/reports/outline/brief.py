"""A section at the brief level: one table of its inputs, results and checks."""

from collections.abc import Iterator, Sequence

from app.engine import _
from app.engine.symbols import symbol_node
from app.projects.prose import outcomes
from app.reports.abridged import MARK
from app.reports.outline.blocks import NONE, Block, Cell, Line, Paragraph, Row
from app.reports.outline.conclusions import failures, remarks
from app.reports.outline.grid import (
    NAME,
    SYMBOL,
    Column,
    fixed_table,
    heading_row,
)
from app.reports.outline.inputs import InputRow, input_rows, input_value, value_row
from app.reports.outline.listings import without_empty_columns
from app.reports.outline.merged import Sharing, aligned, first_of, merged_tables, parts_of
from app.reports.outline.openings import notation, of_columns, prose
from app.reports.outline.sections import Cited, Section
from app.reports.outline.wording import run_on
from app.reports.printed import PrintedCheck, PrintedInput, PrintedListing, PrintedRow, with_unit
from app.reports.unconfirmed import doubtful_source

_VALUE_WIDTHS = {1: 52.0, 2: 32.0, 3: 27.0, 4: 23.0}  # By the number of parts.
_MOST_NOTES = 4  # In one row, which no page breaks.
_MOST_NARROW = 3  # Columns of a list, with that of its numbers.


class BriefSection(Section):
    def _lay_out(self) -> None:
        self._table = "" if self.chapter.is_prose else next(self.setting.tables)

    def row_of(self, name: str, part: int) -> None:
        """Its rows have no numbers."""

    def checks(self, part: int = 0) -> list[tuple[PrintedCheck, str]]:
        where = _("table\u00a0{table}", table=self._table).render(self.lang)
        return [(check, where) for check in self.parts[part].printed.checks]

    def blocks(
        self, cited: Cited, sources: Sequence[str], *, new_page: bool, cited_alike: Sequence[Cited] = ()
    ) -> Iterator[Block]:
        """The table's caption stands for a subheading."""
        heading = self.setting.heading
        if heading and (heading.level == 1 or self.chapter.is_prose):
            yield heading
        if self.chapter.is_prose:
            yield from prose(self.chapters)
            return
        title = heading.title if heading and heading.level > 1 else _("Data and results").render(self.lang)
        columns = _columns(self.sharing)
        yield fixed_table(self._table, title, columns, list(self._rows(len(columns))), self.lang, numbered=False)
        yield from self._extras()
        findings = self.findings()
        yield from map(Paragraph, [*failures(findings, self.lang), *self._not_checked()])

    def _rows(self, span: int) -> Iterator[Row]:
        lang = self.lang
        if legend := [each.render(lang) for each in of_columns(self.titles, self.sharing, lang)]:
            yield Row([Cell([Line(legend[0], style="note")], "left", span)], keep_with_next=True)
        if inputs := self._inputs_run_on():
            yield Row([Cell(inputs, "left", span)])
        for key, part in zip(self.sharing.keys, self.parts, strict=True):
            for listing in (without_empty_columns(each, lang) for each in part.printed.input_lists):
                yield from (Row([Cell(lines, "left", span)]) for lines in _list_run_on(listing, key, lang))
        yield from (value_row(row, self.sharing, _VALUE_WIDTHS[len(self.parts)]) for row in self._results())
        if verdicts := [part.printed.passed for part in self.parts if part.printed.checks]:
            met = _("Checks") if any(part.sheet.provisional for part in self.parts) else _("Checks: all are met")
            yield heading_row((met if all(verdicts) else _("Checks: not all are met")).render(lang), span)
        for table in merged_tables([part.printed.tables for part in self.parts]):
            yield from (_check_row(row) for row in table.rows if first_of(parts_of(row)).check)
        marked = any(
            self._doubtful(index, name) for index in range(len(self.parts)) for name in self._results_of(index)
        )
        signs = notation(self.parts, self.setting.shared.explained, lang, marked=marked)
        notes = [*remarks(self.findings(), lang), *(sign.render(lang) for sign in signs)]
        for start in range(0, len(notes), _MOST_NOTES):
            yield Row([Cell([Line(text, style="note") for text in notes[start : start + _MOST_NOTES]], "left", span)])

    def _inputs_run_on(self) -> list[Line]:
        items = []
        for row in input_rows(self.parts, self.lang, paired=True):
            values = [input_value(part) for part in row.parts]
            label = f"{run_on(row.label, self.lang)} {row.owners}".strip()
            items.append(f"{label}: {' / '.join(values if len(set(values)) > 1 else values[:1])}")
        return _run_on(_("Initial data").render(self.lang), items) if items else []

    def _results_of(self, part: int) -> list[str]:
        sheet, omitted = self.parts[part].sheet, self.setting.omitted[part]
        wanted = {*sheet.headline, *omitted.cited} - omitted.steps
        return [name for name in sheet.steps if name in wanted]

    def _doubtful(self, part: int, name: str) -> bool:
        return doubtful_source(self.parts[part].sheet.steps[name]) is not None

    def _results(self) -> Iterator[InputRow]:
        for alike in aligned(
            [self._results_by_label(index).items() for index in range(len(self.parts))], lambda at: at[0]
        ):
            yield InputRow(first_of(alike)[0], [each[1] if each else [] for each in alike])

    def _results_by_label(self, part: int) -> dict[str, list[PrintedInput]]:
        sheet, lang = self.parts[part].sheet, self.lang
        found: dict[str, list[PrintedInput]] = {}
        for row in outcomes(sheet):
            label = row.label.render(lang)
            found.setdefault(label, []).append(PrintedInput("", label, None, row.text.render(lang), False))
        for step in (sheet.steps[name] for name in self._results_of(part)):
            label, value = with_unit(step.label, step.quantity.unit, lang), step.quantity.render(lang)
            value += MARK * self._doubtful(part, step.name)
            symbol = symbol_node(step.quantity.symbol, lang)
            found.setdefault(label, []).append(PrintedInput(step.name, label, symbol, value, False))
        return found


def _columns(sharing: Sharing) -> list[Column]:
    width = _VALUE_WIDTHS[len(sharing.keys)]
    return [NAME, (SYMBOL[0], 27.0), *((key or _("Value"), width) for key in sharing.keys)]


def _check_row(row: PrintedRow) -> Row:
    checks = [part.check if part else None for part in parts_of(row)]
    cells = [Cell.of(row.label, "left"), Cell([Line(formula=first_of(checks).condition)])]
    for check in checks:
        lines = [Line(formula=check.numbers) if check else Line(NONE)]
        cells.append(Cell(lines + ([Line(check.verdict, style="strong")] if check and not check.passed else [])))
    return Row(cells)


def _list_run_on(listing: PrintedListing, key: str, lang: str) -> Iterator[list[Line]]:
    """A narrow list of inputs as the values of each column, and a wide one as a row for each item."""
    title, names = listing.title + f" ({key})" * bool(key), [run_on(name, lang) for name in listing.columns]
    if len(names) <= _MOST_NARROW:
        columns = list(zip(names, *listing.rows, strict=True))[1:]
        yield _run_on(title, [f"{name}: {' / '.join(each or NONE for each in values)}" for name, *values in columns])
        return
    for number, *values in listing.rows:
        said = [f"{name}: {value}" for name, value in zip(names[1:], values, strict=True) if value not in ("", "0")]
        yield _run_on(f"{title}, {number}", said)


def _run_on(title: str, items: Sequence[str]) -> list[Line]:
    return [
        Line(f"{title}:", style="strong"),
        *(Line(item, joint=";" if index else " ") for index, item in enumerate(items)),
    ]
