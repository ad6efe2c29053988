"""A note's general conclusions."""

from collections.abc import Iterator, Sequence

from app.locale import _
from app.reports.outline.blocks import Block, Cell, Heading, Paragraph, Row
from app.reports.outline.checks import summary_table
from app.reports.outline.conclusions import NO_CONCLUSION
from app.reports.outline.grid import fixed_table
from app.reports.outline.sections import Section, Shared
from app.reports.outline.wording import all_met, numbering
from app.reports.printed import PrintedCheck

_Placed = tuple[PrintedCheck, str]


def general_conclusions(number: int, sections: Sequence[Section], shared: Shared, lang: str) -> list[Block]:
    tables = numbering(number)
    blocks = [*_checks(tables, sections, shared, lang)]
    if shared.summed_up:
        blocks += _unchecked(tables, sections, lang)
    return [Heading(str(number), _("General conclusions").render(lang)), *blocks] if blocks else []


def _checks(tables: Iterator[str], sections: Sequence[Section], shared: Shared, lang: str) -> Iterator[Block]:
    checks = [check for section in sections for part in section.parts for check in part.printed.checks]
    if not checks:
        return
    table = "" if shared.level == "brief" else next(tables)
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
    elif any(part.sheet.provisional for section in sections for part in section.parts):
        yield Paragraph(NO_CONCLUSION.render(lang))
    else:
        yield Paragraph(all_met([] if shared.summed_up else checks, lang))


def _decisive(section: Section) -> list[tuple[str, list[_Placed]]]:
    """Every check that fails, or else the nearest to its limit. A size that was made just to fit is no news."""
    within = section.setting.chapter_title
    every = [
        (f"{section.number} {f'{within}. ' * bool(within and ':' not in chapter.title)}{chapter.title}", placed)
        for index, chapter in enumerate(section.chapters)
        for placed in section.checks(index)
    ]
    failed = [each for each in every if not each[1][0].passed]
    telling = {each.name for part in section.parts for each in part.sheet.checks if not each.fitted}
    nearest = sorted(every, key=lambda each: (each[1][0].name in telling, each[1][0].utilisation % 1))[-1:]
    return [(title, [placed]) for title, placed in failed or nearest]


def _unchecked(tables: Iterator[str], sections: Sequence[Section], lang: str) -> list[Block]:
    """Calculations that leave the same things unchecked share a row."""
    holders: dict[str, dict[str, list[str]]] = {}
    for section in sections:
        if ways := dict.fromkeys(way for part in section.parts for way in part.printed.unchecked):
            kinds = holders.setdefault("; ".join(ways), {})
            kinds.setdefault(section.chapter.method.title.render(lang), []).append(str(section.number))
    if not holders:
        return []
    rows = [Row([Cell.of(_named(kinds, lang), "left"), Cell.of(text, "left")]) for text, kinds in holders.items()]
    number, columns = next(tables), ((_("Calculation"), 48.0), (_("Not checked by it"), 0.0))
    lead = _("Table\u00a0{table} says what each calculation by itself does not check.", table=number)
    return [
        Paragraph(lead.render(lang)),
        fixed_table(number, _("Limits of the calculations").render(lang), columns, rows, lang, numbered=False),
    ]


def _named(kinds: dict[str, list[str]], lang: str) -> str:
    numbers = ", ".join(
        sorted((each for own in kinds.values() for each in own), key=lambda each: [*map(int, each.split("."))])
    )
    return (
        f"{next(iter(kinds))} ({numbers})" if len(kinds) == 1 else _("Sections {numbers}", numbers=numbers).render(lang)
    )
