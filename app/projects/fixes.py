"""Fixes for one failing part, each verified by computing the whole project with it."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from app.engine import Message, Refusal, Sheet, _
from app.engine.calculator import named_by
from app.engine.inputs import Plain, value_at
from app.engine.remedies import Change
from app.projects import editing
from app.projects.evaluation import Evaluation, evaluate
from app.projects.links import keep_inputs
from app.projects.memory import Memory
from app.projects.project import Part, Project
from app.projects.reducer.refits import with_stronger_bearings
from app.studies.fixes import MOST_FIXES, Fix, changed, find_fixes

# Whole projects that one search may compute, and changes that it tries of each remedy of a feeding part.
_MOST_TRIALS, _MOST_STEPS = 40, 20


class PartFix(NamedTuple):
    """`fix` changes `part`, which is the failing one or one that feeds it. `mended` is the failing one's new sheet.

    In a designed drive other parts may change `along` with it. Their paths in the change read `part;path`.
    """

    part: Part
    fix: Fix
    mended: Sheet
    still_failing: list[Part]
    along: tuple[Part, ...] = ()

    def label(self, lang: str, *, elsewhere: bool) -> str:
        own = Fix(_by_part(self.part.name, self.fix.change)[self.part.name], self.fix.sheet)
        words: Message | str = own.words(lang)
        if elsewhere:
            words = _("in “{part}”: {changes}", part=self.part.called, changes=words)
        if self.along:
            others = [_("“{part}”", part=each.called) for each in self.along]
            words = _("{changes}, with new sizes in {parts}", changes=words, parts=others)
        share = int(100 * (self.mended.utilisation or 0) + 0.5)
        return _("{changes}: {share} %", changes=words, share=share).render(lang)


def fixes_of(evaluation: Evaluation, name: str, memory: Memory | None = None) -> list[PartFix]:
    """None touches a link, or spoils another part. If the part's own sizes cannot help, those that feed it may."""
    sheet = evaluation.outcomes[name].sheet
    if sheet is None or sheet.passed is not False:
        return []
    search = _Search(evaluation, name, memory)
    found = [*islice(search.with_its_shaft(), 1), *search.in_the_part(sheet)][:MOST_FIXES]
    return found or list(islice(search.in_its_sources(), MOST_FIXES))


def with_change(project: Project, name: str, change: Change) -> Project:
    """Raises Refusal if the part has no place for it."""
    places = {part.name: index for index, part in enumerate(project.parts)}
    for each, own in _by_part(name, change).items():
        part = project.parts[places[each]] if each in places else None
        if part is None or not all(part.calculator.inputs.field_at(path) for path in own):
            raise Refusal.of("parts", _("This change no longer fits the project."))
        inputs = keep_inputs(part.calculator.inputs, changed(part.inputs, own), "en")
        project = editing.replaced(project, places[each], replace(part, inputs=inputs))
    return project


def _by_part(name: str, change: Change) -> dict[str, Plain]:
    found: dict[str, Plain] = {name: {}}
    for key, value in change.items():
        other, _semicolon, path = key.rpartition(";")
        found.setdefault(other or name, {})[path] = value
    return found


def _as_one(name: str, changes: Mapping[str, Change]) -> Change:
    return {path if part == name else f"{part};{path}": new for part in changes for path, new in changes[part].items()}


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

    def with_its_shaft(self) -> Iterator[PartFix]:
        """A designed bearing fills its seat, so a stronger one needs the shaft changed too."""
        refits = with_stronger_bearings(self.before, self.part.name) if self.part.origin else ()
        return filter(None, (self._verify(self.part, _as_one(self.part.name, each)) for each in refits))

    def in_its_sources(self) -> Iterator[PartFix]:
        """Of the parts that give it a size which it would change itself, such as the shaft under a section."""
        for name in self._giving_sizes():
            source, sheet = self.before.outcomes[name].part, self.before.sheets[name]
            for remedy in source.calculator.remedies:
                emptied = {path: None for path in remedy.releases if value_at(source.inputs, path) is not None}
                tried = (self._verify(source, {**emptied, **each}, mend=True) for each in remedy.changes(sheet))
                yield from islice(filter(None, islice(tried, _MOST_STEPS)), 1)

    def _giving_sizes(self) -> Iterable[str]:
        sheet, remedies = self.before.sheets[self.part.name], self.part.calculator.remedies
        first_tries = (change for remedy in remedies for change in islice(remedy.changes(sheet), 1))
        sizes = (*(remedy.path for remedy in remedies), *(path for change in first_tries for path in change))
        return dict.fromkeys(link.part for path, link in self.part.links.items() if named_by(sizes, path))

    def _verify(self, part: Part, change: Change, *, mend: bool = False) -> PartFix | None:
        key = part.name, repr(sorted(change.items()))
        changes = _by_part(part.name, change).items()
        linked = any(_frozen(self.before.outcomes[name].part) & own.keys() for name, own in changes)
        if key not in self._verified and len(self._verified) < _MOST_TRIALS and not linked:
            self._verified[key] = self._tried(part, change, mend=mend)
        return self._verified.get(key)

    def _tried(self, part: Part, change: Change, *, mend: bool) -> PartFix | None:
        """To `mend` is to let one designed part that the change spoils follow it, as a coupling follows its motor."""
        try:
            evaluation = evaluate(with_change(self.before.project, part.name, change), self.memory)
        except Refusal:
            return None
        before, after = self.before.sheets, evaluation.sheets
        if before.keys() - after.keys() or not after[self.part.name].passed:
            return None
        spoiled = [evaluation.outcomes[name].part for name in before if _failed(after[name]) - _failed(before[name])]
        if mend and len(spoiled) == 1 and spoiled[0].origin and spoiled[0].name != part.name:
            (other,) = spoiled
            own = find_fixes(other.calculator, after[other.name].inputs.plain, frozen=_frozen(other))
            both = (_as_one(part.name, {part.name: change, other.name: each.change}) for each in own)
            return next(filter(None, (self._verify(part, each) for each in both)), None)
        if spoiled:
            return None
        parts = {each.name: each for each in self.before.project.parts}
        failing = [parts[name] for name, sheet in after.items() if sheet.passed is False]
        along = tuple(parts[name] for name in _by_part(part.name, change) if name != part.name)
        return PartFix(part, Fix(change, after[part.name]), after[self.part.name], failing, along)


def _frozen(part: Part) -> set[str]:
    """The linked inputs, and the lists that hold them."""
    return {*part.links, *(path.partition(".")[0] for path in part.links)}


def _failed(sheet: Sheet) -> set[str]:
    return {check.name for check in sheet.checks if not check.passed}
