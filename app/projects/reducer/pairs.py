"""The cylindrical pairs: every standard one that would pass, and the two parts of the chosen one."""

import math

import numpy as np

from app.calculators import find
from app.calculators.gears.stage import STRENGTH
from app.catalog.gears import CENTRE_DISTANCES, MODULES, PREFERRED_MODULES, widest_face
from app.catalog.normal_sizes import RA40
from app.engine import Message, Sheet, _
from app.engine.inputs import Plain
from app.projects.prose import live
from app.projects.reducer import names
from app.projects.reducer.draft import Chapter, Draft, Work, link
from app.projects.reducer.duty import Duty
from app.projects.reducer.options import TORQUE_MARGIN, Options, Pair, Table, crossed, kept, or_locked, remarks

__all__ = ["TORQUE_MARGIN", "Candidates", "Pair", "add_check", "add_sizing", "grade_for"]

_RATIO_ERROR = 0.025
_FEWEST_TEETH = 17
_HELIX_ANGLES = (9, 11, 13, 15)
_HELIX_RANGE = (8, 18)
# By whether the wheel is soft: the face width and the module, each over the centre distance.
_WIDTHS = {True: (0.2, 0.25, 0.315, 0.4), False: (0.16, 0.2, 0.25, 0.315)}
_MODULES = {True: (0.01, 0.02), False: (0.0125, 0.0315)}
# By whether the teeth are helical: the speeds in m/s up to which grades 8 and 7 serve.
_GRADE_SPEEDS = {True: (10, 15), False: (5, 10)}
LOSSLESS = _("The forces of the mesh and the wheel's torque follow from the pinion's torque, without the losses.")
_CARRIED = ("z1", "z2", "m_n", "beta", "x1", "x2", "a_w", "b1", "b2", "grade", "hardness1", "hardness2", "overload")
_FACES = RA40[RA40 % 1 == 0]
_PINION_WIDER = 4


class Candidates(Options):
    """All standard pairs for one stage: the smallest first, then the least remarked on, and the narrowest."""

    def __init__(self, duty: Duty, split: Sheet, stage: int, count: int) -> None:
        self.u, locks = split[names.in_drive("u", stage)], duty.locked(names.sizing(stage))
        n1, T2 = split[names.in_drive("n", stage)], split[names.in_drive("T", stage + 1)]
        sizes = _standard_pairs(duty, self.u, n1, locks)
        loads = {"T2": duty.K_A * T2, "u": self.u, "n1": n1, "life": duty.life}
        sized = find("gear-sizing").compute(_sizing_inputs(duty, count) | loads | sizes, single=False)
        sizes["beta"] = np.broadcast_to(sized.values["beta"], len(sizes["z1"]))
        sizes = kept(sizes, sized.valid & ((sizes["a_w"] >= sized.values["a_w_min"]) | ("a_w" in locks)))
        loads = {"T1": TORQUE_MARGIN * duty.K_A * split[names.in_drive("T", stage)], "n1": n1, "life": duty.life}
        pairs = {name: column for name, column in sizes.items() if name != "psi_ba"}
        checked = STRENGTH.compute(_build(duty, count) | loads | pairs, single=False)
        found, beta, m_n = checked.values, sizes.pop("beta"), sizes["m_n"]
        widest = widest_face(_layout(count), "soft" if duty.steels.soft else "hard")
        passes = checked.passed & ((found["b2"] <= widest * found["d1"]) | ("b2" in locks))
        unusual = ~np.isin(m_n, MODULES[PREFERRED_MODULES]) + 2.0 * (m_n < 1.5)
        flaws = remarks(checked) + (duty.helical & (found["eps_beta"] < 1))
        super().__init__(sizes, checked, passes, (sizes["a_w"], flaws, sizes["psi_ba"], unusual + beta / 20))


def grade_for(duty: Duty, diameter: np.ndarray, n: float) -> np.ndarray:
    v = math.pi * diameter * n / 60_000
    return np.asarray(8.0 - np.searchsorted(_GRADE_SPEEDS[duty.helical], v))


def _standard_pairs(duty: Duty, u: float, n1: float, locks: Plain) -> Table:
    """Those that fill their centre distance without a profile shift."""
    teeth_locked, (low, high) = "z1" in locks or "z2" in locks, _HELIX_RANGE
    angles = (np.arange(low, high, 0.25) if teeth_locked else _HELIX_ANGLES) if duty.helical else (0,)
    table = crossed(a_w=or_locked(locks, "a_w", CENTRE_DISTANCES), m_n=or_locked(locks, "m_n", MODULES), beta=angles)
    finest, coarsest = _MODULES[duty.steels.soft]
    share, most = table["m_n"] / table["a_w"], 2 * table["a_w"] / table["m_n"]
    z_sum = np.round(most * np.cos(np.radians(table.pop("beta"))))
    beta = np.degrees(np.arccos(np.minimum(z_sum / most, 1)))
    fills = (beta >= low) & (beta <= high) if duty.helical else np.isclose(z_sum, most)
    usual = (share >= finest - 1e-9) & (share <= coarsest + 1e-9) | teeth_locked | ("m_n" in locks)
    rows = np.unique(np.column_stack([*kept(table | {"z_sum": z_sum}, fills & usual).values()]), axis=0)

    widths = or_locked(locks, "b2", _WIDTHS[duty.steels.soft])
    each = crossed(row=range(len(rows)), more=(0, 1), width=widths)
    a_w, m_n, z_sum = rows[each["row"].astype(int)].T
    z1 = np.floor(z_sum / (u + 1)) + each["more"]
    z2 = z_sum - z1
    b2 = each["width"] if "b2" in locks else _next_face(0.985 * each["width"] * a_w)
    psi_ba = np.round(b2 / a_w, 3) if "b2" in locks else each["width"]
    sizes = {"a_w": a_w, "m_n": m_n, "z1": z1, "z2": z2, "psi_ba": psi_ba, "b2": b2}
    sizes |= {"b1": _next_face(b2 + _PINION_WIDER), "grade": grade_for(duty, 2 * a_w * z1 / z_sum, n1)}
    wanted = (z1 == locks.get("z1", z1)) & (z2 == locks.get("z2", z2))
    return kept(
        sizes,
        wanted & (z1 >= min(_FEWEST_TEETH, locks.get("z1", math.inf))) & (abs(z2 - u * z1) <= _RATIO_ERROR * u * z1),
    )


def _next_face(least: np.ndarray) -> np.ndarray:
    return np.asarray(_FACES[np.minimum(np.searchsorted(_FACES, least), len(_FACES) - 1)])


def _layout(count: int) -> str:
    return "central" if count == 1 else "off-centre"


def _build(duty: Duty, count: int) -> Plain:
    # The gears' torque already holds K_A, which the peak does not add to.
    overload = max(math.ceil(100 * duty.overload / duty.K_A - 1e-9) / 100, 1)
    return duty.gear_steels | {"layout": _layout(count), "overload": overload}


def _sizing_inputs(duty: Duty, count: int) -> Plain:
    return _build(duty, count) | {"beta0": 12 if duty.helical else 0, "sizes_only": True}


def _chapter(stage: int, count: int) -> Chapter:
    return Chapter(Work.TRANSMISSION, stage + 2, names.stage_title(stage, count))


def add_sizing(draft: Draft, duty: Duty, stage: int, count: int, pair: Pair) -> None:
    name = names.sizing(stage)
    linked = {
        "T2": link(names.KINEMATICS, names.in_drive("T", stage + 1), duty.K_A),
        "u": link(names.KINEMATICS, names.in_drive("u", stage)),
        "n1": link(names.KINEMATICS, names.in_drive("n", stage)),
        "life": link(names.DUTY, "life"),
    } | {each: link(names.KINEMATICS, f"stages.{stage + 2}.{each}") for each in ("z1", "z2")}
    text = _(
        "Contact endurance asks for a centre distance of {least}, and {taken} is adopted.",
        least=live(name, "a_w_min"),
        taken=live(name, "a_w"),
    )
    shocks = [_("Shocks are allowed for by a factor on the torque that the kinematics give.")] * (duty.K_A > 1)
    title = _("{stage}: sizing", stage=names.stage_title(stage, count))
    inputs = _sizing_inputs(duty, count) | pair.sizes | linked
    draft.add(name, "gear-sizing", inputs, title, text, *shocks, chapter=_chapter(stage, count))


def add_check(draft: Draft, duty: Duty, stage: int, count: int, turning: int = 0) -> Sheet:
    """`turning` is 1 if the pinion turns from y towards z, else −1."""
    inputs = _build(duty, count) | {name: link(names.sizing(stage), name) for name in _CARRIED}
    inputs |= {
        "T1": link(names.KINEMATICS, names.in_drive("T", stage), duty.K_A),
        "n1": link(names.KINEMATICS, names.in_drive("n", stage)),
        "life": link(names.DUTY, "life"),
    }
    hand: Message = (
        _("The axial forces on the shafts are directed for a pair whose pinion has a left-hand helix.")
        if (turning or (-1) ** stage) > 0
        else _("The axial forces on the shafts are directed for a pair whose pinion has a right-hand helix.")
    )
    title = _("{stage}: check of strength", stage=names.stage_title(stage, count))
    sentences = [LOSSLESS, *[hand] * duty.helical]
    return draft.add(names.gears(stage), "gear-stage", inputs, title, *sentences, chapter=_chapter(stage, count))
