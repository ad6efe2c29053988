"""Designing a drive from its assignment."""

from fastapi import APIRouter, Request, Response
from fastapi.responses import RedirectResponse

from app.documents.title_block import TitleBlock
from app.projects.evaluation import evaluate
from app.projects.reducer.design import design
from app.projects.reducer.duty import Duty
from app.projects.reducer.summary import summarise
from app.web.address import address
from app.web.case_form import BLOCK
from app.web.context import Lang, Submitted, posted_without_script
from app.web.form_view import FormView
from app.web.forms import section
from app.web.pages.project import open_project
from app.web.pages.reducer.form import DESIGN_COST, AssignmentForm
from app.web.project_form import project_typed
from app.web.rendering import other_language, page
from app.web.throttle import costly

router = APIRouter(prefix="/reducer")


@router.post("")
def check_form(request: Request, typed: Submitted, lang: Lang) -> Response:
    """Typing only checks the input. The button leads to an address that designs."""
    form = AssignmentForm(typed, lang)
    if posted_without_script(request):
        return RedirectResponse(form.address("/reducer", lang), 303)
    form.read(Duty)
    return _show(request, form)


@router.get("", dependencies=[costly(DESIGN_COST)])
def reducer_page(request: Request, typed: Submitted, lang: Lang) -> Response:
    form = AssignmentForm(typed, lang)
    project = form.read(design)
    if project is None:
        return _show(request, form)
    evaluation, fields = evaluate(project), project_typed(project.to_json(), lang) | form.block
    result = {
        "evaluation": evaluation,
        "summary": summarise(evaluation),
        "project": address("/project", fields, lang),
        "report": address("/project/report.pdf", fields, lang),
    }
    return _show(request, form, result)


@router.get("/project", dependencies=[costly(DESIGN_COST)])
def as_project(request: Request, typed: Submitted, lang: Lang) -> Response:
    """Straight from an assignment to its project."""
    form = AssignmentForm(typed, lang)
    project = form.read(design)
    if project is None:
        return RedirectResponse(form.address("/reducer", lang), 303)
    return open_project(request, project_typed(project.to_json(), lang) | form.block, lang)


def _show(request: Request, form: AssignmentForm, result: dict[str, object] | None = None) -> Response:
    block = FormView(TitleBlock, section(form.block, BLOCK), form.lang, (), prefix=BLOCK)
    here, switch = (form.address("/reducer", lang) for lang in (form.lang, other_language(form.lang)))
    pressed = request.method == "GET" and not form.is_example
    return page(
        request, "reducer", here=here, switch=switch, pressed=pressed, fields=form.fields(), block=block, result=result
    )
