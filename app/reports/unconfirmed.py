"""Values from tables that no source has confirmed. A report marks them, and the page lists them before printing."""

from collections.abc import Iterator
from typing import NamedTuple

from app.engine import Message, Quantity, Sheet, Source
from app.engine.expression import Lookup
from app.engine.notation import asides
from app.engine.records import Step


class Unconfirmed(NamedTuple):
    """`input_path` names the input that takes a confirmed value in its place, if there is one."""

    title: Message
    quantity: Quantity
    source: Message
    input_path: str


def unconfirmed(sheet: Sheet) -> list[Unconfirmed]:
    doubts = ((step, doubtful_source(step)) for step in sheet.steps.values())
    return [Unconfirmed(step.title, step.quantity, source.title, step.input_path) for step, source in doubts if source]


def doubtful_source(step: Step) -> Source | None:
    return next((source for source in sources_of(step) if not source.verified), None)


def sources_of(step: Step) -> Iterator[Source]:
    if step.expression is not None:
        if step.source:
            yield step.source
        yield from (aside.source for aside in asides(step.expression) if isinstance(aside, Lookup))
