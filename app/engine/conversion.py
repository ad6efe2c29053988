"""From a unit as it was typed to the unit of a field."""

import itertools
import math
import re
from collections.abc import Callable, Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from app.engine import unit_names as names
from app.engine.errors import Unreadable
from app.engine.spelling import fold, latin, tidy
from app.engine.unit_names import Measure
from app.engine.units import HARDNESS, Unit
from app.locale import LANGUAGES, Message, _

_SIGNS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺⋅∙•×*º˚″“”", '0123456789-+·····°°"""')
_HORSEPOWER = re.compile(r"\b([клКЛ])\. ?([сС])\b")
_FACTOR = re.compile(r"""[ .·-]*(/?) ?(\(?) ?([^\W\d_]+|[%‰°'"])\.?(?:\^?\(?(-?\d)(?!\d))?(\)*)""")
_MOST_FACTORS = 4
# The numbers that each scale of hardness has.
SCALES = {"HB": (80, 800), "HBW": (80, 800), "HRC": (0, 72), "HRCЭ": (0, 72), "HRCE": (0, 72)}
_COUNTS = frozenset(map(fold, ("шт", "pcs", "-")))
_PER_TIME, _ROTATION = (names.NUMBER / names.SECOND).powers, (names.RADIAN / names.SECOND).powers
# From the strictest way of matching a name to the loosest.
_SPELLINGS: tuple[Callable[[str], str], ...] = (str, latin, str.casefold, fold)


class Conversion(NamedTuple):
    factor: float = 1.0
    offset: float = 0.0

    def __call__(self, value: float) -> float:
        # 0.1 m must be 100 mm exactly, or it would miss a table's row.
        return value if self == (1, 0) else float(f"{value * self.factor + self.offset:.14g}")


class _Reading(NamedTuple):
    """One way to understand a unit. The less `stretch` it takes, the likelier it is."""

    measure: Measure
    stretch: int = 0
    improbable: bool = False


@lru_cache(maxsize=4096)
def conversion(typed: str, unit: Unit) -> Conversion:
    """How a number in the `typed` unit becomes one in `unit`. Raises Unreadable."""
    text = _normal(typed)
    labels = [_normal(unit.render(lang)) for lang in LANGUAGES]
    if text in labels or (not labels[0] and fold(text) in _COUNTS) or (unit == HARDNESS and fold(text) in SCALES):
        return Conversion()
    if unit.dimension.startswith("temperature") and (scale := _scale(text)) and (own_scale := _scale(labels[0])):
        return Conversion(scale[0] / own_scale[0], (scale[1] - own_scale[1]) / own_scale[0])
    readings, own = list(_readings(text)), _own_measure(labels[0], unit)
    fitting = [each for reading in readings for each in _fitted(reading, own)] if own else []
    if not fitting or own is None:
        if not readings and fold(text) in map(fold, labels):
            return Conversion()
        raise Unreadable(_misfit(typed, unit, known=bool(readings)))
    least = min(reading.stretch for reading in fitting)
    best = [reading for reading in fitting if reading.stretch == least]
    size = best[0].measure.size
    if any(reading.improbable or not math.isclose(reading.measure.size, size) for reading in best):
        question = _("Which unit is “{typed}”? Spell it exactly, or give the value in {unit}.", typed=typed, unit=unit)
        raise Unreadable(question)
    return Conversion(float(f"{size / own.size:.15g}"))


def _misfit(typed: str, unit: Unit, *, known: bool) -> Message:
    if unit == HARDNESS:
        return _("Give the hardness in HB or HRC.")
    if not unit.render("en"):
        return _("This value has no unit, so “{typed}” does not fit.", typed=typed)
    if known:
        return _("“{typed}” measures something else and cannot be converted to {unit}.", typed=typed, unit=unit)
    return _("The unit “{typed}” is not known. Give the value in {unit}.", typed=typed, unit=unit)


def _normal(text: str) -> str:
    text = " ".join(tidy(text).replace("**", "^").replace("''", '"').translate(_SIGNS).split())
    return _HORSEPOWER.sub(r"\1\2", text.replace("℃", "°C")).rstrip(".")


def _scale(text: str) -> tuple[float, float] | None:
    return names.TEMPERATURES.get(fold(text).removeprefix("°"))


def _own_measure(label: str, unit: Unit) -> Measure | None:
    """A field's unit is known by its English label; one such as HRC converts from nothing else."""
    if not label:
        return unit.factor * names.NUMBER if unit.dimension == "number" else None
    return measure_of(label)


def measure_of(label: str) -> Measure | None:
    """What a unit measures, if it is spelt exactly and in one meaning."""
    exact = {reading.measure for reading in _readings(_normal(label)) if not reading.stretch}
    return exact.pop() if len(exact) == 1 else None


def _fitted(reading: _Reading, own: Measure) -> Iterator[_Reading]:
    """The reading in the field's dimension, by the customs of the trade where it is not there already."""
    measure = reading.measure
    if measure.powers == own.powers:
        yield reading
    elif measure.powers == _PER_TIME and own.powers == _ROTATION:
        # min⁻¹ counts turns, but books write s⁻¹ both for turns and for radians.
        per_second = measure.size == 1
        if per_second:
            yield reading._replace(measure=measure * names.RADIAN)
        if not (per_second and own.size == 1):
            yield reading._replace(measure=measure * names.TURN)
    elif measure.powers == _ROTATION and own.powers == _PER_TIME:
        yield reading._replace(measure=measure / names.TURN)


def _readings(text: str) -> Iterator[_Reading]:
    factors = _factors(text)
    for choice in itertools.product(*(_meanings(name) for name, _power in factors)) if factors else ():
        measure = names.NUMBER
        for meaning, (_name, power) in zip(choice, factors, strict=True):
            measure *= meaning.measure**power
        yield _Reading(measure, sum(each.stretch for each in choice), any(each.improbable for each in choice))


def _factors(text: str) -> list[tuple[str, int]]:
    """Each name with its power; nothing if the text is not a product of names. All after a slash divides."""
    text = re.sub(r"^1 ?(?=/)", "", text)
    factors: list[tuple[str, int]] = []
    position, sign = 0, 1
    while position < len(text):
        match = _FACTOR.match(text, position)
        if not match or len(factors) == _MOST_FACTORS:
            return []
        sign = -1 if match[1] else sign
        factors.append((match[3], sign * int(match[4] or 1)))
        position = match.end()
    return factors if text[:1] not in ".·-" and all(power for _name, power in factors) else []


def _meanings(name: str) -> list[_Reading]:
    found: dict[Measure, _Reading] = {}
    # A name that is exact as it stands keeps its alphabet: the Cyrillic Н is a newton and never an hour.
    exact = name in _known()[0]
    for spelling, known in zip(_SPELLINGS, _known(), strict=True):
        if exact and spelling in (latin, fold):
            continue
        for reading in known.get(spelling(name), ()):
            found.setdefault(reading.measure, reading)
    # A kilogram, a tonne or a pound may stand for its weight.
    masses = [each for each in found.values() if each.measure.powers == names.KILOGRAM.powers]
    return [*found.values(), *(_Reading(each.measure * names.WEIGHT, each.stretch + 1) for each in masses)]


@cache
def _known() -> list[dict[str, list[_Reading]]]:
    tables: list[dict[str, list[_Reading]]] = [{} for _spelling in _SPELLINGS]
    for stretch, (spelling, table) in enumerate(zip(_SPELLINGS, tables, strict=True)):
        for entry in names.NAMES + names.IMPROBABLE if spelling in (str, latin) else names.NAMES:
            for name in entry[0].split():
                table.setdefault(spelling(name), []).append(_Reading(entry[1], stretch, entry in names.IMPROBABLE))
    return tables
