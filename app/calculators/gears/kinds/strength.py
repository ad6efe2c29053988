"""Rows of the 1975 rating that bevel and planetary stages write alike. The formulas are those of `gear-stage`."""

from typing import NamedTuple

from app.calculators.gears import rating, steels
from app.calculators.gears.steels import Steel
from app.catalog import gears
from app.engine import Condition, Expr, Quantity, Sheet, _
from app.engine.units import N_PER_MM, ONE

EDITION = "1975"
DYNAMIC_LOAD = _("Dynamic load per unit width")
# The 1975 edition states δ ten times smaller and g0 ten times larger than the tables do.
_SCALE = 10
_FASTEST = 25


class PitchErrors(NamedTuple):
    g0: Quantity
    w_max: Quantity


def pitch_errors(sheet: Sheet, grade: Quantity, m_n: Quantity) -> PitchErrors:
    g0 = sheet.step("g0", _("Pitch error factor"), ONE, gears.by_grade_and_module("g0", grade, m_n, _SCALE))
    w_max = sheet.step("w_max", _("Largest dynamic load"), N_PER_MM, gears.by_grade_and_module("w_max", grade, m_n))
    return PitchErrors(g0, w_max)


def dynamic_load(stress: str, helical: Condition, soft: Condition, errors: PitchErrors, v: Expr, length: Expr) -> Expr:
    """w_Hv or w_Fv, as `stress` is H or F."""
    delta = rating.tooth_kind_factor(stress, helical, soft, _SCALE)
    return rating.unit_dynamic_load(delta, errors.g0, v, length, errors.w_max)


def contact_life(sheet: Sheet, steel: Steel, cycles: Expr) -> Expr:
    """K_HL as a formula. The base number of cycles is written once, however often this is asked for."""
    base = sheet.quantities.get(f"N_H0{steel.side.key}") if f"N_H0{steel.side.key}" in sheet.steps else None
    return steels.short_life_factor(steel, steels.base_cycles(sheet, steel) if base is None else base, cycles)


def warn_of_speed(sheet: Sheet, beta: Quantity, v: Quantity) -> None:
    rating.warn_of_practice(sheet, beta, beta > 0, v)
    too_fast = _("The standard covers speeds up to {limit} m/s.", limit=_FASTEST)
    sheet.warn(v > _FASTEST, too_fast, field="n1")
