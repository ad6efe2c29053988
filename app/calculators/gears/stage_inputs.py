"""The inputs of the check by GOST 21354."""

from app.calculators.gears.inputs import DUTY, PINION, WHEEL, PairInputs
from app.calculators.gears.steels import BENDING, CONTACT, MAKING, RatingInputs
from app.engine import Auto, Choice, Flag, Group, Inputs, _
from app.engine.units import MPA, N_PER_MM, UM, UM_DEVIATION, Unit

PEAK = Group(_("Automatic values: peak load"), folded=True)
MEASURING = Group(_("Automatic values: measuring sizes"), folded=True)
ROOT_MPA = Unit(_("√MPa"), "root of pressure")

EDITIONS = {"1975": _("GOST 21354-75"), "1987": _("GOST 21354-87")}
_OLD, _NEW = {"edition": ["1975"]}, {"edition": ["1987"]}
SHOCKS = {
    "uniform": _("runs evenly"),
    "light": _("light shocks"),
    "moderate": _("moderate shocks"),
    "heavy": _("heavy shocks"),
}
_SPECTRA = {
    "0": _("0, constant load"),
    "I": _("I, heavy"),
    "II": _("II, all loads equally likely"),
    "III": _("III, medium"),
    "IV": _("IV, light"),
    "V": _("V, very light"),
}
_MATINGS = {
    "A": _("A, large backlash"),
    "B": _("B, normal backlash"),
    "C": _("C, reduced backlash"),
    "D": _("D, small backlash"),
}


class MethodInputs(Inputs):
    """The edition, and what the full check asks beyond sizing."""

    edition = Choice(
        _("Edition of the standard"),
        EDITIONS,
        default="1975",
        help=_("Most textbooks and theses follow the 1975 edition."),
    )
    driver = Choice(_("Driving machine"), SHOCKS, default="uniform", group=DUTY, when=_NEW)
    driven = Choice(_("Driven machine"), SHOCKS, default="uniform", group=DUTY, when=_NEW)
    spectrum = Choice(_("Typical load spectrum"), _SPECTRA, default="0", group=DUTY, when=_NEW)
    tip_relief = Flag(_("Spur teeth have tip relief"), group=MAKING)
    polished = Flag(_("The root fillets are polished"), group=MAKING)


class StageInputs(MethodInputs, RatingInputs, PairInputs):
    K_A = Auto(_("Application factor"), min=1, max=5, group=CONTACT, when=_NEW)
    Z_H = Auto(_("Zone factor"), min=0.5, max=5, group=CONTACT)
    Z_M = Auto(_("Elasticity factor"), ROOT_MPA, min=20, max=500, group=CONTACT, when=_OLD)
    Z_E = Auto(_("Elasticity factor"), ROOT_MPA, min=20, max=500, group=CONTACT, when=_NEW)
    Z_eps = Auto(_("Contact ratio factor for contact"), min=0.3, max=2, group=CONTACT)
    delta_H = Auto(_("Tooth kind factor for contact"), above=0, max=1, group=CONTACT)
    g0 = Auto(_("Pitch error factor"), above=0, max=500, group=CONTACT)
    w_max = Auto(_("Largest dynamic load"), N_PER_MM, above=0, max=10_000, group=CONTACT)
    f_kY = Auto(
        _("Initial misalignment of the flanks"),
        UM,
        min=0,
        max=2000,
        group=CONTACT,
        when=_NEW,
        help=_("From errors of making and the bending of the shafts together. Left empty, the layout’s chart is used."),
    )
    K_k = Auto(
        _("Factor for the pinion's twist"),
        min=-0.2,
        max=0.5,
        group=CONTACT,
        when=_NEW,
        help=_("0.14 if the load peaks at the end where the torque enters, else −0.08."),
    )
    f_pb1, f_pb2 = Auto(_("Base pitch deviation"), UM, min=0, max=1000, group=CONTACT, when=_NEW).each(PINION, WHEEL)
    mu_H = Auto(_("Load spectrum factor for contact"), above=0, max=1, group=CONTACT, when=_NEW)
    Z_R = Auto(_("Roughness factor for contact"), min=0.5, max=1.5, group=CONTACT)
    Z_v = Auto(_("Speed factor"), min=0.5, max=2, group=CONTACT)
    Z_X1, Z_X2 = Auto(_("Size factor for contact"), min=0.5, max=1.2, group=CONTACT).each(PINION, WHEEL)

    delta_F = Auto(_("Tooth kind factor for bending"), above=0, max=1, group=BENDING)
    Y_eps = Auto(_("Contact ratio factor for bending"), min=0.2, max=2, group=BENDING, when=_NEW)
    mu_F1, mu_F2 = Auto(_("Load spectrum factor for bending"), above=0, max=1, group=BENDING, when=_NEW).each(
        PINION, WHEEL
    )
    K_FL1, K_FL2 = Auto(_("Life factor for bending"), min=0.5, max=4, group=BENDING).each(PINION, WHEEL)
    Y_Z = Auto(_("Factor for the kind of blank"), min=0.5, max=1.2, group=BENDING, when=_NEW)
    Y_S = Auto(_("Stress gradient factor"), min=0.5, max=1.5, group=BENDING)
    Y_R = Auto(_("Fillet roughness factor"), min=0.5, max=2, group=BENDING)
    Y_X1, Y_X2 = Auto(_("Size factor for bending"), min=0.3, max=1.2, group=BENDING).each(PINION, WHEEL)

    sigma_y1, sigma_y2 = Auto(_("Yield strength"), MPA, min=100, max=3000, group=PEAK).each(PINION, WHEEL)
    sigma_HP_max1, sigma_HP_max2 = Auto(_("Allowed peak contact stress"), MPA, min=100, max=10_000, group=PEAK).each(
        PINION, WHEEL
    )
    sigma_FSt1, sigma_FSt2 = Auto(_("Static bending limit"), MPA, min=100, max=5000, group=PEAK).each(PINION, WHEEL)
    S_FSt = Auto(_("Safety factor for peak bending"), min=1, max=10, group=PEAK)

    mating = Choice(
        _("Kind of mating"), _MATINGS, default="B", group=MAKING, help=_("Sets how thin the teeth are cut.")
    )
    k_span1, k_span2 = Auto(_("Number of teeth spanned"), min=1, max=1000, whole=True, group=MEASURING).each(
        PINION, WHEEL
    )
    F_r1, F_r2 = Auto(_("Runout tolerance"), UM, above=0, max=1000, group=MEASURING).each(PINION, WHEEL)
    E_Wms1, E_Wms2 = Auto(_("Upper deviation of the span"), UM_DEVIATION, min=-5000, max=0, group=MEASURING).each(
        PINION, WHEEL
    )
    T_Wm1, T_Wm2 = Auto(_("Tolerance of the span"), UM, above=0, max=5000, group=MEASURING).each(PINION, WHEEL)
    E_cs1, E_cs2 = Auto(_("Upper deviation of the chord"), UM_DEVIATION, min=-5000, max=0, group=MEASURING).each(
        PINION, WHEEL
    )
    T_c1, T_c2 = Auto(_("Tolerance of the chord"), UM, above=0, max=5000, group=MEASURING).each(PINION, WHEEL)
