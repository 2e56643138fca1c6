"""Runs the tasks of a build in worker processes, through `concurrent.futures`, or here where there are none.

A task's exception is raised again by its future's `result`, with the worker's traceback as its cause.
"""

import gc
import multiprocessing
import os
import pickle
import signal
import sys
from collections.abc import Callable
from concurrent.futures import Future, ProcessPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from importlib import import_module
from threading import Thread
from typing import Any, Self, TypeVar

T = TypeVar("T")
_SERVER_ENVIRONMENT = {
    "PYTHONSAFEPATH": "1",  # imports nothing from the user's folder
    "MALLOC_MMAP_THRESHOLD_": str(32 * 2**20),  # reuses the memory of large arrays, instead of mapping it afresh
    "MALLOC_TRIM_THRESHOLD_": str(128 * 2**20),
}
_received: dict[int, object] = {}  # in a worker: its copy of each shared object


def collect_seldom() -> None:
    """Slows the garbage collector of a process of Spanwright's own: a build makes many objects, and few cycles."""
    gc.set_threshold(100_000)


@dataclass(frozen=True)
class _Shared:
    """Stands among a task's arguments for an object that each worker unpickles only once."""

    number: int
    payload: bytes


class WorkerPool:
    """Up to `processes` workers, which have imported the module `preload` by the time that they get a task."""

    def __init__(self, processes: int = 0, preload: str = __name__) -> None:
        self._processes, self._preload = processes, preload
        self._executor: ProcessPoolExecutor | None = None
        self._shared: list[tuple[object, _Shared]] = []

    def __enter__(self) -> Self:
        """Starts the workers. Where the system allows none, the tasks are done in this process."""
        if self._processes:
            with suppress(OSError, NotImplementedError):
                self._executor = _start_workers(self._processes, self._preload)
        return self

    def __exit__(self, *_: object) -> None:
        """Drops the tasks that have not begun, and waits for the rest, so that no worker is left writing."""
        if self._executor:
            self._executor.shutdown(cancel_futures=True)
            self._executor = None

    def share(self, large: object) -> None:
        """Pickles an object once for all the tasks that have it as an argument. It must not change afterwards."""
        if self._executor:
            self._shared.append((large, _Shared(len(self._shared), pickle.dumps(large, pickle.HIGHEST_PROTOCOL))))

    def submit(self, work: Callable[..., T], /, *arguments: object) -> Future[T]:
        """The future result of `work(*arguments)`. A worker has copies of the arguments, and must not alter them."""
        if self._executor:
            stand_ins = {id(large): shared for large, shared in self._shared}
            return self._executor.submit(_run, work, *(stand_ins.get(id(each), each) for each in arguments))
        done: Future[T] = Future()
        done.set_result(work(*arguments))
        return done


def _start_workers(processes: int, preload: str) -> ProcessPoolExecutor:
    """An executor whose imports are under way, without waiting for them."""
    if sys.platform == "linux":
        from multiprocessing import forkserver

        # One server does the imports, and each worker is forked from it.
        os.environ |= _SERVER_ENVIRONMENT
        forkserver.set_forkserver_preload([preload])
        forkserver.ensure_running()
        return ProcessPoolExecutor(processes, multiprocessing.get_context("forkserver"), prepare_worker, (preload,))
    executor = ProcessPoolExecutor(processes, multiprocessing.get_context("spawn"), prepare_worker, (preload,))
    for _ in range(processes):  # the executor starts a worker only when it has a task for one
        executor.submit(os.getpid)
    return executor


def prepare_worker(preload: str = __name__) -> None:
    """Readies a worker process, which then ends quietly at Ctrl+C, or as soon as its parent does."""

    def end_with(parent: Any) -> None:
        parent.join()
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_DFL)
    Thread(target=end_with, args=(multiprocessing.parent_process(),), daemon=True).start()
    collect_seldom()
    import_module(preload)
    gc.freeze()


def _run(work: Callable[..., T], *arguments: object) -> T:
    for each in arguments:
        if isinstance(each, _Shared) and each.number not in _received:
            _received[each.number] = pickle.loads(each.payload)
    return work(*(_received[each.number] if isinstance(each, _Shared) else each for each in arguments))
