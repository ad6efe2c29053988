"""The least wheel for a torque, and the standard sizes to try from there."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from app.calculators.estimates import ROUGH_MM
from app.calculators.gears import gost1975, rating
from app.calculators.gears.bevel.geometry import FINEST_MODULE, LARGEST_RATIO_ERROR, MOST_MODULES_WIDE
from app.calculators.gears.bevel.inputs import BevelInputs
from app.calculators.gears.kinds import strength
from app.calculators.gears.kinds.duty import expected_torque, load_input, wanted_ratio, with_shocks
from app.calculators.gears.kinds.search import FIRST_THAT_PASSES, Candidates, first_that_passes
from app.calculators.gears.steels import Steel
from app.catalog import TYPICAL, gears
from app.catalog.gear_kinds import BEVEL_DIAMETERS
from app.engine import Expr, Quantity, Sheet, _
from app.engine.functions import cbrt, const, cos, sqrt
from app.engine.tables import tabulated
from app.engine.units import MPA, ONE

_MOST_TEETH = 25
_FEWEST_TEETH = {"straight": 15, "circular": 12}


def size(
    sheet: Sheet, inputs: BevelInputs, materials: Sequence[Steel], method: Callable[[Sheet, BevelInputs], None]
) -> dict[str, Expr]:
    """z1 and d_e2, as far as the inputs leave them open."""
    z1, z2, m_te, m_n, d_e2 = (inputs.read(name).given for name in ("z1", "z2", "m_te", "m_n", "d_e2"))
    has_module, has_teeth = m_te is not None or m_n is not None, z1 is not None or z2 is not None
    u = wanted_ratio(inputs) if z1 is None or z2 is None else z2 / z1
    fewest = _FEWEST_TEETH[inputs.teeth]
    settled = has_teeth and (has_module or d_e2 is not None)
    least = None if settled or d_e2 is not None else _least_diameter(sheet, inputs, materials, u)
    if least is None and inputs.show_least:
        _least_diameter(sheet, inputs, materials, u)
    if settled:
        return {}
    if has_teeth:
        candidates = Candidates(("d_e2",), lambda _u: np.column_stack([BEVEL_DIAMETERS] * 2), (const(1),))
    elif has_module:
        slant = cos(inputs.beta) if inputs.circular else 1
        outer = m_n / (slant * (1 - inputs.psi_bR / 2)) if m_te is None else m_te
        candidates = Candidates(("z1",), partial(_teeth_for_module, fewest), (u, outer, d_e2))
    else:
        candidates = Candidates(
            ("z1", "d_e2"), partial(_diameters_and_teeth, fewest), (u, inputs.psi_bR, inputs.b, d_e2)
        )
    found = first_that_passes(sheet, method, candidates, least, load=load_input(inputs), misfit="u")
    sources = {"z1": FIRST_THAT_PASSES, "d_e2": TYPICAL}
    return {
        name: tabulated(value, sources[name], *(() if least is None else (least,))) for name, value in found.items()
    }


def _least_diameter(sheet: Sheet, inputs: BevelInputs, materials: Sequence[Steel], u: Expr) -> Quantity:
    sheet.table(_("Least size of the wheel"))
    T2, psi_bR = expected_torque(sheet, inputs, u), inputs.psi_bR

    def of_gear(steel: Steel, turns: Expr) -> Quantity:
        K_HL = steel.side.read(sheet, "K_HL").given
        life = strength.contact_life(sheet, steel, turns) if K_HL is None else K_HL
        allowed = steel.sigma_Hlimb * life / steel.S_H
        return steel.side.step(
            sheet, "sigma_HP{}_0", _("Expected allowed contact stress"), MPA, allowed, symbol="sigma′_HP{}"
        )

    def first_guess() -> Expr:
        psi_bd = sheet.step("psi_bd0", rating.WIDTH_RATIO, ONE, psi_bR * sqrt(u**2 + 1) / (2 - psi_bR))
        return gears.face_load_factor("1975", "H", inputs.layout, materials[0].soft | materials[1].soft, psi_bd)

    helical = (inputs.beta if inputs.circular else const(0)) >= rating.LEAST_HELIX
    if (sigma_HP := inputs.sigma_HP.given) is None:
        turns = 60 * inputs.n1 * inputs.life
        for_pair = gost1975.short_allowed_contact(helical, *map(of_gear, materials, (turns, turns / u)))
        sigma_HP = sheet.step(
            "sigma_HP_0", _("Expected allowed contact stress of the pair"), MPA, for_pair, symbol="sigma′_HP"
        )
    K_Hbeta0 = sheet.auto(inputs.K_Hbeta0, first_guess)
    K_d = sheet.step("K_d", _("Factor of the diameter"), ONE, tabulated(86 if inputs.circular else 99, TYPICAL))
    least = K_d * cbrt(1000 * with_shocks(inputs, T2) * K_Hbeta0 * u / (sigma_HP**2 * (1 - psi_bR / 2) ** 2 * psi_bR))
    return sheet.step("d_e2_min", _("Least outer diameter of the wheel"), ROUGH_MM, least)


def _diameters(d_e2: float | None) -> np.ndarray:
    return BEVEL_DIAMETERS if d_e2 is None else np.array([d_e2])


def _teeth_for_module(fewest: int, u: float, m_te: float, d_e2: float | None) -> np.ndarray:
    diameters = _diameters(d_e2)
    return np.column_stack([diameters, np.maximum(np.ceil(diameters / (m_te * u) - 1e-9), fewest)])


def _diameters_and_teeth(fewest: int, u: float, psi_bR: float, b: float | None, d_e2: float | None) -> np.ndarray:
    """At each diameter the most teeth come first. The fewest are tried whatever their proportions."""
    diameter, z1 = np.meshgrid(_diameters(d_e2), np.arange(_MOST_TEETH, fewest - 1.0, -1), indexing="ij")
    z2 = np.floor(u * z1 + 0.5 + 1e-9)
    m_te = diameter / z2
    width = np.floor(psi_bR * m_te * np.hypot(z1, z2) / 2 + 0.5 + 1e-9) if b is None else b
    usual = (m_te >= FINEST_MODULE) & (width <= MOST_MODULES_WIDE * m_te)
    kept = usual & (100 * np.abs(z2 / z1 / u - 1) <= LARGEST_RATIO_ERROR) | (z1 == fewest)
    return np.column_stack([diameter[kept], z1[kept], diameter[kept]])
