"""Worker processes that can be killed, since a long call into FLINT heeds no signal."""

import json
import os
import subprocess
import sys
import threading
from contextlib import suppress
from functools import cache
from typing import Any

from algorithms.surveys.rows import failure


class Workers:
    """Starts a process for each thread that asks at the same time, and keeps it for the next row."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._idle: list[subprocess.Popen[str]] = []
        self._busy: set[subprocess.Popen[str]] = set()
        self._closed = False

    def _acquire(self) -> tuple["subprocess.Popen[str]", bool]:
        with self._lock:
            if self._closed:
                raise RuntimeError("the survey has ended")
            fresh = not self._idle
            process = _started() if fresh else self._idle.pop()
            self._busy.add(process)
            return process, fresh

    def run(self, request: dict[str, Any], timeout: float | None) -> dict[str, Any]:
        """The outcome of one request, or a record of why there is none."""
        process, fresh = self._acquire()
        assert process.stdin is not None and process.stdout is not None
        if fresh:
            process.stdout.readline()
        late = threading.Event()

        def expire() -> None:
            late.set()
            process.kill()

        timer = threading.Timer(timeout or 0, expire)
        if timeout is not None:
            timer.start()
        with suppress(OSError):
            print(json.dumps(request), file=process.stdin, flush=True)
        answer = process.stdout.readline()
        timer.cancel()
        if timeout is not None:
            timer.join()
        with self._lock:
            self._busy.discard(process)
            if reusable := answer.endswith("\n") and not late.is_set() and not self._closed:
                self._idle.append(process)
        if not reusable:
            _stop(process)
        if answer.endswith("\n"):
            return dict(json.loads(answer))
        if late.is_set():
            return {"status": "timeout", "error": {"type": "Timeout", "message": f"no result in {timeout:g} s"}}
        return failure("Crash", f"the worker ended with status {process.returncode}")

    def close(self) -> None:
        """End all processes. A thread that waits for one gets an error record."""
        with self._lock:
            self._closed = True
            for process in self._busy:
                process.kill()
            while self._idle:
                _stop(self._idle.pop())


def _started() -> "subprocess.Popen[str]":
    # In a session of its own, a worker leaves Ctrl-C to the parent.
    return subprocess.Popen(
        [sys.executable, "-P", "-c", "from algorithms.surveys.rows import serve; serve()"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
        start_new_session=True,
    )


def _stop(process: "subprocess.Popen[str]") -> None:
    process.kill()
    with suppress(OSError, ValueError):
        process.communicate()


@cache
def _workers_of_this_process() -> Workers:
    return Workers()


def run_remotely(request: dict[str, Any], timeout: float | None) -> dict[str, Any]:
    """`Workers.run` on a cluster. The processes end when the cluster's worker closes their input."""
    return _workers_of_this_process().run(request, timeout)
