"""The home page: what the product does, and the way to every calculator."""

from functools import cache

from fastapi import APIRouter, Request, Response
from fastapi.responses import PlainTextResponse

from app.calculators import FEATURED, SUBJECTS, by_subject, calculators, find, subject_of
from app.engine import Calculator
from app.locale import LANGUAGES
from app.paths import STATIC
from app.reports.printed import PrintedRow, print_sheet
from app.web.context import Lang
from app.web.rendering import page

router = APIRouter()


@router.get("/")
def home(request: Request, lang: Lang, q: str = "") -> Response:
    words = _folded(q[:200]).split()
    found = {slug for slug, each in calculators().items() if all(word in _search_text(each) for word in words)}
    return page(
        request,
        "home",
        search=q[:200],
        featured=[] if words else [calculators()[slug] for slug in FEATURED if slug in found],
        subjects=[
            (SUBJECTS[subject], shown)
            for subject, group in by_subject().items()
            if (shown := [each for each in group if each.slug in found])
        ],
        icon=_icon,
        specimen=_specimen(lang),
    )


@router.get("/robots.txt", response_class=PlainTextResponse)
def robots() -> str:
    # Shared pages may be fetched, or a crawler would never see their "noindex". Only the costly files are closed.
    return "User-agent: *\nDisallow: /api/\nDisallow: /*/report.\nDisallow: /calc/*?\n"


@cache
def _search_text(calculator: Calculator) -> str:
    texts = (calculator.title, calculator.summary, calculator.keywords, SUBJECTS[subject_of(calculator.slug)])
    return _folded(" ".join([calculator.slug, *(text.render(lang) for text in texts for lang in LANGUAGES)]))


def _folded(text: str) -> str:
    return text.casefold().translate(str.maketrans("", "", "’'ʼ`"))


@cache
def _icon(slug: str) -> str:
    return f"icons/{slug}.svg" if (STATIC / "icons" / f"{slug}.svg").exists() else "icons/logo.svg"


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
