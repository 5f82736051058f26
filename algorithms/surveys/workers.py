"""Worker processes that can be killed, since a long call into FLINT heeds no signal."""

import json
import os
import pickle
import re
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from contextlib import suppress

from algorithms.surveys.outcomes import Outcome, failure
from algorithms.surveys.serving import Job, inherited_memory

# Seconds between two looks at a job that is under way.
_PATIENCE = 0.05
_POSIX = os.name == "posix"
# NumPy would set aside memory for a thread on each core, which counts against the limit of a row.
_ONE_THREAD = {"OPENBLAS_NUM_THREADS": "1"}
# What Python, FLINT, GMP, OpenBLAS and the loader of NumPy's libraries say when they get no memory.
_NO_MEMORY = re.compile(r"MemoryError|(Unable to|Cannot) (re)?allocate|Memory allocation|failed to map segment")


class _Worker:
    """One process. In a session of its own, it leaves Ctrl-C to the parent."""

    def __init__(self) -> None:
        self._log = tempfile.TemporaryFile()  # noqa: SIM115
        self._ready = False
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-c", "from algorithms.surveys.serving import serve; serve()"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._log,
            env=os.environ | _ONE_THREAD | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
            start_new_session=True,
        )
        # The guard kills the worker when its input closes, which it does however our own process ends.
        guard = ["/bin/sh", "-c", f"read line; kill -9 {self.process.pid} 2>/dev/null"]
        self._guard = subprocess.Popen(guard, stdin=subprocess.PIPE, start_new_session=True) if _POSIX else None

    def ask(self, job: Job, wanted: Callable[[], bool]) -> tuple[bytes, Outcome | None]:
        """The answer, which is cut short if the process ends, and the failure if it was ended from here."""
        assert self.process.stdin is not None and self.process.stdout is not None
        if not self._ready:
            self._ready = bool(self.process.stdout.readline())
        deadline = time.monotonic() + (job.timeout or float("inf"))
        answered = threading.Event()
        ended: Outcome | None = None

        def watch() -> None:
            nonlocal ended
            while not ended and not answered.wait(_PATIENCE):
                if (late := time.monotonic() > deadline) or not wanted():
                    ended = _timeout(job) if late else failure("Crash", "the row was cancelled")
                    self.process.kill()

        watcher = threading.Thread(target=watch, daemon=True)
        watcher.start()
        try:
            with suppress(OSError):
                self.process.stdin.write(pickle.dumps(job))
                self.process.stdin.flush()
            answer = self.process.stdout.readline()
        finally:
            answered.set()
            watcher.join()
        return answer, ended

    def stop(self) -> str:
        """End the process, and return the last that it wrote."""
        for process in filter(None, (self._guard, self.process)):
            process.kill()
            with suppress(OSError, ValueError):
                process.communicate()
        with self._log as log:
            log.seek(max(0, log.seek(0, os.SEEK_END) - 2_000))
            return log.read().decode(errors="replace").strip()


def _timeout(job: Job) -> Outcome:
    return failure("Timeout", f"no result in {job.timeout:g} s")


def _memory_advice(job: Job) -> str:
    """Name the lower of the two limits, since that is the one that applied."""
    inherited = inherited_memory()
    if inherited and not (job.memory and job.memory * 2**20 < inherited):
        return f"the work needs more than the {round(inherited / 2**20)} MB that this process is allowed; see ulimit -v"
    if job.memory:
        return f"the row needs more than {job.memory} MB; raise that with memory=... or --memory"
    return "the machine has no more memory"


def _why(job: Job, status: int, last_words: str) -> Outcome:
    """The outcome of a job whose process has ended by itself."""
    if job.timeout and sys.platform != "win32" and status == -signal.SIGALRM:
        return _timeout(job)
    if _NO_MEMORY.search(last_words):
        return failure("MemoryLimit", _memory_advice(job))
    cause = "".join(f": {line}" for line in last_words.splitlines()[-1:])
    return failure("Crash", f"the worker ended with status {status}{cause}")


class Workers:
    """Starts a process for each thread that asks at the same time, and keeps it for the next row."""

    def __init__(self) -> None:
        self._changed = threading.Condition()
        self._idle: list[_Worker] = []
        self._busy: set[_Worker] = set()
        self._closed = False

    def _acquire(self) -> _Worker:
        with self._changed:
            if self._closed:
                raise RuntimeError("the survey has ended")
            while self._idle and self._idle[-1].process.poll() is not None:
                self._idle.pop().stop()
            worker = self._idle.pop() if self._idle else _Worker()
            self._busy.add(worker)
            return worker

    def run(self, job: Job, wanted: Callable[[], bool] = lambda: True) -> Outcome:
        """The outcome of one job, or why there is none. The job is ended as soon as it is no longer `wanted`."""
        worker, answer, ended = self._acquire(), b"", None
        try:
            answer, ended = worker.ask(job, wanted)
        finally:
            with self._changed:
                self._busy.remove(worker)
                reusable = answer.endswith(b"\n") and not ended and not self._closed
                if reusable:
                    self._idle.append(worker)
                last_words = "" if reusable else worker.stop()
                self._changed.notify_all()
        if answer.endswith(b"\n"):
            return dict(json.loads(answer))
        return ended or _why(job, worker.process.returncode, last_words)

    def release(self) -> None:
        """End the processes that have no job."""
        with self._changed:
            while self._idle:
                self._idle.pop().stop()

    def close(self) -> None:
        """End all processes. A thread that waits for one gets an error record."""
        with self._changed:
            self._closed = True
            for worker in self._busy:
                worker.process.kill()
            self.release()
            if not sys.is_finalizing():  # by then no other thread runs
                self._changed.wait_for(lambda: not self._busy)
