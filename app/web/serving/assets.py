"""The static files."""

import os
from pathlib import PurePath

from fastapi import Response
from fastapi.staticfiles import StaticFiles
from starlette.types import Scope

# Python asks Windows' registry for these, which often calls a script text/plain; with nosniff it would never run.
_TYPES = {
    ".css": "text/css; charset=utf-8",
    ".js": "text/javascript; charset=utf-8",
    ".png": "image/png",
    ".svg": "image/svg+xml",
    ".ttf": "font/ttf",
    ".txt": "text/plain; charset=utf-8",
    ".woff2": "font/woff2",
}


class Assets(StaticFiles):
    def file_response(
        self, full_path: str | os.PathLike[str], stat_result: os.stat_result, scope: Scope, status_code: int = 200
    ) -> Response:
        response = super().file_response(full_path, stat_result, scope, status_code)
        if "content-type" in response.headers:
            response.headers["content-type"] = _TYPES.get(PurePath(full_path).suffix, "application/octet-stream")
        return response
