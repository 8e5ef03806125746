"""A pool of processes that keeps order, bounds what is in flight, and outlives its workers."""

import multiprocessing
import os
import signal
import threading
import traceback
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor, Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from typing import Any, NamedTuple, TypeVar

from grader.batch.errors import BatchError


def process_pool(size: int, prepare: Callable[[], None]) -> Executor:
    """Each process first calls `prepare`."""
    # Spawned everywhere: a fork would copy the parent's threads, sockets and open database.
    return ProcessPoolExecutor(size, multiprocessing.get_context("spawn"), _begin, (prepare,))


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _begin(prepare: Callable[[], None]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    prepare()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


Item = TypeVar("Item")
Value = TypeVar("Value")

_CHUNK_ITEMS = 16
_CHUNK_BYTES = 1_000_000
_CHUNKS_A_WORKER = 4
_MOST_WORKERS = 61  # Windows allows no more.


class Failure(NamedTuple):
    """Stands for the value of an item on which the function raised, or its process died."""

    detail: str


_DIED = Failure("The process that worked on this died, perhaps for lack of memory.")


class Workers:
    """Even one job runs in a process of its own, so that a crash has the same outcome."""

    def __init__(self, jobs: int, prepare: Callable[[], None]) -> None:
        self._jobs = min(jobs, _MOST_WORKERS)
        self._prepare = prepare
        self._pool = self._start()

    def close(self) -> None:
        self._pool.shutdown(cancel_futures=True)

    def map(
        self,
        function: Callable[[Any], Value],
        items: Iterable[tuple[Item, Any]],
        size: Callable[[Any], int] = lambda _: 0,
    ) -> Iterator[tuple[Item, Value | Failure]]:
        """Turn each `(item, argument)` into `(item, value)`. Only the argument is sent."""
        flying: deque[tuple[list[tuple[Item, Any]], Future[list[Value | Failure]]]] = deque()
        for chunk in _chunks(items, size):
            flying.append((chunk, self._submit(function, [argument for _, argument in chunk])))
            if len(flying) >= self._jobs * _CHUNKS_A_WORKER:
                yield from self._land(function, *flying.popleft())
        while flying:
            yield from self._land(function, *flying.popleft())

    def _land(
        self,
        function: Callable[[Any], Value],
        chunk: list[tuple[Item, Any]],
        future: "Future[list[Value | Failure]]",
    ) -> Iterator[tuple[Item, Value | Failure]]:
        try:
            values = future.result()
        except BrokenProcessPool:
            values = self._one_by_one(function, [argument for _, argument in chunk])
        return zip((item for item, _ in chunk), values, strict=True)

    def _one_by_one(
        self, function: Callable[[Any], Value], arguments: list[Any]
    ) -> list[Value | Failure]:
        """One death breaks all the work in flight. Only what dies again, alone, is to blame."""
        values: list[Value | Failure] = []
        while len(values) < len(arguments):
            with self._start() as alone:
                try:
                    for argument in arguments[len(values) :]:
                        values += alone.submit(_apply, function, [argument]).result()
                except BrokenProcessPool:
                    values.append(_DIED)
        return values

    def _submit(
        self, function: Callable[[Any], Value], arguments: list[Any]
    ) -> "Future[list[Value | Failure]]":
        while True:
            try:
                return self._pool.submit(_apply, function, arguments)
            except BrokenProcessPool:
                self.close()
                self._pool = self._start()

    def _start(self) -> Executor:
        try:
            pool = process_pool(self._jobs, self._prepare)
            pool.submit(int).result()
        except (BrokenProcessPool, OSError) as error:
            raise BatchError(
                f"No worker process could be started: {error}\nTry again with fewer `--jobs`."
            ) from error
        return pool


def _chunks(
    items: Iterable[tuple[Item, Any]], size: Callable[[Any], int]
) -> Iterator[list[tuple[Item, Any]]]:
    chunk = []
    total = 0
    for item in items:
        chunk.append(item)
        total += size(item[1])
        if len(chunk) == _CHUNK_ITEMS or total >= _CHUNK_BYTES:
            yield chunk
            chunk, total = [], 0
    if chunk:
        yield chunk


def _apply(function: Callable[[Any], Value], arguments: list[Any]) -> list[Value | Failure]:
    values: list[Value | Failure] = []
    for argument in arguments:
        try:
            values.append(function(argument))
        except Exception:
            values.append(Failure(traceback.format_exc()))
    return values
