"""A note's general conclusions."""

from collections.abc import Iterator, Sequence

from app.locale import _
from app.reports.outline.blocks import Block, Heading, Paragraph
from app.reports.outline.sections import Section, Shared
from app.reports.outline.tables import summary_table
from app.reports.outline.wording import all_met, listed, numbering, run_on
from app.reports.printed import PrintedCheck

_Placed = tuple[PrintedCheck, str]


def general_conclusions(number: int, sections: Sequence[Section], shared: Shared, lang: str) -> list[Block]:
    blocks = [*_checks(next(numbering(number)), sections, shared, lang)]
    if shared.lists_unchecked:
        blocks += map(Paragraph, _unchecked(sections, lang))
    return [Heading(str(number), _("General conclusions").render(lang)), *blocks] if blocks else []


def _checks(table: str, sections: Sequence[Section], shared: Shared, lang: str) -> Iterator[Block]:
    checks = [check for section in sections for part in section.parts for check in part.printed.checks]
    if not checks:
        return
    if shared.level == "full":
        parts = [
            (f"{section.number} {chapter.title}", found)
            for section in sections
            for index, chapter in enumerate(section.chapters)
            if (found := section.checks(index))
        ]
        yield Paragraph(
            _("The results of all the checks are gathered in table\u00a0{table}.", table=table).render(lang)
        )
        yield summary_table(table, parts, lang)
    elif shared.level == "standard":
        lead = _("Table\u00a0{table} gives the decisive check of each calculation.", table=table)
        yield Paragraph(lead.render(lang))
        yield summary_table(table, [each for section in sections for each in _decisive(section)], lang, compact=True)
    if failed := sum(not check.passed for check in checks):
        failing = (section for section in sections if any(part.printed.passed is False for part in section.parts))
        said = _(
            "Conditions not met: {failed} of {total}. The design must be changed (see section {where}).",
            failed=failed,
            total=len(checks),
            where=", ".join(str(section.number) for section in failing),
        )
        yield Paragraph(said.render(lang))
    else:
        yield Paragraph(all_met(checks, lang))


def _decisive(section: Section) -> list[tuple[str, list[_Placed]]]:
    """Every check that fails, or else the one of all the like parts that is nearest to its limit."""
    every = [
        (f"{section.number} {chapter.title}", placed)
        for index, chapter in enumerate(section.chapters)
        for placed in section.checks(index)
    ]
    failed = [each for each in every if not each[1][0].passed]
    nearest = sorted(every, key=lambda each: each[1][0].utilisation)[-1:]
    return [(title, [placed]) for title, placed in failed or nearest]


def _unchecked(sections: Sequence[Section], lang: str) -> list[str]:
    """Once for each kind of calculation, with the sections that it holds for."""
    ways: dict[str, dict[str, None]] = {}
    numbers: dict[str, dict[str, None]] = {}
    for section in sections:
        if own := [way for part in section.parts for way in part.printed.unchecked]:
            kind = section.chapter.method.title.render(lang)
            ways.setdefault(kind, {}).update(dict.fromkeys(own))
            numbers.setdefault(kind, {})[str(section.number)] = None
    items = [f"{run_on(kind, lang)} ({', '.join(numbers[kind])}) – {'; '.join(own)}" for kind, own in ways.items()]
    return listed(_("The calculations do not check the following:").render(lang), items)
