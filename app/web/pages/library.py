"""“My cases”: one browser's saved work, and importing more."""

from typing import Annotated

from fastapi import APIRouter, Query, Request, Response, UploadFile

from app.calculators import calculators
from app.engine import Problem, Refusal
from app.projects.files import open_file
from app.storage.store import Store
from app.web.context import AUTHOR_COOKIE, Author, Lang, Storage, set_cookie
from app.web.rendering import page
from app.web.saving import PREFIXES, SAVE_COST, draft_of, save_new
from app.web.throttle import costly

PAGE_SIZE = 50

router = APIRouter(prefix="/cases")


@router.get("")
def my_cases(
    request: Request, store: Storage, author: Author, q: str = "", start: Annotated[int, Query(ge=0, le=10**8)] = 0
) -> Response:
    response = _show(request, store, author, q[:200], start)
    if AUTHOR_COOKIE in request.cookies:
        set_cookie(request, response, AUTHOR_COOKIE, author)
    return response


@router.post("/import", dependencies=[costly(SAVE_COST)])
def import_file(request: Request, file: UploadFile, lang: Lang, store: Storage, author: Author) -> Response:
    try:
        draft = draft_of(open_file(file.file.read(), lang))
    except Refusal as refusal:
        return _show(request, store, author, problems=refusal.problems)
    return save_new(request, store, author, draft)


def _show(
    request: Request, store: Store, author: str, search: str = "", start: int = 0, problems: tuple[Problem, ...] = ()
) -> Response:
    listed = store.listed(author, search, start, PAGE_SIZE + 1)
    return page(
        request,
        "library",
        status=422 if problems else 200,
        listed=listed[:PAGE_SIZE],
        search=search,
        previous=max(start - PAGE_SIZE, 0) if start else None,
        following=start + PAGE_SIZE if len(listed) > PAGE_SIZE else None,
        problems=problems,
        calculators=calculators(),
        prefixes=PREFIXES,
    )
