"""A thesis's styles, so that the whole file can be restyled at once or pasted into another."""

from typing import Any

from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH as Align
from docx.enum.text import WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.shared import Mm, Pt

from app.reports.docx.markup import elements
from app.reports.outline.page import INDENT, TABLE_SIZE, TEXT_SIZE, TEXT_WIDTH

_LOCALES = {"uk": "uk-UA", "en": "en-GB"}


def set_up_styles(word: Any, lang: str) -> None:
    normal = _style(word, "Normal", after=0)
    normal.font.name, normal.font.size = "Times New Roman", Pt(TEXT_SIZE)
    normal.element.rPr.extend(elements(f'<w:lang w:val="{_LOCALES[lang]}"/>'))
    _style(word, "Body Text", align=Align.JUSTIFY, indent=INDENT).paragraph_format.line_spacing = 1.15
    for level in (1, 2):
        heading = _style(word, f"Heading {level}", before=14, after=8, indent=INDENT)
        heading.font.bold = True
        entry = _style(word, f"Contents {level}", before=3 * (level == 1), after=2).paragraph_format
        entry.left_indent = Mm(7 * (level - 1))
        entry.tab_stops.add_tab_stop(Mm(TEXT_WIDTH), WD_TAB_ALIGNMENT.RIGHT, WD_TAB_LEADER.DOTS)
    _style(word, "Caption", before=8, after=3)
    _style(word, "Table Text", before=0.5, after=0.5).font.size = Pt(TABLE_SIZE)


def _style(word: Any, name: str, *, before: float = 0, after: float = 0, align: Any = None, indent: float = 0) -> Any:
    if name in word.styles:
        style = word.styles[name]
        style.element._remove_rPr()  # The template's colours and fonts.
    else:
        style = word.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
        style.base_style = word.styles["Normal"]
    form = style.paragraph_format
    form.space_before, form.space_after, form.line_spacing = Pt(before), Pt(after), 1.0
    form.alignment, form.first_line_indent = align, Mm(indent)
    return style
