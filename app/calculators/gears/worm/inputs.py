"""The inputs of `worm-stage`."""

from app.calculators.gears.inputs import DUTY, WHEEL
from app.calculators.gears.kinds.duty import HANDS, ROTATIONS, SIZES, DutyInputs, required_ratio, show_least
from app.calculators.gears.stage_inputs import StageInputs
from app.calculators.gears.steels import BENDING, CONTACT, BuildInputs
from app.catalog import worms
from app.catalog.gear_steels import TREATMENTS
from app.engine import Auto, Choice, Flag, Group, Number, _
from app.engine.owners import Owner
from app.engine.units import CELSIUS, DEG, M2, M_PER_S, MM, MPA, Unit

WORM = Owner.named(_("worm"), _("of the worm"))
HEAT_TRANSFER = Unit(_("W/(m²·°C)"), "heat transfer")
FEWEST_TEETH, MOST_TEETH, MOST_STARTS = 17, 400, 4

_MATERIALS = Group(_("Worm and rim"))
_COOLING = Group(_("Losses and cooling"))
_MESH = Group(_("Automatic values: mesh and worm"), folded=True)
_RIM = Group(_("Automatic values: rim"), folded=True)


class WormInputs(DutyInputs):
    """Index 1 is the driving worm."""

    u = required_ratio(4, MOST_TEETH)
    overload, reversing = BuildInputs.overload, BuildInputs.reversing
    spectrum = Choice(_("Typical load spectrum"), StageInputs.spectrum.choices, default="0", group=DUTY)
    self_locking = Flag(_("The pair must hold its load at rest"), group=DUTY)

    z1 = Auto(_("Number of starts"), min=1, max=MOST_STARTS, whole=True, group=SIZES)
    z2 = Auto(_("Number of teeth"), min=FEWEST_TEETH, max=MOST_TEETH, whole=True, of=WHEEL, group=SIZES)
    m = Auto(_("Axial module"), MM, min=0.1, max=50, group=SIZES)
    q = Auto(_("Diameter factor of the worm"), min=6, max=40, group=SIZES)
    a_w = Auto(_("Centre distance"), MM, min=1, max=10_000, group=SIZES, help=_("Give this or the shift."))
    x = Auto(_("Shift coefficient of the worm"), min=-1, max=1, group=SIZES)
    show_least = show_least()

    worm_type = Choice(
        _("Kind of worm"), {"ZA": _("Archimedean, ZA"), "ZI": _("involute, ZI")}, default="ZA", group=_MATERIALS
    )
    treatment1 = Choice(
        _("Heat treatment"),
        {key: each.label for key, each in TREATMENTS.items() if key != "nitrided"},
        default="surface-hardened",
        of=WORM,
        group=_MATERIALS,
        help=_("A hardened worm is taken to have 45 HRC or more, and to be ground."),
    )
    material = Choice(
        _("Material of the rim"),
        {"auto": _("by the sliding speed"), **{key: each.label for key, each in worms.MATERIALS.items()}},
        default="auto",
        group=_MATERIALS,
    )
    hand = Choice(_("Hand of the thread"), HANDS, default="right", group=_MATERIALS)
    worm_position = Choice(
        _("Place of the worm"),
        {"below": _("under the wheel"), "above": _("over the wheel")},
        default="below",
        group=_MATERIALS,
        help=_("For the picture only."),
    )
    rotation = Choice(_("The worm turns, seen from its driven end"), ROTATIONS, default="clockwise", group=_MATERIALS)

    eta_0 = Number(_("Efficiency of bearings and oil churning"), default=0.95, min=0.5, max=1, group=_COOLING)
    housing = Choice(
        _("Surface of the housing"),
        {"ribbed": _("with ribs"), "plain": _("without ribs")},
        default="ribbed",
        group=_COOLING,
    )
    K_T = Number(
        _("Heat transfer coefficient"),
        HEAT_TRANSFER,
        default=15,
        min=1,
        max=500,
        group=_COOLING,
        help=_("11 to 13 in still air, 15 to 18 in moving air, 20 to 30 with a fan."),
    )
    psi = Number(_("Share of heat lost through the base"), default=0.25, min=0, max=1, group=_COOLING)
    t_0 = Number(_("Air temperature"), CELSIUS, default=20, min=-60, max=150, group=_COOLING)
    t_max = Number(_("Allowed oil temperature"), CELSIUS, default=90, min=20, max=200, group=_COOLING)
    A = Auto(_("Cooling area of the housing"), M2, min=0.001, max=1000, group=_COOLING)

    b1 = Auto(_("Length of the thread"), MM, min=1, max=5000, group=_MESH)
    b2 = Auto(_("Face width"), MM, min=0.5, max=2000, of=WHEEL, group=_MESH)
    grade = Auto(
        _("Accuracy grade"), min=worms.FINEST_GRADE, max=worms.COARSEST_GRADE, whole=True, symbol=_("n_gr"), group=_MESH
    )
    f = Auto(_("Reduced friction coefficient"), min=0.001, max=0.5, group=_MESH)
    rho = Auto(_("Reduced friction angle"), DEG, min=0.05, max=27, group=_MESH)
    eta = Auto(_("Efficiency of the stage"), min=0.01, max=1, group=_MESH)
    span = Auto(_("Distance between the worm's bearings"), MM, min=1, max=20_000, symbol="l", group=_MESH)
    y_max = Auto(_("Allowed deflection of the worm"), MM, min=0.0001, max=10, symbol="[y]", group=_MESH)

    sigma_B2 = Auto(_("Tensile strength of the rim"), MPA, min=50, max=1500, group=_RIM)
    sigma_y2 = Auto(_("Yield strength of the rim"), MPA, min=20, max=1500, group=_RIM)
    v_s_max = Auto(_("Allowed sliding speed"), M_PER_S, min=0.1, max=50, symbol="[v_s]", group=_RIM)
    sigma_HP_max = Auto(_("Allowed peak contact stress"), MPA, min=20, max=5000, group=_RIM)
    sigma_FP_max = Auto(_("Allowed peak bending stress"), MPA, min=5, max=2000, group=_RIM)

    K0 = Auto(_("First guess of the load factor"), min=1, max=10, group=CONTACT)
    chi = Auto(_("Mean torque over the largest"), above=0, max=1, group=CONTACT)
    theta = Auto(_("Deformation factor of the worm"), min=10, max=1000, group=CONTACT)
    K_beta = Auto(_("Face load factor"), min=1, max=10, group=CONTACT)
    K_v = Auto(_("Dynamic factor"), min=1, max=10, group=CONTACT)
    mu_H = Auto(_("Load spectrum factor for contact"), above=0, max=1, group=CONTACT)
    K_HL = Auto(_("Life factor for contact"), min=0.3, max=2, group=CONTACT)
    sigma_HP = Auto(_("Allowed contact stress"), MPA, min=10, max=2000, group=CONTACT)

    Y_F = Auto(_("Tooth form factor"), min=1, max=10, group=BENDING)
    mu_F = Auto(_("Load spectrum factor for bending"), above=0, max=1, group=BENDING)
    K_FL = Auto(_("Life factor for bending"), min=0.3, max=2, group=BENDING)
    sigma_FP = Auto(_("Allowed bending stress"), MPA, min=2, max=1000, group=BENDING)

    @property
    def hard_worm(self) -> bool:
        return self.treatment1 != "improved"
