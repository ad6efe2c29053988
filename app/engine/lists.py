"""Inputs that hold many values: a list of numbers, or rows with inputs of their own."""

from collections.abc import Callable, Mapping
from typing import Any, TypeVar, Unpack

from app.engine.errors import Problem, Refusal, Unreadable
from app.engine.expression import Quantity
from app.engine.fields import Field, Number, NumberOptions, Numeric, Options, as_text
from app.engine.inputs import Inputs
from app.engine.reader import split_list
from app.engine.units import ONE, Unit
from app.locale import Message, _

Row = TypeVar("Row", bound=Inputs)

_CHARACTERS_PER_ITEM = 40


def _parse_items(raw: object, count: tuple[int, int], parse: Callable[[Any], object]) -> list[object]:
    """Parse every item. Paths in a refusal start at the item's number; the caller knows the list's own name."""
    if not isinstance(raw, list | tuple):
        raise Unreadable(_("Enter a list."))
    if not count[0] <= len(raw) <= count[1]:
        raise Unreadable(_("The list needs from {least} to {most} entries.", least=count[0], most=count[1]))
    items, problems = [], []
    for number, item in enumerate(raw, 1):
        try:
            items.append(parse(item))
        except Unreadable as error:
            problems.append(Problem(str(number), in_row(number, error.message)))
        except Refusal as refusal:
            problems += [Problem(f"{number}.{field}", in_row(number, message)) for field, message in refusal.problems]
    if problems:
        raise Refusal(*problems)
    return items


def in_row(number: int, message: Message) -> Message:
    return _("Row {number}: {message}", number=number, message=message)


class Numbers(Field[list[Quantity]]):
    """A list of numbers, `count` = (fewest, most) of them, typed into one field."""

    kind = "numbers"
    default: tuple[float, ...] = ()

    def __init__(
        self, label: Message, unit: Unit = ONE, *, count: tuple[int, int], **options: Unpack[NumberOptions]
    ) -> None:
        super().__init__(label, options)
        self.item = Number(label, unit, **options)
        self.count = count
        self.required = count[0] > 0

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = self.item.name = name

    def parse(self, raw: object, lang: str) -> list[object]:
        if isinstance(raw, str):
            raw = split_list(as_text(raw, _CHARACTERS_PER_ITEM * self.count[1]))
        elif isinstance(raw, int | float):
            raw = [raw]
        return _parse_items(raw, self.count, lambda item: self.item.parse(item, lang))

    def bind(self, plain: Any, path: str, row: int) -> list[Quantity]:
        return [self.item.bind(item, f"{path}.{number}", number) for number, item in enumerate(plain, 1)]


class Rows(Field[list[Row]]):
    """A table, `count` = (fewest, most) rows long, whose columns are the inputs of `row`."""

    kind = "rows"
    default = ()

    def __init__(self, label: Message, row: type[Row], *, count: tuple[int, int], **options: Unpack[Options]) -> None:
        super().__init__(label, options)
        self.row = row
        self.count = count
        self.required = count[0] > 0

    def parse(self, raw: object, lang: str) -> list[object]:
        def parse_row(item: object) -> object:
            if not isinstance(item, Mapping):
                raise Unreadable(_("Give the values by name."))
            return self.row.parse(item, lang)

        return _parse_items(raw, self.count, parse_row)

    def bind(self, plain: Any, path: str, row: int) -> list[Row]:
        return [self.row(item, f"{path}.{number}.", number) for number, item in enumerate(plain, 1)]


def numeric_of(field: Field[Any]) -> Numeric[Any] | None:
    """The declaration of a field's number, or of each number in its list."""
    return field.item if isinstance(field, Numbers) else field if isinstance(field, Numeric) else None
