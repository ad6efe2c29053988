"""The drawing font: what it can show, and how wide. A text's height is that of its capitals."""

import re
import unicodedata
from functools import cache, lru_cache
from typing import NamedTuple

from fontTools.ttLib import TTFont

from app.locale.numbers import spell
from app.paths import FONTS

FONT_FILE = FONTS / "OpenGostTypeB.ttf"
CAPITAL, EM = 1000, 1700  # In the font's own units.

# CAD programs read a caret and a backslash as codes; the font lacks the rest.
_LOOKALIKES = str.maketrans({"^": "ˆ", "\\": "∖", "ʼ": "’", "Ø": "⌀", "ø": "⌀"})


class Glyph(NamedTuple):
    number: int
    width: int


@cache
def glyphs() -> dict[str, Glyph]:
    with TTFont(FONT_FILE, lazy=True) as font:
        return {
            chr(code): Glyph(font.getGlyphID(name), font["hmtx"][name][0]) for code, name in font.getBestCmap().items()
        }


@lru_cache(maxsize=4096)
def clean(text: str) -> str:
    """On one line, with only the font's characters and nothing that a CAD program takes for a code."""
    known = glyphs()

    def shown(character: str) -> str:
        plain = (each for each in unicodedata.normalize("NFKD", character) if each in known)
        return character if character in known else "".join(plain) or "?"

    words = " ".join(unicodedata.normalize("NFC", text).translate(_LOOKALIKES).split())
    return re.sub("%(?=[%<])", "% ", "".join(map(shown, words)).translate(_LOOKALIKES))


@lru_cache(maxsize=4096)
def width(text: str, height: float) -> float:
    known = glyphs()
    return sum(known[character].width for character in text) * height / CAPITAL


def wrap(text: str, room: float, height: float) -> list[str]:
    """Clean lines no wider than `room`. A longer word is broken."""
    lines: list[str] = []
    for word in clean(text).split():
        if lines and width(f"{lines[-1]} {word}", height) <= room:
            lines[-1] += f" {word}"
            continue
        lines.append("")
        for character in word:
            if lines[-1] and width(lines[-1] + character, height) > room:
                lines.append("")
            lines[-1] += character
    return lines


def number(value: float, lang: str, decimals: int = 3) -> str:
    text = f"{round(value, decimals) + 0.0:.{decimals}f}"
    return spell(text.rstrip("0").rstrip(".") if decimals else text, lang)


def signed(value: float, lang: str, decimals: int = 4) -> str:
    return ("+" if round(value, decimals) > 0 else "") + number(value, lang, decimals)


def angle(degrees: float) -> str:
    minutes, seconds = divmod(round(degrees * 3600), 60)
    return f"{minutes // 60}°{minutes % 60:02}′{seconds:02}″"
