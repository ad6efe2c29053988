"""A case or project as a file: its JSON, or a report from the worker processes."""

import asyncio
import json
from collections.abc import Mapping
from typing import Any, Literal

from fastapi import Request, Response
from fastapi.responses import JSONResponse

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


async def report(request: Request, content: Mapping[str, Any], kind: ReportKind) -> Response:
    """The file, once it is ready; or, for a request that accepts only JSON, how far it has got."""
    asks_progress = request.headers.get("accept") == "application/json"
    charge(request, _PROGRESS_COST if asks_progress else 1)
    pool: ReportPool = request.app.state.reports
    job = pool.submit(content, language_of(request), kind)
    # Others may wait for the same job, so this request's end must not cancel it.
    finished = asyncio.wrap_future(job.future)
    if asks_progress:
        finished.add_done_callback(lambda future: future.exception())
        await asyncio.wait([finished], timeout=0.3)
        if finished.done():
            finished.result()
        state = {"done": finished.done(), "progress": job.progress, "waiting": job.waiting}
        return JSONResponse(state, headers={"Cache-Control": "no-store"})
    return download(await asyncio.shield(finished), _MEDIA_TYPES[kind], _name(content), kind)


def json_file(content: Mapping[str, Any]) -> Response:
    text = json.dumps(content, ensure_ascii=False, indent=1) + "\n"
    return download(text.encode(), "application/json", _name(content), "json")


def _name(content: Mapping[str, Any]) -> str:
    return str(content.get("title") or content.get("calculator") or "")
