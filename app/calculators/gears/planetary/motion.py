"""Speeds, torques and efficiency, which follow from the teeth alone."""

from typing import NamedTuple

from app.calculators.gears.kinds import duty
from app.calculators.gears.planetary.inputs import CARRIER, GEARS, PLANET, RING, SUN, PlanetaryInputs
from app.calculators.gears.planetary.teeth import LARGEST_RATIO_ERROR, Teeth, ratio
from app.calculators.gears.rating import CYCLES
from app.calculators.typed_values import auto_demand
from app.catalog import TYPICAL, gear_kinds
from app.engine import Operand, Quantity, Sheet, _
from app.engine.units import NM, ONE, RPM

_USUAL_P = (2, 8)


class Motion(NamedTuple):
    """Tuples hold the values of the sun, a planet and the ring. Speeds are relative to the carrier."""

    T_sun: Quantity
    T_ring: Quantity
    K_c: Quantity
    speeds: tuple[Quantity, ...]
    cycles: tuple[Quantity, ...]


def motion(sheet: Sheet, inputs: PlanetaryInputs, z: Teeth) -> Motion:
    fixed, n1, planets = inputs.fixed, inputs.n1, inputs.planets
    p = sheet.step("p", _("Parameter of the planetary train"), ONE, z.ring / z.sun)
    low, high = _USUAL_P
    unusual = _("The ring gear usually has {low} to {high} times the sun’s teeth.", low=low, high=high)
    sheet.warn((p < low) | (p > high), unusual, field="u")
    u = duty.actual_ratio(sheet, inputs, ratio(fixed, p), LARGEST_RATIO_ERROR)
    n2 = duty.driven_speed(sheet, inputs, u)

    absolute: dict[str, tuple[Operand, ...]] = {"ring": (n1, 0, n2), "carrier": (n1, -n2, 0), "sun": (0, n1, n2)}
    n_sun, n_ring, n_carrier = (
        side.step(sheet, "n{}", _("Rotational speed of the member"), RPM, n)
        for side, n in zip((SUN, RING, CARRIER), absolute[fixed], strict=True)
    )
    relative = _("Speed relative to the carrier")
    of_sun = SUN.step(sheet, "n{}_rel", relative, RPM, abs(n_sun - n_carrier), symbol="n′{}")
    of_planet = PLANET.step(sheet, "n{}_rel", relative, RPM, of_sun * z.sun / z.planet, symbol="n′{}")
    of_ring = RING.step(sheet, "n{}_rel", relative, RPM, abs(n_ring - n_carrier), symbol="n′{}")
    speeds = of_sun, of_planet, of_ring
    # A central gear's tooth meets every planet in a turn. Each flank of a planet's tooth is loaded once.
    cycles = tuple(
        side.step(sheet, "N_K{}", CYCLES, ONE, (60 if side is PLANET else 60 * planets) * n * inputs.life)
        for side, n in zip(GEARS, speeds, strict=True)
    )

    loss = 2.3 * inputs.f * (1 / z.sun + 2 / z.planet - 1 / z.ring)
    psi = sheet.step("psi", _("Loss factor with the carrier held"), ONE, loss, source=TYPICAL)
    lost = {"ring": psi * p / (1 + p), "carrier": psi, "sun": psi / (1 + p)}[fixed]
    eta_mesh = sheet.step("eta_mesh", _("Efficiency of the mesh"), ONE, 1 - lost, symbol=_("eta_m"))
    eta = sheet.auto(inputs.eta, inputs.eta_0 * eta_mesh)
    T1 = duty.torques(sheet, inputs, u * eta)[0]
    lossless = _("Torque on the member, without losses")
    T_sun = SUN.step(sheet, "T{}", lossless, NM, T1 / p if fixed == "sun" else T1)
    T_ring = RING.step(sheet, "T{}", lossless, NM, p * T_sun)
    CARRIER.step(sheet, "T{}", lossless, NM, (1 + p) * T_sun)

    floating = inputs.floating == "yes"
    K_c = auto_demand(sheet, inputs.K_c, gear_kinds.load_sharing(planets, floating))
    rigid = _("With no floating member the load sharing presumes exact making. Coarse gears reach 1.5 to 2.")
    sheet.warn(not floating and not K_c.given, rigid, field="floating")
    return Motion(T_sun, T_ring, K_c, speeds, cycles)
