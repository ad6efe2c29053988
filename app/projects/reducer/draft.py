"""A project under construction, whose parts are computed as they are added."""

from collections.abc import Mapping

from app.calculators import find
from app.engine import Message, Refusal, Sheet
from app.engine.inputs import Plain
from app.projects.evaluation import Outcome, compute_part
from app.projects.links import keep_inputs
from app.projects.project import Part


def link(part: str, value: str, factor: float = 1) -> Plain:
    return {"from": f"{part}.{value}", "factor": factor}


class Draft:
    def __init__(self, lang: str, outcomes: Mapping[str, Outcome] | None = None) -> None:
        self.lang = lang
        self._outcomes = dict(outcomes or {})

    def __getitem__(self, name: str) -> Sheet:
        sheet = self._outcomes[name].sheet
        assert sheet is not None
        return sheet

    @property
    def parts(self) -> tuple[Part, ...]:
        return tuple(outcome.part for outcome in self._outcomes.values())

    def fork(self) -> "Draft":
        """A copy to try further parts on."""
        return Draft(self.lang, self._outcomes)

    def add(self, name: str, slug: str, inputs: Plain, title: Message, *sentences: Message) -> Sheet:
        """Add a part, or replace the one of this name. Raises the calculator's Refusal."""
        calculator, text = find(slug), " ".join(sentence.render(self.lang) for sentence in sentences)
        part = Part(name, calculator, keep_inputs(calculator.inputs, inputs, "en"), title.render(self.lang), text)
        outcome = Outcome(part)
        compute_part(outcome, self._outcomes)
        if outcome.sheet is None:
            raise Refusal(*outcome.errors)
        self._outcomes[name] = outcome
        return outcome.sheet
