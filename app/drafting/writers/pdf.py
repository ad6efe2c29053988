"""Sheets as one PDF, each at its true size and with text that can be searched. It needs no system library."""

import io
from collections.abc import Sequence

import pydyf

from app.drafting.paper.forms import FORMATS
from app.drafting.paper.lettering import CAPITAL, EM, FONT_FILE, glyphs
from app.drafting.paper.marks import CHAIN, LINE_WIDTHS, Point, Solid, Text, plain
from app.drafting.paper.sheets import Page
from app.drafting.writers.strokes import strokes
from app.engine.budget import checkpoint

_POINTS_PER_MM = 72 / 25.4
_TURNS = {0: "1 0 0 1", 90: "0 1 -1 0", 180: "-1 0 0 -1"}
_FONT_NAME = "/OpenGostTypeBTT-Regular"


def write_pdf(pages: Sequence[Page], title: str) -> bytes:
    pdf = pydyf.PDF()
    pdf.info["Title"], pdf.info["Creator"] = pydyf.String(title), pydyf.String("Drivesheet")
    pdf.catalog["ViewerPreferences"] = pydyf.Dictionary({"PrintScaling": "/None"})
    texts = (mark for page in pages for mark in plain(page.marks) if isinstance(mark, Text))
    font = _font(pdf, sorted({character for text in texts for run in text.runs for character in run.text}))
    for page in pages:
        checkpoint()
        entries = {
            "Type": "/Page",
            "Parent": pdf.pages.reference,
            "MediaBox": pydyf.Array([0, 0, *(size * _POINTS_PER_MM for size in FORMATS[page.paper])]),
            "Contents": _added(pdf, pydyf.Stream(_operators(page), compress=True)),
            "Resources": pydyf.Dictionary({"Font": pydyf.Dictionary({"F": font})}),
        }
        pdf.add_page(pydyf.Dictionary(entries))
    file = io.BytesIO()
    pdf.write(file)
    return file.getvalue()


def _added(pdf: pydyf.PDF, item: pydyf.Object) -> bytes:
    pdf.add_object(item)
    return bytes(item.reference)


def _trace(line: Sequence[Point]) -> str:
    return " ".join(f"{x:.3f} {y:.3f} {'l' if index else 'm'}" for index, (x, y) in enumerate(line))


def _operators(page: Page) -> list[str]:
    known, operators = glyphs(), [f"{_POINTS_PER_MM:.6f} 0 0 {_POINTS_PER_MM:.6f} 0 0 cm 1 J 1 j"]
    for pen, lines in strokes(page).items():
        operators.append(f"{LINE_WIDTHS[pen]} w [{' '.join(map(str, CHAIN)) if pen == 'axis' else ''}] 0 d")
        operators += [f"{_trace(line)} S" for line in lines]
    for mark in plain(page.marks):
        if isinstance(mark, Solid):
            operators.append(f"{_trace(mark.points)} f")
        elif isinstance(mark, Text):
            for (x, y), text, height in mark.runs:
                codes, size = "".join(f"{known[each].number:04x}" for each in text), height * EM / CAPITAL
                operators.append(f"BT /F {size:.3f} Tf {_TURNS[mark.turn]} {x:.3f} {y:.3f} Tm <{codes}> Tj ET")
    return operators


def _font(pdf: pydyf.PDF, characters: list[str]) -> bytes:
    """Embedded whole: its licence reserves its name for the unmodified font."""
    known, data = glyphs(), FONT_FILE.read_bytes()
    descriptor = {
        "Type": "/FontDescriptor", "FontName": _FONT_NAME, "Flags": 4, "FontBBox": pydyf.Array([-200, -300, 1300, 900]),
        "ItalicAngle": 0, "Ascent": 824, "Descent": -176, "CapHeight": round(1000 * CAPITAL / EM), "StemV": 59,
        "FontFile2": _added(pdf, pydyf.Stream([data], {"Length1": len(data)}, compress=True)),
    }  # fmt: skip
    system = {"Registry": pydyf.String("Adobe"), "Ordering": pydyf.String("Identity"), "Supplement": 0}
    shapes = {
        "Type": "/Font", "Subtype": "/CIDFontType2", "BaseFont": _FONT_NAME, "CIDToGIDMap": "/Identity",
        "CIDSystemInfo": pydyf.Dictionary(system), "FontDescriptor": _added(pdf, pydyf.Dictionary(descriptor)),
        "W": pydyf.Array(f"{known[each].number} [{1000 * known[each].width / EM:.1f}]" for each in characters),
    }  # fmt: skip
    meanings = [
        "/CIDInit /ProcSet findresource begin 12 dict begin begincmap /CMapName /Adobe-Identity-UCS def",
        "/CMapType 2 def\n1 begincodespacerange\n<0000> <ffff>\nendcodespacerange",
        *(f"1 beginbfchar\n<{known[each].number:04x}> <{ord(each):04x}>\nendbfchar" for each in characters),
        "endcmap CMapName currentdict /CMap defineresource pop end end",
    ]
    font = {
        "Type": "/Font", "Subtype": "/Type0", "BaseFont": _FONT_NAME, "Encoding": "/Identity-H",
        "DescendantFonts": pydyf.Array([_added(pdf, pydyf.Dictionary(shapes))]),
        "ToUnicode": _added(pdf, pydyf.Stream(meanings, compress=True)),
    }  # fmt: skip
    return _added(pdf, pydyf.Dictionary(font))
