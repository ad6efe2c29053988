"""Safety against pitting, ISO 6336-2."""

from app.calculators.gears import factors
from app.calculators.gears.iso.load_factors import LoadFactors
from app.calculators.gears.iso.members import Member, Stage, limited_life
from app.calculators.gears.rating import LARGER_GEARS
from app.calculators.typed_values import auto_demand
from app.catalog import iso_materials
from app.catalog.iso_materials import FLANK
from app.engine import Expr, Quantity, _
from app.engine.expression import wrap
from app.engine.functions import PI, cbrt, choose, clamp, cos, maximum, minimum, sqrt, tan
from app.engine.owners import owned
from app.engine.tables import tabulated
from app.engine.units import MM, MPA, ONE, UM

_THICKEST_OIL = 500


def rate(stage: Stage, K: LoadFactors) -> None:
    sheet, inputs, mesh, (pinion, wheel) = stage.sheet, stage.inputs, stage.mesh, stage.members
    sheet.table(_("Safety against pitting"))
    Z_H = sheet.step("Z_H", _("Zone factor"), ONE, factors.zone_factor(mesh))
    Z_E = auto_demand(sheet, inputs.Z_E, sqrt(pinion.E * wheel.E / (PI * (1 - inputs.nu**2) * (pinion.E + wheel.E))))
    Z_beta = sheet.step("Z_beta", _("Helix factor for contact"), ONE, 1 / sqrt(cos(mesh.beta)))
    pressure = stage.forces.F_t * (mesh.u + 1) / (mesh.pinion.d * mesh.b_w * mesh.u)
    sigma_H0 = sheet.step("sigma_H0", _("Nominal contact stress"), MPA, Z_H * Z_E * K.Z_eps * Z_beta * sqrt(pressure))
    single_pair = [_single_pair_factor(stage, pinion, wheel, "B"), _single_pair_factor(stage, wheel, pinion, "D")]
    loading = sqrt(K.K_A * K.K_v * K.K_Hbeta * K.K_Halpha)
    stresses = [
        member.side.step(sheet, "sigma_H{}", _("Contact stress"), MPA, Z * sigma_H0 * loading)
        for member, Z in zip(stage.members, single_pair, strict=True)
    ]

    rho_red, film = _film(stage)
    hardening, static_hardening = _work_hardening(stage, rho_red)
    Z_W = sheet.auto(inputs.Z_W, hardening)
    Z_X = sheet.auto(inputs.Z_X, tabulated(1, FLANK))
    limits = [_limit(stage, pinion, film * Z_X, None), _limit(stage, wheel, film * Z_W * Z_X, static_hardening)]
    safeties = []
    for member, stress, limit in zip(stage.members, stresses, limits, strict=True):
        member.side.step(sheet, "sigma_HP{}", _("Allowed contact stress"), MPA, limit / inputs.S_H_min)
        safeties.append(member.side.step(sheet, "S_H{}", _("Safety factor for contact"), ONE, limit / stress))
    for member, safety in zip(stage.members, safeties, strict=True):
        label = owned(_("Flank contact"), member.side.of)
        sheet.check(f"contact{member.side.number}", label, safety >= inputs.S_H_min, LARGER_GEARS)


def _single_pair_factor(stage: Stage, member: Member, mate: Member, letter: str) -> Quantity:
    """Z_B or Z_D: from the pitch point to the inner point where one pair of teeth bears alone."""
    sheet, mesh, gear, other = stage.sheet, stage.mesh, member.gear, mate.gear
    with sheet.when(mesh.eps_beta < 1):
        own = tan(mesh.alpha_tw) - 2 * PI * (1 - gear.eps) / gear.z
        mates = tan(mesh.alpha_tw) + 2 * PI * (1 - gear.eps) / other.z
        below_base = _("The teeth would touch below the base circle. Add teeth, or shift the smaller gear.")
        sheet.refuse("z1", (own <= 0) | (mates <= 0), below_base)
        ratio = tan(mesh.alpha_tw) / sqrt(own * mates)
        M = member.side.step(sheet, "M{}", _("Ratio of curvatures"), ONE, maximum(ratio, 1))
    helical = sqrt(stage.inputs.f_ZCa) if stage.inputs.edition == "2019" else wrap(1)
    found = choose((mesh.eps_beta >= 1, helical), (mesh.eps_beta == 0, M), otherwise=M + mesh.eps_beta * (helical - M))
    return sheet.step(f"Z_{letter}", _("Single pair contact factor"), ONE, found, of=member.side.of)


def _film(stage: Stage) -> tuple[Quantity, Expr]:
    """The relative radius of curvature, and Z_L·Z_v·Z_R."""
    sheet, inputs, mesh = stage.sheet, stage.inputs, stage.mesh
    d_b1, d_b2 = (gear.d_b for gear in mesh.gears)
    radius = d_b1 * d_b2 * tan(mesh.alpha_tw) / (2 * (d_b1 + d_b2))
    rho_red = sheet.step("rho_red", _("Relative radius of curvature"), MM, radius)
    softer = clamp(minimum(*(member.sigma_Hlim for member in stage.members)), 850, 1200)
    s = sheet.step("sigma_film", _("Limit that the film factors go by"), MPA, softer, symbol="sigma_Z")
    label = _("Constants of the film factors")
    C_ZL = sheet.step("C_ZL", label, ONE, 0.83 + 0.08 * (s - 850) / 350)
    C_Zv = sheet.step("C_Zv", label, ONE, C_ZL + 0.02)
    C_ZR = sheet.step("C_ZR", label, ONE, 0.32 - 0.0002 * s)

    def lubricant() -> Expr:
        held = _("The lubricant factor ends at a viscosity of 500 mm²/s, so that value is used.")
        sheet.warn(inputs.nu40 > _THICKEST_OIL, held, field="nu40")
        nu40 = choose((inputs.nu40 <= _THICKEST_OIL, inputs.nu40), otherwise=_THICKEST_OIL, explain=False)
        return C_ZL + 4 * (1 - C_ZL) / (1.2 + 134 / nu40) ** 2

    def roughness() -> Expr:
        label = _("Roughness relative to a radius of 10 mm")
        return (3 / sheet.step("Rz10", label, UM, inputs.Rz_flank * cbrt(10 / rho_red))) ** C_ZR

    Z_L = sheet.auto(inputs.Z_L, lubricant)
    Z_v = sheet.auto(inputs.Z_v, C_Zv + 2 * (1 - C_Zv) / sqrt(0.8 + 32 / stage.forces.v))
    return rho_red, Z_L * Z_v * sheet.auto(inputs.Z_R, roughness)


def _work_hardening(stage: Stage, rho_red: Quantity) -> tuple[Expr, Expr | None]:
    """What a harder pinion gives a through-hardened wheel: for endurance, and for static load if anything."""
    sheet, inputs, (pinion, wheel) = stage.sheet, stage.inputs, stage.members
    if not wheel.code.startswith("V") or wheel.hardness is None:
        return wrap(1), None
    if pinion.family.surface == "hard":
        label = _("Brinell hardness that work hardening goes by")
        HB2 = sheet.step("HB_W", label, ONE, clamp(wheel.hardness, 130, 470), symbol="HB2")
        rough = inputs.Rz_flank * (15000 / (rho_red * inputs.nu40 * stage.forces.v)) ** 0.33
        Rz_H = sheet.step("Rz_W", _("Equivalent roughness"), UM, clamp(rough, 3, 16))
        return maximum((1.2 - (HB2 - 130) / 1700) * (3 / Rz_H) ** 0.15, 1), 1.05 - (HB2 - 130) / 6800
    if not pinion.code.startswith("V") or pinion.hardness is None:
        return wrap(1), None
    r = sheet.step("r_H", _("Ratio of the hardnesses"), ONE, pinion.hardness / wheel.hardness)
    steps = minimum(stage.mesh.u, 20) - 1
    gain = choose((r <= 1.7, 0.00898 * r - 0.00829), otherwise=0.00698)
    return choose((r < 1.2, 1), otherwise=maximum(1 + gain * steps, 1)), None


def _limit(stage: Stage, member: Member, factors: Expr, static_hardening: Expr | None) -> Quantity:
    sheet, inputs, side = stage.sheet, stage.inputs, member.side
    curve = iso_materials.flank_curve(member.family, inputs.pitting)
    found = iso_materials.life_factor(curve, member.cycles, inputs.life_factor_end, FLANK)
    Z_NT = sheet.auto(side.read(sheet, "Z_NT"), found)
    limit = member.sigma_Hlim * Z_NT * factors
    if not Z_NT.given:
        short = member.cycles < curve.cycles[-1]
        with sheet.when(short):
            label = _("Pitting limit for long life")
            reference = side.step(sheet, "sigma_HG_ref{}", label, MPA, member.sigma_Hlim * factors)
            peak = curve.factors[0] * member.sigma_Hlim
            peak = peak if static_hardening is None else peak * static_hardening
            static = side.step(sheet, "sigma_HG_stat{}", _("Pitting limit for static load"), MPA, peak)
        limit = choose((short, limited_life(curve, member.cycles, static, reference)), otherwise=limit)
    return side.step(sheet, "sigma_HG{}", _("Pitting limit"), MPA, limit)
