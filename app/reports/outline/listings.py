"""Plain tables: a list of inputs, such as loads, or of results, such as a sweep."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import zip_longest

from app.locale import _
from app.reports.outline.blocks import NONE, Cell, Line, Row, Table
from app.reports.outline.columns import fit_columns
from app.reports.outline.grid import (
    captions,
    heading_row,
)
from app.reports.outline.merged import aligned, first_of
from app.reports.outline.page import TABLE_SIZE
from app.reports.printed import PrintedListing

_LONGEST_CENTRED = 32  # Characters. A column with longer texts is set flush left.
_MOST_ACROSS = 9  # Items of a list.


def listing_tables(
    number: str, listing: PrintedListing, cited: Mapping[str, str], lang: str, *, numbered: bool = True
) -> list[Table]:
    """One table, or its parts if it is too wide for the page."""
    return stacked_listings(number, [("", listing, cited)], lang, numbered=numbered)


def stacked_listings(
    number: str, listings: Sequence[tuple[str, PrintedListing, Mapping[str, str]]], lang: str, *, numbered: bool
) -> list[Table]:
    """The listings of like parts in one table, each under its part's name and with what it cites."""
    columns = aligned([enumerate(each.columns) for _name, each, _cited in listings], lambda column: column[1])
    headers = [first_of(column)[1] for column in columns]
    named = {
        text: symbol
        for _name, each, _cited in listings
        for text, symbol in zip(each.columns, each.symbols, strict=False)
    }
    groups = [
        (name, _listing_rows(listing, [found[0] if (found := column[index]) else None for column in columns], cited))
        for index, (name, listing, cited) in enumerate(listings)
    ]
    caption, continuation = captions(number, listings[0][1].title, lang)
    tables = []
    for index, part in enumerate(fit_columns(headers, [row for _name, own in groups for row in own])):
        rows = []
        for name, own in groups:
            rows += [heading_row(name, len(part.indices))] * bool(name)
            rows += [Row([row.cells[column] for column in part.indices]) for row in own]
        tables.append(
            Table(
                continuation if index else caption,
                continuation,
                [headers[column] for column in part.indices],
                part.widths,
                rows,
                part.size,
                first_column=part.indices[-1] - len(part.indices) + 3,
                symbols=[named.get(headers[column]) for column in part.indices if named],
                numbered=numbered,
            )
        )
    return tables


def _listing_rows(listing: PrintedListing, columns: Sequence[int | None], cited: Mapping[str, str]) -> list[Row]:
    """`columns` says which of its own stands in each column of the table."""
    texts = [dict(enumerate(row)) for row in listing.rows]
    wordy = {column for row in texts for column, text in row.items() if len(text) > _LONGEST_CENTRED}
    rows = []
    for own, paths in zip_longest(texts, listing.paths):
        origins = {index: [Line(cited[path], style="note")] for index, path in enumerate(paths or ()) if path in cited}
        cells = [
            Cell([Line(own.get(column) or NONE), *origins.get(column, ())], "left" if column in wordy else "center")
            for column in (-1 if each is None else each for each in columns)
        ]
        rows.append(Row(cells))
    return rows


def without_empty_columns(listing: PrintedListing, lang: str) -> PrintedListing:
    """A list of inputs, less the columns that hold only zeros or “no”."""
    blank = ("", "0", _("no").render(lang))
    kept = [index for index in range(len(listing.columns)) if any(row[index] not in blank for row in listing.rows)]
    return replace(
        listing,
        columns=[listing.columns[index] for index in kept],
        rows=[[row[index] for index in kept] for row in listing.rows],
        paths=tuple(tuple(row[index] for index in kept) for row in listing.paths),
        symbols=tuple(listing.symbols[index] for index in kept),
    )


def shorter_way(parts: Sequence[Table], lang: str) -> list[Table]:
    """A list laid across, with a column for each item, if that is shorter or keeps its `parts` whole."""
    first = parts[0]
    rows = [
        Row(
            [
                Cell.of(name, "left"),
                Cell([Line(formula=symbol) if symbol else Line(NONE)]),
                *(row.cells[column] for row in part.rows),
            ]
        )
        for part in parts
        for column, (name, symbol) in enumerate(zip_longest(part.headers, part.symbols))
        if column
    ]
    cramped = len(parts) > 1 or first.size < TABLE_SIZE
    if not rows or len(first.rows) > _MOST_ACROSS or not (cramped or len(rows) <= len(first.rows)):
        return list(parts)
    headers = [
        _("Parameter name").render(lang),
        _("Symb.").render(lang),
        *(row.cells[0].lines[0].text for row in first.rows),
    ]
    fitted, *more = fit_columns(headers, rows)
    if more:
        return list(parts)
    return [replace(first, headers=headers, widths=fitted.widths, rows=rows, size=fitted.size, symbols=())]
