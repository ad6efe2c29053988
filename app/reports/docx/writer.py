"""A document as a Word file."""

import io
from collections.abc import Iterator
from datetime import UTC, datetime
from typing import Any

import docx
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml.ns import qn

from app.engine.budget import checkpoint
from app.reports.document import Document, Progress
from app.reports.docx.markup import (
    KEEP_WITH_NEXT,
    aligned,
    bookmark,
    elements,
    field,
    paragraph,
    runs,
    spacer,
    type_size,
)
from app.reports.docx.pages import LAST_PAGE, set_up_pages
from app.reports.docx.pictures import Pictures
from app.reports.docx.styles import set_up_styles
from app.reports.docx.tables import grid, table_cell, table_row, table_xml
from app.reports.errors import MAX_WORD_ROWS, WordTooLong
from app.reports.outline.blocks import FrontMatter, Heading, Outline, Paragraph, Picture
from app.reports.outline.page import INDENT
from app.reports.outline.report import outline_of

_CENTRED = '<w:ind w:firstLine="0"/>' + aligned("center")
_SIGNATURE_COLUMNS = (56, 42, 64)


def write_docx(document: Document, progress: Progress) -> bytes:
    outline = outline_of(document)
    if outline.length > MAX_WORD_ROWS:
        raise WordTooLong
    progress(0.1)
    word = docx.Document()
    pictures = Pictures(word)
    set_up_styles(word, outline.lang)
    _describe(word, outline)
    if outline.front:
        _add(word, "".join(_title_page(outline.title, outline.front)))
        word.add_section()
        _add(word, "".join(_contents(outline, outline.front)) if outline.front.contents else "")
    for index, block in enumerate(outline.blocks):
        checkpoint()
        if isinstance(block, Heading):
            _add(word, _heading(block, index))
        elif isinstance(block, Paragraph):
            _add(word, paragraph(runs(block.text), "BodyText", KEEP_WITH_NEXT * block.keep_with_next))
        elif isinstance(block, Picture):
            _add(word, _picture(block, pictures))
        else:
            _add(word, paragraph(runs(block.caption), "Caption", KEEP_WITH_NEXT) + table_xml(block) + spacer(3))
        progress(0.1 + 0.85 * index / len(outline.blocks))
    if word.paragraphs:
        word.paragraphs[-1]._p.extend(elements(bookmark(len(outline.blocks), LAST_PAGE)))
    set_up_pages(list(word.sections), outline)
    file = io.BytesIO()
    word.save(file)
    return file.getvalue()


def _describe(word: Any, outline: Outline) -> None:
    about = word.core_properties
    about.title, about.author, about.comments = outline.title, outline.title_block.developed_by, ""
    about.created = about.modified = datetime.now(UTC)
    package = word.part.package
    for key in [key for key, link in package.rels.items() if link.reltype == RELATIONSHIP_TYPE.THUMBNAIL]:
        del package.rels[key]  # A picture of the library's blank template.
    settings = word.settings.element
    compatibility = settings.find(qn("w:compat"))
    compatibility.find(qn("w:compatSetting")).set(qn("w:val"), "15")  # Else Word opens it in compatibility mode.
    if outline.front and outline.front.contents:
        # Only a word processor knows on which page a heading falls, so it is asked to fill the contents in.
        compatibility.addprevious(*elements('<w:updateFields w:val="true"/>'))


def _add(word: Any, xml: str) -> None:
    end = word.element.body[-1]  # The section's properties.
    for element in elements(xml):
        end.addprevious(element)


def _heading(heading: Heading, index: int) -> str:
    properties = "<w:pageBreakBefore/>" * heading.new_page + _CENTRED * (not heading.number)
    text = runs(heading.text, "<w:caps/>" * (not heading.number))
    return paragraph(bookmark(index, f"_Toc{index}", text), f"Heading{heading.level}", properties)


def _picture(picture: Picture, pictures: Pictures) -> str:
    caption = paragraph(runs(picture.caption), "Caption", '<w:spacing w:before="0" w:after="200"/>' + _CENTRED)
    return paragraph(pictures.run(picture), "Caption", KEEP_WITH_NEXT + _CENTRED) + caption


def _title_page(title: str, front: FrontMatter) -> Iterator[str]:
    yield paragraph(runs(front.organisation), "Normal", _CENTRED)
    yield paragraph(runs(front.department), "Normal", _CENTRED)
    yield spacer(45)
    yield paragraph(runs(title, "<w:b/>" + type_size(20)), "Normal", _CENTRED)
    yield spacer(8)
    yield paragraph(runs(front.kind, "<w:caps/>" + type_size(16)), "Normal", _CENTRED)
    yield spacer(4)
    yield from (paragraph(runs(line), "Normal", _CENTRED) for line in (*front.subject, front.code))
    lines = [*front.subject, *front.imprint]
    texts = [title, title, front.organisation, front.department, front.code, front.date, *lines]
    texts += [text for signature in front.signatures for text in signature]
    gap = 135 - 6 * len(lines) - 10 * len(front.signatures) - sum(map(len, texts)) / 7
    yield spacer(max(gap, 2))  # Long texts take their room from this gap.
    rows = [
        table_row(
            "".join(
                table_cell(paragraph(runs(text, type_size(8) * (len(text) > 60)), "Caption"), width)
                for text, width in zip((role, "_" * 16, name), _SIGNATURE_COLUMNS, strict=True)
            )
        )
        for role, name in front.signatures
    ]
    yield grid(_SIGNATURE_COLUMNS, "".join(rows), 1, indent=INDENT)
    yield spacer(12)
    yield from (paragraph(runs(line), "Normal", _CENTRED) for line in (front.date, *front.imprint))


def _contents(outline: Outline, front: FrontMatter) -> Iterator[str]:
    yield paragraph(runs(front.contents, "<w:b/><w:caps/>"), "Caption", _CENTRED)
    for index, heading in outline.headings:
        entry = runs(heading.text) + "<w:r><w:tab/></w:r>" + field(f"PAGEREF _Toc{index} \\h")
        yield paragraph(entry, f"Contents{heading.level}")
