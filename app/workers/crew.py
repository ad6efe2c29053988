"""A few workers for calls that come one by one, such as large batches."""

import threading
from collections.abc import Callable
from typing import TypeVar

from app.engine.budget import checkpoint
from app.workers.process import Worker

Result = TypeVar("Result")


class Crew:
    """At most `size` calls run at once. One idle process is kept, since starting it takes a second."""

    def __init__(self, size: int) -> None:
        self._places = threading.Semaphore(size)
        self._idle: list[Worker] = []
        self._all: set[Worker] = set()
        self._lock = threading.Lock()

    def call(self, function: Callable[..., Result], *arguments: object, lang: str) -> Result:
        """Blocks, within the caller's budget. Raises as `Worker.call` does."""
        while not self._places.acquire(timeout=0.1):
            checkpoint()
        with self._lock:
            worker = self._idle.pop() if self._idle else Worker()
            self._all.add(worker)
        try:
            result: Result = worker.call(function, *arguments, lang=lang)
            return result
        finally:
            with self._lock:
                if self._idle:
                    self._all.discard(worker)
                    worker.retire()
                else:
                    self._idle.append(worker)
            self._places.release()

    def close(self) -> None:
        with self._lock:
            for worker in self._all:
                worker.retire()
