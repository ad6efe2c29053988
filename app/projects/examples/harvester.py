"""A combine harvester's keyed hub, and a taper bush as the alternative to a key."""

from app.engine import _
from app.projects.examples.example import Example, link, part

_JOINT = [
    part(
        "key",
        "key",
        _("Key of the pulley"),
        _(
            "The torque and the sizes of the joint are entered here. The key is narrower than the standard one "
            "for this shaft."
        ),
        T=80,
        d=50,
        b=12,
        h=8,
        l=45,
        hub="cast-iron",
    ),
    part(
        "hub-fit",
        "fit",
        _("Fit of the pulley on its shaft"),
        _(
            "This transition fit leaves a clearance in about seven joints of ten. There the hub can rock on the "
            "shaft and wear the key."
        ),
        size=link("key.d"),
        hole="H7",
        shaft="k6",
    ),
    part(
        "key-fit",
        "fit",
        _("Fit of the key in the shaft's slot"),
        _("The tolerance zones of the slot and the key coincide, so half of the keys sit loose even when new."),
        size=link("key.b"),
        hole="N9",
        shaft="h9",
    ),
    part(
        "bush",
        "taper-bush",
        _("Taper bush in place of a key"),
        _(
            "A split taper bush has no clearance and needs no keyway. It is checked for the same torque on a "
            "thinner shaft, of 20 mm."
        ),
        T=link("key.T"),
        d=20,
        d_small=25,
        l=40,
        taper=0.125,
        F=30000,
        f=0.12,
        sigma_allow=590,
    ),
]

_SYSTEMS = (
    (_("Belts and chains"), 624, 0.7),
    (_("Keyed joints"), 422, 1.9),
    (_("Hydraulic system"), 398, 1.2),
    (_("Power train"), 157, 3.5),
)
_FLEET = part(
    "fleet",
    "reliability",
    _("Failures in one season"),
    _(
        "The fleet's records show why the joint matters: keyed joints cause about a quarter of the failures, "
        "and more downtime than any other system."
    ),
    machines=77,
    hours=410.5,
    systems=[{"name": name, "failures": failures, "repair_time": hours} for name, failures, hours in _SYSTEMS],
)

EXAMPLE = Example(
    _("Harvester's keyed hub"),
    _("A key and its fits, a taper bush to replace it, and the fleet's failures."),
    _(
        "Keyed joints are a frequent cause of a combine harvester's stops. This note checks a pulley's key, "
        "finds how often its fits leave a clearance, and checks a split taper bush as the alternative."
    ),
    [*_JOINT, _FLEET],
)
