"""What the cylinder and the drive have in common."""

from app.engine import Expr, Operand, Source, _
from app.engine.functions import PI, sqrt

TYPICAL = Source(_("hydraulics handbooks"), verified=False)


def bore_for(flow: Expr, speed: Operand) -> Expr:
    """The bore, in mm, that carries a flow in l/min at a speed in m/s."""
    return sqrt(4000 * flow / (60 * PI * speed))
