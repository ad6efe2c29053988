"""Widths for a table whose columns are not known in advance, and the type that a narrow column needs."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from app.reports.outline.blocks import Line, Row
from app.reports.outline.page import (
    CELL_PADDING,
    HEADER_SIZE,
    NOTE_SCALE,
    POINTS_PER_MM,
    TABLE_SIZE,
    TEXT_WIDTH,
    room_in_cell,
)
from app.reports.typeset.boxes import text_box
from app.reports.typeset.breaking import unbroken
from app.reports.typeset.fonts import Face

_SIZES = (TABLE_SIZE, 10.0, 9.0)
_LONGEST_WORD = 12.0  # In ems. A longer one is no word of either language, and may be cut.
_HEADER_LINES = 4
_SMALLEST_WORDS = 0.75  # Of the usual size.
_HOLDS_ANY_WORD = 38  # Millimetres.
_SLACK = 0.4
_NARROW = 10
_SYMBOL_ROOM = " mmm"


class Columns(NamedTuple):
    indices: list[int]
    widths: list[float]
    size: float


class _Need(NamedTuple):
    least: float
    most: float


def fit_columns(headers: Sequence[str], rows: Sequence[Row]) -> list[Columns]:
    """In the largest type that cuts no word. A table too wide even so comes in parts, each with the first column."""
    for size in _SIZES:
        needs = [_need(header, [row.cells[index].lines for row in rows], size) for index, header in enumerate(headers)]
        if sum(need.least for need in needs) <= TEXT_WIDTH:
            break
    parts = [[0]]
    for index in range(1, len(headers)):
        if sum(needs[each].least for each in (*parts[-1], index)) > TEXT_WIDTH:
            parts.append([0])
        parts[-1].append(index)
    return [Columns(part, _shared([needs[index] for index in part]), size) for part in parts]


def fitting_size(lines: Sequence[Line], width: float, size: float) -> float:
    """The type is made a little smaller rather than cut a word or a number."""
    if width > _HOLDS_ANY_WORD:
        return size
    longest = max((_longest_word(line.text, line.style) for line in lines), default=0) * size + 0.01
    scale = room_in_cell(width) / longest
    return size * scale if _SMALLEST_WORDS <= scale < 1 else size


@lru_cache(maxsize=8192)
def _longest_word(text: str, style: str) -> float:
    face: Face = "bold" if style == "strong" else "regular"
    widths = (text_box(piece, face).width for word in text.split(" ") for piece in unbroken(word))
    return max(widths) * (NOTE_SCALE if style == "note" else 1)


def _need(header: str, cells: Sequence[Sequence[Line]], size: float) -> _Need:
    texts = {
        (line.text + _SYMBOL_ROOM * (line.formula is not None), size * (NOTE_SCALE if line.style == "note" else 1))
        for lines in cells
        for line in lines
    }
    header_size = min(size, HEADER_SIZE)
    header_width = text_box(header).width * header_size
    words = [
        min(text_box(word).width, _LONGEST_WORD) * points
        for text, points in (*texts, (header, header_size))
        for word in text.split(" ")
    ]
    least = max(*words, min(header_width / _HEADER_LINES, _LONGEST_WORD * size))
    most = max(least, header_width * 0.6, *(text_box(text).width * points for text, points in texts))
    return _Need(*(points / POINTS_PER_MM + 2 * CELL_PADDING + _SLACK for points in (least, most)))


def _shared(needs: list[_Need]) -> list[float]:
    least, most = sum(need.least for need in needs), sum(need.most for need in needs)
    if most <= TEXT_WIDTH:
        # A column of row numbers stays narrow.
        kept = needs[0].most if len(needs) > 1 and needs[0].most < _NARROW else 0.0
        widths = [need.most * (TEXT_WIDTH - kept) / (most - kept) for need in needs]
        return [kept or widths[0], *widths[1:]]
    share = (TEXT_WIDTH - least) / (most - least)
    return [need.least + share * (need.most - need.least) for need in needs]
