"""A roller conveyor with centring cones and a hydraulic feed."""

from app.engine import _
from app.projects.examples.example import Example, link, part, same_as

_BEARING = {"designation": "306", "rotating_ring": "outer", **same_as("roller", "n", "life")}
_ROLLER = [
    part(
        "roller",
        "roller",
        _("Load on the centring cone"),
        _(
            "The worst case is a load that rides on the roller's cone: besides the radial force it gives an axial"
            " force and a tilting moment."
        ),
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
        "supports",
        "shaft",
        _("Roller on its two bearings"),
        _(
            "The cone overhangs the bearings, so the tilting moment loads them in opposite directions, each with "
            "more than the radial force itself."
        ),
        supports=[12, 79],
        sections=[12],
        loads=[{"x": 0, "F_y": link("roller.F_r", -1), "F_x": link("roller.F_a"), "M_xy": link("roller.M_a")}],
    ),
    part(
        "cone-bearing",
        "bearing",
        _("Bearing under the cone"),
        _(
            "This bearing takes the larger reaction and the axial force, and its outer ring turns. At so low a "
            "speed its static safety matters as much as its life."
        ),
        F_r=link("supports.R_1"),
        F_a=link("supports.R_1a"),
        K_b=1,
        K_T=1,
        **_BEARING,
    ),
    part(
        "far-bearing",
        "bearing",
        _("Roller's far bearing"),
        _("The second bearing is of the same size and takes only a radial load."),
        F_r=link("supports.R_2"),
        F_a=link("supports.R_2a"),
        **same_as("cone-bearing", "K_b", "K_T"),
        **_BEARING,
    ),
    part(
        "axle",
        "shaft",
        _("Fixed axle"),
        _("The bearings press on the axle with their radial reactions reversed. The axle's diameter is their bore."),
        supports=[0, 148],
        sections=[40.5, 107.5],
        segments=[{"length": 148, "d": link("cone-bearing.d")}],
        loads=[{"x": 40.5, "F_y": link("supports.R_1y", -1)}, {"x": 107.5, "F_y": link("supports.R_2y", -1)}],
    ),
]

_FRAME = part(
    "frame",
    "beam",
    _("Beam of the frame"),
    _(
        "Two channels No. 16 run over three supports. The force in one span is taken as 0.64 of the load's "
        "weight. It lifts the far end, so that support must hold the beam down."
    ),
    length=4200,
    supports=[0, 2100, 4200],
    loads=[{"x": 3200, "F": link("roller.weight", 0.64)}],
    W_x=93400,
    I_x=7.47e6,
    count=2,
    sigma_allow=163,
)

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
            "The cylinder pulls the load over the rollers. The resistance is taken as a tenth of the load's "
            "weight, and the stroke and its time are those of the load."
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

EXAMPLE = Example(
    _("Roller conveyor"),
    _("A centring roller with its bearings and axle, the frame, and the hydraulic feed."),
    _(
        "A hydraulic cylinder moves a load over rollers whose cones centre it. This note follows the load's "
        "weight through a roller, its bearings and its axle, and then checks the frame, the cylinder and the "
        "pump."
    ),
    [*_ROLLER, _FRAME, *_FEED],
)
