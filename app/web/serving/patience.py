"""A request runs within the time budget, stops when its client has gone, and if long gives way to short ones."""

import asyncio
import threading
import time

from starlette.types import ASGIApp, Message, Receive, Scope, Send

from app.engine.budget import Abandoned, Stopped, budget
from app.locale import _

SHORT_SECONDS = 0.5
# The thread pool has 40 places, and short requests must always find one.
MOST_LONG = 24
_YIELD_SECONDS, _LONGEST_YIELD, _TURN_SECONDS = 0.002, 0.1, 0.01


class Crowded(Stopped):
    message = _("The server is busy with other long calculations. Try again in a minute.")


class Patience:
    def __init__(self, app: ASGIApp) -> None:
        self.app = app
        self.requests: set[_Request] = set()

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self.app(scope, receive, send)
            return
        # A save is finished even if its page was closed at once.
        request = _Request(self.requests, abandonable=not scope["path"].endswith("/save"))
        messages: asyncio.Queue[Message] = asyncio.Queue(1)

        async def listen() -> None:
            """The server tells of a closed connection only to whoever is waiting for a message."""
            while True:
                message = await receive()
                request.gone = message["type"] == "http.disconnect"
                await messages.put(message)
                if request.gone:
                    return

        async def heard() -> Message:
            return {"type": "http.disconnect"} if request.gone and messages.empty() else await messages.get()

        listener = asyncio.create_task(listen())
        self.requests.add(request)
        try:
            with budget(watch=request.watch):
                await self.app(scope, heard, send)
        finally:
            self.requests.discard(request)
            listener.cancel()


class _Request:
    def __init__(self, others: set["_Request"], abandonable: bool) -> None:
        self.others = others
        self.abandonable = abandonable
        self.gone = False
        self.long = False
        self.short_until = self.turn_until = time.monotonic() + SHORT_SECONDS
        self.loop_thread = threading.get_ident()

    def watch(self) -> None:
        if self.gone and self.abandonable:
            raise Abandoned
        now = time.monotonic()
        if now < self.turn_until or threading.get_ident() == self.loop_thread:
            return
        if not self.long and sum(other.long for other in tuple(self.others)) >= MOST_LONG:
            raise Crowded
        self.long = True
        # Python runs one thread at a time, so a long request sleeps while a short one is under way.
        while time.monotonic() < now + _LONGEST_YIELD and self._short_one_waits():
            time.sleep(_YIELD_SECONDS)
        self.turn_until = time.monotonic() + _TURN_SECONDS

    def _short_one_waits(self) -> bool:
        now = time.monotonic()
        return any(now < other.short_until for other in tuple(self.others))
