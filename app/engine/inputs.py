"""A calculator's inputs: declared as a class, parsed to plain data, then bound for the formulas."""

from __future__ import annotations

import difflib
from collections.abc import Iterator, Mapping
from typing import Any, ClassVar

from app.engine.errors import Problem, Refusal, Unreadable
from app.engine.expression import Quantity
from app.engine.fields import Field, Numeric, Override
from app.locale import Message, _

# Inputs as JSON holds them: numbers in the declared units, keys of choices, and nothing that was left out.
Plain = dict[str, Any]

REQUIRED = _("This value is required.")

_MOST_UNKNOWN_NAMED = 20


def is_blank(raw: object) -> bool:
    return raw is None or (isinstance(raw, str) and not raw.strip())


class Inputs:
    """Subclass it with fields as attributes. In a list's row, `row_number` counts from 1."""

    fields: ClassVar[dict[str, Field[Any]]] = {}

    def __init_subclass__(cls) -> None:
        cls.fields = {
            name: field
            for base in reversed(cls.__mro__)
            for name, field in vars(base).items()
            if isinstance(field, Field)
        }

    def __init__(self, plain: Plain, prefix: str = "", row_number: int = 0) -> None:
        self.plain = plain
        self.row_number = row_number
        self.used: set[str] = set()
        self._prefix = prefix
        self._idle = {name for name, field in self.fields.items() if field.when and not self.applies(name, plain)}
        self.bound = {
            name: field.bind(
                field.default if name in self._idle else plain.get(name, field.default), prefix + name, row_number
            )
            for name, field in self.fields.items()
        }

    def read(self, name: str) -> Any:
        """An input by its name, for code that serves several: `inputs.read(f"z{gear}")`."""
        self.used.add(name)
        return self.bound[name]

    def path(self, name: str) -> str:
        """The name by which a refusal points at this input."""
        return self._prefix + name

    def need(self, name: str) -> Quantity:
        """An optional number that the method cannot do without, given the other inputs."""
        value = self.read(name)
        value = value.given if isinstance(value, Override) else value
        if not isinstance(value, Quantity):
            raise Refusal.of(self.path(name), REQUIRED)
        return value

    def quantities(self) -> Iterator[tuple[Numeric[Any], Quantity]]:
        """Every number that was given or has a default, those in lists too."""
        for name, value in self.bound.items():
            if value is None or name in self._idle:
                continue
            field: Any = self.fields[name]
            for item in value if isinstance(value, list) else [value.given if isinstance(value, Override) else value]:
                if isinstance(item, Inputs):
                    yield from item.quantities()
                elif isinstance(item, Quantity):
                    yield getattr(field, "item", field), item

    @classmethod
    def applies(cls, name: str, plain: Mapping[str, object]) -> bool:
        """Whether an input matters, given the choices that its `when` names."""
        when = cls.fields[name].when
        return not when or all(plain.get(other, cls.fields[other].default) in among for other, among in when.items())

    @classmethod
    def parse(cls, raw: Mapping[str, object], lang: str = "en") -> Plain:
        """Read every input, or refuse with all the problems at once."""
        unknown = [name for name in raw if name not in cls.fields][:_MOST_UNKNOWN_NAMED]
        problems = [Problem(printable(name), cls._unknown(printable(name))) for name in unknown]
        plain: Plain = {}
        for name, field in cls.fields.items():
            if is_blank(raw.get(name)):
                continue
            try:
                plain[name] = field.parse(raw[name], lang)
            except Unreadable as error:
                problems.append(Problem(name, error.message))
            except Refusal as refusal:
                problems += [Problem(f"{name}.{path}", message) for path, message in refusal.problems]
        problems += [
            Problem(name, REQUIRED)
            for name, field in cls.fields.items()
            if field.required and is_blank(raw.get(name)) and cls.applies(name, plain)
        ]
        if problems:
            raise Refusal(*problems)
        return plain

    @classmethod
    def field_at(cls, path: str) -> Field[Any] | None:
        """The declaration behind a path such as `T`, `supports.2` or `loads.1.x`."""
        name, _dot, rest = path.partition(".")
        field: Any = cls.fields.get(name)
        if field is not None and rest:
            number, _dot, rest = rest.partition(".")
            if not (number.isascii() and number.isdigit() and number[0] != "0" and len(number) < 7):
                return None
            if field.kind == "rows":
                field = field.row.field_at(rest)
            else:
                field = field.item if field.kind == "numbers" and not rest else None
        return field if isinstance(field, Field) else None

    @classmethod
    def _unknown(cls, name: str) -> Message:
        known = {known.casefold(): known for known in cls.fields}
        if close := difflib.get_close_matches(name.casefold(), known, n=1):
            return _("There is no input “{name}”. Did you mean “{close}”?", name=name, close=known[close[0]])
        return _("There is no input “{name}”.", name=name)


def printable(name: object) -> str:
    """A name from outside, short and safe to quote in a message."""
    return "".join(character if character.isprintable() else "?" for character in str(name)[:60])


def with_value(raw: Mapping[str, Any], path: str, value: object) -> Plain:
    """A copy of the inputs with one value replaced. The row that the path names must exist."""
    return dict(_replaced(raw, path.split("."), value, path))


def _replaced(holder: Any, keys: list[str], value: object, path: str) -> Any:
    if not keys:
        return value
    key, *rest = keys
    if isinstance(holder, Mapping):
        return {**holder, key: _replaced(holder.get(key), rest, value, path)}
    if not isinstance(holder, list) or not key.isdigit() or not 1 <= int(key) <= len(holder):
        raise Refusal.of(path, _("The list has no such row."))
    index = int(key) - 1
    return [*holder[:index], _replaced(holder[index], rest, value, path), *holder[index + 1 :]]


def value_at(raw: Mapping[str, Any], path: str) -> Any:
    """What the inputs hold at a path; None if it was left out."""
    held: Any = raw
    for key in path.split("."):
        if isinstance(held, Mapping):
            held = held.get(key)
        else:
            listed = isinstance(held, list) and key.isdigit() and 1 <= int(key) <= len(held)
            held = held[int(key) - 1] if listed else None
    return held
