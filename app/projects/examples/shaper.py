"""The drive of a gear shaper. Its slow pair fails on contact stress, and is meant to."""

from app.engine import _
from app.projects.examples.example import Example, both, link, part, same_as

_BOX = part(
    "speed-box",
    "speed-box",
    _("Nine-speed box"),
    _(
        "Two groups of three pairs give nine speeds in a geometric series. The teeth are chosen so that each "
        "speed stays close to its standard value."
    ),
    n_in=1250,
    fixed_ratio=0.791667,
    phi="1.26",
    n_min=200,
    groups=[{"exponents": [-2, -1, 0], "tooth_sum": 52}, {"exponents": [-5, -2, 1], "tooth_sum": 75}],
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
            "The pinion turns at the motor's speed. The power, the module, the face width and the steel are "
            "entered here for both pairs."
        ),
        z1=34,
        z2=54,
        power=2.8798,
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
            "This pair takes 0.99 of the fast pair's power at a lower speed, on a smaller pinion. With faces 14 "
            "mm wide its contact stress is above the allowed one; 17 mm is enough."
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
        _(
            "The block slides along straight-sided splines, which are checked for the largest torque, that of the"
            " slow pair's wheel."
        ),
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
        _("The key is checked for the same torque as the splines."),
        T=link("slow-pair.T2"),
        d=50,
        b=14,
        h=12,
        l=36,
        contact="0.5h",
        sigma_allow=150,
    ),
]

EXAMPLE = Example(
    _("Gear shaper's drive"),
    _("A speed box, two spur pairs, splines and a key. One pair fails: see why."),
    _(
        "This note finds the teeth of a gear shaper's speed box, and checks two spur pairs of its drive, a "
        "splined joint and a key. As first drawn, the slow pair fails on contact stress."
    ),
    [_BOX, *_PAIRS, *_JOINTS],
)
