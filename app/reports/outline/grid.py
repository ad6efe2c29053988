"""What the tables of a report have in common: their captions, usual columns and headings."""

from collections.abc import Sequence

from app.locale import Message, _, localize
from app.reports.outline.blocks import Cell, Line, Row, Table
from app.reports.outline.merged import Sharing
from app.reports.outline.page import TEXT_WIDTH

Column = tuple[Message | str, float]  # A header and a width. The column without a width takes what the others leave.
NUMBER, NAME, SYMBOL = (_("Item No."), 9.4), (_("Parameter name"), 0), (_("Symbol"), 21.0)
SHORT_SYMBOL = (_("Symb."), 15.5)


def fixed_table(
    number: str, title: str, columns: Sequence[Column], rows: list[Row], lang: str, *, numbered: bool = True
) -> Table:
    headers = [localize(header, lang) for header, _width in columns]
    rest = TEXT_WIDTH - sum(width for _header, width in columns)
    widths = [width or rest for _header, width in columns]
    return Table(*captions(number, title, lang), headers, widths, rows, numbered=numbered)


def captions(number: str, title: str, lang: str) -> tuple[str, str]:
    caption = _("Table {number} – {title}", number=number, title=title)
    return caption.render(lang), _("Table {number}, continued", number=number).render(lang)


def heading_row(text: str, span: int) -> Row:
    return Row([Cell([Line(text, style="strong")], "left", span)], keep_with_next=True)


def by_part(texts: Sequence[str | None], sharing: Sharing) -> list[Line]:
    """Each text once, after the parts that it holds for unless it holds for all."""
    holders: dict[str, list[int]] = {}
    for column, text in enumerate(texts):
        if text is not None:
            holders.setdefault(text, []).append(column)
    return [Line(text if len(own) == len(texts) else f"{sharing.named(own)} {text}") for text, own in holders.items()]
