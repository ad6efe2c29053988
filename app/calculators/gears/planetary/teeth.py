"""The numbers of teeth: those given, or a set that meets the ratio and the three conditions."""

import math
from functools import partial
from typing import NamedTuple, TypeVar

import numpy as np

from app.calculators.gears.inputs import FEWEST_TEETH, MOST_TEETH
from app.calculators.gears.kinds.duty import wanted_ratio
from app.calculators.gears.kinds.search import Candidates, first_listed
from app.calculators.gears.planetary.inputs import GEARS, PlanetaryInputs
from app.engine import Expr, Quantity, Sheet, Source, _
from app.engine.functions import choose, const, floor, maximum, minimum
from app.engine.tables import tabulated

LARGEST_RATIO_ERROR = 4
LEAST_GAP = 0.5  # Between the tips of neighbouring planets, in modules.

_FOUND = Source(_("from the ratio and the conditions of coaxiality, assembly and neighbourhood"), citable=False)
_NAMES = ("z_sun", "z_planet", "z_ring")
_FEWEST_UNCUT, _LARGEST_SUN, _LARGEST_PLANET = 17, 150, 300
# A sun with this many more teeth than the smallest is taken for a truer ratio.
_SUN_LEEWAY = 3

_Ratio = TypeVar("_Ratio", Expr, np.ndarray)


class Teeth(NamedTuple):
    sun: Quantity
    planet: Quantity
    ring: Quantity


def ratio(fixed: str, p: _Ratio) -> _Ratio:
    """Of the stage, without its sign."""
    return 1 + p if fixed == "ring" else p if fixed == "carrier" else 1 + 1 / p


def numbers_of_teeth(sheet: Sheet, inputs: PlanetaryInputs) -> Teeth:
    sun, planet, ring = given = [inputs.read(name).given for name in _NAMES]
    if sum(each is not None for each in given) < 2:
        found = _search(sheet, inputs)
        z = Teeth(*(sheet.auto(inputs.read(name), tabulated(found[name], _FOUND)) for name in _NAMES))
    else:
        z = Teeth(
            sheet.auto(inputs.z_sun, lambda: ring - 2 * planet),
            sheet.auto(inputs.z_planet, lambda: floor((ring - sun) / 2)),
            sheet.auto(inputs.z_ring, lambda: sun + 2 * planet),
        )
    small = _("The ring gear must have more teeth than the sun and than a planet.")
    sheet.refuse("z_ring", z.ring <= maximum(z.sun, z.planet), small)
    counts = _("The gears would have {a}, {g} and {b} teeth.", a=z.sun, g=z.planet, b=z.ring)
    impossible = (minimum(z.sun, z.planet) < FEWEST_TEETH) | (z.ring > MOST_TEETH)
    sheet.refuse("z_planet" if ring is None else "z_ring", impossible, counts)
    return z


def _search(sheet: Sheet, inputs: PlanetaryInputs) -> dict[str, np.ndarray]:
    u, a_w, m_n = wanted_ratio(inputs), inputs.a_w.given, inputs.m_n.given
    z_sum = None if a_w is None or m_n is None else floor(2 * a_w / m_n - inputs.x_sun - inputs.x_planet)
    # Harder teeth are limited by bending, so they are fewer and larger.
    soft = inputs.treatment_sun == "improved"
    fewest = const(24) if soft else choose((inputs.hardness_sun <= 52, 21), otherwise=18)
    keys = (u, inputs.planets, fewest, z_sum, *(side.read(sheet, "z") for side in GEARS))
    field = next((name for name in ("a_w", *_NAMES) if name in inputs.plain), "u")
    none = _(
        "No set of teeth gives this ratio with {n} planets. Change the ratio, the planets or the fixed member.",
        n=inputs.planets,
    )
    if field != "u":
        none = _("With this value no set of teeth gives the ratio for {n} planets. Leave it empty.", n=inputs.planets)
    return first_listed(sheet, Candidates(_NAMES, partial(_best_set, inputs.fixed), keys), field, none)


def _best_set(fixed: str, u: float, planets: float, fewest: float, *given: float | None) -> np.ndarray:
    """One row or none. A given size may need a sun smaller than the usual `fewest`."""
    z_sum, z_sun, z_planet, z_ring = given
    suns = np.arange(_FEWEST_UNCUT, _LARGEST_SUN + 1.0) if z_sun is None else np.array([z_sun])
    sizes = np.arange(_FEWEST_UNCUT, _LARGEST_PLANET + 1.0) if z_planet is None else np.array([z_planet])
    usual, smaller = suns[suns >= fewest], suns[suns < fewest]
    # Nearly every ratio is met by one of the first suns, so those are tried alone.
    first = usual[: 4 * _SUN_LEEWAY]
    for tried in (first, usual, smaller) if any(given) else (first, usual):
        sun, planet = tried[:, None], sizes
        ring = sun + 2 * planet
        error = np.abs(ratio(fixed, ring / sun) / u - 1)
        kept = (100 * error <= LARGEST_RATIO_ERROR + 1e-9) & ((sun + ring) % planets == 0) & (ring <= MOST_TEETH)
        kept &= (sun + planet) * math.sin(math.pi / planets) - (planet + 2) >= LEAST_GAP + 1e-9
        kept &= (z_ring is None or ring == z_ring) & (z_sum is None or sun + planet == z_sum)
        sun, planet, ring, error = (each[kept] for each in np.broadcast_arrays(sun, planet, ring, error))
        if len(sun) and (tried is not first or sun[0] + _SUN_LEEWAY <= first[-1]):
            best = np.lexsort((ring, sun, np.round(error, 12), sun > sun[0] + _SUN_LEEWAY))[0]
            return np.array([[0, sun[best], planet[best], ring[best]]])
    return np.empty((0, 4))
