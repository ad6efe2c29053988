"""Elastic pin-and-bush coupling of GOST 21424-93: its size, its bushes and its pins."""

import numpy as np

from app.calculators.transmissions.coupling_checks import check_size
from app.calculators.transmissions.coupling_inputs import CouplingInputs
from app.catalog import couplings
from app.engine import Condition, Expr, Quantity, Refusal, Sheet, Source, _
from app.engine.functions import PI
from app.engine.tables import one_of, tabulated
from app.engine.trials import best, candidates
from app.engine.units import DEG, MM, MPA, RPM, N

PIN_COLUMNS = {"D0": "D0_mm", "z": "z", "d_pin": "d_pin_mm", "l_bush": "l_bush_mm", "gap": "gap_mm"}
LEAST_SIZE = Source(_("the least size that passes"), citable=False)
NO_SUCH_SIZE = _("The standard's sizes are 6.3, 16, 31.5, 63, 125, 250, 500, 710, 1000, 2000, 4000 and 8000 N·m.")


def choose_size(sheet: Sheet, coupling: CouplingInputs, T_design: Expr, d2: Expr, d: Expr) -> Quantity:
    """`d` is the larger of the shafts."""
    sheet.cite(couplings.COUPLINGS)
    T_nom = sheet.auto(coupling.T_nom, lambda: _least_size(sheet, coupling, T_design, d))
    sheet.refuse("T_nom", Condition(~one_of(T_nom, couplings.SIZES)), NO_SUCH_SIZE)
    _designate(sheet, coupling, T_nom, coupling.d1, d2)
    _warn_of_bores(sheet, T_nom, coupling.d1, d2)
    return T_nom


def write_sizes(sheet: Sheet, coupling: CouplingInputs, T_nom: Expr, d: Expr) -> None:
    row, ends = couplings.row_for(T_nom, d, coupling.ends), coupling.ends
    sheet.step("D", _("Outside diameter"), MM, couplings.size(row, "D_mm"))
    sheet.step("L", _("Length of the coupling"), MM, couplings.size(row, f"L_{ends}_mm"))
    sheet.step("l", _("Length of a half"), MM, couplings.size(row, f"l_{ends}_mm"))
    sheet.step("d_max", _("Largest bore"), MM, couplings.largest_bore(T_nom))
    sheet.step("n_max", _("Allowed speed"), RPM, couplings.size(row, "n_max_rpm"))
    sheet.step("offset_max", _("Allowed radial misalignment"), MM, couplings.size(row, "offset_max_mm"), symbol="[Δr]")
    sheet.step(
        "angle_max", _("Allowed angular misalignment"), DEG, couplings.size(row, "angle_max_deg"), symbol="[gamma]"
    )


def check_pins(sheet: Sheet, coupling: CouplingInputs, T_design: Expr, T_nom: Expr, d: Expr) -> tuple[Condition, Expr]:
    """Gives where the pins are known, and their circle."""
    sheet.table(_("Pins, bushes and the force on the shafts"))
    given = [name for name in PIN_COLUMNS if name in coupling.plain]
    pinned = couplings.has_pins(T_nom) | Condition(np.bool_(len(given) == len(PIN_COLUMNS)))
    sizes = []
    for name, heading in PIN_COLUMNS.items():
        with sheet.when(pinned | Condition(np.bool_(name in given))):
            sizes.append(sheet.auto(coupling.read(name), couplings.pins(T_nom, heading)))
    D0, z, d_pin, l_bush, gap = sizes
    with sheet.when(pinned):
        if given:
            _guard_pins(sheet, D0, z, d_pin, d)
        if len(given) < len(PIN_COLUMNS):
            sheet.leave_unchecked(_("the maker's own pins, which the standard does not fix"))
        F_pin = sheet.step("F_pin", _("Force on a pin"), N, 2000 * T_design / (z * D0), symbol=_("F_pin"))
        pressure, bending = F_pin / (d_pin * l_bush), F_pin * (l_bush / 2 + gap) / (0.1 * d_pin**3)
        sigma_bush = sheet.step("sigma_bush", _("Pressure on a bush"), MPA, pressure, symbol=_("sigma_bush"))
        sigma_pin = sheet.step("sigma_pin", _("Bending stress of a pin"), MPA, bending, symbol=_("sigma_pin"))
        advice = _("A larger coupling is needed.")
        sheet.check("bushes", _("Crushing of the bushes"), sigma_bush <= coupling.sigma_bush_allow, advice)
        sheet.check("pins", _("Bending of the pins"), sigma_pin <= coupling.sigma_pin_allow, advice)
    with sheet.when(~pinned):
        unknown = _(
            "The pins of this size are not known, so they and the bushes are checked only with all five sizes given."
        )
        sheet.warn(True, unknown, field="D0")
        sheet.leave_unchecked(_("the pins and the bushes"))
    return pinned, D0


def _guard_pins(sheet: Sheet, D0: Expr, z: Expr, d_pin: Expr, d: Expr) -> None:
    sheet.refuse("z", z * d_pin >= PI * D0, _("So many pins of this diameter do not fit on their circle."))
    astray = (D0 + d_pin >= sheet.quantities["D"]) | (D0 - d_pin <= d)
    sheet.warn(astray, _("The pins do not lie between the bore and the rim of this size."), field="D0")


def _least_size(sheet: Sheet, coupling: CouplingInputs, T_design: Expr, d: Expr) -> Expr:
    """If none passes, the least that has the torque and the bore, or else the largest."""
    if any(name in coupling.plain for name in PIN_COLUMNS):
        raise Refusal.of("T_nom", _("The pins belong to one size of coupling, so give its rated torque too."))
    trial, T_nom = sheet.trial(), candidates(couplings.SIZES)
    write_sizes(trial, coupling, T_nom, d)
    check_size(trial, coupling, T_design, T_nom, d)
    check_pins(trial, coupling, T_design, T_nom, d)
    passed = {check.name: check.passed for check in trial.checks}
    rank = np.where(trial.passed, 0, np.where(passed["torque"] & passed["bore"], 1, 2 + 1 / T_nom.value))
    chosen = couplings.SIZES[best(rank)]
    strong = couplings.SIZES[best(~(passed["torque"] & passed["bushes"] & passed["pins"]))]
    by_bore = (chosen > strong) & (T_design.value <= strong) & (d.value <= couplings.BORES[couplings.SIZES[-1]][-1])
    sheet.warn(Condition(by_bore), _("The shaft's diameter, not the torque, decided the size."), field="T_nom")
    return tabulated(chosen, LEAST_SIZE)


def _designate(sheet: Sheet, coupling: CouplingInputs, T_nom: Expr, d1: Expr, d2: Expr) -> None:
    if sheet.single:
        form = 1 if coupling.ends == "long" else 2
        halves = "-".join(f"{bore:g}-{form}" for bore in dict.fromkeys((float(d1), float(d2))))
        code = f"{float(T_nom):g}-{halves}".replace(".", ",")
        sheet.designate(_("МУВП-{size}", size=T_nom))
        sheet.state(_("Designation"), _("Coupling {code} GOST 21424-93", code=code), outcome=True)


def _warn_of_bores(sheet: Sheet, T_nom: Expr, d1: Expr, d2: Expr) -> None:
    for name, d, other in (("d1", d1, Condition(np.True_)), ("d2", d2, d2 != d1)):
        unlisted = other & ~couplings.is_listed_bore(T_nom, d) & (d <= couplings.largest_bore(T_nom))
        message = _("The standard lists no bore of {d} mm for this size, so that half is bored to order.", d=d)
        sheet.warn(unlisted, message, field=name)
