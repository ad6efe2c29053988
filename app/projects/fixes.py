"""Fixes for one failing part, each verified by computing the whole project with it."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from app.engine import Refusal, Sheet, _
from app.engine.calculator import named_by
from app.engine.inputs import value_at
from app.engine.remedies import Change
from app.projects import editing
from app.projects.evaluation import Evaluation, evaluate
from app.projects.links import keep_inputs
from app.projects.memory import Memory
from app.projects.project import Part, Project
from app.studies.fixes import MOST_FIXES, Fix, changed, find_fixes

# Whole projects that one search may compute, and changes that it tries of each remedy of a feeding part.
_MOST_TRIALS, _MOST_STEPS = 40, 20


class PartFix(NamedTuple):
    """`fix` changes `part`, which is the failing one or one that feeds it. `mended` is the failing one's new sheet."""

    part: Part
    fix: Fix
    mended: Sheet
    still_failing: list[Part]

    def label(self, lang: str, *, elsewhere: bool) -> str:
        words, share = self.fix.words(lang), int(100 * (self.mended.utilisation or 0) + 0.5)
        where = _("in “{part}”: {changes}", part=self.part.called, changes=words) if elsewhere else words
        return _("{changes}: {share} %", changes=where, share=share).render(lang)


def fixes_of(evaluation: Evaluation, name: str, memory: Memory | None = None) -> list[PartFix]:
    """None touches a link, or spoils another part. If the part's own sizes cannot help, those that feed it may."""
    sheet = evaluation.outcomes[name].sheet
    if sheet is None or sheet.passed is not False:
        return []
    search = _Search(evaluation, name, memory)
    return search.in_the_part(sheet) or list(islice(search.in_its_sources(), MOST_FIXES))


def with_change(project: Project, name: str, change: Change) -> Project:
    """Raises Refusal if the part has no place for it."""
    index = next((index for index, part in enumerate(project.parts) if part.name == name), None)
    if index is None:
        raise Refusal.of("parts", _("This change no longer fits the project."))
    part = project.parts[index]
    declared = part.calculator.inputs
    if not all(declared.field_at(path) for path in change):
        raise Refusal.of("parts", _("This change no longer fits the project."))
    inputs = keep_inputs(declared, changed(part.inputs, change), "en")
    return editing.replaced(project, index, replace(part, inputs=inputs))


class _Search:
    def __init__(self, before: Evaluation, name: str, memory: Memory | None) -> None:
        self.before, self.part, self.memory = before, before.outcomes[name].part, memory
        self._verified: dict[tuple[str, str], PartFix | None] = {}

    def in_the_part(self, sheet: Sheet) -> list[PartFix]:
        def verified(fix: Fix) -> PartFix | None:
            return self._verify(self.part, fix.change)

        calculator, frozen = self.part.calculator, _frozen(self.part)
        found = find_fixes(calculator, sheet.inputs.plain, frozen=frozen, accept=lambda fix: bool(verified(fix)))
        return [each for each in map(verified, found) if each]

    def in_its_sources(self) -> Iterator[PartFix]:
        """Of the parts that give it a size which it would change itself, such as the shaft under a section."""
        sizes = tuple(remedy.path for remedy in self.part.calculator.remedies)
        for name in dict.fromkeys(link.part for path, link in self.part.links.items() if named_by(sizes, path)):
            source, sheet = self.before.outcomes[name].part, self.before.sheets[name]
            for remedy in source.calculator.remedies:
                emptied = {path: None for path in remedy.releases if value_at(source.inputs, path) is not None}
                tried = (self._verify(source, {**emptied, **each}) for each in remedy.changes(sheet))
                yield from islice(filter(None, islice(tried, _MOST_STEPS)), 1)

    def _verify(self, part: Part, change: Change) -> PartFix | None:
        key = part.name, repr(sorted(change.items()))
        if key not in self._verified and len(self._verified) < _MOST_TRIALS and not _frozen(part) & change.keys():
            self._verified[key] = self._tried(part, change)
        return self._verified.get(key)

    def _tried(self, part: Part, change: Change) -> PartFix | None:
        try:
            after = evaluate(with_change(self.before.project, part.name, change), self.memory).sheets
        except Refusal:
            return None
        for name, old in self.before.sheets.items():
            if name not in after or _failed(after[name]) - _failed(old):
                return None
        if not after[self.part.name].passed:
            return None
        failing = [self.before.outcomes[name].part for name, sheet in after.items() if sheet.passed is False]
        return PartFix(part, Fix(change, after[part.name]), after[self.part.name], failing)


def _frozen(part: Part) -> set[str]:
    """The linked inputs, and the lists that hold them."""
    return {*part.links, *(path.partition(".")[0] for path in part.links)}


def _failed(sheet: Sheet) -> set[str]:
    return {check.name for check in sheet.checks if not check.passed}
