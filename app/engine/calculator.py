"""A calculator: its inputs, its method and a worked example."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from app.engine.expression import Condition
from app.engine.fields import Numeric, Override
from app.engine.inputs import Inputs, Plain
from app.engine.sheet import Sheet
from app.locale import Message, _


@dataclass(frozen=True, slots=True, eq=False)
class Calculator:
    """`headline` names the few values that sum a result up; `keywords` help to find it on the home page."""

    slug: str
    title: Message
    summary: Message
    keywords: Message
    inputs: type[Inputs]
    method: Callable[[Sheet, Any], None]
    example: Mapping[str, object]
    headline: tuple[str, ...]

    def run(self, raw: Mapping[str, object], lang: str = "en") -> Sheet:
        """Compute one design from inputs as typed in `lang`. Raises Refusal."""
        return self.compute(self.inputs.parse(raw, lang))

    def compute(self, plain: Plain, *, single: bool = True) -> Sheet:
        """Compute from parsed inputs; unless `single`, any number among them may be an array."""
        inputs = self.inputs(plain)
        # Division by zero and roots of negatives are caught where a step is recorded.
        with np.errstate(all="ignore"):
            sheet = Sheet(self.slug, inputs, single=single)
            self.method(sheet, inputs)
        _warn_of_ignored(sheet, inputs)
        return sheet


def _warn_of_ignored(sheet: Sheet, inputs: Inputs) -> None:
    for name, given in inputs.plain.items():
        field = inputs.fields[name]
        if isinstance(field, Numeric) and isinstance(given, np.ndarray) and not inputs.applies(name, inputs.plain):
            # One design is refused for a number out of range even if the number goes unused.
            sheet.refuse(name, Condition(~field.admits(given)), field.range_message)
        unread_override = isinstance(inputs.bound[name], Override) and name not in inputs.used
        beside_the_point = not inputs.applies(name, inputs.plain) and not np.array_equal(given, field.default)
        if unread_override or beside_the_point:
            message = _("“{label}” is given, but this calculation does not use it.", label=field.title)
            sheet.warn(True, message, field=name)
