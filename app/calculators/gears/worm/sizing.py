"""The least centre distance for a torque, and the standard sizes to try from there."""

from collections.abc import Callable
from functools import cache

import numpy as np

from app.calculators.estimates import ROUGH_MM
from app.calculators.gears.kinds.duty import expected_torque, load_input, wanted_ratio, with_shocks
from app.calculators.gears.kinds.search import FIRST_THAT_PASSES, Candidates, first_that_passes
from app.calculators.gears.worm.geometry import LARGEST_RATIO_ERROR, LARGEST_SHIFT, starts
from app.calculators.gears.worm.inputs import FEWEST_TEETH, MOST_TEETH, WormInputs
from app.calculators.gears.worm.rim import Rim, contact_life_factor
from app.catalog import TYPICAL, worms
from app.engine import Expr, Override, Quantity, Sheet, _
from app.engine.functions import cbrt, minimum
from app.engine.tables import tabulated
from app.engine.units import M_PER_S, MPA, ONE

# A thinner worm, in teeth of the wheel, is seldom stiff enough.
_THINNEST = 0.212


def size(sheet: Sheet, inputs: WormInputs, method: Callable[[Sheet, WormInputs], None]) -> dict[str, Expr]:
    """z2, m, q and a_w, as far as the inputs leave them open."""
    z1, z2, m, q, a_w, x = (inputs.read(name).given for name in ("z1", "z2", "m", "q", "a_w", "x"))
    u = wanted_ratio(inputs) if z1 is None or z2 is None else z2 / z1
    if inputs.self_locking and z1 is None and z2 is None:
        few = _("A self-locking worm has one start, and so a ratio of at least {least}.", least=FEWEST_TEETH)
        sheet.refuse("u", u < FEWEST_TEETH - 0.5, few)
    settled = m is not None and q is not None and (z2 is not None or a_w is None)
    least = None if settled or a_w is not None else _least_centre_distance(sheet, inputs, u)
    if least is None and inputs.show_least:
        _least_centre_distance(sheet, inputs, u)
    if settled:
        return {}
    by_shift = a_w is None and x is not None
    names = ("z2", "m", "q") if by_shift else ("z2", "m", "q", "a_w")
    candidates = Candidates(names, _listed, (starts(inputs), u, z2, m, q, a_w, x if by_shift else None))
    misfit = next((name for name in ("a_w", "m", "z2", "q") if name in inputs.plain), "u")
    found = first_that_passes(sheet, method, candidates, least, load=load_input(inputs), misfit=misfit)
    sized = {name: tabulated(value, FIRST_THAT_PASSES) for name, value in found.items()}
    return sized if least is None or by_shift else sized | {"a_w": tabulated(found["a_w"], worms.SERIES, least)}


def _least_centre_distance(sheet: Sheet, inputs: WormInputs, u: Expr) -> Quantity:
    sheet.table(_("Least centre distance"))
    eta = _typed_or(inputs.eta, 0.95 * (1 - minimum(u, 100) / 200))
    T2 = expected_torque(sheet, inputs, u * eta)
    v_s0 = sheet.step("v_s0", _("Expected sliding speed"), M_PER_S, 4.5e-4 * inputs.n1 * cbrt(T2), symbol="v′_s")
    if (sigma_HP := inputs.sigma_HP.given) is None:
        rim = Rim(inputs, v_s0)

        @cache
        def life_factor() -> Expr:
            mu_H = _typed_or(inputs.mu_H, worms.spectrum_factor(inputs.spectrum, "mu_H_unverified"))
            if inputs.K_HL.given is not None:
                return inputs.K_HL.given
            label, cycles = _("Expected equivalent cycles for contact"), mu_H * 60 * inputs.n1 * inputs.life / u
            with sheet.when(rim.of_group("tin")):
                return contact_life_factor(sheet.step("N_HE_0", label, ONE, cycles, symbol="N′_HE"))

        allowed = rim.allowed_contact(life_factor, _typed_or(inputs.v_s_max, rim.fastest()))
        sigma_HP = sheet.step("sigma_HP_0", _("Expected allowed contact stress"), MPA, allowed, symbol="sigma′_HP")
    K0 = sheet.auto(inputs.K0, tabulated(1.2, TYPICAL))
    least = 610 * cbrt(with_shocks(inputs, T2) * K0 / sigma_HP**2)
    return sheet.step("a_w_min", _("Least centre distance"), ROUGH_MM, least)


def _typed_or(override: Override, estimate: Expr) -> Expr:
    return estimate if override.given is None else override.given


def _pairs(m: float | None, q: float | None) -> tuple[np.ndarray, np.ndarray]:
    """A standard module or factor keeps its own partners. Any other goes with every value of its partner."""
    if m is not None and q is not None:
        return np.array([m]), np.array([q])
    modules, factors = worms.PAIRED_MODULES, worms.PAIRED_FACTORS
    if m is not None:
        own = factors[np.isclose(modules, m)]
        factors = own if len(own) else worms.DIAMETER_FACTORS
        return np.full(len(factors), m), factors
    if q is not None:
        own = modules[np.isclose(factors, q)]
        modules = own if len(own) else worms.MODULES
        return modules, np.full(len(modules), q)
    return modules, factors


def _listed(
    z1: float, u: float, z2: float | None, m: float | None, q: float | None, a_w: float | None, x: float | None
) -> np.ndarray:
    """By centre distance; then the truest ratio, the most usual worm and the least shift come first."""
    if z2 is None:
        offsets = np.arange(-2, 3)
        counts = np.floor(z1 * u + 0.5 + 1e-9) + offsets
        close = (offsets == 0) | (100 * np.abs(counts / (z1 * u) - 1) < LARGEST_RATIO_ERROR - 1e-9)
        counts = counts[close & (counts >= FEWEST_TEETH) & (counts <= MOST_TEETH)]
    else:
        counts = np.array([z2])
    teeth, (modules, factors) = counts[:, None], _pairs(m, q)
    if x is None:
        distances = (worms.CENTRE_DISTANCES if a_w is None else np.array([a_w]))[:, None, None]
    else:
        distances = modules * (factors + teeth + 2 * x) / 2
    shifts = distances / modules - (factors + teeth) / 2
    kept = (np.abs(shifts) <= LARGEST_SHIFT) & ((factors >= _THINNEST * teeth) | (q is not None))
    distances, teeth, modules, factors, shifts = (
        each[kept] for each in np.broadcast_arrays(distances, teeth, modules, factors, shifts)
    )
    dislikes = (np.round(np.abs(each), 9) for each in (shifts, factors - teeth / 4, teeth - z1 * u))
    order = np.lexsort((factors, modules, teeth, *dislikes, distances))
    return np.column_stack([distances, teeth, modules, factors, *([distances] if x is None else [])])[order]
