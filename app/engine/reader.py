"""Numbers and designations as people type them."""

import re

from app.engine.errors import Unreadable
from app.engine.units import Unit
from app.locale import _

_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)
_LOOK_ALIKES = str.maketrans("АВСЕНІКМОРТХУасеікмнортху", "ABCEHIKMOPTXYaceikmhoptxy")


def read_number(text: str, unit: Unit, lang: str) -> float:
    """The value of `text` in `unit`."""
    plain = text.strip().replace(",", ".").replace("−", "-")
    if not _NUMBER.fullmatch(plain):
        raise Unreadable(_("Enter a number, such as {example}.", example=12.5))
    return float(plain)


def split_list(text: str) -> list[str]:
    """The items of a list typed or pasted into one field."""
    return [item.strip() for item in re.split(r"[;\t\r\n]|,\s", text) if item.strip()]


def latin(text: str) -> str:
    """Cyrillic letters that look like Latin ones, as Latin: Н7 and H7 are one designation. Letter case is kept."""
    return text.translate(_LOOK_ALIKES)


def fold(text: str) -> str:
    """A key under which spellings of one name meet, whatever their case, spaces or alphabet."""
    return latin("".join(text.split()).upper()).replace("×", "X")
