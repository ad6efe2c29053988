"""The inputs of `planetary-stage`."""

from typing import Any, TypeVar

from app.calculators.gears.geometry import Side
from app.calculators.gears.inputs import FEWEST_TEETH, LARGEST_SHIFT, MOST_TEETH, PairInputs
from app.calculators.gears.kinds.duty import SIZES, DutyInputs, required_ratio
from app.calculators.gears.sizing_inputs import SizingInputs
from app.calculators.gears.stage_inputs import ROOT_MPA, StageInputs
from app.calculators.gears.steels import CONTACT, LAYOUTS, MAKING
from app.calculators.yes_or_no import YesOrNo
from app.engine import Auto, Choice, Group, Inputs, Number, _
from app.engine.fields import Field, Numeric
from app.engine.owners import Owner
from app.engine.units import MM

SUN = Side(1, Owner.named(_("sun"), _("of the sun")), "_sun", "_a")
PLANET = Side(2, Owner.named(_("planet"), _("of the planet")), "_planet", "_g")
RING = Side(3, Owner.named(_("ring gear"), _("of the ring gear")), "_ring", "_b")
CARRIER = Side(4, Owner.named(_("carrier"), _("of the carrier")), "_carrier", "_h")
EXTERNAL = Side(1, Owner.named(_("external mesh"), _("of the external mesh")), "_ext", "_ag")
INTERNAL = Side(2, Owner.named(_("internal mesh"), _("of the internal mesh")), "_int", "_gb")
GEARS, MESHES = (SUN, PLANET, RING), (EXTERNAL, INTERNAL)
MOST_PLANETS = 8

_SHIFTS = Group(_("Shifts and centre distance"), folded=True)
_LOSSES = Group(_("Losses and load sharing"), folded=True)

Declared = TypeVar("Declared", bound=Field[Any])


def _for_each(field: Declared, symbol: str = "", sides: tuple[Side, ...] = GEARS) -> tuple[Declared, ...]:
    """An input of a pair, or of its pinion, for each of these gears or meshes."""
    copies = field.each(*(side.of for side in sides))
    for copy, side in zip(copies, sides, strict=True):
        copy.when = {name.removesuffix("1") + side.suffix: keys for name, keys in field.when.items()}
        if isinstance(copy, Numeric):
            copy._symbol = (symbol or field.name.removesuffix("1")) + side.mark
    return copies


def _of_gears(name: str, symbol: str = "") -> tuple[Any, ...]:
    return _for_each(StageInputs.fields[f"{name}1"], symbol)


def _of_meshes(name: str) -> tuple[Any, ...]:
    return _for_each(StageInputs.fields[name], sides=MESHES)


class _Scheme(Inputs):
    fixed = Choice(
        _("Fixed member"),
        {
            "ring": _("ring gear: the sun drives the carrier"),
            "carrier": _("carrier: the sun drives the ring gear backwards"),
            "sun": _("sun: the ring gear drives the carrier"),
        },
        default="ring",
    )
    planets = Number(_("Number of planets"), default=3, min=2, max=MOST_PLANETS, whole=True, symbol="n_w")
    floating = YesOrNo(_("A central gear floats"), {"yes": _("yes"), "no": _("no")}, default="yes")


class PlanetaryInputs(DutyInputs, _Scheme):
    """The sheet marks the sun a, a planet g, the ring b and the carrier h."""

    u = required_ratio(1, 30)
    overload, reversing = StageInputs.overload, StageInputs.reversing

    z_sun, z_planet, z_ring = _for_each(
        Auto(_("Number of teeth"), min=FEWEST_TEETH, max=MOST_TEETH, whole=True, group=SIZES), "z"
    )
    m_n = Auto(_("Normal module"), MM, min=0.1, max=100, symbol="m", group=SIZES)
    b = Auto(_("Face width"), MM, min=0.5, max=5000, group=SIZES)
    psi_ba = Number(_("Face width over the centre distance"), default=0.315, min=0.05, max=1.5, group=SIZES)

    steel_sun, steel_planet, steel_ring = _of_gears("steel")
    treatment_sun, treatment_planet, treatment_ring = _of_gears("treatment")
    hardness_sun, hardness_planet, hardness_ring = _of_gears("hardness", "H")
    core_hardness_sun, core_hardness_planet, core_hardness_ring = _of_gears("core_hardness", "H_c")
    blank, grade = StageInputs.blank, StageInputs.grade
    layout = Choice(_("The pair sits"), LAYOUTS, default="central", group=MAKING)
    Ra = StageInputs.Ra

    x_sun, x_planet = _for_each(
        Number(PairInputs.fields["x1"].label, default=0, min=-LARGEST_SHIFT, max=LARGEST_SHIFT, group=_SHIFTS),
        "x",
        (SUN, PLANET),
    )
    x_ring = Auto(
        _("Profile shift coefficient"),
        min=-LARGEST_SHIFT,
        max=LARGEST_SHIFT,
        of=RING.of,
        symbol="x_b",
        group=_SHIFTS,
        help=_("A positive shift moves the teeth away from the axis. ISO gives it the other sign."),
    )
    k_ring = Auto(_("Shortening of the tips"), min=0, max=1, of=RING.of, symbol="k_b", group=_SHIFTS)
    a_w = Auto(_("Centre distance"), MM, above=0, max=50_000, group=_SHIFTS)

    f = Number(_("Friction coefficient of the teeth"), default=0.08, min=0, max=0.3, group=_LOSSES)
    eta_0 = Number(_("Efficiency of the bearings"), default=0.99, min=0.5, max=1, group=_LOSSES)
    eta = Auto(_("Efficiency of the stage"), min=0.01, max=1, group=_LOSSES)
    K_c = Auto(_("Load sharing factor of the planets"), min=1, max=MOST_PLANETS, group=_LOSSES)

    HB_sun, HB_planet, HB_ring = _of_gears("HB")
    sigma_Hlimb_sun, sigma_Hlimb_planet, sigma_Hlimb_ring = _of_gears("sigma_Hlimb")
    S_H_sun, S_H_planet, S_H_ring = _of_gears("S_H")
    N_H0_sun, N_H0_planet, N_H0_ring = _of_gears("N_H0")
    K_HL_sun, K_HL_planet, K_HL_ring = _of_gears("K_HL")
    K_Hbeta0 = SizingInputs.K_Hbeta0
    Z_M = Auto(_("Elasticity factor"), ROOT_MPA, min=20, max=500, group=CONTACT)
    Z_H_ext, Z_H_int = _of_meshes("Z_H")
    Z_eps_ext, Z_eps_int = _of_meshes("Z_eps")
    K_Hbeta_ext, K_Hbeta_int = _of_meshes("K_Hbeta")
    K_Hv_ext, K_Hv_int = _of_meshes("K_Hv")
    Z_R = StageInputs.Z_R
    Z_X_sun, Z_X_planet, Z_X_ring = _of_gears("Z_X")

    K_Fbeta_ext, K_Fbeta_int = _of_meshes("K_Fbeta")
    K_Fv_ext, K_Fv_int = _of_meshes("K_Fv")
    Y_F_sun, Y_F_planet, Y_F_ring = _of_gears("Y_F")
    sigma_Flimb_sun, sigma_Flimb_planet, sigma_Flimb_ring = _of_gears("sigma_Flimb")
    S_F_sun, S_F_planet, S_F_ring = _of_gears("S_F")
    K_Fc_sun, K_Fc_planet, K_Fc_ring = _of_gears("K_Fc")
    K_FL_sun, K_FL_planet, K_FL_ring = _of_gears("K_FL")
    Y_S = StageInputs.Y_S
    Y_X_sun, Y_X_planet, Y_X_ring = _of_gears("Y_X")

    sigma_y_sun, sigma_y_planet, sigma_y_ring = _of_gears("sigma_y")
    sigma_HP_max_sun, sigma_HP_max_planet, sigma_HP_max_ring = _of_gears("sigma_HP_max")
    sigma_FSt_sun, sigma_FSt_planet, sigma_FSt_ring = _of_gears("sigma_FSt")
    S_FSt = StageInputs.S_FSt
