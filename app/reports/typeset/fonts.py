"""The package's fonts: which one has a character, and how wide it is there."""

import io
import re
import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import groupby
from typing import Literal, NamedTuple

from fontTools.ttLib import TTFont, woff2

from app.paths import FONTS

Face = Literal["regular", "italic", "bold", "math"]

FILES: dict[Face, str] = {
    "regular": "LiberationSerif-Regular.ttf",
    "italic": "LiberationSerif-Italic.ttf",
    "bold": "LiberationSerif-Bold.ttf",
    "math": "STIXTwoMath.woff2",  # Slow to unpack, so it is opened only for a sign that the others lack.
}
MISSING = "□"
_RAISED = re.compile("([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)")
_LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "−0123456789")


class Glyph(NamedTuple):
    id: int
    width: float  # In ems.


@cache
def font_file(face: Face) -> bytes:
    """As TrueType."""
    path = FONTS / FILES[face]
    if path.suffix != ".woff2":
        return path.read_bytes()
    unpacked = io.BytesIO()
    woff2.decompress(path, unpacked)
    return unpacked.getvalue()


@cache
def glyphs(face: Face) -> dict[str, Glyph]:
    font = TTFont(io.BytesIO(font_file(face)), lazy=True)
    em, metrics = font["head"].unitsPerEm, font["hmtx"]
    return {chr(code): Glyph(font.getGlyphID(name), metrics[name][0] / em) for code, name in font.getBestCmap().items()}


def printable(text: str) -> str:
    """The text with a box for each character that no font of ours has, so that none is sought on the system."""
    if text.isascii():
        return text
    text = unicodedata.normalize("NFC", text)
    changes = {ord(char): shown for char in set(text) if (shown := _printable(char)) != char}
    return text.translate(changes) if changes else text


def _printable(char: str) -> str:
    if unicodedata.category(char) == "Cf" or "\ufe00" <= char <= "\ufe0f":
        return ""  # Invisible marks of direction, joining and variation.
    if char in glyphs("regular") or char in "\n⁻⁰":
        return char
    return " " if char.isspace() else char if char in glyphs("math") else MISSING


def by_face(text: str, face: Face) -> list[tuple[Face, str]]:
    """Stretches of the text, each with the face that sets it."""
    known = glyphs(face)
    stretches = groupby(printable(" ".join(re.split(r"[\t\r\n]", text))), known.__contains__)
    return [(face if has else "math", "".join(chars)) for has, chars in stretches]


@lru_cache(maxsize=8192)
def text_width(text: str, face: Face = "regular") -> float:
    """In ems."""
    return sum(glyphs(used)[char].width for used, chars in by_face(text, face) for char in chars)


def powers(text: str) -> Iterator[tuple[str, bool]]:
    """Stretches of the text, and whether each is raised. Text fonts lack the ⁻ of 2·10⁻⁵, so powers are set by hand."""
    for index, stretch in enumerate(_RAISED.split(text)):
        if stretch:
            yield (stretch.translate(_LOWERED), True) if index % 2 else (stretch, False)
