"""Forces on one planet, and both meshes rated by GOST 21354-75 in the carrier's frame."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from app.calculators.gears import gost1975, rating
from app.calculators.gears.declared import leave_case_unchecked
from app.calculators.gears.factors import line_length_factor
from app.calculators.gears.geometry import Mesh, Side
from app.calculators.gears.kinds import strength
from app.calculators.gears.kinds.duty import peak_ratio, with_shocks
from app.calculators.gears.kinds.strength import EDITION
from app.calculators.gears.mesh_guards import warn_of_brittle_tips
from app.calculators.gears.planetary.geometry import Contact, Train
from app.calculators.gears.planetary.inputs import EXTERNAL, INTERNAL, PLANET, RING, SUN, PlanetaryInputs
from app.calculators.gears.planetary.motion import Motion
from app.calculators.gears.planetary.teeth import Teeth
from app.calculators.gears.practice import check_rim_speed
from app.calculators.gears.steels import Steel, steel_of
from app.calculators.rotation import rim_speed
from app.calculators.typed_values import auto_demand
from app.catalog import gear_kinds
from app.engine import Expr, Quantity, Sheet, _
from app.engine.functions import maximum, minimum, sqrt, tan
from app.engine.owners import Owner, owned
from app.engine.units import M_PER_S, MPA, N_PER_MM, ONE, N

# A planet's other flank, which works against the ring.
_PLANET_INSIDE = Side(
    2, Owner.named(_("planet in the internal mesh"), _("of the planet in the internal mesh")), "_planet_int", "_g_b"
)


class Load(NamedTuple):
    """Of one mesh of one planet, before the planets' uneven sharing."""

    F_t: Quantity
    v: Quantity


@dataclass(frozen=True, slots=True, eq=False)
class Member:
    """`contact_limit` is the allowed stress before the factors of roughness, speed and size."""

    steel: Steel
    cycles: Quantity
    contact_limit: Expr


def member_of(sheet: Sheet, side: Side, cycles: Quantity) -> Member:
    steel = steel_of(sheet, side, EDITION)
    K_HL = gost1975.contact_life_factor(sheet, steel, lambda: cycles)
    return Member(steel, cycles, steel.sigma_Hlimb * K_HL / steel.S_H)


def forces(sheet: Sheet, inputs: PlanetaryInputs, train: Train, running: Motion) -> tuple[Load, Load]:
    external, internal, planets, d_w_sun = train.external, train.internal, inputs.planets, train.pair.pinion.d_w
    loads = []
    for mesh, torque, diameter, n in (
        (external, running.T_sun, d_w_sun, running.speeds[0]),
        (internal, running.T_ring, internal.d_w2, running.speeds[2]),
    ):
        F_t = mesh.side.step(sheet, "F_t{}", _("Tangential force"), N, 2000 * torque / (planets * diameter))
        mesh.side.step(sheet, "F_r{}", _("Radial force"), N, F_t * tan(mesh.alpha_tw))
        loads.append(Load(F_t, mesh.side.step(sheet, "v{}", _("Pitch line speed"), M_PER_S, rim_speed(diameter, n))))
    on_pin = running.K_c * (loads[0].F_t + loads[1].F_t)
    sheet.step("F_pin", _("Force on the most loaded planet’s bearing"), N, on_pin, symbol="F_h")
    check_rim_speed(sheet, loads[0].v)
    rating.warn_of_speed(sheet, train.pair.beta, loads[0].v)
    rating.warn_of_resonance(sheet, train.pair.beta, loads[0].v, minimum(train.pair.pinion.z, train.pair.wheel.z))
    return loads[0], loads[1]


def rate(
    sheet: Sheet,
    inputs: PlanetaryInputs,
    z: Teeth,
    train: Train,
    members: Sequence[Member],
    *,
    loads: Sequence[Load],
    K_c: Quantity,
) -> None:
    pair, meshes = train.pair, (train.external, train.internal)
    materials = [member.steel for member in members]
    for gear, steel in zip(pair.gears, materials[:2], strict=True):
        if not steel.treatment.uniform:
            warn_of_brittle_tips(sheet, pair, gear)

    sheet.table(_("Contact endurance of the teeth"))
    loadings = _loadings(sheet, inputs, train, materials, loads)
    F_design = [with_shocks(inputs, K_c * load.F_t) for load in loads]
    Z_M = auto_demand(sheet, inputs.Z_M, gost1975.elasticity_factor())
    sigma_H = [_contact_stress(sheet, pair, Z_M, *each) for each in zip(meshes, loadings, F_design, strict=True)]
    _check_contact(sheet, inputs, train, members, loads, sigma_H)

    sheet.table(_("Bending endurance of the teeth"))
    outer, inner = (_load_per_width(sheet, "F", *each) for each in zip(loadings, F_design, strict=True))
    sigma_F = _bending_stresses(sheet, z, pair, (outer, maximum(outer, inner), inner))
    Y_S = sheet.auto(inputs.Y_S, rating.gradient_factor(pair.m_n))
    _check_bending(sheet, train, members, sigma_F, Y_S)

    sheet.table(_("Strength at peak load"))
    peak, static = peak_ratio(inputs), rating.peak_contact_limits(sheet, materials, EDITION)
    strength.peak_contact(sheet, sigma_H[0], peak, static[:2], EXTERNAL)
    strength.peak_contact(sheet, sigma_H[1], peak, static[1:], INTERNAL)
    rating.check_peak_bending(sheet, materials, [stress * peak for stress in sigma_F], [Y_S] * len(materials))
    rating.warn_of_given_gains(sheet, materials)
    leave_case_unchecked(sheet, materials)


def _loadings(
    sheet: Sheet, inputs: PlanetaryInputs, train: Train, materials: Sequence[Steel], loads: Sequence[Load]
) -> list[strength.Loading]:
    """Writes the width ratios of the two meshes."""
    pair, b = train.pair, train.b
    errors = cache(lambda: strength.pitch_errors(sheet, inputs.grade, pair.m_n))

    def of_mesh(mesh: Contact, steels: tuple[Steel, Steel], load: Load) -> strength.Loading:
        psi_bd = mesh.side.step(sheet, "psi_bd{}", rating.WIDTH_RATIO, ONE, b / mesh.d_w1)
        soft = steels[0].soft | steels[1].soft
        return strength.Loading(soft, pair.beta > 0, b, load.v, pair.a_w / mesh.u, lambda: psi_bd, errors, mesh.side)

    return list(map(of_mesh, (train.external, train.internal), pairwise(materials), loads))


def _load_per_width(sheet: Sheet, stress: str, loading: strength.Loading, force: Expr) -> Quantity:
    """w_Ht or w_Ft, as `stress` is H or F."""
    K_beta = loading.face_factor(sheet, stress)
    K_v = loading.dynamic_factor(sheet, stress, force * K_beta)
    label = _("Design load per unit width")
    return rating.mesh_step(sheet, loading.mesh, f"w_{stress}t", label, N_PER_MM, force * K_beta * K_v / loading.b)


def _contact_stress(
    sheet: Sheet, pair: Mesh, Z_M: Quantity, mesh: Contact, loading: strength.Loading, force: Expr
) -> Quantity:
    side, u = mesh.side, mesh.u
    Z_H = auto_demand(sheet, side.read(sheet, "Z_H"), gost1975.zone_factor(pair.beta_b, mesh.alpha_tw))
    Z_eps = auto_demand(sheet, side.read(sheet, "Z_eps"), line_length_factor(mesh.eps_alpha, pair.eps_beta))
    w_Ht = _load_per_width(sheet, "H", loading, force)
    # The flanks of an internal pair curve the same way.
    curvature = u + 1 if side is EXTERNAL else u - 1
    stress = Z_H * Z_M * Z_eps * sqrt(w_Ht * curvature / (mesh.d_w1 * u))
    return side.step(sheet, "sigma_H{}", _("Contact stress"), MPA, stress)


def _check_contact(
    sheet: Sheet,
    inputs: PlanetaryInputs,
    train: Train,
    members: Sequence[Member],
    loads: Sequence[Load],
    stresses: Sequence[Quantity],
) -> None:
    Z_R = sheet.auto(inputs.Z_R, lambda: rating.roughness_factor(inputs.Ra))
    Z_X = [rating.contact_size_factor(sheet, each.steel.side, d) for each, d in zip(members, train.d, strict=True)]

    def of_flank(side: Side, v: Quantity) -> Quantity:
        member = members[side.number - 1]
        Z_v = side.step(sheet, "Z_v{}", _("Speed factor"), ONE, rating.speed_factor(member.steel, v))
        allowed = member.contact_limit * Z_R * Z_v * Z_X[side.number - 1]
        return side.step(sheet, "sigma_HP{}", rating.ALLOWED_CONTACT, MPA, allowed)

    flanks = {EXTERNAL: (SUN, PLANET), INTERNAL: (_PLANET_INSIDE, RING)}
    for (mesh, sides), load, stress in zip(flanks.items(), loads, stresses, strict=True):
        weaker = minimum(*(of_flank(side, load.v) for side in sides))
        allowed = mesh.step(sheet, "sigma_HP{}", rating.ALLOWED_FOR_PAIR, MPA, weaker)
        sheet.check(f"contact{mesh.key}", owned(_("Contact endurance"), mesh.of), stress <= allowed, strength.LARGER)


def _bending_stresses(sheet: Sheet, z: Teeth, pair: Mesh, unit_loads: Sequence[Expr]) -> list[Quantity]:
    forms = (*(gost1975.form_factor(gear, gear.z) for gear in pair.gears), gear_kinds.ring_form_factor(z.ring))
    stresses = []
    for side, form, w_Ft in zip((SUN, PLANET, RING), forms, unit_loads, strict=True):
        Y_F = auto_demand(sheet, side.read(sheet, "Y_F"), form)
        source = gear_kinds.UNCONFIRMED if side is RING else None
        stresses.append(side.step(sheet, "sigma_F{}", rating.BENDING_STRESS, MPA, Y_F * w_Ft / pair.m_n, source=source))
    return stresses


def _check_bending(
    sheet: Sheet, train: Train, members: Sequence[Member], stresses: Sequence[Quantity], Y_S: Quantity
) -> None:
    limits = []
    for member, d in zip(members, train.d, strict=True):
        side = member.steel.side
        limit = strength.bending_limit(sheet, member.steel, train.pair.m_n, member.cycles, idler=side is PLANET)
        Y_X = rating.bending_size_factor(sheet, side, d, EDITION)
        limits.append(side.step(sheet, "sigma_FP{}", rating.ALLOWED_BENDING, MPA, limit * Y_S * Y_X))
    for member, stress, allowed in zip(members, stresses, limits, strict=True):
        rating.check_bending(sheet, member.steel, stress, allowed)
