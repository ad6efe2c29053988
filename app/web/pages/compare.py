"""Two cases, projects or revisions side by side, showing only what differs."""

import re
from typing import Annotated, NamedTuple

from fastapi import APIRouter, Query, Request, Response

from app.documents.case import Case
from app.engine import Message, _
from app.projects.files import open_content
from app.storage.errors import NotFound
from app.storage.store import Saved
from app.web.context import Lang, Storage
from app.web.rendering import page
from app.web.saved.comparing import Computed, compare_pieces, outcome
from app.web.saving import PREFIXES

router = APIRouter()

_ID_IN_LINK = re.compile(r"(?:^|/[cp]/)([\w-]{22})(?:$|[/?#])", re.ASCII)


class Side(NamedTuple):
    saved: Saved
    name: str


@router.get("/compare")
def compare_page(
    request: Request, lang: Lang, store: Storage, link: Annotated[list[str] | None, Query()] = None, order: str = ""
) -> Response:
    """Each `link` is an id, or a whole address as copied. With `order=age` the older one comes first."""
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
    if order == "age":
        saved.sort(key=lambda each: each.revision.saved_at)
    documents = [open_content(each.revision.content) for each in saved]
    if len({each.calculator.slug if isinstance(each, Case) else None for each in documents}) > 1:
        return ask(_("Compare two cases of one calculator, or two projects."))
    left, right = (Computed.of(document, lang) for document in documents)
    return page(
        request,
        "compare",
        sides=[Side(*pair) for pair in zip(saved, _names(saved, [left.title, right.title], lang), strict=True)],
        subject=left.title if left.title == right.title else "",
        prefix=PREFIXES[saved[0].document.kind],
        outcome=outcome(left, right),
        parts=compare_pieces(left, right),
    )


def _names(saved: list[Saved], titles: list[str], lang: str) -> list[str]:
    """Whatever tells the two columns apart."""
    if saved[0].document.id == saved[1].document.id:
        return [_("revision {number}", number=each.revision.number).render(lang) for each in saved]
    return titles if titles[0] != titles[1] else [name.render(lang) for name in (_("First"), _("Second"))]
