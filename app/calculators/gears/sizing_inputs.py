"""The inputs of sizing a pair for a torque."""

from app.calculators.gears.inputs import DUTY, FEWEST_TEETH, LARGEST_SHIFT, MOST_TEETH, PINION, WHEEL
from app.calculators.gears.steels import CONTACT, RatingInputs
from app.engine import Auto, Flag, Group, Inputs, Number, OptionalNumber, _
from app.engine.units import DEG, HOUR, MM, NM, RPM

SIZES = Group(_("Sizes, if you choose them yourself"), folded=True)


class _Task(Inputs):
    T2 = Number(_("Torque"), NM, min=0.001, max=1e7, of=WHEEL)
    u = Number(_("Required gear ratio"), min=1, max=20)
    n1 = Number(_("Rotational speed"), RPM, min=0.001, max=200_000, of=PINION)
    psi_ba = Number(
        _("Face width over the centre distance"),
        default=0.315,
        min=0.05,
        max=1.5,
        help=_("Usually 0.2 to 0.315 for hardened teeth, and 0.315 to 0.5 for tempered ones."),
    )
    beta0 = Number(_("First guess of the helix angle"), DEG, default=10, min=0, max=40, help=_("0 for spur gears."))
    life = OptionalNumber(
        _("Service life"),
        HOUR,
        min=0.001,
        max=1e7,
        symbol="L_h",
        group=DUTY,
        help=_("Leave empty for a long one. A short life allows a higher contact stress."),
    )


class SizingInputs(RatingInputs, _Task):
    a_w = Auto(_("Centre distance"), MM, min=5, max=50_000, group=SIZES)
    m_n = Auto(_("Normal module"), MM, min=0.1, max=100, group=SIZES)
    z1, z2 = Auto(_("Number of teeth"), min=FEWEST_TEETH, max=MOST_TEETH, whole=True, group=SIZES).each(PINION, WHEEL)
    x1, x2 = Auto(_("Profile shift coefficient"), min=-LARGEST_SHIFT, max=LARGEST_SHIFT, group=SIZES).each(
        PINION, WHEEL
    )
    b1, b2 = Auto(_("Face width"), MM, min=0.5, max=5000, group=SIZES).each(PINION, WHEEL)
    sizes_only = Flag(_("Only choose the sizes; the pair is rated elsewhere"), group=SIZES)
    K_Hbeta0 = Auto(_("First guess of the face load factor"), min=1, max=10, symbol="K_Hβ0", group=CONTACT)
