"""Forces of a bevel mesh, and the same forces as loads of the two shafts."""

from app.calculators.gears.bevel.geometry import Cones
from app.calculators.gears.bevel.inputs import BevelInputs
from app.calculators.gears.forces import offer_to_shaft, tangential_force
from app.calculators.gears.geometry import SIDES
from app.calculators.gears.geometry import STANDARD_PRESSURE_ANGLE as ALPHA
from app.calculators.gears.kinds.duty import screwing, signed, turning
from app.engine import Quantity, Sheet, _
from app.engine.functions import cos, sin, tan
from app.engine.units import N


def forces(sheet: Sheet, inputs: BevelInputs, pair: Cones, T1: Quantity) -> Quantity:
    """Returns F_t. A positive axial force points away from the apex, a positive radial one to the gear's own axis."""
    F_t = tangential_force(sheet, T1, pair.d_m[0])
    _side_forces(sheet, pair, F_t, screwing(inputs) if inputs.circular else 0)
    if inputs.circular and inputs.reversing:
        _side_forces(sheet, pair, F_t, -screwing(inputs), reverse=True)
    if inputs.circular:
        signs = _("A positive axial force points away from the apex, and a positive radial one to the gear's own axis.")
        sheet.state(_("Directions of the forces"), signs)
    if sheet.single:
        _offer_to_shafts(sheet, inputs, pair, F_t)
    return F_t


def _side_forces(sheet: Sheet, pair: Cones, F_t: Quantity, sign: int, *, reverse: bool = False) -> None:
    """`sign` is +1 where the spiral pushes the pinion away from the apex, and 0 for straight teeth."""
    beta, delta1 = pair.beta, pair.delta[0]
    if sign:
        axial, radial = tan(ALPHA) * sin(delta1) / cos(beta), tan(ALPHA) * cos(delta1) / cos(beta)
        along, across = tan(beta) * cos(delta1), tan(beta) * sin(delta1)
        axial, radial = (axial + along, radial - across) if sign > 0 else (axial - along, radial + across)
    else:
        axial, radial = tan(ALPHA) * sin(delta1), tan(ALPHA) * cos(delta1)
    (pinion, wheel), end, prime = SIDES, "_reverse" * reverse, "′" * reverse
    labels = (
        (_("Axial force in reverse"), _("Radial force in reverse"))
        if reverse
        else (_("Axial force"), _("Radial force"))
    )
    F_a1 = pinion.step(sheet, "F_a{}" + end, labels[0], N, F_t * axial, symbol=f"F{prime}_a1")
    F_r1 = pinion.step(sheet, "F_r{}" + end, labels[1], N, F_t * radial, symbol=f"F{prime}_r1")
    F_a2 = wheel.step(sheet, "F_a{}" + end, labels[0], N, F_r1, symbol=f"F{prime}_a2")
    wheel.step(sheet, "F_r{}" + end, labels[1], N, F_a1, symbol=f"F{prime}_r2")
    for side, force in ((pinion, F_a1), (wheel, F_a2)) if sign else ():
        if reverse:
            pulled = _(
                "In reverse the {gear} is pulled into the mesh and can jam it. Hold its shaft both ways.", gear=side.of
            )
        else:
            pulled = _(
                "The {gear} is pulled into the mesh and can jam it. Change the hand, or hold its shaft both ways.",
                gear=side.of,
            )
        sheet.warn(force < 0, pulled, field="hand")


def _offer_to_shafts(sheet: Sheet, inputs: BevelInputs, pair: Cones, F_t: Quantity) -> None:
    """Each gear has its apex to the right and meshes on +y. Seen from the apex the two turn opposite ways.

    So the force that holds the pinion back and the one that drives the wheel have one sign.
    """
    found = sheet.quantities
    labels = (
        _("Put the forces on the pinion’s shaft, apex to the right"),
        _("Put the forces on the wheel’s shaft, apex to the right"),
    )
    for number, label, d_m in zip((1, 2), labels, pair.d_m, strict=True):
        row = {
            "kind": "bevel", "radius": d_m / 2, "F_t": signed(turning(inputs), F_t),
            "F_r": found[f"F_r{number}"], "F_a": -found[f"F_a{number}"],
        }  # fmt: skip
        if f"F_a{number}_reverse" in found:
            row |= {"F_r_reverse": found[f"F_r{number}_reverse"], "F_a_reverse": -found[f"F_a{number}_reverse"]}
        offer_to_shaft(sheet, label, row, found[f"n{number}"])
