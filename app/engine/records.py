"""What a sheet holds once it is computed."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from app.engine.expression import Bare, Comparison, Expr, Quantity, Source, Value
from app.engine.offers import Offer as Offer
from app.engine.owners import owned
from app.engine.units import Unit
from app.locale import Message


@dataclass(slots=True, eq=False)
class Step:
    """One value. `expression` is None where the user gave it; `input_path` names the input that overrides it."""

    quantity: Quantity
    label: Message
    expression: Expr | None
    of: Message | None = None
    source: Source | None = None
    input_path: str = ""
    detail: bool = False  # A standard report leaves its formula out.

    @property
    def name(self) -> str:
        return self.quantity.name

    @property
    def title(self) -> Message:
        return owned(self.label, self.of)


@dataclass(slots=True, eq=False)
class StepRow:
    """Steps with one label share a row: pinion and wheel, or several supports."""

    label: Message
    unit: Unit
    steps: list[Step]


@dataclass(slots=True, eq=False)
class Statement:
    """A row in words: a designation, the kind of a fit."""

    label: Message
    text: Message
    outcome: bool = False  # Whether a report's conclusion repeats it, as it does the motor that was chosen.


@dataclass(slots=True, eq=False)
class Check:
    """A comparison that decides the verdict, for the variants `where` it applies."""

    name: str
    label: Message
    comparison: Comparison
    advice: Message
    strength: bool
    where: Value
    fitted: bool = False  # A size is usually chosen just to meet it, so being near its limit is no weakness.

    @property
    def passed(self) -> Value:
        return self.comparison.value | ~self.where

    @property
    def ratio(self) -> Value:
        """Demand over capacity; NaN where that means nothing, as with an interference against a clearance."""
        left, right = self.comparison.left.value, self.comparison.right.value
        demand, capacity = (left, right) if self.comparison.relation in "<≤" else (right, left)
        with np.errstate(all="ignore"):
            ratio = demand / capacity
        return _either((capacity > 0) & (demand >= 0) & (ratio < np.inf), ratio, np.nan)

    @property
    def utilisation(self) -> Value:
        """The ratio, for ranking: above 1 the check fails. Without a ratio, 0 or 2 says which way it went."""
        ratio = self.ratio
        ranked = _either(np.isnan(ratio), _either(self.comparison.value, 0.0, 2.0), ratio)
        return _either(self.where, ranked, 0.0)


def _either(condition: Value, chosen: Value, otherwise: Value) -> Value:
    """`np.where`, which is slow on the single values of one design."""
    if isinstance(condition, np.ndarray) or isinstance(chosen, np.ndarray) or isinstance(otherwise, np.ndarray):
        return np.asarray(np.where(condition, chosen, otherwise))[()]
    return np.float64(chosen if condition else otherwise)


@dataclass(slots=True, eq=False)
class Table:
    title: Message
    rows: list[StepRow | Statement | Check] = field(default_factory=list)


@dataclass(frozen=True, slots=True)
class Listing:
    """A plain table, such as the catalogue's candidates. Cells are messages, text, numbers or quantities."""

    title: Message
    columns: Sequence[Message]
    rows: Sequence[Sequence[object]]
    offers: Sequence[Offer | None] = ()  # One for each row, or none at all.
    detail: bool = False
    symbols: Sequence[str | Message] = ()  # One for each column, empty for a column without one.
    after: int | None = None  # How many tables with rows stand before it; None puts it at the end.


class Remark(NamedTuple):
    """A warning or a refusal, for the variants `where` it applies."""

    where: Value
    field: str
    message: Message

    def message_at(self, variant: int) -> Message:
        return _message_at(self.message, variant)


def _message_at(message: Message, variant: int) -> Message:
    def pick(value: object) -> object:
        if isinstance(value, Message):
            return _message_at(value, variant)
        if isinstance(value, Expr) and np.ndim(value.value):
            return Bare(value.value[variant])
        return value

    return replace(message, params=tuple((name, pick(value)) for name, value in message.params))
