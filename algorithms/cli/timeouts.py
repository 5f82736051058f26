"""`--timeout` for one command. The work goes to a worker process, since a long call into FLINT heeds no signal."""

from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from functools import partial
from operator import call
from typing import Any
from warnings import warn

from algorithms.surveys.outcomes import attempted
from algorithms.surveys.serving import Job
from algorithms.surveys.workers import Workers
from oreterm import OretermError


def _in_worker(workers: Workers, seconds: float, function: Callable[..., Any], *arguments: Any) -> Any:
    ending = workers.run(Job(partial(attempted, function, *arguments), seconds))
    for message in ending.get("warnings", ()):
        warn(message, stacklevel=2)
    if ending["status"] != "ok":
        advice = "; raise that with --timeout" if ending["status"] == "timeout" else ""
        raise OretermError(ending["error"]["message"] + advice)
    return ending["result"]


@contextmanager
def caller(seconds: float | None) -> Iterator[Callable[..., Any]]:
    """Calls a function on its arguments, each time within so many seconds. Its result must be one that JSON holds."""
    with closing(Workers()) as workers:
        yield call if seconds is None else partial(_in_worker, workers, seconds)
