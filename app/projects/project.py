"""A project as it is stored and exchanged: an ordered set of named calculations."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from graphlib import CycleError, TopologicalSorter
from typing import Any

from app.calculators import find, stated, written
from app.documents.as_typed import AS_TYPED, still_true, texts_among
from app.documents.drawing_sizes import parse_drawings
from app.documents.parsing import mapping_at, parse_title_block, text_at, under
from app.engine import Calculator, Inputs, Problem, Refusal, _, verbatim
from app.engine.inputs import REQUIRED, Plain, is_blank, value_at
from app.projects.links import Link, keep_inputs, links_in
from app.projects.placeholders import with_text_defaults

MAX_PARTS = 300
MAX_NAME_LENGTH = 60
MAX_PARAGRAPH_LENGTH = 10_000
_MOST_ASSIGNED, _MOST_LOCKED = 60, 200

# The calculator of a part that is a title and a paragraph only.
PROSE = Calculator("", _("Text"), verbatim(""), verbatim(""), Inputs, lambda _sheet, _inputs: None, {}, ())


@dataclass(frozen=True)
class Part:
    """Links refer to its `name`. `text` is its paragraph in the note. Neighbours of one `chapter` share a section."""

    name: str
    calculator: Calculator
    inputs: Plain
    title: str = ""
    text: str = ""
    chapter: str = ""
    origin: str = ""  # Its role in a designed drive.
    example: Plain = field(default_factory=dict)  # By path, the numbers that it came with and that nobody has typed.
    as_typed: dict[str, str] = field(default_factory=dict, compare=False)

    @classmethod
    def parse(cls, raw: Mapping[str, Any], lang: str) -> "Part":
        prose = is_blank(raw.get("calculator")) and not raw.get("inputs")
        listed, inputs = PROSE if prose else find(raw.get("calculator")), mapping_at("inputs", raw.get("inputs"))
        if prose and not is_blank(raw.get("method")):
            raise Refusal.of("calculator", REQUIRED)
        calculator = written(listed, raw.get("method"), inputs, draft=True)
        name, kept = parse_name(raw.get("name")), keep_inputs(calculator.inputs, inputs, lang)
        return cls(
            name=name,
            calculator=calculator,
            inputs=kept,
            title=text_at("title", raw.get("title")),
            text=text_at("text", raw.get("text"), MAX_PARAGRAPH_LENGTH),
            chapter=text_at("chapter", raw.get("chapter")),
            origin=text_at("origin", raw.get("origin")),
            example=still_held(calculator.inputs, kept, raw.get("example")),
            as_typed=still_true(calculator.inputs, kept, raw.get(AS_TYPED) or dict(texts_among(inputs)), lang),
        )

    @property
    def is_prose(self) -> bool:
        return self.calculator is PROSE

    @cached_property
    def links(self) -> dict[str, Link]:
        return dict(links_in(self.inputs))

    @property
    def sources(self) -> list[str]:
        """The names of the parts that feed this one."""
        return list(dict.fromkeys(link.part for link in self.links.values()))

    @property
    def called(self) -> str:
        """How a message names it. A message is made before the live values of a title are known."""
        return re.sub(r"\{\{[^{}]*\}\}", "…", self.title) or self.name

    @cached_property
    def untyped(self) -> Plain:
        """The example numbers that it still holds."""
        return still_held(self.calculator.inputs, self.inputs, self.example)

    def heading(self, lang: str) -> str:
        if self.calculator.source and not self.title and self.calculator.title != find(self.calculator.slug).title:
            return self.calculator.title.render(lang)  # The user's text opens with a title of its own.
        return self.title or f"{self.calculator.title.render(lang)} ({self.name})"

    def field_name(self, path: str) -> str:
        """How a refusal names one of this part's inputs."""
        return f"{self.name}.{path}"

    def to_json(self) -> Plain:
        given = {"chapter": self.chapter, "title": self.title, "text": self.text, "origin": self.origin}
        words = {key: text for key, text in given.items() if text}
        if self.is_prose:
            return {"name": self.name, **words}
        marks = {key: mark for key, mark in (("example", self.untyped), (AS_TYPED, self.as_typed)) if mark}
        return {"name": self.name, **stated(self.calculator), **words, "inputs": self.inputs, **marks}


@dataclass(frozen=True)
class Project:
    parts: tuple[Part, ...]
    title: str = ""
    text: str = ""
    title_block: Plain = field(default_factory=dict)
    assignment: Plain = field(default_factory=dict)  # The duty that a drive was designed for.
    locked: tuple[str, ...] = ()  # What designing it again leaves alone.
    drawings: Plain = field(default_factory=dict)

    @classmethod
    def parse(cls, raw: Mapping[str, Any], lang: str = "en") -> "Project":
        """Raises Refusal for a project of the wrong shape. Links are followed, and inputs judged, by `evaluate`."""
        listed = raw.get("parts")
        if not isinstance(listed, list) or len(listed) > MAX_PARTS:
            raise Refusal.of("parts", _("A project needs a list of at most {most} parts.", most=MAX_PARTS))
        parts: dict[str, Part] = {}
        for number, item in enumerate(listed, 1):
            given, label = mapping_at(f"parts.{number}", item), f"parts.{number}"
            try:
                if (name := parse_name(given.get("name"))) in parts:
                    raise Refusal.of("name", _("Two parts are named “{name}”.", name=name))
                label = name
                parts[name] = Part.parse(given, lang)
            except Refusal as refusal:
                raise under(label, refusal) from None
        return cls(
            parts=tuple(parts.values()),
            title=text_at("title", raw.get("title")),
            text=text_at("text", raw.get("text"), MAX_PARAGRAPH_LENGTH),
            title_block=parse_title_block(raw.get("title_block"), lang),
            assignment=_parse_assignment(raw.get("assignment")),
            locked=_parse_locked(raw.get("locked")),
            drawings=parse_drawings(raw.get("drawings")),
        )

    def to_json(self) -> Plain:
        design = {"assignment": self.assignment, "locked": list(self.locked)}
        extras = {"text": self.text, "title_block": self.title_block, "drawings": self.drawings, **design}
        main = {"title": self.title, "parts": [part.to_json() for part in self.parts]}
        return main | {name: extra for name, extra in extras.items() if extra}

    def heading(self, lang: str) -> str:
        return self.title or _("Project").render(lang)

    def in_working_order(self) -> tuple[list[Part], dict[str, Problem]]:
        """Each part after those that feed it, and for each part on a cycle the link that closes it."""
        by_name = {part.name: part for part in self.parts}
        graph = {part.name: [name for name in part.sources if name in by_name] for part in self.parts}
        cyclic: dict[str, Problem] = {}
        while True:
            try:
                return [by_name[name] for name in TopologicalSorter(graph).static_order()], cyclic
            except CycleError as error:
                cycle: list[str] = error.args[1]
                circle = " → ".join(by_name[name].called for name in cycle)
                message = _("These links go in a circle: {cycle}. Remove one of them.", cycle=circle)
                path = next(path for path, link in by_name[cycle[1]].links.items() if link.part == cycle[0])
                cyclic[cycle[1]], graph[cycle[1]] = Problem(path, message), []

    def downstream_of(self, name: str) -> set[str]:
        """This part and all that depend on it."""
        found = {name}
        for part in self.in_working_order()[0]:
            if found.intersection(part.sources):
                found.add(part.name)
        return found


def still_held(declared: type[Inputs], inputs: Plain, numbers: object) -> Plain:
    """Those of `numbers`, by path, that the inputs hold. Anything else is passed over."""
    if not numbers or not isinstance(numbers, Mapping):
        return {}
    given = with_text_defaults(declared, inputs)
    held = {path: value_at(given, path) for path in numbers if isinstance(path, str) and declared.field_at(path)}
    return {path: value for path, value in held.items() if value is not None and value == numbers[path]}


def parse_name(raw: object) -> str:
    name = text_at("name", raw, MAX_NAME_LENGTH)
    if not name or set(name) & set(".;*\t\r\n"):
        raise Refusal.of("name", _("A part needs a name without full stops, semicolons or asterisks."))
    return name


def _parse_assignment(raw: object) -> Plain:
    given = mapping_at("assignment", raw)
    if len(given) > _MOST_ASSIGNED or not all(isinstance(value, str | int | float) for value in given.values()):
        raise Refusal.of("assignment", _("This is not of the expected kind."))
    return {
        text_at("assignment", name): text_at("assignment", value) if isinstance(value, str) else value
        for name, value in given.items()
    }


def _parse_locked(raw: object) -> tuple[str, ...]:
    if raw is not None and (not isinstance(raw, list | tuple) or len(raw) > _MOST_LOCKED):
        raise Refusal.of("locked", _("The list needs from {least} to {most} entries.", least=0, most=_MOST_LOCKED))
    return tuple(text_at("locked", each) for each in raw or ())


def is_project(content: Mapping[str, Any]) -> bool:
    """Whether a file's JSON is a project's and not a case's."""
    return "parts" in content and "calculator" not in content
