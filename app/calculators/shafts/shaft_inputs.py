"""The inputs of `shaft`."""

from collections.abc import Sequence

from app.calculators.shafts.statics import clamped_field
from app.engine import Auto, Choice, Flag, Group, Inputs, Number, Numbers, OptionalNumber, Rows, _
from app.engine.units import DEG, HOUR, MM, MPA, N_PER_MM, NM, RAD, RPM, N

STIFFNESS = Group(_("Diameters and stiffness"))
SPREAD = Group(_("Distributed loads"), folded=True)
BEARINGS = Group(_("Carried into the choice of bearings"))

_FARTHEST = 100_000
MESHES, WRAPPED = ("gear", "bevel", "worm"), ("pulley", "sprocket")
_PLAIN, _GEAR = {"kind": ["force"]}, {"kind": MESHES}
_TORQUE = {"kind": ["force", "cardan", *WRAPPED, "coupling"]}
_REVERSED: dict[str, Sequence[str | bool]] = {"kind": ["bevel"], "reversing": [True]}


class LoadInputs(Inputs):
    kind = Choice(
        _("Type of the load"),
        {
            "force": _("forces and moments"),
            "gear": _("gear wheel"),
            "bevel": _("bevel gear"),
            "worm": _("worm or worm wheel"),
            "pulley": _("pulley of a belt"),
            "sprocket": _("sprocket of a chain"),
            "coupling": _("coupling of two shafts"),
            "cardan": _("cardan joint"),
        },
        default="force",
    )
    x = Number(_("Position along the axis"), MM, min=-_FARTHEST, max=_FARTHEST)
    F_y = OptionalNumber(_("Force along y"), N, min=-1e9, max=1e9, when=_PLAIN)
    F_z = OptionalNumber(_("Force along z"), N, min=-1e9, max=1e9, when=_PLAIN)
    F_x = OptionalNumber(_("Force along x"), N, min=-1e9, max=1e9, when=_PLAIN)
    M_xy = OptionalNumber(_("Couple in plane xy"), NM, min=-1e8, max=1e8, when=_PLAIN)
    M_xz = OptionalNumber(_("Couple in plane xz"), NM, min=-1e8, max=1e8, when=_PLAIN)
    F = Number(
        _("Force on the shaft"),
        N,
        min=0,
        max=1e9,
        when={"kind": [*WRAPPED, "coupling"]},
        help=_("The pull of the belt or the chain, or the coupling's force from misalignment."),
    )
    T = OptionalNumber(_("Torque"), NM, min=-1e8, max=1e8, when=_TORQUE)
    F_t = Number(_("Tangential force"), N, min=-1e9, max=1e9, when=_GEAR)
    F_r = Number(_("Radial force"), N, min=-1e9, max=1e9, when=_GEAR)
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
        when={"kind": [*MESHES, *WRAPPED, "cardan"], "any_direction": [False]},
        help=_("Towards the mesh or the other wheel, or the plane in which a joint bends: 0° is y, and 90° is z."),
    )
    any_direction = Flag(_("Direction unknown (the worst is taken)"), when={"kind": WRAPPED})
    reversing = Flag(_("Acts either way (the worse is taken)"), when={"kind": ["force", *MESHES]})
    F_r_reverse = OptionalNumber(_("Radial force in reverse"), N, min=-1e9, max=1e9, symbol="F′_r", when=_REVERSED)
    F_a_reverse = OptionalNumber(
        _("Axial force in reverse"),
        N,
        min=-1e9,
        max=1e9,
        symbol="F′_a",
        when=_REVERSED,
        help=_("Give both for circular teeth. Straight teeth keep their radial and axial forces."),
    )
    balances = Flag(_("Balances the torque of the other rows"), when=_TORQUE)


class SpreadInputs(Inputs):
    q_y = OptionalNumber(_("Load per length along y"), N_PER_MM, min=-1e6, max=1e6)
    q_z = OptionalNumber(_("Load per length along z"), N_PER_MM, min=-1e6, max=1e6)
    start = Number(_("Start of the load"), MM, default=0, min=-_FARTHEST, max=_FARTHEST, symbol="a")
    end = OptionalNumber(
        _("End of the load"),
        MM,
        min=-_FARTHEST,
        max=_FARTHEST,
        symbol="b",
        help=_("Leave empty for the right end of the shaft."),
    )


class SegmentInputs(Inputs):
    length = Number(_("Length of the segment"), MM, min=0.001, max=_FARTHEST, symbol="l")
    d = Number(_("Segment diameter"), MM, min=1, max=2000, former=_("Shaft diameter"))


class ShaftInputs(Inputs):
    supports = Numbers(
        _("Positions of the supports"),
        MM,
        count=(1, 5),
        min=-_FARTHEST,
        max=_FARTHEST,
        symbol="x",
        help=_("From the left end, separated by semicolons. They are named A, B, C in this order."),
    )
    clamped = clamped_field()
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
        count=(0, 500),
        help=_(
            "x runs to the right, y up and z towards you. A couple is positive from x towards y or z; a torque and a "
            "tangential force are positive from y towards z. A gear's radial force points to the axis."
        ),
    )
    distributed = Rows(_("Distributed loads"), SpreadInputs, count=(0, 50), group=SPREAD)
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

    tau_allow = Auto(_("Allowed stress for a first diameter by torsion"), MPA, min=1, max=1000, symbol=_("[tau_t]"))
    sigma_allow = Auto(_("Allowed stress for a first diameter by bending and torsion"), MPA, min=1, max=2000)
