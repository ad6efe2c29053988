"""The gearbox of a centrifugal pump. It raises the speed, so the wheel sits on the input shaft."""

from app.engine import Message, _
from app.engine.inputs import Plain
from app.projects.examples.example import Example, Formulas, both, chapter, link, part, prose, same_as
from app.projects.examples.pump_production import ECONOMICS, PRODUCTION

_GEAR = part(
    "gear",
    "gear-stage",
    _("Helical gear stage"),
    _(
        "The wheel on the input shaft drives the pinion on the pump's shaft, and raises the speed from "
        "{{gear.n2}} to {{gear.n1}}. The pinion is of {{gear.steel1}}, and the wheel of {{gear.steel2}}."
    ),
    z1=33,
    z2=123,
    m_n=2,
    beta=12,
    a_w=160,
    x1=0.257,
    x2=0,
    b1=54,
    b2=50,
    power=28,
    n1=3727.27,
    life=2240,
    grade=7,
    overload=2.5,
    hardness1=50.5,
    hardness2=45.6,
    HB1=505,
    HB2=450,
    K_Halpha=1.085,
    K_Hbeta=1.07,
    K_Fbeta=1.14,
    delta_H=0.004,
    delta_F=0.006,
    g0=47,
    Z_R=0.95,
    Z_v=1.05,
    Y_F1=3.56,
    Y_F2=3.6,
    Y_S=1.03,
    Y_R=1.2,
    **both(steel="40X", treatment="surface-hardened", N_H0=9e7, S_H=1.2, sigma_Flimb=500, S_F=1.75),
)

_IMPELLER = part(
    "impeller",
    "impeller",
    _("Loads from the impeller"),
    _(
        "The impeller turns with the pinion. It loads the output shaft with a transverse force, an axial "
        "force and a gyroscopic moment, which follow from the pump's flow, head and speed."
    ),
    n=link("gear.n1"),
    D=178,
    width=9,
    mass=2.8,
    Q=1002,
    head=60,
    eta_h=0.85,
    rho=1400,
    p_in=0.03923,
    p_out=0.68647,
    r_seal=32.5,
    r_hub=20,
    k_dynamic=5,
    k_inlet=0.08,
    omega_pitch=0.91,
)

_RADIAL_FORCE = part(
    "radial-force",
    Formulas("radial-force"),
    _("Radial force against the delivery"),
    _(
        "At a constant head the delivery changes only the reaction of the outflow. Over the deliveries "
        "studied, the radial force lies between {{radial-force.F_min}} and {{radial-force.F_max}}."
    ),
    F_1=link("impeller.F_outer"),
    **same_as("impeller", "R", "S", "rho"),
)


def _mesh(x: float, diameter: str, axial_sign: int) -> Plain:
    """On each shaft y points at the mesh, so only the axial force differs in sign."""
    return {
        "kind": "gear",
        "x": x,
        "F_t": link("gear.F_t", -1),
        "F_r": link("gear.F_r"),
        "F_a": link("gear.F_a", axial_sign),
        "radius": link(f"gear.{diameter}", 0.5),
    }


_SHAFTS = [
    part(
        "input-shaft",
        "shaft",
        _("Reactions and diagrams"),
        _(
            "The shaft carries the wheel and is driven through a cardan joint at {{input-shaft.loads.2.gamma}}. "
            "The joint's bending moment acts either way, so the worse direction is taken for each support and "
            "section."
        ),
        supports=[100, 255],
        sections=[181, 209],
        loads=[_mesh(181, "d_w2", 1), {"kind": "cardan", "x": 0, "gamma": 15, "angle": 90, "balances": True}],
    ),
    part(
        "output-shaft",
        "shaft",
        _("Reactions and diagrams"),
        _(
            "The shaft carries the pinion and the impeller. Their axial forces leave {{output-shaft.R_2a}} on "
            "support B."
        ),
        supports=[13.5, 159],
        axial_support=2,
        sections=[61, 87.5, 159],
        loads=[
            _mesh(87.5, "d_w1", -1),
            {"x": 276, "F_y": link("impeller.F_transverse", -1), "F_x": link("impeller.F_axial"), "balances": True},
            {"x": 276, "M_xz": link("impeller.M_gyro"), "reversing": True},
        ],
    ),
]

_RULES = {"overload": 1.5, "n_yield_min": 1.8, "n_fatigue_min": 1.8}
_SEAT = ("d", "sigma_y", "tau_y", "sigma_e", "tau_e", "psi_sigma", "psi_tau", "eps_sigma", "eps_tau")
_FACTORS = {"psi_sigma": 0.1, "psi_tau": 0.05, "eps_sigma": 1, "eps_tau": 1}
_AT_FILLET = _(
    "At the shoulder a fillet and a press fit compete as stress raisers. To be safe, the section is taken "
    "to carry the gear's whole torque."
)
_SECTIONS = [
    part(
        "input-keyway",
        "shaft-section",
        _("Section at the keyway"),
        _(
            "The keyway weakens the section under the wheel. Its size factors are taken as "
            "{{input-keyway.eps_sigma}} in bending and {{input-keyway.eps_tau}} in torsion; a factor of 1 "
            "overstates the fatigue safety."
        ),
        notch="keyway",
        d=42,
        M=link("input-shaft.M_1"),
        T=link("input-shaft.T_1"),
        F_a=link("input-shaft.N_1"),
        K_sigma=1.46,
        K_tau=1.54,
        beta_surface=0.87,
        beta_hardening=1.6,
        sigma_y=350,
        tau_y=200,
        sigma_e=270,
        tau_e=150,
        **_FACTORS,
        **_RULES,
    ),
    part(
        "input-fillet",
        "shaft-section",
        _("Section at the fillet"),
        _AT_FILLET,
        notch="fillet",
        D=47,
        r=1,
        M=link("input-shaft.M_2"),
        T=link("input-shaft.T_1"),
        F_a=link("input-shaft.N_1"),
        K_sigma=2.024,
        K_tau=1.67,
        beta_surface=1,
        beta_hardening=2.6,
        K_sigma_fit=2.18,
        K_tau_fit=1.71,
        **same_as("input-keyway", *_SEAT, *_RULES),
    ),
    part(
        "output-keyway",
        "shaft-section",
        _("Section at the keyway"),
        _(
            "The keyway weakens the section under the pinion. Its size factors are taken as "
            "{{output-keyway.eps_sigma}} in bending and {{output-keyway.eps_tau}} in torsion."
        ),
        notch="keyway",
        d=42,
        steel="45-270",
        M=link("output-shaft.M_2"),
        T=link("output-shaft.T_2"),
        F_a=link("output-shaft.N_2"),
        K_sigma=1.62,
        K_tau=1.88,
        beta_surface=0.83,
        beta_hardening=2.2,
        sigma_y=650,
        tau_y=390,
        sigma_e=360,
        tau_e=210,
        **_FACTORS,
        **same_as("input-keyway", *_RULES),
    ),
    part(
        "output-fillet",
        "shaft-section",
        _("Section at the fillet"),
        _AT_FILLET,
        notch="fillet",
        D=48,
        r=0.5,
        steel="45-270",
        M=link("output-shaft.M_1"),
        T=link("output-shaft.T_2"),
        F_a=link("output-shaft.N_1"),
        K_sigma=2.3,
        K_tau=2.34,
        beta_surface=1,
        beta_hardening=2.8,
        K_sigma_fit=2.57,
        K_tau_fit=1.95,
        **same_as("output-keyway", *_SEAT, *_RULES),
    ),
]

_SERVICE = {"K_b": 1.3, "K_T": 1}
_AXIAL_LOADS = _(
    "The axial load on this bearing is {{bearing-a.F_a}}, and on that of the output shaft's support B it "
    "is {{bearing-d.F_a}}. The required life is that of the gears, {{gear.life}}."
)


def _bearing(name: str, title: Message, reaction: str, speed: str, text: Message | None = None) -> Plain:
    service = _SERVICE if name == "bearing-a" else same_as("bearing-a", *_SERVICE)
    return part(
        name,
        "bearing",
        title,
        text,
        designation="308",
        F_r=link(reaction),
        F_a=link(f"{reaction}a"),
        n=link(speed),
        life=link("gear.life"),
        **service,
    )


_BEARINGS = [
    _bearing("bearing-a", _("Input shaft, support A"), "input-shaft.R_1", "gear.n2", _AXIAL_LOADS),
    _bearing("bearing-b", _("Input shaft, support B"), "input-shaft.R_2", "gear.n2"),
    _bearing("bearing-c", _("Output shaft, support A"), "output-shaft.R_1", "gear.n1"),
    _bearing("bearing-d", _("Output shaft, support B"), "output-shaft.R_2", "gear.n1"),
]


def _seat_of(section: str) -> Plain:
    return {"d": link(f"{section}.d"), "b": link(f"{section}.key_b"), "h": link(f"{section}.key_h")}


_KEYS = [
    part(
        "wheel-key",
        "key",
        _("Key of the wheel"),
        _(
            "The wheel's key carries {{wheel-key.T}}, and the keys of the pinion and the impeller carry the "
            "torque of the output shaft, {{pinion-key.T}}."
        ),
        T=link("gear.T2"),
        **_seat_of("input-keyway"),
        l=50,
        contact="0.4h",
        sigma_allow=140,
    ),
    part(
        "pinion-key",
        "key",
        _("Key of the pinion"),
        T=link("gear.T1"),
        **_seat_of("output-keyway"),
        l=45,
        contact="0.4h",
        sigma_allow=link("wheel-key.sigma_allow"),
    ),
    part(
        "impeller-key",
        "key",
        _("Key of the impeller"),
        T=link("gear.T1"),
        d=25.9,
        b=5,
        h=5,
        l=36,
        contact="0.4h",
        sigma_allow=link("wheel-key.sigma_allow"),
    ),
]

_RESULTS = prose(
    "results",
    _("Main results"),
    _(
        "At a centre distance of {{gear.a_w}} the contact stress is {{gear.sigma_H}}, and {{gear.sigma_HP}} "
        "is allowed. The ring takes {{route.t_Sigma}} to machine. The new machine's index of technical level "
        "is {{technical-level.Q}}, and its yearly economic effect is {{unit-cost.E}}."
    ),
)

EXAMPLE = Example(
    _("Pump gearbox"),
    _("A helical speed increaser with its shafts, bearings and keys; the machining of a ring; the economics."),
    _(
        "A centrifugal pump delivers {{impeller.Q}} at a head of {{impeller.head}}. It is driven from a "
        "cardan shaft through one helical stage, which carries {{gear.power}}. This note checks the gears, "
        "the shafts, their bearings and their keys, plans the machining of a ring, and compares the new "
        "machine with the old one."
    ),
    [
        _GEAR,
        *chapter(_("Impeller"), _IMPELLER, _RADIAL_FORCE),
        *chapter(_("Input shaft"), _SHAFTS[0], *_SECTIONS[:2]),
        *chapter(_("Output shaft"), _SHAFTS[1], *_SECTIONS[2:]),
        *chapter(_("Bearings"), *_BEARINGS),
        *chapter(_("Keyed joints"), *_KEYS),
        *PRODUCTION,
        *ECONOMICS,
        _RESULTS,
    ],
)
