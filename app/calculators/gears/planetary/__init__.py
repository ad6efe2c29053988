"""A simple planetary stage with spur teeth: it sizes what is left empty, and checks what is given."""

import math

from app.calculators.gears.declared import REVERSING
from app.calculators.gears.inputs import LARGEST_SHIFT
from app.calculators.gears.kinds import duty
from app.calculators.gears.kinds.strength import TABLE_STEPS, across_hardness, under_dynamic_load
from app.calculators.gears.planetary import geometry, sizing, strength
from app.calculators.gears.planetary.inputs import EXTERNAL, GEARS, MESHES, PlanetaryInputs
from app.calculators.gears.planetary.motion import motion
from app.calculators.gears.planetary.offers import offer_onward
from app.calculators.gears.planetary.teeth import numbers_of_teeth
from app.calculators.gears.practice import warn_of_unlisted_module
from app.catalog import gears
from app.engine import Calculator, Physics, Remedy, Sheet, Trend, _
from app.engine.functions import maximum, minimum
from app.engine.physics import Reversal
from app.engine.remedies import Change, larger, smaller
from app.engine.units import NM, ONE


def calculate(sheet: Sheet, inputs: PlanetaryInputs) -> None:
    sheet.cite(gears.GOST_1975)
    unsettled = inputs.a_w.given is not None and inputs.m_n.given is None
    sheet.refuse("a_w", unsettled, _("Give the module too, or leave the centre distance empty."))

    sheet.table(_("Teeth, speeds and torques"))
    z = numbers_of_teeth(sheet, inputs)
    running = motion(sheet, inputs, z)

    sheet.table(_("Steels and module"))
    members = [strength.member_of(sheet, side, cycles) for side, cycles in zip(GEARS, running.cycles, strict=True)]
    z_pinion = minimum(z.sun, z.planet)
    u_ext = EXTERNAL.step(sheet, "u{}", _("Gear ratio"), ONE, maximum(z.sun, z.planet) / z_pinion)
    share = duty.with_shocks(inputs, running.K_c * running.T_sun) * z_pinion / (z.sun * inputs.planets)
    T_ext = sheet.step("T_ext", _("Design torque on the smaller gear of the external mesh"), NM, share, symbol="T_ag")
    limits = [member.contact_limit for member in members[:2]]
    m_n = sheet.auto(
        inputs.m_n, lambda: sizing.module(sheet, inputs, z, calculate, u_ext=u_ext, T_ext=T_ext, contact_limits=limits)
    )
    warn_of_unlisted_module(sheet, m_n, gears.MODULES)

    sheet.table(_("Geometry of the sun and a planet"))
    train = geometry.train(sheet, inputs, z, m_n, u_ext)

    sheet.table(_("Conditions of coaxiality, assembly and neighbourhood"))
    geometry.conditions(sheet, inputs, z, train.pair)

    sheet.table(_("Forces on one planet"))
    loads = strength.forces(sheet, inputs, train, running)
    strength.rate(sheet, inputs, z, train, members, loads=loads, K_c=running.K_c)
    if sheet.single:
        offer_onward(sheet, inputs, train)


def _wider_face(sheet: Sheet) -> list[Change]:
    """As far as the face load tables reach for the smallest gear."""
    soft = all(sheet[f"HB{side.key}"] <= gears.HARDEST_SOFT for side in GEARS)
    widest = gears.widest_face(sheet.inputs.read("layout"), "soft" if soft else "hard") * sheet["d_w1_ext"]
    first = math.floor(sheet["b"]) + 1
    return [{"b": b} for b in range(first, math.floor(widest) + 1, max(first // 30, 1))]


def _sized_anew(sheet: Sheet) -> list[Change]:
    sizes = ("m_n", "b", "a_w", *(name + side.key for name in "zx" for side in GEARS), "k_ring")
    return [{**dict.fromkeys(sizes), "u": duty.ratio_to_keep(sheet)}]


_STRENGTH = ("contact_???", "bending*", "peak*")
_LOOSE = "Within a given centre distance smaller teeth mesh loosely, at a steeper angle that eases contact."
_HARDNESS = tuple(f"hardness{side.key}" for side in GEARS)

CALCULATOR = Calculator(
    slug="planetary-stage",
    title=_("Planetary stage"),
    summary=_("Sizes or checks a sun, planets and a ring gear: teeth, speeds, assembly and strength."),
    keywords=_("planetary epicyclic sun planet satellite ring carrier internal gear Willis 2K-H reducer gearbox"),
    inputs=PlanetaryInputs,
    method=calculate,
    example={"power": 15, "u": 5, "n1": 1450, "hardness_sun": 285, "hardness_planet": 260, "hardness_ring": 250},
    headline=("z_sun", "z_planet", "z_ring", "m_n", "b", "u", "eta"),
    unchecked=(
        _("scuffing and wear of the flanks"),
        _("bending of thin rims of the planets and the ring gear"),
        _("the carrier, the planets’ pins and the centrifugal load on their bearings"),
        _("interference in cutting the ring gear"),
    ),
    detail=(
        "HB_*", "N_H0_*", "N_K_*", "K_[HF]L_*", "psi", "psi_bd_*", "P1", "beta", "beta_b", "i_ag", "a", "alpha_t",
        "x_w", "Delta_y", "x_min_*", "alpha_[al]_*", "d_b_*", "d_w_*", "d_w2_*", "eps_sun", "eps_planet", "eps_beta",
        "eps_gamma", "b_w", "s_a_*", "rho_?", "mass", "planets_max", "g0", "w_max", "w_?v_*", "Z_[vX]_*", "Y_X_*",
        "sigma_y_*", "sigma_HP_max_sun", "sigma_HP_max_planet", "sigma_HP_max_ring", "sigma_FSt_*", "S_FSt",
    ),
    physics=Physics(
        worsen=("T1", "T2", "power", "overload", "life", "grade", "Ra", REVERSING, Trend("planets", ("neighbour",))),
        improve=(*_HARDNESS, Trend("m_n", _STRENGTH)),
        held=("z_sun", "z_planet", "z_ring", "m_n", "b"),
        steps={
            **TABLE_STEPS,
            "z_*": "Teeth are whole.",
            "b": "The width is whole millimetres.",
            "Z_R": "The table gives it by ranges of roughness.",
            "Z_v_*": "Soft and hard flanks have different curves.",
        },
        reversals=(
            *(each for mesh in MESHES for each in across_hardness("hardness_*", mesh.key)),
            *(each for mesh in MESHES for each in under_dynamic_load("m_n", mesh.key)),
            Reversal("m_n", _LOOSE, ("*contact_???",), where=lambda values: values["x_w"] > -LARGEST_SHIFT),
            Reversal(
                "m_n",
                "The size factor is a straight line, which on a ring of over 4 m falls faster than the stress.",
                ("bending_ring",),
                where=lambda values: values["d_ring"] > 4000,
            ),
        ),
    ),
    remedies=(
        larger("m_n", sizing.MODULES, releases=("a_w",)),
        Remedy("b", _wider_face),
        smaller("grade", range(6, gears.COARSEST_GRADE)),
        Remedy("z_sun", _sized_anew),
    ),
)  # fmt: skip
