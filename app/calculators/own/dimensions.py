"""Warnings of what cannot be right in a formula whose units are all known. Empirical formulas may ignore them."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from app.calculators.own.stated_units import stated_measure
from app.engine import Message, _
from app.engine.formulas import function_of
from app.engine.grammar import RELATIONS, Term
from app.engine.operations import CONSTANTS, SUMMARIES

_TURN = math.log10(2 * math.pi)
_SAME = 0.005  # As a logarithm: about one per cent, so that 9550 passes for 30000/π.
_PI = math.log10(math.pi)
_KEEPING = ("neg", "abs", "ceil", "floor", "round")
_ROOTS = {"sqrt": 1 / 2, "cbrt": 1 / 3}


class _Size(NamedTuple):
    """A formula's unit, as the logarithm of its `scale` in SI and its `powers`; and the logarithms of its factors."""

    scale: float = 0.0
    powers: tuple[float, ...] = (0, 0, 0, 0)
    factors: tuple[float, ...] = ()
    bare: bool = True  # Numbers alone, which take the unit of whatever they are added to.

    def times(self, other: "_Size") -> "_Size":
        powers = tuple(a + b for a, b in zip(self.powers, other.powers, strict=True))
        return _Size(self.scale + other.scale, powers, self.factors + other.factors, self.bare and other.bare)

    def raised(self, power: float) -> "_Size":
        powers, factors = (tuple(each * power for each in listed) for listed in (self.powers, self.factors))
        return _Size(self.scale * power, powers, factors, self.bare)


class _Unknown(Exception):
    """Some unit of the formula is not stated, or is only a label."""


class _Doubt(Exception):
    pass


def unit_warning(term: Term, unit: str, units: Mapping[str, str]) -> Message | None:
    """`unit` is the one stated for the result, and `units` are those of the names above."""
    try:
        size = _size(term, units)
        if not size.bare:
            _require_result(size, unit)
    except _Unknown:
        return None
    except _Doubt as doubt:
        message: Message = doubt.args[0]
        return message
    return None


def _require_result(size: _Size, unit: str) -> None:
    ratio = size.times(_stated(unit).raised(-1))
    if _differs(ratio):
        raise _Doubt(_("The units of this formula do not give {unit}. Check the formula and the unit.", unit=unit))
    if factor := _missing_factor(ratio):
        raise _Doubt(_("To give {unit}, this formula seems to need a factor of {factor}.", unit=unit, factor=factor))


def _stated(unit: str) -> _Size:
    measure = stated_measure(unit)
    if measure is None or not 0 < measure.size < math.inf:
        raise _Unknown
    return _Size(math.log10(measure.size), measure.powers, (), False)


def _size(term: Term, units: Mapping[str, str]) -> _Size:
    if term.kind == "name":
        return _stated(units[term.name]) if term.name in units else _number(float(CONSTANTS[term.name]))
    if term.number is not None:
        return _number(term.number)
    kind, parts = function_of(term) if term.kind == "call" else term.kind, term.parts
    if kind in ("^", "root"):
        base, exponent = _size(parts[0], units), _exponent(parts[1])
        return base.raised(exponent if kind == "^" else 1 / exponent)
    if kind in ("if", "interpolate"):
        return _alike([_size(part, units) for part in parts[1 if kind == "if" else 2 :]])
    sizes = [_size(part, units) for part in parts]
    if kind in ("*", "/"):
        product = sizes[0]
        for size in sizes[1:]:
            product = product.times(size if kind == "*" else size.raised(-1))
        return product
    if kind in ("+", "-", *RELATIONS, *SUMMARIES) and kind != "count":
        size = _alike(sizes)
        return _Size() if kind in RELATIONS else size
    if kind in _ROOTS or kind in _KEEPING:
        return sizes[0].raised(_ROOTS.get(kind, 1))
    if kind == "%":
        return sizes[0].times(_number(0.01))
    if (
        kind in ("sin", "cos", "tan", "cot", "ctg")
        and sizes[0].powers[3] == 1
        and not (sizes[0].scale or sizes[0].factors)
    ):
        raise _Doubt(_("{name} takes degrees, and this angle is in radians.", name=term.name))
    return _stated("°") if kind in ("asin", "acos", "atan") else _Size()


def _number(value: float) -> _Size:
    if 9.8 <= value <= 9.81 or math.isinf(value):
        raise _Unknown  # It may be g, which has a unit.
    return _Size(factors=(math.log10(abs(value)),) if value else ())


def _exponent(term: Term) -> float:
    if term.kind == "neg":
        return -_exponent(term.parts[0])
    if term.kind == "/":
        return _exponent(term.parts[0]) / _exponent(term.parts[1])
    if term.kind != "number" or not term.number or not 0.01 < abs(term.number) < 100:
        raise _Unknown
    return term.number


def _alike(sizes: Sequence[_Size]) -> _Size:
    """Of values that are added or compared."""
    first, *others = [size for size in sizes if not size.bare] or [_Size()]
    for other in others:
        ratio = other.times(first.raised(-1))
        if _differs(ratio):
            raise _Doubt(_("Values of different dimensions are added or compared here. Check their units."))
        if factor := _missing_factor(ratio):
            factor = max(factor, float(f"{1 / factor:.4g}"))
            raise _Doubt(_("Values are added or compared here whose units differ {factor} times.", factor=factor))
    return first


def _differs(ratio: _Size) -> bool:
    """Angles count as pure numbers."""
    return any(abs(power) > 0.02 for power in ratio.powers[:3])


def _missing_factor(ratio: _Size) -> float | None:
    """The factor that the units ask for, unless the formula's own numbers look as if they hold it."""
    present = sum(ratio.factors)
    # A speed of rotation may count radians or turns.
    wanted = (ratio.scale, ratio.scale - _TURN * ratio.powers[3])
    if factor := _missing_minutes(ratio.factors, wanted):
        return factor
    for each in wanted:
        among = any(abs(each - factor) < _SAME for factor in ratio.factors)
        if abs(each) < _SAME or among or abs(present - each) < abs(present) - _SAME or not abs(each) < 100:
            return None
    return float(f"{10 ** min(wanted, key=lambda each: abs(each - present)):.4g}")


def _missing_minutes(factors: Sequence[float], wanted: Sequence[float]) -> float | None:
    """The formula converts its lengths, but leaves minutes or hours as seconds: π·d·n/1000 is m/min, not m/s."""
    if not all(abs(abs(each) - _PI) < _SAME or abs(each - round(each)) < _SAME for each in factors):
        return None
    decimal = sum(round(each) for each in factors if abs(each - round(each)) < _SAME)
    if not decimal or any(abs(each - decimal) < _SAME for each in wanted):
        return None
    slips = (60, 1 / 60, 3600, 1 / 3600)
    found = (slip for slip in slips for each in wanted if abs(each - decimal - math.log10(slip)) < _SAME)
    return next((float(f"{slip:.4g}") for slip in found), None)
