"""The inputs of `beam`."""

from app.catalog.rolled_sections import SHAPES
from app.engine import MAIN, Auto, Choice, Flag, Group, Inputs, Number, Numbers, OptionalNumber, Rows, _
from app.engine.units import MM, MM3, MM4, MPA, N_PER_MM, N

FURTHER_LOADS = Group(_("Distributed and travelling loads"))
STEEL = Group(_("Steel and limits"))

_LONGEST = 200_000


class ForceInputs(Inputs):
    x = Number(_("Position along the axis"), MM, min=0, max=_LONGEST)
    F = Number(_("Force, positive downwards"), N, min=-1e9, max=1e9)


class DistributedInputs(Inputs):
    q = Number(_("Load per length, positive downwards"), N_PER_MM, min=-1e6, max=1e6, help=_("1 N/mm is 1 kN/m."))
    start = Number(_("Start of the load"), MM, default=0, min=0, max=_LONGEST, symbol="a")
    end = OptionalNumber(
        _("End of the load"), MM, min=0, max=_LONGEST, symbol="b", help=_("Leave empty for the end of the beam.")
    )


class BeamInputs(Inputs):
    length = Number(_("Length of the beam"), MM, min=1, max=_LONGEST, symbol="L")
    supports = Numbers(
        _("Positions of the supports"),
        MM,
        count=(2, 12),
        min=0,
        max=_LONGEST,
        symbol="x",
        help=_("From the left end, separated by semicolons. They are named A, B, C in this order."),
    )
    loads = Rows(_("Point loads"), ForceInputs, count=(0, 200))
    shape = Choice(_("Rolled section"), {key: shape.name for key, shape in SHAPES.items()}, default="channel")
    size = Auto(
        _("Number of the rolled section"),
        min=5,
        max=60,
        symbol=_("N_size"),
        group=MAIN,
        help=_("Its height in centimetres. Leave empty for the lightest that passes."),
    )
    count = Number(_("Sections side by side"), default=1, min=1, max=20, whole=True, symbol="n")

    distributed = Rows(_("Distributed loads"), DistributedInputs, count=(0, 50), group=FURTHER_LOADS)
    own_weight = Flag(_("Add the beam's own weight"), group=FURTHER_LOADS)
    travelling = Flag(
        _("The point loads travel along the beam"),
        group=FURTHER_LOADS,
        help=_("They keep their spacing, and roll on at one end and off at the other. Distributed loads stay."),
    )
    stays_on = Flag(
        _("They never leave the beam"),
        group=FURTHER_LOADS,
        when={"travelling": [True]},
        help=_("As a crane's trolley between its end stops."),
    )

    sigma_y = Number(
        _("Yield strength in tension"), MPA, default=245, min=10, max=2000, symbol=_("sigma_y"), group=STEEL
    )
    gamma_m = Number(_("Safety factor of the material"), default=1.5, min=1, max=10, group=STEEL)
    E = Number(_("Modulus of elasticity"), MPA, default=210_000, min=100, max=1e6, group=STEEL)
    w_allow = OptionalNumber(
        _("Allowed deflection"), MM, min=0.001, max=10_000, group=STEEL, help=_("Often 1/250 to 1/600 of the span.")
    )

    sigma_allow = Auto(_("Allowed normal stress in bending"), MPA, min=1, max=2000)
    W_x = Auto(_("Section modulus of one section"), MM3, min=1, max=1e10)
    I_x = Auto(_("Second moment of area of one section"), MM4, min=1, max=1e14)
