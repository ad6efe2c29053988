"""What the sheets of a case or a project are drawn from. A case counts as a project of one part without a name."""

from collections.abc import Iterator
from functools import cached_property

from app.documents.case import Case
from app.documents.title_block import TitleBlock
from app.engine import Message, Problem, Refusal, Sheet, _
from app.projects.evaluation import Evaluation, Outcome, evaluate
from app.projects.project import Part, Project
from app.projects.prose import fill
from app.projects.reducer.arrangement import Misfit, read_shafts
from app.projects.reducer.bodies import Shaft

_MOST_NAMED = 3


class ForeignRefusal(Refusal):
    """Its fields are the calculation's, not the sheet's own."""


class Source:
    def __init__(self, document: Case | Project, lang: str) -> None:
        """Raises Refusal for a case that cannot be computed. A project's other parts are still drawn."""
        self.lang, self.typed, self.block = lang, document.drawings, TitleBlock(document.title_block)
        if isinstance(document, Case):
            part = Part("", document.calculator, document.inputs, document.title)
            self.evaluation = Evaluation(Project((part,)), {"": Outcome(part, document.compute())})
        else:
            self.evaluation = evaluate(document)
        self.sheets = self.evaluation.sheets
        self.title = fill(document.heading(lang), self.sheets, lang)

    def parts(self, *slugs: str) -> Iterator[Part]:
        return (part for part in self.evaluation.project.parts if part.calculator.slug in slugs)

    def computed(self, *slugs: str) -> Iterator[tuple[Part, Sheet]]:
        return ((part, self.sheets[part.name]) for part in self.parts(*slugs) if part.name in self.sheets)

    def about(self, name: str) -> str:
        """The user's words for a part, if there are any."""
        part = self.evaluation.outcomes[name].part
        return fill(part.chapter or part.title, self.sheets, self.lang)

    @cached_property
    def reducer(self) -> list[Shaft] | Problem:
        """Its shafts from the input on, or why the project cannot be read as one."""
        for name, outcome in self.evaluation.outcomes.items():
            if not outcome.sheet and not outcome.blocked_by:
                return Problem(field_of(name, outcome.errors[0].field), outcome.errors[0].message)
        try:
            return read_shafts(self.evaluation)
        except Misfit as misfit:
            return Problem(misfit.part or "parts", misfit.reason)

    @property
    def reducer_shafts(self) -> list[Shaft]:
        return [] if isinstance(self.reducer, Problem) else self.reducer

    @cached_property
    def caution(self) -> Message | None:
        """What every sheet says while the calculation does not pass."""
        failed = [
            _("{check} ({part})", check=check.label, part=name) if name else check.label
            for name, sheet in self.sheets.items()
            for check in sheet.checks
            if not check.passed
        ]
        if failed:
            named = [*failed[:_MOST_NAMED], *["…"] * (len(failed) > _MOST_NAMED)]
            return _("NOT FOR MAKING. A check fails: {checks}.", checks=named)
        if not self.evaluation.complete:
            return _("NOT FOR MAKING. A part of the project cannot be computed.")
        return _("NOT FOR MAKING. Some inputs are still example values.") if self.evaluation.provisional else None


def field_of(part: str, *path: str) -> str:
    return ".".join(filter(None, [part, *path]))
