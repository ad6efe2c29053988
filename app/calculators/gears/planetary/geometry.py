"""Geometry of the two meshes, and the conditions that planets add. The external mesh is that of `gear-stage`."""

from dataclasses import dataclass

from app.calculators.gears.geometry import JAM_ALLOWANCE, STEEL_DENSITY, Mesh, Pair, Side, geometry, shift_sum, undercut
from app.calculators.gears.geometry import STANDARD_PRESSURE_ANGLE as ALPHA
from app.calculators.gears.inputs import LARGEST_SHIFT
from app.calculators.gears.kinds.strength import check_continuity
from app.calculators.gears.mesh_guards import FILLET_ALLOWANCE, check_mesh
from app.calculators.gears.planetary.inputs import EXTERNAL, INTERNAL, PLANET, RING, SUN, PlanetaryInputs
from app.calculators.gears.planetary.teeth import LEAST_GAP, Teeth
from app.catalog import TYPICAL
from app.engine import Expr, Quantity, Sheet, _
from app.engine.functions import PI, acos, arcinv, asin, ceil, choose, cos, degrees, floor, inv, sin, sqrt, tan
from app.engine.tables import tabulated
from app.engine.units import DEG, KG, MM, ONE

_RIM_MODULES = 3


@dataclass(frozen=True, slots=True, eq=False)
class Contact:
    """One of the two meshes. Its pinion has the working diameter `d_w1`."""

    side: Side
    u: Quantity
    d_w1: Quantity
    d_w2: Quantity
    alpha_tw: Quantity
    eps_alpha: Quantity


@dataclass(frozen=True, slots=True, eq=False)
class Train:
    """`pair` is the sun with a planet, and `d` holds the three reference diameters."""

    pair: Mesh
    b: Quantity
    d: tuple[Quantity, Quantity, Quantity]
    external: Contact
    internal: Contact


def train(sheet: Sheet, inputs: PlanetaryInputs, z: Teeth, m_n: Quantity, u_ext: Quantity) -> Train:
    beta = sheet.step("beta", _("Helix angle"), DEG, 0)
    b = sheet.auto(inputs.b, lambda: ceil(inputs.psi_ba * _centre_distance(inputs, z, m_n)))
    shifts = inputs.x_sun, inputs.x_planet
    sun_and_planet = Pair((z.sun, z.planet), m_n, beta, shifts, (b, b), inputs.a_w, sides=(SUN, PLANET), tag="_ext")
    pair = geometry(sheet, sun_and_planet, ratio="i_ag")
    pair.alpha_tw.symbol, pair.eps_alpha.symbol = f"alpha_tw{EXTERNAL.mark}", f"eps_alpha{EXTERNAL.mark}"
    check_mesh(sheet, pair)
    external = Contact(
        EXTERNAL, u_ext, *_pitch_diameters(sheet, EXTERNAL, 2 * pair.a_w / (u_ext + 1), u_ext),
        pair.alpha_tw, pair.eps_alpha,
    )  # fmt: skip

    sheet.table(_("Geometry of the ring gear and its mesh"))
    d_ring, internal = _internal(sheet, inputs, z, pair)
    sun, planet = pair.gears
    d_f_ring = sheet.quantities["d_f_ring"]
    areas = sun.d**2 + inputs.planets * planet.d**2 + (d_f_ring + 2 * _RIM_MODULES * m_n) ** 2 - d_ring**2
    sheet.step("mass", _("Mass of the gears"), KG, PI * STEEL_DENSITY * areas * b / 4e9, symbol="M")
    return Train(pair, b, (sun.d, planet.d, d_ring), external, internal)


def conditions(sheet: Sheet, inputs: PlanetaryInputs, z: Teeth, pair: Mesh) -> None:
    """Coaxiality needs no check: teeth that no shift of the ring makes coaxial are refused."""
    label = _("Teeth of a coaxial ring gear without shifts")
    coaxial = sheet.step("z_coaxial", label, ONE, z.sun + 2 * z.planet, symbol="z′_b")
    if sheet.single:
        by_teeth = float(coaxial) == float(z.ring)
        sheet.state(_("Coaxiality"), _("met by the numbers of teeth") if by_teeth else _("met by the shifts"))

    planets, a_w, d_a = inputs.planets, pair.a_w, pair.wheel.d_a
    label = _("Teeth of the central gears for each planet")
    assembly = sheet.step("assembly", label, ONE, (z.sun + z.ring) / planets, symbol="C")
    rest = z.sun + z.ring - planets * floor(assembly)
    left_over = sheet.step("assembly_rest", _("Teeth left over"), ONE, rest, symbol="Δz")
    advice = _("The teeth of the sun and the ring gear must add up to a multiple of the number of planets.")
    sheet.check("assembly", _("Assembly of the planets"), left_over <= 0, advice, strength=False)

    between = 2 * a_w * sin(degrees(180) / planets) - d_a
    gap = sheet.step("gap", _("Gap between neighbouring planets"), MM, between, symbol="Δ")
    most = degrees(180) / asin(d_a / (2 * a_w))
    sheet.step("planets_max", _("Number of planets at which they would touch"), ONE, most, symbol="n_w_max")
    advice = _("Fewer planets are needed, or smaller ones beside the sun.")
    sheet.check("neighbour", _("Neighbourhood of the planets"), gap >= LEAST_GAP * pair.m_n, advice, strength=False)


def _centre_distance(inputs: PlanetaryInputs, z: Teeth, m_n: Quantity) -> Expr:
    """Ahead of the geometry, which needs the width."""
    if inputs.a_w.given is not None:
        return inputs.a_w.given
    shift, unshifted = inputs.x_sun + inputs.x_planet, m_n * (z.sun + z.planet) / 2
    involute = inv(ALPHA) + 2 * shift * tan(ALPHA) / (z.sun + z.planet)
    shifted = (shift != 0) & (involute > 0)
    return choose((shifted, unshifted * cos(ALPHA) / cos(arcinv(involute))), otherwise=unshifted, explain=False)


def _pitch_diameters(sheet: Sheet, mesh: Side, pinion: Expr, u: Quantity) -> tuple[Quantity, Quantity]:
    d_w1 = mesh.step(sheet, "d_w1{}", _("Working diameter of the smaller gear"), MM, pinion)
    return d_w1, mesh.step(sheet, "d_w2{}", _("Working diameter of the larger gear"), MM, u * d_w1)


def _internal(sheet: Sheet, inputs: PlanetaryInputs, z: Teeth, pair: Mesh) -> tuple[Quantity, Contact]:
    m_n, a_w, planet = pair.m_n, pair.a_w, pair.wheel
    u = INTERNAL.step(sheet, "u{}", _("Gear ratio"), ONE, z.ring / z.planet)
    alpha_tw, x = _coaxiality(sheet, inputs, z, pair)
    k = sheet.auto(inputs.k_ring, tabulated(0.2, TYPICAL))
    d = RING.step(sheet, "d{}", _("Reference diameter"), MM, m_n * z.ring)
    d_b = RING.step(sheet, "d_b{}", _("Base diameter"), MM, d * cos(ALPHA))
    d_a = RING.step(sheet, "d_a{}", _("Tip diameter"), MM, d - 2 * (1 - x - k) * m_n)
    d_f = RING.step(sheet, "d_f{}", _("Root diameter"), MM, d + 2 * (1.25 + x) * m_n)
    diameters = _pitch_diameters(sheet, INTERNAL, 2 * a_w / (u - 1), u)
    _guard_tips(sheet, pair, d_b, d_a, d_f)
    _check_fillets(sheet, pair, d_b, d_a, alpha_tw)

    alpha_a = RING.step(sheet, "alpha_a{}", _("Pressure angle at the tip"), DEG, acos(d_b / d_a))
    recess = z.planet * (tan(planet.alpha_a) - tan(alpha_tw))
    whole = z.ring * (tan(alpha_tw) - tan(alpha_a))
    # Contact ends where undercut has taken the planet's involute away.
    left = z.planet * (tan(alpha_tw) - tan(planet.alpha_l))
    approach = choose((undercut(planet.x, planet.x_min) & (left < whole), left), otherwise=whole, explain=False)
    eps = INTERNAL.step(sheet, "eps_alpha{}", _("Transverse contact ratio"), ONE, (recess + approach) / (2 * PI))
    parting = _("The contact ratio of the internal mesh is too small: one pair of teeth parts before the next meets.")
    sheet.refuse("k_ring" if k.given else "z_ring", (eps <= 0) | (recess + whole < 2 * PI), parting)
    check_continuity(sheet, eps, INTERNAL)
    return d, Contact(INTERNAL, u, *diameters, alpha_tw, eps)


def _guard_tips(sheet: Sheet, pair: Mesh, d_b: Quantity, d_a: Quantity, d_f: Quantity) -> None:
    """The diameters are the ring's."""
    a_w, planet = pair.a_w, pair.wheel
    inside = _("The tips of the ring gear lie inside its base circle. Shorten them, or add teeth.")
    sheet.refuse("k_ring", d_a <= d_b, inside)
    striking = _("The tips of the {gear} would strike the roots of the other gear.", gear=RING.of)
    sheet.refuse("k_ring", d_a < 2 * a_w + planet.d_f, striking)
    striking = _("The tips of the {gear} would strike the roots of the other gear.", gear=PLANET.of)
    sheet.refuse("x_planet", d_f < 2 * a_w + planet.d_a, striking)


def _check_fillets(sheet: Sheet, pair: Mesh, d_b: Quantity, d_a: Quantity, alpha_tw: Quantity) -> None:
    """The ring's tips must meet a planet on its involute."""
    m_n, a_w, planet = pair.m_n, pair.a_w, pair.wheel
    lowest = sqrt(d_a**2 - d_b**2) / 2 - a_w * sin(alpha_tw)
    rho_p = sheet.step("rho_p", _("Radius of curvature where contact starts on a planet"), MM, lowest)
    below = _("The tips of the ring gear would cut into the planets. Shorten them, or shift the planets outwards.")
    sheet.refuse("k_ring", rho_p < 0, below)
    start = planet.d / 2 * sin(ALPHA) - (1 - planet.x) * m_n / sin(ALPHA)
    rho_l = sheet.step("rho_l", _("Radius of curvature where a planet’s involute starts"), MM, start)
    rubbing = _(
        "The tips of the ring gear reach the planets’ fillets. Shorter tips or a larger planet shift are needed."
    )
    sheet.warn(rho_p < rho_l, rubbing, field="k_ring")
    with sheet.when(rho_l - rho_p > FILLET_ALLOWANCE * m_n):
        label = _("Clearance of the ring gear’s tips")
        sheet.check("interference_int", label, rho_p >= rho_l, rubbing, strength=False)


def _coaxiality(sheet: Sheet, inputs: PlanetaryInputs, z: Teeth, pair: Mesh) -> tuple[Quantity, Quantity]:
    """The working angle and the ring's shift at which the internal mesh has the external one's centre distance."""
    cosine = pair.m_n * (z.ring - z.planet) * cos(ALPHA) / (2 * pair.a_w)
    culprit = "a_w" if pair.a_w.given else "z_ring"
    unreachable = _(
        "No shift of the ring gear makes the two meshes coaxial. Without shifts it needs {z} teeth.",
        z=z.sun + 2 * z.planet,
    )
    sheet.refuse(culprit, cosine >= 1, unreachable)
    alpha_tw = INTERNAL.step(sheet, "alpha_tw{}", _("Working pressure angle"), DEG, acos(cosine))
    exact = inputs.x_planet + shift_sum(z.ring - z.planet, ALPHA, alpha_tw)
    needed = choose((abs(exact) < 1e-9, 0), otherwise=exact, explain=False)
    sheet.refuse(culprit, abs(needed) > LARGEST_SHIFT, unreachable)
    x = sheet.auto(inputs.x_ring, needed)
    if x.given:
        jammed = _("The teeth would jam: the ring gear needs a shift of {x}.", x=needed)
        sheet.refuse("x_ring", x < needed - JAM_ALLOWANCE, jammed)
        loose = _("This shift leaves backlash: the ring gear needs {x}.", x=needed)
        sheet.warn(x > needed + JAM_ALLOWANCE, loose, field="x_ring")
    shifted = _("These teeth are coaxial only through the ring gear’s shift of {x}.", x=x)
    sheet.warn(z.ring != z.sun + 2 * z.planet, shifted, field="z_ring")
    return alpha_tw, x
