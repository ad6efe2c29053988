"""What designing again has changed in a project."""

from collections.abc import Iterator
from typing import NamedTuple

from app.engine import Message, _
from app.projects.evaluation import Evaluation
from app.projects.project import Part
from app.projects.reducer.locks import described, sizes_of
from app.projects.reducer.origins import designed_parts


class Change(NamedTuple):
    """A side is None where that design has no such thing."""

    part: Part
    label: Message
    before: object
    after: object


def changes(old: Evaluation, new: Evaluation) -> list[Change]:
    """Of the designed parts, in their order: the main sizes, whatever else is typed, and parts that come or go."""
    before, after = _facts(old), _facts(new)
    was, now = designed_parts(old.project), designed_parts(new.project)
    found = []
    for role, part in (now | {role: part for role, part in was.items() if role not in now}).items():
        one, other = before.get(role, {}), after.get(role, {})
        if role not in was or role not in now or was[role].calculator is not part.calculator:
            kinds = (each[role].calculator.title if role in each else None for each in (was, now))
            found.append(Change(part, _("Calculation"), *kinds))
        elif part.calculator.slug != "shaft-section":
            for name, (label, _shown) in (other | one).items():
                sides = [each[name][1] if name in each else None for each in (one, other)]
                if sides[0] != sides[1]:
                    found.append(Change(part, label, *sides))
    return found


def _facts(evaluation: Evaluation) -> dict[str, dict[str, tuple[Message, object]]]:
    facts = {role: dict(_typed(part)) for role, part in designed_parts(evaluation.project).items()}
    for key, size in sizes_of(evaluation).items():
        role, _dot, name = key.partition(".")
        facts[role][name] = size.label, size.shown
    return facts


def _typed(part: Part) -> Iterator[tuple[str, tuple[Message, object]]]:
    """A bearing is named with its shaft. An input that is left out has its default, which the form writes down."""
    fields = part.calculator.inputs.fields
    defaults = {name: field.default for name, field in fields.items() if field.default not in (None, "")}
    for name, value in (defaults | part.inputs).items():
        known = name in fields and not name.startswith("designation")
        if known and not isinstance(value, list | dict):
            yield name, described(part, name, value)
    if part.calculator.slug == "shaft":
        lengths = [row.get("length") for row in part.inputs.get("segments", ())]
        whole = sum(each for each in lengths if isinstance(each, int | float))
        loads = len(part.inputs.get("loads", ())) + len(part.inputs.get("distributed", ()))
        yield "length", (_("Length of the shaft, mm"), float(whole))
        yield "loads", (_("Number of loads"), float(loads))
