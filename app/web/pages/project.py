"""The live form of a project."""

from collections.abc import Mapping
from typing import NamedTuple

from fastapi import APIRouter, Request, Response
from fastapi.concurrency import run_in_threadpool
from fastapi.responses import RedirectResponse

from app.calculators import SUBJECTS, by_subject
from app.calculators.own.templates import TEMPLATES
from app.documents.title_block import TitleBlock
from app.engine import Message, Problem, Quantity, Refusal, Sheet, _
from app.engine.lists import numeric_of
from app.storage.errors import StorageError
from app.web import downloads
from app.web.address import LONGEST_ADDRESS
from app.web.case_form import BLOCK
from app.web.context import Author, Lang, Storage, Submitted
from app.web.failures import status_of
from app.web.form_view import FormView
from app.web.forms import section, to_typed
from app.web.project_form import NEW_PROSE, NEW_TEMPLATE, ProjectForm
from app.web.rendering import other_language, page
from app.web.saving import SAVE_COST, Editing, forget_foreign, project_draft, save_from_form
from app.web.sheet_view import SheetView
from app.web.throttle import costly

router = APIRouter(prefix="/project")

_FURTHER_PARTS = (
    (_("Templates"), [(NEW_TEMPLATE + name, template.title) for name, template in TEMPLATES.items()]),
    (_("Text"), [(NEW_PROSE, _("A title and a paragraph, with no calculation"))]),
)


class Candidate(NamedTuple):
    source: str
    label: Message
    quantity: Quantity


@router.api_route("", methods=["GET", "POST"])
def project_page(request: Request, typed: Submitted, lang: Lang, store: Storage, author: Author) -> Response:
    form = ProjectForm(typed, lang)
    if request.method == "GET":
        forget_foreign(form.extras, store, author)
    elif "hx-request" not in request.headers and form.evaluation.complete and not (form.problems or form.picking):
        # Without a script only a redirect can put the project into the address.
        here = form.address(lang)
        if len(here) <= LONGEST_ADDRESS:
            return RedirectResponse(here, 303)
    return _show(request, form)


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


def _show(request: Request, form: ProjectForm, status: int = 200, failure: StorageError | None = None) -> Response:
    lang, outcome = form.lang, form.outcome
    problems: list[Problem] = form.problems
    fields, cells = None, {}
    if outcome:
        declared = (form.editor or outcome.part).calculator.inputs
        fields = FormView(declared, form.inputs, lang, problems + outcome.errors, outcome.sheet)
        problems, cells = fields.unplaced, to_typed(declared, form.inputs, lang)
    block = FormView(TitleBlock, section(form.extras, BLOCK), lang, problems, prefix=BLOCK)
    return page(
        request,
        "project",
        status=status,
        switch=form.address(other_language(lang)),
        form=form,
        fields=fields,
        cells=cells,
        block=block,
        view=SheetView.of_part(outcome.part, outcome.sheet, lang) if outcome and outcome.sheet else None,
        carried=_carried(form),
        candidates=_candidates(form),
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


def _candidates(form: ProjectForm) -> list[tuple[str, list[Candidate]]]:
    """For the input being linked: each part's values of a fitting unit, without those that would close a circle."""
    field = form.part.calculator.inputs.field_at(form.picking) if form.part else None
    wanted = numeric_of(field) if field else None
    if form.part is None or wanted is None:
        return []
    dependent = form.project.downstream_of(form.part.name)
    offered = [
        (form.evaluation.outcomes[name].part.heading(form.lang), _values_of(name, sheet, wanted.unit.dimension))
        for name, sheet in form.evaluation.sheets.items()
        if name not in dependent
    ]
    return [(heading, values) for heading, values in offered if values]


def _values_of(part: str, sheet: Sheet, dimension: str) -> list[Candidate]:
    labels = {quantity.name: field.title for field, quantity in sheet.inputs.quantities()}
    for name, step in sheet.steps.items():
        labels[name] = step.title
    return [
        Candidate(f"{part}.{name}", labels[name], quantity)
        for name, quantity in sheet.quantities.items()
        if quantity.unit.dimension == dimension
    ]
