"""Check my numbers: a hand calculation beside the sheet, row by row."""

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from app.engine import Message, Problem, Refusal, Sheet, _, verbatim
from app.engine.errors import Unreadable
from app.engine.expression import Branch, Expr, Lookup, Operation, Quantity, Root, Value
from app.engine.fields import as_number, as_text
from app.engine.inputs import is_blank, printable
from app.engine.reader import DOUBTFUL
from app.engine.records import Step
from app.engine.units import Unit
from app.studies import slips
from app.studies.slips import Slip, Written

State = Literal["agrees", "close", "carried", "differs", "unreadable"]

MAX_OWN_VALUES = 2_000
_LONGEST = 60
# A hand calculation rounds as it goes, which moves a result by about this share.
_DRIFT = 0.005
# A slip must explain the number better than that, or one of the many tried would fit by chance.
_SLIP_DRIFT = 0.002
# Beyond this share, rounding is itself the mistake.
_COARSE = 0.02
_FIRST_NUMBER = re.compile(r"\d+(?:[ '.,]\d+)*", re.ASCII)

STATE_WORDS: dict[State, Message] = {
    "agrees": _("agrees"),
    "close": _("nearly agrees"),
    "carried": _("differs, by an earlier value"),
    "differs": _("differs"),
    "unreadable": _("cannot be read"),
}


class Own(NamedTuple):
    """A typed value, and half a unit of its last digit."""

    value: float
    rounding: float

    def fits(self, other: Value, drift: float = 1e-12) -> bool:
        return math.isfinite(other) and bool(abs(self.value - other) <= self.rounding + drift * abs(other))


@dataclass(frozen=True, slots=True)
class _Respelt:
    text: str

    def render(self, lang: str) -> str:
        return respelt(self.text, lang)


@dataclass(frozen=True, slots=True)
class Mark:
    step: Step
    typed: str
    state: State
    hint: Message | None = None
    percent: float | None = None  # By which the typed value exceeds the sheet's.

    @property
    def word(self) -> Message:
        return STATE_WORDS[self.state]

    @property
    def shown(self) -> Message:
        return verbatim(_Respelt(self.typed))

    @property
    def symbol(self) -> Written:
        return Written(self.step.quantity)

    @property
    def difference(self) -> Message | str:
        if self.percent is None or self.state == "agrees":
            return ""
        rounded = float(f"{self.percent:.2g}") if abs(self.percent) < 10 else float(round(self.percent))
        return Message("{sign}{number}\u00a0%", (("sign", "+" if rounded > 0 else ""), ("number", rounded)))


@dataclass(frozen=True, slots=True)
class Review:
    """`marks` are in the order of the calculation. `absent` names own values whose rows this sheet does not have."""

    marks: dict[str, Mark]
    absent: list[str]

    @property
    def first(self) -> Mark | None:
        """Where the two calculations part."""
        return next((mark for mark in self.marks.values() if mark.state in ("differs", "carried")), None)

    @property
    def complete(self) -> bool:
        return not self.absent and all(mark.state != "unreadable" for mark in self.marks.values())

    @property
    def summary(self) -> Message:
        if first := self.first:
            return _(
                "The two calculations first part at {symbol} ({label}): yours is {typed}, the sheet’s {value}.",
                symbol=first.symbol,
                label=first.step.label,
                typed=first.shown,
                value=first.step.quantity,
            )
        if not self.complete:
            return _("Some of your values could not be compared.")
        if any(mark.state == "close" for mark in self.marks.values()):
            return _("Your values differ from the sheet by no more than rounding along the way explains.")
        return _("Your values agree with the sheet within their rounding.")


def parse_own_values(raw: Mapping[str, object], lang: str) -> dict[str, str]:
    """The values as text, since their digits tell their rounding; respelt to read alike in every language."""
    if len(raw) > MAX_OWN_VALUES:
        raise Refusal.of("own_values", _("At most {limit} own values can be compared.", limit=MAX_OWN_VALUES))
    own, problems = {}, []
    for name, value in raw.items():
        try:
            if not is_blank(value):
                text = as_text(value, _LONGEST)
                own[printable(name)] = text if lang == "en" else DOUBTFUL.sub(r"\1.\3", text)
        except Unreadable as error:
            problems.append(Problem(f"own_values.{printable(name)}", error.message))
    if problems:
        raise Refusal(*problems[:20])
    return own


def respelt(text: str, lang: str) -> str:
    """A stored own value with the decimal mark of the language."""
    return re.sub(r"(?<=\d)\.(?=\d)", ",", text) if lang == "uk" and "," not in text and text.count(".") == 1 else text


def review(sheet: Sheet, own_values: Mapping[str, str]) -> Review:
    reviewer = _Reviewer(sheet)
    with np.errstate(all="ignore"):
        for name, step in sheet.steps.items() if own_values else ():
            reviewer.follow(step, own_values.get(name))
    return Review(reviewer.marks, [name for name in own_values if name not in sheet.steps])


class _Reviewer:
    """Goes down the sheet as its author did: with the author's own value wherever there is one."""

    def __init__(self, sheet: Sheet) -> None:
        # By identity: expressions compare into conditions, and a trial size may share a row's name.
        self.steps = {id(step.quantity): step for step in sheet.steps.values()}
        self.marks: dict[str, Mark] = {}
        self.theirs: dict[str, Value] = {}
        self.origins: dict[str, Mark] = {}  # The earliest own value that has led a row astray.

    def value_of(self, quantity: Quantity) -> Value:
        return self.theirs.get(quantity.name, quantity.value) if id(quantity) in self.steps else quantity.value

    def follow(self, step: Step, typed: str | None) -> None:
        name, expression = step.name, step.expression
        used = [] if expression is None else [each.name for each in _used(expression) if id(each) in self.steps]
        astray = {self.origins[each].step.name for each in used if each in self.origins}
        origin = next((mark for each, mark in self.marks.items() if each in astray), None) if astray else None
        expected = step.quantity.value if expression is None else slips.rework(expression, self.value_of)
        self.theirs[name] = expected
        if origin:
            self.origins[name] = origin
        if typed is None:
            return
        try:
            own = _read(typed, step.quantity.unit)
        except Unreadable as error:
            self.marks[name] = Mark(step, typed, "unreadable", error.message)
            return
        right = float(step.quantity.value)
        state, hint = self._judge(step, own, expected, origin)
        percent = 100 * (own.value - right) / abs(right) if right else math.inf
        self.marks[name] = mark = Mark(step, typed, state, hint, percent if math.isfinite(percent) else None)
        self.theirs[name] = np.float64(own.value)
        if state != "carried":
            self.origins.pop(name, None)
            if state == "differs" or (hint and state == "agrees"):
                self.origins[name] = mark

    def _judge(self, step: Step, own: Own, expected: Value, origin: Mark | None) -> tuple[State, Message | None]:
        right = float(step.quantity.value)
        if own.fits(right):
            coarse = abs(own.value - right) > _COARSE * abs(right) > 1e-9
            return "agrees", _("Rounded so coarsely that later rows may drift.") if coarse else None
        if origin and own.fits(expected, _DRIFT) and not own.fits(right, _DRIFT):
            return "carried", _("Right for your own {symbol}: the slip is carried on.", symbol=origin.symbol)
        if own.fits(expected):
            return "close", _("It follows from your own rounded values above.")
        if own.fits(right, _DRIFT) or own.fits(expected, _DRIFT):
            return "close", _("Probably rounding along the way.")
        if origin and step.expression is not None and _looks_up(step.expression, self.origins):
            return "carried", _("It is chosen by your own {symbol}, which differs.", symbol=origin.symbol)
        fitting = [
            slip
            for slip in self._slips(step, expected)
            if own.value and own.fits(slip.value, _SLIP_DRIFT) and abs(slip.value - own.value) < 0.1 * abs(own.value)
        ]
        if fitting:
            _value, rank, slip = min(fitting, key=lambda slip: slip.rank)
            # So many common slips are tried that one may fit by chance.
            return "differs", _("Possibly this slip. {slip}", slip=slip) if rank == slips.COMMON else slip
        if origin:
            return "differs", _("Your own {symbol} does not explain it: look for another slip.", symbol=origin.symbol)
        return "differs", None

    def _slips(self, step: Step, expected: Value) -> Iterator[Slip]:
        yield from slips.of_result(expected, step.quantity.unit)
        if step.expression is not None:
            yield slips.in_radians(step.expression, self.value_of)
            yield from slips.of_formula(step.expression, self.value_of, self._slips_before)

    def _slips_before(self, quantity: Quantity) -> Iterator[Slip]:
        """A row that was left without an own value may hide the slip. Only telltale ones are blamed from afar."""
        step = self.steps.get(id(quantity))
        if step is None or step.expression is None or step.name in self.marks:
            return
        found = slips.of_formula(step.expression, self.value_of, lambda _quantity: iter(()))
        for slip in (slips.in_radians(step.expression, self.value_of), *found):
            if slip.rank == slips.TELLTALE:
                message = _("{slip} See the row of {symbol}.", slip=slip.message, symbol=Written(quantity))
                yield Slip(slip.value, slips.COMMON, message)


def _read(typed: str, unit: Unit) -> Own:
    value = as_number(typed, unit, "en")
    if angle := re.search(r"""\d+ ?[°º] ?(?:\d+ ?['′’] ?(?=\d))?\d+(?:[.,](\d+))?""", typed):
        part = 3600 if re.search("['′’]", angle[0]) else 60
        return Own(value, 0.5 / part / 10 ** len(angle[1] or ""))
    number = _FIRST_NUMBER.search(" ".join(typed.split()))
    if not number or not value:
        return Own(value, 0.5 / 10 ** max(len(re.split("[.,]", number[0] + ".")[1]) if number else 0, 2))
    digits = re.sub(r"\D", "", number[0]).lstrip("0")
    if not re.search("[.,]", number[0]):
        # The zeros of 19400 only hold places; but 100 is not taken for anything from 50 to 150.
        digits = digits[: max(len(digits.rstrip("0")), 3)]
    return Own(value, 0.5 * abs(value) / int(digits or 1))


def _parts(expr: Expr) -> tuple[Expr, ...]:
    if isinstance(expr, Operation):
        return expr.operands
    if isinstance(expr, Branch):
        return (expr.taken,)
    if isinstance(expr, Root):
        return expr.left, expr.right
    return expr.keys if isinstance(expr, Lookup) else ()


def _used(expr: Expr) -> Iterator[Quantity]:
    if isinstance(expr, Quantity):
        yield expr
    for part in _parts(expr):
        yield from _used(part)


def _looks_up(expr: Expr, astray: Mapping[str, Mark]) -> bool:
    """Whether a table or an equation, which cannot be worked again, is entered with a value gone astray."""
    if isinstance(expr, Lookup | Root):
        return any(each.name in astray for each in _used(expr))
    return any(_looks_up(part, astray) for part in _parts(expr))
