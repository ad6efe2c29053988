"""The page of a Word file: its margins, and the frame and title blocks in its header and footer."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from docx.shared import Mm

from app.reports.docx.markup import aligned, elements, field, paragraph, runs, spacer, twips, type_size
from app.reports.docx.tables import grid, table_cell, table_row
from app.reports.outline import page
from app.reports.outline.blocks import Outline
from app.reports.outline.stamp import PADDING, THICK, StampCell, first_stamp, later_stamp

LAST_PAGE = "last_page"  # A bookmark.

# Stand-ins for the numbers while a title block is laid out. No user's text can hold them.
_SHEET, _SHEETS = "\x01", "\x02"


def set_up_pages(sections: Sequence[Any], outline: Outline) -> None:
    """A note has two sections, of which the first is its title page."""
    margins = page.margins(outline.framed)
    for section in sections:
        section.page_width, section.page_height = Mm(page.PAGE_WIDTH), Mm(page.PAGE_HEIGHT)
        section.left_margin = Mm(page.TEXT_LEFT)
        section.right_margin = Mm(page.PAGE_WIDTH - page.TEXT_LEFT - page.TEXT_WIDTH)
        section.top_margin, section.bottom_margin = Mm(margins.top), Mm(margins.bottom)
        section.header_distance, section.footer_distance = Mm(10), Mm(page.FRAME_MARGIN)
        if outline.framed:
            _fill(section.header, _frame())
    (start,) = elements(f'<w:pgNumType w:start="{outline.first_page}"/>')
    sections[0]._sectPr.pgMar.addnext(start)
    body = sections[-1]
    if not outline.framed:
        _fill(body.header, paragraph(field("PAGE", type_size(12)), "TableText", aligned("right")))
        return
    body.different_first_page_header_footer = True
    sheets = "NUMPAGES" if outline.first_page == 1 else f"PAGEREF {LAST_PAGE}"
    fields = {_SHEET: "PAGE", _SHEETS: sheets}
    _fill(body.first_page_header, _frame())
    _fill(body.first_page_footer, _stamp(first_stamp(outline, _SHEET, _SHEETS), fields))
    _fill(body.footer, _stamp(later_stamp(outline, _SHEET), fields))


def _fill(part: Any, xml: str) -> None:
    part.is_linked_to_previous = False
    part._element[:] = elements(xml)


def _frame() -> str:
    lengths = {
        "margin-left": page.FRAME_LEFT,
        "margin-top": page.FRAME_MARGIN,
        "width": page.PAGE_WIDTH - page.FRAME_LEFT - page.FRAME_MARGIN,
        "height": page.PAGE_HEIGHT - 2 * page.FRAME_MARGIN,
    }
    place = "".join(f"{name}:{length * page.POINTS_PER_MM:.2f}pt;" for name, length in lengths.items())
    anchor = "z-index:-1;mso-position-horizontal-relative:page;mso-position-vertical-relative:page"
    shape = f'<v:rect style="position:absolute;{place}{anchor}" filled="f" strokeweight="{THICK}pt"/>'
    return spacer(1, f"<w:r><w:pict>{shape}</w:pict></w:r>")


def _stamp(cells: Sequence[StampCell], fields: dict[str, str]) -> str:
    """A table on the grid of all the cells' edges."""
    xs = sorted({edge for cell in cells for edge in (cell.x, cell.x + cell.width)})
    ys = sorted({edge for cell in cells for edge in (cell.y, cell.y + cell.height)})
    rows = []
    for top, bottom in pairwise(ys):
        crossed = sorted((cell for cell in cells if cell.y <= top < cell.y + cell.height), key=lambda cell: cell.x)
        xml = [
            table_cell(
                _stamp_text(cell, fields) if cell.y == top else "",
                cell.width,
                xs.index(cell.x + cell.width) - xs.index(cell.x),
                "continue" if cell.y < top else "restart" * (cell.y + cell.height > bottom),
                _borders(cell, cells),
            )
            for cell in crossed
        ]
        rows.append(table_row("".join(xml), f'<w:trHeight w:val="{twips(bottom - top)}" w:hRule="exact"/>'))
    widths = [right - left for left, right in pairwise(xs)]
    # Word wants a paragraph after a table; the one before keeps the text off the block.
    return spacer(4) + grid(widths, "".join(rows), PADDING, indent=page.FRAME_LEFT - page.TEXT_LEFT) + spacer(0)


def _stamp_text(cell: StampCell, fields: dict[str, str]) -> str:
    if cell.text in fields:
        content = field(fields[cell.text], type_size(cell.size))
    else:
        lines, size = cell.fitted()
        content = "<w:r><w:br/></w:r>".join(runs(line, type_size(size)) for line in lines)
    return paragraph(content, "TableText", '<w:spacing w:before="0" w:after="0"/>' + aligned(cell.align))


def _borders(cell: StampCell, cells: Sequence[StampCell]) -> str:
    above, below = cell.rules(cells)
    sides = {"top": above, "left": THICK, "bottom": below, "right": THICK}
    return "".join(f'<w:{side} w:val="single" w:sz="{round(8 * points)}"/>' for side, points in sides.items())
