"""Changes to a project's list of parts. Each gives a new project."""

import re
from collections.abc import Mapping
from dataclasses import replace
from itertools import count
from typing import Any

from app.documents.drawing_sizes import of_renamed
from app.engine import Calculator, Refusal, _
from app.projects.placeholders import numbers_in, with_text_defaults
from app.projects.project import MAX_PARTS, Part, Project, parse_name


def replaced(project: Project, index: int, part: Part) -> Project:
    return replace(project, parts=(*project.parts[:index], part, *project.parts[index + 1 :]))


def appended(project: Project, calculator: Calculator, title: str = "") -> Project:
    """With one more part, filled with the calculator's example. A text holds its example itself."""
    inputs = {} if calculator.source else calculator.inputs.parse(calculator.example)
    example = dict(numbers_in(calculator.inputs, with_text_defaults(calculator.inputs, inputs)))
    part = Part("", calculator, inputs, title, example=example)
    return inserted(project, len(project.parts), part)


def inserted(project: Project, index: int, part: Part) -> Project:
    """The part is given a free name, and a number after its title if that is taken."""
    if len(project.parts) >= MAX_PARTS:
        raise Refusal.of("parts", _("A project needs a list of at most {most} parts.", most=MAX_PARTS))
    name = _free(part.calculator.slug or "text", "{}-{}", {each.name for each in project.parts})
    title = part.title and _free(part.title, "{} ({})", {each.title for each in project.parts})
    parts = (*project.parts[:index], replace(part, name=name, title=title), *project.parts[index:])
    return replace(project, parts=parts)


def _free(stem: str, numbered: str, taken: set[str]) -> str:
    wanted = (stem if number == 1 else numbered.format(stem, number) for number in count(1))
    return next(each for each in wanted if each not in taken)


def moved(project: Project, index: int, target: int) -> Project:
    parts = list(project.parts)
    parts.insert(target, parts.pop(index))
    return replace(project, parts=tuple(parts))


def removed(project: Project, index: int) -> Project:
    gone = project.parts[index]
    if fed := [part.called for part in project.parts if gone.name in part.sources and part is not gone]:
        raise Refusal.of("parts", _("“{name}” feeds {parts}. Unlink those first.", name=gone.called, parts=fed))
    parts = project.parts[:index] + project.parts[index + 1 :]
    return replace(project, parts=parts, drawings=of_renamed(project.drawings, gone.name, None))


def renamed(project: Project, index: int, typed_name: str) -> Project:
    """Links to the part follow it, and so do its live values in titles and paragraphs."""
    old, new = project.parts[index].name, parse_name(typed_name)
    if new == old:
        return project
    if any(part.name == new for part in project.parts):
        raise Refusal.of("name", _("Two parts are named “{name}”.", name=new))

    def relinked(value: Any) -> Any:
        if isinstance(value, list):
            return [relinked(item) for item in value]
        if not isinstance(value, Mapping):
            return value
        if str(value.get("from")).startswith(f"{old}."):
            return {**value, "from": new + value["from"].removeprefix(old)}
        return {name: relinked(item) for name, item in value.items()}

    def reworded(text: str) -> str:
        return re.sub(rf"(\{{\{{\s*){re.escape(old)}\.", lambda found: f"{found[1]}{new}.", text)

    parts = [
        replace(
            part,
            name=new if part.name == old else part.name,
            inputs=relinked(part.inputs),
            title=reworded(part.title),
            text=reworded(part.text),
            chapter=reworded(part.chapter),
        )
        for part in project.parts
    ]
    project = replace(project, drawings=of_renamed(project.drawings, old, new))
    return replace(project, parts=tuple(parts), title=reworded(project.title), text=reworded(project.text))
