"""Roller chain drive: wear of the joints, breaking and impacts, by the course books' method."""

import numpy as np

from app.calculators.estimates import ROUGH_MM
from app.calculators.transmissions.chain_inputs import LARGE, SMALL, ChainInputs
from app.calculators.transmissions.duty import HARDER_LOAD, PER_SECOND, power_and_torque, real_ratio
from app.calculators.transmissions.shaft_offers import offer_pull
from app.calculators.typed_values import auto_capacity, warn_below
from app.catalog import TYPICAL, chains
from app.engine import Calculator, Condition, Expr, Physics, Reversal, Sheet, Source, Trend, _
from app.engine.functions import PI, G, cbrt, choose, degrees, maximum, product, rounded, sin, sqrt, tan
from app.engine.remedies import better, larger, smaller
from app.engine.tables import band, one_of, tabulated
from app.engine.trials import best, candidates, warn_if_failed
from app.engine.units import M_PER_S, MM, MPA, NM, ONE, N

DYNAMIC = {"uniform": 1.0, "light": 1.2, "moderate": 1.5, "heavy": 1.8}
ADJUSTMENT = {"shaft": 1.0, "idler": 1.1, "none": 1.25}
LUBRICATION = {"bath": 0.8, "drip": 1.0, "periodic": 1.5}
# The allowed pressure grows with the teeth; no book carries that past this many.
MOST_TEETH_THAT_HELP = 45
LEAST_PITCH = Source(_("the least pitch that passes"), citable=False)
NO_SUCH_PITCH = _("The standard's pitches are 12.7, 15.875, 19.05, 25.4, 31.75, 38.1, 44.45 and 50.8 mm.")


def calculate(sheet: Sheet, chain: ChainInputs) -> None:
    sheet.cite(chains.CHAINS, chains.SPROCKETS)
    sheet.table(_("Sprockets and chain"))
    power, T1 = power_and_torque(sheet, chain)
    z1 = sheet.auto(chain.z1, lambda: maximum(2 * rounded((28 - 2 * chain.need("u")) / 2) + 1, 13))
    z2 = sheet.auto(chain.z2, lambda: rounded(z1 * chain.need("u")))
    sheet.refuse("z2", z2 < z1, _("The large sprocket cannot have fewer teeth than the small one."))
    u_real = real_ratio(sheet, chain, z2 / z1, "z2")
    t = sheet.auto(chain.pitch, lambda: _least_pitch(sheet, chain, power, T1, z1, z2))
    sheet.refuse("pitch", Condition(~one_of(t, chains.PITCHES)), NO_SUCH_PITCH)

    a = _lay_out(sheet, chain, t, z1, z2)
    F_t, F_f = _rate(sheet, chain, power, T1, t, z1, a)

    sheet.table(_("Shafts and sprockets"))
    k_shaft = sheet.auto(chain.k_shaft, _typical(chain.angle < degrees(40), 1.15, 1.05))
    F_shaft = sheet.step("F_shaft", _("Load on the shafts"), N, k_shaft * F_t + 2 * F_f, symbol=_("F_shaft"))
    sheet.step("T2", _("Torque on the slow shaft, without losses"), NM, T1 * u_real)
    r = sheet.step("r", _("Radius of the roller's seat"), MM, 0.5025 * chains.size(t, "roller_mm") + 0.05)
    for k, owner in ((1, SMALL), (2, LARGE)):
        sheet.step(f"d_f{k}", _("Root diameter"), MM, sheet.quantities[f"d{k}"] - 2 * r, of=owner)
    tooth = _typical(chain.rows == 1, 0.93, 0.9) * chains.size(t, "inner_width_mm") - 0.15
    b = sheet.step("b", _("Width of a sprocket's tooth"), MM, tooth)
    rim = (chain.rows - 1) * chains.size(t, "row_spacing_mm") + b
    width = sheet.step("width", _("Width of the sprockets' rims"), MM, rim, symbol="B")

    _designate(sheet, chain, t)
    _warn_of_practice(sheet, chain)
    _warn_of_pitch(sheet, chain)
    offer_pull(sheet, _("Put the small sprocket on its shaft"), "sprocket", F_shaft, chain.n1, width + 2 * t)
    n2 = sheet.quantities["n2"]
    offer_pull(sheet, _("Put the large sprocket on its shaft"), "sprocket", F_shaft, n2, width + 2 * t)


def _lay_out(sheet: Sheet, chain: ChainInputs, t: Expr, z1: Expr, z2: Expr) -> Expr:
    """Gives the centre distance."""
    sheet.table(_("Geometry of the chain drive"))
    tips = []
    for k, z, owner in ((1, z1, SMALL), (2, z2, LARGE)):
        sheet.step(f"d{k}", _("Pitch diameter"), MM, t / sin(degrees(180) / z), of=owner)
        tip = t * (chains.size(t, "K_tip", chains.SPROCKETS) + 1 / tan(degrees(180) / z))
        tips.append(sheet.step(f"d_e{k}", _("Tip diameter"), MM, tip, of=owner))
    touching = (tips[0] + tips[1]) / 2
    s = sheet.step("s", _("Mean number of teeth"), ONE, (z1 + z2) / 2, symbol="z_m")
    Delta = sheet.step("Delta", _("Correction for the sprockets' difference"), ONE, (z2 - z1) / (2 * PI))

    def links_at(a: Expr) -> Expr:
        return 2 * a / t + s + Delta**2 * t / a

    def even_links() -> Expr:
        a_wanted = sheet.auto(chain.a_wanted, 40 * t)
        overlap = _("At this distance the sprockets overlap: it must be over {least} mm.", least=touching)
        sheet.refuse("a_wanted", a_wanted <= touching, overlap)
        label = _("Links for the wanted centre distance")
        return 2 * rounded(sheet.step("links_calc", label, ONE, links_at(a_wanted), symbol="L′_t") / 2)

    links = sheet.auto(chain.links, even_links)
    message = _(
        "With {links} links the sprockets touch: they need over {least}.", links=links, least=links_at(touching)
    )
    sheet.refuse("a_wanted" if chain.links.given is None else "links", links <= links_at(touching), message)
    sheet.step("length", _("Length of the chain"), MM, links * t, symbol="L")
    a = sheet.step("a", _("Centre distance"), MM, t / 4 * (links - s + sqrt((links - s) ** 2 - 8 * Delta**2)))
    sheet.step("a_mount", _("Centre distance for mounting"), MM, a * (1 - chain.sag), symbol=_("a_mount"))
    return a


def _rate(sheet: Sheet, chain: ChainInputs, power: Expr, T1: Expr, t: Expr, z1: Expr, a: Expr) -> tuple[Expr, Expr]:
    """Gives the tangential force and that of the sag."""
    n1 = chain.n1
    sheet.table(_("Wear of the chain's joints"))
    v = sheet.step("v", _("Speed of the chain"), M_PER_S, z1 * t * n1 / 60000)
    F_t = sheet.step("F_t", _("Tangential force"), N, 1000 * power / v)
    K_d = sheet.auto(chain.K_d, tabulated(DYNAMIC[chain.load], TYPICAL))
    K_e = sheet.auto(chain.K_e, lambda: _service_factor(sheet, chain, K_d, t, a))
    warn_below(sheet, chain.K_e, K_d, 0.999 * LUBRICATION["bath"])
    sharing = band(chain.rows, (1, 2, 3), (1, 1.7, 2.5), TYPICAL)
    K_rows = sheet.step("K_rows", _("Factor for the number of rows"), ONE, sharing, symbol="K_m")
    A = auto_capacity(sheet, chain.A, chains.size(t, "joint_area_one_row_mm2", chains.BOOKS) * K_rows, 1.5)
    p = sheet.step("p", _("Pressure in the joint"), MPA, F_t * K_e / A)
    teeth = choose((z1 > MOST_TEETH_THAT_HELP, MOST_TEETH_THAT_HELP), otherwise=z1, explain=False)
    p_allow = auto_capacity(sheet, chain.p_allow, chains.allowed_pressure(t, n1) * (1 + 0.01 * (teeth - 17)), 1.6)
    estimate = 2.8 * cbrt(1000 * T1 * K_e / (z1 * p_allow * K_rows))
    sheet.step("pitch_calc", _("Pitch by the course books' estimate"), ROUGH_MM, estimate, symbol="t′")
    advice = _("The drive needs a larger pitch, more rows, more teeth or better lubrication.")
    sheet.check("pressure", _("Wear resistance of the joints"), p <= p_allow, advice)

    sheet.table(_("Strength of the chain"))
    Q = auto_capacity(sheet, chain.Q, chains.breaking_load(t, chain.rows), 1.6)
    q = sheet.auto(chain.q, chains.mass(t, chain.rows))
    F_v = sheet.step("F_v", _("Centrifugal tension"), N, q * v**2)
    steep = _typical(chain.angle < degrees(70), 1.5, 1)
    k_f = sheet.auto(chain.k_f, choose((chain.angle < degrees(40), tabulated(6, TYPICAL)), otherwise=steep))
    F_f = sheet.step("F_f", _("Tension from the sag"), N, G * k_f * q * a / 1000)
    S = sheet.step("S", _("Safety against breaking"), ONE, Q / (K_d * F_t + F_v + F_f))
    S_min = sheet.auto(chain.S_min, chains.required_safety(t, n1))
    advice = _("The drive needs a larger pitch or more rows.")
    sheet.check("breaking", _("Strength of the chain"), S >= S_min, advice)  # noqa: SIM300

    blows = 4 * z1 * n1 / (60 * sheet.quantities["links"])
    impacts = sheet.step("impacts", _("Impacts of a link per second"), PER_SECOND, blows, symbol="nu")
    impacts_allow = sheet.step("impacts_allow", _("Allowed impacts per second"), PER_SECOND, 508 / t, symbol="[nu]")
    advice = _("The drive needs a longer chain or a smaller pitch.")
    sheet.check("impacts", _("Impacts on the teeth"), impacts <= impacts_allow, advice, strength=False)
    n_max = sheet.auto(chain.n_max, chains.size(t, "n_max_rpm", chains.BOOKS))
    advice = _("So fast a drive needs a smaller pitch, in several rows if need be, or a belt.")
    sheet.check("speed", _("Speed of the small sprocket"), n1 <= n_max, advice, strength=False)
    return F_t, F_f


def _service_factor(sheet: Sheet, chain: ChainInputs, K_d: Expr, t: Expr, a: Expr) -> Expr:
    shifts = band(chain.shifts, (1, 2, 3), (1, 1.25, 1.5), TYPICAL)
    factors = (
        ("K_a", _("Factor for the centre distance"), _typical(a < 25 * t, 1.25, 1), "K_a"),
        ("K_angle", _("Factor for the slope"), _typical(chain.angle > degrees(60), 1.25, 1), "K_theta"),
        ("K_adjust", _("Factor for the tensioning"), tabulated(ADJUSTMENT[chain.adjustment], TYPICAL), _("K_adj")),
        ("K_lube", _("Factor for the lubrication"), tabulated(LUBRICATION[chain.lubrication], TYPICAL), _("K_lub")),
        ("K_shifts", _("Factor for the shifts"), shifts, _("K_shifts")),
    )
    return product([K_d, *(sheet.step(name, label, ONE, value, symbol=mark) for name, label, value, mark in factors)])


def _typical(condition: Condition, value: float, otherwise: float) -> Expr:
    return choose((condition, tabulated(value, TYPICAL)), otherwise=tabulated(otherwise, TYPICAL))


def _least_pitch(sheet: Sheet, chain: ChainInputs, power: Expr, T1: Expr, z1: Expr, z2: Expr) -> Expr:
    """If none passes, the largest that the speed allows, or else the smallest."""
    trial, t = sheet.trial(), candidates(chains.PITCHES)
    _rate(trial, chain, power, T1, t, z1, _lay_out(trial, chain, t, z1, z2))
    slow_enough = trial.valid & (chain.n1.value <= trial.values["n_max"])
    rank = np.where(trial.passed, 0, np.where(slow_enough, 100 - t.value, 100 + t.value))
    return tabulated(chains.PITCHES[best(rank)], LEAST_PITCH)


def _designate(sheet: Sheet, chain: ChainInputs, t: Expr) -> None:
    if sheet.single:
        rows = f"{float(chain.rows):.0f}".removeprefix("1")
        # The standard writes its designations with a decimal comma.
        pitch, Q = (f"{size:g}".replace(".", ",") for size in (float(t), sheet["Q"] / 1000))
        designation = _("Chain {rows}ПР-{pitch}-{Q} GOST 13568-97", rows=rows, pitch=pitch, Q=Q)
        other = _("Chain {rows}ПР-{pitch}-{Q}, with the given breaking load", rows=rows, pitch=pitch, Q=Q)
        standard = np.isclose(sheet["Q"], float(chains.breaking_load(t, chain.rows)))
        sheet.designate(f"{rows}ПР-{pitch}")
        sheet.state(_("Designation"), designation if standard else other, outcome=True)


def _warn_of_practice(sheet: Sheet, chain: ChainInputs) -> None:
    z1, z2, links, a, t, u, K_e, v = (
        sheet.quantities[name] for name in ("z1", "z2", "links", "a", "pitch", "u_real", "K_e", "v")
    )
    sheet.warn(z2 > 120, _("A worn chain jumps off a sprocket of over 120 teeth."), field="z2")
    sheet.warn(z1 < 13, _("With under 13 teeth the chain runs unevenly and wears fast."), field="z1")
    sheet.warn(Condition(links.value % 2 == 1), _("An odd number of links needs a weaker offset link."), field="links")
    message = _("The centre distance is outside the usual {low} to {high} mm.", low=30 * t, high=50 * t)
    sheet.warn((a < 30 * t) | (a > 50 * t), message, field="links")
    sheet.warn(u > 7, _("A ratio over 7 is more than is usual for one chain."), field="u")
    sheet.warn(K_e > 3, _("A service factor over 3 calls for better conditions, not a larger chain."), field="K_e")
    if chain.lubrication == "periodic":
        sheet.warn(v > 4, _("Above 4 m/s a chain usually needs drip or bath lubrication."), field="lubrication")
    elif chain.lubrication == "drip":
        sheet.warn(v > 10, _("Above 10 m/s a chain usually needs a bath or a jet of oil."), field="lubrication")


def _warn_of_pitch(sheet: Sheet, chain: ChainInputs) -> None:
    if chain.pitch.given is None:
        for name in ("Q", "q", "A"):
            loose = _("This value belongs to one chain, so its pitch should be given with it.")
            sheet.warn(name in chain.plain, loose, field=name)
        none = _("No standard chain with this number of rows passes; the nearest is shown.")
        warn_if_failed(sheet, none, "pitch")


_OF_THE_CHAIN = ("Q", "q", "A", "n_max")

CALCULATOR = Calculator(
    slug="chain",
    title=_("Roller chain drive"),
    summary=_("Pitch, sprockets and links; wear, strength and the load on the shafts."),
    keywords=_("chain sprocket roller transmission GOST 13568 591"),
    inputs=ChainInputs,
    method=calculate,
    example={"power": 4.2, "n1": 180, "u": 3},
    headline=("pitch", "z1", "z2", "links", "a", "F_shaft"),
    unchecked=(
        _("fatigue of the chain's plates and rollers"),
        _("wear of the sprockets"),
        _("resonance of the strands"),
    ),
    detail=(
        "T1",
        "power",
        "u_error",
        "d_[ef]?",
        "s",
        "Delta",
        "length",
        "a_mount",
        "K_rows",
        "pitch_calc",
        "T2",
        "r",
        "b",
        "width",
    ),
    physics=Physics(
        worsen=(
            "power",
            "T1",
            "shifts",
            HARDER_LOAD,
            Trend("lubrication", order=tuple(LUBRICATION)),
            Trend("adjustment", order=tuple(ADJUSTMENT)),
            Trend("n1", checks=("speed", "impacts")),
        ),
        improve=(
            Trend("rows", checks=("pressure",)),
            Trend("z1", checks=("pressure",)),
            Trend("links", checks=("pressure", "impacts")),
        ),
        held=("pitch", "z1", "z2", "links"),
        steps={
            "K_a": "The books add a quarter under 25 pitches.",
            "K_angle": "The books add a quarter over 60°.",
            "k_*": "The books give these factors for horizontal, sloping and vertical drives.",
        },
        reversals=(Reversal("z1", "With the same links, larger sprockets come closer than 25 pitches.", across="K_a"),),
    ),
    remedies=(
        larger("pitch", chains.PITCHES, releases=_OF_THE_CHAIN),
        larger("rows", (2, 3), releases=("Q", "q", "A")),
        better("lubrication", ("periodic", "drip", "bath"), releases=("K_e",)),
        larger("links", np.arange(20, 301, 10), releases=("a_wanted",)),
        smaller("pitch", chains.PITCHES, releases=_OF_THE_CHAIN),
    ),
)
