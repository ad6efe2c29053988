"""Ready texts for `own`. Each `NAME.txt` holds its formulas once, and its words as `{English|українською}`.

A bare `rows` line marks where a caller may name the items of lists that are otherwise numbered.
"""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from app.engine import Message, Refusal, _
from app.engine.grammar import NAME, parse_line
from app.engine.inputs import printable
from app.locale import LANGUAGES

EXAMPLE = "example"

_WORDS = re.compile(r"\{([^{}|]*)\|([^{}|]*)\}")
_DEFINITION = re.compile(rf'({NAME}) = .*?( [\["].*)?')
_DECIMAL_POINT = re.compile(r"(?<![\w.])(\d+)\.(?=\d)")


@dataclass(frozen=True, slots=True)
class Template:
    title: Message
    keywords: Message


TEMPLATES = {
    "manufacturability": Template(_("Manufacturability of a part"), _("accuracy roughness material use factor")),
    "mass": Template(_("Mass of a turned part"), _("weight volume ring density")),
    "blank": Template(_("Choice of the blank"), _("forging bar stock cost workpiece")),
    "operation-time": Template(_("Time of an operation with many passes"), _("main machining piece time norm")),
    "machine-load": Template(_("Number and load of machine tools"), _("loading equipment utilisation chart")),
    "production-type": Template(_("Type of production"), _("mass batch serial operations workplace")),
    "technical-level": Template(_("Index of technical level"), _("quality indicators competitiveness")),
    "unit-cost": Template(_("Cost of a unit of farm work"), _("economics tractor agricultural machine")),
    "economic-effect": Template(_("Economic effect and payback"), _("economics efficiency saving investment")),
    "preparation": Template(_("Labour and budget of preparing production"), _("economics design planning wages")),
    "machine-price": Template(_("Cost and price of a machine"), _("economics costing overheads profit")),
    "equal-output": Template(_("Output, machines and staff"), _("economics productivity workers floor capital")),
    "running-costs": Template(_("Yearly running costs of a machine tool"), _("economics operating energy wages")),
    "restoration": Template(_("Cost of restoring a part"), _("economics repair grain loss downtime")),
    "lighting": Template(_("Lighting by the lumen method"), _("illumination lamps luminaires labour safety")),
}


def template_text(
    name: str,
    lang: str,
    inputs: Mapping[str, float | str | Sequence[float]] | None = None,
    rows: Sequence[Sequence[str]] = (),
    without: Collection[str] = (),
) -> str:
    """A template's text, fitted to a case.

    `inputs` replace what stands after `name =`: a number, a list or a formula. `rows` name the items on the `rows`
    lines, in their order. `without` drops these names' lines, and every line that needs them.
    """
    if name != EXAMPLE and name not in TEMPLATES:
        raise Refusal.of("template", _("There is no template “{name}”.", name=printable(name)))
    return fitted(_file(name), lang, inputs, rows, without)


def fitted(
    source: str,
    lang: str,
    inputs: Mapping[str, float | str | Sequence[float]] | None = None,
    rows: Sequence[Sequence[str]] = (),
    without: Collection[str] = (),
) -> str:
    """As `template_text`, for any text that is written as a template is."""
    given, named, lines = dict(inputs or {}), iter(rows), []
    for line in _WORDS.sub(rf"\{LANGUAGES.index(lang) + 1}", source).split("\n"):
        if line.startswith("rows") and (names := next(named, None)):
            lines.append("rows " + "; ".join(f'"{each}"' for each in names))
        elif (defined := _DEFINITION.fullmatch(line)) and defined[1] in given:
            lines.append(_in_language(f"{defined[1]} = {_spelt(given.pop(defined[1]))}{defined[2] or ''}", lang))
        elif line != "rows":
            lines.append(_in_language(line, lang))
    if given:
        raise KeyError(f"The text does not define {sorted(given)}")
    return "\n".join(_without(lines, set(without)) if without else lines)


def retold(text: str, lang: str) -> str:
    """A template that has not been edited, in this language; any other text as it is."""
    name = _names_by_text().get(text.strip())
    return template_text(name, lang) if name else text


def _spelt(value: float | str | Sequence[float]) -> str:
    if isinstance(value, str):
        return value
    return "; ".join(f"{each:.15g}" for each in (value if isinstance(value, Sequence) else [value]))


def _in_language(line: str, lang: str) -> str:
    return _DECIMAL_POINT.sub(r"\1,", line) if lang == "uk" else line


def _without(lines: Sequence[str], dropped: set[str]) -> Iterator[str]:
    for text in lines:
        line = parse_line(text) if text and not text.startswith("#") else None
        if line and dropped & {line.name, *(each.name for term in line.terms for each in term.walk())}:
            dropped |= {line.name} if line.kind == "definition" else set()
        else:
            yield text


@cache
def _file(name: str) -> str:
    return Path(__file__).with_name(f"{name}.txt").read_text("utf-8").strip()


@cache
def _names_by_text() -> dict[str, str]:
    return {template_text(name, lang): name for name in (EXAMPLE, *TEMPLATES) for lang in LANGUAGES}
