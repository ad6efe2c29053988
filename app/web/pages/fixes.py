"""The fixes of a failing case. A script lifts them into the sheet; without one they are a page of their own."""

from typing import NamedTuple

from fastapi import APIRouter, Request, Response

from app.studies.fixes import find_fixes
from app.web.case_form import CaseForm, Revising
from app.web.context import Lang, Submitted, TheCalculator
from app.web.rendering import page
from app.web.sweep_form import SOLVE_COST
from app.web.throttle import costly

router = APIRouter()


class FixLink(NamedTuple):
    label: str
    address: str


@router.api_route("/calc/{calculator}/fixes", methods=["GET", "POST"], dependencies=[costly(SOLVE_COST)])
def fixes_of_form(request: Request, calculator: TheCalculator, typed: Submitted, lang: Lang) -> Response:
    form = CaseForm(calculator, typed, lang)
    return fixes_page(request, form.revising(), back=form.address())


def fixes_page(request: Request, revising: Revising, back: str) -> Response:
    case, lang = revising.case, revising.lang
    found = find_fixes(case.calculator, case.inputs)
    return page(
        request,
        "fixes",
        heading=case.heading(lang),
        fixes=[FixLink(fix.label(lang), revising.address_with(fix.inputs)) for fix in found],
        failing=bool(found) or case.compute().passed is False,
        back=back,
    )
