"""What like parts put into their shared tables, and where each value then stands."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from app.engine import _
from app.engine.lists import numeric_of
from app.engine.units import ONE
from app.reports.abridged import Abridged
from app.reports.outline.legends import add_legends
from app.reports.outline.merged import SharedRow, aligned, first_of, merged_tables, parts_of
from app.reports.outline.tables import InputRow
from app.reports.printed import PrintedInput, PrintedListing, PrintedRow, PrintedTable, with_unit


class SharedListing(NamedTuple):
    """Each part's own listing of one title, if it has one."""

    parts: Sequence[PrintedListing | None]

    @property
    def title(self) -> str:
        return first_of(self.parts).title


def input_rows(parts: Sequence[Abridged], lang: str, *, paired: bool) -> list[InputRow]:
    """If `paired`, a pinion's and a wheel's values of one name share a row."""
    rows = []
    for alike in aligned([_named_inputs(part, lang, paired).items() for part in parts], lambda item: item[0]):
        label, inputs = first_of(alike)
        fields = parts[alike.index((label, inputs))].sheet.inputs.fields
        owners = "; ".join(owner.render(lang) for each in inputs if (owner := fields[each.path].of))
        own = [each[1] if each else [] for each in alike]
        rows.append(InputRow(label, own, f"({owners})") if len(inputs) > 1 else InputRow(inputs[0].label, own))
    return rows


def _named_inputs(part: Abridged, lang: str, paired: bool) -> Mapping[str, list[PrintedInput]]:
    named: dict[str, list[PrintedInput]] = {}
    for each in part.printed.inputs:
        field = part.sheet.inputs.fields[each.path]
        numeric = numeric_of(field)
        name = with_unit(field.label, numeric.unit if numeric else ONE, lang)
        named.setdefault(name if paired and field.of else f"{each.label} {each.path}", []).append(each)
    return named


def shared_listings(listings: Sequence[Sequence[PrintedListing]]) -> list[SharedListing]:
    return [SharedListing(alike) for alike in aligned(listings, lambda each: each.title)]


def calculation(parts: Sequence[Abridged], lang: str, *, title: str = "") -> list[PrintedTable | SharedListing]:
    """The tables and listings in their order. With a `title`, neighbouring tables are joined under their headings."""
    tables = merged_tables([part.printed.tables for part in parts])
    if title:
        add_legends((row for table in tables for row in table.rows if isinstance(row, SharedRow)), parts, lang)
    waiting: dict[int, list[SharedListing]] = {}
    for listing in shared_listings([part.printed.listings for part in parts]):
        after = first_of(listing.parts).after
        waiting.setdefault(len(tables) if after is None else min(after, len(tables)), []).append(listing)
    found: list[PrintedTable | SharedListing] = []
    start = 0
    for end in sorted({*waiting, len(tables)}):
        run = [table for table in tables[start:end] if table.rows]
        found += [*([_joined(run, title)] if title and len(run) > 1 else run), *waiting.get(end, ())]
        start = end
    for table in found:
        for number, row in enumerate(table.rows if isinstance(table, PrintedTable) else (), 1):
            row.number = number
    return found


def _joined(tables: Sequence[PrintedTable], title: str) -> PrintedTable:
    for table in tables:
        if isinstance(first := table.rows[0], SharedRow):
            first.heading = table.title
    return PrintedTable(title, [row for table in tables for row in table.rows])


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


def own_rows(table: PrintedTable, part: int) -> Iterator[tuple[int, PrintedRow]]:
    """One part's rows of a shared table, each with its number there."""
    return ((row.number, own) for row in table.rows if (own := parts_of(row)[part]) is not None)
