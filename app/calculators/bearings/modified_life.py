"""The modified life of ISO 281, which allows for lubrication, dirt and the fatigue limit."""

from app.calculators.bearings.duty import Mode, damage
from app.calculators.bearings.rating import STANDING
from app.calculators.bearings.specimen import Specimen
from app.catalog import bearing_factors as factors
from app.engine import Condition, Expr, Quantity, Refusal, Sheet, Source, _
from app.engine.functions import cbrt, choose, minimum, sqrt, total
from app.engine.units import HOUR, MM2_PER_S, ONE

CLEANLINESS = {
    "extreme": _("laboratory conditions"),
    "high": _("high: finely filtered oil, or sealed for life"),
    "normal": _("normal: filtered oil, or shields"),
    "slight": _("slight contamination"),
    "typical": _("typical contamination: no seals, coarse filter"),
    "severe": _("severe contamination"),
}
_ESTIMATE = Source(_("estimate from the static rating"), verified=False)
_LARGEST_FACTOR = 50


def rate(sheet: Sheet, bearing: Specimen, C0: Expr, cycle: list[Mode], loads: list[Quantity], L_h: Expr) -> None:
    read = sheet.inputs.read
    twice = _(
        "This factor and the modified life allow for the same conditions. Set it to 1, or clear the modified life."
    )
    sheet.refuse("a23", read("a23") != 1, twice)
    sheet.table(_("Modified life"))
    a_ISO = sheet.auto(read("a_ISO"), lambda: _cycle_factor(sheet, bearing, C0, cycle, loads))
    L_hm = sheet.step("L_hm", _("Modified life in hours"), HOUR, a_ISO * L_h)
    advice = _("Use a thicker or cleaner lubricant, or take a larger bearing.")
    sheet.check("modified_life", _("Modified life"), L_hm >= read("life"), advice, strength=False)


def _cycle_factor(sheet: Sheet, bearing: Specimen, C0: Expr, cycle: list[Mode], loads: list[Quantity]) -> Expr:
    read = sheet.inputs.read
    D_pw = sheet.auto(read("D_pw"), lambda: _pitch_diameter(sheet))
    e_C = sheet.auto(read("e_C"), lambda: factors.contamination_factor(read("cleanliness"), D_pw))
    divisor, size_exponent = (8.2, 0.3) if bearing.roller else (22, 0.5)
    estimate = choose((D_pw <= 100, C0 / divisor), otherwise=C0 / divisor * (100 / D_pw) ** size_exponent)
    C_u = sheet.auto(read("C_u"), estimate, source=_ESTIMATE)
    if len(cycle) == 1:
        return _mode_factor(sheet, bearing, cycle[0], D_pw, e_C * C_u / loads[0])
    damages, modified = [], []
    for mode, P in zip(cycle, loads, strict=True):
        damages.append(damage(bearing, mode, P))
        counts = (mode.n >= STANDING) & (damages[-1] > 0)
        with sheet.when(counts):
            found = _mode_factor(sheet, bearing, mode, D_pw, e_C * C_u / P)
            label = _("Life modification factor of a mode")
            a = sheet.step(f"a_ISO{mode.suffix or '_0'}", label, ONE, found, of=mode.of)
        modified.append(choose((counts, damages[-1] / a), otherwise=damages[-1], explain=False))
    return total(damages) / total(modified)


def _pitch_diameter(sheet: Sheet) -> Expr:
    sizes = sheet.quantities
    if "d" not in sizes or "D" not in sizes:
        raise Refusal.of("D_pw", _("The modified life needs this diameter, or the bore and the outer diameter."))
    return (sizes["d"] + sizes["D"]) / 2


def _mode_factor(sheet: Sheet, bearing: Specimen, mode: Mode, D_pw: Expr, reserve: Expr) -> Expr:
    n, i, of = mode.n, mode.suffix, mode.of
    needed = choose((n < 1000, 45000 / (n**0.83 * sqrt(D_pw))), otherwise=4500 / sqrt(n * D_pw))
    nu1 = sheet.step(f"nu1{i}", _("Reference viscosity"), MM2_PER_S, needed, of=of)
    kappa = sheet.step(f"kappa{i}", _("Viscosity ratio"), ONE, minimum(sheet.inputs.need("nu") / nu1, 4), of=of)
    no_film = _(
        "The viscosity ratio is {kappa}; below 0.1 the standard gives no modified life. "
        "Use a thicker lubricant, or clear the viscosity.",
        kappa=kappa,
    )
    sheet.refuse("nu", kappa < 0.1, no_film)

    ranges = factors.life_coefficients(bearing.roller)
    films: list[tuple[Condition, Expr]] = [
        (kappa < row["kappa_to"], row["c1"] - row["c2"] / kappa ** row["c3"]) for row in ranges
    ]
    found = choose(*films[:-1], otherwise=films[-1][1])
    film = sheet.step(f"k_kappa{i}", _("Term for the lubricant film"), ONE, found, of=of)
    last = ranges[-1]
    relief = (
        film * reserve ** last["load_exponent"] if bearing.roller else film ** last["bracket_exponent"] * cbrt(reserve)
    )
    k_u = sheet.step(f"k_u{i}", _("Term for the film, the dirt and the fatigue limit"), ONE, relief, of=of)
    unbounded = 0.1 * (1 - k_u) ** last["outer_exponent"]
    return choose((k_u < 1, minimum(unbounded, _LARGEST_FACTOR)), otherwise=_LARGEST_FACTOR, explain=False)
