"""A designed drive after edits: whether its parts still agree, and whether a place that it leaves out has grown weak.

While all is well these add only the check of the output speed.
"""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from app.calculators.drives.power_flow import SPEED_TOLERANCE
from app.engine import Sheet, Source, _
from app.engine.functions import const
from app.engine.tables import tabulated
from app.engine.units import HOUR, MM, ONE, PERCENT
from app.projects.reducer.bodies import TOLERANCE, WORM, Gear, Shaft
from app.projects.reducer.findings import LAYOUT, extended
from app.projects.reducer.profiles import Profile, Segment
from app.projects.reducer.sections import deflection_over, overloaded, places
from app.projects.reducer.supports import together

if TYPE_CHECKING:
    from app.projects.evaluation import Evaluation
    from app.projects.project import Part

KINEMATICS = Source(_("from the kinematics"), citable=False)
_LIKE_THE_OTHERS = Source(_("calculated as the other sections are"), citable=False)
_TOGETHER = Source(_("from the lives of both supports"), citable=False)
# By the calculator of a transmission: the value that holds its real ratio.
_RATIOS = {"gear-stage": "u", "bevel-stage": "u", "worm-stage": "u", "v-belt": "u_real", "chain": "u_real"}
_RATIO_TOLERANCE, _EFFICIENCY_TOLERANCE = 0.5, 0.01
_STRENGTH = ("steel", "overload", "n_fatigue_min", "n_yield_min", "torque_cycle")


def check_kinematics(evaluation: Evaluation, part: Part) -> None:
    """A transmission takes its load from the kinematics, which must therefore know its ratio and its losses."""
    sheet = evaluation.sheets[part.name]
    if sheet.calculator == "drive" and "delta_n" in sheet.values:
        within = abs(sheet.quantities["delta_n"]) <= const(SPEED_TOLERANCE)
        advice = _("The stages need other ratios, or the drive another motor.")
        extended(evaluation, part.name).check("speed", _("Output speed"), within, advice, strength=False, fitted=True)
    speed, ratio = part.links.get("n1"), _RATIOS.get(sheet.calculator)
    if not ratio or not speed or not re.fullmatch(r"n_\d+", speed.value):
        return
    drive, k = evaluation.sheets[speed.part], speed.value[2:]
    if f"u_{k}" not in drive.values or ratio not in sheet.values:
        return
    if abs(off := 100 * (sheet[ratio] / drive[f"u_{k}"] - 1)) > _RATIO_TOLERANCE:
        sheet = extended(evaluation, part.name)
        label = _("Deviation from the ratio in the kinematics")
        error = sheet.step("u_astray", label, PERCENT, tabulated(off, KINEMATICS), symbol="δu")
        advice = _("The kinematics need the same teeth or pulleys as this transmission.")
        within = abs(error) <= const(_RATIO_TOLERANCE)
        sheet.check("kinematics", _("Agreement with the kinematics"), within, advice, strength=False)
    if sheet.calculator == WORM and sheet["eta"] < (taken := drive[f"eta_{k}"]) - _EFFICIENCY_TOLERANCE:
        sheet = extended(evaluation, part.name)
        label = _("Efficiency in the kinematics")
        eta = sheet.step("eta_taken", label, ONE, tabulated(taken, KINEMATICS), symbol="eta_k")
        advice = _("The kinematics need the efficiency that this worm pair really has.")
        sheet.check("losses", _("Agreement of the efficiency"), sheet.quantities["eta"] >= eta, advice, strength=False)


def check_shaft(evaluation: Evaluation, shaft: Shaft) -> None:
    sheet = evaluation.sheets[shaft.part]
    _check_other_places(evaluation, shaft, sheet)
    _check_both_supports(evaluation, shaft)
    if shaft.gears[0].is_worm:
        _check_worm(evaluation, shaft.gears[0], sheet)


def _check_worm(evaluation: Evaluation, worm: Gear, shaft: Sheet) -> None:
    """Its own check knows neither the span nor the steps of its shaft."""
    if sag := deflection_over(worm.stage["y_max"], shaft, worm.x):
        sheet = extended(evaluation, worm.part)
        y = sheet.step("y_real", _("Deflection of the worm's stepped shaft"), MM, tabulated(sag, LAYOUT), symbol="w")
        advice = _("The worm's shaft needs thicker steps, or its bearings closer together.")
        within = y <= sheet.quantities["y_max"]
        sheet.check("stepped", _("Stiffness of the worm's shaft"), within, advice, strength=False)
    if (real := abs(shaft["supports.2"] - shaft["supports.1"])) > worm.stage["span"] + TOLERANCE:
        sheet = extended(evaluation, worm.part)
        span = sheet.step("span_real", _("Span of the worm's shaft"), MM, tabulated(real, LAYOUT), symbol="l_AB")
        advice = _("The worm's deflection needs to be checked with the span of its shaft.")
        sheet.check("span", _("Agreement with the shaft"), span <= sheet.quantities["span"], advice, strength=False)


def _check_other_places(evaluation: Evaluation, shaft: Shaft, sheet: Sheet) -> None:
    """Every step, keyway and seat that no part of the project checks."""
    sections = {
        part.links["M"].value: evaluation.sheets[part.name]
        for part in evaluation.project.parts
        if part.calculator.slug == "shaft-section" and "M" in part.links and part.links["M"].part == shaft.part
    }
    positions = enumerate(sheet.inputs.plain.get("sections", ()), 1)
    checked = [(x, sections[f"M_{number}"]["d"]) for number, x in positions if f"M_{number}" in sections]
    profile = _profile(shaft, sheet)
    left = [
        place
        for place in places(profile, shaft.part)
        if not any(abs(place.x - x) < 0.5 and d <= profile.segments[place.segment].d for x, d in checked)
    ]
    given = next(iter(sections.values())).inputs.plain if sections else {}
    if weak := overloaded(sheet, left, {name: given[name] for name in _STRENGTH if name in given}):
        place, used = weak
        sheet = extended(evaluation, shaft.part)
        label = _("Required safety over the real one, at the weakest other place")
        share = sheet.step("k_other", label, ONE, tabulated(used, _LIKE_THE_OTHERS), symbol="k")
        advice = _("The shaft is too weak at {x} mm ({place}).", x=round(place.x, 1), place=place.label)
        sheet.check("other_places", _("Strength of the other sections"), share <= const(1), advice)


def _profile(shaft: Shaft, sheet: Sheet) -> Profile:
    gears = {gear.seat: gear for gear in shaft.gears}
    segments = [
        Segment(role, box.length, box.d, *((1 - gears[box].side, gears[box].x - box.x) if box in gears else ()))
        for box, role in zip(shaft.segments, shaft.roles, strict=True)
    ]
    return Profile(0, segments, 0, (sheet["supports.1"], sheet["supports.2"]))


def _check_both_supports(evaluation: Evaluation, shaft: Shaft) -> None:
    """Where each support is a part of its own."""
    rated = [evaluation.sheets[name] for name in dict.fromkeys(each.part for each in shaft.supports)]
    if len(rated) < 2 or not all(each.passed and "L_h" in each.values for each in rated):
        return
    life, wanted = float(together([each["L_h"] for each in rated])), min(each["life"] for each in rated)
    if life < wanted:
        sheet = extended(evaluation, shaft.supports[-1].part)
        both = sheet.step("L_both", _("Life of both supports"), HOUR, tabulated(life, _TOGETHER), symbol="L_hAB")
        advice = _("Either support may fail first, so the two need stronger bearings.")
        sheet.check("life_both", _("Life of both supports"), both >= sheet.quantities["life"], advice, strength=False)
