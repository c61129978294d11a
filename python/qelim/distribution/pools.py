"""Where tasks run: on a Dask cluster, or on threads of this process.

A task's first argument is a function that says whether its result is still wanted.
"""
from __future__ import annotations

import os
import queue
import threading
import time
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Any

from .._context import POLL_SECONDS
from ..errors import BadInput, Error


class Pool(ABC):
    def __init__(self) -> None:
        self.running: dict[Hashable, Any] = {}
        self._finished: queue.SimpleQueue[tuple[Hashable, object]] = queue.SimpleQueue()

    @abstractmethod
    def threads(self) -> int:
        """How many tasks can run at once."""

    @abstractmethod
    def _start(self, priority: int, task: Callable[..., object], *arguments: object) -> Any:
        """Returns a future."""

    @abstractmethod
    def close(self) -> None:
        """Cancels all tasks, also those that have begun."""

    def submit(self, label: Hashable, priority: int, task: Callable[..., object], *arguments: object) -> None:
        self.running[label] = self._start(priority, task, *arguments)
        self.running[label].add_done_callback(partial(self._fetch, label))

    def _fetch(self, label: Hashable, future: Any) -> None:
        """This waits if the result was lost with its worker, so the caller's thread does not do it."""
        try:
            self._finished.put((label, future.result()))
        except Error as error:
            self._finished.put((label, error))
        except BaseException as error:
            failure = Error(f"a task failed on its worker: {type(error).__name__}: {error}")
            failure.__cause__ = error
            self._finished.put((label, failure))

    def next_finished(self) -> tuple[Any, Any] | None:
        """A label with its task's result or `Error`. None if there is none for a moment."""
        try:
            label, outcome = self._finished.get(timeout=POLL_SECONDS)
        except queue.Empty:
            return None
        del self.running[label]
        return label, outcome


class LocalPool(Pool):
    def __init__(self, threads: int | None) -> None:
        super().__init__()
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
        self._threads = threads or cores or 1
        self._executor = ThreadPoolExecutor(self._threads)
        self._closed = threading.Event()

    def threads(self) -> int:
        return self._threads

    def _start(self, priority: int, task: Callable[..., object], *arguments: object) -> Any:
        return self._executor.submit(task, lambda: not self._closed.is_set(), *arguments)

    def close(self) -> None:
        self._closed.set()
        self._executor.shutdown(cancel_futures=True)


def on_worker(task: Callable[..., object], *arguments: object) -> object:
    """Dask cannot stop a running task, but marks it when it is cancelled or its client has gone."""
    from distributed import get_worker

    worker = get_worker()
    state = worker.state.tasks.get(worker.get_current_task())
    return task(lambda: state is not None and state.state != "cancelled", *arguments)


class DaskPool(Pool):
    RECOUNT_SECONDS = 5

    def __init__(self, client: Any) -> None:
        super().__init__()
        if not hasattr(client, "nthreads") or client.asynchronous:
            raise BadInput(f"client takes a synchronous dask.distributed.Client, not {client!r}")
        self._client = client
        self._threads = 0
        self._counted = 0.0

    def threads(self) -> int:
        if self._client.status == "closed":
            raise Error("the Dask client is closed, or has lost its scheduler")
        if not self._threads or time.monotonic() > self._counted + self.RECOUNT_SECONDS:
            try:
                self._threads, self._counted = sum(self._client.nthreads().values()), time.monotonic()
            except OSError as error:
                raise Error(f"cannot reach the Dask scheduler: {error}") from error
        return self._threads

    def _start(self, priority: int, task: Callable[..., object], *arguments: object) -> Any:
        # Bound in advance, since Dask would take some arguments for tasks or keys.
        return self._client.submit(partial(on_worker, task, *arguments), pure=False, priority=priority)

    def close(self) -> None:
        if self.running and self._client.status == "running":
            self._client.cancel(list(self.running.values()))
        self.running.clear()
