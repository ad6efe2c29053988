"""A project's values to confirm: each quantity once, with the parts that use it."""

from typing import NamedTuple

from app.projects.evaluation import Evaluation
from app.projects.prose import with_its_unit
from app.reports.unconfirmed import unconfirmed


class Doubt(NamedTuple):
    """`values` holds, for each value as it is printed, the indices of the parts that have it."""

    title: str
    source: str
    values: dict[str, list[int]]


def doubts(evaluation: Evaluation, lang: str) -> list[Doubt]:
    found: dict[tuple[str, str], dict[str, list[int]]] = {}
    for index, outcome in enumerate(evaluation.outcomes.values()):
        for each in unconfirmed(outcome.sheet) if outcome.sheet else ():
            values = found.setdefault((each.title.render(lang), each.source.render(lang)), {})
            parts = values.setdefault(with_its_unit(each.quantity, lang), [])
            if index not in parts:
                parts.append(index)
    return [Doubt(title, source, values) for (title, source), values in found.items()]
