"""A joint or a coupling can hold a torque that its shaft cannot."""

from app.engine import Expr, Sheet, _
from app.engine.functions import PI

# About the yield strength in shear of normalised steel 45, MPa.
_USUAL_SHEAR_YIELD = 150


def warn_of_twist(sheet: Sheet, T: Expr, d: Expr, field: str, bore: Expr | float = 0) -> None:
    tau = 16000 * T * d / (PI * (d**4 - bore**4))
    message = _(
        "The torque twists the shaft to {tau} MPa, at which an ordinary steel yields. The shaft is not checked here.",
        tau=tau,
    )
    sheet.warn(tau > _USUAL_SHEAR_YIELD, message, field=field)
