"""The kinds of input. The form, validation, JSON schema, batch columns and docs all come from these declarations."""

from __future__ import annotations

import copy
import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Generic, Self, TypedDict, TypeVar, Unpack, overload

import numpy as np

from app.engine.errors import Unreadable
from app.engine.expression import Quantity, Value
from app.engine.owners import owned as owned
from app.engine.reader import DOUBTFUL, fold, read_number
from app.engine.units import ONE, Unit
from app.locale import LANGUAGES, Message, _

if TYPE_CHECKING:
    from app.engine.inputs import Inputs

Bound = TypeVar("Bound")

MAX_TEXT_LENGTH = 200
# Below this a number is a slip, and its powers would underflow to a zero that looks like a result.
_SMALLEST = 1e-30
_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True, slots=True)
class Group:
    """A part of the form."""

    title: Message
    folded: bool = False


MAIN = Group(_("Main data"))
AUTOMATIC = Group(_("Automatic values"), folded=True)


class Options(TypedDict, total=False):
    help: Message
    group: Group
    former: Message  # An earlier label, by which spreadsheets may still name it.
    of: Message  # Whose value it is, such as the pinion's.
    when: Mapping[str, Sequence[str | bool]]  # The field applies only while these choices or flags have these values.


class NumberOptions(Options, total=False):
    symbol: str | Message
    min: float
    above: float
    max: float
    below: float
    whole: bool
    structural: bool  # Its value decides which rows the sheet has, so a calculator always sees it as one number.


class Field(Generic[Bound]):
    """An input. Read from an Inputs object it gives `Bound`, the form that formulas use."""

    kind = ""
    name = ""
    default: Any = None
    required = False

    def __init__(self, label: Message, options: Options) -> None:
        self.label = label
        self.help = options.get("help")
        self.group = options.get("group", MAIN)
        self.former = options.get("former")
        self.of = options.get("of")
        self.when = options.get("when", {})

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    @overload
    def __get__(self, inputs: None, owner: type) -> Self: ...
    @overload
    def __get__(self, inputs: Inputs, owner: type) -> Bound: ...
    def __get__(self, inputs: Inputs | None, owner: type) -> Any:
        return self if inputs is None else inputs.read(self.name)

    def each(self, *owners: Message) -> tuple[Self, ...]:
        """The same input for several parts: `z1, z2 = Number(...).each(PINION, WHEEL)`."""
        copies = tuple(copy.copy(self) for _owner in owners)
        for field, owner in zip(copies, owners, strict=True):
            field.of = owner
        return copies

    @property
    def title(self) -> Message:
        return owned(self.label, self.of)

    def parse(self, raw: object, lang: str) -> Any:
        """What was typed or sent, as plain JSON data. Raises Unreadable or Refusal."""
        raise NotImplementedError

    def bind(self, plain: Any, path: str, row: int) -> Any:
        return plain


class Numeric(Field[Bound]):
    kind = "number"

    def __init__(self, label: Message, unit: Unit = ONE, **options: Unpack[NumberOptions]) -> None:
        super().__init__(label, options)
        self.unit = unit
        self._symbol = options.get("symbol")
        self.whole = options.get("whole", False)
        self.structural = options.get("structural", False)
        self.low_open, self.high_open = "above" in options, "below" in options
        self.low = options["above"] if self.low_open else options["min"]
        self.high = options["below"] if self.high_open else options["max"]

    @property
    def symbol(self) -> str | Message:
        return self._symbol or self.name

    def admits(self, value: Value) -> Value:
        inside = (value > self.low if self.low_open else value >= self.low) & (
            value < self.high if self.high_open else value <= self.high
        )
        inside = inside & ((value == 0) | (abs(value) >= _SMALLEST))
        return inside & (value == np.floor(value)) if self.whole else inside

    @property
    def range_text(self) -> Message:
        low, high = float(self.low), float(self.high)
        return _(
            "{low} and {high}",
            low=_("above {limit}", limit=low) if self.low_open else _("at least {limit}", limit=low),
            high=_("below {limit}", limit=high) if self.high_open else _("at most {limit}", limit=high),
        )

    @property
    def range_message(self) -> Message:
        if self.whole:
            return _("Enter a whole number {range}.", range=self.range_text)
        return _("Enter a number {range}.", range=self.range_text)

    def parse(self, raw: object, lang: str) -> Any:
        if isinstance(raw, np.ndarray):
            return raw  # Variants: the sheet masks those out of range.
        value = as_number(self._settled(raw), self.unit, lang)
        if 0 < abs(value) < _SMALLEST:
            raise Unreadable(_("This number is too close to zero."))
        if not self.admits(value):
            raise Unreadable(self.range_message)
        return int(value) if value.is_integer() and abs(value) < 1e15 else value

    def _settled(self, raw: object) -> object:
        """A factor of 1,085 cannot be a thousand, so it needs no question in any language."""
        if isinstance(raw, str) and self.unit is ONE and self.high < 1000 and DOUBTFUL.fullmatch(raw.strip()):
            return raw.replace(",", ".")
        return raw

    def bind(self, plain: Any, path: str, row: int) -> Any:
        if plain is None:
            return None
        symbol = Message("{symbol}#{row}", (("symbol", self.symbol), ("row", row))) if row else self.symbol
        return Quantity(path, symbol, self.unit, np.asarray(plain, dtype=float)[()], path, given=True)


def as_number(raw: object, unit: Unit, lang: str) -> float:
    """A finite number from JSON or from typed text."""
    if isinstance(raw, str):
        value = read_number(as_text(raw), unit, lang)
    elif isinstance(raw, int | float) and not isinstance(raw, bool) and raw == raw:  # NaN is unequal to itself.
        value = float(raw) if abs(raw) < 1e308 else math.inf
    else:
        raise Unreadable(_("Enter a number, such as {example}.", example=12.5))
    if not math.isfinite(value):
        raise Unreadable(_("This number is too large."))
    return value


def as_text(raw: object, limit: int = MAX_TEXT_LENGTH) -> str:
    """Printable text of a bounded length. A number counts as its digits, as in a bearing's 308."""
    if isinstance(raw, bool) or not isinstance(raw, str | int | float):
        raise Unreadable(_("Enter text."))
    text = raw.strip() if isinstance(raw, str) else f"{raw:.15g}" if abs(raw) < 1e308 else "∞"
    if len(text) > limit:
        raise Unreadable(_("The text is too long: at most {limit} characters.", limit=limit))
    if _UNPRINTABLE.search(text):
        raise Unreadable(_("The text holds a character that cannot be printed."))
    return text


class Number(Numeric[Quantity]):
    """A number that is required, unless it has a default."""

    def __init__(
        self, label: Message, unit: Unit = ONE, *, default: float | None = None, **options: Unpack[NumberOptions]
    ) -> None:
        super().__init__(label, unit, **options)
        self.default = default
        self.required = default is None


class OptionalNumber(Numeric[Quantity | None]):
    """A number that may be left out, and is then None."""


@dataclass(frozen=True, slots=True, eq=False)
class Override:
    """What the user gave, if anything, for a value that the calculator can find itself."""

    field: Auto
    path: str
    given: Quantity | None


class Auto(Numeric[Override]):
    """A value that the calculator finds with `sheet.auto`, and that the user may type over."""

    kind = "auto"

    def __init__(self, label: Message, unit: Unit = ONE, **options: Unpack[NumberOptions]) -> None:
        options.setdefault("group", AUTOMATIC)
        super().__init__(label, unit, **options)

    def bind(self, plain: Any, path: str, row: int) -> Override:
        return Override(self, path, super().bind(plain, path, row))


class Choice(Field[str]):
    """One of a few keys. An option's label, in either language, stands for its key too.

    The keys of a `numeric` one are numbers, so the one chosen is reported among the values.
    """

    kind = "choice"

    def __init__(
        self,
        label: Message,
        choices: Mapping[str, Message],
        *,
        default: str | None = None,
        numeric: bool = False,
        **options: Unpack[Options],
    ) -> None:
        super().__init__(label, options)
        self.choices = choices
        self.numeric = numeric
        self.default = default
        self.required = default is None

    def parse(self, raw: object, lang: str) -> str:
        if isinstance(raw, str | int | float) and not isinstance(raw, bool):
            text = as_text(raw)
            if text in self.choices:
                return text
            wanted = fold(text).replace(",", ".")
            for key, label in self.choices.items():
                spellings = (key, *(label.render(language) for language in LANGUAGES))
                if wanted in (fold(spelling).replace(",", ".") for spelling in spellings):
                    return key
        raise Unreadable(_("Choose one of: {choices}.", choices=", ".join(filter(None, self.choices))))


class Flag(Field[bool]):
    """Yes or no; no unless given."""

    kind = "flag"
    default = False
    _YES = frozenset({"true", "yes", "on", "1", "+", "так", "да", "істина", "истина"})
    _NO = frozenset({"false", "no", "off", "0", "-", "ні", "нет", "хибність", "ложь"})

    def __init__(self, label: Message, **options: Unpack[Options]) -> None:
        super().__init__(label, options)

    def parse(self, raw: object, lang: str) -> bool:
        if isinstance(raw, bool):
            return raw
        word = as_text(raw).casefold() if isinstance(raw, str | int | float) else ""
        if word not in self._YES | self._NO:
            raise Unreadable(_("Enter yes or no."))
        return word in self._YES


class Text(Field[str]):
    """A name or a designation; empty unless given. The form offers `suggestions` as the user types."""

    kind = "text"
    default = ""

    def __init__(
        self,
        label: Message,
        *,
        required: bool = False,
        suggestions: Callable[[], Sequence[str]] = tuple,
        **options: Unpack[Options],
    ) -> None:
        super().__init__(label, options)
        self.required = required
        self.suggestions = suggestions

    def parse(self, raw: object, lang: str) -> str:
        return as_text(raw)
