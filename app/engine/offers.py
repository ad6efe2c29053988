"""A sheet's next steps: the same design with a choice taken, or its results carried into another calculator."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from app.engine.expression import Branch, Constant, Expr, Operation, Quantity
from app.locale import Message


class Carried(NamedTuple):
    """One of the offering sheet's values, times a factor."""

    value: str
    factor: float = 1.0


@dataclass(frozen=True, slots=True)
class Offer:
    """Whole `inputs` for a calculator. One for the sheet's own calculator changes the design in place.

    In a project one for another calculator adds a part, whose inputs at the paths in `links` follow this sheet.
    If it `appends` to a list, the rows that it holds in that list may go into an existing part instead.
    The `routine` ones are the parts that usually go with this one, and a project can add them all at once.
    """

    label: Message
    calculator: str
    inputs: Mapping[str, object]
    links: Mapping[str, Carried] = field(default_factory=dict)
    appends: str = ""
    routine: bool = False

    @classmethod
    def carrying(
        cls, label: Message, calculator: str, inputs: Mapping[str, object], appends: str = "", routine: bool = False
    ) -> "Offer":
        """Expressions among the inputs become numbers, and links where they are a quantity times a constant."""
        links: dict[str, Carried] = {}
        return cls(label, calculator, _plain(inputs, "", links), links, appends, routine)


def _plain(item: object, path: str, links: dict[str, Carried]) -> Any:
    if isinstance(item, Expr):
        if carried := _carried(item):
            links[path[:-1]] = carried
        return float(f"{float(item):.10g}")
    if isinstance(item, list | tuple):
        return [_plain(each, f"{path}{number}.", links) for number, each in enumerate(item, 1)]
    if isinstance(item, Mapping):
        return {name: _plain(each, f"{path}{name}.", links) for name, each in item.items()}
    return item


def _carried(expr: Expr) -> Carried | None:
    if isinstance(expr, Quantity):
        return Carried(expr.name)
    if isinstance(expr, Branch):
        return _carried(expr.taken)
    if not isinstance(expr, Operation):
        return None
    first, last = expr.operands[0], expr.operands[-1]
    if expr.name == "neg":
        inner, factor = _carried(first), -1.0
    elif expr.name in ("*", "/") and len(expr.operands) == 2 and isinstance(last, Constant):
        inner, factor = _carried(first), float(last) if expr.name == "*" else 1 / float(last)
    elif expr.name == "*" and len(expr.operands) == 2 and isinstance(first, Constant):
        inner, factor = _carried(last), float(first)
    else:
        return None
    return Carried(inner.value, inner.factor * factor) if inner else None
