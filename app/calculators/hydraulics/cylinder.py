"""Double-acting hydraulic cylinder: bore, rod, forces, flows, buckling and the barrel's wall."""

import numpy as np

from app.calculators.estimates import ROUGH_MM
from app.calculators.hydraulics.oil import TYPICAL, bore_for
from app.calculators.typed_values import auto_capacity
from app.catalog import cylinders
from app.catalog.normal_sizes import RA40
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
    Remedy,
    Sheet,
    Source,
    Trend,
    _,
)
from app.engine.expression import Bare
from app.engine.functions import PI, choose, maximum, sqrt
from app.engine.remedies import Change, better, larger
from app.engine.tables import one_of, tabulated
from app.engine.units import L_PER_MIN, M_PER_S, MM, MM2, MPA, ONE, SECOND, N

ROD = Group(_("Piston rod and mounting"))
BARREL = Group(_("Barrel and ports"), folded=True)
CAP_END, ROD_END = _("cap end"), _("rod end")

# The buckling length over the stroke: Euler's factor, doubled where the barrel's own length swings or leans too.
MOUNTINGS = {
    "pinned": (2.0, _("eyes at both ends")),
    "trunnion": (1.5, _("mid trunnion, rod pinned")),
    "front-guided": (0.5, _("front flange, rod clamped")),
    "front-pinned": (0.7, _("front flange, rod pinned")),
    "front-free": (2.0, _("front flange, rod free")),
    "rear-guided": (1.0, _("rear flange, rod clamped")),
    "rear-pinned": (1.5, _("rear flange, rod pinned")),
    "rear-free": (4.0, _("rear flange, rod free")),
}
BARREL_YIELD = {"20": 245, "35": 315, "45": 355}  # Normalised, MPa.
USUAL_ROD_RATIO = 0.5
ROD_SAFETY = 2  # Against yield in tension.
TOP_SEAL_SPEED = 0.5  # m/s
THINNEST_WALL = 1.5  # mm
ROUNDED_ROD = Source(_("one standard size up, to make up for the rounded rod"), citable=False)
CANCELLED = _("The back pressure cancels the working pressure, so the piston cannot move.")


class CylinderInputs(Inputs):
    action = Choice(_("Working stroke"), {"push": _("the rod pushes"), "pull": _("the rod pulls")}, default="push")
    force = Number(_("Force on the rod"), N, above=0, max=1e8, symbol=_("F_load"))
    p = Number(_("Working pressure"), MPA, above=0, max=200)
    p_back = Number(
        _("Back pressure"),
        MPA,
        default=0,
        min=0,
        max=200,
        symbol=_("p_back"),
        help=_("In the chamber that drains; usually 0.2 to 0.5 MPa."),
    )
    stroke = Number(_("Piston stroke"), MM, above=0, max=30_000, symbol="s")
    time = Number(_("Time of a stroke"), SECOND, above=0, max=1e6, symbol="t")
    friction = Number(
        _("Seal friction as a share of the force"),
        default=0.1,
        min=0,
        max=1,
        symbol="f",
        help=_("0.1 means 10%. It is larger at low pressure."),
    )
    rod_ratio = Auto(
        _("Ratio of the rod to the bore"),
        above=0,
        below=1,
        symbol="k",
        group=MAIN,
        help=_("0.3 to 0.5 up to 5 MPa, 0.5 to 0.7 above. Left empty it is 0.5, or d/D if you give both."),
    )
    D = Auto(_("Cylinder bore"), MM, min=1, max=3000, group=MAIN, help=_("Leave empty for the next standard one."))
    d = Auto(_("Piston rod diameter"), MM, min=0.5, max=3000, group=MAIN)

    mounting = Choice(
        _("Mounting of the cylinder"),
        {key: label for key, (_factor, label) in MOUNTINGS.items()},
        default="pinned",
        group=ROD,
        help=_("A clamped or pinned rod end is taken as guided along the axis."),
    )
    sigma_y = Number(
        _("Yield strength of the rod"), MPA, default=360, min=50, max=2500, group=ROD, symbol=_("sigma_y_rod")
    )
    E = Number(_("Elastic modulus of the rod"), MPA, default=210_000, min=1e4, max=7e5, group=ROD)
    n_buckling_min = Number(
        _("Least safety factor against buckling"), default=3.5, min=1, max=20, group=ROD, symbol=_("[n_buck]")
    )

    barrel_steel = Choice(
        _("Barrel steel"),
        {grade: _("steel {grade}", grade=grade) for grade in BARREL_YIELD},
        default="45",
        group=BARREL,
    )
    n_barrel = Number(_("Safety factor of the barrel"), default=2.5, min=1, max=20, group=BARREL, symbol=_("n_barrel"))
    wall = OptionalNumber(
        _("Wall thickness of the barrel"),
        MM,
        above=0,
        max=1000,
        group=BARREL,
        symbol="delta",
        help=_("Give it to have it checked."),
    )
    v_oil = Number(_("Oil speed in the ports"), M_PER_S, default=5, min=0.1, max=30, group=BARREL, symbol=_("v_oil"))

    buckling_length = Auto(_("Buckling length"), MM, above=0, max=200_000, symbol=_("l_buck"))
    sigma_allow = Auto(_("Allowed stress in the barrel"), MPA, above=0, max=2000)


def calculate(sheet: Sheet, cylinder: CylinderInputs) -> None:
    sheet.table(_("Size and forces of the cylinder"))
    F = sheet.step("F", _("Force with seal friction"), N, cylinder.force * (1 + cylinder.friction))
    D, d = _sizes(sheet, cylinder, F)
    A_cap = sheet.step("A_cap", _("Piston area"), MM2, PI * D**2 / 4, symbol="A_1", of=CAP_END)
    A_rod = sheet.step("A_rod", _("Piston area"), MM2, PI * (D**2 - d**2) / 4, symbol="A_2", of=ROD_END)
    F_push = _forces(sheet, cylinder, F, A_cap, A_rod)
    _flows(sheet, cylinder, A_cap, A_rod)
    _buckling(sheet, cylinder, D, d, F_push)
    _barrel(sheet, cylinder, D)


def _sizes(sheet: Sheet, cylinder: CylinderInputs, F: Quantity) -> tuple[Quantity, Quantity]:
    bore, rod, ratio = cylinder.D.given, cylinder.d.given, cylinder.rod_ratio.given
    if bore is None and rod is not None and ratio is None:
        D_min = sheet.step("D_min", _("Least bore"), ROUGH_MM, _bore_around(sheet, cylinder, F, rod))
        D = sheet.auto(cylinder.D, cylinders.next_bore(maximum(D_min, 1.01 * rod)))
        d = sheet.auto(cylinder.d, rod)
        sheet.auto(cylinder.rod_ratio, d / D)
    else:
        if bore is not None and rod is not None:
            _refuse_thick_rod(sheet, "d", bore, rod)
        k = sheet.auto(
            cylinder.rod_ratio, tabulated(USUAL_ROD_RATIO, TYPICAL) if bore is None or rod is None else rod / bore
        )
        useful = _useful_pressure(cylinder, k)
        sheet.refuse("p_back", useful <= 1e-9 * cylinder.p, CANCELLED)
        D_min = sheet.step("D_min", _("Least bore"), ROUGH_MM, sqrt(4 * F / (PI * useful)))
        D = sheet.auto(cylinder.D, lambda: _standard_bore(cylinder, F, D_min, k))
        d = sheet.auto(cylinder.d, lambda: cylinders.nearest_rod(k * D))
        if rod is not None and ratio is not None:
            other = _("The least bore is for the ratio {k}, but this rod and bore have {real}.", k=k, real=d / D)
            sheet.warn(abs(d / D - k) > 0.1, other, field="rod_ratio")
    _refuse_thick_rod(sheet, "rod_ratio" if rod is None else "d", D, d)
    sheet.warn(~Condition(one_of(D, cylinders.BORES)), _("{D} mm is not a standard bore.", D=D), field="D")
    sheet.warn(~Condition(one_of(d, cylinders.RODS)), _("{d} mm is not a standard rod.", d=d), field="d")
    sizes = _("bore {D} mm, rod {d} mm, stroke {stroke} mm", D=D, d=d, stroke=cylinder.stroke)
    sheet.state(_("Hydraulic cylinder"), sizes, outcome=True)
    return D, d


def _useful_pressure(cylinder: CylinderInputs, k: Expr) -> Expr:
    """On the piston's whole area, for a rod of k bores."""
    p, p_back = cylinder.p, cylinder.p_back
    return p - p_back * (1 - k**2) if cylinder.action == "push" else p * (1 - k**2) - p_back


def _bore_around(sheet: Sheet, cylinder: CylinderInputs, F: Quantity, d: Quantity) -> Expr:
    """The least bore for a given rod."""
    p, p_back = cylinder.p, cylinder.p_back
    if cylinder.action == "pull":
        sheet.refuse("p_back", p <= p_back, CANCELLED)
        return sqrt((4 * F / PI + p * d**2) / (p - p_back))
    # Where the rod's own area gives the force, as it must in a differential circuit, any bore around it will do.
    by_rod = p * d**2 >= 4 * F / PI
    sheet.refuse("p_back", ~by_rod & (p <= p_back), CANCELLED)
    return choose((by_rod, d), otherwise=sqrt((4 * F / PI - p_back * d**2) / (p - p_back)), explain=False)


def _standard_bore(cylinder: CylinderInputs, F: Quantity, D_min: Quantity, k: Quantity) -> Expr:
    """The next one, or the one after it if the rounding of the rod takes the force away."""
    D = cylinders.next_bore(D_min)
    if cylinder.d.given is not None:
        return D
    suffices = _useful_pressure(cylinder, cylinders.nearest_rod(k * D) / D) * _section(D) >= F
    after = tabulated(cylinders.next_bore(1.01 * D).value, ROUNDED_ROD, D_min)
    return choose((suffices | (cylinders.MAIN_BORES[-1] <= D), D), otherwise=after, explain=False)


def _refuse_thick_rod(sheet: Sheet, field: str, D: Quantity, d: Quantity) -> None:
    sheet.refuse(field, d >= D, _("The rod ({d} mm) must be thinner than the bore ({D} mm).", d=d, D=D))


def _push_force(cylinder: CylinderInputs, A_cap: Expr, A_rod: Expr) -> Expr:
    return cylinder.p * A_cap - cylinder.p_back * A_rod


def _forces(sheet: Sheet, cylinder: CylinderInputs, F: Quantity, A_cap: Quantity, A_rod: Quantity) -> Quantity:
    """Returns the pushing force."""
    label, pulling = _("Force available"), cylinder.p * A_rod - cylinder.p_back * A_cap
    F_push = sheet.step("F_push", label, N, _push_force(cylinder, A_cap, A_rod), symbol="F_1", of=_("pushing"))
    F_pull = sheet.step("F_pull", label, N, pulling, symbol="F_2", of=_("pulling"))
    if cylinder.action == "push":
        available, advice = F_push, _("The cylinder needs a larger bore or a higher pressure.")
        sheet.warn(F_pull <= 0, _("Against this back pressure the rod cannot be drawn back in."), field="p_back")
    else:
        available, advice = F_pull, _("The cylinder needs a larger bore, a thinner rod or a higher pressure.")
    sheet.refuse("p_back", available <= 0, CANCELLED)
    sheet.check("force", _("Force of the cylinder"), available >= F, advice, strength=False)
    return F_push


def _flows(sheet: Sheet, cylinder: CylinderInputs, A_cap: Quantity, A_rod: Quantity) -> None:
    sheet.table(_("Speed, flows and ports"))
    v = sheet.step("v", _("Piston speed"), M_PER_S, cylinder.stroke / (1000 * cylinder.time))
    too_fast = _("Above {limit} m/s the piston needs special seals and end cushioning.", limit=TOP_SEAL_SPEED)
    sheet.warn(v > TOP_SEAL_SPEED, too_fast, field="time")
    Q_cap = sheet.step("Q_cap", _("Oil flow"), L_PER_MIN, 0.06 * v * A_cap, symbol="Q_1", of=CAP_END)
    Q_rod = sheet.step("Q_rod", _("Oil flow"), L_PER_MIN, 0.06 * v * A_rod, symbol="Q_2", of=ROD_END)
    sheet.step("d_port_cap", _("Least port bore"), ROUGH_MM, bore_for(Q_cap, cylinder.v_oil), symbol="d_1", of=CAP_END)
    sheet.step("d_port_rod", _("Least port bore"), ROUGH_MM, bore_for(Q_rod, cylinder.v_oil), symbol="d_2", of=ROD_END)
    fed, drained = (Q_cap, Q_rod) if cylinder.action == "push" else (Q_rod, Q_cap)
    sheet.offer(_("Choose the pump and the tank"), "hydraulic-drive", {"p": cylinder.p, "Q": fed, "Q_return": drained})


def _slenderness(length: Expr, d: Expr) -> Expr:
    return length / (d / 4)


def _section(d: Expr) -> Expr:
    return PI * d**2 / 4


def _critical_force(cylinder: CylinderInputs, A: Expr, slenderness: Expr, limit: Expr) -> Expr:
    """Euler's for a slender rod, Johnson's parabola for a stocky one."""
    E, sigma_y = cylinder.E, cylinder.sigma_y
    johnson = A * (sigma_y - (sigma_y * slenderness / (2 * PI)) ** 2 / E)
    return choose((slenderness >= limit, PI**2 * E * A / slenderness**2), otherwise=johnson)


def _buckling(sheet: Sheet, cylinder: CylinderInputs, D: Quantity, d: Quantity, F_push: Quantity) -> None:
    sheet.table(_("Buckling of the piston rod"))
    length = sheet.auto(
        cylinder.buckling_length, lambda: tabulated(MOUNTINGS[cylinder.mounting][0], TYPICAL) * cylinder.stroke
    )
    A = sheet.step("A", _("Area of the rod's section"), MM2, _section(d))
    slenderness = sheet.step("slenderness", _("Slenderness of the rod"), ONE, _slenderness(length, d), symbol="lambda")
    euler_from = PI * sqrt(2 * cylinder.E / cylinder.sigma_y)
    limit = sheet.step("slenderness_limit", _("Slenderness where Euler begins"), ONE, euler_from, symbol="lambda_0")
    critical = _critical_force(cylinder, A, slenderness, limit)
    F_critical = sheet.step("F_critical", _("Critical force"), N, critical, symbol=_("F_crit"))
    n = sheet.step("n_buckling", _("Safety factor against buckling"), ONE, F_critical / F_push, symbol=_("n_buck"))
    holds = n >= cylinder.n_buckling_min
    if cylinder.action == "pull":
        blocked = _("If the rod is blocked as it goes out, its safety factor against buckling is only {n}.", n=n)
        sheet.warn(~holds, blocked, field="d")
        sheet.leave_unchecked(_("buckling of the rod on its way out"))
        _tension(sheet, cylinder, sheet.quantities["F_pull"], A)
        return

    advice = _("No standard rod in this bore holds: the stroke must be shorter, or the rod better guided.")
    if not np.all(holds.value):
        least = _least_rod(cylinder, D, d, length, limit)
        with sheet.when(~holds & (least < D)):
            rod = sheet.step("d_buckling", _("Smallest standard rod that holds"), MM, least, symbol="d_min")
            if sheet.single and least.value < D.value:
                advice = _("The rod buckles too easily. The smallest standard rod that holds is {d} mm.", d=rod)
                sheet.offer(_("Take the {d} mm rod", d=rod), "cylinder", cylinder.plain | {"d": float(rod)})
    sheet.check("buckling", _("Stability of the rod"), holds, advice, strength=False)


def _tension(sheet: Sheet, cylinder: CylinderInputs, F_pull: Quantity, A: Quantity) -> None:
    sheet.table(_("Strength of the rod"))
    sigma = sheet.step("sigma_rod", _("Tensile stress in the rod"), MPA, F_pull / A, symbol=_("sigma_rod"))
    allowed = cylinder.sigma_y / tabulated(ROD_SAFETY, TYPICAL)
    allowed = sheet.step("sigma_rod_allow", _("Allowed stress in the rod"), MPA, allowed, symbol=_("[sigma_rod]"))
    sheet.check("tension", _("Strength of the rod"), sigma <= allowed, _("The rod must be thicker or stronger."))


def _least_rod(cylinder: CylinderInputs, D: Quantity, d: Quantity, length: Quantity, limit: Quantity) -> Expr:
    """The smallest standard rod above `d` that holds, or infinity. A thicker rod also pushes a little harder."""
    least, A_cap = np.float64(np.inf), _section(D)
    for size in cylinders.RODS[::-1]:
        fits = (d < size) & (size < D)
        if np.any(fits.value):
            rod = Bare(size)
            A = _section(rod)
            critical = _critical_force(cylinder, A, _slenderness(length, rod), limit)
            holds = critical / _push_force(cylinder, A_cap, A_cap - A) >= cylinder.n_buckling_min
            least = np.where((fits & holds).value, size, least)[()]  # type: ignore[assignment]
    return cylinders.standard_rod(least)


def _barrel(sheet: Sheet, cylinder: CylinderInputs, D: Quantity) -> None:
    sheet.table(_("Wall of the barrel"))
    usual = tabulated(BARREL_YIELD[cylinder.barrel_steel], TYPICAL) / cylinder.n_barrel
    allowed = auto_capacity(sheet, cylinder.sigma_allow, usual, 2.5)
    p = choose((cylinder.p >= cylinder.p_back, cylinder.p), otherwise=cylinder.p_back, explain=False)
    sheet.refuse(
        "p" if cylinder.sigma_allow.given is None else "sigma_allow",
        p >= allowed,
        _("No wall holds a pressure that reaches the barrel's allowed stress ({stress} MPa).", stress=allowed),
    )
    lame = D / 2 * (sqrt((allowed + p) / (allowed - p)) - 1)
    least = sheet.step("wall_min", _("Least wall thickness by Lamé"), ROUGH_MM, lame, symbol="delta_min")
    wall = least if cylinder.wall is None else cylinder.wall
    sheet.step("D_outer", _("Outer diameter of the barrel"), MM, D + 2 * wall, symbol=_("D_outer"))
    if cylinder.wall is None:
        thin = _("Strength asks for only {wall} mm of wall; stiffness and machining will need more.", wall=least)
        sheet.warn(least < THINNEST_WALL, thin, field="wall")
        sheet.leave_unchecked(_("the barrel's wall, until its thickness is given"))
    else:
        sheet.check("wall", _("Strength of the barrel"), wall >= least, _("The wall must be thicker or stronger."))


def _thicker_rod(sheet: Sheet) -> list[Change]:
    return [{"d": float(d)} for d in cylinders.RODS if sheet["d"] < d < sheet["D"]]


def _wider_bore(sheet: Sheet) -> list[Change]:
    """Each with the present rod, then with those up to 0.7 of it: a wider bore also loads the rod more."""
    bores = cylinders.BORES[sheet["D"] < cylinders.BORES][:5]
    return [
        {"D": float(D), "d": float(d)}
        for D in bores
        for d in (sheet["d"], *(rod for rod in cylinders.RODS if sheet["d"] < rod <= 0.72 * D))
    ]


CALCULATOR = Calculator(
    slug="cylinder",
    title=_("Hydraulic cylinder"),
    summary=_("Standard bore and rod for a force, oil flows, buckling of the rod and the barrel's wall."),
    keywords=_("piston rod bore ram actuator buckling Euler ISO 3320"),
    inputs=CylinderInputs,
    method=calculate,
    example={"action": "push", "force": 60_000, "p": 10, "p_back": 0.4, "stroke": 500, "time": 8},
    headline=("D", "d", "F_push", "F_pull", "Q_cap", "n_buckling"),
    unchecked=(
        _("side loads on the rod"),
        _("pressure peaks and end cushioning"),
        _("threads, covers and mountings"),
        _("fatigue of the rod and the barrel"),
    ),
    detail=("A", "rod_ratio", "d_port_*", "slenderness_limit", "D_outer"),
    physics=Physics(
        worsen=(
            "force",
            "friction",
            "stroke",
            Trend("p_back", checks=("force",)),
            Trend("p", checks=("buckling", "tension", "wall")),
            Trend("mounting", order=tuple(sorted(MOUNTINGS, key=lambda key: MOUNTINGS[key][0]))),
        ),
        improve=(
            "sigma_y",
            "E",
            Trend("D", checks=("force",)),
            Trend("p", checks=("force",)),
            Trend("d", checks=("buckling", "tension")),
        ),
        held=("D", "d"),
        steps={"d_buckling": "Rods come in standard sizes."},
    ),
    remedies=(
        Remedy("d", _thicker_rod),
        Remedy("D", _wider_bore),
        larger("wall", RA40),
        better("barrel_steel", tuple(BARREL_YIELD)),
    ),
)
