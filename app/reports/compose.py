"""From a stored case or project to its report."""

from collections.abc import Mapping
from typing import Any

from app.documents.case import Case
from app.documents.title_block import TitleBlock
from app.drawings.reducer import overview
from app.projects.evaluation import evaluate
from app.projects.files import open_content
from app.projects.project import Project
from app.reports.document import Chapter, Citation, Document
from app.reports.own_values import own_listings
from app.reports.sweeps import sweep_extras


def compose(content: Mapping[str, Any], lang: str) -> Document:
    """`content` is the JSON of a case or a project. Raises Refusal."""
    document = open_content(content, lang)
    return _case_document(document, lang) if isinstance(document, Case) else _note(document, lang)


def _case_document(case: Case, lang: str) -> Document:
    sheet = case.compute()
    extras = [*sweep_extras(case, sheet, lang), *own_listings(sheet, case.own_values, lang)]
    chapter = Chapter(case.heading(lang), sheet, extras=extras)
    return Document(case.heading(lang), lang, TitleBlock(case.title_block), [chapter])


def _note(project: Project, lang: str) -> Document:
    evaluation = evaluate(project)
    evaluation.require_complete()
    sheets, order = evaluation.sheets, {part.name: index for index, part in enumerate(project.parts)}
    chapters = [
        Chapter(
            part.heading(lang),
            sheets[part.name],
            part.text,
            {path: Citation(order[link.part], link.value, link.factor) for path, link in part.links.items()},
        )
        for part in project.parts
    ]
    title, block, layout = project.heading(lang), TitleBlock(project.title_block), overview(evaluation, lang)
    return Document(title, lang, block, chapters, note=True, introduction=project.text, overview=layout)
