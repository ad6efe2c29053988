"""Two cases, projects or revisions side by side, showing only what differs."""

import re
from typing import Annotated

from fastapi import APIRouter, Query, Request, Response

from app.documents.case import Case
from app.engine import Message, _
from app.projects.files import open_content, sheets_of
from app.storage.errors import NotFound
from app.studies.difference import compare
from app.web.context import Lang, Storage
from app.web.rendering import page
from app.web.saving import PREFIXES

router = APIRouter()

_ID_IN_LINK = re.compile(r"(?:^|/[cp]/)([\w-]{22})(?:$|[/?#])", re.ASCII)


@router.get("/compare")
def compare_page(
    request: Request, lang: Lang, store: Storage, link: Annotated[list[str] | None, Query()] = None
) -> Response:
    """Each `link` is an id, or a whole address as copied."""
    links = [text.strip()[:300] for text in link or () if text.strip()]

    def ask(problem: Message | None) -> Response:
        shown = [*links, "", ""][:2]
        return page(request, "compare", status=422 if problem else 200, links=shown, problem=problem, sides=None)

    if len(links) != 2:
        return ask(_("Choose exactly two to compare.") if len(links) > 2 else None)
    try:
        saved = [store.load(found[1] if (found := _ID_IN_LINK.search(text)) else "") for text in links]
    except NotFound as error:
        return ask(error.message)
    documents = [open_content(each.revision.content) for each in saved]
    if len({each.calculator.slug if isinstance(each, Case) else None for each in documents}) > 1:
        return ask(_("Compare two cases of one calculator, or two projects."))
    left, right = map(sheets_of, documents)
    parts = {name: compare(left.get(name), right.get(name)) for name in left | right}
    return page(
        request,
        "compare",
        links=links,
        problem=None,
        sides=[(each, document.heading(lang)) for each, document in zip(saved, documents, strict=True)],
        prefix=PREFIXES[saved[0].document.kind],
        parts={name: comparison for name, comparison in parts.items() if any(comparison)},
    )
