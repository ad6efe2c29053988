"""Letters that look alike, and characters that cannot be seen."""

_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u200c\u200d\u200e\u200f\u202a\u202c\u2060\ufeff"))
_FULL_WIDTH = {code + 0xFEE0: chr(code) for code in range(0x21, 0x7F)}
_TIDY = _INVISIBLE | _FULL_WIDTH | dict.fromkeys(map(ord, "−–—‐‑‒"), "-") | dict.fromkeys(map(ord, "’‘ʼ`´′"), "'")
_LOOK_ALIKES = str.maketrans("АВСЕНІЈКМОРЅТХУасеіјкмнорѕтху", "ABCEHIJKMOPSTXYaceijkmhopstxy")


def tidy(text: str) -> str:
    """One kind of dash and of apostrophe, and nothing invisible."""
    return text.translate(_TIDY).strip()


def latin(text: str) -> str:
    """Cyrillic letters that look like Latin ones, as Latin: Н7 and H7 are one designation. Letter case is kept."""
    return text.translate(_LOOK_ALIKES)


def fold(text: str) -> str:
    """A key under which spellings of one name meet, whatever their case, spaces or alphabet."""
    return latin("".join(tidy(text).split()).upper()).replace("×", "X")
