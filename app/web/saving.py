"""Saving from a form, the same for cases and projects."""

from collections.abc import Mapping
from typing import NamedTuple

from fastapi import Request, Response
from fastapi.responses import JSONResponse, RedirectResponse

from app.documents.case import Case
from app.engine import Sheet
from app.locale import LANGUAGES, _
from app.projects.evaluation import Evaluation, evaluate
from app.projects.project import Project
from app.reports.data import values_of
from app.storage.errors import Conflict, NotAllowed, NotFound
from app.storage.keys import edit_secret
from app.storage.store import Draft, Saved, Store
from app.web.address import Typed
from app.web.context import AUTHOR_COOKIE, language_of, set_cookie
from app.web.projects.packing import packed

SAVE_COST = 0.1
PREFIXES = {"case": "/c", "project": "/p"}


class Editing(NamedTuple):
    """The saved document that a form edits, and the revision that it started from."""

    id: str
    base: int

    @classmethod
    def of(cls, typed: Mapping[str, str]) -> "Editing | None":
        base = typed.get("_base", "")
        return cls(typed["_id"], int(base)) if typed.get("_id") and base.isdecimal() and len(base) < 9 else None


def editing_fields(typed: Mapping[str, str]) -> Typed:
    """What an `Editing` is read from, to hand on to another form."""
    return {name: typed.get(name, "") for name in ("_id", "_base")}


def is_author(store: Store, author: str, document_id: str) -> bool:
    return store.may_edit(document_id, edit_secret(author, document_id))


def case_draft(case: Case) -> Draft:
    sheet = case.compute()
    keywords = " ".join([case.calculator.slug, *(case.calculator.title.render(lang) for lang in LANGUAGES)])
    return Draft("case", case.to_json(), {"values": values_of(sheet), "passed": sheet.passed}, keywords)


def project_draft(evaluation: Evaluation) -> Draft:
    evaluation.require_sound_links()
    packed(evaluation.project.to_json())  # Refuses one that the form could not carry.
    results = {"values": all_values(evaluation.sheets), "passed": evaluation.passed}
    return Draft(
        "project", evaluation.project.to_json(), results, " ".join(_("Project").render(lang) for lang in LANGUAGES)
    )


def draft_of(document: Case | Project) -> Draft:
    return case_draft(document) if isinstance(document, Case) else project_draft(evaluate(document))


def all_values(sheets: Mapping[str, Sheet]) -> dict[str, float]:
    """As a revision stores them: `part.value` in a project."""
    return {
        f"{part}.{name}" if part else name: value
        for part, sheet in sheets.items()
        for name, value in values_of(sheet).items()
    }


def save_new(request: Request, store: Store, author: str, draft: Draft) -> Response:
    """Save, and send the browser to the saved page."""
    return redirect_as_author(request, f"{PREFIXES[draft.kind]}/{store.create(draft, author)}", author)


def save_from_form(
    request: Request, store: Store, author: str, draft: Draft, extras: Typed, *, as_copy: bool
) -> Response:
    """On a StorageError the form's `extras` are set so that saving again does the next best thing."""
    editing = Editing.of(extras)
    # Only our own form has this field even when it is empty, and only a form can be sent again by Back.
    same = _already_saved(store, author, draft, editing) if "_id" in extras and not as_copy else None
    # Without a script, a form that Back sends again still names its old revision; one that names the newest means it.
    if same and (same != editing or "x-stay" in request.headers):
        return _saved(request, author, draft, same)
    if as_copy or editing is None:
        return _saved(request, author, draft, Editing(store.create(draft, author), 1))
    try:
        number = store.save(editing.id, edit_secret(author, editing.id), editing.base, draft)
    except Conflict as conflict:
        extras["_base"] = str(conflict.head)
        raise
    except (NotFound, NotAllowed):
        extras["_id"] = extras["_base"] = ""
        raise
    return _saved(request, author, draft, Editing(editing.id, number))


def _already_saved(store: Store, author: str, draft: Draft, editing: Editing | None) -> Editing | None:
    """The document being edited, or else the author's latest, if its newest revision is this very draft."""
    if editing:
        ids = [editing.id] if is_author(store, author, editing.id) else []
    else:
        ids = [document.id for document, _updated_at in store.listed(author, count=1)]
    for saved in map(store.load, ids):
        if (saved.revision.content, saved.revision.results) == (draft.content, draft.results):
            return Editing(saved.link, saved.revision.number)
    return None


def _saved(request: Request, author: str, draft: Draft, now: Editing) -> Response:
    """On to the saved page. A script asks to stay, notes in its form what was saved, and goes there itself."""
    redirect = redirect_as_author(request, f"{PREFIXES[draft.kind]}/{now.id}", author)
    if "x-stay" not in request.headers:
        return redirect
    response = JSONResponse({"id": now.id, "revision": now.base, "page": redirect.headers["location"]})
    set_cookie(request, response, AUTHOR_COOKIE, author)
    return response


def forget_foreign(extras: Typed, store: Store, author: str) -> None:
    """An editing address that is passed on opens as a copy."""
    editing = Editing.of(extras)
    if editing and not is_author(store, author, editing.id):
        extras["_id"] = extras["_base"] = ""


def redirect_as_author(request: Request, path: str, author: str) -> Response:
    asked = f"?lang={language_of(request)}" if "lang" in request.query_params else ""
    response = RedirectResponse(path + asked, 303)
    set_cookie(request, response, AUTHOR_COOKIE, author)
    return response


def load_kind(store: Store, kind: str, link: str) -> Saved:
    saved = store.load(link)
    if saved.document.kind != kind:
        raise NotFound
    return saved
