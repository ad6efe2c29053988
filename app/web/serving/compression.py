"""Compressing replies, which are a tenth of their size then."""

from starlette.middleware.gzip import GZipMiddleware
from starlette.types import ASGIApp, Receive, Scope, Send

# The length of a compressed page can give away a secret in it, so only those that show none are listed.
_PUBLIC = ("/calc/", "/project", "/reducer", "/examples", "/static/", "/api/v1/calculators", "/api/v1/reducers")
_PACKED_ALREADY = (".pdf", ".docx", ".zip", ".xlsx", ".woff2", ".png")
_LEVEL = 6  # Higher levels cost a keystroke more time than they save.


class Compression:
    def __init__(self, app: ASGIApp) -> None:
        self.plain, self.compressing = app, GZipMiddleware(app, compresslevel=_LEVEL)

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        path = scope.get("path", "")
        public = path == "/" or path.startswith(_PUBLIC)
        # A batch's results can be many megabytes, which would hold up everyone's keystrokes.
        worthwhile = not path.endswith(_PACKED_ALREADY) and not path.endswith("/batch")
        await (self.compressing if public and worthwhile else self.plain)(scope, receive, send)
