"""Check of a given cylindrical pair by GOST 21354."""

from dataclasses import replace

from app.calculators.gears import declared, gost1975, gost1987, measuring
from app.calculators.gears.forces import forces, offer_to_shafts
from app.calculators.gears.geometry import Pair, geometry, mass
from app.calculators.gears.mesh_guards import check_mesh, warn_of_brittle_tips
from app.calculators.gears.rating import Rating, warn_of_given_gains, warn_of_resonance, warn_of_speed
from app.calculators.gears.remedies import pair_remedies
from app.calculators.gears.stage_inputs import StageInputs
from app.catalog import gears
from app.engine import Calculator, Sheet, _
from app.engine.functions import cos
from app.engine.units import MM


def calculate(sheet: Sheet, inputs: StageInputs) -> None:
    check_strength(sheet, inputs)
    mesh = sheet.data["mesh"]
    sheet.table(_("Measuring sizes of the teeth"))
    measuring.deviations(sheet, mesh, measuring.measuring_sizes(sheet, mesh))
    if sheet.single:
        offer_to_shafts(sheet, mesh, sheet.quantities["F_t"], at_reference=inputs.edition == "1987")


def check_strength(sheet: Sheet, inputs: StageInputs) -> None:
    old = inputs.edition == "1975"
    sheet.cite(gears.GOST_1975 if old else gears.GOST_1987)
    sheet.table(_("Geometry and forces of the pair"))
    mesh = geometry(sheet, Pair.of(inputs))
    check_mesh(sheet, mesh)
    sheet.step("m_t", _("Transverse module"), MM, mesh.m_n / cos(mesh.beta))
    sheet.step("h", _("Tooth depth"), MM, (mesh.pinion.d_a - mesh.pinion.d_f) / 2)
    mass(sheet, mesh)
    loads = forces(sheet, inputs, mesh, at_reference=not old)

    sheet.table(_("Contact endurance of the teeth"))
    rating = Rating(sheet, inputs, mesh, loads)
    _warn_of_scope(rating)
    (gost1975 if old else gost1987).rate(rating)
    warn_of_given_gains(sheet, rating.steels)


def _warn_of_scope(rating: Rating) -> None:
    sheet, mesh, v = rating.sheet, rating.mesh, rating.forces.v
    warn_of_speed(sheet, mesh.beta, v)
    sheet.warn(mesh.m_n < 1, _("The standard covers modules of 1 mm and more."), field="m_n")
    warn_of_resonance(sheet, mesh.beta, v, mesh.pinion.z)
    if rating.edition == "1975":
        sheet.leave_unchecked(_("shocks beyond those that the given torque includes"))
    for gear, steel in rating.each():
        if not steel.treatment.uniform:
            warn_of_brittle_tips(sheet, mesh, gear)
    declared.leave_case_unchecked(sheet, rating.steels)


CALCULATOR = Calculator(
    slug="gear-stage",
    title=_("Gear stage"),
    summary=_("Geometry, forces, contact and bending strength of a spur or helical pair by GOST 21354."),
    keywords=_("spur helical cylindrical gear pair pinion wheel teeth gearbox reducer pitting"),
    inputs=StageInputs,
    method=calculate,
    example={
        "z1": 33, "z2": 123, "m_n": 2, "beta": 12, "x1": 0.257, "x2": 0, "a_w": 160, "b1": 54, "b2": 50,
        "power": 28, "n1": 3727.27, "life": 2240, "overload": 2.5, "grade": 7, "layout": "central",
        "treatment1": "surface-hardened", "hardness1": 50.5, "treatment2": "surface-hardened", "hardness2": 45.6,
    },
    headline=("sigma_H", "sigma_HP", "sigma_F1", "sigma_F2", "F_t", "mass"),
    unchecked=declared.UNCHECKED,
    detail=declared.STAGE_DETAIL,
    physics=declared.STAGE_PHYSICS,
    remedies=pair_remedies(of_the_teeth=("Z_H", "Z_eps")),
    studies=("gost-iso", "search"),
)  # fmt: skip

# For searches through many pairs, which need the verdict but no measuring sizes.
STRENGTH = replace(CALCULATOR, method=check_strength)
