"""A computed sheet with all that a page shows of it."""

from collections.abc import Mapping
from dataclasses import dataclass

from app.drawings import figures
from app.drawings.canvas import Figure
from app.engine import Message, Quantity, Sheet, _
from app.projects.evaluation import Evaluation
from app.projects.project import Part
from app.reports.printed import Note, PrintedSheet, print_sheet
from app.studies.own_values import Review, review


@dataclass(frozen=True, slots=True)
class SheetView:
    sheet: Sheet
    printed: PrintedSheet
    figures: list[Figure]
    headline: list[Quantity | Message | str]
    review: Review

    @classmethod
    def of(cls, sheet: Sheet, lang: str, own_values: Mapping[str, str] | None = None) -> "SheetView":
        drawn = figures(sheet, lang) if sheet.calculator else []  # Prose has no calculator.
        return cls(sheet, print_sheet(sheet, lang), drawn, headline(sheet), review(sheet, own_values or {}))

    @classmethod
    def of_part(cls, part: Part, sheet: Sheet, lang: str, evaluation: Evaluation | None = None) -> "SheetView":
        """A linked override names its source, not the user."""
        view = cls.of(sheet, lang)
        for step in (step for table in view.printed.tables for row in table.rows for step in row.steps):
            if link := part.links.get(sheet.steps[step.name].input_path):
                named = f"“{evaluation.outcomes[link.part].part.called}”" if evaluation else link.source
                step.notes = [Note(_("taken from {link}", link=named).render(lang))]
        return view


def headline(sheet: Sheet) -> list[Quantity | Message | str]:
    """What was chosen, then the main values."""
    return [*sheet.designations, *(sheet.quantities[name] for name in sheet.headline if name in sheet.quantities)]
