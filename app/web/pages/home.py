"""The home page: what the product does, and the way to every calculator and project."""

from functools import cache

from fastapi import APIRouter, Request, Response
from fastapi.responses import PlainTextResponse

from app.calculators import find
from app.reports.printed import PrintedRow, print_sheet
from app.web.context import Lang
from app.web.directory import featured_tiles, matching, project_groups, subject_groups, template_groups
from app.web.rendering import page

router = APIRouter()


@router.get("/")
def home(request: Request, lang: Lang, q: str = "") -> Response:
    search = q[:200].strip()
    return page(
        request,
        "home",
        search=search,
        featured=featured_tiles(),
        projects=matching(project_groups(), search).items(),
        subjects=matching(subject_groups(), search).items(),
        templates=matching(template_groups(), search).items(),
        specimen=_specimen(lang),
    )


@router.get("/robots.txt", response_class=PlainTextResponse)
def robots() -> str:
    # Shared pages may be fetched, or a crawler would never see their "noindex". Only the costly files are closed.
    return "User-agent: *\nDisallow: /api/\nDisallow: /*/report.\nDisallow: /calc/*?\n"


@cache
def _specimen(lang: str) -> list[PrintedRow]:
    """A few rows of a real sheet."""
    key = find("key")
    rows = print_sheet(key.run(key.example), lang).tables[0].rows
    return [
        row
        for row in rows
        if (row.check and row.check.name == "crushing") or any(step.name in ("l_p", "sigma") for step in row.steps)
    ]
