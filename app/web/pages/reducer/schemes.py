"""Every scheme for one assignment. The page is sent as it is made, so its progress shows without a script."""

from collections.abc import Iterable, Iterator

from fastapi import APIRouter, Response
from fastapi.responses import RedirectResponse, StreamingResponse

from app.engine import Message, Refusal
from app.engine.budget import Stopped
from app.engine.inputs import Plain
from app.projects.reducer.comparison import Comparison
from app.projects.reducer.duty import ReducerInputs
from app.projects.reducer.train import CONNECTIONS
from app.web.address import address
from app.web.context import Lang, Submitted
from app.web.forms import to_typed
from app.web.pages.reducer.form import SCHEMES_COST, AssignmentForm
from app.web.rendering import environment, other_language
from app.web.throttle import costly

router = APIRouter(prefix="/reducer/schemes")

_SEND_AFTER = "</progress>"


@router.post("")
def from_form(typed: Submitted, lang: Lang) -> Response:
    return RedirectResponse(AssignmentForm(typed, lang).address("/reducer/schemes", lang), 303)


@router.get("", dependencies=[costly(SCHEMES_COST)])
def schemes_page(typed: Submitted, lang: Lang) -> Response:
    form = AssignmentForm(typed, lang)
    back = form.address("/reducer", lang)
    comparison = form.read(Comparison)
    if comparison is None:
        return RedirectResponse(back, 303)
    problems: list[Message] = []

    def progress() -> Iterator[float]:
        try:
            yield from comparison.run()
        except Refusal as refusal:
            fields = ReducerInputs.fields
            problems.extend(each for name, message in refusal.problems for each in (fields[name].title, message))
        except Stopped as stop:
            problems.append(stop.message)

    def link(path: str, inputs: Plain) -> str:
        return address(path, to_typed(ReducerInputs, inputs, lang) | form.block, lang)

    template = environment(lang).get_template("pages/reducer-schemes.html")
    pieces = template.generate(
        switch=form.address("/reducer/schemes", other_language(lang)),
        back=back,
        comparison=comparison,
        progress=progress(),
        problems=problems,
        connections=CONNECTIONS,
        link=link,
    )
    headers = {"Vary": "Accept-Language, Cookie", "X-Accel-Buffering": "no"}
    return StreamingResponse(_by_steps(pieces), media_type="text/html", headers=headers)


def _by_steps(pieces: Iterable[str]) -> Iterator[str]:
    held: list[str] = []
    for piece in pieces:
        held.append(piece)
        if _SEND_AFTER in piece:
            yield "".join(held)
            held.clear()
    yield "".join(held)
