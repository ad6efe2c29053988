"""The gearbox of a centrifugal pump. It raises the speed, so the wheel sits on the input shaft."""

from app.engine import Message, _
from app.engine.inputs import Plain
from app.projects.examples.example import Example, both, link, part, same_as

_GEAR = part(
    "gear",
    "gear-stage",
    _("Helical gear stage"),
    _(
        "The stage raises the speed: the wheel on the input shaft drives the pinion on the pump's shaft. The "
        "power and the pinion's speed are entered here, and the other parts take their torques, forces and "
        "speeds from this one."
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
    **both(treatment="surface-hardened", N_H0=9e7, S_H=1.2, sigma_Flimb=500, S_F=1.75),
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
        _("Input shaft"),
        _(
            "The shaft carries the wheel between its bearings and is driven through a cardan joint at 15°. The "
            "joint's bending moment acts either way, so the worse direction is taken for each support and "
            "section."
        ),
        supports=[100, 255],
        sections=[181, 209],
        loads=[_mesh(181, "d_w2", 1), {"kind": "cardan", "x": 0, "gamma": 15, "angle": 90, "balances": True}],
    ),
    part(
        "output-shaft",
        "shaft",
        _("Output shaft"),
        _(
            "The shaft carries the pinion between its bearings and the impeller on an overhang. The axial forces "
            "of the two oppose each other, and the bearing next to the impeller takes the difference."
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
_AT_KEYWAY = _(
    "The keyway weakens the section under the gear. Its loads come from the shaft's diagrams. The size "
    "factors are taken as 1, which overstates the fatigue safety."
)
_AT_FILLET = _(
    "At the shoulder a fillet and a press fit compete as stress raisers. The section is given the gear's "
    "whole torque, which is on the safe side."
)
_SECTIONS = [
    part(
        "input-keyway",
        "shaft-section",
        _("Input shaft at the keyway"),
        _AT_KEYWAY,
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
        _("Input shaft at the fillet"),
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
        _("Output shaft at the keyway"),
        _AT_KEYWAY,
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
        _("Output shaft at the fillet"),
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
_FIXED = _("This bearing locates the shaft, so it takes the support's radial reaction and the whole axial load.")
_FLOATING = _("This bearing floats along the axis and takes only the support's radial reaction.")


def _bearing(name: str, title: Message, text: Message, reaction: str, speed: str) -> Plain:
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
    _bearing("bearing-a", _("Input shaft's bearing at the cardan joint"), _FIXED, "input-shaft.R_1", "gear.n2"),
    _bearing("bearing-b", _("Input shaft's far bearing"), _FLOATING, "input-shaft.R_2", "gear.n2"),
    _bearing("bearing-c", _("Output shaft's far bearing"), _FLOATING, "output-shaft.R_1", "gear.n1"),
    _bearing("bearing-d", _("Output shaft's bearing at the impeller"), _FIXED, "output-shaft.R_2", "gear.n1"),
]


def _seat_of(section: str) -> Plain:
    return {"d": link(f"{section}.d"), "b": link(f"{section}.key_b"), "h": link(f"{section}.key_h")}


_KEYS = [
    part(
        "wheel-key",
        "key",
        _("Key of the wheel"),
        _("The key passes the larger torque of the stage from the input shaft to the wheel."),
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
        _("The key passes the pinion's torque to the output shaft."),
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
        _(
            "The key passes the output shaft's torque to the impeller. Its section is smaller than the standard "
            "one for this diameter."
        ),
        T=link("gear.T1"),
        d=25.9,
        b=5,
        h=5,
        l=36,
        contact="0.4h",
        sigma_allow=link("wheel-key.sigma_allow"),
    ),
]

EXAMPLE = Example(
    _("Pump gearbox"),
    _("A helical speed increaser: gears, impeller, two shafts, four bearings and three keys."),
    _(
        "A centrifugal pump is driven from a cardan shaft through one helical stage that raises the speed. "
        "This note checks the gears, finds the loads from the impeller, and then checks both shafts, their "
        "bearings and their keys."
    ),
    [_GEAR, _IMPELLER, *_SHAFTS, *_SECTIONS, *_BEARINGS, *_KEYS],
)
