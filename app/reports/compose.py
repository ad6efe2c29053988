"""From a stored case or project to its report."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from datetime import date
from typing import Any

from app.documents.case import Case
from app.documents.title_block import TitleBlock
from app.drawings.reducer import overview
from app.projects.chapters import divisions, member_of
from app.projects.evaluation import evaluate
from app.projects.files import open_content
from app.projects.project import Part, Project
from app.projects.prose import fill
from app.reports.document import Chapter, Citation, Document
from app.reports.own_values import own_listings
from app.reports.sweeps import sweep_extras


def compose(content: Mapping[str, Any], lang: str) -> Document:
    """`content` is the JSON of a case or a project. Raises Refusal."""
    document = open_content(content, lang)
    report = _case_document(document, lang) if isinstance(document, Case) else _note(document, lang)
    return replace(report, revision=_revision(content.get("revision")))


def _revision(given: object) -> tuple[int, str] | None:
    """A file may hold anything under this name, and then names no revision."""
    if isinstance(given, Mapping) and type(number := given.get("number")) is int and 0 < number < 10**9:
        with suppress(ValueError):
            return number, date.fromisoformat(str(given.get("saved"))[:10]).isoformat()
    return None


def _case_document(case: Case, lang: str) -> Document:
    sheet = case.compute()
    extras = [*sweep_extras(case, sheet, lang), *own_listings(sheet, case.own_values, lang)]
    chapter = Chapter(case.heading(lang), sheet, extras=extras, calculator=case.calculator)
    return Document(case.heading(lang), lang, TitleBlock(case.title_block), [chapter])


def _note(project: Project, lang: str) -> Document:
    evaluation = evaluate(project)
    evaluation.require_complete()
    sheets, order = evaluation.sheets, {part.name: index for index, part in enumerate(project.parts)}

    def live(text: str) -> str:
        return fill(text, sheets, lang)

    chapters = [
        Chapter(
            live(_within_chapter(part, lang)),
            sheets[part.name],
            live(part.text),
            {path: Citation(order[link.part], link.value, link.factor) for path, link in part.links.items()},
            calculator=part.calculator,
        )
        for part in project.parts
    ]
    block = TitleBlock(project.title_block)
    found = divisions([member_of(part) for part in project.parts], int(block.section.value))
    return Document(
        live(project.heading(lang)),
        lang,
        block,
        chapters,
        note=True,
        introduction=live(project.text),
        overview=() if block.detail == "brief" else overview(evaluation, lang),
        divisions=[each._replace(title=live(each.title)) for each in found],
    )


def _within_chapter(part: Part, lang: str) -> str:
    """Under the heading “Input shaft”, “Input shaft: section I” reads “Section I”."""
    title = part.heading(lang)
    rest = title.removeprefix(f"{part.chapter}: ") if part.chapter else title
    return rest[0].upper() + rest[1:] if rest and rest != title else title
