"""One calculator over arrays of inputs."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from app.engine import Calculator, Message, Problem, Refusal, Sheet, _
from app.engine.errors import Unreadable
from app.engine.fields import Numeric, as_number
from app.engine.inputs import REQUIRED, Plain, is_blank, with_value
from app.engine.variants import sheets
from app.python.arguments import Arguments, plain
from app.reports.data import numeric_choices


@dataclass(slots=True)
class Gathered:
    """Flat arrays with an entry for each variant. A value that a variant's sheet lacks is NaN there."""

    valid: np.ndarray
    checked: np.ndarray  # Whether the variant's sheet has any check.
    values: dict[str, np.ndarray] = field(default_factory=dict)
    checks: dict[str, dict[str, Any]] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)


def variant(arguments: Arguments, index: Any) -> Plain:
    """The inputs of one variant."""
    inputs = arguments.fixed
    for path, array in arguments.arrays.items():
        inputs = with_value(inputs, path, plain(array[index]))
    return inputs


def gather(calculator: Calculator, arguments: Arguments, lang: str, *, skip_refused: bool) -> Gathered:
    shape = arguments.shape
    result = Gathered(*np.zeros((2, np.prod(shape)), dtype=bool))
    warned: dict[str, tuple[int, int, Message]] = {}  # By the text: the first variant, how many, and the message.
    for positions, sheet in _sheets(calculator, arguments, lang):
        _keep(result, positions, sheet, lang)
        for remark in sheet.warnings:
            affected = np.flatnonzero(np.broadcast_to(remark.where & sheet.valid, positions.shape))
            if affected.size:
                first = int(affected[0])
                start, count, message = warned.get(remark.message.text, (positions[first], 0, remark.message_at(first)))
                warned[remark.message.text] = (start, count + affected.size, message)
    refused = np.flatnonzero(~result.valid)
    if refused.size and (not skip_refused or not result.valid.any()):
        raise _refusal(calculator, arguments, int(refused[0]), lang)
    for column in result.values.values():
        column[refused] = np.nan
    for check in result.checks.values():
        check["passed"][refused] = False
        for name in ("value", "limit", "utilisation"):
            check[name][refused] = np.nan
    result.warnings = [_warning(_place(at, shape), count, message, lang) for at, count, message in warned.values()]
    return result


def _warning(place: str, count: int, message: Message, lang: str) -> str:
    if count == 1:
        return f"{place}: {message.render(lang)}"
    return _("{place} and {more} more: {message}", place=place, more=count - 1, message=message).render(lang)


def _sheets(calculator: Calculator, arguments: Arguments, lang: str) -> Iterator[tuple[np.ndarray, Sheet]]:
    """Numbers are computed together. Choices, texts and blanks decide a sheet's rows, so each set has its own."""
    numbers, words, blanks = {}, {}, {}
    for path, array in arguments.arrays.items():
        declared = calculator.inputs.field_at(path)
        if isinstance(declared, Numeric):
            numbers[path] = _numbers(declared, array.ravel(), lang)
            if array.dtype.kind in "OU" and any(left_out := [is_blank(item) for item in array.ravel()]):
                blanks[path] = left_out
        else:
            words[path] = [plain(item) for item in array.ravel()]
    count = int(np.prod(arguments.shape))
    groups: dict[str, Any] = defaultdict(list) if words or blanks else {"": range(count)}
    for position, chosen in enumerate(zip(*words.values(), *blanks.values(), strict=True)):
        groups[repr(chosen)].append(position)
    for members in map(np.array, groups.values()):
        inputs = arguments.fixed
        for path, column in words.items():
            inputs = with_value(inputs, path, column[members[0]])
        given = {path: a[members] for path, a in numbers.items() if not (path in blanks and blanks[path][members[0]])}
        try:
            if not given:
                yield members, calculator.run(inputs, lang)
                continue
            for index, sheet in sheets(calculator, inputs, given, lang):
                if isinstance(sheet, Sheet):
                    yield members[index], sheet
        except Refusal:
            continue  # Its variants stay invalid, and the first of all is asked why.


def _numbers(declared: Numeric[Any], items: np.ndarray, lang: str) -> np.ndarray:
    """What cannot be read becomes NaN, which no input admits."""
    if items.dtype.kind in "iuf":
        return items.astype(float)

    def read(item: object) -> float:
        try:
            return as_number(plain(item), declared.unit, lang)
        except Unreadable:
            return np.nan

    return np.array([read(item) for item in items])


def _keep(result: Gathered, positions: np.ndarray, sheet: Sheet, lang: str) -> None:
    count = len(result.valid)
    result.valid[positions], result.checked[positions] = sheet.valid, bool(sheet.checks)
    for name, value in (numeric_choices(sheet) | sheet.values).items():
        if name not in result.values:
            result.values[name] = np.full(count, np.nan)
        result.values[name][positions] = value
    for check in sheet.checks:
        if check.name not in result.checks:
            blank = {name: np.full(count, np.nan) for name in ("value", "limit", "utilisation")}
            named = {"name": check.name, "label": check.label.render(lang), "passed": np.ones(count, dtype=bool)}
            result.checks[check.name] = named | blank
        kept, comparison = result.checks[check.name], check.comparison
        kept["passed"][positions] = check.passed
        sides = {"value": comparison.left.value, "limit": comparison.right.value, "utilisation": check.utilisation}
        for name, side in sides.items():
            kept[name][positions] = np.where(check.where, side, np.nan)


def _refusal(calculator: Calculator, arguments: Arguments, position: int, lang: str) -> Refusal:
    problems: tuple[Problem, ...] = (Problem(next(iter(arguments.arrays)), REQUIRED),)
    try:
        calculator.run(variant(arguments, np.unravel_index(position, arguments.shape)), lang)
    except Refusal as refusal:
        problems = refusal.problems
    place, shared = _place(position, arguments.shape), _faults_of_all(calculator, arguments, lang)
    return Refusal(
        *(
            Problem(path, message if path in shared else _("Variant {place}: {message}", place=place, message=message))
            for path, message in problems
        )
    )


def _faults_of_all(calculator: Calculator, arguments: Arguments, lang: str) -> set[str]:
    """The inputs that are no arrays and cannot be read, for which no one variant is to blame."""
    try:
        calculator.inputs.parse(arguments.fixed, lang)
    except Refusal as refusal:
        return {path for path, _message in refusal.problems} - arguments.arrays.keys()
    return set()


def _place(position: int, shape: tuple[int, ...]) -> str:
    return str([int(each) for each in np.unravel_index(position, shape)])
