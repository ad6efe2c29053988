"""A document as a Word file."""

import io
from collections.abc import Iterator, Sequence
from datetime import UTC, datetime
from itertools import chain
from typing import Any
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile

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
from app.reports.outline.blocks import Block, FrontMatter, Heading, Outline, Paragraph, Picture
from app.reports.outline.page import INDENT, POINTS_PER_MM, TEXT_SIZE, TEXT_WIDTH, room_in_cell
from app.reports.outline.report import outline_of
from app.reports.typeset.breaking import wrap_words

_CENTRED = '<w:ind w:firstLine="0"/>' + aligned("center")
_TITLE_PAGE_ROOM = 165  # Millimetres, for its texts and the gap before the signatures.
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
    body = []
    for index, block in enumerate(outline.blocks):
        checkpoint()
        body.append(_block(block, index, pictures))
        progress(0.1 + 0.8 * index / len(outline.blocks))
    if body:
        start, end, _nothing = body[-1].rpartition("</w:p>")
        body[-1] = start + bookmark(len(outline.blocks), LAST_PAGE) + end
    set_up_pages(list(word.sections), outline)
    return _saved(word, body)


def _block(block: Block, index: int, pictures: Pictures) -> str:
    if isinstance(block, Heading):
        return _heading(block, index)
    if isinstance(block, Paragraph):
        return paragraph(runs(block.text), "BodyText", KEEP_WITH_NEXT * block.keep_with_next)
    if isinstance(block, Picture):
        return _picture(block, pictures)
    return paragraph(runs(block.caption), "Caption", KEEP_WITH_NEXT) + table_xml(block) + spacer(2)


def _saved(word: Any, body: Sequence[str]) -> bytes:
    """The body goes into the file as text. As a tree it takes ten times the memory, and lxml moves it slowly."""
    frame, file = io.BytesIO(), io.BytesIO()
    word.save(frame)
    with ZipFile(frame) as source, ZipFile(file, "w", ZIP_DEFLATED) as target:
        for name in source.namelist():
            content = source.read(name)
            if name != word.part.partname.membername:
                target.writestr(name, content, ZIP_STORED if name.endswith(".png") else None)
                continue
            before, start, end = content.rpartition(b"<w:sectPr")
            with target.open(name, "w") as document:
                document.writelines(chain([before], map(str.encode, body), [start, end]))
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
    plain = (front.organisation, front.department, *front.subject, front.code, front.date, *front.imprint)
    taken = _height(title, 20) * 1.1 + sum(_height(text, TEXT_SIZE) for text in plain)
    for role, name in front.signatures:
        heights = _height(role, TEXT_SIZE, _SIGNATURE_COLUMNS[0]), _height(name, _size(name), _SIGNATURE_COLUMNS[2])
        taken += max(heights) + 4
    yield spacer(max(_TITLE_PAGE_ROOM - taken, 2))  # Long texts take their room from this gap.
    rows = [
        table_row(
            "".join(
                table_cell(paragraph(runs(text, type_size(_size(text))), "Caption"), width)
                for text, width in zip((role, "_" * 16, name), _SIGNATURE_COLUMNS, strict=True)
            )
        )
        for role, name in front.signatures
    ]
    yield grid(_SIGNATURE_COLUMNS, "".join(rows), 1, indent=INDENT)
    yield spacer(12)
    yield from (paragraph(runs(line), "Normal", _CENTRED) for line in (front.date, *front.imprint))


def _size(text: str) -> float:
    return 8 if len(text) > 60 else TEXT_SIZE


def _height(text: str, size: float, width: float = TEXT_WIDTH) -> float:
    """In millimetres."""
    return len(wrap_words(text, room_in_cell(width) / size)) * 1.17 * size / POINTS_PER_MM


def _contents(outline: Outline, front: FrontMatter) -> Iterator[str]:
    yield paragraph(runs(front.contents, "<w:b/><w:caps/>"), "Caption", _CENTRED)
    for index, heading in outline.headings:
        entry = runs(heading.text) + "<w:r><w:tab/></w:r>" + field(f"PAGEREF _Toc{index} \\h")
        yield paragraph(entry, f"Contents{heading.level}")
