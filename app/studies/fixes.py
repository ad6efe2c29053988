"""The smallest changes in standard sizes that make a failing design pass, each verified by a whole run."""

import math
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

import numpy as np

from app.engine import Calculator, Choice, Flag, Refusal, Remedy, Sheet, _
from app.engine.fields import Numeric
from app.engine.inputs import Plain, value_at, with_value
from app.engine.remedies import Change
from app.engine.units import DEG
from app.engine.variants import evaluate
from app.locale import format_number

MOST_FIXES = 3
_MOST_CHANGES = 40  # Of one remedy.
_MOST_COMBINED = 5
_FEWEST_IN_ARRAYS = 4
# What another material, grade or designation weighs beside the logarithm of a size's growth.
_CHOICE_WEIGHT = 0.35


@dataclass(frozen=True, slots=True)
class Fix:
    """`change` holds only what differs from the failing design; None there empties an input."""

    change: Change
    sheet: Sheet

    @property
    def inputs(self) -> Plain:
        return self.sheet.inputs.plain

    def label(self, lang: str) -> str:
        """Such as “module 2.5 mm, centre distance 200 mm: 71 %”."""
        share = math.floor(100 * (self.sheet.utilisation or 0) + 0.5)
        return _("{changes}: {share} %", changes=self.words(lang), share=share).render(lang)

    def words(self, lang: str) -> str:
        words = [self._words(path, value, lang) for path, value in self.change.items()]
        return ("; " if any(", " in each for each in words) else ", ").join(filter(None, words))

    def _words(self, path: str, value: object, lang: str) -> str:
        field = self.sheet.inputs.field_at(path)
        assert field is not None
        title = field.title.render(lang)
        title = title[0].lower() + title[1:] if title[1:2].islower() else title
        if row := next((part for part in path.split(".") if part.isdigit()), ""):
            title = _("{label}, no. {number}", label=title, number=row).render(lang)
        if isinstance(field, Numeric):
            if path in self.sheet.quantities:
                number = self.sheet.quantities[path].render(lang)
            elif isinstance(value, float):
                number = format_number(value, lang)
            else:
                return ""
            gap = "" if field.unit is DEG else "\N{NO-BREAK SPACE}"
            return f"{title} {number}{gap}{field.unit.render(lang)}".strip()
        if isinstance(field, Flag):
            return title if value else f"{title} – {_('no').render(lang)}"
        if isinstance(field, Choice) and value is not None:
            return f"{title} – {field.choices[str(value)].render(lang)}"
        if isinstance(value, list):
            return f"{title} {'; '.join(format_number(each, lang) for each in value if isinstance(each, float))}"
        return f"{title} {value}" if value else ""


def find_fixes(
    calculator: Calculator,
    plain: Plain,
    *,
    frozen: Collection[str] = (),
    accept: Callable[[Fix], bool] | None = None,
) -> list[Fix]:
    """Empty if the design passes. Raises Refusal if it cannot be computed.

    No fix touches a path in `frozen`, such as a linked input. `accept` may turn down one that passes by itself.
    """
    sheet = calculator.compute(plain)
    if sheet.passed is not False:
        return []
    search = _Search(calculator, sheet, frozen, accept)
    steps = [step for remedy in calculator.remedies if (step := search.step(remedy, sheet, {}))]
    fixes = [step.fix for step in steps if step.done]
    if not fixes:
        starts = sorted(steps, key=lambda step: _excess(step.fix.sheet))[:MOST_FIXES]
        fixes = [fix for start in starts if (fix := search.combined(start))]
    distinct = {repr(sorted(fix.change.items())): fix for fix in fixes}
    return sorted(distinct.values(), key=lambda fix: _size(fix, sheet))[:MOST_FIXES]


def changed(inputs: Mapping[str, object], change: Change) -> Plain:
    """The inputs with a change made. What it empties is None, which reads as left out."""
    result = dict(inputs)
    for path, value in change.items():
        result = with_value(result, path, value)
    return result


class _Step(NamedTuple):
    """What one remedy gives: a fix that is `done`, or else its best try. `lesser` are the changes before that."""

    remedy: Remedy
    fix: Fix
    done: bool
    own: Change
    lesser: Sequence[Change]


class _Search:
    def __init__(
        self, calculator: Calculator, sheet: Sheet, frozen: Collection[str], accept: Callable[[Fix], bool] | None
    ) -> None:
        self.calculator = calculator
        self.plain = sheet.inputs.plain
        self.frozen = frozen
        self.accept = accept or (lambda _fix: True)

    def step(self, remedy: Remedy, sheet: Sheet, made: Change) -> _Step | None:
        """Apply a remedy to `sheet`, the design with the change `made`. None if it does not help."""
        emptied = {path: None for path in remedy.releases if value_at(sheet.inputs.plain, path) is not None}
        listed = (
            {**change, **{path: None for path in emptied if path not in change}}
            for change in islice(remedy.changes(sheet), _MOST_CHANGES)
        )
        changes = [change for change in listed if not any(path in self.frozen for path in self._differences(change))]
        best, least = None, 0.98 * _excess(sheet)
        for index, excess in enumerate(self._excesses([{**made, **change} for change in changes])):
            if excess == 0 and (fix := self._passing({**made, **changes[index]})):
                return _Step(remedy, fix, True, changes[index], changes[:index])
            if 0 < excess < least:
                best, least = index, 0.98 * excess
        if best is None or (fix := self._tried({**made, **changes[best]})) is None:
            return None
        return _Step(remedy, fix, False, changes[best], changes[:best])

    def combined(self, start: _Step) -> Fix | None:
        """Add the most helpful of the other remedies, one at a time, until the design passes."""
        taken = [start]
        while not taken[-1].done and len(taken) < _MOST_COMBINED:
            last = taken[-1].fix
            unused = [each for each in self.calculator.remedies if all(each is not step.remedy for step in taken)]
            steps = [step for remedy in unused if (step := self.step(remedy, last.sheet, last.change))]
            if not steps:
                return None
            taken.append(min(steps, key=lambda step: (_excess(step.fix.sheet), _size(step.fix, last.sheet))))
        return self._eased(taken) if taken[-1].done else None

    def _eased(self, taken: list[_Step]) -> Fix:
        """The earlier steps went as far as they could; take each back to the least that still passes."""
        fix, parts = taken[-1].fix, [step.own for step in taken]
        for place, step in enumerate(taken[:-1]):
            options: list[Change] = [{}, *step.lesser]
            merged = [_merged([*parts[:place], option, *parts[place + 1 :]]) for option in options]
            for option, change, excess in zip(options, merged, self._excesses(merged), strict=True):
                if excess == 0 and (eased := self._passing(change)):
                    fix, parts[place] = eased, option
                    break
        return fix

    def _excesses(self, changes: Sequence[Change]) -> Iterator[float]:
        """In turn, and only as far as asked. Changes that differ in numbers alone are tried at once, as arrays."""
        groups: dict[str, list[int]] = {}
        shapes = [repr([(path, _is_number(value) or [value]) for path, value in each.items()]) for each in changes]
        for index, shape in enumerate(shapes):
            groups.setdefault(shape, []).append(index)
        known: dict[int, float] = {}
        for index, change in enumerate(changes):
            members = groups[shapes[index]]
            if index not in known and len(members) >= _FEWEST_IN_ARRAYS and any(map(_is_number, change.values())):
                known |= zip(members, self._in_arrays([changes[each] for each in members]), strict=True)
            elif index not in known:
                fix = self._tried(change)
                known[index] = _excess(fix.sheet) if fix else math.inf
            yield known[index]

    def _in_arrays(self, changes: Sequence[Change]) -> list[float]:
        numbers = [path for path, value in changes[0].items() if _is_number(value)]
        columns = {path: np.array([change[path] for change in changes], dtype=float) for path in numbers}
        try:
            variants = evaluate(self.calculator, changed(self.plain, changes[0]), columns, ())
        except Refusal:
            return [math.inf] * len(changes)
        if variants.passed is None:
            return [math.inf] * len(changes)
        excess = np.nansum([np.log(np.maximum(each, 1)) for each in variants.utilisation.values()], axis=0)
        return list(np.where(variants.passed, 0, np.where(variants.valid, np.maximum(excess, 1e-9), np.inf)))

    def _passing(self, change: Change) -> Fix | None:
        fix = self._tried(change)
        return fix if fix and fix.sheet.passed and self.accept(fix) else None

    def _tried(self, change: Change) -> Fix | None:
        declared = self.calculator.inputs
        try:
            plain = declared.parse(changed(self.plain, change))
            # What another choice has made pointless goes, or the fixed design would warn of it.
            idle = [name for name in plain if not declared.applies(name, plain) and declared.applies(name, self.plain)]
            sheet = self.calculator.compute({name: value for name, value in plain.items() if name not in idle})
        except Refusal:
            return None
        parsed = {path: value_at(sheet.inputs.plain, path) for path in (*change, *idle)}
        return Fix(self._differences(parsed), sheet)

    def _differences(self, change: Change) -> Change:
        return {path: value for path, value in change.items() if value != value_at(self.plain, path)}


def _is_number(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def _merged(changes: Sequence[Change]) -> Change:
    return {path: value for change in changes for path, value in change.items()}


def _excess(sheet: Sheet) -> float:
    """How badly a design fails, over all its checks; 0 if it passes."""
    if sheet.passed:
        return 0
    return max(sum(math.log(max(float(check.utilisation), 1)) for check in sheet.checks), 1e-9)


def _size(fix: Fix, failing: Sheet) -> float:
    """Of the change that leads the fix, with a little for each that goes along."""
    sizes = []
    for path in fix.change:
        old, new = (float(sheet.values.get(path, 0)) for sheet in (failing, fix.sheet))
        sizes.append(abs(math.log(new / old)) if old * new > 0 else _CHOICE_WEIGHT)
    return max(sizes, default=0) + 0.1 * sum(sizes)
