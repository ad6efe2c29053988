"""Reports are made in processes of their own, so that a long one stalls neither the live form nor a short report."""

import hashlib
import json
import math
import threading
import time
from collections import OrderedDict
from collections.abc import Callable, Mapping
from concurrent.futures import Future
from typing import Any, NamedTuple

from app.engine import Refusal
from app.engine.budget import MOST_SECONDS, Abandoned, Stopped, budget
from app.reports.document import Progress
from app.reports.errors import ReportError, ReportFailed, ReportsBusy
from app.reports.render import Kind, render
from app.workers.process import Worker, WorkerLost

Renderer = Callable[[Mapping[str, Any], str, Kind, Progress], bytes]

# A report's size is a guess from its JSON, counted in ordinary calculations.
_CHARACTERS_PER_CALCULATION = 1_500
_SWEEP_SIZE = 5
_LARGEST_SHORT, _SMALLEST_GIANT = 2, 80
_SECONDS_PER_SIZE = 0.2  # So much earlier must a larger job have come, to go first.
_EXPRESS_NICENESS = 5


class _Request(NamedTuple):
    content: str
    lang: str
    kind: Kind


class Job:
    """`future` gives the file, or raises Refusal or ReportError. Others may share it, so it cannot be cancelled."""

    def __init__(self) -> None:
        self.future: Future[bytes] = Future()
        self.future.set_running_or_notify_cancel()
        self.progress = 0.0
        self.waiting = 0  # Jobs to be finished before this one starts.
        self.wanted_until = 0.0

    def keep(self, seconds: float) -> None:
        """Whoever waits says so again within this time. A job that nobody wants any more is dropped."""
        self.wanted_until = max(self.wanted_until, time.monotonic() + seconds)

    def require_wanted(self) -> None:
        if time.monotonic() > self.wanted_until:
            raise Abandoned

    def advance(self, share: float) -> None:
        self.progress = max(self.progress, min(share, 1.0))

    def finish(self, outcome: bytes | Exception) -> None:
        self.waiting = 0
        if isinstance(outcome, Exception):
            self.future.set_exception(outcome)
        else:
            self.progress = 1.0
            self.future.set_result(outcome)


class _Task(NamedTuple):
    turn: float
    size: float
    key: bytes
    request: _Request
    job: Job


class ReportPool:
    """`queue` jobs may wait for a worker, and each has `timeout` seconds once it starts.

    Smaller jobs overtake larger ones, giants leave a worker free, and `express` further workers take only short jobs.
    """

    def __init__(
        self,
        workers: int = 1,
        queue: int = 64,
        timeout: float = MOST_SECONDS,
        cache_bytes: int = 64_000_000,
        *,
        renderer: Renderer = render,
        express: int = 0,
    ) -> None:
        self._renderer = renderer
        self._express = [Worker(timeout, _EXPRESS_NICENESS) for _number in range(express)]
        self._workers = [*self._express, *(Worker(timeout) for _number in range(workers))]
        self._running: dict[Worker, _Task] = {}
        self._most_giants = max(1, workers - 1)
        self._most_waiting = queue
        self._cache = _Cache(cache_bytes)
        self._jobs: dict[bytes, Job] = {}  # Running and waiting.
        self._queue: list[_Task] = []
        self._lock = threading.Lock()
        self._closed = False

    def submit(self, content: Mapping[str, Any], lang: str, kind: Kind, *, keep: float = math.inf) -> Job:
        """Returns at once; `keep` is as for `Job.keep`. Raises ReportsBusy."""
        request = _Request(json.dumps(dict(content)), lang, kind)
        key = hashlib.sha256(json.dumps([dict(content), lang, kind], sort_keys=True).encode()).digest()
        with self._lock:
            job = self._jobs.get(key) or Job()
            job.keep(keep)
            if key in self._jobs:
                return job
            if (ready := self._cache.get(key)) is not None:
                job.finish(ready)
                return job
            size = _size(content, len(request.content))
            task = _Task(time.monotonic() + size * _SECONDS_PER_SIZE, size, key, request, job)
            if self._closed or (len(self._queue) >= self._most_waiting and not self._worker_for(task)):
                raise ReportsBusy
            self._jobs[key] = job
            self._queue.append(task)
            self._dispatch()
            return job

    def close(self) -> None:
        """Ends the workers. Unfinished jobs fail."""
        with self._lock:
            self._closed = True
            dropped = [self._jobs.pop(task.key) for task in self._queue]
            self._queue.clear()
        for job in dropped:
            job.finish(ReportFailed())
        for worker in self._workers:
            worker.retire()

    def _dispatch(self) -> None:
        """Start whatever can start, and tell the rest their places. Called with the lock held."""
        waiting: list[_Task] = []
        for task in sorted(self._queue, key=lambda each: each.turn):
            if time.monotonic() > task.job.wanted_until:
                self._jobs.pop(task.key).finish(ReportFailed())
            elif worker := self._worker_for(task):
                self._running[worker], task.job.waiting = task, 0
                threading.Thread(target=self._drive, args=(worker, task), daemon=True).start()
            else:
                waiting.append(task)
                task.job.waiting = len(waiting)
        self._queue = waiting

    def _worker_for(self, task: _Task) -> Worker | None:
        giants = sum(each.size >= _SMALLEST_GIANT for each in self._running.values())
        if task.size >= _SMALLEST_GIANT and giants >= self._most_giants:
            return None
        idle = (worker for worker in self._workers if worker not in self._running)
        return next((worker for worker in idle if task.size <= _LARGEST_SHORT or worker not in self._express), None)

    def _drive(self, worker: Worker, task: _Task) -> None:
        job, request = task.job, task.request
        outcome: bytes | Exception
        try:
            with budget(math.inf, job.require_wanted):
                outcome = worker.call(
                    _render, self._renderer, request, lang=request.lang, progress=job.advance, passing=(ReportError,)
                )
        except (Refusal, ReportError) as error:
            outcome = error
        except (Abandoned, WorkerLost):
            outcome = ReportFailed()
        except Stopped as stop:
            outcome = ReportFailed()
            outcome.message = stop.message
        with self._lock:
            if isinstance(outcome, bytes):
                self._cache.put(task.key, outcome)
            del self._jobs[task.key], self._running[worker]
            self._dispatch()
        job.finish(outcome)


def _size(content: Mapping[str, Any], characters: int) -> float:
    calculations = max(len(content.get("parts", ())), characters / _CHARACTERS_PER_CALCULATION, 1)
    return calculations + _SWEEP_SIZE * len(content.get("sweeps", ()))


def _render(renderer: Renderer, request: _Request, progress: Progress) -> bytes:
    return renderer(json.loads(request.content), request.lang, request.kind, progress)


class _Cache:
    """The files last asked for, within a total size."""

    def __init__(self, limit: int) -> None:
        self._room = self._limit = limit
        self._files: OrderedDict[bytes, bytes] = OrderedDict()

    def get(self, key: bytes) -> bytes | None:
        if key in self._files:
            self._files.move_to_end(key)
        return self._files.get(key)

    def put(self, key: bytes, file: bytes) -> None:
        if len(file) > self._limit:
            return
        self._files[key] = file
        self._room -= len(file)
        while self._room < 0:
            self._room += len(self._files.popitem(last=False)[1])
