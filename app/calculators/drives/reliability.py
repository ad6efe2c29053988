"""A fleet's reliability: time between failures and availability by system, and the law of the time to failure."""

from app.calculators.drives.life_fit import fit_times
from app.calculators.drives.reliability_inputs import ReliabilityInputs, System
from app.engine import Calculator, Expr, Message, Physics, Refusal, Remedy, Sheet, Trend, _, in_row, verbatim
from app.engine.functions import choose, ln, maximum, total
from app.engine.remedies import Change, larger
from app.engine.units import HOUR, ONE


def calculate(sheet: Sheet, records: ReliabilityInputs) -> None:
    if not records.systems and not records.times:
        raise Refusal.of("systems", _("Add a system with its failures, or give the times to failure."))
    if records.systems:
        _fleet(sheet, records)
    if records.times:
        fit_times(sheet, records)
    elif records.time is not None or records.survival_required is not None:
        raise Refusal.of("times", _("The chance of survival needs the times to failure."))


def title_of(system: System) -> Message:
    return verbatim(system.name) if system.name else _("system {number}", number=system.row_number)


def _fleet(sheet: Sheet, records: ReliabilityInputs) -> None:
    sheet.table(_("Reliability of the systems"))
    worked = records.need("machines") * records.need("hours")
    worked = sheet.step("fleet_hours", _("Working time of the fleet"), HOUR, worked, symbol="t_Sigma")

    def between(failures: Expr) -> Expr:
        return choose((failures > 0, worked / failures), otherwise=worked / -ln(1 - records.confidence), explain=False)

    downtimes, rows = [], []
    for k, system in enumerate(records.systems, 1):
        of, repair = title_of(system), system.repair_time
        bound = _(
            "With no failures, the time between them is a lower bound at the confidence {level}.",
            level=records.confidence,
        )
        sheet.warn(system.failures == 0, in_row(k, bound), field=system.path("failures"))
        label = _("Mean time between failures")
        mtbf = sheet.step(f"mtbf_{k}", label, HOUR, between(system.failures), symbol=f"T_{k}", of=of)
        symbol = _("K_av#{number}", number=k)
        ready = sheet.step(f"availability_{k}", _("Availability"), ONE, mtbf / (mtbf + repair), symbol=symbol, of=of)
        symbol = _("t_down#{number}", number=k)
        lost = system.failures * repair
        downtimes.append(sheet.step(f"downtime_{k}", _("Downtime of the fleet"), HOUR, lost, symbol=symbol, of=of))
        rows.append([of, mtbf, ready, downtimes[-1]])
    if sheet.single:
        columns = [_("System of the machine"), _("Time between failures, h"), _("Availability"), _("Downtime, h")]
        sheet.listing(_("Indices by system"), columns, rows)

    sheet.table(_("Reliability of the machine, with its systems in series"))
    counts = total(system.failures for system in records.systems)
    failures = sheet.step("failures", _("Failures of all systems"), ONE, counts, symbol="r_Sigma")
    downtime = sheet.step("downtime", _("Downtime of the fleet"), HOUR, total(downtimes), symbol=_("t_down"))
    mtbf = sheet.step("mtbf", _("Mean time between failures"), HOUR, between(failures), symbol="T")
    # With no failure to go by, the longest repair keeps the availability a lower bound too.
    longest = maximum(*(system.repair_time for system in records.systems))
    mean_repair = choose((failures > 0, downtime / failures), otherwise=longest, explain=False)
    mean_repair = sheet.step("repair_time", _("Mean repair time"), HOUR, mean_repair, symbol=_("t_rep"))
    sheet.step("availability", _("Availability"), ONE, mtbf / (mtbf + mean_repair), symbol=_("K_av"))


def _best_law(sheet: Sheet) -> list[Change]:
    """Only for a law that does not fit: none is picked for its kinder forecast."""
    return [{"law": "auto"}] if any(check.name == "fit" and not check.passed for check in sheet.checks) else []


CALCULATOR = Calculator(
    slug="reliability",
    title=_("Reliability of a fleet"),
    summary=_("Time between failures and availability from failure records, and the law that the times follow."),
    keywords=_("MTBF availability downtime Weibull normal exponential distribution goodness of fit statistics"),
    inputs=ReliabilityInputs,
    method=calculate,
    example={
        "machines": 77,
        "hours": 410.5,
        "systems": [
            {"failures": 624, "repair_time": 0.7},
            {"failures": 422, "repair_time": 1.9},
            {"failures": 398, "repair_time": 1.2},
            {"failures": 157, "repair_time": 3.5},
        ],
        "times": [14, 23, 29, 35, 41, 46, 50, 55, 59, 64, 68, 73, 79, 85, 92, 99, 108, 120, 137, 171],
        "time": 24,
        "survival_required": 0.85,
    },
    headline=("mtbf", "availability", "mean", "survival"),
    unchecked=(_("confidence bounds of the estimates"), _("parts that have not failed yet")),
    # The first system is worked; the listing holds them all.
    detail=(
        "mtbf_[2-9]",
        "mtbf_??",
        "availability_[2-9]",
        "availability_??",
        "downtime_*",
        "variation",
        "weibull_mean",
    ),
    physics=Physics(
        worsen=(
            Trend("survival_required", checks=("survival",)),
            Trend("time", checks=("survival",)),
            Trend("systems.*.repair_time", checks=(), values=("downtime",)),
        ),
        improve=(Trend("units", checks=("survival",)),),
        steps={"survival": "The law that fits best may change with the records."},
    ),
    remedies=(Remedy("law", _best_law), larger("units", range(2, 11))),
)
