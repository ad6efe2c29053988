"""A case or project as a file: its JSON, or a report from the worker processes."""

import asyncio
import json
from collections.abc import Mapping
from typing import Any, Literal
from urllib.parse import parse_qsl

from fastapi import Request, Response
from fastapi.concurrency import run_in_threadpool
from fastapi.responses import JSONResponse

from app.documents.detail import with_detail
from app.documents.parsing import parse_title_block
from app.engine.budget import heed_watches
from app.locale import _
from app.reports.errors import PangoMissing
from app.reports.render import Kind
from app.reports.workers import Job, ReportPool
from app.web.context import language_of, submitted
from app.web.forms import section
from app.web.pages.print_view import print_view
from app.web.rendering import download, page
from app.web.throttle import charge

ReportKind = Literal["pdf", "docx", "html"]
DrawingsKind = Literal["zip", "pdf"]

_MEDIA_TYPES = {
    "pdf": "application/pdf",
    "zip": "application/zip",
    "docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
}
_PROGRESS_COST = _PREVIEW_COST = 0.05
_LOOK_SECONDS = 0.3
# How long a job outlives the last sign that somebody wants it.
_KEEP_WHILE_WAITING, _KEEP_BETWEEN_LOOKS = 3, 15


async def report(request: Request, content: Mapping[str, Any], kind: ReportKind) -> Response:
    """The file, once it is ready; or, for a request that accepts only JSON, how far it has got."""
    content = _with_remembered_block(request, content)
    if kind == "html":
        charge(request, 1)
        return await run_in_threadpool(print_view, request, content)
    try:
        return await _from_workers(request, content, kind)
    except PangoMissing as missing:
        if _asks_progress(request):
            error = {"field": "report", "message": missing.message.render(language_of(request))}
            return JSONResponse({"errors": [error], "instead": ["docx", "html"]}, 503)
        posted = request.method == "POST"
        return page(
            request,
            "no_pdf",
            status=503,
            message=missing.message,
            method=request.method,
            typed=await submitted(request) if posted else dict(request.query_params),
            query=request.url.query if posted else "",
        )


async def drawings(request: Request, content: Mapping[str, Any], kind: DrawingsKind) -> Response:
    """As `report`, for the working drawings."""
    content = _with_remembered_block(request, content)
    return await _from_workers(request, content, "drawings.zip" if kind == "zip" else "drawings.pdf")


async def previews(request: Request, content: Mapping[str, Any]) -> dict[str, Any]:
    """Each sheet of the working drawings for the page, by its key."""
    charge(request, _PREVIEW_COST)
    pool: ReportPool = request.app.state.reports
    job = pool.submit(content, language_of(request), "drawings.json", keep=_KEEP_WHILE_WAITING)
    return dict(json.loads(await _awaited(job, _watched(job))))


def _asks_progress(request: Request) -> bool:
    return request.headers.get("accept") == "application/json"


def _with_remembered_block(request: Request, content: Mapping[str, Any]) -> Mapping[str, Any]:
    """What the browser remembers fills the title block's blanks, unless the block names another author."""
    sent = section(dict(parse_qsl(request.headers.get("x-title-block", ""))), "title_block.")
    remembered, own = parse_title_block(sent, language_of(request)), content.get("title_block", {})
    if not remembered or own.get("developed_by") not in (None, remembered.get("developed_by")):
        return content
    return {**content, "title_block": remembered | own}


async def _from_workers(request: Request, content: Mapping[str, Any], kind: Kind) -> Response:
    asks_progress = _asks_progress(request)
    charge(request, _PROGRESS_COST if asks_progress else 1)
    pool: ReportPool = request.app.state.reports
    keep = _KEEP_BETWEEN_LOOKS if asks_progress else _KEEP_WHILE_WAITING
    job = pool.submit(_at_detail(request, content), language_of(request), kind, keep=keep)
    finished = _watched(job)
    await asyncio.wait([finished], timeout=_LOOK_SECONDS)
    if asks_progress:
        if finished.done():
            finished.result()
        state = {"done": finished.done(), "progress": job.progress, "waiting": job.waiting}
        return JSONResponse(state, headers={"Cache-Control": "no-store"})
    subject, _dot, ending = kind.rpartition(".")
    word = _("drawings").render(language_of(request))
    name = f"{_name(content)[:60]} {word}" if subject else _name(content)
    return download(await _awaited(job, finished), _MEDIA_TYPES[ending], name, ending)


def _watched(job: Job) -> asyncio.Future[bytes]:
    """Others may wait for the same job, so this request's end must not cancel it."""
    finished = asyncio.wrap_future(job.future)
    finished.add_done_callback(lambda future: future.exception())
    return finished


async def _awaited(job: Job, finished: asyncio.Future[bytes]) -> bytes:
    while not finished.done():
        heed_watches()  # The wait in the queue is not this request's fault, and the job has a deadline of its own.
        job.keep(_KEEP_WHILE_WAITING)
        await asyncio.wait([finished], timeout=_LOOK_SECONDS)
    return finished.result()


def _at_detail(request: Request, content: Mapping[str, Any]) -> Mapping[str, Any]:
    detail = request.query_params.get("detail")
    return with_detail(content, detail) if detail else content


def json_file(content: Mapping[str, Any]) -> Response:
    text = json.dumps(content, ensure_ascii=False, indent=1) + "\n"
    return download(text.encode(), "application/json", _name(content), "json")


def _name(content: Mapping[str, Any]) -> str:
    return str(content.get("title") or content.get("calculator") or "")
