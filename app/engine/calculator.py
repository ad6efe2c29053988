"""A calculator: its inputs, its method and a worked example."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from fnmatch import translate
from functools import lru_cache
from typing import Any

import numpy as np

from app.engine.expression import Condition
from app.engine.fields import Numeric, Override
from app.engine.inputs import Inputs, Plain, is_blank, value_at
from app.engine.physics import Physics
from app.engine.remedies import Remedy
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
    unchecked: tuple[Message, ...] = ()  # Ways to fail that it leaves to the user, each a phrase in a list.
    detail: tuple[str, ...] = ()  # Patterns of the steps, flags and unchanged inputs that a standard report omits.
    physics: Physics = field(default_factory=Physics)
    remedies: tuple[Remedy, ...] = ()
    studies: tuple[str, ...] = ()  # The paths of further pages that take its case.
    source: str = ""  # The text that it was compiled from, if the user wrote it.

    def run(self, raw: Mapping[str, object], lang: str = "en") -> Sheet:
        """Compute one design from inputs as typed in `lang`. Raises Refusal."""
        return self.compute(self.inputs.parse(raw, lang))

    def compute(self, plain: Plain, *, single: bool = True) -> Sheet:
        """Compute from parsed inputs; unless `single`, any number among them may be an array."""
        inputs = self.inputs(plain)
        # Division by zero and roots of negatives are caught where a step is recorded.
        with np.errstate(all="ignore"):
            sheet = Sheet(self.slug, inputs, single=single)
            sheet.headline = self.headline
            self.method(sheet, inputs)
        _account_for_unused(sheet, inputs)
        sheet.unchecked += self.unchecked
        if single and self.detail:
            for name, step in sheet.steps.items():
                step.detail = step.detail or named_by(self.detail, name)
        return sheet

    def released_by(self, path: str) -> tuple[str, ...]:
        """The typed values that cannot stay when this input moves."""
        return tuple(name for each in self.remedies if named_by((each.path,), path) for name in each.releases)

    def released_among(self, raw: Mapping[str, object], moving: Sequence[str]) -> list[str]:
        """Those of the typed inputs that must be emptied, and so found anew, for the `moving` ones to be varied."""
        released = dict.fromkeys(name for path in moving for name in self.released_by(path))
        return [name for name in released if name not in moving and not is_blank(value_at(raw, name))]


def named_by(patterns: tuple[str, ...], name: str) -> bool:
    """Whether a name fits one of the shell patterns, such as `K_H*` or `d_a[12]`."""
    return bool(patterns) and _joined(patterns).match(name) is not None


@lru_cache(maxsize=1024)
def _joined(patterns: tuple[str, ...]) -> re.Pattern[str]:
    return re.compile("|".join(map(translate, patterns)))


def _account_for_unused(sheet: Sheet, inputs: Inputs) -> None:
    for name, given in inputs.plain.items():
        declared = inputs.fields[name]
        if isinstance(declared, Numeric) and isinstance(given, np.ndarray) and not inputs.applies(name, inputs.plain):
            # One design is refused for a number out of range even if the number goes unused.
            sheet.refuse(name, Condition(~declared.admits(given)), declared.range_message)
        unread_override = isinstance(inputs.bound[name], Override) and name not in inputs.used
        beside_the_point = not inputs.applies(name, inputs.plain) and not np.array_equal(given, declared.default)
        if unread_override or beside_the_point:
            message = _("“{label}” is given, but this calculation does not use it.", label=declared.title)
            sheet.warn(True, message, field=name)
