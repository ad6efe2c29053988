"""The inputs of `beam`."""

from typing import Any

from app.calculators.shafts.statics import clamped_field
from app.catalog.rolled_sections import SHAPES, read_mark
from app.engine import MAIN, Auto, Choice, Flag, Group, Inputs, Number, Numbers, OptionalNumber, Rows, _
from app.engine.fields import as_text
from app.engine.units import MM, MM3, MM4, MPA, N_PER_MM, NM, N

FURTHER_LOADS = Group(_("Distributed and travelling loads"))
STEEL = Group(_("Steel and limits"))

_LONGEST = 200_000


class SectionNumber(Auto):
    """Takes a section's mark too, such as «10П» or «№10»."""

    def parse(self, raw: object, lang: str) -> Any:
        mark = read_mark(as_text(raw)) if isinstance(raw, str) else None
        if mark is None:
            return super().parse(raw, lang)
        super().parse(float(mark), lang)
        return mark


class ForceInputs(Inputs):
    x = Number(_("Position along the axis"), MM, min=0, max=_LONGEST)
    F = OptionalNumber(_("Force, positive downwards"), N, min=-1e9, max=1e9)
    M = OptionalNumber(_("Couple, positive counter-clockwise"), NM, min=-1e8, max=1e8)


class DistributedInputs(Inputs):
    q = Number(_("Load per length, positive downwards"), N_PER_MM, min=-1e6, max=1e6, help=_("1 N/mm is 1 kN/m."))
    q_end = OptionalNumber(
        _("Load per length at its end"),
        N_PER_MM,
        min=-1e6,
        max=1e6,
        symbol="q′",
        help=_("For a load that varies linearly. Leave empty for a uniform one."),
    )
    start = Number(_("Start of the load"), MM, default=0, min=0, max=_LONGEST, symbol="a")
    end = OptionalNumber(
        _("End of the load"), MM, min=0, max=_LONGEST, symbol="b", help=_("Leave empty for the end of the beam.")
    )


class BeamInputs(Inputs):
    length = Number(_("Length of the beam"), MM, min=1, max=_LONGEST, symbol="L")
    supports = Numbers(
        _("Positions of the supports"),
        MM,
        count=(1, 12),
        min=0,
        max=_LONGEST,
        symbol="x",
        help=_("From the left end, separated by semicolons. They are named A, B, C in this order."),
    )
    clamped = clamped_field()
    loads = Rows(_("Point loads"), ForceInputs, count=(0, 200))
    shape = Choice(_("Rolled section"), {key: shape.name for key, shape in SHAPES.items()}, default="channel")
    size = SectionNumber(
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
    tau_allow = Auto(_("Allowed shear stress"), MPA, min=0.5, max=2000)
    W_x = Auto(_("Section modulus of one section"), MM3, min=1, max=1e10)
    I_x = Auto(_("Second moment of area of one section"), MM4, min=1, max=1e14)
    S_x = Auto(_("First moment of half of one section"), MM3, min=0.1, max=1e10)
    t_w = Auto(_("Thickness of the web"), MM, min=0.1, max=1000, symbol="s")
