"""The reverse question: which fits keep the clearance within a range."""

from typing import NamedTuple

import numpy as np

from app.calculators.joints.toleranced import Limits, write_deviation, write_tolerance
from app.catalog import fits
from app.catalog.fits import Fit
from app.catalog.tolerances import ISO_286, limit_deviations, range_index
from app.engine import Condition, Inputs, Message, Offer, Quantity, Refusal, Sheet, _
from app.engine.remedies import Change
from app.engine.tables import tabulated

MOST_LISTED = 15
_NO_FIT = _("No standard fit of grades 4 to 12 keeps the clearance within this range. Widen it.")


class Wanted(NamedTuple):
    least: Quantity
    most: Quantity
    system: str


def wanted_range(sheet: Sheet, inputs: Inputs) -> Wanted | None:
    if inputs.read("wanted_min") is None and inputs.read("wanted_max") is None:
        return None
    least, most = inputs.need("wanted_min"), inputs.need("wanted_max")
    sheet.refuse("wanted_max", most <= least, _("The greatest clearance must be above the least."))
    return Wanted(least, most, inputs.read("system"))


def kind_of_fit(least: float, most: float) -> Message:
    return _("clearance fit") if least >= 0 else _("interference fit") if most <= 0 else _("transition fit")


def best_fit(size: Quantity, wanted: Wanted) -> Fit:
    for fit, _where in fits.matching(size, *wanted):
        return fit
    raise Refusal.of("wanted_max", _NO_FIT)


def write_best_limits(sheet: Sheet, size: Quantity, wanted: Wanted) -> tuple[Limits, Limits]:
    """The limits of the best fit of each variant, when the variants need not share their classes."""
    row = range_index(size)
    found = [np.asarray(np.nan)] * 4
    for fit, where in fits.matching(size, *wanted):
        deviations = (*limit_deviations(fit.hole), *limit_deviations(fit.shaft))
        found = [np.where(where & np.isnan(old), new[row], old) for old, new in zip(found, deviations, strict=True)]
    sheet.refuse("wanted_max", Condition(np.isnan(found[0])), _NO_FIT)

    def write(upper: np.ndarray, lower: np.ndarray, hole: bool) -> Limits:
        return Limits(
            write_tolerance(sheet, tabulated(upper - lower, ISO_286), hole=hole),
            write_deviation(sheet, tabulated(upper, ISO_286), hole=hole, upper=True),
            write_deviation(sheet, tabulated(lower, ISO_286), hole=hole, upper=False),
        )

    return write(found[0], found[1], True), write(found[2], found[3], False)


def list_fits(sheet: Sheet, size: Quantity, wanted: Wanted) -> None:
    found = [fit for fit, _where in fits.matching(size, *wanted)]
    if not found:
        sheet.warn(True, _NO_FIT, field="wanted_max")
        return
    rows, offers = [], []
    for fit in found[:MOST_LISTED]:
        least, most = (float(each[range_index(size)]) for each in fits.clearances(fit))
        rows.append([str(fit), least, most, kind_of_fit(least, most), _("yes") if fit.common else _("no")])
        taken = {
            name: value for name, value in {**sheet.inputs.plain, **_taking(sheet, fit)}.items() if value is not None
        }
        offers.append(Offer(_("Take this fit"), "fit", taken))
    if not sheet.passed:
        sheet.offer(_("Take {fit}, the best fit for this range", fit=str(found[0])), "fit", offers[0].inputs)
    sheet.listing(
        _("Fits within the allowed range, best first: {shown} of {count}", shown=len(rows), count=len(found)),
        [_("Fit"), _("Least clearance, µm"), _("Greatest clearance, µm"), _("Kind of fit"), _("In common use")],
        rows,
        offers,
        detail=True,
    )


def other_fits(sheet: Sheet) -> list[Change]:
    wanted = wanted_range(sheet, sheet.inputs)
    return [_taking(sheet, fit) for fit, _where in fits.matching(sheet.quantities["size"], *wanted)] if wanted else []


def _taking(sheet: Sheet, fit: Fit) -> Change:
    """A size that has its own field stays there, since a project may link it."""
    if "size" in sheet.inputs.plain:
        return {"hole": str(fit.hole), "shaft": str(fit.shaft), "designation": None}
    return {"designation": f"Ø{np.format_float_positional(sheet['size'], trim='-')} {fit}", "hole": None, "shaft": None}
