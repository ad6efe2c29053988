"""“My cases”: one browser's saved work, its recovery link, and its export and import."""

from typing import Annotated

from anyio import from_thread
from fastapi import APIRouter, Query, Request, Response, UploadFile

from app.calculators import calculators
from app.engine import Problem, Refusal
from app.engine.budget import heed_watches
from app.engine.inputs import printable
from app.projects.files import open_file
from app.storage.keys import is_key
from app.storage.store import Draft, Store
from app.web.context import AUTHOR_COOKIE, Author, Lang, Storage, Submitted, set_cookie
from app.web.rendering import download, page
from app.web.saved import archive
from app.web.saving import PREFIXES, SAVE_COST, draft_of, redirect_as_author, save_new
from app.web.throttle import charge, costly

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
    data = file.file.read()
    try:
        if not archive.is_archive(data):
            return save_new(request, store, author, draft_of(open_file(data, lang)))
        files = archive.unpack(data)
    except Refusal as refusal:
        return _show(request, store, author, problems=refusal.problems)
    from_thread.run_sync(charge, request, SAVE_COST * len(files))
    drafts, problems = _read_all(files, lang)
    held = store.contents(author)
    # The archive lists the newest first, and what is here already is not doubled.
    store.create_all([draft for draft in reversed(drafts) if draft.content not in held], author)
    if not problems:
        return redirect_as_author(request, "/cases", author)
    response = _show(request, store, author, problems=tuple(problems))
    set_cookie(request, response, AUTHOR_COOKIE, author)
    return response


def _read_all(files: list[tuple[str, bytes]], lang: str) -> tuple[list[Draft], list[Problem]]:
    """One file that is refused does not keep the others out."""
    drafts, problems = [], []
    for name, data in files:
        heed_watches()
        try:
            drafts.append(draft_of(open_file(data, lang)))
        except Refusal as refusal:
            field, message = refusal.problems[0]
            problems.append(Problem(f"{printable(name)}: {field}", message))
    return drafts, problems


@router.get("/export.zip", dependencies=[costly()])
def export_all(store: Storage, author: Author) -> Response:
    return download(archive.pack(store.contents(author)), "application/zip", "drivesheet cases", "zip")


@router.get("/recover")
def recovery_link(request: Request, store: Storage, author: Author) -> Response:
    return page(request, "recover", wrong=False, adopts=not store.listed(author, count=1))


@router.post("/recover", dependencies=[costly(SAVE_COST)])
def recover(request: Request, typed: Submitted, store: Storage, author: Author) -> Response:
    """The link holds an author's key. A browser with cases of its own keeps its key, so the link never gains those."""
    key, adopts = typed.get("secret", "").strip().rpartition("#")[2], not store.listed(author, count=1)
    if not (is_key(key) and store.listed(key, count=1)):
        return page(request, "recover", status=403, wrong=True, adopts=adopts)
    if not adopts:
        store.share_all(key, author)
    return redirect_as_author(request, "/cases", key if adopts else author)


def _show(
    request: Request, store: Store, author: str, search: str = "", start: int = 0, problems: tuple[Problem, ...] = ()
) -> Response:
    listed = store.listed(author, search, start, PAGE_SIZE + 1)
    has_any = listed or store.listed(author, count=1)
    return page(
        request,
        "library",
        status=422 if problems else 200,
        listed=listed[:PAGE_SIZE],
        search=search,
        previous=max(start - PAGE_SIZE, 0) if start else None,
        following=start + PAGE_SIZE if len(listed) > PAGE_SIZE else None,
        problems=problems,
        recovery=f"{str(request.base_url).rstrip('/')}/cases/recover#{author}" if has_any else "",
        calculators=calculators(),
        prefixes=PREFIXES,
    )
