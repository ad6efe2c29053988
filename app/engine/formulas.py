"""Users' formulas: `Measurer` finds their faults and their size, then `Worker` turns them into expressions."""

import math
from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple, NoReturn

import numpy as np

from app.engine.errors import Unreadable
from app.engine.expression import Condition, Constant, Expr, Value
from app.engine.functions import choose
from app.engine.grammar import MOST_SIZE, RELATIONS, TOO_LONG, Term
from app.engine.operations import (
    ARGUMENTS,
    CALLABLE,
    CONSTANTS,
    FUNCTIONS,
    OPERATORS,
    SUMMARIES,
    SYNONYMS,
    compared,
    interpolated,
)
from app.engine.spelling import closest, looks_like
from app.locale import Message, _

Named = Mapping[str, Expr | Sequence[Expr]]

_LONGEST_QUOTED = 60
_CONDITIONS = (*RELATIONS, "and", "or")
_DIVISION_BY_ZERO = _("This divides by zero. Check the divisor.")
_TOO_LARGE = _("This number is too large.")
_NO_VALUE = {
    "sqrt": _("A negative number has no square root."),
    "root": _("This root does not exist."),
    "^": _("This power has no value, or is too large."),
    **dict.fromkeys(("ln", "lg"), _("A logarithm needs a number above zero.")),
    **dict.fromkeys(("asin", "acos"), _("A sine or a cosine lies between −1 and 1.")),
    **dict.fromkeys(("tan", "cot", "ctg"), _("This function has no value at this angle.")),
}


def function_of(call: Term) -> str:
    name = call.name.lower()
    return SYNONYMS.get(name, name)


def summarises(term: Term) -> bool:
    """Whether it makes one value of a list. With several arguments, `max(t; 5)` works item by item."""
    return term.kind == "call" and len(term.parts) == 1 and function_of(term) in SUMMARIES


class _Extent(NamedTuple):
    """A formula's items, or 0; the operations that each takes; and its terms in print, where sums are written out."""

    length: int
    operations: int
    printed: int


class Measurer:
    """`lengths` has each known name's number of items, or 0 for one value. `work` counts the operations so far."""

    def __init__(self, lengths: Mapping[str, int]) -> None:
        self.lengths = lengths
        self.work = 0

    def length(self, term: Term, *, condition: bool = False) -> int:
        """How many items a formula gives, or 0 for one value. Raises Unreadable."""
        extent = self._counted(term, condition)
        # A check is printed for each item, and a formula for each way through its conditions.
        ways = 2 ** sum(each.kind == "call" and function_of(each) == "if" for each in term.walk())
        self.work += extent.printed * max(extent.length if condition else min(extent.length, ways), 1)
        return extent.length

    def _counted(self, term: Term, condition: bool = False) -> _Extent:
        extent = self._measure(term, condition)
        if extent.printed > MOST_SIZE:
            raise Unreadable(TOO_LONG)
        self.work += extent.operations * max(extent.length, 1)
        return extent

    def _measure(self, term: Term, condition: bool = False) -> _Extent:
        if (term.kind in _CONDITIONS) != condition:
            if condition:
                raise Unreadable(_("A condition compares two values, as in a <= b."))
            raise Unreadable(_("A comparison is no number. Use it in check, in say, or in if(condition; a; b)."))
        if term.kind in ("number", "name"):
            return _Extent(self._name(term) if term.kind == "name" else 0, 1, 1)
        function = self._function(term) if term.kind == "call" else ""
        if summarises(term):
            items = self._counted(term.parts[0])
            if not items.length:
                raise Unreadable(_("{name} needs a list, or values parted by semicolons.", name=term.name))
            return _Extent(0, 1, 1 if function == "count" else items.length * items.printed)
        if function == "interpolate":
            x, xs, ys = self._measure(term.parts[0]), *map(self._counted, term.parts[1:])
            points = _common([xs.length, ys.length], strictly=True)
            return _Extent(x.length, x.operations + points, x.printed + 3 * (xs.printed + ys.printed))
        parts = [
            self._measure(part, term.kind in ("and", "or") or (function == "if" and not index))
            for index, part in enumerate(term.parts)
        ]
        lengths, operations, printed = zip(*parts, strict=True)
        return _Extent(_common(lengths), 1 + sum(operations), 1 + sum(printed))

    def _name(self, term: Term) -> int:
        if term.name not in self.lengths and term.name not in CONSTANTS:
            raise Unreadable(unknown_name(term.name, list(self.lengths)))
        length = self.lengths.get(term.name, 0)
        if term.number is None:
            return length
        if not 1 <= term.number <= length:
            raise Unreadable(_("“{name}” has no item {number}.", name=term.name, number=term.number))
        return 0

    def _function(self, call: Term) -> str:
        function, name = function_of(call), call.name[:_LONGEST_QUOTED]
        if function == "log":
            raise Unreadable(_("Write ln for the natural logarithm, or lg for the decimal one."))
        if function not in CALLABLE:
            if call.name in self.lengths or call.name in CONSTANTS:
                raise Unreadable(_("Put * between “{name}” and the bracket.", name=name))
            if close := looks_like(function, CALLABLE) or closest(function, CALLABLE):
                raise Unreadable(_("There is no function “{name}”. Did you mean “{close}”?", name=name, close=close))
            raise Unreadable(_("There is no function “{name}”.", name=name))
        fewest, most = ARGUMENTS.get(function, (1, 1))
        if not fewest <= len(call.parts) <= most:
            count = str(fewest) if fewest == most else f"{fewest}…{most}"
            raise Unreadable(_("Values that {name} takes: {count}. Part them with semicolons.", name=name, count=count))
        return function


def unknown_name(name: str, known: Sequence[str]) -> Message:
    name = name[:_LONGEST_QUOTED]
    if twin := looks_like(name, known):
        return _("“{name}” is not defined. It looks like “{close}”, but has other letters.", name=name, close=twin)
    if name in CALLABLE:
        return _("Put what {name} works on in brackets.", name=name)
    if close := closest(name, known):
        return _("“{name}” is not defined. Did you mean “{close}”?", name=name, close=close)
    return _("“{name}” is not defined. Give it a value on a line above.", name=name)


def _common(lengths: Sequence[int], *, strictly: bool = False) -> int:
    if strictly and min(lengths) < 2:
        raise Unreadable(_("Write interpolate(x; xs; ys), where xs and ys are lists of two or more points."))
    found = sorted(set(lengths) - {0})
    if len(found) > 1:
        message = _(
            "Lists of {few} and of {many} items meet here. Make them equally long.", few=found[0], many=found[-1]
        )
        raise Unreadable(message)
    return found[0] if found else 0


class Worker:
    """Works formulas that a Measurer has passed. `refuse` is told where a value does not exist, and why."""

    def __init__(self, named: Named, lengths: Mapping[str, int], refuse: Callable[[Value, Message], None]) -> None:
        self.named = named
        self.lengths = lengths
        self.refuse = refuse
        self.path: list[bool] = []  # The way that each `if` has gone, for one design.
        self._wanted: Value = np.True_  # A branch that is not taken may divide by zero.
        self._worked: dict[int, tuple[list[Expr], dict[Message, Value]]] = {}
        self._put_off: dict[Message, Value] | None = None

    def value(self, term: Term, item: int = 0) -> Expr:
        """`item` counts from 0, and picks from each list in the formula."""
        if term.kind == "name":
            found = self.named[term.name] if term.name in self.named else CONSTANTS[term.name]
            return found if isinstance(found, Expr) else found[item if term.number is None else int(term.number) - 1]
        if term.number is not None:
            return self._finite(Constant(term.number), "")
        function = function_of(term) if term.kind == "call" else term.kind
        if function == "if":
            return self._chosen(term, item)
        if function == "interpolate":
            return self._finite(self._interpolated(term, item), "")
        if summarises(term):
            return self._finite(self._once(term, lambda: [SUMMARIES[function](self._items(term.parts[0]))])[0], "")
        parts = [self.value(part, item) for part in term.parts]
        if function in SUMMARIES:
            return self._finite(SUMMARIES[function](parts), "")
        if function == "/":
            self._fault(parts[1].value == 0, _DIVISION_BY_ZERO)
        return self._finite((FUNCTIONS if term.kind == "call" else OPERATORS)[function](*parts), function)

    def condition(self, term: Term, item: int = 0) -> Condition:
        if term.kind in RELATIONS:
            return compared(term.kind, *(self.value(part, item) for part in term.parts))
        outer, both = self._wanted, term.kind == "and"
        parts = [self.condition(term.parts[0], item)]
        result = parts[0].value
        for part in term.parts[1:]:
            self._wanted = outer & (result if both else ~result)
            if self._wanted is np.False_:
                break
            parts.append(self.condition(part, item))
            result = result & parts[-1].value if both else result | parts[-1].value
        self._wanted = outer
        return Condition(result, tuple(parts))

    def _chosen(self, term: Term, item: int) -> Expr:
        condition, outer = self.condition(term.parts[0], item), self._wanted
        if not isinstance(condition.value, np.ndarray):
            self.path.append(bool(condition.value))
            taken = self.value(term.parts[1 if condition.value else 2], item)
            return choose((condition, taken), otherwise=taken)
        self._wanted = outer & condition.value
        first = self.value(term.parts[1], item)
        self._wanted = outer & ~condition.value
        second = self.value(term.parts[2], item)
        self._wanted = outer
        return choose((condition, first), otherwise=second)

    def _items(self, term: Term) -> list[Expr]:
        return [self.value(term, item) for item in range(Measurer(self.lengths).length(term))]

    def _once(self, term: Term, work: Callable[[], list[Expr]]) -> list[Expr]:
        """What is the same for every item is worked once. Its faults count only where an item wants it."""
        if id(term) not in self._worked:
            outer = self._wanted, self._put_off
            self._wanted, self._put_off = np.True_, {}
            self._worked[id(term)] = work(), self._put_off
            self._wanted, self._put_off = outer
        values, faults = self._worked[id(term)]
        for message, where in faults.items():
            self._fault(where, message)
        return values

    def _interpolated(self, term: Term, item: int) -> Expr:
        x = self.value(term.parts[0], item)
        points = self._once(term, lambda: self._items(term.parts[1]) + self._items(term.parts[2]))
        xs, ys = points[: len(points) // 2], points[len(points) // 2 :]
        low, high = np.minimum(xs[0].value, xs[-1].value), np.maximum(xs[0].value, xs[-1].value)
        disordered: Value = np.False_
        for left, right in pairwise(xs):
            disordered = disordered | ((right.value - left.value) * (xs[-1].value - xs[0].value) <= 0)
        self._fault(disordered, _("The points of interpolate must rise, or fall, from each to the next."))
        slack = 1e-12 * (high - low)
        message = _("{x} lies outside the table, which runs from {first} to {last}.", x=x, first=xs[0], last=xs[-1])
        self._fault((x.value < low - slack) | (x.value > high + slack), message)
        return interpolated(x, xs, ys)

    def _finite(self, expr: Expr, function: str) -> Expr:
        if isinstance(expr.value, np.ndarray) or not math.isfinite(expr.value):
            self._fault(~np.isfinite(expr.value), _NO_VALUE.get(function, _TOO_LARGE))
        return expr

    def _fault(self, where: Value, message: Message) -> None:
        if where is np.False_ or not (where := where & self._wanted).any():
            return
        if self._put_off is None:
            self.refuse(where, message)
        elif not any(each is np.True_ for each in self._put_off.values()):
            self._put_off[message] = self._put_off.get(message, np.False_) | where


def constant_value(term: Term) -> float:
    """Of a formula without names. Raises Unreadable."""

    def refuse(_where: Value, message: Message) -> NoReturn:
        raise Unreadable(message)

    Measurer({}).length(term)
    with np.errstate(all="ignore"):
        return float(Worker({}, {}, refuse).value(term))
