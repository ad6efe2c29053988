"""The choice of a belt's section and of the small pulley."""

import numpy as np

from app.calculators.rotation import rim_speed
from app.calculators.transmissions.v_belt_inputs import BeltInputs
from app.calculators.transmissions.v_belt_rating import lay_out, rate
from app.catalog import belts
from app.engine import Expr, Sheet
from app.engine.expression import Value
from app.engine.trials import best, candidates

HANDY_COUNT = 4
HANDY_SPEED = 25  # m/s.
Z_MOST_POWER = 2  # kW.
# A drive ranks by the worst that holds of it, then by the belts that it needs. One that suits has the rank 0.
_CROWDED, _NO_SUCH_LENGTH, _FAILS, _REFUSED, _NOT_TRIED = 1.0, 1e3, 2e3, 4e3, np.inf


def choose_drive(
    sheet: Sheet, belt: BeltInputs, power: Expr, P_design: Expr, T1: Expr, C_p: Expr
) -> tuple[Value, Value]:
    """The smallest section and pulley that pass with few belts; failing that, those that need the fewest."""
    section: Value = 0
    d1: Value = np.nan
    least: Value = _NOT_TRIED
    for place, admitted in enumerate(_admitted(belt, P_design.value, T1.value * C_p.value)):
        if not np.any(admitted & (least > 0)):
            continue
        diameters, tried = _pulleys(belt, place, T1)
        rank = np.where(tried & admitted, _rank(sheet.trial(), belt, place, diameters, power, P_design), _NOT_TRIED)
        lowest = rank.min(axis=0).squeeze()
        found = diameters.value[best(rank), 0] if belt.d1.given is None else np.nan
        section, d1 = np.where(lowest < least, place, section)[()], np.where(lowest < least, found, d1)[()]
        least = np.minimum(lowest, least)
    return section, d1


def _admitted(belt: BeltInputs, P_design: Value, T_design: Value) -> list[Value]:
    """For each section, whether it is a candidate. These limits restate the standard's chart."""
    places = range(len(belts.SECTIONS))
    if belt.section != "auto":
        return [np.bool_(name == belt.section) for name in belts.SECTIONS]
    d1 = np.inf if belt.d1.given is None else belt.d1.given.value
    possible = [
        (belt.n1.value <= belts.of_section(place, "n_max_rpm")) & (belts.of_section(place, "d_min_mm") <= d1)
        for place in places
    ]
    strong = [~(T_design > belts.of_section(place, "T_max_Nm")) for place in places]
    strong[0] = strong[0] & (P_design <= Z_MOST_POWER)
    # Larger sections are slower and need larger pulleys, so the possible ones come first. The last is always tried.
    largest = np.maximum(sum(each.astype(int) for each in possible) - 1, 0)
    return [(possible[place] & strong[place]) | (largest == place) for place in places]


def _pulleys(belt: BeltInputs, section: int, T1: Expr) -> tuple[Expr, Value]:
    """A column of diameters, and which of them each variant tries. The section's least one is the last resort."""
    if belt.d1.given is not None:
        return belt.d1.given, np.ones((1, 1), dtype=bool)
    d_min, d_last = belts.of_section(section, "d_min_mm"), belts.of_section(section, "d_last_mm")
    series = belts.PREFERRED_DIAMETERS
    diameters = candidates(series[(series >= d_min) & (series <= d_last)])
    d = diameters.value
    usual = (d > d_min) & (d >= 30 * np.cbrt(T1.value)) & (rim_speed(diameters, belt.n1).value <= HANDY_SPEED)
    return diameters, usual | ((d == d_min) & ~usual.any(axis=0))


def _rank(trial: Sheet, belt: BeltInputs, section: int, d1: Expr, power: Expr, P_design: Expr) -> Value:
    layout = lay_out(trial, belt, section, d1)
    rate(trial, belt, layout, power, P_design)
    made, z_required = belts.makes_length(section, layout.L), trial.values["z_required"]
    suits = trial.passed & made & ((trial.values["z"] <= HANDY_COUNT) | (belt.z.given is not None))
    flaw = np.where(trial.passed, np.where(made, _CROWDED, _NO_SUCH_LENGTH), _FAILS)
    return np.where(suits, 0, np.where(trial.valid, flaw + np.log1p(z_required), _REFUSED))
