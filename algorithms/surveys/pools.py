"""Where the jobs of a survey run: in local processes, or on a Dask cluster."""

import os
from concurrent.futures import CancelledError, Future
from contextlib import suppress
from queue import SimpleQueue
from threading import Thread
from typing import Any

from algorithms.surveys.outcomes import Outcome, failure
from algorithms.surveys.serving import Job
from algorithms.surveys.workers import Workers
from oreterm import OretermError
from oreterm.errors import require

# The processes of one worker of a cluster. All surveys share them.
_ON_THIS_NODE = Workers()


def _usable_cores() -> int:
    """A scheduler or `taskset` may allow this process fewer cores than the machine has."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class LocalPool:
    """Its threads are daemons, so that a program which leaves a survey unfinished can end without waiting."""

    def __init__(self, width: int | None) -> None:
        self.width = width or _usable_cores()
        self._workers = Workers()
        self._queue: SimpleQueue[tuple[Job, Future[Outcome]] | None] = SimpleQueue()
        self._threads = 0

    def _work(self) -> None:
        for job, future in iter(self._queue.get, None):
            if future.set_running_or_notify_cancel():
                try:
                    future.set_result(self._workers.run(job))
                except Exception as error:
                    future.set_exception(error)

    def submit(self, job: Job) -> Any:
        if self._threads < self.width:
            self._threads += 1
            Thread(target=self._work, daemon=True).start()
        future: Future[Outcome] = Future()
        self._queue.put((job, future))
        return future

    def outcome(self, future: Any) -> Outcome:
        return dict(future.result())

    def close(self) -> None:
        for _ in range(self._threads):
            self._queue.put(None)
        self._workers.close()


def _run_on_node(job: Job) -> Outcome:
    """Dask cannot stop a running task. It marks the task when its future is cancelled, or its client has gone."""
    worker = require("distributed", "dask").get_worker()
    task = worker.state.tasks.get(worker.get_current_task())
    return _ON_THIS_NODE.run(job, lambda: task is None or task.state not in ("cancelled", "released", "forgotten"))


def _release_node() -> None:
    _ON_THIS_NODE.release()


class ClusterPool:
    """Each job is a Dask task, which runs it in a process beside the cluster's worker."""

    def __init__(self, client: Any, width: int | None) -> None:
        self._client = client
        self.width = width or sum(client.nthreads().values()) or 1

    def submit(self, job: Job) -> Any:
        return self._client.submit(_run_on_node, job, pure=False)

    def outcome(self, future: Any) -> Outcome:
        try:
            return dict(future.result())
        except require("distributed", "dask").KilledWorker:
            return failure("Crash", "each of the cluster's workers that ran this row died")
        except CancelledError:
            if self._client.status != "running":
                raise OretermError("the connection to the Dask scheduler is lost") from None
            return failure("Crash", "the row was cancelled on the cluster")

    def close(self) -> None:
        if self._client.status == "running":
            with suppress(OSError):
                self._client.run(_release_node, on_error="ignore")
