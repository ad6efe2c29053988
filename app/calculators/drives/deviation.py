"""How far a real speed lies from the wanted one."""

from app.engine import Expr
from app.engine.functions import choose


def deviation(real: Expr, wanted: Expr) -> Expr:
    """In per cent. A difference in the last bits is zero, not 10⁻¹⁴."""
    off = 100 * (real - wanted) / wanted
    return choose((abs(off) < 1e-9, 0), otherwise=off, explain=False)
