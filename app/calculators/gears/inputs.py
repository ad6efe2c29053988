"""The inputs that every check of a given pair shares."""

from app.engine import MAIN, Auto, Group, Inputs, Number, OptionalNumber, _
from app.engine.owners import Owner
from app.engine.units import DEG, HOUR, KW, MM, NM, RPM

PINION = Owner.named(_("pinion"), _("of the pinion"))
WHEEL = Owner.named(_("wheel"), _("of the wheel"))
DUTY = Group(_("Load and life"))

FEWEST_TEETH, MOST_TEETH = 5, 2000
LARGEST_SHIFT = 2.0


class PairInputs(Inputs):
    """Index 1 is the pinion, 2 the wheel."""

    z1, z2 = Number(_("Number of teeth"), min=FEWEST_TEETH, max=MOST_TEETH, whole=True).each(PINION, WHEEL)
    m_n = Number(_("Normal module"), MM, min=0.1, max=100)
    beta = Number(_("Helix angle"), DEG, default=0, min=0, max=45, help=_("0 for spur gears."))
    x1, x2 = Number(_("Profile shift coefficient"), default=0, min=-LARGEST_SHIFT, max=LARGEST_SHIFT).each(
        PINION, WHEEL
    )
    a_w = Auto(
        _("Centre distance"),
        MM,
        above=0,
        max=50_000,
        group=MAIN,
        help=_("Leave empty for the one at which these shifts mesh without backlash."),
    )
    b1, b2 = Number(_("Face width"), MM, min=0.5, max=5000).each(PINION, WHEEL)

    power = OptionalNumber(
        _("Power on the pinion"), KW, above=0, max=1e6, symbol="P1", group=DUTY, help=_("Give the power or the torque.")
    )
    T1 = Auto(_("Torque"), NM, above=0, max=1e8, of=PINION, group=DUTY)
    n1 = Number(_("Rotational speed"), RPM, min=0.001, max=200_000, of=PINION, group=DUTY)
    life = Number(_("Service life"), HOUR, default=20_000, min=0.001, max=1e7, symbol="L_h", group=DUTY)
