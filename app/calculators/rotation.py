"""What ties together the power, torque and speeds of anything that turns, in kW, N·m, rpm, mm and m/s."""

from app.engine import Expr
from app.engine.functions import PI


def torque_of(power: Expr, n: Expr) -> Expr:
    return 30000 * power / (PI * n)


def power_of(torque: Expr, n: Expr) -> Expr:
    return PI * torque * n / 30000


def rim_speed(d: Expr, n: Expr) -> Expr:
    return PI * d * n / 60000
