"""The least centre distance for the external mesh, and the standard modules to try from there."""

from collections.abc import Callable, Sequence

import numpy as np

from app.calculators.estimates import ROUGH_MM
from app.calculators.gears.kinds.duty import load_input
from app.calculators.gears.kinds.search import Candidates, first_that_passes
from app.calculators.gears.planetary.inputs import PlanetaryInputs
from app.calculators.gears.planetary.teeth import Teeth
from app.catalog import TYPICAL, gears
from app.engine import Expr, Quantity, Sheet, _
from app.engine.functions import cbrt, minimum
from app.engine.tables import tabulated
from app.engine.units import MPA

MODULES = gears.MODULES[gears.MODULES >= 1]


def module(
    sheet: Sheet,
    inputs: PlanetaryInputs,
    z: Teeth,
    method: Callable[[Sheet, PlanetaryInputs], None],
    *,
    u_ext: Quantity,
    T_ext: Quantity,
    contact_limits: Sequence[Expr],
) -> Expr:
    """`contact_limits` are those of the sun and of a planet."""
    label = _("Expected allowed contact stress of the pair")
    sigma_HP = sheet.step("sigma_HP_0", label, MPA, minimum(*contact_limits), symbol="sigma′_HP")
    K_Hbeta0 = sheet.auto(inputs.K_Hbeta0, tabulated(1.2, TYPICAL))
    least = 49.5 * (u_ext + 1) * cbrt(1000 * T_ext * K_Hbeta0 / (sigma_HP**2 * u_ext * inputs.psi_ba))
    a_w_min = sheet.step("a_w_min", _("Least centre distance"), ROUGH_MM, least)
    candidates = Candidates(("m_n", "z_sun", "z_planet", "z_ring"), _listed, z)
    found = first_that_passes(sheet, method, candidates, a_w_min, load=load_input(inputs), misfit="u")
    return tabulated(found["m_n"], gears.MODULE_SERIES, a_w_min)


def _listed(z_sun: float, z_planet: float, z_ring: float) -> np.ndarray:
    teeth = np.tile([z_sun, z_planet, z_ring], (len(MODULES), 1))
    return np.column_stack([MODULES * (z_sun + z_planet) / 2, MODULES, teeth])
