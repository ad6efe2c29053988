"""A gear coupling, for torques beyond the pin-and-bush ones. Its table was checked against no source."""

import numpy as np

from app.calculators.transmissions.coupling_inputs import CouplingInputs
from app.catalog import couplings
from app.engine import Condition, Expr, Quantity, Sheet, _
from app.engine.tables import one_of, tabulated
from app.engine.trials import best, candidates
from app.engine.units import MM, RPM


def choose_size(sheet: Sheet, coupling: CouplingInputs, T_design: Expr, d: Expr) -> Quantity:
    sizes = candidates(couplings.GEAR_SIZES)
    enough = (T_design <= sizes) & (d <= couplings.gear_size(sizes, "bore_max_mm"))
    least = couplings.GEAR_SIZES[best(np.where(enough.value, 0, 1 / sizes.value))]
    T_nom = sheet.auto(coupling.T_nom, tabulated(least, couplings.GEAR_COUPLINGS))
    listed = ", ".join(f"{each:g}" for each in couplings.GEAR_SIZES)
    message = _("The gear couplings' sizes are {sizes} N·m.", sizes=listed)
    sheet.refuse("T_nom", Condition(~one_of(T_nom, couplings.GEAR_SIZES)), message)
    if sheet.single:
        size = f"{float(T_nom):g}"
        sheet.designate(_("МЗ-{size}", size=size))
        sheet.state(_("Designation"), _("Gear coupling МЗ-{size}", size=size), outcome=True)
    unverified = _("The gear couplings' sizes are typical ones, and must be confirmed by the maker's catalogue.")
    sheet.warn(True, unverified, field="type")
    sheet.leave_unchecked(_("wear of the coupling's teeth under misalignment"))
    return T_nom


def write_sizes(sheet: Sheet, T_nom: Expr) -> None:
    sheet.step("D", _("Outside diameter"), MM, couplings.gear_size(T_nom, "D_mm"))
    sheet.step("L", _("Length of the coupling"), MM, couplings.gear_size(T_nom, "L_mm"))
    sheet.step("l", _("Length of a half"), MM, couplings.gear_size(T_nom, "l_mm"))
    sheet.step("d_max", _("Largest bore"), MM, couplings.gear_size(T_nom, "bore_max_mm"))
    sheet.step("n_max", _("Allowed speed"), RPM, couplings.gear_size(T_nom, "n_max_rpm"))
