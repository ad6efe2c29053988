"""What goes into a report. The PDF and the Word file are two renderings of it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from app.documents.title_block import TitleBlock
from app.drawings.canvas import Figure
from app.engine import Sheet
from app.reports.printed import PrintedListing

# Told now and then how much of a report is done, from 0 to 1.
Progress = Callable[[float], None]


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


@dataclass(frozen=True, slots=True)
class Document:
    """A case's sheet, or with `note` a project's explanatory note: title page, contents and a summary of checks."""

    title: str
    lang: str
    title_block: TitleBlock
    chapters: Sequence[Chapter]
    note: bool = False
    introduction: str = ""
    overview: Sequence[Figure] = ()  # Shown before the first chapter, such as a reducer's layout.
