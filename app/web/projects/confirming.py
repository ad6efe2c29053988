"""A project's values to confirm: each quantity once, under the parts that use it."""

from typing import NamedTuple

from app.projects.evaluation import Evaluation
from app.projects.prose import with_its_unit
from app.reports.unconfirmed import unconfirmed


class Doubt(NamedTuple):
    """`values` are those that the quantity has in the parts, each once and as it is printed."""

    title: str
    source: str
    values: list[str]


def doubts(evaluation: Evaluation, lang: str) -> dict[tuple[int, ...], list[Doubt]]:
    """By the indices of the parts, of which like ones stand together."""
    alike: dict[object, list[int]] = {}
    found: dict[object, dict[tuple[str, str], list[str]]] = {}
    for index, outcome in enumerate(evaluation.outcomes.values()):
        kind = outcome.part.calculator
        if listed := unconfirmed(outcome.sheet) if outcome.sheet else []:
            alike.setdefault(kind, []).append(index)
        for each in listed:
            values = found.setdefault(kind, {}).setdefault((each.title.render(lang), each.source.render(lang)), [])
            values.append(with_its_unit(each.quantity, lang))
    return {
        tuple(alike[kind]): [Doubt(*named, list(dict.fromkeys(values))) for named, values in quantities.items()]
        for kind, quantities in found.items()
    }
