"""Many designs from one file. Rows that differ only in their numbers are computed together, on arrays."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from app.engine import Calculator, Message, Problem, Refusal, Sheet, _
from app.engine.budget import checkpoint
from app.engine.units import Unit
from app.engine.variants import CHUNK, Variants, evaluate, sheets
from app.exchange.cells import grouped
from app.exchange.designs import Designs, read_designs

VERDICTS = PASSED, FAILED, UNCHECKED, REFUSED = range(4)
MAX_RESULTS = 50_000_000


class Named(NamedTuple):
    symbol: str | Message
    unit: Unit


@dataclass(slots=True)
class Batch:
    """An entry for each design. A value that a design does not have is NaN."""

    calculator: Calculator
    designs: Designs
    verdicts: np.ndarray
    values: dict[str, np.ndarray] = field(default_factory=dict)
    named: dict[str, Named] = field(default_factory=dict)
    utilisation: dict[str, np.ndarray] = field(default_factory=dict)  # By the check's name.
    checks: dict[str, Message] = field(default_factory=dict)
    problems: dict[int, tuple[Problem, ...]] = field(default_factory=dict)
    warnings: dict[int, list[Message]] = field(default_factory=dict)

    def count(self, verdict: int) -> int:
        return int(np.count_nonzero(self.verdicts == verdict))

    @property
    def worst_utilisation(self) -> np.ndarray:
        worst = np.full(len(self.verdicts), np.nan)
        for column in self.utilisation.values():
            np.fmax(worst, column, out=worst)
        return worst

    def errors(self, index: int, lang: str) -> str:
        return " ".join(self.designs.locate(index, each).render(lang) for each in self.problems.get(index, ()))

    def remarks(self, index: int, lang: str) -> str:
        return " ".join(dict.fromkeys(each.render(lang) for each in self.warnings.get(index, ())))


def run_batch(
    calculator: Calculator,
    data: bytes,
    lang: str = "en",
    *,
    most_kinds: int | None = None,
    meant: Mapping[int, str] | None = None,
) -> Batch:
    """Raises Refusal for a file that cannot be read, or whose rows fall into more than `most_kinds` groups."""
    designs = read_designs(calculator.inputs, data, lang, meant)
    batch = Batch(calculator, designs, np.full(len(designs.rows), REFUSED))
    groups = list(_groups(designs))
    singles = [index for index in designs.irregular if _is_readable(batch, index, lang)]
    if most_kinds is not None and len(groups) + len(singles) > most_kinds:
        message = _(
            "The rows hold over {limit} different sets of choices, texts and empty cells. Split the file, "
            "or use the command line.",
            limit=most_kinds,
        )
        raise Refusal.of("file", message)
    for members in [*groups, *(np.array([index]) for index in singles)]:
        try:
            _run_group(batch, members, lang)
        except Refusal as refusal:
            batch.problems.update(dict.fromkeys(members.tolist(), refusal.problems))
        if len(batch.values) * len(batch.verdicts) > MAX_RESULTS:
            message = _("The results would hold over {limit} values. Split the file.", limit=grouped(MAX_RESULTS))
            raise Refusal.of("file", message)
    return batch


def _groups(designs: Designs) -> Iterator[np.ndarray]:
    """Rows with the same choices and texts, and the same cells filled."""
    empty = [np.isnan(column).tolist() for column in designs.numbers.values() if np.isnan(column).any()]
    groups: dict[tuple[object, ...], list[int]] = {}
    for index, *key in zip(range(len(designs.rows)), *empty, *designs.others.values(), strict=True):
        if index not in designs.irregular:
            groups.setdefault(tuple(key), []).append(index)
    for members in groups.values():
        yield from (np.array(members[start : start + CHUNK]) for start in range(0, len(members), CHUNK))


def _is_readable(batch: Batch, index: int, lang: str) -> bool:
    """The calculator has the last word on an irregular row: it words the problems, or may read it after all."""
    checkpoint()
    try:
        batch.calculator.inputs.parse(batch.designs.raw(index), lang)
    except Refusal as refusal:
        batch.problems[index] = refusal.problems
    return index not in batch.problems


def _run_group(batch: Batch, members: np.ndarray, lang: str) -> None:
    calculator, designs = batch.calculator, batch.designs
    raw = designs.raw(int(members[0]))
    columns = {name: column[members] for name, column in designs.numbers.items() if not np.isnan(column[members[0]])}
    if not columns or int(members[0]) in designs.irregular:
        sheet = calculator.run(raw, lang)
        _learn_names(batch, sheet)
        _store(batch, members, _as_variants(sheet, len(members)))
        return
    variants = evaluate(calculator, raw, columns, lang=lang, explain=True)
    _store(batch, members, variants)
    if batch.values.keys() - batch.named.keys() or batch.utilisation.keys() - batch.checks.keys():
        _describe(batch, raw, columns, lang)


def _describe(batch: Batch, raw: Mapping[str, object], columns: Mapping[str, np.ndarray], lang: str) -> None:
    for _place, outcome in sheets(batch.calculator, raw, columns, lang):
        if isinstance(outcome, Sheet):
            _learn_names(batch, outcome)


def _learn_names(batch: Batch, sheet: Sheet) -> None:
    batch.named |= {name: Named(quantity.symbol, quantity.unit) for name, quantity in sheet.quantities.items()}
    batch.checks |= {check.name: check.label for check in sheet.checks}


def _as_variants(sheet: Sheet, count: int) -> Variants:
    warnings = [warning.message for warning in sheet.warnings]
    return Variants(
        valid=np.ones(count, dtype=bool),
        passed=None if sheet.passed is None else np.full(count, sheet.passed),
        values=sheet.values,
        utilisation={check.name: check.utilisation for check in sheet.checks},
        warnings=dict.fromkeys(range(count), warnings) if warnings else {},
    )


def _store(batch: Batch, members: np.ndarray, variants: Variants) -> None:
    verdicts = UNCHECKED if variants.passed is None else np.where(variants.passed, PASSED, FAILED)
    batch.verdicts[members] = np.where(variants.valid, verdicts, REFUSED)
    for into, found in ((batch.values, variants.values), (batch.utilisation, variants.utilisation)):
        for name, column in found.items():
            if "." in name and into is batch.values:
                continue  # An item of a list that was given.
            if name not in into:
                into[name] = np.full(len(batch.verdicts), np.nan)
            into[name][members] = column
    rows = members.tolist()
    batch.problems.update({rows[index]: (problem,) for index, problem in variants.problems.items()})
    batch.warnings.update({rows[index]: messages for index, messages in variants.warnings.items()})
