"""Computing a project: every part in turn, with its links filled in from the parts before it."""

import copy
import time
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from app.calculators.own.compiler import faults_of
from app.engine import Problem, Quantity, Refusal, Sheet, _
from app.engine.fields import Numeric
from app.engine.inputs import with_value
from app.engine.records import Remark
from app.engine.units import ONE, Unit
from app.projects.links import Link, run_linked
from app.projects.memory import Memory
from app.projects.placeholders import title_at
from app.projects.project import Part, Project
from app.projects.reducer.assembly import check_assembly

MOST_SECONDS = 30


@dataclass(slots=True)
class Outcome:
    """A part has a `sheet`, or bad inputs or links of its own, or it waits for parts that have."""

    part: Part
    sheet: Sheet | None = None
    problems: list[Problem] = field(default_factory=list)
    bad_links: list[Problem] = field(default_factory=list)
    blocked_by: list[str] = field(default_factory=list)
    waits: list[Problem] = field(default_factory=list)

    @property
    def errors(self) -> list[Problem]:
        """Why there is no sheet, by the part's own fields."""
        return self.bad_links + self.problems + self.waits

    @property
    def utilisation(self) -> float:
        """A designed part often sits at a limit of its geometry on purpose, and that does not make it weak."""
        checks = self.sheet.checks if self.sheet else []
        telling = (each for each in checks if not (self.part.origin and each.fitted and each.passed))
        return max((float(each.utilisation) for each in telling), default=0.0)


@dataclass(frozen=True, slots=True)
class Evaluation:
    project: Project
    outcomes: Mapping[str, Outcome]  # In the project's own order.

    @property
    def sheets(self) -> dict[str, Sheet]:
        return {name: outcome.sheet for name, outcome in self.outcomes.items() if outcome.sheet}

    @property
    def complete(self) -> bool:
        return all(outcome.sheet for outcome in self.outcomes.values())

    @property
    def passed(self) -> bool | None:
        """It fails with a part that cannot be computed, and has no verdict without checks or on example numbers."""
        verdicts = [sheet.passed for sheet in self.sheets.values() if sheet.checks]
        if not self.complete or not all(verdicts):
            return False
        return True if verdicts and not self.provisional else None

    @property
    def provisional(self) -> bool:
        return any(sheet.provisional for sheet in self.sheets.values())

    @property
    def weakest(self) -> Outcome | None:
        checked = [outcome for outcome in self.outcomes.values() if outcome.sheet and outcome.sheet.checks]
        return max(checked, key=lambda outcome: outcome.utilisation, default=None)

    def require_sound_links(self) -> None:
        """Refuse an empty project, a cycle, and a link to nothing or of the wrong dimension."""
        if not self.outcomes:
            raise Refusal.of("parts", _("Add a part first."))
        self._refuse({name: outcome.bad_links for name, outcome in self.outcomes.items()})

    def require_complete(self) -> None:
        self.require_sound_links()
        self._refuse({name: outcome.problems for name, outcome in self.outcomes.items()})

    def _refuse(self, problems: Mapping[str, list[Problem]]) -> None:
        named = [_in_part(self.outcomes[name].part, each) for name, listed in problems.items() for each in listed]
        if named:
            raise Refusal(*named)


def _in_part(part: Part, problem: Problem) -> Problem:
    """The field is for programs; people find the part by its title."""
    path, message = problem
    if part.title:
        label = title_at(part.calculator.inputs, path, numbered=False)
        message = _("“{part}”, {label}: {message}", part=part.called, label=label, message=message)
    return Problem(part.field_name(path), message)


def evaluate(project: Project, memory: Memory | None = None) -> Evaluation:
    """With a `memory`, a part whose inputs it has seen is not computed again."""
    outcomes = {part.name: Outcome(part) for part in project.parts}
    ordered, cyclic = project.in_working_order()
    deadline = time.thread_time() + MOST_SECONDS
    for part in ordered:
        if time.thread_time() > deadline:
            message = _("This project takes over {seconds} s to compute. Split it in two.", seconds=MOST_SECONDS)
            raise Refusal.of("parts", message)
        if part.name in cyclic:
            outcomes[part.name].bad_links.append(cyclic[part.name])
        else:
            compute_part(outcomes[part.name], outcomes, memory)
    evaluation = Evaluation(project, outcomes)
    check_assembly(evaluation)
    return evaluation


def compute_part(outcome: Outcome, outcomes: Mapping[str, Outcome], memory: Memory | None = None) -> None:
    """Fill in an outcome, given those of the parts that feed it."""
    part, inputs, computed = outcome.part, outcome.part.inputs, []
    if faults := faults_of(part.calculator):  # Its links cannot be judged until its text can be read.
        outcome.problems = list(faults)
        return
    for path, link in part.links.items():
        try:
            if link.part not in outcomes:
                raise Refusal.of(
                    path, _("The link {link} names a part that the project does not have.", link=link.source)
                )
            source = outcomes[link.part]
            if source.sheet:
                inputs = with_value(inputs, path, _carried(part, path, link, source))
                if not source.sheet.quantities[link.value].given:
                    computed.append(path)
                continue
            waiting = _("Waits for “{part}”, whose input needs mending.", part=source.part.called)
            outcome.waits.append(Problem(path, waiting))
            if link.part not in outcome.blocked_by:
                outcome.blocked_by.append(link.part)
        except Refusal as refusal:
            outcome.bad_links += refusal.problems
    if not outcome.bad_links and not outcome.blocked_by:
        try:
            sheet = (memory.run if memory else run_linked)(part.calculator, inputs, computed)
        except Refusal as refusal:
            outcome.problems = list(refusal.problems)
            return
        doubtful = any((fed := outcomes[name].sheet) and fed.provisional for name in part.sources)
        outcome.sheet = _provisional(sheet, part) if doubtful or part.untyped else sheet


def _provisional(sheet: Sheet, part: Part) -> Sheet:
    """A copy, since the sheet itself may be remembered."""
    sheet = copy.copy(sheet)
    sheet.provisional = True
    if titles := [title_at(part.calculator.inputs, path) for path in part.untyped]:
        message = _("These inputs are example values, not data of this design: {inputs}.", inputs=titles)
        sheet.warnings = [*sheet.warnings, Remark(np.True_, "", message)]
    return sheet


def _carried(part: Part, path: str, link: Link, feeder: Outcome) -> float:
    """The linked value in the unit of the input that takes it."""
    assert feeder.sheet is not None
    source: Quantity | None = feeder.sheet.quantities.get(link.value)
    named = _("to {value} of “{part}”", value=link.value, part=feeder.part.called) if feeder.part.title else link.source
    if source is None:
        raise Refusal.of(path, _("The link {link} names a value that this part does not have.", link=named))
    target = part.calculator.inputs.field_at(path)
    assert isinstance(target, Numeric)
    if source.unit.dimension != target.unit.dimension:
        message = _(
            "The link {link} has the wrong dimension: it gives “{given}”, and this input takes “{wanted}”.",
            link=named,
            given=_unit_name(source.unit),
            wanted=_unit_name(target.unit),
        )
        raise Refusal.of(path, message)
    return float(source) * link.factor * (source.unit.factor / target.unit.factor)


def _unit_name(unit: Unit) -> object:
    return _("a pure number") if unit is ONE else unit
