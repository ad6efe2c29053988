"""The gear materials of ISO 6336, and the curves that each follows. Stresses are in MPa."""

from functools import cache
from typing import NamedTuple

import numpy as np

from app.catalog import references, rows
from app.engine import Expr, Message, Source, _
from app.engine.tables import interpolate, tabulated

LOADS = Source(_("ISO 6336-1, load factors of gears"), reference=references.ISO_6336_1)
FLANK = Source(_("ISO 6336-2, surface durability of gears"), reference=references.ISO_6336_2)
ROOT = Source(_("ISO 6336-3, tooth bending strength"), reference=references.ISO_6336_3)
LIMITS = Source(_("ISO 6336-5:2016, strength of gear materials"), reference=references.ISO_6336_5)
USUAL = Source(_("usual for such a material"), verified=False)

QUALITIES = {"ML": _("ML, modest"), "MQ": _("MQ, ordinary"), "ME": _("ME, highest")}
# The bending limit of case-carburised steel of quality MQ, by its core.
CORE_LIMITS = {"soft": 425, "hardenable": 461, "hard": 500}
LONGEST_LIFE = 1e10
STEEL_MODULUS = 206_000


class LifeCurve(NamedTuple):
    """The life factor at these numbers of cycles, from the static range to the knee, where it is 1."""

    cycles: tuple[float, ...]
    factors: tuple[float, ...]


class Family(NamedTuple):
    """Materials that behave alike. `surface` is `soft`, `hard` or `iron`."""

    surface: str
    flank: LifeCurve
    root: LifeCurve
    roughness: tuple[float, float, float, float]  # Y_RrelT = a − b·(Rz + 1)^c, and its value below 1 µm.


_DUCTILE_FLANK, _BRITTLE_FLANK = LifeCurve((1e5, 5e7), (1.6, 1)), LifeCurve((1e5, 2e6), (1.3, 1))
_DUCTILE_ROOT, _BRITTLE_ROOT = LifeCurve((1e4, 3e6), (2.5, 1)), LifeCurve((1e3, 3e6), (1.6, 1))
_WITH_PITTING = LifeCurve((6e5, 1e7, 1e9), (1.6, 1.3, 1))
_SENSITIVE, _INSENSITIVE = (1.674, 0.529, 0.1, 1.12), (4.299, 3.259, 0.005, 1.025)

NORMALISED = Family("soft", _DUCTILE_FLANK, _DUCTILE_ROOT, (5.306, 4.203, 0.01, 1.07))
TEMPERED = Family("soft", _DUCTILE_FLANK, _DUCTILE_ROOT, _SENSITIVE)
CASE_HARDENED = Family("hard", _DUCTILE_FLANK, LifeCurve((1e3, 3e6), (2.5, 1)), _SENSITIVE)
_NITRIDED = Family("hard", _BRITTLE_FLANK, _BRITTLE_ROOT, _INSENSITIVE)
_NITROCARBURISED = Family("hard", LifeCurve((1e5, 2e6), (1.1, 1)), LifeCurve((1e3, 3e6), (1.1, 1)), _INSENSITIVE)
_IRON = Family("iron", _BRITTLE_FLANK, _BRITTLE_ROOT, _INSENSITIVE)


class Kind(NamedTuple):
    """`scale` is that of its hardness. `E` is None for steel, and `limits` names another kind's rows of the table."""

    label: Message
    family: Family
    scale: str
    E: float | None = None
    limits: str = ""


KINDS = {
    "Eh": Kind(_("Eh, case-carburised steel"), CASE_HARDENED, "HV"),
    "IF": Kind(_("IF, flame or induction hardened steel"), CASE_HARDENED, "HV"),
    "V": Kind(_("V, through-hardened alloy steel"), TEMPERED, "HV"),
    "V-carbon": Kind(_("V, through-hardened carbon steel"), TEMPERED, "HV"),
    "V-cast": Kind(_("V, through-hardened cast alloy steel"), TEMPERED, "HV"),
    "V-cast-carbon": Kind(_("V, through-hardened cast carbon steel"), TEMPERED, "HV"),
    "St": Kind(_("St, normalised wrought steel"), NORMALISED, "HB"),
    "St-cast": Kind(_("St, normalised cast steel"), NORMALISED, "HB"),
    "NT": Kind(_("NT, nitrided nitriding steel"), _NITRIDED, "HV"),
    "NV": Kind(_("NV, nitrided through-hardened steel"), _NITRIDED, "HV"),
    "NV-nitrocarburised": Kind(_("NV, nitrocarburised steel"), _NITROCARBURISED, "HV"),
    "GGG": Kind(_("GGG, pearlitic or bainitic nodular iron"), TEMPERED, "HB", 173_000),
    "GGG-ferritic": Kind(_("GGG, ferritic nodular iron"), _IRON, "HB", 173_000, "GGG"),
    "GTS": Kind(_("GTS, malleable iron"), TEMPERED, "HB", 170_000),
    "GG": Kind(_("GG, grey iron"), _IRON, "HB", 118_000),
}


class Line(NamedTuple):
    """An endurance limit of slope·hardness + base, which stops rising at `flat_above`."""

    slope: float
    base: float
    low: float
    high: float
    flat_above: float


@cache
def limit_line(code: str, stress: str, quality: str) -> Line | None:
    """For contact (`H`) or bending (`F`); None for a material that the table lacks."""
    wanted = (KINDS[code].limits or code, stress)
    for row in rows("gear_limits_iso6336_5"):
        if (row["material"], row["stress"]) == wanted and quality in row["qualities"].split():
            numbers = (row[name] for name in ("slope", "base", "hardness_from", "hardness_to"))
            slope, base, low, high = map(float, numbers)
            return Line(slope, base, low, high, float(row["flat_above"] or high))
    return None


def flank_curve(family: Family, pitting: bool) -> LifeCurve:
    return _WITH_PITTING if pitting and family.flank is _DUCTILE_FLANK else family.flank


def life_factor(curve: LifeCurve, cycles: Expr, end: Expr, source: Source) -> Expr:
    """Straight lines on logarithmic scales, down to `end` at 10¹⁰ cycles and level outside."""
    place, knee = np.log(cycles.value), np.log(curve.cycles[-1])
    limited = np.exp(np.interp(place, np.log(curve.cycles), np.log(curve.factors)))
    return tabulated(limited * end.value ** np.interp(place, (knee, np.log(LONGEST_LIFE)), (0, 1)), source, cycles)


def slip_layer(family: Family, strength: Expr) -> Expr:
    """In mm, by a soft material's yield strength or an iron's tensile strength."""
    if family.surface == "iron":
        return interpolate(strength, (150, 300), (0.3124, 0.3095), ROOT, open_ends="both")
    layers = (0.0833, 0.0445, 0.0281, 0.0194, 0.0064, 0.0014)
    return interpolate(strength, (300, 400, 500, 600, 800, 1000), layers, ROOT, open_ends="above")
