"""Runs the library on a thread of its own, so that the calling thread stays free to hear Ctrl-C."""
import atexit
import logging
import os
import queue
import threading
from typing import Callable, Generic, Iterator, Optional, TypeVar

from . import _native

Answer = TypeVar("Answer")
_Covariant = TypeVar("_Covariant", covariant=True)
Take = Callable[[bytes], bool]

logger = logging.getLogger("flowfront")
_PAUSE = 0.05  # seconds between looks at a stop, or at a signal that another thread was given
_running: "set[_Worker[object]]" = set()


def _log(line: str) -> None:
    is_warning = line.startswith("warning: ") or ": warning: " in line
    logger.log(logging.WARNING if is_warning else logging.INFO, "%s", line)


class _Pool:
    """TBB's threads. A forked process has its parent's record of them but not the threads, and would wait for ever."""

    may_have_started = False
    is_lost = False


def usable_threads(wanted: int) -> int:
    """With one thread, the library works on the thread that calls it."""
    if not _Pool.is_lost:
        _Pool.may_have_started |= wanted != 1
        return wanted
    if wanted != 1:
        logger.log(logging.WARNING if wanted else logging.INFO, "using one thread, since this process was forked "
                   'after a solve; the start method "spawn" of multiprocessing allows more')
    return 1


def _after_fork() -> None:
    _Pool.is_lost = _Pool.may_have_started
    _running.clear()


os.register_at_fork(after_in_child=_after_fork)


class _Worker(Generic[_Covariant]):
    def __init__(self, work: Callable[[_native.Call], _Covariant]) -> None:
        self.stopping = False
        self._call = _native.Call(_log)
        self._done = threading.Event()
        self._answers: list[_Covariant] = []
        self._failure: Optional[BaseException] = None
        self._thread = threading.Thread(target=self._run, args=(work,), name="flowfront", daemon=True)

    def _run(self, work: Callable[[_native.Call], _Covariant]) -> None:
        _running.add(self)
        try:
            if not self.stopping:
                self._answers.append(work(self._call))
        except BaseException as failure:
            self._failure = failure
        finally:
            _running.discard(self)
            self._done.set()

    def start(self) -> None:
        self._thread.start()

    def answer(self) -> _Covariant:
        while not self._done.wait(_PAUSE):
            pass
        if self._failure is not None:
            raise self._failure
        return self._answers[0]

    def stop(self) -> None:
        """Returns once the library has let go, so that a checkpoint is saved by then."""
        self.stopping = True
        self._call.stop()
        # The collector may close an abandoned listing on any thread, even the worker's own.
        while self in _running and threading.current_thread() is not self._thread and not self._done.wait(_PAUSE):
            pass


@atexit.register
def _stop_all() -> None:
    """A thread that is inside the library when the interpreter ends would abort the process."""
    for worker in list(_running):
        worker.stop()


def run(work: Callable[[_native.Call], Answer]) -> Answer:
    worker = _Worker(work)
    try:
        worker.start()
        return worker.answer()
    finally:
        worker.stop()


class Batches:
    """What `work` hands over, a few batches ahead of the reader. After the last, `complete` is its answer."""

    def __init__(self, work: Callable[[_native.Call, Take], bool]) -> None:
        self.complete = False
        self._work = work
        self._queue: "queue.Queue[Optional[bytes]]" = queue.Queue(maxsize=2)
        self._worker = _Worker(self._produce)

    def _put(self, batch: Optional[bytes]) -> bool:
        while not self._worker.stopping:
            try:
                self._queue.put(batch, timeout=_PAUSE)
                return True
            except queue.Full:
                pass
        return False

    def _produce(self, call: _native.Call) -> bool:
        try:
            return self._work(call, self._put)
        finally:
            self._put(None)

    def __iter__(self) -> Iterator[bytes]:
        try:
            self._worker.start()
            while not self._worker.stopping:
                try:
                    batch = self._queue.get(timeout=_PAUSE)
                except queue.Empty:
                    continue
                if batch is None:
                    self.complete = self._worker.answer()
                    return
                yield batch
        finally:
            self._worker.stop()
