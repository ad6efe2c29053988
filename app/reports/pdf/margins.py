"""What stands in a page's margins: the frame and title block or a page number, and a continued table's caption."""

from collections.abc import Iterator, Sequence

from app.reports.outline import page
from app.reports.outline.blocks import Outline
from app.reports.outline.page import POINTS_PER_MM as MM
from app.reports.outline.stamp import PADDING, THICK, StampCell, first_stamp, later_stamp, stamp_height
from app.reports.typeset.boxes import Placed, Stroke, stacked, text_box


def frame(outline: Outline, index: int, count: int) -> Iterator[Placed]:
    """For the page at `index`, of `count`. A title page is counted, but carries no number."""
    number, after_title = str(outline.first_page + index), index - bool(outline.front)
    if not outline.framed:
        if after_title >= 0:
            box = text_box(number).scaled(12)
            yield Placed((page.TEXT_LEFT + page.TEXT_WIDTH) * MM - box.width, (page.PAGE_HEIGHT - 13) * MM, box)
        return
    left, right = page.FRAME_LEFT, page.PAGE_WIDTH - page.FRAME_MARGIN
    bottom, top = page.FRAME_MARGIN, page.PAGE_HEIGHT - page.FRAME_MARGIN
    yield _line(THICK, (left, bottom), (right, bottom), (right, top), (left, top), (left, bottom), (right, bottom))
    if after_title == 0:
        yield from _stamp(first_stamp(outline, number, str(outline.first_page + count - 1)))
    elif after_title > 0:
        yield from _stamp(later_stamp(outline, number))


def continuation(outline: Outline, caption: str) -> Placed:
    baseline = page.PAGE_HEIGHT - page.margins(outline.framed).top + 2.6
    return Placed(page.TEXT_LEFT * MM, baseline * MM, text_box(caption), page.TEXT_SIZE)


def _stamp(cells: Sequence[StampCell]) -> Iterator[Placed]:
    height = stamp_height(cells)
    for cell in cells:
        left, top = page.FRAME_LEFT + cell.x, page.FRAME_MARGIN + height - cell.y
        right, bottom = left + cell.width, top - cell.height
        yield _line(THICK, (right, top), (right, bottom))
        yield _line(cell.rules(cells)[0], (left, top), (right, top))
        if cell.text:
            lines, size = cell.fitted()
            box = stacked([text_box(line) for line in lines], 0.14, cell.align).scaled(size)
            indent = box.indent((cell.width - 2 * PADDING) * MM, cell.align)
            yield Placed((left + PADDING) * MM + indent, (top + bottom) / 2 * MM, box)


def _line(thickness: float, *points: tuple[float, float]) -> Placed:
    return Placed(0, 0, Stroke(tuple((x * MM, y * MM) for x, y in points), thickness))
