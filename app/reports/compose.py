"""From a stored case or project to its report."""

from collections.abc import Mapping
from typing import Any

from app.documents.case import Case
from app.documents.title_block import TitleBlock
from app.reports.document import Chapter, Document
from app.reports.own_values import own_listings
from app.reports.sweeps import sweep_extras


def compose(content: Mapping[str, Any], lang: str) -> Document:
    """`content` is the JSON of a case or a project. Raises Refusal."""
    return _case_document(Case.parse(content, lang), lang)


def _case_document(case: Case, lang: str) -> Document:
    sheet = case.compute()
    extras = [*sweep_extras(case, sheet, lang), *own_listings(sheet, case.own_values, lang)]
    chapter = Chapter(case.heading(lang), sheet, extras=extras)
    return Document(case.heading(lang), lang, TitleBlock(case.title_block), [chapter])
