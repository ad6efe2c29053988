"""The numbers that a new part comes with, which stand in for its user's until they are replaced or confirmed."""

from collections.abc import Iterator, Mapping
from typing import Any

from app.calculators.own.compiler import OwnInputs
from app.engine import Inputs, Message, Numbers, Rows, Text, _, verbatim
from app.engine.fields import Numeric
from app.engine.inputs import Plain


def numbers_in(declared: type[Inputs], inputs: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, object]]:
    """By path, each number, list of numbers or designation that is not a link."""
    for name, value in inputs.items():
        field = declared.fields.get(name)
        if isinstance(field, Rows):
            for number, row in enumerate(value, 1):
                yield from numbers_in(field.row, row, f"{prefix}{name}.{number}.")
        elif isinstance(field, Numeric | Numbers):
            items = value if isinstance(value, list) else [value]
            if items and all(isinstance(item, int | float) for item in items):
                yield prefix + name, value
        elif isinstance(field, Text):
            yield prefix + name, value


def with_text_defaults(declared: type[Inputs], inputs: Mapping[str, Any]) -> Mapping[str, Any]:
    """The user's own formulas hold their numbers in their text, where an input only overrides them."""
    if not issubclass(declared, OwnInputs):
        return inputs
    defaults = {name: field.default for name, field in declared.fields.items() if field.default is not None}
    return {name: list(value) if isinstance(value, tuple) else value for name, value in defaults.items()} | dict(inputs)


def without_row(numbers: Plain, row: str) -> Plain:
    """The same paths once a row such as `loads.2` is removed, and those after it have moved up."""
    name, _dot, gone = row.partition(".")
    if not gone.isdecimal() or len(gone) > 6:
        return numbers
    left: Plain = {}
    for path, value in numbers.items():
        holder, *rest = path.split(".")
        if holder != name or not rest or int(rest[0]) < int(gone):
            left[path] = value
        elif int(rest[0]) > int(gone):
            left[".".join([holder, str(int(rest[0]) - 1), *rest[1:]])] = value
    return left


def title_at(declared: type[Inputs], path: str, numbered: bool = True) -> Message:
    """An input's label, with its row's number if it is in a list. A refusal's own message has that number already."""
    field, row = declared.field_at(path), next((key for key in path.split(".") if key.isdigit()), "")
    if field is None:
        return _("Formulas") if path == "method" else verbatim(path)
    return _("{label}, no. {number}", label=field.title, number=row) if row and numbered else field.title
