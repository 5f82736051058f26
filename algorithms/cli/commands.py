"""What each command does. Bad input gives one line on standard error and exit status 2."""

import io
import json
import os
import sys
from argparse import Namespace
from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import ExitStack, closing
from importlib.metadata import version
from typing import Any

from attrs import asdict, evolve

from algorithms.cli.arguments import given_options, parse_arguments
from algorithms.cli.help import with_flags
from algorithms.cli.terminal import interruptible, opened, plain_warnings, progress_bar, read_text, show, tell
from algorithms.cli.timeouts import caller
from algorithms.progress import Progress, Reporter, silent
from algorithms.reports import CHECKS
from algorithms.reports.certificates import Audit, audit
from algorithms.reports.writing import FORMAT
from algorithms.surveys.batch import records
from algorithms.surveys.files import survey_file
from algorithms.surveys.formats import rows_in
from algorithms.surveys.lines import numbered_lines
from algorithms.surveys.plans import Plan, label
from oreterm import Limits, OretermError, parse_ring
from oreterm.errors import require


def _texts(typed: str | list[str], limits: Limits) -> str | list[str]:
    return read_text(typed, limits) if isinstance(typed, str) else [read_text(text, limits) for text in typed]


def _printed(command: str, form: str, given: dict[str, Any], limits: Limits, progress: Reporter) -> tuple[str, Any]:
    """The answer in the form that is asked for, and the pieces of the input that were passed over."""
    report = CHECKS[command].run(given, limits, progress)
    report = evolve(report, results=[with_flags(line) if isinstance(line, str) else line for line in report.results])
    text = json.dumps(report.data()) if form == "json" else report.latex() if form == "latex" else report.text()
    return text, report.ignored


def _answer(arguments: Namespace, limits: Limits) -> int:
    check, form = CHECKS[arguments.command], "json" if arguments.json else "latex" if arguments.latex else "text"
    with interruptible(), progress_bar() as progress, caller(arguments.timeout) as call:
        inputs = {setting.name: _texts(getattr(arguments, setting.name), limits) for setting in check.inputs}
        # A worker cannot draw on our terminal.
        reporter = progress if arguments.timeout is None else silent
        text, ignored = call(_printed, check.name, form, inputs | given_options(arguments), limits, reporter)
    for piece in () if arguments.json else ignored:
        tell("ignored", piece)
    show(*text.split("\n"))
    return 0


def _audit_fields(stored: object, limits: Limits) -> dict[str, Any]:
    return asdict(audit(stored, limits))


def _audit(arguments: Namespace, limits: Limits) -> int:
    """The status is 0 only if there is a certificate, and all are valid."""
    counts: Counter[str] = Counter()
    with interruptible(), opened(arguments.input) as stream, caller(arguments.timeout) as call:
        for row in rows_in(numbered_lines(stream, limits), set(), limits):
            try:
                found = Audit(**call(_audit_fields, row.content, limits))
            except OretermError as error:
                found = Audit("invalid", str(error))
            name = label(row)
            counts[found.status] += 1
            place = f"row {row.number}" + ("" if name is None else f" ({name})")
            data = {"format": FORMAT, **asdict(found), "line": row.number, "id": name}
            show(json.dumps(data) if arguments.json else f"{place}: {found.status}: {found.detail}")
    if counts.total() > 1 and not arguments.json:
        print(_tally(counts))
    if not counts["valid"] and not counts["invalid"]:
        tell("error", "there is no certificate to check")
    return int(bool(counts["invalid"]) or not counts["valid"])


def _tally(counts: Mapping[str, int]) -> str:
    return ", ".join(f"{count} {status}" for status, count in sorted(counts.items()) if count) or "no rows"


def _client(address: str) -> Any:
    distributed = require("distributed", "dask")
    try:
        return distributed.Client(address)
    except (ValueError, RuntimeError, TypeError) as error:
        raise OretermError(f"--dask takes the address of a scheduler, as in tcp://HOST:PORT: {error}") from None


def _survey(arguments: Namespace, limits: Limits) -> int:
    if arguments.output and arguments.input == "-":
        raise OretermError("with --output, give the rows as a file, so that the survey can resume")
    if arguments.retry and not arguments.output:
        raise OretermError("--retry needs the --output of an earlier run")
    options = given_options(arguments)
    settings = {name: getattr(arguments, name) for name in ("check", "timeout", "memory", "workers")}
    settings |= {"ring": parse_ring(options.pop("ring", "ZZ")), "options": options, "limits": limits}
    with ExitStack() as stack:
        progress = stack.enter_context(progress_bar())
        client = arguments.dask and stack.enter_context(_client(arguments.dask))
        if arguments.output:
            settings |= {"retry": arguments.retry, "encoding": arguments.encoding, "progress": progress}
            counts = survey_file(arguments.input, arguments.output, client=client, **settings)
            print(_tally(counts))
        else:
            stream, plan = stack.enter_context(opened(arguments.input)), Plan(client=client, **settings)
            rows = rows_in(numbered_lines(stream, limits, arguments.encoding), plan.input_keys, limits)
            for done, record in enumerate(stack.enter_context(closing(records(plan, rows))), 1):
                print(json.dumps(record), flush=True)
                progress(Progress("survey", done))
    return 0


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a terminal may lack some letters
    try:
        with plain_warnings():
            parsed = parse_arguments(sys.argv[1:] if arguments is None else arguments)
            if parsed.version:
                print(f"oreterm {version('oreterm')}")
                return 0
            command = {"survey": _survey, "check": _audit}.get(parsed.command, _answer)
            return command(parsed, Limits(**dict(parsed.limit)))
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        # The reader has gone. Python would complain again when it flushes on exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except MemoryError:
        tell("error", "the machine has no more memory")
        return 2
    except (OretermError, OSError) as error:
        tell("error", with_flags(str(error)))
        return 2
