"""Running a check over a stream of rows."""

import hashlib
import json
import os
from collections import deque
from collections.abc import Generator, Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import closing, suppress
from typing import Any

from attrs import asdict, field, frozen

from algorithms.reports import CHECKS, FORMAT
from algorithms.surveys.rows import decoded, failure
from algorithms.surveys.workers import Workers, run_remotely
from oreterm import ZZ, ArgumentError, DomainError, LimitError, Limits, OretermError, Ring
from oreterm.limits import DEFAULT_LIMITS

# How many rows may be under way, for each worker, beyond the one that is due next.
_AHEAD = 32


@frozen
class Plan:
    """What to run on each row, and where."""

    check: str
    ring: Ring
    timeout: float | None
    workers: int | None
    client: Any = field(eq=False)
    limits: Limits

    def __attrs_post_init__(self) -> None:
        if self.check not in CHECKS:
            raise DomainError(f"the check is one of {', '.join(CHECKS)}, not {self.check!r}")
        if self.timeout is not None and not 0 < self.timeout < 10**9:
            raise DomainError(f"the timeout must be a positive number of seconds, not {self.timeout!r}")
        if self.workers is not None and (not isinstance(self.workers, int) or self.workers < 1):
            raise DomainError(f"the number of workers must be a positive integer, not {self.workers!r}")

    def digest(self, row: str) -> str:
        """What ties a record to its row and its check."""
        text = f"{self.check}\n{self.ring}\n{row.strip()}"
        return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:16]


def _heading(plan: Plan, number: int, row: str) -> dict[str, Any]:
    label = None
    with suppress(OretermError):
        fields = decoded(row)
        label = fields.get("id", fields.get("name"))
    return {"format": FORMAT, "line": number, "id": label, "check": plan.check, "digest": plan.digest(row)}


def records(plan: Plan, numbered: Iterable[tuple[int, str]]) -> Generator[dict[str, Any], None, None]:
    """A record for each numbered line of JSON, in the order of the lines."""
    width = plan.workers or (sum(plan.client.nthreads().values()) if plan.client else os.cpu_count()) or 1
    settings = {"check": plan.check, "ring": str(plan.ring), "limits": asdict(plan.limits)}
    pending: deque[tuple[dict[str, Any], Any]] = deque()
    with ThreadPoolExecutor(width) as threads, closing(Workers()) as workers:

        def submit(row: str) -> Any:
            try:
                plan.limits.check("text", len(row), "the length of the row")
            except LimitError as error:
                refused: Future[dict[str, Any]] = Future()
                refused.set_result(failure("LimitError", str(error)))
                return refused
            if plan.client:
                return plan.client.submit(run_remotely, settings | {"row": row}, plan.timeout, pure=False)
            return threads.submit(workers.run, settings | {"row": row}, plan.timeout)

        try:
            for number, row in numbered:
                pending.append((_heading(plan, number, row), submit(row)))
                while pending and (len(pending) > _AHEAD * width or pending[0][1].done()):
                    yield pending[0][0] | pending.popleft()[1].result()
            while pending:
                yield pending[0][0] | pending.popleft()[1].result()
        finally:
            for _, future in pending:
                future.cancel()


def _line(row: object) -> str:
    """A row as JSON. What JSON cannot hold, such as an operator or a fraction, goes as its text."""
    try:
        return json.dumps(row, default=str)
    except (TypeError, ValueError) as error:
        return f"unwritable: {error}"


def survey(
    rows: Iterable[Any],
    check: str,
    *,
    ring: Ring = ZZ,
    timeout: float | None = 600,
    workers: int | None = None,
    client: Any = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Generator[dict[str, Any], None, None]:
    """Run a check on each row, a text or a dict, and yield one record a row, in order, as they finish.

    A bad row, or one that takes longer than `timeout` seconds, gets a record of its failure. The rows run in
    local processes, or on the cluster of a Dask `client`.

    >>> [record["result"]["operator"] for record in survey(["x*Dx - 1"], "desingularize")]
    ['Dx^2']
    """
    if isinstance(rows, str | bytes) or not isinstance(rows, Iterable):
        raise ArgumentError("expected a collection of rows; for a file, use survey_file")
    return records(Plan(check, ring, timeout, workers, client, limits), enumerate(map(_line, rows), 1))
