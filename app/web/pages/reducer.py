"""Designing a reducer from its duty."""

from fastapi import APIRouter, Request, Response
from fastapi.responses import RedirectResponse

from app.engine import Problem, Refusal
from app.engine.inputs import Plain
from app.projects.evaluation import evaluate
from app.projects.reducer.design import design
from app.projects.reducer.duty import EXAMPLE, ReducerInputs
from app.projects.reducer.summary import summarise
from app.web.address import Typed, address
from app.web.context import Lang, Submitted
from app.web.form_view import FormView
from app.web.forms import in_language, nest, shown_only, to_typed
from app.web.project_form import project_typed
from app.web.rendering import other_language, page
from app.web.throttle import costly

router = APIRouter(prefix="/reducer")

DESIGN_COST = 0.5


class _Form:
    def __init__(self, typed: Typed, lang: str) -> None:
        self.lang = lang
        self.typed = typed or to_typed(ReducerInputs, EXAMPLE, lang)
        self.nested = nest(ReducerInputs, self.typed)
        self.plain: Plain | None = None
        self.problems: tuple[Problem, ...] = ()
        try:
            self.plain = ReducerInputs.parse(shown_only(ReducerInputs, self.nested), lang)
        except Refusal as refusal:
            self.problems = refusal.problems

    def address(self, lang: str) -> str:
        return address("/reducer", in_language(ReducerInputs, self.typed, self.lang, lang), lang)

    def page(self, request: Request, result: dict[str, object] | None = None) -> Response:
        fields = FormView(ReducerInputs, self.nested, self.lang, self.problems)
        here, switch = self.address(self.lang), self.address(other_language(self.lang))
        return page(request, "reducer", fields=fields, here=here, switch=switch, result=result)


@router.post("")
def check_form(request: Request, typed: Submitted, lang: Lang) -> Response:
    """Typing only checks the input. The button leads to an address that designs."""
    form = _Form(typed, lang)
    return form.page(request) if "hx-request" in request.headers else RedirectResponse(form.address(lang), 303)


@router.get("", dependencies=[costly(DESIGN_COST)])
def reducer_page(request: Request, typed: Submitted, lang: Lang) -> Response:
    form = _Form(typed, lang)
    if form.plain is None:
        return form.page(request)
    try:
        project = design(form.plain, lang)
    except Refusal as refusal:
        form.problems = refusal.problems
        return form.page(request)
    evaluation, content = evaluate(project), project.to_json()
    result = {
        "evaluation": evaluation,
        "summary": summarise(evaluation),
        "project": address("/project", project_typed(content, lang), lang),
        "report": address("/project/report.pdf", project_typed(content, lang), lang),
    }
    return form.page(request, result)
