"""Many variants of one design at once: the calculator's own method, run on arrays a chunk at a time."""

import time
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field

import numpy as np

from app.engine.calculator import Calculator
from app.engine.errors import Problem, Refusal
from app.engine.fields import Numeric
from app.engine.inputs import Plain, printable, with_value
from app.engine.records import Remark
from app.engine.sheet import Sheet
from app.locale import Message, _

# Large enough to spread the cost of running the method in Python, small enough for its arrays to stay in cache.
CHUNK = 16_000
# A travelling load costs thousands of times more for each variant than a key, so the first chunk only finds the pace.
FIRST_CHUNK = 64
_CHUNK_SECONDS, _LEAST_GROWTH = 1.0, 2
_VALUES_PER_CHUNK = 10_000_000


@dataclass(slots=True)
class Variants:
    """Arrays with an entry for each variant. An impossible variant is not `valid`, and its values are NaN."""

    valid: np.ndarray
    passed: np.ndarray | None = None
    values: dict[str, np.ndarray] = field(default_factory=dict)
    utilisation: dict[str, np.ndarray] = field(default_factory=dict)  # By the check's name.
    problems: dict[int, Problem] = field(default_factory=dict)
    warnings: dict[int, list[Message]] = field(default_factory=dict)

    @property
    def worst(self) -> np.ndarray:
        """The utilisation of each variant's worst check."""
        worst: np.ndarray = np.fmax.reduce([np.where(self.valid, 0.0, np.nan), *self.utilisation.values()])
        return worst


def evaluate(
    calculator: Calculator,
    raw: Mapping[str, object],
    columns: Mapping[str, np.ndarray],
    names: Collection[str] | None = None,
    *,
    lang: str = "en",
    explain: bool = False,
) -> Variants:
    """Run `raw` with the inputs at the paths in `columns` varied together, and keep the values in `names`.

    `explain` also gathers each variant's refusal and warnings. Raises Refusal if `raw` itself cannot be read.
    """
    count = len(next(iter(columns.values())))
    result = Variants(np.zeros(count, dtype=bool))
    for index, outcome in sheets(calculator, raw, columns, lang):
        if isinstance(outcome, Refusal):
            if explain:
                result.problems.update(dict.fromkeys(np.arange(count)[index].tolist(), outcome.problems[0]))
            continue
        _gather(result, index, outcome, names)
        if explain:
            _explain(result, np.arange(count)[index], outcome)
    if not result.valid.all():
        for column in (*result.values.values(), *result.utilisation.values()):
            column[~result.valid] = np.nan
    return result


def sheets(
    calculator: Calculator, raw: Mapping[str, object], columns: Mapping[str, np.ndarray], lang: str = "en"
) -> Iterator[tuple[slice | np.ndarray, Sheet | Refusal]]:
    """Each chunk's place among the variants, with its sheet of arrays or the refusal of all of it."""
    fields = {path: numeric_field(calculator, path) for path in columns}
    columns = {path: np.asarray(column, dtype=float) for path, column in columns.items()}
    base: Plain = dict(raw)
    for path, column in columns.items():
        base = with_value(base, path, column)
    base = calculator.inputs.parse(base, lang)
    structural = [path for path in columns if fields[path].structural]
    pace = _Pace()
    for index in _chunks(len(next(iter(columns.values()))), [columns[path] for path in structural], pace):
        plain = base
        try:
            for path, column in columns.items():
                part = column[index]
                if path in structural and not fields[path].admits(part[0]):
                    raise Refusal.of(path, fields[path].range_message)
                plain = with_value(plain, path, float(part[0]) if path in structural else part)
            sheet = calculator.compute(plain, single=False)
            pace.most = min(CHUNK, max(_VALUES_PER_CHUNK // (len(sheet.values) + 1), FIRST_CHUNK))
            yield index, sheet
        except Refusal as refusal:
            yield index, refusal


def numeric_field(calculator: Calculator, path: str) -> Numeric[object]:
    found = calculator.inputs.field_at(path)
    if not isinstance(found, Numeric):
        raise Refusal.of(printable(path), _("There is no numeric input “{name}”.", name=printable(path)))
    return found


class _Pace:
    most = CHUNK

    def slices(self, count: int) -> Iterator[slice]:
        start, size = 0, FIRST_CHUNK
        while start < count:
            began = time.monotonic()
            yield slice(start, start + size)
            start += size
            size = min(int(size * max(_CHUNK_SECONDS / (time.monotonic() - began + 1e-6), _LEAST_GROWTH)), self.most)


def _chunks(count: int, structural: list[np.ndarray], pace: _Pace) -> Iterator[slice | np.ndarray]:
    if not structural:
        yield from pace.slices(count)
        return
    group = np.unique(np.column_stack(structural), axis=0, return_inverse=True)[1].ravel()
    order = np.argsort(group, kind="stable")
    for members in np.split(order, np.flatnonzero(np.diff(group[order])) + 1):
        yield from (members[part] for part in pace.slices(len(members)))


def _gather(result: Variants, index: slice | np.ndarray, sheet: Sheet, names: Collection[str] | None) -> None:
    def store(into: dict[str, np.ndarray], name: str, value: object) -> None:
        if name not in into:
            into[name] = np.full(len(result.valid), np.nan)
        into[name][index] = value

    result.valid[index] = sheet.valid
    for name in sheet.values if names is None else names:
        if name in sheet.values:
            store(result.values, name, sheet.values[name])
    for check in sheet.checks:
        store(result.utilisation, check.name, check.utilisation)
    if sheet.checks:
        if result.passed is None:
            result.passed = np.zeros(len(result.valid), dtype=bool)
        result.passed[index] = sheet.passed


def _explain(result: Variants, positions: np.ndarray, sheet: Sheet) -> None:
    def affected(remark: Remark, among: object) -> list[int]:
        return [int(i) for i in np.flatnonzero(np.broadcast_to(remark.where & among, positions.shape))]

    unexplained = np.ones(len(positions), dtype=bool)
    for remark in sheet.refusals:
        for i in affected(remark, unexplained):
            result.problems[int(positions[i])] = Problem(remark.field, remark.message_at(i))
        unexplained &= ~remark.where
    for remark in sheet.warnings:
        for i in affected(remark, sheet.valid):
            result.warnings.setdefault(int(positions[i]), []).append(remark.message_at(i))
