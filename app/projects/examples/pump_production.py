"""The pump's side chapters: how one of its rings is made, and what the new machine saves."""

from app.engine import _
from app.engine.inputs import Plain
from app.projects.examples.example import Formulas, chapter, link, links, part, route, same_as

_FORGING: Plain = {"D": 293, "d": 157, "L": 105, "m_r": "rho*pi*(D^2 - d^2)*L/(4*10^9)"}
_BLANKS: Plain = {"m": 19.34, "m_f": 39.62, "D": 280, "L": 98, "rho": 7850, "c": [3.52, 2.84], "c_s": [0.3, 0.3]}
_SURFACES = {"IT": [6, 7, 12, 14], "n_T": [6, 1, 2, 13], "R": [3, 4, 5], "n_R": [13, 2, 7]}
_BLANK = [
    part(
        "ring-mass",
        Formulas("mass"),
        _("Mass of the ring"),
        _("The part is taken as a plain ring with its steps cut away."),
    ),
    part(
        "forging-mass",
        Formulas("mass", _FORGING, without=["s", "m"]),
        _("Mass of the forging"),
        rho=link("ring-mass.rho"),
    ),
    part(
        "blank",
        Formulas("blank", _BLANKS | {"k_2": 0.83, "k_3": 1.2, "k_4": 1, "k_5": 1}, without=["N"]),
        _("Choice of the blank"),
        _(
            "A forging costs {{blank.C.1}}, and a blank cut from bar costs {{blank.C.2}}. The route below starts "
            "from bar."
        ),
        m_f=link("forging-mass.m_r"),
        **same_as("ring-mass", "m", "rho"),
    ),
    part(
        "manufacturability",
        Formulas("manufacturability", _SURFACES | {"m": 19.34, "m_0": 47.37}),
        _("Manufacturability of the ring"),
        _("The roughness of the surfaces is given by its class."),
        m=link("ring-mass.m"),
        m_0=link("blank.m_b"),
    ),
]

_CUTTING = [
    part(
        "allowance",
        "allowance",
        _("Allowances on the outer diameter"),
        _(
            "The sizes are walked back from the finished surface to the bar, whose least diameter is "
            "{{allowance.d_min_1}}."
        ),
        surface="outer",
        size_limit=270.7,
        steps=route(
            ("Rz", "h", "rho", "epsilon", "tolerance"),
            (_("Rolled bar"), 320, 400, 1050, 0, 4200),
            (_("Rough turning"), 125, 120, 525, 350, 1500),
            (_("Finish turning"), 63, 60, 260, 100, 1300),
        ),
    ),
    part(
        "facing",
        "cutting",
        _("Facing"),
        _("The face is cut at the diameter of the bar. This is the first step of the turning operation."),
        operation="turning",
        D=link("blank.D"),
        depth=3,
        feed=0.35,
        tool_life=180,
        C_v=273,
        K_v=0.83,
        m=0.2,
        x=0.15,
        y=0.2,
        C_p=300,
        x_p=1,
        y_p=0.75,
        n_p=-0.15,
        n=100,
        length=145,
    ),
]
_GRINDING = part(
    "grinding",
    "cutting",
    _("Grinding of the bore"),
    _(
        "The wheel runs at {{grinding.v_wheel}}, and the work at {{grinding.v}}. The infeed, the traverse and "
        "the wheel's width are assumed."
    ),
    operation="internal-grinding",
    D=link("ring-mass.d.1"),
    n=46.5,
    wheel_D=150,
    wheel_n=3820,
    wheel_width=32,
    depth=0.002,
    traverse=9,
    machine_power=4.5,
)

_OPERATIONS = _TURNING, _DRILLING, _BORE_GRINDING = (
    _("Turning operation"),
    _("Drilling operation"),
    _("Grinding operation"),
)
_PIECE_TIMES = links("turning-time.t_piece", "drilling-time.t_piece", "grinding-time.t_piece")
_SERVICE = same_as("turning-time", "service_share")
_USE = {"t": [56.45, 13.65, 20.27], "t_o": [35.94, 8.02, 8.6], "P": [3.47, 2.1, 1.3], "P_m": [14, 2.8, 4.5]}
_TIMES = [
    part(
        "turning",
        Formulas("operation-time", without=["t_a", "a"]),
        _("Main time of turning"),
        L=[link("facing.length"), 43, 15, 110, 120, 100, 10, 55, 60, 45, 10],
        s=[link("facing.feed_rate"), 35, 150, 200, 125, 75, 75, 35, 35, 35, 75],
    ),
    part(
        "drilling",
        Formulas("operation-time", {"L": [40, 8, 35], "i": [6, 6, 48], "s": [210, 300, 250]}, without=["t_a", "a"]),
        _("Main time of drilling"),
        _("The passes are counted over all the holes."),
    ),
    part("turning-time", "piece-time", _TURNING, t_main=link("turning.t_o"), t_auxiliary=15.85, service_share=0.09),
    part("drilling-time", "piece-time", _DRILLING, t_main=link("drilling.t_o"), t_auxiliary=4.5, **_SERVICE),
    part("grinding-time", "piece-time", _BORE_GRINDING, t_main=8.6, t_auxiliary=10, **_SERVICE),
    part("route", Formulas("route"), _("Time of the whole route"), t=_PIECE_TIMES),
    part(
        "machine-use",
        Formulas("machine-load", _USE, rows=[_OPERATIONS], without=["N", "F", "k"]),
        _("Use of the machine tools"),
        _("The piece time stands for the costing time."),
        t=_PIECE_TIMES,
        t_o=links("turning-time.t_main", "drilling-time.t_main", "grinding-time.t_main"),
        P=[3.47, 2.1, link("grinding.power")],
        P_m=[14, 2.8, link("grinding.machine_power")],
    ),
]

PRODUCTION = [
    *chapter(_("Blank of the ring"), *_BLANK),
    *chapter(_("Allowances and cutting conditions"), *_CUTTING),
    _GRINDING,
    *chapter(_("Time standards"), *_TIMES),
]

ECONOMICS = chapter(
    _("Economics"),
    part(
        "technical-level",
        Formulas("technical-level"),
        _("Index of technical level"),
        _("Each indicator of the new machine is referred to that of the old one."),
    ),
    part(
        "unit-cost",
        Formulas("unit-cost"),
        _("Cost of preparing the liquid"),
        _(
            "Each machine works with a tractor. The hourly wage is divided by the output, so that every cost is "
            "for a cubic metre: {{unit-cost.Z.1}} for the old machine, and {{unit-cost.Z.2}} for the new one."
        ),
    ),
    part("payback", Formulas("payback"), _("Payback"), K=link("unit-cost.K.2"), **same_as("unit-cost", "V", "E")),
)
