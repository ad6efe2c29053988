"""A sweep as a printed table, as CSV and as part of a report."""

from collections.abc import Iterator, Sequence
from typing import cast

import numpy as np

from app.documents.case import Case
from app.drawings.canvas import Figure
from app.drawings.sweep import sweep_figures
from app.engine import Quantity, Refusal, Sheet, _
from app.exchange.csv_file import write_csv
from app.exchange.results import Table
from app.locale import format_number
from app.reports.printed import PrintedListing
from app.studies.sweep import Sweep
from app.studies.sweeping import Outcome, run_saved_sweep
from app.studies.variables import Variable, current_inputs, variable_of

# The most points of each input that a printed table shows, for one input and for two.
_MOST_PRINTED = {1: (26,), 2: (7, 6)}
_VERDICTS = (_("impossible"), _("fails"), _("passes"), _("possible"))


def sweep_extras(case: Case, sheet: Sheet, lang: str) -> list[Figure | PrintedListing]:
    """Each saved sweep's plots and table. One that later edits of the case have spoilt says so instead."""
    extras: list[Figure | PrintedListing] = []
    for sweep in case.sweeps:
        try:
            outcome = run_saved_sweep(case.calculator, case.inputs, sweep)
        except Refusal as refusal:
            reasons = [[message.render(lang)] for _field, message in refusal.problems]
            title = _("This sweep no longer fits the input data").render(lang)
            extras.append(PrintedListing(sweep_title(sweep, lang), [title], reasons))
        else:
            extras += [*sweep_figures(outcome, lang, current_inputs(sheet)), sweep_table(outcome, lang)]
    return extras


def sweep_title(sweep: Sweep, lang: str) -> str:
    ranges = [
        _(
            "“{label}” from {start} to {stop} {unit}",
            label=variable_of(axis.field, axis.path).label,
            start=axis.start,
            stop=axis.stop,
            unit=axis.field.unit,
        )
        .render(lang)
        .strip()
        for axis in sweep.axes
    ]
    return _("Sweep of {ranges}", ranges=tuple(ranges)).render(lang)


def sweep_table(outcome: Outcome, lang: str) -> PrintedListing:
    """Every variant if they are few, else an even selection that keeps the ends."""
    shape = outcome.sweep.shape
    picks = [_spread(count, most) for count, most in zip(shape, _MOST_PRINTED[len(shape)], strict=True)]
    places = [grid.ravel() for grid in np.meshgrid(*picks, indexing="ij")]
    chosen = np.ravel_multi_index(places, shape)
    columns = [
        (variable.heading.render(lang), [format_number(value, lang, 6) for value in points[place].tolist()])
        for variable, points, place in zip(outcome.inputs, outcome.points, places, strict=True)
    ]
    for series in outcome.series.values():
        cells = [Quantity("", "", series.variable.unit, value).render(lang) for value in series.values[chosen]]
        columns.append((series.variable.heading.render(lang), cells))
    if outcome.has_checks or not outcome.valid.all():
        columns.append((_("Verdict").render(lang), _verdicts(outcome, chosen, lang)))
    title = sweep_title(outcome.sweep, lang)
    if len(chosen) < outcome.sweep.size:
        title = _("{title} ({shown} of {all} variants)", title=title, shown=len(chosen), all=outcome.sweep.size).render(
            lang
        )
    rows = zip(*(cells for _heading, cells in columns), strict=True)
    return PrintedListing(title, [heading for heading, _cells in columns], [list(row) for row in rows])


def sweep_csv(outcome: Outcome, lang: str) -> Iterator[str]:
    """Every variant, in the form that a spreadsheet in this language expects."""

    def heading(variable: Variable) -> str:
        return f"{variable.heading.render(lang)} [{variable.name}]"

    numbers = dict(zip(map(heading, outcome.inputs), outcome.columns(), strict=True))
    numbers |= {heading(series.variable): series.values for series in outcome.series.values()}
    serial = cast(Sequence[str], np.arange(1, outcome.sweep.size + 1).astype("U7"))
    verdicts = {_("Verdict").render(lang): _verdicts(outcome, slice(None), lang)}
    return write_csv(Table({_("No.").render(lang): serial}, numbers, verdicts), decimal_comma=lang == "uk")


def _spread(count: int, most: int) -> np.ndarray:
    """Places with one stride between them where a stride divides the range, since those values are round."""
    least = -(-(count - 1) // (most - 1)) or 1
    stride = next((each for each in range(least, 2 * least + 1) if (count - 1) % each == 0), least)
    return np.unique(np.append(np.arange(0, count, stride), count - 1))


def _verdicts(outcome: Outcome, chosen: np.ndarray | slice, lang: str) -> list[str]:
    words = [verdict.render(lang) for verdict in _VERDICTS]
    codes = outcome.valid[chosen] * (1 + outcome.passed[chosen] if outcome.has_checks else 3)
    return [words[code] for code in codes.tolist()]
