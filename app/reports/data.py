"""A computed sheet as JSON data and as plain text."""

from collections.abc import Iterable, Iterator
from typing import Any

from app.engine import Choice, Problem, Sheet, _
from app.engine.markup import Node, plain_text
from app.projects.evaluation import Evaluation
from app.reports.printed import PrintedStep, print_sheet


def values_of(sheet: Sheet) -> dict[str, float]:
    return {name: float(value) for name, value in (numeric_choices(sheet) | sheet.values).items()}


def numeric_choices(sheet: Sheet) -> dict[str, Any]:
    fields, bound = sheet.inputs.fields, sheet.inputs.bound
    return {name: float(bound[name]) for name, field in fields.items() if isinstance(field, Choice) and field.numeric}


def sheet_json(sheet: Sheet, lang: str) -> dict[str, Any]:
    printed = print_sheet(sheet, lang)
    checks = {check.name: check.comparison for check in sheet.checks}
    return {
        "values": values_of(sheet),
        "checks": [
            {
                "name": check.name,
                "label": check.label,
                "passed": check.passed,
                "condition": plain_text(check.condition),
                "value": float(checks[check.name].left),
                "limit": float(checks[check.name].right),
                "utilisation": check.utilisation,
                "advice": check.advice,
            }
            for check in printed.checks
        ],
        "warnings": printed.warnings,
        "unchecked": list(printed.unchecked),
        "passed": printed.passed,
        "steps": [
            {
                "name": step.name,
                "table": table.title,
                "label": sheet.steps[step.name].title.render(lang),
                "symbol": plain_text(step.symbol),
                "unit": sheet.quantities[step.name].unit.render(lang),
                "formula": _text(step.formula),
                "numbers": _text(step.numbers),
                "unbounded": _text(step.unbounded),
                "value": sheet[step.name],
                "printed": step.value,
                "origin": step.origin,
                "notes": _notes(step),
            }
            for table in printed.tables
            for row in table.rows
            for step in row.steps
        ],
        "statements": [
            {"label": row.label, "text": row.text} for table in printed.tables for row in table.rows if row.text
        ],
        "listings": [{"title": each.title, "columns": each.columns, "rows": each.rows} for each in printed.listings],
    }


def evaluation_json(evaluation: Evaluation, lang: str) -> dict[str, Any]:
    """A part that cannot be computed has no values, and says why in `errors`."""
    nothing: dict[str, Any] = {"values": {}, "checks": [], "warnings": [], "unchecked": [], "passed": None, "steps": []}
    parts = [
        outcome.part.to_json()
        | (sheet_json(outcome.sheet, lang) if outcome.sheet else nothing)
        | {"errors": errors_json(outcome.errors, lang), "blocked_by": outcome.blocked_by}
        for outcome in evaluation.outcomes.values()
    ]
    weakest = evaluation.weakest
    return {"parts": parts, "passed": evaluation.passed, "weakest": weakest.part.name if weakest else None}


def errors_json(problems: Iterable[Problem], lang: str) -> list[dict[str, str]]:
    return [{"field": field, "message": message.render(lang)} for field, message in problems]


def sheet_lines(sheet: Sheet, lang: str) -> Iterator[str]:
    printed = print_sheet(sheet, lang)
    for table in printed.tables:
        yield f"\n{table.title}"
        for row in table.rows:
            yield f"{row.number:>3}. {row.label}" + (f": {row.text}" if row.text else "")
            for step in row.steps:
                working = [
                    plain_text(node) for node in (step.formula, step.numbers, step.unbounded) if node is not None
                ]
                value = [step.value] * (step.unbounded is None)
                chain = " = ".join([plain_text(step.symbol), *([] if step.equation else working), *value])
                notes = "; ".join([*(working if step.equation else []), *_notes(step)])
                yield f"       {chain}" + (f"   ({notes})" if notes else "")
            if row.check:
                yield f"       {plain_text(row.check.numbers)}. {row.check.verdict}. {row.check.advice}".rstrip()
    for listing in printed.listings:
        yield f"\n{listing.title}"
        yield from ("  " + " | ".join(row) for row in (listing.columns, *listing.rows))
    yield ""
    yield from (f"! {warning}" for warning in printed.warnings)
    if printed.unchecked:
        yield _("Not checked: {ways}.", ways=printed.unchecked).render(lang)
    yield printed.verdict


def _text(node: Node | None) -> str | None:
    return None if node is None else plain_text(node)


def _notes(step: PrintedStep) -> list[str]:
    return [f"{note.text} {_text(note.formula) or ''}".strip() for note in step.notes]
