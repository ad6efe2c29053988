"""What like parts put into their shared tables, and where each value then stands."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from app.reports.abridged import Abridged
from app.reports.outline.legends import add_legends
from app.reports.outline.merged import SharedRow, aligned, first_of, merged_tables, parts_of
from app.reports.printed import PrintedListing, PrintedRow, PrintedTable


class SharedListing(NamedTuple):
    """Each part's own listing of one title, if it has one."""

    parts: Sequence[PrintedListing | None]

    @property
    def title(self) -> str:
        return first_of(self.parts).title


def shared_listings(listings: Sequence[Sequence[PrintedListing]]) -> list[SharedListing]:
    return [SharedListing(alike) for alike in aligned(listings, lambda each: each.title)]


def calculation(
    parts: Sequence[Abridged], keys: Sequence[str], lang: str, *, title: str = ""
) -> list[PrintedTable | SharedListing]:
    """The tables and listings in their order. With a `title`, neighbouring tables are joined under their headings."""
    tables = merged_tables([part.printed.tables for part in parts])
    if title:
        add_legends((row for table in tables for row in table.rows if isinstance(row, SharedRow)), parts, keys, lang)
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


def own_rows(table: PrintedTable, part: int) -> Iterator[tuple[int, PrintedRow]]:
    """One part's rows of a shared table, each with its number there."""
    return ((row.number, own) for row in table.rows if (own := parts_of(row)[part]) is not None)
