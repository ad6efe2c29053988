"""Refusals that read as plain text, in the language of the call."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from app import engine
from app.engine import Message, Problem, _
from app.locale import LANGUAGES


@dataclass(frozen=True, slots=True, eq=False)
class _Worded(Message):
    lang: str = "en"

    def __str__(self) -> str:
        return self.render(self.lang)

    def __repr__(self) -> str:
        return repr(str(self))


class Refusal(engine.Refusal):
    def __str__(self) -> str:
        return "; ".join(f"{field}: {message}" for field, message in self.problems)


@contextmanager
def refusing_in(lang: str) -> Iterator[None]:
    """The traceback of a refusal also ends here, since the fault is in the input and not in the code below."""
    try:
        if lang not in LANGUAGES:
            raise engine.Refusal.of("lang", _("Choose one of: {choices}.", choices=", ".join(LANGUAGES)))
        yield
    except engine.Refusal as refusal:
        lang = lang if lang in LANGUAGES else "en"
        problems = [Problem(field, _Worded(message.text, message.params, lang)) for field, message in refusal.problems]
        raise Refusal(*problems) from None
