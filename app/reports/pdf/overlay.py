"""Draws boxes over WeasyPrint's finished pages, as real text in embedded fonts."""

import hashlib
import io
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any

import pydyf
from fontTools import subset
from fontTools.ttLib import TTFont

from app.reports.typeset.boxes import Box, Letters, Placed, Stroke
from app.reports.typeset.fonts import Face, font_file, glyphs, text_width

# Always embedded, so that one cut-down font serves nearly every report and is made once in a worker's life.
_USUAL = frozenset(
    map(
        chr,
        (*range(0x20, 0x7F), *range(0x391, 0x3CA), *range(0x410, 0x450), *map(ord, "ҐЄІЇґєії’“”«»–−·×°′″≤≥№…\u00a0")),
    )
)
_UNUSED_TABLES = ["GPOS", "GSUB", "GDEF", "MATH", "kern", "FFTM"]
_MOST_PER_BLOCK = 100  # Of a character map, by the PDF standard.


def draw_over(pdf: Any, pages: Sequence[Sequence[Placed]]) -> None:
    """Each page's items are placed in points from its bottom left corner."""
    used: defaultdict[Face, set[str]] = defaultdict(set)
    for reference, items in zip(pdf.page_references, pages, strict=True):
        page = _resolved(pdf, reference)
        # The page's own content leaves the coordinates flipped, so it is fenced off.
        before = pydyf.Stream([b"q"])
        after = pydyf.Stream([b"Q 0 g 0 G 1 j", *_commands(Box(0, content=tuple(items)), used)], compress=True)
        page["Contents"] = pydyf.Array([_added(pdf, before), page["Contents"], _added(pdf, after)])
    fonts = _resolved(pdf, _resolved(pdf, page["Resources"])["Font"])  # All pages share their resources.
    for face, chars in used.items():
        fonts[face] = _embedded(pdf, face, chars)


def _commands(page: Box, used: defaultdict[Face, set[str]]) -> Iterable[str]:
    for x, y, item, scale in _joined(page.marks(0, 0)):
        if isinstance(item, Letters):
            used[item.face].update(item.text)
            matrix = f"{scale * item.widen:.2f} 0 0 {scale * item.heighten:.2f} {x:.2f} {y:.2f}"
            yield f"BT /{item.face} 1 Tf {matrix} Tm <{_codes(item.face, item.text)}> Tj ET"
        elif isinstance(item, Stroke):
            start, *rest = (f"{x + dx * scale:.2f} {y + dy * scale:.2f}" for dx, dy in item.points)
            yield f"{item.thickness * scale:.2f} w {start} m {' l '.join(rest)} l S"


def _joined(marks: Iterable[Placed]) -> list[Placed]:
    """Words that follow one another in one type are written as one string, which a reader's search then finds."""
    joined: list[Placed] = []
    end = 0.0
    for mark in marks:
        x, y, item, scale = mark
        last = joined[-1] if joined else mark
        adjacent = joined and abs(x - end) + abs(y - last.y) < 0.01 and scale == last.scale
        if isinstance(item, Letters):
            end = x + text_width(item.text, item.face) * scale * item.widen
            if adjacent and isinstance(last.item, Letters) and last.item._replace(text=item.text) == item:
                joined[-1] = last._replace(item=item._replace(text=last.item.text + item.text))
                continue
        joined.append(mark)
    return joined


@lru_cache(maxsize=8192)
def _codes(face: Face, text: str) -> str:
    return "".join(f"{glyphs(face)[char].id:04x}" for char in text)


def _resolved(pdf: Any, reference: bytes) -> Any:
    return pdf.objects[int(reference.split()[0])]


def _added(pdf: Any, item: Any) -> bytes:
    pdf.add_object(item)
    return bytes(item.reference)


def _embedded(pdf: Any, face: Face, chars: set[str]) -> bytes:
    name, file = _subset(face, _USUAL | chars)
    # Where two characters share a glyph, the plainer one is what a reader copies.
    by_id = {glyphs(face)[char].id: char for char in sorted(chars, reverse=True)}
    widths = [part for id_, char in by_id.items() for part in (id_, pydyf.Array([glyphs(face)[char].width * 1000]))]
    descriptor = {
        "Type": "/FontDescriptor",
        "FontName": name,
        "Flags": 6 + 64 * (face == "italic"),
        "FontBBox": pydyf.Array([-550, -310, 1350, 1010]),
        "ItalicAngle": -16 * (face == "italic"),
        "Ascent": 891,
        "Descent": -216,
        "CapHeight": 655,
        "StemV": 80,
        "FontFile2": _added(pdf, pydyf.Stream([file], {"Length1": len(file)}, compress=True)),
    }
    system = {"Registry": pydyf.String("Adobe"), "Ordering": pydyf.String("Identity"), "Supplement": 0}
    descendant = {
        "Type": "/Font",
        "Subtype": "/CIDFontType2",
        "BaseFont": name,
        "CIDSystemInfo": pydyf.Dictionary(system),
        "CIDToGIDMap": "/Identity",
        "W": pydyf.Array(widths),
        "FontDescriptor": _added(pdf, pydyf.Dictionary(descriptor)),
    }
    font = {
        "Type": "/Font",
        "Subtype": "/Type0",
        "BaseFont": name,
        "Encoding": "/Identity-H",
        "DescendantFonts": pydyf.Array([_added(pdf, pydyf.Dictionary(descendant))]),
        "ToUnicode": _added(pdf, pydyf.Stream(list(_character_map(by_id)), compress=True)),
    }
    return _added(pdf, pydyf.Dictionary(font))


def _character_map(by_id: dict[int, str]) -> Iterable[str]:
    """What makes the glyphs text that can be selected and found."""
    yield "/CIDInit /ProcSet findresource begin 12 dict begin begincmap"
    yield "/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def"
    yield "/CMapName /Adobe-Identity-UCS def /CMapType 2 def"
    yield "1 begincodespacerange\n<0000> <ffff>\nendcodespacerange"
    pairs = [f"<{id_:04x}> <{char.encode('utf-16-be').hex()}>" for id_, char in by_id.items()]
    for start in range(0, len(pairs), _MOST_PER_BLOCK):
        block = pairs[start : start + _MOST_PER_BLOCK]
        yield from (f"{len(block)} beginbfchar", *block, "endbfchar")
    yield "endcmap CMapName currentdict /CMap defineresource pop end end"


@lru_cache(maxsize=16)
def _subset(face: Face, chars: frozenset[str]) -> tuple[str, bytes]:
    """The font's name in the PDF, and its file with only these characters."""
    font = TTFont(io.BytesIO(font_file(face)), recalcBBoxes=False, recalcTimestamp=False)
    name = font["name"].getDebugName(6)
    options = subset.Options(retain_gids=True, hinting=False)
    options.drop_tables += _UNUSED_TABLES
    subsetter = subset.Subsetter(options)
    subsetter.populate(text="".join(chars))
    subsetter.subset(font)
    file = io.BytesIO()
    font.save(file)
    tag = "".join(chr(ord("A") + byte % 26) for byte in hashlib.sha256(file.getvalue()).digest()[:6])
    return f"/{tag}+{name}", file.getvalue()
