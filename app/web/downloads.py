"""A case or project as a file: its JSON, or a report from the worker processes."""

import asyncio
import json
from collections.abc import Mapping
from typing import Any, Literal

from fastapi import Request, Response
from fastapi.responses import JSONResponse

from app.documents.detail import with_detail
from app.engine.budget import heed_watches
from app.reports.workers import ReportPool
from app.web.context import language_of
from app.web.rendering import download
from app.web.throttle import charge

ReportKind = Literal["pdf", "docx"]

_MEDIA_TYPES = {
    "pdf": "application/pdf",
    "docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
}
_PROGRESS_COST = 0.05
_LOOK_SECONDS = 0.3
# How long a job outlives the last sign that somebody wants it.
_KEEP_WHILE_WAITING, _KEEP_BETWEEN_LOOKS = 3, 15


async def report(request: Request, content: Mapping[str, Any], kind: ReportKind) -> Response:
    """The file, once it is ready; or, for a request that accepts only JSON, how far it has got."""
    asks_progress = request.headers.get("accept") == "application/json"
    charge(request, _PROGRESS_COST if asks_progress else 1)
    pool: ReportPool = request.app.state.reports
    keep = _KEEP_BETWEEN_LOOKS if asks_progress else _KEEP_WHILE_WAITING
    job = pool.submit(_at_detail(request, content), language_of(request), kind, keep=keep)
    # Others may wait for the same job, so this request's end must not cancel it.
    finished = asyncio.wrap_future(job.future)
    finished.add_done_callback(lambda future: future.exception())
    await asyncio.wait([finished], timeout=_LOOK_SECONDS)
    if asks_progress:
        if finished.done():
            finished.result()
        state = {"done": finished.done(), "progress": job.progress, "waiting": job.waiting}
        return JSONResponse(state, headers={"Cache-Control": "no-store"})
    while not finished.done():
        heed_watches()  # The wait in the queue is not this request's fault, and the job has a deadline of its own.
        job.keep(keep)
        await asyncio.wait([finished], timeout=_LOOK_SECONDS)
    return download(finished.result(), _MEDIA_TYPES[kind], _name(content), kind)


def _at_detail(request: Request, content: Mapping[str, Any]) -> Mapping[str, Any]:
    detail = request.query_params.get("detail")
    return with_detail(content, detail) if detail else content


def json_file(content: Mapping[str, Any]) -> Response:
    text = json.dumps(content, ensure_ascii=False, indent=1) + "\n"
    return download(text.encode(), "application/json", _name(content), "json")


def _name(content: Mapping[str, Any]) -> str:
    return str(content.get("title") or content.get("calculator") or "")
