"""Where the pages of a PDF break."""

from dataclasses import replace
from itertools import pairwise

from app.drawings import figures
from app.reports.outline.blocks import Cell, Heading, Outline, Paragraph, Picture, Row, Table
from app.reports.pdf.pictures import with_pictures_fitted
from tests.reports.samples import chapter, document


def table(rows):
    return Table("Table 1.1", "Table 1.1, continued", ["x"], [175], [Row([Cell.of("1")])] * rows)


def breaks(*blocks):
    block = document(frame="none").title_block
    return sorted(with_pictures_fitted(Outline("", "en", block, None, blocks)).breaks)


def test_a_section_of_one_tall_picture_starts_its_page_and_the_gap_before_it_is_shared():
    first, second = (row for _block, row in breaks(table(200))[:2])
    full = second - first
    figure = replace(figures(chapter("pump-key-wheel").sheet, "en")[0], width=640, height=700)
    rows = first + 2 * full + full // 2
    section = Heading("2", "Layout"), Paragraph("It is shown in figure 2.1."), Picture("Figure 2.1", figure)
    found = breaks(table(rows), *section, Heading("3", "Conclusions"), table(2 * full))
    starts = [*(row for block, row in found if block == 0), rows]
    assert (1, -1) in found and len(starts) == 4
    assert min(end - start for start, end in pairwise(starts)) > 0.72 * full


def test_a_last_page_takes_a_heading_rather_than_leave_it_with_one_line():
    first = breaks(table(200))[0][1]
    entries = [Paragraph(f"{number}. A standard.") for number in range(1, 14)]
    assert breaks(table(first - 14), Heading("", "References"), *entries) == [(1, -1)]
