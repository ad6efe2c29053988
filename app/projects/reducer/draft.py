"""A project under construction, whose parts are computed as they are added."""

from collections.abc import Mapping
from enum import IntEnum
from typing import Any, NamedTuple

from app.calculators import find
from app.engine import Message, Problem, Refusal, Sheet
from app.engine.inputs import Plain
from app.projects.evaluation import Outcome, compute_part
from app.projects.links import Link, keep_inputs
from app.projects.project import Part
from app.projects.reducer.names import link

__all__ = ["Chapter", "Draft", "PartRefused", "Work", "link"]


class PartRefused(Refusal):
    """By the inputs of a part, and not those of the assignment."""


class Work(IntEnum):
    """The order of a note's chapters."""

    ASSIGNMENT, KINEMATICS, TRANSMISSION, COUPLINGS, SHAFT, BEARINGS, KEYS, HOUSING = range(8)


class Chapter(NamedTuple):
    """Its place among the others, and its title."""

    work: Work
    number: int
    title: Message


class Draft:
    """A `rough` one only has its numbers, which takes half the time: enough to try a size, but not to be printed."""

    def __init__(self, lang: str, outcomes: Mapping[str, Outcome] | None = None, *, rough: bool = False) -> None:
        self.lang, self.rough = lang, rough
        self._outcomes = dict(outcomes or {})
        self._places: dict[str, tuple[int, int]] = {}

    def __getitem__(self, name: str) -> Sheet:
        sheet = self._outcomes[name].sheet
        assert sheet is not None
        return sheet

    @property
    def parts(self) -> tuple[Part, ...]:
        return tuple(outcome.part for outcome in self.outcomes.values())

    @property
    def outcomes(self) -> dict[str, Outcome]:
        """By chapters, and within one as they were added."""
        return dict(sorted(self._outcomes.items(), key=lambda item: self._places.get(item[0], (0, 0))))

    def value(self, inputs: Any) -> Any:
        """A link as its number, or inputs with all their links so. A designed link joins like units."""
        if isinstance(inputs, list):
            return [self.value(each) for each in inputs]
        if not isinstance(inputs, dict):
            return inputs
        if "from" not in inputs:
            return {name: self.value(each) for name, each in inputs.items()}
        source = Link.of(inputs)
        return source.factor * self[source.part][source.value]

    def fork(self, *, rough: bool = False) -> "Draft":
        """A copy to try further parts on."""
        copy = Draft(self.lang, rough=rough or self.rough)
        copy.take(self)
        return copy

    def take(self, other: "Draft") -> None:
        """Adopt the parts of a fork."""
        self._outcomes |= other._outcomes
        self._places |= other._places

    def add(
        self, name: str, slug: str, inputs: Plain, title: Message, *sentences: Message, chapter: Chapter | None = None
    ) -> Sheet:
        """Add a part, or replace the one of this name. Raises PartRefused."""
        calculator = find(slug)
        if self.rough:
            outcome = Outcome(Part(name, calculator, inputs), calculator.compute(self.value(inputs), single=False))
        else:
            text = " ".join(sentence.render(self.lang) for sentence in sentences)
            kept, heading = (
                keep_inputs(calculator.inputs, inputs, "en"),
                chapter.title.render(self.lang) if chapter else "",
            )
            outcome = Outcome(Part(name, calculator, kept, title.render(self.lang), text, heading))
            compute_part(outcome, self._outcomes)
        if outcome.sheet is None:
            raise PartRefused(*outcome.errors)
        if not outcome.sheet.valid:
            raise PartRefused(*(Problem(each.field, each.message) for each in outcome.sheet.refusals))
        self._outcomes[name] = outcome
        if chapter:
            self._places[name] = chapter.work, chapter.number
        return outcome.sheet
