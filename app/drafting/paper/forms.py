"""The printed forms of a sheet: its frame, the title blocks of GOST 2.104, and tables."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, pairwise
from typing import NamedTuple

from app.documents.title_block import TitleBlock
from app.drafting.paper.lettering import clean, width, wrap
from app.drafting.paper.marks import SMALL_TYPE, TYPE, Area, Mark, Path, Pen, Text
from app.locale import Message, _

FORMATS = {"A4": (210, 297), "A3": (420, 297), "A2": (594, 420), "A1": (841, 594), "A0": (1189, 841)}
BLOCK_WIDTH, ROW, LINE_PITCH = 185, 8, 5.6
_HEIGHTS = (7, 5, TYPE, SMALL_TYPE, 1.8)
_LEADING = 1.45
_CHANGES = (_("Rev."), _("Sht."), _("Doc. No."), _("Sign."), _("Date"))
_COLUMNS = (0, 7, 17, 40, 55, 65)


class Stamp(NamedTuple):
    """What a title block says."""

    block: TitleBlock
    lang: str
    code: str
    name: str
    subtitle: str = ""
    material: str = ""
    mass: str = ""
    scale: str = ""
    sheet: int = 1
    sheets: int = 1


class Row(NamedTuple):
    """Of a table of parameters. `symbol` may have an index after an underscore. A thick line ends a `last` row."""

    label: Message
    symbol: str
    value: str | Text
    last: bool = False


def frame_of(paper: str) -> Area:
    across, tall = FORMATS[paper]
    return Area(20, 5, across - 5, tall - 5)


def cell(text: str, area: Area, height: float = TYPE, align: float = 0.5) -> list[Text]:
    """In the largest type up to `height` that fits, with slack for another font. What cannot fit is cut short."""
    room = (area.width - 1) * 0.95
    longest = max(clean(text).split(), key=len, default="")
    for size in (each for each in _HEIGHTS if each <= height):
        lines, most = wrap(text, room, size), max(int((area.height - 0.2) / (size * _LEADING)), 1)
        if len(lines) <= most and (width(longest, size) <= room or (size <= SMALL_TYPE and area.height > 5)):
            break
    if len(lines) > most:
        lines = [*lines[: most - 1], lines[most - 1][:-2] + "…"]
    x = area.left + (area.width / 2 if align else min(area.width / 20, 1.3))
    top = (area.bottom + area.top + (len(lines) - 1) * size * _LEADING) / 2
    return [Text((x, top - row * size * _LEADING), line, size, align) for row, line in enumerate(lines)]


def _rule(x0: float, y0: float, x1: float, y1: float, pen: Pen = "thick") -> Path:
    return Path([(x0, y0), (x1, y1)], pen)


def _box(text: str, left: float, bottom: float, right: float, top: float, height: float = SMALL_TYPE) -> list[Mark]:
    area = Area(left, bottom, right, top)
    return [Path(area.corners, closed=True), *cell(text, area, height)]


def _changes(bottom: float, top: float, lang: str) -> Iterator[Mark]:
    for label, (left, right) in zip(_CHANGES, pairwise(_COLUMNS), strict=True):
        yield from _box(label.render(lang), left, bottom, right, bottom + 5)
        yield _rule(left, bottom + 5, left, top)
    yield from (_rule(0, y, 65, y, "thin") for y in range(int(bottom) + 10, int(top), 5))
    yield _rule(0, top, 65, top)


def _signatures(stamp: Stamp, *, technologist: bool) -> Iterator[Mark]:
    block = stamp.block
    people = [
        (_("Approver"), block.approved_by, ""),
        (_("Std. ctrl."), block.standards_by, ""),
        (None, "", ""),
        *[(_("Tech. ctrl."), "", "")] * technologist,
        (_("Checker"), block.checked_by, ""),
        (_("Author"), block.developed_by, block.date),
    ]
    for row, (role, name, date) in enumerate(people):
        for text, left, right in ((role.render(stamp.lang) if role else "", 0, 17), (name, 17, 40), (date, 55, 65)):
            yield from cell(text, Area(left, 5 * row, right, 5 * row + 5), SMALL_TYPE, align=0)
        if row:
            yield _rule(0, 5 * row, 65, 5 * row, "thin")
    yield from (_rule(x, 0, x, 5 * len(people)) for x in (0, 17, 40, 55))


def _letter(stamp: Stamp, bottom: float, top: float) -> Iterator[Mark]:
    yield from _box(_("Doc. stage").render(stamp.lang), 135, top, 150, top + 5)
    for left, text in ((135, ""), (140, stamp.block.letter), (145, "")):
        yield from _box(text, left, bottom, left + 5, top, TYPE)


def _name(stamp: Stamp, bottom: float) -> list[Mark]:
    under = Area(65, bottom + 0.5, 135, bottom + 8 * bool(stamp.subtitle))
    return [
        *_box("", 65, bottom, 135, bottom + 25),
        *cell(stamp.name, Area(66, under.top, 134, bottom + 25), 5),
        *cell(stamp.subtitle, under),
    ]


def drawing_block(stamp: Stamp) -> list[Mark]:
    """Form 1, 55 mm high, from its bottom left corner."""
    lang = stamp.lang
    return [
        *_changes(30, 55, lang),
        *_signatures(stamp, technologist=True),
        *_box(stamp.code, 65, 40, 185, 55, 7),
        *_name(stamp, 15),
        *_box(stamp.material, 65, 0, 135, 15, TYPE),
        *_letter(stamp, 20, 35),
        *_box(_("Mass").render(lang), 150, 35, 167, 40),
        *_box(stamp.mass, 150, 20, 167, 35, TYPE),
        *_box(_("Scale").render(lang), 167, 35, 185, 40),
        *_box(stamp.scale, 167, 20, 185, 35, 5),
        *_box(_("Sheet No.").render(lang), 135, 15, 155, 20),
        *_box(f"{_('Sheets').render(lang)} 1", 155, 15, 185, 20),
        *_box(stamp.block.organisation, 135, 0, 185, 15, TYPE),
    ]


def list_block(stamp: Stamp) -> list[Mark]:
    """Form 2, 40 mm high, on a list's first sheet, and form 2a, 15 mm high, on the others."""
    lang, sheet = stamp.lang, _("Sheet No.").render(stamp.lang)
    if stamp.sheet > 1:
        numbered = [*_box(sheet, 175, 8, 185, 15), *_box(str(stamp.sheet), 175, 0, 185, 8, TYPE)]
        return [*_changes(0, 15, lang), *_box(stamp.code, 65, 0, 175, 15, 7), *numbered]
    return [
        *_changes(25, 40, lang),
        *_signatures(stamp, technologist=False),
        *_box(stamp.code, 65, 25, 185, 40, 7),
        *_name(stamp, 0),
        *_letter(stamp, 15, 20),
        *_box(sheet, 150, 20, 165, 25),
        *_box("1" if stamp.sheets > 1 else "", 150, 15, 165, 20),
        *_box(_("Sheets").render(lang), 165, 20, 185, 25),
        *_box(str(stamp.sheets), 165, 15, 185, 20),
        *_box(stamp.block.organisation, 135, 0, 185, 15, TYPE),
    ]


def turned_code(code: str, frame: Area) -> list[Mark]:
    """The code once more, upside down in the top left corner."""
    area = Area(frame.left, frame.top - 14, frame.left + 70, frame.top)
    lines = (
        replace(each, at=(each.at[0], area.bottom + area.top - each.at[1]), turn=180) for each in cell(code, area, 5)
    )
    return [Path(area.corners, closed=True), *lines]


def parameter_table(rows: Sequence[Row], lang: str) -> list[Mark]:
    """The table of GOST 2.403, from its top right corner."""
    edges, bottom = list(accumulate((65, 10, 35), initial=-110)), -ROW * len(rows)
    marks: list[Mark] = [_rule(x, 0, x, bottom) for x in edges[:-1]]
    marks.append(_rule(edges[0], 0, 0, 0))
    labels = [row.label.render(lang) for row in rows]
    # One long label sets the type of them all.
    label_type = min(line.height for words in labels for line in cell(words, Area(edges[0], 0, edges[1], ROW)))
    for index, (row, words) in enumerate(zip(rows, labels, strict=True), 1):
        y = -ROW * index
        label, symbol, value = (Area(left, y, right, y + ROW) for left, right in pairwise(edges))
        letter, _underscore, lower = row.symbol.partition("_")
        marks += [*cell(words, label, label_type, align=0), Text((symbol.left + 5, y + 4), letter, lower=lower)]
        if isinstance(row.value, str):
            marks += cell(row.value, value)
        else:
            height = TYPE if row.value.width < value.width - 2 else SMALL_TYPE
            marks.append(replace(row.value, at=(value.left + value.width / 2, y + 4), height=height))
        marks.append(_rule(edges[0], y, 0, y, "thick" if row.last or y == bottom else "thin"))
    return marks


def paragraphs(texts: Sequence[str]) -> list[Mark]:
    """Lines of text, from the bottom left corner of the last."""
    lines = [line for text in texts for line in wrap(text, BLOCK_WIDTH - 13, TYPE)]
    return [Text((0, (len(lines) - row - 0.5) * LINE_PITCH), line, align=0) for row, line in enumerate(lines)]
