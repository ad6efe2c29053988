"""What the two editions of GOST 21354 have in common."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from app.calculators.gears.factors import contact_ratio_factor
from app.calculators.gears.forces import Forces
from app.calculators.gears.geometry import Gear, Mesh, Side
from app.calculators.gears.inputs import PINION, WHEEL
from app.calculators.gears.stage_inputs import StageInputs
from app.calculators.gears.steels import Steel, steels, strength
from app.calculators.typed_values import auto_demand
from app.catalog import TYPICAL, gear_steels, gears
from app.catalog.gears import GOST_1987
from app.engine import Condition, Expr, Message, Operand, Quantity, Sheet, _
from app.engine.functions import choose, cos, lg, maximum, minimum, sqrt
from app.engine.owners import owned
from app.engine.tables import band, tabulated
from app.engine.units import MPA, N_PER_MM, ONE, Unit

WIDTH_RATIO = _("Face width over the pinion's diameter")
CYCLES = _("Number of load cycles")
ALLOWED_CONTACT, ALLOWED_FOR_PAIR = _("Allowed contact stress"), _("Allowed contact stress of the pair")
BENDING_STRESS, ALLOWED_BENDING = _("Bending stress"), _("Allowed bending stress")
LARGER_GEARS = _(
    "The pair needs stronger flanks or larger gears: more teeth or a larger module, with a centre distance to suit."
)
LARGER_MODULE = _("The teeth need a stronger steel, or a larger module with teeth and a centre distance to suit.")
LEAST_HELIX = 6  # In degrees. A slighter one runs as spur teeth do.

# δ of the 1987 edition: for contact of soft flanks, of hard ones, and for bending.
_TOOTH_KINDS = {"spur": (0.06, 0.14, 0.16), "relieved": (0.04, 0.1, 0.11), "helical": (0.02, 0.04, 0.06)}
# Y_X falls in a straight line: it is 0.3 here, and would reach zero at 8400 mm.
_LARGEST_DIAMETER = 6000
_FASTEST = 25


class _Errors(NamedTuple):
    g0: Quantity
    w_max: Quantity
    listed_g0: Expr


class Rating:
    """One pair under check. Making it writes the rows that both editions start from.

    Any `helical` pair bears the penalties of a helix, and only an `inclined` one has its gains.
    """

    psi_bd: Quantity
    z_v: list[Quantity]
    cycles: list[Quantity]

    def __init__(self, sheet: Sheet, inputs: StageInputs, mesh: Mesh, forces: Forces) -> None:
        self.sheet, self.inputs, self.mesh, self.forces = sheet, inputs, mesh, forces
        self.edition = inputs.edition
        # The 1975 edition states δ ten times smaller and g0 ten times larger.
        self._scale = 10 if self.edition == "1975" else 1
        self.helical, self.inclined = mesh.beta > 0, mesh.beta >= LEAST_HELIX
        self.steels = steels(sheet, self.edition)
        self.soft = self.steels[0].soft | self.steels[1].soft
        self.psi_bd = width_ratio(sheet, mesh.b_w, mesh.pinion.d_w)
        self.z_v = [virtual_teeth(sheet, mesh, gear) for gear in mesh.gears]
        self.cycles = [
            gear.side.step(sheet, "N_K{}", CYCLES, ONE, 60 * n * inputs.life)
            for gear, n in zip(mesh.gears, forces.n, strict=True)
        ]
        dynamic = inputs.K_Hv.given is None or inputs.K_Fv.given is None
        self._errors = self._pitch_errors() if dynamic else None

    def each(self) -> Iterator[tuple[Gear, Steel]]:
        return zip(self.mesh.gears, self.steels, strict=True)

    def face_load_factor(self, stress: str) -> Expr:
        """K_Hβ or K_Fβ by the edition's table, as `stress` is H or F."""
        return gears.face_load_factor(self.edition, stress, self.inputs.layout, self.soft, self.psi_bd)

    def _pitch_errors(self) -> _Errors:
        grade, m_n = self.inputs.grade, self.mesh.m_n
        listed = gears.by_grade_and_module("g0", grade, m_n, self._scale)
        g0 = self.sheet.auto(self.inputs.g0, listed)
        return _Errors(g0, self.sheet.auto(self.inputs.w_max, gears.by_grade_and_module("w_max", grade, m_n)), listed)

    def dynamic_load(self, stress: str) -> Quantity:
        """w_Hv or w_Fv, as `stress` is H or F."""
        mesh, override = self.mesh, self.inputs.read(f"delta_{stress}")
        listed = tooth_kind_factor(stress, self.inclined, self.soft, self._scale, relieved=self.inputs.tip_relief)
        delta = self.sheet.auto(override, listed)
        g0, w_max, listed_g0 = self._errors or self._pitch_errors()
        if override.given is not None or g0.given:
            share = delta * g0 / (listed * listed_g0)
            mixed = _("δ·g₀ is far from the table's. The 1975 edition has δ ten times smaller and g₀ ten times larger.")
            self.sheet.warn((share < 0.2) | (share > 5), mixed, field=override.path)
        load = unit_dynamic_load(delta, g0, self.forces.v, mesh.a_w / mesh.u, w_max)
        return self.sheet.step(f"w_{stress}v", _("Dynamic load per unit width"), N_PER_MM, load)

    def contact_ratio_factor(self) -> Quantity:
        return auto_demand(self.sheet, self.inputs.Z_eps, contact_ratio_factor(self.mesh))

    def allowed_contact(self, life_factors: Sequence[Quantity]) -> list[Quantity]:
        sheet = self.sheet
        Z_R = sheet.auto(self.inputs.Z_R, lambda: roughness_factor(self.inputs.Ra))
        speed_factors = self._speed_factors()
        size_factors = [contact_size_factor(sheet, gear.side, gear.d) for gear in self.mesh.gears]
        return [
            steel.side.step(
                sheet, "sigma_HP{}", ALLOWED_CONTACT, MPA, steel.sigma_Hlimb * life / steel.S_H * Z_R * Z_v * Z_X
            )
            for steel, life, Z_v, Z_X in zip(self.steels, life_factors, speed_factors, size_factors, strict=True)
        ]

    def _speed_factors(self) -> tuple[Quantity, Quantity]:
        """One for the pair, unless one gear is soft and the other hard."""
        v, (pinion, wheel), override = self.forces.v, self.steels, self.inputs.Z_v
        unlike = Condition(pinion.soft.value != wheel.soft.value)
        if override.given is not None or not unlike.value.any():
            Z_v = self.sheet.auto(override, lambda: speed_factor(wheel, v))
            return Z_v, Z_v
        with self.sheet.when(unlike):
            own = self.sheet.step("Z_v1", override.field.label, ONE, speed_factor(pinion, v), of=PINION)
        return own, self.sheet.auto(override, speed_factor(wheel, v), of=WHEEL, symbol="Z_v2")

    def root_factors(self) -> tuple[Quantity, Quantity, list[Quantity]]:
        """For the stress gradient, for the fillet's roughness, and for each gear's size."""
        sheet, old = self.sheet, self.edition == "1975"
        Y_S = sheet.auto(self.inputs.Y_S, gradient_factor(self.mesh.m_n), symbol="Y_S" if old else "Y_delta")
        polish = tabulated(1.2 if all(steel.kind == "improved" for steel in self.steels) else 1.05, GOST_1987)
        Y_R = sheet.auto(self.inputs.Y_R, lambda: polish if self.inputs.polished else 1)
        return Y_S, Y_R, [bending_size_factor(sheet, gear.side, gear.d, self.edition) for gear in self.mesh.gears]

    def peak_load(
        self, sigma_H: Quantity, bending_stresses: Sequence[Expr], bending_factors: Sequence[Quantity]
    ) -> None:
        """`bending_stresses` are those at the peak; `bending_factors` multiply each gear's static limit."""
        self.sheet.table(_("Strength at peak load"))
        check_peak_contact(self.sheet, sigma_H, self.steels, self.edition)
        check_peak_bending(self.sheet, self.steels, bending_stresses, bending_factors)


def following(contact: Quantity, bending: Expr) -> Expr:
    """A load factor for bending is no smaller than the one for contact, if that is given."""
    return maximum(bending, contact) if contact.given else bending


def load_factor_of(sheet: Sheet, stress: str, name: str, found: Expr) -> Expr:
    """K_H`name` or K_F`name`, as `stress` is H or F."""
    return found if stress == "H" else following(sheet.quantities[f"K_H{name}"], found)


def tooth_kind_factor(stress: str, helical: Condition, soft: Condition, scale: int, *, relieved: bool = False) -> Expr:
    """δ_H or δ_F, as `stress` is H or F. The 1975 edition has a `scale` of 10."""

    def listed(teeth: str) -> Expr:
        of_soft, of_hard, bending = _TOOTH_KINDS["relieved" if teeth == "spur" and relieved else teeth]
        value = bending if stress == "F" else np.where(soft.value, of_soft, of_hard)
        return tabulated(value / scale, GOST_1987 if scale == 1 else TYPICAL)

    return gears.by_teeth(helical, listed)


def unit_dynamic_load(delta: Expr, g0: Expr, v: Expr, length: Expr, w_max: Expr) -> Expr:
    """`length` is a_w/u for a cylindrical pair."""
    return minimum(delta * g0 * v * sqrt(length), w_max)


def roughness_factor(Ra: Expr) -> Expr:
    return band(Ra, (1.25, 2.5, 10), (1, 0.95, 0.9), GOST_1987)


def speed_factor(steel: Steel, v: Expr) -> Expr:
    return maximum(gears.either(steel.soft, lambda: 0.85 * v**0.1, lambda: 0.925 * v**0.05), 1)


def contact_size_factor(sheet: Sheet, side: Side, d: Quantity) -> Quantity:
    beyond = _(
        "The size factors end at a diameter of {limit} mm, so their end values are used.", limit=_LARGEST_DIAMETER
    )
    sheet.warn(d > _LARGEST_DIAMETER, beyond)
    factor = choose((d <= 700, 1), otherwise=sqrt(1.07 - 0.0001 * _held(d)))
    return sheet.auto(side.read(sheet, "Z_X"), factor)


def gradient_factor(m_n: Expr) -> Expr:
    return 1.082 - 0.172 * lg(m_n)


def bending_size_factor(sheet: Sheet, side: Side, d: Quantity, edition: str) -> Quantity:
    factor = 1.05 - 0.000125 * _held(d)
    return sheet.auto(side.read(sheet, "Y_X"), choose((d <= 400, 1), otherwise=factor) if edition == "1975" else factor)


def peak_contact_limits(sheet: Sheet, steels: Sequence[Steel], edition: str) -> list[Quantity]:
    yields = {
        steel: strength(sheet, steel.side.read(sheet, "sigma_y"), gear_steels.yield_strength(steel.HB))
        for steel in steels
        if steel.treatment.uniform and steel.side.read(sheet, "sigma_HP_max").given is None
    }

    def limit(steel: Steel) -> Expr:
        if steel in yields:
            return 2.8 * yields[steel]
        if steel.kind == "nitrided":
            return 3 * steel.vickers()
        return (40 if edition == "1975" else 44) * steel.hardness

    return [sheet.auto(steel.side.read(sheet, "sigma_HP_max"), limit(steel)) for steel in steels]


def check_peak_contact(sheet: Sheet, sigma_H: Quantity, steels: Sequence[Steel], edition: str) -> None:
    stress = peak_contact_stress(sheet, sigma_H, sheet.inputs.read("overload"))
    compare_peak_contact(sheet, stress, peak_contact_limits(sheet, steels, edition))


def peak_contact_stress(sheet: Sheet, sigma_H: Quantity, peak: Expr, mesh: Side | None = None) -> Quantity:
    return mesh_step(sheet, mesh, "sigma_H_max", _("Peak contact stress"), MPA, sigma_H * sqrt(peak))


def compare_peak_contact(sheet: Sheet, stress: Quantity, limits: Sequence[Quantity], mesh: Side | None = None) -> None:
    allowed = mesh_step(
        sheet, mesh, "sigma_HP_max", _("Allowed peak contact stress of the pair"), MPA, minimum(*limits)
    )
    harder = _("The peak torque must be limited, or the gears made larger or of a stronger steel.")
    end, of = (mesh.suffix, mesh.of) if mesh else ("", None)
    sheet.check(f"peak_contact{end}", owned(_("Peak contact"), of), stress <= allowed, harder)


def mesh_step(sheet: Sheet, mesh: Side | None, name: str, label: Message, unit: Unit, value: Expr) -> Quantity:
    """A value of the only mesh, or of the named one."""
    return mesh.step(sheet, name + "{}", label, unit, value) if mesh else sheet.step(name, label, unit, value)


def check_peak_bending(
    sheet: Sheet, steels: Sequence[Steel], bending_stresses: Sequence[Expr], bending_factors: Sequence[Expr]
) -> None:
    stresses = [
        steel.side.step(sheet, "sigma_F{}_max", _("Peak bending stress"), MPA, stress)
        for steel, stress in zip(steels, bending_stresses, strict=True)
    ]
    static = [sheet.auto(steel.side.read(sheet, "sigma_FSt"), _static_limit(steel)) for steel in steels]
    blank = gear_steels.BLANKS[sheet.inputs.read("blank")]
    S_FSt = sheet.auto(sheet.inputs.read("S_FSt"), tabulated(1.75 * blank.S_FSt, GOST_1987))
    for steel, stress, limit, factor in zip(steels, stresses, static, bending_factors, strict=True):
        side = steel.side
        allowed = side.step(sheet, "sigma_FP{}_max", _("Allowed peak bending stress"), MPA, limit / S_FSt * factor)
        label = owned(_("Peak bending"), side.of)
        advice = _("The peak torque must be limited, or the module made larger.")
        sheet.check(f"peak_bending{side.key}", label, stress <= allowed, advice)


def width_ratio(sheet: Sheet, width: Expr, diameter: Expr) -> Quantity:
    return sheet.step("psi_bd", WIDTH_RATIO, ONE, width / diameter)


def virtual_teeth(sheet: Sheet, mesh: Mesh, gear: Gear) -> Quantity:
    return gear.side.step(sheet, "z_v{}", _("Virtual number of teeth"), ONE, gear.z / cos(mesh.beta) ** 3)


def check_contact(sheet: Sheet, sigma_H: Quantity, allowed: Expr) -> None:
    sheet.check("contact", _("Contact endurance"), sigma_H <= allowed, LARGER_GEARS)


def check_bending(sheet: Sheet, steel: Steel, stress: Quantity, allowed: Operand) -> None:
    sheet.check(f"bending{steel.side.key}", bending_label(steel.side), stress <= allowed, LARGER_MODULE)


def bending_label(side: Side) -> Message:
    return owned(_("Tooth bending"), side.of)


def warn_of_practice(sheet: Sheet, beta: Quantity, helical: Condition, v: Quantity) -> None:
    grade: Quantity = sheet.inputs.read("grade")
    fastest = gears.by_teeth(helical & (beta >= LEAST_HELIX), lambda teeth: gears.by_grade(f"v_max_{teeth}", grade))
    too_fast = _(
        "{v} m/s is too fast for grade {grade}, which suits up to {limit} m/s.", v=v, grade=grade, limit=fastest
    )
    sheet.warn(v > fastest, too_fast, field="grade")
    slight = _("A helix angle of {beta}° is too small to count, so the teeth get none of a helix’s gains.", beta=beta)
    sheet.warn(helical & (beta < LEAST_HELIX), slight)


def warn_of_speed(sheet: Sheet, beta: Quantity, v: Quantity) -> None:
    warn_of_practice(sheet, beta, beta > 0, v)
    sheet.warn(v > _FASTEST, _("The standard covers speeds up to {limit} m/s.", limit=_FASTEST), field="n1")


def warn_of_resonance(sheet: Sheet, beta: Quantity, v: Quantity, z1: Expr) -> None:
    resonant = v * z1 > choose((beta >= LEAST_HELIX, 1400), otherwise=1000)
    sheet.warn(resonant, _("The mesh may be near resonance, where these dynamic factors do not hold."), field="n1")


def warn_of_given_gains(sheet: Sheet, pair: Sequence[Steel]) -> None:
    """Factors typed beyond what the method can ever give, each of which would let a weak pair pass."""
    given = {name: step.quantity for name, step in sheet.steps.items() if step.quantity.given}
    beyond = _("This is beyond what the method can give, so the teeth look stronger than they are.")
    if "K_Halpha" in given:
        sheet.warn(given["K_Halpha"] < 1, beyond, field="K_Halpha")
    if "K_Falpha" in given:
        sheet.warn(given["K_Falpha"] * sheet.quantities["eps_alpha"] < 1, beyond, field="K_Falpha")
    for steel in pair:
        if (life := given.get(f"K_HL{steel.side.key}")) is not None:
            sheet.warn(life > steel.most_life_factor, beyond, field=life.name)


def _held(d: Quantity) -> Expr:
    return choose((d <= _LARGEST_DIAMETER, d), otherwise=_LARGEST_DIAMETER, explain=False)


def _static_limit(steel: Steel) -> Expr:
    limits = steel.treatment.sigma_FSt
    return 6.5 * steel.tempered_HB if limits is None else tabulated(limits[steel.nickel], GOST_1987)
