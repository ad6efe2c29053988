"""What a drive is asked for, under names that do not depend on how it was given, so that links to them hold."""

from app.calculators.drives.drive_inputs import DriveInputs
from app.calculators.drives.power_flow import Duty
from app.calculators.rotation import power_of, torque_of
from app.catalog import motor_sizes
from app.catalog.motors import Motor
from app.engine import Quantity, Sheet, _
from app.engine.tables import tabulated
from app.engine.units import HOUR, KW, MM, NM

HOURS_IN_A_SHIFT = 8


def service_life(sheet: Sheet, drive: DriveInputs) -> None:
    """Other parts cite the life, so it stands on the sheet even if it is only typed."""
    if drive.years is None:
        drive.read("life")
        return
    sheet.refuse("years", drive.life is not None, _("Give the life either in hours or in years."))
    hours = 365 * drive.years * drive.k_year * HOURS_IN_A_SHIFT * drive.shifts * drive.k_shift
    if drive.life is None:
        sheet.step("life", _("Service life"), HOUR, hours, symbol="L_h")


def complete_load(sheet: Sheet, duty: Duty) -> None:
    """`T_out`, `power_out` and `n_out`, whichever of them were given."""
    T, P, n = duty.T_out, duty.power_out, duty.n_out
    if n is not None and T is not None:
        P = sheet.step("power_out", _("Output power"), KW, power_of(T, n), symbol=_("P_out"))
    elif n is not None and P is not None:
        T = sheet.step("T_out", _("Output torque"), NM, torque_of(P, n), symbol=_("T_out"))
    for name, quantity in (("T_out", T), ("power_out", P), ("n_out", n)):
        if quantity is not None and name not in sheet.values:
            sheet.values[name], sheet.quantities[name] = quantity.value, quantity


def motor_shaft(sheet: Sheet, motor: Motor) -> Quantity:
    d = tabulated(motor_sizes.shaft_diameter(motor), motor_sizes.FRAMES)
    return sheet.step("d_motor", _("Diameter of the motor's shaft"), MM, d, symbol=_("d_mot"))
