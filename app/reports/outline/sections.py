"""One calculation, or several like ones side by side: input data, sketch, tables and conclusion."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from app.drawings import figures
from app.drawings.canvas import Figure
from app.locale import Message, _
from app.reports.abridged import abridged
from app.reports.detail import Omitted
from app.reports.document import Chapter, Level
from app.reports.outline.blocks import Block, Heading, Paragraph, Picture, Table
from app.reports.outline.conclusions import Finding, conclusion, not_checked, short_conclusion
from app.reports.outline.inputs import input_rows, shared_input_table
from app.reports.outline.listings import listing_tables, shorter_way, stacked_listings, without_empty_columns
from app.reports.outline.merged import Sharing, column_keys
from app.reports.outline.openings import Contents, notation, of_columns, of_numbers, of_usual_values, prose
from app.reports.outline.shared import (
    SharedListing,
    calculation,
    own_rows,
    shared_listings,
)
from app.reports.outline.tables import calculation_table, cite
from app.reports.outline.wording import all_met as all_met
from app.reports.outline.wording import captioned, in_tables, place, run_on
from app.reports.outline.wording import numbering as numbering
from app.reports.outline.wording import paragraphs as paragraphs
from app.reports.outline.wording import shown as shown
from app.reports.outline.wording import together as together
from app.reports.printed import PrintedCheck, PrintedListing, PrintedTable
from app.reports.unconfirmed import unconfirmed

Cited = Mapping[str, str]  # By an input's path, the words that say where its value comes from.

_TALL_PICTURE = 110  # Millimetres.
STANDARD_SCALE = 0.8  # Of pictures.


@dataclass(slots=True)
class Shared:
    """What the sections of a report have in common. `explained` holds what is said only once."""

    level: Level = "full"
    references: list[str] = field(default_factory=list)
    explained: set[Message] = field(default_factory=set)
    summed_up: bool = False  # The general conclusions give the margins and what is not checked, so no section does.


@dataclass(frozen=True, slots=True)
class Setting:
    """Where a section stands. `alike` are the further parts that share its tables."""

    heading: Heading | None
    tables: Iterator[str]
    pictures: Iterator[str]
    shared: Shared
    alike: Sequence[Chapter] = ()
    omitted: Sequence[Omitted] = ()
    alone: bool = True  # Whether it has its chapter to itself, and so the numbers of subsections.
    chapter_title: str = ""


def _lead(parts: Sequence[Chapter]) -> int:
    """The most loaded part. One that passes and would fill the formulas with zeros gives way to the others."""
    zeros = [sum(bool(step.quantity.value == 0) for step in each.sheet.steps.values()) for each in parts]
    ranks = [
        (each.sheet.passed is False or own <= min(zeros) + 1, each.sheet.utilisation or 0)
        for each, own in zip(parts, zeros, strict=True)
    ]
    return ranks.index(max(ranks))


def _caption(figure: str, part: str, lang: str) -> str:
    return part if part.casefold().startswith(f"{figure.casefold()} ") else f"{figure} ({run_on(part, lang)})"


class Section:
    """Its tables are numbered at once, so that any section may cite any other before the blocks are made."""

    def __init__(self, number: int | str, chapter: Chapter, lang: str, setting: Setting | None = None) -> None:
        self.number, self.chapter, self.lang = number, chapter, lang
        self.setting = setting = setting or Setting(
            Heading(str(number), chapter.title), numbering(number), numbering(number), Shared()
        )
        self.chapters = [chapter, *setting.alike]
        self.full = setting.shared.level == "full"
        omitted: Sequence[Omitted | None] = setting.omitted or [None for _chapter in self.chapters]
        self.parts = [
            abridged(each.sheet, left_out, setting.shared.references, lang, as_written=each.as_written)
            for each, left_out in zip(self.chapters, omitted, strict=True)
        ]
        self.printed = self.parts[0].printed
        self.titles = [each.title for each in self.chapters]
        self.sources = list(dict.fromkeys(source for part in self.parts for source in part.printed.sources))
        self.sharing = Sharing(column_keys(self.titles), _lead(self.chapters), self.full)
        self._charts: list[Figure] = []
        self._lay_out()

    def _lay_out(self) -> None:
        numbers = self.setting.tables
        self._input_rows = input_rows(self.parts, self.lang, paired=not self.full)
        self._inputs = next(numbers) if self._input_rows else ""
        self._lists = [(next(numbers), each) for each in self._input_lists()]
        title = "" if self.full else _("Course of the calculation").render(self.lang)
        self._tables = [
            (next(numbers), each) for each in calculation(self.parts, self.sharing.keys, self.lang, title=title)
        ]

    def _input_lists(self) -> list[SharedListing]:
        lists = [part.printed.input_lists for part in self.parts]
        return shared_listings(
            lists if self.full else [[without_empty_columns(each, self.lang) for each in own] for own in lists]
        )

    def place_of(self, name: str, part: int = 0) -> Message:
        """Where the value of a step or an input is printed."""
        found = self.row_of(name, part)
        if found is None:
            return _("section {number}", number=self.number)
        table, row, owner = found
        return _("{label}, {owner}", label=place(table, row), owner=owner) if owner else place(table, row)

    def row_of(self, name: str, part: int) -> tuple[str, int, str] | None:
        """The table, the row, and whose the value is if the row holds several."""
        sheet = self.parts[part].sheet
        if name not in sheet.steps and name in sheet.quantities:
            name = sheet.quantities[name].name  # A value may be offered under a second name.
        for number, table in self._tables:
            for index, row in own_rows(table, part) if isinstance(table, PrintedTable) else ():
                for step in (step for step in row.steps if step.name == name):
                    return number, index, step.of * (self.full and len(row.steps) > 1)
        for number, shared in self._lists:
            for index, paths in enumerate(own.paths if (own := shared.parts[part]) else (), 1):
                if name in paths:
                    return number, index, ""
        for index, inputs in enumerate(self._input_rows, 1):
            if any(each.path == name.partition(".")[0] for each in inputs.parts[part]):
                return self._inputs, index, ""
        return None

    def checks(self, part: int = 0) -> list[tuple[PrintedCheck, str]]:
        return [
            (row.check, place(number, index).render(self.lang))
            for number, table in self._tables
            if isinstance(table, PrintedTable)
            for index, row in own_rows(table, part)
            if row.check
        ]

    def findings(self) -> list[Finding]:
        named = len(self.chapters) > 1
        return [
            Finding(chapter.title * named, chapter.sheet, part.printed, self.checks(index))
            for index, (chapter, part) in enumerate(zip(self.chapters, self.parts, strict=True))
        ]

    def blocks(
        self, cited: Cited, sources: Sequence[str], *, new_page: bool, cited_alike: Sequence[Cited] = ()
    ) -> Iterator[Block]:
        """`sources` is the whole report's list."""
        if self.setting.heading:
            yield replace(self.setting.heading, new_page=new_page)
        yield from prose(self.chapters)
        if not self.chapter.is_prose:
            yield from self._body([cited, *cited_alike], sources)

    def _body(self, cited: Sequence[Cited], sources: Sequence[str]) -> Iterator[Block]:
        numbers, subdivided = numbering(self.number), self.full and self.setting.alone

        def subheading(title: Message) -> list[Heading]:
            return [Heading(next(numbers), title.render(self.lang), 2)] * subdivided

        pictures, figure_numbers = self._sketches()
        contents, columns = self._contents(figure_numbers, sources), of_columns(self.titles, self.sharing, self.lang)
        yield from subheading(_("Initial data"))
        if self.full:
            sketches: list[Block] = [*self._said(contents.of_figures(), kept=False), *pictures]
            lead = [*columns, *contents.of_inputs(), *of_usual_values(self._inputs, self._input_rows)]
            inputs: list[Block] = [*self._said(lead), *self._input_tables(cited)]
            # After the tables, a tall picture would go to the next page and leave most of this one empty.
            tall = any(picture.size[1] > _TALL_PICTURE for picture in pictures)
            yield from (*sketches, *inputs) if tall else (*inputs, *sketches)
            yield from subheading(_("Calculation"))
            yield from self._said([*contents.of_calculation(), *self._notation()])
        else:
            rows = (row for _number, table in self._tables if isinstance(table, PrintedTable) for row in table.rows)
            lead = [*contents.in_short(), *columns, *of_numbers(rows, self.sharing), *self._notation()]
            yield from self._said(lead, kept=False)
            yield from pictures
            yield from self._input_tables(cited)
        yield from self._calculation_tables(cited)
        yield from shown(self._charts, self.setting.pictures, self.lang, _("The results are shown in {figures}."))
        yield from self._extras()
        yield from subheading(_("Conclusion"))
        if self.setting.shared.summed_up:
            said = short_conclusion(self.findings(), self.lang, described=bool(self.chapter.paragraph))
        else:
            said = conclusion(self.findings(), self.lang, itemised=self.full)
        said += self._not_checked()
        yield from together(said) if self.full else (Paragraph(text, text.endswith(":")) for text in said)

    def _not_checked(self) -> list[str]:
        ways = [way for part in self.parts for way in part.printed.unchecked]
        return [] if self.setting.shared.summed_up else not_checked(ways, self.lang)

    def _sketches(self) -> tuple[list[Picture], list[str]]:
        """Like parts differ in their sketches only by numbers, unless each has a list of its own, such as loads."""
        every = self.full or bool(self._lists)
        chosen = self.chapters if every else [self.chapters[self.sharing.lead]]
        drawn = [
            replace(figure, title=_caption(figure.title, each.title, self.lang)) if self.setting.alike else figure
            for each in chosen
            for figure in figures(each.sheet, self.lang)
        ]
        self._charts = [figure for figure in drawn if figure.of_results]
        drawn = [figure for figure in drawn if not figure.of_results]
        numbers = [next(self.setting.pictures) for _figure in drawn]
        scale = 1.0 if self.full else STANDARD_SCALE
        pictures = [captioned(figure, number, self.lang, scale) for figure, number in zip(drawn, numbers, strict=True)]
        return pictures, numbers

    def _contents(self, figure_numbers: Sequence[str], sources: Sequence[str]) -> Contents:
        return Contents(
            [self._inputs] * bool(self._inputs) + [number for number, _listing in self._lists],
            figure_numbers,
            [number for number, _table in self._tables],
            sorted(sources.index(source) + 1 for source in self.sources),
        )

    def _notation(self) -> list[Message]:
        marked = any(unconfirmed(part.sheet) for part in self.parts)
        return notation(self.parts, self.setting.shared.explained, self.lang, marked=marked) if self._tables else []

    def _input_tables(self, cited: Sequence[Cited]) -> Iterator[Table]:
        if self._inputs:
            yield shared_input_table(self._inputs, self._input_rows, cited, self.lang, self.sharing)
        for number, listing in self._lists:
            yield from self._listing_tables(number, listing, cited)

    def _calculation_tables(self, cited: Sequence[Cited]) -> Iterator[Table]:
        for part, own in zip(self.parts, cited, strict=True):
            steps = {name: own[step.input_path] for name, step in part.sheet.steps.items() if step.input_path in own}
            for printed in part.printed.tables:
                cite(printed, steps)
        for number, table in self._tables:
            if isinstance(table, PrintedTable):
                yield calculation_table(number, table, {}, self.lang, self.sharing)
            else:
                yield from self._listing_tables(number, table, [{}] * len(self.parts))

    def _listing_tables(self, number: str, listing: SharedListing, cited: Sequence[Cited]) -> list[Table]:
        if not self.setting.alike and listing.parts[0]:
            tables = listing_tables(number, listing.parts[0], cited[0], self.lang, numbered=self.full)
            return tables if self.full or not listing.parts[0].paths else shorter_way(tables, self.lang)
        named = zip(self.chapters, listing.parts, cited, strict=True)
        found = [(chapter.title, own, words) for chapter, own, words in named if own]
        return stacked_listings(number, found, self.lang, numbered=self.full)

    def _extras(self) -> Iterator[Block]:
        for extra in (extra for chapter in self.chapters for extra in chapter.extras):
            if isinstance(extra, PrintedListing):
                number = next(self.setting.tables)
                yield from self._said([_("Further results are given in {tables}.", tables=in_tables([number]))])
                yield from listing_tables(number, extra, {}, self.lang)
            else:
                yield from shown(
                    [extra], self.setting.pictures, self.lang, _("Further results are shown in {figures}.")
                )

    def _said(self, sentences: Sequence[Message], *, kept: bool = True) -> list[Paragraph]:
        return [Paragraph(" ".join(each.render(self.lang) for each in sentences), kept)] if sentences else []
