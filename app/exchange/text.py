"""Text from the bytes of a file, in whichever encoding Excel, LibreOffice or Notepad saved it."""

import codecs
import re

from app.engine import Refusal, _

# UTF-32 comes first, since its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_CODE_PAGES = ("cp1251", "cp1252", "cp866", "koi8_u", "mac_cyrillic")
_SAMPLE = 200_000
_CONTROL = re.compile("[\x00-\x08\x0e-\x19\x1b-\x1f]")
_WORD = re.compile(r"[^\W\d_]+")
_CYRILLIC_WORD = re.compile("[А-ЯІЇЄҐЁ]*[а-яіїєґё]*|[км][А-Я][а-я]*")
_COMMON_LETTERS = frozenset("оанеиітрвсмклдп")
_COMMON_SIGNS = frozenset("°·²³µØø×–—’«»№\u00a0")


def decode_text(data: bytes) -> str:
    """Raises Refusal, by the field `file`, for what is not text."""
    try:
        text = _decoded(data)
    except UnicodeError:
        text = None
    if text is None or _CONTROL.search(text):
        raise Refusal.of("file", _("The file is not text, or is damaged. Save it again in UTF-8."))
    # Some editors add a second mark, and DOS ends a file with Ctrl-Z.
    return text.lstrip("\ufeff").rstrip("\x1a")


def _decoded(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding)
    head = data[:_SAMPLE]
    if b"\0" in head:
        return data.decode("utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be")
    try:
        return data.decode()
    except UnicodeDecodeError:
        # A code page's letters hardly ever form UTF-8, so a file that mostly does is damaged UTF-8.
        text = head.decode(errors="replace")
        if len(re.findall("[\x80-\ufffc]", text)) > text.count("\ufffd") + 1:
            raise
    sample = b" ".join(re.findall(rb"[A-Za-z]*[\x80-\xff][A-Za-z\x80-\xff]*", head))
    return data.decode(max(_CODE_PAGES, key=lambda page: _plausibility(sample.decode(page, "replace"))))


def _plausibility(text: str) -> int:
    """General detectors need prose; a table of numbers may hold a single «Н·м» or «Ø42» to judge by."""
    score = sum(character in _COMMON_SIGNS for character in text) - 10 * text.count("\ufffd")
    for word in _WORD.findall(text):
        if word == "Ш":  # This is how Windows-1251 reads a Western Ø.
            continue
        if _CYRILLIC_WORD.fullmatch(word):
            score += len(word) + sum(letter in _COMMON_LETTERS for letter in word.lower())
        elif max(word) < "\u0100" and 2 * sum(map(str.isascii, word)) >= len(word):
            score += not word.isascii()
    return score
