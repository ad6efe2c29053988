"""Safety against tooth breakage, ISO 6336-3."""

from app.calculators.gears.iso.load_factors import LoadFactors
from app.calculators.gears.iso.members import Member, Stage, limited_life
from app.calculators.gears.iso.root_form import RootForm, root_forms
from app.calculators.gears.rating import ALLOWED_BENDING, BENDING_STRESS, LARGER_MODULE, bending_label
from app.catalog import gear_steels, iso_materials
from app.catalog.iso_materials import CASE_HARDENED, NORMALISED, ROOT, USUAL
from app.engine import Expr, Quantity, Source, _
from app.engine.expression import wrap
from app.engine.functions import choose, cos, degrees, ln, maximum, minimum, sqrt
from app.engine.tables import tabulated
from app.engine.units import MM, MPA, ONE

# Y_X = a − b·m_n, down to c.
_SIZE_FACTORS = {"soft": (1.03, 0.006, 0.85), "hard": (1.05, 0.01, 0.8), "iron": (1.075, 0.015, 0.7)}
_ROUGHEST = 40
_LOW_STRENGTH = 300


def rate(stage: Stage, K: LoadFactors) -> None:
    sheet, inputs, mesh = stage.sheet, stage.inputs, stage.mesh
    sheet.table(_("Form of the tooth root"))
    virtual = mesh.eps_alpha / cos(mesh.beta_b) ** 2
    eps_n = sheet.step("eps_alpha_n", _("Virtual contact ratio"), ONE, virtual, symbol="eps_αn")
    forms = root_forms(stage, eps_n)

    sheet.table(_("Safety against tooth breakage"))
    Y_beta = sheet.step("Y_beta", _("Helix factor for bending"), ONE, _helix_factor(stage))
    deep = choose((eps_n <= 2.5, 2.366 - 0.666 * eps_n), otherwise=0.7)
    Y_DT = sheet.step(
        "Y_DT", _("Deep tooth factor"), ONE, choose(((inputs.grade <= 4) & (eps_n > 2.05), deep), otherwise=1)
    )
    stresses = []
    for member, mate, form in zip(stage.members, reversed(mesh.gears), forms, strict=True):
        side = member.side
        b_F = side.step(
            sheet, "b_F{}", _("Width that bears bending"), MM, minimum(member.gear.b, mate.b + 2 * mesh.m_n)
        )
        Y_B = side.step(sheet, "Y_B{}", _("Rim thickness factor"), ONE, _rim_factor(stage, member))
        nominal = stage.forces.F_t / (b_F * mesh.m_n) * form.Y_F * form.Y_S * Y_beta * Y_B * Y_DT
        sigma_F0 = side.step(sheet, "sigma_F0{}", _("Nominal bending stress"), MPA, nominal)
        stress = sigma_F0 * K.K_A * K.K_v * K.K_Fbeta * K.K_Falpha
        stresses.append(side.step(sheet, "sigma_F{}", BENDING_STRESS, MPA, stress))

    limits = _limits(stage, forms)
    safeties = []
    for member, stress, limit in zip(stage.members, stresses, limits, strict=True):
        member.side.step(sheet, "sigma_FP{}", ALLOWED_BENDING, MPA, limit / inputs.S_F_min)
        safeties.append(member.side.step(sheet, "S_F{}", _("Safety factor for bending"), ONE, limit / stress))
    for member, safety in zip(stage.members, safeties, strict=True):
        sheet.check(f"bending{member.side.number}", bending_label(member.side), safety >= inputs.S_F_min, LARGER_MODULE)


def _helix_factor(stage: Stage) -> Expr:
    mesh = stage.mesh
    beta = choose((mesh.beta <= 30, mesh.beta), otherwise=degrees(30), explain=False)
    factor = 1 - minimum(mesh.eps_beta, 1) * beta / degrees(120)
    return factor / cos(beta) ** 3 if stage.inputs.edition == "2019" else factor


def _rim_factor(stage: Stage, member: Member) -> Expr:
    rim, gear = member.side.read(stage.sheet, "s_R"), member.gear
    if rim is None:
        return tabulated(1, Source(_("a solid gear, with no thin rim"), citable=False))
    backup = 2 * rim / (gear.d_a - gear.d_f)
    stage.sheet.refuse(rim.name, backup <= 0.5, _("The rim must be thicker than half of the tooth depth."))
    return choose((backup >= 1.2, 1), otherwise=1.6 * ln(2.242 * (gear.d_a - gear.d_f) / (2 * rim)))


def _limits(stage: Stage, forms: list[RootForm]) -> list[Quantity]:
    """Row by row for both gears, since their materials may call for different rows."""
    sheet, inputs, members = stage.sheet, stage.inputs, stage.members
    Y_ST = sheet.step("Y_ST", _("Stress correction factor of the test gear"), ONE, tabulated(2, ROOT))
    strengths = [_strength(stage, member) for member in members]
    parts = []
    for member, form, strength in zip(members, forms, strengths, strict=True):
        found = iso_materials.life_factor(member.family.root, member.cycles, inputs.life_factor_end, ROOT)
        Y_NT = sheet.auto(member.side.read(sheet, "Y_NT"), found)
        Y_M = sheet.auto(member.side.read(sheet, "Y_M"), tabulated(0.7, USUAL) if inputs.reversing else 1)
        factors = _notch_factor(stage, member, form, strength) * _surface_factor(stage, member) * _size(stage, member)
        parts.append((member, form, strength, Y_NT, member.sigma_Flim * Y_ST * Y_M, factors))

    limits = []
    for member, form, strength, Y_NT, plain, factors in parts:
        side, curve, limit = member.side, member.family.root, plain * Y_NT * factors
        if not Y_NT.given:
            short = member.cycles < curve.cycles[-1]
            with sheet.when(short):
                reference = side.step(sheet, "sigma_FG_ref{}", _("Root limit for long life"), MPA, plain * factors)
                peak = curve.factors[0] * plain * _static_notch_factor(member, form, strength)
                static = side.step(sheet, "sigma_FG_stat{}", _("Root limit for static load"), MPA, peak)
            limit = choose((short, limited_life(curve, member.cycles, static, reference)), otherwise=limit)
        limits.append(limit)
    label = _("Root limit")
    return [
        member.side.step(sheet, "sigma_FG{}", label, MPA, each) for member, each in zip(members, limits, strict=True)
    ]


def _strength(stage: Stage, member: Member) -> Quantity | None:
    """The strength that sets how a material without a hard case feels a notch."""
    if member.family.surface == "hard":
        return None
    if member.hardness is None or member.family.surface == "iron":
        usual = tabulated(_LOW_STRENGTH, USUAL)
    else:
        usual = gear_steels.yield_strength(member.hardness)
    return stage.sheet.auto(member.side.read(stage.sheet, "sigma_y"), usual)


def _notch_factor(stage: Stage, member: Member, form: RootForm, strength: Quantity | None) -> Quantity:
    if strength is None:
        layer = tabulated(0.003 if member.family is CASE_HARDENED else 0.1005, ROOT)
    else:
        layer = iso_materials.slip_layer(member.family, strength)
    rho = member.side.step(stage.sheet, "rho_slip{}", _("Slip layer thickness"), MM, layer, symbol="ρ′_{}")
    factor = (1 + sqrt(0.2 * rho * (1 + 2 * form.q_s))) / (1 + sqrt(1.2 * rho))
    label = _("Relative notch sensitivity factor")
    return member.side.step(stage.sheet, "Y_deltarelT{}", label, ONE, factor, symbol="Y_δ_relT{}")


def _static_notch_factor(member: Member, form: RootForm, strength: Quantity | None) -> Expr:
    if strength is None:
        return 0.44 * form.Y_S + 0.12 if member.family is CASE_HARDENED else 0.2 * form.Y_S + 0.6
    if member.family.surface == "iron" or member.code == "GTS":
        return wrap(1)
    c = 0.93 * (200 / strength) ** 0.25 if member.family is NORMALISED else 0.82 * (300 / strength) ** 0.25
    return (1 + c * (form.Y_S - 1)) / (1 + c)


def _surface_factor(stage: Stage, member: Member) -> Quantity:
    Rz, (a, b, power, smooth) = stage.inputs.Rz_root, member.family.roughness
    held = _("The surface factor of the root ends at Rz 40 µm, so that value is used.")
    stage.sheet.warn(Rz > _ROUGHEST, held, field="Rz_root")
    counted = choose((Rz <= _ROUGHEST, Rz), otherwise=_ROUGHEST, explain=False)
    factor = choose((Rz < 1, smooth), otherwise=a - b * (counted + 1) ** power)
    return member.side.step(stage.sheet, "Y_RrelT{}", _("Relative surface factor"), ONE, factor, symbol="Y_R_relT{}")


def _size(stage: Stage, member: Member) -> Quantity:
    m_n, (a, b, least) = stage.mesh.m_n, _SIZE_FACTORS[member.family.surface]
    factor = choose((m_n <= 5, 1), otherwise=maximum(a - b * m_n, least))
    return stage.sheet.auto(member.side.read(stage.sheet, "Y_X"), factor)
