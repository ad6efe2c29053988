"""What the cylindrical gear calculators leave unchecked, which rows are detail, and which way their inputs act."""

from collections.abc import Iterable, Mapping

import numpy as np

from app.calculators.gears.iso.dynamics import LIGHT_LOAD
from app.calculators.gears.steels import Steel
from app.catalog.hardness import HARDEST_SOFT
from app.engine import Physics, Reversal, Sheet, Trend, _
from app.engine.expression import Value

UNCHECKED = (_("scuffing and wear of the flanks"), _("the gears’ rims, webs and hubs"), _("lubrication and heating"))
UNDER_THE_CASE = _("fatigue under the hardened layer")
PEAK_LOAD = _("strength at peak load")

_GEOMETRY = (
    "alpha_t", "x_w", "Delta_y", "x_min?", "alpha_l?", "d_b?", "alpha_a?", "eps[12]", "s_a?", "beta_b", "eps_gamma",
    "m_t", "h", "mass",
)  # fmt: skip
# The drawing states the measuring sizes.
_MEASURING = ("d_l?", "alpha_x?", "k_span?", "W_k?", "d_W?", "[sh]_c?", "F_r[12]", "E_*", "T_Wm?", "T_c?", "j_n_min")

STAGE_DETAIL = (
    *_GEOMETRY, *_MEASURING, "HB?", "g0", "w_max", "delta_*", "k[12]", "mu[12]", "sigma_I", "sigma_II", "b_F?",
    "c_single", "c_gamma", "f_pb?", "y_alpha", "[ft]_[HF]", "HV", "r", "N_F", "Z_X?", "Y_X?",
    "d_w?", "b_w", "psi_bd", "z_v?", "w_[HF]v", "N_H0?", "Z_M", "Z_E", "Z_R", "Z_v*", "Y_S", "K_FL?",
    "sigma_FSt?", "S_FSt", "mating",
)  # fmt: skip
SIZING_DETAIL = (*_GEOMETRY, "HB?", "a", "alpha_tw", "d_w?", "eps_alpha", "eps_beta", "b_w", "psi_bd0", "sizes_only")
ISO_DETAIL = (
    *_GEOMETRY, *_MEASURING, "x_E?", "E[12]", "k_Q", "f_pt?", "f_pb", "f_falpha*", "f_Hbeta?", "y_*", "c_th", "C_*",
    "k_E", "c_single", "d_m?", "m_star?", "m_red", "N_S", "B_?", "h[12]", "r", "N_F", "t_alpha", "sigma_film", "Rz10",
    "rho_red", "eps_alpha_n", "f_eps", "G?", "H_aux?", "theta?", "d_[bae]n?", "alpha_en?", "gamma_e?", "L?", "q_s?",
    "rho_slip?", "b_F?", "Y_DT", "Y_X?",
)  # fmt: skip

_STRENGTH = ("contact", "contact[12]", "bending?", "peak_*")
_LAYOUT = Trend("layout", order=("central", "off-centre", "overhung-roller", "overhung-ball"))
_BLANK = Trend("blank", order=("forged", "rolled", "cast"))
REVERSING = Trend("reversing", order=(False, True))
_SHOCKS = tuple(Trend(name, order=("uniform", "light", "moderate", "heavy")) for name in ("driver", "driven"))
_SIZES = (Trend("m_n", _STRENGTH), Trend("b[12]", _STRENGTH))


def leave_case_unchecked(sheet: Sheet, steels: Iterable[Steel]) -> None:
    if not all(steel.treatment.uniform for steel in steels):
        sheet.leave_unchecked(UNDER_THE_CASE)


def _at_350_HB(values: Mapping[str, Value]) -> Value:
    return (abs(values["HB1"] - HARDEST_SOFT) < 8) | (abs(values["HB2"] - HARDEST_SOFT) < 8)


def _at_a_whole_overlap(values: Mapping[str, Value]) -> Value:
    return abs(values["eps_beta"] - 1) < 0.02


_RUN_IN = "Up to 350 HB the teeth run in, so the tables give a soft pair smaller load factors."
_OVERLAP = "The method credits a helix fully only from an overlap ratio of 1."
_BY_RANGES = "Its table is by ranges of speed, size or roughness."
_FASTER = "Larger gears run faster, and here the dynamic load is most of the whole."
_LIGHTER = "On a wider face helical teeth deflect less, so their pitch errors count for more."
_RUNS_IN_LESS = "A stronger flank runs in less, so more of its errors remain."
_ROUNDED = "ISO 1328 rounds its sizes and tolerances."
_WHOLE = "A number of teeth is whole."

_HARD_PAIR = Reversal("hardness?", _RUN_IN, where=_at_350_HB)
_GOST_STEPS = {
    "K_[HF]beta": _RUN_IN,
    "K_Halpha": _BY_RANGES,
    "sigma_Flimb?": "Under a module of 3 mm, induction hardens the teeth right through.",
}

STAGE_PHYSICS = Physics(
    worsen=("power", "T1", "overload", "life", "Ra", "grade", _LAYOUT, _BLANK, REVERSING, *_SHOCKS),
    improve=(*_SIZES, "hardness1", "hardness2"),
    steps={
        **_GOST_STEPS,
        **dict.fromkeys(("g0", "w_max", "Z_R", "F_r[12]", "E_*", "T_Wm?", "T_c?", "j_n_min"), _BY_RANGES),
        **dict.fromkeys(("sigma_HP_zones", "K_Falpha", "Y_eps"), _OVERLAP),
        "delta_[HF]": "Teeth count as helical from 6°, and as hard above 350 HB.",
        "Z_v*": "Soft and hard flanks have a formula each.",
        "k_span?": _WHOLE,
    },
    reversals=(
        _HARD_PAIR,
        Reversal("m_n", _OVERLAP, where=_at_a_whole_overlap),
        Reversal("b*", _OVERLAP, checks=("contact",), where=_at_a_whole_overlap),
        Reversal(
            "hardness?",
            "The limit of nitrided teeth is level, while the addendum's gain falls with hardness.",
            checks=("contact",),
            where=lambda values: (values["sigma_Hlimb1"] == 1050) | (values["sigma_Hlimb2"] == 1050),
        ),
        Reversal("m_n", "Coarser teeth have larger pitch errors, tabulated by ranges.", across="g0"),
        Reversal("m_n", _BY_RANGES, across="K_Halpha"),
        Reversal("m_n", _FASTER, where=lambda values: values["K_Fv"] > 2),
        Reversal("b*", _LIGHTER, where=lambda values: values["t_F"] > 0),
        Reversal("hardness?", _RUNS_IN_LESS, where=lambda values: values["y_alpha"] > 0),
        Reversal(
            "drive[rn]",
            "The peak torque includes the shocks, and the 1987 load factors are smaller at the heavier load.",
            checks=("peak_bending?",),
        ),
    ),
)

SIZING_PHYSICS = Physics(
    worsen=("T2", "grade", _LAYOUT, _BLANK, REVERSING),
    improve=("psi_ba", "hardness1", "hardness2"),
    held=("a_w", "m_n"),
    steps={
        **_GOST_STEPS,
        "K_[HF]v": _BY_RANGES,
        "K_Hbeta0": _RUN_IN,
        "K_a": "Teeth count as helical from 6°.",
        "z[12]": _WHOLE,
        "z_sum": _WHOLE,
    },
    reversals=(_HARD_PAIR,),
)

ISO_PHYSICS = Physics(
    worsen=("power", "T1", "life", "grade", "Rz_flank", "Rz_root", REVERSING, *_SHOCKS),
    improve=(*_SIZES, "nu40", *(Trend(f"quality{gear}", order=("ML", "MQ", "ME")) for gear in "12")),
    steps={
        **dict.fromkeys(("f_pt?", "f_falpha?", "f_Hbeta?", "*_mean"), _ROUNDED),
        "C_v?": "The standard has one formula up to a total contact ratio of 2, and another above.",
        "K_shaft": "A pinion stiffens its shaft from 1.15 times the shaft's diameter.",
        "k_span?": _WHOLE,
        "y_*": "What running-in removes is limited by ranges of speed.",
    },
    reversals=(
        Reversal(
            "b*",
            "On a wide or lightly loaded face the misalignment grows faster than the width.",
            where=lambda values: (values["K_Hbeta"] > 1.4) | (values["w"] < LIGHT_LOAD),
        ),
        *(
            Reversal(size, _ROUNDED, across=f"{tolerance}{gear}")
            for size in ("b*", "m_n")
            for tolerance in ("f_pt", "f_falpha", "f_Hbeta")
            for gear in "12"
        ),
        Reversal("m_n", _FASTER, where=lambda values: values["K_v"] > 2),
        Reversal("m_n", _BY_RANGES, across="y_beta"),
        Reversal(
            "*",
            "K_v steps where resonance sets in, which is earlier under a light load. The sheet warns there.",
            where=lambda values: abs(values["N"] / values["N_S"] - 1) < 0.03,
        ),
        Reversal(
            "m_n",
            "Within a given centre distance and given tips, a larger module has shorter addenda.",
            where=lambda values: np.isfinite(values["x_w"]),
        ),
        Reversal("quality?", _RUNS_IN_LESS, where=lambda values: values["y_beta"] > 0.15001 * values["F_betax"]),
        Reversal("quality?", _RUNS_IN_LESS, across="C_a"),
    ),
)
