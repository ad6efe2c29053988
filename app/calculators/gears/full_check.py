"""The pair on a sizing sheet, put to the full check of `gear-stage` and offered to it."""

from dataclasses import replace
from itertools import compress

import numpy as np

from app.calculators import find
from app.calculators.gears import stage, steels
from app.calculators.gears.iso.from_gost import iso_inputs
from app.engine import Condition, Remedy, Sheet, _
from app.engine.expression import Bare
from app.engine.inputs import Plain
from app.engine.remedies import Change


def as_stage(sheet: Sheet) -> Plain:
    """The inputs of `gear-stage` for the pair on a sizing sheet, with whatever was given about its steels."""
    shared = (*steels.RatingInputs.fields, "n1", "life")
    sizes = ("z1", "z2", "m_n", "beta", "x1", "x2", "a_w", "b1", "b2", "T1")
    given = {name: value for name, value in sheet.inputs.plain.items() if name in shared}
    return given | {name: sheet.values[name] for name in sizes}


def offer_full_checks(sheet: Sheet) -> None:
    """Every number goes as a quantity, so that in a project the check follows the sizing."""
    pair = as_stage(sheet) | {name: sheet[name] for name in ("grade", "Ra", "overload")}

    def following_this(inputs: Plain) -> Plain:
        return {name: sheet.quantities.get(name, value) if name in pair else value for name, value in inputs.items()}

    sheet.offer(_("Check in full by GOST 21354"), "gear-stage", following_this(pair))
    sheet.offer(_("Check by ISO 6336"), "gear-iso", following_this(iso_inputs(pair)))


def full_check(sheet: Sheet) -> Sheet:
    return stage.STRENGTH.compute(as_stage(sheet), single=False)


def warn_if_failed_in_full(sheet: Sheet) -> None:
    """The verdict is the textbook's, so this warning stands before all others and names the worst of what fails."""
    full, earlier = full_check(sheet), len(sheet.warnings)
    sheet.data["passes_only_short"] = sheet.passed & ~full.passed
    utilisations = np.broadcast_arrays(*(check.utilisation for check in full.checks))
    worst, share = np.argmax(utilisations, axis=0), Bare(np.ceil(1000 * np.max(utilisations, axis=0)) / 10)
    for place, check in enumerate(full.checks):
        fails = _(
            "The pair passes this short check, but not the full one by GOST 21354-75: “{check}” is at {share} % of "
            "its limit. Open it as a gear stage before relying on it.",
            check=check.label,
            share=share,
        )
        sheet.warn(Condition(sheet.passed & full.valid & ~check.passed & (worst == place)), fails, field="a_w")
    beyond = _("The full check by GOST 21354-75 cannot rate this pair. Open it as a gear stage to see why.")
    sheet.warn(Condition(sheet.passed & ~full.valid), beyond, field="a_w")
    sheet.warnings[:] = sheet.warnings[earlier:] + sheet.warnings[:earlier]


def holding_in_full(remedy: Remedy) -> Remedy:
    """Without the changes that would pass the short check alone. All of a remedy's set the same numbers."""

    def changes(sheet: Sheet) -> list[Change]:
        listed = list(remedy.changes(sheet))
        if not listed:
            return []
        kept = {name: value for name, value in sheet.inputs.plain.items() if name not in remedy.releases}
        columns = {name: np.array([change[name] for change in listed]) for name in listed[0]}
        tried = find(sheet.calculator).compute(kept | columns, single=False)
        only_short = tried.data.get("passes_only_short", False)  # A sheet of sizes alone has no check.
        return list(compress(listed, ~np.broadcast_to(only_short, len(listed))))

    return replace(remedy, changes=changes)
