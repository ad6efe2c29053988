"""The inputs of `shaft`."""

from app.engine import Choice, Flag, Group, Inputs, Number, Numbers, OptionalNumber, Rows, _
from app.engine.units import DEG, HOUR, MM, MPA, NM, RAD, RPM, N

STIFFNESS = Group(_("Diameters and stiffness"))
BEARINGS = Group(_("Carried into the choice of bearings"))

_FARTHEST = 100_000
_PLAIN, _GEAR = {"kind": ["force"]}, {"kind": ["gear"]}


class LoadInputs(Inputs):
    kind = Choice(
        _("Type of the load"),
        {"force": _("forces and moments"), "gear": _("gear wheel"), "cardan": _("cardan joint")},
        default="force",
    )
    x = Number(_("Position along the axis"), MM, min=-_FARTHEST, max=_FARTHEST)
    F_y = OptionalNumber(_("Force along y"), N, min=-1e9, max=1e9, when=_PLAIN)
    F_z = OptionalNumber(_("Force along z"), N, min=-1e9, max=1e9, when=_PLAIN)
    F_x = OptionalNumber(_("Force along x"), N, min=-1e9, max=1e9, when=_PLAIN)
    M_xy = OptionalNumber(_("Couple in plane xy"), NM, min=-1e8, max=1e8, when=_PLAIN)
    M_xz = OptionalNumber(_("Couple in plane xz"), NM, min=-1e8, max=1e8, when=_PLAIN)
    T = OptionalNumber(_("Torque"), NM, min=-1e8, max=1e8, when={"kind": ["force", "cardan"]})
    F_t = Number(_("Tangential force"), N, min=-1e9, max=1e9, when=_GEAR)
    F_r = Number(_("Radial force"), N, min=0, max=1e9, when=_GEAR)
    F_a = OptionalNumber(_("Axial force"), N, min=-1e9, max=1e9, when=_GEAR)
    radius = Number(_("Pitch radius of the gear"), MM, min=0.1, max=10_000, symbol="r", when=_GEAR)
    gamma = Number(_("Angle between the joint's shafts"), DEG, min=0, max=60, when={"kind": ["cardan"]})
    angle = Number(
        _("Angle around the shaft"),
        DEG,
        default=0,
        min=-360,
        max=360,
        symbol="phi",
        when={"kind": ["gear", "cardan"]},
        help=_("Where the gear meshes, or the plane in which the joint bends the shaft: 0° is y, and 90° is z."),
    )
    reversing = Flag(_("Acts either way: find the worse direction"), when={"kind": ["force", "gear"]})
    balances = Flag(_("Balances the torque of the other rows"), when={"kind": ["force", "cardan"]})


class SegmentInputs(Inputs):
    length = Number(_("Length of the segment"), MM, min=0.001, max=_FARTHEST, symbol="l")
    d = Number(_("Shaft diameter"), MM, min=1, max=2000)


class ShaftInputs(Inputs):
    supports = Numbers(
        _("Positions of the supports"),
        MM,
        count=(2, 5),
        min=-_FARTHEST,
        max=_FARTHEST,
        symbol="x",
        help=_("From the left end, separated by semicolons. They are named A, B, C in this order."),
    )
    axial_support = Number(
        _("Number of the support that takes the axial load"),
        default=1,
        min=1,
        max=5,
        whole=True,
        structural=True,
        symbol="i",
    )
    sections = Numbers(
        _("Positions of the sections to report"),
        MM,
        count=(0, 200),
        min=-_FARTHEST,
        max=_FARTHEST,
        symbol="x",
        help=_("Separated by semicolons. They are named I, II, III in this order."),
    )
    loads = Rows(
        _("Loads on the shaft"),
        LoadInputs,
        count=(1, 500),
        help=_(
            "x runs to the right, y up and z towards you. A couple is positive from x towards y or z; a torque and a "
            "tangential force are positive from y towards z. A gear's radial force points to the axis."
        ),
    )
    segments = Rows(
        _("Segments of the shaft"),
        SegmentInputs,
        count=(0, 500),
        group=STIFFNESS,
        help=_("From x = 0, left to right. Without them there are no deflections."),
    )
    E = Number(_("Modulus of elasticity"), MPA, default=210_000, min=100, max=1e6, group=STIFFNESS)
    w_allow = OptionalNumber(
        _("Allowed deflection"),
        MM,
        min=0.0001,
        max=1000,
        group=STIFFNESS,
        help=_("Often 0.0002 to 0.0003 of the span."),
    )
    theta_allow = OptionalNumber(
        _("Allowed slope at a support"),
        RAD,
        min=0.00001,
        max=0.2,
        group=STIFFNESS,
        help=_("Often 0.005 for ball bearings, 0.0025 for cylindrical, 0.0016 for tapered and 0.001 for plain ones."),
    )

    n = OptionalNumber(_("Speed of the shaft"), RPM, min=0, max=200_000, group=BEARINGS)
    life = OptionalNumber(_("Required life of the bearings"), HOUR, min=1, max=1e7, symbol="[L_h]", group=BEARINGS)
