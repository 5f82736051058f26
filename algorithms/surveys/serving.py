"""The life of a worker process. It reads pickled jobs from its parent, and answers each with a line of JSON."""

import json
import os
import pickle
import signal
import sys
from collections.abc import Callable

from attrs import frozen

from algorithms.surveys.outcomes import Outcome

if sys.platform != "win32":
    import resource


def inherited_memory() -> int | None:
    """The bytes of address space that this process is allowed, if a limit was set from outside."""
    soft = resource.getrlimit(resource.RLIMIT_AS)[0] if sys.platform == "linux" else None
    return None if soft is None or soft == resource.RLIM_INFINITY else soft


# A limit that the user has set for the whole survey is never raised.
_INHERITED = inherited_memory()


@frozen
class Job:
    """A function to call, within `timeout` seconds and `memory` megabytes of address space."""

    call: Callable[[], Outcome]
    timeout: float | None = None
    memory: int | None = None


def _confine(timeout: float | None, memory: int | None) -> None:
    """Have the kernel hold this process to both limits, whatever becomes of its parent."""
    if sys.platform != "win32":
        signal.signal(signal.SIGALRM, signal.SIG_DFL)
        signal.setitimer(signal.ITIMER_REAL, timeout or 0)
    if sys.platform == "linux":
        _, hard = resource.getrlimit(resource.RLIMIT_AS)
        bounds = filter(None, (memory and memory * 2**20, _INHERITED))
        resource.setrlimit(resource.RLIMIT_AS, (min(bounds, default=hard), hard))


def serve() -> None:
    """Answer jobs until the input ends. A job that raises an error ends the process, and only then its output."""
    with open(0, "rb") as jobs, open(os.dup(1), "w", closefd=False) as answers:
        os.dup2(2, 1)  # FLINT writes its last words to standard output
        print(file=answers, flush=True)  # ready: the time limit does not count the start
        while jobs.peek(1):
            job = pickle.load(jobs)
            _confine(job.timeout, job.memory)
            answer = json.dumps(job.call())
            _confine(None, None)
            print(answer, file=answers, flush=True)
