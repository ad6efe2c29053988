"""Static and fatigue safety of one section of a shaft, by Serensen's method."""

from typing import NamedTuple

from app.calculators.shafts.section_factors import Factors, unhardened
from app.calculators.shafts.section_inputs import SectionInputs
from app.calculators.shafts.section_remedies import FINISHES, REMEDIES
from app.calculators.shafts.section_steel import Strengths
from app.catalog import keys
from app.engine import Calculator, Expr, Message, Physics, Quantity, Reversal, Sheet, Trend, _
from app.engine.functions import PI, choose, maximum, sqrt
from app.engine.units import MM2, MM3, MPA, ONE

STRESSES = ("sigma", "tau")


class _Stresses(NamedTuple):
    """The amplitudes and the means, and the section modulus in torsion."""

    sigma_a: Quantity
    sigma_m: Quantity
    tau_a: Quantity
    tau_m: Quantity
    W_k: Quantity


class _Lowering(NamedTuple):
    K_sigma_D: Quantity
    K_tau_D: Quantity
    psi_sigma: Quantity
    psi_tau: Quantity


def calculate(sheet: Sheet, section: SectionInputs) -> None:
    _guard_section(sheet, section)
    stresses = _stresses(sheet, section)
    strengths = Strengths(sheet, section)
    _static_strength(sheet, section, strengths, stresses)
    lowering = _endurance_factors(sheet, section, strengths)
    _fatigue_strength(sheet, section, strengths, stresses, lowering)
    strengths.warn_of_contradictions(section.D if section.notch == "fillet" else section.d)
    if sheet.single:
        _set_aside_idle_factors(sheet)


def _stresses(sheet: Sheet, section: SectionInputs) -> _Stresses:
    sheet.table(_("Stresses in the section"))
    d = section.d
    area, bending, torsion = PI * d**2 / 4, PI * d**3 / 32, PI * d**3 / 16
    if section.notch == "keyway":
        b = sheet.auto(section.key_b, keys.for_shaft(d, "width_b"))
        h = sheet.auto(section.key_h, keys.for_shaft(d, "height_h"))
        _guard_key(sheet, d, b, h)
        q = sheet.step("q", _("Section modulus lost to the keyway"), MM3, b * h * (2 * d - h) ** 2 / (16 * d))
        area, bending, torsion = area - b * h / 2, bending - q, torsion - q
    A = sheet.step("A", _("Area of the section"), MM2, area)
    W = sheet.step("W", _("Section modulus in bending"), MM3, bending)
    W_k = sheet.step("W_k", _("Section modulus in torsion"), MM3, torsion, symbol=_("W_k"))
    # On a fixed axle the bending stress does not reverse: it comes and goes with the load.
    fixed = section.rotating == "false"
    sigma_a = sheet.step(
        "sigma_a", _("Amplitude of the normal stress"), MPA, 1000 * section.M / (2 * W if fixed else W)
    )
    axial = abs(section.F_a) / A
    sigma_m = sheet.step("sigma_m", _("Mean normal stress"), MPA, sigma_a + axial if fixed else axial)
    pulsating = section.torque_cycle == "pulsating"
    amplitude = 1000 * section.T / (2 * W_k if pulsating else W_k)
    tau_a = sheet.step("tau_a", _("Amplitude of the shear stress"), MPA, amplitude)
    tau_m = sheet.step("tau_m", _("Mean shear stress"), MPA, tau_a if pulsating else 0)
    return _Stresses(sigma_a, sigma_m, tau_a, tau_m, W_k)


def _static_strength(sheet: Sheet, section: SectionInputs, strengths: Strengths, stresses: _Stresses) -> None:
    sheet.table(_("Static strength of the section"))
    sigma_y, tau_y = strengths.yielding()
    normal = section.overload * (stresses.sigma_a + stresses.sigma_m)
    shear = section.overload * 1000 * section.T / stresses.W_k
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


def _endurance_factors(sheet: Sheet, section: SectionInputs, strengths: Strengths) -> _Lowering:
    sheet.table(_("Factors that lower the endurance limit"))
    found = Factors(section, strengths)
    psi_sigma = sheet.auto(section.psi_sigma, lambda: found.sensitivity("sigma"))
    psi_tau = sheet.auto(section.psi_tau, lambda: found.sensitivity("tau"))
    K_sigma = sheet.auto(section.K_sigma, lambda: found.concentration("sigma"))
    K_tau = sheet.auto(section.K_tau, lambda: found.concentration("tau"))
    eps_sigma = sheet.auto(section.eps_sigma, lambda: found.size("sigma"))
    eps_tau = sheet.auto(section.eps_tau, lambda: found.size("tau"))
    roughness = sheet.auto(section.beta_surface, found.roughness)

    hardened = section.beta_hardening.given is None and section.treatment != "none"
    in_bending = sheet.auto(section.beta_hardening, found.hardening(K_sigma, eps_sigma, roughness) if hardened else 1)
    in_torsion = under_fit = in_bending
    if hardened:
        label, factor = _("Factor for surface hardening in torsion"), found.hardening(K_tau, eps_tau, roughness)
        in_torsion = sheet.step("beta_hardening_tau", label, ONE, factor, symbol="beta_Vtau")
    if hardened and _has_pressed_part(section):
        label = _("Factor for surface hardening under the fit")
        under_fit = sheet.step("beta_hardening_fit", label, ONE, found.smooth_hardening(), symbol="beta_V0")

    def lowering(stress: str, label: Message, ratio: Expr, hardening: Expr) -> Quantity:
        factor = unhardened(ratio, roughness) / hardening
        if _has_pressed_part(section):
            fit = section.read(f"K_{stress}_fit")
            factor = maximum(
                factor, sheet.auto(fit, lambda: unhardened(found.fit_ratio(stress), roughness) / under_fit)
            )
        return sheet.step(f"K_{stress}_D", label, ONE, factor)

    K_sigma_D = lowering("sigma", _("Whole lowering factor in bending"), K_sigma / eps_sigma, in_bending)
    K_tau_D = lowering("tau", _("Whole lowering factor in torsion"), K_tau / eps_tau, in_torsion)
    return _Lowering(K_sigma_D, K_tau_D, psi_sigma, psi_tau)


def _fatigue_strength(
    sheet: Sheet, section: SectionInputs, strengths: Strengths, stresses: _Stresses, lowering: _Lowering
) -> None:
    sheet.table(_("Fatigue strength of the section, by Serensen's method"))
    sigma_e, tau_e = strengths.endurance()
    normal = lowering.K_sigma_D * stresses.sigma_a + lowering.psi_sigma * stresses.sigma_m
    shear = lowering.K_tau_D * stresses.tau_a + lowering.psi_tau * stresses.tau_m
    with sheet.when(normal > 0):
        n_sigma = sheet.step("n_sigma", _("Safety against fatigue by normal stress"), ONE, sigma_e / normal)
    with sheet.when(shear > 0):
        n_tau = sheet.step("n_tau", _("Safety against fatigue by shear stress"), ONE, tau_e / shear)
    with sheet.when((normal > 0) | (shear > 0)):
        combined = _combined(n_sigma, normal, n_tau, shear)
        n_fatigue = sheet.step("n_fatigue", _("Safety against fatigue"), ONE, combined, symbol="n")
        advice = _("Thicken the shaft, soften the stress raiser, or harden the surface.")
        sheet.check("fatigue", _("Fatigue strength"), n_fatigue >= section.n_fatigue_min, advice)


def _guard_section(sheet: Sheet, section: SectionInputs) -> None:
    unloaded = (section.M == 0) & (section.T == 0) & (section.F_a == 0)
    sheet.refuse("M", unloaded, _("The section carries no load. Give a bending moment, a torque or an axial force."))
    if section.notch == "fillet":
        section.read("r")  # The picture shows it, even where both factors of concentration are given.
        low = _("The shoulder must be larger than the shaft ({d} mm).", d=section.d)
        sheet.refuse("D", section.d >= section.D, low)


def _guard_key(sheet: Sheet, d: Quantity, b: Quantity, h: Quantity) -> None:
    sheet.refuse("key_b", b >= d, _("The key must be narrower than the shaft."))
    sheet.refuse("key_h", h >= d, _("The key must be lower than the shaft's diameter."))


def _set_aside_idle_factors(sheet: Sheet) -> None:
    """An axle needs no factors of torsion in its note, nor a shaft in pure torsion those of bending."""
    for stress, modulus in zip(STRESSES, ("W", "W_k"), strict=True):
        if sheet[f"{stress}_peak"] == 0:
            for name in sheet.steps.keys() & {modulus, f"K_{stress}", f"K_{stress}_fit", f"K_{stress}_D"}:
                sheet.steps[name].detail = True


def _combined(n_sigma: Expr, normal: Expr, n_tau: Expr, shear: Expr) -> Expr:
    """Under one kind of stress alone, its partial factor is the whole."""
    both = n_sigma * n_tau / sqrt(n_sigma**2 + n_tau**2)
    return choose((shear == 0, n_sigma), (normal == 0, n_tau), otherwise=both, explain=False)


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
    unchecked=(
        _("shear by the transverse force"),
        _("stiffness of the shaft, which is a calculation of its own"),
        _("fatigue in corrosion or heat"),
    ),
    detail=("key_[bh]", "q", "A", "psi_*", "beta_*", "eps_*", "sigma_[uye]", "tau_[yem]"),
    physics=Physics(
        worsen=(
            *("M", "T", "F_a", "overload", "D"),
            *(Trend("notch", order=("none", notch)) for notch in ("keyway", "spline", "thread", "press-fit")),
            Trend("pressed", order=(False, True)),
            Trend("rotating", order=("false", "true")),
            Trend("torque_cycle", order=("pulsating", "reversing")),
        ),
        improve=(
            *("d", "r"),
            Trend("finish", order=FINISHES),
            Trend("steel", order=("20", "45", "45-240", "45-270")),
            *(Trend("treatment", order=("none", treatment)) for treatment in ("induction", "carburizing", "rolling")),
        ),
        steps={
            "key_[bh]": "GOST 23360 gives one key to a range of diameters.",
            "psi_*": "The table gives one value to a range of strengths.",
            "beta_hardening*": "The table gives one value to a range of core strengths.",
        },
        reversals=(
            Reversal("d", "The next range of diameters has a deeper keyway.", across="key_b"),
            Reversal(
                "steel",
                "A stronger steel suffers more from a notch, a fit or a rough surface, and gains less from hardening.",
                ("fatigue",),
                across="sigma_u",
            ),
        ),
    ),
    remedies=REMEDIES,
)
