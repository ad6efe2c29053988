"""V-belt drive with classical belts: GOST 1284.3, with the pulleys of GOST 20889."""

from app.calculators.estimates import ROUGH_MM
from app.calculators.transmissions.duty import HARDER_LOAD, PER_SECOND, power_and_torque
from app.calculators.transmissions.shaft_offers import offer_pull
from app.calculators.transmissions.v_belt_inputs import LARGE, SMALL, BeltInputs
from app.calculators.transmissions.v_belt_rating import COUNTS, Layout, fewest_belts, lay_out, rate
from app.calculators.transmissions.v_belt_sizing import choose_drive
from app.calculators.typed_values import auto_demand
from app.catalog import TYPICAL, belts
from app.engine import Calculator, Condition, Expr, Physics, Refusal, Remedy, Sheet, Source, Trend, _, verbatim
from app.engine.expression import Bare, Value
from app.engine.functions import const, sin
from app.engine.remedies import Change, larger
from app.engine.tables import one_of, tabulated
from app.engine.trials import warn_if_failed
from app.engine.units import DEG, KG_PER_M, KW, MM, NM, ONE, N

TENSION_1996 = Source(_("the usual form of the standard's formula"), verified=False)


def calculate(sheet: Sheet, belt: BeltInputs) -> None:
    sheet.cite(belts.RATING, belts.BELTS, belts.PULLEYS)
    sheet.table(_("Duty and section of the belt"))
    power, T1 = power_and_torque(sheet, belt)
    C_p = auto_demand(sheet, belt.C_p, belts.service_factor(belt.load, belt.driver, belt.shifts), 0.75)
    P_design = sheet.step("P_design", _("Design power"), KW, power * C_p, symbol=_("P_des"))
    section, pulley = _section_and_pulley(sheet, belt, power, P_design, T1, C_p)
    W_p = sheet.step("W_p", _("Datum width of the belt"), MM, belts.size(section, "pitch_width_mm"))

    sheet.table(_("Geometry of the belt drive"))
    d1 = sheet.auto(belt.d1, tabulated(pulley, belts.PULLEYS))
    layout = lay_out(sheet, belt, section, d1)
    _section, _d1, d2, v, L, a, alpha = layout
    runs = sheet.step("runs", _("Runs of the belt per second"), PER_SECOND, 1000 * v / L, symbol="nu")

    sheet.table(_("Number of belts"))
    rate(sheet, belt, layout, power, P_design)
    z = sheet.quantities["z"]
    _designate(sheet, layout, z)

    sheet.table(_("Forces in the belt drive"))
    F0 = _tension(sheet, belt, layout, power, C_p)
    F_t = sheet.step("F_t", _("Tangential force"), N, 1000 * power / v)
    F_shaft = sheet.step("F_shaft", _("Load on the shafts"), N, 2 * F0 * z * sin(alpha / 2), symbol=_("F_shaft"))
    sheet.step("T2", _("Torque on the slow shaft, without losses"), NM, F_t * d2 / 2000)

    sheet.table(_("Pulleys and tensioning"))
    e, f = (belts.size(section, f"groove_{name}_mm", belts.PULLEYS) for name in "ef")
    width = sheet.step("width", _("Width of the pulleys"), MM, (z - 1) * e + 2 * f, symbol="B")
    sheet.step("groove_angle1", _("Groove angle"), DEG, belts.groove_angle(section, d1), symbol="phi1", of=SMALL)
    sheet.step("groove_angle2", _("Groove angle"), DEG, belts.groove_angle(section, d2), symbol="phi2", of=LARGE)
    sheet.step("take_up", _("Travel for tensioning the belts"), ROUGH_MM, 0.025 * L, symbol="Delta1")
    sheet.step("slack_off", _("Travel for putting the belts on"), ROUGH_MM, 0.009 * L + 2 * W_p, symbol="Delta2")
    sheet.step("deflection", _("Deflection at which the tension is tested"), ROUGH_MM, 0.0155 * a, symbol="f")

    _warn_of_practice(sheet, belt, layout, z, runs)
    _warn_of_sizes(sheet, belt, layout)
    _compare_editions(sheet, belt, layout, P_design, z)
    offer_pull(sheet, _("Put the small pulley on its shaft"), "pulley", F_shaft, belt.n1, width)
    offer_pull(sheet, _("Put the large pulley on its shaft"), "pulley", F_shaft, sheet.quantities["n2"], width)


def _section_and_pulley(
    sheet: Sheet, belt: BeltInputs, power: Expr, P_design: Expr, T1: Expr, C_p: Expr
) -> tuple[Value, Value]:
    d1 = belt.d1.given
    if d1 is None and belt.d2.given is not None:
        raise Refusal.of("d1", _("With the large pulley given, give the small one too."))
    if belt.section != "auto" and d1 is not None:
        section, pulley = belts.SECTIONS.index(belt.section), d1.value
    else:
        section, pulley = choose_drive(sheet, belt, power, P_design, T1, C_p)
        loose = _("A rated power belongs to one section and pulley, so those should be given with it.")
        sheet.warn(belt.P0.given is not None, loose, field="P0")
    if sheet.single:
        sheet.data["section"] = belts.SECTIONS[section]
        sheet.state(_("Section of the belt"), verbatim(belts.NAMES[section]))
    return section, pulley


def _tension(sheet: Sheet, belt: BeltInputs, layout: Layout, power: Expr, C_p: Expr) -> Expr:
    z, C_alpha, C_L = (sheet.quantities[name] for name in ("z", "C_alpha", "C_L"))
    q = sheet.step("q", _("Mass of a metre of belt"), KG_PER_M, belts.size(layout.section, "mass_kg_m"))
    centrifugal = q * layout.v**2

    def gripping(carried: Expr) -> Expr:
        return 500 * (2.5 - C_alpha) * carried / (z * layout.v * C_alpha) + centrifugal

    if belt.edition == "1980":
        # This formula falls with the length factor, so a short belt may get less than it needs to grip.
        usual = 850 * power * C_p * C_L / (z * layout.v * C_alpha) + centrifugal
        F0, needed = sheet.auto(belt.F0, usual, source=belts.RATING_1980), gripping(power)
    else:
        if belt.C_p.given is None:
            one_shift = belts.service_factor(belt.load, belt.driver, const(1))
            C_p = sheet.step("C_p1", _("Service factor for one shift"), ONE, one_shift, symbol="C′_p")
        needed = gripping(power * C_p)
        F0 = sheet.auto(belt.F0, needed, source=TENSION_1996)
    slack = _("The belts need a tension of {needed} N to carry this power, and may slip with less.", needed=needed)
    sheet.warn(0.98 * needed > F0, slack, field="F0")
    if belt.F0.given is not None:
        sheet.check("grip", _("Grip of the belts"), 0.98 * needed <= F0, _("Tighten the belts."), strength=False)
        # New belts are set up to half as tight again as their rating needs.
        most = 2 * gripping(z * sheet.quantities["P0"] * C_alpha)
        most = sheet.step("F0_max", _("Twice the tension for the rated power"), N, most, symbol="[F0]", source=TYPICAL)
        sheet.check("tension", _("Tension of the belts"), F0 <= most, _("Slacken the belts."))  # noqa: SIM300
    return F0


def _is_made(layout: Layout) -> Condition:
    return Condition(belts.makes_length(layout.section, layout.L) & one_of(layout.L, belts.LENGTHS))


def _designate(sheet: Sheet, layout: Layout, z: Expr) -> None:
    if sheet.single:
        name, L = belts.NAMES[layout.section], f"{float(layout.L):.0f}"
        standard = _("Belt {section}-{L} GOST 1284.1-89, {z} pcs", section=name, L=L, z=z)
        other = _("Belt {section}-{L}, not a standard length, {z} pcs", section=name, L=L, z=z)
        sheet.designate(f"{name}-{L}")
        sheet.state(_("Designation"), standard if _is_made(layout).value else other, outcome=True)


def _warn_of_practice(sheet: Sheet, belt: BeltInputs, layout: Layout, z: Expr, runs: Expr) -> None:
    section, d1, d2, _v, _L, a, alpha = layout
    sheet.warn(alpha < 120, _("The wrap angle is under 120°, so the belts slip easily."), field="L")
    sheet.warn(z > 6, _("More than six belts share the load poorly."), field="z")
    sheet.warn(runs > 20, _("The belt runs round over 20 times a second, which shortens its life."), field="L")
    low, high = 0.7 * (d1 + d2), 2 * (d1 + d2)
    message = _("The centre distance is outside the usual {low} to {high} mm.", low=low, high=high)
    sheet.warn((a < low) | (a > high), message, field="L")
    n_max = Bare(belts.of_section(section, "n_max_rpm"))
    sheet.warn(belt.n1 > n_max, _("This section is meant for up to {most} rpm.", most=n_max), field="section")


def _warn_of_sizes(sheet: Sheet, belt: BeltInputs, layout: Layout) -> None:
    for name, d in (("d1", layout.d1), ("d2", layout.d2)):
        message = _("A pulley of {d} mm is not in the standard series.", d=d)
        sheet.warn(Condition(~one_of(d, belts.DIAMETERS)), message, field=name)
    sheet.warn(~_is_made(layout), _("The standard has no belt of this section {L} mm long.", L=layout.L), field="L")
    if belt.section == "auto" or belt.d1.given is None:
        warn_if_failed(sheet, _("No standard belt drive passes with these inputs; the nearest is shown."), "section")


def _compare_editions(sheet: Sheet, belt: BeltInputs, layout: Layout, P_design: Expr, z: Expr) -> None:
    if belt.edition == "1996" and belt.C_z.given is None and belt.z.given is None:
        C_L = belts.length_factor(layout.section, layout.L, "1980") if belt.C_L.given is None else belt.C_L.given
        older = fewest_belts(P_design / (sheet.quantities["P0"] * sheet.quantities["C_alpha"] * C_L), "1980")
        message = _("By the edition of 1980, which the course books follow, the number of belts is {z}.", z=older)
        sheet.warn(older != z, message, field="edition")


def _larger_pulleys(sheet: Sheet) -> list[Change]:
    """Both pulleys grow, so that the ratio stays, and the belt is chosen anew."""
    ratio, d1 = sheet["d2"] / sheet["d1"], sheet["d1"]
    return [_with_pulley(float(d), ratio) for d in belts.PREFERRED_DIAMETERS if d1 < d <= 2.5 * d1]


def _smaller_pulleys(sheet: Sheet) -> list[Change]:
    ratio, d1 = sheet["d2"] / sheet["d1"], sheet["d1"]
    return [_with_pulley(float(d), ratio) for d in belts.PREFERRED_DIAMETERS[::-1] if d1 / 2.5 <= d < d1]


def _with_pulley(d1: float, ratio: float) -> Change:
    return {"d1": d1, "d2": float(belts.DIAMETERS[abs(belts.DIAMETERS - d1 * ratio).argmin()]), "L": None}


def _larger_section(sheet: Sheet) -> list[Change]:
    """With the pulleys that it needs."""
    ratio = sheet["d2"] / sheet["d1"]
    changes: list[Change] = []
    for place in range(belts.SECTIONS.index(sheet.data["section"]) + 1, len(belts.SECTIONS)):
        d_min = float(belts.of_section(place, "d_min_mm"))
        pulleys = _with_pulley(d_min, ratio) if sheet["d1"] < d_min else {}
        changes.append({"section": belts.SECTIONS[place], **pulleys})
    return changes


_TABLES = ("P0", "C_alpha", "C_L", "F0")

CALCULATOR = Calculator(
    slug="v-belt",
    title=_("V-belt drive"),
    summary=_("Section, pulleys, length and number of belts, their tension and the load on the shafts."),
    keywords=_("belt pulley sheave wedge transmission GOST 1284 20889"),
    inputs=BeltInputs,
    method=calculate,
    example={"power": 4, "n1": 1430, "u": 2.5},
    headline=("z", "d1", "d2", "L", "a", "F_shaft"),
    unchecked=(
        _("the belts' life in hours"),
        _("the strength and balance of the pulleys"),
        _("the greater pull of new belts and of a start"),
    ),
    detail=(
        "T1",
        "power",
        "W_p",
        "d2_calc",
        "u_error",
        "d_e?",
        "w",
        "C_u",
        "q",
        "C_p1",
        "P_capacity",
        "T2",
        "groove_*",
        "take_up",
        "slack_off",
        "deflection",
    ),
    physics=Physics(
        worsen=(
            "power",
            "shifts",
            HARDER_LOAD,
            Trend("driver", order=("motor", "engine", "high-torque")),
            Trend("n1", checks=("speed",)),
            Trend("d2", checks=("wrap",)),
        ),
        improve=("z", "L", Trend("d1", checks=("pulley",))),
        held=("section", "d1", "d2", "L", "z"),
        steps={
            "alpha": "The standard changes from its short formula to the exact one at 110°.",
            "groove_angle?": "The standard gives the angle by ranges of the diameter.",
        },
    ),
    remedies=(
        Remedy("F0", lambda _sheet: [{"F0": None}]),
        larger("z", COUNTS, releases=("C_z", "F0")),
        Remedy("d1", _larger_pulleys, releases=_TABLES),
        Remedy("section", _larger_section, releases=_TABLES),
        larger("L", belts.PREFERRED_LENGTHS, releases=("a_wanted", "C_alpha", "C_L", "F0")),
        Remedy("d1", _smaller_pulleys, releases=_TABLES),
    ),
)
