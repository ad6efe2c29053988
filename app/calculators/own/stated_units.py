"""The unit in a line's square brackets. One that the reader knows converts values and links; any other is a label."""

import math
from functools import cache, lru_cache

from app.engine import units, verbatim
from app.engine.conversion import SCALES, measure_of
from app.engine.spelling import fold
from app.engine.unit_names import NUMBER, SECOND, Measure
from app.engine.units import Unit
from app.locale import LANGUAGES

_PURE = ("-", "–", "—", "1")
_PER_TIME = (NUMBER / SECOND).powers


@lru_cache(maxsize=1024)
def stated_unit(label: str) -> Unit:
    if not label or label in _PURE:
        return units.ONE
    if label in _by_label():
        return _by_label()[label]
    if fold(label) in SCALES:
        return Unit(verbatim(label), units.HARDNESS.dimension)
    if fold(label) in ("°C", "°F"):
        # A link only multiplies, so it cannot join scales with different zeros.
        return Unit(verbatim(label), f"temperature {fold(label)}")
    measure = measure_of(label)
    if measure is None:
        return Unit(verbatim(label), units.ONE.dimension, digits=5)
    if measure.powers == _PER_TIME:
        turns = math.isclose(measure.size, 1 / 60)
        return Unit(verbatim(label), *(("rotation", units.RPM.factor) if turns else ("rate", measure.size)))
    if measure.powers not in _by_powers():
        return Unit(verbatim(label), str(measure.powers), measure.size)
    kin, size = _by_powers()[measure.powers]
    return Unit(verbatim(label), kin.dimension, float(f"{kin.factor * measure.size / size:.15g}"))


@lru_cache(maxsize=1024)
def stated_measure(label: str) -> Measure | None:
    """None where nothing is stated, or only a label."""
    return NUMBER if label in _PURE else measure_of(label) if label else None


def _built_in() -> list[Unit]:
    return [each for each in vars(units).values() if isinstance(each, Unit) and each.render("en") and not each.signed]


@cache
def _by_label() -> dict[str, Unit]:
    return {unit.render(lang): unit for unit in reversed(_built_in()) for lang in LANGUAGES}


@cache
def _by_powers() -> dict[tuple[int, ...], tuple[Unit, float]]:
    measured = [(unit, measure_of(unit.render("en"))) for unit in reversed(_built_in())]
    return {measure.powers: (unit, measure.size) for unit, measure in measured if measure}
