"""What every type of coupling is checked for, once its sizes are on the sheet."""

from app.calculators.transmissions.coupling_inputs import CouplingInputs
from app.engine import Expr, Sheet, _


def check_size(sheet: Sheet, coupling: CouplingInputs, T_design: Expr, T_nom: Expr, d: Expr) -> None:
    sheet.check("torque", _("Torque of the coupling"), T_design <= T_nom, _("A larger coupling is needed."))
    advice = _("A larger coupling or a thinner shaft end is needed.")
    sheet.check(
        "bore", _("Bore for the larger shaft"), d <= sheet.quantities["d_max"], advice, strength=False, fitted=True
    )
    if coupling.n is not None:
        advice = _("This speed needs a smaller coupling, or one of another type.")
        sheet.check(
            "speed", _("Speed of the coupling"), coupling.n <= sheet.quantities["n_max"], advice, strength=False
        )
