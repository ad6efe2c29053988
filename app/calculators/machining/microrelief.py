"""Zigzag oil grooves rolled into a tooth flank."""

from app.catalog.hardness import Hardness, as_vickers
from app.engine import Calculator, Expr, Inputs, Number, Physics, Sheet, Trend, _
from app.engine.functions import PI, G, acos, degrees, sin
from app.engine.units import DEG, MM, MPA, PERCENT


class MicroreliefInputs(Inputs):
    amplitude = Number(
        _("Amplitude of the zigzag"),
        MM,
        min=0.001,
        max=100,
        symbol="A",
        help=_("Half of the swing of the groove's centre line."),
    )
    blade = Number(_("Width of the blade and its groove"), MM, min=0.001, max=100, symbol="b")
    HV = Hardness(_("Vickers hardness of the flank"), as_vickers, min=10, max=1200)
    mu = Number(
        _("Coefficient of plastic friction"),
        default=0.15,
        min=0,
        max=0.5,
        help=_("At 0.5 the metal sticks to the tool."),
    )
    flank_angle = Number(_("Flank angle of the roughness peaks"), DEG, default=60, above=0, below=90, symbol="theta")


def grooved_area(amplitude: Expr, blade: Expr) -> Expr:
    return 100 * blade / (2 * amplitude + blade)


def calculate(sheet: Sheet, relief: MicroreliefInputs) -> None:
    sheet.table(_("Grooved area and rolling pressure"))
    A, b, theta = relief.amplitude, relief.blade, relief.flank_angle
    sheet.step("area", _("Share of the flank that is grooved"), PERCENT, grooved_area(A, b), symbol="F")
    sheet.warn(b > 2 * A, _("The grooves take over half of the flank, and leave little to bear on."), field="blade")
    rockwell = _("No steel is as soft as {HV} HV. A Rockwell hardness needs its scale: {HV} HRC.", HV=relief.HV)
    sheet.warn(relief.HV <= 72, rockwell, field="HV")
    tau_s = sheet.step("tau_s", _("Shear yield stress of the surface"), MPA, G * relief.HV / 6)
    eta = sheet.step("eta", _("Angle of the slip lines to the tool"), DEG, acos(2 * relief.mu) / 2)
    pressure = tau_s * (1 + 3 * PI / 2 + sin(2 * eta) - 2 * (eta + theta) * PI / degrees(180))
    sheet.step("p", _("Pressure that flattens the peaks"), MPA, pressure)


CALCULATOR = Calculator(
    slug="microrelief",
    title=_("Oil-groove microrelief"),
    summary=_("The share of a tooth flank under zigzag oil grooves, and the pressure that rolls them."),
    keywords=_("vibration rolling burnishing regular relief grooves surface plastic deformation"),
    inputs=MicroreliefInputs,
    method=calculate,
    example={"amplitude": 1, "blade": 0.8, "HV": 250, "mu": 0.15, "flank_angle": 60},
    headline=("area", "tau_s", "p"),
    unchecked=(_("contact strength of the grooved flank"), _("strength of the blade"), _("work hardening")),
    detail=("eta",),
    physics=Physics(
        worsen=(Trend("HV", values=("p",)), Trend("mu", values=("p",)), Trend("blade", values=("area",))),
        improve=(Trend("amplitude", values=("area",)), Trend("flank_angle", values=("p",))),
    ),
)
