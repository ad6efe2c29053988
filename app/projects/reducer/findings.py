"""Checks that need several parts, written on the sheet of the one that they concern."""

from __future__ import annotations

import copy
from typing import TYPE_CHECKING

from app.engine import Message, Sheet, Source, _
from app.engine.functions import const
from app.engine.tables import tabulated
from app.engine.units import ONE

if TYPE_CHECKING:
    from app.projects.evaluation import Evaluation

LAYOUT = Source(_("from the layout"), citable=False)
_TITLE = _("Agreement with the other parts")


def extended(evaluation: Evaluation, name: str) -> Sheet:
    """The part's sheet with one more table. It is a copy, so that the calculator's own stays as it was computed."""
    outcome = evaluation.outcomes[name]
    assert outcome.sheet is not None
    if not outcome.sheet.tables or outcome.sheet.tables[-1].title != _TITLE:
        sheet = outcome.sheet = copy.copy(outcome.sheet)
        for held in ("tables", "steps", "checks", "warnings", "values", "quantities"):
            setattr(sheet, held, copy.copy(getattr(sheet, held)))
        sheet.table(_TITLE)
    return outcome.sheet


def report_faults(evaluation: Evaluation, name: str, faults: list[Message]) -> None:
    """A failed check for whatever has no number to compare."""
    if faults:
        sheet = extended(evaluation, name)
        count = sheet.step("misfits", _("Faults of assembly"), ONE, tabulated(len(faults), LAYOUT), symbol="N")
        sheet.check("assembly", _("Fit of the parts"), count <= const(0), faults[0], strength=False)
