"""Static and fatigue safety of one section of a shaft, by Serensen's method."""

from functools import cache

from app.calculators.shafts.section_inputs import SectionInputs
from app.catalog import keys, shafts
from app.engine import Calculator, Expr, Message, Quantity, Sheet, _
from app.engine.functions import PI, choose, const, maximum, sqrt
from app.engine.units import MM2, MM3, MPA, ONE

STRESSES = ("sigma", "tau")


def calculate(sheet: Sheet, section: SectionInputs) -> None:
    unloaded = (section.M == 0) & (section.T == 0) & (section.F_a == 0)
    sheet.refuse("M", unloaded, _("The section carries no load. Give a bending moment, a torque or an axial force."))
    _stresses(sheet, section)
    _static_strength(sheet, section)
    _endurance_factors(sheet, section)
    _fatigue_strength(sheet, section)


def _stresses(sheet: Sheet, section: SectionInputs) -> None:
    sheet.table(_("Stresses in the section"))
    d = section.d
    area, bending, torsion = PI * d**2 / 4, PI * d**3 / 32, PI * d**3 / 16
    if section.notch == "keyway":
        b = sheet.auto(section.key_b, keys.for_shaft(d, "width_b"))
        h = sheet.auto(section.key_h, keys.for_shaft(d, "height_h"))
        sheet.refuse("key_b", b >= d, _("The key must be narrower than the shaft."))
        sheet.refuse("key_h", h >= d, _("The key must be lower than the shaft's diameter."))
        q = sheet.step("q", _("Section modulus lost to the keyway"), MM3, b * h * (2 * d - h) ** 2 / (16 * d))
        area, bending, torsion = area - b * h / 2, bending - q, torsion - q
    if section.notch == "fillet":
        section.read("r")  # The picture shows it, even where both factors of concentration are given.
        sheet.refuse("D", d >= section.D, _("The shoulder must be larger than the shaft ({d} mm).", d=d))
    A = sheet.step("A", _("Area of the section"), MM2, area)
    W = sheet.step("W", _("Section modulus in bending"), MM3, bending)
    W_k = sheet.step("W_k", _("Section modulus in torsion"), MM3, torsion, symbol=_("W_k"))
    sheet.step("sigma_a", _("Amplitude of the normal stress"), MPA, 1000 * section.M / W)
    sheet.step("sigma_m", _("Mean normal stress"), MPA, abs(section.F_a) / A)
    pulsating = section.torque_cycle == "pulsating"
    amplitude = 1000 * section.T / (2 * W_k if pulsating else W_k)
    tau_a = sheet.step("tau_a", _("Amplitude of the shear stress"), MPA, amplitude)
    sheet.step("tau_m", _("Mean shear stress"), MPA, tau_a if pulsating else 0)


def _static_strength(sheet: Sheet, section: SectionInputs) -> None:
    sheet.table(_("Static strength of the section"))
    known, overload = sheet.quantities, section.overload
    sigma_y = sheet.auto(section.sigma_y, lambda: _steel(section).strength("yield_mpa"))
    tau_y = sheet.auto(section.tau_y, lambda: _steel(section).strength("shear_yield_mpa"))
    normal, shear = overload * (known["sigma_a"] + known["sigma_m"]), overload * 1000 * section.T / known["W_k"]
    sigma_peak = sheet.step("sigma_peak", _("Peak normal stress"), MPA, normal, symbol="sigma_max")
    tau_peak = sheet.step("tau_peak", _("Peak shear stress"), MPA, shear, symbol="tau_max")
    with sheet.when(sigma_peak > 0):
        label = _("Safety against yield by normal stress")
        n_sigma = sheet.step("n_yield_sigma", label, ONE, sigma_y / sigma_peak, symbol=_("n_y_sigma"))
    with sheet.when(tau_peak > 0):
        label = _("Safety against yield by shear stress")
        n_tau = sheet.step("n_yield_tau", label, ONE, tau_y / tau_peak, symbol=_("n_y_tau"))
    combined = _combined(n_sigma, sigma_peak, n_tau, tau_peak)
    n_yield = sheet.step("n_yield", _("Safety against yield"), ONE, combined, symbol=_("n_y"))
    advice = _("Thicken the shaft or take a stronger steel.")
    sheet.check("yield", _("Static strength"), n_yield >= section.n_yield_min, advice)


def _endurance_factors(sheet: Sheet, section: SectionInputs) -> None:
    sheet.table(_("Factors that lower the endurance limit"))
    d = section.d

    @cache
    def sigma_u() -> Quantity:
        """On the sheet only if a table needs it: beside the user's own strengths, the catalogue's would mislead."""
        ultimate = sheet.auto(section.sigma_u, lambda: _steel(section).strength("ultimate_mpa"))
        sheet.warn(
            sheet.quantities["sigma_y"] > ultimate,
            _("The yield strength is above the ultimate strength, by which the factors are found. Give both."),
            field="sigma_u",
        )
        return ultimate

    def sensitivity(stress: str) -> Expr:
        if stress == "tau" and section.sigma_u.given is None:
            return _steel(section).strength("psi_tau")
        return shafts.mean_stress_factor(stress, sigma_u())

    def concentration(stress: str) -> Expr:
        if section.notch in ("none", "press-fit"):
            return const(1)
        if section.notch == "fillet":
            return shafts.fillet_factor(stress, (section.D - d) / (2 * section.r), section.r / d, sigma_u())
        form = {"keyway": "cutter", "spline": "spline"}.get(section.notch)
        feature = f"{section.notch}_{section.read(form)}".replace("-", "_") if form else section.notch
        return shafts.notch_factor(stress, feature, sigma_u())

    if section.sigma_u.given is not None:
        sigma_u()
    sheet.auto(section.psi_sigma, lambda: sensitivity("sigma"))
    sheet.auto(section.psi_tau, lambda: sensitivity("tau"))
    K_sigma = sheet.auto(section.K_sigma, lambda: concentration("sigma"))
    K_tau = sheet.auto(section.K_tau, lambda: concentration("tau"))
    eps_sigma = sheet.auto(section.eps_sigma, lambda: shafts.size_factor("sigma", d, _steel(section).alloy))
    eps_tau = sheet.auto(section.eps_tau, lambda: shafts.size_factor("tau", d, alloy=False))
    roughness = sheet.auto(section.beta_surface, lambda: shafts.roughness_factor(section.finish, sigma_u()))
    hardening = sheet.auto(
        section.beta_hardening,
        lambda: 1 if section.treatment == "none" else shafts.hardening_factor(section.treatment, sigma_u(), K_sigma),
    )

    def whole(ratio: Expr) -> Expr:
        return (ratio + 1 / roughness - 1) / hardening

    def lowering(stress: str, label: Message, ratio: Expr) -> None:
        factor = whole(ratio)
        if _has_pressed_part(section):
            fit = sheet.auto(
                section.read(f"K_{stress}_fit"), lambda: whole(shafts.press_fit_ratio(stress, d, sigma_u()))
            )
            factor = maximum(factor, fit)
        sheet.step(f"K_{stress}_D", label, ONE, factor)

    lowering("sigma", _("Whole lowering factor in bending"), K_sigma / eps_sigma)
    lowering("tau", _("Whole lowering factor in torsion"), K_tau / eps_tau)


def _fatigue_strength(sheet: Sheet, section: SectionInputs) -> None:
    sheet.table(_("Fatigue strength of the section, by Serensen's method"))
    known = sheet.quantities
    sigma_e = sheet.auto(section.sigma_e, lambda: _steel(section).strength("bending_endurance_mpa"))
    tau_e = sheet.auto(section.tau_e, lambda: _steel(section).strength("torsion_endurance_mpa"))
    normal, shear = (
        known[f"K_{stress}_D"] * known[f"{stress}_a"] + known[f"psi_{stress}"] * known[f"{stress}_m"]
        for stress in STRESSES
    )
    with sheet.when(normal > 0):
        n_sigma = sheet.step("n_sigma", _("Safety against fatigue by normal stress"), ONE, sigma_e / normal)
    with sheet.when(shear > 0):
        n_tau = sheet.step("n_tau", _("Safety against fatigue by shear stress"), ONE, tau_e / shear)
    with sheet.when((normal > 0) | (shear > 0)):
        combined = _combined(n_sigma, normal, n_tau, shear)
        n_fatigue = sheet.step("n_fatigue", _("Safety against fatigue"), ONE, combined, symbol="n")
        advice = _("Thicken the shaft, soften the stress raiser, or harden the surface.")
        sheet.check("fatigue", _("Fatigue strength"), n_fatigue >= section.n_fatigue_min, advice)
    if "steel" in section.used:
        blank = _steel(section).largest_blank
        message = _("This steel reaches the listed strength only in blanks up to {blank} mm.", blank=blank)
        sheet.warn((section.D if section.notch == "fillet" else section.d) > blank, message, field="steel")


def _combined(n_sigma: Expr, normal: Expr, n_tau: Expr, shear: Expr) -> Expr:
    """Under one kind of stress alone, its partial factor is the whole."""
    both = n_sigma * n_tau / sqrt(n_sigma**2 + n_tau**2)
    return choose((shear == 0, n_sigma), (normal == 0, n_tau), otherwise=both, explain=False)


def _steel(section: SectionInputs) -> shafts.Steel:
    return shafts.STEELS[section.steel]


def _has_pressed_part(section: SectionInputs) -> bool:
    typed = section.K_sigma_fit.given is not None or section.K_tau_fit.given is not None
    return typed or section.notch == "press-fit" or section.pressed


CALCULATOR = Calculator(
    slug="shaft-section",
    title=_("Shaft section"),
    summary=_("Safety against yield and fatigue at a keyway, fillet, spline, thread or press fit."),
    keywords=_("axle endurance notch stress concentration safety factor Serensen"),
    inputs=SectionInputs,
    method=calculate,
    example={"d": 42, "M": 130, "T": 267.4, "F_a": 450.6, "steel": "45", "notch": "keyway"},
    headline=("n_yield", "n_fatigue", "sigma_a", "tau_a"),
)
