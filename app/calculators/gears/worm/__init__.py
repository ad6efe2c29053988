"""A cylindrical worm and its wheel: it sizes what is left empty, and checks what is given."""

import math

from app.calculators.gears.declared import REVERSING
from app.calculators.gears.kinds import duty
from app.calculators.gears.worm import checks, rim, running, sizing
from app.calculators.gears.worm.geometry import geometry
from app.calculators.gears.worm.inputs import WormInputs
from app.catalog import gears, worms
from app.engine import Calculator, Physics, Remedy, Sheet, _
from app.engine.functions import PI, cos
from app.engine.remedies import Change, better
from app.engine.units import M_PER_S


def calculate(sheet: Sheet, inputs: WormInputs) -> None:
    sheet.cite(worms.GEOMETRY, gears.TEXTBOOK)
    sheet.refuse("t_max", inputs.t_max <= inputs.t_0, _("The oil must be allowed to be warmer than the air."))
    sized = sizing.size(sheet, inputs, calculate)

    sheet.table(_("Geometry of the worm pair"))
    pair = geometry(sheet, inputs, sized)

    sheet.table(_("Sliding, efficiency and forces"))
    v_s = sheet.step("v_s", _("Sliding speed"), M_PER_S, PI * pair.d_w1 * inputs.n1 / (60000 * cos(pair.gamma_w)))
    material = rim.Rim(inputs, v_s)
    v_s_max = rim.describe(sheet, inputs, material)
    eta = running.efficiency(sheet, inputs, pair, material)
    T1, T2, P1 = duty.torques(sheet, inputs, pair.u * eta)
    n2 = duty.driven_speed(sheet, inputs, pair.u)
    forces = running.forces(sheet, inputs, pair, T1, T2)

    sheet.table(_("Endurance of the wheel's teeth"))
    limits = rim.endurance_limits(sheet, inputs, material, n2, v_s_max)
    checks.strength(sheet, inputs, pair, material, T2=T2, F_t2=forces.F_t2, limits=limits)

    sheet.table(_("Stiffness of the worm, and heating"))
    checks.stiffness(sheet, inputs, pair, forces)
    checks.heating(sheet, inputs, pair, P1, eta)


_FOLLOW_THE_SIZE = ("m", "q", "x", "b1", "b2")


def _larger_pair(sheet: Sheet) -> list[Change]:
    """The same teeth at a larger standard centre distance, with a worm to suit."""
    same: Change = {"z1": sheet["z1"], "z2": sheet["z2"], **dict.fromkeys(_FOLLOW_THE_SIZE)}
    return [{"a_w": float(a_w), **same} for a_w in worms.CENTRE_DISTANCES if a_w > sheet["a_w"] * (1 + 1e-9)]


def _sized_anew(sheet: Sheet) -> list[Change]:
    emptied = dict.fromkeys(("z1", "z2", "a_w", *_FOLLOW_THE_SIZE))
    return [{**emptied, "u": duty.ratio_to_keep(sheet)}]


def _more_ribs(sheet: Sheet) -> list[Change]:
    """Ribs can add about half to a housing's area."""
    area = math.ceil(sheet["A_min"] * 100) / 100
    return [{"A": area}] if sheet["A"] < area <= 1.5 * sheet["A"] else []


def _fan(sheet: Sheet) -> list[Change]:
    return [{"K_T": K_T} for K_T in (20, 25, 30) if sheet["K_T"] < K_T]


def _tin_bronze(sheet: Sheet) -> list[Change]:
    own = dict.fromkeys(("sigma_B2", "sigma_y2"))
    return [{"material": key, **own} for key in ("BrO10F1-chill", "BrO10N1F1") if key != sheet.inputs.bound["material"]]


CALCULATOR = Calculator(
    slug="worm-stage",
    title=_("Worm stage"),
    summary=_("Sizes or checks a worm and its wheel: efficiency, forces, strength, stiffness and heating."),
    keywords=_("worm gear wheel bronze rim self-locking efficiency heat oil temperature reducer gearbox"),
    inputs=WormInputs,
    method=calculate,
    example={"T2": 600, "u": 20, "n1": 1450},
    headline=("a_w", "m", "q", "z1", "z2", "eta", "t_oil"),
    unchecked=(
        _("wear life of the rim"),
        _("fatigue of the worm's shaft"),
        _("fastening of the rim to its hub"),
    ),
    detail=(
        "T2_0", "p", "p_z", "d_f?", "b1_min", "wrap", "mass", "eta_back", "rho_0", "N_*", "mu_?", "theta", "chi", "z_v",
        "sigma_B2", "sigma_y2", "P2", "A_min", "show_least",
    ),
    physics=Physics(
        worsen=("T1", "T2", "power", "overload", "life", "grade", "t_0", "span", REVERSING),
        improve=("b2", "K_T", "A", "sigma_B2"),
        held=("z1", "z2", "m", "q", "a_w", "material"),
        steps={
            "b[12]": "Widths are whole millimetres.",
            "b1_min": "Between two rows of shifts the longer thread is taken.",
            "grade": "A finer grade is taken above 3 m/s.",
            "K_v": "The table gives it by ranges of speed.",
        },
    ),
    remedies=(
        Remedy("a_w", _larger_pair),
        Remedy("material", _tin_bronze),
        better("treatment1", ("improved", "surface-hardened")),
        better("housing", ("plain", "ribbed")),
        Remedy("A", _more_ribs),
        Remedy("K_T", _fan),
        Remedy("z1", _sized_anew),
    ),
)  # fmt: skip
