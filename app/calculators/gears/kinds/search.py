"""The first size of a list that passes. A size is tried by typing it in, so what is found passes when typed."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from app.engine import Condition, Expr, Message, Override, Sheet, Source, _
from app.engine.budget import checkpoint
from app.engine.expression import Bare, Value
from app.engine.inputs import Plain

FIRST_THAT_PASSES = Source(_("the first size that passes every check"), citable=False)

# Trying this many sizes of one design at once costs hardly more than trying one.
_SIZES_AT_ONCE, _TRIALS_AT_ONCE = 64, 16_000
_MUCH_LARGER = 1.25
# More than any size in millimetres: it sets the lists of several variants apart within one sorted column.
_APART = 1e7
_NOT_GIVEN = -1e9

Key = Expr | Override | None


class Candidates(NamedTuple):
    """`listed` takes the numbers of `keys`, None for one left out, and gives a row for each candidate in order.

    A row holds a measure of its size that never falls, then the values of the inputs in `names`.
    """

    names: tuple[str, ...]
    listed: Callable[..., np.ndarray]
    keys: Sequence[Key]


def listed_for(sheet: Sheet, candidates: Candidates) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """All the lists, one after another; where each ends; and which is each variant's. List 0 is empty."""
    valid = _flat(sheet, sheet.valid)
    given = [key.given if isinstance(key, Override) else key for key in candidates.keys]
    keys = np.column_stack([_flat(sheet, _NOT_GIVEN if key is None else key.value) for key in given])[valid]
    distinct, inverse = (keys, np.arange(len(keys))) if len(keys) < 2 else np.unique(keys, axis=0, return_inverse=True)
    lists = [np.empty((0, len(candidates.names) + 1))]
    for key in distinct.tolist():
        checkpoint()
        lists.append(candidates.listed(*(None if number == _NOT_GIVEN else number for number in key)))
    which = np.zeros(len(valid), dtype=int)
    which[valid] = inverse.ravel() + 1
    return np.concatenate(lists), np.cumsum([len(each) for each in lists]), which


def first_listed(sheet: Sheet, candidates: Candidates, field: str, refusal: Message) -> dict[str, Value]:
    """The head of each variant's list, untried."""
    table, ends, which = listed_for(sheet, candidates)
    starts = np.append(0, ends[:-1])[which]
    sheet.refuse(field, Condition(_shaped(sheet, starts == ends[which])), refusal)
    return _values(sheet, candidates, table, np.where(starts < ends[which], starts, -1))[1]


def first_that_passes(
    sheet: Sheet,
    method: Callable[[Sheet, Any], None],
    candidates: Candidates,
    least: Expr | None,
    *,
    load: str,
    misfit: str,
) -> dict[str, Value]:
    """The sizes of each variant, from the `least` up. Where none passes, the first that can be made.

    A `load` too large for every candidate is refused, and so is the input `misfit` if there is no candidate at all.
    """
    table, ends, which = listed_for(sheet, candidates)
    lengths = np.diff(ends, prepend=0)
    no_candidates = _("No standard size goes with this value. Change it, or give all the sizes.")
    sheet.refuse(misfit, Condition(_shaped(sheet, lengths[which] == 0)), no_candidates)
    smallest = _flat(sheet, 0 if least is None else np.fmin(least.value * (1 - 1e-9), _APART - 1))
    starts = np.searchsorted(table[:, 0] + _APART * np.repeat(np.arange(len(ends)), lengths), smallest + _APART * which)
    too_large = _("No standard size fits: this load needs at least {size} mm.", size=least)
    sheet.refuse(load, Condition(_shaped(sheet, starts >= ends[which])), too_large)

    trials = _Trials(sheet, method, candidates.names, table[:, 1:], starts, ends[which])
    # A first size that cannot be made is kept if no other can, so that the sheet itself says what is wrong.
    fallback = np.where(trials.sound >= 0, trials.sound, np.where(starts < ends[which], starts, -1))
    size, sizes = _values(sheet, candidates, table, np.where(trials.passing >= 0, trials.passing, fallback))

    found = _shaped(sheet, trials.passing >= 0)
    none = _("No standard size passes every check. The first one is shown, with the checks that it fails.")
    sheet.warn(Condition(~found), none)
    if least is not None:
        larger = found & (size > _MUCH_LARGER * least.value)
        for index, label in enumerate(trials.labels if larger.any() else ()):
            pushed = _(
                "The size is {times} times the least one, since smaller ones fail this check: {check}.",
                times=Bare(np.round(size / least.value, 2)),
                check=label,
            )
            sheet.warn(Condition(larger & (_shaped(sheet, trials.culprit) == index)), pushed)
    return sizes


class _Trials:
    """For each variant: its first `passing` row, its first `sound` one, and the check that failed last, or −1."""

    def __init__(
        self,
        sheet: Sheet,
        method: Callable[[Sheet, Any], None],
        names: tuple[str, ...],
        table: np.ndarray,
        starts: np.ndarray,
        ends: np.ndarray,
    ) -> None:
        self.passing, self.sound, self.culprit = np.full((3, len(starts)), -1)
        self.labels: list[Message] = []
        plain = sheet.inputs.plain
        varied = {name: _flat(sheet, value) for name, value in plain.items() if isinstance(value, np.ndarray)}
        pending, tried = np.flatnonzero(starts < ends), 0
        while len(pending):
            width = min(max(_TRIALS_AT_ONCE // len(pending), 1), _SIZES_AT_ONCE)
            rows = starts[pending, None] + tried + np.arange(width)
            inside = rows < ends[pending, None]
            variants = np.broadcast_to(pending[:, None], rows.shape)[inside]
            typed: Plain = {name: values[variants] for name, values in varied.items()}
            typed |= dict(zip(names, table[rows[inside]].T, strict=True))
            trial = Sheet(sheet.calculator, type(sheet.inputs)(plain | typed), single=False)
            method(trial, trial.inputs)
            self._note(trial, variants, rows[inside])
            tried += width
            pending = pending[(self.passing[pending] < 0) & (starts[pending] + tried < ends[pending])]

    def _note(self, trial: Sheet, variants: np.ndarray, rows: np.ndarray) -> None:
        """Each variant's rows come together and in order."""
        valid, passed, *by_check = np.broadcast_arrays(
            trial.valid, trial.passed, *(check.passed for check in trial.checks), rows
        )[:-1]
        self.labels = [check.label for check in trial.checks]
        for firsts, where in ((self.passing, passed), (self.sound, valid)):
            new = where & (firsts[variants] < 0)
            whose, first = np.unique(variants[new], return_index=True)
            firsts[whose] = rows[new][first]
        failed = valid & ~passed & ((self.passing[variants] < 0) | (rows < self.passing[variants]))
        whose, last = np.unique(variants[failed][::-1], return_index=True)
        self.culprit[whose] = np.argmin(by_check, axis=0)[failed][::-1][last]


def _values(
    sheet: Sheet, candidates: Candidates, table: np.ndarray, rows: np.ndarray
) -> tuple[Value, dict[str, Value]]:
    """The size and the inputs in these rows. Row −1 is that of a refused variant."""
    chosen = np.vstack([table, np.full(table.shape[1], np.nan)])[rows]
    size, *values = (_shaped(sheet, each) for each in chosen.T)
    return size, dict(zip(candidates.names, values, strict=True))


def _shape(sheet: Sheet) -> tuple[int, ...]:
    return np.broadcast_shapes(*(each.shape for each in sheet.inputs.plain.values() if isinstance(each, np.ndarray)))


def _flat(sheet: Sheet, value: Value) -> np.ndarray:
    return np.broadcast_to(value, _shape(sheet)).ravel()


def _shaped(sheet: Sheet, flat: np.ndarray) -> Value:
    return flat.reshape(_shape(sheet))[()]
