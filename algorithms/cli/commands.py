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

from attrs import asdict

from algorithms.cli.arguments import given_options, parse_arguments
from algorithms.cli.terminal import interruptible, opened, plain_warnings, progress_bar, read_text, show, tell
from algorithms.progress import Progress
from algorithms.reports import CHECKS
from algorithms.reports.certificates import audit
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


def _answer(arguments: Namespace, limits: Limits) -> int:
    check = CHECKS[arguments.command]
    with interruptible(), progress_bar() as progress:
        inputs = {setting.name: _texts(getattr(arguments, setting.name), limits) for setting in check.inputs}
        report = check.run(inputs | given_options(arguments), limits, progress)
        text = json.dumps(report.data()) if arguments.json else report.latex() if arguments.latex else report.text()
    for piece in () if arguments.json else report.ignored:
        tell("ignored", piece)
    show(*text.split("\n"))
    return 0


def _audit(arguments: Namespace, limits: Limits) -> int:
    """The status is 0 only if there is a certificate, and all are valid."""
    counts: Counter[str] = Counter()
    with interruptible(), opened(arguments.input) as stream:
        for row in rows_in(numbered_lines(stream, limits), set(), limits):
            found, name = audit(row.content, limits), label(row)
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
        tell("error", error)
        return 2
