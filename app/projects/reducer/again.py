"""Designing a project again in place, with all that its user has added or locked."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from itertools import count
from typing import NamedTuple

from app.engine import Refusal, _
from app.engine.inputs import Plain
from app.locale import LANGUAGES
from app.projects import editing
from app.projects.evaluation import Evaluation, evaluate
from app.projects.project import MAX_PARTS, PROSE, Part, Project
from app.projects.reducer import names
from app.projects.reducer.changes import Change, changes
from app.projects.reducer.design import INTRODUCTION, design, title_of
from app.projects.reducer.duty import STATED, Duty
from app.projects.reducer.locks import Size, sizes_of
from app.projects.reducer.origins import WORDS, designed_parts, own_words, role_of
from app.projects.reducer.train import REDUCERS

_MOST_SUSPECTS = 6


class Redesign(NamedTuple):
    evaluation: Evaluation
    changes: list[Change]


def assignment_of(evaluation: Evaluation) -> Plain:
    """As it was given, with the load, speed and life that the project's first part holds now."""
    project = evaluation.project
    if not project.assignment:
        raise Refusal.of("assignment", _("This project was not designed from an assignment."))
    duty = designed_parts(project).get(names.DUTY)
    if duty is None:
        return project.assignment
    sheet = evaluation.sheets.get(duty.name)
    held = sheet.inputs.plain if sheet else duty.inputs
    stated = {name: held[name] for name in STATED if isinstance(held.get(name), str | int | float)}
    return {name: value for name, value in project.assignment.items() if name not in STATED} | stated


def design_again(
    old: Evaluation, raw: Mapping[str, object] | None = None, locked: Collection[str] | None = None, lang: str = "en"
) -> Redesign:
    """For the assignment `raw`, or else the project's own; with the sizes `locked`, or else its own. Raises Refusal."""
    remembered, sizes = assignment_of(old), sizes_of(old)
    duty = Duty(remembered if raw is None else raw, lang)
    if unknown := [key for key in locked or () if key not in sizes]:
        raise Refusal.of("locked", _("The project has no size “{name}” to lock.", name=unknown[0][:60]))
    held = [sizes[key] for key in (old.project.locked if locked is None else locked) if key in sizes]
    new = _keeping(old, duty, held, lang)
    evaluation = evaluate(_merged(old, new))
    return Redesign(evaluation, changes(old, evaluation))


def _keeping(old: Evaluation, duty: Duty, held: list[Size], lang: str) -> Project:
    """It blames the lock that alone stands in the way, if one does."""
    try:
        return _designed(old, duty, held, lang)
    except Refusal:
        if not held:
            raise
    _designed(old, duty, [], lang)
    alone = (size for size in held[:_MOST_SUSPECTS] if len(held) == 1 or not _works(old, duty, [size], lang))
    blamed = next(([size] for size in alone), held)
    listed = [
        _("{part}, {label}: {value}", part=size.part.heading(lang), label=size.label, value=size.shown)
        for size in blamed
    ]
    message = _(
        "No design passes with these sizes locked: {sizes}. Unlock one, or ease the assignment.",
        sizes=listed[:_MOST_SUSPECTS],
    )
    raise Refusal.of("locked", message)


def _works(old: Evaluation, duty: Duty, held: list[Size], lang: str) -> bool:
    try:
        return bool(_designed(old, duty, held, lang))
    except Refusal:
        return False


def _designed(old: Evaluation, duty: Duty, held: list[Size], lang: str) -> Project:
    """Raises Refusal unless every locked size stays. A size locked inside the reducer keeps its number of stages."""
    inputs = duty.plain
    if not duty.stages and any(size.key.startswith(("sizing", "gears", "shaft")) for size in held):
        inputs = inputs | {"stages": str(sum(role.startswith("gears-") for role in designed_parts(old.project)))}
    project = design(inputs, lang, {size.key: size.value for size in held})
    if held:
        now = sizes_of(evaluate(project))
        for size in held:
            found = now.get(size.key)
            if found is None or (found.value, found.part.calculator) != (size.value, size.part.calculator):
                raise Refusal.of("locked", size.label)
    return replace(project, assignment=duty.plain)


def _merged(old: Evaluation, new: Project) -> Project:
    before = designed_parts(old.project)
    new = _named_as_before(old.project, new)
    fresh = {role_of(part): part for part in new.parts}
    parts: list[Part] = []
    for part in old.project.parts:
        role = role_of(part)
        if before.get(role) is not part:
            parts.append(replace(part, origin=""))
        elif role in fresh:
            parts.append(_renewed(part, fresh[role], old))
        elif own_words(part).get("text"):
            parts.append(replace(part, calculator=PROSE, inputs={}, origin=""))
    _insert_the_rest(parts, new.parts)
    if len(parts) > MAX_PARTS:
        raise Refusal.of("parts", _("A project needs a list of at most {most} parts.", most=MAX_PARTS))
    return replace(
        old.project,
        parts=tuple(parts),
        title=new.title if old.project.title in _given_titles() else old.project.title,
        text=new.text if old.project.text in map(INTRODUCTION.render, LANGUAGES) else old.project.text,
        assignment=new.assignment,
        locked=new.locked,
    )


def _given_titles() -> set[str]:
    reducers = (each.title for kind in REDUCERS.values() for each in kind.values())
    return {title_of(each, lang, conveyor=drum) for each in reducers for lang in LANGUAGES for drum in (False, True)}


def _named_as_before(old: Project, new: Project) -> Project:
    """Each part under the name that the user gave it. A part that is new keeps clear of the old names."""
    before, taken = designed_parts(old), {part.name for part in old.parts}
    wanted = {}
    for index, part in enumerate(new.parts):
        spare = (part.name if number == 1 else f"{part.name}~{number}" for number in count(1))
        name = before[part.name].name if part.name in before else next(each for each in spare if each not in taken)
        if name != part.name:
            wanted[index] = name
    # Through names that nothing else has, since two parts may have swapped theirs.
    for naming in ({index: f"~~~{index}" for index in wanted}, wanted):
        for index, name in naming.items():
            new = editing.renamed(new, index, name)
    return new


def _renewed(old: Part, new: Part, evaluation: Evaluation) -> Part:
    """An input of the assignment that the user has linked stays linked, as long as it is asked for at that value."""
    words: Plain = {name: getattr(new, name) for name in WORDS} | own_words(old)
    inputs, sheet = dict(new.inputs), evaluation.sheets.get(old.name)
    if role_of(old) == names.DUTY and sheet:
        same = (name for name in old.links if name in inputs and abs(inputs[name] / sheet[name] - 1) < 1e-9)
        inputs |= {name: old.inputs[name] for name in same}
    return replace(old, calculator=new.calculator, inputs=inputs, origin=new.origin, **words)


def _insert_the_rest(parts: list[Part], designed: tuple[Part, ...]) -> None:
    """Each new part joins a neighbour of its chapter, under whatever title that chapter has by now."""
    for index, part in enumerate(designed):
        places = {each.name: place for place, each in enumerate(parts)}
        if part.name in places:
            continue
        behind = designed[index - 1] if index else None
        ahead = next((each for each in designed[index + 1 :] if each.name in places), None)
        if behind and behind.chapter == part.chapter:
            parts.insert(places[behind.name] + 1, replace(part, chapter=parts[places[behind.name]].chapter))
        elif ahead:
            place = places[ahead.name]
            parts.insert(place, replace(part, chapter=parts[place].chapter) if ahead.chapter == part.chapter else part)
        else:
            parts.insert(places[behind.name] + 1 if behind else 0, part)
