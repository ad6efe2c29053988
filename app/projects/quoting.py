"""Helping to write live values into a project's words."""

import difflib
import re

from app.engine import Message, _
from app.projects.evaluation import Evaluation
from app.projects.picking import values_of
from app.projects.prose import fill, live, outcomes

_BRACED = re.compile(r"\{\{([^{}]{0,170})\}\}")
_MOST_NAMED = 5


def quotable(evaluation: Evaluation, name: str, lang: str) -> list[tuple[str, str]]:
    """What a text can say of a part: how each value is written, and how it reads now."""
    sheet = evaluation.outcomes[name].sheet
    if sheet is None:
        return []
    chosen = [
        (
            live(name, f"outcome.{number}" if number > 1 else "outcome"),
            f"{row.text.render(lang)} — {row.label.render(lang)}",
        )
        for number, row in enumerate(outcomes(sheet), 1)
    ]
    return chosen + [(live(name, each.quantity.name), each.render(lang)) for each in values_of(name, sheet)]


def unknown_names(evaluation: Evaluation, *texts: str) -> list[str]:
    """What stands in double braces and names no value. The values of a part that waits cannot be judged."""
    written = dict.fromkeys(inner for text in texts if "{{" in text for inner in _BRACED.findall(text))
    sheets = evaluation.sheets if written else {}
    waiting = evaluation.outcomes.keys() - sheets.keys()
    return [
        inner
        for inner in written
        if inner.partition(".")[0].strip() not in waiting and fill(_braced(inner), sheets, "en") == _braced(inner)
    ]


def complaints(evaluation: Evaluation, *texts: str) -> list[Message]:
    return [_complaint(evaluation, inner) for inner in unknown_names(evaluation, *texts)[:_MOST_NAMED]]


def _complaint(evaluation: Evaluation, inner: str) -> Message:
    sheets, (part, _dot, value) = evaluation.sheets, (each.strip() for each in inner.partition("."))
    for name in difflib.get_close_matches(part, sheets, n=1):
        for close in difflib.get_close_matches(value, sheets[name].quantities, n=1):
            return _("{name} names no value. Did you mean {close}?", name=_braced(inner), close=live(name, close))
    return _("{name} names no value, and would be printed as it stands.", name=_braced(inner))


def _braced(inner: str) -> str:
    return f"{{{{{inner}}}}}"
