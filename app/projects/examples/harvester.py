"""A combine harvester's keyed hub, and a taper bush as the alternative to a key."""

from app.engine import _
from app.engine.inputs import Plain
from app.projects.examples.example import Example, Formulas, chapter, link, links, part, prose, same_as

_KEYED = [
    part(
        "key",
        "key",
        _("Key of the pulley"),
        _("The torque, {{key.T}}, and the hub's material, {{key.hub}}, are assumed."),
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
            "The fit leaves a clearance in {{hub-fit.p_clearance}} of the joints. A hub with a clearance can rock "
            "on the shaft and wear the key."
        ),
        size=link("key.d"),
        hole="H7",
        shaft="k6",
    ),
    part(
        "key-fit",
        "fit",
        _("Fit of the key in the shaft's slot"),
        _("The fit is on the key's width, {{key.b}}. Of new keys, {{key-fit.p_clearance}} sit loose in the slot."),
        size=link("key.b"),
        designation="N9/h9",
        mates="key",
    ),
]

_BUSH = [
    part(
        "bush",
        "taper-bush",
        _("Strength and grip of the bush"),
        _(
            "A split taper bush has no clearance and needs no keyway. It is checked for the key's torque on a "
            "shaft of {{bush.d}}. The tightening force, {{bush.F}}, and the friction are assumed."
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
    part("bush-wall", Formulas("bush-wall"), _("Wall of the bush"), d=link("bush.d"), D=link("bush.d_small")),
]

_SYSTEMS = (
    (_("Belts and chains"), 624, 0.7),
    (_("Keyed joints"), 422, 1.9),
    (_("Hydraulic system"), 398, 1.2),
    (_("Power train"), 157, 3.5),
    (_("Header"), 932, 0.3),
    (_("Threshing unit"), 43, 3.1),
    (_("Separators"), 101, 2.7),
    (_("Grain tank"), 16, 1.5),
    (_("Engine"), 60, 5.8),
    (_("Running gear"), 34, 1.0),
    (_("Electrics"), 58, 4.2),
    (_("Cab"), 26, 1.3),
    (_("Feeder house"), 113, 1.2),
    (_("Straw collector"), 52, 1.1),
    (_("Pick-up"), 27, 1.1),
)
_FLEET = part(
    "fleet",
    "reliability",
    _("Failures in one season"),
    _(
        "The failures were recorded by system. A harvester works {{fleet.mtbf}} between failures, and its "
        "availability is {{fleet.availability}}."
    ),
    machines=77,
    hours=410.5,
    systems=[{"name": name, "failures": failures, "repair_time": hours} for name, failures, hours in _SYSTEMS],
)

_KEY_SHARE = part(
    "key-share",
    Formulas("key-share"),
    _("Share of the keyed joints"),
    _("Keyed joints cause {{key-share.q_n}} of the failures and {{key-share.q_t}} of the downtime."),
    n_k=link("fleet.systems.2.failures"),
    n=link("fleet.failures"),
    t_k=link("fleet.downtime_2"),
    t=link("fleet.downtime"),
)

_RESTORATION = part(
    "restoration",
    Formulas("restoration", {"t_s": 1.9, "T_s": 74.9}),
    _("Restoring a worn part"),
    _(
        "The worn part is surfaced and turned. The length and frequency of the stops come from the fleet's "
        "records. The prices, times and harvest data are assumed, and only show the method."
    ),
    t_s=link("fleet.systems.2.repair_time"),
    T_s=link("fleet.mtbf_2"),
)

_EFFECT: Plain = {"b": 1, "K_0": 905.1, "Z": [570.8, 181], "T": [0.1825, 0.5457], "U": [0, 0], "K": [2854, 905.1]}
_ECONOMICS = [
    part(
        "joint-cost",
        Formulas("joint-cost"),
        _("Cost and durability of the joints"),
        _(
            "An hour of work costs {{joint-cost.c.1}} with a key and {{joint-cost.c.2}} with the bush. The "
            "harvester's life is assumed."
        ),
        H=link("fleet.hours"),
        t=[link("fleet.mtbf_2"), 224],
    ),
    part(
        "effect",
        Formulas("economic-effect", _EFFECT, rows=[(_("Keyed joint"), _("Taper bush"))]),
        _("Economic effect and payback"),
        _(
            "The formula for new equipment is applied to the joint. Its life is counted in seasons, one to a "
            "year, since the return on capital is yearly. The growth of output and the running costs are assumed."
        ),
        K_0=link("joint-cost.K.2"),
        Z=links("joint-cost.Z.1", "joint-cost.Z.2"),
        T=links("joint-cost.T.1", "joint-cost.T.2"),
        K=links("joint-cost.K.1", "joint-cost.K.2"),
        **same_as("joint-cost", "E_n"),
    ),
]

_RESULTS = prose(
    "results",
    _("Main results"),
    _(
        "A keyed joint fails every {{fleet.mtbf_2}}. The taper bush holds {{bush.T_capacity}}, and the joint "
        "must carry {{key.T}}. The economic effect of one bush is {{effect.E}}."
    ),
)

EXAMPLE = Example(
    _("Harvester's keyed hub"),
    _("A fleet's failures, a key and its fits, a taper bush to replace it, and the economics."),
    _(
        "This note finds how often keyed joints stop a combine harvester. It checks a pulley's key, finds how "
        "often its fits leave a clearance, and checks a split taper bush as the alternative. It then compares "
        "the costs of the two."
    ),
    [
        *chapter(_("Reliability of the harvesters"), _FLEET, _KEY_SHARE),
        *chapter(_("Keyed joint"), *_KEYED[:2]),
        _KEYED[2],
        *chapter(_("Taper bush in place of a key"), *_BUSH),
        _RESTORATION,
        *chapter(_("Economics"), *_ECONOMICS),
        _RESULTS,
    ],
)
