"""Texts that are translated when shown, not when written."""

from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path

from babel.messages.pofile import read_po

from app.locale.numbers import format_number

LANGUAGES = ("en", "uk")


@cache
def _catalogue(lang: str) -> dict[str, str]:
    # The .po files are read as they are, so that no compiled copy can go stale.
    texts: dict[str, str] = {}
    for path in sorted(Path(__file__).with_name(lang).glob("*.po")):
        with path.open("rb") as file:
            texts.update({str(entry.id): str(entry.string) for entry in read_po(file) if entry.id and entry.string})
    return texts


def translate(text: str, lang: str) -> str:
    return text if lang == "en" else _catalogue(lang).get(text, text)


@dataclass(frozen=True, slots=True)
class Message:
    """English text with `{placeholders}`, and what goes into them."""

    text: str
    params: tuple[tuple[str, object], ...] = ()

    def __hash__(self) -> int:
        return hash((self.text, self.params) if self.params else self.text)

    def render(self, lang: str) -> str:
        text = translate(self.text, lang)
        if not self.params:
            return text
        return text.format_map({name: localize(value, lang) for name, value in self.params})


def _(text: str, /, **params: object) -> Message:
    """Mark a text for translation: `_("At least {least}", least=3)`."""
    return Message(text, tuple(params.items())) if params else _fixed(text)


# A drive's keystroke names thousands of labels, so each is made once.
_fixed = lru_cache(maxsize=8192)(Message)


def verbatim(text: object) -> Message:
    """A number, a designation or the user's own words, where a Message is expected."""
    return Message("{text}", (("text", text),))


def localize(value: object, lang: str) -> str:
    """Show a message, an expression's value, a number, plain text or a list of these."""
    if isinstance(value, str):
        return value
    if value is None:
        return ""
    if isinstance(value, float):
        return format_number(value, lang, digits=5)
    if isinstance(value, list | tuple):
        return "; ".join(localize(item, lang) for item in value)
    render = getattr(value, "render", None)
    return str(render(lang) if render else value)
