"""Letters that look alike, and characters that cannot be seen."""

import difflib
import unicodedata
from collections.abc import Iterable

_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u200c\u200d\u200e\u200f\u202a\u202c\u2060\ufeff"))
_FULL_WIDTH = {code + 0xFEE0: chr(code) for code in range(0x21, 0x7F)}
_TIDY = _INVISIBLE | _FULL_WIDTH | dict.fromkeys(map(ord, "−–—‐‑‒"), "-") | dict.fromkeys(map(ord, "’‘ʼ`´′"), "'")
_LOOK_ALIKES = str.maketrans("АВСЕНІЈКМОРЅТХУасеіјкмнорѕтху", "ABCEHIJKMOPSTXYaceijkmhopstxy")
_GREEK_LOOK_ALIKES = str.maketrans("ΑΒΕΖΗΙΚΜΝΟΡΤΥΧικνορυχΓΠΦφ", "ABEZHIKMNOPTYXikvopuxГПФф")


def tidy(text: str) -> str:
    """One kind of dash and of apostrophe, and nothing invisible."""
    return text.translate(_TIDY).strip()


def latin(text: str) -> str:
    """Cyrillic letters that look like Latin ones, as Latin: Н7 and H7 are one designation. Letter case is kept."""
    return text.translate(_LOOK_ALIKES)


def fold(text: str) -> str:
    """A key under which spellings of one name meet, whatever their case, spaces or alphabet."""
    return latin("".join(tidy(text).split()).upper()).replace("×", "X")


def looks(name: str) -> str:
    """A key under which names meet that the eye cannot tell apart, in Latin, Cyrillic or Greek letters."""
    return latin(unicodedata.normalize("NFKC", name)).translate(_GREEK_LOOK_ALIKES)


def looks_like(name: str, known: Iterable[str]) -> str:
    wanted = looks(name)
    return next((each for each in known if looks(each) == wanted), "")


def closest(name: str, known: Iterable[str]) -> str:
    """The known name that this one may be a slip for."""
    by_case = {each.casefold(): each for each in known}
    return next((by_case[each] for each in difflib.get_close_matches(name.casefold(), by_case, n=1, cutoff=0.7)), "")
