"""What belts and chains share: the duty on the small wheel, and the ratio that the wheels give."""

from app.calculators.gears.stage_inputs import SHOCKS
from app.calculators.rotation import power_of, torque_of
from app.engine import Choice, Expr, Group, Inputs, Number, OptionalNumber, Quantity, Refusal, Sheet, Trend, _
from app.engine.units import KW, NM, ONE, PERCENT, RPM, Unit

PER_SECOND = Unit(_("1/s"), "frequency")
SERVICE = Group(_("Service conditions"))
SIZES = Group(_("Sizes: leave empty to have them chosen"))
HARDER_LOAD = Trend("load", order=tuple(SHOCKS))

RATIO_TOLERANCE = 4  # Per cent.


def load_field(group: Group) -> Choice:
    return Choice(_("Driven machine"), SHOCKS, default="uniform", group=group)


class WrappedInputs(Inputs):
    """Index 1 is the small wheel, 2 the large one."""

    power = OptionalNumber(
        _("Power on the fast shaft"), KW, min=1e-4, max=5000, symbol="P1", help=_("Give the power or the torque.")
    )
    T1 = OptionalNumber(_("Torque on the fast shaft"), NM, min=1e-3, max=1e6)
    n1 = Number(
        _("Speed of the fast shaft"),
        RPM,
        min=0.01,
        max=20_000,
        help=_("In a step-up drive the fast shaft is the driven one."),
    )
    u = OptionalNumber(_("Wanted ratio"), min=1, max=10, help=_("Not needed when both wheels are given."))
    load = load_field(SERVICE)
    shifts = Number(_("Shifts a day"), default=1, min=1, max=3, whole=True, symbol=_("z_sh"), group=SERVICE)


def power_and_torque(sheet: Sheet, drive: WrappedInputs) -> tuple[Quantity, Quantity]:
    power, T1, n1 = drive.power, drive.T1, drive.n1
    if power is not None and T1 is not None:
        raise Refusal.of("T1", _("Give the power or the torque, not both."))
    if power is not None:
        return power, sheet.step("T1", _("Torque on the fast shaft"), NM, torque_of(power, n1))
    if T1 is not None:
        return sheet.step("power", _("Power on the fast shaft"), KW, power_of(T1, n1), symbol="P1"), T1
    raise Refusal.of("power", _("Give the power or the torque."))


def real_ratio(sheet: Sheet, drive: WrappedInputs, ratio: Expr, field: str) -> Quantity:
    """`field` is the large wheel's input."""
    u_real = sheet.step("u_real", _("Real ratio"), ONE, ratio, symbol=_("u_real"))
    if drive.u is not None:
        off = sheet.step(
            "u_error", _("Deviation of the ratio"), PERCENT, 100 * (u_real - drive.u) / drive.u, symbol="Δu"
        )
        message = _("The real ratio {real} is over {most} % off the wanted one.", real=u_real, most=RATIO_TOLERANCE)
        sheet.warn(abs(off) > RATIO_TOLERANCE, message, field=field)
    sheet.step("n2", _("Speed of the slow shaft"), RPM, drive.n1 / u_real)
    return u_real
