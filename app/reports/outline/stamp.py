"""The title blocks of GOST 2.104: form 2 for the first sheet, and form 2a for those that follow."""

from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from app.locale import _
from app.reports.outline.blocks import Outline
from app.reports.outline.page import POINTS_PER_MM
from app.reports.typeset.boxes import Align, text_box
from app.reports.typeset.breaking import unbroken, wrap_words

PADDING = 0.5
_WIDE_PADDING = 2.0  # Beside the title, the code and the organisation.
THICK, THIN = 1.4, 0.5  # Lines, in points.
_SIZE, _SMALLEST = 9.0, 5.0
_LEADING = 1.1
_CHANGES = ((_("Rev."), 7), (_("Sht."), 10), (_("Doc. No."), 23), (_("Sign."), 15), (_("Date"), 10))


class StampCell(NamedTuple):
    """Millimetres from the block's top left corner. `light` cells are those for changes and signatures."""

    x: float
    y: float
    width: float
    height: float
    text: str = ""
    size: float = _SIZE
    align: Align = "center"
    light: bool = False

    def rules(self, cells: Sequence["StampCell"]) -> tuple[float, float]:
        """The thickness of the lines above and below: thin only between two light cells."""
        beside = [each for each in cells if each.light and self.light and each.x == self.x]
        above = any(each.y + each.height == self.y for each in beside)
        below = any(each.y == self.y + self.height for each in beside)
        return THIN if above else THICK, THIN if below else THICK

    def fitted(self) -> tuple[list[str], float]:
        """Lines and a type size that stay inside. What would be too small to read is cut short instead."""
        side = PADDING if self.size <= _SIZE or self.width < 20 else _WIDE_PADDING
        width, height = (self.width - 2 * side) * POINTS_PER_MM, (self.height - PADDING) * POINTS_PER_MM
        longest = max(text_box(word).width for whole in self.text.split(" ") for word in unbroken(whole))
        size = self.size
        while True:
            lines, most = wrap_words(self.text, width / size), int(height / (size * _LEADING))
            if len(lines) <= most and (longest * size <= width or longest > 20 or size <= _SMALLEST):
                return lines, size
            if size <= _SMALLEST:
                return [*lines[: most - 1], lines[most - 1][:-3] + "…"], size
            size -= 0.5


def first_stamp(outline: Outline, sheet: str, sheets: str) -> list[StampCell]:
    block, lang = outline.title_block, outline.lang
    people = (
        (_("Author").render(lang), block.developed_by, block.date),
        (_("Checker").render(lang), block.checked_by, ""),
        ("", "", ""),
        (_("Std. ctrl.").render(lang), block.standards_by, ""),
        (_("Approver").render(lang), block.approved_by, ""),
    )
    cells = list(_changes(lang))
    for index, (role, name, date) in enumerate(people):
        y = 15 + 5 * index
        cells += [
            StampCell(0, y, 17, 5, role, align="left", light=True),
            StampCell(17, y, 23, 5, name, align="left", light=True),
            StampCell(40, y, 15, 5, light=True),
            StampCell(55, y, 10, 5, date, light=True),
        ]
    return [
        *cells,
        StampCell(65, 0, 120, 15, block.code, 18),
        StampCell(65, 15, 70, 25, outline.title, 13),
        *_strip(135, 15, ((_("Doc. stage").render(lang), 15), (_sheet(lang), 15), (_("Sheets").render(lang), 20))),
        *_strip(135, 20, (("", 5), (block.letter, 5), ("", 5), (sheet, 15), (sheets, 20))),
        StampCell(135, 25, 50, 15, block.organisation, 12),
    ]


def later_stamp(outline: Outline, sheet: str) -> list[StampCell]:
    return [
        *_changes(outline.lang),
        StampCell(65, 0, 110, 15, outline.title_block.code, 18),
        StampCell(175, 0, 10, 7, _sheet(outline.lang)),
        StampCell(175, 7, 10, 8, sheet, 11),
    ]


def stamp_height(cells: Sequence[StampCell]) -> float:
    return max(cell.y + cell.height for cell in cells)


def _sheet(lang: str) -> str:
    return _("Sheet No.").render(lang)


def _changes(lang: str) -> Iterator[StampCell]:
    for y in (0, 5):
        yield from (cell._replace(light=True) for cell in _strip(0, y, [("", width) for _label, width in _CHANGES]))
    yield from _strip(0, 10, [(label.render(lang), width) for label, width in _CHANGES])


def _strip(x: float, y: float, cells: Sequence[tuple[str, float]]) -> list[StampCell]:
    starts = accumulate((width for _text, width in cells), initial=x)
    return [StampCell(start, y, width, 5, text) for start, (text, width) in zip(starts, cells, strict=False)]
