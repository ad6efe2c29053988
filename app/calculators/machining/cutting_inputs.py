"""Inputs of the cutting conditions."""

from app.engine import MAIN, Auto, Choice, Group, Inputs, Message, Number, Numbers, OptionalNumber, _
from app.engine.units import KW, M_PER_MIN, M_PER_S, MINUTE, MM, MM_PER_REV, RPM

MACHINE = Group(_("Machine tool"))
WHEEL = Group(_("Grinding wheel"))
CORRECTIONS = Group(_("Corrections for material and tool"))
SPEED = Group(_("Constants of the cutting speed"), folded=True)
FORCE = Group(_("Constants of the cutting force"), folded=True)

TURNING, DRILLING, MILLING = "turning", "drilling", "milling"
BORING, ENLARGING, CORE_DRILLING = "boring", "enlarging", "core-drilling"
GRINDING, INTERNAL, PLUNGE = "grinding", "internal-grinding", "plunge-grinding"
LATHE, OPENING_OUT, TRAVERSE = (TURNING, BORING), (ENLARGING, CORE_DRILLING), (GRINDING, INTERNAL)
DRILLS, ABRASIVE = (DRILLING, *OPENING_OUT), (*TRAVERSE, PLUNGE)
_EDGED = (*LATHE, *DRILLS, MILLING)
_OF_DIAMETER, _OF_DEPTH, _OF_FEED, _OF_WIDTH = _("of diameter"), _("of depth"), _("of feed"), _("of width")


def _only(*operations: str) -> dict[str, tuple[str, ...]]:
    return {"operation": operations}


def _exponent(label: Message, of: Message, group: Group, operations: tuple[str, ...], least: float = 0) -> Auto:
    return Auto(label, min=least, max=3, of=of, group=group, when=_only(*operations))


def _speed_exponent(of: Message, *operations: str, least: float = 0) -> Auto:
    return _exponent(_("Exponent in the speed formula"), of, SPEED, operations, least)


def _force_exponent(of: Message, *operations: str, least: float = 0) -> Auto:
    return _exponent(_("Exponent in the force formula"), of, FORCE, operations, least)


def _torque_exponent(of: Message, *operations: str) -> Auto:
    return _exponent(_("Exponent in the torque formula"), of, FORCE, operations)


def _power_exponent(of: Message) -> Auto:
    return _exponent(_("Exponent in the power formula"), of, FORCE, ABRASIVE)


class CuttingInputs(Inputs):
    operation = Choice(
        _("Kind of machining"),
        {
            TURNING: _("turning, carbide tool"),
            BORING: _("boring, carbide tool"),
            DRILLING: _("drilling, high-speed steel"),
            ENLARGING: _("opening out a hole with a drill"),
            CORE_DRILLING: _("opening out a hole with a core drill"),
            MILLING: _("milling"),
            GRINDING: _("external grinding with traverse"),
            INTERNAL: _("internal grinding"),
            PLUNGE: _("plunge grinding"),
        },
        default=TURNING,
    )
    cutter = Choice(
        _("Milling cutter"),
        {
            "face": _("face mill, carbide"),
            "slab": _("slab mill, high-speed steel"),
            "end": _("end mill, high-speed steel"),
        },
        default="face",
        when=_only(MILLING),
    )
    D = Number(_("Diameter of the work or of the rotating tool"), MM, min=0.1, max=10000)
    d_hole = Number(_("Diameter of the hole before"), MM, min=0.05, max=10000, symbol="d", when=_only(*OPENING_OUT))
    depth = Number(
        _("Depth of cut"),
        MM,
        min=0.001,
        max=500,
        symbol="t",
        when=_only(*LATHE, MILLING, *ABRASIVE),
        help=_("In grinding, the infeed for each stroke, or for each turn of the work in a plunge."),
    )
    feed = Number(_("Feed"), MM_PER_REV, min=0.001, max=20, symbol="S", when=_only(*LATHE, *DRILLS))
    traverse = Number(
        _("Traverse for a turn of the work"),
        MM_PER_REV,
        min=0.1,
        max=500,
        symbol="S",
        when=_only(*TRAVERSE),
        help=_("Usually 0.2 to 0.7 of the wheel's width."),
    )
    v_work = Number(
        _("Speed of the work"), M_PER_MIN, default=25, min=1, max=200, symbol=_("v_des"), when=_only(*ABRASIVE)
    )
    stock = OptionalNumber(
        _("Allowance on a side"),
        MM,
        min=0.001,
        max=20,
        symbol="h",
        when=_only(*ABRASIVE),
        help=_("It gives the grinding time."),
    )
    k_spark = Number(_("Factor for sparking out"), default=1.4, min=1, max=3, symbol="K", when=_only(*ABRASIVE))
    s_z = Number(_("Feed per tooth"), MM, min=0.001, max=5, symbol="S_z", when=_only(MILLING))
    B = Number(
        _("Width of milling"),
        MM,
        min=0.1,
        max=2000,
        when=_only(MILLING),
        help=_("For a slab or end mill the width lies along the cutter's axis, and the depth across it."),
    )
    z = Number(_("Teeth of the cutter"), min=1, max=300, whole=True, when=_only(MILLING))
    tool_life = Auto(_("Tool life"), MINUTE, min=1, max=10000, symbol="T", group=MAIN, when=_only(*_EDGED))
    length = OptionalNumber(
        _("Length of the tool's travel"),
        MM,
        above=0,
        max=1e5,
        symbol="L",
        when=_only(*_EDGED, *TRAVERSE),
        help=_("With the approach and the overrun. It gives the cutting time."),
    )
    passes = Number(_("Number of passes"), default=1, min=1, max=1000, whole=True, symbol="i", when=_only(*_EDGED))

    wheel_D = Number(
        _("Diameter of the grinding wheel"),
        MM,
        min=1,
        max=2000,
        symbol=_("D_grind"),
        group=WHEEL,
        when=_only(*ABRASIVE),
    )
    wheel_width = Number(
        _("Width of the wheel in contact"), MM, min=1, max=1000, symbol="B", group=WHEEL, when=_only(*ABRASIVE)
    )
    wheel_n = Number(
        _("Speed of the grinding wheel"),
        RPM,
        min=10,
        max=200_000,
        symbol=_("n_grind"),
        group=WHEEL,
        when=_only(*ABRASIVE),
    )
    wheel_v_allow = Number(
        _("Working speed marked on the wheel"),
        M_PER_S,
        default=35,
        min=5,
        max=200,
        symbol=_("[v_grind]"),
        group=WHEEL,
        when=_only(*ABRASIVE),
    )

    n = Auto(_("Spindle speed taken"), RPM, min=0.1, max=1e5, group=MACHINE)
    speeds = Numbers(
        _("Spindle speeds of the machine"),
        RPM,
        count=(0, 60),
        min=0.1,
        max=1e5,
        group=MACHINE,
        symbol="n",
        help=_("Parted by semicolons. Without them: 100; 125; 160; 200 and so on."),
    )
    machine_power = OptionalNumber(
        _("Power of the machine's motor"), KW, above=0, max=1e4, group=MACHINE, symbol=_("N_mot")
    )
    efficiency = Number(_("Efficiency of the machine"), default=0.8, above=0, max=1, group=MACHINE, symbol="eta")

    K_v = Number(_("Correction of the speed"), default=1, min=0.01, max=20, group=CORRECTIONS, when=_only(*_EDGED))
    K_p = Number(
        _("Correction of the force"),
        default=1,
        min=0.01,
        max=20,
        group=CORRECTIONS,
        help=_("Each is the product of the handbook's corrections; 1 for carbon steel of 750 MPa."),
    )

    C_v = Auto(_("Coefficient of the speed formula"), min=0.1, max=1e4, group=SPEED, when=_only(*_EDGED))
    m = _speed_exponent(_("of tool life"), *_EDGED, least=0.05)
    q = _speed_exponent(_OF_DIAMETER, *DRILLS, MILLING)
    x = _speed_exponent(_OF_DEPTH, *LATHE, *OPENING_OUT, MILLING, least=-1)
    y = _speed_exponent(_OF_FEED, *_EDGED)
    u = _speed_exponent(_OF_WIDTH, MILLING, least=-1)
    p = _speed_exponent(_("of the number of teeth"), MILLING)

    C_p = Auto(_("Coefficient of the force formula"), min=0.1, max=1e4, group=FORCE, when=_only(*_EDGED))
    x_p = _force_exponent(_OF_DEPTH, *LATHE, *OPENING_OUT, MILLING)
    y_p = _force_exponent(_OF_FEED, *_EDGED)
    n_p = _force_exponent(_("of cutting speed"), *LATHE, least=-1)
    u_p = _force_exponent(_OF_WIDTH, MILLING)
    q_p = _force_exponent(_OF_DIAMETER, *DRILLS, MILLING)
    w_p = _force_exponent(_("of spindle speed"), MILLING, least=-1)
    C_M = Auto(_("Coefficient of the torque formula"), min=1e-4, max=10, group=FORCE, when=_only(*DRILLS))
    q_M = _torque_exponent(_OF_DIAMETER, *DRILLS)
    x_M = _torque_exponent(_OF_DEPTH, *OPENING_OUT)
    y_M = _torque_exponent(_OF_FEED, *DRILLS)
    C_N = Auto(_("Coefficient of the power formula"), min=1e-3, max=100, group=FORCE, when=_only(*ABRASIVE))
    r_N = _power_exponent(_("of the work's speed"))
    x_N = _power_exponent(_OF_DEPTH)
    y_N = _power_exponent(_("of the traverse or the plunge's width"))
    q_N = _power_exponent(_OF_DIAMETER)
