"""The order of a whole report."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from app.documents.title_block import TitleBlock
from app.locale import _, format_number
from app.reports.document import Citation, Document
from app.reports.outline.blocks import Block, FrontMatter, Heading, Outline, Paragraph
from app.reports.outline.sections import Section, all_met, numbering, paragraphs, shown, together
from app.reports.outline.tables import summary_table


def outline_of(document: Document) -> Outline:
    front = _front_matter(document.title_block, document.lang) if document.note else None
    return Outline(document.title, document.lang, document.title_block, front, list(_blocks(document)))


def _blocks(document: Document) -> Iterator[Block]:
    lang, note = document.lang, document.note
    first = int(document.title_block.section.value)
    if introduction := paragraphs(document.introduction):
        yield Heading("", _("Introduction").render(lang), new_page=note)
        yield from introduction
    if document.overview:
        yield Heading(str(first), _("General arrangement").render(lang), new_page=note and not introduction)
        yield from shown(document.overview, numbering(first), lang, _("The arrangement is shown in {figures}."))
        first += 1
    sections = [Section(number, chapter, lang) for number, chapter in enumerate(document.chapters, first)]
    sources = list(dict.fromkeys(source for section in sections for source in section.sources))
    for section in sections:
        cited = {path: _origin(citation, sections, lang) for path, citation in section.chapter.citations.items()}
        *blocks, last = section.blocks(cited, sources, new_page=note)
        yield from blocks
        # A case's few references go with its conclusion, and not alone on a last page.
        yield replace(last, keep_with_next=True) if isinstance(last, Paragraph) and sources and not note else last
    if note and any(section.printed.checks for section in sections):
        yield from _summary(first + len(sections), sections, lang)
    if sources:
        yield Heading("", _("References").render(lang), new_page=note)
        entries = [f"{index}.\u00a0{source.rstrip('.')}." for index, source in enumerate(sources, 1)]
        yield from map(Paragraph, entries) if note else together(entries)


def _origin(citation: Citation, sections: Sequence[Section], lang: str) -> str:
    place = sections[citation.chapter].place_of(citation.name)
    if citation.factor == -1:
        place = _("{place}, with the opposite sign", place=place)
    elif citation.factor != 1:
        place = _("{place}, multiplied by {factor}", place=place, factor=format_number(citation.factor, lang, 6))
    return place.render(lang)


def _summary(number: int, sections: Sequence[Section], lang: str) -> Iterator[Block]:
    table = next(numbering(number))
    parts = [(f"{each.number} {each.chapter.title}", each.checks()) for each in sections if each.printed.checks]
    yield Heading(str(number), _("Summary of the checks").render(lang), new_page=True)
    yield Paragraph(_("The results of all the checks are gathered in table\u00a0{table}.", table=table).render(lang))
    yield summary_table(table, parts, lang)
    checks = [check for section in sections for check in section.printed.checks]
    if failed := sum(not check.passed for check in checks):
        where = ", ".join(str(section.number) for section in sections if section.printed.passed is False)
        said = _(
            "Conditions not met: {failed} of {total}. The design must be changed (see section {where}).",
            failed=failed,
            total=len(checks),
            where=where,
        )
        yield Paragraph(said.render(lang))
    else:
        yield Paragraph(all_met(checks, lang))


def _front_matter(block: TitleBlock, lang: str) -> FrontMatter:
    roles = ("developed_by", "checked_by", "standards_by", "approved_by")
    # The author's and the checker's lines stand even without names, to be filled in by hand.
    signatures = [
        (block.fields[role].title.render(lang), block.read(role))
        for role in roles
        if block.read(role) or role in roles[:2]
    ]
    kind, contents = _("Explanatory note").render(lang), _("Contents").render(lang)
    return FrontMatter(block.organisation, kind, block.code, signatures, block.date, contents)
