"""The comparison with one's own numbers, as a table to print."""

from collections.abc import Mapping

from app.engine import Sheet, _
from app.locale import localize
from app.reports.printed import PrintedListing, with_unit
from app.studies.own_values import Mark, review


def own_listings(sheet: Sheet, own_values: Mapping[str, str], lang: str) -> list[PrintedListing]:
    """One listing, or none if there is nothing to compare."""
    found = review(sheet, own_values)
    first = found.first
    rows = [_row(mark, mark is first, lang) for mark in found.marks.values()]
    rows += [[name, own_values[name], "—", "", _("not on this sheet").render(lang)] for name in found.absent]
    columns = [_("Quantity"), _("Own value"), _("Calculated value"), _("Difference"), _("Remark")]
    title = _("Comparison with own values").render(lang)
    return [PrintedListing(title, [column.render(lang) for column in columns], rows)] if rows else []


def _row(mark: Mark, first: bool, lang: str) -> list[str]:
    step = mark.step
    word = _("the two calculations first part here") if first else mark.word
    return [
        with_unit(step.title, step.quantity.unit, lang),
        mark.shown.render(lang),
        step.quantity.render(lang),
        localize(mark.difference, lang),
        ". ".join(part.render(lang) for part in (word, mark.hint) if part),
    ]
