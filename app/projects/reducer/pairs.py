"""The gear pairs: every standard one that would pass, the choice among them, and their two parts each."""

import math
from itertools import product
from typing import NamedTuple

import numpy as np

from app.calculators import find
from app.calculators.gears.sizing import as_stage
from app.catalog.gears import CENTRE_DISTANCES, MODULES, PREFERRED_MODULES, widest_face
from app.engine import Message, Sheet, _
from app.engine.inputs import Plain
from app.projects.reducer import names
from app.projects.reducer.draft import Draft, link
from app.projects.reducer.duty import Duty

# Whole teeth may raise a shaft's torque this much over the one that the split of the ratio gave.
TORQUE_MARGIN = 1.07
_RATIO_ERROR = 0.025
_FEWEST_TEETH = 17
_HELIX_ANGLES = (9, 11, 13, 15)
_HELIX_RANGE = (8, 18)
# By whether the wheel is soft: the face width and the module, each over the centre distance.
_WIDTHS = {True: (0.2, 0.25, 0.315, 0.4), False: (0.16, 0.2, 0.25, 0.315)}
_MODULES = {True: (0.01, 0.02), False: (0.0125, 0.0315)}
# By whether the teeth are helical: the speeds in m/s up to which grades 8 and 7 serve.
_GRADE_SPEEDS = {True: (10, 15), False: (5, 10)}
_CARRIED = ("z1", "z2", "m_n", "beta", "x1", "x2", "a_w", "b1", "b2", "grade", "hardness1", "hardness2", "overload")
_SIZES = ("a_w", "m_n", "z1", "z2", "psi_ba", "b2", "grade")


class Pair(NamedTuple):
    """`sizes` are inputs of `gear-sizing`. The rest is what the layout needs, for the pinion and then the wheel."""

    sizes: Plain
    widths: tuple[float, float]
    tips: tuple[float, float]
    root: float

    @property
    def a_w(self) -> float:
        return float(self.sizes["a_w"])

    @property
    def u(self) -> float:
        return float(self.sizes["z2"] / self.sizes["z1"])


class Candidates:
    """All standard pairs for one stage, rated at once by the sizing method and by the full check."""

    def __init__(self, duty: Duty, split: Sheet, stage: int, count: int) -> None:
        self.u = split[names.in_drive("u", stage)]
        n1, T2 = split[names.in_drive("n", stage)], split[names.in_drive("T", stage + 1)]
        self._sizes = _standard_pairs(duty, self.u, n1)
        loads = {"T2": duty.K_A * T2, "u": self.u, "n1": n1, "life": duty.life}
        sized = find("gear-sizing").compute(_sizing_inputs(duty, count) | loads | self._sizes, single=False)
        T1 = TORQUE_MARGIN * duty.K_A * split[names.in_drive("T", stage)]
        checked = find("gear-stage").compute(as_stage(sized) | {"T1": T1}, single=False)
        self._found = found = sized.values
        widest = widest_face(_layout(count), "soft" if duty.steels.soft else "hard")
        self._passes = sized.passed & checked.passed
        self._passes &= (found["a_w"] >= found["a_w_min"]) & (found["psi_bd"] <= widest)
        self._remarks = sum((remark.where for remark in sized.warnings + checked.warnings), 0 * found["z1"])
        self._remarks += duty.helical & (found["eps_beta"] < 1)

    def best(self, least_a_w: float, least_root: float, ratios: tuple[float, float], aim: float) -> Pair | None:
        """The smallest with a ratio within `ratios`: the least remarked on, the narrowest, and then near `aim`."""
        found = self._found
        u, m_n = found["u_actual"], found["m_n"]
        fits = self._passes & (found["a_w"] >= least_a_w) & (found["d_f1"] > least_root)
        fits &= (ratios[0] <= u) & (u <= ratios[1])
        if not fits.any():
            return None
        unusual = ~np.isin(m_n, MODULES[PREFERRED_MODULES]) + 2.0 * (m_n < 1.5)
        dislike = unusual + 100 * abs(u / aim - 1) + found["beta"] / 20
        index = np.lexsort((dislike, found["psi_ba"], self._remarks, found["a_w"], ~fits))[0]
        b1, b2, d_a1, d_a2, d_f1 = (float(found[name][index]) for name in ("b1", "b2", "d_a1", "d_a2", "d_f1"))
        return Pair({name: float(self._sizes[name][index]) for name in _SIZES}, (b1, b2), (d_a1, d_a2), d_f1)


def _standard_pairs(duty: Duty, u: float, n1: float) -> dict[str, np.ndarray]:
    finest, coarsest = _MODULES[duty.steels.soft]
    rows = []
    for a_w, m_n in product(CENTRE_DISTANCES.tolist(), MODULES.tolist()):
        if not finest * a_w <= m_n * (1 + 1e-9) or m_n > coarsest * a_w * (1 + 1e-9):
            continue
        for z_sum in _sums_of_teeth(2 * a_w / m_n, duty.helical):
            for z1 in (math.floor(z_sum / (u + 1)), math.floor(z_sum / (u + 1)) + 1):
                if z1 >= _FEWEST_TEETH and abs((z_sum - z1) / z1 / u - 1) <= _RATIO_ERROR:
                    v = math.pi * 2 * a_w * z1 / z_sum * n1 / 60_000
                    grade = 8 - sum(v > limit for limit in _GRADE_SPEEDS[duty.helical])
                    widths = _WIDTHS[duty.steels.soft]
                    rows += [(a_w, m_n, z1, z_sum - z1, psi, math.ceil(psi * a_w - 1e-9), grade) for psi in widths]
    return dict(zip(_SIZES, np.array(rows, dtype=float).T, strict=True))


def _sums_of_teeth(most: float, helical: bool) -> list[int]:
    """Those that fill the centre distance without a profile shift."""
    if not helical:
        return [round(most)] if math.isclose(most, round(most)) else []
    sums = {round(most * math.cos(math.radians(beta))) for beta in _HELIX_ANGLES}
    high, low = (most * math.cos(math.radians(beta)) for beta in _HELIX_RANGE)
    return sorted(z_sum for z_sum in sums if low <= z_sum <= high)


def _layout(count: int) -> str:
    return "central" if count == 1 else "off-centre"


def _build(duty: Duty, count: int) -> Plain:
    # The gears' torque already holds K_A, which the peak does not add to.
    overload = max(math.ceil(100 * duty.overload / duty.K_A - 1e-9) / 100, 1)
    return duty.gear_steels | {"layout": _layout(count), "overload": overload}


def _sizing_inputs(duty: Duty, count: int) -> Plain:
    return _build(duty, count) | {"beta0": 12 if duty.helical else 0}


def _shocks(duty: Duty) -> list[Message]:
    return [_("The torque includes the application factor {factor} for shocks.", factor=duty.K_A)] * (duty.K_A > 1)


def add_sizing(draft: Draft, duty: Duty, stage: int, count: int, pair: Pair) -> None:
    loads = {
        "T2": link(names.DUTY, names.in_drive("T", stage + 1), duty.K_A),
        "u": link(names.DUTY, names.in_drive("u", stage)),
        "n1": link(names.DUTY, names.in_drive("n", stage)),
        "life": link(names.DUTY, "life"),
    }
    text = _(
        "The least centre distance follows from the contact endurance of the teeth. The size taken is the first "
        "standard one above it that passes the checks and leaves room for the shafts and their bearings."
    )
    inputs = loads | _sizing_inputs(duty, count) | pair.sizes
    title = _("{stage}: sizing", stage=names.stage_title(stage, count))
    draft.add(names.sizing(stage), "gear-sizing", inputs, title, text, *_shocks(duty))


def add_check(draft: Draft, duty: Duty, stage: int, count: int) -> Sheet:
    inputs = _build(duty, count) | {name: link(names.sizing(stage), name) for name in _CARRIED}
    inputs |= {
        "T1": link(names.KINEMATICS, names.in_drive("T", stage), duty.K_A),
        "n1": link(names.KINEMATICS, names.in_drive("n", stage)),
        "life": link(names.DUTY, "life"),
    }
    sentences = [
        _("The sized pair is checked at its real speed and torque, and its forces load the shafts."),
        *_shocks(duty),
    ]
    if duty.helical:
        sentences.append(
            _("The pinion has a right-hand helix, and the wheel a left-hand one.")
            if stage % 2
            else _("The pinion has a left-hand helix, and the wheel a right-hand one.")
        )
    title = _("{stage}: check of strength", stage=names.stage_title(stage, count))
    return draft.add(names.gears(stage), "gear-stage", inputs, title, *sentences)
