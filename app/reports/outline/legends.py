"""“Where K = 1.2 – …”: under a formula, the values that it uses and that have no row of their own."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from app.engine import Message, Quantity, Sheet, _, units
from app.engine.markup import EQUALS, Node, Run, Token
from app.reports.abridged import MARK, Abridged, check_key
from app.reports.outline.blocks import Line
from app.reports.outline.merged import SharedRow
from app.reports.outline.wording import run_on
from app.reports.printed import PrintedRow
from app.reports.unconfirmed import doubtful_source


class _Term(NamedTuple):
    label: str
    equation: Node
    unit: str
    doubtful: bool


def add_legends(rows: Iterable[SharedRow], parts: Sequence[Abridged], keys: Sequence[str], lang: str) -> None:
    """Each symbol is explained once, where it is first met."""
    known = [set(part.shown) for part in parts]
    for row in rows:
        wanted: dict[Node, tuple[Sheet, Quantity]] = {}
        for part, own, seen in zip(parts, row.parts, known, strict=True):
            for symbol, quantity in (each for key in _names(own) for each in part.uses.get(key, {}).items()):
                if symbol not in seen:
                    wanted.setdefault(symbol, (part.sheet, quantity))
        for seen in known:
            seen.update(wanted)
        terms = [_term(symbol, *found, dict(zip(keys, parts, strict=True)), lang) for symbol, found in wanted.items()]
        row.where = _lines(terms, lang)


def _names(row: PrintedRow | None) -> list[str]:
    if row is None:
        return []
    return [check_key(row.check.name)] if row.check else [step.name for step in row.steps]


def _term(symbol: Node, sheet: Sheet, quantity: Quantity, parts: Mapping[str, Abridged], lang: str) -> _Term:
    """`parts` are by their column's key, which follows each value where they differ."""
    degrees = "°" * (quantity.unit is units.DEG)
    holders: dict[str, list[str]] = {}
    for key, part in parts.items():
        if (own := quantity if part.sheet is sheet else part.sheet.quantities.get(quantity.name)) is not None:
            holders.setdefault(own.render(lang) + degrees, []).append(key)
    value = "; ".join(f"{text} ({', '.join(keys)})" if len(holders) > 1 else text for text, keys in holders.items())
    steps = [step for part in parts.values() if (step := part.sheet.steps.get(quantity.name))]
    return _Term(
        run_on(label.render(lang), lang) if (label := _label(sheet, quantity.name)) else "",
        Run((symbol, EQUALS, Token("word", value))),
        "" if degrees else quantity.unit.render(lang),
        any(map(doubtful_source, steps)),
    )


def _label(sheet: Sheet, name: str) -> Message | None:
    named = sheet.steps.get(name) or sheet.inputs.field_at(name)
    return named.label if named else None


def _lines(terms: list[_Term], lang: str) -> list[Line]:
    """Values of one name, such as the pinion's and the wheel's, stand together before it."""
    order = list(dict.fromkeys(term.label for term in terms))
    lines: list[Line] = []
    for label, same in groupby(sorted(terms, key=lambda term: order.index(term.label)), lambda term: term.label):
        alike = list(same)
        for index, term in enumerate(alike, 1):
            after = f"\u00a0{term.unit}".rstrip() + MARK * term.doubtful
            after += f" – {label}" * bool(label and index == len(alike))
            opening, joint = ("", ";" if index == 1 else ",") if lines else (_("where").render(lang), "")
            lines.append(Line(opening, term.equation, after, "note", joint=joint))
    return lines
