"""Reports are made in processes of their own, so that a long one never stalls the live form."""

import gc
import hashlib
import json
import logging
import multiprocessing
import os
import signal
import threading
import time
import traceback
from collections import OrderedDict, deque
from collections.abc import Callable, Mapping
from concurrent.futures import Future
from multiprocessing.connection import Connection
from typing import Any, NamedTuple

from app.engine import Problem, Refusal
from app.locale import verbatim
from app.reports.document import Progress
from app.reports.errors import ReportError, ReportFailed, ReportsBusy
from app.reports.render import Kind, render

Renderer = Callable[[Mapping[str, Any], str, Kind, Progress], bytes]

_NICENESS = 19
_OBJECTS_PER_COLLECTION = 500_000
_log = logging.getLogger(__name__)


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

    def finish(self, outcome: bytes | Exception) -> None:
        self.waiting = 0
        if isinstance(outcome, Exception):
            self.future.set_exception(outcome)
        else:
            self.progress = 1.0
            self.future.set_result(outcome)


class ReportPool:
    """`queue` jobs may wait for a worker, and each has `timeout` seconds once it starts."""

    def __init__(
        self,
        workers: int = 1,
        queue: int = 64,
        timeout: float = 300,
        cache_bytes: int = 64_000_000,
        *,
        renderer: Renderer = render,
    ) -> None:
        self._workers = [_Worker(renderer, timeout) for _number in range(workers)]
        self._idle = list(self._workers)
        self._capacity = workers + queue
        self._cache = _Cache(cache_bytes)
        self._jobs: dict[bytes, Job] = {}  # Running and waiting.
        self._queue: deque[tuple[bytes, _Request]] = deque()
        self._lock = threading.Lock()
        self._closed = False

    def submit(self, content: Mapping[str, Any], lang: str, kind: Kind) -> Job:
        """Returns at once. Raises ReportsBusy."""
        request = _Request(json.dumps(dict(content), sort_keys=True), lang, kind)
        key = hashlib.sha256(" ".join(request).encode()).digest()
        with self._lock:
            if key in self._jobs:
                return self._jobs[key]
            job = Job()
            if (ready := self._cache.get(key)) is not None:
                job.finish(ready)
                return job
            if self._closed or len(self._jobs) >= self._capacity:
                raise ReportsBusy
            self._jobs[key] = job
            if self._idle:
                threading.Thread(target=self._drive, args=(self._idle.pop(), key, request), daemon=True).start()
            else:
                self._queue.append((key, request))
                job.waiting = len(self._queue)
            return job

    def close(self) -> None:
        """Ends the workers. Unfinished jobs fail."""
        with self._lock:
            self._closed = True
            dropped = [self._jobs.pop(key) for key, _request in self._queue]
            self._queue.clear()
        for job in dropped:
            job.finish(ReportFailed())
        for worker in self._workers:
            worker.retire()

    def _drive(self, worker: "_Worker", key: bytes, request: _Request) -> None:
        """Keep one worker busy until the queue is empty."""
        following: tuple[bytes, _Request] | None = (key, request)
        while following:
            key, request = following
            job = self._jobs[key]
            outcome = worker.run(request, job)
            with self._lock:
                if isinstance(outcome, bytes):
                    self._cache.put(key, outcome)
                del self._jobs[key]
                for ahead, (waiting, _request) in enumerate(self._queue):
                    self._jobs[waiting].waiting = ahead
                following = self._queue.popleft() if self._queue else None
                if not following:
                    self._idle.append(worker)
            job.finish(outcome)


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


class _Worker:
    """The server's end of one process, which starts with the first job and again after each failure."""

    def __init__(self, renderer: Renderer, timeout: float) -> None:
        self._renderer = renderer
        self._timeout = timeout
        self._running: tuple[multiprocessing.process.BaseProcess, Connection] | None = None
        self._retired = False
        self._lock = threading.RLock()

    def run(self, request: _Request, job: Job) -> bytes | Exception:
        deadline = time.monotonic() + self._timeout
        try:
            pipe = self._pipe()
            pipe.send(request)
            while (left := deadline - time.monotonic()) > 0 and pipe.poll(left):
                reply = pipe.recv()
                if isinstance(reply, bytes | Exception):
                    return reply
                if isinstance(reply, str):
                    _log.error("A report failed:\n%s", reply)
                    return ReportFailed()
                job.progress = max(job.progress, min(reply, 1.0))
            _log.error("A report took more than %g s; its worker is replaced", self._timeout)
        except Exception as error:  # Whatever went wrong, the job must end and the queue move on.
            if not self._retired:
                _log.error("A report's worker was lost and is replaced: %r", error)
        self._stop()
        return ReportFailed()

    def retire(self) -> None:
        with self._lock:
            self._retired = True
            self._stop()

    def _pipe(self) -> Connection:
        with self._lock:
            if self._retired:
                raise EOFError
            if not self._running or not self._running[0].is_alive():
                context = multiprocessing.get_context("spawn")
                ours, theirs = context.Pipe()
                process = context.Process(target=_serve, args=(theirs, self._renderer), name="reports", daemon=True)
                with theirs:
                    process.start()
                self._running = process, ours
            return self._running[1]

    def _stop(self) -> None:
        with self._lock:
            if self._running:
                self._running[0].kill()
                self._running[0].join()
                self._running = None


def _serve(pipe: Connection, renderer: Renderer) -> None:
    """The worker's life. It answers a request with shares done, then a file, an error for the user or a traceback."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the server, which then closes the pool.
    if hasattr(os, "nice"):
        os.nice(_NICENESS)
    threading.Thread(target=_die_with_parent, daemon=True).start()
    # Pages are a great many objects that live until the end, and searching them for garbage took a third of the time.
    gc.set_threshold(_OBJECTS_PER_COLLECTION)
    while True:
        gc.collect()
        try:
            content, lang, kind = pipe.recv()
        except EOFError:
            return
        try:
            pipe.send(renderer(json.loads(content), lang, kind, pipe.send))
        except Refusal as refusal:
            # A message may hold expressions, which do not cross between processes.
            pipe.send(Refusal(*(Problem(field, verbatim(text.render(lang))) for field, text in refusal.problems)))
        except ReportError as error:
            pipe.send(error)
        except Exception:
            pipe.send(traceback.format_exc())


def _die_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)
