"""The live form and sheet of every calculator."""

from functools import partial

from fastapi import APIRouter, HTTPException, Request, Response
from fastapi.concurrency import run_in_threadpool
from fastapi.responses import RedirectResponse

from app.calculators.own.program import METHOD
from app.documents.title_block import TitleBlock
from app.engine import Calculator
from app.storage.errors import StorageError
from app.storage.store import Store
from app.web import downloads
from app.web.address import LONGEST_ADDRESS, Typed, address
from app.web.case_form import BLOCK, CaseForm
from app.web.context import Author, Lang, Storage, Submitted, TheCalculator, posted_without_script
from app.web.failures import status_of
from app.web.form_view import FormView
from app.web.forms import section
from app.web.onward import ways_on
from app.web.rendering import other_language, page
from app.web.saving import SAVE_COST, Editing, case_draft, forget_foreign, save_from_form
from app.web.sheet_view import SheetView
from app.web.throttle import costly

router = APIRouter(prefix="/calc/{calculator}")

_MOST_BRIEF_FIELDS = 500


@router.api_route("", methods=["GET", "POST"])
async def calculator_page(
    request: Request, calculator: TheCalculator, typed: Submitted, lang: Lang, store: Storage, author: Author
) -> Response:
    # A keystroke in a form without lists takes milliseconds and no database; a thread would only add to its delay.
    brief = request.method == "POST" and len(typed) < _MOST_BRIEF_FIELDS and not _has_lists(calculator)
    answer = partial(_answer, request, calculator, typed, lang, store, author)
    return answer() if brief else await run_in_threadpool(answer)


def _has_lists(calculator: Calculator) -> bool:
    fields = calculator.inputs.fields.values()
    return bool(calculator.source) or any(field.kind in ("rows", "numbers") for field in fields)


def _answer(request: Request, calculator: Calculator, typed: Typed, lang: str, store: Store, author: str) -> Response:
    form = CaseForm(calculator, typed, lang)
    if posted_without_script(request) and form.case and len(form.address()) <= LONGEST_ADDRESS:
        return RedirectResponse(form.address(), 303)
    if request.method == "GET":
        forget_foreign(form.extras, store, author)
    return _show(request, form)


@router.post("/save", dependencies=[costly(SAVE_COST)])
def save(
    request: Request, calculator: TheCalculator, typed: Submitted, lang: Lang, store: Storage, author: Author
) -> Response:
    form = CaseForm(calculator, typed or {"_empty": "1"}, lang)
    if form.case is None:
        return _show(request, form, 422)
    try:
        draft = case_draft(form.case)
        return save_from_form(request, store, author, draft, form.extras, as_copy=typed.get("_do") == "copy")
    except StorageError as error:
        return _show(request, form, status_of(error), error)


@router.api_route("/report.{kind}", methods=["GET", "POST"])
async def report(
    request: Request, calculator: TheCalculator, kind: downloads.ReportKind, typed: Submitted, lang: Lang
) -> Response:
    form = await run_in_threadpool(CaseForm, calculator, typed, lang)
    return await downloads.report(request, form.require_case().to_json(), kind)


@router.api_route("/export.json", methods=["GET", "POST"])
def export(calculator: TheCalculator, typed: Submitted, lang: Lang) -> Response:
    return downloads.json_file(CaseForm(calculator, typed, lang).require_case().to_json())


@router.get("/to/{slug}")
def carry_on(calculator: TheCalculator, slug: str, typed: Submitted, lang: Lang) -> Response:
    way = next((way for way in ways_on(calculator) if way.slug == slug), None)
    if way is None:
        raise HTTPException(404)
    case = CaseForm(calculator, typed, lang).require_case()
    return RedirectResponse(address(f"/{way.slug}", way.form(case, lang), lang), 303)


def _show(request: Request, form: CaseForm, status: int = 200, failure: StorageError | None = None) -> Response:
    calculator, lang = form.calculator, form.lang
    fields = FormView(calculator.inputs, form.inputs, lang, form.problems, form.sheet)
    block = FormView(TitleBlock, section(form.extras, BLOCK), lang, fields.unplaced, prefix=BLOCK)
    return page(
        request,
        "calculator",
        status=status,
        switch=form.address_in(other_language(lang)),
        calculator=calculator,
        form=form,
        fields=fields,
        block=block,
        unplaced=block.unplaced,
        view=SheetView.of(form.sheet, lang, form.case.own_values) if form.case and form.sheet else None,
        editing=Editing.of(form.extras),
        failure=failure,
        refused=status == 422 and failure is None,
        onward=ways_on(calculator),
        query=form.address().partition("?")[2],
        batch_query=address("", {METHOD: form.editor.text}, lang) if form.editor else "",
    )
