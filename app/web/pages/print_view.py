"""A case's or a project's sheets on one page, for the browser to print where no PDF can be made."""

from collections.abc import Mapping
from datetime import date
from typing import Any, NamedTuple

from fastapi import Request, Response

from app.documents.case import Case
from app.documents.title_block import TitleBlock
from app.engine import Text, _
from app.projects.chapters import note_numbers
from app.projects.evaluation import evaluate
from app.projects.files import open_content
from app.projects.prose import fill
from app.web.context import language_of
from app.web.rendering import page
from app.web.sheet_view import SheetView


class PrintedPart(NamedTuple):
    heading: str
    paragraph: str
    view: SheetView | None


def print_view(request: Request, content: Mapping[str, Any]) -> Response:
    lang, document = language_of(request), open_content(content)
    title, text = document.heading(lang), ""
    if isinstance(document, Case):
        parts = [PrintedPart("", "", SheetView.of(document.compute(), lang))]
    else:
        evaluation = evaluate(document)
        evaluation.require_complete()
        sheets, numbers = evaluation.sheets, note_numbers(document)
        title, text = fill(title, sheets, lang), fill(document.text, sheets, lang)
        parts = [
            PrintedPart(
                f"{numbers[part.name]}. {fill(part.heading(lang), sheets, lang)}",
                fill(part.text, sheets, lang),
                None if part.is_prose else SheetView.of_part(part, sheets[part.name], lang),
            )
            for part in document.parts
        ]
    return page(request, "print", title=title, text=text, parts=parts, imprint=_imprint(content, lang))


def _imprint(content: Mapping[str, Any], lang: str) -> list[str]:
    """The title block's words, and which revision this is."""
    block, fields = content.get("title_block", {}), TitleBlock.fields
    lines = [f"{fields[name].title.render(lang)}: {block[name]}" for name in block if isinstance(fields[name], Text)]
    if revision := content.get("revision"):
        day = f"{date.fromisoformat(revision['saved']):%d.%m.%Y}" if lang == "uk" else revision["saved"]
        lines.append(_("Revision {number}, saved on {day}", number=revision["number"], day=day).render(lang))
    return lines
