"""A report as a list of blocks, with every number and word settled."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Literal, NamedTuple

from app.documents.title_block import TitleBlock
from app.drawings.canvas import Figure
from app.engine.markup import Node
from app.reports.outline.page import HEADER_SIZE, TABLE_SIZE, TALLEST_PICTURE, TEXT_WIDTH
from app.reports.typeset.boxes import Align

NONE = "–"  # By GOST 2.105, a cell is never left blank.
_FULL_WIDTH_PIXELS = 640


class Line(NamedTuple):
    """A paragraph in a cell: words, a formula and words again, any of which may be absent."""

    text: str = ""
    formula: Node | None = None
    after: str = ""
    style: Literal["plain", "note", "strong"] = "plain"
    symbol: Node | None = None  # What the formula equals.
    numbers: Node | None = None  # The formula with its numbers: on the same line, if there is room.
    joint: str = ""  # It runs on from the line before, after this sign or space.


class Cell(NamedTuple):
    lines: Sequence[Line]
    align: Align = "center"
    span: int = 1

    @classmethod
    def of(cls, text: str, align: Align = "center", span: int = 1) -> "Cell":
        return cls([Line(text)] if text else [], align, span)


class Result(NamedTuple):
    """`of` says whose value it is: the pinion's, the wheel's. `others` are those of further like parts."""

    symbol: Node
    of: str
    value: str
    others: Sequence[str] = ()


class Working(NamedTuple):
    """Results, level with the lines that explain them."""

    results: Sequence[Result]
    lines: Sequence[Line]


class Row(NamedTuple):
    """`workings` fill the last columns of a calculation table: symbol, formula and values."""

    cells: Sequence[Cell]
    workings: Sequence[Working] = ()
    keep_with_next: bool = False


@dataclass(frozen=True, slots=True)
class Table:
    """`continuation` is the caption on later pages. Columns count from `first_column`, after the repeated first one."""

    caption: str
    continuation: str
    headers: Sequence[str]
    widths: Sequence[float]
    rows: Sequence[Row]
    size: float = TABLE_SIZE
    first_column: int = 2
    symbols: Sequence[Node | None] = ()  # Under the headers.
    numbered: bool = True  # Whether a row of the columns' numbers follows the headers.

    @property
    def heads(self) -> list[Row]:
        """What stands at its top on every page."""
        numbers = Row([Cell.of(number) for number in self.column_numbers])
        return [self.head, numbers][: (1 + self.numbered) * any(self.headers)]

    @property
    def head(self) -> Row:
        pairs = zip_longest(self.headers, self.symbols)
        return Row([Cell([Line(text), *[Line(formula=symbol)] * (symbol is not None)]) for text, symbol in pairs])

    @property
    def head_size(self) -> float:
        return min(self.size, HEADER_SIZE)

    @property
    def column_numbers(self) -> list[str]:
        return ["1", *(str(self.first_column + index) for index in range(len(self.headers) - 1))]

    def cells_of(self, row: Row) -> list[tuple[Cell, float]]:
        """Each with its width."""
        found, column = [], 0
        for cell in row.cells:
            found.append((cell, sum(self.widths[column : column + cell.span])))
            column += cell.span
        return found


@dataclass(frozen=True, slots=True)
class Heading:
    """Without a `number` it is a structural heading, such as the introduction's, and is centred."""

    number: str
    title: str
    level: int = 1
    new_page: bool = False

    @property
    def text(self) -> str:
        return f"{self.number} {self.title}".strip()


@dataclass(frozen=True, slots=True)
class Paragraph:
    text: str
    keep_with_next: bool = False


@dataclass(frozen=True, slots=True)
class Picture:
    caption: str
    figure: Figure
    scale: float = 1.0  # Below 1, to fit what is left of a page.

    @property
    def size(self) -> tuple[float, float]:
        """In millimetres."""
        width, height = self.figure.width, self.figure.height
        scale = self.scale * min(TEXT_WIDTH / max(width, _FULL_WIDTH_PIXELS), TALLEST_PICTURE / height)
        return width * scale, height * scale


Block = Heading | Paragraph | Picture | Table


@dataclass(frozen=True, slots=True)
class FrontMatter:
    """A note's title page, and the heading of its contents."""

    organisation: str
    kind: str
    code: str
    signatures: Sequence[tuple[str, str]]
    date: str
    contents: str
    department: str = ""
    subject: Sequence[str] = ()  # Under the kind: the discipline, the variant.
    imprint: Sequence[str] = ()  # At the foot: the revision, the city and the year.


@dataclass(frozen=True, slots=True)
class Outline:
    title: str
    lang: str
    title_block: TitleBlock
    front: FrontMatter | None
    blocks: Sequence[Block]
    breaks: Collection[tuple[int, int]] = ()  # Of a PDF: the block and the row that begin each page.
    page_count: int = 0  # That those breaks should give.

    @property
    def framed(self) -> bool:
        return self.title_block.frame == "eskd"

    @property
    def first_page(self) -> int:
        return int(self.title_block.first_page.value)

    @property
    def length(self) -> int:
        """In table rows; any other block counts as one."""
        return sum(len(block.rows) if isinstance(block, Table) else 1 for block in self.blocks)

    @property
    def headings(self) -> list[tuple[int, Heading]]:
        """Each with its place among the blocks."""
        return [(index, block) for index, block in enumerate(self.blocks) if isinstance(block, Heading)]
