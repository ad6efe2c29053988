"""The drive of a gear shaper. Its slow pair fails on contact stress, and is meant to."""

from app.engine import _
from app.projects.examples.example import Example, Formulas, both, chapter, link, part, prose, same_as
from app.projects.examples.shaper_production import ECONOMICS, PRODUCTION

_MOTOR = part(
    "motor",
    "drive",
    _("From the motor to the box"),
    _(
        "The motor runs at {{motor.n_1}}. A belt drives the box's first shaft at {{motor.n_2}}. The motor's "
        "power, {{motor.P_1}}, and the belt's efficiency are assumed."
    ),
    power_in=3,
    n_in=1435,
    stages=[{"kind": "belt", "u": 1.148, "eta": 0.96, "eta_bearings": 1}],
)

_CONSTANT_PAIR = part("constant-pair", Formulas("constant-pair"), _("Constant pair"))

_BOX = part(
    "speed-box",
    "speed-box",
    _("Speed box"),
    _(
        "The groups of pairs give speeds in a geometric series. The teeth are chosen to keep each speed near "
        "its standard value; the greatest deviation is {{speed-box.delta_max}}."
    ),
    n_in=link("motor.n_2"),
    fixed_ratio=link("constant-pair.i"),
    phi="1.26",
    n_min=200,
    groups=[{"exponents": [-2, -1, 0], "tooth_sum": 52}, {"exponents": [-5, -2, 1], "tooth_sum": 75}],
)

_BELT = part(
    "belt",
    "v-belt",
    _("Belt drive of the box"),
    _(
        "The pulleys and belts are standard ones for the motor's power. They give {{belt.n2}}, and pull on "
        "the shaft with {{belt.F_shaft}}."
    ),
    power=link("motor.P_1"),
    n1=link("motor.n_1"),
    u=link("motor.u_1"),
)

_LAYOUT = part(
    "layout",
    Formulas("layout"),
    _("Layout of the machine and its cutters"),
    _(
        "The layout is chosen among the orders of the machine's blocks. The cutters' sizes follow from the "
        "width of the table, {{layout.B}}."
    ),
)

# Entered in the fast pair, and taken from there by the slow one.
_SHARED = {
    "m_n": 2,
    "life": 14800,
    "grade": 8,
    "overload": 2,
    **both(b=14, hardness=45, sigma_Hlimb=960, N_H0=1e7, S_H=1.2, sigma_Flimb=900, S_F=1.75),
}
_SPUR = {
    "beta": 0,
    "K_Halpha": 1,
    "K_Hbeta": 1,
    "K_Hv": 1.1,
    "K_Fbeta": 1.2,
    "K_Fv": 1.1,
    "Z_R": 1,
    "Z_v": 1,
    "Y_S": 1,
    "Y_R": 1,
    **both(x=0, treatment="surface-hardened"),
}
_PAIRS = [
    part(
        "fast-pair",
        "gear-stage",
        _("Fast spur pair"),
        _(
            "The fast pair's pinion sits on the box's first shaft. The pairs are checked with the teeth of the "
            "original design, {{fast-pair.z1}}/{{fast-pair.z2}} and {{slow-pair.z1}}/{{slow-pair.z2}}, which are "
            "set apart from the kinematics: those give {{speed-box.z_driver_1_1}}/{{speed-box.z_driven_1_1}} and "
            "{{speed-box.z_driver_2_1}}/{{speed-box.z_driven_2_1}}."
        ),
        z1=34,
        z2=54,
        power=link("motor.P_2"),
        n1=link("speed-box.n_in"),
        Y_F1=3.76,
        Y_F2=3.64,
        **_SHARED,
        **_SPUR,
    ),
    part(
        "slow-pair",
        "gear-stage",
        _("Slow spur pair"),
        _(
            "It takes the fast pair's power less its losses. With faces {{slow-pair.b_w}} wide its contact stress "
            "is {{slow-pair.sigma_H}}, and {{slow-pair.sigma_HP}} is allowed. The bending endurance limit, "
            "{{slow-pair.sigma_Flimb1}}, is that of the original design."
        ),
        z1=21,
        z2=67,
        power=link("fast-pair.power", 0.99),
        n1=link("fast-pair.n2"),
        Y_F1=4.05,
        Y_F2=3.61,
        **same_as("fast-pair", *_SHARED),
        **_SPUR,
    ),
]

_JOINTS = [
    part(
        "spline",
        "spline",
        _("Splines of the sliding block"),
        _("The block slides along straight-sided splines, which are checked for the torque of the slow pair's wheel."),
        T=link("slow-pair.T2"),
        z=7,
        d=26,
        D=32,
        chamfer=2,
        radius=0.2,
        l=50,
        psi=0.7,
        sigma_allow=60,
    ),
    part(
        "spindle-key",
        "key",
        _("Key of the spindle"),
        _(
            "The key is checked for the spindle's design torque, {{spindle-key.T}}, which is set apart from the "
            "slow pair's {{slow-pair.T2}}."
        ),
        T=80,
        d=50,
        b=14,
        h=12,
        l=36,
        contact="0.5h",
        sigma_allow=150,
    ),
    part(
        "second-key",
        "key",
        _("Second key"),
        _("The second key carries the same torque on a measured depth of contact, {{second-key.k}}."),
        T=link("spindle-key.T"),
        d=55,
        b=12,
        h=10,
        l=34,
        k=2,
        sigma_allow=90,
    ),
]

_MICRORELIEF = [
    part("friction", Formulas("plastic-friction"), _("Plastic friction")),
    part(
        "microrelief",
        "microrelief",
        _("Grooves and rolling pressure"),
        _(
            "Zigzag grooves rolled into the tooth flanks hold the oil. They cover {{microrelief.area}} of a "
            "flank. The grooves' sizes, the hardness and the friction are assumed."
        ),
        amplitude=1,
        blade=0.8,
        HV=250,
        mu=link("friction.mu"),
        flank_angle=60,
    ),
    part(
        "rolling-force",
        Formulas("rolling-force"),
        _("Rolling force"),
        _(
            "The pressure acts on the flattened tops of the peaks under the blade. The sizes of the peaks and the "
            "length of the contact are assumed."
        ),
        p=link("microrelief.p"),
        b=link("microrelief.blade"),
    ),
]

_RESULTS = prose(
    "results",
    _("Main results"),
    _(
        "The slow pair's contact stress is {{slow-pair.sigma_H}}, and {{slow-pair.sigma_HP}} is allowed. "
        "Rolling the microrelief takes a force of {{rolling-force.N}}. The new machine's price is "
        "{{price.P}}, and its economic effect is {{effect.E}}."
    ),
)

EXAMPLE = Example(
    _("Gear shaper's drive"),
    _(
        "A speed box, spur pairs, a rolled microrelief, the machining of a gear and the economics. One pair "
        "fails on contact."
    ),
    _(
        "This note finds the teeth of a gear shaper's speed box, checks its transmissions and joints, and "
        "finds the force that rolls an oil-holding microrelief into tooth flanks. It then plans the machining "
        "of a planet gear and compares the new machine with the old one."
    ),
    [
        *chapter(_("Kinematics of the drive"), _MOTOR, _CONSTANT_PAIR, _BOX),
        _LAYOUT,
        _BELT,
        *chapter(_("Spur pairs"), *_PAIRS),
        _JOINTS[0],
        *chapter(_("Keyed joints"), *_JOINTS[1:]),
        *chapter(_("Microrelief of the teeth"), *_MICRORELIEF),
        *PRODUCTION,
        *ECONOMICS,
        _RESULTS,
    ],
)
