"""A bevel pair with shafts at 90°: it sizes what is left empty, and checks what is given."""

import math

from app.calculators.gears import rating, steels
from app.calculators.gears.bevel import geometry, sizing, strength
from app.calculators.gears.bevel.forces import forces
from app.calculators.gears.bevel.inputs import BevelInputs
from app.calculators.gears.declared import REVERSING, leave_case_unchecked
from app.calculators.gears.kinds import duty
from app.calculators.gears.kinds.strength import (
    EDITION,
    TABLE_STEPS,
    across_hardness,
    check_continuity,
    under_dynamic_load,
)
from app.calculators.gears.practice import check_rim_speed
from app.calculators.rotation import rim_speed
from app.catalog import gear_kinds, gears
from app.engine import Calculator, Physics, Remedy, Sheet, _
from app.engine.physics import Reversal
from app.engine.remedies import Change, smaller
from app.engine.units import M_PER_S


def calculate(sheet: Sheet, inputs: BevelInputs) -> None:
    sheet.cite(gear_kinds.CIRCULAR_BEVELS if inputs.circular else gear_kinds.STRAIGHT_BEVELS)
    sheet.cite(gears.TEXTBOOK, gears.GOST_1975)
    sheet.table(_("Steels"))
    materials = steels.steels(sheet, EDITION)
    sized = sizing.size(sheet, inputs, materials, calculate)

    sheet.table(_("Geometry of the bevel pair"))
    pair = geometry.cones(sheet, inputs, sized)
    teeth = geometry.teeth(sheet, inputs, pair)
    check_continuity(sheet, teeth.eps_alpha)

    sheet.table(_("Speeds, torques and forces"))
    T1 = duty.torques(sheet, inputs, pair.u)[0]
    n2 = duty.driven_speed(sheet, inputs, pair.u)
    v = sheet.step("v", _("Mean pitch line speed"), M_PER_S, rim_speed(pair.d_m[0], inputs.n1))
    check_rim_speed(sheet, v)
    rating.warn_of_speed(sheet, pair.beta, v)
    rating.warn_of_resonance(sheet, pair.beta, v, pair.z[0])
    F_t = forces(sheet, inputs, pair, T1)

    strength.rate(sheet, inputs, pair, teeth, materials, F_t=F_t, v=v, speeds=(inputs.n1, n2))
    rating.warn_of_given_gains(sheet, materials)
    leave_case_unchecked(sheet, materials)


def _larger_gears(sheet: Sheet) -> list[Change]:
    """The same teeth at a larger standard module, with a face to suit."""
    same: Change = {"z1": sheet["z1"], "z2": sheet["z2"], "m_n": None, "d_e2": None, "b": None}
    return [{"m_te": float(m), **same} for m in gears.MODULES if m > sheet["m_te"] * (1 + 1e-9)]


def _wider_face(sheet: Sheet) -> list[Change]:
    widest = min(0.3 * sheet["R_e"], geometry.MOST_MODULES_WIDE * sheet["m_te"])
    return [{"b": b} for b in range(math.floor(sheet["b"]) + 1, math.floor(widest) + 1)]


def _sized_anew(sheet: Sheet) -> list[Change]:
    emptied = dict.fromkeys(("z1", "z2", "m_te", "m_n", "d_e2", "b", "x1", "x_t1"))
    return [{**emptied, "u": duty.ratio_to_keep(sheet)}]


_BY_SPEED = "The table gives K_Hα by ranges of speed."
_SHORT_OVERLAP = "Under an overlap ratio of 1 circular teeth lose the gains of an inclined line of contact."

CALCULATOR = Calculator(
    slug="bevel-stage",
    title=_("Bevel stage"),
    summary=_("Sizes or checks a bevel pair with straight or circular teeth: cones, forces and strength."),
    keywords=_("bevel gear pair cone spiral circular straight teeth right angle reducer gearbox"),
    inputs=BevelInputs,
    method=calculate,
    example={"T2": 400, "u": 3.15, "n1": 960, "hardness1": 270, "hardness2": 245},
    headline=("d_e2", "m_te", "z1", "z2", "b", "sigma_H"),
    unchecked=(
        _("scuffing and wear of the flanks"),
        _("shift of the contact pattern by the shafts' deflection"),
        _("loss of strength in very large gears"),
    ),
    detail=(
        "HB?", "N_H0?", "sigma_HP?_0", "psi_bd*", "z_c", "m_tm", "mass", "x2", "s[12]", "alpha_*", "s_a?", "theta_f?",
        "theta_Sigma", "h_?e?", "delta_[af]?", "d_fe?", "B?", "P1", "beta_b", "g0", "w_*", "N_K?", "K_[HF]L?",
        "sigma_y?", "sigma_FSt?", "S_FSt", "show_least",
    ),
    physics=Physics(
        worsen=("T1", "T2", "power", "overload", "life", "grade", REVERSING),
        improve=("hardness1", "hardness2", "m_te"),
        held=("z1", "z2", "m_te", "b"),
        steps={
            **TABLE_STEPS,
            "z[12]": "Teeth are whole.",
            "b": "The width is whole millimetres.",
            "K_Halpha": _BY_SPEED,
            "K_Falpha": _SHORT_OVERLAP,
            "sigma_HP": _SHORT_OVERLAP,
        },
        reversals=(
            *across_hardness("hardness?"),
            *under_dynamic_load("m_te"),
            Reversal("m_te", _BY_SPEED, across="K_Halpha"),
            Reversal("m_te", _SHORT_OVERLAP, across="K_Falpha"),
            Reversal("m_te", _SHORT_OVERLAP, ("contact",), across="sigma_HP"),
        ),
    ),
    remedies=(
        Remedy("m_te", _larger_gears),
        Remedy("b", _wider_face),
        smaller("grade", range(6, gears.COARSEST_GRADE)),
        Remedy("z1", _sized_anew),
    ),
)  # fmt: skip
