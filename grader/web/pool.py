"""Worker processes, in two lanes so that hard answers cannot hold up easy ones.

Every job starts in the quick lane. One that takes long moves to the slow lane as it runs, and a
spare process takes its place. If that lane stays full, the job gives way: it is stopped, and begins
again when there is room. Clocks decide only when a job runs, never what it returns.
"""

import asyncio
import os
import signal
from collections.abc import Callable
from concurrent.futures.process import BrokenProcessPool
from contextlib import suppress
from typing import TypeVar

from grader.batch.workers import process_pool

Value = TypeVar("Value")

_QUICK_SECONDS = 0.25
_CHANCES_TO_CHANGE_LANE = 6
_SLOW_JOBS_PER_QUICK = 2


class _Worker:
    """An executor of one process, so that its death costs no other job."""

    def __init__(self, prepare: Callable[[], None]) -> None:
        self.executor = process_pool(1, prepare)
        self.started = self.executor.submit(os.getpid)

    def end(self) -> None:
        if self.started.done() and not self.started.exception():
            with suppress(OSError):
                os.kill(self.started.result(), signal.SIGTERM)
        self.executor.shutdown(wait=False)


class WorkerPool:
    """Runs picklable jobs without side effects. Each new process first calls `prepare`."""

    def __init__(self, size: int, prepare: Callable[[], None]) -> None:
        self._size = size
        self._prepare = prepare
        self._quick_lane = asyncio.Semaphore(size)
        self._slow_lane = asyncio.Semaphore(size * _SLOW_JOBS_PER_QUICK)
        self._idle: list[_Worker] = []

    async def start(self) -> None:
        self._idle = [_Worker(self._prepare) for _ in range(self._size + 1)]
        await asyncio.gather(*(asyncio.wrap_future(worker.started) for worker in self._idle))

    def stop(self) -> None:
        while self._idle:
            self._idle.pop().executor.shutdown()

    async def run(self, job: Callable[[], Value]) -> Value:
        """Raises `BrokenProcessPool` only if the job's process dies twice."""
        try:
            return await self._schedule(job)
        except BrokenProcessPool:
            return await self._schedule(job)

    async def _schedule(self, job: Callable[[], Value]) -> Value:
        async with self._quick_lane:
            running = await self._launch(job)
            for _ in range(_CHANCES_TO_CHANGE_LANE):
                await asyncio.wait([running], timeout=_QUICK_SECONDS)
                if running.done():
                    return running.result()
                if not self._slow_lane.locked():
                    break
            gives_way = self._slow_lane.locked()
            if gives_way:
                running.cancel()
        async with self._slow_lane:
            if gives_way:
                running = await self._launch(job)
            return await running

    async def _launch(self, job: Callable[[], Value]) -> "asyncio.Task[Value]":
        worker = await self._free_worker()
        return asyncio.create_task(self._run_on(worker, job))

    async def _free_worker(self) -> _Worker:
        while self._idle:
            worker = self._idle.pop()
            with suppress(BrokenProcessPool):  # It died while idle.
                await asyncio.wrap_future(worker.executor.submit(os.getpid))
                return worker
        worker = _Worker(self._prepare)
        await asyncio.wrap_future(worker.started)
        return worker

    async def _run_on(self, worker: _Worker, job: Callable[[], Value]) -> Value:
        try:
            value = await asyncio.wrap_future(worker.executor.submit(job))
        except asyncio.CancelledError:
            worker.end()
            raise
        except BrokenProcessPool:
            raise
        except Exception:
            self._idle.append(worker)
            raise
        self._idle.append(worker)
        return value
