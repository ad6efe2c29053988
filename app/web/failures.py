"""Every failure as a page for people, or as `{"errors": [...]}` for programs."""

from collections.abc import Mapping

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect

from app.engine import Problem, Refusal, _
from app.engine.budget import OutOfTime, Stopped
from app.engine.inputs import printable
from app.reports.data import errors_json
from app.reports.errors import ReportError
from app.storage.errors import Conflict, NotAllowed, NotFound, StorageError
from app.web.context import Refused, language_of
from app.web.rendering import page
from app.workers.process import WorkerLost

_STORAGE_STATUSES: dict[type[StorageError], int] = {NotFound: 404, NotAllowed: 403, Conflict: 409}


def status_of(error: StorageError) -> int:
    return _STORAGE_STATUSES.get(type(error), 503)


def refusal_response(
    request: Request, status: int, refusal: Refusal, headers: Mapping[str, str] | None = None
) -> Response:
    lang = language_of(request)
    response: Response
    if request.scope["path"].startswith(("/api/", "/healthz")) or request.headers.get("accept") == "application/json":
        response = JSONResponse({"errors": errors_json(refusal.problems, lang)}, status)
    else:
        response = page(request, "failure", status=status, problems=refusal.problems, named=status == 422)
    response.headers.update(headers or {})
    return response


def handle_failures(app: FastAPI) -> None:
    @app.exception_handler(Refusal)
    async def refused(request: Request, refusal: Refusal) -> Response:
        return refusal_response(request, 422, refusal)

    @app.exception_handler(Stopped)
    async def stopped(request: Request, stop: Stopped) -> Response:
        return refusal_response(request, 422 if isinstance(stop, OutOfTime) else 503, Refusal.of("time", stop.message))

    @app.exception_handler(WorkerLost)
    async def worker_lost(request: Request, _error: WorkerLost) -> Response:
        return refusal_response(request, 503, Refusal.of("worker", _("The calculation broke off. Try again.")))

    @app.exception_handler(ClientDisconnect)
    async def hung_up(_request: Request, _error: ClientDisconnect) -> Response:
        return Response(status_code=400)

    @app.exception_handler(StorageError)
    async def storage_failed(request: Request, error: StorageError) -> Response:
        field = {NotFound: "id", NotAllowed: "edit_token", Conflict: "base"}.get(type(error), "database")
        return refusal_response(request, status_of(error), Refusal.of(field, error.message))

    @app.exception_handler(ReportError)
    async def report_failed(request: Request, error: ReportError) -> Response:
        return refusal_response(request, 503, Refusal.of("report", error.message))

    @app.exception_handler(RequestValidationError)
    async def misshapen(request: Request, error: RequestValidationError) -> Response:
        problems = [
            Problem(
                printable(".".join(map(str, each["loc"][1:])) or "body"),
                _("This value is required.") if each["type"] == "missing" else _("This is not of the expected kind."),
            )
            for each in error.errors()[:20]
        ]
        return refusal_response(request, 422, Refusal(*problems))

    @app.exception_handler(HTTPException)
    async def http_failed(request: Request, error: HTTPException) -> Response:
        if isinstance(error, Refused):
            return refusal_response(request, error.status_code, error.refusal, error.headers)
        if error.status_code == 400:
            return refusal_response(request, 422, Refusal.of("body", _("The request cannot be read, or is too long.")))
        return refusal_response(
            request, error.status_code, Refusal.of("address", _("There is no such page.")), error.headers
        )
