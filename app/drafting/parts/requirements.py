"""The numbered technical requirements above a part's title block."""

from collections.abc import Mapping, Sequence

from app.drafting.options import LEFT_OUT, Choices
from app.engine import Message, _

TYPICAL = _("* Typical or chosen, not checked by the calculation. So are the fits, roughness and form tolerances.")
_COMMON: dict[str, Message | str] = {
    "note_edges": _("Break sharp edges."),
    "note_limits": _("Unmarked tolerances: H14, h14, ±IT14/2."),
    "note_own": "",
}


def requirements(choices: Choices, editable: Mapping[str, Message | str], fixed: Sequence[Message] = ()) -> list[str]:
    """Those that are `editable` go by the fields that reword them."""
    texts = [choices.words(name, text) for name, text in {**editable, **_COMMON}.items()]
    return numbered([*(text for text in texts if text not in ("", LEFT_OUT)), *map(choices.say, (*fixed, TYPICAL))])


def numbered(texts: Sequence[str]) -> list[str]:
    return [f"{number}. {text}" for number, text in enumerate(texts, 1)]
