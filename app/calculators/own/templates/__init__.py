"""Ready texts for `own`. Each `NAME.txt` holds its formulas once, and its words as `{English|українською}`."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from app.engine import Message, Refusal, _
from app.engine.grammar import NAME
from app.engine.inputs import printable
from app.locale import LANGUAGES

EXAMPLE = "example"

_WORDS = re.compile(r"\{([^{}|]*)\|([^{}|]*)\}")
_NUMBERS = r"-?\d[\d.e-]*(?:; -?\d[\d.e-]*)*"
_INPUT = re.compile(rf'^({NAME}) = ({_NUMBERS})(?= [\["]|$)', re.MULTILINE)
_ROWS = re.compile(r"^rows .*$", re.MULTILINE)
_DECIMAL_POINT = re.compile(r"(?<![\w.])(\d+)\.(?=\d)")


@dataclass(frozen=True, slots=True)
class Template:
    title: Message
    keywords: Message


TEMPLATES: dict[str, Template] = {}


def template_text(
    name: str,
    lang: str,
    inputs: Mapping[str, float | Sequence[float]] | None = None,
    rows: Sequence[Sequence[str]] = (),
) -> str:
    """`inputs` replace the defaults in the text, and `rows` the names on its `rows` lines, in their order."""
    if name != EXAMPLE and name not in TEMPLATES:
        raise Refusal.of("template", _("There is no template “{name}”.", name=printable(name)))
    text, given, named = _file(name), dict(inputs or {}), iter(rows)

    def default(line: re.Match[str]) -> str:
        if line[1] not in given:
            return line[0]
        value = given.pop(line[1])
        return f"{line[1]} = " + "; ".join(
            f"{each:.15g}" for each in (value if isinstance(value, Sequence) else [value])
        )

    def items(line: re.Match[str]) -> str:
        names = next(named, None)
        return "rows " + "; ".join(f'"{each}"' for each in names) if names else line[0]

    text = _INPUT.sub(default, text)
    if given:
        raise KeyError(f"{name} has no inputs {sorted(given)}")
    text = _DECIMAL_POINT.sub(r"\1,", text) if lang == "uk" else text
    return _ROWS.sub(items, _WORDS.sub(rf"\{LANGUAGES.index(lang) + 1}", text))


def retold(text: str, lang: str) -> str:
    """A template that has not been edited, in this language; any other text as it is."""
    name = _names_by_text().get(text.strip())
    return template_text(name, lang) if name else text


@cache
def _file(name: str) -> str:
    return Path(__file__).with_name(f"{name}.txt").read_text("utf-8").strip()


@cache
def _names_by_text() -> dict[str, str]:
    return {template_text(name, lang): name for name in (EXAMPLE, *TEMPLATES) for lang in LANGUAGES}
