"""The inputs of `housing`."""

from collections.abc import Sequence

from app.calculators.joints.thread_field import ThreadDiameter
from app.engine import Auto, Choice, Group, Inputs, Number, OptionalNumber, _
from app.engine.owners import Owner
from app.engine.units import KW, M_PER_S, MM, MM2_PER_S, MPA, Unit

BASE = Owner.named(_("housing's base"), _("of the housing's base"))
COVER = Owner.named(_("housing's cover"), _("of the housing's cover"))
FOOT = Owner.named(_("foundation bolts"), _("of the foundation bolts"))
BEARING = Owner.named(_("bolts at the bearings"), _("of the bolts at the bearings"))
FLANGE = Owner.named(_("bolts of the flanges"), _("of the bolts of the flanges"))

OIL, BATH = Group(_("Choice of the oil")), Group(_("Oil bath"))
LITRE_PER_KW = Unit(_("l/kW"), "volume per power", 1e-6)

_GEARED = {"kind": ["cylindrical", "bevel", "bevel-cylindrical"]}
_WORM_BELOW: dict[str, Sequence[str | bool]] = {"kind": ["worm"], "worm_position": ["below"]}


class HousingInputs(Inputs):
    kind = Choice(
        _("Kind of reducer"),
        {
            "cylindrical": _("cylindrical reducer"),
            "bevel": _("bevel reducer"),
            "bevel-cylindrical": _("bevel-cylindrical reducer"),
            "worm": _("worm reducer"),
        },
        default="cylindrical",
    )
    a_w = Number(
        _("Centre distance of the slow stage"),
        MM,
        min=20,
        max=2000,
        when={"kind": ["cylindrical", "bevel-cylindrical", "worm"]},
    )
    R_e = Number(_("Outer cone distance"), MM, min=10, max=1000, when={"kind": ["bevel"]})
    stages = Number(
        _("Number of stages"), default=1, min=1, max=3, whole=True, symbol="i", when={"kind": ["cylindrical"]}
    )
    worm_position = Choice(
        _("Place of the worm"),
        {"below": _("under the wheel"), "above": _("over the wheel")},
        default="below",
        when={"kind": ["worm"]},
    )

    sigma_H = OptionalNumber(_("Contact stress of the slow stage"), MPA, min=1, max=3000, group=OIL)
    v = OptionalNumber(
        _("Speed in the mesh of the slow stage"),
        M_PER_S,
        min=0,
        max=100,
        group=OIL,
        help=_("The pitch line speed; for a worm, the sliding speed."),
    )

    power = OptionalNumber(_("Power of the reducer"), KW, min=0.001, max=10_000, symbol="P", group=BATH)
    oil_per_kW = Number(
        _("Oil for each kilowatt"),
        LITRE_PER_KW,
        default=0.5,
        min=0.1,
        max=3,
        symbol="V_0",
        group=BATH,
        help=_("A typical value: books give 0.25 to 0.8 l."),
    )
    d2 = OptionalNumber(_("Diameter of the slow wheel"), MM, min=10, max=4000, group=BATH)
    m_n = OptionalNumber(_("Module of the slow stage"), MM, min=0.1, max=100, symbol="m", group=BATH)
    b = OptionalNumber(_("Face width of the bevel wheel"), MM, min=1, max=500, group=BATH, when={"kind": ["bevel"]})
    d1 = OptionalNumber(_("Diameter of the worm"), MM, min=5, max=1000, group=BATH, when=_WORM_BELOW)
    d_fast = OptionalNumber(
        _("Diameter of the smallest wheel of the faster stages"),
        MM,
        min=10,
        max=4000,
        symbol=_("d_fast"),
        group=BATH,
        when={"kind": ["cylindrical", "bevel-cylindrical"]},
        help=_("With several stages whose axes lie at one height: to see whether it reaches the oil."),
    )
    length = OptionalNumber(_("Length of the cavity"), MM, min=10, max=20_000, symbol="L", group=BATH)
    width = OptionalNumber(_("Width of the cavity"), MM, min=10, max=10_000, symbol="B", group=BATH)

    wall = Auto(_("Wall thickness"), MM, min=3, max=150, symbol="delta", of=BASE)
    wall_cover = Auto(_("Wall thickness"), MM, min=3, max=150, symbol="delta1", of=COVER)
    d_foot = ThreadDiameter(_("Thread diameter"), MM, min=5, max=100, symbol="d_I", of=FOOT)
    d_bearing = ThreadDiameter(_("Thread diameter"), MM, min=5, max=100, symbol="d_II", of=BEARING)
    d_flange = ThreadDiameter(_("Thread diameter"), MM, min=5, max=100, symbol="d_III", of=FLANGE)
    gap_floor = Auto(_("Gap from the wheels to the floor"), MM, min=5, max=2000, symbol="b_0")
    nu50 = Auto(_("Viscosity needed at 50 °C"), MM2_PER_S, min=5, max=500, group=OIL, when=_GEARED)
    level = Auto(_("Oil level over the floor"), MM, min=1, max=4000, symbol="h")
