"""Friction, efficiency and forces of a worm mesh."""

from collections.abc import Sequence
from typing import NamedTuple

from app.calculators.gears.forces import offer_to_shaft
from app.calculators.gears.geometry import STANDARD_PRESSURE_ANGLE as ALPHA
from app.calculators.gears.inputs import WHEEL
from app.calculators.gears.kinds.duty import derived, screwing, signed, turning
from app.calculators.gears.worm.geometry import WormPair
from app.calculators.gears.worm.inputs import WORM, WormInputs
from app.calculators.gears.worm.rim import Rim
from app.calculators.typed_values import auto_demand
from app.catalog import TYPICAL, worms
from app.engine import Expr, Message, Quantity, Sheet, _
from app.engine.functions import atan, choose, cos, tan
from app.engine.tables import tabulated
from app.engine.units import DEG, ONE, N

_LEAST_FRICTION_AT_REST = 0.08
_LOCKING_SAFETY = 1.25


class WormForces(NamedTuple):
    F_t1: Quantity
    F_t2: Quantity
    F_r: Quantity


def efficiency(sheet: Sheet, inputs: WormInputs, pair: WormPair, rim: Rim) -> Quantity:
    gamma_w = pair.gamma_w

    def listed() -> Expr:
        on_tin = worms.friction(rim.v_s, inputs.hard_worm)
        return rim.each(lambda material: on_tin if material.group == "tin" else tabulated(1.5, TYPICAL) * on_tin)

    if inputs.f.given is None and inputs.rho.given is not None:
        rho = sheet.auto(inputs.rho, 0)
        sheet.auto(inputs.f, tan(rho))
    else:
        rho = derived(sheet, inputs.rho, atan(auto_demand(sheet, inputs.f, listed(), 0.5)))
    sheet.refuse("f", gamma_w + rho >= 90, _("At this friction the worm cannot turn the wheel."))
    eta_mesh = sheet.step(
        "eta_mesh", _("Efficiency of the mesh"), ONE, tan(gamma_w) / tan(gamma_w + rho), symbol=_("eta_m")
    )
    eta = sheet.auto(inputs.eta, lambda: inputs.eta_0 * eta_mesh)
    if eta.given:
        flattering = _("The mesh alone gives only {eta}, so the heating is understated.", eta=eta_mesh)
        sheet.warn(eta > eta_mesh, flattering, field="eta")
    sheet.warn(eta < 0.5, _("More than half of the power turns into heat. More starts waste less."))
    backwards = choose((gamma_w > rho, tan(gamma_w - rho) / tan(gamma_w)), otherwise=0)
    sheet.step("eta_back", _("Efficiency of the mesh with the wheel driving"), ONE, backwards, symbol="eta′")
    _self_locking(sheet, inputs, gamma_w, rho)
    return eta


def forces(sheet: Sheet, inputs: WormInputs, pair: WormPair, T1: Quantity, T2: Quantity) -> WormForces:
    tangential, axial = _("Tangential force"), _("Axial force")
    F_t1 = sheet.step("F_t1", tangential, N, 2000 * T1 / pair.d_w1, of=WORM)
    F_t2 = sheet.step("F_t2", tangential, N, 2000 * T2 / pair.d2, of=WHEEL)
    F_a1, F_a2 = sheet.step("F_a1", axial, N, F_t2, of=WORM), sheet.step("F_a2", axial, N, F_t1, of=WHEEL)
    # An involute worm has its 20° in the normal section, so the axial one is steeper.
    parting = F_t2 * tan(ALPHA)
    F_r = sheet.step("F_r", _("Radial force"), N, parting / cos(pair.gamma_w) if inputs.worm_type == "ZI" else parting)

    _offer_to_shafts(sheet, inputs, pair, (F_t1, F_t2), (F_a1, F_a2), F_r)
    return WormForces(F_t1, F_t2, F_r)


def _offer_to_shafts(
    sheet: Sheet, inputs: WormInputs, pair: WormPair, F_t: Sequence[Quantity], F_a: Sequence[Quantity], F_r: Quantity
) -> None:
    """The worm is driven from the left and meshes on +y. The wheel's x is the worm's −z, and it meshes on its +y."""

    def offer(label: Message, number: int, diameter: Quantity, around: int, along: int) -> None:
        loads = {"F_t": signed(around, F_t[number - 1]), "F_r": F_r, "F_a": signed(along, F_a[number - 1])}
        offer_to_shaft(sheet, label, {"kind": "worm", "radius": diameter / 2, **loads}, sheet.quantities[f"n{number}"])

    turn, screw = turning(inputs), screwing(inputs)
    offer(_("Put the forces on the worm’s shaft, driven from the left"), 1, pair.d_w1, -turn, screw)
    offer(_("Put the forces on the wheel’s shaft"), 2, pair.d2, screw, -turn)


def _self_locking(sheet: Sheet, inputs: WormInputs, gamma_w: Quantity, rho: Quantity) -> None:
    at_rest = atan(tabulated(_LEAST_FRICTION_AT_REST, TYPICAL))
    rho_0 = sheet.step("rho_0", _("Least friction angle at rest"), DEG, at_rest)
    holds, stalls = gamma_w <= rho_0 / _LOCKING_SAFETY, gamma_w <= rho
    if sheet.single:
        words = {
            (True, True): _("the pair locks, both at rest and while running"),
            (True, False): _("the pair locks at rest, but not while running"),
            (False, True): _("the pair locks while running at this friction, but with no margin at rest"),
            (False, False): _("the pair does not lock"),
        }
        sheet.state(_("Self-locking"), words[bool(holds.value), bool(stalls.value)])
    sheet.warn(holds | stalls, _("Vibration can release a self-locking pair, so a hoist still needs a brake."))
    if inputs.self_locking:
        advice = _("One start and a larger diameter factor are needed, or else a brake.")
        sheet.check("self_locking", _("Self-locking"), holds, advice, strength=False)
