"""The inputs of the rating by ISO 6336."""

from app.calculators.gears.geometry import SIDES, Side
from app.calculators.gears.inputs import DUTY, PINION, WHEEL, PairInputs
from app.calculators.gears.stage_inputs import ROOT_MPA, SHOCKS
from app.calculators.gears.steels import BENDING, CONTACT, MAKING
from app.catalog.hardness import OptionalHardness, as_rockwell_or_vickers
from app.catalog.iso_materials import KINDS, QUALITIES
from app.engine import Auto, Choice, Flag, Group, Number, OptionalNumber, _
from app.engine.units import DEG, KG_PER_M3, MM, MM2_PER_S, MPA, UM, Unit

KG_PER_MM = Unit(_("kg/mm"), "line mass", 1e3)

MATERIALS = Group(_("Materials and lubricant"))
SAFETY = Group(_("Required safety"))
TEETH = Group(_("Tool and tooth form"), folded=True)
BODIES = Group(_("Pinion shaft, rims and web"), folded=True)
PROPERTIES = Group(_("Properties of the materials"), folded=True)
ERRORS = Group(_("Automatic values: deviations"), folded=True)
LOADING = Group(_("Automatic values: load factors"), folded=True)

BOTH = (PINION, WHEEL)
EDITIONS = {"2019": _("ISO 6336:2019"), "2006": _("ISO 6336:2006 with its corrigendum of 2008")}
MODIFICATIONS = {
    "none": _("no modification"),
    "crowning": _("crowning for the errors of making"),
    "full-crowning": _("crowning for the errors and the deflection"),
    "correction": _("helix correction"),
    "correction-crowning": _("helix correction and crowning"),
    "end-relief": _("end relief"),
}
_ARRANGEMENTS = {
    "a": _("a: between bearings, towards the torque end"),
    "b": _("b: between bearings, away from the torque end"),
    "c": _("c: overhung"),
    "d": _("d: with a second gear on the shaft"),
    "e": _("e: with a second gear on the shaft"),
}


def _hardness(side: Side) -> OptionalNumber:
    hint = _("Such as 60 HRC, 280 HB or 600 HV. A bare number is HRC up to 70; above, HB for St and irons, else HV.")
    label, symbol = _("Flank hardness"), f"H_s{side.number}"
    return OptionalHardness(
        label, as_rockwell_or_vickers, min=20, max=1200, of=side.of, symbol=symbol, group=MATERIALS, help=hint
    )


def _core(side: Side) -> Choice:
    cores = {
        "soft": _("25 HRC or more, low hardenability"),
        "hardenable": _("25 HRC or more, high hardenability"),
        "hard": _("30 HRC or more"),
    }
    when = {f"material{side.number}": ["Eh"], f"quality{side.number}": ["MQ"]}
    return Choice(_("Core of the teeth"), cores, default="soft", of=side.of, group=MATERIALS, when=when)


class IsoInputs(PairInputs):
    edition = Choice(_("Edition of the standard"), EDITIONS, default="2019")

    driver = Choice(_("Driving machine"), SHOCKS, default="uniform", group=DUTY)
    driven = Choice(_("Driven machine"), SHOCKS, default="uniform", group=DUTY)
    K_A = Auto(_("Application factor"), min=1, max=5, group=DUTY)
    reversing = Flag(_("The load reverses"), group=DUTY)

    material1, material2 = Choice(
        _("Gear material"), {code: kind.label for code, kind in KINDS.items()}, group=MATERIALS
    ).each(*BOTH)
    quality1, quality2 = Choice(_("Quality of the material"), QUALITIES, default="MQ", group=MATERIALS).each(*BOTH)
    hardness1, hardness2 = map(_hardness, SIDES)
    core1, core2 = map(_core, SIDES)
    nu40 = Number(_("Oil viscosity at 40 °C"), MM2_PER_S, default=220, min=2, max=5000, group=MATERIALS)

    grade = Number(_("Tolerance class by ISO 1328"), default=7, min=1, max=12, whole=True, symbol="Q", group=MAKING)
    Rz_flank = Number(
        _("Flank roughness Rz"), UM, default=4.8, min=0.1, max=200, symbol="Rz_H", group=MAKING, help=_("About 6 Ra.")
    )
    Rz_root = Number(_("Root roughness Rz"), UM, default=20, min=0.1, max=200, symbol="Rz_F", group=MAKING)
    modification = Choice(_("Modification along the face"), MODIFICATIONS, default="none", group=MAKING)
    pattern_checked = Flag(_("A favourable contact pattern is verified"), group=MAKING)
    f_ZCa = Number(
        _("Factor for flank modification"),
        default=1.2,
        min=1,
        max=1.2,
        group=MAKING,
        when={"edition": ["2019"]},
        help=_("1.2 for unmodified flanks, 1.07 if modified by experience, 1 if by a 3-D load analysis."),
    )

    S_H_min = Number(_("Least safety against pitting"), default=1, min=0.5, max=5, group=SAFETY)
    S_F_min = Number(_("Least safety against tooth breakage"), default=1.4, min=0.5, max=10, group=SAFETY)
    life_factor_end = Number(
        _("Life factors at 10¹⁰ cycles"),
        default=0.85,
        min=0.85,
        max=1,
        symbol="Z_∞",
        group=SAFETY,
        help=_("0.85, or 1 with the best material, making and lubrication."),
    )
    pitting = Flag(_("Some pitting is allowed"), group=SAFETY)

    alpha_n = Number(_("Normal pressure angle"), DEG, default=20, min=10, max=35, group=TEETH)
    h_fP = Number(_("Dedendum of the rack, in modules"), default=1.25, min=0.8, max=2, group=TEETH)
    rho_fP = Number(_("Root radius of the rack, in modules"), default=0.38, min=0, max=0.6, group=TEETH)
    s_pr = Number(_("Residual protuberance, in modules"), default=0, min=0, max=0.2, group=TEETH)
    A_sn1, A_sn2 = OptionalNumber(
        _("Tooth thickness allowance"), MM, min=-10, max=0, group=TEETH, help=_("Below zero: it thins the teeth.")
    ).each(*BOTH)
    x_E1, x_E2 = Auto(_("Generating shift coefficient"), min=-2.5, max=2, group=TEETH).each(*BOTH)
    d_a1, d_a2 = Auto(_("Tip diameter"), MM, above=0, max=100_000, group=TEETH).each(*BOTH)
    k_span1, k_span2 = Auto(_("Number of teeth spanned"), min=1, max=1000, whole=True, group=TEETH).each(*BOTH)
    C_a = Auto(_("Tip relief"), UM, min=0, max=2000, group=TEETH, help=_("Left empty, it is what running-in gives."))

    offset = Number(
        _("Offset of the pinion from mid-span"), MM, default=0, min=-20_000, max=20_000, symbol="s", group=BODIES
    )
    span = OptionalNumber(_("Bearing span of the pinion shaft"), MM, above=0, max=50_000, symbol="l", group=BODIES)
    d_shaft = OptionalNumber(_("Diameter of the pinion shaft"), MM, min=0.5, max=5000, symbol="d_sh", group=BODIES)
    arrangement = Choice(_("Arrangement of the pinion"), _ARRANGEMENTS, default="a", group=BODIES)
    s_R1, s_R2 = OptionalNumber(
        _("Rim thickness"), MM, above=0, max=10_000, group=BODIES, help=_("Leave empty for a solid gear.")
    ).each(*BOTH)
    b_s = OptionalNumber(_("Web thickness of the wheel"), MM, above=0, max=5000, group=BODIES)

    sigma_Hlim1, sigma_Hlim2 = Auto(_("Contact endurance limit"), MPA, min=200, max=2500, group=PROPERTIES).each(*BOTH)
    sigma_Flim1, sigma_Flim2 = Auto(
        _("Nominal bending endurance limit"),
        MPA,
        min=20,
        max=1000,
        group=PROPERTIES,
        help=_("About half of the limit that GOST 21354 uses."),
    ).each(*BOTH)
    sigma_y1, sigma_y2 = Auto(
        _("Yield strength"), MPA, min=100, max=2000, group=PROPERTIES, help=_("For grey iron, the tensile strength.")
    ).each(*BOTH)
    E = OptionalNumber(
        _("Modulus of elasticity"),
        MPA,
        min=50_000,
        max=300_000,
        group=PROPERTIES,
        help=_("For both gears. Left empty, it is 206,000 MPa for steel and the usual value for an iron."),
    )
    E1, E2 = Auto(_("Modulus of elasticity"), MPA, min=50_000, max=300_000, group=PROPERTIES).each(*BOTH)
    nu = Number(_("Poisson’s ratio"), default=0.3, min=0.1, max=0.45, group=PROPERTIES)
    density = Number(_("Density"), KG_PER_M3, default=7830, min=2000, max=12_000, symbol="rho", group=PROPERTIES)

    f_pt1, f_pt2 = Auto(_("Single pitch deviation"), UM, min=0, max=2000, group=ERRORS).each(*BOTH)
    f_pb = Auto(_("Base pitch deviation"), UM, min=0, max=2000, group=ERRORS)
    f_falpha1, f_falpha2 = Auto(_("Profile form deviation"), UM, min=0, max=2000, group=ERRORS).each(*BOTH)
    f_Hbeta1, f_Hbeta2 = Auto(_("Helix slope deviation"), UM, min=0, max=2000, group=ERRORS).each(*BOTH)
    f_sh = Auto(_("Misalignment from deflection"), UM, min=0, max=5000, group=ERRORS)
    f_ma = Auto(_("Misalignment from errors of making"), UM, min=0, max=5000, group=ERRORS)

    C_R = Auto(_("Gear blank factor"), min=0.5, max=1.2, group=LOADING)
    C_B = Auto(_("Basic rack factor"), min=0.4, max=1.7, group=LOADING)
    m_red = Auto(_("Reduced mass per unit width"), KG_PER_MM, above=0, max=1e4, group=LOADING)
    K_v = Auto(_("Dynamic factor"), min=1, max=20, group=LOADING)
    K_Hbeta = Auto(_("Face load factor for contact"), min=1, max=10, group=LOADING)
    K_Fbeta = Auto(_("Face load factor for bending"), min=1, max=10, group=LOADING)
    K_Halpha = Auto(_("Transverse load factor for contact"), min=1, max=10, group=LOADING)
    K_Falpha = Auto(_("Transverse load factor for bending"), min=1, max=10, group=LOADING)

    Z_E = Auto(_("Elasticity factor"), ROOT_MPA, min=20, max=500, group=CONTACT)
    Z_NT1, Z_NT2 = Auto(_("Life factor for contact"), min=0.5, max=2, group=CONTACT).each(*BOTH)
    Z_L = Auto(_("Lubricant factor"), min=0.5, max=1.5, group=CONTACT)
    Z_v = Auto(_("Speed factor"), min=0.5, max=1.5, group=CONTACT)
    Z_R = Auto(_("Roughness factor for contact"), min=0.5, max=1.5, group=CONTACT)
    Z_W = Auto(_("Work hardening factor"), min=1, max=1.5, of=WHEEL, group=CONTACT)
    Z_X = Auto(_("Size factor for contact"), min=0.5, max=1, group=CONTACT)

    Y_F1, Y_F2 = Auto(_("Tooth form factor"), min=0.3, max=10, group=BENDING).each(*BOTH)
    Y_S1, Y_S2 = Auto(_("Stress correction factor"), min=1, max=10, group=BENDING).each(*BOTH)
    Y_NT1, Y_NT2 = Auto(_("Life factor for bending"), min=0.5, max=3, group=BENDING).each(*BOTH)
    Y_M1, Y_M2 = Auto(_("Factor for reversing load"), min=0.3, max=1, group=BENDING).each(*BOTH)
    Y_X1, Y_X2 = Auto(_("Size factor for bending"), min=0.3, max=1.2, group=BENDING).each(*BOTH)
