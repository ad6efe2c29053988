"""The live form of a project."""

from collections.abc import Mapping
from typing import NamedTuple

from fastapi import APIRouter, Request, Response
from fastapi.concurrency import run_in_threadpool
from fastapi.responses import RedirectResponse

from app.calculators import SUBJECTS, by_subject
from app.calculators.own.templates import TEMPLATES
from app.documents.title_block import TitleBlock
from app.engine import Problem, Quantity, Refusal, _
from app.projects.fixes import fixes_of
from app.projects.picking import Candidate as Candidate
from app.projects.picking import candidates, value_of
from app.projects.project import Part
from app.projects.reducer.origins import load_input
from app.storage.errors import StorageError
from app.web import downloads
from app.web.address import Typed
from app.web.case_form import BLOCK
from app.web.context import Author, Lang, Storage, Submitted, posted_without_script
from app.web.failures import status_of
from app.web.form_view import FormView
from app.web.forms import section, to_typed
from app.web.project_form import MEMORY, NEW_PROSE, NEW_TEMPLATE, ProjectForm, project_address
from app.web.projects.presses import change_press
from app.web.rendering import other_language, page
from app.web.saving import SAVE_COST, Editing, forget_foreign, project_draft, save_from_form
from app.web.sheet_view import SheetView
from app.web.sweep_form import SOLVE_COST
from app.web.throttle import costly

router = APIRouter(prefix="/project")

_FURTHER_PARTS = (
    (_("Templates"), [(NEW_TEMPLATE + name, template.title) for name, template in TEMPLATES.items()]),
    (_("Text"), [(NEW_PROSE, _("A title and a paragraph, with no calculation"))]),
)


class FixButton(NamedTuple):
    label: str
    press: str
    still_failing: list[Part]


@router.api_route("", methods=["GET", "POST"])
def project_page(request: Request, typed: Submitted, lang: Lang, store: Storage, author: Author) -> Response:
    form = ProjectForm(typed, lang)
    if request.method == "GET":
        forget_foreign(form.extras, store, author)
    elif posted_without_script(request) and (form.evaluation.complete or form.took):
        here = "" if form.problems or form.picking or form.quoting else form.address(lang)
        if here:
            return RedirectResponse(here, 303)
    return _show(request, form)


@router.post("/aside")
def aside(request: Request, typed: Submitted, lang: Lang) -> Response:
    """What a keystroke's reply leaves out."""
    return page(request, "project_aside", evaluation=ProjectForm(typed, lang).evaluation)


@router.api_route("/fixes", methods=["GET", "POST"], dependencies=[costly(SOLVE_COST)])
def fixes(request: Request, typed: Submitted, lang: Lang) -> Response:
    """Those of the open part. A script lifts them into its sheet; without one they are a page of their own."""
    form = ProjectForm(typed, lang)
    if form.problems or form.outcome is None:
        raise Refusal(*form.problems or [Problem("parts", _("Add a part first."))])
    part, sheet = form.outcome.part, form.outcome.sheet
    buttons = []
    for each in fixes_of(form.evaluation, part.name, MEMORY):
        label = each.label(lang, elsewhere=each.part.name != part.name)
        buttons.append(FixButton(label, change_press(each.part, each.fix.change), each.still_failing))
    return page(request, "project_fixes", form=form, fixes=buttons, failing=not sheet or sheet.passed is False)


@router.post("/save", dependencies=[costly(SAVE_COST)])
def save(request: Request, typed: Submitted, lang: Lang, store: Storage, author: Author) -> Response:
    form = ProjectForm(typed, lang)
    try:
        if not form.problems:
            draft = project_draft(form.evaluation)
            return save_from_form(request, store, author, draft, form.extras, as_copy=typed.get("_do") == "copy")
    except Refusal as refusal:
        form.problems += refusal.problems
    except StorageError as error:
        return _show(request, form, status_of(error), error)
    return _show(request, form, 422)


@router.api_route("/report.{kind}", methods=["GET", "POST"])
async def report(request: Request, kind: downloads.ReportKind, typed: Submitted, lang: Lang) -> Response:
    form = await run_in_threadpool(ProjectForm, typed, lang)
    form.evaluation.require_complete()
    return await downloads.report(request, form.project.to_json(), kind)


@router.api_route("/export.json", methods=["GET", "POST"])
def export(typed: Submitted, lang: Lang) -> Response:
    return downloads.json_file(ProjectForm(typed, lang).project.to_json())


def open_project(request: Request, typed: Typed, lang: str) -> Response:
    """Go to the project's address. One that is too large for an address is shown where it was asked for."""
    here = project_address(typed, lang)
    return RedirectResponse(here, 303) if here else _show(request, ProjectForm(typed, lang))


def _show(request: Request, form: ProjectForm, status: int = 200, failure: StorageError | None = None) -> Response:
    lang, outcome = form.lang, form.outcome
    problems: list[Problem] = form.problems
    fields, cells = None, {}
    if outcome:
        declared = (form.editor or outcome.part).calculator.inputs
        lead = load_input(form.project, outcome.part)
        fields = FormView(declared, form.inputs, lang, problems + outcome.errors, outcome.sheet, lead=lead)
        problems, cells = fields.unplaced, to_typed(declared, form.inputs, lang)
    block = FormView(TitleBlock, section(form.extras, BLOCK), lang, problems, prefix=BLOCK)
    here, other = form.address(lang), other_language(lang)
    return page(
        request,
        "project",
        status=status,
        here=here,
        switch=here.replace(f"lang={lang}", f"lang={other}", 1) or f"/project?lang={other}",
        form=form,
        keystroke=form.typing and "hx-request" in request.headers,
        fields=fields,
        cells=cells,
        block=block,
        view=SheetView.of_part(outcome.part, outcome.sheet, lang, form.evaluation)
        if outcome and outcome.sheet
        else None,
        carried=_carried(form),
        sources=_sources(form),
        candidates=candidates(form.evaluation, form.part, form.picking) if form.part else ([], []),
        subjects=[(SUBJECTS[subject], group) for subject, group in by_subject().items()],
        further=_FURTHER_PARTS,
        editing=Editing.of(form.extras),
        failure=failure,
        refused=status == 422 and failure is None,
    )


def _carried(form: ProjectForm) -> Mapping[str, Quantity]:
    """What the open part's linked inputs have come to."""
    sheet = form.outcome.sheet if form.outcome else None
    return {quantity.name: quantity for _field, quantity in sheet.inputs.quantities()} if sheet else {}


def _sources(form: ProjectForm) -> Mapping[str, Candidate]:
    """The values that they come from, by the link."""
    sheets = form.evaluation.sheets
    return {
        link.source: value_of(link.part, sheets[link.part], link.value)
        for link in (form.part.links.values() if form.part else ())
        if link.part in sheets and link.value in sheets[link.part].quantities
    }
