"""How far a pair departs from the required ratio, the standard series and the speeds at which gears run."""

from app.engine import Condition, Quantity, Sheet, _
from app.engine.functions import choose
from app.engine.tables import Numbers, one_of
from app.engine.units import PERCENT

# About the speed of the fastest turbine gears, m/s. A rim's own centrifugal stress there is over 300 MPa.
_FASTEST_RIM = 200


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


def check_rim_speed(sheet: Sheet, v: Quantity) -> None:
    """The check appears only where it fails: slower gears are not thereby shown to be safe from bursting."""
    with sheet.when(v > _FASTEST_RIM):
        advice = _("The gears must be smaller or slower, or their rims burst.")
        sheet.check("rim_speed", _("Pitch line speed"), v <= _FASTEST_RIM, advice, strength=False)
