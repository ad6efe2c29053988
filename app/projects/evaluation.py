"""Computing a project: every part in turn, with its links filled in from the parts before it."""

import time
from collections.abc import Mapping
from dataclasses import dataclass, field

from app.calculators.own.compiler import faults_of
from app.engine import Problem, Quantity, Refusal, Sheet, _
from app.engine.fields import Numeric
from app.engine.inputs import with_value
from app.engine.units import ONE, Unit
from app.projects.links import Link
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

    @property
    def errors(self) -> list[Problem]:
        """Why there is no sheet, by the part's own fields."""
        waiting = [
            Problem(path, _("Waits for “{part}”, whose input needs mending.", part=link.part))
            for path, link in self.part.links.items()
            if link.part in self.blocked_by
        ]
        return self.bad_links + self.problems + waiting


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
        """A project with a part that cannot be computed does not pass."""
        verdicts = [sheet.passed for sheet in self.sheets.values() if sheet.checks]
        return False if not self.complete else all(verdicts) if verdicts else None

    @property
    def weakest(self) -> Outcome | None:
        checked = [(sheet.utilisation or 0.0, name) for name, sheet in self.sheets.items() if sheet.checks]
        return self.outcomes[max(checked, key=lambda pair: pair[0])[1]] if checked else None

    def require_sound_links(self) -> None:
        """Refuse an empty project, a cycle, and a link to nothing or of the wrong dimension."""
        if not self.outcomes:
            raise Refusal.of("parts", _("Add a part first."))
        self._refuse({name: outcome.bad_links for name, outcome in self.outcomes.items()})

    def require_complete(self) -> None:
        self.require_sound_links()
        self._refuse({name: outcome.problems for name, outcome in self.outcomes.items()})

    def _refuse(self, problems: Mapping[str, list[Problem]]) -> None:
        named = [
            Problem(self.outcomes[name].part.field_name(path), message)
            for name, listed in problems.items()
            for path, message in listed
        ]
        if named:
            raise Refusal(*named)


def evaluate(project: Project) -> Evaluation:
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
            compute_part(outcomes[part.name], outcomes)
    evaluation = Evaluation(project, outcomes)
    check_assembly(evaluation)
    return evaluation


def compute_part(outcome: Outcome, outcomes: Mapping[str, Outcome]) -> None:
    """Fill in an outcome, given those of the parts that feed it."""
    part, inputs = outcome.part, outcome.part.inputs
    if faults := faults_of(part.calculator):  # Its links cannot be judged until its text can be read.
        outcome.problems = list(faults)
        return
    for path, link in part.links.items():
        try:
            if link.part not in outcomes:
                raise Refusal.of(
                    path, _("The link {link} names a part that the project does not have.", link=link.source)
                )
            if sheet := outcomes[link.part].sheet:
                inputs = with_value(inputs, path, _carried(part, path, link, sheet.quantities.get(link.value)))
            elif link.part not in outcome.blocked_by:
                outcome.blocked_by.append(link.part)
        except Refusal as refusal:
            outcome.bad_links += refusal.problems
    if not outcome.bad_links and not outcome.blocked_by:
        try:
            outcome.sheet = part.calculator.run(inputs)
        except Refusal as refusal:
            outcome.problems = list(refusal.problems)


def _carried(part: Part, path: str, link: Link, source: Quantity | None) -> float:
    """The linked value in the unit of the input that takes it."""
    if source is None:
        raise Refusal.of(path, _("The link {link} names a value that this part does not have.", link=link.source))
    target = part.calculator.inputs.field_at(path)
    assert isinstance(target, Numeric)
    if source.unit.dimension != target.unit.dimension:
        message = _(
            "The link {link} has the wrong dimension: it gives “{given}”, and this input takes “{wanted}”.",
            link=link.source,
            given=_unit_name(source.unit),
            wanted=_unit_name(target.unit),
        )
        raise Refusal.of(path, message)
    return float(source) * link.factor * (source.unit.factor / target.unit.factor)


def _unit_name(unit: Unit) -> object:
    return _("a pure number") if unit is ONE else unit
