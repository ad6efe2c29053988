"""The inputs of `chain`."""

from app.calculators.transmissions.duty import SERVICE, SIZES, WrappedInputs
from app.engine import Auto, Choice, Number, _
from app.engine.owners import Owner
from app.engine.units import DEG, KG_PER_M, MM, MM2, MPA, RPM, N

SMALL = Owner.named(_("small sprocket"), _("of the small sprocket"))
LARGE = Owner.named(_("large sprocket"), _("of the large sprocket"))


class ChainInputs(WrappedInputs):
    angle = Number(
        _("Slope of the line of centres"),
        DEG,
        default=0,
        min=0,
        max=90,
        symbol="theta",
        group=SERVICE,
        help=_("0 for a horizontal drive, 90 for a vertical one."),
    )
    lubrication = Choice(
        _("Lubrication of the chain"),
        {"bath": _("in a bath"), "drip": _("by drops"), "periodic": _("from time to time")},
        default="periodic",
        group=SERVICE,
    )
    adjustment = Choice(
        _("Tensioning of the chain"),
        {"shaft": _("by moving a shaft"), "idler": _("by an idler"), "none": _("not adjustable")},
        default="shaft",
        group=SERVICE,
    )

    pitch = Auto(
        _("Pitch of the chain"),
        MM,
        min=12.7,
        max=50.8,
        symbol="t",
        group=SIZES,
        help=_("12.7, 15.875, 19.05, 25.4, 31.75, 38.1, 44.45 or 50.8 mm."),
    )
    rows = Number(_("Rows of the chain"), default=1, min=1, max=3, whole=True, symbol="m", group=SIZES)
    z1, z2 = Auto(_("Number of teeth"), min=7, max=1000, whole=True, group=SIZES).each(SMALL, LARGE)
    a_wanted = Auto(_("Wanted centre distance"), MM, min=20, max=20_000, symbol="a′", group=SIZES)
    links = Auto(_("Number of links"), min=10, max=5000, whole=True, symbol="L_t", group=SIZES)
    sag = Number(
        _("Share of the centre distance left for the sag"), default=0.003, min=0, max=0.01, symbol="delta", group=SIZES
    )

    Q = Auto(_("Breaking load"), N, min=1000, max=1e7)
    q = Auto(_("Mass of a metre of chain"), KG_PER_M, min=0.01, max=200)
    A = Auto(_("Bearing area of the joint"), MM2, min=1, max=10_000)
    K_d = Auto(_("Dynamic factor of the chain"), min=1, max=5, symbol=_("K_dyn"))
    K_e = Auto(_("Service factor of the chain"), min=0.5, max=20, symbol=_("K_serv"))
    p_allow = Auto(_("Allowed pressure in the joint"), MPA, min=1, max=100)
    n_max = Auto(_("Allowed speed of the small sprocket"), RPM, min=1, max=10_000, symbol="[n1]")
    k_f = Auto(_("Sag factor"), min=1, max=10)
    S_min = Auto(_("Required safety against breaking"), min=1, max=50, symbol="[S]")
    k_shaft = Auto(_("Factor of the load on the shafts"), min=1, max=2, symbol=_("k_shaft"))
