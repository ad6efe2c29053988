"""The inputs of `bevel-stage`."""

from app.calculators.gears.inputs import FEWEST_TEETH, LARGEST_SHIFT, MOST_TEETH, PINION, WHEEL
from app.calculators.gears.kinds.duty import HANDS, ROTATIONS, SIZES, DutyInputs, show_least
from app.calculators.gears.sizing_inputs import SizingInputs
from app.calculators.gears.stage_inputs import ROOT_MPA, StageInputs
from app.calculators.gears.steels import BENDING, CONTACT, LAYOUTS, MAKING, RatingInputs
from app.engine import Auto, Choice, Group, Inputs, Number, OptionalNumber, _
from app.engine.units import DEG, MM, MPA

SHIFTS = Group(_("Automatic values: geometry"), folded=True)
_CIRCULAR = {"teeth": ["circular"]}


class _Teeth(Inputs):
    teeth = Choice(
        _("Kind of teeth"), {"straight": _("straight teeth"), "circular": _("circular teeth")}, default="straight"
    )
    beta = Number(_("Mean spiral angle"), DEG, default=35, min=0, max=45, when=_CIRCULAR)
    hand = Choice(_("Hand of the pinion's teeth"), HANDS, default="right", when=_CIRCULAR)
    rotation = Choice(_("The pinion turns, seen from the apex"), ROTATIONS, default="clockwise")
    d_0 = OptionalNumber(
        _("Cutter diameter"),
        MM,
        min=10,
        max=2000,
        when=_CIRCULAR,
        help=_("Given, it makes teeth of axial form II. Otherwise they are of form I."),
    )


class _Sizes(Inputs):
    z1, z2 = Auto(_("Number of teeth"), min=FEWEST_TEETH, max=MOST_TEETH, whole=True, group=SIZES).each(PINION, WHEEL)
    m_te = Auto(
        _("Outer transverse module"),
        MM,
        min=0.1,
        max=200,
        group=SIZES,
        help=_("One of the two modules, or the wheel's diameter, is enough."),
    )
    m_n = Auto(_("Mean normal module"), MM, min=0.1, max=200, group=SIZES)
    d_e2 = Auto(_("Outer reference diameter"), MM, min=1, max=10_000, of=WHEEL, group=SIZES)
    b = Auto(_("Face width"), MM, min=0.5, max=2000, group=SIZES)
    psi_bR = Number(_("Face width over the cone distance"), default=0.285, min=0.15, max=0.35, group=SIZES)
    show_least = show_least()


class BevelInputs(RatingInputs, _Sizes, DutyInputs, _Teeth):
    """Index 1 is the driving pinion, e the outer end of the teeth, and m their middle."""

    layout = Choice(_("The pair sits"), LAYOUTS, default="overhung-roller", group=MAKING)

    x1 = Auto(_("Profile shift coefficient"), min=-LARGEST_SHIFT, max=LARGEST_SHIFT, of=PINION, group=SHIFTS)
    x_t1 = Auto(_("Thickness change coefficient"), min=-0.5, max=0.5, of=PINION, group=SHIFTS)

    K_Hbeta0 = SizingInputs.K_Hbeta0
    Z_H, Z_eps = StageInputs.Z_H, StageInputs.Z_eps
    Z_M = Auto(_("Elasticity factor"), ROOT_MPA, min=20, max=500, group=CONTACT)
    theta_H = Auto(_("Bevel factor for contact"), min=0.3, max=3, group=CONTACT)
    sigma_HP = Auto(_("Allowed contact stress of the pair"), MPA, min=20, max=5000, group=CONTACT)
    theta_F = Auto(_("Bevel factor for bending"), min=0.3, max=3, group=BENDING)
    K_FL1, K_FL2 = StageInputs.K_FL1, StageInputs.K_FL2

    sigma_y1, sigma_y2 = StageInputs.sigma_y1, StageInputs.sigma_y2
    sigma_HP_max1, sigma_HP_max2 = StageInputs.sigma_HP_max1, StageInputs.sigma_HP_max2
    sigma_FSt1, sigma_FSt2, S_FSt = StageInputs.sigma_FSt1, StageInputs.sigma_FSt2, StageInputs.S_FSt

    @property
    def circular(self) -> bool:
        return self.teeth == "circular"
