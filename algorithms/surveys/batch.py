"""Running a check over a stream of rows."""

from collections import deque
from collections.abc import Generator, Iterable, Mapping
from contextlib import closing
from functools import partial
from itertools import count
from typing import Any
from warnings import warn

from algorithms.reports.writing import FORMAT
from algorithms.surveys.outcomes import failure, outcome
from algorithms.surveys.plans import DEFAULT_MEMORY, Plan, label
from algorithms.surveys.pools import ClusterPool, LocalPool
from algorithms.surveys.rows import InputRow, row_of
from algorithms.surveys.serving import Job
from oreterm import ZZ, ArgumentError, Limits, OretermError, Ring
from oreterm.limits import DEFAULT_LIMITS

# How many rows may be under way, for each worker, beyond the one that is due next.
_AHEAD = 32


def _prepared(plan: Plan, row: InputRow) -> tuple[dict[str, Any], Job | None]:
    """The beginning of a row's record, and the job that completes it. A row that cannot be read has no job."""
    record = {"format": FORMAT, "line": row.number, "id": label(row), "check": plan.check}
    record |= {"digest": plan.digest(row.text), "warnings": []}
    try:
        question = plan.question(row)
    except OretermError as error:
        return record | failure(type(error).__name__, str(error)), None
    job = Job(partial(outcome, question.check, dict(question.given), plan.limits), plan.timeout, plan.memory)
    return record | {"check": question.check, "warnings": question.warnings}, job


def records(plan: Plan, rows: Iterable[InputRow]) -> Generator[dict[str, Any], None, None]:
    """A record for each row, in their order. Each warning in them is also issued, once."""
    pool = ClusterPool(plan.client, plan.workers) if plan.client else LocalPool(plan.workers)
    pending: deque[tuple[dict[str, Any], Any]] = deque()
    warned = set()

    def finished() -> dict[str, Any]:
        record, future = pending[0]
        ending = {} if future is None else pool.outcome(future)
        pending.popleft()
        warnings = [*record["warnings"], *ending.get("warnings", ())]
        for warning in (warning for warning in warnings if warning not in warned):
            warned.add(warning)
            warn(f"{warning} (first in row {record['line']})", stacklevel=3)
        return record | ending | {"warnings": warnings}

    with closing(pool):
        try:
            for row in rows:
                record, job = _prepared(plan, row)
                pending.append((record, job and pool.submit(job)))
                while pending and (len(pending) > _AHEAD * pool.width or not pending[0][1] or pending[0][1].done()):
                    yield finished()
            while pending:
                yield finished()
        finally:
            for future in filter(None, (future for _, future in pending)):
                future.cancel()


def survey(
    rows: Iterable[Any],
    check: str,
    *,
    ring: Ring = ZZ,
    options: Mapping[str, Any] | None = None,
    timeout: float | None = 600,
    memory: int | None = DEFAULT_MEMORY,
    workers: int | None = None,
    client: Any = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Generator[dict[str, Any], None, None]:
    """Run a check on each row, and yield one record a row, in order, as they finish.

    A row is a text, an operator or an equation, or a dict of these and of options, which replace `options`.
    A bad row, or one that takes more than `timeout` seconds or `memory` megabytes, gets a record of its failure.
    The rows run in local processes, or on the cluster of a Dask `client`.

    >>> [record["result"]["operator"] for record in survey(["x*Dx - 1"], "desingularize")]
    ['Dx^2']
    """
    if isinstance(rows, str | bytes | Mapping) or not isinstance(rows, Iterable):
        raise ArgumentError("expected a list or a stream of rows; for a file, use survey_file")
    return records(Plan(check, ring, options, timeout, memory, workers, client, limits), map(row_of, count(1), rows))
