"""The inputs of `coupling`."""

from app.calculators.transmissions.duty import load_field
from app.engine import MAIN, Auto, Choice, Group, Inputs, Number, OptionalNumber, _
from app.engine.units import MM, MPA, NM, RPM, N

PINS = Group(_("Pins and bushes"), folded=True)
_PINNED = {"type": ["pin-bush"]}


class CouplingInputs(Inputs):
    T = Number(_("Torque"), NM, min=0.001, max=1e6)
    n = OptionalNumber(_("Rotational speed"), RPM, min=0, max=50_000)
    d1 = Number(_("Diameter of the first shaft"), MM, min=3, max=500)
    d2 = Auto(
        _("Diameter of the second shaft"),
        MM,
        min=3,
        max=500,
        group=MAIN,
        help=_("Leave empty if the shafts are alike."),
    )
    load = load_field(MAIN)
    type = Choice(
        _("Type of the coupling"),
        {"pin-bush": _("elastic pin-and-bush, up to 8000 N·m"), "gear": _("gear coupling, up to 63,000 N·m")},
        default="pin-bush",
    )
    ends = Choice(_("Shaft ends"), {"long": _("long ends"), "short": _("short ends")}, default="long", when=_PINNED)
    T_nom = Auto(
        _("Rated torque of the coupling"),
        NM,
        min=6.3,
        max=63_000,
        symbol=_("T_nom"),
        group=MAIN,
        help=_("The coupling's size. Leave empty for the least one that passes."),
    )

    D0 = Auto(_("Diameter of the pin circle"), MM, min=10, max=1000, group=PINS, when=_PINNED)
    z = Auto(_("Number of pins"), min=2, max=40, whole=True, group=PINS, when=_PINNED)
    d_pin = Auto(_("Diameter of a pin"), MM, min=2, max=100, symbol=_("d_pin"), group=PINS, when=_PINNED)
    l_bush = Auto(_("Length of a rubber bush"), MM, min=2, max=300, symbol=_("l_bush"), group=PINS, when=_PINNED)
    gap = Auto(_("Gap between the halves"), MM, min=0, max=50, symbol="c", group=PINS, when=_PINNED)
    sigma_bush_allow = Number(
        _("Allowed pressure on the bushes"),
        MPA,
        default=2,
        min=0.1,
        max=20,
        symbol=_("[sigma_bush]"),
        group=PINS,
        when=_PINNED,
    )
    sigma_pin_allow = Number(
        _("Allowed bending stress of the pins"),
        MPA,
        default=80,
        min=10,
        max=1000,
        symbol=_("[sigma_pin]"),
        group=PINS,
        when=_PINNED,
    )
    k_r = Number(
        _("Share of the pins' force that loads the shafts"),
        default=0.3,
        min=0,
        max=1,
        group=PINS,
        when=_PINNED,
        help=_("A typical value; the force grows with the misalignment."),
    )

    K = Auto(_("Service factor of the coupling"), min=1, max=6)
    F_r = Auto(_("Force of the coupling on the shafts"), N, min=0, max=1e7)
