"""What a sweep asks for: one or two inputs to vary, and the values to keep."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from app.engine import Calculator, Problem, Refusal, _
from app.engine.errors import Unreadable
from app.engine.fields import Numeric, as_number
from app.engine.inputs import REQUIRED, Plain, is_blank, printable
from app.engine.units import ONE
from app.engine.variants import numeric_field

MAX_VARIANTS = 2_000_000
MAX_CELLS = 10_000_000  # Variants times values.
MAX_VALUES = 1_000
MAX_LOOPED = 2_000  # Values of structural inputs: the method runs once for each.
# A sweep that is saved with a case is run again for each of its reports.
MAX_SAVED, MAX_SAVED_VARIANTS, MAX_SAVED_VALUES = 10, 10_000, 6
DEFAULT_COUNT = 21
_LARGEST_END = 1e30


@dataclass(frozen=True, slots=True)
class Axis:
    path: str
    field: Numeric[Any]
    start: float
    stop: float
    count: int

    @classmethod
    def parse(cls, calculator: Calculator, path: str, raw: object, lang: str) -> "Axis":
        """The ends may lie outside the input's own range; the variants there are impossible."""
        place = f"vary.{printable(path)}"
        try:
            field = numeric_field(calculator, path)
        except Refusal as refusal:
            raise Refusal.of(place, refusal.problems[0].message) from None
        if not isinstance(raw, Mapping) or not set(raw) <= {"from", "to", "count"}:
            raise Refusal.of(place, _("Give the range as “from”, “to” and “count”."))
        read: dict[str, float] = {}
        problems = []
        for key in ("from", "to", "count"):
            try:
                read[key] = _count(raw.get(key), lang) if key == "count" else _end(raw.get(key), field, lang)
            except Unreadable as error:
                problems.append(Problem(f"{place}.{key}", error.message))
        if problems:
            raise Refusal(*problems)
        if read["count"] == 1 and read["from"] != read["to"]:
            raise Refusal.of(f"{place}.count", _("A range needs at least two points."))
        return cls(path, field, read["from"], read["to"], int(read["count"]))

    def points(self) -> np.ndarray:
        """Evenly spaced, and rounded if the input takes only whole numbers."""
        points = np.linspace(self.start, self.stop, self.count)
        if self.field.whole:
            return np.floor(points + 0.5)
        # Take off the noise of the last bits, or a point meant to be 0 or 0.3 would fall beside a limit there.
        size = max(abs(self.start), abs(self.stop))
        if 1e-9 < size < 1e13:
            points[1:-1] = points[1:-1].round(13 - math.floor(math.log10(size))) + 0.0
        return points


def _end(raw: object, field: Numeric[Any], lang: str) -> float:
    if is_blank(raw):
        raise Unreadable(REQUIRED)
    value = as_number(raw, field.unit, lang)
    if abs(value) > _LARGEST_END:
        raise Unreadable(_("This number is too large."))
    return value


def _count(raw: object, lang: str) -> float:
    count = DEFAULT_COUNT if is_blank(raw) else as_number(raw, ONE, lang)
    if count > MAX_VARIANTS:
        raise Unreadable(_("A sweep can have at most {limit} variants.", limit=MAX_VARIANTS))
    if count < 1 or count % 1:
        raise Unreadable(_("Enter a whole number of points, at least 2."))
    return count


@dataclass(frozen=True, slots=True)
class Sweep:
    """Without `names` it keeps the calculator's headline values."""

    axes: tuple[Axis, ...]
    names: tuple[str, ...] = ()

    @classmethod
    def parse(cls, calculator: Calculator, raw: Mapping[str, Any], lang: str = "en") -> "Sweep":
        """From `{"vary": {path: {"from", "to", "count"}}, "values": [names]}`. Raises Refusal, before any work."""
        vary, names = raw.get("vary"), raw.get("values")
        if not isinstance(vary, Mapping) or len(vary) not in (1, 2):
            raise Refusal.of("vary", _("Name one or two inputs to vary."))
        names = [] if names is None else names
        if not isinstance(names, list) or len(names) > MAX_VALUES or not all(isinstance(each, str) for each in names):
            raise Refusal.of("values", _("Give a list of at most {limit} names.", limit=MAX_VALUES))
        if strange := [name for name in names if name != printable(name)]:
            raise Refusal.of("values", _("There is no value “{name}” with these inputs.", name=printable(strange[0])))
        axes: list[Axis] = []
        problems: list[Problem] = []
        for path, span in vary.items():
            try:
                axes.append(Axis.parse(calculator, str(path), span, lang))
            except Refusal as refusal:
                problems += refusal.problems
        if problems:
            raise Refusal(*problems)
        sweep = cls(tuple(axes), tuple(dict.fromkeys(names)))
        sweep._refuse_too_large(len(sweep.names or calculator.headline))
        return sweep

    @property
    def shape(self) -> tuple[int, ...]:
        return tuple(axis.count for axis in self.axes)

    @property
    def size(self) -> int:
        return math.prod(self.shape)

    def to_json(self) -> Plain:
        vary = {axis.path: {"from": axis.start, "to": axis.stop, "count": axis.count} for axis in self.axes}
        return {"vary": vary, "values": list(self.names)}

    def _refuse_too_large(self, values: int) -> None:
        if self.size > MAX_VARIANTS:
            raise Refusal.of("vary", _("A sweep can have at most {limit} variants.", limit=MAX_VARIANTS))
        if self.size * values > MAX_CELLS:
            message = _("Variants times values can be at most {limit}. Ask for fewer of either.", limit=MAX_CELLS)
            raise Refusal.of("values", message)
        looped = [axis for axis in self.axes if axis.field.structural]
        if math.prod(axis.count for axis in looped) > MAX_LOOPED:
            message = _(
                "Each value of this input is a run of its own, so it can take at most {limit}.", limit=MAX_LOOPED
            )
            raise Refusal.of(f"vary.{looped[-1].path}.count", message)


def parse_saved(calculator: Calculator, raw: object, lang: str) -> tuple[Sweep, ...]:
    """The sweeps of a case. Raises Refusal."""
    raw = [] if raw is None else raw
    if not isinstance(raw, list) or not all(isinstance(each, Mapping) for each in raw):
        raise Refusal.of("sweeps", _("Enter a list."))
    if len(raw) > MAX_SAVED:
        raise Refusal.of("sweeps", _("A report can hold at most {limit} sweeps.", limit=MAX_SAVED))
    return tuple(_saved(calculator, each, f"sweeps.{number}", lang) for number, each in enumerate(raw, 1))


def _saved(calculator: Calculator, raw: Mapping[str, Any], place: str, lang: str) -> Sweep:
    try:
        sweep = Sweep.parse(calculator, raw, lang)
    except Refusal as refusal:
        raise Refusal(*(Problem(f"{place}.{field}", message) for field, message in refusal.problems)) from None
    if sweep.size > MAX_SAVED_VARIANTS or len(sweep.names) > MAX_SAVED_VALUES:
        message = _(
            "A sweep in a report can have at most {variants} variants and {values} values.",
            variants=MAX_SAVED_VARIANTS,
            values=MAX_SAVED_VALUES,
        )
        raise Refusal.of(place, message)
    return sweep
