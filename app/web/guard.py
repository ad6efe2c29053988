"""What every request passes through: the size limit, the same-site rule and the protective headers."""

from urllib.parse import urlsplit

from fastapi import Request
from starlette.datastructures import MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from app.engine import Refusal, _
from app.web.context import Refused
from app.web.failures import refusal_response

MAX_BODY_BYTES = 2_000_000
MAX_UPLOAD_BYTES = 64_000_000  # For batch files.
MAX_PROJECT_BYTES = 24_000_000  # The form of the largest project, with its open part.

_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; font-src 'self'; "
        "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    # Not no-referrer, under which browsers blank the Origin of our own form posts too.
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cross-Origin-Opener-Policy": "same-origin",
}
_PRIVATE_PATHS = ("/c/", "/p/", "/cases", "/compare", "/api/v1/cases", "/api/v1/projects")


class Guard:
    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self.app(scope, receive, send)
            return
        if scope["method"] == "HEAD":
            scope = {**scope, "method": "GET"}  # The server still knows, and drops the body.
        request, path = Request(scope), scope["path"]
        limit = _limit(path)
        received = 0

        async def receive_within_limit() -> Message:
            nonlocal received
            message = await receive()
            received += len(message.get("body", b""))
            if received > limit:
                raise _too_large(limit)
            return message

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                headers.update(_HEADERS)
                if path.startswith(_PRIVATE_PATHS):
                    headers.update({"X-Robots-Tag": "noindex, nofollow", "Cache-Control": "private, no-cache"})
                elif path.startswith("/static/") and message["status"] == 200:
                    headers["Cache-Control"] = "max-age=86400"
            await send(message)

        if refused := _refused(request, limit):
            await refusal_response(request, refused.status_code, refused.refusal)(scope, receive, send_with_headers)
        else:
            await self.app(scope, receive_within_limit, send_with_headers)


def _limit(path: str) -> int:
    if path.startswith(("/project", "/reducer/again")):
        return MAX_PROJECT_BYTES
    return MAX_UPLOAD_BYTES if "/batch" in path and path.startswith("/calc/") else MAX_BODY_BYTES


def _refused(request: Request, limit: int) -> Refused | None:
    if request.method not in ("GET", "OPTIONS") and _cross_site(request):
        return Refused(403, Refusal.of("origin", _("This form was sent from another site, so it was refused.")))
    declared = request.headers.get("content-length", "0")
    return _too_large(limit) if not declared.isdecimal() or len(declared) > 12 or int(declared) > limit else None


def _cross_site(request: Request) -> bool:
    """Browsers say where a post comes from. Programs send neither header, and carry no one's cookie."""
    if site := request.headers.get("sec-fetch-site"):
        return site not in ("same-origin", "none")
    origin = request.headers.get("origin") or request.headers.get("referer")
    try:
        return origin is not None and urlsplit(origin).netloc != request.headers.get("host")
    except ValueError:
        return True


def _too_large(limit: int) -> Refused:
    return Refused(
        413, Refusal.of("body", _("The request is too large: at most {limit} MB.", limit=limit // 1_000_000))
    )
