"""Many designs from a spreadsheet. The server keeps no file: the page carries it back with each button."""

import base64
import zlib
from collections.abc import Callable
from typing import Annotated, Any, Literal, TypeVar

from anyio import to_thread
from fastapi import APIRouter, Depends, Request, Response
from starlette.datastructures import FormData, UploadFile

from app.calculators import find
from app.calculators.own.program import METHOD
from app.calculators.own.templates import retold
from app.engine import Calculator, Problem, Refusal, _
from app.engine.budget import OutOfTime
from app.engine.inputs import printable
from app.exchange.cells import MAX_FILE_BYTES, MAX_ROWS, grouped
from app.exchange.xlsx_writer import XLSX_TYPE
from app.reports.printed import input_label
from app.studies.batch_files import VERDICT_WORDS, allowed, batch_columns, if_empty, template_file
from app.web.address import address
from app.web.batch_view import FILTERS, Reading, batch_doubts, batch_file, batch_view
from app.web.context import Lang, Submitted, TheCalculator
from app.web.rendering import download, other_language, page
from app.web.throttle import charge
from app.workers.crew import Crew

Result = TypeVar("Result")

router = APIRouter(prefix="/calc/{calculator}/batch")

_MEDIA_TYPES = {"csv": "text/csv; charset=utf-8", "xlsx": XLSX_TYPE}
# A larger file runs in a process of its own, where it cannot slow other people's typing.
_LARGEST_IN_THREAD = 10_000
_LARGEST_MEDIUM = 300_000  # Larger files have workers of their own, so that they hold up only each other.
_MOST_DOUBTS = 50
_COLUMN = "_column."
_LONGEST_CARRIED = 30_000_000
_BYTES_PER_REPORT = 250_000  # A file of this size is as much work as a PDF.


def _text(typed: Submitted) -> str | None:
    return typed.get(METHOD)


_Text = Annotated[str | None, Depends(_text)]  # The user's own formulas.


@router.get("")
def batch_page(request: Request, calculator: TheCalculator, lang: Lang, text: _Text = None) -> Response:
    return _show(request, _with_text(calculator, text, lang), lang)


@router.get("/template.{kind}")
def template(calculator: TheCalculator, kind: Literal["csv", "xlsx"], lang: Lang, text: _Text = None) -> Response:
    calculator = _with_text(calculator, text, lang)
    return download(template_file(calculator, kind, lang), _MEDIA_TYPES[kind], calculator.slug, kind)


@router.post("")
async def run(request: Request, calculator: TheCalculator, lang: Lang) -> Response:
    """`_do` is `csv` or `xlsx` for a download, or a filter and a page, as in `failed:2`."""
    async with request.form(max_files=1, max_fields=10 + _MOST_DOUBTS, max_part_size=_LONGEST_CARRIED) as form:
        action, _colon, number = str(form.get("_do", "")).partition(":")
        text = form.get(METHOD, request.query_params.get(METHOD))
        calculator = await to_thread.run_sync(_with_text, calculator, text, lang)
        name, data, reading = "", b"", _reading(form)._replace(method=calculator.source)
        try:
            name, data = await _file(form)
            charge(request, 0.2 + len(data) / _BYTES_PER_REPORT)
            if action in _MEDIA_TYPES:
                results = await _work(request, batch_file, calculator, data, lang, action, reading)
                title = _("{name} results", name=name.rpartition(".")[0]).render(lang)
                return download(results, _MEDIA_TYPES[action], title, action)
            asked = int(number) if number.isdecimal() and len(number) < 7 else 1
            view = await _work(request, batch_view, calculator, data, lang, action, asked, reading)
        except Refusal as refusal:
            doubts = (
                (await _work(request, batch_doubts, calculator, data, lang, reading))[:_MOST_DOUBTS] if data else []
            )
            carried = await to_thread.run_sync(_carried, data) if doubts else ""
            kept: dict[str, Any] = {
                "problems": refusal.problems,
                "doubts": doubts,
                "file_name": name,
                "carried": carried,
                "meant": reading.meant,
            }
            return _show(request, calculator, lang, **kept, status=422)
        except OutOfTime as stop:
            return _show(request, calculator, lang, status=422, problems=[Problem("file", stop.message)])
    return await to_thread.run_sync(
        lambda: _show(request, calculator, lang, view=view, file_name=name, carried=_carried(data), meant=reading.meant)
    )


def _with_text(calculator: Calculator, text: object, lang: str) -> Calculator:
    return find(calculator.slug, retold(calculator.source, lang) if text is None else text)


def _reading(form: FormData) -> Reading:
    """What was said of one file's columns does not hold for the next."""
    upload = form.get("file")
    if isinstance(upload, UploadFile) and upload.filename:
        return Reading()
    said = {name.removeprefix(_COLUMN): text for name, text in form.items() if name.startswith(_COLUMN) and text}
    return Reading(
        meant={int(index): str(text) for index, text in said.items() if index.isdecimal() and len(index) < 5}
    )


async def _file(form: FormData) -> tuple[str, bytes]:
    upload, carried = form.get("file"), form.get("_carried")
    if isinstance(upload, UploadFile) and upload.filename:
        return printable(upload.filename), await upload.read(MAX_FILE_BYTES + 1)
    if carried and isinstance(carried, str):
        try:
            return printable(form.get("_name", "")), await to_thread.run_sync(_unpacked, carried)
        except (ValueError, zlib.error):
            pass
    raise Refusal.of("file", _("Choose a CSV or XLSX file."))


def _carried(data: bytes) -> str:
    packed = base64.b64encode(zlib.compress(data, 1)).decode()
    return packed if len(packed) < _LONGEST_CARRIED else ""


def _unpacked(carried: str) -> bytes:
    return zlib.decompressobj().decompress(base64.b64decode(carried), MAX_FILE_BYTES + 1)


async def _work(
    request: Request, job: Callable[..., Result], calculator: Calculator, data: bytes, lang: str, *rest: object
) -> Result:
    if len(data) <= _LARGEST_IN_THREAD:
        return await to_thread.run_sync(job, calculator.slug, data, lang, *rest)
    crew: Crew = request.app.state.medium_batches if len(data) <= _LARGEST_MEDIUM else request.app.state.large_batches
    return await to_thread.run_sync(lambda: crew.call(job, calculator.slug, data, lang, *rest, lang=lang))


def _show(request: Request, calculator: Calculator, lang: str, *, status: int = 200, **context: object) -> Response:
    columns = [
        (each.path, input_label(each.field, lang), allowed(each.field, lang), if_empty(each.field))
        for each in batch_columns(calculator)
    ]
    return page(
        request,
        "batch",
        status=status,
        switch=address("", {METHOD: calculator.source}, other_language(lang)),
        query=address("", {METHOD: calculator.source}, lang),
        calculator=calculator,
        columns=columns,
        words=VERDICT_WORDS,
        filters=FILTERS,
        most_rows=grouped(MAX_ROWS),
        **{"view": None, "problems": (), "doubts": (), "carried": "", "meant": None} | context,
    )
