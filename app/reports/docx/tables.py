"""The outline's tables as Word's."""

from collections.abc import Iterator, Sequence

from app.reports.docx.markup import KEEP_WITH_NEXT, aligned, paragraph, runs, twips, type_size
from app.reports.docx.omml import equation
from app.reports.outline.blocks import Cell, Line, Result, Row, Table, Working
from app.reports.outline.columns import fitting_size
from app.reports.outline.page import CELL_PADDING, NOTE_SCALE, TABLE_SIZE, room_in_cell
from app.reports.typeset.boxes import Align
from app.reports.typeset.breaking import fit_working
from app.reports.typeset.formulas import one_under_another

# Points to an em of our metrics. Word's Cambria Math is wider than our type, and LibreOffice sets every formula at 12.
_EQUATION_EM = 12.2
_EQUATION_SCALE = 0.92
_ROUNDING = 0.1  # Millimetres that a cell may lose to its rules and to whole twips.
_RULED = '<w:tblStyle w:val="TableGrid"/>'


def table_xml(table: Table) -> str:
    head = [
        table_row("".join(_cells(table, row._replace(keep_with_next=True), table.head_size)), "<w:tblHeader/>")
        for row in table.heads
    ]
    body = [xml for row in table.rows for xml in _rows(table, row)]
    return grid(table.widths, "".join(head + body), CELL_PADDING, style=_RULED)


def grid(widths: Sequence[float], rows: str, padding: float, *, style: str = "", indent: float = 0) -> str:
    sides = "".join(f'<w:{side} w:w="{twips(padding)}" w:type="dxa"/>' for side in ("left", "right"))
    columns = "".join(f'<w:gridCol w:w="{twips(width)}"/>' for width in widths)
    return (
        f'<w:tbl><w:tblPr>{style}<w:tblW w:w="{twips(sum(widths))}" w:type="dxa"/>'
        f'<w:tblInd w:w="{twips(indent)}" w:type="dxa"/><w:tblLayout w:type="fixed"/>'
        f"<w:tblCellMar>{sides}</w:tblCellMar></w:tblPr><w:tblGrid>{columns}</w:tblGrid>{rows}</w:tbl>"
    )


def table_row(cells: str, properties: str = "") -> str:
    return f"<w:tr><w:trPr><w:cantSplit/>{properties}</w:trPr>{cells}</w:tr>"


def table_cell(content: str, width: float, span: int = 1, merge: str = "", borders: str = "") -> str:
    """`merge` is `restart` or `continue` for a cell that stands in several rows."""
    properties = [
        f'<w:tcW w:w="{twips(width)}" w:type="dxa"/>',
        f'<w:gridSpan w:val="{span}"/>' * (span > 1),
        f'<w:vMerge w:val="{merge}"/>' * bool(merge),
        f"<w:tcBorders>{borders}</w:tcBorders>" * bool(borders),
        '<w:vAlign w:val="center"/>',
    ]
    return f"<w:tc><w:tcPr>{''.join(properties)}</w:tcPr>{content or paragraph('', 'TableText')}</w:tc>"


def _cells(table: Table, row: Row, size: float, borders: str = "") -> Iterator[str]:
    for cell, width in table.cells_of(row):
        content = _paragraphs(cell.lines or [Line()], width, size, cell.align, row.keep_with_next)
        yield table_cell(content, width, cell.span, borders=borders)


def _rows(table: Table, row: Row) -> Iterator[str]:
    """Each value gets a row of Word's, so that it stays level with its formula. No line parts those of one name."""
    if not row.workings:
        yield table_row("".join(_cells(table, row, table.size)))
    strips = [strip for working in row.workings for strip in _strips(working)]
    for index, (result, lines, merge) in enumerate(strips):
        last = index == len(strips) - 1
        borders = '<w:top w:val="nil"/>' * bool(index) + '<w:bottom w:val="nil"/>' * (not last)
        kept = row._replace(keep_with_next=row.keep_with_next or (not last and len(strips) <= 3))
        named = _cells(table, kept._replace(cells=[Cell([])] * len(row.cells)) if index else kept, table.size, borders)
        symbol = [Line(formula=result.symbol), *[Line(result.of, style="note")] * bool(result.of)] if result else []
        values = [[Line(text)] for text in (result.value, *result.others)] if result else [[]] * len(table.widths[4:])
        columns: list[tuple[Sequence[Line], float, Align, str]] = [
            (symbol, table.widths[2], "center", ""),
            (lines, table.widths[3], "left", merge),
        ]
        columns += [(value, width, "center", "") for value, width in zip(values, table.widths[4:], strict=True)]
        cells = [
            table_cell(
                _paragraphs(content, width, table.size, align, kept.keep_with_next),
                width,
                merge=merged,
                borders='<w:top w:val="nil"/>' * bool(index) if merged == "restart" else borders,
            )
            for content, width, align, merged in columns
        ]
        yield table_row("".join([*named, *cells]))


def _strips(working: Working) -> list[tuple[Result | None, Sequence[Line], str]]:
    if not working.results:
        return [(None, working.lines, "")]
    first, *others = working.results
    return [(first, working.lines, "restart" * bool(others)), *((result, (), "continue") for result in others)]


def _paragraphs(lines: Sequence[Line], width: float, size: float, align: Align, kept: bool) -> str:
    """Lines with a joint run on in one paragraph."""
    size = fitting_size(lines, width - _ROUNDING, size)
    groups: list[list[Line]] = []
    for line in lines:
        if line.joint and groups:
            groups[-1].append(line)
        else:
            groups.append([line])
    found = []
    for group in groups:
        content, first = "".join(_line(line, width, size, line is not group[0]) for line in group), group[0]
        if len(group) == 1 and first.formula is not None and not first.text and not first.after:
            # On a line of its own, an equation has fractions of full size.
            content = f'<m:oMathPara><m:oMathParaPr><m:jc m:val="{align}"/></m:oMathParaPr>{content}</m:oMathPara>'
        found.append(paragraph(content, "TableText", KEEP_WITH_NEXT * kept + aligned(align)))
    return "".join(found)


def _line(line: Line, width: float, size: float, joined: bool) -> str:
    size *= NOTE_SCALE if line.style == "note" else 1
    type_ = "<w:b/>" * (line.style == "strong") + type_size(size) * (size != TABLE_SIZE)
    content = runs(f"{line.joint.strip()} " * joined + line.text + " " * bool(line.text and line.formula), type_)
    if line.formula is not None:
        fitted = fit_working(line.formula, line.numbers, room_in_cell(width) / _EQUATION_EM, line.symbol, smallest=1.0)
        lines = one_under_another([node for each in fitted for node in each.lines])
        content += equation(lines, size * min(each.scale for each in fitted) * _EQUATION_SCALE)
    return content + runs(line.after, type_)
