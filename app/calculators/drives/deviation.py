"""How far a real speed lies from the wanted one."""

from app.engine import Expr, Source, _
from app.engine.functions import choose
from app.engine.tables import tabulated

EQUAL = Source(_("the real speed equals the wanted one"), citable=False)


def deviation(real: Expr, wanted: Expr) -> Expr:
    """In per cent. A difference in the last bits is zero, not 10⁻¹⁴."""
    off = 100 * (real - wanted) / wanted
    return choose((abs(off) < 1e-9, tabulated(0, EQUAL)), otherwise=off, explain=False)
