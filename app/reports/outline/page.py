"""The A4 page. Lengths are in millimetres and type sizes in points."""

import re
from typing import NamedTuple

POINTS_PER_MM = 72 / 25.4

PAGE_WIDTH, PAGE_HEIGHT = 210, 297
FRAME_LEFT, FRAME_MARGIN = 20, 5
TEXT_LEFT, TEXT_WIDTH = 25, 175
CELL_PADDING = 1.3
INDENT = 12.5
TALLEST_PICTURE = 180

TEXT_SIZE, TABLE_SIZE, HEADER_SIZE = 14, 11.0, 10.0
TEXT_LEADING = 1.3
NOTE_SCALE = 0.86  # Of remarks in a table, to its main type.
# What no line ends inside.
NUMBER_AND_UNIT = re.compile(r"(?<=\s)[−\d][\d.,]{0,9} [^\s\d–—(]\S{0,5}(?=\s|$)")


class Margins(NamedTuple):
    """`first_bottom` is for the page with the tall title block."""

    top: float
    bottom: float
    first_bottom: float


def margins(framed: bool) -> Margins:
    return Margins(17, 25, 50) if framed else Margins(24, 20, 20)


def room_in_cell(width: float) -> float:
    """In points."""
    return (width - 2 * CELL_PADDING) * POINTS_PER_MM
