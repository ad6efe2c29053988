"""What differs between two calculations, or between stored results and today's."""

import math
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from app.engine import Inputs, Message, Override, Quantity, Sheet, _, in_row
from app.engine.fields import Choice, Flag
from app.engine.lists import Rows
from app.engine.records import Statement

_SAME_WITHIN = 1e-9


class Entry(NamedTuple):
    label: Message
    value: Any  # A quantity, a list of them, a message or text.
    passed: bool | None = None  # Of a check.


class Difference(NamedTuple):
    """Either side is None where that calculation has no such row."""

    label: Message
    left: Any
    right: Any
    passed: tuple[bool | None, bool | None] = (None, None)

    @property
    def quantity(self) -> Quantity | None:
        sides = [side[0] if isinstance(side, list) else side for side in (self.left, self.right)]
        return next((side for side in sides if isinstance(side, Quantity)), None)

    @property
    def percent(self) -> float | None:
        """How much it grew in size: a load that goes from −2200 to −3500 N grows by 59 %."""
        if isinstance(self.left, Quantity) and isinstance(self.right, Quantity) and float(self.left):
            return None if self.reversed else 100 * (float(self.right) / float(self.left) - 1)
        return None

    @property
    def reversed(self) -> bool:
        both = isinstance(self.left, Quantity) and isinstance(self.right, Quantity)
        return both and float(self.left) * float(self.right) < 0

    @property
    def turned(self) -> bool:
        """Whether a check fails on one side alone."""
        return self.passed.count(False) == 1


class Comparison(NamedTuple):
    inputs: list[Difference]
    results: list[Difference]
    checks: list[Difference]


def compare(left: Sheet | None, right: Sheet | None) -> Comparison:
    def differences(entries: Any) -> list[Difference]:
        a, b = (dict(entries(sheet)) if sheet else {} for sheet in (left, right))
        rows = []
        for key, either in (a | b).items():
            first, second = (side.get(key, Entry(either.label, None)) for side in (a, b))
            rows.append(Difference(first.label, first.value, second.value, (first.passed, second.passed)))
        return [row for row in rows if row.turned or not same(row.left, row.right)]

    return Comparison(differences(lambda sheet: _inputs(sheet.inputs)), differences(_results), differences(_checks))


def changed_values(stored: Mapping[str, float], now: Mapping[str, float]) -> list[tuple[str, float, float | None]]:
    """The stored values that this release computes otherwise, or no longer."""
    return [(name, old, now.get(name)) for name, old in stored.items() if not same(old, now.get(name))]


def _inputs(inputs: Inputs) -> Iterator[tuple[str, Entry]]:
    for name, field in inputs.fields.items():
        value = inputs.bound[name]
        if not inputs.applies(name, inputs.plain):
            continue
        if isinstance(field, Rows):
            for row in value:
                for path, entry in _inputs(row):
                    label = _("{label}, {owner}", label=field.title, owner=in_row(row.row_number, entry.label))
                    yield path, Entry(label, entry.value)
        elif isinstance(field, Choice):
            yield inputs.path(name), Entry(field.title, field.choices.get(value))
        elif isinstance(field, Flag):
            yield inputs.path(name), Entry(field.title, _("yes") if value else _("no"))
        elif isinstance(given := value.given if isinstance(value, Override) else value, Quantity) or given:
            yield inputs.path(name), Entry(field.title, given)


def _results(sheet: Sheet) -> Iterator[tuple[str, Entry]]:
    for name, step in sheet.steps.items():
        yield name, Entry(step.title, step.quantity)
    for row in (row for table in sheet.tables for row in table.rows if isinstance(row, Statement)):
        yield row.label.render("en"), Entry(row.label, row.text)


def _checks(sheet: Sheet) -> Iterator[tuple[str, Entry]]:
    for check in sheet.checks:
        share = round(100 * float(check.utilisation), 1)
        said = _("passes, {share} %", share=share) if check.passed else _("fails, {share} %", share=share)
        yield check.name, Entry(check.label, said, bool(check.passed))


def same(left: Any, right: Any) -> bool:
    if isinstance(left, Quantity | int | float) and isinstance(right, Quantity | int | float):
        return math.isclose(float(left), float(right), rel_tol=_SAME_WITHIN, abs_tol=_SAME_WITHIN)
    if isinstance(left, list) and isinstance(right, list):
        return len(left) == len(right) and all(map(same, left, right))
    if isinstance(left, Message) and isinstance(right, Message):
        return left.render("en") == right.render("en")
    return type(left) is type(right) and bool(left == right)
