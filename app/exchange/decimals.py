"""A table's own way of writing numbers settles what 1,250 means in it, whatever the page's language."""

from collections.abc import Iterable
from typing import NamedTuple

from app.engine.reader import DOUBTFUL, decimal_mark, question
from app.exchange.cells import Cell


class Decimals(NamedTuple):
    """`marks` are the decimal marks that the table's numbers prove: none, one or both."""

    marks: frozenset[str]
    delimiter: str

    @classmethod
    def of(cls, cells: Iterable[Cell], delimiter: str) -> "Decimals":
        marks: set[str] = set()
        for cell in cells:
            # Only a mark not yet proved can add anything.
            if isinstance(cell, str) and (("," in cell and "," not in marks) or ("." in cell and "." not in marks)):
                marks.update(decimal_mark(cell[:100]))
        return cls(frozenset(marks), delimiter)

    def settle(self, text: str) -> str:
        """The text with its doubt removed, or as it was if the table proves nothing. Raises Unreadable."""
        doubtful = DOUBTFUL.search(text)
        if not doubtful:
            return text
        whole, mark, rest = doubtful.groups()
        # Spreadsheets part cells with semicolons where the comma is the decimal mark, and with commas elsewhere.
        decimal_comma = self.marks == {","} or (not self.marks and self.delimiter == ";")
        if mark == ".":
            if decimal_comma:
                raise question(doubtful)
            return text
        if decimal_comma:
            number = f"{whole}.{rest}"
        elif self.marks == {"."} and self.delimiter == ",":
            number = whole + rest
        elif self.marks:
            raise question(doubtful)
        else:
            return text
        return text[: doubtful.start()] + number + text[doubtful.end() :]
