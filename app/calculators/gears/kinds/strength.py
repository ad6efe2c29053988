"""Rows of the 1975 rating that bevel and planetary stages write alike. The formulas are those of `gear-stage`."""

from collections.abc import Sequence
from typing import NamedTuple

from app.calculators.gears import rating, steels
from app.calculators.gears.geometry import Side
from app.calculators.gears.steels import Steel
from app.catalog import gears
from app.engine import Condition, Expr, Quantity, Sheet, Trend, _
from app.engine.functions import minimum, sqrt
from app.engine.owners import owned
from app.engine.units import MPA, N_PER_MM, ONE

EDITION = "1975"
REVERSING = Trend("reversing", order=(False, True))
DYNAMIC_LOAD = _("Dynamic load per unit width")
# The 1975 edition states δ ten times smaller and g0 ten times larger than the tables do.
_SCALE = 10
_FASTEST = 25
_USUAL_CONTACT_RATIO = 1.1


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


def check_continuity(sheet: Sheet, eps_alpha: Quantity, tag: str = "") -> None:
    """As in `gear-stage`, the check appears only when in doubt."""
    doubtful = eps_alpha < _USUAL_CONTACT_RATIO
    sheet.warn(doubtful, _("The transverse contact ratio is only {eps}; keep it above 1.1.", eps=eps_alpha))
    with sheet.when(doubtful):
        advice = _("More teeth are needed, with shifts that avoid undercut.")
        sheet.check(f"contact_ratio{tag}", _("Continuity of the mesh"), eps_alpha >= 1, advice, strength=False)


def peak_contact(
    sheet: Sheet, sigma_H: Quantity, peak: Expr, limits: Sequence[Quantity], mesh: Side | None = None
) -> None:
    """`peak` is the peak load over the rated one. `mesh` names one of several."""
    end, mark, of = (mesh.suffix, mesh.mark, mesh.of) if mesh else ("", "", None)
    label = _("Peak contact stress")
    stress = sheet.step(f"sigma_H_max{end}", label, MPA, sigma_H * sqrt(peak), symbol=f"sigma_H_max{mark}", of=of)
    label = _("Allowed peak contact stress of the pair")
    allowed = sheet.step(f"sigma_HP_max{end}", label, MPA, minimum(*limits), symbol=f"sigma_HP_max{mark}", of=of)
    advice = _("Limit the peak torque, enlarge the gears, or take a stronger steel.")
    sheet.check(f"peak_contact{end}", owned(_("Peak contact"), of), stress <= allowed, advice)


def warn_of_speed(sheet: Sheet, beta: Quantity, v: Quantity) -> None:
    rating.warn_of_practice(sheet, beta, beta > 0, v)
    too_fast = _("The standard covers speeds up to {limit} m/s.", limit=_FASTEST)
    sheet.warn(v > _FASTEST, too_fast, field="n1")
