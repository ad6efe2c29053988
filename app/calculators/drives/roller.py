"""Loads, speed and service life of a conveyor's roller."""

from app.engine import Calculator, Group, Inputs, Number, Physics, Sheet, Trend, _
from app.engine.functions import PI, const, tan
from app.engine.units import DEG, HOUR, M_PER_S, MM, NM, RPM, SECOND, YEAR, N

SERVICE = Group(_("Time in service"))


class RollerInputs(Inputs):
    weight = Number(_("Weight of the load"), N, above=0, max=1e8, symbol="G")
    rollers = Number(_("Fewest rollers in contact"), min=1, max=1000, whole=True, symbol="z")
    k_dynamic = Number(
        _("Dynamic addition to the load"),
        default=0.25,
        min=0,
        max=5,
        symbol=_("k_dyn"),
        help=_("A share of the weight: 0.25 adds a quarter."),
    )
    cone_angle = Number(
        _("Angle of the cone to the roller's axis"),
        DEG,
        default=0,
        min=0,
        max=85,
        symbol="alpha",
        help=_("Zero where the load rests on the cylinder."),
    )
    D = Number(_("Roller diameter at the contact"), MM, min=1, max=10_000)
    stroke = Number(_("Travel of the load"), MM, above=0, max=1e7, symbol="S")
    time = Number(_("Time of the travel"), SECOND, above=0, max=1e6, symbol="t")

    years = Number(_("Years of service"), YEAR, default=10, above=0, max=100, symbol="L", group=SERVICE)
    k_year = Number(_("Share of the year at work"), default=1, above=0, max=1, symbol=_("k_year"), group=SERVICE)
    k_day = Number(_("Share of the day at work"), default=1, above=0, max=1, symbol=_("k_day"), group=SERVICE)


def calculate(sheet: Sheet, roller: RollerInputs) -> None:
    sheet.table(_("Loads on the roller"))
    share = (1 + roller.k_dynamic) * roller.weight / roller.rollers
    F_r = sheet.step("F_r", _("Radial force on the roller"), N, share)
    uneven = _("A rigid load does not bear evenly on over three rollers; about 0.7 of them are usually counted.")
    sheet.warn(roller.rollers > 3, uneven, field="rollers")
    F_a = sheet.step("F_a", _("Axial force on the roller"), N, F_r * tan(roller.cone_angle))
    sheet.step("M_a", _("Moment of the axial force"), NM, F_a * roller.D / 2000)
    steep = _("On so steep a cone the axial force is over three times the radial one, and the load may wedge.")
    sheet.warn(F_a > 3 * F_r, steep, field="cone_angle")
    v = sheet.step("v", _("Speed of the load"), M_PER_S, roller.stroke / (1000 * roller.time))
    sheet.step("n", _("Speed of the roller"), RPM, 60000 * v / (PI * roller.D))
    hours = const(365) * 24 * roller.years * roller.k_year * roller.k_day
    sheet.step("life", _("Required service life"), HOUR, hours, symbol="L_h")


CALCULATOR = Calculator(
    slug="roller",
    title=_("Conveyor roller"),
    summary=_("Forces on a cylindrical or conical roller, its speed, and the life that its bearings must reach."),
    keywords=_("roller table conveyor centring cone service life"),
    inputs=RollerInputs,
    method=calculate,
    example={
        "weight": 10000,
        "rollers": 3,
        "cone_angle": 62,
        "D": 123,
        "stroke": 1700,
        "time": 50,
        "k_year": 0.64,
        "k_day": 0.3,
    },
    headline=("F_r", "F_a", "n", "life"),
    unchecked=(_("strength of the roller and its axle"), _("the bearings"), _("slip of the load on the rollers")),
    physics=Physics(
        worsen=(Trend("weight", values=("F_r", "F_a", "M_a")), Trend("cone_angle", values=("F_a", "M_a"))),
        improve=(Trend("rollers", values=("F_r", "F_a")), Trend("D", values=("n",))),
    ),
)
