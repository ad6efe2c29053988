"""One gear pair by GOST and by ISO, side by side."""

from fastapi import APIRouter, Request, Response
from fastapi.responses import RedirectResponse

from app.engine import Problem, Refusal
from app.studies.standards import EXAMPLE, ComparedInputs, Comparison
from app.web.address import address
from app.web.context import Lang, Submitted
from app.web.form_view import FormView
from app.web.forms import in_language, nest, shown_only, to_typed
from app.web.onward import left_out
from app.web.rendering import other_language, page

router = APIRouter()

_PATH = "/gost-iso"


@router.api_route(_PATH, methods=["GET", "POST"])
def standards_page(request: Request, typed: Submitted, lang: Lang) -> Response:
    typed = typed or to_typed(ComparedInputs, EXAMPLE, lang)
    nested, other = nest(ComparedInputs, typed), other_language(lang)
    comparison: Comparison | None = None
    problems: tuple[Problem, ...] = ()
    try:
        comparison = Comparison.of(shown_only(ComparedInputs, nested), lang)
    except Refusal as refusal:
        problems = refusal.problems
    here = address(_PATH, typed, lang)
    if comparison and request.method == "POST" and "hx-request" not in request.headers:
        return RedirectResponse(here, 303)
    respelt = in_language(ComparedInputs, typed, lang, other)
    fields = FormView(ComparedInputs, nested, lang, problems, comparison.gost if comparison else None)
    return page(
        request,
        "standards",
        comparison=comparison,
        left_out=left_out(typed),
        fields=fields,
        here=here,
        switch=address(_PATH, respelt, other),
    )
