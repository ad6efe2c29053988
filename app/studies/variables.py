"""The inputs that a study can vary and the results that it can show, with their names in words."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from app.engine import Calculator, Inputs, Message, Numbers, Rows, Sheet, _
from app.engine.fields import Auto, Numeric
from app.engine.units import ONE, Unit
from app.engine.variants import numeric_field

_MOST_ITEMS_OFFERED = 50


@dataclass(frozen=True, slots=True)
class Variable:
    name: str
    label: Message
    symbol: str | Message
    unit: Unit

    @property
    def heading(self) -> Message:
        return _("{label}, {unit}", label=self.label, unit=self.unit) if self.unit.render("en") else self.label


# Not a step of any sheet, but a sweep gives it wherever there are checks.
UTILISATION = Variable("utilisation", _("Utilisation of the worst check"), "", ONE)


def input_variable(calculator: Calculator, path: str) -> Variable:
    return variable_of(numeric_field(calculator, path), path)


def variable_of(field: Numeric[Any], path: str) -> Variable:
    row = next((part for part in path.split(".") if part.isdigit()), "")
    if not row:
        return Variable(path, field.title, field.symbol, field.unit)
    symbol = Message("{symbol}#{row}", (("symbol", field.symbol), ("row", row)))
    return Variable(path, _("{label}, no. {number}", label=field.title, number=row), symbol, field.unit)


def result_variable(calculator: Calculator, sheet: Sheet, name: str) -> Variable:
    """`name` is one of the sheet's values."""
    if name not in sheet.steps:
        return input_variable(calculator, name)
    step = sheet.steps[name]
    return Variable(name, step.title, step.quantity.symbol, step.quantity.unit)


def current_inputs(sheet: Sheet) -> dict[str, float | None]:
    """Every numeric input that plays a part in one design, with its given or found value if it has one."""
    found = {step.input_path: float(step.quantity) for step in sheet.steps.values()}
    return {
        path: found.get(path, sheet[path] if path in sheet.values else None)
        for path, field in _numeric_inputs(sheet.inputs)
        if path in found or not isinstance(field, Auto)
    }


def _numeric_inputs(inputs: Inputs) -> Iterator[tuple[str, object]]:
    for name, field in inputs.fields.items():
        if not inputs.applies(name, inputs.plain):
            continue
        if isinstance(field, Rows):
            for row in inputs.bound[name][:_MOST_ITEMS_OFFERED]:
                yield from _numeric_inputs(row)
        elif isinstance(field, Numbers):
            yield from ((item.name, field.item) for item in inputs.bound[name][:_MOST_ITEMS_OFFERED])
        elif isinstance(field, Numeric):
            yield inputs.path(name), field
