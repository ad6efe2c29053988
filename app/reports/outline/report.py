"""The order of a whole report."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from app.engine.budget import checkpoint
from app.locale import _
from app.projects.chapters import Division, Group
from app.reports.detail import Earlier, Omitted, omissions
from app.reports.document import Chapter, Document
from app.reports.outline.blocks import Block, Heading, Outline, Paragraph
from app.reports.outline.brief import BriefSection
from app.reports.outline.citations import Places, cited_by
from app.reports.outline.front import front_matter, revision_line
from app.reports.outline.merged import telling_keys
from app.reports.outline.sections import STANDARD_SCALE, Section, Setting, Shared
from app.reports.outline.summary import general_conclusions
from app.reports.outline.wording import numbering, paragraphs, run_on, shown, together


def outline_of(document: Document) -> Outline:
    front = front_matter(document) if document.note else None
    blocks = list(_blocks(document))
    if front and front.contents and blocks and isinstance(blocks[0], Heading):
        blocks[0] = replace(blocks[0], new_page=True)
    return Outline(document.title, document.lang, document.title_block, front, blocks)


def _blocks(document: Document) -> Iterator[Block]:
    lang, note = document.lang, document.note
    if introduction := paragraphs(document.introduction):
        yield Heading("", _("Introduction").render(lang))
        yield from introduction
    shared = Shared(document.level, summed_up=note and document.level != "full")
    divisions = _divisions(document)
    places = _places(document, divisions, shared)
    sections = []
    for division in divisions:
        if division.groups[0].headed or len(division.groups) > 1:
            yield Heading(str(division.number), division.title)
        for group in division.groups:
            checkpoint()
            section = places[group.members[0]][0]
            sections.append(section)
            first, *others = (cited_by(each.citations, section, places) for each in section.chapters)
            yield from section.blocks(first, shared.references, new_page=False, cited_alike=others)
    number = int(document.title_block.section.value) + len(divisions)
    if document.overview:
        yield Heading(str(number), _("General arrangement").render(lang))
        scale, lead = 1.0 if document.level == "full" else STANDARD_SCALE, _("The arrangement is shown in {figures}.")
        yield from shown(document.overview, numbering(number), lang, lead, scale)
        number += 1
    if note:
        yield from general_conclusions(number, sections, shared, lang)
    elif revision := revision_line(document):
        yield Paragraph(f"{revision}.")
    if shared.references and document.level != "brief":  # A brief report cites nothing.
        yield Heading("", _("References").render(lang))
        entries = [f"{index}.\u00a0{source.rstrip('.')}." for index, source in enumerate(shared.references, 1)]
        yield from map(Paragraph, entries) if note else together(entries)


def _divisions(document: Document) -> Sequence[Division]:
    """With every title filled in."""
    first, chapters = int(document.title_block.section.value), document.chapters
    found = document.divisions or [
        Division(first + index, "", [Group(str(first + index), [index], False)]) for index in range(len(chapters))
    ]
    return [each._replace(title=each.title or chapters[each.groups[0].members[0]].title) for each in found]


def _places(document: Document, divisions: Sequence[Division], shared: Shared) -> Places:
    chapters, lang = document.chapters, document.lang
    cited: list[set[str]] = [set() for _chapter in chapters]
    for citation in (each for chapter in chapters for each in chapter.citations.values()):
        cited[citation.chapter].add(citation.name)
    kind = BriefSection if shared.level == "brief" else Section
    places: dict[int, tuple[Section, int]] = {}
    printed: dict[int, tuple[Omitted, Division]] = {}
    for division in divisions:
        tables, pictures = numbering(division.number), numbering(division.number)
        for group in division.groups:
            checkpoint()
            parts = [chapters[index] for index in group.members]
            feeding = sorted({each.chapter for part in parts for each in part.citations.values()} & printed.keys())
            earlier = [Earlier(chapters[at].sheet, printed[at][0], printed[at][1] is division) for at in feeding]
            omitted = [] if shared.level == "full" else omissions(parts, [cited[at] for at in group.members], earlier)
            printed |= {index: (each, division) for index, each in zip(group.members, omitted, strict=False)}
            alone = not group.headed and len(division.groups) == 1
            title = _shared_title(parts, lang) if parts[1:] else parts[0].title
            heading = Heading(group.number, division.title) if alone else Heading(group.number, title, 2)
            setting = Setting(
                heading if alone or group.headed else None,
                tables,
                pictures,
                shared,
                parts[1:],
                omitted,
                alone,
                "" if alone else division.title,
            )
            section = kind(group.number, parts[0], lang, setting)
            places |= {index: (section, column) for column, index in enumerate(group.members)}
    return places


def _shared_title(parts: Sequence[Chapter], lang: str) -> str:
    """Parts of one owner, as “Output shaft: bearing A” and “Output shaft: bearing B” are, keep its name."""
    keys, title = telling_keys([each.title for each in parts]), parts[0].method.title.render(lang)
    owners = {each.title.partition(": ")[0] if ": " in each.title else "" for each in parts}
    if len(owners) == 1 and (owner := owners.pop()):
        title = f"{owner}: {run_on(title, lang)}"
    return f"{title} ({', '.join(keys)})" if keys and not keys[0].isdigit() else title
