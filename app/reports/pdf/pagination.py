"""Where the pages break, found from the heights of the blocks. A picture shrinks or waits rather than leave a gap.

Lengths are in points. Heights are those of report.css, and never less.
"""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, zip_longest
from typing import NamedTuple

from app.reports.outline import page
from app.reports.outline.blocks import Block, Heading, Outline, Paragraph, Picture, Table
from app.reports.outline.page import POINTS_PER_MM as MM
from app.reports.pdf.rows import SetTable
from app.reports.typeset.breaking import wrap_words
from app.reports.typeset.fonts import Face

_LINE = page.TEXT_LEADING * page.TEXT_SIZE
_SLACK, _LOW_ROW = 3.0, 30.0
_SMALLEST_PICTURE = 0.7  # Labels of 13 pixels are then 7 pt.
# Shares of a page: the gap that a picture may leave before a short block, a long table and a heading.
_GAP_BEFORE_SHORT, _GAP_BEFORE_LONG, _GAP_BEFORE_HEADING = 0.08, 0.22, 0.45
_LEAST_FILLED, _WELL_FILLED = 0.3, 0.72  # Of the last page, and of any other.
_FEWEST_UNDER_HEADING = 3  # Lines or rows, where a page gives up its end.
_CONTENTS_LEADINGS = (1.2, 1.1, 1.0)


class Plan(NamedTuple):
    """`breaks` holds the places in `blocks` that begin a page, each with its table's row, or with −1 for the block."""

    blocks: list[Block]
    breaks: set[tuple[int, int]]
    pages: int  # Without the title page.


class _Item(NamedTuple):
    """What a page never breaks inside. `head` is repeated above it at a page's top."""

    block: int
    row: int | None  # None inside a paragraph, where WeasyPrint breaks by itself.
    height: float
    above: float = 0.0
    below: float = 0.0
    kept: bool = False
    head: float = 0.0


def plan_pages(outline: Outline, set_table: Callable[[Table], SetTable]) -> Plan:
    pages = _Pages(outline, set_table)
    waiting: deque[Picture] = deque()
    for block, following in zip_longest(outline.blocks, outline.blocks[1:]):
        if isinstance(block, Picture):
            waiting.append(block)
            continue
        continued = isinstance(block, Table) and block.caption == block.continuation
        while waiting and not (continued or pages.held) and pages.add_picture(waiting[0], _gap_before(block)):
            waiting.popleft()
        # A verdict of one line stays with its table.
        concluded = isinstance(following, Paragraph) and _lines(following.text, page.INDENT) == 1
        pages.add(block, kept=concluded and isinstance(block, Table) and not waiting)
    for picture in waiting:
        pages.add_picture(picture, 1.0)
    return pages.finish()


def _gap_before(block: Block) -> float:
    if isinstance(block, Heading):
        return _GAP_BEFORE_HEADING
    return _GAP_BEFORE_LONG if isinstance(block, Table) and len(block.rows) > 20 else _GAP_BEFORE_SHORT


class _Pages:
    def __init__(self, outline: Outline, set_table: Callable[[Table], SetTable]) -> None:
        self._set_table = set_table
        margins = page.margins(outline.framed)
        self._later = (page.PAGE_HEIGHT - margins.top - margins.bottom) * MM - _SLACK
        self._room = (page.PAGE_HEIGHT - margins.top - margins.first_bottom) * MM - _SLACK
        self._blocks: list[Block] = []
        self._pages: list[list[_Item]] = [[]]
        self._used = 0.0
        self.held: list[_Item] = []  # What must stay with the next item.
        if outline.front and outline.front.contents:
            for item in _contents(outline, contents_leading(outline)):
                self._take(item)

    def add(self, block: Block, *, kept: bool = False) -> None:
        if isinstance(block, Heading) and block.new_page:
            # After a few lines of contents the text runs on.
            if self._used > _LEAST_FILLED * self._room:
                self._turn()
            block = replace(block, new_page=False)
        self._blocks.append(block)
        *items, last = self._items(block, len(self._blocks) - 1)
        for item in (*items, last._replace(kept=last.kept or kept)):
            self._take(item)

    def add_picture(self, picture: Picture, gap: float) -> bool:
        """Unless it would leave more than this share of the page empty."""
        if picture.figure.height > picture.figure.width:
            picture = replace(picture, scale=1.0)  # A tall one is reduced already, and its lettering is small.
        index = len(self._blocks)
        left = self._room - self._with([*self.held, _picture(replace(picture, scale=0), index)])
        scale = picture.scale * min(left / (picture.size[1] * MM) - 0.001, 1)
        if scale >= min(_SMALLEST_PICTURE, picture.scale):
            picture = replace(picture, scale=scale)
        elif self._room - self._used > gap * self._room:
            return False
        self.add(picture)
        self._fetch_heading()
        return True

    def _fetch_heading(self) -> None:
        """A heading with one line under it follows its picture to the next page."""
        if len(self._pages) < 2 or len(self._pages[-1]) > 1 or len(before := self._pages[-2]) < 3:
            return
        heading, line = before[-2:]
        together = [heading, line, *self._pages[-1]]
        headed = line.row == -1 and heading.block >= 0 and isinstance(self._blocks[heading.block], Heading)
        if headed and not before[-3].kept and _height(together) <= self._room:
            self._pages[-2:], self._used = [before[:-2], together], _height(together)

    def finish(self) -> Plan:
        self._settle()
        self._spread_gaps()
        self._borrow(len(self._pages) - 1, _LEAST_FILLED, 1.5 * _LEAST_FILLED)
        firsts = (each[0] for each in self._pages[1:] if each)
        return Plan(self._blocks, {(item.block, item.row) for item in firsts if item.row is not None}, len(self._pages))

    def _spread_gaps(self) -> None:
        """A large gap at a page's foot is shared with the two pages before it."""
        for index in range(1, len(self._pages) - 1):
            filled = _height(self._pages[index]) / self._later
            if filled < _WELL_FILLED and self._pages[index + 1][0].row is not None:
                even = (filled + 2) / 3
                self._borrow(index, even - 0.03, _WELL_FILLED - 0.1)
                self._borrow(index - 1, even - 0.03, _WELL_FILLED)

    def _borrow(self, index: int, wanted: float, kept: float) -> None:
        """The page takes the end of the one before until it is as full as `wanted`, while that stays `kept` full."""
        if index < 1 or any(item.block < 0 for item in (*self._pages[index - 1], *self._pages[index])):
            return  # The contents stay as they are.
        before, own = self._pages[index - 1 : index + 1]
        chosen = len(before)
        for cut in range(len(before) - 1, 0, -1):
            if _height([*before[cut:], *own]) > self._later or _height(before[:cut]) < kept * self._later:
                break
            enough = _height([*before[chosen:], *own]) >= wanted * self._later
            if enough and (chosen == len(before) or chosen - cut > _FEWEST_UNDER_HEADING):
                break
            heading = isinstance(self._blocks[before[cut].block], Heading)
            if before[cut].row is not None and not before[cut - 1].kept and (heading or not enough):
                chosen = cut
        self._pages[index - 1 : index + 1] = before[:chosen], [*before[chosen:], *own]

    def _take(self, item: _Item) -> None:
        self.held.append(item)
        if not item.kept:
            self._settle()

    def _settle(self) -> None:
        """What is held goes on one page, unless that leaves the present one nearly empty."""
        held, self.held = self.held, []
        if self._with(held) > self._room and self._used > 1.5 * _LEAST_FILLED * self._room:
            self._turn()
        for item in held:
            if self._with([item]) > self._room and self._pages[-1]:
                self._turn()
            self._used = self._with([item])
            self._pages[-1].append(item)

    def _with(self, items: Sequence[_Item]) -> float:
        """How much of the page is used if these are added."""
        last = self._pages[-1][-1:]
        return self._used + _height([*last, *items]) - _height(last)

    def _turn(self) -> None:
        self._pages.append([])
        self._room, self._used = self._later, 0.0

    def _items(self, block: Block, index: int) -> Iterator[_Item]:
        if isinstance(block, Heading):
            lines = _lines(block.text if block.number else block.text.upper(), page.INDENT, "bold")
            yield _Item(index, -1, lines * _LINE, 12, 6, kept=True)
        elif isinstance(block, Picture):
            yield _picture(block, index)
        elif isinstance(block, Paragraph):
            count = _lines(block.text, page.INDENT)
            for line in range(count):
                # Two lines at least stand on either side of a break.
                kept = block.keep_with_next if line == count - 1 else line in (0, count - 2)
                yield _Item(index, None if line else -1, _LINE, kept=kept)
        else:
            yield from _rows(block, self._set_table(block), index)


def _rows(table: Table, set_table: SetTable, index: int) -> Iterator[_Item]:
    """The first holds the caption too. No low row stands alone at either end of a table."""
    heads, rows = set_table
    head = sum(row.height for row in heads) + 1
    opening = _lines(table.caption) * _LINE + 3 + head
    if not rows:
        yield _Item(index, -1, opening, 8, 10)
    for number, row in enumerate(rows):
        last = number == len(rows) - 1
        lonely = (number == 0 and row.height < _LOW_ROW) or (number == len(rows) - 2 and rows[-1].height < _LOW_ROW)
        kept = (row.keep_with_next or lonely) and not last
        if number:
            yield _Item(index, number, row.height, 0, 10 * last, kept, head)
        else:
            yield _Item(index, -1, opening + row.height, 8, 10 * last, kept)


def _picture(picture: Picture, index: int) -> _Item:
    return _Item(index, -1, picture.size[1] * MM + 4 + _lines(picture.caption) * _LINE, 8, 8)


def contents_leading(outline: Outline) -> float:
    """Contents that would just overflow their page are set closer."""
    margins = page.margins(outline.framed)
    room = (page.PAGE_HEIGHT - margins.top - margins.first_bottom) * MM - _SLACK
    return next(
        (each for each in _CONTENTS_LEADINGS if _height(list(_contents(outline, each))) <= room), _CONTENTS_LEADINGS[0]
    )


def _contents(outline: Outline, leading: float) -> Iterator[_Item]:
    yield _Item(-1, None, _LINE, below=6)
    for _index, heading in outline.headings:
        lines = _lines(heading.text, margin=12 + 7 * (heading.level - 1))
        yield _Item(-1, None, lines * leading * page.TEXT_SIZE, 3 * (heading.level == 1))


def _height(items: Sequence[_Item]) -> float:
    """From the top of a page."""
    gaps = (max(one.below, other.above) for one, other in pairwise(items))
    return sum(item.height for item in items) + sum(gaps) + (items[0].head if items else 0)


def _lines(text: str, indent: float = 0, face: Face = "regular", margin: float = 0) -> int:
    ems = MM / page.TEXT_SIZE
    text = page.NUMBER_AND_UNIT.sub(lambda found: found[0].replace(" ", "\u00a0"), text)
    return len(wrap_words(text, (page.TEXT_WIDTH - margin) * ems - 0.03, face, used=indent * ems))
