"""Running a sweep: the calculator's own method on arrays, with the limits that its checks set on each value."""

import contextlib
import json
import time
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np

from app.engine import Calculator, Message, Numbers, Problem, Quantity, Refusal, Sheet, _
from app.engine.budget import MOST_SECONDS, OutOfTime, budget
from app.engine.errors import Unreadable
from app.engine.inputs import Plain
from app.engine.records import Remark
from app.engine.variants import FIRST_CHUNK, sheets
from app.studies.fixes import changed
from app.studies.sweep import Sweep
from app.studies.variables import UTILISATION, Variable, input_variable, result_variable

MAX_SECONDS = int(MOST_SECONDS)
_SECONDS_TO_FIND_PACE = 3
_MOST_REMARKS = 5

Index = slice | np.ndarray


@dataclass(slots=True)
class Limit:
    """The other side of a check on a value. `name` is empty unless that side is itself a value of the sheet."""

    label: Message
    name: str
    symbol: str | Message
    upper: bool
    values: np.ndarray


@dataclass(slots=True)
class Series:
    variable: Variable
    values: np.ndarray
    limits: dict[str, Limit] = field(default_factory=dict)  # By the check's name.


@dataclass(slots=True)
class Outcome:
    """Arrays are flat, with the first input outermost. An impossible variant is not `valid`, and its values are NaN."""

    sweep: Sweep
    inputs: list[Variable]
    points: list[np.ndarray]
    valid: np.ndarray
    passed: np.ndarray
    utilisation: np.ndarray
    has_checks: bool = False
    series: dict[str, Series] = field(default_factory=dict)
    # An instance of each of the first few kinds.
    gaps: list[Problem] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)
    released: list[str] = field(default_factory=list)  # Typed inputs that had to follow the varied ones.

    @property
    def failed(self) -> np.ndarray:
        return self.valid & ~self.passed if self.has_checks else np.zeros_like(self.valid)

    def columns(self) -> list[np.ndarray]:
        """Each input's value in every variant."""
        return [grid.ravel() for grid in np.meshgrid(*self.points, indexing="ij")]


def run_sweep(
    calculator: Calculator, raw: Mapping[str, object], sweep: Sweep, lang: str = "en", *, limits: bool = True
) -> Outcome:
    """Raises Refusal for inputs that are bad whatever the varied ones are, and for a value that no variant has."""
    paths = [axis.path for axis in sweep.axes]
    outcome = Outcome(
        sweep,
        inputs=[input_variable(calculator, path) for path in paths],
        points=[axis.points() for axis in sweep.axes],
        valid=np.zeros(sweep.size, dtype=bool),
        passed=np.zeros(sweep.size, dtype=bool),
        utilisation=np.zeros(sweep.size),
    )
    outcome.released = calculator.released_among(raw, paths)
    raw = _with_lists_split(calculator, raw, paths, lang)
    raw = changed(raw, dict.fromkeys(outcome.released))
    try:
        _run(calculator, raw, outcome, lang, limits)
    except OutOfTime:
        message = _("This sweep would take over {seconds} s. Use fewer points.", seconds=MAX_SECONDS)
        raise Refusal.of("vary", message) from None
    if not outcome.valid.any():
        _refuse_bad_base(calculator, raw, outcome, lang)
    _finish(calculator, raw, outcome, lang)
    return outcome


def run_saved_sweep(calculator: Calculator, inputs: Plain, sweep: Sweep) -> Outcome:
    """As `run_sweep`, but a saved case is viewed again and again, so the last few are remembered."""
    outcome = _remembered(calculator, json.dumps(inputs), sweep)
    if isinstance(outcome, tuple):
        raise Refusal(*outcome)
    return outcome


@lru_cache(maxsize=40)
def _remembered(calculator: Calculator, inputs: str, sweep: Sweep) -> Outcome | tuple[Problem, ...]:
    try:
        return run_sweep(calculator, json.loads(inputs), sweep)
    except Refusal as refusal:
        return refusal.problems


def _run(calculator: Calculator, raw: Mapping[str, object], outcome: Outcome, lang: str, limits: bool) -> None:
    """Raises OutOfTime as soon as the pace shows that the budget will not do."""
    sweep, started, done = outcome.sweep, time.thread_time(), 0
    columns = {each.name: column for each, column in zip(outcome.inputs, outcome.columns(), strict=True)}

    def refuse_slow(variants: int) -> None:
        spent = time.thread_time() - started
        if variants < sweep.size and spent > _SECONDS_TO_FIND_PACE and spent * sweep.size > MAX_SECONDS * variants:
            raise OutOfTime(MAX_SECONDS)

    with budget(MAX_SECONDS, lambda: None if done else refuse_slow(FIRST_CHUNK)):
        for index, sheet in sheets(calculator, raw, columns, lang):
            if isinstance(sheet, Refusal):
                _note(outcome.gaps, sheet.problems)
            else:
                _refuse_idle(sheet, outcome.inputs)
                _gather(outcome, index, sheet)
                for name in sweep.names or calculator.headline:
                    if name in sheet.values:
                        _gather_value(outcome, index, result_variable(calculator, sheet, name), sheet, limits)
            done += len(outcome.valid[index])
            refuse_slow(done)


def _with_lists_split(
    calculator: Calculator, raw: Mapping[str, object], paths: list[str], lang: str
) -> Mapping[str, object]:
    """A list of numbers may have come as one text, in which no item could be replaced."""
    split = dict(raw)
    for name in {path.partition(".")[0] for path in paths}:
        declared = calculator.inputs.fields[name]
        if isinstance(declared, Numbers) and isinstance(raw.get(name), str | int | float):
            with contextlib.suppress(Unreadable, Refusal):
                split[name] = declared.parse(raw[name], lang)
    return split


def _refuse_idle(sheet: Sheet, inputs: list[Variable]) -> None:
    for each in inputs:
        if each.name not in sheet.values:
            message = _("“{label}” plays no part with these choices, so it cannot be varied.", label=each.label)
            raise Refusal.of(f"vary.{each.name}", message)


def _refuse_bad_base(calculator: Calculator, raw: Mapping[str, object], outcome: Outcome, lang: str) -> None:
    """With no possible variant at all, a fault that the varied inputs have no part in is the user's to mend."""
    if any(axis.field.structural for axis in outcome.sweep.axes):
        return
    first = {each.name: points[:1] for each, points in zip(outcome.inputs, outcome.points, strict=True)}
    for _index, sheet in sheets(calculator, raw, first, lang):
        if isinstance(sheet, Refusal):
            raise sheet
        for remark in sheet.refusals[:1]:
            if not np.ndim(remark.where):
                raise Refusal.of(remark.field, remark.message_at(0))


def _gather(outcome: Outcome, index: Index, sheet: Sheet) -> None:
    outcome.valid[index] = sheet.valid
    if sheet.checks:
        outcome.has_checks = True
        outcome.passed[index] = sheet.passed
    for check in sheet.checks:
        outcome.utilisation[index] = np.maximum(outcome.utilisation[index], check.utilisation)
    unexplained = np.True_
    for remark in sheet.refusals:
        _note(outcome.gaps, _instance(remark, unexplained))
        unexplained = unexplained & ~remark.where
    for remark in sheet.warnings:
        _note(outcome.warnings, _instance(remark, sheet.valid))


def _instance(remark: Remark, among: np.ndarray | np.bool_) -> list[Problem]:
    where = remark.where & among
    return [Problem(remark.field, remark.message_at(int(np.argmax(where))))] if where.any() else []


def _note(noted: list[Problem], problems: Iterable[Problem]) -> None:
    for problem in problems:
        kinds = [(each.field, each.message.text) for each in noted]
        if len(noted) < _MOST_REMARKS and (problem.field, problem.message.text) not in kinds:
            noted.append(problem)


def _gather_value(outcome: Outcome, index: Index, variable: Variable, sheet: Sheet, limits: bool) -> None:
    name, size = variable.name, outcome.sweep.size
    if name not in outcome.series:
        outcome.series[name] = Series(variable, np.full(size, np.nan))
    series = outcome.series[name]
    series.values[index] = np.where(sheet.valid, sheet.values[name], np.nan)
    for check in sheet.checks if limits else ():
        left, right, below = check.comparison.left, check.comparison.right, check.comparison.relation in "<≤"
        for side, other, upper in ((left, right, below), (right, left, not below)):
            if isinstance(side, Quantity) and side.name == name:
                if check.name not in series.limits:
                    known = (other.name, other.symbol) if isinstance(other, Quantity) else ("", "")
                    series.limits[check.name] = Limit(check.label, *known, upper, np.full(size, np.nan))
                series.limits[check.name].values[index] = np.where(sheet.valid & check.where, other.value, np.nan)


def _finish(calculator: Calculator, raw: Mapping[str, object], outcome: Outcome, lang: str) -> None:
    """Put the series in the order asked for, with those that no chunk held."""
    asked, found, size = outcome.sweep.names, outcome.series, outcome.sweep.size
    outcome.utilisation[~outcome.valid] = np.nan
    if UTILISATION.name in asked and UTILISATION.name not in found and outcome.has_checks:
        full = Limit(_("All checks"), "", "", True, np.where(outcome.valid, 1.0, np.nan))
        found[UTILISATION.name] = Series(UTILISATION, outcome.utilisation, {"": full})
    if missing := [name for name in asked if name not in found]:
        # A row may exist in the design itself, or in the example, and yet nowhere in this range.
        for known in (raw, calculator.example):
            with contextlib.suppress(Refusal):
                sheet = calculator.run(known, lang)
                for name in set(missing) & sheet.values.keys() - found.keys():
                    found[name] = Series(result_variable(calculator, sheet, name), np.full(size, np.nan))
            if outcome.valid.any():
                break
    if unknown := [name for name in asked if name not in found]:
        raise Refusal.of("values", _("There is no value “{name}” with these inputs.", name=unknown[0]))
    outcome.series = {name: found[name] for name in asked or calculator.headline if name in found}
