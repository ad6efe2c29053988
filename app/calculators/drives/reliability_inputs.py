"""A fleet's failure records: counts by system, times to failure, or both."""

from app.engine import Choice, Group, Inputs, Number, Numbers, OptionalNumber, Rows, Text, _, verbatim
from app.engine.units import HOUR

TIMES = Group(_("Law of the time to failure"))
STATISTICS = Group(_("Confidence and significance"), folded=True)

LAWS = {"normal": _("normal law"), "exponential": _("exponential law"), "weibull": _("Weibull law")}


class System(Inputs):
    name = Text(_("System of the machine"))
    failures = Number(_("Failures"), min=0, max=1e7, whole=True, symbol="r")
    repair_time = Number(_("Mean repair time"), HOUR, min=0, max=1e5, symbol=_("t_rep"))


class ReliabilityInputs(Inputs):
    machines = OptionalNumber(_("Machines observed"), min=1, max=1e7, whole=True, symbol="N")
    hours = OptionalNumber(_("Working time of each machine"), HOUR, min=0.001, max=1e7, symbol=_("t_work"))
    systems = Rows(_("Failures by system"), System, count=(0, 50))

    times = Numbers(
        _("Times to failure"),
        HOUR,
        count=(0, 1000),
        min=0.001,
        max=1e8,
        symbol="t",
        group=TIMES,
        help=_("Of parts that have all failed. Paste a column, or part the numbers with semicolons."),
    )
    law = Choice(_("Law of distribution"), {"auto": _("the one that fits best")} | LAWS, default="auto", group=TIMES)
    time = OptionalNumber(_("Time to survive"), HOUR, min=0, max=1e8, symbol="t", group=TIMES)
    survival_required = OptionalNumber(_("Required chance of survival"), above=0, below=1, symbol="[P]", group=TIMES)
    units = Number(
        _("Parts in parallel"),
        default=1,
        min=1,
        max=10,
        whole=True,
        symbol="m",
        group=TIMES,
        help=_("Like parts that all run, fail independently, and of which one is enough."),
    )

    confidence = Number(
        _("Confidence of a lower bound"),
        default=0.9,
        min=0.5,
        max=0.9999,
        symbol="gamma",
        group=STATISTICS,
        help=_("For a system with no failures."),
    )
    significance = Choice(
        _("Significance level of the test"),
        {level: verbatim(float(level)) for level in ("0.1", "0.05", "0.01")},
        default="0.05",
        group=STATISTICS,
    )
