"""The search for the best gear pair."""

import time
from collections.abc import Iterator
from functools import partial
from typing import Any

from fastapi import APIRouter, Request, Response
from fastapi.concurrency import run_in_threadpool
from fastapi.responses import RedirectResponse, StreamingResponse

from app.drawings.gear_search import draw
from app.engine import Offer, _
from app.engine.budget import Abandoned, OutOfTime
from app.studies.gear_candidates import SearchInputs
from app.studies.gear_search import EXAMPLE, Proposal, Search
from app.web.address import Typed
from app.web.context import Lang, Submitted, posted_without_script
from app.web.form_view import InputsForm
from app.web.onward import left_out
from app.web.rendering import environment, offer_url, other_language, page
from app.web.serving.patience import Crowded
from app.web.throttle import charge

router = APIRouter(prefix="/search")

QUIET_SECONDS = 1.0
_PROGRESS_SECONDS = 0.25
_PAIRS_PER_REPORT = 1_000_000  # They cost about the same.
_RESULTS_GO_HERE = b"<!-- results -->"


class _Form(InputsForm):
    def __init__(self, typed: Typed, lang: str) -> None:
        super().__init__(SearchInputs, EXAMPLE, typed, lang)
        self.search = self.read(Search)

    def page(self, request: Request, results: str = "", *, pending: bool = False) -> Response:
        return page(
            request,
            "search",
            fields=self.fields(),
            left_out=left_out(self.typed),
            here=self.address(router.prefix, self.lang),
            switch=self.address(router.prefix, other_language(self.lang)),
            results=results,
            pending=pending,
            pressed=request.method == "GET" and not self.is_example,
        )


@router.post("")
def check_form(request: Request, typed: Submitted, lang: Lang) -> Response:
    """Typing only checks the input. The button leads to an address that searches."""
    form = _Form(typed, lang)
    if posted_without_script(request):
        return RedirectResponse(form.address(router.prefix, lang), 303)
    return form.page(request)


@router.get("")
async def search_page(request: Request, typed: Submitted, lang: Lang) -> Response:
    form = await run_in_threadpool(_Form, typed, lang)
    charge(request, max(1, form.search.most / _PAIRS_PER_REPORT if form.search else 0))
    return await run_in_threadpool(_answer, request, form)


def _answer(request: Request, form: _Form) -> Response:
    lang, started = form.lang, time.monotonic()
    if form.search is None:
        return form.page(request)
    if all(time.monotonic() - started < QUIET_SECONDS for _progress in form.search.steps()):
        return form.page(request, _findings(form.search, lang, not form.is_example))
    # The page arrives in pieces, so progress needs neither a script nor a job kept on the server.
    shell = form.page(request, pending=True)
    del shell.headers["content-length"]
    headers = {**shell.headers, "X-Accel-Buffering": "no"}
    pieces = _pieces(bytes(shell.body), form.search, lang, not form.is_example)
    return StreamingResponse(pieces, headers=headers)


def _pieces(shell: bytes, search: Search, lang: str, pressed: bool) -> Iterator[str | bytes]:
    head, _mark, tail = shell.partition(_RESULTS_GO_HERE)
    yield head
    shown = 0.0
    try:
        for progress in search.steps():
            if time.monotonic() - shown >= _PROGRESS_SECONDS:
                shown = time.monotonic()
                yield _macros(lang).progress(progress)
        yield _findings(search, lang, pressed)
    except (OutOfTime, Crowded) as stop:
        # The page has begun, so no error page can take its place.
        yield _macros(lang).stopped(stop.message)
    except Abandoned:
        return
    yield tail


def _findings(search: Search, lang: str, pressed: bool) -> str:
    findings = search.findings()
    figure = draw(findings, lang) if findings.best else None
    markup: str = _macros(lang).findings(findings, figure, partial(_case_address, lang=lang), pressed)
    return markup


def _case_address(pair: Proposal, lang: str) -> str:
    return offer_url(Offer(_("Open"), pair.sheet.calculator, pair.inputs), lang)


def _macros(lang: str) -> Any:
    return environment(lang).get_template("partials/search.html").module
