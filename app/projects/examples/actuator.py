"""The actuator of a gas pipeline's ball valve: a jet turbine, a three-stage reducer, a screw and a yoke."""

from app.engine import _
from app.engine.inputs import Plain
from app.projects.examples.example import Example, Formulas, both, chapter, link, links, part, prose, same_as

_TEETH = ((19, 112), (15, 94), (21, 76))
_DRIVE = part(
    "drive",
    "drive",
    _("Reducer at its design power"),
    _(
        "The design power is carried from the turbine's shaft to the screw, less the losses in each mesh and "
        "each pair of bearings. The stages are sized for these torques."
    ),
    power_in=8,
    n_in=18000,
    stages=[{"z1": z1, "z2": z2, "eta": 0.97, "eta_bearings": 0.99} for z1, z2 in _TEETH],
)


def _duty(stage: int) -> Plain:
    return {
        "T2": link(f"drive.T_{stage + 1}"),
        "u": link(f"drive.u_{stage}"),
        "n1": link(f"drive.n_{stage}"),
        **_row(stage, "z1", "z2"),
    }


def _row(stage: int, *names: str) -> Plain:
    return {name: link(f"drive.stages.{stage}.{name}") for name in names}


_HARDENED = {
    "K_Hv": 1,
    "K_Fv": 1,
    "K_Hbeta0": 1.1,
    **both(treatment="through-hardened"),
    **same_as("stage-1", "beta0", "grade"),
}
_LIMITS = {"sigma_Flimb1": 950, "sigma_Flimb2": 500, **both(S_H=1.2, S_F=1.8)}
_STAGES = [
    part(
        "stage-1",
        "gear-sizing",
        _("First stage"),
        _(
            "The first stage is sized for {{stage-1.T2}} on its wheel, and the next two for {{stage-2.T2}} and "
            "{{stage-3.T2}}."
        ),
        **_duty(1),
        psi_ba=0.315,
        a_w=68,
        m_n=1,
        beta0=16,
        grade=6,
        hardness1=270,
        hardness2=250,
        K_Hbeta0=1.25,
        K_Halpha=1.05,
        K_Hbeta=1.07,
        K_Hv=1.05,
        K_Fbeta=1.35,
        K_Fv=1.1,
        Y_F1=4.1,
        Y_F2=3.6,
        sigma_Flimb1=486,
        sigma_Flimb2=450,
        **both(treatment="improved", S_H=1.1, S_F=1.75),
    ),
    part(
        "stage-2",
        "gear-sizing",
        _("Second stage"),
        _(
            "The pinions of the second and third stages are of nitrided steel 38Kh2MYuA. They are sized with the "
            "limits for the treatment “{{stage-2.treatment1}}”, and the limit of nitrided steel is checked "
            "separately."
        ),
        **_duty(2),
        psi_ba=0.315,
        a_w=85.2,
        m_n=1.5,
        b2=21.3,
        hardness1=60,
        hardness2=50,
        K_Halpha=1.01,
        K_Hbeta=1.03,
        K_Fbeta=1.4,
        Y_F1=4.28,
        Y_F2=3.6,
        **_HARDENED,
        **_LIMITS,
    ),
    part(
        "stage-3",
        "gear-sizing",
        _("Third stage"),
        **_duty(3),
        psi_ba=0.4,
        a_w=100.9,
        m_n=2,
        hardness1=63,
        hardness2=55,
        K_Halpha=1.02,
        K_Hbeta=1.02,
        K_Fbeta=1.3,
        Y_F1=3.9,
        Y_F2=3.61,
        **_HARDENED,
        **same_as("stage-2", *_LIMITS),
    ),
]

_NITRIDED = part(
    "nitrided",
    Formulas("nitrided"),
    _("Check with the limit of nitrided steel"),
    _(
        "The contact endurance limit of nitrided teeth does not grow with their hardness, so the second and "
        "third stages are checked again with {{nitrided.sigma_Hlim}}. The pair's allowed stress is found by "
        "the same rule as above; GOST 21354-87 would not take it below the lower of its gears' two values."
    ),
    S_H=links("stage-2.S_H1", "stage-3.S_H1"),
    sigma_HP2=links("stage-2.sigma_HP2", "stage-3.sigma_HP2"),
    sigma_H=links("stage-2.sigma_H", "stage-3.sigma_H"),
)

_YOKE = part(
    "yoke",
    "screw-yoke",
    _("First duty"),
    _(
        "The screw moves a nut, which swings the yoke on the valve's stem against {{yoke.T}}. The torque that "
        "the screw needs, up to {{yoke.T_screw_max}}, is compared with the reducer's {{yoke.T_drive}}."
    ),
    T=11000,
    arm=380,
    angle=45,
    d2=40,
    pitch=8,
    starts=2,
    f=0.138,
    hand_force=150,
    handwheel=600,
    n_screw=link("drive.n_4"),
    T_drive=link("drive.T_4"),
)

_HEAVY_YOKE = part(
    "heavy-yoke",
    "screw-yoke",
    _("Second duty"),
    _("The stem takes {{heavy-yoke.T}}, and the screw needs up to {{heavy-yoke.T_screw_max}} from the same reducer."),
    T=50000,
    **same_as("yoke", "arm", "angle", "d2", "pitch", "starts", "f", "hand_force", "handwheel", "n_screw", "T_drive"),
)

_START = part(
    "start",
    "drive",
    _("Torque needed to start the valve"),
    _(
        "The screw's torque at the end of the stroke in the first duty is taken back through the reducer to "
        "the turbine's shaft, where it is {{start.T_1}}."
    ),
    T_out=link("yoke.T_screw"),
    n_in=link("drive.n_1"),
    stages=[_row(stage, "z1", "z2", "eta", "eta_bearings") for stage in (1, 2, 3)],
)

_TURBINE = part(
    "turbine",
    "jet-turbine",
    _("Turbine at a low gas pressure"),
    _(
        "The turbine runs on gas from the pipeline. At {{turbine.p0}} it gives {{turbine.power}}, where the "
        "reducer is sized for {{drive.P_1}}. Its starting torque is compared with the one that moves the "
        "valve."
    ),
    T_load=link("start.T_1"),
    k=1.312,
    R=507,
    T0=288,
    p0=2,
    p_ambient=0.1,
    G=0.04,
    eta=0.2,
    throat_ratio=1.5,
    duct_ratio=13,
    leakage=0.2,
    D=200,
)

_JOURNAL = part(
    "journal",
    "allowance",
    _("Allowances on a shaft's journal"),
    _(
        "The allowances are read from handbook tables. A journal of {{journal.size_limit}} needs a blank of "
        "at least {{journal.d_blank}}."
    ),
    surface="outer",
    size_limit=17,
    steps=[
        {"name": _("Rolled bar")},
        {"name": _("Rough turning"), "allowance": 600},
        {"name": _("Finish turning"), "allowance": 500},
        {"name": _("Grinding"), "allowance": 200},
    ],
)

_RESULTS = prose(
    "results",
    _("Main results"),
    _(
        "The reducer has a ratio of {{drive.u_total}} and gives {{drive.T_4}}. The screw needs "
        "{{yoke.T_screw_max}} in the first duty and {{heavy-yoke.T_screw_max}} in the second. The valve's "
        "stroke takes {{yoke.stroke_time}}."
    ),
)

EXAMPLE = Example(
    _("Valve actuator"),
    _("A jet turbine, a three-stage reducer, a screw and a yoke. The second duty and the nitrided pinions fail."),
    _(
        "A jet reaction turbine turns a gas pipeline's ball valve through a three-stage helical reducer, a "
        "screw and a yoke. This note sizes the stages for {{drive.P_1}} at {{drive.n_1}}, checks the screw in "
        "two duties and the turbine at the start, and finds the allowances on a shaft's journal."
    ),
    [
        _DRIVE,
        *chapter(_("Gear stages"), *_STAGES, _NITRIDED),
        *chapter(_("Screw and yoke"), _YOKE, _HEAVY_YOKE),
        *chapter(_("Starting the valve"), _START, _TURBINE),
        _JOURNAL,
        _RESULTS,
    ],
)
