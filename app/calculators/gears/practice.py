"""How far a chosen pair departs from the required ratio and from the standard series."""

from app.engine import Condition, Quantity, Sheet, _
from app.engine.functions import choose
from app.engine.tables import Numbers, one_of
from app.engine.units import PERCENT


def ratio_deviation(sheet: Sheet, u: Quantity, required: Quantity, largest: float) -> Quantity:
    """In per cent, with a warning above the `largest`."""
    error = choose((abs(u - required) < 1e-9, 0), otherwise=100 * (u - required) / required, explain=False)
    Delta_u = sheet.step("Delta_u", _("Deviation of the gear ratio"), PERCENT, error, symbol="Δu")
    off = _("The actual ratio, {u}, is more than {limit}% off the required one.", u=u, limit=largest)
    sheet.warn(abs(Delta_u) > largest + 1e-9, off, field="u")
    return Delta_u


def warn_of_unlisted_distance(sheet: Sheet, a_w: Quantity, series: Numbers) -> None:
    sheet.warn(Condition(~one_of(a_w, series)), _("{a} mm is not a standard centre distance.", a=a_w), field=a_w.name)


def warn_of_unlisted_module(sheet: Sheet, m: Quantity, series: Numbers) -> None:
    sheet.warn(Condition(~one_of(m, series)), _("{m} mm is not a standard module.", m=m), field=m.name)
