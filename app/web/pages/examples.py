"""The way into each example project."""

from fastapi import APIRouter, HTTPException
from fastapi.responses import RedirectResponse

from app.projects.examples import EXAMPLES
from app.web.address import address
from app.web.context import Lang
from app.web.project_form import project_typed

router = APIRouter()


@router.get("/examples/{slug}")
def open_example(slug: str, lang: Lang) -> RedirectResponse:
    if slug not in EXAMPLES:
        raise HTTPException(404)
    return RedirectResponse(address("/project", project_typed(EXAMPLES[slug].project(lang), lang), lang), 303)
