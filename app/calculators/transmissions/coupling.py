"""Elastic pin-and-bush coupling of GOST 21424-93: its size, its bushes and pins, and its force on the shafts."""

import numpy as np

from app.calculators.transmissions.duty import HARDER_LOAD, load_field
from app.calculators.transmissions.shaft_offers import offer_pull
from app.catalog import TYPICAL, couplings
from app.engine import (
    MAIN,
    Auto,
    Calculator,
    Choice,
    Condition,
    Expr,
    Group,
    Inputs,
    Number,
    OptionalNumber,
    Physics,
    Quantity,
    Refusal,
    Sheet,
    Source,
    Trend,
    _,
)
from app.engine.functions import PI, choose, maximum, sqrt
from app.engine.remedies import larger
from app.engine.tables import one_of, tabulated
from app.engine.trials import best, candidates, warn_if_failed
from app.engine.units import DEG, MM, MPA, NM, RPM, N

PINS = Group(_("Pins and bushes"), folded=True)
SERVICE_FACTORS = {"uniform": 1.25, "light": 1.5, "moderate": 2.0, "heavy": 3.0}
PIN_COLUMNS = {"D0": "D0_mm", "z": "z", "d_pin": "d_pin_mm", "l_bush": "l_bush_mm", "gap": "gap_mm"}
LEAST_SIZE = Source(_("the least size that passes"), citable=False)
NO_SUCH_SIZE = _("The standard's sizes are 6.3, 16, 31.5, 63, 125, 250, 500, 710, 1000, 2000, 4000 and 8000 N·m.")


class CouplingInputs(Inputs):
    T = Number(_("Torque"), NM, min=0.001, max=1e6)
    n = OptionalNumber(_("Rotational speed"), RPM, min=0, max=50_000)
    d1 = Number(_("Diameter of the first shaft"), MM, min=3, max=500)
    d2 = Auto(
        _("Diameter of the second shaft"),
        MM,
        min=3,
        max=500,
        group=MAIN,
        help=_("Leave empty if the shafts are alike."),
    )
    load = load_field(MAIN)
    ends = Choice(_("Shaft ends"), {"long": _("long ends"), "short": _("short ends")}, default="long")
    T_nom = Auto(
        _("Rated torque of the coupling"),
        NM,
        min=6.3,
        max=8000,
        symbol=_("T_nom"),
        group=MAIN,
        help=_("The coupling's size. Leave empty for the least one that passes."),
    )

    D0 = Auto(_("Diameter of the pin circle"), MM, min=10, max=1000, group=PINS)
    z = Auto(_("Number of pins"), min=2, max=40, whole=True, group=PINS)
    d_pin = Auto(_("Diameter of a pin"), MM, min=2, max=100, symbol=_("d_pin"), group=PINS)
    l_bush = Auto(_("Length of a rubber bush"), MM, min=2, max=300, symbol=_("l_bush"), group=PINS)
    gap = Auto(_("Gap between the halves"), MM, min=0, max=50, symbol="c", group=PINS)
    sigma_bush_allow = Number(
        _("Allowed pressure on the bushes"), MPA, default=2, min=0.1, max=20, symbol=_("[sigma_bush]"), group=PINS
    )
    sigma_pin_allow = Number(
        _("Allowed bending stress of the pins"), MPA, default=80, min=10, max=1000, symbol=_("[sigma_pin]"), group=PINS
    )
    k_r = Number(
        _("Share of the pins' force that loads the shafts"),
        default=0.3,
        min=0,
        max=1,
        group=PINS,
        help=_("A typical value; the force grows with the misalignment."),
    )

    K = Auto(_("Service factor of the coupling"), min=1, max=6)
    F_r = Auto(_("Force of the coupling on the shafts"), N, min=0, max=1e7)


def calculate(sheet: Sheet, coupling: CouplingInputs) -> None:
    sheet.cite(couplings.COUPLINGS)
    sheet.table(_("Size of the coupling"))
    T, d1 = coupling.T, coupling.d1
    K = sheet.auto(coupling.K, tabulated(SERVICE_FACTORS[coupling.load], TYPICAL))
    T_design = sheet.step("T_design", _("Design torque"), NM, K * T, symbol=_("T_des"))
    d2 = sheet.auto(coupling.d2, d1)
    d = d1 if coupling.d2.given is None else maximum(d1, d2)
    T_nom = sheet.auto(coupling.T_nom, lambda: _least_size(sheet, coupling, T_design, d))
    sheet.refuse("T_nom", Condition(~one_of(T_nom, couplings.SIZES)), NO_SUCH_SIZE)
    _designate(sheet, coupling, T_nom, d1, d2)
    l = _check_size(sheet, coupling, T_design, T_nom, d)
    pinned, D0 = _check_pins(sheet, coupling, T_design, T_nom, d)

    usual = tabulated(50, TYPICAL) * sqrt(T)
    found = choose((pinned, coupling.k_r * 2000 * T / D0), otherwise=usual, explain=False)
    F_r = sheet.auto(coupling.F_r, found, source=TYPICAL)
    sheet.state(_("Direction of this force"), _("it turns with the shaft, and is taken in the worst direction"))

    _warn_of_bores(sheet, coupling, T_nom, d1, d2)
    if coupling.n is None:
        sheet.leave_unchecked(_("the coupling's speed"))
    offer_pull(sheet, _("Put the coupling on a shaft"), "coupling", F_r, T, coupling.n, l)


def _check_size(sheet: Sheet, coupling: CouplingInputs, T_design: Expr, T_nom: Expr, d: Expr) -> Quantity:
    """Gives the length of a half."""
    row, ends = couplings.row_for(T_nom, d, coupling.ends), coupling.ends
    sheet.step("D", _("Outside diameter"), MM, couplings.size(row, "D_mm"))
    sheet.step("L", _("Length of the coupling"), MM, couplings.size(row, f"L_{ends}_mm"))
    l = sheet.step("l", _("Length of a half"), MM, couplings.size(row, f"l_{ends}_mm"))
    d_max = sheet.step("d_max", _("Largest bore"), MM, couplings.largest_bore(T_nom))
    n_max = sheet.step("n_max", _("Allowed speed"), RPM, couplings.size(row, "n_max_rpm"))
    sheet.step("offset_max", _("Allowed radial misalignment"), MM, couplings.size(row, "offset_max_mm"), symbol="[Δr]")
    sheet.step(
        "angle_max", _("Allowed angular misalignment"), DEG, couplings.size(row, "angle_max_deg"), symbol="[gamma]"
    )

    sheet.check("torque", _("Torque of the coupling"), T_design <= T_nom, _("A larger coupling is needed."))
    advice = _("A larger coupling or a thinner shaft end is needed.")
    sheet.check("bore", _("Bore for the larger shaft"), d <= d_max, advice, strength=False)
    if coupling.n is not None:
        advice = _("This speed needs a smaller coupling, or one of another type.")
        sheet.check("speed", _("Speed of the coupling"), coupling.n <= n_max, advice, strength=False)
    return l


def _check_pins(sheet: Sheet, coupling: CouplingInputs, T_design: Expr, T_nom: Expr, d: Expr) -> tuple[Condition, Expr]:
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
    _check_size(trial, coupling, T_design, T_nom, d)
    _check_pins(trial, coupling, T_design, T_nom, d)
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
        sheet.state(_("Designation"), _("Coupling {code} GOST 21424-93", code=code), outcome=True)


def _warn_of_bores(sheet: Sheet, coupling: CouplingInputs, T_nom: Expr, d1: Expr, d2: Expr) -> None:
    for name, d, other in (("d1", d1, Condition(np.True_)), ("d2", d2, d2 != d1)):
        unlisted = other & ~couplings.is_listed_bore(T_nom, d) & (d <= sheet.quantities["d_max"])
        message = _("The standard lists no bore of {d} mm for this size, so that half is bored to order.", d=d)
        sheet.warn(unlisted, message, field=name)
    if coupling.T_nom.given is None:
        warn_if_failed(sheet, _("No standard size of this coupling passes; the nearest is shown."), "T_nom")


CALCULATOR = Calculator(
    slug="coupling",
    title=_("Pin-and-bush coupling"),
    summary=_("The standard size for a torque and two shafts, its bushes and pins, and its force on the shafts."),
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
    remedies=(larger("T_nom", couplings.SIZES, releases=(*PIN_COLUMNS, "F_r")),),
)
