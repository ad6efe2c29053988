"""Cells with formulas, set as boxes. The page keeps an empty slot for each, and the box is drawn over it later."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from app.reports.outline.blocks import Line, Result, Working
from app.reports.outline.page import NOTE_SCALE, POINTS_PER_MM, room_in_cell
from app.reports.typeset.boxes import Align, Box, Placed, beside, stacked, text_box
from app.reports.typeset.breaking import fit_formula, wrap_words
from app.reports.typeset.fonts import Face
from app.reports.typeset.formulas import formula_box

_GAP = 3.6  # Points between lines.
_TALLEST_SLOT = 200.0  # A page may break between slots, but not inside one.
_TALLEST_LINE = 480.0


class Slot(NamedTuple):
    """`boxes` are placed from the middle of the slot's left edge."""

    height: float
    boxes: Sequence[Placed]


def cell_slots(lines: Sequence[Line], width: float, size: float, align: Align) -> list[Slot]:
    room = room_in_cell(width)
    groups: list[list[Box]] = []
    for box in (box for line in lines for box in _set(line, room, size)):
        if not groups or sum(each.height for each in groups[-1]) + box.height > _TALLEST_SLOT:
            groups.append([])
        groups[-1].append(box)
    stacks = [stacked(group, _GAP, align) for group in groups]
    return [Slot(stack.height + _GAP, [Placed(stack.indent(room, align), 0, stack)]) for stack in stacks]


def working_slots(working: Working, widths: Sequence[float], size: float) -> list[Slot]:
    """Slots of the formula column. The first also holds the symbols and values, so that they stay level with it."""
    symbol_width, formula_width, value_width = widths
    first, *rest = cell_slots(working.lines, formula_width, size, "left") or [Slot(0, [])]
    symbol_room, value_room = room_in_cell(symbol_width), room_in_cell(value_width)
    symbols = [_symbol(result, symbol_room, size) for result in working.results]
    height = sum(symbol.height + _GAP for symbol in symbols)
    top, boxes = height / 2 - _GAP / 2, list(first.boxes)
    for result, symbol in zip(working.results, symbols, strict=True):
        value = text_box(result.value).scaled(size).within(value_room)
        middle = top - symbol.height / 2
        baseline = middle - (value.up - value.down) / 2
        boxes += [
            Placed(symbol.indent(symbol_room, "center") - symbol_width * POINTS_PER_MM, middle, symbol),
            Placed(value.indent(value_room, "center") + formula_width * POINTS_PER_MM, baseline, value),
        ]
        top -= symbol.height + _GAP
    return [Slot(max(first.height, height) + _GAP / 2, boxes), *rest]


def _symbol(result: Result, room: float, size: float) -> Box:
    small = size * NOTE_SCALE * 0.92
    longest = max(text_box(word).width for word in result.of.split(" "))
    small = max(min(small, room / longest), 0.75 * small) if longest else small
    owner = [text_box(line).scaled(small) for line in wrap_words(result.of, room / small + 1e-6) if line]
    return stacked([formula_box(result.symbol).scaled(size).within(room), *owner], 1.0, "center").within(room, 90)


def _set(line: Line, room: float, size: float) -> list[Box]:
    """The line's words and formula, run on and wrapped."""
    size *= NOTE_SCALE if line.style == "note" else 1
    ems = room / size
    face: Face = "bold" if line.style == "strong" else "regular"
    boxes = [text_box(words, face) for words in wrap_words(line.text, ems, face)] if line.text else []
    if line.formula is not None:
        fitted = fit_formula(line.formula, ems, line.symbol)
        formulas = [formula_box(each).scaled(fitted.scale) for each in fitted.lines]
        if boxes and (joined := beside((boxes[-1], text_box(" "), formulas[0]))).width <= ems:
            boxes[-1:] = [joined, *formulas[1:]]
        else:
            boxes += formulas
    if line.after:
        same_line, *others = wrap_words(line.after, ems, face, used=min(boxes[-1].width, ems - 0.5))
        boxes[-1:] = [beside((boxes[-1], text_box(same_line, face))), *(text_box(words, face) for words in others)]
    # Fractions on neighbouring lines need more air, or a denominator and the next numerator read as one.
    boxes = [replace(box, up=box.up + 0.1, down=box.down + 0.1) if box.height > 2 else box for box in boxes]
    return [box.scaled(size).within(room, _TALLEST_LINE) for box in boxes]
