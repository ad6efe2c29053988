"""A limit on how fast one address may ask for costly things."""

import math
import time
from collections import OrderedDict
from typing import Any

from fastapi import Depends, Request

from app.engine import Refusal, _
from app.web.context import Refused

_MOST_ADDRESSES = 10_000


class Throttle:
    """A token bucket for each address, holding a minute's allowance. Used from the event loop only."""

    def __init__(self, per_minute: int) -> None:
        self.per_minute = per_minute
        self._buckets: OrderedDict[str, tuple[float, float]] = OrderedDict()

    def spend(self, client: str, cost: float) -> float:
        """Zero if the request may go on, else the seconds to wait."""
        now = time.monotonic()
        tokens, then = self._buckets.pop(client, (self.per_minute, now))
        tokens = min(self.per_minute, tokens + (now - then) * self.per_minute / 60)
        cost = min(cost, self.per_minute)
        self._buckets[client] = (tokens - cost if tokens >= cost else tokens, now)
        if len(self._buckets) > _MOST_ADDRESSES:
            self._buckets.popitem(last=False)
        return max(cost - tokens, 0) * 60 / self.per_minute


def charge(request: Request, cost: float) -> None:
    """A report costs 1."""
    wait = math.ceil(request.app.state.throttle.spend(request.client.host if request.client else "", cost))
    if wait:
        message = _("Too many heavy requests from your address. Try again in {seconds} s.", seconds=wait)
        raise Refused(429, Refusal.of("rate", message), {"Retry-After": str(wait)})


def costly(cost: float = 1.0) -> Any:
    """For a route's `dependencies`."""

    async def dependency(request: Request) -> None:
        charge(request, cost)

    return Depends(dependency)
