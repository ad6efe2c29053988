"""Three laws fitted to the times to failure, the test of each, and the chance of surviving a stated time."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from app.calculators.drives import life_laws
from app.calculators.drives.reliability_inputs import LAWS, ReliabilityInputs
from app.engine import Condition, Expr, Quantity, Refusal, Sheet, Source, _
from app.engine.expression import Bare, Value, apply
from app.engine.functions import choose, exp, normal_cdf, sqrt
from app.engine.tables import tabulated
from app.engine.units import HOUR, ONE, Unit

PER_HOUR = Unit(_("1/h"), "rate", 1 / 3600)
HOUR2 = Unit(_("h²"), "time squared", 3600**2)

COUNTED = Source(_("counted over the recorded times"), citable=False)
LIKELIHOOD = Source(_("maximum likelihood method, solved numerically"), citable=False)
STATISTIC = Source(_("Anderson–Darling formula, summed over the ordered times"), citable=False)

FEWEST_TIMES, FEWEST_FOR_THE_TEST = 3, 8
_LARGEST_EXPONENT = 600  # Past it exp(−x) is lost below the smallest float.


class Law(NamedTuple):
    """`correction` lets one critical value serve samples of any size."""

    survival: Callable[[Expr], Expr]
    correction: Expr


def fit_times(sheet: Sheet, records: ReliabilityInputs) -> None:
    _guard_count(sheet, len(records.times))
    times = np.sort(np.broadcast_arrays(*(time.value for time in records.times)), axis=0)
    laws = sheet.data["laws"] = _fit(sheet, times)
    taken = _take_law(sheet, records, laws, times)
    if records.time is not None or records.survival_required is not None:
        _survival(sheet, records, laws, taken, times)


def _guard_count(sheet: Sheet, count: int) -> None:
    if count < FEWEST_TIMES:
        raise Refusal.of("times", _("A law cannot be fitted to fewer than {least} times.", least=FEWEST_TIMES))
    few = _("With fewer than {least} times the test can hardly tell the laws apart.", least=FEWEST_FOR_THE_TEST)
    sheet.warn(count < FEWEST_FOR_THE_TEST, few, field="times")


def _fit(sheet: Sheet, times: Value) -> dict[str, Law]:
    def of_sample(value: Value) -> Expr:
        return Bare(np.asarray(value, dtype=float)[()], "times")

    sheet.table(_("Laws of the time to failure"))
    alike = Condition(times[-1] - times[0] <= 1e-6 * times[-1])
    sheet.refuse("times", alike, _("The times are all alike, so no law can be fitted."))
    n = sheet.step("count", _("Number of recorded times"), ONE, of_sample(len(times)), symbol="n", source=COUNTED)
    total = sheet.step(
        "time_sum", _("Sum of the times"), HOUR, of_sample(times.sum(axis=0)), symbol="Σt", source=COUNTED
    )
    mean = sheet.step("mean", _("Mean time to failure"), HOUR, total / n, symbol=_("t_mean"))
    squares = of_sample(((times - mean.value) ** 2).sum(axis=0))
    squares = sheet.step(
        "square_sum", _("Sum of squared deviations from the mean"), HOUR2, squares, symbol="Q", source=COUNTED
    )
    s = sheet.step("deviation", _("Standard deviation of the times"), HOUR, sqrt(squares / (n - 1)), symbol="s")
    sheet.step("variation", _("Coefficient of variation"), ONE, s / mean, symbol="V")
    rate = sheet.step("rate", _("Failure rate of the exponential law"), PER_HOUR, 1 / mean, symbol="lambda")
    shape, scale = map(of_sample, life_laws.weibull_fit(times))
    b = sheet.step("weibull_shape", _("Shape of the Weibull law"), ONE, shape, symbol="b", source=LIKELIHOOD)
    a = sheet.step("weibull_scale", _("Scale of the Weibull law"), HOUR, scale, symbol="a", source=LIKELIHOOD)
    gamma = apply("Γ", life_laws.gamma, 1 + 1 / b)
    sheet.step("weibull_mean", _("Mean of the Weibull law"), HOUR, a * gamma, symbol="t_W")
    return {
        "normal": Law(lambda t: normal_cdf((mean - t) / s), 1 + 0.75 / n + 2.25 / n**2),
        "exponential": Law(lambda t: _decay(rate * t), 1 + 0.6 / n),
        "weibull": Law(lambda t: _decay((t / a) ** b), 1 + 0.2 / sqrt(n)),
    }


def _decay(hazard: Expr) -> Expr:
    return choose((hazard > _LARGEST_EXPONENT, 0), otherwise=exp(-hazard), explain=False)


def _take_law(sheet: Sheet, records: ReliabilityInputs, laws: dict[str, Law], times: Value) -> Value:
    """For each variant, the place of the law that is named, or else of the one that fits best."""
    sheet.table(_("Goodness of fit, by the Anderson–Darling test"))
    tests = [_test(sheet, name, law, times, records.significance) for name, law in laws.items()]
    shares = np.broadcast_arrays(*((statistic / critical).value for statistic, critical in tests))
    taken = np.argmin(shares, axis=0) if records.law == "auto" else np.int64(list(laws).index(records.law))
    if sheet.single:
        sheet.data["law"] = list(laws)[taken]
        sheet.state(_("Law that is taken"), LAWS[sheet.data["law"]], outcome=True)
    statistic, critical = (_of_law(taken, side) for side in zip(*tests, strict=True))
    advice = _(
        "The chances are only rough: another law is needed, or the records must be parted by the cause of failure."
    )
    sheet.check("fit", _("The law fits the records"), statistic <= critical, advice, strength=False)
    negative = _of_law(taken, [1 - law.survival(Bare(np.float64(0))) for law in laws.values()])
    message = _("The normal law puts over 1% of the failures before time zero; Weibull's suits such scatter better.")
    sheet.warn(negative > 0.01, message, field="law")
    return taken


def _test(sheet: Sheet, name: str, law: Law, times: Value, significance: str) -> tuple[Quantity, Quantity]:
    """The corrected statistic, and its critical value."""
    letter, of = name[0].upper(), LAWS[name]
    found = Bare(life_laws.anderson_darling(law.survival(Bare(times)).value), "times")
    plain = sheet.step(
        f"A2_{name}", _("Statistic of the sample"), ONE, found, symbol=f"A²_{letter}", of=of, source=STATISTIC
    )
    label = _("Statistic corrected for the sample's size")
    corrected = sheet.step(f"fit_{name}", label, ONE, plain * law.correction, symbol=f"A*_{letter}", of=of)
    limit = tabulated(life_laws.CRITICAL[name][significance], life_laws.CRITICAL_VALUES)
    label = _("Critical value of the statistic")
    return corrected, sheet.step(f"critical_{name}", label, ONE, limit, symbol=f"[A*_{letter}]", of=of)


def _survival(sheet: Sheet, records: ReliabilityInputs, laws: dict[str, Law], taken: Value, times: Value) -> None:
    sheet.table(_("Chance of working without failure"))
    time, label = records.need("time"), _("Chance of surviving the stated time")
    beyond = Condition((time.value < times[0]) | (time.value > times[-1])) & (time > 0)
    sheet.warn(beyond, _("The time lies outside the records, so the chance rests on the law alone."), field="time")
    chances = [
        sheet.step(f"survival_{name}", label, ONE, law.survival(time), symbol=f"P_{name[0].upper()}", of=LAWS[name])
        for name, law in laws.items()
    ]
    survival = sheet.step(
        "survival", _("Chance of surviving, by the law that is taken"), ONE, _of_law(taken, chances), symbol="P"
    )
    with sheet.when(records.units > 1):
        label = _("Chance that one of the parallel parts survives")
        of_any = sheet.step("survival_parallel", label, ONE, 1 - (1 - survival) ** records.units, symbol="P_m")
        sheet.leave_unchecked(_("failures of the parallel parts from a common cause"))
    if records.survival_required is not None:
        advice = _("The part must be more durable, or doubled by another in parallel.")
        few = _("{count} records are too few to show so high a chance.", count=len(times))
        sheet.warn(len(times) * (1 - records.survival_required) < 0.999, few, field="survival_required")
        reached = choose((records.units > 1, of_any), otherwise=survival, explain=False)
        enough = reached >= records.survival_required
        sheet.check("survival", _("The required chance is reached"), enough, advice, strength=False)


def _of_law(taken: Value, options: Sequence[Expr]) -> Expr:
    branches = [(Condition(taken == index), option) for index, option in enumerate(options)]
    return choose(*branches[:-1], otherwise=options[-1], explain=False)
