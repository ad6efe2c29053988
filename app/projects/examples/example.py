"""What an example project is written with."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from app.calculators.own.templates import TEMPLATES, fitted, template_text
from app.engine import Message
from app.engine.inputs import Plain


@dataclass(frozen=True)
class Example:
    title: Message
    summary: Message
    introduction: Message
    parts: list[Plain]

    def project(self, lang: str) -> Plain:
        """The project's JSON, as a new copy with its texts in this language."""
        return dict(_rendered({"title": self.title, "text": self.introduction, "parts": self.parts}, lang))


@dataclass(frozen=True)
class Formulas:
    """The text of an `own` part: a template, or `formulas/NAME.txt` here, fitted as `template_text` describes."""

    name: str
    inputs: Mapping[str, float | str | Sequence[float]] = field(default_factory=dict)
    rows: Sequence[Sequence[Message]] = ()
    without: Sequence[str] = ()

    def render(self, lang: str) -> str:
        rows = [[item.render(lang) for item in items] for items in self.rows]
        if self.name in TEMPLATES:
            return template_text(self.name, lang, self.inputs, rows, self.without)
        source = (Path(__file__).parent / "formulas" / f"{self.name}.txt").read_text("utf-8").strip()
        return fitted(source, lang, self.inputs, rows, self.without)


def part(
    name: str, calculator: str | Formulas, title: Message, text: Message | None = None, /, **inputs: object
) -> Plain:
    method = {"calculator": calculator} if isinstance(calculator, str) else {"calculator": "own", "method": calculator}
    return {"name": name, **method, "title": title, **({"text": text} if text else {}), "inputs": inputs}


def prose(name: str, title: Message, text: Message) -> Plain:
    return {"name": name, "title": title, "text": text}


def chapter(title: Message, *parts: Plain) -> list[Plain]:
    return [each | {"chapter": title} for each in parts]


def link(source: str, factor: float = 1) -> Plain:
    return {"from": source} if factor == 1 else {"from": source, "factor": factor}


def links(*sources: str) -> list[Plain]:
    return [link(source) for source in sources]


def route(columns: Sequence[str], *steps: Sequence[object]) -> list[Plain]:
    """The steps of an `allowance` part, each as its name and these columns."""
    return [dict(zip(("name", *columns), step, strict=True)) for step in steps]


def same_as(name: str, *inputs: str) -> Plain:
    """Links to the values of the same names in another part."""
    return {each: link(f"{name}.{each}") for each in inputs}


def both(**values: object) -> Plain:
    """The same inputs for the pinion and the wheel."""
    return {f"{name}{member}": value for name, value in values.items() for member in (1, 2)}


def _rendered(value: Any, lang: str) -> Any:
    if isinstance(value, dict):
        return {name: _rendered(item, lang) for name, item in value.items()}
    if isinstance(value, list):
        return [_rendered(item, lang) for item in value]
    return value.render(lang) if isinstance(value, Message | Formulas) else value
