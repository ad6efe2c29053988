"""Cells with formulas, set as boxes. The page keeps an empty slot for each, and the box is drawn over it later."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, zip_longest
from typing import Literal, NamedTuple

from app.reports.outline.blocks import Line, Result, Working
from app.reports.outline.columns import fitting_size
from app.reports.outline.page import NOTE_SCALE, POINTS_PER_MM, room_in_cell
from app.reports.typeset.boxes import Align, Box, Placed, beside, stacked, text_box
from app.reports.typeset.breaking import fit_working, pieces_of, wrap_words
from app.reports.typeset.fonts import Face
from app.reports.typeset.formulas import formula_box

_GAP, _TEXT_GAP = 3.2, 2.0  # Points between lines: with formulas, and of words alone.
_TALLEST_SLOT = 200.0  # A page may break between slots, but not inside one.
_LONGEST_OPENING = 0.26  # Of the width. After more words than this, a formula may take the next line whole.
_LONGEST_UNBROKEN = 0.8  # Of the width. A shorter remark that runs on, such as “1 is taken”, stays whole.
_TALLEST_LINE = 480.0


class Slot(NamedTuple):
    """`boxes` are placed from the middle of the slot's left edge."""

    height: float
    boxes: Sequence[Placed]


def cell_slots(lines: Sequence[Line], width: float, size: float, align: Align) -> list[Slot]:
    room, size = room_in_cell(width), fitting_size(lines, width, size)
    groups: list[list[Box]] = []
    for box in _flowed(lines, room, size):
        if not groups or sum(each.height for each in groups[-1]) + box.height > _TALLEST_SLOT:
            groups.append([])
        groups[-1].append(box)
    gap = _TEXT_GAP if all(line.formula is None for line in lines) else _GAP
    stacks = [stacked(group, gap, align) for group in groups]
    return [Slot(stack.height + gap, [Placed(stack.indent(room, align), 0, stack)]) for stack in stacks]


def working_slots(working: Working, widths: Sequence[float], size: float) -> list[Slot]:
    """Slots of the formula column. The first also holds the symbols and values, so that they stay level with it."""
    symbol_width, formula_width, *value_widths = widths
    first, *rest = cell_slots(working.lines, formula_width, size, "left") or [Slot(0, [])]
    symbol_room = room_in_cell(symbol_width)
    starts = list(accumulate(value_widths[:-1], initial=formula_width))
    symbols = [_symbol(result, symbol_room, size) for result in working.results]
    height = sum(symbol.height + _GAP for symbol in symbols)
    top, boxes = height / 2 - _GAP / 2, list(first.boxes)
    for result, symbol in zip(working.results, symbols, strict=True):
        middle = top - symbol.height / 2
        boxes.append(Placed(symbol.indent(symbol_room, "center") - symbol_width * POINTS_PER_MM, middle, symbol))
        for text, start, width in zip((result.value, *result.others), starts, value_widths, strict=True):
            value = text_box(text).scaled(size).within(room_in_cell(width))
            left = start * POINTS_PER_MM + value.indent(room_in_cell(width), "center")
            boxes.append(Placed(left, middle - (value.up - value.down) / 2, value))
        top -= symbol.height + _GAP
    return [Slot(max(first.height, height) + _GAP / 2, boxes), *rest]


def _symbol(result: Result, room: float, size: float) -> Box:
    small = size * NOTE_SCALE * 0.92
    longest = max(text_box(word).width for word in result.of.split(" "))
    small = max(min(small, room / longest), 0.75 * small) if longest else small
    owner = [text_box(line).scaled(small) for line in wrap_words(result.of, room / small + 1e-6) if line]
    return stacked([formula_box(result.symbol).scaled(size).within(room), *owner], 1.0, "center").within(room, 90)


def _flowed(lines: Sequence[Line], room: float, size: float) -> list[Box]:
    """The lines as boxes no wider than `room`, with those that have a joint run on."""
    flow = _Flow(room)
    for line, following in zip_longest(lines, lines[1:]):
        points = size * (NOTE_SCALE if line.style == "note" else 1)
        face: Face = "bold" if line.style == "strong" else "regular"
        sign = following.joint.strip() if following else ""
        pieces = _words(line.text, room, points, face)
        if line.joint and pieces and line.style == "note" and line.formula is None:
            whole = text_box(line.text).scaled(points)
            pieces = [_Piece(whole, "space")] if whole.width < _LONGEST_UNBROKEN * room else pieces
        if line.formula is not None:
            opening = sum(piece.box.width + 0.3 * points for piece in pieces)
            ems = (room - opening * (opening < _LONGEST_OPENING * room)) / points - 0.3 * bool(sign)
            fitted = fit_working(line.formula, line.numbers, ems, line.symbol)
            boxes = [_airy(formula_box(node)).scaled(each.scale * points) for each in fitted for node in each.lines]
            if line.text.endswith(":") and opening < _LONGEST_OPENING * room:
                boxes[0], pieces = beside((text_box(f"{line.text} ", face).scaled(points), boxes[0])), []
            pieces += [_Piece(box, "break" if index else "space") for index, box in enumerate(boxes)]
        if line.after:
            pieces += _words(line.after, room, points, face, glued=not line.after.startswith(" "))
        if pieces and sign:
            pieces.append(_Piece(text_box(sign).scaled(points), "glue"))
        flow.add(pieces, points, anew=not line.joint)
    return flow.boxes()


class _Piece(NamedTuple):
    """`before` it is a space, a possible break with no space (`tight`), no break at all (`glue`) or a new line."""

    box: Box
    before: Literal["space", "tight", "glue", "break"]


class _Flow:
    def __init__(self, room: float) -> None:
        self._room = room
        self._lines: list[list[Box]] = []
        self._used = 0.0

    def add(self, pieces: Sequence[_Piece], size: float, *, anew: bool) -> None:
        glued: list[_Piece] = []
        for piece in pieces:
            if piece.before == "glue" and glued:
                glued[-1] = glued[-1]._replace(box=beside((glued[-1].box, piece.box)))
            else:
                glued.append(piece)
        space = text_box(" ").scaled(size)
        for index, (box, before) in enumerate(glued):
            added = [space, box] if before == "space" else [box]
            width = sum(each.width for each in added)
            if before == "break" or (anew and not index) or not self._lines or self._used + width > self._room:
                self._lines.append([box])
                self._used = box.width
            else:
                self._lines[-1] += added
                self._used += width

    def boxes(self) -> list[Box]:
        return [beside(line).within(self._room, _TALLEST_LINE) for line in self._lines]


def _words(text: str, room: float, size: float, face: Face, *, glued: bool = False) -> list[_Piece]:
    text = without_orphan(text, room / size)
    pieces = [
        _Piece(text_box(piece, face).scaled(size), "tight" if place else "space")
        for word in text.split(" ")
        if word
        for place, piece in enumerate(pieces_of(word, room / size, face))
    ]
    return [pieces[0]._replace(before="glue"), *pieces[1:]] if glued and pieces else pieces


def without_orphan(name: str, room: float) -> str:
    """A short unit, or the 2 of “bearing 2”, never stands on a line of its own, unless the column is too narrow."""
    words, _space, last = name.rpartition(" ")
    before = words.rpartition(" ")[2]
    short = len(last.rstrip(")")) < (4 if before.endswith(",") else 3)
    return f"{words}\u00a0{last}" if before and short and text_box(f"{before} {last}").width <= room else name


def _airy(box: Box) -> Box:
    """Fractions on neighbouring lines need more air, or a denominator and the next numerator read as one."""
    return replace(box, up=box.up + 0.1, down=box.down + 0.1) if box.height > 2 else box
