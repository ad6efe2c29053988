"""What a report leaves out below the `full` level. The calculators say what is detail; the rest is told by value."""

import math
import re
from collections.abc import Container, Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from app.engine import Flag, Message, Quantity, Sheet, Text, units
from app.engine.calculator import named_by
from app.engine.expression import Branch, Expr, Operation, Root
from app.engine.fields import Override
from app.engine.records import Step, StepRow
from app.engine.shapes import bounded, taken
from app.locale import LANGUAGES, localize
from app.projects.prose import outcomes
from app.reports.document import Chapter


@dataclass(slots=True)
class Omitted:
    """By name. A `neutral` value, 0 or 1, goes from the formulas too. `known` ones stand earlier in the section."""

    steps: set[str] = field(default_factory=set)
    inputs: set[str] = field(default_factory=set)
    neutral: set[str] = field(default_factory=set)
    known: set[str] = field(default_factory=set)
    cited: set[str] = field(default_factory=set)  # What other parts take from this one.


class Earlier(NamedTuple):
    """A part that another takes values from, and that the note has printed already."""

    sheet: Sheet
    omitted: Omitted
    same_section: bool


def omissions(
    parts: Sequence[Chapter], cited: Sequence[Container[str]], earlier: Sequence[Earlier] = ()
) -> list[Omitted]:
    """For parts that share tables, so a row goes only if each of them can do without it. `cited` values stay."""
    judges = [_Judge(part, names, earlier) for part, names in zip(parts, cited, strict=True)]
    needed = {name for judge in judges for name in judge.sheet.steps if not judge.is_aside(name)}
    telling = {
        key
        for judge in judges
        for key, row in _step_rows(judge.sheet)
        if any(step.name in needed and step.name not in judge.idle for step in row.steps)
    }
    wanted = {judge.label(name) for judge in judges for name in judge.inputs if not judge.input_is_aside(name)}
    found = []
    for judge in judges:
        rows = _step_rows(judge.sheet)
        steps = {step.name for key, row in rows for step in row.steps if step.name not in needed or key not in telling}
        inputs = {name for name in judge.inputs if judge.label(name) not in wanted}
        found.append(Omitted(steps, inputs, known=inputs & judge.repeated, cited=judge.results))
    busy = {name for judge in judges for name in judge.sheet.quantities if name not in judge.idle}
    for judge, omitted in zip(judges, found, strict=True):
        zeros = {name for name, step in judge.sheet.steps.items() if step.quantity.value == 0}
        omitted.neutral = (omitted.steps | omitted.inputs | zeros) & judge.idle - busy
    return found


class _Judge:
    def __init__(self, part: Chapter, cited: Container[str], earlier: Sequence[Earlier]) -> None:
        self.sheet = sheet = part.sheet
        self.inputs = sheet.inputs.fields
        compared = (side for check in sheet.checks for side in (check.comparison.left, check.comparison.right))
        self._compared = {quantity.name for side in compared for quantity in _quantities(side)}
        self.results = {name for name in sheet.steps if name in cited or name in part.headline}
        self._as_written, self._detail = part.as_written, part.method.detail
        self.idle = set() if part.as_written else self._idle() - self._compared
        self.repeated = {name for each in earlier for name in self._repeated(each)}
        if not part.as_written:
            self.repeated |= {name for name in _worked_again(part, earlier) if name not in cited}

    def label(self, name: str) -> Message:
        """Inputs of one label, such as a pinion's and a wheel's, stay or go together."""
        return self.inputs[name].label

    def is_aside(self, name: str) -> bool:
        step = self.sheet.steps[name]
        if step.expression is None and (typed := self.inputs.get(step.input_path)) and not typed.group.folded:
            return True  # It stands among the inputs.
        if name in self._compared:
            return False
        return name in self.repeated or (step.detail and name not in self.results)

    def input_is_aside(self, name: str) -> bool:
        bound, declared = self.sheet.inputs.bound[name], self.inputs[name]
        absent = (
            bound is None
            or (isinstance(declared, Text) and not bound)
            or (isinstance(bound, Override) and bound.given is None)
        )
        unset = isinstance(declared, Flag) and not bound and not self._as_written
        minor = (isinstance(declared, Flag) or name not in self.sheet.inputs.plain) and named_by(self._detail, name)
        chosen = isinstance(declared, Text) and any(_names(each.text, str(bound)) for each in outcomes(self.sheet))
        return absent or unset or minor or chosen or name in self.idle or name in self.repeated

    def _idle(self) -> set[str]:
        """Zeros, and factors that are 1 because nothing made them otherwise."""
        inputs = self.sheet.inputs
        usual = {each.name for field_, each in inputs.quantities() if each.value == field_.default}
        given = {each.name: each.value for _field, each in inputs.quantities()}
        idle = {name for name, value in given.items() if "." not in name and value == 0}
        idle |= {name for name in usual if "." not in name and _is_one(self.sheet.quantities[name])}
        for name, step in self.sheet.steps.items():
            if step.quantity.value == 0 or (_is_one(step.quantity) and _by_default(step, usual | idle)):
                idle.add(name)
        return idle

    def _repeated(self, earlier: Earlier) -> Iterator[str]:
        theirs = earlier.sheet
        for name, step in self.sheet.steps.items():
            other = theirs.steps.get(name)
            if other and name not in earlier.omitted.steps and _said(step) == _said(other):
                yield name
        for name, declared in self.inputs.items() if earlier.same_section else ():
            if name in self.sheet.steps and self.sheet.steps[name].expression is not None:
                continue
            if name in theirs.steps and name not in earlier.omitted.steps:
                title, value = theirs.steps[name].title, theirs.quantities[name]
            elif name in theirs.inputs.used and name not in earlier.omitted.inputs:
                title, value = theirs.inputs.fields[name].title, theirs.inputs.bound[name]
            else:
                continue
            mine = self.sheet.inputs.bound[name]
            if title == declared.title and not isinstance(mine, list) and _shown(value) == _shown(mine):
                yield name


def _worked_again(part: Chapter, earlier: Sequence[Earlier]) -> Iterator[str]:
    """Values that follow from linked inputs alone and that their source has printed, as a stage's ratio does."""
    theirs: dict[Hashable, list[float]] = {}
    for each in earlier:
        for name in each.sheet.steps.keys() - each.omitted.steps:
            theirs.setdefault(_kind(each.sheet.steps[name].quantity), []).append(each.sheet[name])
    handed = set(part.citations)
    for name, step in part.sheet.steps.items() if theirs else ():
        formula = None if step.expression is None else taken(step.expression)
        if (
            isinstance(formula, Operation)
            and any(math.isclose(part.sheet[name], value) for value in theirs.get(_kind(step.quantity), ()))
            and all(quantity.name in handed for quantity in _quantities(formula))
        ):
            handed.add(name)
            yield name


def _kind(quantity: Quantity) -> Hashable:
    return quantity.unit, re.split(r"[_\d]", localize(quantity.symbol, "en"))[0]


def _names(outcome: Message, designation: str) -> bool:
    """Whether it reads “313” or “313 (ball bearing)”, in either alphabet."""
    return any(outcome.render(lang).partition(" (")[0] == designation for lang in LANGUAGES)


def _said(step: Step) -> tuple[object, ...]:
    return step.title, step.quantity.symbol, step.quantity.unit, step.quantity.render("en")


def _shown(bound: object) -> object:
    value = bound.given if isinstance(bound, Override) else bound
    return (value.symbol, value.unit, localize(float(value), "en")) if isinstance(value, Quantity) else value


def _is_one(quantity: Quantity) -> bool:
    return bool(quantity.value == 1) and quantity.unit is units.ONE


def _by_default(step: Step, usual: Container[str]) -> bool:
    """A factor that a condition or a bound made 1 is worth its row, unless the calculator calls it detail."""
    if step.expression is None:
        return False
    core = taken(step.expression)
    if bounded(core) or (isinstance(step.expression, Branch) and step.expression.reasons):
        return step.detail
    return not isinstance(core, Root) and all(quantity.name in usual for quantity in _quantities(core))


def _quantities(expr: Expr) -> Iterator[Quantity]:
    waiting = [expr]
    while waiting:
        each = taken(waiting.pop())
        if isinstance(each, Quantity):
            yield each
        elif isinstance(each, Operation):
            waiting += each.operands


def _step_rows(sheet: Sheet) -> Iterator[tuple[Hashable, StepRow]]:
    """Each with what it has in common with its like in another part."""
    for table in sheet.tables:
        yield from (((table.title, row.label, row.unit), row) for row in table.rows if isinstance(row, StepRow))
