"""Gear steels and what their heat treatments give, by both editions of GOST 21354. Stresses are in MPa."""

from typing import NamedTuple

from app.catalog import TYPICAL
from app.engine import Expr, Message, _
from app.engine.tables import interpolate


class Treatment(NamedTuple):
    """A pair of limits is for a steel without nickel, then with it. None stands for a formula in the hardness."""

    label: Message
    uniform: bool  # As hard in the core as on the surface.
    usual_hardness: tuple[float, float]
    S_H_1975: float
    S_F_1975: float
    S_F_1987: float
    sigma_Flimb_1987: tuple[float, float] | None
    sigma_FSt: tuple[float, float] | None
    reversing_1987: float


TREATMENTS = {
    "improved": Treatment(_("normalised or tempered"), True, (180, 350), 1.1, 1.75, 1.7, None, None, 0.65),
    "through-hardened": Treatment(
        _("through hardened"), True, (38, 55), 1.15, 1.75, 1.7, (460, 500), (2250, 2500), 0.75
    ),
    "surface-hardened": Treatment(
        _("induction hardened"), False, (40, 58), 1.2, 1.75, 1.7, (580, 680), (1800, 2200), 0.75
    ),
    "carburized": Treatment(_("carburised"), False, (55, 63), 1.2, 1.55, 1.55, (820, 950), (2000, 2800), 0.75),
    "nitrided": Treatment(_("nitrided"), False, (50, 63), 1.2, 1.75, 1.7, None, (1800, 1800), 0.9),
}


class Grade(NamedTuple):
    label: Message
    nickel: bool
    treatments: tuple[str, ...]


_HARDENABLE = ("improved", "through-hardened", "surface-hardened")
STEELS = {
    "other": Grade(_("any without nickel"), False, tuple(TREATMENTS)),
    "45": Grade(_("steel 45"), False, _HARDENABLE),
    "40X": Grade(_("steel 40Kh"), False, (*_HARDENABLE, "nitrided")),
    "35XM": Grade(_("steel 35KhM"), False, _HARDENABLE),
    "40XH": Grade(_("steel 40KhN"), True, _HARDENABLE),
    "20X": Grade(_("steel 20Kh"), False, ("carburized",)),
    "18XGT": Grade(_("steel 18KhGT"), False, ("carburized",)),
    "12XH3A": Grade(_("steel 12KhN3A"), True, ("carburized",)),
    "38X2MYA": Grade(_("steel 38Kh2MYuA"), False, ("improved", "nitrided")),
    "other-nickel": Grade(_("any with over 1% nickel"), True, tuple(TREATMENTS)),
}


class Blank(NamedTuple):
    """Factors on the 1975 safety factor, on the 1987 endurance limit, and on the static safety factor."""

    label: Message
    S_F: float
    Y_Z: float
    S_FSt: float


BLANKS = {
    "forged": Blank(_("forged or stamped"), 1, 1, 1),
    "rolled": Blank(_("rolled bar"), 1.15, 0.9, 1.1),
    "cast": Blank(_("casting"), 1.3, 0.8, 1.3),
}

# From 190 to 270 HB these are the textbook's steels 45 and 40Kh; the rest is typical.
_HARDNESSES = (100, 190, 200, 210, 230, 245, 260, 270, 300, 350, 430, 500)
_YIELD_STRENGTHS = (180, 290, 340, 390, 440, 540, 590, 690, 750, 900, 1200, 1400)


def yield_strength(HB: Expr) -> Expr:
    return interpolate(HB, _HARDNESSES, _YIELD_STRENGTHS, TYPICAL, open_ends="above")
