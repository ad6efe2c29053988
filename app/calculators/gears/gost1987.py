"""Contact and bending endurance by GOST 21354-87."""

from functools import cached_property

from app.calculators.gears import factors, steels
from app.calculators.gears.factors import STIFFNESS
from app.calculators.gears.geometry import Gear
from app.calculators.gears.rating import (
    ALLOWED_BENDING,
    ALLOWED_FOR_PAIR,
    BENDING_STRESS,
    Rating,
    check_bending,
    check_contact,
)
from app.calculators.gears.steels import Steel
from app.catalog import gear_steels, gears
from app.catalog.gears import GOST_1987
from app.engine import Expr, Quantity, _
from app.engine.functions import choose, clamp, cos, maximum, minimum, nroot, sqrt
from app.engine.tables import tabulated
from app.engine.units import MPA, ONE, UM

# μ_H, then μ_F for fatigue exponents of 6 and of 9.
_SPECTRA = {
    "0": (1, 1, 1),
    "I": (0.5, 0.3, 0.2),
    "II": (0.25, 0.143, 0.1),
    "III": (0.18, 0.065, 0.036),
    "IV": (0.125, 0.038, 0.016),
    "V": (0.063, 0.013, 0.004),
}


def rate(rating: Rating) -> None:
    sheet, inputs, mesh = rating.sheet, rating.inputs, rating.mesh
    sheet.warn(mesh.m_n < 1, _("The standard covers modules of 1 mm and more."), field="m_n")
    K_A = sheet.auto(inputs.K_A, lambda: factors.application_factor(inputs.driver, inputs.driven, GOST_1987))
    loads = _LoadFactors(rating, K_A)
    sigma_H = _contact(rating, loads)
    sheet.table(_("Bending endurance of the teeth"))
    stresses, sizes = _bending(rating, loads)
    mild = _("The peak torque is below what the application factor of {factor} already allows for.", factor=K_A)
    sheet.warn(inputs.overload < K_A, mild, field="overload")
    rating.peak_load(sigma_H, [stress * inputs.overload / loads.K_A for stress in stresses], sizes)


class _LoadFactors:
    """How the load spreads along the face and between the teeth, from the mesh's stiffness and errors."""

    def __init__(self, rating: Rating, K_A: Quantity) -> None:
        self.rating, self.sheet, self.inputs, self.mesh = rating, rating.sheet, rating.inputs, rating.mesh
        self.K_A = K_A
        self.load = rating.forces.F_t * K_A
        self.Z_eps = rating.contact_ratio_factor()
        self.K_Hv = self.dynamic("H")

    def dynamic(self, stress: str) -> Quantity:
        return self.sheet.auto(
            self.inputs.read(f"K_{stress}v"), lambda: 1 + self.rating.dynamic_load(stress) * self.mesh.b_w / self.load
        )

    def face_for_contact(self) -> Expr:
        initial, v = self._initial_face_factor, self.rating.forces.v
        HV = minimum(*(steel.vickers() for steel in self.rating.steels))
        softer = self.sheet.step("HV", _("Vickers hardness of the softer gear"), ONE, HV)
        wear = 1 - 20 / ((0.01 * softer + 2) ** 2 * (v + 4) ** 0.25)
        K_Hw = self.sheet.step("K_Hw", _("Running-in factor"), ONE, maximum(wear, 0))
        return self._with_shaft_bending("H", 1 + (initial - 1) * K_Hw)

    def face_for_bending(self) -> Expr:
        mesh, initial = self.mesh, self._initial_face_factor
        slender = choose(
            (self.rating.helical, mesh.b_w / (2 * mesh.m_n)), otherwise=mesh.b_w * mesh.eps_alpha / (2 * mesh.m_n)
        )
        r = self.sheet.step("r", _("Face width over tooth depth"), ONE, slender)
        N_F = self.sheet.step("N_F", _("Exponent of the face load factor"), ONE, r**2 / (r**2 + r + 1))
        return self._with_shaft_bending("F", initial**N_F)

    def transverse(self, stress: str, K_v: Quantity, K_beta: Quantity) -> Expr:
        sheet, mesh, eps_gamma = self.sheet, self.mesh, self.mesh.eps_gamma
        c_gamma, (f_pb1, f_pb2) = self._mesh_stiffness, self._pitch_deviations
        with sheet.when(self.rating.helical):
            combined = sqrt(f_pb1**2 + f_pb2**2)
            if stress == "H":
                error = choose((self.rating.soft, 0.2), otherwise=0.3, explain=False) * combined - self._running_in()
                most = eps_gamma / (mesh.eps_alpha * self.Z_eps**2)
            else:
                error, most = 0.4 * combined, eps_gamma
            f = sheet.step(f"f_{stress}", _("Effective pitch error"), UM, error)
            relative = 0.4 * c_gamma * mesh.b_w * f / (self.load * K_v * K_beta)
            t = sheet.step(f"t_{stress}", _("Pitch error relative to the teeth's deflection"), ONE, relative)
        factor = factors.transverse_factor(eps_gamma, t)
        return choose((self.rating.helical, clamp(factor, 1, most)), otherwise=1)

    @cached_property
    def _stiffness(self) -> Quantity:
        (z1, z2), (x1, x2) = self.rating.z_v, self.mesh.pair.x
        unshifted = 0.05139 + 0.1425 / z1 + 0.186 / z2
        shifts = 0.00455 * x2 + 0.3762 * x2 / z2 - 0.01 * x1 - 0.1027 * x1 / z1 + 0.00734 * x1**2 - 0.00054 * x2**2
        compliance = choose(((x1 == 0) & (x2 == 0), unshifted), otherwise=unshifted + shifts, explain=False)
        self.sheet.refuse("x2", compliance <= 0, _("The stiffness formula does not cover so large a negative shift."))
        return self.sheet.step("c_single", _("Stiffness of one pair of teeth"), STIFFNESS, 1 / compliance, symbol="c′")

    @cached_property
    def _initial_face_factor(self) -> Quantity:
        sheet, inputs, mesh, psi_bd = self.sheet, self.inputs, self.mesh, self.rating.psi_bd
        sheet.warn(psi_bd > 1.3, _("The formula for the face load factor holds up to a width of 1.3 diameters."))

        def misalignment() -> Expr:
            slope, base = (gears.by_grade(f"F_beta_{term}", inputs.grade) for term in ("slope", "base"))
            F_beta = sheet.step("F_beta", _("Tolerance of the tooth's direction"), UM, slope * sqrt(mesh.b_w) + base)
            return choose((self.rating.soft, 0.3), otherwise=0.5, explain=False) * F_beta

        c_single, f_kY = self._stiffness, sheet.auto(inputs.f_kY, misalignment)
        K_k = sheet.auto(inputs.K_k, tabulated(0.14, GOST_1987))
        skew = 0.4 * mesh.b_w * f_kY * c_single * cos(mesh.alpha_t) / (self.load * self.K_Hv * self.Z_eps**2)
        initial = maximum(1 + skew + K_k * (mesh.b_w / mesh.pinion.d) ** 2, 1)
        return sheet.step("K_Hbeta0", _("Face load factor before running-in"), ONE, initial, symbol="K_Hβ0")

    def _with_shaft_bending(self, stress: str, factor: Expr) -> Expr:
        """An automatic misalignment knows nothing of the shafts, so the standard's chart by layout is the floor."""
        if self.inputs.f_kY.given is not None or self.inputs.layout == "central":
            return factor
        return maximum(
            factor, gears.face_load_factor("1987", stress, self.inputs.layout, self.rating.soft, self.rating.psi_bd)
        )

    @cached_property
    def _pitch_deviations(self) -> list[Quantity]:
        mesh = self.mesh

        def deviation(gear: Gear) -> Quantity:
            slope, base = (gears.by_grade(f"f_pt_{term}", self.inputs.grade) for term in ("slope", "base"))
            tolerance = (slope * (mesh.m_n + 0.25 * sqrt(gear.d)) + base) * cos(mesh.alpha_t)
            return self.sheet.auto(gear.side.read(self.sheet, "f_pb"), tolerance)

        with self.sheet.when(self.rating.helical):
            return [deviation(gear) for gear in mesh.gears]

    @cached_property
    def _mesh_stiffness(self) -> Quantity:
        mean = self._stiffness * (0.75 * self.mesh.eps_alpha + 0.25)
        with self.sheet.when(self.rating.helical):
            return self.sheet.step("c_gamma", _("Mean mesh stiffness"), STIFFNESS, mean)

    def _running_in(self) -> Quantity:
        pinion, wheel = (
            160 * f_pb / steel.sigma_Hlimb if steel.treatment.uniform else minimum(0.075 * f_pb, 3)
            for steel, f_pb in zip(self.rating.steels, self._pitch_deviations, strict=True)
        )
        return self.sheet.step("y_alpha", _("Pitch error removed by running-in"), UM, (pinion + wheel) / 2)


def _contact(rating: Rating, loads: _LoadFactors) -> Quantity:
    sheet, inputs, mesh = rating.sheet, rating.inputs, rating.mesh
    K_Hbeta = sheet.auto(inputs.K_Hbeta, loads.face_for_contact)
    K_Halpha = sheet.auto(inputs.K_Halpha, lambda: loads.transverse("H", loads.K_Hv, K_Hbeta))
    K_H = sheet.step("K_H", _("Overall load factor"), ONE, loads.K_A * loads.K_Hv * K_Hbeta * K_Halpha)
    Z_E = sheet.auto(inputs.Z_E, tabulated(190, GOST_1987))
    Z_H = sheet.auto(inputs.Z_H, factors.zone_factor(mesh))
    pressure = rating.forces.F_t * K_H * (mesh.u + 1) / (mesh.b_w * mesh.pinion.d * mesh.u)
    sigma_H = sheet.step("sigma_H", _("Contact stress"), MPA, Z_E * Z_H * loads.Z_eps * sqrt(pressure))

    mu_H = sheet.auto(inputs.mu_H, lambda: tabulated(_SPECTRA[inputs.spectrum][0], GOST_1987))

    def life_factor(steel: Steel) -> Quantity:
        def found() -> Expr:
            cycles, N_H0 = mu_H * rating.cycles[steel.side.number - 1], steels.base_cycles(sheet, steel)
            long_life = maximum(nroot(N_H0 / cycles, 20), 0.75)
            return choose((cycles <= N_H0, steels.short_life_factor(steel, N_H0, cycles)), otherwise=long_life)

        return sheet.auto(steel.side.read(sheet, "K_HL"), found, symbol=f"Z_N{steel.side.number}")

    limits = rating.allowed_contact([life_factor(steel) for steel in rating.steels])
    lower = minimum(*limits)
    for_pair = choose((rating.helical, clamp(0.45 * (limits[0] + limits[1]), lower, 1.25 * lower)), otherwise=lower)
    check_contact(sheet, sigma_H, sheet.step("sigma_HP", ALLOWED_FOR_PAIR, MPA, for_pair))
    return sigma_H


def _bending(rating: Rating, loads: _LoadFactors) -> tuple[list[Quantity], list[Quantity]]:
    sheet, inputs, mesh = rating.sheet, rating.inputs, rating.mesh
    K_Fv = loads.dynamic("F")
    K_Fbeta = sheet.auto(inputs.K_Fbeta, loads.face_for_bending)
    K_Falpha = sheet.auto(inputs.K_Falpha, lambda: loads.transverse("F", K_Fv, K_Fbeta))
    K_F = sheet.step("K_F", _("Overall load factor"), ONE, loads.K_A * K_Fv * K_Fbeta * K_Falpha)
    Y_beta = sheet.auto(inputs.Y_beta, maximum(1 - mesh.eps_beta * mesh.beta / 120, 0.7))
    overlap = choose(
        (mesh.eps_beta >= 1, 1 / mesh.eps_alpha), (rating.helical, 0.2 + 0.8 / mesh.eps_alpha), otherwise=1
    )
    Y_eps = sheet.auto(inputs.Y_eps, overlap)

    def stress(gear: Gear) -> Quantity:
        def form() -> Expr:
            z_v = rating.z_v[gear.side.number - 1]
            return 3.47 + 13.2 / z_v - 29.7 * gear.x / z_v + 0.092 * gear.x**2

        Y_FS = sheet.auto(gear.side.read(sheet, "Y_F"), form, symbol=f"Y_FS{gear.side.number}")
        nominal = rating.forces.F_t / (mesh.b_w * mesh.m_n)
        return gear.side.step(sheet, "sigma_F{}", BENDING_STRESS, MPA, nominal * K_F * Y_FS * Y_beta * Y_eps)

    stresses = [stress(gear) for gear in mesh.gears]
    Y_delta, Y_R, sizes = rating.root_factors()
    Y_Z = sheet.auto(inputs.Y_Z, lambda: tabulated(gear_steels.BLANKS[inputs.blank].Y_Z, GOST_1987))
    for steel, sigma_F, Y_X in zip(rating.steels, stresses, sizes, strict=True):
        limit, Y_N = steels.bending_limit(sheet, steel, mesh.m_n, "1987"), _bending_life_factor(rating, steel)
        Y_A, S_F = steels.reversing_factor(sheet, steel, "1987"), steels.bending_safety(sheet, steel, "1987")
        allowed = limit * Y_Z * Y_A * Y_N / S_F * Y_delta * Y_R * Y_X
        check_bending(sheet, steel, sigma_F, steel.side.step(sheet, "sigma_FP{}", ALLOWED_BENDING, MPA, allowed))
    return stresses, sizes


def _bending_life_factor(rating: Rating, steel: Steel) -> Quantity:
    sheet, side = rating.sheet, steel.side

    def found() -> Expr:
        exponent, most, place = (6, 4, 1) if steel.treatment.uniform else (9, 2.5, 2)
        mu_F = sheet.auto(side.read(sheet, "mu_F"), tabulated(_SPECTRA[rating.inputs.spectrum][place], GOST_1987))
        return clamp(nroot(4e6 / (mu_F * rating.cycles[side.number - 1]), exponent), 1, most)

    return sheet.auto(side.read(sheet, "K_FL"), found, symbol=f"Y_N{side.number}")
