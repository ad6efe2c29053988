"""The words that open a section: its parts' own paragraphs, and the sentences that lead to its tables."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from app.engine.markup import Fenced
from app.locale import Message, _
from app.reports.abridged import MARK, Abridged
from app.reports.document import Chapter
from app.reports.outline.blocks import Paragraph
from app.reports.outline.inputs import InputRow
from app.reports.outline.merged import Sharing, telling_keys
from app.reports.outline.wording import in_figures, in_tables, paragraphs, runs
from app.reports.outline.workings import shared_without_lead
from app.reports.printed import PrintedRow


class Contents(NamedTuple):
    """The numbers of a section's tables of inputs, its sketches, its further tables and its sources."""

    inputs: Sequence[str]
    figures: Sequence[str]
    tables: Sequence[str]
    sources: Sequence[int]

    def of_inputs(self) -> list[Message]:
        return [_("The initial data are given in {tables}.", tables=in_tables(self.inputs))] if self.inputs else []

    def of_figures(self) -> list[Message]:
        if not self.figures:
            return []
        return [_("The calculation scheme is shown in {figures}.", figures=in_figures(self.figures))]

    def of_calculation(self) -> list[Message]:
        if not self.tables:
            return []
        where = in_tables(self.tables)
        if used := runs(self.sources):
            return [_("The calculation uses [{used}] and is set out in {tables}.", used=used, tables=where)]
        return [_("The calculation is set out in {tables}.", tables=where)]

    def in_short(self) -> list[Message]:
        """One sentence refers to all the tables and figures."""
        if not self.inputs or not self.tables:
            return [*self.of_inputs(), *self.of_figures(), *self.of_calculation()]
        where = in_tables(self.tables)
        if used := runs(self.sources):
            rest = _("the calculation by [{used}] in {tables}", used=used, tables=where)
        else:
            rest = _("the calculation in {tables}", tables=where)
        if self.figures:
            rest = _("the scheme in {figures}, {rest}", figures=in_figures(self.figures), rest=rest)
        return [_("The initial data are given in {tables}, {rest}.", tables=in_tables(self.inputs), rest=rest)]


def prose(parts: Sequence[Chapter]) -> Iterator[Paragraph]:
    """Words that the like parts share are said once, and a part's own follow its title."""
    texts = [[each.text for each in paragraphs(part.paragraph)] for part in parts]
    common = [text for text in texts[0] if all(text in others for others in texts)]
    yield from map(Paragraph, common)
    for part, own in zip(parts, texts, strict=True):
        for index, text in enumerate(text for text in own if text not in common):
            named = index or part.title.casefold() in text.casefold()
            yield Paragraph(text if named else f"{part.title.rstrip('.')}. {text}")


def of_usual_values(table: str, inputs: Sequence[InputRow]) -> list[Message]:
    rows = [index for index, row in enumerate(inputs, 1) if row.is_usual]
    if len(rows) > 1:
        return [_("In rows\u00a0{rows} of table\u00a0{table} usual values are taken.", table=table, rows=runs(rows))]
    return [_("In row\u00a0{row} of table\u00a0{table} a usual value is taken.", table=table, row=row) for row in rows]


def of_columns(titles: Sequence[str], sharing: Sharing, lang: str) -> list[Message]:
    if len(titles) == 1:
        return []
    plain = telling_keys(titles) and not sharing.keys[0].isdigit()
    named = [
        ("" if plain else f"{key}\u00a0–\u00a0") + _("“{words}”", words=title).render(lang)
        for key, title in zip(sharing.keys, titles, strict=True)
    ]
    return [_("The columns of the tables are: {parts}.", parts="; ".join(named))]


def of_numbers(rows: Iterable[PrintedRow], sharing: Sharing) -> list[Message]:
    if len(sharing.keys) == 1:
        return []
    key = sharing.quoted(sharing.lead)
    if shared_without_lead(rows, sharing):
        return [_("Numbers are put into the formulas for column {key}, or else for the first one named.", key=key)]
    return [_("Numbers are put into the formulas for column {key}.", key=key)]


def notation(parts: Sequence[Abridged], explained: set[Message], lang: str, *, marked: bool) -> list[Message]:
    """Each sign is explained where it is first met. Readers of Ukrainian handbooks know the brackets already."""
    signs = []
    if marked:
        signs.append(
            _(
                "The sign {mark} marks a typical reference value that was not compared with its primary source.",
                mark=MARK,
            )
        )
    if lang != "uk" and any(isinstance(symbol, Fenced) for part in parts for symbol in part.shown):
        signs.append(_("A symbol in square brackets is an allowed or a required value."))
    new = [each for each in signs if each not in explained]
    explained.update(new)
    return new
