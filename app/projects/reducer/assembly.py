"""What no single part can check: whether the parts of a reducer, as they are now, go together."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

from app.catalog import TYPICAL
from app.engine import Message, Sheet, _
from app.engine.tables import tabulated
from app.engine.units import MM
from app.projects.reducer import agreement
from app.projects.reducer.arrangement import Misfit, read_shafts
from app.projects.reducer.bodies import SPUR, TOLERANCE, Box, Shaft, nut_bore
from app.projects.reducer.casing import Walls, housing_around, opening_for
from app.projects.reducer.clearances import LEAST_GAP, Gap, gaps
from app.projects.reducer.findings import LAYOUT, extended, report_faults

if TYPE_CHECKING:
    from app.projects.evaluation import Evaluation

_RIM_OVER_BORE = 1.35  # The roots of a keyed gear, so that metal is left over the keyway.


def check_assembly(evaluation: Evaluation) -> None:
    """Add these checks to the sheets that they concern.

    Any project whose layout can be read is checked for collisions. A designed drive must also stay readable, since
    its collisions would otherwise pass unseen, and its parts must go on agreeing with each other.
    """
    if not evaluation.complete:
        return
    designed = [part for part in evaluation.project.parts if part.origin]
    for part in designed:
        agreement.check_kinematics(evaluation, part)
    suspects = [part.name for part in designed if part.calculator.slug == "shaft"]
    try:
        shafts = read_shafts(evaluation)
    except Misfit as misfit:
        if suspects:
            report_faults(evaluation, misfit.part or suspects[0], [misfit.reason])
        return
    found = gaps(shafts)
    for index, shaft in enumerate(shafts):
        _check_gaps(evaluation, shaft, [gap for gap in found if any(body[0] == index for body in gap.bodies)])
        if suspects:
            _name_seals(evaluation, shaft)
            _name_cup(evaluation, shaft)
            report_faults(evaluation, shaft.part, [*_misfits(shaft), *_misfits_of_ends(evaluation, shaft)])
            agreement.check_shaft(evaluation, shaft)
    for name, sheet in evaluation.sheets.items():
        if suspects and sheet.calculator == "housing":
            report_faults(evaluation, name, list(_misfits_of_housing(sheet, shafts)))


def _check_gaps(evaluation: Evaluation, shaft: Shaft, own: list[Gap]) -> None:
    if sizes := [gap.size for gap in own if gap.too_small or not gap.close]:
        sheet = extended(evaluation, shaft.part)
        tenths = math.floor(10 * min(sizes) + 1e-9)  # Rounding down never hides a collision.
        gap = sheet.step("gap", _("Least gap to other parts"), MM, tabulated(tenths / 10, LAYOUT), symbol="Delta")
        advice = _("Parts collide. The gears, the bearings or the shafts need to stand further apart.")
        least = tabulated(LEAST_GAP, TYPICAL)
        sheet.check("clearance", _("Clearance of the parts"), gap >= least, advice, strength=False, fitted=True)


def _name_seals(evaluation: Evaluation, shaft: Shaft) -> None:
    for box in shaft.seals:
        seat = shaft.segment_at(box.x)
        seal = _("Seal 1.1-{d}×{D}-1 GOST 8752-79", d=float(seat.d if seat else 0), D=box.d)
        extended(evaluation, shaft.part).state(_("Seal of the shaft end"), seal)


def _name_cup(evaluation: Evaluation, shaft: Shaft) -> None:
    worm, bore = shaft.gears[0], min(each.box for each in shaft.supports).d
    if worm.is_worm and (opening := opening_for(bore, worm.rim.d)) > bore:
        cup = _("{D} mm across, so that the worm passes through its bore in the housing", D=opening)
        extended(evaluation, shaft.part).state(_("Bearing cup at the input end"), cup)


def _misfits(shaft: Shaft) -> Iterator[Message]:
    if any((seat := shaft.segment_at(key.x)) and key.length > seat.length for key in shaft.keys):
        yield _("A key is longer than the step that it lies in.")
    keyed = [gear for gear in shaft.gears if not gear.cut_on_shaft]
    if any(gear.root < _RIM_OVER_BORE * gear.seat.d for gear in keyed):
        yield _("A gear's bore leaves too little metal under its teeth.")
    bored = [gear.seat for gear in keyed] + [each.box._replace(d=each.bearing.d) for each in shaft.supports]
    if not all(_slides_on(shaft, box) for box in bored):
        yield _("A gear or a bearing cannot be slid on: the shaft is thicker on both sides of it.")
    threads = (box for box, role in zip(shaft.segments, shaft.roles, strict=True) if role == "thread")
    if not all(_slides_on(shaft, box._replace(d=nut_bore(box.d))) for box in threads):
        yield _("The nut cannot be put on: a step before its thread is thicker than its bore.")
    if any(not _within(shaft, each.box) for each in shaft.supports):
        yield _("A bearing does not stand on its seat.")
    if shaft.roles.count("end") > len(shaft.seals):
        yield _("No standard seal fits the step behind the shaft's end.")
    if any(gear.kind == SPUR and gear.stage["beta"] > 0 and not gear.hand for gear in shaft.gears):
        yield _("The teeth are helical, and their axial force is missing from the shaft's loads.")
    worm = shaft.gears[0]
    if worm.is_worm and worm.rim.length < worm.stage["b1_min"]:
        yield _("The worm's thread is shorter than its mesh.")


def _slides_on(shaft: Shaft, bore: Box) -> bool:
    steps = [*shaft.segments, *(gear.rim for gear in shaft.gears if gear.cut_on_shaft)]
    barring = [step.x > bore.x for step in steps if step.d > bore.d + TOLERANCE and step.x != bore.x]
    return all(barring) or not any(barring)


def _within(shaft: Shaft, box: Box) -> bool:
    seat = shaft.segment_at(box.x)
    return seat is not None and seat.left - 1 <= box.left and box.right <= seat.right + 1


def _misfits_of_ends(evaluation: Evaluation, shaft: Shaft) -> Iterator[Message]:
    part, rows = evaluation.outcomes[shaft.part].part, evaluation.sheets[shaft.part].inputs.plain["loads"]
    for end in (each for each, role in zip(shaft.segments, shaft.roles, strict=True) if role == "end"):
        outwards = 1 if end.x > shaft.gears[0].x else -1
        arms = {number: (row["x"] - end.x) * outwards + end.length / 2 for number, row in enumerate(rows, 1)}
        number = max(arms, key=arms.__getitem__)
        source = part.links.get(f"loads.{number}.F")
        carried = evaluation.sheets[source.part] if source else None
        width = carried.values.get("width", 0) if carried else 0
        if arms[number] < max(end.length, width) / 2 - 1:
            yield _("The load on the shaft's end must act at the middle of that end and of its wheel, or further out.")
        if carried and carried.calculator == "coupling" and end.d not in (carried["d1"], carried["d2"]):
            yield _("The coupling is not bored for this end.")


def _misfits_of_housing(sheet: Sheet, shafts: list[Shaft]) -> Iterator[Message]:
    width, length, _height = housing_around(shafts, Walls.of(sheet)._replace(gap_side=LEAST_GAP)).inner
    if sheet.values.get("length", math.inf) < length or sheet.values.get("width", math.inf) < width:
        yield _("The gears do not fit into the cavity of the housing.")
