"""One calculation as a numbered section: input data, sketch, tables and conclusion."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import count, groupby

from app.calculators import find
from app.drawings import figures
from app.drawings.canvas import Figure
from app.engine import units
from app.engine.markup import Fenced
from app.engine.records import Statement
from app.locale import Message, _
from app.reports.document import Chapter
from app.reports.outline.blocks import Block, Heading, Paragraph, Picture
from app.reports.outline.tables import calculation_table, input_table, listing_tables, per_cent
from app.reports.printed import PrintedCheck, PrintedListing, print_sheet

_BEFORE_UNIT = re.compile(r"(?<=\d) (?=\S{1,6}(?: |$))")
_TALL_PICTURE = 110  # Millimetres.


class Section:
    """Its tables are numbered at once, so that any section may cite any other before the blocks are made."""

    def __init__(self, number: int, chapter: Chapter, lang: str) -> None:
        self.number = number
        self.chapter = chapter
        self.lang = lang
        self.printed = printed = print_sheet(chapter.sheet, lang)
        self.sources = printed.sources
        self._numbers = numbering(number)
        self._inputs = next(self._numbers) if printed.inputs else ""
        self._lists = [(next(self._numbers), listing) for listing in printed.input_lists]
        self._tables = [(next(self._numbers), table) for table in printed.tables]
        self._listings = [(next(self._numbers), listing) for listing in printed.listings if listing.rows]

    def place_of(self, name: str) -> Message:
        """Where the value of a step or an input is printed."""
        for number, table in self._tables:
            for row in table.rows:
                for step in (step for step in row.steps if step.name == name):
                    place = _place(number, row.number)
                    shared = step.of and len(row.steps) > 1
                    return _("{label}, {owner}", label=place, owner=step.of) if shared else place
        for number, listing in self._lists:
            for index, paths in enumerate(listing.paths, 1):
                if name in paths:
                    return _place(number, index)
        for index, each in enumerate(self.printed.inputs, 1):
            if each.path == name.partition(".")[0]:
                return _place(self._inputs, index)
        return _("section {number}", number=self.number)

    def checks(self) -> list[tuple[PrintedCheck, str]]:
        return [
            (row.check, _place(number, row.number).render(self.lang))
            for number, table in self._tables
            for row in table.rows
            if row.check
        ]

    def blocks(self, cited: Mapping[str, str], sources: Sequence[str], *, new_page: bool) -> Iterator[Block]:
        """`cited` is by the input's path; `sources` is the whole report's list."""
        subsections, pictures = numbering(self.number), numbering(self.number)
        yield Heading(str(self.number), self.chapter.title, new_page=new_page)
        yield from paragraphs(self.chapter.paragraph)
        yield Heading(next(subsections), _("Initial data").render(self.lang), 2)
        lead = _("The calculation is illustrated in {figures}.")
        sketches = list(shown(figures(self.chapter.sheet, self.lang), pictures, self.lang, lead))
        # After the tables, a tall picture would go to the next page and leave most of this one empty.
        tall = any(isinstance(block, Picture) and block.size[1] > _TALL_PICTURE for block in sketches)
        yield from (*sketches, *self._input_data(cited)) if tall else (*self._input_data(cited), *sketches)
        yield Heading(next(subsections), _("Calculation").render(self.lang), 2)
        yield from self._calculation(cited, sources)
        for extra in self.chapter.extras:
            if isinstance(extra, PrintedListing):
                number = next(self._numbers)
                yield self._said(_("Further results are given in {tables}.", tables=_in_tables([number])))
                yield from listing_tables(number, extra, {}, self.lang)
            else:
                yield from shown([extra], pictures, self.lang, _("Further results are shown in {figures}."))
        yield Heading(next(subsections), _("Conclusion").render(self.lang), 2)
        yield from self._conclusion()

    def _input_data(self, cited: Mapping[str, str]) -> Iterator[Block]:
        if numbers := [self._inputs] * bool(self._inputs) + [number for number, _listing in self._lists]:
            yield self._said(
                _("The initial data are given in {tables}.", tables=_in_tables(numbers)), *self._defaults()
            )
        if self._inputs:
            yield input_table(self._inputs, self.printed.inputs, cited, self.lang)
        for number, listing in self._lists:
            yield from listing_tables(number, listing, cited, self.lang)

    def _defaults(self) -> Iterator[Message]:
        rows = [index for index, each in enumerate(self.printed.inputs, 1) if each.default]
        if len(rows) == 1:
            yield _("One value ({place}) is taken by default.", place=_place(self._inputs, rows[0]))
        elif rows:
            yield _(
                "The values in table\u00a0{table}, rows\u00a0{rows}, are taken by default.",
                table=self._inputs,
                rows=_runs(rows),
            )

    def _origins(self, cited_steps: Mapping[str, str]) -> Iterator[Message]:
        """What tells an automatic coefficient from a given one, so that no row has to say "found automatically"."""
        steps = self.chapter.sheet.steps.values()
        if cited_steps:
            yield _(
                "The values are found automatically, unless marked “given by the user” or taken from another table."
            )
        elif any(step.expression is None for step in steps):
            yield _("The values are found automatically, unless marked “given by the user”.")
        elif any(step.input_path for step in steps):
            yield _("All the values are found automatically from the initial data.")

    def _notation(self) -> Iterator[Message]:
        """Readers of Ukrainian handbooks know this already."""
        steps = (step for table in self.printed.tables for row in table.rows for step in row.steps)
        symbols = [*(each.symbol for each in self.printed.inputs), *(step.symbol for step in steps)]
        if self.lang != "uk" and any(isinstance(symbol, Fenced) for symbol in symbols):
            yield _("A symbol in square brackets is an allowed or a required value.")

    def _calculation(self, cited: Mapping[str, str], sources: Sequence[str]) -> Iterator[Block]:
        steps = self.chapter.sheet.steps
        cited_steps = {name: cited[step.input_path] for name, step in steps.items() if step.input_path in cited}
        if numbers := [number for number, _table in (*self._tables, *self._listings)]:
            where = _in_tables(numbers)
            if used := _runs(sorted(sources.index(source) + 1 for source in self.sources)):
                opening = _("The calculation uses [{used}] and is set out in {tables}.", used=used, tables=where)
            else:
                opening = _("The calculation is set out in {tables}.", tables=where)
            yield self._said(opening, *self._origins(cited_steps), *self._notation())
        for number, table in self._tables:
            yield calculation_table(number, table, cited_steps, self.lang)
        for number, listing in self._listings:
            yield from listing_tables(number, listing, {}, self.lang)

    def _conclusion(self) -> Iterator[Block]:
        printed, lang = self.printed, self.lang
        said = _listed(_("The main results are:").render(lang), self._results())
        failed = [(check, place) for check, place in self.checks() if not check.passed]
        for check, place in failed:
            verdict = _("The condition “{label}” is not met ({place}).", label=check.label, place=place)
            said.append(f"{verdict.render(lang)} {check.advice}")
        if printed.checks and not failed:
            said.append(all_met(printed.checks, lang))
        if len(printed.warnings) == 1:
            said.append(_("Note. {remark}", remark=printed.warnings[0]).render(lang))
        elif printed.warnings:
            said.append(_("Points to note:").render(lang))
            said += [f"{index}.\u00a0{text}" for index, text in enumerate(printed.warnings, 1)]
        yield from together([_BEFORE_UNIT.sub("\u00a0", text) for text in said])

    def _results(self) -> list[str]:
        sheet, lang = self.chapter.sheet, self.lang
        outcomes = [row for table in sheet.tables for row in table.rows if isinstance(row, Statement) and row.outcome]
        found = [f"{_run_on(row.label.render(lang), lang)}: {row.text.render(lang)}" for row in outcomes]
        for step in (sheet.steps[name] for name in find(sheet.calculator).headline if name in sheet.steps):
            label, quantity = _run_on(step.label.render(lang), lang), step.quantity
            owner = f" ({step.of.render(lang)})" if step.of else ""
            unit = "°" if quantity.unit is units.DEG else f"\u00a0{quantity.unit.render(lang)}".rstrip()
            found.append(f"{label}{owner}: {quantity.render(lang)}{unit}")
        return found

    def _said(self, *sentences: Message) -> Paragraph:
        return Paragraph(" ".join(each.render(self.lang) for each in sentences), keep_with_next=True)


def numbering(section: int) -> Iterator[str]:
    return (f"{section}.{index}" for index in count(1))


def paragraphs(text: str) -> list[Paragraph]:
    """The user's own words: each line is a paragraph."""
    return [Paragraph(line.strip()) for line in re.split(r"[\r\n]+", text) if line.strip()]


def shown(pictures: Sequence[Figure], numbers: Iterator[str], lang: str, lead: Message) -> Iterator[Block]:
    """A thesis refers to each figure before showing it. `lead` is that sentence, with a place for `{figures}`."""
    own = [next(numbers) for _figure in pictures]
    if own:
        where = _("figure\u00a0{only}", only=own[0])
        if len(own) == 2:
            where = _("figures\u00a0{first} and {last}", first=own[0], last=own[1])
        elif len(own) > 2:
            where = _("figures\u00a0{first}–{last}", first=own[0], last=own[-1])
        yield Paragraph(Message(lead.text, (("figures", where),)).render(lang))
    for number, figure in zip(own, pictures, strict=True):
        yield Picture(_("Figure {number} – {title}", number=number, title=figure.title).render(lang), figure)


def all_met(checks: Sequence[PrintedCheck], lang: str) -> str:
    if not (measured := [check for check in checks if check.measured]):
        return _("All the conditions are met.").render(lang)
    worst = max(measured, key=lambda check: check.utilisation)
    facts = {"label": worst.label, "share": per_cent(worst, lang)}
    if len(checks) == 1:
        return _("The condition “{label}” is met, with a utilisation of {share}\u00a0%.", **facts).render(lang)
    return _(
        "All the conditions are met. The one nearest to its limit is “{label}”, with a utilisation of {share}\u00a0%.",
        **facts,
    ).render(lang)


def together(texts: Sequence[str]) -> list[Paragraph]:
    """Paragraphs that no page break parts."""
    return [Paragraph(text, keep_with_next=index < len(texts)) for index, text in enumerate(texts, 1)]


def _listed(opening: str, items: Sequence[str]) -> list[str]:
    lines = [f"–\u00a0{item}{'.' if index == len(items) else ';'}" for index, item in enumerate(items, 1)]
    return [opening, *lines] if items else []


def _run_on(label: str, lang: str) -> str:
    """A Ukrainian item of a list starts in lower case."""
    return label[0].lower() + label[1:] if lang == "uk" and label[1:2].islower() else label


def _runs(numbers: Sequence[int]) -> str:
    """Rising numbers as 1, 2, 5–8."""
    runs = [[number for _index, number in run] for _key, run in groupby(enumerate(numbers), lambda at: at[1] - at[0])]
    return ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 2 else ", ".join(map(str, run)) for run in runs)


def _place(table: str, row: int) -> Message:
    return _("table\u00a0{table}, row\u00a0{row}", table=table, row=row)


def _in_tables(numbers: Sequence[str]) -> Message:
    if len(numbers) == 1:
        return _("table\u00a0{only}", only=numbers[0])
    if len(numbers) == 2:
        return _("tables\u00a0{first} and {last}", first=numbers[0], last=numbers[1])
    return _("tables\u00a0{first}–{last}", first=numbers[0], last=numbers[-1])
