"""What is known of a drive: its motor or its load, and its stages."""

from app.calculators.drives.ratios import KINDS
from app.catalog import motors
from app.engine import MAIN, Auto, Choice, Flag, Group, Inputs, Number, OptionalNumber, Rows, Text, _
from app.engine.units import HOUR, KW, M_PER_S, MM, NM, RPM, YEAR, N

OTHER_LOAD = Group(_("Load as a pull on a drum, or as a power"))
MOTOR = Group(_("Choice of the motor"))
CALENDAR = Group(_("Or the life in years"), folded=True)

_BELT = {"kind": ["belt"]}


class Stage(Inputs):
    kind = Choice(_("Transmission"), {key: kind.label for key, kind in KINDS.items()}, default="gear")
    u = Auto(_("Ratio of the stage"), min=0.001, max=10_000, group=MAIN)
    z1 = OptionalNumber(_("Driving teeth"), min=1, max=10_000, whole=True)
    z2 = OptionalNumber(_("Driven teeth"), min=1, max=10_000, whole=True)
    d1 = OptionalNumber(_("Driving pulley"), MM, min=1, max=20_000, when=_BELT)
    d2 = OptionalNumber(_("Driven pulley"), MM, min=1, max=20_000, when=_BELT)
    slip = OptionalNumber(_("Slip of the belt"), min=0, max=0.1, symbol="epsilon", when=_BELT)
    eta = Auto(_("Efficiency of the stage"), min=0.01, max=1)
    eta_bearings = Auto(_("Efficiency of the bearings"), min=0.01, max=1, symbol=_("eta_brg"))


class DriveInputs(Inputs):
    T_out = OptionalNumber(_("Output torque"), NM, above=0, max=1e8, symbol=_("T_out"))
    n_out = OptionalNumber(
        _("Wanted output speed"),
        RPM,
        min=1e-4,
        max=1e6,
        symbol=_("n_out"),
        help=_("Needed to choose the motor or to split the ratio."),
    )
    life = OptionalNumber(
        _("Service life"),
        HOUR,
        min=0.001,
        max=1e7,
        symbol="L_h",
        help=_("It changes nothing here. In a project, the gears and bearings can take it from this part."),
    )
    n_in = Auto(
        _("Motor speed"),
        RPM,
        min=0.01,
        max=1e6,
        symbol=_("n_mot"),
        group=MAIN,
        help=_("Leave empty to choose a motor from the catalogue."),
    )
    power_in = OptionalNumber(
        _("Power at the motor shaft"),
        KW,
        above=0,
        max=1e6,
        symbol=_("P_in"),
        help=_("Give it instead of the load to calculate from the motor forwards."),
    )
    stages = Rows(
        _("Stages, from the motor to the load"),
        Stage,
        count=(1, 10),
        help=_("Give the ratio or the teeth (for a worm, its starts), or neither to have the total ratio split."),
        when={"assignment_only": [False]},
    )

    F = OptionalNumber(_("Pull on the drum"), N, above=0, max=1e8, group=OTHER_LOAD)
    v = OptionalNumber(_("Speed of the belt or rope"), M_PER_S, min=1e-5, max=200, group=OTHER_LOAD)
    D = OptionalNumber(_("Drum diameter"), MM, min=1, max=20_000, group=OTHER_LOAD)
    power_out = OptionalNumber(_("Output power"), KW, above=0, max=1e6, symbol=_("P_out"), group=OTHER_LOAD)

    years = OptionalNumber(_("Years of service"), YEAR, min=0.01, max=100, symbol=_("L_y"), group=CALENDAR)
    shifts = Number(_("Shifts a day"), default=1, min=1, max=3, whole=True, symbol=_("z_sh"), group=CALENDAR)
    k_year = Number(_("Share of the year's days worked"), default=1, min=0.01, max=1, symbol=_("K_yr"), group=CALENDAR)
    k_shift = Number(_("Share of a shift worked"), default=1, min=0.01, max=1, symbol=_("K_sh"), group=CALENDAR)

    series = Choice(
        _("Motor series"), {"4A": _("4A, up to 90 kW"), "AIR": _("AIR, up to 30 kW")}, default="4A", group=MOTOR
    )
    synchronous = Choice(
        _("Synchronous speed"),
        {"auto": _("the one that suits the stages")}
        | {str(speed): _("{speed} rpm", speed=speed) for speed in sorted(motors.SYNCHRONOUS_SPEEDS)},
        default="auto",
        group=MOTOR,
    )
    motor = Text(
        _("Motor designation"),
        suggestions=motors.designations,
        group=MOTOR,
        help=_("Name a motor, such as 4A112M4, to check it instead of choosing one."),
    )
    power_rated = OptionalNumber(
        _("Rated power of the motor"),
        KW,
        above=0,
        max=1e6,
        symbol=_("P_mot"),
        group=MOTOR,
        help=_("To check a motor that is given by its speed."),
    )
    assignment_only = Flag(
        _("Only state the load and the motor"),
        group=MOTOR,
        help=_("For the first part of a project whose kinematics are another part."),
    )
