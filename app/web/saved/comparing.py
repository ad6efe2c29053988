"""What differs between two documents, or in one since it was saved, in the order in which a reader wants it."""

from collections.abc import Mapping
from itertools import zip_longest
from typing import Any, NamedTuple

from app.documents.case import Case
from app.engine import Calculator, Message, Problem, Quantity, Refusal, Sheet, _
from app.projects.chapters import note_numbers
from app.projects.evaluation import Evaluation, evaluate
from app.projects.project import Project
from app.projects.prose import fill
from app.reports.printed import verdict
from app.studies.difference import Difference, changed_values, compare, same
from app.web.saving import all_values


class Piece(NamedTuple):
    """A project's part, or a whole case, whose heading is empty. It has a `sheet` or `problems`."""

    heading: str
    calculator: Calculator
    sheet: Sheet | None
    problems: list[Problem]
    linked: frozenset[str] = frozenset()


class Computed(NamedTuple):
    title: str
    passed: bool | None
    pieces: dict[str, Piece]

    @classmethod
    def of(cls, document: Case | Project, lang: str) -> "Computed":
        if isinstance(document, Project):
            return cls.of_project(evaluate(document), lang)
        try:
            return cls.of_case(document, document.compute(), lang)
        except Refusal as refusal:
            return cls(document.heading(lang), False, {"": Piece("", document.calculator, None, [*refusal.problems])})

    @classmethod
    def of_case(cls, case: Case, sheet: Sheet, lang: str) -> "Computed":
        return cls(case.heading(lang), sheet.passed, {"": Piece("", case.calculator, sheet, [])})

    @classmethod
    def of_project(cls, evaluation: Evaluation, lang: str) -> "Computed":
        sheets, numbers = evaluation.sheets, note_numbers(evaluation.project)
        pieces = {
            name: Piece(
                f"{numbers[name]}. {fill(each.part.heading(lang), sheets, lang)}",
                each.part.calculator,
                each.sheet,
                each.errors,
                frozenset(each.part.links),
            )
            for name, each in evaluation.outcomes.items()
        }
        return cls(fill(evaluation.project.heading(lang), sheets, lang), evaluation.passed, pieces)

    @property
    def sheets(self) -> dict[str, Sheet]:
        return {name: piece.sheet for name, piece in self.pieces.items() if piece.sheet}

    @property
    def verdict(self) -> Message:
        return verdict(self.passed, any(sheet.provisional for sheet in self.sheets.values()))


class PieceComparison(NamedTuple):
    """`decisive` is what was chosen otherwise, and the checks that turned. `inputs` are those that were typed."""

    heading: str
    decisive: list[Difference]
    inputs: list[Difference]
    checks: list[Difference]
    results: list[Difference]


def outcome(left: Computed, right: Computed) -> Difference:
    return Difference(_("Verdict"), left.verdict, right.verdict, (left.passed, right.passed))


def compare_pieces(left: Computed, right: Computed) -> list[PieceComparison]:
    """Of those that differ."""
    found = (_compare_piece(left.pieces.get(name), right.pieces.get(name)) for name in left.pieces | right.pieces)
    return [each for each in found if any(each[1:])]


def _compare_piece(left: Piece | None, right: Piece | None) -> PieceComparison:
    if not (left and left.sheet and right and right.sheet):
        states, passed = zip(_state(left), _state(right), strict=True)
        differing = [Difference(_("Verdict"), *states, passed)] if states[0] != states[1] else []
        return PieceComparison(next(piece.heading for piece in (right, left) if piece), differing, [], [], [])
    inputs, results, checks = compare(left.sheet, right.sheet)
    chosen = [piece.designations or None for piece in (left.sheet, right.sheet)]
    decisive = [] if same(*chosen) else [Difference(_("Chosen"), chosen[0], chosen[1])]
    linked = left.linked & right.linked
    carried = [row for row in inputs if row.quantity is not None and row.quantity.name in linked]
    typed = [row for row in inputs if row.quantity is None or row.quantity.name not in linked]
    lines = zip_longest(*(piece.calculator.source.splitlines() for piece in (left, right)))
    if changed := next((pair for pair in lines if pair[0] != pair[1]), None):
        typed.insert(0, Difference(_("First line of the formulas that differs"), changed[0], changed[1]))
    decisive += [check for check in checks if check.turned]
    kept = [check for check in checks if not check.turned]
    return PieceComparison(right.heading, decisive, typed, kept, carried + results)


def _state(piece: Piece | None) -> tuple[Any, Any]:
    """In words, and whether that is a pass."""
    if piece is None:
        return _("no such part"), None
    if piece.sheet is None:
        return _("cannot be computed"), False
    passed, provisional = piece.sheet.passed, piece.sheet.provisional
    return verdict(passed, provisional), None if passed and provisional else passed


class ChangedValue(NamedTuple):
    """`label` and `quantity` are None if today's sheet has no value of this name."""

    name: str
    part: str
    label: Message | None
    quantity: Quantity | None
    old: float
    new: float | None


class Refused(NamedTuple):
    part: str
    field: Message | str
    message: Message


class SinceSaved(NamedTuple):
    """How today's results differ from a revision's stored ones. `passed` is then and now."""

    passed: tuple[bool | None, bool | None]
    refused: list[Refused]
    values: list[ChangedValue]

    @classmethod
    def of(cls, stored: Mapping[str, Any], now: Computed) -> "SinceSaved | None":
        values = [_described(now, *each) for each in changed_values(stored["values"], all_values(now.sheets))]
        # A project may be saved with a part that is still unfinished, and that is no change.
        were_computed = {"", *(name.partition(".")[0] for name in stored["values"])}
        refused = [
            Refused(piece.heading, getattr(piece.calculator.inputs.field_at(field), "title", field), message)
            for name, piece in now.pieces.items()
            if name in were_computed
            for field, message in piece.problems
        ]
        passed = (stored["passed"], now.passed)
        return cls(passed, refused, values) if values or refused or passed[0] != passed[1] else None

    @classmethod
    def unreadable(cls, stored: Mapping[str, Any], refusal: Refusal) -> "SinceSaved":
        values = [ChangedValue(name, "", None, None, old, None) for name, old in stored["values"].items()]
        return cls((stored["passed"], False), [Refused("", *problem) for problem in refusal.problems], values)


def _described(now: Computed, name: str, old: float, new: float | None) -> ChangedValue:
    part, _dot, value = ("", "", name) if "" in now.pieces else name.partition(".")
    if (piece := now.pieces.get(part)) is None:
        return ChangedValue(name, "", None, None, old, new)
    step = piece.sheet.steps.get(value) if piece.sheet else None
    field = piece.calculator.inputs.field_at(value)
    label = step.title if step else field.title if field else None
    quantity = piece.sheet.quantities.get(value) if piece.sheet else None
    return ChangedValue(value, piece.heading, label, quantity, old, new)
