"""The inputs of `shaft-section`."""

from app.calculators.yes_or_no import YesOrNo
from app.catalog.shafts import STEELS
from app.engine import Auto, Choice, Flag, Group, Inputs, Number, _
from app.engine.units import MM, MPA, NM, N

SURFACE = Group(_("Surface of the section"))
DUTY = Group(_("Duty and required safety"))

_KEYWAY, _FILLET = {"notch": ["keyway"]}, {"notch": ["fillet"]}


class SectionInputs(Inputs):
    d = Number(
        _("Section diameter"),
        MM,
        min=1,
        max=2000,
        former=_("Shaft diameter"),
        help=_("At a spline or a thread, the root diameter."),
    )
    M = Number(_("Resultant bending moment"), NM, default=0, min=0, max=1e9)
    T = Number(_("Twisting moment"), NM, default=0, min=0, max=1e9, former=_("Torque"))
    F_a = Number(_("Axial force"), N, default=0, min=-1e9, max=1e9, help=_("Compression counts as tension does."))
    steel = Choice(_("Steel of the shaft"), {key: steel.name for key, steel in STEELS.items()}, default="45")
    notch = Choice(
        _("Stress raiser"),
        {
            "none": _("none, a smooth shaft"),
            "keyway": _("keyway"),
            "fillet": _("shoulder fillet"),
            "spline": _("splines"),
            "thread": _("thread"),
            "press-fit": _("press fit"),
        },
        default="none",
    )
    cutter = Choice(
        _("Keyway cut with"),
        {"end-mill": _("an end mill"), "disc-cutter": _("a disc cutter")},
        default="end-mill",
        when=_KEYWAY,
    )
    spline = Choice(
        _("Form of the splines"),
        {"straight": _("straight-sided splines"), "involute": _("involute splines")},
        default="straight",
        when={"notch": ["spline"]},
    )
    D = Number(_("Shoulder diameter"), MM, min=1, max=4000, when=_FILLET)
    r = Number(_("Fillet radius"), MM, min=0.01, max=500, when=_FILLET)

    pressed = Flag(_("A part is pressed on here"), group=SURFACE, help=_("A bearing's inner ring or a tight hub."))
    finish = Choice(
        _("Finish of the surface"),
        {
            "ground": _("ground, Ra ≤ 0.32"),
            "turned": _("turned, Ra ≤ 2.5"),
            "rough-turned": _("turned, Rz ≤ 80"),
            "unmachined": _("not machined"),
        },
        default="turned",
        group=SURFACE,
    )
    treatment = Choice(
        _("Surface hardening"),
        {
            "none": _("not hardened"),
            "induction": _("induction hardening of the surface"),
            "nitriding": _("nitriding of the surface"),
            "carburizing": _("carburizing of the surface"),
            "shot-peening": _("shot peening"),
            "rolling": _("surface rolling"),
        },
        default="none",
        group=SURFACE,
    )

    rotating = YesOrNo(
        _("Cycle of the bending"),
        {"true": _("reversed: a turning shaft"), "false": _("pulsating: a fixed axle")},
        default="true",
        group=DUTY,
        help=_("A fixed axle whose load changes its direction counts as turning."),
    )
    torque_cycle = Choice(
        _("Cycle of the torque"),
        {"pulsating": _("pulsating, one way"), "reversing": _("reversing, both ways")},
        default="pulsating",
        group=DUTY,
    )
    overload = Number(
        _("Peak load over nominal load"),
        default=2.2,
        min=1,
        max=20,
        symbol=_("K_overload"),
        group=DUTY,
        help=_("An induction motor gives about 2.2 as it starts."),
    )
    n_yield_min = Number(_("Required safety against yield"), default=1.8, min=1, max=20, symbol=_("[n_y]"), group=DUTY)
    n_fatigue_min = Number(_("Required safety against fatigue"), default=1.8, min=1, max=20, symbol="[n]", group=DUTY)

    key_b = Auto(_("Key width"), MM, above=0, max=500, symbol="b", when=_KEYWAY)
    key_h = Auto(_("Key height"), MM, above=0, max=500, symbol="h", when=_KEYWAY)
    sigma_u = Auto(_("Ultimate tensile strength"), MPA, min=10, max=3000, symbol=_("sigma_u"))
    sigma_y = Auto(_("Yield strength in tension"), MPA, min=10, max=3000, symbol=_("sigma_y"))
    tau_y = Auto(_("Yield strength in torsion"), MPA, min=10, max=3000, symbol=_("tau_y"))
    sigma_e = Auto(_("Endurance limit in reversed bending"), MPA, min=10, max=2000, symbol="sigma_-1")
    tau_e = Auto(_("Endurance limit in reversed torsion"), MPA, min=10, max=2000, symbol="tau_-1")
    psi_sigma = Auto(_("Sensitivity to mean stress in bending"), min=0, max=1)
    psi_tau = Auto(_("Sensitivity to mean stress in torsion"), min=0, max=1)
    K_sigma = Auto(_("Effective stress concentration in bending"), min=1, max=20)
    K_tau = Auto(_("Effective stress concentration in torsion"), min=1, max=20)
    eps_sigma = Auto(_("Size factor in bending"), min=0.1, max=1)
    eps_tau = Auto(_("Size factor in torsion"), min=0.1, max=1)
    beta_surface = Auto(_("Factor for the surface's roughness"), min=0.1, max=1, symbol="beta_R")
    beta_hardening = Auto(_("Factor for surface hardening"), min=1, max=5, symbol="beta_V")
    K_sigma_fit = Auto(_("Whole factor of the press fit in bending"), min=0.1, max=20, symbol=_("K_sigma_fit"))
    K_tau_fit = Auto(_("Whole factor of the press fit in torsion"), min=0.1, max=20, symbol=_("K_tau_fit"))
