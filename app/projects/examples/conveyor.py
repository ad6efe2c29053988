"""A roller conveyor with centring cones and a hydraulic feed."""

from app.engine import _
from app.projects.examples.example import Example, Formulas, chapter, link, part, prose, same_as

_LOADS = [
    part(
        "roller",
        "roller",
        _("Load on the cone"),
        _("A load that rides on the roller's cone gives an axial force and a tilting moment besides the radial force."),
        weight=10000,
        rollers=3,
        k_dynamic=0.25,
        cone_angle=62,
        D=123,
        stroke=1700,
        time=50,
        years=10,
        k_year=0.64,
        k_day=0.3,
    ),
    part(
        "flat-roller",
        "roller",
        _("Load on the cylinder"),
        _(
            "Once centred, the load rides on the roller's cylindrical part. Its diameter, {{flat-roller.D}}, "
            "is assumed."
        ),
        cone_angle=0,
        D=90,
        **same_as("roller", "weight", "rollers", "k_dynamic", "stroke", "time", "years", "k_year", "k_day"),
    ),
    part(
        "supports",
        "shaft",
        _("Roller on its two bearings"),
        _(
            "With the load on the cone, the radial force of {{roller.F_r}} and the tilting moment give reactions "
            "of {{supports.R_1}} and {{supports.R_2}}."
        ),
        supports=[12, 79],
        sections=[12],
        loads=[{"x": 0, "F_y": link("roller.F_r", -1), "F_x": link("roller.F_a"), "M_xy": link("roller.M_a")}],
    ),
]

_BEARING = {"rotating_ring": "outer", "life": link("roller.life")}
_SERVICE = same_as("cone-bearing", "K_b", "K_T")
_BEARINGS = [
    part(
        "cone-bearing",
        "bearing",
        _("Support A, load on the cone"),
        _(
            "The bearings' outer rings turn with the roller, at {{roller.n}} when the load is on the cone. At a "
            "low speed the static safety matters as much as the life."
        ),
        designation="306",
        F_r=link("supports.R_1"),
        F_a=link("supports.R_1a"),
        n=link("roller.n"),
        K_b=1,
        K_T=1,
        **_BEARING,
    ),
    part(
        "far-bearing",
        "bearing",
        _("Support B, load on the cone"),
        designation="306",
        F_r=link("supports.R_2"),
        F_a=link("supports.R_2a"),
        n=link("roller.n"),
        **_SERVICE,
        **_BEARING,
    ),
    part(
        "flat-bearing",
        "bearing",
        _("Load on the cylinder"),
        _(
            "With the load on the cylindrical part, the more loaded bearing takes {{flat-bearing.F_r}} of the "
            "radial force. This share is assumed."
        ),
        designation="306",
        F_r=link("flat-roller.F_r", 0.672),
        n=link("flat-roller.n"),
        **_SERVICE,
        **_BEARING,
    ),
]

_FIXED = {"rotating": "false", "steel": "20"}
_STRENGTH = {"sigma_y": 245, "psi_sigma": 0.05, "psi_tau": 0, "overload": 1, "n_yield_min": 2}
_AXLE = [
    part(
        "axle",
        "shaft",
        _("Reactions and diagrams"),
        _("The bearings press on the axle with their radial reactions reversed. The axle's diameter is their bore."),
        supports=[0, 148],
        sections=[40.5, 107.5],
        segments=[{"length": 148, "d": link("cone-bearing.d")}],
        loads=[{"x": 40.5, "F_y": link("supports.R_1y", -1)}, {"x": 107.5, "F_y": link("supports.R_2y", -1)}],
    ),
    part(
        "axle-section",
        "shaft-section",
        _("Strength of the axle"),
        _(
            "The axle does not turn, so its stress rises from zero to {{axle-section.sigma_peak}} as each load "
            "passes. The forces already include the dynamic addition. The steel's grade is assumed."
        ),
        d=link("axle.d_d"),
        M=link("axle.M_max"),
        **_FIXED,
        **_STRENGTH,
    ),
]

_WHEEL = [
    part(
        "wheel-bearing",
        "bearing",
        _("Bearing of the wheel"),
        _("The carriage's wheel turns on a bearing that must last as long as the rollers' do."),
        designation="208",
        F_r=935,
        F_a=107,
        n=4.7,
        **_SERVICE,
        **_BEARING,
    ),
    part(
        "wheel-axle",
        "shaft",
        _("Reactions and diagrams"),
        _(
            "The wheel's axle is built into the carriage, and carries the bearing on an overhang of "
            "{{wheel-axle.loads.1.x}}."
        ),
        supports=[0],
        clamped="first",
        sections=[0],
        segments=[{"length": 67.5, "d": link("wheel-bearing.d")}],
        loads=[{"x": 67.5, "F_y": link("wheel-bearing.F_r", -1)}],
    ),
    part(
        "wheel-axle-section",
        "shaft-section",
        _("Strength of the axle"),
        d=link("wheel-axle.d_d"),
        M=link("wheel-axle.M_max"),
        **_FIXED,
        **same_as("axle-section", *_STRENGTH),
    ),
]

_FRAME = [
    part(
        "frame-load",
        Formulas("frame-load"),
        _("Load on the frame"),
        _("The frame's two beams share the weight of the load and the carriage."),
        G=link("roller.weight"),
    ),
    part(
        "frame",
        "beam",
        _("Beam of the frame"),
        _(
            "The beam is continuous over its supports, and carries {{frame-load.F}} in one span. A negative "
            "reaction means that the support holds the beam down; at support A the reaction is {{frame.R_1}}."
        ),
        length=4200,
        supports=[0, 2100, 4200],
        loads=[{"x": 3200, "F": link("frame-load.F")}],
        shape="channel",
        size=16,
        count=2,
        sigma_allow=163,
    ),
]

_VALVES = (
    (_("Shut-off cock"), 0.027, 1),
    (_("Check valve"), 0.016, 1),
    (_("Quick coupling"), 0.013, 2),
    (_("Directional valve"), 0.037, 1),
    (_("Valve section"), 0.077, 1),
    (_("Pilot check valve"), 0.037, 2),
    (_("Brake valve"), 0.023, 1),
    (_("Filter"), 0.025, 1),
)
_FEED = [
    part(
        "cylinder",
        "cylinder",
        _("Feed cylinder"),
        _(
            "The cylinder moves the load over the rollers against a resistance of {{cylinder.force}}, taken as a "
            "share of its weight. The stroke and its time are those of the load."
        ),
        action="pull",
        force=link("roller.weight", 0.1),
        D=160,
        d=80,
        friction=0.25,
        p=0.5,
        p_back=0.196,
        **same_as("roller", "stroke", "time"),
    ),
    part(
        "hydraulics",
        "hydraulic-drive",
        _("Pump and tank of the feed"),
        _(
            "The pump must give the larger of the cylinder's two flows, at its working pressure plus the losses "
            "in the valves and lines."
        ),
        p=link("cylinder.p"),
        Q=link("cylinder.Q_cap"),
        leakage=0.03,
        dp_pressure_line=0.102,
        dp_return_line=0.004,
        Q_rated=45,
        p_rated=1,
        eta_pump=0.75,
        tank_time=50,
        components=[{"name": name, "dp": dp, "count": count} for name, dp, count in _VALVES],
    ),
]

_LIGHTING = part(
    "lighting",
    Formulas("lighting"),
    _("Lighting of the shop"),
    _("The general lighting is found by the lumen method. Lamps needed: {{lighting.n}}; luminaires: {{lighting.N}}."),
)

_RESULTS = prose(
    "results",
    _("Main results"),
    _(
        "The bearing under the cone lasts {{cone-bearing.L_h}}, and {{roller.life}} is required. The roller's "
        "axle has a safety against yield of {{axle-section.n_yield}}. The feed needs a pump of "
        "{{hydraulics.Q_pump}} at {{hydraulics.p_pump}}."
    ),
)

EXAMPLE = Example(
    _("Roller conveyor"),
    _(
        "A centring roller with its bearings and axle, a carriage wheel, the frame, the hydraulic feed and "
        "the lighting."
    ),
    _(
        "A hydraulic cylinder moves a load of {{roller.weight}} over rollers whose cones centre it. This note "
        "follows the load's weight through a roller, its bearings and its axle. It then checks the carriage's "
        "wheel, the frame, the cylinder and the pump, and finds the lighting of the shop."
    ),
    [
        *chapter(_("Loads on a roller"), *_LOADS),
        *chapter(_("Bearings of the roller"), *_BEARINGS),
        *chapter(_("Fixed axle of the roller"), *_AXLE),
        *chapter(_("Wheel of the carriage"), *_WHEEL),
        *chapter(_("Frame of the conveyor"), *_FRAME),
        *chapter(_("Hydraulic feed"), *_FEED),
        _LIGHTING,
        _RESULTS,
    ],
)
