"""Rating of a given cylindrical pair by ISO 6336, method B."""

from app.calculators.gears import declared
from app.calculators.gears.forces import forces, offer_to_shafts
from app.calculators.gears.geometry import SIDES, Mesh, Pair, geometry, mass
from app.calculators.gears.iso import flank, root
from app.calculators.gears.iso.inputs import IsoInputs
from app.calculators.gears.iso.load_factors import load_factors
from app.calculators.gears.iso.members import Stage, members
from app.calculators.gears.measuring import measuring_sizes
from app.calculators.gears.mesh_guards import check_mesh, warn_of_brittle_tips
from app.calculators.gears.remedies import pair_remedies
from app.catalog import iso_materials
from app.engine import Calculator, Quantity, Sheet, _
from app.engine.functions import tan
from app.engine.remedies import better


def calculate(sheet: Sheet, inputs: IsoInputs) -> None:
    sheet.cite(iso_materials.LOADS, iso_materials.FLANK, iso_materials.ROOT)
    sheet.table(_("Geometry and forces of the pair"))
    x_E1, x_E2 = (_generating_shift(sheet, inputs, side.number) for side in SIDES)
    rack = {"alpha_n": inputs.alpha_n, "h_fP": inputs.h_fP, "rho_fP": inputs.rho_fP}
    mesh = geometry(sheet, Pair.of(inputs, **rack, x_E=(x_E1, x_E2), d_a=(inputs.d_a1, inputs.d_a2)))
    check_mesh(sheet, mesh)
    measuring_sizes(sheet, mesh)
    mass(sheet, mesh, inputs.density)
    loads = forces(sheet, inputs, mesh, at_reference=True)
    _warn_of_scope(sheet, inputs, mesh)

    stage = Stage(sheet, inputs, mesh, loads, members(sheet, inputs, mesh, loads))
    for member in stage.members:
        if member.family.surface == "hard":
            warn_of_brittle_tips(sheet, mesh, member.gear)
            sheet.leave_unchecked(declared.UNDER_THE_CASE)
    factors = load_factors(stage)
    flank.rate(stage, factors)
    root.rate(stage, factors)
    if sheet.single:
        offer_to_shafts(sheet, mesh, loads.F_t, at_reference=True)


def _generating_shift(sheet: Sheet, inputs: IsoInputs, number: int) -> Quantity:
    x, A_sn = inputs.read(f"x{number}"), inputs.read(f"A_sn{number}")
    thinned = x if A_sn is None else x + A_sn / (2 * inputs.m_n * tan(inputs.alpha_n))
    x_E = sheet.auto(inputs.read(f"x_E{number}"), thinned)
    if A_sn is not None:
        differs = _("The thickness allowance gives a generating shift of {x}. The given shift is used.", x=thinned)
        sheet.warn(abs(x_E - thinned) > 1e-3, differs, field=A_sn.name)
    thicker = _("A generating shift above the nominal one makes the teeth thicker than their backlash allows.")
    sheet.warn(x_E > x + 1e-4, thicker, field=f"x_E{number}")
    return x_E


def _warn_of_scope(sheet: Sheet, inputs: IsoInputs, mesh: Mesh) -> None:
    eps_alpha = mesh.eps_alpha
    ratio = _("The standard covers transverse contact ratios from 1 to 2.5; this one is {eps}.", eps=eps_alpha)
    sheet.warn((eps_alpha < 1) | (eps_alpha > 2.5), ratio)
    sheet.warn(mesh.beta > 30, _("The standard is validated for helix angles up to 30°."), field="beta")
    for least in (inputs.S_H_min, inputs.S_F_min):
        sheet.warn(least < 1, _("A least safety under 1 lets a stress above its limit pass."), field=least.name)
    angles = _("The standard is validated for pressure angles from 15° to 25°.")
    sheet.warn((inputs.alpha_n < 15) | (inputs.alpha_n > 25), angles, field="alpha_n")


CALCULATOR = Calculator(
    slug="gear-iso",
    title=_("Gear stage by ISO 6336"),
    summary=_("Pitting and tooth root safety of a spur or helical pair by method B, in the 2019 or 2006 edition."),
    keywords=_("spur helical cylindrical gear pair pitting root safety factor DIN 3990 DSTU ISO 6336"),
    inputs=IsoInputs,
    method=calculate,
    example={
        "z1": 23, "z2": 87, "m_n": 3.5, "beta": 12, "x1": 0.45, "x2": 0.45, "a_w": 200, "b1": 68, "b2": 64,
        "power": 110, "n1": 1470, "life": 20000, "driven": "light", "grade": 6, "material1": "Eh", "material2": "Eh",
    },
    headline=("S_H1", "S_H2", "S_F1", "S_F2", "sigma_H1", "F_t"),
    unchecked=(declared.PEAK_LOAD, *declared.UNCHECKED),
    detail=declared.ISO_DETAIL,
    physics=declared.ISO_PHYSICS,
    remedies=(
        *pair_remedies(of_the_size=("d_a1", "d_a2", "m_red"), of_the_teeth=("Y_S1", "Y_S2", "x_E1", "x_E2")),
        better("modification", ("none", "crowning")),
    ),
)  # fmt: skip
