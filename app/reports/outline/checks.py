"""The checks of a whole note in one table."""

from collections.abc import Sequence

from app.locale import _, format_number
from app.reports.outline.blocks import NONE, Cell, Line, Row, Table
from app.reports.outline.grid import (
    NUMBER,
    fixed_table,
    heading_row,
)
from app.reports.printed import PrintedCheck

_SUMMARY = (
    NUMBER,
    (_("Condition checked"), 0),
    (_("Values compared"), 44),
    (_("Used, %"), 26),
    (_("Conclusion"), 26),
    (_("Calculated in"), 24),
)
_DECISIVE = (
    (_("Calculation"), 0),
    (_("Condition checked"), 46),
    (_("Values compared"), 40),
    (_("Used, %"), 16),
    (_("Conclusion"), 25),
)


def summary_table(
    number: str, parts: Sequence[tuple[str, Sequence[tuple[PrintedCheck, str]]]], lang: str, *, compact: bool = False
) -> Table:
    """`parts` holds each part's heading, and its checks with the place of each. A `compact` one has no places."""
    rows, count = [], 0
    for heading, checks in parts:
        rows += [] if compact else [heading_row(heading, len(_SUMMARY))]
        for check, place in checks:
            count += 1
            outcome = (_("is met") if check.passed else _("is not met")).render(lang)
            cells = [
                Cell.of(heading, "left") if compact else Cell.of(str(count)),
                Cell.of(check.label, "left"),
                Cell([Line(formula=check.condition), Line(formula=check.numbers, joint=";" * compact)]),
                Cell.of(per_cent(check, lang) if check.measured else NONE),
                Cell([Line(outcome, style="plain" if check.passed else "strong")]),
            ]
            rows.append(Row(cells if compact else [*cells, Cell([Line(place, style="note")])]))
    title = _("Decisive checks") if compact else _("Results of all the checks")
    return fixed_table(number, title.render(lang), _DECISIVE if compact else _SUMMARY, rows, lang, numbered=not compact)


def per_cent(check: PrintedCheck, lang: str) -> str:
    """With as many digits as it takes for a narrow miss not to read as 100."""
    share = 100 * check.utilisation
    digits = next((each for each in range(2, 8) if check.passed or format_number(share, "en", each) != "100"), 3)
    return format_number(share, lang, digits)
