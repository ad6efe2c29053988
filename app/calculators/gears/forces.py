"""Torques, speeds and forces of a mesh."""

from collections.abc import Mapping
from dataclasses import dataclass

from app.calculators.gears.geometry import Mesh
from app.calculators.gears.inputs import PINION, WHEEL, PairInputs
from app.calculators.gears.practice import check_rim_speed
from app.calculators.rotation import power_of, rim_speed, torque_of
from app.engine import Message, Quantity, Refusal, Sheet, _
from app.engine.functions import tan
from app.engine.units import KW, M_PER_S, NM, RPM, N


@dataclass(frozen=True, slots=True, eq=False)
class Forces:
    """`n` holds the pinion's speed, then the wheel's."""

    T1: Quantity
    n: tuple[Quantity, Quantity]
    v: Quantity
    F_t: Quantity


def forces(sheet: Sheet, inputs: PairInputs, mesh: Mesh, *, at_reference: bool = False) -> Forces:
    """`F_t` and `v` are taken on the working pitch circle or, as ISO 6336 and GOST 21354-87 do, on the reference one.

    The radial and axial forces are those on the shafts either way.
    """
    T1, n1, pinion = _torque(sheet, inputs), inputs.n1, mesh.pinion
    sheet.step("T2", _("Torque"), NM, T1 * mesh.u, of=WHEEL)
    n2, v = speeds(sheet, n1, mesh.u, pinion.d if at_reference else pinion.d_w)
    F_t = tangential_force(sheet, T1, pinion.d if at_reference else pinion.d_w)
    side_forces(sheet, mesh, F_t, at_reference=at_reference)
    return Forces(T1, (n1, n2), v, F_t)


def speeds(sheet: Sheet, n1: Quantity, u: Quantity, diameter: Quantity) -> tuple[Quantity, Quantity]:
    """The wheel's speed, and the speed of a circle of the pinion."""
    n2 = sheet.step("n2", _("Rotational speed"), RPM, n1 / u, of=WHEEL)
    v = sheet.step("v", _("Pitch line speed"), M_PER_S, rim_speed(diameter, n1))
    check_rim_speed(sheet, v)
    return n2, v


def tangential_force(sheet: Sheet, torque: Quantity, diameter: Quantity) -> Quantity:
    return sheet.step("F_t", _("Tangential force"), N, 2000 * torque / diameter)


def side_forces(sheet: Sheet, mesh: Mesh, F_t: Quantity, *, at_reference: bool = False) -> None:
    radial, axial, pinion = F_t * tan(mesh.alpha_tw), F_t * tan(mesh.beta), mesh.pinion
    sheet.step("F_r", _("Radial force"), N, radial * pinion.d / pinion.d_w if at_reference else radial)
    sheet.step("F_a", _("Axial force"), N, axial if at_reference else axial * pinion.d_w / pinion.d)


def offer_to_shaft(sheet: Sheet, label: Message, row: Mapping[str, object], n: Quantity) -> None:
    """`row` is one of the loads of `shaft`."""
    load = {**row, "x": 0, "reversing": sheet.inputs.read("reversing")}
    life = {"life": sheet.quantities["life"]} if "life" in sheet.quantities else {}
    sheet.offer(label, "shaft", {"loads": [load], "n": n, **life}, appends="loads")


def offer_to_shafts(sheet: Sheet, mesh: Mesh, F_t: Quantity, *, at_reference: bool = False) -> None:
    """Each shaft turns from y towards z, so a wheel and a pinion on one shaft balance. The wheel lies on +y."""
    found = sheet.quantities
    labels = _("Put the forces on the pinion’s shaft"), _("Put the forces on the wheel’s shaft")
    for gear, label in zip(mesh.gears, labels, strict=True):
        driving, diameter = gear is mesh.pinion, gear.d if at_reference else gear.d_w
        row = {
            "kind": "gear", "radius": diameter / 2, "angle": 0 if driving else 180,
            "F_t": -F_t if driving else F_t, "F_r": found["F_r"], "F_a": found["F_a"] if driving else -found["F_a"],
        }  # fmt: skip
        offer_to_shaft(sheet, label, row, found[f"n{gear.side.key}"])


def _torque(sheet: Sheet, inputs: PairInputs) -> Quantity:
    power, given, n1 = inputs.power, inputs.T1.given, inputs.n1
    if power is None:
        if given is None:
            raise Refusal.of("power", _("Give the power or the torque."))
        T1 = sheet.auto(inputs.T1, given)
        sheet.step("power", _("Power on the pinion"), KW, power_of(T1, n1), symbol="P1")
        return T1
    from_power = torque_of(power, n1)
    T1 = sheet.auto(inputs.T1, from_power, of=PINION)
    if given is not None:
        message = _(
            "The power gives {torque} N·m, not the torque that is given. The torque is used.", torque=from_power
        )
        sheet.warn(abs(from_power - T1) > 0.01 * T1, message, field="power")
    return T1
