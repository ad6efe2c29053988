"""The inputs of `press-fit`."""

from app.catalog.press_fits import USUAL
from app.engine import MAIN, Auto, Choice, Group, Inputs, Number, OptionalNumber, Text, _
from app.engine.owners import Owner
from app.engine.units import CELSIUS, MM, MPA, NM, UM, N, Unit

SHAFT = Owner.named(_("shaft"), _("of the shaft"))
HUB = Owner.named(_("hub"), _("of the hub"))
PARTS = Group(_("Materials and assembly"))
FIT = Group(_("Fit: leave empty to have it chosen"))
SURFACES = Group(_("Roughness and working temperature"), folded=True)
PER_KELVIN = Unit(_("1/K"), "expansion")

_MATERIALS = {"steel": _("steel"), "cast-iron": _("cast iron"), "bronze": _("bronze")}


class PressFitInputs(Inputs):
    """Index 1 is the shaft, 2 the hub."""

    T = Number(_("Torque"), NM, default=0, min=0, max=1e8)
    F_a = Number(_("Axial force"), N, default=0, min=0, max=1e9)
    d = Number(_("Diameter of the seat"), MM, min=1, max=5000)
    l = Number(_("Length of the seat"), MM, min=0.5, max=5000)
    d_hub = Auto(_("Outside diameter of the hub"), MM, min=1, max=20_000, symbol="d2", group=MAIN)
    d_bore = Number(_("Bore of a hollow shaft"), MM, default=0, min=0, max=5000, symbol="d1")

    shaft_material = Choice(_("Shaft material"), _MATERIALS, default="steel", group=PARTS)
    hub = Choice(_("Hub material"), _MATERIALS, default="steel", group=PARTS)
    assembly = Choice(
        _("Way of assembly"),
        {"pressed": _("by pressing"), "heated": _("by heating the hub")},
        default="pressed",
        group=PARTS,
    )
    n_slip_min = Number(
        _("Required safety against slipping"),
        default=3,
        min=1,
        max=20,
        symbol="[K]",
        group=PARTS,
        help=_("Typically 1.5 to 2 for a joint at rest, and 3 to 4.5 for a wheel on a turning shaft."),
    )

    hole = Text(
        _("Tolerance class of the hole"), suggestions=lambda: sorted({str(fit.hole) for fit in USUAL}), group=FIT
    )
    shaft = Text(
        _("Tolerance class of the shaft"), suggestions=lambda: sorted({str(fit.shaft) for fit in USUAL}), group=FIT
    )
    interference = OptionalNumber(_("Or a measured interference"), UM, min=0, max=20_000, symbol="N", group=FIT)
    basis = Choice(
        _("Interference of the fit taken as"),
        {"probable": _("probable, for 99.73 % of joints"), "limits": _("the limits of the tolerances")},
        default="probable",
        group=FIT,
    )

    Ra1, Ra2 = (
        Number(_("Roughness Ra"), UM, default=usual, min=0, max=25, of=part, group=SURFACES)
        for usual, part in ((0.8, SHAFT), (1.6, HUB))
    )
    t1, t2 = Number(_("Working temperature"), CELSIUS, default=20, min=-100, max=400, group=SURFACES).each(SHAFT, HUB)

    E1, E2 = Auto(_("Modulus of elasticity"), MPA, min=500, max=1e6).each(SHAFT, HUB)
    nu1, nu2 = Auto(_("Poisson's ratio"), min=0, max=0.5).each(SHAFT, HUB)
    alpha1, alpha2 = Auto(_("Coefficient of thermal expansion"), PER_KELVIN, min=1e-7, max=3e-4).each(SHAFT, HUB)
    sigma_y1 = Auto(_("Yield strength"), MPA, min=5, max=3000, symbol=_("sigma_y1"), of=SHAFT)
    sigma_y2 = Auto(_("Yield strength"), MPA, min=5, max=3000, symbol=_("sigma_y2"), of=HUB)
    f = Auto(_("Coefficient of grip"), min=0.01, max=0.6)
    u_R = Auto(_("Allowance for flattened roughness"), UM, min=0, max=500, symbol="u")
    p_allow = Auto(_("Allowed contact pressure"), MPA, min=0.1, max=3000)
    f_press = Auto(
        _("Coefficient of friction in pressing"), min=0.01, max=0.6, symbol=_("f_press"), when={"assembly": ["pressed"]}
    )
    clearance = Auto(_("Clearance for assembly"), UM, min=0, max=5000, symbol="Z", when={"assembly": ["heated"]})
