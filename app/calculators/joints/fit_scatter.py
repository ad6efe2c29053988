"""The probability of clearance, when sizes scatter normally: over their tolerance, or as a measured batch does."""

import numpy as np

from app.calculators.joints.toleranced import LIMIT_MM, Limits, mates_of
from app.engine import Condition, Quantity, Sheet, _, in_row
from app.engine.expression import Value
from app.engine.functions import maximum, normal_cdf, sqrt
from app.engine.units import ONE, PERCENT, UM, UM_DEVIATION

SMALL_BATCH = 25
# A part made exactly to a limit is good, whatever the last bit of its size in binary; µm.
_SLACK = 1e-6


def write(sheet: Sheet, size: Quantity, hole: Limits, shaft: Limits) -> None:
    sheet.table(_("Probability of clearance and of interference"))
    E_m, sigma_D = _scatter(sheet, size, hole, "hole")
    e_m, sigma_d = _scatter(sheet, size, shaft, "shaft")
    mean = sheet.step("clearance_mean", _("Mean clearance"), UM, E_m - e_m, symbol="S_m")
    sigma = sheet.step(
        "sigma_fit", _("Standard deviation of the clearance"), UM, sqrt(sigma_D**2 + sigma_d**2), symbol="sigma_S"
    )
    z = sheet.step("z", _("Mean clearance in standard deviations"), ONE, mean / sigma)
    sheet.step("p_clearance", _("Probability of clearance"), PERCENT, 100 * normal_cdf(z), symbol="P_S")
    sheet.step("p_interference", _("Probability of interference"), PERCENT, 100 * normal_cdf(-z), symbol="P_N")
    sheet.step("probable_max", _("Probable greatest clearance"), UM, mean + 3 * sigma, symbol="S′_max")
    sheet.step("probable_min", _("Probable least clearance"), UM, mean - 3 * sigma, symbol="S′_min")


def write_batch(sheet: Sheet, size: Quantity, limits: Limits, part: str) -> None:
    """For a part that has no mate: how its measured batch lies in the tolerance."""
    if sheet.inputs.read(f"{part}_sizes"):
        sheet.table(_("Measured batches"))
        _scatter(sheet, size, limits, part)


def _scatter(sheet: Sheet, size: Quantity, limits: Limits, part: str) -> tuple[Quantity, Quantity]:
    """The mean deviation of a part's size and its standard deviation."""
    mates = mates_of(sheet)
    letter, of, e = ("D", mates.of_hole, "E") if part == "hole" else ("d", mates.of_shaft, "e")
    field = f"{part}_sizes"
    measured: list[Quantity] = sheet.inputs.read(field)
    if measured:
        deviations = _measured_deviations(sheet, field, measured, size, limits)
        n = sheet.step(f"count_{part}", _("Parts measured"), ONE, len(measured), symbol=f"n_{letter}", of=of)
        sizes = Quantity("sizes", f"Σ{letter}_i", LIMIT_MM, sum(each.value for each in measured))
        mean_size = sheet.step(f"mean_size_{part}", _("Mean size"), LIMIT_MM, sizes / n, symbol=f"{letter}_m", of=of)
        squares = Quantity("squares", f"Σ({e} − {e}m)²", ONE, len(measured) * deviations.var(axis=-1))
        centre, spread = 1000 * (mean_size - size), sqrt(squares / (n - 1))
    else:
        centre, spread = (limits.upper + limits.lower) / 2, limits.tolerance / 6
    mean = sheet.step(f"mean_{part}", _("Mean deviation {part}", part=of), UM_DEVIATION, centre, symbol=f"{e}_m")
    sigma = sheet.step(f"sigma_{part}", _("Standard deviation {part}", part=of), UM, spread, symbol=f"sigma_{letter}")
    if measured:
        tails = normal_cdf((limits.lower - mean) / sigma) + normal_cdf((mean - limits.upper) / sigma)
        label = _("Expected share outside the tolerance {part}", part=of)
        sheet.step(f"outside_{part}", label, PERCENT, 100 * tails, symbol=f"Q_{letter}")
        count = (_beyond(deviations, limits) > _SLACK).sum(axis=-1)
        rejects = Quantity("rejects", _("n_reject"), ONE, np.asarray(count, dtype=float)[()])
        label = _("Measured share outside the tolerance {part}", part=of)
        sheet.step(f"rejected_{part}", label, PERCENT, 100 * rejects / n, symbol=f"q_{letter}")
    return mean, sigma


def _measured_deviations(sheet: Sheet, field: str, measured: list[Quantity], size: Quantity, limits: Limits) -> Value:
    """In micrometres, with the parts along the last axis."""
    deviations = 1000 * np.stack(np.broadcast_arrays(*(each.value - size.value for each in measured)), axis=-1)
    stray = _beyond(deviations, limits) > np.asarray(maximum(1000, 3 * limits.tolerance).value)[..., None]
    for index in np.flatnonzero(stray.reshape(-1, len(measured)).any(axis=0)):
        message = _("This is far from the nominal {size} mm. Enter whole sizes in mm, not deviations.", size=size)
        sheet.refuse(measured[index].name, Condition(stray[..., index]), in_row(int(index) + 1, message))
    message = _("At least two different sizes are needed to estimate the scatter.")
    sheet.refuse(field, Condition(np.ptp(deviations, axis=-1) < _SLACK), message)
    message = _("With fewer than {count} parts measured, the probabilities are rough.", count=SMALL_BATCH)
    sheet.warn(len(measured) < SMALL_BATCH, message, field=field)
    return deviations


def _beyond(deviations: Value, limits: Limits) -> Value:
    """How far each part is outside the tolerance zone; negative inside it."""
    upper, lower = (np.asarray(limit.value)[..., None] for limit in (limits.upper, limits.lower))
    return np.maximum(deviations - upper, lower - deviations)
