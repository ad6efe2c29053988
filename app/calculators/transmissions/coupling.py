"""A coupling of two shafts: its standard size, and its force on them."""

from app.calculators.torsion import warn_of_twist
from app.calculators.transmissions import coupling_gear as gear
from app.calculators.transmissions import coupling_pin_bush as pin_bush
from app.calculators.transmissions.coupling_checks import check_size
from app.calculators.transmissions.coupling_inputs import CouplingInputs
from app.calculators.transmissions.duty import HARDER_LOAD
from app.calculators.transmissions.shaft_offers import offer_pull
from app.catalog import TYPICAL, couplings
from app.engine import Calculator, Physics, Remedy, Sheet, Trend, _
from app.engine.functions import choose, maximum, sqrt
from app.engine.remedies import Change
from app.engine.tables import tabulated
from app.engine.trials import warn_if_failed
from app.engine.units import NM

SERVICE_FACTORS = {"uniform": 1.25, "light": 1.5, "moderate": 2.0, "heavy": 3.0}


def calculate(sheet: Sheet, coupling: CouplingInputs) -> None:
    sheet.table(_("Size of the coupling"))
    T, d1 = coupling.T, coupling.d1
    K = sheet.auto(coupling.K, tabulated(SERVICE_FACTORS[coupling.load], TYPICAL))
    T_design = sheet.step("T_design", _("Design torque"), NM, K * T, symbol=_("T_des"))
    d2 = sheet.auto(coupling.d2, d1)
    d = d1 if coupling.d2.given is None else maximum(d1, d2)

    if coupling.type == "gear":
        T_nom = gear.choose_size(sheet, coupling, T_design, d)
        gear.write_sizes(sheet, T_nom)
        check_size(sheet, coupling, T_design, T_nom, d)
        force = 125 * sqrt(T)
    else:
        T_nom = pin_bush.choose_size(sheet, coupling, T_design, d2, d)
        pin_bush.write_sizes(sheet, coupling, T_nom, d)
        check_size(sheet, coupling, T_design, T_nom, d)
        pinned, D0 = pin_bush.check_pins(sheet, coupling, T_design, T_nom, d)
        force = choose((pinned, coupling.k_r * 2000 * T / D0), otherwise=50 * sqrt(T), explain=False)
    F_r = sheet.auto(coupling.F_r, force, source=TYPICAL)
    sheet.state(_("Direction of this force"), _("it turns with the shaft, and is taken in the worst direction"))

    warn_of_twist(sheet, T, d1, "d1")
    if d2.given:
        with sheet.when(d2 != d1):
            warn_of_twist(sheet, T, d2, "d2")
    if coupling.T_nom.given is None:
        warn_if_failed(sheet, _("No standard size of this coupling passes; the nearest is shown."), "T_nom")
    if coupling.n is None:
        sheet.leave_unchecked(_("the coupling's speed"))
    offer_pull(sheet, _("Put the coupling on a shaft"), "coupling", F_r, coupling.n, sheet.quantities["l"])


def _larger(sheet: Sheet) -> list[Change]:
    sizes = couplings.GEAR_SIZES if sheet.inputs.read("type") == "gear" else couplings.SIZES
    return [{"T_nom": float(size)} for size in sizes if size > sheet["T_nom"]]


def _geared(sheet: Sheet) -> list[Change]:
    """A gear coupling damps no shocks, so it is offered only beyond the elastic ones."""
    largest = couplings.SIZES[-1]
    beyond = sheet["T_design"] > largest or max(sheet["d1"], sheet["d2"]) > couplings.BORES[largest][-1]
    return [{"type": "gear"}] if beyond and sheet.inputs.read("type") != "gear" else []


CALCULATOR = Calculator(
    slug="coupling",
    title=_("Shaft coupling"),
    summary=_("A pin-and-bush or gear coupling for a torque and two shafts, and its force on them."),
    keywords=_("elastic flexible coupling MUVP GOST 21424"),
    inputs=CouplingInputs,
    method=calculate,
    example={"T": 150, "n": 970, "d1": 38, "d2": 32},
    headline=("T_nom", "D", "L", "F_r"),
    unchecked=(_("the keys of the halves"), _("torsional vibration and the peak of a start")),
    detail=("d2", "offset_max", "angle_max"),
    physics=Physics(
        worsen=("T", "n", "d1", HARDER_LOAD),
        improve=(Trend("sigma_bush_allow", checks=("bushes",)), Trend("sigma_pin_allow", checks=("pins",))),
        held=("T_nom",),
        steps={"[Ll]": "The standard makes the halves longer for larger bores."},
    ),
    remedies=(
        Remedy("T_nom", _larger, releases=(*pin_bush.PIN_COLUMNS, "F_r")),
        Remedy("type", _geared, releases=("T_nom", "F_r")),
    ),
)
