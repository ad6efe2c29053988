"""Forces on one planet, and both meshes rated by GOST 21354-75 in the carrier's frame."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from app.calculators.gears import gost1975, rating
from app.calculators.gears.factors import line_length_factor
from app.calculators.gears.geometry import Mesh, Side, warn_of_brittle_tips
from app.calculators.gears.kinds import strength
from app.calculators.gears.kinds.duty import peak_ratio, with_shocks
from app.calculators.gears.kinds.strength import EDITION
from app.calculators.gears.planetary.geometry import Contact, Train
from app.calculators.gears.planetary.inputs import EXTERNAL, INTERNAL, PLANET, RING, SUN, PlanetaryInputs
from app.calculators.gears.planetary.motion import Motion
from app.calculators.gears.planetary.teeth import Teeth
from app.calculators.gears.steels import Steel
from app.calculators.rotation import rim_speed
from app.catalog import gear_kinds, gears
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
    loading = _Loading(sheet, inputs, train, materials, loads, K_c)
    Z_M = sheet.auto(inputs.Z_M, gost1975.elasticity_factor)
    sigma_H = [_contact_stress(sheet, pair, mesh, Z_M, loading) for mesh in meshes]
    _check_contact(sheet, inputs, train, members, loads, sigma_H)

    sheet.table(_("Bending endurance of the teeth"))
    outer, inner = (loading.per_width("F", mesh) for mesh in meshes)
    sigma_F = _bending_stresses(sheet, z, pair, (outer, maximum(outer, inner), inner))
    Y_S = sheet.auto(inputs.Y_S, rating.gradient_factor(pair.m_n))
    _check_bending(sheet, train, members, sigma_F, Y_S)

    sheet.table(_("Strength at peak load"))
    peak, static = peak_ratio(inputs), rating.peak_contact_limits(sheet, materials, EDITION)
    strength.peak_contact(sheet, sigma_H[0], peak, static[:2], EXTERNAL)
    strength.peak_contact(sheet, sigma_H[1], peak, static[1:], INTERNAL)
    rating.check_peak_bending(sheet, materials, [stress * peak for stress in sigma_F], [Y_S] * len(materials))


class _Loading:
    """The load factors of both meshes. Making it writes their width ratios."""

    def __init__(
        self,
        sheet: Sheet,
        inputs: PlanetaryInputs,
        train: Train,
        materials: Sequence[Steel],
        loads: Sequence[Load],
        K_c: Quantity,
    ) -> None:
        self.sheet, self.inputs, self.train, self.K_c = sheet, inputs, train, K_c
        sun, planet, ring = materials
        self.soft = {EXTERNAL: sun.soft | planet.soft, INTERNAL: planet.soft | ring.soft}
        self.loads = dict(zip((EXTERNAL, INTERNAL), loads, strict=True))
        self.errors = cache(lambda: strength.pitch_errors(sheet, inputs.grade, train.pair.m_n))
        self.psi_bd = {
            mesh.side: mesh.side.step(sheet, "psi_bd{}", rating.WIDTH_RATIO, ONE, train.b / mesh.d_w1)
            for mesh in (train.external, train.internal)
        }

    def per_width(self, stress: str, mesh: Contact) -> Quantity:
        """w_Ht or w_Ft, as `stress` is H or F."""
        sheet, pair, b, side = self.sheet, self.train.pair, self.train.b, mesh.side
        soft, (F_t, v) = self.soft[side], self.loads[side]
        force = with_shocks(self.inputs, self.K_c * F_t)

        def face() -> Expr:
            listed = gears.face_load_factor(EDITION, stress, self.inputs.layout, soft, self.psi_bd[side])
            return rating.load_factor_of(sheet, stress, f"beta{side.key}", listed)

        def dynamic() -> Expr:
            added = strength.dynamic_load(stress, pair.beta > 0, soft, self.errors(), v, pair.a_w / mesh.u)
            w_v = side.step(sheet, f"w_{stress}v{{}}", strength.DYNAMIC_LOAD, N_PER_MM, added)
            return rating.load_factor_of(sheet, stress, f"v{side.key}", gost1975.dynamic_factor(w_v, b, force * K_beta))

        K_beta = sheet.auto(side.read(sheet, f"K_{stress}beta"), face)
        K_v = sheet.auto(side.read(sheet, f"K_{stress}v"), dynamic)
        return side.step(sheet, f"w_{stress}t{{}}", _("Design load per unit width"), N_PER_MM, force * K_beta * K_v / b)


def _contact_stress(sheet: Sheet, pair: Mesh, mesh: Contact, Z_M: Quantity, loading: _Loading) -> Quantity:
    side, u = mesh.side, mesh.u
    Z_H = sheet.auto(side.read(sheet, "Z_H"), gost1975.zone_factor(pair.beta_b, mesh.alpha_tw))
    Z_eps = sheet.auto(side.read(sheet, "Z_eps"), line_length_factor(mesh.eps_alpha, pair.eps_beta))
    w_Ht = loading.per_width("H", mesh)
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
        Y_F = sheet.auto(side.read(sheet, "Y_F"), form)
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
