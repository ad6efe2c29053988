"""The one time budget of long work. Slow loops call `checkpoint`, which stops work that is late or not wanted."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

from app.locale import _

MOST_SECONDS = 120.0


class Stopped(Exception):
    """Not a Refusal, which the loops over variants and sizes take for one bad design before they go on."""

    message = _("The calculation was stopped.")


class Abandoned(Stopped):
    """Whoever asked for the work has gone."""


class OutOfTime(Stopped):
    def __init__(self, seconds: float) -> None:
        super().__init__(seconds)
        self.seconds = seconds
        self.message = _("This takes over {seconds} s, so it was stopped. Ask for less at a time.", seconds=seconds)


@dataclass(frozen=True, slots=True)
class _Budget:
    seconds: float
    deadline: float
    watches: tuple[Callable[[], None], ...]


_current: ContextVar[_Budget | None] = ContextVar("budget", default=None)


@contextmanager
def budget(seconds: float = MOST_SECONDS, watch: Callable[[], None] | None = None) -> Iterator[None]:
    """Limit the work inside, never beyond an outer budget. `watch` runs at each checkpoint, and may raise or wait."""
    outer, deadline = _current.get(), time.monotonic() + seconds
    watches: tuple[Callable[[], None], ...] = (watch,) if watch else ()
    if outer is not None:
        seconds, deadline = (outer.seconds, outer.deadline) if outer.deadline < deadline else (seconds, deadline)
        watches += outer.watches
    token = _current.set(_Budget(seconds, deadline, watches))
    try:
        yield
    finally:
        _current.reset(token)


def checkpoint() -> None:
    """Raises Stopped. Every row that a sheet writes passes one, so only a loop that writes none needs its own."""
    current = _current.get()
    if current is not None:
        for watch in current.watches:
            watch()
        if time.monotonic() > current.deadline:
            raise OutOfTime(current.seconds)


def heed_watches() -> None:
    """A checkpoint without the deadline, for a wait that is no work."""
    current = _current.get()
    for watch in current.watches if current else ():
        watch()
