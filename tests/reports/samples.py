"""Documents to print."""

from app.calculators import calculators
from app.documents.title_block import TitleBlock
from app.engine.markup import plain_text
from app.reports.document import Chapter, Citation, Document
from app.reports.outline.blocks import Picture, Row, Table
from app.reports.outline.page import room_in_cell
from app.reports.pdf.rows import Setter
from app.reports.printed import PrintedListing
from app.reports.typeset.boxes import Box, Letters
from app.reports.typeset.fonts import MISSING, text_width
from tests.worked import DESIGNS, run

PEOPLE = ("developed_by", "checked_by", "standards_by", "approved_by")
MARKUP = '<img src="picture.png"> & </td> {{ 7 * 7 }} {name}'


def document(*chapters, lang="en", title="Pump gearbox", note=False, introduction="", overview=(), **block):
    return Document(title, lang, TitleBlock(TitleBlock.parse(block)), chapters, note, introduction, overview)


def chapter(design, title="Part", inputs=None, **options):
    return Chapter(title, run(*DESIGNS[design], **(inputs or {})), **options)


def example(slug, lang):
    return document(chapter(f"{slug}-example", calculators()[slug].title.render(lang)), lang=lang)


def linked_note(lang="en", detail="full", **block):
    """The key's torque and its allowed stress come from the gear stage that follows it."""
    links = {"T": Citation(1, "T2"), "sigma_allow": Citation(1, "z2", 0.5), "d": Citation(1, "b1", -1)}
    key = chapter("pump-key-wheel", "Wheel key", paragraph="My own words.\nAnd more of them.", citations=links)
    return document(
        key, chapter("pump-gear", "Gear pair"), lang=lang, note=True, introduction="Why.", detail=detail, **block
    )


def wordy_note(text):
    """The same text of the user's in every place that takes one."""
    wide = PrintedListing(text, [f"Temperature {n}" for n in range(18)], [[text, *["−1234567,8"] * 17]] * 2)
    part = chapter("pump-key-wheel", text, paragraph=text, extras=[wide])
    block = dict.fromkeys((*PEOPLE, "code", "organisation", "letter", "date"), text)
    return document(part, lang="uk", title=text, note=True, introduction=text, **block)


def part(design, name, chapter="", title="", text="", **inputs):
    """A worked design as a part of a project."""
    slug, given = DESIGNS[design]
    return {
        "name": name,
        "calculator": slug,
        "chapter": chapter,
        "title": title,
        "text": text,
        "inputs": given | inputs,
    }


def lines_of(outline):
    rows = [row for block in outline.blocks if isinstance(block, Table) for row in block.rows]
    return [line for row in rows for holder in (*row.cells, *row.workings) for line in holder.lines]


def pictures_of(outline):
    return [block for block in outline.blocks if isinstance(block, Picture)]


def assert_cells_hold_their_words(outline, setter=None):
    """As the PDF sets them: no word is cut or leaves its cell, and all the type is readable."""
    setter = setter or Setter(outline.lang)
    for table in (block for block in outline.blocks if isinstance(block, Table)):
        heads, rows = setter(table)
        for row in (*heads, *rows):
            widths = [width for _cell, width in table.cells_of(Row([each.cell for each in row.cells]))]
            for (cell, slots, wrapped, _height), width in zip(row.cells, widths, strict=True):
                for line, (_style, text) in zip(cell.lines, wrapped, strict=False):
                    assert text.replace("-\n", "-").split() == line.text.split() or "- " in line.text
                for x, _y, item, size in Box(0, content=tuple(box for slot in slots for box in slot.boxes)).marks(0, 0):
                    if isinstance(item, Letters):
                        right = x + text_width(item.text, item.face) * size * item.widen
                        assert size > 4 and x > -0.5 and right < room_in_cell(width) + 0.5, item.text
                        assert MISSING not in item.text


def text_of(outline):
    """Every word and number of a report."""
    said = [outline.title]
    for block in outline.blocks:
        said.append(block.caption if isinstance(block, Table | Picture) else block.text)
        for row in block.rows if isinstance(block, Table) else ():
            said += [" ".join((each.value, *each.others)) for working in row.workings for each in working.results]
    for line in lines_of(outline):
        formulas = [plain_text(node) for node in (line.symbol, line.formula, line.numbers) if node]
        said.append(f"{line.text} {' = '.join(formulas)}{line.after}".strip())
    return "\n".join(said).replace("\u00a0", " ")
