"""What goes into a report. The PDF and the Word file are two renderings of it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, cast

from app.calculators import find
from app.documents.title_block import TitleBlock
from app.drawings.canvas import Figure
from app.engine import Calculator, Sheet
from app.projects.chapters import Division
from app.reports.printed import PrintedListing

# Told now and then how much of a report is done, from 0 to 1.
Progress = Callable[[float], None]
Level = Literal["brief", "standard", "full"]


@dataclass(frozen=True, slots=True)
class Citation:
    """A linked input: `factor` times the value `name` of the chapter at this index."""

    chapter: int
    name: str
    factor: float = 1.0


@dataclass(frozen=True, slots=True)
class Chapter:
    """One calculation. `extras` follow its tables: a sweep's plot and table, a comparison with one's own numbers."""

    title: str
    sheet: Sheet
    paragraph: str = ""
    citations: Mapping[str, Citation] = field(default_factory=dict)  # By the input's path.
    extras: Sequence[Figure | PrintedListing] = ()
    calculator: Calculator | None = None  # For one that the sheet's name does not find, such as the user's own.

    @property
    def method(self) -> Calculator:
        return self.calculator or find(self.sheet.calculator)

    @property
    def headline(self) -> tuple[str, ...]:
        return self.method.headline

    @property
    def is_prose(self) -> bool:
        return not self.sheet.calculator

    @property
    def as_written(self) -> bool:
        """The user wrote the method, so none of its rows is idle."""
        return bool(self.method.source)


@dataclass(frozen=True, slots=True)
class Document:
    """A case's sheet, or with `note` a project's explanatory note: title page, contents and general conclusions."""

    title: str
    lang: str
    title_block: TitleBlock
    chapters: Sequence[Chapter]
    note: bool = False
    introduction: str = ""
    overview: Sequence[Figure] = ()  # Shown after the last chapter, such as a reducer's layout.
    divisions: Sequence[Division] = ()  # Without them, each chapter is a section.
    revision: tuple[int, str] | None = None  # Of a saved document: its number, and the day as 2026-12-24.

    @property
    def level(self) -> Level:
        return cast(Level, self.title_block.detail or ("standard" if self.note else "full"))
