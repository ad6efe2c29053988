"""Pieces of WordprocessingML. Tables and equations are written as text, which is many times faster than by objects."""

from html import escape
from typing import Any

from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

from app.reports.typeset.fonts import powers

_NAMESPACES = nsdecls("w", "m") + ' xmlns:v="urn:schemas-microsoft-com:vml"'
KEEP_WITH_NEXT = "<w:keepNext/>"


def elements(xml: str) -> list[Any]:
    return list(parse_xml(f"<w:body {_NAMESPACES}>{xml}</w:body>"))


def twips(millimetres: float) -> int:
    return round(millimetres * 1440 / 25.4)


def type_size(points: float) -> str:
    return f'<w:sz w:val="{int(points * 2)}"/>'


def aligned(align: str) -> str:
    return f'<w:jc w:val="{align}"/>'


def spacer(millimetres: float, content: str = "", properties: str = "") -> str:
    """A paragraph that only takes up height."""
    spacing = f'<w:spacing w:before="0" w:after="0" w:line="{max(twips(millimetres), 1)}" w:lineRule="exact"/>'
    return paragraph(content, "TableText", spacing + properties)


def paragraph(content: str, style: str, properties: str = "") -> str:
    """`properties` must come in the order of the schema, as Word insists."""
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{properties}</w:pPr>{content}</w:p>'


def runs(text: str, properties: str = "") -> str:
    raise_it = '<w:vertAlign w:val="superscript"/>'
    return "".join(
        _run(f'<w:t xml:space="preserve">{escape(stretch)}</w:t>', properties + raise_it * raised)
        for stretch, raised in powers(text)
    )


def field(instruction: str, properties: str = "") -> str:
    """A value that the word processor works out, such as a page's number."""
    begin, separate, end = (f'<w:fldChar w:fldCharType="{kind}"/>' for kind in ("begin", "separate", "end"))
    parts = (begin, f'<w:instrText xml:space="preserve"> {instruction} </w:instrText>', separate, "<w:t>…</w:t>", end)
    return "".join(_run(part, properties) for part in parts)


def bookmark(number: int, name: str, content: str = "") -> str:
    return f'<w:bookmarkStart w:id="{number}" w:name="{name}"/>{content}<w:bookmarkEnd w:id="{number}"/>'


def _run(content: str, properties: str) -> str:
    return f"<w:r><w:rPr>{properties}</w:rPr>{content}</w:r>" if properties else f"<w:r>{content}</w:r>"
