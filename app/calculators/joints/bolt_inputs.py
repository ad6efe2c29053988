"""The inputs of `bolt`."""

from collections.abc import Sequence

from app.calculators.joints.thread_field import ThreadDiameter
from app.catalog.bolts import CLASSES
from app.engine import Auto, Choice, Group, Inputs, Number, OptionalNumber, _, verbatim
from app.engine.units import MM, MPA, N

BOLT = Group(_("The bolt"))
TIGHTENING = Group(_("Friction and tightening"), folded=True)

_PRELOADED, _FITTED = {"joint": ["preloaded"]}, {"joint": ["fitted"]}
_PULLED, _SHEARED = {"joint": ["preloaded", "loose"]}, {"joint": ["preloaded", "fitted"]}
_FATIGUED: dict[str, Sequence[str | bool]] = {**_PULLED, "load": ["varying", "shock"]}


class BoltInputs(Inputs):
    joint = Choice(
        _("Kind of joint"),
        {
            "preloaded": _("tightened bolts in clearance holes"),
            "fitted": _("fitted bolts in shear"),
            "loose": _("not tightened, as a hook"),
        },
        default="preloaded",
    )
    F_a = Number(_("Pull on the whole joint"), N, default=0, min=0, max=1e9)
    F_s = Number(_("Shear force on the whole joint"), N, default=0, min=0, max=1e9)
    count = Number(
        _("Number of bolts"),
        default=1,
        min=1,
        max=500,
        whole=True,
        symbol="z",
        help=_("They share the load equally. Under a moment, enter the worst bolt's load and 1 here."),
    )
    load = Choice(
        _("Kind of load"),
        {"steady": _("steady"), "varying": _("pulsing from zero"), "shock": _("with shocks")},
        default="steady",
    )
    planes = Number(_("Planes of friction or shear"), default=1, min=1, max=10, whole=True, symbol="i", when=_SHEARED)
    thickness = OptionalNumber(
        _("Least length of the shank that bears one way"), MM, min=0.1, max=1000, symbol="h", when=_FITTED
    )
    sigma_y_parts = Number(
        _("Yield strength of the joined parts"), MPA, default=240, min=10, max=2000, symbol=_("sigma_y2"), when=_FITTED
    )

    d = ThreadDiameter(
        _("Thread diameter"), MM, min=3, max=64, group=BOLT, help=_("Leave empty for the least thread that passes.")
    )
    pitch = Auto(_("Pitch of the thread"), MM, min=0.2, max=8, symbol="P", group=BOLT, when=_PULLED)
    property_class = Choice(_("Property class"), {name: verbatim(name) for name in CLASSES}, default="8.8", group=BOLT)
    tightening = Choice(
        _("Tightening"),
        {"controlled": _("controlled, as by a torque wrench"), "uncontrolled": _("uncontrolled")},
        default="controlled",
        group=BOLT,
        when=_PRELOADED,
    )
    area = Choice(
        _("Section taken by"),
        {"minor": _("the minor diameter, as in the course books"), "stress": _("the stress area of ISO 898-1")},
        default="minor",
        group=BOLT,
        when=_PULLED,
    )
    F0 = Auto(_("Preload of a bolt"), N, min=0.1, max=1e8, group=BOLT, when=_PRELOADED)

    chi = Number(
        _("The bolt's share of the pull"),
        default=0.25,
        min=0,
        below=1,
        group=TIGHTENING,
        when=_PRELOADED,
        help=_("Typically 0.25 for metal parts without a soft gasket."),
    )
    f, f_thread, f_head = (
        Number(label, default=0.15, min=0.01, max=0.8, symbol=symbol, group=TIGHTENING, when=_PRELOADED)
        for label, symbol in (
            (_("Friction between the parts"), "f"),
            (_("Friction in the thread"), "f1"),
            (_("Friction under the nut"), "f2"),
        )
    )

    k_torsion = Auto(_("Factor for the twist of tightening"), min=1, max=5, symbol="k", when=_PRELOADED)
    K_tight = Auto(_("Margin against opening"), min=1, max=10, symbol="K", when=_PRELOADED)
    n_slip_min = Auto(_("Required safety against slipping"), min=1, max=10, symbol="K_s", when=_PRELOADED)
    D_head = Auto(_("Mean diameter of the nut's bearing face"), MM, min=3, max=300, symbol="D_m", when=_PRELOADED)
    sigma_y = Auto(_("Yield strength of the bolt"), MPA, min=20, max=2000, symbol=_("sigma_y"))
    S_min = Auto(_("Required safety against yield"), min=1, max=20, symbol="[S]", when=_PULLED)
    sigma_allow = Auto(_("Allowed tensile stress"), MPA, min=1, max=2000, when=_PULLED)
    sigma_a_allow = Auto(_("Allowed stress amplitude"), MPA, min=1, max=500, when=_FATIGUED)
    d_shank = Auto(_("Diameter of the shank"), MM, min=3, max=100, symbol="d_0", when=_FITTED)
    tau_allow = Auto(_("Allowed shear stress"), MPA, min=1, max=2000, symbol=_("[tau_sh]"), when=_FITTED)
    sigma_bearing_allow = Auto(_("Allowed crushing stress"), MPA, min=1, max=3000, symbol=_("[sigma_cr]"), when=_FITTED)
