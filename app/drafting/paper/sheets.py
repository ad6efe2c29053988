"""Choosing a sheet's format and scale, and arranging its figures between the forms."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from app.drafting.paper import forms
from app.drafting.paper.figure import OVERLAP, Figure
from app.drafting.paper.marks import Area, Mark, Path, Point, Text, bounds, moved
from app.drafting.paper.signs import roughness
from app.engine import Refusal, _
from app.locale.numbers import spell

SCALES = {
    "4:1": 4.0, "2.5:1": 2.5, "2:1": 2.0, "1:1": 1.0, "1:2": 0.5, "1:2.5": 0.4, "1:4": 0.25, "1:5": 0.2, "1:10": 0.1,
}  # fmt: skip
Tries = Sequence[tuple[str, str]]  # Formats with their scales, the likeliest first.
FOR_A_PART: Tries = (
    ("A3", "2:1"), ("A3", "1:1"), ("A3", "1:2"), ("A2", "1:1"), ("A2", "1:2"), ("A2", "1:2.5"), ("A1", "1:2"),
    ("A1", "1:2.5"), ("A1", "1:4"), ("A1", "1:5"), ("A1", "1:10"), ("A2", "2:1"), ("A2", "4:1"), ("A1", "1:1"),
    ("A0", "1:1"), ("A0", "1:2"), ("A0", "1:5"), ("A0", "1:10"),
)  # fmt: skip
# Users go on designing in a layout, so it is full size wherever A1 holds it.
FOR_A_LAYOUT: Tries = (
    ("A3", "1:1"), ("A2", "1:1"), ("A1", "1:1"), ("A2", "1:2"), ("A1", "1:2"), ("A1", "1:2.5"), ("A1", "1:4"),
    ("A1", "1:5"), ("A1", "1:10"), ("A0", "1:1"), ("A0", "1:2"), ("A0", "1:5"), ("A0", "1:10"),
)  # fmt: skip
_MARGIN, _GRID = 3, 3
_LEANS = ((0.5, 0.6), (0.2, 0.7), (0.5, 1.0), (0.1, 1.0), (0.0, 0.8), (0.0, 1.0), (0.0, 0.0), (1.0, 1.0))
_TIDY, _MOST_TRIED = 9, 3
_UNMARKED_RA = 6.3


@dataclass(frozen=True, slots=True)
class Page:
    """A finished sheet. `scale` is the length on paper of a millimetre of the part."""

    paper: str
    scale: float
    marks: list[Mark]
    lang: str
    title: str


class Subject(NamedTuple):
    """What is to be drawn. `figures` draws at a scale, the main view first; `extent` is that view's true size."""

    stamp: forms.Stamp
    figures: Callable[[float], list[Figure]]
    extent: Point
    notes: Sequence[str]
    table: Sequence[forms.Row] = ()
    machined: bool = True


@dataclass(slots=True)
class _Board:
    frame: Area
    marks: list[Mark] = field(default_factory=list)
    taken: list[Area] = field(default_factory=list)

    def put(self, marks: list[Mark], x: float = 0, y: float = 0) -> None:
        if marks:
            self.marks += moved(marks, x, y)
            self.taken.append(bounds(self.marks[-len(marks) :]))


def fitted(subject: Subject, choices: Tries, paper: str = "", scale: str = "") -> tuple[Page, str]:
    """On the first of the `choices` that holds it tidily, within a given format or scale. Also names the scale."""
    if paper or scale:
        scales = [scale] if scale else [name for name in SCALES if SCALES[name] <= SCALES[choices[0][1]]]
        choices = [(each, name) for each in ([paper] if paper else list(forms.FORMATS)[1:]) for name in scales]
    drawn: dict[str, list[Figure]] = {}
    found: list[tuple[int, int, Page, str]] = []
    for each, name in choices:
        frame, factor = forms.frame_of(each), SCALES[name]
        if subject.extent[0] * factor > frame.width - 15 or subject.extent[1] * factor > frame.height - 45:
            continue
        if found and (factor <= found[-1][2].scale or each == "A0"):
            continue  # What is crowded needs a larger scale, but is not worth a sheet that few can print.
        figures = drawn[name] = drawn.get(name) or subject.figures(factor)
        clutter = sum(figure.clutter for figure in figures)
        if clutter < OVERLAP and (page := _page(subject, figures, each, name)):
            found.append((clutter, len(found), page, name))
            if clutter <= _TIDY or len(found) == _MOST_TRIED:
                break
    if found:
        return min(found)[2:]
    if paper or scale:
        message = _("The drawing does not fit with this format and scale. Change one, or leave both automatic.")
    else:
        message = _("No standard format and scale hold this drawing with its sizes legible.")
    raise Refusal.of("format" if paper and not scale else "scale", message)


def _page(subject: Subject, figures: list[Figure], paper: str, scale: str) -> Page | None:
    stamp = subject.stamp._replace(scale=spell(scale, subject.stamp.lang))
    board = _Board(frame := forms.frame_of(paper))
    board.put(forms.drawing_block(stamp), frame.right - forms.BLOCK_WIDTH, frame.bottom)
    board.put(forms.paragraphs(subject.notes), frame.right - forms.BLOCK_WIDTH + 3, frame.bottom + 59)
    if subject.table:
        board.put(forms.parameter_table(subject.table, stamp.lang), frame.right, frame.top - 20)
    board.put(forms.turned_code(stamp.code, frame))
    if subject.machined:
        board.put(_other_surfaces(stamp.lang), frame.right - 48, frame.top - 16)
    written = board.taken[1:]
    if any(one.meets(other) or one.top > frame.top for index, one in enumerate(written) for other in written[:index]):
        return None
    areas = [figure.area for figure in figures]
    for lean in _LEANS:
        shifts = _arranged(board, figures, areas, lean)
        if shifts and any(one[0] > other[0] for one, other in pairwise(shifts[1:])):
            shifts = _arranged(board, figures, areas, lean, packed=True)
        if shifts:
            for figure, shift in zip(figures, shifts, strict=True):
                board.marks += moved(figure.marks, *shift)
            return Page(paper, SCALES[scale], [Path(frame.corners, closed=True), *board.marks], stamp.lang, stamp.name)
    return None


def _other_surfaces(lang: str) -> list[Mark]:
    sign = roughness(_UNMARKED_RA, lang, 5)
    left = bounds(sign).right + 2
    return [
        *sign,
        Text((left, 4), "(", 7),
        *moved(roughness(None, lang), left + 4.5, 0.5),
        Text((left + 11, 4), ")", 7),
    ]


def _arranged(
    board: _Board, figures: list[Figure], areas: list[Area], lean: Point, *, packed: bool = False
) -> list[Point] | None:
    """The main view stands at the share `lean` of the room that it has, and the others near their places.

    Where that would put the sections out of their order, they are `packed` from the left.
    """
    taken, frame = list(board.taken), board.frame.grown(-_MARGIN)
    shifts: list[Point] = []
    for figure, area in zip(figures, areas, strict=True):
        columns = np.arange(frame.left, frame.right - area.width, _GRID)
        rows = np.arange(frame.top - area.height, frame.bottom, -_GRID)
        main = taken[len(board.taken)] if shifts else None
        if main and figure.under is None:
            columns, rows = columns[columns > main.right], np.array([area.bottom + shifts[0][1]])
        xs, ys = np.meshgrid(columns, rows)
        free = (ys >= frame.bottom) & (ys + area.height <= frame.top)
        for left, bottom, right, top in (each.grown(_MARGIN) for each in taken):
            free &= (xs >= right) | (xs + area.width <= left) | (ys >= top) | (ys + area.height <= bottom)
        if not free.any():
            return None
        xs, ys = xs[free], ys[free]
        if main is None:
            wanted = xs.min() + lean[0] * np.ptp(xs), ys.min() + lean[1] * np.ptp(ys)
        elif figure.under is None:
            wanted = main.right + 12, ys[0]
        else:
            wanted = frame.left if packed else area.left + shifts[0][0] + figure.under, main.bottom - area.height - 8
        best = int(np.hypot(xs - wanted[0], 2 * (ys - wanted[1])).argmin())
        x, y = float(xs[best]), float(ys[best])
        shifts.append((x - area.left, y - area.bottom))
        taken.append(Area(x, y, x + area.width, y + area.height))
    return shifts
