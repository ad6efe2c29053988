"""Every calculator is held to the `physics` that it declares. `-k SLUG` picks one."""

from fnmatch import fnmatchcase
from functools import cache
from itertools import compress, pairwise

import numpy as np
import pytest

from app.calculators import calculators, find
from app.engine.calculator import named_by
from app.engine.inputs import with_value
from app.studies.variables import current_inputs
from tests.trends import Line, attempt, seeded_designs, trends_of

DESIGNS_EACH = 8
POINTS = 161
NOISE = 1e-6
JUMP = 0.01  # Of a value's size, between two inputs that agree to six digits.


@pytest.fixture(scope="module", params=[slug for slug, each in calculators().items() if not each.source])
def slug(request):
    """One calculator's tests run together, and share its sweeps."""
    yield request.param
    swept.cache_clear()


@cache
def swept(calculator, sheet, path):
    """The line along a path, its factors, and the variants at them. None where the design has no such input."""
    line = Line(calculator, sheet, path)
    if not line.present:
        return None
    factors = line.factors(POINTS)
    return line, factors, line.at(factors)


def test_declares_its_trends_and_what_it_leaves_unchecked(slug):
    calculator = find(slug)
    assert trends_of(calculator) and calculator.unchecked
    reasons = [*calculator.physics.steps.values(), *(each.reason for each in calculator.physics.reversals)]
    assert all(reasons)


def test_no_check_moves_against_a_trend(slug):
    calculator, faults = find(slug), {}
    for trend, sense in trends_of(calculator):
        compared = 0
        for sheet in seeded_designs(slug, DESIGNS_EACH):
            for run in (along_choices if trend.order else along_numbers)(calculator, sheet, trend):
                for name, column in run.measures(trend).items():
                    compared += 1
                    wrong = against(column, sense, name in run.utilisation) & ~run.excused(calculator, trend, name)
                    for index in np.flatnonzero(wrong)[:1]:
                        moved = f"{column[index]:.6g} → {column[index + 1]:.6g}"
                        faults.setdefault(
                            (trend.path, name), f"{moved} from {run.inputs[index]} to {run.at[index + 1]}"
                        )
        if not compared:
            faults[trend.path, "*"] = "no seeded design has this input and something for it to act on"
    assert not faults, "\n".join(f"{path} on {name}: {fault}" for (path, name), fault in faults.items())


def test_no_result_jumps_unless_a_listed_step_does(slug):
    calculator, faults = find(slug), {}
    declared = [trend.path for trend, _sense in trends_of(calculator) if not trend.order]
    for number, sheet in enumerate(seeded_designs(slug, DESIGNS_EACH)):
        others = [path for path in current_inputs(sheet) if path in sheet.inputs.plain] if number < 3 else []
        for path in dict.fromkeys(declared + others):
            line = Line(calculator, sheet, path)
            if line.present and not line.whole and not line.looped:
                _line, factors, variants = swept(calculator, sheet, path)
                listed = tuple(calculator.physics.steps)
                for name, factor, before, after in unlisted_jumps(line, factors, variants.values, listed):
                    faults.setdefault(name, f"{before:.6g} → {after:.6g} along {path} at {line.inputs_at(factor)}")
    assert not faults, "\n".join(f"{name}: {fault}" for name, fault in faults.items())


class Run:
    """Variants in the order of a trend: `at` describes each, and `inputs[i]` gives its whole inputs."""

    def __init__(self, at, inputs, values, utilisation, discrete):
        self.at, self.inputs, self.values, self.utilisation, self.discrete = at, inputs, values, utilisation, discrete

    def measures(self, trend):
        checks = {name: column for name, column in self.utilisation.items() if named_by(trend.checks, name)}
        return checks | {name: column for name, column in self.values.items() if named_by(trend.values, name)}

    def excused(self, calculator, trend, name):
        """For each pair of neighbours: whether a listed reversal lies between them."""
        excused = np.zeros(len(self.at) - 1, dtype=bool)
        for reversal in calculator.physics.reversals:
            if fnmatchcase(trend.path, reversal.path) and named_by(reversal.checks, name):
                here = np.ones_like(excused)
                if reversal.across:
                    column = self.values.get(reversal.across, np.zeros(len(self.at)))
                    here &= (
                        ~np.isclose(column[1:], column[:-1], equal_nan=True) if self.discrete else kinks(column, 1e-4)
                    )
                if reversal.where:
                    holds = np.broadcast_to(reversal.where(Absent(self.values)), len(self.at))
                    here &= holds[1:] | holds[:-1]
                excused |= here
        return excused


class Absent(dict):
    def __missing__(self, name):
        return np.float64("nan")


class Lazy:
    def __init__(self, line, factors):
        self.line, self.factors = line, factors

    def __getitem__(self, index):
        return self.line.inputs_at(self.factors[index])


def along_numbers(calculator, sheet, trend):
    if sweep := swept(calculator, sheet, trend.path):
        line, factors, variants = sweep
        # Some inputs exist only at a catalogue's sizes, so neighbours are the nearest possible variants.
        valid = variants.valid
        if valid.sum() > 1:
            values = {name: column[valid] for name, column in variants.values.items()}
            utilisation = {name: column[valid] for name, column in variants.utilisation.items()}
            at = next(iter(line.columns(factors[valid]).values()))
            yield Run(at, Lazy(line, factors[valid]), values, utilisation, line.whole or line.looped)


def along_choices(calculator, sheet, trend):
    plain = sheet.inputs.plain
    name, star, rest = trend.path.partition(".*.")
    paths = [f"{name}.{row}.{rest}" for row in range(1, len(plain.get(name, ())) + 1)] if star else [trend.path]
    for path in paths:
        if "." not in path and not calculator.inputs.applies(path, plain):
            continue
        tried = [(key, attempt(calculator, with_value(plain, path, key))) for key in trend.order]
        for pair in pairwise((key, each) for key, each in tried if each):
            keys, sheets = zip(*pair, strict=True)
            checks = [{check.name: check.utilisation for check in each.checks} for each in sheets]
            inputs = [each.inputs.plain for each in sheets]
            yield Run(keys, inputs, stacked([each.values for each in sheets]), stacked(checks), True)


def stacked(rows):
    return {name: np.array([row.get(name, np.nan) for row in rows], dtype=float) for row in rows for name in row}


def against(column, sense, is_utilisation):
    """For each pair of neighbours: whether the second is better where it should be worse, or the other way."""
    before, after = column[:-1], column[1:]
    wrong = sense * (after - before) < -NOISE * np.maximum(abs(before), 1e-6)
    if not is_utilisation:
        return wrong
    # 0 and 2 stand for a check that has no ratio, so only its verdict can be compared.
    no_ratio = np.isin(before, (0, 2)) | np.isin(after, (0, 2))
    return wrong & (~no_ratio | ((before > 1) != (after > 1)))


def sizes(columns):
    """What a change between neighbours is measured against. Near a zero crossing that is the value's usual size."""
    size = abs(columns)
    ordered = np.sort(np.where(np.isfinite(size), size, np.nan))
    usual = np.take_along_axis(ordered, np.isfinite(ordered).sum(axis=-1, keepdims=True) // 2, axis=-1)
    return np.maximum(np.maximum(size[..., 1:], size[..., :-1]), np.fmax(0.05 * usual, 1e-6))


def kinks(columns, share):
    """For each pair of neighbours: whether the change between them differs from the changes on both sides."""
    bend = abs(np.diff(columns, n=2, prepend=np.nan, append=np.nan))
    return np.fmin(bend[..., 1:], bend[..., :-1]) > share * sizes(columns)


def unlisted_jumps(line, factors, values, listed, parts=16):
    """Narrow each suspect interval down; a change that stays is a jump, and its first value on the sheet is named."""
    names = [name for name in values if not named_by(listed, name)]
    columns = np.array([values[name] for name in names]).reshape(len(names), len(factors))
    suspect = kinks(columns, JUMP / 2)
    intervals = np.flatnonzero(suspect.any(axis=0))
    intervals = intervals[:: len(intervals) // 12 + 1]
    if not intervals.size:
        return
    kinked = suspect[:, intervals].any(axis=1)
    names, scale = list(compress(names, kinked)), np.where(suspect, sizes(columns), np.inf)[kinked][:, intervals]
    low, high, rows = factors[intervals], factors[intervals + 1], np.arange(len(intervals))
    for _turn in range(4):
        grid = np.linspace(low, high, parts + 1, axis=1)
        values = {name: column.reshape(grid.shape) for name, column in line.at(grid.ravel()).values.items()}
        change = np.array([abs(np.diff(values.get(name, grid * np.nan))) for name in names]) / scale[:, :, None]
        change = np.nan_to_num(change)
        if change.max() < JUMP:
            return
        part = change.max(axis=0).argmax(axis=1)
        low, high = grid[rows, part], grid[rows, part + 1]
    for row in np.flatnonzero(change.max(axis=(0, 2)) >= JUMP):
        ends = {name: column[row, part[row] : part[row] + 2] for name, column in values.items()}
        stepped = [name for name, (a, b) in ends.items() if not np.isclose(a, b, rtol=1e-4, equal_nan=True)]
        if not any(named_by(listed, name) for name in stepped):
            name = next((name for name in stepped if np.isfinite(ends[name]).all()), stepped[0])
            yield name, low[row], *ends[name]
