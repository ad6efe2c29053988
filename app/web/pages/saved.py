"""A saved case or project: its read-only page, its files, and what its author may do with it."""

from typing import Annotated, Any

from fastapi import APIRouter, Depends, Request, Response
from fastapi.responses import RedirectResponse

from app.calculators import find
from app.documents.case import Case
from app.documents.parsing import text_at
from app.engine import Refusal, _
from app.projects.evaluation import evaluate
from app.projects.files import open_content
from app.reports.sweeps import sweep_extras
from app.storage.errors import NotAllowed, NotFound
from app.storage.keys import edit_secret
from app.storage.store import Draft, Saved, Store
from app.web import downloads
from app.web.address import Typed, address
from app.web.case_form import Revising, case_typed
from app.web.context import Author, Lang, Storage, Submitted
from app.web.pages.fixes import fixes_page
from app.web.pages.project import open_project
from app.web.project_form import project_typed
from app.web.rendering import page
from app.web.saved.comparing import Computed, SinceSaved
from app.web.saving import PREFIXES, SAVE_COST, draft_of, is_author, load_kind, redirect_as_author
from app.web.sheet_view import SheetView
from app.web.sweep_form import SOLVE_COST
from app.web.throttle import costly

_KINDS = {prefix: kind for kind, prefix in PREFIXES.items()}
_MOST_REVISIONS_SHOWN = 100

_routes = APIRouter(prefix="/{link}")


def _load(request: Request, link: str, store: Storage) -> Saved:
    return load_kind(store, _KINDS[request.scope["path"][:2]], link)


async def _asking(request: Request) -> Request:
    return request


TheSaved = Annotated[Saved, Depends(_load)]
_Asking = Annotated[Request | None, Depends(_asking)]  # A caller of the released functions gives none.


@_routes.get("")
def show(request: Request, saved: TheSaved, lang: Lang, store: Storage, author: Author) -> Response:
    editing = editing_if_mine(saved, store, author)
    # A revision's own link does not lead a stranger on to the other revisions.
    history = store.history(saved.document.id)[:_MOST_REVISIONS_SHOWN] if editing or not saved.pinned else []
    return page(
        request,
        "saved",
        saved=saved,
        prefix=PREFIXES[saved.document.kind],
        origin=str(request.base_url).rstrip("/"),
        secret=edit_secret(author, saved.document.id) if editing else "",
        history=history,
        **_computed(saved, lang, editing),
    )


@_routes.get("/report.{kind}")
async def report(request: Request, saved: TheSaved, kind: downloads.ReportKind) -> Response:
    revision = {"number": saved.revision.number, "saved": saved.revision.saved_at.date().isoformat()}
    return await downloads.report(request, saved.revision.content | {"revision": revision}, kind)


@_routes.get("/export.json")
def export(saved: TheSaved) -> Response:
    return downloads.json_file(saved.revision.content)


@_routes.get("/edit")
def edit(saved: TheSaved, lang: Lang, store: Storage, author: Author, request: _Asking = None) -> Response:
    """For anyone but an author this opens a copy."""
    return _open_form(request, saved, lang, editing_if_mine(saved, store, author))


@_routes.get("/fixes", dependencies=[costly(SOLVE_COST)])
def fixes(request: Request, saved: TheSaved, lang: Lang, store: Storage, author: Author) -> Response:
    case = open_content(saved.revision.content)
    if not isinstance(case, Case):
        raise NotFound
    revising = Revising(case, editing_if_mine(saved, store, author), lang)
    return fixes_page(request, revising, back=f"{PREFIXES['case']}/{saved.link}")


@_routes.get("/copy")
def edit_a_copy(saved: TheSaved, lang: Lang, request: _Asking = None) -> Response:
    return _open_form(request, saved, lang, {})


@_routes.get("/unlock")
def private_link(request: Request, saved: TheSaved) -> Response:
    return page(request, "unlock", wrong=False)


@_routes.post("/unlock", dependencies=[costly(SAVE_COST)])
def unlock(request: Request, saved: TheSaved, typed: Submitted, store: Storage, author: Author) -> Response:
    try:
        store.unlock(saved.document.id, typed.get("secret", "").strip().rpartition("#")[2], author)
    except NotAllowed:
        return page(request, "unlock", status=403, wrong=True)
    return redirect_as_author(request, f"{PREFIXES[saved.document.kind]}/{saved.document.id}", author)


@_routes.post("/rename", dependencies=[costly(SAVE_COST)])
def rename(request: Request, saved: TheSaved, typed: Submitted, store: Storage, author: Author) -> Response:
    draft = _retitled(saved, text_at("title", typed.get("title")))
    store.save(saved.link, edit_secret(author, saved.link), saved.revision.number, draft)
    return redirect_as_author(request, "/cases", author)


@_routes.post("/duplicate", dependencies=[costly(SAVE_COST)])
def duplicate(request: Request, saved: TheSaved, lang: Lang, store: Storage, author: Author) -> Response:
    title = _("{title} (copy)", title=open_content(saved.revision.content).heading(lang)[:180]).render(lang)
    store.create(_retitled(saved, title), author)
    return redirect_as_author(request, "/cases", author)


@_routes.post("/delete")
def delete(request: Request, saved: TheSaved, store: Storage, author: Author) -> Response:
    store.delete(saved.link, edit_secret(author, saved.link))
    return redirect_as_author(request, "/cases", author)


def editing_if_mine(saved: Saved, store: Store, author: str) -> Typed:
    """The fields by which a form saves the next revision. Without them it saves a copy."""
    mine = is_author(store, author, saved.document.id)
    return {"_id": saved.document.id, "_base": str(saved.document.head)} if mine else {}


def _computed(saved: Saved, lang: str, editing: Typed) -> dict[str, Any]:
    """Today's results and how they differ from the stored ones, or why this release refuses the inputs."""
    shown: dict[str, object] = {"view": None, "evaluation": None, "views": {}}
    content, stored = saved.revision.content, saved.revision.results
    try:
        document = open_content(content)
    except Refusal as refusal:
        heading = content.get("title") or saved.document.calculator
        return shown | {"heading": heading, "changes": SinceSaved.unreadable(stored, refusal)}
    if isinstance(document, Case):
        now = Computed.of(document, lang)
        if sheet := now.sheets.get(""):
            shown["view"] = SheetView.of(sheet, lang, document.own_values)
            shown["revising"] = Revising(document, editing, lang)
            shown["sweeps"] = sweep_extras(document, sheet, lang)
    else:
        evaluation = evaluate(document)
        now, sheets = Computed.of_project(evaluation, lang), evaluation.sheets
        parts = [part for part in document.parts if part.name in sheets]
        views = {part.name: SheetView.of_part(part, sheets[part.name], lang, evaluation) for part in parts}
        shown |= {"evaluation": evaluation, "views": views}
    return shown | {"document": document, "heading": document.heading(lang), "changes": SinceSaved.of(stored, now)}


def _open_form(request: Request | None, saved: Saved, lang: str, editing: Typed) -> Response:
    """A project's address may name the part to open, and an offer of that part to take."""
    content = saved.revision.content
    if saved.document.kind == "project":
        if request is None:
            return RedirectResponse(address("/project", project_typed(content, lang) | editing, lang), 303)
        asked = {name: text for name, text in request.query_params.items() if name in ("_open", "_do")}
        return open_project(request, project_typed(content, lang) | editing | asked, lang)
    typed = case_typed(find(content["calculator"]), content, lang)
    return RedirectResponse(address(f"/calc/{content['calculator']}", typed | editing, lang), 303)


def _retitled(saved: Saved, title: str) -> Draft:
    return draft_of(open_content(saved.revision.content | {"title": title}))


router = APIRouter()
for _prefix in PREFIXES.values():
    router.include_router(_routes, prefix=_prefix)
