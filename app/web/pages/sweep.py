"""The page that sweeps a case and solves for one of its inputs."""

from collections.abc import Iterator
from itertools import islice

from fastapi import APIRouter, Request, Response
from fastapi.concurrency import run_in_threadpool
from fastapi.responses import RedirectResponse, StreamingResponse

from app.drawings.sweep import sweep_figures
from app.engine import Refusal
from app.locale.numbers import editable_number
from app.reports.sweeps import sweep_csv, sweep_table, sweep_title
from app.web.address import LONGEST_ADDRESS
from app.web.case_form import BLOCK, OWN
from app.web.context import Lang, Submitted, TheCalculator, posted_without_script
from app.web.form_view import FormView
from app.web.rendering import other_language, page
from app.web.saving import Editing
from app.web.sweep_form import PREFIX, SweepForm, cost_of
from app.web.throttle import charge

router = APIRouter(prefix="/calc/{calculator}")

_LINES_AT_ONCE = 5_000


@router.api_route("/sweep", methods=["GET", "POST"])
async def sweep_page(request: Request, calculator: TheCalculator, typed: Submitted, lang: Lang) -> Response:
    return await run_in_threadpool(_show, request, await _charged_form(request, calculator, typed, lang))


@router.api_route("/sweep.csv", methods=["GET", "POST"])
async def sweep_file(request: Request, calculator: TheCalculator, typed: Submitted, lang: Lang) -> Response:
    form = await _charged_form(request, calculator, typed, lang)
    outcome = await run_in_threadpool(form.run)
    if outcome is None:
        raise Refusal(*form.case.problems, *form.problems)
    lines = await run_in_threadpool(sweep_csv, outcome, lang)
    disposition = {"Content-Disposition": f'attachment; filename="{calculator.slug}-sweep.csv"'}
    return StreamingResponse(_blocks(lines), media_type="text/csv", headers=disposition)


async def _charged_form(request: Request, calculator: TheCalculator, typed: Submitted, lang: str) -> SweepForm:
    form = await run_in_threadpool(SweepForm, calculator, typed, lang)
    if form.sweep:
        charge(request, cost_of(form.sweep))
    return form


def _blocks(lines: Iterator[str]) -> Iterator[str]:
    yield "\ufeff"  # Without the mark Excel misreads UTF-8.
    while block := "".join(islice(lines, _LINES_AT_ONCE)):
        yield block


def _show(request: Request, form: SweepForm) -> Response:
    outcome, case, lang = form.run(), form.case, form.lang
    here = form.address(lang)
    if posted_without_script(request) and outcome and not form.problems and len(here) <= LONGEST_ADDRESS:
        return RedirectResponse(here, 303)
    return page(
        request,
        "sweep",
        switch=form.address(other_language(lang)),
        calculator=form.calculator,
        form=form,
        prefix=PREFIX,
        here=here,
        fields=FormView(form.calculator.inputs, case.inputs, lang, case.problems, case.sheet),
        carried={name: text for name, text in case.typed.items() if name.startswith((BLOCK, OWN))},
        editing=Editing.of(case.extras),
        outcome=outcome,
        figures=sweep_figures(outcome, lang, form.present) if outcome else [],
        table=sweep_table(outcome, lang) if outcome else None,
        saved=[(sweep_title(sweep, lang), form.address(lang, sweep)) for sweep in form.saved],
        editable=lambda number: editable_number(number, lang),
    )
