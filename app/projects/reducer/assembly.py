"""What no single part can check: whether the parts of a reducer, as they are now, go together."""

from __future__ import annotations

import copy
import re
from typing import TYPE_CHECKING

from app.catalog import TYPICAL
from app.engine import Sheet, Source, _
from app.engine.functions import const
from app.engine.tables import tabulated
from app.engine.units import MM, ONE, PERCENT
from app.projects.reducer.arrangement import Misfit, read_shafts
from app.projects.reducer.bodies import WORM, Shaft
from app.projects.reducer.clearances import LEAST_GAP, Gap, gaps

if TYPE_CHECKING:
    from app.projects.evaluation import Evaluation
    from app.projects.project import Part

LAYOUT = Source(_("from the layout"), citable=False)
KINEMATICS = Source(_("from the kinematics"), citable=False)
_TITLE = _("Assembly")
# By the calculator of a transmission: the value that holds its real ratio.
_RATIOS = {"gear-stage": "u", "bevel-stage": "u", "worm-stage": "u", "v-belt": "u_real", "chain": "u_real"}
_RATIO_TOLERANCE, _EFFICIENCY_TOLERANCE = 0.5, 0.01


def check_assembly(evaluation: Evaluation) -> None:
    """Add these checks to the sheets that they concern.

    Any project whose layout can be read is checked for collisions. A designed drive must also stay readable, since
    its collisions would otherwise pass unseen.
    """
    if not evaluation.complete:
        return
    designed = [part for part in evaluation.project.parts if part.origin]
    for part in designed:
        _check_against_kinematics(evaluation, part)
    try:
        shafts = read_shafts(evaluation)
    except Misfit as misfit:
        suspects = [part.name for part in designed if part.calculator.slug == "shaft"]
        if suspects:
            sheet = _extended(evaluation, misfit.part or suspects[0])
            count = sheet.step("misfits", _("Faults of assembly"), ONE, tabulated(1, LAYOUT), symbol="N")
            sheet.check("assembly", _("Fit of the parts"), count <= const(0), misfit.reason, strength=False)
        return
    found = gaps(shafts)
    for index, shaft in enumerate(shafts):
        own = [gap for gap in found if any(body[0] == index for body in gap.bodies)]
        _check_shaft(_extended(evaluation, shaft.part), shaft, own)
    if designed and (worm := shafts[0].gears[0]).kind == WORM:
        _check_span(_extended(evaluation, worm.part), evaluation.sheets[shafts[0].part])


def _extended(evaluation: Evaluation, name: str) -> Sheet:
    """The part's sheet with one more table. It is a copy, so that the calculator's own stays as it was computed."""
    outcome = evaluation.outcomes[name]
    assert outcome.sheet is not None
    if outcome.sheet.tables[-1].title != _TITLE:
        sheet = outcome.sheet = copy.copy(outcome.sheet)
        for held in ("tables", "steps", "checks", "warnings", "values", "quantities"):
            setattr(sheet, held, copy.copy(getattr(sheet, held)))
        sheet.table(_TITLE)
    return outcome.sheet


def _check_shaft(sheet: Sheet, shaft: Shaft, own: list[Gap]) -> None:
    for box in shaft.seals:
        seat = shaft.segment_at(box.x)
        seal = _("Seal 1.1-{d}×{D}-1 GOST 8752-79", d=float(seat.d if seat else 0), D=box.d)
        sheet.state(_("Seal of the shaft's end"), seal, outcome=True)
    sizes = [gap.size for gap in own if gap.too_small or not gap.close]
    if sizes:
        gap = sheet.step("gap", _("Least gap to other parts"), MM, tabulated(min(sizes), LAYOUT), symbol="Delta")
        advice = _("Parts collide. The gears, the bearings or the shafts need to stand further apart.")
        sheet.check(
            "clearance", _("Clearance of the parts"), gap >= tabulated(LEAST_GAP, TYPICAL), advice, strength=False
        )
    spare = [seat.length - key.length for key in shaft.keys if (seat := shaft.segment_at(key.x))]
    if spare and min(spare) < 0:
        room = sheet.step(
            "key_room", _("Length of a step less its key"), MM, tabulated(min(spare), LAYOUT), symbol="Δl"
        )
        advice = _("A key is longer than the step that it lies in.")
        sheet.check("keys", _("Room for the keys"), room >= const(0), advice, strength=False)


def _check_span(worm: Sheet, shaft: Sheet) -> None:
    real = abs(shaft["supports.2"] - shaft["supports.1"])
    if real > worm["span"]:
        span = worm.step("span_real", _("Span of the worm's shaft"), MM, tabulated(real, LAYOUT), symbol="l_AB")
        advice = _("The worm's deflection needs to be checked with the span of its shaft.")
        worm.check("span", _("Agreement with the shaft"), span <= worm.quantities["span"], advice, strength=False)


def _check_against_kinematics(evaluation: Evaluation, part: Part) -> None:
    """A transmission takes its load from the kinematics, which must therefore know its ratio and its losses."""
    speed, ratio = part.links.get("n1"), _RATIOS.get(part.calculator.slug)
    if not ratio or not speed or not re.fullmatch(r"n_\d+", speed.value):
        return
    sheet, drive, k = evaluation.sheets[part.name], evaluation.sheets[speed.part], speed.value[2:]
    if f"u_{k}" not in drive.values or ratio not in sheet.values:
        return
    if abs(off := 100 * (sheet[ratio] / drive[f"u_{k}"] - 1)) > _RATIO_TOLERANCE:
        sheet = _extended(evaluation, part.name)
        error = sheet.step(
            "u_error", _("Deviation of the gear ratio"), PERCENT, tabulated(off, KINEMATICS), symbol="δu"
        )
        advice = _("The kinematics need the same teeth or pulleys as this transmission.")
        within = abs(error) <= const(_RATIO_TOLERANCE)
        sheet.check("kinematics", _("Agreement with the kinematics"), within, advice, strength=False)
    if sheet.calculator == WORM and sheet["eta"] < (taken := drive[f"eta_{k}"]) - _EFFICIENCY_TOLERANCE:
        sheet = _extended(evaluation, part.name)
        eta = sheet.step("eta_taken", _("Efficiency of the stage"), ONE, tabulated(taken, KINEMATICS), symbol="eta_0k")
        advice = _("The kinematics need the efficiency that this worm pair really has.")
        sheet.check("losses", _("Agreement of the efficiency"), sheet.quantities["eta"] >= eta, advice, strength=False)
