"""Pictures made a little smaller, where that saves them from going to the next page and leaving a gap behind."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import takewhile
from typing import Any

from app.reports.outline.blocks import Block, Heading, Outline, Picture, Table
from app.reports.outline.page import PAGE_HEIGHT, POINTS_PER_MM, TEXT_SIZE, TEXT_WIDTH, margins
from app.reports.typeset.breaking import wrap_words

_SMALLEST = 0.7  # Labels of 13 pixels are then 7 pt.
_MM_PER_PIXEL = 25.4 / 96
# In points, as in report.css: a line of the caption, and the space around a picture with a little to spare.
_LINE, _SPACE = 1.3 * TEXT_SIZE, 18


def with_pictures_fitted(outline: Outline, lay_out: Callable[[Outline], Any]) -> Outline:
    """Only what precedes each section's pictures is laid out for this, with an empty heading in their place."""
    blocks = list(outline.blocks)
    openings = list(_openings(outline))
    if not openings:
        return outline
    trial: list[Block] = []
    marks = {}
    for start, end in openings:
        trial += blocks[start:end]
        marks[f"heading-{len(trial)}"] = end
        trial.append(Heading("", "", 3))
    margin = margins(outline.framed)
    for number, page in enumerate(lay_out(replace(outline, blocks=trial)).pages):
        bottom = margin.first_bottom if number == bool(outline.front) else margin.bottom
        for mark in marks.keys() & page.anchors.keys():
            room = PAGE_HEIGHT - bottom - page.anchors[mark][1] * _MM_PER_PIXEL
            pictures = [each for each in takewhile(_is_picture, blocks[marks[mark] :]) if isinstance(each, Picture)]
            blocks[marks[mark] : marks[mark] + len(pictures)] = _fitted(pictures, room)
    return replace(outline, blocks=blocks)


def _is_picture(block: object) -> bool:
    return isinstance(block, Picture)


def _openings(outline: Outline) -> Iterator[tuple[int, int]]:
    """The blocks from the top of a page to the first picture after it, unless a calculation stands between them."""
    start: int | None = 0
    for index, block in enumerate(outline.blocks):
        if isinstance(block, Heading) and block.new_page:
            start = index
        elif isinstance(block, Table) and any(row.workings for row in block.rows):
            start = None
        elif isinstance(block, Picture) and start is not None:
            yield start, index
            start = None


def _fitted(pictures: list[Picture], room: float) -> list[Picture]:
    """As many as can be put into `room` millimetres, at one scale, and the rest as they are."""
    for count in range(len(pictures), 0, -1):
        first = pictures[:count]
        lines = sum(len(wrap_words(each.caption, TEXT_WIDTH * POINTS_PER_MM / TEXT_SIZE)) for each in first)
        scale = (room - (lines * _LINE + count * _SPACE) / POINTS_PER_MM) / sum(each.size[1] for each in first)
        if scale >= _SMALLEST:
            return [*(replace(each, scale=min(scale, 1)) for each in first), *pictures[count:]]
    return pictures
