"""One gear pair by GOST and by ISO, side by side."""

from fastapi import APIRouter, Request, Response
from fastapi.responses import RedirectResponse

from app.studies.standards import EXAMPLE, ComparedInputs, Comparison
from app.web.context import Lang, Submitted, posted_without_script
from app.web.form_view import InputsForm
from app.web.onward import left_out
from app.web.rendering import other_language, page

router = APIRouter()

_PATH = "/gost-iso"


@router.api_route(_PATH, methods=["GET", "POST"])
def standards_page(request: Request, typed: Submitted, lang: Lang) -> Response:
    form = InputsForm(ComparedInputs, EXAMPLE, typed, lang)
    comparison, here = form.read(Comparison.of), form.address(_PATH, lang)
    if comparison and posted_without_script(request):
        return RedirectResponse(here, 303)
    return page(
        request,
        "standards",
        comparison=comparison,
        left_out=left_out(typed),
        fields=form.fields(comparison.gost if comparison else None),
        here=here,
        switch=form.address(_PATH, other_language(lang)),
    )
