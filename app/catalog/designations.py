"""What full designations share: a noun before the code, and a standard after it."""

import re

from app.engine.spelling import fold, tidy

_NOUN = re.compile(r"^(?:[^\W\d_]{5,}(?:[’'][^\W\d_]+)?:?\s+)+")
_STANDARD = re.compile(
    r"[\s,(]*(?:(?:за|по|to|per)\s+)?(?:ГОСТ|ДСТУ|GOST|DSTU|ISO|DIN|ТУ)\s*[\w\s.:/-]*\d\)?$", re.IGNORECASE
)


def bare(designation: str) -> str:
    """The code alone: 8×36×42×7 of “Шліци 8×36×42×7 ГОСТ 1139-80”."""
    return _STANDARD.sub("", _NOUN.sub("", tidy(designation)))


def code(designation: str) -> str:
    """The bare code in Latin capitals without spaces, with X for every sign of multiplication."""
    return fold(bare(designation)).replace("*", "X").replace(",", ".")
