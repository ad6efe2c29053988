"""What an example project is written with."""

from dataclasses import dataclass
from typing import Any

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


def part(name: str, calculator: str, title: Message, text: Message, /, **inputs: object) -> Plain:
    return {"name": name, "calculator": calculator, "title": title, "text": text, "inputs": inputs}


def link(source: str, factor: float = 1) -> Plain:
    return {"from": source} if factor == 1 else {"from": source, "factor": factor}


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
    return value.render(lang) if isinstance(value, Message) else value
