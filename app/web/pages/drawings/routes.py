"""The working drawings of a case or a project, saved or still in its form: their preview and their files."""

from fastapi import APIRouter, Request, Response
from fastapi.concurrency import run_in_threadpool

from app.documents.case import Case
from app.storage.errors import StorageError
from app.web import downloads
from app.web.address import address
from app.web.case_form import CaseForm, case_typed
from app.web.context import Author, Lang, Storage, Submitted, TheCalculator
from app.web.failures import status_of
from app.web.pages.drawings.form import DrawingsForm
from app.web.pages.saved import TheSaved, editing_if_mine
from app.web.project_form import ProjectForm, project_typed
from app.web.rendering import other_language, page
from app.web.saving import PREFIXES, SAVE_COST, Editing, draft_of, editing_fields, forget_foreign, save_from_form
from app.web.throttle import costly

_EITHER = ["GET", "POST"]

router = APIRouter()
_of_saved = APIRouter(prefix="/{link}")


@_of_saved.get("/drawings")
async def of_saved(
    request: Request, saved: TheSaved, typed: Submitted, lang: Lang, store: Storage, author: Author
) -> Response:
    def read() -> DrawingsForm:
        editing = editing_fields(editing_if_mine(saved, store, author))
        return DrawingsForm(saved.revision.content, typed | editing, lang)

    return await _show(request, await run_in_threadpool(read))


@_of_saved.get("/drawings.{kind}")
async def file_of_saved(
    request: Request, saved: TheSaved, kind: downloads.DrawingsKind, typed: Submitted, lang: Lang
) -> Response:
    """The query may give sizes, by the names of the page's fields."""
    content = saved.revision.content
    if any("." in name for name in typed):
        content = (await run_in_threadpool(DrawingsForm, content, typed, lang)).content
    return await downloads.drawings(request, content, kind)


@router.api_route("/calc/{calculator}/drawings", methods=_EITHER)
async def of_case(request: Request, calculator: TheCalculator, typed: Submitted, lang: Lang) -> Response:
    def read() -> DrawingsForm:
        case = CaseForm(calculator, typed, lang)
        return DrawingsForm(case.require_case().to_json(), editing_fields(case.extras), lang)

    return await _show(request, await run_in_threadpool(read))


@router.api_route("/project/drawings", methods=_EITHER)
async def of_project(request: Request, typed: Submitted, lang: Lang) -> Response:
    def read() -> DrawingsForm:
        project = ProjectForm(typed, lang)
        return DrawingsForm(project.project.to_json(), editing_fields(project.extras), lang)

    return await _show(request, await run_in_threadpool(read))


@router.api_route("/drawings", methods=_EITHER)
async def preview(request: Request, typed: Submitted, lang: Lang, store: Storage, author: Author) -> Response:
    form = await run_in_threadpool(DrawingsForm.posted, typed, lang)
    if request.method == "GET":
        await run_in_threadpool(forget_foreign, form.extras, store, author)
    return await _show(request, form)


@router.api_route("/drawings.{kind}", methods=_EITHER)
async def file(request: Request, kind: downloads.DrawingsKind, typed: Submitted, lang: Lang) -> Response:
    form = await run_in_threadpool(DrawingsForm.posted, typed, lang)
    return await downloads.drawings(request, form.content, kind)


@router.post("/drawings/save", dependencies=[costly(SAVE_COST)])
async def save(request: Request, typed: Submitted, lang: Lang, store: Storage, author: Author) -> Response:
    form = await run_in_threadpool(DrawingsForm.posted, typed, lang)

    def saved() -> Response:
        draft = draft_of(form.document)
        return save_from_form(request, store, author, draft, form.extras, as_copy=typed.get("_do") == "copy")

    try:
        return await run_in_threadpool(saved)
    except StorageError as error:
        return await _show(request, form, error)


def _calculation(form: DrawingsForm) -> str:
    """The address of the calculation's own form, which carries the sizes typed here along."""
    document, lang = form.document, form.lang
    if isinstance(document, Case):
        typed = case_typed(document.calculator, form.content, lang)
        return address(f"/calc/{document.calculator.slug}", typed | form.extras, lang)
    return address("/project", project_typed(form.content, lang) | form.extras, lang)


async def _show(request: Request, form: DrawingsForm, failure: StorageError | None = None) -> Response:
    drawn = await downloads.previews(request, form.content)

    def rendered() -> Response:
        return page(
            request,
            "drawings",
            status=status_of(failure) if failure else 200,
            switch=form.address(other_language(form.lang)),
            form=form,
            sheets=form.sheets(drawn),
            calculation=_calculation(form),
            editing=Editing.of(form.extras),
            prefix=PREFIXES["project" if form.is_project else "case"],
            failure=failure,
        )

    return await run_in_threadpool(rendered)


for _prefix in PREFIXES.values():
    router.include_router(_of_saved, prefix=_prefix)
