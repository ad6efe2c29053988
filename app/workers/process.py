"""One worker process. Threads drive it, and not the event loop, which on Windows may lack subprocesses."""

import ctypes
import gc
import logging
import multiprocessing
import os
import signal
import threading
import time
import traceback
from collections.abc import Callable
from multiprocessing.connection import Connection
from typing import Any

from app.engine import Problem, Refusal
from app.engine.budget import MOST_SECONDS, OutOfTime, Stopped, checkpoint
from app.locale import verbatim

LOWEST_PRIORITY = 19

_LOOK_SECONDS = 0.1
_OBJECTS_PER_COLLECTION = 500_000
_OWN_PROCESS, _BELOW_NORMAL_PRIORITY = -1, 0x4000  # Windows' handle and class.
_log = logging.getLogger(__name__)


class WorkerLost(Exception):
    """The work ended in a bug, or its process died. The log says which."""


class Worker:
    """The server's end of one process, which starts with the first call and again after each that is cut short."""

    def __init__(self, timeout: float = MOST_SECONDS, niceness: int = LOWEST_PRIORITY) -> None:
        self._timeout = timeout
        self._niceness = niceness
        self._running: tuple[multiprocessing.process.BaseProcess, Connection] | None = None
        self._retired = False
        self._lock = threading.RLock()

    def call(
        self,
        function: Callable[..., Any],
        *arguments: object,
        lang: str,
        progress: Callable[[float], None] | None = None,
        passing: tuple[type[Exception], ...] = (),
    ) -> Any:
        """Run an importable function; with `progress` it gets a last argument that takes the share done.

        A Refusal, worded in `lang`, and errors of the `passing` kinds are raised here. The caller's budget holds:
        whatever stops the caller kills the process. Raises WorkerLost for the rest.
        """
        deadline = time.monotonic() + self._timeout
        try:
            pipe = self._pipe()
            pipe.send((function, arguments, lang, progress is not None, passing))
            while True:
                kind, reply = pipe.recv() if pipe.poll(_LOOK_SECONDS) else ("", 0.0)
                if kind in ("result", "error"):
                    break
                if kind == "progress" and progress:
                    progress(reply)
                checkpoint()
                if time.monotonic() > deadline:
                    raise OutOfTime(self._timeout)
        except Stopped:
            self.stop()
            raise
        except Exception as error:  # Whatever went wrong, the call must end and the worker be usable again.
            if not self._retired:
                _log.error("A worker was lost and is replaced: %r", error)
            self.stop()
            raise WorkerLost from None
        if kind == "result":
            return reply
        if isinstance(reply, Exception):
            raise reply
        _log.error("Work in a worker failed:\n%s", reply)
        raise WorkerLost

    def stop(self) -> None:
        with self._lock:
            if self._running:
                self._running[0].kill()
                self._running[0].join()
                self._running = None

    def retire(self) -> None:
        """Stop for good."""
        with self._lock:
            self._retired = True
            self.stop()

    def _pipe(self) -> Connection:
        with self._lock:
            if self._retired:
                raise EOFError
            if not self._running or not self._running[0].is_alive():
                context = multiprocessing.get_context("spawn")
                ours, theirs = context.Pipe()
                process = context.Process(target=_serve, args=(theirs, self._niceness), name="worker", daemon=True)
                with theirs:
                    process.start()
                self._running = process, ours
            return self._running[1]


def _serve(pipe: Connection, niceness: int) -> None:
    """The worker's life. It answers a call with shares done, then a result, an error for the user or a traceback."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the server, which then closes its workers.
    _give_way(niceness)
    threading.Thread(target=_die_with_parent, daemon=True).start()
    # Pages are a great many objects that live until the end, and searching them for garbage took a third of the time.
    gc.set_threshold(_OBJECTS_PER_COLLECTION)
    while True:
        try:
            call = pipe.recv()
        except EOFError:
            return
        pipe.send(_answer(pipe, *call))
        del call
        gc.collect()


def _give_way(niceness: int) -> None:
    """Workers may fill every core, and typing must still come first."""
    if hasattr(os, "nice"):
        os.nice(niceness)
    elif niceness and (windows := getattr(ctypes, "windll", None)):
        windows.kernel32.SetPriorityClass(ctypes.c_void_p(_OWN_PROCESS), _BELOW_NORMAL_PRIORITY)


def _answer(
    pipe: Connection,
    function: Callable[..., Any],
    arguments: tuple[object, ...],
    lang: str,
    with_progress: bool,
    passing: tuple[type[Exception], ...],
) -> tuple[str, object]:
    extra = [lambda share: pipe.send(("progress", share))] if with_progress else []
    try:
        return "result", function(*arguments, *extra)
    except Refusal as refusal:
        # A message may hold expressions, which do not cross between processes.
        return "error", Refusal(*(Problem(field, verbatim(text.render(lang))) for field, text in refusal.problems))
    except Exception as error:
        return "error", error if isinstance(error, (Stopped, *passing)) else traceback.format_exc()


def _die_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)
