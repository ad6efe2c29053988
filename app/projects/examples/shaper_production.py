"""The shaper's side chapters: how a planet gear is made, and what the new machine costs and saves."""

from app.engine import _
from app.engine.inputs import Plain
from app.projects.examples.example import Formulas, chapter, link, links, part, route, same_as

_BLANK = [
    part(
        "blank",
        Formulas("blank"),
        _("Choice of the blank"),
        _(
            "A forging costs {{blank.C.1}}, and a blank cut from bar costs {{blank.C.2}}. The route below starts "
            "from a forging."
        ),
    ),
    part(
        "manufacturability",
        Formulas("manufacturability", {"m_0": 3.3}),
        _("Manufacturability of the planet gear"),
        _("The roughness of the surfaces is given as Ra, in micrometres."),
        m=link("blank.m"),
        m_0=link("blank.m_f"),
    ),
    part("form-errors", Formulas("form-errors"), _("Form errors of the bore")),
    part(
        "allowance",
        "allowance",
        _("Allowances on the bore"),
        _(
            "The sizes are walked back from the finished bore, {{allowance.size}}. The forged hole has a nominal "
            "diameter of {{allowance.d_blank}}."
        ),
        surface="inner",
        size="54K7",
        blank_deviation=1400,
        steps=route(
            ("Rz", "h", "rho", "epsilon", "tolerance"),
            (_("Forging"), 160, 200, link("form-errors.rho_0"), 0, 1900),
            (_("Core drilling"), 50, 50, link("form-errors.rho.1"), 125, 460),
            (_("Boring"), 30, 40, link("form-errors.rho.2"), 7.55, 190),
            (_("Finish boring"), 10, 20, link("form-errors.rho.3"), 5, 74),
            (_("Grinding"), 5, 15, 0, 0, 30),
        ),
    ),
]

_SHOP = [
    part(
        "piece-time",
        "piece-time",
        _("Time standard of finish turning"),
        t_main=1,
        t_auxiliary=0.854,
        k_auxiliary=1.85,
        service_share=0.06,
        t_setup=17,
        yearly_output=link("blank.N"),
        launch_days=6,
    ),
    part(
        "machine-load",
        Formulas("machine-load"),
        _("Number and load of machine tools"),
        _(
            "The operations go by their numbers in the route. Machines taken: {{machine-load.S_Sigma}}, at a mean "
            "load of {{machine-load.eta_m}}."
        ),
        N=link("blank.N"),
        t=[2.59, 1.3, link("piece-time.t_costing"), 2.97, 10.8, 1.1, 3.48, 3.91],
    ),
    part(
        "production-type",
        Formulas("production-type"),
        _("Type of production"),
        _("The loads are those found above. The piece times and the yearly working time are given separately."),
        N=link("blank.N"),
        eta=[link(f"machine-load.eta.{operation}") for operation in range(1, 9)],
    ),
]

PRODUCTION = [
    *chapter(_("Blank and allowances of the planet gear"), *_BLANK),
    *chapter(_("Time standards and equipment"), *_SHOP),
]

_INDICATORS: Plain = {
    "x_b": [0.79, 1, 1.1, 1, 0.9, 1, 0.93],
    "x": [1, 1.1, 1.2, 1, 1, 1.3, 1.22],
    "s": [1] * 7,
    "w": [0.4] + [0.1] * 6,
    "Q_min": 1,
}
_MAKING = [
    part(
        "preparation",
        # The thesis states other rates, but these are the ones that its budget and its price follow from.
        Formulas("preparation", {"c": [15, 15, 0.9], "k_s": 52}),
        _("Labour and budget of preparing production"),
    ),
    part(
        "price",
        Formulas("machine-price"),
        _("Cost and price of a machine"),
        _(
            "The whole budget of preparation, {{preparation.B}}, is charged to one machine, so the price depends "
            "on the staff's hourly rates."
        ),
        B_p=link("preparation.B"),
    ),
]
_USING = [
    part(
        "technical-level",
        Formulas("technical-level", _INDICATORS),
        _("Index of technical level"),
        _("Each indicator of the new machine is referred to that of the old one."),
    ),
    part(
        "output",
        Formulas("equal-output"),
        _("Output, machines and staff"),
        _("The machines and the staff are counted for the new machine's yearly output."),
    ),
    part(
        "running-costs",
        Formulas("running-costs"),
        _("Yearly running costs of a machine tool"),
        R=links("output.R.1", "output.R.2"),
        K_b=link("output.K"),
        **same_as("output", "F", "F_w"),
    ),
    part("capital", Formulas("capital"), _("Capital outlay"), P=[260000, link("price.P")]),
    part(
        "effect",
        Formulas("economic-effect"),
        _("Economic effect and payback"),
        _("The new machine is set against old ones of the same output and life. The growth of output is {{output.b}}."),
        b=link("output.b"),
        K_0=link("capital.K_0"),
        Z=links("capital.P.1", "capital.P.2"),
        U=links("running-costs.U.1", "running-costs.U.2"),
        K=links("output.K", "output.K"),
    ),
]

ECONOMICS = [
    *chapter(_("Cost of making the machine"), *_MAKING),
    *chapter(_("Economic effect of the machine"), *_USING),
]
