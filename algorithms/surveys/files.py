"""Surveys from a file to a file, which resume where they stopped."""

import os
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing, suppress
from typing import Any
from warnings import warn

from algorithms.progress import Progress, Reporter, silent
from algorithms.surveys.batch import records
from algorithms.surveys.formats import rows_in
from algorithms.surveys.journal import Entry, journal, require_regular
from algorithms.surveys.lines import numbered_lines
from algorithms.surveys.plans import DEFAULT_MEMORY, Plan
from algorithms.surveys.rows import InputRow
from oreterm import ZZ, DomainError, Limits, OretermError, Ring
from oreterm.limits import DEFAULT_LIMITS

FilePath = str | os.PathLike[str]
# The records that a resume can make again, with the type of their error.
# "error" is every failure but a timeout, and "old" every record of the first release.
RETRIES = {"crash": "Crash", "timeout": "Timeout", "memory": "MemoryLimit", "error": None, "old": None}
_OLD = "records of the first release are kept, although it misread some texts; --retry old makes them again"


def _retries(given: str | Iterable[str]) -> set[str]:
    words = {str(word).strip() for word in (given.split(",") if isinstance(given, str) else given)} - {""}
    if not words <= RETRIES.keys():
        raise DomainError(f"retry takes {', '.join(RETRIES)}, not {min(words - RETRIES.keys())!r}")
    return words


def _rows(source: FilePath, plan: Plan, encoding: str | None) -> Iterator[InputRow]:
    with open(source, "rb") as stream:
        yield from rows_in(numbered_lines(stream, plan.limits, encoding), plan.input_keys, plan.limits)


def _misread_by_first_release(plan: Plan, row: InputRow, entry: Entry) -> bool:
    """That release read JSON alone, and passed over `values`, all options, and the ring of a sequence."""
    if entry.status != "ok":
        return isinstance(row.content, str) and not row.text.lstrip().startswith('"')
    with suppress(OretermError):
        given, keys = plan.question(row).given, row.content if isinstance(row.content, dict) else {}
        read = {"text", "a", "b"}
        if plan.check not in ("certify", "krattenthaler") or str(given.get("ring")) in ("ZZ", "QQ"):
            read |= {"ring"}
        if "initial_values" in keys or ("terms" in keys and "values" not in keys):
            read |= {"values", "offset"}
        return not given.keys() <= read
    return False


def _stands(plan: Plan, row: InputRow, entry: Entry | None, retries: set[str]) -> bool:
    """Whether a row has a record that need not be made again."""
    if entry is None or entry.digest != plan.digest(row.text):
        return False
    if entry.status in retries or any(entry.error and entry.error == RETRIES[word] for word in retries):
        return False
    return not (entry.of_first_release and ("old" in retries or _misread_by_first_release(plan, row, entry)))


def _require_same_input(source: FilePath, plan: Plan, entries: Mapping[int, Entry], digests: Mapping[int, str]) -> None:
    """Each record is of its row, or else of the bare line: one read before its form or its encoding was known."""
    strange = {number: entry.digest for number, entry in entries.items() if digests.get(number) != entry.digest}
    with open(source, "rb") as stream:
        for line in numbered_lines(stream, plan.limits) if strange else ():
            if strange.get(line.number) == plan.digest(line.digested):
                del strange[line.number]
    if strange:
        raise DomainError(f"the output file is from another input or check (line {min(strange)} differs)")


def survey_file(
    source: FilePath,
    target: FilePath,
    check: str,
    *,
    ring: Ring = ZZ,
    options: Mapping[str, Any] | None = None,
    timeout: float | None = 600,
    memory: int | None = DEFAULT_MEMORY,
    workers: int | None = None,
    client: Any = None,
    retry: str | Iterable[str] = (),
    encoding: str | None = None,
    limits: Limits = DEFAULT_LIMITS,
    progress: Reporter = silent,
) -> dict[str, int]:
    """`survey` over the rows of a file. Records are appended to `target`, and rows that it has are skipped.

    The file holds JSON Lines, a JSON array, a table with a heading, or plain lines. `retry` names the records that
    are made again: "crash", "timeout", "memory", "error", or "old" for those of the first release. Returns how many
    rows have each status, those of earlier runs included.

    >>> from pathlib import Path
    >>> from tempfile import TemporaryDirectory
    >>> with TemporaryDirectory() as folder:
    ...     _ = Path(folder, "rows").write_text("x*Dx - 1")
    ...     survey_file(Path(folder, "rows"), Path(folder, "records"), "desingularize")
    {'ok': 1}
    """
    plan, retries = Plan(check, ring, options, timeout, memory, workers, client, limits), _retries(retry)
    require_regular(source, "a survey that can resume reads its rows more than once")
    digests = {row.number: plan.digest(row.text) for row in _rows(source, plan, encoding)}
    with journal(target) as output:
        _require_same_input(source, plan, output.entries, digests)
        rows = _rows(source, plan, encoding) if output.entries else ()
        done = {row.number for row in rows if _stands(plan, row, output.entries.get(row.number), retries)}
        if any(output.entries[number].of_first_release for number in done):
            warn(_OLD, stacklevel=2)
        progress(Progress("survey", len(done), len(digests)))
        with closing(records(plan, (r for r in _rows(source, plan, encoding) if r.number not in done))) as results:
            for record in results:
                output.add(record)
                done.add(record["line"])
                progress(Progress("survey", len(done), len(digests)))
        output.finish(done)
        return dict(Counter(output.entries[number].status for number in sorted(done)))
